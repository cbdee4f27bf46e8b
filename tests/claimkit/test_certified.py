"""`certify` on statements whose truth is known, written in every way that could drop an enclosure."""

import contextlib
import functools
import math
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
from flint import acb, arb, arb_mat, arb_poly, arb_series

from claimkit import certified
from claimkit.certified import certify

DERIVED = {
    "itself": lambda x: x,
    "sum": lambda x: arb(1) + x - 1,
    "copy": arb,
    "unbound": lambda x, exp=arb.exp, log=arb.log: log(exp(x / 100)) * 100,
    "constant": lambda x: arb.pi() * x / arb.pi(),
    "complex": lambda x: acb(x).real,
    "matrix": lambda x: (arb_mat([[x]]) * arb_mat([[1]])).det(),
    "polynomial": lambda x: arb_poly([0, 1])(x),
    "series": lambda x: (arb_series([x, 1]) + 0).coeffs()[0],
    "pair": lambda x: x + 0 * x.sin_cos()[0],
    "array": lambda x: np.array([x, 0]).sum(),
}
DROPPING = {
    "math": math.exp,
    "floor": math.floor,
    "isclose": lambda x: math.isclose(x, 3),
    "float": float,
    "int": int,
    "round": round,
    "complex": lambda x: complex(acb(x)).real,
    "numpy": lambda x: np.array([x], dtype=float)[0],
    "float64": np.float64,
    "mpmath": mpmath.exp,
    "mpf": lambda x: mpmath.mpf(2) * x,
    "mpc": lambda x: mpmath.exp(acb(x)),
    "mid": lambda x: x.mid(),
    "lower": lambda x: x.lower(),
    "upper": lambda x: arb.upper(x),
    "acb mid": lambda x: acb(x).mid().real,
    "matrix mid": lambda x: arb_mat([[x]]).mid()[0, 0],
    "matrix test": lambda x: int(arb_mat([[x]]) == arb_mat([[3]])),
    "approximate": lambda x: arb_mat([[1]]).solve(arb_mat([[x]]), algorithm="approx")[0, 0],
    "contains": lambda x: int(x.contains(3)),
    "text": lambda x: arb(str(x)),
    "format": lambda x: f"{x}",
    "hash": lambda x: {x: 1}[x],
    "cache": functools.cache(lambda x: x),
}
# Each has its greatest value, 2, at 3.
PEAKS = {
    "max": lambda x: 2 * max(0, 1 - abs(x - 3)),
    "min": lambda x: 2 - min(abs(x - 3), 2),
    "sorted": lambda x: sorted([x - 1, 5 - x])[0],
    "if": lambda x: 2 if 2.75 < x < 3.25 else 0,
    "numpy": lambda x: np.maximum(0, 2 - np.abs(x - 3)),
    "method": lambda x: (2 - abs(x - 3)).max(0),
    "square": lambda x: 2 / (1 + (x - 3) ** 2),
    "ufunc": lambda x: 2 * np.exp(-(x - 3) * (x - 3)),
}


@pytest.mark.parametrize("derive", DERIVED.values(), ids=DERIVED)
@pytest.mark.parametrize("drop", DROPPING.values(), ids=DROPPING)
def test_what_drops_the_enclosure_is_refused_even_if_the_error_is_swallowed(derive, drop):
    def swallowing(x):
        with contextlib.suppress(BaseException):
            drop(derive(x))
        return 0, 1

    for call in (
        lambda: certify(lambda x: (drop(derive(x)), 100), x=(0, 10)),
        lambda: certify(swallowing, x=(0, 10)),
        lambda: certify(lambda: swallowing(arb.pi())),
    ):
        with pytest.raises(TypeError, match=r"error bound through .*; "):
            call()


@pytest.mark.parametrize("derive", DERIVED.values(), ids=DERIVED)
@pytest.mark.parametrize("peak", PEAKS.values(), ids=PEAKS)
def test_branches_are_decided_both_ways(derive, peak):
    assert certify(lambda x: (peak(derive(x)), Fraction(201, 100)), x=(0, 10)).verdict == "supported"
    assert certify(lambda x: (peak(derive(x)), Fraction(199, 100)), x=(0, 10)).verdict == "refuted"


def inverse_or_zero(x):
    try:
        return arb_mat([[x * x + Fraction(1, 100)]]).inv()[0, 0]
    except ZeroDivisionError:
        return 0


def halvings(x):
    count = 0
    while x > 1:
        x, count = x / 2, count + 1
    return count


@pytest.mark.parametrize(
    ("sides", "region", "verdict"),
    [
        (lambda x: (x * (1 - x), arb("0.2501")), {"x": (0, 1)}, "supported"),
        (lambda x: (x * (1 - x), arb("0.24999")), {"x": (0, Fraction(7, 9))}, "refuted"),
        (lambda x, y: ((x * y).sin(), 1 + x), {"x": (0.1, 2), "y": (0, 3)}, "supported"),
        (lambda: (arb(2).sqrt() ** 2, 2), {}, "inconclusive"),
        (lambda x: (10 * x * (-x).exp(), 3), {"x": (0, 10)}, "refuted"),
        (lambda x: (int(not isinstance(x, arb)) + 0.5 * x + 0.1, 1), {"x": (0, 1)}, "supported"),
        (lambda x: (Fraction(1, 3) * x + arb(Fraction(1, 3)), Fraction(7, 10)), {"x": (0, 1)}, "supported"),
        (lambda x: (min(x, math.inf), mpmath.pi), {"x": (np.int64(0), np.float64(3))}, "supported"),
        (lambda x: (x, "0.6"), {"x": ("1/3", "1/2")}, "supported"),
        (lambda x: (1 if x > 0.3 else 3, 2 if x > 0.3 else 4), {"x": (0, 1)}, "supported"),
        (lambda x: (halvings(x), 4), {"x": (0, 15)}, "supported"),
        (lambda x: (halvings(x), 3), {"x": (0, 15)}, "refuted"),
        (lambda x: (inverse_or_zero(x), 50), {"x": (-1, 6)}, "refuted"),
        # False at one point only.
        (lambda x: (2 if x == 3 else 0, 1), {"x": (0, 8)}, "refuted"),
        (lambda x: (0 if x - 3 else 2, 1), {"x": (0, 8)}, "refuted"),
        (lambda x: (0 if 3 * x != 1 else 2, 1), {"x": (0, 1)}, "inconclusive"),
        (lambda: (2 if arb(2).sqrt() ** 2 == 2 else 0, 1), {}, "inconclusive"),
        # Undefined or infinite somewhere.
        (lambda x: (x.sqrt(), 5), {"x": (-1, 1)}, "inconclusive"),
        (lambda x: (max(0, x.log()), 5), {"x": (-1, 1)}, "inconclusive"),
        (lambda x: (x.log() ** 0 + x.log().sgn(), 5), {"x": (-1, 1)}, "inconclusive"),
        (lambda x: (0, 1 / (3 * x - 1) ** 2), {"x": (0, 1)}, "inconclusive"),
        (lambda x: (1 / x if (1 / x).is_finite() else 0, 5), {"x": (-1, 2)}, "refuted"),
        (lambda: (arb.pos_inf(), arb.pos_inf()), {}, "inconclusive"),
        (lambda: (arb(0, "inf"), arb.pos_inf()), {}, "inconclusive"),
        # Only a float's rounding would settle these.
        (lambda x: (x, Fraction(1, 10)), {"x": (0, 0.1)}, "inconclusive"),
        (lambda x: (x, Fraction(3, 10) - Fraction(1, 10**18)), {"x": (0, 0.3)}, "inconclusive"),
        (lambda: (arb.pi(), arb(math.pi)), {}, "inconclusive"),
        (lambda: (arb(math.e), arb(1).exp() - Fraction(1, 10**17)), {}, "inconclusive"),
    ],
)
def test_verdicts(sides, region, verdict):
    case = certify(sides, **region)
    assert case.verdict == verdict
    assert bool(case.reason) == (verdict == "inconclusive")
    if verdict != "inconclusive":
        assert (case.sides[0] > case.sides[1]) == (verdict == "refuted")


@pytest.mark.parametrize(
    ("sides", "ends"),
    [
        (lambda x: (x.exp(), 1 + x + x * x), (0, 1)),
        (lambda x: (x.sin(), x), (0, 1)),
        (lambda x: (x * (1 - x), Fraction(1, 4)), (0, 1)),
        (lambda x: (x * (1 - x) ** 2, arb(4) * x**0 / 27), (0, 1)),
        (lambda x: (x.log(), x - 1), (Fraction(1, 10), 3)),
        (lambda x: (1 - x * x / 2, x.cos()), (-2, 2)),
        (lambda x: (x + x**3 / 3, x.tan()), (0, 1.5)),
        (lambda x: (x.sqrt(), (1 + x) / 2), (0, 4)),
        (lambda x: (x.cosh(), (x * x / 2).exp()), (-math.inf, math.inf)),
        (lambda x: (x.log1p(), x), (0, mpmath.inf)),
        (lambda x: (x * (-x).exp(), Fraction(3, 8)), (0, math.inf)),
    ],
)
def test_tight_points_and_infinite_ends(sides, ends, monkeypatch):
    assert certify(sides, x=ends).verdict == "supported"
    monkeypatch.setattr(certified, "_BOX_LIMIT", 150)
    slip = Fraction(1, 100) if ends == (0, math.inf) else Fraction(1, 10**90)
    assert certify(lambda x: (sides(x)[0] + slip, sides(x)[1]), x=ends).verdict != "supported"


@pytest.mark.parametrize(
    ("sides", "ends", "said"),
    [
        (lambda x: (x / x, 1), (-1, 2), "may be zero"),
        (lambda x: (x.sqrt() ** 2, x), (-1, 2), "may be negative"),
        (lambda x: (x.log().exp(), x), (0, 2), "may be zero"),
        (lambda x: (x, 10**30), (0, math.inf), "its formula fails"),
        (lambda x: (x if x > 10**30 else 0, 1), (0, math.inf), "a comparison"),
        (lambda x: (x * arb.pi(), x * arb.pi()), (0, 1), "not exact"),
        (lambda x: (x if type(x) is arb else 0, 10**30), (0, math.inf), "other values"),
        (lambda x, exp=arb.exp: (exp(-x), 1), (0, math.inf), "not exact"),
        (lambda x: (2 if arb(x) > 10**30 else 0, 1), (0, math.inf), "only takes a ball"),
    ],
)
def test_the_exact_argument_says_what_stopped_it(sides, ends, said, monkeypatch):
    monkeypatch.setattr(certified, "_BOX_LIMIT", 150)
    case = certify(sides, x=ends)
    assert case.verdict == "inconclusive" and said in case.reason


def test_a_method_taken_beforehand_meets_the_second_guard():
    mid = arb.mid
    with pytest.raises(TypeError, match="lies outside"):
        certify(lambda x: (10 * mid(x) * (-mid(x)).exp(), 3), x=(0, 10))


def test_it_says_when_it_runs_out_of_boxes(monkeypatch):
    monkeypatch.setattr(certified, "_BOX_LIMIT", 50)
    assert certify(lambda x: (arb(x), x), x=(0, 1)).reason.startswith("50 boxes did not settle it at x = ")


@pytest.mark.parametrize(
    "ends", [(math.inf, math.inf), (math.nan, 1), (0, -mpmath.inf), (0, arb(1)), 3, (1, 0)]
)
def test_a_bad_range_is_named(ends):
    with pytest.raises(ValueError, match="the range of x"):
        certify(lambda x: (x, 1), x=ends)


@pytest.mark.parametrize("sides", [lambda: (0.5, 1), lambda: (acb(0, 1), 1), lambda: True, lambda: (1, 2, 3)])
def test_a_bad_side_is_named(sides):
    with pytest.raises(TypeError, match="side"):
        certify(sides)


def test_a_low_working_precision_changes_nothing():
    with mpmath.workdps(3), flint.ctx.workprec(8):
        case = certify(lambda: (1 + Fraction(1, 10**40), 1))
    assert case.verdict == "refuted" and case.sides[0] > case.sides[1]


def test_flint_is_left_as_it_was():
    before = dict(vars(arb))
    with pytest.raises(ZeroDivisionError):
        certify(lambda: (1 // 0, 1))
    assert dict(vars(arb)) == before
    assert float(arb(1, 1)) == 1 and not arb(1, 1) < 1 and arb(0)


def test_a_fraction_is_not_rounded_before_it_is_raised_to_a_ball():
    base, before = 1 + Fraction(1, 10**20), Fraction.__pow__
    assert certify(lambda t: (base**t, 1), t=(0, 10**21)).verdict == "refuted"
    assert certify(lambda t: (2, base**t), t=(10**20, 10**21)).verdict == "supported"
    assert certify(lambda t: (Fraction(1, 3) ** t, 1), t=(0, math.inf)).verdict == "supported"
    assert Fraction.__pow__ is before


@pytest.mark.parametrize(
    ("integrand", "below", "above"),
    [
        (lambda t, _: t.sqrt(), "4.666", "4.668"),
        (lambda t, analytic: t.sqrt(analytic=analytic), "4.666", "4.668"),
        (lambda t, _: t ** Fraction(1, 2), "4.666", "4.668"),
        (lambda t, _: t.log(), "2.5451", "2.5452"),
        (lambda t, _: (t - 2).real_abs(), "2.4999", "2.5001"),
        (lambda t, _: abs(t - 2), "2.4", "2.6"),
        (lambda t, _: t.real * t.conjugate(), "20.5", "21.5"),
        (lambda t, _: 1 if t.real > 2 else 0, "1.9", "2.1"),
    ],
)
def test_an_integrand_need_not_say_where_it_is_analytic(integrand, below, above):
    def verdict(bound):
        return certify(lambda: (arb(bound), acb.integral(integrand, 1, 4).real)).verdict

    assert (verdict(below), verdict(above)) == ("supported", "refuted")


def test_an_integrand_may_not_drop_its_enclosure():
    with pytest.raises(TypeError, match="error bound"):
        certify(lambda: (acb.integral(lambda t, _: t.mid(), 0, 1).real, 1))


def test_runs_of_an_integrand_count_as_work(monkeypatch):
    monkeypatch.setattr(certified, "_RUN_LIMIT", 500)
    case = certify(lambda x: (acb.integral(lambda t, _: t * x, 0, 2).real, 2 * x), x=(1, 2))
    assert case.verdict == "inconclusive" and "did not settle" in case.reason
