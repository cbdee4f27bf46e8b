"""The commands that read a finished run: `report`, `diff` and `baseline`."""

import argparse

from claimkit._cli.terminal import one_line
from claimkit._diff import Change, as_baseline, changes, left_out
from claimkit._errors import UsageError
from claimkit._record import FILE_NAME, load_record, save_record
from claimkit._requirements import incomplete, uncovered, unrecorded
from claimkit._run import output


def report(arguments: argparse.Namespace) -> int:
    from claimkit._report import write_report

    record = load_record(arguments.results)
    with output.claim_for(record, arguments.out or arguments.results.parent) as folder:
        # The report links to its record, so the two must agree.
        beside = folder / FILE_NAME
        if beside.exists() and load_record(beside) != record:
            raise UsageError(f"{folder} holds the results of another run; choose another folder with --out")
        write_report(record, folder)
        if not beside.exists():
            save_record(record, beside)
    print(f"report: {folder / 'README.md'} and {folder / 'index.html'}")
    return 0


def diff(arguments: argparse.Namespace) -> int:
    old, new = load_record(arguments.old), load_record(arguments.new)
    found: dict[str, list[Change]] = {"REGRESSION": [], "weakened": [], "changed": []}
    for change in changes(old, new):
        found["REGRESSION" if change.regression else "weakened" if change.weakens else "changed"].append(
            change
        )
    unmet = [
        *(incomplete(new) if arguments.require_complete else ()),
        *(uncovered(new) if arguments.require_covered else ()),
        *(unrecorded(old, new) if arguments.require_recorded else ()),
    ]
    if arguments.require_profile not in (None, new["profile"]):
        unmet.append(f"the run has the {new['profile']} profile, not the {arguments.require_profile} one")
    for kind, listed in found.items():
        for change in listed:
            print(one_line(f"{kind:<10}  {change.subject}: {change.what}"))
    for sentence in unmet:
        print(one_line(f"{'UNMET':<10}  {sentence}"))
    regressions, weakenings, others = map(len, found.values())
    skipped = sum(left_out(check) for claim in new["claims"] for check in claim["checks"])
    print(
        f"regressions: {regressions}, other changes: {weakenings + others},"
        f" checks left out by the profile or a filter: {skipped}, weakenings among the changes: {weakenings}"
    )
    if arguments.fail_on_weakening and old["profile"] != new["profile"]:
        print("the profiles differ, so the numbers of cases were not compared")
    return 1 if regressions or unmet or (weakenings and arguments.fail_on_weakening) else 0


def baseline(arguments: argparse.Namespace) -> int:
    record = load_record(arguments.results)
    if fault := next(incomplete(record), None if record["passed"] else "its gate failed"):
        raise UsageError(f"{arguments.results} cannot be a baseline: {fault}")
    target = arguments.file
    if target.name == FILE_NAME or target.resolve() == arguments.results.resolve():
        raise UsageError(
            f"a baseline must not replace a whole record; choose another name than {target.name}"
        )
    save_record(as_baseline(record), target)
    print(f"baseline: {target}")
    return 0
