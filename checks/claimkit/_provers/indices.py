"""The bound variables of sums, products and integrals.

Sympy believes an index's declared assumptions whatever its range, and so calls Σₖ₌₋ₙⁿ k positive if k was declared so.
"""

from typing import Any

import sympy

_BINDERS = (sympy.Sum, sympy.Product, sympy.Integral)


def true_to_ranges(node: Any) -> Any:
    """With a new variable for each index whose assumptions do not follow from its range."""
    if not node.has(*_BINDERS):
        return node
    if isinstance(node, sympy.MatrixBase):
        return node.applyfunc(true_to_ranges)
    parts = _rebound(node) if isinstance(node, _BINDERS) else node.args
    parts = tuple(map(true_to_ranges, parts))
    if parts == node.args:
        return node
    return node.func(*parts, evaluate=False) if node.is_Relational else node.func(*parts)


def _rebound(node: Any) -> list[Any]:
    parts = list(node.args)
    for at in range(len(parts) - 1, 0, -1):  # outermost first, as inner ranges depend on outer indices
        index, *ends = parts[at]
        if len(ends) != 2 or not index.is_Symbol:
            continue
        fresh = _ranging(index.name, *ends, whole=not isinstance(node, sympy.Integral))
        if any(getattr(fresh, f"is_{fact}") != truth for fact, truth in index.assumptions0.items()):
            parts[: at + 1] = [*(each.subs(index, fresh) for each in parts[:at]), sympy.Tuple(fresh, *ends)]
    return parts


def _ranging(name: str, low: Any, high: Any, *, whole: bool) -> Any:
    ends = (low, high + int(whole))  # a reversed sum runs from high + 1 to low − 1
    facts = {
        "integer": whole and (low.is_integer or (low.is_infinite and (high.is_integer or high.is_infinite))),
        "real": whole or all(end.is_extended_real for end in ends),
        "nonnegative": all(end.is_extended_nonnegative for end in ends),
    }
    # An integral does not depend on the values at its ends.
    facts["positive"] = all(end.is_extended_positive for end in ends) if whole else facts["nonnegative"]
    if whole and not (low.is_extended_real or high.is_extended_real):
        facts["real"] = False
    return sympy.Dummy(name, **{fact: True for fact, holds in facts.items() if holds})
