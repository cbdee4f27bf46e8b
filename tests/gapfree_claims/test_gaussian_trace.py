import mpmath
import pytest

from gapfree_claims.s5_high_probability._gaussian_trace import FACTORS, Levels


def tail_by_quadrature(levels, s, side, threshold):
    """X is one χ² variable times a mean of the two levels with a beta weight."""
    first, second = mpmath.mpf(levels.top * s) / 2, mpmath.mpf(levels.rest * s) / 2

    def weighted(angle):
        sin, cos = mpmath.sin(angle), mpmath.cos(angle)
        edge = threshold / (2 * (sin**2 + levels.level * cos**2))
        ends = (0, edge) if side == "lower" else (edge, mpmath.inf)
        given = mpmath.gammainc(first + second, *ends, regularized=True)
        return 2 * sin ** (2 * first - 1) * cos ** (2 * second - 1) * given / mpmath.beta(first, second)

    return mpmath.quad(weighted, [0, mpmath.pi / 2], method="gauss-legendre")


@pytest.mark.parametrize("side", FACTORS)
@pytest.mark.parametrize(("levels", "s"), [(Levels(1, 1, 0.125), 1), (Levels(3, 2, 0.5), 7)])
def test_both_series_match_an_integral(levels, s, side):
    threshold = FACTORS[side] * s * levels.trace
    with mpmath.workdps(30):
        expected = tail_by_quadrature(levels, s, side, threshold)
        assert abs(levels.precise_tail(s, side, threshold) / expected - 1) < 1e-25
    assert levels.tail(s, side, threshold) == pytest.approx(float(expected), rel=1e-11)


def test_one_level_is_a_chi_squared_law():
    assert Levels(1).precise_tail(2, "upper", 3) == pytest.approx(mpmath.exp(-1.5))
    assert Levels(2).precise_tail(1, "lower", 3) == pytest.approx(-mpmath.expm1(-1.5))
