"""One law of Model 1 on which confidence is dear for a single run, and that run's exact chance of failure.

A = diag(λ₁, λ₂) + X·e₂e₁ᵀ, where X is mostly 0 and otherwise a multiple of Student's t with 3 degrees of freedom.
Products of such matrices are triangular, so the output's slope w₂/w₁ is linear in the X_t and in the start's
Cauchy slope. Steps can only spread the weight over the n updates, which leaves a tail of order 1/n².
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import optimize, special

from gapfree import laws, theory
from gapfree.simulation import run_products
from gapfree.typing import Array
from gapfree_claims._support.complexity import least_samples

TOP, LOW, VARIANCE, SPIKE_CHANCE = 2.0, 0.5, 4.0, 0.01
GAMMA, MAX_ERROR = 0.7, 0.1
ALPHA = MAX_ERROR * (1 - LOW / TOP)  # in two dimensions an α-ePCA is then the same as a (γ, Δ)-cPCA
MAX_SLOPE = math.sqrt(MAX_ERROR / (1 - MAX_ERROR))
MEAN, SPIKE = np.diag([TOP, LOW]), np.array([[0.0, 0.0], [1.0, 0.0]])
SHORT_RUN = np.full(9, 1 / TOP)  # the steps of each run that is boosted, whatever ζ is

_SPIKE_SCALE = math.sqrt(VARIANCE / (3 * SPIKE_CHANCE))
_SPACING = 0.15
_FREQUENCIES = np.exp(np.arange(-14, 4.4, _SPACING) + 1j * math.pi / 6) / MAX_SLOPE


class _RareStudentSpikes(laws.Law):
    mean = MEAN

    def __init__(self, direction: Array) -> None:
        self.direction = direction

    def spread(self, matrix: Array) -> Array:
        return VARIANCE * self.direction @ matrix @ self.direction.T

    def _draw(self, n: int, rng: np.random.Generator) -> Array:
        updates, spiked = np.tile(MEAN, (n, 1, 1)), rng.random(n) < SPIKE_CHANCE
        updates[spiked] += _SPIKE_SCALE * rng.standard_t(3, (spiked.sum(), 1, 1)) * self.direction
        return updates

    def _transposed(self) -> laws.Law:
        return _RareStudentSpikes(self.direction.T)


LAW = _RareStudentSpikes(SPIKE)


def plain_runs(rng: np.random.Generator, steps: Array, runs: int) -> Array:
    """Independent outputs Bg of Algorithm 1, not normalised, shape (runs, 2)."""
    return (run_products(LAW, steps, runs, rng) @ rng.standard_normal((runs, 2, 1)))[:, :, 0]


def relative_errors(outputs: Array) -> Array:
    """The cPCA error over Δ of each direction along the last axis, which is also its ePCA error over α."""
    return outputs[..., 1] ** 2 / (outputs**2).sum(axis=-1) / MAX_ERROR


def contractions(steps: Array) -> Array:
    """The factor by which each step shrinks the slope when it meets no spike."""
    return (1 + steps * LOW) / (1 + steps * TOP)


def one_run_failure(steps: Array) -> float:
    """The chance that Algorithm 1 misses Δ, from the characteristic function φ of its slope.

    It is (2/π)·Im ∫(1 − φ(u))·exp(iu·MAX_SLOPE) du/u. Along a ray into the upper half-plane the integrand decays,
    and the trapezoid rule in log u converges geometrically.
    """
    remaining = np.append(np.cumprod(contractions(steps)[::-1])[::-1], 1)
    weights = _SPIKE_SCALE * steps / (1 + steps * TOP) * remaining[1:]

    def log_characteristic(frequency: complex) -> complex:
        z = math.sqrt(3) * frequency * weights
        student_minus_one = (1 + z) * np.expm1(-z) + z
        return complex(special.log1p(SPIKE_CHANCE * student_minus_one).sum() - frequency * remaining[0])

    logarithms = np.array([log_characteristic(frequency) for frequency in _FREQUENCIES])
    integrand = -np.expm1(logarithms) * np.exp(1j * MAX_SLOPE * _FREQUENCIES)
    return float(2 / math.pi * _SPACING * integrand.imag.sum())


@cache
def best_failure(n: int) -> float:
    """The least chance of failure that a numerical search finds for one run of n steps a/(β + t).

    There are two basins: steps that average the spikes, and the power method, which forgets all but the last few.
    """

    def log_failure(point: Array) -> float:
        return math.log(one_run_failure(theory.HarmonicSteps(*point).first(n)))

    averaging = optimize.minimize(
        log_failure,
        [1, 1],
        method="Nelder-Mead",
        bounds=[(0.01, 100), (0, None)],
        options={"initial_simplex": [[1, 1], [1.5, 1], [1, 0]], "xatol": 0.05, "fatol": 1e-3},
    )
    if not averaging.success:
        raise ArithmeticError(f"the search for the best steps at n = {n} failed: {averaging.message}")
    return min(math.exp(averaging.fun), one_run_failure(np.full(n, 1e12)))


def least_for_one_run(failure: Callable[[int], float], zeta: float, guess: float) -> float:
    """The n at which `failure(n)` falls to ζ."""
    return least_samples(lambda n, _: np.array([failure(n) / zeta]), 1, 0.5, guess)


def majority_spiked(count: int, updates: int) -> float:
    """The chance that at least half of `count` groups of `updates` updates meet a spike."""
    return float(special.bdtrc((count - 1) // 2, count, 1 - (1 - SPIKE_CHANCE) ** updates))
