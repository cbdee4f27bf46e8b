"""Hiding the symbols' assumptions from sympy, so that it cannot rewrite a statement by signs that it gets wrong."""

from typing import Any

import sympy

from claimkit._provers.signs import NEGATIVE, POSITIVE, REAL, assumptions, signs, whole
from claimkit._provers.trees import INFINITIES, bound, is_definite, is_leaf, outermost, rebuilt
from claimkit._provers.unknowns import Declared


def shielded(node: Any, indices: dict[Any, Any] | None = None, depth: int = 1) -> Any:
    """The same expression in `Declared` symbols.

    An index takes its range from its two ends, whatever was declared: Σₖ₌₋ₙⁿ k is not positive.
    """
    indices = indices or {}
    if node.is_Symbol:
        return indices.get(node, node if isinstance(node, Declared) else Declared(node))
    if is_leaf(node):
        return node
    if not is_definite(node):
        return rebuilt(node, (shielded(each, indices, depth) for each in node.args))
    term, index, *ends = outermost(node)
    low, high = (shielded(end, indices, depth + 1) for end in ends)
    ranging = Declared(
        sympy.Symbol(index.name, **_between(low, high, node.func is not sympy.Integral)), depth
    )
    return bound(node.func, shielded(term, {**indices, index: ranging}, depth + 1), (ranging, low, high))


def _between(low: Any, high: Any, discrete: bool) -> dict[str, bool]:
    """The assumptions that hold all through a range. A reversed sum runs from high + 1 to low − 1."""
    if discrete and not all(end in INFINITIES or whole(end) for end in (low, high)):
        return {}
    least, most = _span(low, high + int(discrete)), _span(low - int(discrete), high)
    if least is None or most is None:
        return {}
    possible = frozenset(sign for sign in REAL if min(least) <= sign <= max(most)) or REAL
    return assumptions(possible) | ({"integer": True} if discrete else {})


def _span(*ends: Any) -> frozenset[int] | None:
    found = [POSITIVE if end == sympy.oo else NEGATIVE if end == -sympy.oo else signs(end) for end in ends]
    return None if None in found else frozenset().union(*filter(None, found))
