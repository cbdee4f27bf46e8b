"""Exact points of the domain at which a symbolic statement fails."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise, product
from random import Random
from typing import Any

import flint
import mpmath
import sympy
from sympy.core.function import Application

from claimkit._provers.normal_forms import of_modest_degree
from claimkit._provers.rewriting import tidied
from claimkit._provers.signs import REAL, signs, within
from claimkit._provers.trees import BINDERS
from claimkit._provers.unknowns import ordinary
from claimkit._provers.values import NoValue, Values, midpoint

_MAGNITUDES = [sympy.Rational(*pair) for pair in ((1, 1), (1, 2), (2, 1), (1, 7), (9, 1))]
_EXTREMES = [sympy.Integer(10) ** power for power in (-2, 2, -5, 5)]
_TRIAL_VALUES = [*_MAGNITUDES, *_EXTREMES, sympy.S.Zero, *(-value for value in _MAGNITUDES)]
_TRIAL_INTEGERS = [sympy.Integer(value) for value in (3, 4, 5, 6, 7, -3)]
_TRIAL_OTHERS = [sympy.sqrt(2), sympy.pi, -sympy.pi, sympy.I, -sympy.I]
BITS = 512
_SLICES = 8
_DEGREE_LIMIT = 24

Point = dict[Any, Any]


@dataclass(frozen=True)
class Witness:
    point: Point
    sides: tuple[Any, Any] | None
    off_by: Any


def violation(left: Any, right: Any, points: Iterable[Point], *, equality: bool) -> Witness | None:
    """The first of `points` at which both sides have a value and the statement certainly fails."""
    with flint.ctx.workprec(BITS):
        for point in points:
            value = Values(point)
            try:
                gap = flint.acb(value.gap(left, right))
                if gap.contains(0) if equality else not gap.real < 0:
                    continue
                sides = [value(side) if equality else value.real(side) for side in (left, right)]
            except NoValue:
                continue
            off_by = midpoint(abs(gap))
            if all(side.imag.is_zero() for side in sides):
                return Witness(point, (midpoint(sides[0].real), midpoint(sides[1].real)), off_by)
            return Witness(point, (off_by, mpmath.mpf(0)), off_by)
    return None


def satisfies(point: Point, conditions: Iterable[Any]) -> bool:
    """Whether the point is in the symbols' domain, and each condition certainly holds there."""
    with flint.ctx.workprec(BITS):
        try:
            return all(admits(*pair) for pair in point.items()) and all(map(Values(point).holds, conditions))
        except NoValue:
            return False


def counterexample(conclusion: Any, point: Point) -> Witness | None:
    """A witness at the point, if the conclusion certainly fails there."""
    with flint.ctx.workprec(BITS):
        value = Values(point)
        try:
            if value.holds(conclusion):
                return None
            if not conclusion.is_Relational:
                return Witness(point, None, None)
            sides = (conclusion.lts, conclusion.gts) if hasattr(conclusion, "lts") else conclusion.args
            first, second = map(value.real, sides)
        except NoValue:
            return None
        return Witness(point, (midpoint(first), midpoint(second)), midpoint(abs(first - second)))


def constant_sides(left: Any, right: Any) -> tuple[Any, Any] | None:
    """Both sides, if they are real numbers."""
    if not (left.is_number and right.is_number):
        return None
    with flint.ctx.workprec(BITS):
        try:
            return midpoint(Values({}).real(left)), midpoint(Values({}).real(right))
        except NoValue:
            return None


def grid(symbols: Iterable[Any], trials: int) -> Iterator[Point]:
    """Every combination of the trial values, or a fixed sample of them."""
    symbols = sorted(symbols, key=str)
    choices = [_trial_values(symbol) for symbol in symbols]
    points: Iterable[Any] = list(islice(product(*choices), trials + 1))
    if len(list(points)) > trials:
        shuffle = Random(0)
        points = (map(shuffle.choice, choices) for _ in range(trials))
    return (dict(zip(symbols, point, strict=True)) for point in points)


def between_roots(gap: Any, symbols: set[Any]) -> Iterator[Point]:
    """For a rational function, a point in each stretch of one sign, on a few lines through the domain."""
    gap = tidied(gap)
    polynomial = not gap.has(Application, *BINDERS) and gap.is_rational_function() and of_modest_degree(gap)
    if not (polynomial and all(each.is_Symbol for each in symbols)):
        return
    for symbol in sorted(gap.free_symbols, key=str):
        for others in islice(grid(symbols - {symbol}, _SLICES**2), _SLICES):
            numerator, denominator = gap.xreplace(others).as_numer_denom()
            line = (numerator * denominator * symbol).as_poly(symbol)
            if (
                line is None
                or not (line.domain.is_ZZ or line.domain.is_QQ)
                or not 0 < line.degree() < _DEGREE_LIMIT
            ):
                continue
            roots = sorted(sum(ends) / 2 for ends, _ in line.intervals(eps=sympy.Rational(1, 10**30)))
            for low, high in pairwise([2 * roots[0] - 4, *roots, 2 * roots[-1] + 4]):
                middle = (low + high) / 2
                for value in (
                    sympy.floor(middle),
                    sympy.ceiling(middle),
                    middle.limit_denominator(10**6),
                    middle,
                ):
                    if admits(symbol, value):
                        yield {**others, symbol: value}


@lru_cache(maxsize=1024)
def _trial_values(symbol: Any) -> list[Any]:
    if not symbol.is_Symbol:
        return []
    values = _TRIAL_VALUES + _TRIAL_INTEGERS * bool(ordinary(symbol).is_integer)
    # A symbol with no assumptions was probably meant to be real, so only one that cannot be gets complex values.
    return [value for value in values if admits(symbol, value)] or [
        value for value in _TRIAL_OTHERS if admits(symbol, value)
    ]


def admits(symbol: sympy.Symbol, value: Any) -> bool:
    """Whether a constant lies in the symbol's declared range."""
    facts = ordinary(symbol).assumptions0
    if facts.get("real") and not within(value, signs(symbol) or REAL):
        return False
    return all(getattr(value, f"is_{fact}") == truth for fact, truth in facts.items())
