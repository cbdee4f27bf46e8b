"""Statements under hypotheses: whether they are defined, whether they hold, and whether the hypotheses can be met."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import sympy

from claimkit._provers.calculus import Calculus
from claimkit._provers.domain import complex_part, not_real, undefined
from claimkit._provers.smt import search
from claimkit._provers.witnesses import Point, grid, satisfies
from claimkit._provers.work import CALCULUS, OutOfWork, limited

_TRIALS = 200
_FIRST_TRIALS = 12  # which together cost less than a question to z3


@dataclass(frozen=True)
class Examination:
    """What `examine` found wrong with the hypotheses. With no field set, nothing is."""

    reason: str = ""
    contradictory: bool = False


def doubt_on_domain(node: Any, given: Sequence[Any]) -> str:
    """Why a term or a condition may have no real value somewhere that `given` holds."""
    if not isinstance(node, sympy.Expr):
        return next(filter(None, (doubt_on_domain(each, given) for each in node.args)), "")
    # Z3 and the calculus take every part for a real number.
    doubt = undefined(node) or not_real(node) or complex_part(node)
    if not doubt or search(given, undefined=node).impossible:
        return ""
    # Name the innermost part at fault, which need not be the one that looked doubtful without the hypotheses.
    parts = node.args if node.is_Add or node.is_Mul else ()
    return next(filter(None, (doubt_on_domain(each, given) for each in parts)), doubt)


def examine(given: Sequence[Any]) -> Examination:
    """Whether each hypothesis is defined where the earlier ones hold, and all hold at a point that was checked."""
    for count, hypothesis in enumerate(given):
        if doubt := doubt_on_domain(hypothesis, given[:count]):
            return Examination(f"the hypothesis {hypothesis} may be undefined or not real: {doubt}")
    symbols = set().union(*(each.free_symbols for each in given))

    def accept(point: Point) -> bool:
        return satisfies(completed(point, symbols), given)

    if not given or any(map(accept, grid(symbols, _FIRST_TRIALS))):
        return Examination()
    if (answer := search(given, accept=accept)).point is not None:
        return Examination()
    if answer.impossible:
        return Examination(
            "the hypotheses contradict each other or the symbols' assumptions", contradictory=True
        )
    if any(map(accept, grid(symbols, _TRIALS))):
        return Examination()
    return Examination(f"no point was found at which the hypotheses hold: {answer.doubt}")


def settle(
    given: Sequence[Any], conclusion: Any, refutes: Callable[[Point], Any]
) -> tuple[str, Point | None, str]:
    """Try z3 and calculus on a conclusion that is known to be defined.

    Returns the method, a counterexample if there is one, and a reason if it was neither proved nor refuted.
    """
    stuck = ""
    for brief in (True, False):
        answer = search(given, failing=conclusion, accept=refutes, brief=brief)
        if answer.impossible or answer.point is not None:
            return "z3", answer.point, ""
        if brief and isinstance(conclusion, sympy.Le | sympy.Ge):
            calculus, method = Calculus(), "derivatives and series"
            with suppress(OutOfWork):
                if limited(CALCULUS, calculus.proves, conclusion.gts - conclusion.lts, given):
                    return method, None, ""
            if (point := next(filter(refutes, calculus.suspects), None)) is not None:
                return method, point, ""
            stuck = calculus.stuck
    return "", None, stuck or answer.doubt


def completed(point: Point, symbols: set[Any]) -> Point:
    """The point, with a value for each symbol that z3 left out."""
    return {**next(grid(symbols - point.keys(), 1), {}), **point}
