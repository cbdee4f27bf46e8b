"""The `list` and `show` commands. Remarks go to standard error, so that a pipe gets the claims alone."""

import argparse
import sys
from pathlib import Path
from textwrap import indent

from claimkit._cli.history import History
from claimkit._cli.terminal import one_line
from claimkit._run.provenance import fingerprint
from claimkit._run.registry import Registry, load, locate, require_known


def list_claims(arguments: argparse.Namespace) -> int:
    registry, history = _open(arguments)
    width = max(map(len, [*registry.sources, *registry.paper.statements]), default=0)
    verdicts = {claim.id: history.of_claim(claim) for claim in registry.claims}
    verdict_width = max(map(len, verdicts.values()), default=0)
    for claim in registry.claims:
        verdict = f"{verdicts[claim.id]:<{verdict_width}}  " if history.runs else ""
        print(f"{claim.id:<{width}}  {len(claim.checks):>2} checks  {verdict}{claim.title}")
    for statement in registry.paper.statements:
        if statement not in registry.sources:
            print(f"{statement:<{width}}  not covered")
    _remark(*map(one_line, history.remarks()), *(f"problem: {problem}" for problem in registry.problems))
    return 1 if registry.problems else 0


def show(arguments: argparse.Namespace) -> int:
    registry, history = _open(arguments)
    require_known(registry, [arguments.id])
    claim = next(claim for claim in registry.claims if claim.id == arguments.id.partition("/")[0])
    print(f"{claim.id}: {claim.title}\n\n{claim.statement}\n")
    print(f"last verdict: {history.of_claim(claim)}")
    print(f"source: {registry.sources[claim.id]}")
    print(f"its proof uses: {', '.join(claim.depends_on) or 'no other claim'}")
    print(f"blind spots:\n{indent(claim.blind_spots or 'none declared', '    ')}")
    for check in claim.checks:
        if arguments.id in (claim.id, check.id):
            profiles = " and ".join(check.profiles)
            print(f"\n{check.id} ({check.role}, {check.evidence}, expects {check.expect}, {profiles})")
            print(f"    last verdict: {one_line(history.of_check(check))}")
            print(indent(check.summary, "    "))
            for control in check.controls:
                kind = type(control).__name__.lower()
                print(indent(f"{kind} {control.name}: {control.description}", "    "))
    _remark(*map(one_line, history.remarks()))
    return 0


def _open(arguments: argparse.Namespace) -> tuple[Registry, History]:
    root = locate(arguments.claims, Path.cwd())
    registry = load(root)
    return registry, History(arguments.results, fingerprint(root, registry.paper))


def _remark(*lines: str) -> None:
    sys.stdout.flush()
    for line in lines:
        print(line, file=sys.stderr)
