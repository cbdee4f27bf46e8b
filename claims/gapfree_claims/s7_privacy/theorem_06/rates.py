"""Theorem 6's rate, measured."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence
from gapfree import theory
from gapfree.simulation import private_trial
from gapfree.theory import calibrated_plan
from gapfree.typing import Array
from gapfree_claims._support.complexity import Power, Sampled
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s7_privacy._utility import (
    BAND,
    DELTA,
    EFFORT,
    FIT_MARGIN,
    NU,
    TOP,
    Run,
    fixed_point,
    folded,
    outputs,
    plain_run,
    spectrum,
)
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6, claim


def epca_rate(*, d: float, alpha: float, epsilon: float, noise: float = 1, spread: float = 1) -> float:
    """Theorem 6's bound at ν² = spread·λ₁, with constant 1."""
    return fixed_point(
        lambda n: (
            spread**2 * d / alpha**2
            + spread
            * d
            * math.log(n * d / alpha) ** 2
            * math.sqrt(math.log(n * d / (alpha * DELTA)))
            / (epsilon * alpha)
        )
    )


def epca_outputs(
    rng: np.random.Generator,
    n: int,
    trials: int,
    *,
    d: float,
    alpha: float,
    epsilon: float,
    noise: float = 1,
    spread: float = 1,
    run: Run = private_trial,
) -> list[Array]:
    """Theorem 6's schedule, with C₃ = 1/4 and C₄ = 4, and `noise` times its σ."""
    rate = math.log(d / alpha) / alpha / 4
    rounds = math.ceil(4 * rate)
    steps = theory.HarmonicSteps(rate / TOP, rounds / LEMMA_10.offset_divisor)
    plan = calibrated_plan(
        n, int(d), steps, rounds, 1, 1, float(THEOREM_6.zeta), NU * math.sqrt(spread), epsilon, DELTA
    )
    plan = replace(plan, noise_scale=noise * plan.noise_scale)
    return outputs(rng, epca_spectrum(d, alpha), plan, trials, spread, run)


def epca_spectrum(d: float, alpha: float) -> Array:
    return spectrum(d, 4 * alpha)


def epca_errors(
    rng: np.random.Generator, n: int, trials: int, *, d: float, alpha: float, **setting: Any
) -> Array:
    vectors, values = epca_outputs(rng, n, trials, d=d, alpha=alpha, **setting), epca_spectrum(d, alpha)
    return np.array([gapfree.epca_error(*folded(w, values)) for w in vectors]) / alpha


EPCA = Sampled(epca_errors, epca_rate, success=float(THEOREM_6.success), guess=0.3)
PLAIN_EPCA = replace(EPCA, errors=partial(epca_errors, run=plain_run))


@claim.check(
    "exponents",
    Evidence.SCALING,
    Control("root-epsilon", r"Claims $\varepsilon^{-1/2}$.", in_epsilon=-0.5),
    Control("alpha-three-halves", r"Claims $\alpha^{-3/2}$.", in_alpha=-1.5),
    Control("d-three-halves", "Claims $d^{3/2}$.", in_d=1.5),
)
def exponents(
    context: Context, in_epsilon: float = -1, in_alpha: float = -1, in_d: float = 1
) -> Iterator[Case]:
    r"""Where privacy dominates, the least $n$ goes as $d/(\varepsilon\alpha)$, each exponent within 0.25."""
    yield from EPCA.exponents(
        context,
        EFFORT,
        {"d": 200, "alpha": 0.2, "epsilon": 1e-6},
        Power("epsilon", in_epsilon, over=(1, 1e-2, 1e-4), within=BAND),
        Power("alpha", in_alpha, over=(0.2, 0.15, 0.0125), within=BAND),
        Power("d", in_d, over=(48, 64, 384, 512), within=BAND),
    )


def fitted_constant(context: Context) -> float:
    fitted_on = [{"d": 24, "alpha": 0.15, "epsilon": 0.1}, {"d": 96, "alpha": 0.2, "epsilon": 0.1}]
    return FIT_MARGIN * EPCA.fitted_constant(context, fitted_on, context.pick(quick=12, full=60), success=0.8)


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("a-fifth", "Takes a fifth of it.", share=1 / 5),
    tightness=False,
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    """The constant is 1.5 times the largest that a first grid needs. On a second grid, which differs in every
    parameter, the failure rate must then be at most $1 - <<success>>$."""
    tested_on = [
        {"d": 128, "alpha": 0.12, "epsilon": 1},
        {"d": 40, "alpha": 0.1, "epsilon": 0.01},
        *context.pick(quick=[], full=[{"d": 32, "alpha": 0.02, "epsilon": 0.5}]),
    ]
    proof = max(
        theory.theorem_6(
            dimension=int(at["d"]), alpha=at["alpha"], epsilon=at["epsilon"], delta=DELTA
        ).samples
        / epca_rate(**at)
        for at in tested_on
    )
    constant = fitted_constant(context)
    context.constant(r"$d/\alpha^2 + d\,\mathrm{logs}/(\varepsilon\alpha)$", proof=proof, practice=constant)
    yield from EPCA.suffices(context, share * constant, tested_on, context.pick(quick=70, full=200))
