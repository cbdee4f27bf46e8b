"""Where a run's results came from."""

import hashlib
import importlib.metadata
import importlib.util
import json
import os
import platform
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import Any

from claimkit._coq.programs import version as coq_version
from claimkit._model import Paper
from claimkit._run.folders import files_under

# The packages whose version can change a result.
_NUMERICAL = (
    *("numpy", "scipy", "mpmath", "sympy", "python-flint"),
    *("numba", "hypothesis", "z3-solver", "scikit-learn"),
)


def fingerprint(root: Path, paper: Paper) -> str:
    """A hash of the claims, the harness, the packages under test and the numerical libraries' versions."""
    digest = hashlib.sha256(json.dumps(_library_versions()).encode())
    for folder in code_folders(root, paper):
        for path in files_under(folder, ".py", ".v", "_CoqProject"):
            text = path.read_bytes().replace(b"\r\n", b"\n") if path.is_file() else b""
            digest.update(os.fsencode(path.relative_to(folder).as_posix()) + text)
    return digest.hexdigest()[:16]


def describe(root: Path, paper: Paper, *, with_coq: bool = False) -> dict[str, Any]:
    commit = modified = None
    # An installed copy can sit inside somebody else's repository, whose commit says nothing of it.
    if _git(root, "ls-files", "."):
        commit = _git(root, "rev-parse", "--verify", "--quiet", "HEAD")
        modified = any(_git(folder, "status", "--porcelain", ".") for folder in code_folders(root, paper))
    return {
        "commit": commit or _installed_commit(root.name),
        "modified": modified,
        "versions": {
            "python": platform.python_version(),
            **_library_versions(),
            **({"coq": coq_version()} if with_coq else {}),
        },
        "hardware": {"processor": _processor(), "cores": os.cpu_count(), "system": platform.system()},
    }


def code_folders(root: Path, paper: Paper) -> list[Path]:
    specs = [importlib.util.find_spec(package) for package in ("claimkit", *paper.packages)]
    return [
        root,
        *(Path(folder) for spec in specs if spec for folder in spec.submodule_search_locations or ()),
    ]


def _library_versions() -> dict[str, str]:
    versions = {}
    for name in _NUMERICAL:
        with suppress(importlib.metadata.PackageNotFoundError):
            versions[name] = importlib.metadata.version(name)
    return versions


def _git(folder: Path, *arguments: str) -> str:
    command = ["git", "--no-optional-locks", "-C", str(folder), *arguments]
    try:
        return (
            subprocess.run(command, capture_output=True, check=True).stdout.decode(errors="replace").strip()
        )
    except (OSError, subprocess.CalledProcessError):
        return ""


def _installed_commit(package: str) -> str | None:
    """The commit that pip noted, if it installed `package` from a git URL."""
    for distribution in importlib.metadata.distributions():
        origin = json.loads(distribution.read_text("direct_url.json") or "{}")
        if "vcs_info" in origin and any(file.parts[0] == package for file in distribution.files or ()):
            return origin["vcs_info"].get("commit_id")
    return None


def _processor() -> str:
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text("utf-8", errors="replace").splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
