"""The `list` and `show` commands. Remarks go to standard error, so that a pipe gets the claims alone."""

import argparse
import sys
from pathlib import Path
from textwrap import indent

from claimkit._cli.history import History
from claimkit._cli.terminal import one_line
from claimkit._model import Claim, Paper
from claimkit._record import Entry
from claimkit._run.discovery import paper_in
from claimkit._run.provenance import fingerprint
from claimkit._run.registry import load, locate, require_known


def list_claims(arguments: argparse.Namespace) -> int:
    root, paper, history = _open(arguments)
    problems: list[str] = []
    # A fingerprint covers what the claims import only if the paper names those packages.
    if paper.packages and (recorded := history.current_claims()):
        claims = {claim["id"]: claim for claim in recorded}
    else:
        registry = load(root)
        claims = {claim.id: _declared(claim) for claim in registry.claims}
        problems = registry.problems
    verdicts = {claim_id: history.of_claim(claim) for claim_id, claim in claims.items()}
    width = max(map(len, [*claims, *paper.statements]), default=0)
    verdict_width = max(map(len, verdicts.values()), default=0)
    for claim_id, claim in claims.items():
        verdict = f"{verdicts[claim_id]:<{verdict_width}}  " if history.runs else ""
        print(f"{claim_id:<{width}}  {len(claim['checks']):>2} checks  {verdict}{claim['title']}")
    for statement in paper.statements:
        if statement not in claims:
            print(f"{statement:<{width}}  not covered")
    _remark(*map(one_line, history.remarks()), *(f"problem: {problem}" for problem in problems))
    return 1 if problems else 0


def show(arguments: argparse.Namespace) -> int:
    root, _, history = _open(arguments)
    registry = load(root)
    require_known(registry, [arguments.id])
    claim = next(claim for claim in registry.claims if claim.id == arguments.id.partition("/")[0])

    def say(text: str) -> None:
        print(registry.with_constants(text, claim.id))

    say(f"{claim.id}{f' ({claim.name})' if claim.name else ''}: {claim.title}\n\n{claim.statement}\n")
    say(f"last verdict: {history.of_claim(_declared(claim))}")
    if claim.not_checked:
        say(f"not checked: {claim.not_checked}")
    say(f"source: {registry.sources[claim.id]}")
    say(f"its proof uses: {', '.join(claim.depends_on) or 'no other claim'}")
    say(f"what the checks cannot see:\n{indent(claim.blind_spots or 'none declared', '    ')}")
    for check in claim.checks:
        if arguments.id in (claim.id, check.id):
            profiles = " and ".join(check.profiles)
            say(f"\n{check.id} ({check.role}, {check.evidence}, expects {check.expect}, {profiles})")
            say(f"    last verdict: {one_line(history.of_check(check.id))}")
            if place := registry.places.get(check.id):
                say(f"    source: {place[0]}:{place[1]}")
            say(indent(check.summary, "    "))
            for control in check.controls:
                kind = type(control).__name__.lower()
                say(indent(f"{kind} {control.name}: {control.description}", "    "))
    _remark(*map(one_line, history.remarks()))
    return 0


def _open(arguments: argparse.Namespace) -> tuple[Path, Paper, History]:
    root = locate(arguments.claims, Path.cwd())
    paper = paper_in(root)
    return root, paper, History(arguments.results, fingerprint(root, paper))


def _declared(claim: Claim) -> Entry:
    """As a record would hold it, without the results."""
    checks = [{"name": each.name, "role": each.role, "profiles": each.profiles} for each in claim.checks]
    fields = ("id", "title", "formula_check", "not_checked")
    return {field: getattr(claim, field) for field in fields} | {"checks": checks}


def _remark(*lines: str) -> None:
    sys.stdout.flush()
    for line in lines:
        print(line, file=sys.stderr)
