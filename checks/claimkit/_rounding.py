"""Telling a violation from rounding: compute it again with every result rounded up, and then down.

No threshold could do this, since cancellation can make rounding as large as the sides: in float64,
log(1 + x)/x reaches 1.9. Such an error changes with the direction of rounding, and a real violation does not.
"""

import ctypes
import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import mpmath

from claimkit._cases import Case
from claimkit._terms import DIGITS, GUARD_DIGITS, Arithmetic, Verdict

DIRECTIONS = ("c", "f")  # mpmath's names for ceiling and floor

# <fenv.h> has other values on each processor: the two directions, and the flag of an inexact result.
_X86, _ARM, _WINDOWS = (0x800, 0x400, 0x20), (0x400000, 0x800000, 0x10), (0x200, 0x100, 0x1)
_STEADY_WITHIN = 1 / 4  # of the violation
_FLOAT_NOISE = 4096 * sys.float_info.epsilon
_FLOAT_INPUT = (2.0**-60, 2.0**-48)  # relative errors that an input rounded to float64 leaves behind


def may_be_rounding(violation: Case) -> bool:
    return not violation.steady and violation.arithmetic not in (Arithmetic.EXACT, Arithmetic.CONDITION)


def stays(violation: Case, again: Sequence[Case | None]) -> bool:
    """Whether rounding cannot explain `violation`, given the same case under each direction."""
    others = [case for case in again if case is not None and case.verdict is Verdict.REFUTED]
    if len(others) < len(DIRECTIONS) or _environment() is None:
        return False
    if violation.sides is None:
        return True
    if any(case.sides is None for case in others):
        return False
    gap, size = _gap(violation), max(map(abs, violation.sides))
    moved = any(case.sides != violation.sides for case in others)
    if gap == 0:  # a tie, where one side should be below the other
        return not moved
    if abs(gap) == math.inf:  # a pole stays, and an overflow does not
        return all(_gap(case) == gap for case in others)
    if not all(abs(_gap(case) - gap) <= _STEADY_WITHIN * abs(gap) for case in others):
        return False
    gap = abs(gap) if violation.relation == "=" else gap
    if gap < 0:  # too close to call for `below`
        return False
    # What was rounded before the check began, such as a literal or a module's constant, does not move.
    if violation.arithmetic is Arithmetic.FLOAT:
        return moved or gap > _FLOAT_NOISE * max(1, size)
    return not _FLOAT_INPUT[0] < gap / (size if all(violation.sides) else 1) < _FLOAT_INPUT[1]


def under_each_direction(compute: Callable[[], Any], *, doubled: bool = False) -> list[Any]:
    """What `compute` returns, or None where it cannot bear the change. `doubled` is for mpmath's digits."""
    results = []
    for direction in DIRECTIONS:
        with mpmath.workdps(2 * DIGITS + GUARD_DIGITS if doubled else mpmath.mp.dps), _rounding(direction):
            try:
                results.append(compute())
            except Exception:
                results.append(None)
    return results


def watched(compute: Callable[[], Any]) -> tuple[Any, bool]:
    """What `compute` returns, and whether the processor rounded a result meanwhile."""
    if (environment := _environment()) is None:
        return compute(), True
    library, (*_, inexact) = environment
    library.feclearexcept(inexact)
    result = compute()
    return result, bool(library.fetestexcept(inexact))


def _gap(case: Case) -> Any:
    assert case.sides is not None
    return case.sides[0] - case.sides[1]


@contextmanager
def _rounding(direction: str) -> Iterator[None]:
    library, modes = _environment() or (None, ())
    setting = mpmath.mp._prec_rounding  # mpmath 1.3 has no public switch
    before, setting[1] = setting[1], direction
    if library:
        library.fesetround(modes[DIRECTIONS.index(direction)])
    try:
        yield
    finally:
        setting[1] = before
        if library:
            library.fesetround(0)


@cache
def _environment() -> tuple[Any, tuple[int, int, int]] | None:
    """The C library, and the constants that are seen to work here."""
    try:
        library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
        set_mode = library.fesetround
    except (OSError, AttributeError):
        return None
    one, tiny = float("1"), float("1e-30")  # not literals, which the compiler would add up
    for constants in (_X86, _ARM, _WINDOWS):
        set_mode(constants[0])
        up = one + tiny > one
        set_mode(constants[1])
        down = one - tiny < one and -one - tiny < -one
        set_mode(0)
        if up and down:
            return library, constants
    return None
