"""Theorem 3's rate, measured under Gaussian noise with the step sizes of its proof."""

import math
from collections.abc import Iterator
from itertools import islice, tee

import numpy as np

from claimkit import Case, Context, Control, Evidence, Finding, statistical
from gapfree import cpca_error, laws, theory
from gapfree.simulation import sketch_trial
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Power, Sampled, Setting, grid, rarely_fails
from gapfree_claims.s5_high_probability.theorem_03 import THEOREM_3, claim
from gapfree_claims.s5_high_probability.theorem_03._rate import PROOF_CONSTANT, ZETA, stated_rate


def outcomes(
    rng: np.random.Generator, n: int, setting: Setting, runs: int | None = None, widen: float = 1
) -> Iterator[tuple[float, bool]]:
    """Endless trials: each one's error over Δ, and whether its runs clustered.

    L is the proof's, as is R unless `runs` is given; τ = `widen`·√(Δ/16R), and β = T/4 for T = n/R rounds.
    """
    plan, gamma = theory.theorem_3(**setting, failure_probability=ZETA), setting["gamma"]
    used = runs or plan.runs
    rounds, radius = max(1, n // used), widen * plan.radius * math.sqrt(plan.runs / used)
    steps = theory.HarmonicSteps(plan.step_sizes.scale, rounds / THEOREM_3.rounds_multiple).first(rounds)
    spectrum = laws.tied_spectrum(
        setting["dimension"], ties=1, gap=1.01 * gamma, top_eigenvalue=setting["top_eigenvalue"]
    )
    law = laws.GaussianNoise(np.diag(spectrum), setting["variance"])
    while True:
        result = sketch_trial(law, steps, used, radius, rng)
        yield cpca_error(result.vector, law.mean, gamma) / setting["max_error"], result.clustered


def errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    return np.array([error for error, _ in islice(outcomes(rng, n, setting), trials)])


def five_run_errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    return np.array([error for error, _ in islice(outcomes(rng, n, setting, runs=5), trials)])


AS_STATED = Sampled(errors, stated_rate, success=1 - ZETA, guess=40)
FIVE_RUNS = Sampled(five_run_errors, stated_rate, success=1 - ZETA, guess=0.3)
BASE = {"dimension": 2, "variance": 2, "gamma": 0.5, "max_error": 0.025, "top_eigenvalue": 2}
EFFORT = Effort(repeats=(8, 8), trials=(160, 160))


@claim.check(
    "exponent-in-variance",
    Evidence.SCALING,
    Control("wrong-exponent", "Claims the exponent 0.5.", power=0.5),
    only="full",
)
def exponent_in_variance(context: Context, power: float = 1) -> Iterator[Case]:
    """The least $n$ at which five runs succeed 70% of the time grows as V to the power 1 ± 0.25.
    The band leaves room for the logarithms."""
    yield from FIVE_RUNS.exponents(
        context, EFFORT, BASE, Power("variance", power, over=(2, 4, 24, 48), within=0.25)
    )


@claim.check(
    "exponent-in-gamma",
    Evidence.SCALING,
    Control("wrong-exponent", "Claims the exponent -3.", power=-3),
    only="full",
)
def exponent_in_gamma(context: Context, power: float = -2) -> Iterator[Case]:
    """The least $n$ at which five runs succeed 70% of the time grows as γ to the power -2 ± 0.45.
    The band leaves room for the logarithms."""
    yield from FIVE_RUNS.exponents(
        context, EFFORT, BASE, Power("gamma", power, over=(0.5, 0.4, 0.125, 0.1), within=0.45)
    )


@claim.check(
    "exponent-in-max-error",
    Evidence.SCALING,
    Control("wrong-exponent", "Claims the exponent -0.5.", power=-0.5),
    only="full",
)
def exponent_in_max_error(context: Context, power: float = -1) -> Iterator[Case]:
    """The least $n$ at which five runs succeed 70% of the time grows as Δ to the power -1 ± 0.35.
    The band leaves room for the logarithms."""
    yield from FIVE_RUNS.exponents(
        context, EFFORT, BASE, Power("max_error", power, over=(0.025, 0.0125, 0.002, 0.001), within=0.35)
    )


@claim.check(
    "exponent-in-dimension",
    Evidence.SCALING,
    Control("wrong-exponent", "Claims the exponent 1.", power=1),
    only="full",
)
def exponent_in_dimension(context: Context, power: float = 0) -> Iterator[Case]:
    """The least $n$ at which five runs succeed 70% of the time grows as d to the power 0 ± 0.5.
    The band leaves room for the logarithms."""
    effort = Effort(repeats=(8, 8), trials=(50, 50))
    yield from FIVE_RUNS.exponents(
        context, effort, BASE, Power("dimension", power, over=(4, 4, 8, 16), within=0.5)
    )


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("much-smaller", "Divides the fitted constant by 20.", shrink=20),
    only="full",
    tightness=False,
)
def practical_constant(context: Context, shrink: float = 1) -> Iterator[Case]:
    r"""With the proof's $R$, $L$ and $\tau$ for $\zeta = 0.3$ and a smaller $\beta$, the constant that gives 90%
    success on one grid gives the stated 70% on another."""
    fitting = grid(list(BASE), (2, 2, 0.5, 0.05, 1), (2, 6, 0.3, 0.1, 2))
    testing = grid(list(BASE), (2, 0.2, 0.4, 0.04, 0.5), (3, 9, 0.7, 0.03, 3))
    fitted = AS_STATED.fitted_constant(context, fitting, 100, success=0.9)
    context.constant(
        r"$V \log^2(d/\Delta\zeta) \log^2(1/\zeta) / (\lambda_1^2\gamma^2\Delta)"
        r" + \log(d/\Delta\zeta) \log(1/\zeta) / \gamma$",
        proof=PROOF_CONSTANT,
        practice=fitted,
    )
    yield from AS_STATED.suffices(context, fitted / shrink, testing, 400)


@claim.check(
    "fallback-in-practice",
    Evidence.STATISTICAL,
    Control("wider-radius", "Takes a radius 40 times that of the proof.", widen=40),
    role="aside",
    finding=Finding(
        "implementation",
        "On a short stream Algorithm 2's runs may not cluster, and it then falls back to one run",
        r"""
        A run is accurate enough once it is within about $\sqrt{\Delta}$ of the centre, but the runs cluster only
        within $\tau \le \sqrt{\Delta/(<<lemma-8.error_factor>>R)}$. In between, Algorithm 2 falls back to run 1, which
        has seen one update in $R$, and raises no confidence. The practical constant is measured in that range. The
        theorem is unaffected; on a shorter stream than it covers, read `clustered` in the result.
        """,
    ),
    tightness=False,
)
def fallback_in_practice(context: Context, widen: float = 1) -> Iterator[Case]:
    r"""At 120 times the stated rate, with the proof's $R$, $L$ and $\tau$ for $\zeta = 0.3$, the output fails at most
    30% of the time, and yet the runs cluster at most 30% of the time."""
    setting = {**BASE, "max_error": 0.1}
    n, trials = math.ceil(120 * stated_rate(**setting)), 110
    first, second = tee(outcomes(context.rng, n, setting, widen=widen))  # both events, on the same trials
    clustered = statistical.sequential_rate(
        lambda count: [flag for _, flag in islice(first, count)], context.level(2), bound=0.3, trials=trials
    )
    yield statistical.at_most(clustered, 0.3, event="clustered", n=n)
    failed = rarely_fails(
        lambda count: np.array([error for error, _ in islice(second, count)]),
        ZETA,
        context.level(2),
        trials,
        event="failed",
        n=n,
    )
    yield failed
    context.note(
        f"At n = {n:,} the output fails with probability {failed.left}; the runs cluster with {clustered}."
    )
