"""One random tree through a prover, with the oracle's judgement of the verdict."""

import operator
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any
from unittest.mock import patch

import sympy
from mpmath import iv

from claimkit import Case
from claimkit.symbolic import declare, identity, implies, inequality
from tools.soundness.oracle import Tree, Undefined, Unsure, holds
from tools.soundness.trees import SYMBOLS, Statement, draw

TURNS = ["bounds"] * 25 + ["laws"] * 11 + ["sums"] * 3 + ["integrals"]
WRITINGS = ("declared", "sympy's", "unevaluated")
OUTCOMES = ("supported", "refuted", "vacuous", "undecided", "unjudged", "wrong", "crashed")
_POINTS = 40
# Giving up is most of the cost. Lower limits can only turn a verdict into none.
_LIMITS = {
    "smt._WORK": 50_000,
    "smt._REFINEMENTS": 0,
    "hypotheses.CALCULUS": 30_000,
    "decision._WITNESS_TRIALS": 40,
    "decision._QUADRATURES": 2,
    "work.ONE_ATTEMPT": 150_000,
}
_ARITHMETIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
}
_RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, "==": sympy.Eq}


@dataclass(frozen=True)
class TreeTrial:
    kind: str
    index: int
    writing: str
    statement: Statement
    outcome: str
    remark: str = ""


def tree_trial(seed: int, index: int) -> TreeTrial:
    kind, random = TURNS[index % len(TURNS)], Random(f"tree/{seed}/{index}")
    writing = random.choice(WRITINGS)
    while True:
        statement = draw(kind, random)
        with suppress(ArithmeticError, TypeError, ValueError):  # sympy met a pole or a complex number
            given, sides = _written(statement, writing)
            break
    try:
        with _lower_limits():
            case = _proved(statement.conclusion.operation, given, sides, evaluate=writing != "unevaluated")
    except Exception as error:
        return TreeTrial(kind, index, writing, statement, "crashed", repr(error))
    if case.reason.startswith("the provers failed"):
        return TreeTrial(kind, index, writing, statement, "crashed", case.reason)
    return TreeTrial(
        kind, index, writing, statement, *judged(case, statement, writing == "unevaluated", random)
    )


@contextmanager
def _lower_limits() -> Iterator[None]:
    with ExitStack() as stack:
        for name, limit in _LIMITS.items():
            stack.enter_context(patch(f"claimkit._provers.{name}", limit))
        yield


def _written(statement: Statement, writing: str) -> tuple[list[Any], list[Any]]:
    make = declare if writing == "declared" else sympy.symbols
    ranges = {name: SYMBOLS[name][0] for name in statement.names} | {
        "k": {"integer": True},
        "t": {"real": True},
    }
    symbols = {name: make(name, **assumptions) for name, assumptions in ranges.items()}
    evaluate = writing != "unevaluated"
    given = [_expression(each, symbols, evaluate) for each in statement.given]
    sides = [_expression(each, symbols, evaluate) for each in statement.conclusion.parts]
    if sympy.Tuple(*given, *sides).has(sympy.nan, sympy.zoo):
        raise ArithmeticError
    if evaluate and statement.conclusion.operation == "<":
        sympy.Lt(*sides)
    return given, sides


def _expression(tree: Any, symbols: dict[str, Any], evaluate: bool) -> Any:
    if not isinstance(tree, Tree):
        return sympy.Rational(tree)
    name = tree.operation
    if name in ("symbol", "number"):
        return symbols[tree.parts[0]] if name == "symbol" else sympy.Rational(tree.parts[0])
    parts = [_expression(each, symbols, evaluate) for each in tree.parts]
    if name in ("sum", "integral"):
        kind, index = (sympy.Sum, "k") if name == "sum" else (sympy.Integral, "t")
        return kind(parts[0], (symbols[index], *parts[1:]))
    if name not in _ARITHMETIC:
        return (_RELATIONS.get(name) or getattr(sympy, name))(*parts, evaluate=evaluate)
    if evaluate:
        return _ARITHMETIC[name](*parts)
    if name in "-/":
        parts[1] = (sympy.Mul if name == "-" else sympy.Pow)(parts[1], -1, evaluate=False)
    return (sympy.Add if name in "+-" else sympy.Pow if name == "**" else sympy.Mul)(*parts, evaluate=False)


def _proved(relation: str, given: list[Any], sides: list[Any], *, evaluate: bool) -> Case:
    if relation == "<":
        return implies(given, sympy.Lt(*sides, evaluate=evaluate))
    return (identity if relation == "==" else inequality)(*sides, given=given)


def judged(case: Case, statement: Statement, as_written: bool, random: Random) -> tuple[str, str]:
    """The outcome, and the point that decides it. Sympy may cancel a pole unless the statement is `as_written`."""
    if case.verdict == "inconclusive":
        return "undecided", ""
    points = statement.points(random, _POINTS)
    if case.verdict == "refuted":
        witness = {
            str(key): _number(at) for key, at in case.instance.items() if isinstance(key, sympy.Symbol)
        }
        points = [
            point | witness for point in points[: 1 if witness.keys() >= set(statement.names) else None]
        ]
    found: dict[str, Any] = {}
    for point in points:
        found.setdefault(_truth(statement, point), point)
    if not as_written and "undefined" in found:
        found["unsure"] = found.pop("undefined")
    if case.verdict == "refuted":
        if found.keys() & {"false", "unsure"}:
            return "refuted" if "false" in found else "unjudged", ""
        return "wrong", f"refuted where it is {found}"
    against = {"false", "undefined"} if case.verdict == "supported" else {"false", "true", "undefined"}
    if wrong := sorted(found.keys() & against):
        return "wrong", f"{case.verdict}, but {wrong[0]} at {found[wrong[0]]}"
    return str(case.verdict), ""


def _truth(statement: Statement, point: dict[str, Any]) -> str:
    if not all(_in_range(point[name], SYMBOLS[name][0]) for name in statement.names):
        return "outside"
    try:
        if not all(holds(each, point) for each in statement.given):
            return "outside"
        return "true" if holds(statement.conclusion, point) else "false"
    except Undefined:
        return "undefined"
    except Unsure:
        return "unsure"


def _in_range(number: Any, assumptions: dict[str, bool]) -> bool:
    tests = {
        "integer": isinstance(number, Fraction) and number.denominator == 1,
        "positive": number > 0,
        "nonnegative": number >= 0,
        "real": True,
    }
    return all(tests[name] for name in assumptions)


def _number(constant: Any) -> Any:
    if constant.is_Rational:
        return Fraction(constant.p, constant.q)
    return iv.mpf(float(constant)) * iv.mpf([1 - 1e-14, 1 + 1e-14])


def tree_faults(trials: list[TreeTrial]) -> list[TreeTrial]:
    return [each for each in trials if each.outcome in ("wrong", "crashed")]


def tree_section(trials: list[TreeTrial]) -> list[str]:
    counts = Counter((each.kind, each.outcome) for each in trials)
    return [
        "## Random expression trees\n",
        f"{len(trials):,} statements. **{len(tree_faults(trials))} got a wrong verdict or crashed.**\n",
        "The trees hold integer and real symbols, quotients, powers, binomials, `Mod`, `floor`, `Abs`, `Min`, `Max`, "
        "`exp` and `log`, some under hypotheses. Each is bounded, or put into a law, a sum or an integral whose closed "
        "form may not hold for it. It is written with `declare`, with sympy's symbols, or with those and no "
        "evaluation. The provers run at lower limits of work than usual, which leaves more undecided.\n",
        "The judge uses fractions, intervals and quadrature, and neither sympy nor flint. It evaluates the tree as it "
        f"was drawn: at the witness of a refutation, and otherwise at up to {_POINTS} points, so it can miss a false "
        "statement. A witness at which it cannot tell is unjudged.\n",
        f"| statements | {' | '.join(OUTCOMES)} |",
        "| --- |" + " ---: |" * len(OUTCOMES),
        *(
            f"| {kind} | {' | '.join(str(counts[kind, each]) for each in OUTCOMES)} |"
            for kind in dict.fromkeys(TURNS)
        ),
    ]
