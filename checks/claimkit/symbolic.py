"""Evidence that holds for all inputs, through sympy and z3. docs/provers.md has the rules.

The domain is where the symbols' assumptions and the hypotheses in `given` hold. A statement is proved only if
both sides are shown to be defined on the whole domain, and refuted only at a point where both are. A refuted case has
that point in its `instance`, and an inconclusive one says in its `reason` what to try.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from claimkit._cases import Case
from claimkit._provers import decision, wording, work
from claimkit._provers.decision import Outcome
from claimkit._provers.matrices import equal_matrices, has_unknown_matrices
from claimkit._provers.repairs import repair_sympy
from claimkit._provers.sizes import is_small
from claimkit._provers.unknowns import Declared, Invertible, ordinary
from claimkit._provers.witnesses import constant_sides
from claimkit._provers.wording import abridged
from claimkit._terms import Evidence, Verdict

__all__ = ["declare", "identity", "implies", "inequality", "invertible"]

_KEEP_IT = "make the symbols with `declare`, or write it as Lt(a, b, evaluate=False)"

repair_sympy()


def declare(names: str, /, **assumptions: bool) -> Any:
    """Make symbols whose assumptions only the provers see, so that sympy rewrites nothing by them.

    Args:
        names: as for `sympy.symbols`, such as "n m".
        assumptions: sympy's, such as `positive=True`.

    Returns:
        One symbol, or a tuple of them.

    Example:
        >>> from claimkit.symbolic import declare
        >>> n, m = declare("n m", integer=True, positive=True)
        >>> n * m > 0  # with sympy's own symbols this is already True
        m*n > 0
    """
    if unknown := [name for name in assumptions if not hasattr(sympy.Symbol, f"is_{name}")]:
        raise TypeError(f"sympy has no assumption named {unknown[0]}; use such as positive, real or integer")
    return sympy.symbols(names, cls=lambda name: Declared(sympy.Symbol(name, **assumptions)))


def invertible(name: str, size: Any, /) -> Any:
    """Make a square matrix symbol whose inverse `identity` may use.

    Args:
        name: the symbol's name.
        size: its number of rows, an integer or a symbol.

    Returns:
        A `sympy.MatrixSymbol`.
    """
    return Invertible(name, size, size)


def identity(left: Any, right: Any, /, *, given: Any = (), **instance: Any) -> Case:
    """Prove left = right on the whole domain, or find a point where it fails.

    Args:
        left, right: sympy expressions, exact numbers or matrices. Floats are refused.
        given: the hypotheses, a list of sympy relations. Matrix symbols take none.
        instance: keywords that describe this case in the report.

    Returns:
        The case.

    Example:
        >>> from claimkit.symbolic import declare, identity, invertible
        >>> n = declare("n", integer=True, positive=True)
        >>> A, M = invertible("A", n), invertible("M", n)
        >>> print(identity(A.I - M.I, A.I * (M - A) * M.I).verdict)
        supported
    """
    left, right = _expression(left), _expression(right)
    entries = _entries(left, right)
    given, instance = _hypotheses(given, instance)
    _require_distinct_names(left, right, *given)
    if not (has_unknown_matrices(left) or has_unknown_matrices(right)):
        prove = partial(decision.equal, entries, given)
    elif given:
        raise ValueError(
            "given is for numbers; write a hypothesis into the matrix, as A + A.T for a symmetric one"
        )
    else:
        prove = partial(equal_matrices, entries)
    return _case(_outcome(prove, given, left, right), given, left, "=", right, instance)


def inequality(
    left: Any, right: Any, /, *, given: Any = (), along: sympy.Symbol | None = None, **instance: Any
) -> Case:
    """Prove left ≤ right on the whole domain, or find a point where it fails.

    Args:
        left, right: real sympy expressions or exact numbers. Floats are refused.
        given: the hypotheses, a list of sympy relations.
        along: a positive or nonnegative symbol. The prover first tries to show that right − left starts at zero or
            above and does not decrease in it, through all real values even if it is an integer.
        instance: keywords that describe this case in the report.

    Returns:
        The case.

    Example:
        >>> import sympy
        >>> from claimkit.symbolic import declare, inequality
        >>> x = declare("x", positive=True)
        >>> print(inequality(sympy.exp(x), 1 + x + x**2, given=[x <= 1]).verdict)
        supported
        >>> print(inequality(sympy.exp(x), 1 + x + x**2).verdict)
        refuted
    """
    left, right = _expression(left), _expression(right)
    if left.is_Matrix or right.is_Matrix:
        raise TypeError("inequality compares numbers; for matrices compare entries, or a quadratic form")
    if along is not None and not (isinstance(along, sympy.Symbol) and ordinary(along).is_nonnegative):
        raise ValueError(f"along must be a positive or nonnegative symbol, got {along}")
    given, instance = _hypotheses(given, instance)
    _require_distinct_names(left, right, *given, *([along] if along else []))
    outcome = _outcome(partial(decision.below, left, right, given, along), given, left, right)
    return _case(outcome, given, left, "≤", right, instance)


def implies(given: Any, conclusion: Any, /, **instance: Any) -> Case:
    """Prove that a conclusion holds wherever the hypotheses do, or find a point where it fails.

    Args:
        given: the hypotheses, a list of sympy relations, which And, Or, Not and Implies may join.
        conclusion: a condition of the same kind. It may be strict, unlike that of `inequality`.
        instance: keywords that describe this case in the report.

    Returns:
        The case.

    Example:
        >>> from claimkit.symbolic import declare, implies
        >>> n, m = declare("n m", integer=True, positive=True)
        >>> print(implies([n >= 2, m >= 2], n + m < n * m + 1).verdict)
        supported
    """
    given = _conditions(given if isinstance(given, list | tuple) else [given])
    (conclusion,) = _conditions([conclusion])
    _require_distinct_names(conclusion, *given)
    if conclusion in (sympy.true, sympy.false):
        outcome = Outcome(reason=f"sympy had turned the conclusion into {conclusion}; {_KEEP_IT}")
    else:
        outcome = _outcome(partial(decision.follows, conclusion, given), given, conclusion)
    return _case(outcome, given, sympy.Tuple(*given), "⇒", conclusion, instance)


def _outcome(prove: Callable[[], Outcome], given: list[Any], *sides: Any) -> Outcome:
    """Run `prove` within the limit on work. Withhold a verdict if sympy made a hypothesis True or False."""
    if sympy.false in given:
        return Outcome(reason=f"sympy had turned a hypothesis into False; {_KEEP_IT}")
    try:
        outcome = prove() if is_small(sympy.Tuple(*given, *sides)) else work.limited(work.WHOLE_PROOF, prove)
    except work.OutOfWork:
        return Outcome(reason="the provers reached their limit of work; split it into smaller steps")
    except Exception as error:
        return Outcome(reason=f"the provers failed on it with {abridged(repr(error))}; write it another way")
    if outcome.witness and sympy.true in given:
        return Outcome(reason=f"it fails without a hypothesis that sympy had turned into True; {_KEEP_IT}")
    return outcome


def _is_condition(value: Any) -> bool:
    return isinstance(value, Boolean) and not isinstance(value, sympy.Expr)


def _hypotheses(given: Any, instance: dict[str, Any]) -> tuple[list[Any], dict[str, Any]]:
    """A `given` with no relation in it only labels the case, as any other keyword does."""
    listed = list(given) if isinstance(given, list | tuple | set | frozenset | Iterator) else [given]
    if not any(map(_is_condition, listed)):
        return [], {**instance, "given": given} if listed else instance
    if isinstance(given, set | frozenset):
        listed.sort(key=str)
    return _conditions(listed), {**instance, "given": abridged(", ".join(map(abridged, listed)))}


def _conditions(values: Any) -> list[Any]:
    for value in values:
        if not _is_condition(value):
            raise TypeError(f"a condition must be a sympy relation, such as x < 1 or Eq(x, y); got {value!r}")
        for relation in value.atoms(Relational):
            _expression(relation.lhs), _expression(relation.rhs)
    return list(values)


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


def _require_distinct_names(*expressions: Any) -> None:
    symbols = set().union(*(each.free_symbols for each in expressions))
    names = Counter(each.name for each in symbols if type(ordinary(each)) is sympy.Symbol)
    if twice := sorted(name for name, count in names.items() if count > 1):
        raise ValueError(f"two symbols with different assumptions are both named {twice[0]}; declare it once")


def _case(
    outcome: Outcome, given: list[Any], left: Any, relation: str, right: Any, instance: dict[str, Any]
) -> Case:
    verdict, sides = Verdict.SUPPORTED, None
    if witness := outcome.witness:
        verdict, sides, instance = Verdict.REFUTED, witness.sides, {**instance, **witness.point}
        if witness.off_by is not None:
            instance["off by"] = sympy.Float(witness.off_by, 6)
    elif outcome.reason:
        verdict = Verdict.VACUOUS if outcome.vacuous else Verdict.INCONCLUSIVE
    if not witness and isinstance(left, sympy.Expr) and not left.is_Matrix:
        sides = work.attempt(constant_sides, left, right, metered=not is_small(sympy.Tuple(left, right)))
    if relation == "⇒":
        conclusion, trivial = wording.text(right), right == sympy.true
    else:
        conclusion, trivial = f"{wording.text(left)} {relation} {wording.text(right)}", left == right
    return Case(
        verdict=verdict,
        evidence=Evidence.SYMBOLIC,
        method=outcome.method,
        left=abridged(", ".join(map(abridged, left)) if isinstance(left, sympy.Tuple) else left),
        relation=relation,
        right=abridged(right),
        instance=instance,
        sides=sides,
        reason=outcome.reason,
        given=(*wording.declarations([left, right, *given]), *map(wording.text, given)),
        conclusion=conclusion,
        trivial=bool(trivial),
    )
