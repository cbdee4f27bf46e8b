"""Algorithm 2's measured sample complexity on Gaussian noise, with the step sizes of Theorem 3's proof."""

import math

import numpy as np

from gapfree import laws, theory
from gapfree._compiled.sketch_trials import sketch_trial
from gapfree._types import Array
from gapfree_claims._support.complexity import Complexity
from gapfree_claims.s5_high_probability._instances import cpca_errors

FAILURE_PROBABILITY = 0.3
FEW_RUNS = 5


def stated_rate(
    *,
    dimension: float,
    variance: float,
    gamma: float,
    max_error: float,
    top_eigenvalue: float,
    failure_probability: float = FAILURE_PROBABILITY,
) -> float:
    """Theorem 3's n without its constant."""
    logarithms = math.log(dimension / (max_error * failure_probability)) * -math.log(failure_probability)
    return variance * logarithms**2 / (top_eigenvalue**2 * gamma**2 * max_error) + logarithms / gamma


def errors(rng: np.random.Generator, n: int, trials: int, runs: int | None = None, **setting: float) -> Array:
    """Errors over Δ, with the proof's L and τ, its R unless `runs` is given, and β = T/4 for T = n/R rounds."""
    d, gamma, max_error = int(setting["dimension"]), setting["gamma"], setting["max_error"]
    plan = theory.theorem_3(**{**setting, "dimension": d}, failure_probability=FAILURE_PROBABILITY)  # type: ignore[arg-type]
    used = runs or plan.runs
    rounds, radius = max(1, n // used), plan.radius * math.sqrt(plan.runs / used)
    steps = theory.HarmonicSteps(plan.step_sizes.scale, rounds / 4).first(rounds)
    spectrum = laws.tied_spectrum(d, ties=1, gap=1.01 * gamma, top_eigenvalue=setting["top_eigenvalue"])
    law = laws.GaussianNoise(np.diag(spectrum), setting["variance"])
    return (
        cpca_errors(lambda: sketch_trial(law, steps, used, radius, rng).vector, law, gamma, trials)
        / max_error
    )


def few_run_errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    return errors(rng, n, trials, FEW_RUNS, **setting)


AS_STATED = Complexity(errors, stated_rate, success=1 - FAILURE_PROBABILITY, guess=30)
WITH_FEW_RUNS = Complexity(few_run_errors, stated_rate, success=1 - FAILURE_PROBABILITY, guess=0.3)
