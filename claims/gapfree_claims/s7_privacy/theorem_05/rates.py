"""Theorem 5's rate, measured."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence
from gapfree import theory
from gapfree.simulation import private_trial
from gapfree.theory import calibrated_plan
from gapfree.typing import Array
from gapfree_claims._support.complexity import Power, Sampled
from gapfree_claims.s7_privacy._utility import (
    BAND,
    DELTA,
    EFFORT,
    FIT_MARGIN,
    NU,
    TOP,
    ZETA,
    Run,
    fixed_point,
    folded,
    outputs,
    plain_run,
    spectrum,
)
from gapfree_claims.s7_privacy.theorem_05 import THEOREM_5, claim


def cpca_rate(*, d: float, gamma: float, max_error: float, epsilon: float, spread: float = 1) -> float:
    """Theorem 5's bound at ν² = spread·λ₁, with constant 1."""
    confidence = math.log(1 / ZETA)
    private = (
        d
        * confidence
        * math.log(THEOREM_5.rate_log_factor * d * confidence / max_error)
        / (epsilon * gamma * math.sqrt(max_error))
    )
    return fixed_point(
        lambda n: (
            spread**2 * (d + confidence) / (gamma**2 * max_error)
            + spread * private * math.log(n / ZETA) * math.sqrt(math.log(n / (DELTA * ZETA)))
        )
    )


def cpca_errors(
    rng: np.random.Generator,
    n: int,
    trials: int,
    *,
    d: float,
    gamma: float,
    max_error: float,
    epsilon: float,
    spread: float = 1,
    run: Run = private_trial,
) -> Array:
    """Theorem 5's schedule, with one run and a sixteenth of its L."""
    log_factor = math.log(THEOREM_5.length_log_factor * d / max_error) / 16
    steps = theory.HarmonicSteps(
        THEOREM_5.step_numerator * log_factor / (gamma * TOP), THEOREM_5.step_offset * log_factor / gamma
    )
    plan = calibrated_plan(
        n,
        int(d),
        steps,
        math.ceil(THEOREM_5.rounds_factor * log_factor / gamma),
        1,
        1,
        ZETA,
        NU * math.sqrt(spread),
        epsilon,
        DELTA,
    )
    values = spectrum(d, 1.001 * gamma)
    vectors = outputs(rng, values, plan, trials, spread, run)
    return np.array([gapfree.cpca_error(*folded(w, values), gamma) for w in vectors]) / max_error


CPCA = Sampled(cpca_errors, cpca_rate, success=1 - ZETA)
PLAIN_CPCA = replace(CPCA, errors=partial(cpca_errors, run=plain_run))


@claim.check(
    "privacy-term-exponents",
    Evidence.SCALING,
    Control("root-epsilon", r"Claims $\varepsilon^{-1/2}$.", in_epsilon=-0.5),
    Control("one-over-delta", r"Claims $1/\Delta$.", in_delta=-1),
    Control("minibatch-gamma", r"Claims $\gamma^{-3/2}$, as minibatches would need.", in_gamma=-1.5),
)
def privacy_term_exponents(
    context: Context, in_epsilon: float = -1, in_delta: float = -0.5, in_gamma: float = -1
) -> Iterator[Case]:
    r"""Where privacy dominates, the least $n$ goes as $1/(\varepsilon\gamma\sqrt\Delta)$, each exponent within
    0.25. The exponent in $d$ is measured beside that of Analyze Gauss, in `text-analyze-gauss`."""
    yield from CPCA.exponents(
        context,
        EFFORT,
        {"d": 160, "gamma": 0.6, "max_error": 0.01, "epsilon": 1e-4},
        Power("epsilon", in_epsilon, over=(1, 1e-2, 1e-4), within=BAND),
        Power("max_error", in_delta, over=(3e-2, 1e-3, 3e-5), within=BAND),
        Power("gamma", in_gamma, over=(0.8, 0.6, 0.06), within=BAND),
    )


@claim.check(
    "sampling-term-exponents",
    Evidence.SCALING,
    Control("root-delta", r"Claims $1/\sqrt\Delta$.", in_delta=-0.5),
    Control("gamma-three-halves", r"Claims $\gamma^{-3/2}$.", in_gamma=-1.5),
    only="full",
)
def sampling_term_exponents(context: Context, in_delta: float = -1, in_gamma: float = -2) -> Iterator[Case]:
    r"""At a tiny $\Delta$ sampling error dominates, and the least $n$ goes as $1/(\gamma^2\Delta)$, each exponent
    within 0.25. On this spectrum it has a factor $1 - \gamma$, so $\gamma$ is kept small."""
    yield from CPCA.exponents(
        context,
        EFFORT,
        {"d": 200, "gamma": 0.5, "max_error": 1e-11, "epsilon": 1},
        Power("max_error", in_delta, over=(1e-10, 1e-11, 1e-12), within=BAND),
        Power("gamma", in_gamma, over=(0.2, 0.15, 0.04), within=BAND),
    )


def fitted_constant(context: Context) -> float:
    fitted_on = [
        {"d": d, "gamma": gamma, "max_error": 0.2, "epsilon": 0.1} for d, gamma in ((24, 0.6), (96, 0.4))
    ]
    return FIT_MARGIN * CPCA.fitted_constant(context, fitted_on, context.pick(quick=12, full=60), success=0.8)


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("a-fifth", "Takes a fifth of it.", share=1 / 5),
    tightness=False,
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The constant is 1.5 times the largest that a first grid needs. On a second grid, which differs in every
    parameter, the failure rate must then be at most $\zeta$."""
    tested_on = [
        {"d": 128, "gamma": 0.5, "max_error": 0.1, "epsilon": 1},
        {"d": 40, "gamma": 0.7, "max_error": 0.03, "epsilon": 0.01},
        *context.pick(quick=[], full=[{"d": 32, "gamma": 0.1, "max_error": 1e-3, "epsilon": 0.5}]),
    ]
    constant = fitted_constant(context)
    proof = max(
        theory.theorem_5(
            dimension=int(setting["d"]),
            failure_probability=ZETA,
            delta=DELTA,
            **{name: setting[name] for name in ("gamma", "max_error", "epsilon")},
        ).samples
        / cpca_rate(**setting)
        for setting in tested_on
    )
    context.constant(
        r"$d/(\gamma^2\Delta) + d\,\mathrm{logs}/(\varepsilon\gamma\sqrt\Delta)$",
        proof=proof,
        practice=constant,
    )
    yield from CPCA.suffices(context, share * constant, tested_on, context.pick(quick=70, full=200))
