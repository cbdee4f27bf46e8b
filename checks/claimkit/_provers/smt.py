"""Questions to z3, under a limit on its work that is the same on every machine."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
import z3

from claimkit._provers.encoding import Encoding, Unsupported
from claimkit._provers.witnesses import Point

_WORK = 300_000  # z3's rlimit for one question
_REFINEMENTS = 6
_LONG_NUMBER = 100  # digits


@dataclass(frozen=True)
class Answer:
    """What z3 found: `impossible` if no such point exists, which is a proof, or a `point` that the caller accepted."""

    impossible: bool = False
    point: Point | None = None
    doubt: str = ""


def search(
    given: Sequence[Any],
    *,
    failing: Any = sympy.false,
    undefined: Any = None,
    accept: Callable[[Point], Any] | None = None,
    brief: bool = False,
) -> Answer:
    """Look for a point where `given` holds and the condition `failing` does not, or `undefined` has no real value.

    A brief search has one engine and a tenth of the work, and learns nothing from the models it meets.
    """
    doubt = ""
    for whole in (False, True):
        encoding = Encoding(whole=whole)
        try:
            question = [encoding.holds(each) for each in given]
            question.append(
                z3.Not(encoding.holds(failing) if undefined is None else encoding.defined(undefined))
            )
        except Unsupported as error:
            return Answer(doubt=str(error))
        functions = encoding.functions
        learnt: list[Any] = []
        for attempt in range((2 if brief else 2 + _REFINEMENTS) if functions.used else 1):
            facts = [*functions.axioms(sharp=attempt > 0), *encoding.facts, *learnt]
            outcome, model = _check(encoding, [*facts, *question], brief=brief)
            if outcome == z3.unsat:
                return Answer(impossible=True)
            if model is None:
                doubt = "z3 reached its limit of work"
                if attempt:
                    break
                continue
            point = {symbol: _exact(model, value) for symbol, value in encoding.symbols.items()}
            if accept and (found := next(filter(accept, _around(point)), None)) is not None:
                return Answer(point=found)
            place = ", ".join(f"{symbol} = {value.evalf(4)}" for symbol, value in point.items())
            doubt = f"what z3 knows of the terms leaves it open{' at ' * bool(place)}{place}"
            learnt += functions.near(model) if attempt else []
        if not encoding.has_integers:
            break
    return Answer(doubt=doubt)


def _around(point: Point) -> Iterator[Point]:
    """Points to try at and near z3's solution, which tends to lie on the edge of where the statement fails."""
    yield point
    for step in (sympy.Rational(1, 8), sympy.Rational(1, 10**4)):
        for symbol, value in point.items():
            for sign in (1, -1) if value.is_Rational else ():
                yield {**point, symbol: value + sign * step * (abs(value) or 1)}


def _check(encoding: Encoding, formulas: list[Any], *, brief: bool) -> tuple[Any, Any]:
    # Z3's default solver shares out wall-clock time among its tactics, so they are named here. Within smt, Gröbner
    # bases and a second nlsat can run far past the limit, so they are turned off.
    context = encoding.context
    nlsat = _nlsat(context)
    core = z3.With(z3.Tactic("smt", context), **{"arith.nl.nra": False, "arith.nl.grobner": False})
    # The limit counts operations, whatever the size of their numbers.
    work = _WORK // (10 if brief else 1) // (1 + encoding.digits // _LONG_NUMBER)
    for engine in ([core, nlsat] if encoding.whole else [nlsat, core])[: 1 if brief else 2]:
        solver = z3.Then("simplify", "propagate-values", engine, ctx=context).solver()
        solver.set("rlimit", max(work, 1))
        solver.add(formulas)
        if (outcome := solver.check()) != z3.unknown:
            return outcome, solver.model() if outcome == z3.sat else None
    return z3.unknown, None


def _nlsat(context: Any) -> Any:
    """The steps of z3's qfnra-nlsat, without `factor`: it corrupts memory when the limit on work interrupts it."""
    simplify = z3.With(z3.Tactic("simplify", context), elim_and=True, blast_distinct=True)
    purify = z3.With(z3.Tactic("purify-arith", context), complete=False)
    reduce = ("propagate-values", "solve-eqs", "elim-uncnstr", "elim-term-ite", "solve-eqs")
    return z3.Then(simplify, *reduce, purify, simplify, "tseitin-cnf-core", simplify, "nlsat", ctx=context)


def _exact(model: Any, term: Any) -> Any:
    value = model.eval(term, model_completion=True)
    if not z3.is_algebraic_value(value):
        return sympy.Rational(value.as_string())
    polynomial = sympy.Poly([sympy.Rational(str(each)) for each in reversed(value.poly())], sympy.Dummy())
    near = sympy.Rational(value.approx(40).as_fraction())
    return min(polynomial.real_roots(), key=lambda root: abs(root.evalf(50) - near))
