"""Theorem 6: private ePCA."""

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import mpmath
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Repair, Verdict, at_most, equal
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree_claims.s7_privacy._covariance import gaussian_deviation, net_failure
from gapfree_claims.s7_privacy._utility import DELTA, EPCA, FIT_MARGIN, epca_rate, exponents

claim = Claim(
    id="theorem-6",
    label="thm:private_epca",
    title="Private ePCA with rows linear in the dimension",
    statement=r"""
        For centred $\nu$-sub-Gaussian rows, $\alpha < 1/4$, $\varepsilon \le 1$ and $\delta < 1/3$, Algorithm 3 can
        be run so that it is $(\varepsilon, \delta)$-DP and returns an $\alpha$-ePCA with probability 2/3, once $n$
        is a large enough multiple of
        $$\frac{\nu^4 d}{\lambda_1^2\alpha^2}
        + \frac{d\nu^2\log^2\frac{nd}\alpha\sqrt{\log\frac{nd}{\alpha\delta}}}{\varepsilon\lambda_1\alpha}.$$
    """,
    depends_on=["lemma-10", "lemma-11", "lemma-13"],
    blind_spots=r"""
        The proof's own constants ask for over $10^8$ rounds, so simulations use $C_3 = 1/4$ and $C_4 = 4$. They
        draw $\hat\Sigma$ of Gaussian rows and leave out the clips, which rests on Lemma 13. The term $d/\alpha^2$
        dominates only at an $\alpha$ too small to simulate, so it is checked as a step of the proof alone.
    """,
)

BASE = {"d": 200, "alpha": 0.2, "epsilon": 1e-6}
GRIDS = {
    "epsilon": ("ε", (1, 1e-2, 1e-4)),
    "alpha": ("α", (0.2, 0.15, 0.0125)),
    "d": ("d", (48, 64, 384, 512)),
}


def fitted_constant(context: Context) -> float:
    fitted_on = [{"d": 24, "alpha": 0.15, "epsilon": 0.1}, {"d": 96, "alpha": 0.2, "epsilon": 0.1}]
    return FIT_MARGIN * EPCA.fitted_constant(context, fitted_on, context.pick(quick=12, full=60), success=0.8)


@claim.check(
    "practical-constant", Evidence.STATISTICAL, Control("a-fifth", "Takes a fifth of it.", share=1 / 5)
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    """The constant is 1.5 times the largest that a first grid needs. On a second grid, which differs in every
    parameter, the failure rate must then be at most 1/3."""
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


@claim.check(
    "exponents",
    Evidence.SCALING,
    Control("root-epsilon", r"Claims $\varepsilon^{-1/2}$.", claimed={"epsilon": -0.5}),
    Control("alpha-three-halves", r"Claims $\alpha^{-3/2}$.", claimed={"alpha": -1.5}),
    Control("d-three-halves", "Claims $d^{3/2}$.", claimed={"d": 1.5}),
)
def measured_exponents(context: Context, claimed: Mapping[str, float] | None = None) -> Iterator[Case]:
    r"""The least $n$ goes as $d/(\varepsilon\alpha)$, each exponent within 0.25."""
    yield from exponents(context, EPCA, BASE, GRIDS, claimed or {"epsilon": -1, "alpha": -1, "d": 1})


@claim.check(
    "hypotheses-at-the-plan",
    Evidence.EXACT,
    Control("one-percent-fewer", "Has 99% of the rows.", share=0.99),
    role="step",
)
def hypotheses_at_the_plan(context: Context, share: float = 1) -> Iterator[Case]:
    r"""On the library's plan: the covariance event; $\sigma$ at $\delta_*$; and, for $\hat\lambda_1$ at both ends of
    its range, Lemma 9's hypotheses and its error bound of $\alpha/2$."""
    for d, alpha, (epsilon, delta), (top, nu) in product(
        (1, 2, 1000), (0.249, 0.01, 1e-18), ((1, 0.1), (0.01, 1e-90)), ((1, 1), (9, 5))
    ):
        setting: dict[str, Any] = {"alpha": alpha, "epsilon": epsilon, "delta": delta, "nu": nu}
        plan = theory.theorem_6(dimension=d, top_eigenvalue=top, **setting)
        setting.update(d=d)
        n, rounds, steps = math.ceil(share * plan.samples), plan.rounds, plan.step_sizes
        yield at_most(gaussian_deviation(n, d, 1 / 48), alpha / 8, what="covariance", **setting)
        yield at_most(net_failure(n, d, alpha * top / (8 * nu**2)), 1 / 48, what="covariance", **setting)
        variance = 12 * rounds * plan.norm_clip * plan.projection_clip / (n * epsilon) ** 2
        variance *= math.log(max(1 / delta, 192 * n * rounds))
        # By convexity the integral from 1/2 bounds the sum.
        squares = steps.scale**2 * (1 / (steps.offset + 0.5) - 1 / (steps.offset + rounds + 0.5))
        yield at_most(d * variance * squares, NOISE_BUDGET, what="variance", **setting)
        yield equal(plan.noise_scale**2, variance, what="σ²", **setting)
        yield equal(4 * steps.offset, float(rounds), what="schedule", **setting)
        for seen in (top * (1 - alpha / 8), top * (1 + alpha / 8)):
            rate = steps.scale * seen
            yield at_most(4 * rate, float(rounds), what="T ≥ 4a′", **setting)
            noise = d * variance * rate * math.log(math.e * rate) / (seen**2 * rounds)
            error = LEMMA_9_CONSTANT * (math.log(math.e * d) / rate + noise)
            yield at_most(error, alpha / 2, what="error", **setting)


@claim.check(
    "algebra",
    Evidence.SYMBOLIC,
    Control("looser-covariance", r"Allows $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/3$.", divisor=3),
    role="step",
)
def algebra(context: Context, divisor: int = 8) -> Iterator[Case]:
    r"""The integral over the squared steps is at most $4a^2/T$, which with $\sigma$ gives the 48; an
    $\alpha/2$-ePCA of $\hat\Sigma$ is an $\alpha$-ePCA of $\Sigma$ for all $\alpha < 1/4$; and the failure
    probabilities add to less than 1/3. In units of $\lambda_1$."""
    s, t, a, rounds, d, clips, log_term, n, epsilon = sympy.symbols(
        "s t a T d clips L n epsilon", positive=True
    )
    alpha, variance = 1 / (4 + s), d * 12 * rounds * clips * log_term / (n * epsilon) ** 2
    yield inequality(1 - alpha, (1 - alpha / 2) * (1 - alpha / divisor) - alpha / divisor)
    yield inequality(sympy.integrate((a / (rounds / 4 + t)) ** 2, (t, 0, rounds)), 4 * a**2 / rounds)
    yield identity(4 * variance * a**2 / rounds, 48 * d * clips * a**2 * log_term / (n * epsilon) ** 2)
    yield inequality(
        sympy.Rational(1, 12) / 4 + sympy.Rational(1, 48) + sympy.Rational(1, 4), sympy.Rational(1, 3)
    )


@claim.check(
    "logarithms", Evidence.SYMBOLIC, Control("smaller-constant", "Uses 550.", constant=550), role="step"
)
def logarithms(context: Context, constant: int = 585) -> Iterator[Case]:
    r"""For $T \le n$ and $\ell = \log(nd/\alpha)$: $R_1R_2 \le 585\,\nu^4d\ell^2$ and $\log(192nT) \le 6\ell$."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, whole = 1 + more_dimensions, log_n + 1 + above_one
    log_96, log_192 = sympy.Rational(46, 10), sympy.Rational(53, 10)
    yield inequality(sympy.log(96), log_96)
    yield inequality(sympy.log(192), log_192)
    union = log_192 + 2 * log_n
    yield inequality(3 * (d + log_96 + log_n) * 3 * (1 + 2 * union), constant * d * whole**2)
    yield inequality(union, 6 * whole)


AT_EQUALITY = Repair("at-equality", r"Takes the least $\sigma$ that Lemma 11 allows.", noise=1)


@claim.check(
    "any-allowed-noise",
    Evidence.EXACT,
    AT_EQUALITY,
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "erratum",
        "Theorem 6's proof needs σ at equality",
        r"""It chooses $\sigma$ by Lemma 11's condition, which is only a lower bound. Its bound on
        $V\sum\eta_t^2$, and the utility itself, need the least such $\sigma$, as Theorem 5's proof says. The
        theorem is not affected.""",
    ),
)
def any_allowed_noise(context: Context, noise: int = 2) -> Iterator[Case]:
    r"""The proof's bound on $V\sum\eta_t^2$ at twice the least $\sigma$, which Lemma 11 allows too. The next check
    is a second route, by simulation."""
    plan = theory.theorem_6(dimension=10, alpha=0.1, epsilon=1, delta=DELTA)
    n, rounds, a = plan.samples, plan.rounds, mpmath.mpf(plan.step_sizes.scale)
    offset = mpmath.mpf(plan.step_sizes.offset)
    squares = a**2 * (mpmath.psi(1, offset + 1) - mpmath.psi(1, offset + rounds + 1))
    bound = 48 * 10 * plan.norm_clip * plan.projection_clip * a**2 * mpmath.log(192 * n * rounds) / n**2
    yield at_most(10 * (noise * plan.noise_scale) ** 2 * squares, bound, noise=noise)


@claim.check(
    "any-allowed-noise-simulated",
    Evidence.STATISTICAL,
    AT_EQUALITY,
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "observation",
        "More noise than the least allowed loses the utility",
        r"At a sample size that suffices for the least $\sigma$, a larger one fails more often than 1/3.",
    ),
)
def any_allowed_noise_simulated(context: Context, noise: int = 4) -> Iterator[Case]:
    r"""Algorithm 3 at the practical constant, with four times the least $\sigma$."""
    setting = {"d": 40, "alpha": 0.2, "epsilon": 1, "noise": noise}
    yield from EPCA.suffices(context, fitted_constant(context), [setting], 60)
