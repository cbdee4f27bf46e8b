"""Showing that a planned value is the least that its conditions allow.

A condition's load is what it uses over what it may use. Loads are computed at 50 digits from the plan's floats.
"""

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

from mpmath import mpf

from claimkit import Case, Control, at_most

Setting = dict[str, Any]

ONE_OFF = (
    Control("fewer", "Plans one sample fewer, or one fewer in a billion.", shift=-1),
    Control("more", "Plans one sample more, or one more in a billion.", shift=1),
)


def settings(**choices: tuple[Any, ...]) -> Iterator[Setting]:
    """Every combination. None leaves the argument to its default."""
    for values in product(*choices.values()):
        yield {name: value for name, value in zip(choices, values, strict=True) if value is not None}


def numbers(setting: Setting, *names: str) -> list[Any]:
    """Those arguments as mpmath numbers; one that was left out is 1."""
    return [mpf(setting.get(name, 1)) for name in names]


def over(needed: Any, count: int) -> Any:
    """The load of a condition `count ≥ needed`."""
    return needed / count


def shifted(samples: int, shift: int) -> int:
    return samples + shift * max(1, samples // 10**9)


class Tolerance:
    """What a plan that was computed in float64 may be off by: the power of 2 just under 10 to the power −`digits`."""

    def __init__(self, digits: int) -> None:
        self._share = mpf(2) ** -math.ceil(digits * math.log2(10))

    def agrees(self, found: Any, expected: Any, what: str, setting: Setting) -> Case:
        return at_most(abs(mpf(found) / expected - 1), self._share, what=what, **setting)

    def least(self, count: int, load: Callable[[int], Any], what: str, setting: Setting) -> Iterator[Case]:
        """`count` bears the load, and one fewer would not."""
        yield at_most(1, count, what=f"{what} is positive", **setting)
        yield at_most(load(count), 1 + self._share, what=f"{what} suffices", **setting)
        if count > 1:
            yield at_most(1 - self._share, load(count - 1), what=f"{what} is least", **setting)
