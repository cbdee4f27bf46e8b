"""Theorem 1's rate, measured under Gaussian noise."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence
from gapfree import cpca_error, laws, oja
from gapfree.simulation import gaussian_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Exact, Power, Sampled, least_samples
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1, claim
from gapfree_claims.s3_oja.theorem_01._setting import TOP, ZETA, log_factor, stated_steps


def rate(d: int, variance: float, gamma: float, max_error: float) -> float:
    """V·L²·log(2/ζ)/(λ₁²γ²Δζ³), the term that noise adds."""
    logs = log_factor(d, max_error) ** 2 * math.log(THEOREM_1.failure_parts / ZETA) / ZETA**3
    return variance * logs / (TOP**2 * gamma**2 * max_error)


def noiseless_rate(gamma: float) -> float:
    """L/γ, the other term, at d = 2 and Δ = 0.01."""
    return log_factor(2, 0.01) / gamma


def errors(
    rng: np.random.Generator, n: int, trials: int, d: int, variance: float, gamma: float, max_error: float
) -> Array:
    """The theorem's steps with the largest β, and every other eigenvalue just below the threshold."""
    steps = stated_steps(log_factor(d, max_error), gamma, n).first(n)
    spectrum = laws.tied_spectrum(d, ties=1, gap=1.001 * gamma, top_eigenvalue=TOP)
    return (gaussian_trials(spectrum, variance, steps, trials, rng)[:, 1:] ** 2).sum(axis=1) / max_error


def noiseless_least(gamma: float) -> float:
    mean = TOP * np.diag([1, 1 - 1.001 * gamma])

    def error(n: int, _: int) -> Array:
        steps = stated_steps(log_factor(2, 0.01), gamma, n)
        return np.array([cpca_error(oja([mean] * n, steps, rng=0, start=[1, 1]), mean, gamma) / 0.01])

    return least_samples(error, 1, 0.5, 2 / gamma)


OJA = Sampled(errors, rate, success=1 - ZETA, guess=1e-4)
NOISELESS = Exact(noiseless_least, noiseless_rate)
BASE = {"d": 2, "variance": 1.0, "gamma": 0.4, "max_error": 0.02}
EFFORT = Effort(repeats=(15, 10), trials=(60, 600))


@claim.check(
    "exponent-in-variance", Evidence.SCALING, Control("wrong-exponent", "Claims the power 0.5.", power=0.5)
)
def exponent_in_variance(context: Context, power: float = 1) -> Iterator[Case]:
    """The least $n$ under Gaussian noise, with the theorem's steps, grows as V to the power 1 ± 0.25.
    The band leaves room for the logarithm $L$ and for steps that are not small."""
    yield from OJA.exponents(
        context, EFFORT, BASE, Power("variance", power, over=(1, 4, 16, 64), within=0.25)
    )


@claim.check(
    "exponent-in-gamma", Evidence.SCALING, Control("wrong-exponent", "Claims the power -1.", power=-1)
)
def exponent_in_gamma(context: Context, power: float = -2) -> Iterator[Case]:
    """The least $n$ under Gaussian noise, with the theorem's steps, grows as γ to the power -2 ± 0.5.
    The band leaves room for the logarithm $L$ and for steps that are not small."""
    yield from OJA.exponents(
        context, EFFORT, BASE, Power("gamma", power, over=(0.4, 0.2, 0.1, 0.05), within=0.5)
    )


@claim.check(
    "exponent-in-max-error", Evidence.SCALING, Control("wrong-exponent", "Claims the power -0.5.", power=-0.5)
)
def exponent_in_max_error(context: Context, power: float = -1) -> Iterator[Case]:
    """The least $n$ under Gaussian noise, with the theorem's steps, grows as Δ to the power -1 ± 0.3.
    The band leaves room for the logarithm $L$ and for steps that are not small."""
    yield from OJA.exponents(
        context, EFFORT, BASE, Power("max_error", power, over=(0.02, 0.005, 0.00125, 0.0003), within=0.3)
    )


@claim.check("exponent-in-d", Evidence.SCALING, Control("wrong-exponent", "Claims the power 1.", power=1))
def exponent_in_d(context: Context, power: float = 0) -> Iterator[Case]:
    """The least $n$ under Gaussian noise, with the theorem's steps, grows as d to the power 0 ± 0.3.
    The band leaves room for the logarithm $L$ and for steps that are not small."""
    yield from OJA.exponents(context, EFFORT, BASE, Power("d", power, over=(4, 16, 64), within=0.3))


@claim.check(
    "power-method-term",
    Evidence.EXACT,
    Control("squared", r"Claims $1/\gamma^2$.", power=-2),
    tightness=False,
)
def power_method_term(context: Context, power: float = -1) -> Iterator[Case]:
    r"""Without noise the least $n$ of `gapfree.oja`, from the start $(1, 1)$, grows as $1/\gamma$."""
    yield from NOISELESS.exponents(
        context, {}, Power("gamma", power, over=(0.05, 0.005, 0.0005), within=0.05)
    )


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("eighth", "Takes an eighth of the fit.", share=1 / 8),
    role="aside",
    tightness=False,
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    """The constant is fitted for 90% success on one grid, and must give the theorem's 75% on another."""
    fitting = [BASE, {**BASE, "variance": 4}, {**BASE, "gamma": 0.2}, {**BASE, "max_error": 0.005}]
    testing = [
        {"d": 2, "variance": 2, "gamma": 0.15, "max_error": 0.03},
        {"d": 3, "variance": 10, "gamma": 0.7, "max_error": 0.01},
        {"d": 12, "variance": 3, "gamma": 0.3, "max_error": 0.04},
    ]
    trials = context.pick(quick=800, full=5000)
    constant = OJA.fitted_constant(context, fitting, trials, success=0.9)
    in_beta = THEOREM_1.error_parts * THEOREM_1.budget_divisor * THEOREM_1.ratio_factor
    context.constant(
        r"$VL^2\log(2/\zeta)/(\lambda_1^2\gamma^2\Delta\zeta^3)$",
        proof=THEOREM_1.length_factor * in_beta,
        practice=constant,
    )
    yield from OJA.suffices(context, share * constant, testing, trials)
