"""The command line. Exit status: 0 passed, 1 the gate failed, 2 a wrong call or unreadable input."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from claimkit._cli.terminal import exit_status, spell_out_missing_letters
from claimkit._run.settings import DEFAULT_OUT
from claimkit._terms import PROFILES


def main(argv: Sequence[str] | None = None, *, program: str = "claimkit", claims: str | None = None) -> int:
    """`claims` fixes the folder or package of claims; without it the user gives `--claims`."""
    spell_out_missing_letters()
    words = list(sys.argv[1:] if argv is None else argv)
    split = words.index("--") if "--" in words else len(words)
    arguments = _parser(program, claims).parse_args(words[:split])
    arguments.program, arguments.pytest_arguments = program, words[split + 1 :]
    # Only the chosen command is imported: `list` needs no pytest, and `diff` no numpy.
    module, function = arguments.command
    return exit_status(program, lambda: getattr(import_module(f"{__name__}.{module}"), function)(arguments))


def _parser(program: str, claims: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=program, description="Check a paper's claims and report on them.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    located = argparse.ArgumentParser(add_help=False)
    if claims is None:
        located.add_argument("--claims", default="claims", metavar="FOLDER", help="default: claims")
    else:
        located.set_defaults(claims=claims)
    required = argparse.ArgumentParser(add_help=False)
    required.add_argument(
        "--require-complete",
        action="store_true",
        help="fail unless every check of the run's profile finished",
    )
    required.add_argument(
        "--require-covered",
        action="store_true",
        help="fail if a statement of the paper or a step of a proof has no check",
    )
    with_verdicts = argparse.ArgumentParser(add_help=False, parents=[located])
    with_verdicts.add_argument(
        "--results",
        "--out",
        type=Path,
        metavar="PATH",
        help=f"the record or folder with the last verdicts (default: {DEFAULT_OUT}, then {DEFAULT_OUT.parent})",
    )

    run = commands.add_parser(
        "run",
        parents=[located, required],
        help="run checks and write a report",
        epilog="Arguments after -- go to pytest.",
    )
    run.add_argument("ids", nargs="*", metavar="ID", help="a claim, or claim/check (default: all)")
    run.add_argument("--profile", choices=PROFILES, default="quick", help="default: quick")
    run.add_argument("--formal", action="store_true", help="run the checks that need Coq, and no others")
    run.add_argument("--seed", type=int, default=0, metavar="N", help="the root seed (default: 0)")
    run.add_argument("--out", type=Path, default=DEFAULT_OUT, metavar="DIR", help=f"default: {DEFAULT_OUT}")
    run.add_argument(
        "-n",
        dest="workers",
        metavar="WORKERS",
        help="default: one for each core, or none for one small claim; 0 runs in-process",
    )
    run.add_argument("--resume", action="store_true", help="keep what an interrupted run into DIR finished")
    reuse = run.add_mutually_exclusive_group()
    reuse.add_argument(
        "--reuse",
        action="store_true",
        default=None,
        help="keep the results in DIR whose code, libraries, seed and profile have not changed"
        + (" (the default, unless ids or pytest's arguments are given)" if claims else ""),
    )
    reuse.add_argument(
        "--fresh", dest="reuse", action="store_false", default=None, help="run every check again"
    )
    # Any other paper's checks may read files that no fingerprint covers.
    run.set_defaults(command=("run", "run"), reuses_by_default=claims is not None)

    listing = commands.add_parser(
        "list", parents=[with_verdicts], help="list the claims and their last verdicts"
    )
    listing.set_defaults(command=("browse", "list_claims"))

    show = commands.add_parser(
        "show", parents=[with_verdicts], help="print a claim with its checks and controls"
    )
    show.add_argument("id", metavar="ID")
    show.set_defaults(command=("browse", "show"))

    report = commands.add_parser("report", help="render the report of a finished run again")
    report.add_argument("results", type=Path, metavar="RESULTS.json")
    report.add_argument("--out", type=Path, metavar="DIR", help="default: the folder of RESULTS.json")
    report.set_defaults(command=("records", "report"))

    diff = commands.add_parser("diff", parents=[required], help="compare two runs; exit 1 on a regression")
    diff.add_argument("old", type=Path, metavar="OLD.json")
    diff.add_argument("new", type=Path, metavar="NEW.json")
    diff.add_argument("--require-profile", choices=PROFILES, help="fail unless the new run has this profile")
    diff.add_argument(
        "--fail-on-weakening", action="store_true", help="fail on a changed statement or on less evidence"
    )
    diff.add_argument(
        "--require-recorded", action="store_true", help="fail if OLD.json lacks a claim or check of NEW.json"
    )
    diff.set_defaults(command=("records", "diff"))

    baseline = commands.add_parser("baseline", help="keep of a run only what diff compares")
    baseline.add_argument("results", type=Path, metavar="RESULTS.json")
    baseline.add_argument("file", type=Path, metavar="BASELINE.json")
    baseline.set_defaults(command=("records", "baseline"))

    paper = argparse.ArgumentParser(add_help=False)
    paper.add_argument("paper", type=Path, metavar="PAPER.tex", help="the paper's main LaTeX file")
    coverage = commands.add_parser(
        "coverage", parents=[located, paper], help="list what no claim or step accounts for; exit 1 if any"
    )
    coverage.set_defaults(command=("papers", "coverage"))
    if claims is None:
        init = commands.add_parser(
            "init", parents=[located, paper], help="start a claims folder from a paper"
        )
        init.set_defaults(command=("papers", "init"))
    return parser
