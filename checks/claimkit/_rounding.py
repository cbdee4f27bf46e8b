"""Telling a violation from rounding: compute it again with every result rounded up, and then down.

No threshold could do this, since cancellation can make rounding as large as the sides: in float64,
log(1 + x)/x reaches 1.9. Such an error changes with the direction of rounding, and a real violation does not.
"""

import math
import sys
from collections.abc import Callable, Sequence
from typing import Any

from claimkit._cases import Case
from claimkit._other_rounding import DIRECTIONS, can_direct, rounding_toward
from claimkit._terms import DIGITS, GUARD_DIGITS, Arithmetic, Verdict

_STEADY_WITHIN = 1 / 4  # of the violation
_FLOAT_NOISE = 4096 * sys.float_info.epsilon
_FLOAT_INPUT = (2.0**-60, 2.0**-48)  # relative errors that an input rounded to float64 leaves behind


def may_be_rounding(violation: Case) -> bool:
    return not violation.steady and violation.arithmetic not in (Arithmetic.EXACT, Arithmetic.CONDITION)


def stays(violation: Case, again: Sequence[Case | None]) -> bool:
    """Whether `violation` is real: whether it keeps its size in `again`, the same case rounded up and down."""
    others = [case for case in again if case is not None and case.verdict is Verdict.REFUTED]
    if len(others) < len(DIRECTIONS) or not can_direct():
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


def under_each_direction(compute: Callable[[], Any], source: Any, *, doubled: bool) -> list[Any]:
    """What `compute` returns when rounding up and when rounding down; None where it raises.

    mpmath's digits change too, so that two errors cannot agree by chance: they are `doubled`, or a few fewer.
    `source` is the check's function, whose module may have imported `exp` and the like by name.
    """
    digits = 2 * DIGITS + GUARD_DIGITS if doubled else DIGITS + GUARD_DIGITS // 2
    namespace = getattr(getattr(source, "func", source), "__globals__", {})
    results = []
    for direction in DIRECTIONS:
        with rounding_toward(direction, digits=digits, namespace=namespace):
            try:
                results.append(compute())
            except Exception:
                results.append(None)
    return results


def _gap(case: Case) -> Any:
    assert case.sides is not None
    return case.sides[0] - case.sides[1]
