"""Algorithms 1 and 2 for the updates A_t = x_t x_tᵀ of rows, compiled. The paper's guarantees apply."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gapfree._compile import compiled
from gapfree._estimators.inputs import as_table, tables_of
from gapfree._estimators.partitions import computed, partitions
from gapfree._estimators.table import Table
from gapfree._linalg import normalised
from gapfree._validation import count, positive
from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.inputs import has_step, starting_point, step_at
from gapfree.typing import Array, Seed, StepSizes

_FAST = {"reassoc", "contract"}


def oja_on_rows(X: Any, step_sizes: StepSizes, *, rng: Seed, start: ArrayLike | None = None) -> Array:
    """What `oja` returns for the updates xxᵀ of dense rows, at about the speed of reading them.

    Args:
        X: the rows x, shape (n, d), as an array, memmap, DataFrame or iterable of batches. They are not centred.
        step_sizes: η₁, η₂, …, as a sequence or a function of t. An array is fastest.
        rng: a seed or generator, for the random start.
        start: the first iterate, shape (d,), in place of a random one.

    Returns:
        The last iterate, a unit vector of shape (d,).
    """
    w = None
    for table in tables_of(X):
        for position, rows in _dense_batches(table):
            if w is None:
                w = normalised(starting_point(start, (rows.shape[1],), np.random.default_rng(rng)))
            _oja_steps(rows, _steps(step_sizes, position, len(rows)), w)
            w = _checked(w, table, position, rows)
    if w is None:
        raise ValueError("X has no rows; an iterator that was already consumed is empty too")
    return w


def boosted_sketch_oja_on_rows(
    X: Any, step_sizes: StepSizes, *, runs: int, radius: float, rng: Seed, start: ArrayLike | None = None
) -> SketchResult:
    """`boosted_sketch_oja` for the updates xxᵀ of an array or a Dask array, whose runs go on in parallel.

    Run r takes the r-th of R equal stretches of rows, where the paper deals them out in turn: the same in law
    for independent rows. A run's d×R sketch goes from partition to partition, and no row moves.

    Args:
        X: the dense rows x, shape (n, d). They are not centred.
        step_sizes: η₁, η₂, … within each run, as a sequence or a function of t.
        runs: R, the number of runs. The last n mod R rows are not used.
        radius: τ; normalised sketches within 2τ of each other are neighbours.
        rng: a seed or generator, for the random start.
        start: the runs' common first sketch, shape (d, R), in place of a random one.

    Returns:
        The unit vector, and whether the runs agreed.
    """
    runs, radius = count("runs", runs), positive("radius", radius)
    table = as_table(X)
    n, d = table.shape
    rounds = n // runs
    if rounds == 0:
        raise ValueError(f"{n} rows do not fill one round of runs={runs}")
    sketches = [normalised(starting_point(start, (d, runs), np.random.default_rng(rng)))] * runs
    for partition in partitions(table):
        for run in range(runs):
            first, stop = max(partition.start, run * rounds), min(partition.stop, (run + 1) * rounds)
            if first < stop:
                steps = _steps(step_sizes, first - run * rounds, stop - first)
                sketches[run] = partition.apply(_advance_run, sketches[run], first - partition.start, steps)
    return aggregate(computed(table, sketches), radius, rounds=rounds, unused=n % runs)


def _advance_run(table: Table, sketch: Array, start: int, steps: Array) -> Array:
    columns = sketch.T.copy()
    for position, rows in _dense_batches(table, start, start + len(steps)):
        _sketch_steps(rows, steps, columns)
        columns, steps = _checked(columns, table, position, rows), steps[len(rows) :]
    return columns.T


def _dense_batches(table: Table, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, Array]]:
    if table.is_sparse:
        raise TypeError("X must be dense here; StreamingPCA takes sparse matrices")
    return table.batches(long_views=True, start=start, stop=stop)


def _steps(step_sizes: StepSizes, done: int, size: int) -> Array:
    """η_t for the next `size` values of t."""
    if not callable(step_sizes) and has_step(step_sizes, done + size):
        steps = np.array(step_sizes[done : done + size], dtype=np.float64)
        if steps.ndim == 1 and steps.min() > 0 and steps.max() < np.inf:
            return steps
    return np.array([step_at(step_sizes, t) for t in range(done + 1, done + size + 1)])


def _checked(iterate: Array, table: Table, position: int, rows: Array) -> Array:
    if not (np.isfinite(iterate).all() and iterate.any()):
        table.require_finite(position, rows)
        raise ValueError("the iterate overflows, as η·‖x‖² is too large; use smaller steps or rescale X")
    return normalised(iterate)


@compiled(nogil=True, fastmath=_FAST, error_model="numpy")
def _oja_steps(rows: Array, steps: Array, w: Array) -> None:
    """Four steps at a time. One loop applies the last four rows and reads the next, so memory never idles."""
    n, d = rows.shape
    whole = n - n % 4
    weight0 = weight1 = weight2 = weight3 = 0.0
    shrink = 1.0
    for t in range(0, whole, 4):
        last = max(t - 4, 0)
        old0, old1, old2, old3 = rows[last], rows[last + 1], rows[last + 2], rows[last + 3]
        new0, new1, new2, new3 = rows[t], rows[t + 1], rows[t + 2], rows[t + 3]
        dot0 = dot1 = dot2 = dot3 = gram10 = gram20 = gram21 = gram30 = gram31 = gram32 = squares = 0.0
        for j in range(d):
            entry = shrink * (
                w[j] + weight0 * old0[j] + weight1 * old1[j] + weight2 * old2[j] + weight3 * old3[j]
            )
            x0, x1, x2, x3 = (
                np.float64(new0[j]),
                np.float64(new1[j]),
                np.float64(new2[j]),
                np.float64(new3[j]),
            )
            w[j] = entry
            squares += entry * entry
            dot0, dot1, dot2, dot3 = (
                dot0 + x0 * entry,
                dot1 + x1 * entry,
                dot2 + x2 * entry,
                dot3 + x3 * entry,
            )
            gram10, gram20, gram21 = gram10 + x1 * x0, gram20 + x2 * x0, gram21 + x2 * x1
            gram30, gram31, gram32 = gram30 + x3 * x0, gram31 + x3 * x1, gram32 + x3 * x2
        weight0 = steps[t] * dot0
        weight1 = steps[t + 1] * (dot1 + weight0 * gram10)
        weight2 = steps[t + 2] * (dot2 + weight0 * gram20 + weight1 * gram21)
        weight3 = steps[t + 3] * (dot3 + weight0 * gram30 + weight1 * gram31 + weight2 * gram32)
        shrink = 1 / np.sqrt(squares)
    for back, weight in enumerate((weight3, weight2, weight1, weight0)):
        for j in range(d if whole else 0):
            w[j] += weight * rows[whole - 1 - back, j]
    _sketch_steps(rows[whole:], steps[whole:], w.reshape(1, d))


@compiled(nogil=True, fastmath=_FAST, error_model="numpy")
def _sketch_steps(rows: Array, steps: Array, columns: Array) -> None:
    """Y ← (I + η xxᵀ) Y for each row, on Yᵀ. Each step also divides by the norm after the step before."""
    shrink = 1.0
    for t in range(len(rows)):
        squares = 0.0
        for run in range(len(columns)):
            dot = 0.0
            for j in range(rows.shape[1]):
                dot += rows[t, j] * columns[run, j]
            for j in range(rows.shape[1]):
                columns[run, j] = shrink * (columns[run, j] + steps[t] * dot * rows[t, j])
                squares += columns[run, j] ** 2
        shrink = 1 / np.sqrt(squares)
