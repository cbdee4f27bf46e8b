"""Changing the parts of an expression without letting sympy evaluate it."""

from collections.abc import Iterable, Mapping
from typing import Any

import sympy
from sympy.core.function import Application, AppliedUndef
from sympy.core.relational import Relational

BINDERS = (sympy.Sum, sympy.Product, sympy.Integral)
INFINITIES = (sympy.oo, -sympy.oo)
_EVALUATING = (sympy.Add, sympy.Mul, sympy.Pow, Application, Relational)


def is_leaf(node: Any) -> bool:
    return not node.args or node.is_Matrix or isinstance(node, sympy.CRootOf | sympy.IndexedBase)


def rebuilt(node: Any, parts: Iterable[Any]) -> Any:
    """The same operation on other parts."""
    parts = tuple(parts)
    if parts == node.args:
        return node
    if isinstance(node, BINDERS):
        return bound(node.func, *parts)
    if isinstance(node, _EVALUATING) and not isinstance(node, AppliedUndef):
        return node.func(*parts, evaluate=False)
    return node.func(*parts)


def substituted(node: Any, images: Mapping[Any, Any]) -> Any:
    if node in images:
        return images[node]
    return node if is_leaf(node) else rebuilt(node, (substituted(each, images) for each in node.args))


def bound(kind: Any, term: Any, *ranges: Any) -> Any:
    """A sum, a product or an integral over these ranges, built without letting sympy rewrite its term."""
    node = sympy.Expr.__new__(kind, term, *(sympy.Tuple(*each) for each in ranges))
    node.is_commutative = term.is_commutative
    return node


def is_definite(node: Any) -> bool:
    """Whether it is a sum, a product or an integral of numbers, with both ends of each range."""
    return (
        isinstance(node, BINDERS)
        and bool(node.function.is_commutative)
        and all(len(each) == 3 and each[0].is_Symbol for each in node.limits)
    )


def outermost(node: Any) -> tuple[Any, Any, Any, Any]:
    """The term, the index and the two ends. The term holds the inner ranges, if there are any."""
    term, *inner, (index, low, high) = node.args
    return bound(node.func, term, *inner) if inner else term, index, low, high
