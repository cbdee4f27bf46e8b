"""Tables that are hard for a private fit: real ones in raw units, and synthetic ones of each awkward kind."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
from numpy.random import Generator

from benchmarks.datasets import pixels, sklearn_table, statsmodels_table
from gapfree.typing import Array

Draw = Callable[[Generator], Array]


def correlated(rng: Generator, n: int, d: int) -> Array:
    """Gaussian rows with variances 1, 1/2, 1/3, … along random axes."""
    axes = np.linalg.qr(rng.standard_normal((d, d)))[0]
    return rng.standard_normal((n, d)) / np.sqrt(np.arange(1, d + 1)) @ axes


def rare_year(rng: Generator, n: int, filled: float) -> Array:
    """Age, BMI, and a year near 2015 that few rows have."""
    year = np.where(rng.random(n) < filled, np.round(rng.normal(2015, 4, n)), np.nan)
    return np.c_[rng.integers(18, 80, n), rng.normal(27, 5, n), year]


def gappy(rng: Generator, n: int, d: int, missing: float) -> Array:
    return np.where(rng.random((n, d)) < missing, np.nan, 100 + correlated(rng, n, d))


def mostly_zero(rng: Generator, n: int, d: int, filled: float) -> Array:
    return correlated(rng, n, d) * (rng.random((n, 1)) < filled)


def sparse(rng: Generator, n: int, d: int, filled: float) -> Array:
    """Column j is scaled by 1/j."""
    return rng.standard_normal((n, d)) * (rng.random((n, d)) < filled) / np.arange(1, d + 1)


def lognormal(rng: Generator, n: int, d: int, sigma: float) -> Array:
    """Logarithms with this standard deviation and a correlation of 1/2; column j is scaled by 1/√j."""
    logs = (rng.standard_normal((n, d)) + rng.standard_normal((n, 1))) / np.sqrt(2)
    return np.exp(sigma * logs) / np.sqrt(np.arange(1, d + 1))


def independent_lognormal(rng: Generator, n: int, d: int, sigma: float) -> Array:
    """Column j is scaled by 1/j."""
    return rng.lognormal(0, sigma, (n, d)) / np.arange(1, d + 1)


def student(rng: Generator, n: int, d: int, freedom: float) -> Array:
    return correlated(rng, n, d) / np.sqrt(rng.chisquare(freedom, (n, 1)) / freedom)


def mixed_units(rng: Generator, n: int) -> Array:
    """Income, age and a 0/1 column."""
    age = rng.integers(18, 80, n)
    return np.c_[rng.lognormal(10.2 + age / 100, 0.6), age, rng.random(n) < 0.3]


def rare_gains(rng: Generator, n: int, filled: float) -> Array:
    """Income, age, and capital gains that are zero in most rows."""
    gains = rng.normal(3e4, 5e3, n) * (rng.random(n) < filled)
    return np.c_[rng.normal(5e4, 2e4, n), rng.integers(18, 80, n), gains]


def purchases(rng: Generator, n: int, d: int) -> Array:
    """Counts, mostly zero, whose rate varies by row and falls by column."""
    return rng.poisson(rng.gamma(0.5, 2, (n, 1)) / np.arange(1, d + 1)).astype(float)


def readings(rng: Generator, n: int) -> Array:
    """Two temperatures in kelvin, a pressure in hectopascals, and a rainfall that is often zero or missing."""
    warmth = rng.normal(288, 8, n)
    rain = np.where(rng.random(n) < 0.3, np.nan, rng.exponential(6, n) * (rng.random(n) < 0.3))
    return np.c_[warmth, warmth + rng.normal(-3, 3, n), rng.normal(1013, 7, n), rain]


def far_rows(rng: Generator, n: int, d: int, rows: int, shift: float) -> Array:
    """Gaussian, with the first column doubled, and a few rows moved by `shift` in all the others."""
    X = rng.standard_normal((n, d))
    X[:, 0] *= 2
    X[:rows, 1:] += shift
    return X


def skewed_count(rng: Generator, n: int) -> Array:
    """Eight Gaussian columns, and a count that is mostly 0 and has the second largest variance."""
    return np.c_[rng.standard_normal((n, 8)) * [7, 3.8, *[1] * 6], rng.negative_binomial(0.09, 0.05, n)]


def lognormals_and_normals(rng: Generator, n: int, sigma: float) -> Array:
    """Three lognormals whose logarithms have a correlation of 0.7, and two normals with one of 0.6."""

    def alike(d: int, correlation: float) -> Array:
        common, own = rng.standard_normal((n, 1)), rng.standard_normal((n, d))
        return np.sqrt(correlation) * common + np.sqrt(1 - correlation) * own

    return np.c_[np.exp(sigma * alike(3, 0.7)), alike(2, 0.6)]


def nearly_flat(rng: Generator, n: int, d: int, far: int = 0) -> Array:
    """Gaussian, with variances 2, 1.5, 1, 1, … along random axes, so that `auto` takes Oja.

    `far` rows are moved by 20 along a third axis.
    """
    X, axes = rng.standard_normal((n, d)), np.linalg.qr(rng.standard_normal((d, 3)))[0].T
    X += rng.standard_normal((n, 2)) * np.sqrt([1, 0.5]) @ axes[:2]
    X[:far] += 20 * axes[2]
    return X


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


def some_rows(rng: Generator, draw: Draw, n: int) -> Array:
    return rng.choice(draw(rng), n, replace=False)


def _real(load: Callable[..., Array], *name: str) -> Draw:
    table = cache(partial(load, *name))
    return lambda _: table()


COMPONENTS = {"skewed count, k = 2": 2}  # where the count competes for the last place
# The real tables are all of those in the two packages that have at least 300 rows.
TUNED_ON: dict[str, Draw] = {
    **{name: _real(statsmodels_table, name) for name in ("randhie", "anes96", "co2", "star98", "sunspots")},
    **{name: _real(sklearn_table, name) for name in ("digits", "breast_cancer")},
    "year in 10%": partial(rare_year, n=5000, filled=0.1),
    "year in 2%": partial(rare_year, n=5000, filled=0.02),
    "year in 5%": partial(rare_year, n=50_000, filled=0.05),
    "30% missing": partial(gappy, n=10_000, d=20, missing=0.3),
    "90% zero rows": partial(mostly_zero, n=5000, d=10, filled=0.1),
    "98% zero rows": partial(mostly_zero, n=5000, d=10, filled=0.02),
    "97% zero rows": partial(mostly_zero, n=40_000, d=10, filled=0.03),
    "sparse at 5%": partial(sparse, n=4000, d=300, filled=0.05),
    "sparse at 5%, long": partial(sparse, n=20_000, d=50, filled=0.05),
    "sparse at 20%": partial(sparse, n=5000, d=30, filled=0.2),
    "lognormal, σ = 1": partial(lognormal, n=5000, d=10, sigma=1),
    "lognormal, σ = 1, long": partial(lognormal, n=50_000, d=10, sigma=1),
    "lognormal, σ = 1.5": partial(lognormal, n=5000, d=10, sigma=1.5),
    "lognormal, σ = 2": partial(lognormal, n=20_000, d=5, sigma=2),
    "lognormal, σ = 1.5, independent": partial(independent_lognormal, n=5000, d=5, sigma=1.5),
    "Student's t, 3 degrees": partial(student, n=10_000, d=10, freedom=3),
    "mixed units, short": partial(mixed_units, n=1000),
    "mixed units": partial(mixed_units, n=5000),
    "mixed units, long": partial(mixed_units, n=50_000),
    "mixed units, gains in 2%": partial(rare_gains, n=5000, filled=0.02),
    **{name: _real(statsmodels_table, name) for name in ("fair", "modechoice", "cancer")},
    "diabetes": _real(sklearn_table, "diabetes"),
    "photo pixels": _real(pixels),
    "purchases": partial(purchases, n=10_000, d=40),
    "weather readings": partial(readings, n=8000),
    "Student's t, 4 degrees": partial(student, n=3000, d=5, freedom=4),
    "100 far rows": partial(far_rows, n=10_000, d=10, rows=100, shift=12),
    "60 very far rows": partial(far_rows, n=5000, d=6, rows=60, shift=300),
    "skewed count": partial(skewed_count, n=4400),
    "skewed count, k = 2": partial(skewed_count, n=4400),
    "randhie, a sample": partial(some_rows, draw=_real(statsmodels_table, "randhie"), n=4400),
    "lognormals and normals": partial(lognormals_and_normals, n=8000, sigma=1.3),
    "nearly flat": partial(nearly_flat, n=10_000, d=100),
    "nearly flat, long": partial(nearly_flat, n=18_000, d=100),
    "nearly flat, 80 far rows": partial(nearly_flat, n=8000, d=100, far=80),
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
