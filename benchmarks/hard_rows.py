"""Wide, short, sparse and ordered rows, all past the widths that StreamingPCA keeps exactly, each with its k."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from gapfree.typing import Array


def genotypes(rng: Generator, divergence: float) -> Array:
    """600 people of three populations at 5,000 sites, by Balding and Nichols's model with this F_ST."""
    ancestral, weight = rng.uniform(0.1, 0.9, 5000), (1 - divergence) / divergence
    frequencies = rng.beta(ancestral * weight, (1 - ancestral) * weight, (3, 5000))
    return rng.binomial(2, frequencies[rng.integers(3, size=600)]).astype(float)


def _decaying(n: int, d: int, power: float, rng: Generator) -> Array:
    return rng.standard_normal((n, d)) / np.arange(1, d + 1) ** (power / 2)


def _spiked(rng: Generator) -> Array:
    return rng.standard_normal((2000, 1000)) * np.sqrt(np.r_[50, 30, 20, 10, 5, np.ones(995)])


def _topics(rng: Generator, ordered: bool) -> Array:
    topics, chosen = rng.dirichlet(np.full(2000, 0.01), 20), rng.integers(20, size=2000)
    return rng.poisson(40 * topics[np.sort(chosen) if ordered else chosen]).astype(float)


def _burst(rng: Generator, rows: int) -> Array:
    X, start = _decaying(3000, 600, 1, rng), rng.integers(200, 2900)
    X[start : start + rows] += 3 / rows**0.5 * np.outer(rng.standard_normal(rows), rng.standard_normal(600))
    return X


Rows = dict[str, tuple[Callable[[Generator], Array], int]]

# The first k components stand well above the rest.
CLEAR: Rows = {
    "spectrum 1/j": (partial(_decaying, 5000, 600, 1), 10),
    "spectrum 1/j, wide": (partial(_decaying, 300, 2000, 1), 2),
    "spectrum 1/j², wide": (partial(_decaying, 200, 2000, 2), 5),
    "short uniform": (lambda rng: rng.random((40, 5000)), 3),
    "genotypes, F_ST = 0.1": (partial(genotypes, divergence=0.1), 2),
    "five spikes, the first three": (_spiked, 3),
    "5% filled, scaled 1/j": (lambda rng: (rng.random((4000, 600)) < 0.05) * _decaying(4000, 600, 2, rng), 5),
    "word counts of 20 topics": (partial(_topics, ordered=False), 10),
}
HARD: Rows = {
    "genotypes, F_ST = 0.01": (partial(genotypes, divergence=0.01), 2),
    "uniform": (lambda rng: rng.random((800, 800)), 5),
    "five spikes, and beyond": (_spiked, 8),
    "0.5% filled, uniform": (lambda rng: (rng.random((2000, 2000)) < 0.005) * rng.random((2000, 2000)), 5),
    "word counts, sorted by topic": (partial(_topics, ordered=True), 2),
    "lognormal": (lambda rng: rng.lognormal(0, 1.5, (3000, 600)), 5),
    "one outlier": (partial(_burst, rows=1), 3),
    "a burst of 30 rows": (partial(_burst, rows=30), 3),
}
