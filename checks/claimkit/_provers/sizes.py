"""Which terms are small enough to prove without counting the work, since counting doubles the time."""

import math
from functools import lru_cache
from typing import Any

import sympy

from claimkit._provers.trees import BINDERS

_TERM_LIMIT = 5_000
_NODE_LIMIT = 2_000
_EXPONENT_LIMIT = 200
_TOO_MANY = (_TERM_LIMIT + 1,) * 2


def is_small(node: Any) -> bool:
    return _nodes(node) <= _NODE_LIMIT and max(_terms(node)) <= _TERM_LIMIT


@lru_cache(maxsize=16384)
def _nodes(node: Any) -> int:
    return 1 + sum(map(_nodes, node.args))


@lru_cache(maxsize=16384)
def _terms(node: Any) -> tuple[int, int]:
    """At most how many terms its numerator and its denominator have, once multiplied out."""
    parts = list(map(_terms, node.args))
    if isinstance(node, (*BINDERS, sympy.Derivative)) or any(max(each) > _TERM_LIMIT for each in parts):
        return _TOO_MANY
    below = math.prod(denominator for _, denominator in parts)
    if isinstance(node, sympy.Add):
        return sum(numerator * below // denominator for numerator, denominator in parts), below
    if isinstance(node, sympy.Mul | sympy.Trace | sympy.Transpose):
        return math.prod(numerator for numerator, _ in parts), below
    if isinstance(node, sympy.Pow | sympy.MatPow | sympy.exp):
        numbers = [abs(each.p) // each.q + 1 for each in node.exp.atoms(sympy.Rational)]
        if max(numbers, default=0) > _EXPONENT_LIMIT:
            return _TOO_MANY
        if node.exp.is_Rational and not isinstance(node, sympy.exp):
            power = math.ceil(abs(node.exp))
            above, below = (_of_power(each, power, bool(node.is_commutative)) for each in parts[0])
            return (above, below) if node.exp.p > 0 else (below, above)
    return 1, 1


def _of_power(terms: int, power: int, commutes: bool) -> int:
    # A high power of one term is counted too, as its coefficient grows long.
    return max(math.comb(terms + power - 1, power) if commutes else terms**power, power // 8)
