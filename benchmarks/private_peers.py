"""diffprivlib and OpenDP, each in a subprocess of their own environment, under a time limit."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

PEERS = {"diffprivlib": "diffprivlib==0.6.6", "OpenDP": "opendp[scikit-learn]==0.16.0"}
_ENVIRONMENT = Path(__file__).parents[1] / ".cache" / "private-peers"
_PYTHON = _ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin") / "python"
_REQUIREMENTS = [*PEERS.values(), "scikit-learn==1.6.1"]  # diffprivlib does not import with later releases


def install_peers() -> None:
    stamp = _ENVIRONMENT / "installed.txt"
    if stamp.exists() and stamp.read_text().split() == _REQUIREMENTS:
        return
    subprocess.run([sys.executable, "-m", "venv", "--clear", _ENVIRONMENT], check=True)
    subprocess.run([_PYTHON, "-m", "pip", "install", "--quiet", *_REQUIREMENTS], check=True)
    stamp.write_text("\n".join(_REQUIREMENTS))


def peer_fits(peer: str, X: np.ndarray, fits: int, time_limit: float) -> list[dict[str, Any]]:
    """The fits that finish before the first that takes over `time_limit` seconds. A crash raises."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rows.npy")
        np.save(path, X)
        script = Path(__file__).with_name("private_peer_process.py")
        command = [str(part) for part in (_PYTHON, "-P", script, peer, path, fits, time_limit)]
        one_thread = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        process = subprocess.run(command, capture_output=True, text=True, env=one_thread)
    if process.returncode and "Timeout (" not in process.stderr:
        raise RuntimeError(f"{peer} exited with status {process.returncode}:\n{process.stderr}")
    return [json.loads(line) for line in process.stdout.splitlines()]
