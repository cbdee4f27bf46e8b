"""The order in which the provers are tried on a statement about numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from typing import Any

import mpmath
import sympy

from claimkit._provers.algebra import cancels, is_zero, nonnegative
from claimkit._provers.domain import not_real, undefined
from claimkit._provers.growth import growth_doubt
from claimkit._provers.shield import shielded
from claimkit._provers.trees import BINDERS, INFINITIES
from claimkit._provers.witnesses import (
    Point,
    Witness,
    between_roots,
    counterexample,
    grid,
    satisfies,
    violation,
)
from claimkit._provers.wording import abridged
from claimkit._provers.work import attempt

_WITNESS_TRIALS = 400
_SPOT_CHECKS = 16  # a point is far cheaper than algebra that must fail
_QUADRATURES = 8  # points at which an integral is enclosed
_NARROW = "narrow the domain by the symbols' assumptions or by `given`"

Pairs = list[tuple[Any, Any]]


@dataclass(frozen=True)
class Outcome:
    """What the provers found. With neither a witness nor a reason, the statement is proved."""

    witness: Witness | None = None
    reason: str = ""
    method: str = "sympy"
    vacuous: bool = False


def equal(entries: Pairs, given: Sequence[Any]) -> Outcome:
    equations = [sympy.Eq(*pair, evaluate=False) for pair in entries]
    return _outcome(given, equations, _equal)


def below(left: Any, right: Any, given: Sequence[Any], along: Any) -> Outcome:
    prove = partial(_below, along=None if along is None else shielded(along))
    return _outcome(given, [sympy.Le(left, right, evaluate=False)], prove)


def follows(conclusion: Any, given: Sequence[Any]) -> Outcome:
    return _outcome(given, [conclusion], lambda given, goals: _decide(given, *goals))


def _outcome(given: Sequence[Any], goals: list[Any], prove: Callable[..., Outcome]) -> Outcome:
    """Decide all the goals together, with the assumptions hidden. A witness comes back in the caller's symbols."""
    originals = {shielded(symbol): symbol for symbol in _symbols(*given, *goals)}
    given, goals = list(map(shielded, given)), list(map(shielded, goals))
    if any(each.has(*BINDERS, sympy.Derivative) for each in (*given, *goals)):
        outcome = _through_closed_forms(given, goals, prove)
    else:
        outcome = prove(given, goals)
    if outcome.witness is None:
        return outcome
    point = {originals.get(symbol, symbol): value for symbol, value in outcome.witness.point.items()}
    return replace(outcome, witness=replace(outcome.witness, point=point))


def _through_closed_forms(given: list[Any], goals: list[Any], prove: Callable[..., Outcome]) -> Outcome:
    """Decide with closed forms for sums and integrals. A witness must also hold against the originals."""
    from claimkit._provers import hypotheses
    from claimkit._provers.closed_forms import closed, computable

    def rewritten(rewrite: Callable[..., Any]) -> tuple[list[Any], list[Any]]:
        premises = [rewrite(each, given[:count]) for count, each in enumerate(given)]
        return premises, [rewrite(goal, given) for goal in goals]

    outcome = prove(*rewritten(closed))
    if outcome.witness is None:
        return outcome
    premises, direct = rewritten(computable)
    symbols = _symbols(*given, *goals)
    for point in chain([hypotheses.completed(outcome.witness.point, symbols)], grid(symbols, _QUADRATURES)):
        for goal in direct if satisfies(point, premises) else ():
            complex_sides = isinstance(goal, sympy.Eq) and violation(
                goal.lhs, goal.rhs, [point], equality=True
            )
            if witness := complex_sides or counterexample(goal, point):
                return replace(outcome, witness=witness)
    return Outcome(
        reason="its closed form fails at a point, but too narrowly or too far out to be computed there"
    )


def _equal(given: list[Any], equations: list[Any]) -> Outcome:
    entries = [each.args for each in equations]
    outcome = _equal_everywhere(entries)
    if not (given or outcome.reason):
        return outcome
    conclusion = sympy.And(*equations, evaluate=False)
    return _decide(given, conclusion, lambda: not (outcome.witness or outcome.reason))


def _equal_everywhere(entries: Pairs) -> Outcome:
    for left, right in entries:
        if witness := violation(left, right, islice(_points(_WITNESS_TRIALS, left, right), 2), equality=True):
            return Outcome(witness)
    doubt = next(filter(None, (undefined(side) for pair in entries for side in pair)), "")
    unproved = entries if doubt else [(left, right) for left, right in entries if not cancels(left - right)]
    # A witness is much cheaper than a failed simplification, so look for it first.
    if witness := next(filter(None, (_witness(*pair, equality=True) for pair in unproved)), None):
        return Outcome(witness)
    if doubt:
        return Outcome(reason=f"a side may be undefined: {doubt}; multiply out, or {_NARROW}")
    if (rest := next((a - b for a, b in unproved if not is_zero(a - b)), None)) is not None:
        return Outcome(reason=f"sympy cannot reduce {abridged(rest)} to zero, and no point tried refutes it")
    return Outcome()


def _below(given: list[Any], goals: list[Any], along: Any) -> Outcome:
    (conclusion,) = goals
    left, right = conclusion.args
    if given:
        return _decide(given, conclusion, lambda: _needs_no_hypothesis(left, right, along))
    first = islice(_points(_WITNESS_TRIALS, left, right), _SPOT_CHECKS)
    if witness := violation(left, right, first, equality=False):
        return Outcome(witness)
    if not (doubt := _sign_doubt(left, right, along)):
        return Outcome()
    if witness := _witness(left, right, equality=False):
        return Outcome(witness)
    outcome = _decide([], conclusion)
    return replace(outcome, reason=f"{outcome.reason} ({doubt})") if outcome.reason and along else outcome


def _needs_no_hypothesis(left: Any, right: Any, along: Any) -> bool:
    points = _points(_SPOT_CHECKS, left, right)
    return not (violation(left, right, points, equality=False) or _sign_doubt(left, right, along))


def _sign_doubt(left: Any, right: Any, along: Any) -> str:
    """Why algebra does not show left ≤ right; empty if it does."""
    if doubt := undefined(left) or undefined(right) or not_real(left) or not_real(right):
        return doubt
    if nonnegative(right - left):
        return ""
    return "its sign does not show" if along is None else growth_doubt(right - left, along)


def _decide(
    given: list[Any], conclusion: Any, holds_everywhere: Callable[[], bool] = lambda: False
) -> Outcome:
    """Decide under the hypotheses. `holds_everywhere` asks whether algebra proves it without them."""
    from claimkit._provers import hypotheses  # loads z3, which algebra does not need

    symbols = _symbols(conclusion, *given)

    def refutes(point: Point) -> Witness | None:
        point = hypotheses.completed(point, symbols)
        return counterexample(conclusion, point) if satisfies(point, given) else None

    def first_witness(trials: int) -> Witness | None:
        return next(filter(None, map(refutes, _points(trials, conclusion, *given))), None)

    premises = hypotheses.examine(given)
    if premises.reason:
        return Outcome(reason=premises.reason, method="z3", vacuous=premises.contradictory)
    if holds_everywhere():
        return Outcome()
    if doubt := hypotheses.doubt_on_domain(conclusion, given):
        reason = f"a side may be undefined or not real: {doubt}; {_NARROW}"
    elif isinstance(conclusion, sympy.Eq) and cancels(conclusion.lhs - conclusion.rhs):
        return Outcome(method="sympy and z3")
    elif witness := first_witness(_SPOT_CHECKS):
        return Outcome(witness)
    else:
        method, point, reason = hypotheses.settle(given, conclusion, refutes)
        if not reason:
            return Outcome(None if point is None else refutes(point), method=method)
        reason = f"{abridged(reason)}, and no point tried refutes it; split it into smaller steps"
    witness = first_witness(_WITNESS_TRIALS)
    return Outcome(witness, "" if witness else reason)


def _symbols(*expressions: Any) -> set[Any]:
    return set().union(*(each.free_symbols for each in expressions))


def _points(trials: int, *expressions: Any) -> Any:
    costly = any(each.has(sympy.Integral) for each in expressions)
    return grid(_symbols(*expressions), min(trials, _QUADRATURES) if costly else trials)


def _witness(left: Any, right: Any, *, equality: bool) -> Witness | None:
    if left in INFINITIES or right in INFINITIES:
        return _against_infinity(left, right, equality=equality)
    search = partial(violation, left, right, equality=equality)
    near_roots = between_roots(right - left, _symbols(left, right))
    return search(_points(_WITNESS_TRIALS, left, right)) or attempt(search, near_roots)


def _against_infinity(left: Any, right: Any, *, equality: bool) -> Witness | None:
    """A witness where one side is infinite: it equals no finite side, and +∞ is below none."""
    finite = right if left in INFINITIES else left
    if not (equality or left == sympy.oo or right == -sympy.oo):
        return None
    found = violation(finite, finite - 1, _points(_WITNESS_TRIALS, finite), equality=False)
    if found is None or found.sides is None:
        return None
    first, second = (found.sides[0] if side is finite else mpmath.mpf(float(side)) for side in (left, right))
    return Witness(found.point, (first, second), mpmath.inf)
