"""Closed forms of integrals, from an antiderivative that is verified by differentiation on the whole range."""

from itertools import pairwise
from typing import Any

import sympy

from claimkit._provers.boxes import less
from claimkit._provers.hints import guesses
from claimkit._provers.limits import limit
from claimkit._provers.premises import Premises
from claimkit._provers.rewriting import tidied
from claimkit._provers.trees import INFINITIES, substituted
from claimkit._provers.values import rational_bounds

_ENTIRE = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.erf, sympy.erfc)
_ON_REALS = (sympy.atan, sympy.tanh, sympy.asinh)
_ON_AN_INTERVAL = (sympy.asin, sympy.acos, sympy.atanh)
_KINKS = (sympy.Abs, sympy.Max, sympy.Min)
_PIECE_LIMIT = 8


def smooth(node: Any, x: Any, premises: Premises) -> bool:
    """Whether a term that is defined has every derivative in x, wherever the premises hold."""
    if node == x or not node.has(x):
        return True
    if not all(smooth(each, x, premises) for each in node.args):
        return False
    if node.is_Add or node.is_Mul or isinstance(node, _ENTIRE):
        return True
    if node.is_Pow and node.exp.is_Integer:
        return True
    if node.is_Pow or (isinstance(node, sympy.log) and len(node.args) == 1):
        return premises.positive(node.args[0])
    if isinstance(node, _ON_AN_INTERVAL):
        return premises.positive(1 - node.args[0] ** 2)
    return isinstance(node, (*_ON_REALS, sympy.tan, sympy.cot)) and premises.real(node)


def open_range(x: Any, low: Any, high: Any, premises: Premises) -> Premises:
    """The premises, with x strictly between its ends unless the range may run backwards."""
    if not _ordered(low, high, premises):
        return premises
    pairs = [pair for pair in ((low, x), (x, high)) if not any(end in INFINITIES for end in pair)]
    return premises.assuming(*(sympy.Lt(*pair, evaluate=False) for pair in pairs))


def _ordered(low: Any, high: Any, premises: Premises) -> bool:
    if low in INFINITIES or high in INFINITIES:
        return bool(low != sympy.oo and high != -sympy.oo)
    return premises.nonnegative(high - low)


def closed_integral(term: Any, x: Any, low: Any, high: Any, premises: Premises) -> Any:
    if not all(end in INFINITIES or premises.real(end) for end in (low, high)):
        return None
    if not _ordered(low, high, premises) and _ordered(high, low, premises):
        value = closed_integral(term, x, high, low, premises)
        return None if value is None else -value
    inside = open_range(x, low, high, premises)
    if not inside.defined(term):
        return None
    term = tidied(term)
    kinks = [each for each in sympy.postorder_traversal(term) if isinstance(each, _KINKS) and each.has(x)]
    if kinks:
        return _piece_by_piece(term, kinks[0], x, low, high, premises)
    if not (inside.defined(term) and smooth(term, x, inside)):
        return None
    for guess in guesses(sympy.integrate, term, x):
        # Sympy writes log(u) for log|u|.
        flipped = {
            each: sympy.log(-each.args[0])
            for each in guess.atoms(sympy.log)
            if inside.positive(-each.args[0])
        }
        primitive = guess.xreplace(flipped)
        if (
            inside.defined(primitive)
            and smooth(primitive, x, inside)
            and inside.zero(primitive.diff(x) - term)
        ):
            start, end = (_at_end(primitive, x, low, high, upper, premises) for upper in (False, True))
            if start is not None and end is not None:
                return tidied(end - start)
    return None


def _at_end(primitive: Any, x: Any, low: Any, high: Any, upper: bool, premises: Premises) -> Any:
    end = high if upper else low
    if end not in INFINITIES:
        value = substituted(primitive, {x: end})
        # Then each part is continuous up to the end, as only a varying exponent or a branch cut could jump.
        varying = (each.base for each in primitive.atoms(sympy.Pow) if each.exp.has(x))
        if premises.defined(value) and all(premises.positive(substituted(b, {x: end})) for b in varying):
            return value
    if not _ordered(low, high, premises):
        return None
    if not (low in INFINITIES or high in INFINITIES or premises.positive(high - low)):
        return None
    return limit(primitive, x, end, premises.sign, from_below=upper)


def _piece_by_piece(term: Any, kink: Any, x: Any, low: Any, high: Any, premises: Premises) -> Any:
    """Integrate across a kink: cut where sympy puts it, and prove on each piece which branch is taken."""
    first, second = (kink.args[0], -kink.args[0]) if isinstance(kink, sympy.Abs) else kink.args[:2]
    if len(kink.args) > 2 or not (low.is_number and high.is_number):
        return None
    roots = guesses(
        lambda f, x, a, b: sympy.solveset(f, x, sympy.Interval(a, b)), first - second, x, low, high
    )
    cuts = [
        each
        for each in roots
        if each.is_number and rational_bounds(each) and less(low, each) and less(each, high)
    ]
    if len(cuts) >= _PIECE_LIMIT:
        return None
    total = sympy.S.Zero
    # The integrals add up in whatever order the cuts come, as each lies within the range.
    for ends in pairwise([low, *sorted(cuts, key=lambda each: rational_bounds(each) or ()), high]):
        inside = open_range(x, *ends, premises)
        orders = (
            pair
            for pair in ((first, second), (second, first))
            if inside.nonnegative_by_any_route(pair[0] - pair[1])
        )
        if (order := next(orders, None)) is None:
            return None
        branch = order[isinstance(kink, sympy.Min)]
        if (value := closed_integral(substituted(term, {kink: branch}), x, *ends, premises)) is None:
            return None
        total += value
    return total
