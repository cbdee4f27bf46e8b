"""Proofs that a gap is nonnegative because it starts so at zero, and then does not fall along one symbol."""

from typing import Any

import sympy

from claimkit._provers.algebra import is_zero, nonnegative, positive, sign
from claimkit._provers.domain import not_real, undefined
from claimkit._provers.limits import limit
from claimkit._provers.rewriting import tidied
from claimkit._provers.signs import POSITIVE, within
from claimkit._provers.sizes import is_small
from claimkit._provers.trees import substituted
from claimkit._provers.unknowns import fresh
from claimkit._provers.work import attempt

_DERIVATIVES = 4


def growth_doubt(gap: Any, along: Any) -> str:
    """Where the proof stops, for a gap that is defined and real; empty if it goes through."""
    advice = "; try another symbol, a substitution, or `certify` on a bounded range"
    if not within(along, POSITIVE) and not _nonnegative(substituted(gap, {along: sympy.S.Zero})):
        return f"right − left is not shown to be nonnegative at {along} = 0{advice}"
    # The argument needs every real value, whatever else the symbol's range says.
    inside = fresh(along.name, positive=True)
    gap = tidied(gap, {along: inside})
    if not _smooth(gap, inside):
        return f"right − left may have a pole, a kink or a jump at a real {along} > 0{advice}"
    for order in range(_DERIVATIVES):
        start = _start(gap, inside)
        if start is None or not _nonnegative(start):
            what = f"derivative {order} of right − left" if order else "right − left"
            return f"{what} is not shown to start at zero or above as {along} → 0{advice}"
        if (gap := attempt(sympy.diff, gap, inside, metered=not is_small(gap))) is None:
            break
        if nonnegative(gap):
            return ""
    return f"none of the first {_DERIVATIVES} derivatives in {along} shows its sign{advice}"


def _nonnegative(value: Any) -> bool:
    return not undefined(value) and (nonnegative(value) or is_zero(value))


def _smooth(node: Any, along: Any) -> bool:
    """Whether it is real and has every derivative for along > 0."""
    if node == along or not node.has(along):
        return not not_real(node)
    if not (node.is_Add or node.is_Mul or node.is_Pow or isinstance(node, sympy.exp | sympy.log)):
        return False
    if not all(_smooth(each, along) for each in node.args):
        return False
    if node.is_Pow and node.exp.is_Integer:
        return not undefined(node)
    return positive(node.args[0]) if node.is_Pow or isinstance(node, sympy.log) else True


def _start(gap: Any, along: Any) -> Any:
    """The limit at zero of a smooth gap, if it is one that holds for every value of the other symbols."""
    if not undefined(substituted(gap, {along: fresh(along.name, nonnegative=True)})):
        return tidied(gap, {along: sympy.S.Zero})  # it is continuous there
    return attempt(lambda: limit(gap, along, sympy.S.Zero, sign, from_below=False))
