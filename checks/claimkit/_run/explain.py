"""What the terminal says of a job that failed."""

import json
import shlex
from pathlib import Path
from textwrap import indent
from typing import Any

from claimkit._model import Check, Claim, Paper
from claimkit._run.judge import Outcome
from claimkit._run.settings import Settings


def replay_command(paper: Paper, settings: Settings, check: Check, *, for_record: bool = False) -> str:
    """A record may be published, so it keeps only the last name of a path that belongs to this machine."""
    claims = settings.root.name if for_record and Path(settings.claims).is_absolute() else settings.claims
    profile = settings.profile if settings.profile in check.profiles else check.profiles[0]
    folder = "" if paper.command else f" --claims {shlex.quote(claims)}"
    return f"{paper.command or 'claimkit'} run {check.id} --profile {profile} --seed {settings.seed}{folder}"


def failure_text(claim: Claim, check: Check, outcome: Outcome, replay: str) -> str:
    """Empty if the job passed, as a shard does by having no verdict."""
    result = outcome.result
    if result.get("verdict", check.expect) == check.expect:
        return ""
    reason = f": {result['reason']}" if result["reason"] else ""
    lines = [
        f"{check.id} is {result['verdict']}, expected {check.expect}{reason}",
        f"statement ({claim.title}):",
        indent(claim.statement, "    "),
        "check:",
        indent(check.summary, "    "),
        *_witness_lines(result["worst"]),
    ]
    if result["confirmed_by"]:
        lines.append(f"confirmed by: {result['confirmed_by']}")
    for control in result["controls"]:
        if not control["caught"]:
            lines.append(f"control {control['name']} is {control['verdict']}, expected {control['expects']}")
            lines.extend(f"    {line}" for line in _witness_lines(control["witness"]))
    return "\n".join([*lines, *outcome.traceback.splitlines(), f"replay: {replay}"])


def _witness_lines(case: dict[str, Any] | None) -> list[str]:
    if case is None:
        return []
    sides = [f"left:    {case['left']}", f"right:   {case['relation']} {case['right']}"]
    return [
        f"witness: {json.dumps(case['instance'], ensure_ascii=False)}",
        *(sides if case["relation"] else [f"fact:    {case['left']}"]),
        f"method:  {case['method']}",
    ]
