"""A statement with each sum, product, integral and derivative replaced by a closed form, where one is verified."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import sympy

from claimkit._provers.domain import undefined
from claimkit._provers.integrals import closed_integral, open_range, smooth
from claimkit._provers.premises import Premises
from claimkit._provers.signs import REAL, within
from claimkit._provers.sums import closed_product, closed_sum, index_range
from claimkit._provers.trees import BINDERS, INFINITIES, bound, is_definite, is_leaf, outermost, rebuilt

_CLOSERS = {sympy.Sum: closed_sum, sympy.Product: closed_product, sympy.Integral: closed_integral}


def closed(node: Any, given: Sequence[Any]) -> Any:
    """The node in closed form: of the same value where `given` holds, and defined only where the node is."""
    return _closed(node, Premises(tuple(given)))


def computable(node: Any, given: Sequence[Any]) -> Any:
    """With closed forms only for what cannot be computed directly: infinite ranges, poles at an end, derivatives."""
    if is_leaf(node) or not node.has(*BINDERS, sympy.Derivative):
        return node
    if not isinstance(node, (*BINDERS, sympy.Derivative)):
        return rebuilt(node, (computable(each, given) for each in node.args))
    integrals = sum(len(each.limits) for each in node.atoms(sympy.Integral))
    direct = not node.has(sympy.Derivative, *INFINITIES) and (
        not integrals or (integrals == 1 and not undefined(node))
    )
    return node if direct else closed(node, given)


@lru_cache(maxsize=256)
def _closed(node: Any, premises: Premises) -> Any:
    if is_leaf(node) or not node.has(*BINDERS, sympy.Derivative):
        return node
    if isinstance(node, sympy.Derivative):
        return _derivative(node, premises)
    if not isinstance(node, BINDERS):
        return rebuilt(node, (_closed(each, premises) for each in node.args))
    if not is_definite(node):
        return node
    term, index, *ends = outermost(node)
    low, high = (_closed(end, premises) for end in ends)
    if not all(end in INFINITIES or premises.real(end) for end in (low, high)):
        return node
    inside = (open_range if isinstance(node, sympy.Integral) else index_range)(index, low, high, premises)
    value = _CLOSERS[node.func](_closed(term, inside), index, low, high, premises)
    if value is None or not premises.defined(value):
        return bound(node.func, term, (index, low, high))
    return value


def _derivative(node: Any, premises: Premises) -> Any:
    if not premises.defined(node.expr):
        return node
    for x, order in node.variable_count:
        if not (x.is_Symbol and order.is_Integer and within(x, REAL) and smooth(node.expr, x, premises)):
            return node
    # Untidied, because a law that holds in x's range need not hold beyond its end.
    return node.expr.diff(*node.variable_count)
