"""An open box whose closure covers a statement's domain, and points at which to sample it."""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random
from typing import Any

import flint
import sympy

from claimkit._provers.domain import not_real, undefined
from claimkit._provers.normal_forms import of_modest_degree
from claimkit._provers.rewriting import tidied
from claimkit._provers.signs import NEGATIVE, NONNEGATIVE, NONPOSITIVE, POSITIVE, whole, within
from claimkit._provers.trees import BINDERS, INFINITIES
from claimkit._provers.unknowns import fresh
from claimkit._provers.values import NoValue, Values
from claimkit._provers.witnesses import Point

_SHARES = [sympy.Rational(k, 97) for k in (43, 5, 17, 31, 59, 74, 91)]
_EDGES = [sympy.Rational(1, 10**k) for k in (3, 12)]
_SAMPLES = 40
_UNTRUSTED = (*BINDERS, sympy.Mod, sympy.Piecewise)  # which sympy rewrites as it collects terms

Box = dict[Any, tuple[Any, Any]]


def less(first: Any, second: Any) -> bool:
    """Whether one constant is certainly below another; either may be infinite."""
    if first in INFINITIES or second in INFINITIES:
        return bool(first != second and (first == -sympy.oo or second == sympy.oo))
    with flint.ctx.workprec(256):
        try:
            return bool(Values({}).real(second - first) > 0)
        except NoValue:
            return False


def variable(name: str, low: Any, high: Any) -> Any:
    """A real variable whose assumptions hold between low and high."""
    if within(low, NONNEGATIVE):
        return fresh(name, positive=True)
    return fresh(name, negative=True) if within(high, NONPOSITIVE) else fresh(name, real=True)


def conditions(box: Box) -> list[Any]:
    pairs = [pair for x, (low, high) in box.items() for pair in ((low, x), (x, high))]
    return [sympy.Lt(*pair, evaluate=False) for pair in pairs if not any(end in INFINITIES for end in pair)]


def cover(symbols: set[Any], given: Sequence[Any]) -> tuple[Box, dict[Any, Any]]:
    """The box, and each symbol in terms of its variables. A hypothesis that bounds no symbol is dropped."""
    relations = [each for hypothesis in given for each in sympy.And.make_args(hypothesis)]
    slacks = [tidied(slack) for each in relations for slack in _slacks(each) if slack.free_symbols <= symbols]
    box: Box = {}
    images: dict[Any, Any] = {}
    for symbol in sorted(symbols, key=str):
        low = (
            sympy.Integer(int(whole(symbol) and within(symbol, POSITIVE)))
            if within(symbol, NONNEGATIVE)
            else None
        )
        ends = [-sympy.oo if low is None else low, sympy.S.Zero if within(symbol, NONPOSITIVE) else sympy.oo]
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
        step = fresh(f"{symbol.name}'", positive=True)
        bounded = not (low in INFINITIES or high in INFINITIES)
        box[step] = (sympy.S.Zero, sympy.S.One if bounded else sympy.oo)
        images[symbol] = (
            low + (high - low) * step if bounded else high - step if low in INFINITIES else low + step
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
        usable = slack.free_symbols - earlier == {symbol} and of_modest_degree(slack)
        line = slack.as_poly(symbol) if usable and not slack.has(*_UNTRUSTED) else None
        if line is None or line.degree() != 1:
            continue
        slope, rest = line.all_coeffs()
        bound = -rest / slope
        continuous = bound.is_number or bound.is_rational_function()
        if (
            continuous
            and (within(slope, POSITIVE) or within(slope, NEGATIVE))
            and not (undefined(bound) or not_real(bound))
        ):
            yield within(slope, NEGATIVE), bound


def samples(box: Box) -> list[Point]:
    shares = [*_SHARES, *_EDGES, *(1 - edge for edge in _EDGES)]
    choices = [[_inside(*ends, share) for share in shares] for ends in box.values()]
    random = Random(0)
    points = product(*choices) if len(box) <= 1 else (map(random.choice, choices) for _ in range(_SAMPLES))
    return [dict(zip(box, point, strict=True)) for point in points]


def _inside(low: Any, high: Any, share: Any) -> Any:
    if low in INFINITIES and high in INFINITIES:
        return 1 / (1 - share) - 1 / share
    if low in INFINITIES or high in INFINITIES:
        return high - share / (1 - share) if low in INFINITIES else low + share / (1 - share)
    return low + (high - low) * share
