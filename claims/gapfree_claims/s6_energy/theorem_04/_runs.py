"""Algorithm 1 under Lemma 10's schedule, on instances whose gap shrinks with α."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

import gapfree
from gapfree import laws
from gapfree.laws import FiniteLaw, Law
from gapfree.simulation import finite_trials, gaussian_trials
from gapfree.typing import Array
from gapfree_claims.s6_energy._rate import practical_steps


def rare_spikes(mean: Array, variance: float) -> FiniteLaw:
    """One update in a hundred carries all the noise, from the first coordinate into the last."""
    spike = 10 * math.sqrt(variance) * np.eye(len(mean), k=1 - len(mean))
    return FiniteLaw(np.array([mean + spike, mean - spike, mean]), [0.005, 0.005, 0.99])


OTHER_NOISE: dict[str, Callable[[Array, float], Law]] = {
    "out of the top direction": partial(laws.one_sided_noise, transposed=True),
    "into the top direction": laws.one_sided_noise,
    "rare spikes": rare_spikes,
    "heavy tails": laws.HeavyTailedNoise,
}


def energy_errors(
    rng: np.random.Generator,
    n: int,
    trials: int,
    *,
    alpha: float,
    variance: float,
    d: int = 2,
    top: float = 1,
    gap_over_alpha: float = 4,
    noise: str = "Gaussian",
    ties: int = 1,
) -> Array:
    """ePCA errors over α. `ties` eigenvalues equal λ₁, and the rest lie `gap_over_alpha`·α·λ₁ below."""
    steps = practical_steps(n, alpha, d, top)
    spectrum = laws.tied_spectrum(d, ties=ties, gap=gap_over_alpha * alpha, top_eigenvalue=top)
    if noise == "Gaussian":
        outputs = gaussian_trials(spectrum, variance, steps, trials, rng)
    elif isinstance(law := OTHER_NOISE[noise](np.diag(spectrum), variance), FiniteLaw):
        outputs = finite_trials(law, steps, trials, rng)
    else:
        outputs = np.array([gapfree.oja(law.stream(n, rng), steps, rng=rng) for _ in range(trials)])
    return gap_over_alpha * np.sum(outputs[:, ties:] ** 2, axis=1)
