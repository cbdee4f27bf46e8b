"""The compiled loops of the trials. Import this module late: numba is slow to load."""

import numba
import numpy as np

from gapfree.typing import Array


# Trials lie along the last axis, so that the loops over them vectorise.
@numba.njit(cache=True, error_model="numpy")
def _normalise(iterates: Array, scales: Array) -> None:
    d, trials = iterates.shape
    scales[:] = 0
    for i in range(d):
        for trial in range(trials):
            scales[trial] += iterates[i, trial] ** 2
    for trial in range(trials):
        scales[trial] = 1 / np.sqrt(scales[trial])
    for i in range(d):
        for trial in range(trials):
            iterates[i, trial] *= scales[trial]


@numba.njit(cache=True)
def gaussian_steps(
    iterates: Array, spectrum: Array, noise_scale: float, steps: Array, rng: np.random.Generator
) -> None:
    d, trials = iterates.shape
    scales = np.empty(trials)
    _normalise(iterates, scales)
    for step in steps:
        for i in range(d):
            growth, noise = 1 + step * spectrum[i], step * noise_scale
            for trial in range(trials):
                iterates[i, trial] = growth * iterates[i, trial] + noise * rng.standard_normal()
        _normalise(iterates, scales)


@numba.njit(cache=True)
def finite_steps(
    iterates: Array, atoms: Array, cumulative: Array, steps: Array, rng: np.random.Generator
) -> None:
    d, trials = iterates.shape
    scales, product = np.empty(trials), np.empty(d)
    for step in steps:
        for trial in range(trials):
            uniform, chosen = rng.random(), 0
            for edge in cumulative:
                chosen += uniform >= edge
            for i in range(d):
                total = 0.0
                for j in range(d):
                    total += atoms[chosen, i, j] * iterates[j, trial]
                product[i] = total
            for i in range(d):
                iterates[i, trial] += step * product[i]
        _normalise(iterates, scales)


@numba.njit(cache=True, error_model="numpy")
def multiply(products: Array, updates: Array, steps: Array) -> None:
    runs, d, _ = products.shape
    moved = np.empty((d, d))
    for t in range(len(steps)):
        for run in range(runs):
            largest = 0.0
            for i in range(d):
                for j in range(d):
                    total = 0.0
                    for k in range(d):
                        total += updates[t * runs + run, i, k] * products[run, k, j]
                    moved[i, j] = products[run, i, j] + steps[t] * total
                    largest = max(largest, abs(moved[i, j]))
            scale = 1 / largest if largest > 0 else 1.0
            for i in range(d):
                for j in range(d):
                    products[run, i, j] = scale * moved[i, j]
