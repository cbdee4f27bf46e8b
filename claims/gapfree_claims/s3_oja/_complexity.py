"""Oja's algorithm under Gaussian noise, as a sample complexity to measure."""

import math

import numpy as np

from gapfree import laws, theory
from gapfree.simulation import gaussian_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import Complexity

ZETA = 0.25
BASE = {"d": 2, "variance": 1.0, "gamma": 0.4, "max_error": 0.02}
TOP = 2.0


def log_factor(d: float, max_error: float, zeta: float = ZETA) -> float:
    return math.log(1440 * d / (max_error * zeta**3))


def errors(
    rng: np.random.Generator, n: int, trials: int, d: int, variance: float, gamma: float, max_error: float
) -> Array:
    """The theorem's steps with β = n/4, and every other eigenvalue just below the threshold."""
    steps = theory.HarmonicSteps(log_factor(d, max_error) / (gamma * TOP), n / 4).first(n)
    spectrum = laws.tied_spectrum(d, ties=1, gap=1.001 * gamma, top_eigenvalue=TOP)
    return (gaussian_trials(spectrum, variance, steps, trials, rng)[:, 1:] ** 2).sum(axis=1) / max_error


def rate(d: int, variance: float, gamma: float, max_error: float) -> float:
    logs = log_factor(d, max_error) ** 2 * math.log(2 / ZETA) / ZETA**3
    return variance * logs / (TOP**2 * gamma**2 * max_error)


OJA = Complexity(errors, rate, success=1 - ZETA, guess=1e-4)
