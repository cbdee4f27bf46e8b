"""Measure StreamingPCA against its targets, and write the page of figures."""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks import streaming_accuracy as accuracy
from benchmarks import streaming_speed as speed
from benchmarks.page import hardware
from gapfree._files.writing import atomic_write

DECAYING_TRIALS = 5
FLAT_TRIALS = 3


def sections(seed: int) -> Iterator[str]:
    rng = np.random.default_rng(seed)
    yield f"""# Streaming benchmarks

Written by `python -m benchmarks streaming --seed {seed}`, with every side in one run on one thread.
Hardware: {hardware()}.

Error is the ePCA error against the population covariance, with all methods on the same rows. For k > 1 it is the
share of the best k components' variance that is lost. Times are CPU times, the least of several turns."""
    yield f"""## Error on decaying spectra

Means of {DECAYING_TRIALS} draws. Real rows are drawn with replacement, so their covariance is known.

{accuracy.decaying(rng, DECAYING_TRIALS)}"""
    yield f"""## Error on a flat spectrum

Gaussian rows with Section 8's spectrum: 1, 0.99, 0.98, and the rest uniform below 0.95. k = 1, means of
{FLAT_TRIALS} draws. IncrementalPCA has its default batch of 5d rows.

{accuracy.flat(rng, FLAT_TRIALS)}"""
    yield f"""## Sorted and drifting rows

One fit each. Here the error is against the covariance of the rows themselves, so offline PCA's is zero.

{accuracy.ordered(rng)}"""
    cells = rng.random(speed.CELLS)
    yield f"""## Speed against IncrementalPCA

Microseconds a row for `fit` with k = 1, on 800 MB of float64 in memory. IncrementalPCA's cost a row is constant,
so it is timed on the first million cells or two batches, at the fastest of several batch sizes.

{speed.against_incremental(cells)}"""
    yield f"""## Speed against offline PCA

Seconds for k = 1 on 200 MB, and in brackets the multiple of StreamingPCA's time. scikit-learn's `PCA` needs all rows
in memory, and is timed once.

{speed.against_offline(cells)}"""
    yield f"""## The paper's rank-one Oja

Seconds for one pass of Algorithm 1 over 800 MB, beside one product with the same array.

{speed.kernel(cells)}"""
    yield f"""## Ten times the rows

An iterator of batches of 10,000 rows. The peak is what `tracemalloc` sees beside the batch.

{speed.scaling(cells)}"""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks streaming", description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--out", type=Path, default=Path(__file__).parents[1] / "docs" / "benchmarks-streaming.md"
    )
    args = parser.parse_args()
    page = []
    with threadpool_limits(1):
        for section in sections(args.seed):
            print(section, end="\n\n", flush=True)
            page.append(section)
    with atomic_write(args.out) as file:
        file.write(("\n\n".join(page) + "\n").encode())
