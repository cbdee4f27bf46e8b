"""Instances and oracles for the ePCA error of Algorithm 1."""

from typing import Any

import numpy as np

import gapfree
from gapfree import laws
from gapfree.laws import Law
from gapfree.simulation import gaussian_trials
from gapfree.theory import NOISE_BUDGET
from gapfree.typing import Array
from gapfree_claims._support.products import library_runs


def later_sums(steps: Array) -> Array:
    """Σ_{s>i} η_s for each i."""
    return np.append(np.cumsum(steps[:0:-1])[::-1], 0)


def profile_terms(d: int, variance: float, top: float, steps: Array) -> tuple[float, float]:
    """The bias term and the noise term of Lemma 9, without C."""
    noise = variance * np.sum(steps**2 / np.maximum(1, top * later_sums(steps)))
    return (1 + np.log(d)) / (top * steps.sum()), noise


def largest_variance(steps: Array) -> float:
    """The V at which V·Ση² = c."""
    return NOISE_BUDGET / np.sum(steps**2)


def two_level_errors(
    rng: np.random.Generator, d: int, gap: float, variance: float, top: float, steps: Array, trials: int
) -> Array:
    """ePCA errors under Gaussian noise when every eigenvalue but the first is (1 − gap)·λ₁."""
    spectrum = laws.tied_spectrum(d, ties=1, gap=gap, top_eigenvalue=top)
    return gap * np.sum(gaussian_trials(spectrum, variance, steps, trials, rng)[:, 1:] ** 2, axis=1)


def varied_laws(rng: np.random.Generator, variance: float, top: float) -> dict[str, Law]:
    """Laws in four dimensions with the given V and λ₁."""
    tied = laws.random_covariance(top * np.array([1, 1, 0.9, 0.5]), rng)
    graded = np.diag(top * np.array([1, 0.95, 0.8, 0]))
    return {
        "heavy tails, tied eigenvalues": laws.HeavyTailedNoise(tied, variance),
        "noise out of the top direction": laws.one_sided_noise(graded, variance, transposed=True),
    }


def library_outputs(
    rng: np.random.Generator, top: float, steps: Array, trials: int
) -> dict[str, tuple[Law, Array]]:
    """Each of `varied_laws` at the largest V allowed, and the outputs of `gapfree.oja` on it."""
    return {
        name: (law, library_runs((law.sample(trials, rng) for _ in steps), steps, rng))
        for name, law in varied_laws(rng, largest_variance(steps), top).items()
    }


def profile_errors(
    rng: np.random.Generator,
    top: float,
    long_steps: Array,
    short_steps: Array,
    gaps: list[float],
    trials: int,
) -> list[tuple[dict[str, Any], int, Array, Array]]:
    """The instance, d, the steps and the ePCA errors: compiled at d = 100 for each gap, then `library_outputs`."""
    variance = largest_variance(long_steps)
    compiled = [
        ({"law": "Gaussian noise", "gap": gap}, 100, long_steps, errors)
        for gap in gaps
        for errors in [two_level_errors(rng, 100, gap, variance, top, long_steps, trials)]
    ]
    return compiled + [
        (
            {"law": name},
            law.dimension,
            short_steps,
            np.array([gapfree.epca_error(w, law.mean) for w in outputs]),
        )
        for name, (law, outputs) in library_outputs(rng, top, short_steps, trials // 6).items()
    ]
