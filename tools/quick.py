"""The quick profile in this process, with no report: the tools run it too often to pay for pytest each time."""

import os
import subprocess
from pathlib import Path
from typing import Any

from claimkit._model import Check
from claimkit._run.discovery import source_of
from claimkit._run.judge import run_check, run_shard
from claimkit._run.limits import THREAD_VARIABLES
from claimkit._run.output import cache_variables
from claimkit._run.registry import Registry, load

ROOT = Path(__file__).resolve().parents[1]
CACHE = ROOT / ".cache"
CLAIMS = ROOT / "claims" / "gapfree_claims"


def prepare_environment() -> None:
    """Call before starting worker processes."""
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1") | cache_variables(CACHE))


def registry() -> Registry:
    loaded = load(CLAIMS)
    if loaded.problems:
        raise SystemExit(f"the claims do not load: {loaded.problems}")
    return loaded


def quick_checks() -> list[Check]:
    """Every check of the quick profile."""
    return [check for check in registry().checks.values() if "quick" in check.profiles]


def checks_in(source: str) -> dict[str, Check]:
    """The checks of one of the registry's sources, with no other imported; none if it fails to import."""
    path = CLAIMS.parent / source
    found = source_of(path / "__init__.py" if path.is_dir() else path, CLAIMS)
    claims = found.claims if found and not found.problems else []
    return {check.id: check for claim in claims for check in claim.checks}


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
