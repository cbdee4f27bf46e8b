"""Tables of other families than `private_tables`, which judge the estimator and must never be used to tune it."""

from functools import partial

import numpy as np
from numpy.random import Generator

from benchmarks.private_tables import Draw, correlated
from gapfree.typing import Array


def insurance(rng: Generator, n: int, index: float) -> Array:
    """Five Gaussian columns, and a claim with a Pareto tail of this index."""
    return np.c_[2 * correlated(rng, n, 5), rng.pareto(index, n)]


def two_groups(rng: Generator, n: int, d: int) -> Array:
    """70 rows lie 25 away in one random direction, and 200 lie 8 away in another."""
    rows, directions = correlated(rng, n, d), np.linalg.qr(rng.standard_normal((d, 2)))[0].T
    rows[:70] += 25 * directions[0]
    rows[70:270] += 8 * directions[1]
    return rows


def sentinel(rng: Generator, n: int, part: float) -> Array:
    """Six measurements near 50. In this part of the rows, one holds 999 for "unknown"."""
    rows = 50 + 15 * correlated(rng, n, 6)
    rows[rng.random(n) < part, 2] = 999
    return rows


def questionnaire(rng: Generator, n: int, d: int) -> Array:
    """Answers from 1 to 5, driven by three traits."""
    traits = rng.standard_normal((n, 3)) * [0.9, 0.6, 0.4] @ rng.choice([-1, 0, 1], (3, d))
    return np.clip(np.round(3 + traits + 0.7 * rng.standard_normal((n, d))), 1, 5)


def categories(rng: Generator, n: int, d: int) -> Array:
    """One category in each row, as 0/1 columns. Category j has a chance in proportion to 1/j."""
    chances = 1 / np.arange(1, d + 1)
    return rng.multinomial(1, chances / chances.sum(), n).astype(float)


def spending(rng: Generator, n: int, d: int) -> Array:
    """Gamma amounts that grow with a common wealth. The dearer the good, the fewer buy it."""
    buys = rng.random((n, d)) < np.geomspace(0.9, 0.08, d)
    return buys * rng.gamma(4, 0.25, (n, 1)) * rng.gamma(2, np.geomspace(20, 60, d), (n, d))


def returns(rng: Generator, n: int, d: int) -> Array:
    """A market factor and each stock's own Laplace noise, three times as large on a twentieth of the days."""
    calm = rng.standard_normal((n, 1)) * rng.uniform(0.5, 1.5, d) + rng.laplace(0, 0.8, (n, d))
    return 0.01 * calm * np.where(rng.random((n, 1)) < 0.05, 3, 1)


def waiting_times(rng: Generator, n: int, shape: float) -> Array:
    """The running totals of four Weibull waits."""
    return np.cumsum(rng.weibull(shape, (n, 4)), axis=1)


def word_counts(rng: Generator, n: int, d: int) -> Array:
    """Documents of geometric length that mix four topics."""
    chances = rng.dirichlet(np.full(4, 0.3), n) @ rng.dirichlet(np.full(d, 0.3), 4)
    return rng.poisson(rng.geometric(1 / 40, (n, 1)) * chances).astype(float)


def proportions(rng: Generator, n: int) -> Array:
    return rng.dirichlet([6, 3, 2, 1, 0.5], n)


def trips(rng: Generator, n: int) -> Array:
    """An inverse Gaussian distance, the minutes and the fare that follow from it, passengers and the hour."""
    distance = rng.wald(4, 3, n)
    minutes = 3 + distance * rng.uniform(1.5, 4, n)
    return np.c_[
        distance, minutes, 3 + 2 * distance + 0.3 * minutes, rng.geometric(0.6, n), rng.integers(24, size=n)
    ]


def genotypes(rng: Generator, n: int, d: int) -> Array:
    """Counts of 0 to 2, whose chances differ a little between two populations."""
    chances = rng.uniform(0.3, 0.7, d) + rng.choice([-1, 1], (n, 1)) * rng.choice([-0.04, 0.04], d)
    return (rng.random((2, n, d)) < chances).sum(axis=0).astype(float)


def sensors(rng: Generator, n: int, d: int) -> Array:
    """Uniform noise about 20, and one faint wave of random height across the columns."""
    wave = np.sin(np.linspace(0, 2 * np.pi, d)) * np.sqrt(2 / d)
    return 20 + rng.uniform(-1, 1, (n, d)) + 0.65 * rng.standard_normal((n, 1)) * wave


HELD_OUT: dict[str, Draw] = {
    "Pareto claims, index 3": partial(insurance, n=12_000, index=3),
    "two far groups": partial(two_groups, n=15_000, d=8),
    "999 for unknown in 1%": partial(sentinel, n=8000, part=0.01),
    "questionnaire": partial(questionnaire, n=6000, d=25),
    "categories": partial(categories, n=9000, d=12),
    "spending": partial(spending, n=7000, d=7),
    "stock returns": partial(returns, n=5000, d=15),
    "waiting times": partial(waiting_times, n=6000, shape=0.6),
    "word counts": partial(word_counts, n=10_000, d=30),
    "proportions": partial(proportions, n=2500),
    "taxi trips": partial(trips, n=4000),
    "genotypes": partial(genotypes, n=9000, d=110),
    "sensors": partial(sensors, n=8000, d=120),
}
