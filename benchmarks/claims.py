"""Time the claims' commands against those of the first release, and write the page of figures."""

import argparse
import compileall
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path
from statistics import median

from benchmarks.page import hardware, table, verdict
from benchmarks.release import RELEASE, ROOT, unpack_release
from claimkit._files import write_atomically
from tools.quick import quick_checks

SOURCES = ("reference", "checks", "claims")
COMMANDS = ("list", "run fact-1", "run")
# The most of the release's time that a command may take.
TARGET, WITH_NEW_CHECKS = 0.5, 1


def copies(scratch: Path) -> list[Path]:
    """The release and twice the work tree, each as a user has it: in a repository, with compiled bytecode."""
    trees = release, *currents = [scratch / name for name in ("release", "current", "alike")]
    release.mkdir()
    unpack_release(release, *SOURCES)
    for current, folder in product(currents, SOURCES):
        shutil.copytree(ROOT / folder, current / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for tree in trees:
        for arguments in (["init", "--quiet"], ["add", *SOURCES]):
            subprocess.run(["git", *arguments], cwd=tree, check=True)
        compileall.compile_dir(tree, quiet=1)
    return trees


def seconds(tree: Path, command: str) -> float:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(str(tree / folder) for folder in SOURCES)}
    call = [sys.executable, "-m", "gapfree_claims", *command.split()]
    started = time.perf_counter()
    done = subprocess.run(call, cwd=tree, env=environment, capture_output=True, text=True)
    elapsed = time.perf_counter() - started
    if done.returncode:
        raise SystemExit(f"`{command}` failed in the {tree.name} tree:\n{done.stdout[-2000:]}{done.stderr}")
    return elapsed


def checks_run(tree: Path) -> list[str]:
    record = tree / "reports/latest/results.json"
    claims = json.loads(record.read_bytes())["claims"] if record.exists() else []
    return [
        f"{claim['id']}/{check['name']}" for claim in claims for check in claim["checks"] if check["selected"]
    ]


def still_there(ids: list[str]) -> list[str]:
    """Without those that a Coq lemma has replaced."""
    present = {check.id for check in quick_checks()}
    return [each for each in ids if each in present]


def rows(trees: list[Path], command: str, turns: int) -> list[list[str]]:
    """The third tree is for `run` alone, where it runs just the checks that the release ran."""
    release, _, alike = trees
    trees = trees if command == "run" else trees[:2]
    times = {state: {tree: list[float]() for tree in trees} for state in ("cold", "warm")}
    released = ""
    for turn in range(turns):
        for tree in trees:
            shutil.rmtree(tree / "reports/latest", ignore_errors=True)
        for state, by_tree in times.items():
            if (command, state) == ("list", "warm"):
                for tree in trees:
                    seconds(tree, "run fact-1")
            for tree in trees[:: -1 if turn % 2 else 1]:
                by_tree[tree].append(seconds(tree, f"{command} {released if tree == alike else ''}"))
                released = released or " ".join(still_there(checks_run(release)))
    found = []
    for tree, (state, by_tree) in product(trees[1:], times.items()):
        then, now = median(by_tree[release]), median(by_tree[tree])
        target = WITH_NEW_CHECKS if command == "run" and tree != alike else TARGET
        found.append(
            [
                f"`gapfree-claims {command}`" + (", the same checks" if tree == alike else ""),
                state,
                "" if command == "list" else f"{len(checks_run(release))} / {len(checks_run(tree))}",
                f"{then:.1f}",
                f"{now:.1f}",
                f"{now / then:.2f}",
                f"{target}: {verdict(now <= target * then)}",
            ]
        )
    return found


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks claims", description=__doc__)
    parser.add_argument("--turns", type=int, default=3, help="default: 3")
    parser.add_argument("--only", action="append", choices=COMMANDS, help="a command to time (default: all)")
    parser.add_argument("--out", type=Path, default=ROOT / "docs" / "benchmarks-claims.md")
    args = parser.parse_args()
    if args.turns < 1:
        parser.error("--turns must be at least 1")
    measured = []
    with tempfile.TemporaryDirectory() as scratch:
        trees = copies(Path(scratch))
        for command in args.only or COMMANDS:
            new = rows(trees, command, args.turns)
            measured += new
            print(*(" ".join(row) for row in new), sep="\n", flush=True)
    header = [
        "command",
        "output folder",
        "checks run, then / now",
        f"{RELEASE} (s)",
        "now (s)",
        "ratio",
        "target",
    ]
    page = f"""# Benchmarks of the claims' commands

Written by `python -m benchmarks claims --turns {args.turns}`, with both sides in one run, taking turns.
Hardware: {hardware()}.

Times are wall times at default settings, the median over the turns, against commit {RELEASE} with the same libraries.
Each side has its own output folder. A cold run starts without one, and so without compiled kernels; a warm run repeats
the command. For `list`, cold means with no record at all, not even the committed one, and warm means after a run.

{table(header, measured)}
"""
    write_atomically(args.out, page)
