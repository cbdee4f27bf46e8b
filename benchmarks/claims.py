"""Time the make targets against those of the last release, in fresh clones, and write the page of figures."""

import argparse
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.page import hardware, table, verdict
from benchmarks.release import LAST_RELEASE, ROOT
from claimkit._files import write_atomically

# Edits that change no verdict: a file, a text in it, and the new text.
SMALL_CLAIM = "claims/gapfree_claims/s3_oja/fact_01.py"
WORDING = SMALL_CLAIM, "Every triple of nonincreasing vectors", "Each triple of nonincreasing vectors"
CODE = SMALL_CLAIM, "product(vectors, (1, 2, 3))", "product(vectors, range(1, 4))"
MORE_CODE = SMALL_CLAIM, "product(vectors, range(1, 4))", "product(vectors, [1, 2, 3])"


def call(*command: str | Path, folder: Path) -> float:
    """Its wall time, as a new user's shell would run it."""
    hidden = ("PYTHONPATH", "VIRTUAL_ENV", "MAKEFLAGS", "MAKELEVEL", "VENV", "ARGS")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    started = time.perf_counter()
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(
            f"`{' '.join(map(str, command))}` failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}"
        )
    return time.perf_counter() - started


def clone(commit: str, tree: Path) -> None:
    shutil.rmtree(tree, ignore_errors=True)
    call("git", "clone", "--quiet", ROOT, tree, folder=ROOT)
    call("git", "checkout", "--quiet", commit, folder=tree)


def gigabytes(folder: Path) -> float:
    return sum(path.lstat().st_size for path in folder.rglob("*")) / 1e9


def record_after(edit: tuple[str, str, str], tree: Path) -> float:
    name, old, new = edit
    if old not in (text := (tree / name).read_text("utf-8")):
        raise SystemExit(f"{name} no longer holds {old!r}; choose another edit")
    (tree / name).write_text(text.replace(old, new), "utf-8")
    return call("make", "record", folder=tree)


def row(work: str, then: float, now: float, target: float) -> list[str]:
    judged = f"{target:g}: {verdict(now <= target * then)}"
    cells = [work, f"{then:.0f}", f"{now:.0f}", f"{now / then:.3f}", judged]
    print(*cells, flush=True)
    return cells


def reports(release: Path, current: Path, turns: int) -> Iterator[list[str]]:
    first, warm = ({tree: list[float]() for tree in (release, current)} for _ in range(2))
    afresh = []
    for turn in range(turns):
        for commit, tree in [(LAST_RELEASE, release), ("HEAD", current)][:: -1 if turn % 2 else 1]:
            clone(commit, tree)
            first[tree].append(call("make", "report", folder=tree))
            warm[tree].append(call("make", "report", folder=tree))
            if tree == current:
                afresh.append(call("make", "report", "ARGS=--fresh", folder=tree))
    sizes = " and ".join(f"{gigabytes(tree / '.venv'):.1f}" for tree in (release, current))
    yield row(
        f"a fresh clone to the first report ({sizes} GB installed)",
        median(first[release]),
        median(first[current]),
        0.75,
    )
    yield row("`make report`, warm", median(warm[release]), median(warm[current]), 1)
    yield row("the same with `--fresh`", median(warm[release]), median(afresh), 1)


def records(release: Path, current: Path) -> Iterator[list[str]]:
    call("make", "setup", folder=current)
    shutil.rmtree(current / "reports/latest")
    whole = record_after(WORDING, release)
    yield row(
        "`make record` after a change of wording, in a new clone", whole, record_after(WORDING, current), 0.1
    )
    name, old, new = WORDING
    yield row("the next such change", whole, record_after((name, new, old), current), 0.1)
    yield row(
        "a change to Fact 1's code, with no proof compiled yet", whole, record_after(CODE, current), 0.1
    )
    yield row("the next such change", whole, record_after(MORE_CODE, current), 0.1)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks claims", description=__doc__)
    parser.add_argument("--turns", type=int, default=3, help="of the reports (default: 3)")
    parser.add_argument(
        "--no-records", action="store_true", help="leave out `make record`, which takes longest"
    )
    parser.add_argument("--out", type=Path, default=ROOT / "docs" / "benchmarks-claims.md")
    args = parser.parse_args()
    if args.turns < 1:
        parser.error("--turns must be at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        trees = Path(scratch, "release"), Path(scratch, "current")
        rows = [*reports(*trees, args.turns), *(() if args.no_records else records(*trees))]
    page = f"""# Benchmarks of the claims' commands

Written by `python -m benchmarks claims --turns {args.turns}`, on {hardware()}.

Wall times at default settings, of the last commit against commit {LAST_RELEASE}, in one run and a clone for each.
The reports take turns, and give their median. That commit reuses no result, so after any edit it makes a whole record,
which is timed once. It has no Coq proofs.

{table(["work", f"{LAST_RELEASE} (s)", "now (s)", "ratio", "target"], rows)}
"""
    write_atomically(args.out, page)
