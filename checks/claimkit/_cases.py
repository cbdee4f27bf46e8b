"""A case is one comparison that a check yields. These are the ones without sampling error."""

import math
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache
from numbers import Rational
from types import FrameType
from typing import Any

import mpmath
import numpy as np

from claimkit._plain import show
from claimkit._terms import DIGITS, FLOAT_TOLERANCE, GUARD_DIGITS, Arithmetic, Evidence, Verdict

Sides = Callable[[], tuple[Any, Any]]


@dataclass(frozen=True, kw_only=True)
class Case:
    """The outcome of one comparison. Make it with a function such as `at_most`, not by hand.

    A case that is refuted is only a candidate: the harness decides whether rounding can explain it.

    Attributes:
        verdict: of this comparison alone.
        evidence: its kind.
        method: the arithmetic or the test behind it, in words.
        left, relation, right: the comparison, as the report prints it.
        instance: the keywords that describe it.
        ratio: left side / bound, where that means something.
        count: the instances that it stands for; a search tries many and reports the worst.
        level: the part of the false-alarm budget that it spends.
        detectable: for a sampled case, the smallest violation that it would refute nine times in ten.
        sides: both sides as numbers, the one that should be smaller first. Searches steer by them, and the report
            says from them how far a control misses.
        reason: why it is inconclusive.
        arithmetic: the kind of number that it was computed in.
        steady: whether its violation is known to remain when results are rounded up, and when rounded down.
        given, conclusion: for a proof, the hypotheses and the conclusion as the prover received them.
        trivial: whether that conclusion left nothing to prove, as when both sides arrived identical.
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
    arithmetic: Arithmetic = Arithmetic.EXACT
    steady: bool = False
    given: tuple[str, ...] = ()
    conclusion: str = ""
    trivial: bool = False

    def after_rounding(self) -> "Case":
        """Note that the processor rounded something while this case was computed. The harness calls it.

        Returns:
            The case. One from `holds` is marked as resting on rounded numbers.
        """
        is_condition = self.arithmetic is Arithmetic.CONDITION
        return replace(self, arithmetic=Arithmetic.ROUNDED_CONDITION) if is_condition else self


def at_most(
    left: Any, right: Any, /, *, trivial_at: float = math.inf, precise: Sides | None = None, **instance: Any
) -> Case:
    """Compare left ≤ right: exactly for integers and fractions, and up to rounding for floats and mpmath numbers.

    Args:
        left, right: the quantity and its bound.
        trivial_at: a bound this large says nothing (1 for a probability), and the case is vacuous.
        precise: a function of no arguments that computes both sides again from the inputs, with mpmath or
            fractions. It is called when floats show a violation or overflow. Without it, a violation in floats does
            not refute a statement.
        instance: keywords that describe this case in the report.

    Returns:
        The case, for a check to yield.

    Example:
        >>> from fractions import Fraction
        >>> from claimkit import at_most
        >>> x = Fraction(1, 2)
        >>> case = at_most(1 + 3 * x, (1 + x) ** 3, x=x)
        >>> print(case.verdict, case.left, case.relation, case.right)
        supported 5/2 ≤ 27/8
    """
    arithmetic, left, right = _pair(left, right)
    finite = _finite(left, right)
    holding = left <= right or (finite and left - right <= _tolerance(arithmetic) * abs(right))
    if precise is not None and not (holding and finite):
        return at_most(*precise(), trivial_at=trivial_at, **instance)
    if right >= trivial_at:
        return vacuous(f"the bound {show(right)} is trivial", **instance)
    if not finite and left == right:
        return vacuous("both sides are infinite", **instance)
    return _compared(holding, arithmetic, left, "≤", right, instance)


def below(left: Any, right: Any, /, *, precise: Sides | None = None, **instance: Any) -> Case:
    """Compare left < right, which must hold by more than rounding.

    Args:
        left, right: the quantity and its bound.
        precise: as for `at_most`.
        instance: keywords that describe this case in the report.

    Returns:
        The case, for a check to yield.
    """
    arithmetic, left, right = _pair(left, right)
    finite = _finite(left, right)
    holding = right - left > _tolerance(arithmetic) * abs(right) if finite else left < right
    if precise is not None and not (holding and finite):
        return below(*precise(), **instance)
    if right == math.inf:
        return vacuous("the bound inf is trivial", **instance)
    return _compared(holding, arithmetic, left, "<", right, instance)


def equal(left: Any, right: Any, /, *, precise: Sides | None = None, **instance: Any) -> Case:
    """Compare left = right, up to rounding relative to the largest entry.

    Args:
        left, right: numbers, or arrays of one shape.
        precise: as for `at_most`.
        instance: keywords that describe this case in the report.

    Returns:
        The case, which shows the entries that differ most.

    Example:
        >>> from claimkit import equal
        >>> print(equal(0.1 + 0.2, 0.3).verdict, equal([1, 2], [1, 3]).verdict)
        supported refuted
    """
    if np.ma.is_masked(left) or np.ma.is_masked(right):
        raise ArithmeticError("a side of the comparison has masked entries")
    lefts, rights = np.asarray(left), np.asarray(right)
    if lefts.shape != rights.shape or lefts.size == 0:
        raise ValueError(f"cannot compare shapes {lefts.shape} and {rights.shape}")
    arithmetic = _arithmetic(*_representatives(lefts), *_representatives(rights))
    lefts, rights = (
        side.astype(float if side.dtype.kind == "f" else object).ravel() for side in (lefts, rights)
    )
    with np.errstate(invalid="ignore", over="ignore"), mpmath.workdps(_comparing_digits()):
        gaps = np.abs(lefts - rights)
        size = max(np.abs(lefts).max(), np.abs(rights).max())
        holding = size < math.inf and gaps.max() <= _tolerance(arithmetic) * size
    if not holding and precise is not None:
        return equal(*precise(), **instance)
    if (gaps != gaps).any():
        raise ArithmeticError("both sides are infinite, so their difference is NaN")
    # The first of the furthest entries, so that rounding does not choose among them.
    furthest = (gaps * 1000 >= gaps.max() * 999).argmax() if gaps.max() < math.inf else gaps.argmax()
    _, left, right = _pair(lefts[furthest], rights[furthest])
    return replace(_compared(holding, arithmetic, left, "=", right, instance), ratio=None)


def holds(condition: bool | np.bool_, description: str, /, **instance: Any) -> Case:
    """State a yes-or-no fact. For numbers use `at_most`, `below` or `equal`.

    The harness cannot see by how much a condition fails. So where floats or mpmath took part, a false one does not
    refute a statement.

    Args:
        condition: whether the fact is true.
        description: the fact in words, for the report.
        instance: keywords that describe this case in the report.

    Returns:
        The case, for a check to yield.
    """
    if not isinstance(condition, bool | np.bool_):
        raise TypeError(f"the condition must be True or False, got {condition!r}")
    rounded = not condition and _sees_rounded_numbers(sys._getframe(1))
    return Case(
        verdict=Verdict.SUPPORTED if condition else Verdict.REFUTED,
        evidence=Evidence.EXACT,
        method="direct",
        left=description,
        instance=instance,
        arithmetic=Arithmetic.ROUNDED_CONDITION if rounded else Arithmetic.CONDITION,
    )


def vacuous(reason: str, /, **instance: Any) -> Case:
    """Report an instance that does not meet the hypotheses.

    Args:
        reason: which hypothesis fails.
        instance: keywords that describe this case in the report.

    Returns:
        A case that counts neither for nor against the claim.
    """
    return Case(verdict=Verdict.VACUOUS, evidence=Evidence.EXACT, method=reason, instance=instance)


def ratio_of(left: Any, right: Any) -> float | None:
    """left / right, or None unless the bound is positive and finite and the left side is nonnegative."""
    if not 0 < right < math.inf or left < 0:
        return None
    try:
        ratio = float(left / right)
    except OverflowError:
        return None
    return ratio if math.isfinite(ratio) else None


def _pair(left: Any, right: Any) -> tuple[Arithmetic, Any, Any]:
    """Their arithmetic, and both as numbers of one type."""
    arithmetic = _arithmetic(left, right)
    if arithmetic is Arithmetic.EXACT:
        return arithmetic, _fraction(left), _fraction(right)
    if isinstance(left, float | np.floating) and isinstance(right, float | np.floating):
        return arithmetic, float(left), float(right)
    with mpmath.workdps(_comparing_digits()):
        return arithmetic, mpmath.mpf(mpmath.mpmathify(left)), mpmath.mpf(mpmath.mpmathify(right))


def _fraction(number: Any) -> int | Fraction:
    if isinstance(number, int | np.integer):
        return int(number)
    return Fraction(int(number.numerator), int(number.denominator))


def _finite(left: Any, right: Any) -> bool:
    return abs(left) < math.inf and abs(right) < math.inf


def _representatives(array: np.ndarray) -> Any:
    """Entries with every type in `array`, and with its NaN if it has one."""
    return [array.max()] if array.dtype.kind == "f" else array.flat


def _arithmetic(*numbers: Any) -> Arithmetic:
    """The least exact kind of arithmetic among `numbers`."""
    for number in numbers:
        if hasattr(number, "rad") and not number.is_exact():
            raise TypeError("a side is a ball, whose radius this comparison would drop; use `certify`")
        if number != number:
            raise ArithmeticError("a side of the comparison is NaN")
    return _arithmetic_of(frozenset(map(type, numbers)))


@cache
def _arithmetic_of(kinds: frozenset[type]) -> Arithmetic:
    if not all(issubclass(kind, Rational | float | np.floating) or hasattr(kind, "_mpf_") for kind in kinds):
        raise TypeError(f"cannot compare values of type {', '.join(sorted(kind.__name__ for kind in kinds))}")
    if any(issubclass(kind, float | np.floating) for kind in kinds):
        return Arithmetic.FLOAT
    return Arithmetic.EXACT if all(issubclass(kind, Rational) for kind in kinds) else Arithmetic.DIGITS


def _comparing_digits() -> int:
    """A higher working precision tightens the tolerance. A lower one leaves it as it is."""
    return max(mpmath.mp.dps, DIGITS + GUARD_DIGITS)


def _tolerance(arithmetic: Arithmetic) -> Any:
    if arithmetic is Arithmetic.DIGITS:
        return _power_of_ten(GUARD_DIGITS - _comparing_digits())
    return FLOAT_TOLERANCE if arithmetic is Arithmetic.FLOAT else 0


@cache
def _power_of_ten(exponent: int) -> Any:
    return mpmath.mpf(f"1e{exponent}", prec=53, rounding="d")


def _compared(
    holding: Any, arithmetic: Arithmetic, left: Any, relation: str, right: Any, instance: Mapping[str, Any]
) -> Case:
    verdict, method, reason = Verdict.SUPPORTED if holding else Verdict.REFUTED, arithmetic.value, ""
    if arithmetic is Arithmetic.DIGITS:
        digits = mpmath.mp.dps
        method = f"{max(digits - GUARD_DIGITS, min(digits, DIGITS))} digits"
        if _hidden_by_low_precision(holding, left, right):
            verdict = Verdict.INCONCLUSIVE
            reason = f"the sides are too close to compare at {digits} digits; do not lower mpmath's precision"
    shown = [show(float(side) if arithmetic is Arithmetic.FLOAT else side) for side in (left, right)]
    return Case(
        verdict=verdict,
        evidence=Evidence.EXACT,
        method=method,
        left=shown[0],
        relation=relation,
        right=shown[1],
        instance=instance,
        ratio=ratio_of(left, right),
        sides=(left, right),
        reason=reason,
        arithmetic=arithmetic,
    )


def _hidden_by_low_precision(holding: Any, left: Any, right: Any) -> bool:
    """Whether a check has lowered mpmath's precision so far that rounding may have decided this comparison.

    Sides that nearly tie are trusted to agree from float64's precision on, and to differ only at the full precision.
    """
    if mpmath.mp.dps >= (sys.float_info.dig if holding else DIGITS + GUARD_DIGITS) or not _finite(
        left, right
    ):
        return False
    return abs(left - right) <= min(1 / 8, 256 * mpmath.eps) * max(abs(left), abs(right))


def _sees_rounded_numbers(caller: FrameType) -> bool:
    """Whether the code that made a condition holds a float or uses mpmath, in a literal or a variable."""
    named = [caller.f_globals.get(name) for name in caller.f_code.co_names]
    return _any_rounded([*caller.f_code.co_consts, *caller.f_locals.values(), *named], depth=3)


def _any_rounded(values: Any, depth: int) -> bool:
    for value in values:
        if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "fc":
            return True
        origin = value.__name__ if isinstance(value, type(sys)) else getattr(value, "__module__", None)
        if isinstance(value, float | complex) or str(origin).startswith(("mpmath", "decimal")):
            return True
        inner = (
            value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
        )
        if depth and _any_rounded(inner, depth - 1):
            return True
    return False
