"""Evidence that holds for all inputs, through sympy.

The domain is what the symbols' assumptions say. Map any other domain onto positive symbols: x = s/(1 + s)
covers (0, 1), and x = 1 + s with a nonnegative s covers x ≥ 1. A statement is proved only if both sides are shown
to be defined on the whole domain, and refuted only at a point where both are.
"""

from collections import Counter
from typing import Any

import mpmath
import sympy

from claimkit._cases import Case
from claimkit._provers.domain import nonnegative, not_real, of_modest_degree, positive, undefined
from claimkit._provers.witnesses import Witness, between_roots, constant_sides, grid, violation
from claimkit._terms import Evidence, Verdict

__all__ = ["identity", "inequality"]

_WITNESS_TRIALS = 400
_SPOT_CHECKS = 4  # of what sympy has proved
_DERIVATIVES = 4
_INFINITIES = (sympy.oo, -sympy.oo)
_NARROW = "narrow the domain by assumptions or a substitution, such as x = 1 + s for a positive s"


def identity(left: Any, right: Any, /, **instance: Any) -> Case:
    """left = right, for expressions or matrices."""
    left, right = _expression(left), _expression(right)
    entries = _entries(left, right)
    unproved = [pair for pair in entries if not _cancels(pair[0] - pair[1])]
    # A witness is much cheaper than a failed simplification, so look for it first.
    witness = next(filter(None, (_witness(*pair, equality=True) for pair in unproved)), None)
    reason = ""
    if witness is None:
        if doubt := next(filter(None, (undefined(side) for pair in entries for side in pair)), ""):
            reason = f"a side may be undefined: {doubt}; multiply out, or {_NARROW}"
        elif (rest := next((a - b for a, b in unproved if not _simplifies(a - b)), None)) is not None:
            reason = (
                f"sympy cannot reduce {_abridged(rest)} to zero, and no point tried refutes it; "
                "give the symbols their assumptions, or split it into smaller identities"
            )
    return _case(witness, reason, left, "=", right, instance)


def inequality(left: Any, right: Any, /, *, along: sympy.Symbol | None = None, **instance: Any) -> Case:
    """left ≤ right, proved by the signs of the factors or coefficients of right − left.

    With `along`, a positive symbol, it may also be proved by showing that right − left starts at zero or above
    and does not decrease in that symbol, which removes logarithms and exponentials. An integer `along` is taken
    through the real numbers between its values.
    """
    left, right = _expression(left), _expression(right)
    if left.is_Matrix or right.is_Matrix:
        raise TypeError("inequality compares numbers; for matrices compare entries, or a quadratic form")
    if along is not None and not (isinstance(along, sympy.Symbol) and along.is_nonnegative):
        raise ValueError(f"along must be a positive or nonnegative symbol, got {along}")
    if along is not None:
        _require_distinct_names(_symbols(left, right) | {along})
    gap, reason = right - left, ""
    if doubt := undefined(left) or undefined(right):
        reason = f"a side may be undefined: {doubt}; multiply out, or {_NARROW}"
    elif doubt := not_real(left) or not_real(right):
        reason = f"a side may not be real: {doubt}; declare symbols real or positive, or {_NARROW}"
    elif not nonnegative(gap):
        reason = _stuck(gap, along)
    if reason:
        witness = _witness(left, right, equality=False)
    else:
        witness = violation(left, right, grid(_symbols(left, right), _SPOT_CHECKS), equality=False)
    return _case(witness, reason, left, "≤", right, instance)


def _expression(value: Any) -> Any:
    expression = sympy.sympify(value, strict=not isinstance(value, sympy.MatrixBase))
    if isinstance(expression, sympy.Poly):
        expression = expression.as_expr()
    if not isinstance(expression, sympy.Expr | sympy.MatrixBase):
        raise TypeError(f"a side must be a sympy expression, a matrix or an exact number; got {value!r}")
    if expression.has(sympy.nan, sympy.zoo):
        raise ArithmeticError(f"a side of the comparison is NaN: {expression}")
    if expression.has(sympy.Float):
        raise TypeError(f"{expression} holds a float; write constants as sympy.Rational")
    return expression


def _entries(left: Any, right: Any) -> list[tuple[Any, Any]]:
    shapes = [side.shape if side.is_Matrix else () for side in (left, right)]
    if shapes[0] != shapes[1] or 0 in shapes[0]:
        raise ValueError(f"cannot compare shapes {shapes[0]} and {shapes[1]}")
    if isinstance(left, sympy.MatrixBase) or isinstance(right, sympy.MatrixBase):
        return list(zip(sympy.Matrix(left), sympy.Matrix(right), strict=True))
    return [(left, right)]


def _symbols(left: Any, right: Any) -> set[Any]:
    return set(left.free_symbols | right.free_symbols)


def _cancels(gap: Any) -> bool:
    if gap.is_Matrix:
        return bool(gap.doit().expand().doit().is_ZeroMatrix)
    expanded = sympy.expand(gap)
    return bool(
        expanded == 0 or (gap.is_commutative and of_modest_degree(expanded) and sympy.cancel(gap) == 0)
    )


def _simplifies(gap: Any) -> bool:
    return not gap.is_Matrix and of_modest_degree(sympy.expand(gap)) and bool(sympy.simplify(gap) == 0)


def _require_distinct_names(symbols: set[Any]) -> None:
    names = Counter(symbol.name for symbol in symbols if type(symbol) is sympy.Symbol)
    if twice := sorted(name for name, count in names.items() if count > 1):
        raise ValueError(f"two symbols with different assumptions are both named {twice[0]}; declare it once")


def _witness(left: Any, right: Any, *, equality: bool) -> Witness | None:
    symbols = _symbols(left, right)
    _require_distinct_names(symbols)
    if left.is_Matrix or not (left.is_commutative and right.is_commutative):
        return None
    if left in _INFINITIES or right in _INFINITIES:
        return _against_infinity(left, right, equality=equality)
    return violation(left, right, grid(symbols, _WITNESS_TRIALS), equality=equality) or violation(
        left, right, between_roots(right - left, symbols), equality=equality
    )


def _against_infinity(left: Any, right: Any, *, equality: bool) -> Witness | None:
    """A divergent integral is neither equal to a finite side nor below it."""
    finite = right if left in _INFINITIES else left
    if not (equality or left == sympy.oo or right == -sympy.oo):
        return None
    found = violation(finite, finite - 1, grid(finite.free_symbols, _WITNESS_TRIALS), equality=False)
    if found is None:
        return None
    first, second = (found.sides[0] if side is finite else mpmath.mpf(float(side)) for side in (left, right))
    return Witness(found.point, (first, second), mpmath.inf)


def _stuck(gap: Any, along: sympy.Symbol | None) -> str:
    """Where the proof by growth from zero stops; empty if it goes through."""
    if along is None:
        return (
            f"the sign of {_abridged(gap)} does not show in its factors or coefficients, and no point tried "
            "refutes it; try along= a positive symbol, or `certify` on a bounded range"
        )
    advice = "; try another symbol, a substitution, or `certify` on a bounded range"
    if not along.is_positive and not _nonnegative_constant(gap.subs(along, 0)):
        return f"right − left is not shown to be nonnegative at {along} = 0{advice}"
    # The argument needs every real value, whatever else the symbol's assumptions say.
    inside = sympy.Dummy(along.name, positive=True)
    gap = gap.subs(along, inside)
    if not _smooth(gap, inside):
        return f"right − left may have a pole, a kink or a jump at a real {along} > 0{advice}"
    for order in range(_DERIVATIVES):
        start = _start(gap, inside)
        if start is None or not _nonnegative_constant(start):
            what = f"derivative {order} of right − left" if order else "right − left"
            return f"{what} is not shown to start at zero or above as {along} → 0{advice}"
        gap = sympy.diff(gap, inside)
        if nonnegative(gap):
            return ""
    return f"none of the first {_DERIVATIVES} derivatives in {along} shows its sign{advice}"


def _nonnegative_constant(value: Any) -> bool:
    if undefined(value):
        return False
    return nonnegative(value) or (
        of_modest_degree(sympy.expand(value)) and nonnegative(sympy.simplify(value))
    )


def _smooth(node: Any, along: Any) -> bool:
    """Whether it is real and has every derivative for along > 0."""
    if node == along or not node.has(along):
        return not not_real(node)
    if not (node.is_Add or node.is_Mul or node.is_Pow or isinstance(node, sympy.exp | sympy.log)):
        return False
    if not all(_smooth(each, along) for each in node.args):
        return False
    if node.is_Pow and node.exp.is_integer:
        return not undefined(node)
    return positive(node.args[0]) if node.is_Pow or isinstance(node, sympy.log) else True


def _start(gap: Any, along: Any) -> Any:
    """The limit at zero of a smooth gap, if it is one that holds for every value of the other symbols."""
    closed = sympy.Dummy(nonnegative=True)
    if not undefined(gap.xreplace({along: closed})):
        return gap.subs(along, 0)  # it is continuous there
    # Sympy's limits hold for most values of a parameter, not for all, so each is taken without parameters.
    parts: dict[Any, Any] = {}
    for term in sympy.Add.make_args(gap if gap.free_symbols == {along} else sympy.expand(gap)):
        factor, varying = term.as_independent(*term.free_symbols - {along}, as_Add=False)[::-1]
        if factor.has(along):
            factor, varying = term, sympy.S.One
        parts[factor] = parts.get(factor, 0) + varying
    if any(undefined(factor.xreplace({along: closed})) for factor in parts):
        return None
    try:
        limits = {factor: sympy.limit(varying, along, 0, "+") for factor, varying in parts.items()}
    except (NotImplementedError, sympy.PoleError):
        return None
    if any(map(undefined, limits.values())):
        return None
    return sympy.Add(*(factor.subs(along, 0) * limit for factor, limit in limits.items()))


def _case(
    witness: Witness | None, reason: str, left: Any, relation: str, right: Any, instance: dict[str, Any]
) -> Case:
    if witness:
        instance = {**instance, **witness.point, "off by": sympy.Float(witness.off_by, 6)}
    return Case(
        verdict=Verdict.REFUTED if witness else Verdict.INCONCLUSIVE if reason else Verdict.SUPPORTED,
        evidence=Evidence.SYMBOLIC,
        method="sympy",
        left=_abridged(left),
        relation=relation,
        right=_abridged(right),
        instance=instance,
        sides=witness.sides if witness else None if left.is_Matrix else constant_sides(left, right),
        reason="" if witness else reason,
    )


def _abridged(expression: Any) -> str:
    text = str(expression)
    return text if len(text) <= 200 else text[:200] + "…"
