"""Measure StreamingPCA against its targets, and write the page of figures."""

import argparse
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks import command_speed
from benchmarks import streaming_accuracy as accuracy
from benchmarks import streaming_cluster as cluster
from benchmarks import streaming_speed as speed
from benchmarks.page import hardware
from gapfree._files.writing import atomic_write

DECAYING_TRIALS = 5
FLAT_TRIALS = 3
VARIANCE_TRIALS = 10


def sections(seed: int) -> Iterator[str]:
    rng = np.random.default_rng(seed)
    yield f"""# Streaming benchmarks

Written by `python -m benchmarks streaming --seed {seed}`, with every side in one run.
Hardware: {hardware()}.

Error is the ePCA error against the population covariance, with all methods on the same rows. For k > 1 it is the
share of the best k components' variance that is lost. Times are wall times, the least of several turns, with the
default threads unless a table says otherwise."""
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
    yield f"""## Wide, short and sparse rows, and the variances

{VARIANCE_TRIALS} draws each, from `benchmarks/hard_rows.py`. The error is again against the rows themselves, as a mean.
"Worst variance" is the largest relative distance between an `explained_variance_` and the variance of its own scores.
The target: that is at most 10% in every fit without a warning, and clear cases get no warning.

{accuracy.variances(rng, VARIANCE_TRIALS)}"""
    yield f"""## Further passes

Genotypes of three populations, 600 × 5,000, k = 2. The lesser of the two components' cosines with offline PCA's.

{accuracy.further_passes(rng)}"""
    cells = rng.random(speed.CELLS)
    yield f"""## Speed against IncrementalPCA

Microseconds a row for `fit` with k = 1, on 800 MB of float64 in memory. IncrementalPCA's cost a row is constant,
so it is timed on the first million cells or two batches, at the fastest of several batch sizes.

{speed.against_incremental(cells)}"""
    yield f"""## Two threads against one

Seconds for 100,000 × 784.

{speed.two_threads(cells)}"""
    yield f"""## Speed against offline PCA

scikit-learn's `PCA` needs all rows in memory. First with `svd_solver="covariance_eigh"`, at k = 1, at d/3, and on both
sides of the [memory rule](streaming.md#the-memory-rule):

{speed.against_covariance(cells)}

Then seconds for k = 1 on 200 MB, with `svd_solver="randomized"`:

{speed.against_randomized(cells)}"""
    yield f"""## One row at a time

Microseconds for a `partial_fit` of one row at d = 100 and k = 5, against the first release. The result is read once,
at the end.

{speed.single_rows()}"""
    yield f"""## The command

Whole processes, with their peak memory, for {command_speed.COMPONENTS} components.

{command_speed.against_pandas()}"""
    yield f"""## Dask

Seconds for k = 5, with one thread in each worker process. Each of the {cluster.PARTITIONS} partitions is a CSV file
that `numpy.loadtxt` parses, or pandas for the DataFrame. The last column shows what the machine allows.

{cluster.two_workers()}"""
    yield f"""## The paper's rank-one Oja

Seconds for one pass of Algorithm 1 over 800 MB, beside one product with the same array, both on one thread.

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
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "StreamingPCA")  # much of this data is flat on purpose
        for section in sections(args.seed):
            print(section, end="\n\n", flush=True)
            page.append(section)
    with atomic_write(args.out) as file:
        file.write(("\n\n".join(page) + "\n").encode())
