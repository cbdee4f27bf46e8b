"""Theorem 1: Oja's algorithm finds a cPCA with no gap and no bound on the updates."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal, statistical
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree import cpca_error, laws, oja, theory
from gapfree.simulation import finite_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import least_samples
from gapfree_claims._support.exact_rates import exact_exponents
from gapfree_claims.s3_oja._complexity import BASE, OJA, TOP, ZETA, log_factor

claim = Claim(
    id="theorem-1",
    label="thm:gapfree_oja",
    title="Oja's algorithm is gap-free",
    statement=r"""
        In Model 1 with $\zeta < 1/3$, take $\eta_t = L/(\gamma\lambda_1(\beta + t))$ with
        $L = \log(1440d/(\Delta\zeta^3))$ and a suitable $\beta$. Algorithm 1 returns a $(\gamma, \Delta)$-cPCA
        with probability $1 - \zeta$ once $n$ is a large enough multiple of
        $$\frac{V}{\lambda_1^2\gamma^2\Delta}\cdot\frac{L^2\log(1/\zeta)}{\zeta^3} + \frac{L}{\gamma}.$$
    """,
    depends_on=["lemma-2", "lemma-4"],
    blind_spots=r"""
        A run at the proof's constants is affordable only for tiny $V$. Exponents and the practical constant are
        measured under Gaussian noise at $\zeta = 1/4$; the dependence on $\zeta$ is not measured.
    """,
)


@claim.check(
    "at-the-proofs-constants",
    Evidence.STATISTICAL,
    Control("stopped-early", "Stops after a hundredth of the updates.", share=0.01),
)
def at_the_proofs_constants(context: Context, share: float = 1) -> Iterator[Case]:
    r"""`gapfree.oja` with the plan of `theory.theorem_1`, under heavy-tailed nonsymmetric noise, with tied top
    eigenvalues and a $V$ at which both terms of $\beta$ are of one size."""
    mean = laws.random_covariance(laws.tied_spectrum(6, ties=2, gap=0.91, top_eigenvalue=TOP), context.rng)
    law = laws.HeavyTailedNoise(mean, 1e-8)
    plan = theory.theorem_1(
        dimension=6,
        variance=law.variance,
        gamma=0.9,
        max_error=0.01,
        failure_probability=0.3,
        top_eigenvalue=TOP,
    )
    n = math.ceil(share * plan.samples)
    found = np.array(
        [
            cpca_error(oja(law.stream(n, context.rng), plan.step_sizes, rng=context.rng), mean, 0.9)
            for _ in range(context.pick(quick=45, full=300))
        ]
    )
    context.note(f"At n = {n} the largest error is {found.max() / 0.01:.1e} of Δ.")
    yield statistical.at_most(statistical.rate(found > 0.01, context.level()), 0.3, n=n)


@claim.check(
    "any-dimension",
    Evidence.EXACT,
    Control("no-log-d", "Uses the plan for $d = 2$ in every dimension.", largest=2),
)
def any_dimension(context: Context, largest: int = 10**60) -> Iterator[Case]:
    r"""Without noise, and with the rest of the spectrum at the threshold, a run fails when $g_1^2$ is below a
    multiple of $\chi^2_{d-1}$. Jensen's inequality bounds that probability, sharply as $d$ grows."""
    for d, gamma in product((2, 10**6, 10**60), (0.01, 0.9)):
        plan = theory.theorem_1(
            dimension=min(d, largest),
            variance=0,
            gamma=gamma,
            max_error=0.1,
            failure_probability=ZETA,
            top_eigenvalue=TOP,
        )
        steps = TOP * plan.step_sizes.first(plan.samples)
        shrinkage = math.exp(2 * np.sum(np.log1p((1 - gamma) * steps) - np.log1p(steps)))
        yield at_most(math.erf(math.sqrt(shrinkage * (d - 1) * 0.9 / 0.1 / 2)), ZETA, d=float(d), gamma=gamma)


def register_exponent(
    parameter: str, symbol: str, values: list[Any], claimed: float, band: float, wrong: float
) -> None:
    def exponent(context: Context, claimed: float = claimed) -> Iterator[Case]:
        repeats, trials = context.pick(quick=(6, 150), full=(10, 600))
        yield OJA.exponent(
            context,
            BASE,
            parameter,
            values * repeats,
            claimed=claimed,
            band=band,
            level=context.level(),
            trials=trials,
            symbol=symbol,
        )

    exponent.__doc__ = f"""The least $n$ under Gaussian noise, with the theorem's steps, grows as {symbol} to the
    power {claimed:g} ± {band:g}. The band leaves room for the logarithm $L$ and for steps that are not small."""
    control = Control("wrong-exponent", f"Claims the power {wrong:g}.", claimed=wrong)
    claim.check(f"exponent-in-{parameter.replace('_', '-')}", Evidence.SCALING, control)(exponent)


register_exponent("variance", "V", [1, 4, 16, 64], claimed=1, band=0.25, wrong=0.5)
register_exponent("gamma", "γ", [0.4, 0.2, 0.1, 0.05], claimed=-2, band=0.5, wrong=-1)
register_exponent("max_error", "Δ", [0.02, 0.005, 0.00125, 0.0003], claimed=-1, band=0.3, wrong=-0.5)
register_exponent("d", "d", [4, 16, 64], claimed=0, band=0.3, wrong=1)


@claim.check("power-method-term", Evidence.EXACT, Control("squared", r"Claims $1/\gamma^2$.", claimed=-2))
def power_method_term(context: Context, claimed: int = -1) -> Iterator[Case]:
    r"""Without noise the least $n$ of `gapfree.oja`, from the start $(1, 1)$, grows as $1/\gamma$."""

    def least(gamma: float) -> float:
        mean = TOP * np.diag([1, 1 - 1.001 * gamma])

        def error(n: int, _: int) -> Array:
            steps = theory.HarmonicSteps(log_factor(2, 0.01) / (gamma * TOP), n / 4)
            return np.array([cpca_error(oja([mean] * n, steps, rng=0, start=[1, 1]), mean, gamma) / 0.01])

        return least_samples(error, 1, 0.5, 2 / gamma)

    yield from exact_exponents(context, least, {"gamma": 0.05}, {"gamma": claimed})


@claim.check(
    "one-sided-noise",
    Evidence.STATISTICAL,
    Control("left-variance-only", r"Takes $V$ from $\mathbb{E}[EE^\top]$ alone.", side=0),
    role="aside",
)
def one_sided_noise(context: Context, side: int = 1) -> Iterator[Case]:
    r"""When all noise leaves the top direction, in $d = 16$, $n = VL/(2\lambda_1^2\gamma^2\Delta)$ suffices if $V$ is
    the larger of Model 1's two variances."""
    gamma, max_error, logarithm = 0.5, 0.05, log_factor(16, 0.05)
    mean = np.diag(laws.tied_spectrum(16, ties=1, gap=1.001 * gamma, top_eigenvalue=TOP))
    law = laws.one_sided_noise(mean, 8, transposed=True)
    n = math.ceil(law.variances[side] * logarithm / (2 * TOP**2 * gamma**2 * max_error))
    steps = theory.HarmonicSteps(logarithm / (gamma * TOP), n / 4).first(n)
    found = (finite_trials(law, steps, 1300, context.rng)[:, 1:] ** 2).sum(axis=1)
    yield statistical.at_most(statistical.rate(found > max_error, context.level()), ZETA, n=n)


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("eighth", "Takes an eighth of the fit.", share=1 / 8),
    role="aside",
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
    context.constant(
        r"$VL^2\log(2/\zeta)/(\lambda_1^2\gamma^2\Delta\zeta^3)$", proof=4 * 23040, practice=constant
    )
    yield from OJA.suffices(context, share * constant, testing, trials)


@claim.check(
    "plan",
    Evidence.EXACT,
    Control("smaller-beta", r"Shrinks $\beta$ by 1%.", offset_share=0.99),
    Control("shorter-run", r"Stops at $n = 1.6\beta$.", length_share=0.4),
    role="step",
)
def plan_meets_the_proof(
    context: Context, offset_share: float = 1, length_share: float = 1
) -> Iterator[Case]:
    r"""The proof's displays on the output of `theory.theorem_1`, with sums in closed form: $\eta_1 \le 1/\lambda_1$,
    the budget for $q_n$, $\gamma\lambda_1\sum\eta_s \ge L$, and Lemmas 2 and 4 combined give at most $\Delta$.
    The plan must also be no larger than the proof asks."""
    for d, variance, top, gamma, max_error, zeta in product(
        (2, 10**6), (1e-14, 50), (0.25, 3), (0.01, 0.9), (1e-3, 0.9), (0.01, 0.33)
    ):
        at: dict[str, Any] = {
            "dimension": d,
            "variance": variance,
            "top_eigenvalue": top,
            "gamma": gamma,
            "max_error": max_error,
        }
        plan = theory.theorem_1(**at, failure_probability=zeta)
        scale, beta = plan.step_sizes.scale, offset_share * plan.step_sizes.offset
        first, beyond = mpmath.mpf(beta) + 1, mpmath.mpf(beta) + 1 + length_share * plan.samples
        decay = gamma * top * scale * float(mpmath.digamma(beyond) - mpmath.digamma(first))
        q = variance * scale**2 * float(mpmath.psi(1, first) - mpmath.psi(1, beyond))
        logarithm, budget = (
            log_factor(d, max_error, zeta),
            max_error * zeta**3 / (2 * 32 * 360 * math.log(2 / zeta)),
        )
        yield at_most(top * plan.step_sizes(1), 1.0, step="first step", **at)
        yield at_most(q, min(budget, zeta / 4), step="noise", **at)
        yield at_most(logarithm, decay, step="decay", **at)
        lemma_4 = 2 * d * math.exp(-decay) + 16 * math.expm1(q) / zeta
        yield at_most(360 * math.log(2 / zeta) / zeta**2 * lemma_4, max_error, step="conclusion", **at)
        yield equal(max(8 * top * scale, variance * scale**2 / budget), beta, step="β", **at)
        yield equal(gamma * top * scale, logarithm, step="L", **at)
        yield at_most(abs(plan.samples - 4 * plan.step_sizes.offset), 1.0, step="n", **at)


@claim.check(
    "hypotheses",
    Evidence.SYMBOLIC,
    Control("smaller-offset", r"Has $\beta \ge 0.9L/\gamma$.", offset=sympy.Rational(9, 10)),
    Control("smaller-constant", "Has $C = 37000$.", constant=37000),
    role="step",
)
def hypotheses(context: Context, offset: Any = 8, constant: int = 37600) -> Iterator[Case]:
    r"""For all parameters: $\beta \ge 8L/\gamma$ gives $\eta_1 \le 1/\lambda_1$; the paper's $\beta$, which has
    $\log(1/\zeta)$, meets the budget for $q_n$ at $C = 37600$; and that budget is at most $\zeta/4$."""
    logarithm, gamma, odds = sympy.symbols("L gamma odds", positive=True)
    excess = sympy.Symbol("excess", nonnegative=True)
    yield inequality(logarithm / (gamma * (offset * logarithm / gamma + 1)), 1)
    divisor, log_inverse = 2 * 32 * 360, sympy.log(3) + excess
    yield inequality(divisor * (sympy.log(2) + log_inverse), constant * log_inverse, along=excess)
    max_error, zeta = odds / (1 + odds), 1 / (3 + excess)
    yield inequality(max_error * zeta**3 / (divisor * (1 + logarithm)), zeta / 4)  # log(2/ζ) exceeds 1


@claim.check(
    "integrals",
    Evidence.SYMBOLIC,
    Control("shorter-run", r"Has $n \ge 1.7\beta$.", multiple=sympy.Rational(17, 10)),
    role="step",
)
def integrals(context: Context, multiple: Any = 4) -> Iterator[Case]:
    r"""Both integral comparisons term by term, and $(\beta + n + 1)/(\beta + 1) \ge e$ for $n \ge 4\beta \ge 32$."""
    x, excess = sympy.symbols("x excess", positive=True)
    yield inequality(1 / (x + 1) ** 2, 1 / x - 1 / (x + 1))
    yield inequality(sympy.log(1 + x), x, along=x)
    beta = 8 + excess
    yield inequality(sympy.E * (beta + 1), beta + multiple * beta + 1, along=excess)


@claim.check(
    "closing-constants",
    Evidence.CERTIFIED,
    Control("smaller-logarithm", "Has 720 for 1440 in $L$.", inside=720),
    Control("smaller-slope", r"Has $e^q - 1 \le 1.05q$.", percent=105),
    role="step",
)
def closing_constants(context: Context, inside: int = 1440, percent: int = 200) -> Iterator[Case]:
    r"""$\log(2/\zeta) \le 1/\zeta$; $e^q \le 2$ for $q \le 1/12$, whence $e^q - 1 \le qe^q \le 2q$; and with these
    each of the last display's two terms is $\Delta/2$."""
    d, max_error, zeta, logarithm, x = sympy.symbols("d Delta zeta ell x", positive=True)
    yield inequality(2 * (1 + x), sympy.E * sympy.exp(x), along=x)  # 1/ζ = 1 + x
    yield certify(lambda q: (100 * q.exp(), percent), q=(0, Fraction(1, 12)))
    lemma_2 = 90 * logarithm / (zeta / 2) ** 2
    yield identity(
        lemma_2.subs(logarithm, 1 / zeta) * 2 * d * max_error * zeta**3 / (inside * d), max_error / 2
    )
    budget = max_error / 2 * zeta**3 / (32 * 360 * logarithm)
    yield identity(lemma_2 * 8 * 2 * budget / (zeta / 2), max_error / 2)
