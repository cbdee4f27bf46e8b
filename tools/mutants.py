"""Plant bugs in a copy of the library, one at a time, and see whether the quick claims alone catch each."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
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
    """In a process that imports the copy. A check that merely raises counts only if none of `first` fails."""
    import gapfree

    if not Path(gapfree.__file__).is_relative_to(library):
        raise SystemExit(f"imported {gapfree.__file__}, not the copy")
    failure = None
    shards: dict[str, Any] = {}
    for check in quick_checks(first):
        if failure and check.claim_id not in first:
            break
        result = judge(check, 0, shards)
        if result["verdict"] != check.expect:
            failure = [check.id, result["reason"].partition(",")[0].partition(":")[0] or result["verdict"]]
            if result["verdict"] != "error":
                break
    print(json.dumps(failure))


def catch(scratch: str, mutant: Mutant | None) -> tuple[str, str] | None:
    """The check that fails on `mutant`, or on the library as it is, and how."""
    # One folder for each thread, so that numba's cache serves its next copy too.
    folder = Path(scratch, threading.current_thread().name)
    shutil.rmtree(folder, ignore_errors=True)
    copy = shutil.copytree(LIBRARY, folder / "gapfree", ignore=shutil.ignore_patterns("__pycache__"))
    if mutant:
        (copy / mutant.file).write_text(mutant.planted(), "utf-8")
    first = mutant.first if mutant else []
    code = f"from tools.mutants import print_first_failure; print_first_failure({first!r}, {str(folder)!r})"
    path = os.pathsep.join(map(str, (folder, ROOT / "checks", ROOT / "claims")))
    environment = {**os.environ, "PYTHONPATH": path, "NUMBA_CACHE_DIR": scratch}
    output = subprocess.check_output([sys.executable, "-W", "ignore", "-c", code], cwd=ROOT, env=environment)
    failure = json.loads(output.splitlines()[-1])
    print(
        f"{mutant.bug if mutant else 'no bug'}: {': '.join(failure) if failure else 'NO CHECK FAILS'}",
        flush=True,
    )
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
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        unprovoked, *failures = pool.map(partial(catch, scratch), [None, *mutants])
    if unprovoked:
        raise SystemExit(f"{unprovoked[0]} fails with no bug planted, so a failure shows nothing")
    headline = f"**{sum(map(bool, failures))} of {len(mutants)} were caught.**"
    lines = [
        "# Planted bugs\n",
        f"Written by `make mutants` at commit {measured_at}. Each bug in `tools/mutants.toml` goes into a copy of the",
        "library, and the quick profile runs on it at seed 0, without `tests/`, until a check fails. With no bug",
        f"planted, none fails. {headline}\n",
        "| file in `reference/gapfree` | bug | caught by | how |",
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
