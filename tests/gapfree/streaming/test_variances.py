"""Each variance is within a tenth of that of its own scores, or there is a warning; further passes make it exact."""

import warnings

import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_allclose
from sklearn.decomposition import PCA
from sklearn.preprocessing import scale

from benchmarks.hard_rows import CLEAR, HARD, genotypes
from gapfree import StreamingPCA

pytestmark = pytest.mark.filterwarnings("error")


def errors(model, X):
    return np.abs(model.explained_variance_ / model.transform(X).var(axis=0, ddof=1) - 1)


@pytest.mark.parametrize("name", HARD)
def test_right_or_warned(name):
    draw, k = HARD[name]
    X = draw(np.random.default_rng(1))
    with warnings.catch_warnings(record=True, action="always") as caught:
        model = StreamingPCA(k, random_state=1).fit(X)
    assert errors(model, X).max() <= 0.1 or "passes=" in str(caught[0].message)
    assert errors(StreamingPCA(k, passes=2, random_state=1).fit(X), X).max() < 1e-9


@pytest.mark.parametrize("name", CLEAR)
def test_clear_cases_are_right_and_quiet(name):
    draw, k = CLEAR[name]
    X = draw(np.random.default_rng(1))
    assert errors(StreamingPCA(k, random_state=1).fit(X), X).max() <= 0.1


def test_passes_converge_to_offline_pca_and_the_stream_goes_on():
    X = genotypes(np.random.default_rng(0), 0.01)
    offline = PCA(2, svd_solver="full").fit(X)
    model = StreamingPCA(2, passes=50, random_state=0).fit(np.array_split(X, 3))
    assert 2 < model.n_passes_ < 50
    assert_allclose(model.components_, offline.components_, atol=1e-5)
    assert_allclose(model.explained_variance_, offline.explained_variance_)
    assert model.partial_fit(X[:1]).explained_variance_ == pytest.approx(
        offline.explained_variance_, rel=0.01
    )


def test_partial_fit_warns_once_the_result_is_read():
    model = StreamingPCA(5, random_state=0).partial_fit(np.random.default_rng(0).random((800, 800)))
    with pytest.warns(UserWarning, match="more than 10%.*passes=") as caught:
        model.transform(np.ones((1, 800)))
    assert [warning.filename for warning in caught] == [__file__]
    assert model.explained_variance_.shape == (5,)


def test_a_missed_column_is_reported_and_found_by_more_passes():
    rng, X = np.random.default_rng(0), np.zeros((3000, 600))
    X[:, :100] = rng.standard_normal((3000, 100)) / np.arange(1, 101) ** 0.5
    X[-20:, 300] = 20 * rng.standard_normal(20)
    with pytest.warns(UserWarning, match="missed.*passes="):
        StreamingPCA(random_state=0).fit(X)
    assert StreamingPCA(passes=3, random_state=0).fit(X).components_[0, 300] > 0.99


def test_passes_need_the_same_data_again():
    rng = np.random.default_rng(0)

    class Fresh:
        def __iter__(self):
            yield rng.random((300, 600))

    with pytest.raises(ValueError, match="read only once"):
        StreamingPCA(passes=2).fit(iter([]))
    with pytest.raises(ValueError, match="changed between two passes"):
        StreamingPCA(passes=2).fit(Fresh())


def test_passes_over_general_updates():
    rng = np.random.default_rng(0)
    updates = list(np.diag(1 / np.arange(1, 61)) + rng.standard_normal((20, 60, 60)) / 4)
    values = np.linalg.eigvalsh(np.mean(updates, axis=0) + np.mean(updates, axis=0).T)[::-1] / 2
    with pytest.warns(UserWarning, match="passes=10 or more, on a list"):
        StreamingPCA(2, random_state=0).fit_updates(updates)
    assert_allclose(
        StreamingPCA(2, passes=30, random_state=0).fit_updates(updates).explained_variance_, values[:2]
    )


@pytest.mark.parametrize("copies", [1, 2, 5, 20])
def test_few_updates_are_right_or_warned(copies):
    mean = np.diag(1 / np.arange(1, 61))
    with warnings.catch_warnings(record=True, action="always") as caught:
        model = StreamingPCA(2, random_state=0).fit_updates([mean] * copies)
    assert caught or np.allclose(model.explained_variance_, model.components_**2 @ mean.diagonal(), rtol=0.1)


@pytest.mark.parametrize("shape", [(2000, 6), (2000, 100), (40, 300)])
@pytest.mark.parametrize("unit", [1e5, 1e8, 1e11, 1e16])
def test_a_column_of_a_far_larger_unit_hides_nothing(shape, unit):
    rng = np.random.default_rng(0)
    X = rng.standard_normal(shape) / np.arange(1, shape[1] + 1) @ np.linalg.qr(rng.random((shape[1],) * 2))[0]
    X -= X.mean(axis=0)
    large, others = X[:, 3].copy(), np.delete(X, 3, axis=1)
    rest = PCA(3, svd_solver="full").fit(others - np.outer(large, large @ others) / (large @ large))
    X[:, 3] *= unit
    model = StreamingPCA(4, whiten=True).fit(X)
    assert_allclose(np.delete(model.components_[1:], 3, axis=1), rest.components_, atol=1e-5)
    assert_allclose(model.explained_variance_[1:], rest.explained_variance_, rtol=1e-5)
    assert_allclose(model.transform(X).var(axis=0, ddof=1), 1, rtol=1e-5)
    left = rest.noise_variance_ * (min(others.shape) - 3)
    assert model.noise_variance_ * (min(shape) - 4) == pytest.approx(left, rel=1e-3)
    assert np.isfinite(model.get_precision()).all()


@pytest.mark.parametrize("passes", [1, 5])
def test_a_sketch_says_when_a_unit_dwarfs_the_others(passes):
    X = np.random.default_rng(0).standard_normal((500, 600)) / np.arange(1, 601)
    X[:, 3] *= 1e9
    with pytest.warns(UserWarning, match="scale=True"):
        StreamingPCA(3, passes=passes, random_state=0).fit(X)


def test_a_wrapped_iterator_loses_no_rows():
    class Wrapper:
        def __init__(self, d):
            self.batches = iter(np.random.default_rng(0).random((4, 10, d)))

        def __iter__(self):
            yield from self.batches

    assert StreamingPCA(scale=True).fit(Wrapper(5)).n_samples_seen_ == 40
    with pytest.raises(ValueError, match="from 40 rows to 0"):
        StreamingPCA(scale=True).fit(Wrapper(2100))
    with pytest.raises(ValueError, match="read only once"):
        StreamingPCA().fit_transform(Wrapper(5))


@pytest.mark.parametrize("d", [4, 40])
@pytest.mark.parametrize(("step", "noise"), [(1.1, 0.00165), (0.7, 0.00035)])
def test_float32_twins_are_right_or_warned(d, step, noise):
    rng, X = np.random.default_rng(0), np.zeros((100_000, d), np.float32)
    X[:, 0] = rng.integers(0, 2, len(X)) * step
    X[:, 1] = X[:, 0] + noise * rng.standard_normal(len(X))
    with warnings.catch_warnings(record=True, action="always") as caught:
        model = StreamingPCA(2).fit(X)
    assert (d > 32 and "float32" in str(caught[0].message)) or model.explained_variance_[1] == pytest.approx(
        noise**2 / 2, rel=0.05
    )


def test_float32_says_when_its_rounding_hides_a_variance():
    rng = np.random.default_rng(0)
    X = rng.standard_normal((3000, 8)) * 0.1 ** np.arange(8) @ np.linalg.qr(rng.standard_normal((40, 8)))[0].T
    single = X.astype(np.float32)
    assert errors(StreamingPCA(3).fit(single), X).max() < 0.01
    with pytest.warns(UserWarning, match="float32"):
        StreamingPCA(6).fit(single)


@pytest.mark.parametrize("convert", [np.asarray, scipy.sparse.csr_array])
def test_wide_rows_are_scaled_by_a_first_pass(convert):
    rng = np.random.default_rng(0)
    X = rng.standard_normal((300, 2)) * [3, 2] @ rng.standard_normal((2, 2100)) + rng.standard_normal(
        (300, 2100)
    )
    X = X * np.exp(3 * rng.standard_normal(2100))
    X[:, 5] = 0.1
    offline = PCA(2, svd_solver="full").fit(scale(X))
    for model in (
        StreamingPCA(2, scale=True, random_state=0).fit(convert(X)),
        StreamingPCA(2, scale=True, random_state=0).fit(iter([convert(X)])),
    ):
        assert_allclose(model.components_, offline.components_, atol=2e-3)
        assert_allclose(model.explained_variance_ratio_, offline.explained_variance_ratio_, rtol=0.02)
        assert_allclose(model.var_, X.var(axis=0), atol=1e-25)
        assert model.scale_[5] == 1
