"""Theorem 5: private cPCA."""

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import numpy as np
import sympy

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, at_most, below, equal, statistical
from claimkit.symbolic import identity, inequality
from gapfree import laws, theory
from gapfree.simulation import sample_covariance, sketch_trial
from gapfree_claims.s7_privacy._covariance import gaussian_deviation, net_failure
from gapfree_claims.s7_privacy._utility import CPCA, DELTA, FIT_MARGIN, TOP, ZETA, cpca_rate, exponents

claim = Claim(
    id="theorem-5",
    label="thm:dp_pca_utility",
    title="Private cPCA with rows linear in the dimension",
    statement=r"""
        For centred $\nu$-sub-Gaussian rows, $\varepsilon \le 1$ and $\delta, \zeta < 1/3$, Algorithm 3 can be run so
        that it is $(\varepsilon, \delta)$-DP and returns a $(\gamma, \Delta)$-cPCA with probability $1 - \zeta$,
        once $n$ is a large enough multiple of
        $$\frac{\nu^4(d + \log\frac1\zeta)}{\lambda_1^2\gamma^2\Delta} + \frac{d\nu^2 \log\frac1\zeta\,
        \log(\frac{2d}\Delta\log\frac1\zeta) \log\frac n\zeta \sqrt{\log\frac n{\delta\zeta}}}
        {\varepsilon\lambda_1\gamma\sqrt\Delta}.$$
    """,
    depends_on=["lemma-8", "lemma-11", "lemma-13", "proposition-1"],
    blind_spots=r"""
        Simulations use Gaussian rows, through an exact draw of $\hat\Sigma$ and without the clips, which rests on
        Lemma 13. Exponents and the practical constant are for one run and a sixteenth of the proof's $L$, at
        $\zeta = 0.3$. The quick profile fits exponents to single trials, that is, to a typical run. The powers of the
        logarithms are not measured. The paper cites its covariance bound without
        constants; the ones used here are our own.
    """,
)

BASE = {"d": 160, "gamma": 0.6, "max_error": 0.01, "epsilon": 1e-4}
GRIDS = {
    "epsilon": ("ε", (1, 1e-2, 1e-4)),
    "max_error": ("Δ", (3e-2, 1e-3, 3e-5)),
    "gamma": ("γ", (0.8, 0.6, 0.06)),
}


@claim.check(
    "at-its-own-constants",
    Evidence.STATISTICAL,
    Control("too-few-rows", r"Has $10^{-7}$ of the rows, and so $10^7$ times the noise.", share=1e-7),
)
def at_its_own_constants(context: Context, share: float = 1) -> Iterator[Case]:
    r"""With everything as `gapfree.theory.theorem_5` gives it, the failure rate is at most $\zeta$. The runs are
    Lemma 13's coupled ones. There is so much slack that this alone shows little."""
    gamma, max_error, covariance = 0.9, 0.01, TOP * np.diag([1, 0.09])
    plan = theory.theorem_5(
        dimension=2,
        gamma=gamma,
        max_error=max_error,
        failure_probability=ZETA,
        epsilon=1,
        delta=DELTA,
        top_eigenvalue=TOP,
    )
    errors, steps = [], plan.step_sizes.first(plan.rounds)
    for _ in range(context.pick(quick=50, full=200)):
        moment = sample_covariance(np.diag(covariance), math.ceil(share * plan.samples), context.rng)
        law = laws.GaussianNoise(moment, 2 * (plan.noise_scale / share) ** 2)
        vector = sketch_trial(law, steps, plan.runs, plan.radius, context.rng).vector
        errors.append(gapfree.cpca_error(vector, covariance, gamma) / max_error)
    context.note(f"At n = {plan.samples:.3g} the largest error is {max(errors):.2g} of Δ.")
    yield statistical.at_most(statistical.rate(np.array(errors) > 1, context.level()), ZETA, n=plan.samples)


@claim.check(
    "privacy-term-exponents",
    Evidence.SCALING,
    Control("root-epsilon", r"Claims $\varepsilon^{-1/2}$.", claimed={"epsilon": -0.5}),
    Control("one-over-delta", r"Claims $1/\Delta$.", claimed={"max_error": -1}),
    Control(
        "minibatch-gamma", r"Claims $\gamma^{-3/2}$, as minibatches would need.", claimed={"gamma": -1.5}
    ),
)
def privacy_term_exponents(context: Context, claimed: Mapping[str, float] | None = None) -> Iterator[Case]:
    r"""Where privacy dominates, the least $n$ goes as $1/(\varepsilon\gamma\sqrt\Delta)$, each exponent within
    0.25. The exponent in $d$ is measured beside that of Analyze Gauss, in `text-analyze-gauss`."""
    yield from exponents(
        context, CPCA, BASE, GRIDS, claimed or {"epsilon": -1, "max_error": -0.5, "gamma": -1}
    )


@claim.check(
    "sampling-term-exponents",
    Evidence.SCALING,
    Control("root-delta", r"Claims $1/\sqrt\Delta$.", claimed={"max_error": -0.5}),
    Control("gamma-three-halves", r"Claims $\gamma^{-3/2}$.", claimed={"gamma": -1.5}),
    only="full",
)
def sampling_term_exponents(context: Context, claimed: Mapping[str, float] | None = None) -> Iterator[Case]:
    r"""At a tiny $\Delta$ sampling error dominates, and the least $n$ goes as $1/(\gamma^2\Delta)$, each exponent
    within 0.25. On this spectrum it has a factor $1 - \gamma$, so $\gamma$ is kept small."""
    base = {"d": 200, "gamma": 0.5, "max_error": 1e-11, "epsilon": 1}
    grids = {"max_error": ("Δ", (1e-10, 1e-11, 1e-12)), "gamma": ("γ", (0.2, 0.15, 0.04))}
    yield from exponents(context, CPCA, base, grids, claimed or {"max_error": -1, "gamma": -2})


@claim.check(
    "practical-constant", Evidence.STATISTICAL, Control("a-fifth", "Takes a fifth of it.", share=1 / 5)
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The constant is 1.5 times the largest that a first grid needs. On a second grid, which differs in every
    parameter, the failure rate must then be at most $\zeta$."""
    fitted_on = [
        {"d": d, "gamma": gamma, "max_error": 0.2, "epsilon": 0.1} for d, gamma in ((24, 0.6), (96, 0.4))
    ]
    tested_on = [
        {"d": 128, "gamma": 0.5, "max_error": 0.1, "epsilon": 1},
        {"d": 40, "gamma": 0.7, "max_error": 0.03, "epsilon": 0.01},
        *context.pick(quick=[], full=[{"d": 32, "gamma": 0.1, "max_error": 1e-3, "epsilon": 0.5}]),
    ]
    constant = FIT_MARGIN * CPCA.fitted_constant(
        context, fitted_on, context.pick(quick=12, full=60), success=0.8
    )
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


@claim.check(
    "hypotheses-at-the-plan",
    Evidence.EXACT,
    Control("one-percent-fewer", "Has 99% of the rows.", share=0.99),
    role="step",
)
def hypotheses_at_the_plan(context: Context, share: float = 1) -> Iterator[Case]:
    r"""On the library's plan: the covariance event, for Gaussian and for any sub-Gaussian rows; $\sigma$ at
    $\delta_*$; and every hypothesis and conclusion of Lemma 8 for a $\hat\Sigma$ with norm within $\lambda_1/4$ of
    $\lambda_1$, with the sums taken term by term."""
    for d, gamma, max_error, (zeta, epsilon, delta), (top, nu) in product(
        (2, 1000), (0.9, 0.02), (0.9, 1e-4, 1e-24), ((0.3, 1, 0.1), (1e-6, 0.01, 1e-60)), ((1, 1), (9, 5))
    ):
        setting: dict[str, Any] = {
            "gamma": gamma,
            "max_error": max_error,
            "epsilon": epsilon,
            "delta": delta,
            "nu": nu,
        }
        plan = theory.theorem_5(dimension=d, failure_probability=zeta, top_eigenvalue=top, **setting)
        setting.update(d=d, zeta=zeta)
        n, runs, steps = math.ceil(share * plan.samples), plan.runs, plan.step_sizes.first(plan.rounds)
        allowed, squared_radius = gamma * math.sqrt(max_error) / 4, plan.radius**2
        yield at_most(gaussian_deviation(n, d, zeta / 4), allowed, what="covariance", **setting)
        yield at_most(net_failure(n, d, allowed * top / nu**2), zeta / 4, what="covariance", **setting)
        queries = runs * plan.rounds
        variance = 12 * queries * plan.norm_clip * plan.projection_clip / (n * epsilon) ** 2
        variance *= math.log(max(1 / delta, 16 * n * queries / zeta))
        yield at_most(d * variance * (steps @ steps), squared_radius / 128, what="variance", **setting)
        yield equal(plan.noise_scale**2, variance, what="σ²", **setting)
        yield equal(plan.norm_clip, 3 * nu**2 * (d + math.log(8 * n / zeta)), what="R₁", **setting)
        yield at_most(steps[0] * 5 / 4 * top, 1, what="step size", **setting)
        bias = 4 * d * math.exp(-gamma / 6 * 3 / 4 * top * steps.sum())
        yield at_most(bias, squared_radius, what="bias", **setting)
        yield below(16 * runs * squared_radius, 1, what="radius", **setting)
        yield equal(16 * runs * squared_radius, max_error / 4, what="error", **setting)
        yield at_most(4 * math.exp(-runs / 72), zeta / 2, what="failure", **setting)


@claim.check(
    "schedule",
    Evidence.SYMBOLIC,
    Control("fewer-rounds", r"Takes $T = 18L/\gamma$.", length=18),
    Control("larger-steps", r"Has $9L$ in the numerator of $\eta_t$.", numerator=9),
    role="step",
)
def schedule(context: Context, length: int = 40, numerator: int = 8) -> Iterator[Case]:
    r"""For all $\gamma \le 1$ and $L \ge 1$: $\eta_1\|\hat\Sigma\| \le 1$; the integral under the steps makes
    $\frac\gamma6\|\hat\Sigma\|\sum\eta_t \ge L$; $4de^{-L} = \tau^2$; and the failure probabilities add to $\zeta$.
    In units of $\lambda_1$."""
    below_one, above_one = sympy.symbols("a b", nonnegative=True)
    t, d, runs, max_error, zeta = sympy.symbols("t d R Delta zeta", positive=True)
    gamma, log_factor = 1 / (1 + below_one), 1 + above_one
    step, rounds = numerator * log_factor / (10 * log_factor + gamma * t), length * log_factor / gamma
    yield inequality(step.subs(t, 1) * 5 / 4, 1)
    # The integral from 1 to T + 1 is (numerator·L/γ)·log(η₁/η_{T+1}).
    weight = numerator * log_factor / gamma
    yield identity(sympy.diff(-weight * sympy.log(step), t), step)
    yield inequality(sympy.Rational(11, 4), step.subs(t, 1) / step.subs(t, rounds + 1))
    yield inequality(log_factor, gamma / 6 * 3 / 4 * weight * sympy.log(sympy.Rational(11, 4)))
    yield identity(
        4 * d * sympy.exp(-sympy.log(256 * d * runs / max_error)), (sympy.sqrt(max_error / runs) / 8) ** 2
    )
    yield identity(zeta / 4 + zeta / 4 + 4 * sympy.exp(-72 * sympy.log(8 / zeta) / 72), zeta)


@claim.check(
    "variance-gives-the-rate",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 5000.", constant=5000),
    role="step",
)
def variance_gives_the_rate(context: Context, constant: int = 5080) -> Iterator[Case]:
    r"""With $T \le 41L/\gamma$ and $\sum\eta_t^2$ below its integral over all $t > 0$, $q_T \le \tau^2/128$ holds
    once $n \ge 5080\,RL\sqrt{dR_1R_2\log(1/\delta_*)}/(\varepsilon\lambda_1\gamma\sqrt\Delta)$."""
    d, runs, log_factor, clips, log_term = sympy.symbols("d R L clips log_term", positive=True)
    t, epsilon, top, gamma, max_error = sympy.symbols("t epsilon lambda gamma Delta", positive=True)
    n = constant * runs * log_factor * sympy.sqrt(d * clips * log_term / max_error) / (epsilon * top * gamma)
    variance = 12 * runs * (41 * log_factor / gamma) * clips * log_term / (n * epsilon) ** 2
    squares = sympy.integrate((8 * log_factor / (top * (10 * log_factor + gamma * t))) ** 2, (t, 0, sympy.oo))
    yield inequality(d * variance * squares, max_error / (64 * runs) / 128)


@claim.check(
    "logarithms", Evidence.SYMBOLIC, Control("smaller-constant", "Uses 8000.", constant=8000), role="step"
)
def logarithms(context: Context, constant: int = 8702) -> Iterator[Case]:
    r"""For $R, T \le n$ and $\ell = \log(n/\zeta)$: $R_1R_2 \le 8702\,\nu^4d\ell^2$ and
    $\log(16nRT/\zeta) \le 6\ell$, which turn the last bound into the stated one."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, confidence, log_two = 1 + more_dimensions, 1 + above_one, sympy.Rational(7, 10)
    yield inequality(sympy.log(2), log_two)
    runs, union = 72 * (3 * log_two + confidence) + 1, 4 * log_two + 3 * log_n + confidence
    clips = 3 * (d + 3 * log_two + log_n + confidence) * 3 * (runs + 2 * union)
    yield inequality(clips, constant * d * (log_n + confidence) ** 2)
    yield inequality(union, 6 * (log_n + confidence))
