"""The command line. Exit status: 0 passed, 1 the gate failed, 2 a wrong call or unreadable input."""

import argparse
import os
import sys
from collections.abc import Generator, Sequence
from pathlib import Path
from textwrap import indent

import pytest

from claimkit._diff import changes, left_out
from claimkit._errors import UsageError
from claimkit._record import FILE_NAME, load_record, save_record
from claimkit._report import write_report
from claimkit._run.output import destination, require_writable
from claimkit._run.registry import Registry, load, locate, require_known
from claimkit._run.settings import DEFAULT_OUT
from claimkit._terms import PROFILES

# Whatever pytest set-up the current folder has must not reach the run, nor the run write there.
_APART_FROM_THE_PROJECT = (f"--config-file={os.devnull}", "--rootdir=.", "--noconftest", "-pno:cacheprovider")
_CLAIMS_WITH_PROGRESS = ("--claims-only", "--claims-progress", "-q", "-oconsole_output_style=classic")


def main(argv: Sequence[str] | None = None, *, program: str = "claimkit", claims: str | None = None) -> int:
    """`claims` fixes the folder or package of claims; without it the user gives `--claims`."""
    words = list(sys.argv[1:] if argv is None else argv)
    split = words.index("--") if "--" in words else len(words)
    arguments = _parser(program, claims).parse_args(words[:split])
    arguments.pytest_arguments = words[split + 1 :]
    try:
        status = arguments.command(arguments)
        sys.stdout.flush()
        return status
    except UsageError as error:
        print(f"{program}: {_one_line(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"{program}: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


def _one_line(text: str) -> str:
    """With line breaks and terminal escapes spelled out."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def _parser(program: str, claims: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=program, description="Check a paper's claims and report on them.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    located = argparse.ArgumentParser(add_help=False)
    if claims is None:
        located.add_argument("--claims", default="claims", metavar="FOLDER", help="default: claims")
    else:
        located.set_defaults(claims=claims)

    run = commands.add_parser(
        "run",
        parents=[located],
        help="run checks and write a report",
        epilog="Arguments after -- go to pytest.",
    )
    run.add_argument("ids", nargs="*", metavar="ID", help="a claim, or claim/check (default: all)")
    run.add_argument("--profile", choices=PROFILES, default="quick", help="default: quick")
    run.add_argument("--seed", type=int, default=0, metavar="N", help="the root seed (default: 0)")
    run.add_argument("--out", type=Path, default=DEFAULT_OUT, metavar="DIR", help=f"default: {DEFAULT_OUT}")
    run.add_argument(
        "-n", dest="workers", metavar="WORKERS", help="default: one for each core; 0 runs in-process"
    )
    run.add_argument("--resume", action="store_true", help="keep what an interrupted run into DIR finished")
    run.set_defaults(command=_run)

    commands.add_parser("list", parents=[located], help="list the claims").set_defaults(command=_list)

    show = commands.add_parser("show", parents=[located], help="print a claim with its checks and controls")
    show.add_argument("id", metavar="ID")
    show.set_defaults(command=_show)

    report = commands.add_parser("report", help="render the report of a finished run again")
    report.add_argument("results", type=Path, metavar="RESULTS.json")
    report.add_argument("--out", type=Path, metavar="DIR", help="default: the folder of RESULTS.json")
    report.set_defaults(command=_report)

    diff = commands.add_parser("diff", help="compare two runs; exit 1 on a regression")
    diff.add_argument("old", type=Path, metavar="OLD.json")
    diff.add_argument("new", type=Path, metavar="NEW.json")
    diff.set_defaults(command=_diff)
    return parser


class _OwnErrors:
    """Hands a wrong call back to `main`, so that it reads like those of the other commands."""

    @pytest.hookimpl(wrapper=True)
    def pytest_cmdline_main(self) -> Generator[None, int, int]:
        try:
            return (yield)
        except pytest.UsageError as error:
            raise UsageError(str(error)) from None


def _run(arguments: argparse.Namespace) -> int:
    if arguments.workers not in (None, "auto") and not arguments.workers.isdecimal():
        raise UsageError(f"-n takes a number of workers or auto, got {arguments.workers!r}")
    passed_on = arguments.pytest_arguments
    remote = any(word.split("=")[0] == "--tx" for word in passed_on)
    # Values are joined to their options, since xdist takes a lone path for something to copy to its workers.
    status = pytest.main(
        [
            *_APART_FROM_THE_PROJECT,
            *_CLAIMS_WITH_PROGRESS,
            *("--assert=plain", "--dist=worksteal"),
            f"--claims={arguments.claims}",
            f"--claims-profile={arguments.profile}",
            f"--claims-seed={arguments.seed}",
            f"--claims-out={arguments.out}",
            *(f"--claim={claim_id}" for claim_id in arguments.ids),
            *(["--claims-resume"] if arguments.resume else []),
            *([] if remote and not arguments.workers else [f"--numprocesses={arguments.workers or 'auto'}"]),
            *passed_on,
        ],
        plugins=[_OwnErrors()],
    )
    if status == pytest.ExitCode.NO_TESTS_COLLECTED:
        raise UsageError(f"no check of the {arguments.profile} profile was selected")
    return {pytest.ExitCode.OK: 0, pytest.ExitCode.USAGE_ERROR: 2}.get(pytest.ExitCode(status), 1)


def _list(arguments: argparse.Namespace) -> int:
    registry = _registry(arguments)
    width = max(map(len, [*registry.sources, *registry.paper.statements]), default=0)
    for claim in registry.claims:
        print(f"{claim.id:<{width}}  {len(claim.checks):>2} checks  {claim.title}")
    for statement in registry.paper.statements:
        if statement not in registry.sources:
            print(f"{statement:<{width}}  not covered")
    for problem in registry.problems:
        print(f"problem: {problem}", file=sys.stderr)
    return 1 if registry.problems else 0


def _show(arguments: argparse.Namespace) -> int:
    registry = _registry(arguments)
    require_known(registry, [arguments.id])
    claim = next(claim for claim in registry.claims if claim.id == arguments.id.partition("/")[0])
    print(f"{claim.id}: {claim.title}\n\n{claim.statement}\n")
    print(
        f"source: {registry.sources[claim.id]}\nits proof uses: {', '.join(claim.depends_on) or 'no other claim'}"
    )
    for check in claim.checks:
        if arguments.id in (claim.id, check.id):
            print(
                f"\n{check.id} ({check.role}, {check.evidence}, expects {check.expect}, {' and '.join(check.profiles)})"
            )
            print(indent(check.summary, "    "))
            for control in check.controls:
                print(
                    indent(f"{type(control).__name__.lower()} {control.name}: {control.description}", "    ")
                )
    return 0


def _report(arguments: argparse.Namespace) -> int:
    record = load_record(arguments.results)
    folder = destination(record, arguments.out or arguments.results.parent)
    require_writable(folder)
    # The report links to its record, so the two must agree.
    beside = folder / FILE_NAME
    if beside.exists() and load_record(beside) != record:
        raise UsageError(f"{folder} holds the results of another run; choose another folder with --out")
    write_report(record, folder)
    if not beside.exists():
        save_record(record, beside)
    print(f"report: {folder / 'README.md'} and {folder / 'index.html'}")
    return 0


def _diff(arguments: argparse.Namespace) -> int:
    old, new = load_record(arguments.old), load_record(arguments.new)
    found = sorted(changes(old, new), key=lambda change: not change.regression)
    for change in found:
        print(
            _one_line(
                f"{'REGRESSION' if change.regression else 'changed':<10}  {change.subject}: {change.what}"
            )
        )
    regressions = sum(change.regression for change in found)
    skipped = sum(left_out(check) for claim in new["claims"] for check in claim["checks"])
    print(
        f"regressions: {regressions}, other changes: {len(found) - regressions},"
        f" checks left out by the profile or a filter: {skipped}"
    )
    return 1 if regressions else 0


def _registry(arguments: argparse.Namespace) -> Registry:
    return load(locate(arguments.claims, Path.cwd()))
