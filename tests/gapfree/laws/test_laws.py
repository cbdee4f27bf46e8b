import mpmath
import numpy as np
import pytest

from gapfree import laws

MEAN = np.array([[2.0, 0.5], [0.5, 1.0]])
WEIGHT = np.array([[1.0, 0.3], [0.3, 2.0]])


@pytest.mark.parametrize(
    "law",
    [
        laws.GaussianNoise(MEAN, 3),
        laws.RankOne(MEAN),
        laws.one_sided_noise(MEAN, 3),
        laws.FiniteLaw([np.eye(2), 3 * MEAN], [0.9, 0.1]),
    ],
    ids=lambda law: type(law).__name__,
)
def test_draws_have_the_stated_moments(law):
    noise = law.sample(100_000, 0) - law.mean
    for samples, expected in [(noise, 0), (noise @ WEIGHT @ noise.transpose(0, 2, 1), law.spread(WEIGHT))]:
        assert (
            np.abs(samples.mean(axis=0) - expected) <= 5 * samples.std(axis=0) / np.sqrt(len(samples)) + 1e-9
        ).all()


def test_variances_worked_by_hand():
    assert laws.GaussianNoise(MEAN, 3).variances == pytest.approx((3, 3))
    assert laws.RankOne(np.diag([2, 1])).variance == pytest.approx(2 * (2 + 3))
    assert laws.one_sided_noise(MEAN, 3).variances == pytest.approx((3, 1.5))
    assert laws.one_sided_noise(MEAN, 3, transposed=True).variances == pytest.approx((1.5, 3))


def test_a_stream_has_n_draws_across_its_blocks():
    assert len(list(laws.GaussianNoise(np.eye(100), 1).stream(np.int32(15), 0))) == 15


def test_the_recurrence_worked_by_hand():
    # In one dimension each step multiplies by (1 + η)² + 4η².
    law = laws.signed_noise([[1]], [[[2]]])
    assert [moment.item() for moment in laws.second_moments(law, [1, 0.5])] == [8, 8 * 3.25]


def test_the_recurrence_outlives_floats_at_high_precision():
    law = laws.signed_noise([[1]], [[[2]]])
    with pytest.raises(OverflowError, match="precise"):
        list(laws.second_moments(law, [1] * 400))
    with mpmath.workdps(50):
        *_, moment = laws.second_moments(law.precise(), [1] * 400)
        assert moment.item() == mpmath.mpf(8) ** 400


def test_a_tied_covariance_has_its_spectrum():
    spectrum = laws.tied_spectrum(4, ties=2, gap=0.25, top_eigenvalue=4)
    np.testing.assert_allclose(np.linalg.eigvalsh(laws.random_covariance(spectrum, 0)), [3, 3, 4, 4])


@pytest.mark.parametrize(("variance", "atoms"), [(0.5, 2), (5, 3)])
def test_both_cases_of_the_lower_bound(variance, atoms):
    for law in laws.lower_bound_laws(variance=variance, gamma=0.1, max_error=0.01):
        assert (len(law.atoms), float(law.variance)) == (atoms, pytest.approx(variance))
        assert law.sample(3, 0).dtype == float


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: laws.GaussianNoise(np.diag([1, -1]), 1), "positive semidefinite"),
        (lambda: laws.GaussianNoise(MEAN, -1), "variance"),
        (lambda: laws.FiniteLaw([MEAN, MEAN], [0.5, 0.6]), "sum to 1"),
        (lambda: laws.FiniteLaw([MEAN], [0.5, 0.5]), "1 atoms but 2 probabilities"),
        (lambda: laws.signed_noise(MEAN, [np.eye(3)]), "the mean's shape"),
        (lambda: laws.tied_spectrum(2, ties=3, gap=0.1), "dimension must be at least 3"),
        (lambda: laws.lower_bound_laws(variance=1, gamma=0.25, max_error=0.1), "gamma"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
