"""Finding out whether the claims catch each mutant. What was measured on the same sources before is reused."""

import hashlib
import json
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import asdict, replace
from functools import cache, partial
from importlib.metadata import distributions
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from claimkit._files import write_atomically
from tools.mutants.mutant import Mutant, read
from tools.mutants.reach import CleanPass, Reach, clean_pass
from tools.mutants.score import Fate, first_difference
from tools.mutants.trial import first_failure, preload, probe
from tools.quick import CACHE, ROOT, prepare_environment


def measure(mutants: Sequence[Mutant], workers: int) -> list[Fate]:
    prepare_environment()
    folder = CACHE / "mutants" / _fingerprint()
    stored = _remembered(folder / "clean.json", _clean_pass)
    clean = CleanPass(**stored | {"checks": [Reach(**check) for check in stored["checks"]]})
    preload(folder / "clean.json")

    def remembered_fate(mutant: Mutant) -> Fate:
        path = folder / f"{hashlib.sha256(repr(mutant).encode()).hexdigest()}.json"
        fate = Fate(**_remembered(path, partial(fate_of, mutant, clean)))
        outcome = (
            f"{fate.check}, {fate.detail}" if fate.check else f"SURVIVES, probe: {fate.differs or 'same'}"
        )
        print(f"{fate.file}: {fate.name} → {outcome}", flush=True)
        return fate

    with ThreadPoolExecutor(workers) as threads:
        return list(threads.map(remembered_fate, mutants))


def fate_of(mutant: Mutant, clean: CleanPass) -> Fate:
    fate = Fate(mutant.file, mutant.name, read(mutant.file).split("\n")[mutant.lines[0] - 1].strip())
    checks = clean.checks_for(mutant)
    if not (catch := first_failure(mutant, checks)):
        return replace(fate, differs=first_difference(_clean_probe(), probe(mutant)))
    # A verdict says more than an exception, so see whether the claims that the bug aims at give one.
    if catch.kind == "exception":
        aimed_at = (check for check in checks if check.id.partition("/")[0] in mutant.first)
        others = (first_failure(mutant, [check]) for check in aimed_at)
        catch = next((other for other in others if other and other.kind == "verdict"), catch)
    if not _passes_alone(next(check for check in checks if check.id == catch.check)):
        raise ValueError(f"{catch.check} fails on its own with no bug planted, so its failure shows nothing")
    return replace(fate, **asdict(catch))


@cache
def _passes_alone(check: Reach) -> bool:
    """Whether the check passes with no bug planted, under the limits and imports of a mutant's process."""
    return first_failure(None, [check]) is None


@cache
def _clean_probe() -> dict[str, Any]:
    return probe(None)


def _clean_pass() -> CleanPass:
    print("running the quick profile with no bug planted", flush=True)
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as process:
        return process.submit(clean_pass).result()


def _remembered(path: Path, compute: Callable[[], Any]) -> dict[str, Any]:
    if not path.exists():
        write_atomically(path, json.dumps(asdict(compute())))
    return json.loads(path.read_bytes())


def _fingerprint() -> str:
    versions = sorted(f"{package.name} {package.version}" for package in distributions())
    digest = hashlib.sha256(repr((sys.version, versions)).encode())
    for folder in ("reference", "checks", "claims", "tools"):
        for path in sorted((ROOT / folder).rglob("*.py")):
            digest.update(repr((path.relative_to(ROOT).as_posix(), path.read_bytes())).encode())
    return digest.hexdigest()[:16]
