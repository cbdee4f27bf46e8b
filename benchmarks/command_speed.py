"""`gapfree fit` on a CSV file against pandas and scikit-learn, and against itself with pyarrow as its parser."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pyarrow as pa
import pyarrow.csv

from benchmarks.page import table, verdict

COMPONENTS = 5
MOST_TIME_RATIO, LEAST_GAIN = 0.8, 1.3
COMMAND = "import sys; from gapfree._cli import main; sys.exit(main())"
_WITH_PYARROW = (
    f"import runpy; runpy.run_path({str(Path(__file__).with_name('pyarrow_parser.py'))!r}); {COMMAND}"
)
_PEER = (
    "import sys, pandas; from sklearn.decomposition import PCA; "
    "PCA(int(sys.argv[2])).fit(pandas.read_csv(sys.argv[1]))"
)
# A child's peak memory counts what its parent held when it forked, so a small process stands between them.
_METER = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)
SHAPES = ((10, "decimals"), (100, "decimals"), (784, "integers"), (5000, "decimals"))


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float


def write_csv(path: Path, megabytes: float, width: int, cells: str = "decimals") -> int:
    """Rows with a few strong directions, as six-place "decimals" or "integers" up to 255. Returns how many.

    "flat decimals" have no such directions.
    """
    rng = np.random.default_rng(0)
    n = 2**20 // width
    strong = rng.standard_normal((n, COMPONENTS)) * np.arange(COMPONENTS, 0, -1) * (cells != "flat decimals")
    rows = rng.standard_normal((n, width)) + strong @ rng.standard_normal((COMPONENTS, width)) / 4
    rows = rows.round(6) if cells != "integers" else (40 * rows).clip(0, 255).astype(int)
    names, block = [f"x{column}" for column in range(width)], pa.BufferOutputStream()
    pyarrow.csv.write_csv(
        pa.table(list(rows.T), names=names), block, pyarrow.csv.WriteOptions(include_header=False)
    )
    lines = block.getvalue().to_pybytes().splitlines(keepends=True)
    written = 0
    with path.open("wb") as file:
        file.write(",".join(names).encode() + b"\n")
        while file.tell() < megabytes * 1e6:  # the same rows again, which cost a parser as much as new ones
            file.write(b"".join(lines))
            written += n
    return written


def measure(code: str, *arguments: object) -> Usage:
    """The wall time and peak memory of a new Python process, without any limit on its threads."""
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    command = [sys.executable, "-S", "-c", _METER, sys.executable, "-c", code, *map(str, arguments)]
    start = time.perf_counter()
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if result.returncode:
        raise RuntimeError(f"the measured process failed:\n{result.stderr}")
    return Usage(seconds, int(result.stdout) * (1 if sys.platform == "darwin" else 1024) / 1e6)


def against_pandas(
    megabytes: float = 420, shapes: Sequence[tuple[int, str]] = SHAPES, repeats: int = 2
) -> str:
    """Each side's best of `repeats` turns."""
    rows = []
    with TemporaryDirectory() as folder:
        path = Path(folder, "rows.csv")
        for width, cells in shapes:
            n = write_csv(path, megabytes, width, cells)
            fit = "fit", path, "-k", COMPONENTS
            turns = [
                (measure(COMMAND, *fit), measure(_PEER, path, COMPONENTS), measure(_WITH_PYARROW, *fit))
                for _ in range(repeats)
            ]
            ours, pandas, arrow = (
                min(side, key=lambda usage: usage.seconds) for side in zip(*turns, strict=True)
            )
            ratio, gain = ours.seconds / pandas.seconds, arrow.seconds / ours.seconds
            rows.append(
                [
                    f"{n:,} × {width:,} {cells}, {path.stat().st_size / 1e6:.0f} MB",
                    *(f"{usage.seconds:.1f} s, {usage.megabytes:,.0f} MB" for usage in (ours, pandas)),
                    f"{ratio:.2f}",
                    verdict(ratio <= MOST_TIME_RATIO),
                    f"{arrow.seconds:.1f} s",
                    f"{gain:.2f}",
                    verdict(gain >= LEAST_GAIN),
                ]
            )
    against_peer = ["`read_csv` and `PCA`", "ratio of times", f"target ≤ {MOST_TIME_RATIO}"]
    against_arrow = ["with pyarrow as its parser", "our scanner's gain", f"target ≥ {LEAST_GAIN}"]
    return table(["CSV file", "`gapfree fit`", *against_peer, *against_arrow], rows)
