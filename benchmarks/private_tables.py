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
}
