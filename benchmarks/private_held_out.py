"""Tables of other families than `private_tables`, which judge the estimator and must never be used to tune it."""

from functools import partial

import numpy as np
from numpy.random import Generator

from benchmarks.private_tables import Draw, correlated
from gapfree.typing import Array


def small_clusters(rng: Generator, n: int, d: int) -> Array:
    """Three clusters of 50, 120 and 300 rows, each about its own random centre, 18, 10 and 5 away."""
    rows, start = correlated(rng, n, d), 0
    for size, distance in (50, 18), (120, 10), (300, 5):
        direction = rng.standard_normal(d)
        rows[start : start + size] += distance * direction / np.linalg.norm(direction)
        start += size
    return rows


def wrong_unit(rng: Generator, n: int, part: float) -> Array:
    """Five lengths in inches that grow together. This part of the rows gives them in centimetres."""
    inches = np.array([68, 38, 32, 24, 10]) * (
        1 + 0.05 * rng.standard_normal((n, 1)) + 0.04 * rng.standard_normal((n, 5))
    )
    return inches * np.where(rng.random((n, 1)) < part, 2.54, 1)


def contaminated(rng: Generator, n: int, d: int, part: float) -> Array:
    """This part of the rows is independent noise with a deviation of 6."""
    return np.where(rng.random((n, 1)) < part, rng.normal(0, 6, (n, d)), correlated(rng, n, d))


def hospital_stays(rng: Generator, n: int) -> Array:
    """Age, days in hospital, procedures, a cost in thousands that follows from both, and a 0/1 readmission."""
    age = rng.beta(4, 2.5, n) * 95
    days = 1 + rng.poisson(rng.gamma(0.8, age / 12))
    procedures = rng.binomial(days, 0.3)
    cost = rng.gamma(days + 3 * procedures, 1.5)
    return np.c_[age, days, procedures, cost, rng.random(n) < 0.1 + days / 200]


def exam_marks(rng: Generator, n: int, d: int) -> Array:
    """Marks from 0 to 100 that follow one ability. One pupil in 25 missed all exams, and has zeros."""
    marks = np.clip(np.round(62 + 13 * rng.standard_normal((n, 1)) + 20 * correlated(rng, n, d)), 0, 100)
    return marks * (rng.random((n, 1)) > 0.04)


def spectra(rng: Generator, n: int, d: int) -> Array:
    """Three peaks of exponential heights above a little noise."""
    peaks = np.exp(-(((np.linspace(0, 1, d) - np.c_[[0.2, 0.5, 0.75]]) / 0.08) ** 2))
    return rng.exponential([3, 2, 1], (n, 3)) @ peaks + 0.2 * rng.standard_normal((n, d))


def yearly_maxima(rng: Generator, n: int, d: int) -> Array:
    """Fréchet maxima with a tail index of 4, at stations that share their worst storm."""
    shared, own = (rng.exponential(size=(n, width)) ** -0.25 for width in (1, d))
    return np.maximum(shared, own) * np.linspace(30, 10, d)


def random_walks(rng: Generator, n: int, d: int) -> Array:
    """Sums of logistic steps. Each walk drops out at a random time, and is missing from then on."""
    walks = np.cumsum(rng.logistic(size=(n, d)), axis=1)
    return np.where(np.arange(d) < rng.geometric(0.02, (n, 1)), walks, np.nan)


def clicks(rng: Generator, n: int, d: int) -> Array:
    """Poisson counts. One visitor in 60 is a robot, which clicks 15 times as often on half of the pages."""
    rates = np.linspace(3, 0.5, d) * rng.gamma(3, 1 / 3, (n, 1))
    rates[: n // 60, ::2] *= 15
    return rng.poisson(rates).astype(float)


def votes(rng: Generator, n: int, d: int) -> Array:
    """Signs, which agree a little more often than chance with one of two parties."""
    party = rng.choice([-1, 1], (n, 1)) * rng.choice([-1, 1], d)
    return np.where(rng.random((n, d)) < 0.55, party, -party).astype(float)


HELD_OUT: dict[str, Draw] = {
    "three small clusters": partial(small_clusters, n=12_000, d=7),
    "centimetres in 1%": partial(wrong_unit, n=9000, part=0.01),
    "noise in 2%": partial(contaminated, n=8000, d=12, part=0.02),
    "hospital stays": partial(hospital_stays, n=7000),
    "exam marks": partial(exam_marks, n=3500, d=8),
    "spectra": partial(spectra, n=6000, d=40),
    "yearly maxima": partial(yearly_maxima, n=9000, d=6),
    "random walks": partial(random_walks, n=5000, d=10),
    "clicks with robots": partial(clicks, n=10_000, d=14),
    "votes": partial(votes, n=16_000, d=100),
}
