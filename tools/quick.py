"""The quick profile in this process, with no report: the tools run it too often to pay for pytest each time."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from claimkit._model import Check
from claimkit._run.judge import run_check, run_shard
from claimkit._run.limits import THREAD_VARIABLES
from claimkit._run.output import cache_variables
from claimkit._run.registry import load

ROOT = Path(__file__).resolve().parents[1]
CACHE = ROOT / ".cache"


def prepare_environment() -> None:
    """Call before starting worker processes."""
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1") | cache_variables(CACHE))


def quick_checks(first: Sequence[str] = ()) -> list[Check]:
    """Every check of the quick profile, those of the claims in `first` ahead of the rest."""
    registry = load(ROOT / "claims" / "gapfree_claims")
    if registry.problems or set(first) - set(registry.sources):
        raise SystemExit(f"the claims do not load, or {first} names an unknown one: {registry.problems}")
    checks = [check for check in registry.checks.values() if "quick" in check.profiles]
    return sorted(
        checks, key=lambda check: first.index(check.claim_id) if check.claim_id in first else len(first)
    )


def judge(check: Check, seed: int, shards: dict[str, Any]) -> dict[str, Any]:
    """The check's result. `shards` keeps this seed's shards from one call to the next."""
    for study in check.studies:
        for index, shard in enumerate(study.shard_ids):
            if shard not in shards:
                result = run_shard(study, index, seed=seed, profile="quick").result
                if "value" not in result:
                    return result
                shards[shard] = result["value"]
    return run_check(check, seed=seed, profile="quick", shards=shards).result


def commit() -> str:
    command = ["git", "-C", str(ROOT), "rev-parse", "--short", "HEAD"]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip() or "unknown"
