"""The distribution, installed outside the checkout. Its dependencies come from the running environment."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def call(*command, **options):
    return subprocess.run(
        list(map(str, command)), check=True, capture_output=True, text=True, **options
    ).stdout


def files_in(folder):
    return {path for path in folder.rglob("*") if path.is_file()}


def wheel(source):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", source)
    return next(source.glob("dist/*.whl"))


def git_url(source):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "A copy"]):
        call("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("origin", [wheel, git_url])
def test_an_installed_copy_runs_and_writes_only_to_its_output_folder(origin, tmp_path):
    source, site, home = (tmp_path / name for name in ("source", "site", "home"))
    for folder in ("reference", "checks", "claims"):
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, source)
    call(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--target",
        site,
        origin(source),
    )
    home.mkdir()
    environment = {"PATH": os.environ["PATH"], "HOME": str(home), "PYTHONPATH": str(site)}
    located = call(
        sys.executable, "-c", "import gapfree_claims; print(gapfree_claims.__file__)", env=environment
    )
    assert located.startswith(str(site))
    for shipped in (
        "gapfree_claims/formal/Statements.v",
        "gapfree_claims/formal/_CoqProject",
        "claimkit/_coq/tactics.v",
    ):
        assert (site / shipped).is_file()

    before = files_in(tmp_path)
    # Between them these draw plots, search with hypothesis and compile with numba.
    checks = ["lemma-3/trace-bound", "lemma-3/ky-fan-drift", "theorem-1/exponent-in-gamma"]
    call(site / "bin/gapfree-claims", "run", *checks, "-n", "1", "--out", "out", cwd=home, env=environment)
    assert {path.parts[: len(home.parts) + 1] for path in files_in(tmp_path) - before} == {
        (home / "out").parts
    }
    record = json.loads((home / "out/results.json").read_text())
    assert record["passed"] and len(record["run"]["timings"]) == len(checks)
    assert (record["run"]["commit"] is not None) == (origin is git_url)
    assert "lemma-3" in (home / "out/index.html").read_text()
