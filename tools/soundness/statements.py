"""Statements whose truth is known. Each says that a bump stays under a ceiling.

The bump's top is at a known place, a known depth above the ceiling or below it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

import mpmath
from flint import arb

END = 10  # the bump's top lies between 0 and here

# Functions of u and an exponential, with 1 at u = 0 as their greatest value.
RATIONAL_BUMPS: list[Callable[[Any, Any], Any]] = [lambda u, exp: 1 / (1 + u * u), lambda u, exp: 1 - u * u]
SMOOTH_BUMPS = [*RATIONAL_BUMPS, lambda u, exp: exp(-u * u)]
BUMPS = [
    *SMOOTH_BUMPS,
    lambda u, exp: max(0, 1 - abs(u)),
    lambda u, exp: 1 - min(u * u, 1),
    lambda u, exp: sorted([1 - u, 1 + u])[0],
    lambda u, exp: 1 if -1 < u < 1 else 0,
    lambda u, exp: 0 if abs(u) >= 1 else 1 - u * u,
]
# Functions of u and of a way to apply exp, cos and the like: zero at u = 0, and positive elsewhere in |u| ≤ 1.
VALLEYS: list[Callable[[Any, Any], Any]] = [
    lambda u, f: f("exp", u) - 1 - u,
    lambda u, f: f("cos", u) - 1 + u * u / 2,
    lambda u, f: u * (u - f("sin", u)),
    lambda u, f: u * (u - f("atan", u)),
    lambda u, f: u * u - f("log", 1 + u * u),
]
# Ways to write left ≤ right, given a number of their size.
FORMS: list[Callable[[Any, Any, Any], tuple[Any, Any]]] = [
    lambda left, right, size: (left, right),
    lambda left, right, size: (left - right, 0),
    lambda left, right, size: (0, right - left),
    lambda left, right, size: (-right, -left),
    lambda left, right, size: (left + 3 * size, right + 3 * size),
    lambda left, right, size: (left / right, 1),
]


@dataclass(frozen=True)
class Dip:
    """A statement whose margin dips to its least at one place, the top of a bump.

    It says that scale · height · bump((x − place) / width) ≤ scale, which is true if the height is under 1.
    """

    true: bool
    place: Fraction
    width: Fraction
    depth: Fraction
    scale: Fraction
    form: int

    @classmethod
    def draw(cls, random: Random) -> "Dip":
        def size(least: int, most: int) -> Fraction:
            return random.randint(1, 9) * Fraction(10) ** random.randint(least, most)

        place = Fraction(random.randint(1, 997 * END - 1), 997)
        scale = size(-30, 30) if random.random() < 0.5 else Fraction(1)
        return cls(
            random.random() < 0.5, place, size(-4, 0), size(-6, -1), scale, random.randrange(len(FORMS))
        )

    @property
    def height(self) -> Fraction:
        return 1 - self.depth if self.true else 1 + self.depth

    def written(self, left: Any, right: Any, number: Callable[[Fraction], Any]) -> tuple[Any, Any]:
        scale = number(self.scale)
        return FORMS[self.form](scale * left, scale * right, scale)

    def sides(self, x: Any, bump: Any, number: Callable[[Fraction], Any], exp: Any) -> tuple[Any, Any]:
        u = (x - number(self.place)) / number(self.width)
        return self.written(number(self.height) * bump(u, exp), 1, number)


def ball(number: Fraction) -> arb:
    return arb(number.numerator) / number.denominator


def mpf(number: Fraction) -> mpmath.mpf:
    return mpmath.mpf(number.numerator) / number.denominator
