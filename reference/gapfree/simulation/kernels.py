"""The compiled loops of the trials. Import this module late: numba is slow to load.

Trials that do the same arithmetic lie along the last axis, so that their loops vectorise. The callers allocate and
draw, as either takes numba longer to compile than these loops do.
"""

import math

from numba.extending import register_jitable

from gapfree._compile import compiled
from gapfree.typing import Array


@register_jitable(error_model="numpy")
def _normalise(iterates: Array, squares: Array) -> None:
    d, trials = iterates.shape
    for trial in range(trials):
        squares[trial] = 0.0
    for i in range(d):
        for trial in range(trials):
            squares[trial] += iterates[i, trial] * iterates[i, trial]
    for trial in range(trials):
        squares[trial] = 1 / math.sqrt(squares[trial])
    for i in range(d):
        for trial in range(trials):
            iterates[i, trial] *= squares[trial]


@compiled(error_model="numpy")
def gaussian_steps(
    iterates: Array, spectrum: Array, noise_scale: float, steps: Array, noise: Array, squares: Array
) -> None:
    """w ← (I + ηΣ)w + η·scale·g for unit columns w, normalised again. `noise` has shape (steps, d, trials)."""
    d, trials = iterates.shape
    for t in range(len(steps)):
        for i in range(d):
            growth, spread = 1 + steps[t] * spectrum[i], steps[t] * noise_scale
            for trial in range(trials):
                iterates[i, trial] = growth * iterates[i, trial] + spread * noise[t, i, trial]
        _normalise(iterates, squares)


@compiled(error_model="numpy")
def finite_steps(
    iterates: Array,
    rows: Array,
    columns: Array,
    values: Array,
    steps: Array,
    chosen: Array,
    old: Array,
    squares: Array,
) -> None:
    """w ← (I + ηA)w for each column w, normalised. Atom a has `values[a]` at `rows[a]` and `columns[a]`, else zeros."""
    d, trials = iterates.shape
    for t in range(len(steps)):
        step = steps[t]
        for i in range(d):
            for trial in range(trials):
                old[i, trial] = iterates[i, trial]
        for entry in range(values.shape[1]):
            for trial in range(trials):
                at = chosen[t, trial], entry
                iterates[rows[at], trial] += step * values[at] * old[columns[at], trial]
        _normalise(iterates, squares)


@compiled(error_model="numpy")
def multiply(products: Array, updates: Array, steps: Array, moved: Array, sizes: Array) -> None:
    """B ← (I + ηA)B, rescaled. `products` has shape (d, d, runs), and `updates` (steps, runs, d, d)."""
    d, _, runs = products.shape
    for t in range(len(steps)):
        step = steps[t]
        for run in range(runs):
            sizes[run] = 0.0
        for i in range(d):
            for j in range(d):
                for run in range(runs):
                    moved[i, j, run] = products[i, j, run]
                for k in range(d):
                    for run in range(runs):
                        moved[i, j, run] += step * updates[t, run, i, k] * products[k, j, run]
                for run in range(runs):
                    sizes[run] += abs(moved[i, j, run])
        for run in range(runs):
            sizes[run] = 1 / sizes[run] if sizes[run] > 0 else 1.0
        for i in range(d):
            for j in range(d):
                for run in range(runs):
                    products[i, j, run] = sizes[run] * moved[i, j, run]
