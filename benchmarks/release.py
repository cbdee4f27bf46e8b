"""Earlier releases, to measure against in the same run."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[1]
RELEASE, LAST_RELEASE = "89c5a9a", "a50ecb0"


def unpack_release(target: Path, *folders: str) -> None:
    archive = subprocess.run(["git", "archive", RELEASE, *folders], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"this needs a clone that holds commit {RELEASE}: {archive.stderr.decode().strip()}")
    subprocess.run(["tar", "-x"], cwd=target, input=archive.stdout, check=True)
