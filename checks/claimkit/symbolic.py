"""Evidence that holds for all inputs, through sympy and z3.

The domain is where the symbols' assumptions and the hypotheses in `given` hold. A statement is proved only if
both sides are shown to be defined on the whole domain, and refuted only at a point where both are.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import mpmath
import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from claimkit._cases import Case
from claimkit._provers import wording
from claimkit._provers.domain import nonnegative, not_real, of_modest_degree, positive, undefined
from claimkit._provers.indices import true_to_ranges
from claimkit._provers.matrices import has_unknown_matrices, matrix_witness, same_words
from claimkit._provers.witnesses import (
    Point,
    Witness,
    between_roots,
    constant_sides,
    counterexample,
    grid,
    satisfies,
    violation,
)
from claimkit._terms import Evidence, Verdict

__all__ = ["identity", "implies", "inequality"]

_WITNESS_TRIALS = 400
_SPOT_CHECKS = 4  # of what sympy has proved
_DERIVATIVES = 4
_INFINITIES = (sympy.oo, -sympy.oo)
_NARROW = "narrow the domain by the symbols' assumptions or by `given`"


def identity(left: Any, right: Any, /, *, given: Any = (), **instance: Any) -> Case:
    """left = right, for expressions or matrices, wherever the relations in `given` hold."""
    left, right = _expression(left), _expression(right)
    entries = _entries(left, right)
    given, instance = _hypotheses(given, instance)
    _require_distinct_names(_symbols(left, right, *given))
    outcome = _equal_everywhere(left, right, entries)
    if not (has_unknown_matrices(left) or has_unknown_matrices(right)):
        if given or outcome.reason:
            equations = sympy.And(*(sympy.Eq(*pair, evaluate=False) for pair in entries), evaluate=False)
            proved = not (outcome.witness or outcome.reason)
            outcome = _decide(given, equations, lambda: proved)
    elif given:
        raise ValueError(
            "given is for numbers; write a hypothesis into the matrix, as A + A.T for a symmetric one"
        )
    return _case(outcome, given, left, "=", right, instance)


def inequality(
    left: Any, right: Any, /, *, given: Any = (), along: sympy.Symbol | None = None, **instance: Any
) -> Case:
    """left ≤ right, wherever the relations in `given` hold.

    With `along`, a positive symbol, it first tries to show that right − left starts at zero or above and does not
    decrease in that symbol. An integer `along` is taken through the real numbers between its values.
    """
    left, right = _expression(left), _expression(right)
    if left.is_Matrix or right.is_Matrix:
        raise TypeError("inequality compares numbers; for matrices compare entries, or a quadratic form")
    if along is not None and not (isinstance(along, sympy.Symbol) and along.is_nonnegative):
        raise ValueError(f"along must be a positive or nonnegative symbol, got {along}")
    given, instance = _hypotheses(given, instance)
    _require_distinct_names(_symbols(left, right, *given) | ({along} if along else set()))
    conclusion = sympy.Le(left, right, evaluate=False)
    if given:
        outcome = _decide(given, conclusion, lambda: _needs_no_hypothesis(left, right, along))
    elif (outcome := _below_everywhere(left, right, along)).reason:
        outcome = _decide([], conclusion)
    return _case(outcome, given, left, "≤", right, instance)


def implies(given: Any, conclusion: Any, /, **instance: Any) -> Case:
    """`conclusion` holds wherever `given` does. Each is made of relations, with And, Or, Not and Implies."""
    given = _conditions(given if isinstance(given, list | tuple) else [given])
    (conclusion,) = _conditions([conclusion])
    _require_distinct_names(_symbols(conclusion, *given))
    outcome = _decide(given, conclusion)
    return _case(outcome, given, sympy.Tuple(*given), "⇒", conclusion, instance)


@dataclass(frozen=True)
class _Outcome:
    """With neither a witness nor a reason, the statement is proved."""

    witness: Witness | None = None
    reason: str = ""
    method: str = "sympy"
    vacuous: bool = False


def _equal_everywhere(left: Any, right: Any, entries: list[tuple[Any, Any]]) -> _Outcome:
    unproved = [pair for pair in entries if not _cancels(*pair)]
    # A witness is much cheaper than a failed simplification, so look for it first.
    if witness := next(filter(None, (_witness(*pair, equality=True) for pair in unproved)), None):
        return _Outcome(witness)
    if doubt := next(filter(None, (undefined(side) for pair in entries for side in pair)), ""):
        return _Outcome(reason=f"a side may be undefined: {doubt}; multiply out, or {_NARROW}")
    if (rest := next((a - b for a, b in unproved if not _simplifies(a - b)), None)) is not None:
        return _Outcome(
            reason=f"sympy cannot reduce {_abridged(rest)} to zero, and no point tried refutes it"
        )
    return _Outcome()


def _below_everywhere(left: Any, right: Any, along: sympy.Symbol | None) -> _Outcome:
    first = islice(grid(_symbols(left, right), _WITNESS_TRIALS), _SPOT_CHECKS**2)
    if witness := violation(left, right, first, equality=False):  # far cheaper than algebra that must fail
        return _Outcome(witness)
    if reason := _sign_doubt(left, right, along):
        witness = _witness(left, right, equality=False)
    else:
        witness = violation(left, right, grid(_symbols(left, right), _SPOT_CHECKS), equality=False)
    return _Outcome(witness, "" if witness else reason)


def _needs_no_hypothesis(left: Any, right: Any, along: sympy.Symbol | None) -> bool:
    """Most statements fail somewhere without their hypotheses, and a point shows that far sooner than algebra."""
    points = grid(_symbols(left, right), _SPOT_CHECKS**2)
    return not (violation(left, right, points, equality=False) or _sign_doubt(left, right, along))


def _sign_doubt(left: Any, right: Any, along: sympy.Symbol | None) -> str:
    """Why sympy's algebra does not show left ≤ right; empty if it does."""
    if doubt := undefined(left) or undefined(right):
        return f"a side may be undefined: {doubt}; multiply out, or {_NARROW}"
    if doubt := not_real(left) or not_real(right):
        return f"a side may not be real: {doubt}; declare symbols real or positive, or {_NARROW}"
    return "" if nonnegative(right - left) else _stuck(right - left, along)


def _decide(
    given: list[Any], conclusion: Any, holds_everywhere: Callable[[], bool] = lambda: False
) -> _Outcome:
    """Under the hypotheses. `holds_everywhere` asks whether sympy's algebra proves it without them."""
    from claimkit._provers import hypotheses

    symbols = _symbols(conclusion, *given)

    def refutes(point: Point) -> Witness | None:
        point = hypotheses.completed(point, symbols)
        return counterexample(conclusion, point) if satisfies(point, given) else None

    premises = hypotheses.examine(given)
    if premises.reason:
        return _Outcome(reason=premises.reason, method="z3", vacuous=premises.contradictory)
    if holds_everywhere():
        return _Outcome()
    if doubt := hypotheses.doubt_on_domain(conclusion, given):
        reason = f"a side may be undefined or not real: {doubt}; {_NARROW}"
    elif conclusion.is_Relational and conclusion.rel_op == "==" and _cancels(*conclusion.args):
        return _Outcome(method="sympy and z3")
    elif witness := next(filter(None, map(refutes, grid(symbols, _SPOT_CHECKS**2))), None):
        return _Outcome(witness)
    else:
        method, point, reason = hypotheses.settle(given, conclusion, refutes)
        if not reason:
            return _Outcome(None if point is None else refutes(point), method=method)
        reason = f"{_abridged(reason)}, and no point tried refutes it; split it into smaller steps"
    witness = next(filter(None, map(refutes, grid(symbols, _WITNESS_TRIALS))), None)
    return _Outcome(witness, "" if witness else reason)


def _is_condition(value: Any) -> bool:
    return isinstance(value, Boolean) and not isinstance(value, sympy.Expr)


def _hypotheses(given: Any, instance: dict[str, Any]) -> tuple[list[Any], dict[str, Any]]:
    """A `given` with no relation in it only labels the case, as any other keyword does."""
    listed = list(given) if isinstance(given, list | tuple | set | frozenset | Iterator) else [given]
    if not any(map(_is_condition, listed)):
        return [], {**instance, "given": given} if listed else instance
    if isinstance(given, set | frozenset):
        listed.sort(key=str)
    return _conditions(listed), {**instance, "given": _abridged(", ".join(map(str, listed)))}


def _conditions(values: Any) -> list[Any]:
    for value in values:
        if not _is_condition(value):
            raise TypeError(f"a condition must be a sympy relation, such as x < 1 or Eq(x, y); got {value!r}")
        for relation in value.atoms(Relational):
            _expression(relation.lhs), _expression(relation.rhs)
    return list(map(true_to_ranges, values))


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
    return true_to_ranges(expression)


def _entries(left: Any, right: Any) -> list[tuple[Any, Any]]:
    shapes = [side.shape if side.is_Matrix else () for side in (left, right)]
    if shapes[0] != shapes[1] or 0 in shapes[0]:
        raise ValueError(f"cannot compare shapes {shapes[0]} and {shapes[1]}")
    if isinstance(left, sympy.MatrixBase) or isinstance(right, sympy.MatrixBase):
        return list(zip(sympy.Matrix(left), sympy.Matrix(right), strict=True))
    return [(left, right)]


def _symbols(*expressions: Any) -> set[Any]:
    return set().union(*(each.free_symbols for each in expressions))


def _cancels(left: Any, right: Any) -> bool:
    gap = left - right
    if has_unknown_matrices(left) or has_unknown_matrices(right):
        if same_words(left, right):
            return True
        if gap.has(sympy.Trace):  # on which sympy's cancel fails
            return bool(sympy.expand(gap.doit()) == 0)
    if gap.is_Matrix:
        return bool(gap.doit().expand().doit().is_ZeroMatrix)
    expanded = sympy.expand(gap)
    return bool(
        expanded == 0 or (gap.is_commutative and of_modest_degree(expanded) and sympy.cancel(gap) == 0)
    )


def _simplifies(gap: Any) -> bool:
    if gap.is_Matrix or (gap.has(sympy.Trace) and has_unknown_matrices(gap)):
        return False
    return of_modest_degree(sympy.expand(gap)) and bool(sympy.simplify(gap) == 0)


def _require_distinct_names(symbols: set[Any]) -> None:
    names = Counter(symbol.name for symbol in symbols if type(symbol) is sympy.Symbol)
    if twice := sorted(name for name, count in names.items() if count > 1):
        raise ValueError(f"two symbols with different assumptions are both named {twice[0]}; declare it once")


def _witness(left: Any, right: Any, *, equality: bool) -> Witness | None:
    symbols = _symbols(left, right)
    if has_unknown_matrices(left) or has_unknown_matrices(right):
        return matrix_witness(left, right) if equality else None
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
    if found is None or found.sides is None:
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
    outcome: _Outcome, given: list[Any], left: Any, relation: str, right: Any, instance: dict[str, Any]
) -> Case:
    verdict, sides = Verdict.SUPPORTED, None
    if witness := outcome.witness:
        verdict, sides, instance = Verdict.REFUTED, witness.sides, {**instance, **witness.point}
        if witness.off_by is not None:
            instance["off by"] = sympy.Float(witness.off_by, 6)
    elif outcome.reason:
        verdict = Verdict.VACUOUS if outcome.vacuous else Verdict.INCONCLUSIVE
    if not witness and isinstance(left, sympy.Expr) and not left.is_Matrix:
        sides = constant_sides(left, right)
    if relation == "⇒":
        conclusion, trivial = wording.text(right), right == sympy.true
    else:
        conclusion, trivial = f"{wording.text(left)} {relation} {wording.text(right)}", left == right
    return Case(
        verdict=verdict,
        evidence=Evidence.SYMBOLIC,
        method=outcome.method,
        left=_abridged(", ".join(map(str, left)) if isinstance(left, sympy.Tuple) else left),
        relation=relation,
        right=_abridged(right),
        instance=instance,
        sides=sides,
        reason=outcome.reason,
        given=(*wording.declarations([left, right, *given]), *map(wording.text, given)),
        conclusion=conclusion,
        trivial=bool(trivial),
    )


def _abridged(expression: Any) -> str:
    text = str(expression)
    return text if len(text) <= 200 else text[:200] + "…"
