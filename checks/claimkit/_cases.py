"""A case is one comparison that a check yields. These are the ones without sampling error."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from numbers import Rational
from typing import Any

import mpmath
import numpy as np

from claimkit._plain import show
from claimkit._terms import GUARD_DIGITS, Evidence, Verdict

FLOAT_TOLERANCE = 1e-9  # relative; fixed, so that no check can loosen it
FLOAT = "float64"

Sides = Callable[[], tuple[Any, Any]]


@dataclass(frozen=True, kw_only=True)
class Case:
    """The outcome of one comparison. Make it with `at_most` and its kin.

    Attributes:
        method: the arithmetic or the test behind it.
        ratio: left side / bound, where that means something.
        count: the instances that it stands for; a search tries many and reports the worst.
        level: the part of the false-alarm budget that it spends.
        detectable: for a sampled case, the smallest violation that it would refute nine times in ten.
        sides: both sides as numbers, the one that should be smaller first. Searches steer by them, and a
            control's miss is measured on them.
        reason: why it is inconclusive.
    """

    verdict: Verdict
    evidence: Evidence
    method: str
    left: str = ""
    relation: str = ""
    right: str = ""
    instance: Mapping[str, Any] = field(default_factory=dict)
    ratio: float | None = None
    count: int = 1
    level: float = 0.0
    detectable: str = ""
    sides: tuple[Any, Any] | None = None
    reason: str = ""


def at_most(
    left: Any, right: Any, /, *, trivial_at: float = math.inf, precise: Sides | None = None, **instance: Any
) -> Case:
    """left ≤ right: exactly for integers and fractions, and up to rounding for floats and mpmath numbers.

    Args:
        trivial_at: a bound this large says nothing (1 for a probability), and the case is vacuous.
        precise: recomputes both sides at high precision. Without it a violation in floats is inconclusive.
        instance: what the report shows of this case.
    """
    method, tolerance = _arithmetic(left, right)
    left, right = _comparable(left, right, exact=not tolerance)
    if right >= trivial_at:
        return vacuous(f"the bound {show(right)} is trivial", **instance)
    holding = left <= right or (abs(left) < math.inf and left - right <= tolerance * abs(right))
    if not holding and precise is not None:
        return at_most(*precise(), trivial_at=trivial_at, **instance)
    return _compared(holding, method, left, "≤", right, instance)


def below(left: Any, right: Any, /, **instance: Any) -> Case:
    """left < right, by more than rounding."""
    method, tolerance = _arithmetic(left, right)
    left, right = _comparable(left, right, exact=not tolerance)
    return _compared(right - left > tolerance * abs(right), method, left, "<", right, instance)


def equal(left: Any, right: Any, /, *, precise: Sides | None = None, **instance: Any) -> Case:
    """left = right for numbers or arrays, up to rounding relative to the largest entry."""
    lefts, rights = np.asarray(left), np.asarray(right)
    if lefts.shape != rights.shape or lefts.size == 0:
        raise ValueError(f"cannot compare shapes {lefts.shape} and {rights.shape}")
    method, tolerance = _arithmetic(*lefts.flat, *rights.flat)
    lefts, rights = (side if side.dtype.kind == "f" else side.astype(object) for side in (lefts, rights))
    gaps = np.abs(lefts.ravel() - rights.ravel())
    size = max(np.abs(lefts.ravel()).max(), np.abs(rights.ravel()).max())
    holding = size < math.inf and gaps.max() <= tolerance * size
    if not holding and precise is not None:
        return equal(*precise(), **instance)
    furthest = gaps.argmax()
    case = _compared(holding, method, lefts.flat[furthest], "=", rights.flat[furthest], instance)
    return replace(case, ratio=None)


def holds(condition: bool | np.bool_, description: str, /, **instance: Any) -> Case:
    """A yes-or-no fact. For numbers prefer `at_most`, which records both sides."""
    if not isinstance(condition, bool | np.bool_):
        raise TypeError(f"the condition must be True or False, got {condition!r}")
    verdict = Verdict.SUPPORTED if condition else Verdict.REFUTED
    return Case(
        verdict=verdict, evidence=Evidence.EXACT, method="direct", left=description, instance=instance
    )


def vacuous(reason: str, /, **instance: Any) -> Case:
    """An instance that does not meet the hypotheses."""
    return Case(verdict=Verdict.VACUOUS, evidence=Evidence.EXACT, method=reason, instance=instance)


def ratio_of(left: Any, right: Any) -> float | None:
    """left / right as a tightness, which takes a positive bound."""
    if not right > 0 or left < 0:
        return None
    ratio = float(mpmath.mpmathify(left) / mpmath.mpmathify(right))
    return ratio if math.isfinite(ratio) else None


def _arithmetic(*numbers: Any) -> tuple[str, Any]:
    """The name and the relative tolerance of the coarsest arithmetic among `numbers`."""
    if any(number != number for number in numbers):
        raise ArithmeticError("a side of the comparison is NaN")
    kinds = {type(number) for number in numbers}
    if any(issubclass(kind, float | np.floating) for kind in kinds):
        return FLOAT, FLOAT_TOLERANCE
    if all(issubclass(kind, Rational) for kind in kinds):
        return "rational", 0
    if all(issubclass(kind, Rational) or hasattr(kind, "_mpf_") for kind in kinds):
        digits = mpmath.mp.dps - GUARD_DIGITS
        return f"{digits} digits", mpmath.mpf(10) ** -digits
    raise TypeError(f"cannot compare values of type {', '.join(sorted(kind.__name__ for kind in kinds))}")


def _comparable(left: Any, right: Any, *, exact: bool) -> tuple[Any, Any]:
    if exact:
        return Fraction(int(left.numerator), int(left.denominator)), Fraction(
            int(right.numerator), int(right.denominator)
        )
    if isinstance(left, float | np.floating) and isinstance(right, float | np.floating):
        return float(left), float(right)
    return mpmath.mpmathify(left), mpmath.mpmathify(right)


def _compared(
    holding: Any, method: str, left: Any, relation: str, right: Any, instance: Mapping[str, Any]
) -> Case:
    shown = [show(float(side) if method == FLOAT else side) for side in (left, right)]
    return Case(
        verdict=Verdict.SUPPORTED if holding else Verdict.REFUTED,
        evidence=Evidence.EXACT,
        method=method,
        left=shown[0],
        relation=relation,
        right=shown[1],
        instance=instance,
        ratio=ratio_of(left, right),
    )
