import dp_accounting
import mpmath
import numpy as np
import pytest

from gapfree import accounting


@pytest.mark.parametrize("mu", [1e-9, 9e-6, 2e-5, 0.01, 0.3, 2, 40])
@pytest.mark.parametrize("spread", [0, 0.1, 3, 30])
def test_the_curve_matches_high_precision(mu, spread):
    epsilon = spread * mu
    with mpmath.workdps(60):
        m, e = mpmath.mpf(mu), mpmath.mpf(epsilon)
        expected = mpmath.ncdf(m / 2 - e / m) - mpmath.exp(e) * mpmath.ncdf(-m / 2 - e / m)
    assert accounting.gaussian_delta(mu, epsilon) == pytest.approx(float(expected), rel=1e-8, abs=0)


@pytest.mark.parametrize("epsilon", [1e-6, 0.1, 1, 800])
@pytest.mark.parametrize("delta", [1e-100, 1e-6, 0.01])
def test_the_inverses_round_trip(epsilon, delta):
    mu = accounting.gaussian_mu(epsilon, delta)
    assert accounting.gaussian_epsilon(mu, delta) == pytest.approx(epsilon, rel=1e-6)


def test_a_large_delta_needs_no_epsilon():
    assert accounting.gaussian_epsilon(0.1, 0.5) == 0


@pytest.mark.parametrize(("noise", "queries"), [(3, 1), (40, 50)])
def test_composition_matches_dp_accounting(noise, queries):
    event = dp_accounting.SelfComposedDpEvent(dp_accounting.GaussianDpEvent(noise), queries)
    mu = accounting.composed_mu(2, 2 * noise, np.int32(queries))
    exact = dp_accounting.pld.PLDAccountant().compose(event).get_epsilon(1e-6)
    assert accounting.gaussian_epsilon(mu, 1e-6) == pytest.approx(exact, rel=1e-4)

    renyi = dp_accounting.rdp.RdpAccountant([20]).compose(event)
    assert accounting.rdp_epsilon(mu, 1e-6, 20) == pytest.approx(renyi.rdp[0] + np.log(1e6) / 19)
    assert exact < accounting.rdp_epsilon(mu, 1e-6, 20)


@pytest.mark.parametrize(
    ("epsilon", "delta", "name"), [(0, 0.1, "epsilon"), (np.nan, 0.1, "epsilon"), (1, 0, "delta")]
)
def test_errors_name_the_cause(epsilon, delta, name):
    with pytest.raises(ValueError, match=name):
        accounting.gaussian_mu(epsilon, delta)
