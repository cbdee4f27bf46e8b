"""Small models of what Lemma 13 and Theorems 5 and 6 condition on."""

from fractions import Fraction

import numpy as np

from gapfree import laws
from gapfree.typing import Array

_SIDE = 240  # a multiple of each chance's denominator


def coupled_noise(rng: np.random.Generator) -> tuple[Array, Array]:
    """For many data sets of five rows in the plane, Σ̂ − Σ and three of Lemma 13's updates less Σ̂, both over σ.

    The shapes are (trials, entries) and (trials, updates, entries).
    """
    trials, n, d, sigma = 10_000, 5, 2, 0.3
    rows = rng.standard_normal((trials, n, d))
    # The library's law with V = dσ², which the simulations of Theorem 5 use for these updates.
    noise = laws.GaussianNoise(np.eye(d), d * sigma**2).sample(3 * trials, rng) - np.eye(d)
    return (rows.mT @ rows / n - np.eye(d)).reshape(trials, -1) / sigma, noise.reshape(trials, 3, -1) / sigma


def any_of_three(
    rng: np.random.Generator, covariance: Fraction, coupling: Fraction, oja: Fraction
) -> dict[str, Fraction]:
    """The chance that an event fails, on a grid of equally likely data sets (rows) and draws of noise (columns).

    `covariance` is a share of the data sets, `oja` a share of the noise for each other data set, and `coupling` a
    share of all cells.
    """
    chances = {}
    for placed in ("apart", "at random"):
        failed = rng.permuted(np.tile(np.arange(_SIDE) < int(oja * _SIDE), (_SIDE, 1)), axis=1)
        failed[: int(covariance * _SIDE)] = True
        cells = np.flatnonzero(~failed) if placed == "apart" else np.arange(failed.size)
        failed.flat[rng.permutation(cells)[: int(coupling * failed.size)]] = True
        chances[placed] = Fraction(int(failed.sum()), failed.size)
    return chances
