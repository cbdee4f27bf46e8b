"""Algorithm 2's measured sample complexity on Gaussian noise, with the step sizes of Theorem 3's proof."""

import math
from typing import Any

import numpy as np

from gapfree import cpca_error, laws, theory
from gapfree.simulation import sketch_trial
from gapfree.typing import Array
from gapfree_claims._support.complexity import Complexity, Setting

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


def outcomes(
    rng: np.random.Generator, n: int, trials: int, setting: Setting, runs: int | None = None, widen: float = 1
) -> tuple[Array, Array]:
    """Each trial's error over Δ, and whether its runs clustered.

    L is the proof's, as is R unless `runs` is given; τ = `widen`·√(Δ/16R), and β = T/4 for T = n/R rounds.
    """
    given: dict[str, Any] = {**setting, "failure_probability": FAILURE_PROBABILITY}
    plan, gamma = theory.theorem_3(**given), setting["gamma"]
    used = runs or plan.runs
    rounds, radius = max(1, n // used), widen * plan.radius * math.sqrt(plan.runs / used)
    steps = theory.HarmonicSteps(plan.step_sizes.scale, rounds / 4).first(rounds)
    spectrum = laws.tied_spectrum(
        given["dimension"], ties=1, gap=1.01 * gamma, top_eigenvalue=given["top_eigenvalue"]
    )
    law = laws.GaussianNoise(np.diag(spectrum), setting["variance"])
    results = [sketch_trial(law, steps, used, radius, rng) for _ in range(trials)]
    measured = np.array([cpca_error(result.vector, law.mean, gamma) for result in results])
    return measured / setting["max_error"], np.array([result.clustered for result in results])


def errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    return outcomes(rng, n, trials, setting)[0]


def few_run_errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    return outcomes(rng, n, trials, setting, FEW_RUNS)[0]


AS_STATED = Complexity(errors, stated_rate, success=1 - FAILURE_PROBABILITY, guess=40)
WITH_FEW_RUNS = Complexity(few_run_errors, stated_rate, success=1 - FAILURE_PROBABILITY, guess=0.3)
