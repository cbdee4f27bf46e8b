"""Time and memory, each as a ratio within one run."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import repeat

import numpy as np
from sklearn.decomposition import PCA, IncrementalPCA

from benchmarks.page import table, verdict
from gapfree import StreamingPCA, oja_on_rows
from gapfree.typing import Array

CELLS = 10**8  # 800 MB
TARGETS = {50: 10, 784: 20, 5000: 20}
_BATCH_SIZES = {50: (250, 1000, 4000, 16000), 784: (12, 25, 50, 100, 3920), 5000: (6, 12, 25, 50, 100)}


def seconds(*calls: Callable[[], object], repeats: int = 3) -> list[float]:
    """Each call's least CPU time. The calls take turns, so that a slow spell of the machine hits them all."""
    best = [np.inf] * len(calls)
    for _ in range(repeats):
        for index, call in enumerate(calls):
            start = time.process_time()
            call()
            best[index] = min(best[index], time.process_time() - start)
    return best


def shaped(cells: Array, d: int) -> Array:
    return cells[: len(cells) // d * d].reshape(-1, d)


def against_incremental(cells: Array) -> str:
    rows = []
    for d, target in TARGETS.items():
        X = shaped(cells, d)
        heads = {size: X[: size * max(2, 10**6 // (size * d))] for size in _BATCH_SIZES[d]}
        peers = [partial(IncrementalPCA(1, batch_size=size).fit, head) for size, head in heads.items()]
        ours, single, *theirs = seconds(
            partial(StreamingPCA().fit, X), partial(StreamingPCA().fit, X.astype(np.float32)), *peers
        )
        best, size = min((spent / len(heads[size]), size) for size, spent in zip(heads, theirs, strict=True))
        ratio = best * len(X) / ours
        times = (f"{1e6 * value:.3g}" for value in (ours / len(X), single / len(X), best))
        rows.append(
            [f"{len(X):,} × {d}", *times, size, f"{ratio:.1f}", f"≥ {target}: {verdict(ratio >= target)}"]
        )
    return table(
        ["rows", "StreamingPCA", "in float32", "IncrementalPCA", "its batch", "speed-up", "target"], rows
    )


def against_offline(cells: Array) -> str:
    rows = []
    for d in TARGETS:
        X = shaped(cells[: CELLS // 4], d)
        (ours,) = seconds(partial(StreamingPCA().fit, X))
        solvers = (PCA(1, svd_solver=solver, random_state=0) for solver in ("covariance_eigh", "randomized"))
        theirs = seconds(*(partial(solver.fit, X) for solver in solvers), repeats=1)
        rows.append(
            [f"{len(X):,} × {d}", f"{ours:.3f}", *(f"{spent:.3f} ({spent / ours:.1f}×)" for spent in theirs)]
        )
    return table(["rows", "StreamingPCA", "PCA, covariance", "PCA, randomized"], rows)


def kernel(cells: Array) -> str:
    rows = []
    for d in TARGETS:
        X = shaped(cells, d)
        steps = 1 / (d + np.arange(len(X)))
        ours, product = seconds(partial(oja_on_rows, X, steps, rng=0), partial(X.dot, np.ones(d)), repeats=7)
        ratio = ours / product
        rows.append(
            [f"{len(X):,} × {d}", f"{ours:.3f}", f"{product:.3f}", f"{ratio:.2f}", verdict(ratio <= 1.5)]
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
