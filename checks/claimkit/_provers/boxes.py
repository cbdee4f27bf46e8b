"""An open box whose closure covers a statement's domain, and points at which to sample it."""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random
from typing import Any

import flint
import sympy

from claimkit._provers.domain import not_real, undefined
from claimkit._provers.values import NoValue, Values
from claimkit._provers.witnesses import Point

_SHARES = [sympy.Rational(k, 97) for k in (43, 5, 17, 31, 59, 74, 91)]
_EDGES = [sympy.Rational(1, 10**k) for k in (3, 12)]
_SAMPLES = 40

Box = dict[Any, tuple[Any, Any]]


def less(first: Any, second: Any) -> bool:
    """Whether one constant is certainly below another; either may be infinite."""
    if first.is_infinite or second.is_infinite:
        return bool(first != second and (first == -sympy.oo or second == sympy.oo))
    with flint.ctx.workprec(256):
        try:
            return bool(Values({}).real(second - first) > 0)
        except NoValue:
            return False


def variable(name: str, low: Any, high: Any) -> Any:
    """A real variable whose assumptions hold between low and high."""
    sign = {"positive": True} if low.is_nonnegative else {"negative": True} if high.is_nonpositive else {}
    return sympy.Dummy(name, real=True, **sign)


def conditions(box: Box) -> list[Any]:
    pairs = [pair for x, (low, high) in box.items() for pair in ((low, x), (x, high))]
    return [sympy.Lt(*pair, evaluate=False) for pair in pairs if not any(end.is_infinite for end in pair)]


def cover(symbols: set[Any], given: Sequence[Any]) -> tuple[Box, dict[Any, Any]]:
    """The box, and each symbol in terms of its variables. A hypothesis that bounds no symbol is dropped."""
    relations = [each for hypothesis in given for each in sympy.And.make_args(hypothesis)]
    slacks = [slack for each in relations for slack in _slacks(each) if slack.free_symbols <= symbols]
    box: Box = {}
    images: dict[Any, Any] = {}
    for symbol in sorted(symbols, key=str):
        low = (
            sympy.Integer(int(bool(symbol.is_integer and symbol.is_positive)))
            if symbol.is_nonnegative
            else None
        )
        ends = [-sympy.oo if low is None else low, sympy.S.Zero if symbol.is_nonpositive else sympy.oo]
        for is_upper, bound in _bounds(symbol, slacks, set(images)):
            old = ends[is_upper]
            if not bound.is_number or (
                old.is_number and (less(bound, old) if is_upper else less(old, bound))
            ):
                ends[is_upper] = bound
        low, high = (end.xreplace(images) for end in ends)
        if low.is_number and high.is_number:
            if low == high:
                images[symbol] = low
                continue
            if not less(low, high):
                low, high = -sympy.oo, sympy.oo
            images[symbol] = variable(symbol.name, low, high)
            box[images[symbol]] = (low, high)
            continue
        step = sympy.Dummy(f"{symbol.name}'", positive=True)
        bounded = not (low.is_infinite or high.is_infinite)
        box[step] = (sympy.S.Zero, sympy.S.One if bounded else sympy.oo)
        images[symbol] = (
            low + (high - low) * step if bounded else high - step if low.is_infinite else low + step
        )
    return box, images


def _slacks(relation: Any) -> list[Any]:
    """Terms that the relation makes nonnegative."""
    if not hasattr(relation, "lts"):
        return []
    if isinstance(relation.lts, sympy.Abs):
        return [relation.gts - sign * relation.lts.args[0] for sign in (1, -1)]
    return [relation.gts - relation.lts]


def _bounds(symbol: Any, slacks: list[Any], earlier: set[Any]) -> Iterator[tuple[bool, Any]]:
    for slack in slacks:
        line = slack.as_poly(symbol) if slack.free_symbols - earlier == {symbol} else None
        if line is None or line.degree() != 1:
            continue
        slope, rest = line.all_coeffs()
        bound = -rest / slope
        continuous = bound.is_number or bound.is_rational_function()
        if (
            continuous
            and (slope.is_positive or slope.is_negative)
            and not (undefined(bound) or not_real(bound))
        ):
            yield bool(slope.is_negative), bound


def samples(box: Box) -> list[Point]:
    shares = [*_SHARES, *_EDGES, *(1 - edge for edge in _EDGES)]
    choices = [[_inside(*ends, share) for share in shares] for ends in box.values()]
    random = Random(0)
    points = product(*choices) if len(box) <= 1 else (map(random.choice, choices) for _ in range(_SAMPLES))
    return [dict(zip(box, point, strict=True)) for point in points]


def _inside(low: Any, high: Any, share: Any) -> Any:
    if low.is_infinite and high.is_infinite:
        return 1 / (1 - share) - 1 / share
    if low.is_infinite or high.is_infinite:
        return high - share / (1 - share) if low.is_infinite else low + share / (1 - share)
    return low + (high - low) * share
