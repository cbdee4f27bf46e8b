"""`gapfree plan`."""

import json
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import partial
from typing import Any

from gapfree import theory

Row = dict[str, Any]

_ARGUMENT = re.compile(r"\b(dimension|variance|top_eigenvalue|gamma|max_error|alpha|failure_probability)\b")
_LABELS = {"lower_bound": "lower bound", "guarantee": "our guarantee", "paper": "the paper's"}
# The sources whose numbers are tied to a theorem in Coq, by the claim `extension-tied-plans`.
_KERNEL_CHECKED = {
    *("oja_guarantee", "energy_guarantee"),
    *("Theorem 1", "Theorem 2", "Theorem 4", "Corollary 1", "Corollary 2"),
}
_WHOSE_CONSTANTS = "the paper states no constants: its rows use ours, traced through its proofs"
_MOST_IN_FULL = 10**15


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = (
        "Print the lower bound, our guarantee and the paper's, for independent updates A of a known scale. "
        "Give --dimension, --variance, and either --gamma with --max-error (cPCA) or --alpha (ePCA)."
    )
    add = partial(parser.add_argument, type=float)
    parser.add_argument("--dimension", "-d", type=int, required=True, metavar="D", help="A is D by D")
    add("--variance", required=True, metavar="V", help="a bound on both matrix variances of A")
    add("--top-eigenvalue", default=1.0, metavar="L", help="of the mean (default: 1)")
    goal = parser.add_mutually_exclusive_group(required=True)
    goal.add_argument("--gamma", type=float, metavar="G", help="eigenvalues below (1 - G)L count as low")
    goal.add_argument("--alpha", type=float, metavar="A", help="the share of L that the output may miss")
    add("--max-error", metavar="E", help="with --gamma: the most squared mass on low eigenvalues")
    add("--failure-probability", default=0.25, metavar="P", help="below 1/3 (default: 0.25)")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def run(args: Namespace) -> None:
    if (args.gamma is None) != (args.max_error is None):
        raise ValueError("give either --gamma with --max-error, or --alpha alone")
    try:
        rows = _correlation_rows(args) if args.alpha is None else _energy_rows(args)
    except ValueError as error:
        raise ValueError(_ARGUMENT.sub(lambda name: f"--{name[0].replace('_', '-')}", str(error))) from None
    for row in rows.values():
        row["kernel_checked"] = row["samples"] is not None and row["source"] in _KERNEL_CHECKED
    print(json.dumps(rows) if args.json else _table(rows))


def _correlation_rows(args: Namespace) -> dict[str, Row]:
    goal = {"gamma": args.gamma, "max_error": args.max_error, **_model(args)}
    full = {"dimension": args.dimension, "failure_probability": args.failure_probability, **goal}
    ours = _row("oja_guarantee", theory.oja_guarantee(**full))
    unmet = "--gamma and --max-error below 1/4" if max(args.gamma, args.max_error) >= 1 / 4 else ""
    return {
        "lower_bound": _lower_bound("Theorem 2", partial(theory.theorem_2, **goal), args, unmet),
        "guarantee": ours,
        "paper": _row("Theorem 1", theory.theorem_1(**full)),
    }


def _energy_rows(args: Namespace) -> dict[str, Row]:
    goal, zeta = {"alpha": args.alpha, **_model(args)}, args.failure_probability
    full = {"dimension": args.dimension, **goal}
    ours = _row("energy_guarantee", theory.energy_guarantee(failure_probability=zeta, **full))
    if zeta >= 1 / 4:
        paper = _row("Theorem 4", theory.theorem_4(**full))
    else:
        boosted = theory.corollary_1(failure_probability=zeta, **full)
        paper = _row("Corollary 1", boosted.run) | {"samples": boosted.samples, "runs": boosted.runs}
    unmet = "--alpha below 1/32" if args.alpha >= 1 / 32 else ""
    return {
        "lower_bound": _lower_bound("Corollary 2", partial(theory.corollary_2, **goal), args, unmet),
        "guarantee": ours,
        "paper": paper,
    }


def _model(args: Namespace) -> dict[str, Any]:
    return {"variance": args.variance, "top_eigenvalue": args.top_eigenvalue}


def _row(source: str, plan: theory.Guarantee | theory.OjaPlan) -> Row:
    return {"source": source, "samples": plan.samples, "step_sizes": vars(plan.step_sizes)}


def _lower_bound(source: str, samples: Callable[[], int], args: Namespace, unmet: str) -> Row:
    if args.dimension < 2:
        unmet = "--dimension of at least 2"
    elif args.variance == 0:
        unmet = "--variance above 0"
    return {"source": source, **({"samples": None, "needs": unmet} if unmet else {"samples": samples()})}


def _table(rows: dict[str, Row]) -> str:
    lines = [("", "from", "samples", "step size at t = 1, 2, ...")]
    lines += [
        (_LABELS[name], row["source"], _count(row["samples"], name == "lower_bound"), _steps(row))
        for name, row in rows.items()
    ]
    width = max(len(line[2]) for line in lines)
    table = [f"{name:13}  {source:16}  {n:>{width}}  {steps}" for name, source, n, steps in lines]
    checked = [row["source"] for row in rows.values() if row["kernel_checked"]]
    return "\n".join([*table, _WHOSE_CONSTANTS, f"kernel-checked in Coq: {', '.join(checked)}"])


def _count(samples: int | None, is_lower_bound: bool) -> str:
    """In full, or rounded to the side on which it stays a bound."""
    if samples is None:
        return "none"
    if samples < _MOST_IN_FULL:
        return f"{samples:,}"
    rounding = Context(prec=3, rounding=ROUND_FLOOR if is_lower_bound else ROUND_CEILING)
    return f"{rounding.create_decimal(samples):e}"


def _steps(row: Row) -> str:
    if "step_sizes" not in row:
        return f"does not apply: it needs {row['needs']}" if "needs" in row else "any algorithm"
    steps = row["step_sizes"]
    if "size" in steps:
        return repr(steps["size"])  # in full: the proof's conditions leave no room for rounding
    formula = f"{steps['scale']:.6g}/({steps['offset']:.6g} + t)"
    return f"{formula} in each of {row['runs']} runs, then a holdout" if "runs" in row else formula
