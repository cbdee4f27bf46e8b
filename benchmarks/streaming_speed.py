"""Time and memory, each as a ratio within one run."""

import os
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import product, repeat
from pathlib import Path
from subprocess import check_output
from tempfile import TemporaryDirectory

import numpy as np
from sklearn.decomposition import PCA, IncrementalPCA
from threadpoolctl import ThreadpoolController, threadpool_limits

from benchmarks.page import table, verdict
from benchmarks.release import RELEASE, ROOT, unpack_release
from gapfree import StreamingPCA, oja_on_rows
from gapfree.typing import Array

CELLS = 10**8  # 800 MB
TARGETS = {50: 10, 784: 20, 5000: 20}
_BATCH_SIZES = {50: (250, 1000, 4000, 16000), 784: (12, 25, 50, 100, 3920), 5000: (6, 12, 25, 50, 100)}
# For each width: 1, a third of it, and the two sides of the memory rule's threshold.
_COMPONENTS = {
    50: (1, 16),
    256: (1, 85),
    300: (1, 11, 12, 100),
    768: (1, 37, 38, 256),
    2000: (1, 106, 107, 666),
}
_SETTLING = 0.15  # seconds for the last call's idle BLAS threads to stop spinning
_SINGLE_ROWS = """
import time, numpy, gapfree
rows = numpy.random.default_rng(0).standard_normal((4000, 1, 100)) / numpy.arange(1, 101)
model = gapfree.StreamingPCA(5).fit(rows[:1000, 0])
start = time.perf_counter()
for row in rows[1000:]:
    model.partial_fit(row)
model.components_
print((time.perf_counter() - start) / 3000 * 1e6)
"""


def seconds(*calls: Callable[[], object], repeats: int = 3) -> list[float]:
    """Each call's least wall time. The calls take turns, so that a slow spell of the machine hits them all."""
    best = [np.inf] * len(calls)
    for _ in range(repeats):
        for index, call in enumerate(calls):
            time.sleep(_SETTLING)
            start = time.perf_counter()
            call()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def on_one_thread(call: Callable[[], object]) -> Callable[[], object]:
    return ThreadpoolController().wrap(limits=1)(call)


def shaped(cells: Array, d: int) -> Array:
    return cells[: len(cells) // d * d].reshape(-1, d)


def against_incremental(cells: Array) -> str:
    rows = []
    for (d, target), (threads, limit) in product(TARGETS.items(), {"default": None, "1": 1}.items()):
        X = shaped(cells, d)
        heads = {size: X[: size * max(2, 10**6 // (size * d))] for size in _BATCH_SIZES[d]}
        peers = [partial(IncrementalPCA(1, batch_size=size).fit, head) for size, head in heads.items()]
        with threadpool_limits(limit):
            ours, single, *theirs = seconds(
                partial(StreamingPCA().fit, X), partial(StreamingPCA().fit, X.astype(np.float32)), *peers
            )
        best, size = min((spent / len(heads[size]), size) for size, spent in zip(heads, theirs, strict=True))
        ratio = best * len(X) / ours
        times = (f"{1e6 * value:.3g}" for value in (ours / len(X), single / len(X), best))
        goal = f"≥ {target}: {verdict(ratio >= target)}"
        rows.append([f"{len(X):,} × {d}", threads, *times, size, f"{ratio:.1f}", goal])
    header = [
        "rows",
        "threads",
        "StreamingPCA",
        "in float32",
        "IncrementalPCA",
        "its batch",
        "speed-up",
        "target",
    ]
    return table(header, rows)


def two_threads(cells: Array) -> str:
    X, rows = shaped(cells, 784)[:100_000], []
    for k in 1, 10, 50:
        fit = partial(StreamingPCA(k).fit, X)
        with threadpool_limits(2):
            one, two = seconds(on_one_thread(fit), fit, repeats=7)
        rows.append(
            [k, f"{one:.3f}", f"{two:.3f}", f"{two / one:.2f}", verdict(two <= 0.7 * one) if k > 1 else ""]
        )
    return table(["k", "1 thread", "2 threads", "ratio", "target ≤ 0.7"], rows)


def against_covariance(cells: Array) -> str:
    rows = []
    for d, ks in _COMPONENTS.items():
        X = shaped(cells, d)[:30_000]
        fits = [partial(StreamingPCA(k).fit, X) for k in ks]
        peer = partial(PCA(1, svd_solver="covariance_eigh").fit, X)  # its time does not depend on k
        theirs, *ours = seconds(peer, *fits, repeats=2 if d > 1000 else 5)
        ratios = ", ".join(f"{spent / theirs:.2f} at k = {k}" for k, spent in zip(ks, ours, strict=True))
        rows.append([f"{len(X):,} × {d:,}", f"{theirs:.3f}", ratios, verdict(max(ours) <= 1.3 * theirs)])
    return table(["rows", "`PCA` (s)", "StreamingPCA's time over that", "target ≤ 1.3"], rows)


def against_randomized(cells: Array) -> str:
    rows = []
    for d in TARGETS:
        X = shaped(cells[: CELLS // 4], d)
        ours, theirs = seconds(
            partial(StreamingPCA().fit, X), partial(PCA(1, svd_solver="randomized").fit, X), repeats=2
        )
        rows.append([f"{len(X):,} × {d}", f"{ours:.3f}", f"{theirs:.3f}", f"{theirs / ours:.1f}"])
    return table(["rows", "StreamingPCA", "`PCA`, randomized", "speed-up"], rows)


def single_rows() -> str:
    with TemporaryDirectory() as release:
        unpack_release(Path(release), "reference")
        then, now = (
            float(
                check_output(
                    [sys.executable, "-c", _SINGLE_ROWS], env=os.environ | {"PYTHONPATH": f"{tree}/reference"}
                )
            )
            for tree in (release, ROOT)
        )
    return table(
        [RELEASE, "now", "ratio", "target ≤ 0.1"],
        [[f"{then:.0f}", f"{now:.1f}", f"{now / then:.3f}", verdict(now <= then / 10)]],
    )


def kernel(cells: Array) -> str:
    rows = []
    for d in TARGETS:
        X = shaped(cells, d)
        steps = 1 / (d + np.arange(len(X)))
        ours, plain = seconds(
            partial(oja_on_rows, X, steps, rng=0), on_one_thread(partial(X.dot, np.ones(d))), repeats=7
        )
        ratio = ours / plain
        rows.append(
            [f"{len(X):,} × {d}", f"{ours:.3f}", f"{plain:.3f}", f"{ratio:.2f}", verdict(ratio <= 1.5)]
        )
    return table(["rows", "`oja_on_rows`", "`X @ w`", "ratio", "target ≤ 1.5"], rows)


def scaling(cells: Array) -> str:
    batch = shaped(cells, 784)[:10_000]

    def fit(batches: int) -> None:
        StreamingPCA().fit(repeat(batch, batches))

    def peak(batches: int) -> float:
        tracemalloc.start()
        fit(batches)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most / 1e6

    short, long = seconds(partial(fit, 10), partial(fit, 100))
    small, large = peak(10), peak(100)
    return table(
        ["", "100,000 × 784", "1,000,000 × 784", "ratio", "target"],
        [
            [
                "seconds",
                f"{short:.2f}",
                f"{long:.2f}",
                f"{long / short:.1f}",
                f"≤ 11: {verdict(long <= 11 * short)}",
            ],
            [
                "peak MB",
                f"{small:.2f}",
                f"{large:.2f}",
                f"{large / small:.2f}",
                f"≤ 1.1: {verdict(large <= 1.1 * small)}",
            ],
        ],
    )
