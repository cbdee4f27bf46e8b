"""Plant bugs in a copy of the library, one at a time, and see whether the quick claims alone catch each."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from claimkit._files import write_atomically
from tools.quick import ROOT, commit, judge, prepare_environment, quick_checks

LIBRARY = ROOT / "reference" / "gapfree"
PAGE = ROOT / "docs" / "planted-bugs.md"


@dataclass(frozen=True)
class Mutant:
    file: str
    first: list[str]  # the claims to try first; this only saves time
    bug: str
    old: str
    new: str

    def planted(self) -> str:
        source = (LIBRARY / self.file).read_text("utf-8")
        if source.count(self.old) != 1:
            raise ValueError(f"{self.bug}: {self.old!r} stands {source.count(self.old)} times in {self.file}")
        return source.replace(self.old, self.new)


def load_mutants() -> list[Mutant]:
    files = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return [Mutant(file, group["first"], *bug) for file, group in files.items() for bug in group["bugs"]]


def print_first_failure(first: list[str], library: str) -> None:
    """In a process that imports the mutated copy. A check that merely raises counts only if no other fails."""
    import gapfree

    if not Path(gapfree.__file__).is_relative_to(library):
        raise SystemExit(f"imported {gapfree.__file__}, not the mutated copy")
    failure = None
    shards: dict[str, Any] = {}
    for check in quick_checks(first):
        if failure and check.claim_id not in first:
            break
        verdict = judge(check, 0, shards)["verdict"]
        if verdict != check.expect and (failure is None or verdict == "refuted"):
            failure = [check.id, verdict]
            if verdict == "refuted":
                break
    print(json.dumps(failure))


def catch(mutant: Mutant) -> tuple[str, str] | None:
    """The check that fails on `mutant`, with its verdict."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(LIBRARY, Path(folder, "gapfree"))
        (copy / mutant.file).write_text(mutant.planted(), "utf-8")
        code = f"from tools.mutants import print_first_failure; print_first_failure({mutant.first!r}, {folder!r})"
        environment = {**os.environ, "PYTHONPATH": folder, "NUMBA_CACHE_DIR": folder}
        output = subprocess.check_output(
            [sys.executable, "-W", "ignore", "-c", code], cwd=ROOT, env=environment
        )
    failure = json.loads(output.splitlines()[-1])
    print(f"{mutant.file}: {mutant.bug}: {' is '.join(failure) if failure else 'NOT CAUGHT'}", flush=True)
    return failure


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "words", nargs="*", help="plant only bugs whose file or name has one of these; writes no page"
    )
    words = parser.parse_args().words
    mutants = [
        each for each in load_mutants() if not words or any(word in each.file + each.bug for word in words)
    ]
    if not mutants:
        parser.error(f"no bug matches {' or '.join(words)}")
    prepare_environment()
    measured_at = commit()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(catch, mutants))
    headline = f"**{sum(map(bool, failures))} of {len(mutants)} were caught.**"
    lines = [
        "# Planted bugs\n",
        f"Written by `make mutants` at commit {measured_at}. Each bug in `tools/mutants.toml` goes into a copy of the",
        f"library, and the quick profile runs on it at seed 0, without `tests/`, until a check fails. {headline}\n",
        "| file in `reference/gapfree` | bug | caught by | its verdict |",
        "| --- | --- | --- | --- |",
        *(
            f"| `{mutant.file}` | {mutant.bug} | {f'`{failure[0]}` | {failure[1]}' if failure else '**nothing** |'} |"
            for mutant, failure in zip(mutants, failures, strict=True)
        ),
    ]
    if not words:
        write_atomically(PAGE, "\n".join(lines) + "\n")
    print(headline)
    return 0 if all(failures) else 1


if __name__ == "__main__":
    sys.exit(main())
