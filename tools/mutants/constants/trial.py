"""Running one claim's quick checks on one false constant, in a forked process."""

import ast
import inspect
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from claimkit import Claim
from claimkit._model import Check
from tools.mutants.constants.edits import Edit, edited
from tools.mutants.forking import in_fork
from tools.mutants.loading import replace_files
from tools.quick import CLAIMS, ROOT, checks_in, judge

# What a fork inherits. The claims must not be among them, as each fork imports its own edit of them.
PRELOADED = [
    *(f"claimkit.{module}" for module in ("certified", "search", "statistical", "symbolic")),
    *("gapfree.simulation", "gapfree.theory", "scipy.stats", __name__),
]
DECISIVE = ("refuted", "supported")


@dataclass(frozen=True)
class Result:
    edit: Edit
    check: str = ""  # the one that failed by its verdict; empty if none did
    verdict: str = ""
    errors: tuple[str, ...] = ()  # the checks that only raised, which is no catch


def result_of(edit: Edit, claim: Claim, source: str) -> Result:
    """Stops at the first verdict that is reversed. Failing that, it takes the first that became undecided."""
    if not edit.value:
        return Result(edit)
    file = source_file(source)
    planted = {file.relative_to(CLAIMS).as_posix(): edited(file.read_text("utf-8"), edit)}
    failures = dict(in_fork(edit.name, _failures, planted, source, in_order(claim, edit.constant))[0])
    errors = tuple(check for check, verdict in failures.items() if verdict == "error")
    red = [check for check in failures if check not in errors]
    if not red:
        return Result(edit, errors=errors)
    check = red[-1] if failures[red[-1]] in DECISIVE else red[0]
    if not _passes_unedited(source, check):
        raise ValueError(f"{check} fails with every constant as declared, so its failure shows nothing")
    return Result(edit, check, failures[check], errors)


def source_file(source: str) -> Path:
    """The file that states the claim of one of the registry's sources."""
    path = CLAIMS.parent / source
    return path / "__init__.py" if path.is_dir() else path


def in_order(claim: Claim, constant: str) -> list[str]:
    """The quick checks but the kernel's: those that name the constant first, and then the cheapest."""

    def cost(check: Check) -> tuple[bool, float]:
        function = getattr(check.function, "func", check.function)
        work = [check.id, *(shard for study in check.studies for shard in study.shard_ids)]
        return constant not in inspect.getsource(function), sum(_seconds().get(each, 0) for each in work)

    checks = [check for check in claim.checks if "quick" in check.profiles and check.evidence != "formal"]
    return [check.id for check in sorted(checks, key=cost)]


@cache
def _seconds() -> dict[str, float]:
    """As the committed record timed them. They decide only the order."""
    return json.loads((ROOT / "reports" / "results.json").read_bytes())["run"]["timings"]


@cache
def _passes_unedited(source: str, check: str) -> bool:
    return not in_fork(check, _failures, {}, source, [check])[0]


def _failures(
    planted: Mapping[str, ast.Module], source: str, ids: Sequence[str]
) -> Iterator[tuple[str, str]]:
    replace_files(planted, CLAIMS)
    checks, shards = checks_in(source), dict[str, Any]()
    if not checks:
        yield "the import", "error"
        return
    for check in (checks[each] for each in ids):
        if (verdict := judge(check, 0, shards)["verdict"]) != check.expect:
            yield check.id, verdict
            if verdict in DECISIVE:
                return
