"""Theorem 3: Algorithm 2 finds a cPCA with high probability."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb
from scipy import special

from claimkit import (
    Case,
    Claim,
    Context,
    Control,
    Evidence,
    Finding,
    Repair,
    Series,
    Verdict,
    at_most,
    equal,
    statistical,
)
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree import theory
from gapfree.simulation import sketch_trial
from gapfree.typing import Array
from gapfree_claims.s5_high_probability import _spiked
from gapfree_claims.s5_high_probability._complexity import AS_STATED, WITH_FEW_RUNS, outcomes, stated_rate
from gapfree_claims.s5_high_probability._instances import DIMENSION, TOP_EIGENVALUES, cpca_errors, tied_law

claim = Claim(
    id="theorem-3",
    label="thm:high_probability_oja_absolute",
    title="A cPCA with high probability",
    statement=r"""
        Let $\zeta < 1/3$. Under Model 1 there are $R$, $\tau$ and step sizes with which Algorithm 2 returns a
        $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$, once $n$ exceeds a constant times
        $$\frac{V}{\lambda_1^2\gamma^2\Delta} \log^2\frac{d}{\Delta\zeta} \log^2\frac1\zeta
        + \frac1\gamma \log\frac{d}{\Delta\zeta} \log\frac1\zeta.$$
    """,
    depends_on=["lemma-8"],
    blind_spots=r"""
        The proof's $n$ can be simulated only for a tiny $V$. Exponents and the practical constant are measured on
        Gaussian noise, where the term in $V$ dominates; the powers of the logarithms are not measured. At those
        sample sizes the runs rarely cluster, so the gain from aggregation is shown on a stream of its own.
    """,
)

PROOF_CONSTANT = 1.7e10
GRID = {
    "dimension": (1, 1000),
    "variance": (1e-9, 50),
    "gamma": (0.999, 0.01),
    "max_error": (0.999, 1e-4),
    "failure_probability": (0.333, 1e-9),
    "top_eigenvalue": (0.2, 7),
}
SETTINGS: list[dict[str, Any]] = [dict(zip(GRID, values, strict=True)) for values in product(*GRID.values())]


def step_sums(steps: theory.HarmonicSteps, rounds: int) -> tuple[Any, Any]:
    """Σ η and Σ η² over `rounds` steps, at mpmath's working precision."""
    scale, first = mpmath.mpf(steps.scale), mpmath.mpf(steps.offset) + 1
    return (
        scale * (mpmath.psi(0, first + rounds) - mpmath.psi(0, first)),
        scale**2 * (mpmath.psi(1, first) - mpmath.psi(1, first + rounds)),
    )


def planned_errors(rng: np.random.Generator, noise: str, trials: int, louder: float) -> Array:
    """Errors over Δ under the proof's plan, at the V where the two terms of β are about equal."""
    top, gamma, max_error, variance = TOP_EIGENVALUES[noise], 0.9, 0.01, 1.5e-9
    plan = theory.theorem_3(
        dimension=DIMENSION,
        variance=variance * top**2,
        gamma=gamma,
        max_error=max_error,
        failure_probability=0.3,
        top_eigenvalue=top,
    )
    law, steps = tied_law(noise, louder * variance, gamma), plan.step_sizes.first(plan.samples // plan.runs)
    errors = cpca_errors(
        lambda: sketch_trial(law, steps, plan.runs, plan.radius, rng).vector, law, gamma, trials
    )
    return errors / max_error


@claim.check(
    "at-the-proofs-constants",
    Evidence.STATISTICAL,
    Control("understated-variance", "Runs on a $V$ that is $10^{10}$ times that of the plan.", louder=1e10),
)
def at_the_proofs_constants(context: Context, louder: float = 1) -> Iterator[Case]:
    r"""Algorithm 2 under the plan of `gapfree.theory.theorem_3` for $\zeta = 0.3$, on tied spectra with Gaussian,
    heavy-tailed, one-sided and spiky noise. The plan has so much slack that this alone shows little."""
    trials, rows = context.pick(quick=44, full=120), []
    for noise in TOP_EIGENVALUES:
        errors = context.once(planned_errors, noise, trials, louder)
        rows.append({"noise": noise, "largest error / Δ": errors.max()})
        estimate = statistical.rate(errors > 1, context.level(len(TOP_EIGENVALUES)))
        yield statistical.at_most(estimate, 0.3, noise=noise)
    context.table("Slack in the error", rows)


@claim.check(
    "plan-meets-lemma-8",
    Evidence.EXACT,
    Control("more-variance", "Applies each plan to 1.3 times its $V$.", louder=1.3),
    Control("fewer-rounds", "Stops after a third of the rounds.", rounds_share=Fraction(1, 3)),
    Control(
        "smaller-constant",
        "Takes a tenth off the constant in front of the rate.",
        constant=0.9 * PROOF_CONSTANT,
    ),
)
def plan_meets_lemma_8(
    context: Context,
    louder: float = 1,
    rounds_share: Fraction = Fraction(1),
    constant: float = PROOF_CONSTANT,
) -> Iterator[Case]:
    r"""On 64 extreme settings, the plan of `gapfree.theory.theorem_3` meets the hypotheses of Lemma 8, with exact
    sums of its step sizes, and its $n$ is at most $1.7 \cdot 10^{10}$ times the stated rate. It wastes nothing:
    $R$, $\tau$, $L$, $\beta$ and $T$ are each at the limit that the proof sets."""
    for setting in SETTINGS:
        d, variance, gamma, max_error, zeta, top = setting.values()
        plan = theory.theorem_3(**setting)
        steps, rounds, squared_radius = (
            plan.step_sizes,
            plan.samples // plan.runs,
            mpmath.mpf(plan.radius) ** 2,
        )
        total, squares = step_sums(steps, int(rounds * rounds_share))
        yield at_most(mpmath.mpf(steps(1)) * top, 1, **setting)
        yield at_most(louder * variance * squares, squared_radius / 128, **setting)
        yield at_most(4 * d * mpmath.exp(-gamma * top * total), squared_radius, **setting)
        yield at_most(4 * mpmath.exp(-mpmath.mpf(plan.runs) / 72), mpmath.mpf(zeta), **setting)
        yield at_most(plan.samples, mpmath.mpf(constant * stated_rate(**setting)), **setting)
        yield equal(plan.runs, int(mpmath.ceil(72 * mpmath.log(4 / zeta))), **setting)
        least_offset = max(steps.scale * top, 128 * variance * steps.scale**2 / plan.radius**2)
        limits = (
            16 * plan.runs * plan.radius**2 / max_error,
            4 * d * math.exp(-gamma * top * steps.scale) / plan.radius**2,
            least_offset / steps.offset,
            math.ceil(4 * steps.offset) / rounds,
        )
        yield equal(limits, np.ones(4), **setting)


@claim.check(
    "failure-against-runs",
    Evidence.STATISTICAL,
    Control("fresh-sketches", "Gives each run a $G$ of its own.", method="fresh sketches"),
    role="aside",
)
def failure_against_runs(context: Context, method: str = "Algorithm 2") -> Iterator[Case]:
    r"""Aggregation works where one run does not: on $\Sigma = \mathrm{diag}(2, 2, 2, 0)$ with large rare spikes,
    outside the hypotheses, one run fails at least a tenth of the time and 31 runs at most a tenth. The plot compares
    with the chance that half of the runs meet a spike, which bounds the failure rate."""
    counts, trials = context.pick(quick=((31, 1, 3, 7, 15), 900), full=((31, 1, 3, 5, 7, 11, 15, 21), 4000))
    rates = {}
    for runs in counts:
        failed = context.once(_spiked.failures, method, runs, trials)
        rates[runs] = statistical.rate(failed, context.level(2))
        if runs in (1, 31):
            yield (statistical.at_least if runs == 1 else statistical.at_most)(rates[runs], 0.1, R=runs)
    shown = np.array(sorted(rates))
    value, low, high = np.transpose(
        [(rates[runs].value, rates[runs].low, rates[runs].high) for runs in shown]
    )
    clean = (1 - _spiked.SPIKE_CHANCE) ** len(_spiked.STEPS)
    context.plot(
        "Failure rate against the number of runs",
        Series(method, shown, value, low, high),
        Series("half of the runs meet a spike", shown, special.bdtr(shown // 2, shown, clean), style="line"),
        x_label="runs R",
        y_label="probability",
    )
    context.note(f"One run fails with probability {rates[1]}, and 31 runs with probability {rates[31]}.")


BASE = {"dimension": 2, "variance": 2, "gamma": 0.5, "max_error": 0.025, "top_eigenvalue": 2}


def add_exponent_check(
    name: str, parameter: str, symbol: str, claimed: float, wrong: float, **design: Any
) -> None:
    def exponent(context: Context, claimed: float = claimed) -> Iterator[Case]:
        yield WITH_FEW_RUNS.exponent(
            context, BASE, parameter, claimed=claimed, level=context.level(), symbol=symbol, **design
        )

    exponent.__doc__ = f"""The least $n$ at which five runs succeed 70% of the time grows as {symbol} to the power
    {claimed:g} ± {design["band"]:g}. The band leaves room for the logarithms."""
    control = Control("wrong-exponent", f"Claims the exponent {wrong:g}.", claimed=wrong)
    claim.check(f"exponent-in-{name}", Evidence.SCALING, control, only="full")(exponent)


add_exponent_check("variance", "variance", "V", 1, 0.5, values=[2, 4, 24, 48] * 8, band=0.25, trials=160)
add_exponent_check("gamma", "gamma", "γ", -2, -3, values=[0.5, 0.4, 0.125, 0.1] * 8, band=0.45, trials=160)
add_exponent_check(
    "max-error", "max_error", "Δ", -1, -0.5, values=[0.025, 0.0125, 0.002, 0.001] * 8, band=0.35, trials=160
)
add_exponent_check("dimension", "dimension", "d", 0, 1, values=[4, 4, 8, 16] * 8, band=0.5, trials=50)


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("much-smaller", "Divides the fitted constant by 20.", shrink=20),
    only="full",
)
def practical_constant(context: Context, shrink: float = 1) -> Iterator[Case]:
    r"""With the proof's $R$, $L$ and $\tau$ for $\zeta = 0.3$ and a smaller $\beta$, the constant that gives 90%
    success on one grid gives the stated 70% on another."""

    def grid(*rows: tuple[float, ...]) -> list[dict[str, float]]:
        return [dict(zip(BASE, row, strict=True)) for row in rows]

    fitted = AS_STATED.fitted_constant(
        context, grid((2, 2, 0.5, 0.05, 1), (2, 6, 0.3, 0.1, 2)), 100, success=0.9
    )
    context.constant(
        r"$V \log^2(d/\Delta\zeta) \log^2(1/\zeta) / (\lambda_1^2\gamma^2\Delta)"
        r" + \log(d/\Delta\zeta) \log(1/\zeta) / \gamma$",
        proof=PROOF_CONSTANT,
        practice=fitted,
    )
    others = grid((2, 0.2, 0.4, 0.04, 0.5), (3, 9, 0.7, 0.03, 3))
    yield from AS_STATED.suffices(context, fitted / shrink, others, 400)


@claim.check(
    "fallback-in-practice",
    Evidence.STATISTICAL,
    Control("wider-radius", "Takes a radius 40 times that of the proof.", widen=40),
    role="aside",
    finding=Finding(
        "observation",
        "With the proof's radius, the runs do not cluster until long after the error is small",
        r"""
        A run is accurate enough once it is within about $\sqrt{\Delta}$ of the centre, but the runs cluster only
        within $\tau \le \sqrt{\Delta/(16R)}$. In between, Algorithm 2 falls back to run 1, which has seen one
        update in $R$, and raises no confidence. The practical constant is measured in that range. The theorem is
        unaffected; a user who takes fewer samples than it asks for should read `clustered` in the result.
        """,
    ),
)
def fallback_in_practice(context: Context, widen: float = 1) -> Iterator[Case]:
    r"""At 120 times the stated rate, with the proof's $R$, $L$ and $\tau$ for $\zeta = 0.3$, the output fails at most
    30% of the time, and yet the runs cluster at most 30% of the time."""
    setting = {**BASE, "max_error": 0.1}
    n, trials = math.ceil(120 * stated_rate(**setting)), 110
    errors, clustered = outcomes(context.rng, n, trials, setting, widen=widen)
    context.note(
        f"At n = {n:,}, {(errors <= 1).sum()} of {trials} trials succeed and {clustered.sum()} cluster."
    )
    for event, happened in (("clustered", clustered), ("failed", errors > 1)):
        yield statistical.at_most(statistical.rate(happened, context.level(2)), 0.3, event=event, n=n)


@claim.check(
    "radius-as-printed",
    Evidence.SYMBOLIC,
    Repair("radius-squared", r"Starts from $q_T \le \tau^2/128$.", power=2),
    role="step",
    expect=Verdict.REFUTED,
    finding=Finding(
        "erratum",
        "Theorem 3's proof needs q ≤ τ²/128",
        r"""
        The proof displays $q_T \le 1/128$ and concludes $8\sqrt{2q_T} \le \tau$. That conclusion, and Lemma 8, need
        $q_T \le \tau^2/128$. The proof's own $\beta$ gives this once $C \ge 128/c^2$, which is 2048 at $c = 1/4$, so
        the theorem stands.
        """,
    ),
)
def radius_as_printed(context: Context, power: int = 0) -> Iterator[Case]:
    r"""$q_T \le 1/128$ gives $8\sqrt{2q_T} \le \tau$, for $\tau^2 = \Delta/(16R)$. The next check is a second route."""
    runs, max_error = 1 + sympy.Symbol("r", nonnegative=True), 1 / (1 + sympy.Symbol("s", positive=True))
    radius = sympy.sqrt(max_error / (16 * runs))
    yield inequality((8 * sympy.sqrt(2 * radius**power / 128)) ** 2, radius**2)


@claim.check(
    "radius-witness",
    Evidence.EXACT,
    Control("half-the-constant", "Takes $C = 1024$, which also has $q_T \\le 1/128$.", constant=1024),
    role="step",
)
def radius_witness(context: Context, constant: int = 2048) -> Iterator[Case]:
    r"""The proof's parameters as printed, with one $C = 2048$ for $R$, $L$ and $\beta$ and $c = 1/4$, give
    $q_T \le 1/128$ and also $8\sqrt{2q_T} \le \tau$. Its control has the first without the second."""
    for setting in SETTINGS[::3]:
        d, variance, gamma, max_error, zeta, top = setting.values()
        runs, log_factor = math.ceil(constant * -math.log(zeta)), constant * math.log(d / (max_error * zeta))
        scale = log_factor / (gamma * top)
        beta = constant * (log_factor / gamma + variance * runs * scale**2 / max_error)
        q = variance * step_sums(theory.HarmonicSteps(scale, beta), math.ceil(4 * beta))[1]
        yield at_most(q, Fraction(1, 128), **setting)
        yield at_most(8 * mpmath.sqrt(2 * q), mpmath.sqrt(mpmath.mpf(max_error) / runs) / 4, **setting)


@claim.check(
    "parameters",
    Evidence.SYMBOLIC,
    Control("smaller-beta", r"Has 2047 in $\beta$.", constant=2047),
    Control("fewer-rounds", r"Has $T = 3\beta$.", length=3),
    role="step",
)
def parameters(context: Context, constant: int = 2048, length: int = 4) -> Iterator[Case]:
    r"""For all parameters: $\eta_j \le 1/\lambda_1$; both integral comparisons, term by term; $q_T \le \tau^2/128$;
    $(\beta + T + 1)/(\beta + 1) \ge e$, so the steps sum to $L/(\gamma\lambda_1)$ or more; $4de^{-L} = \tau^2$; and
    $4e^{-R/72} \le \zeta$."""
    d, variance, gamma, max_error, zeta, top, runs, log_factor, x = sympy.symbols(
        "d V gamma Delta zeta lambda R L x", positive=True
    )
    spare = sympy.Symbol("s", nonnegative=True)
    scale, squared_radius = log_factor / (gamma * top), max_error / (16 * runs)
    yield inequality(scale / (log_factor / gamma + x), 1 / top)
    yield inequality(1 / (x + 1) ** 2, 1 / x - 1 / (x + 1))
    yield inequality(sympy.log(1 + x), x, along=x)  # at x = 1/(β + j), the integral of 1/y over one step
    beta = constant * variance * runs * scale**2 / max_error + spare
    yield inequality(variance * scale**2 / beta, squared_radius / 128)
    yield inequality(sympy.E, 3)
    yield inequality(3, (1 + (1 + length) * (1 + spare)) / (2 + spare))  # at β = 1 + s
    yield identity(4 * d * sympy.exp(-sympy.log(64 * d * runs / max_error)), squared_radius)
    yield identity(4 * sympy.exp(-(72 * sympy.log(4 / zeta)) / 72), zeta)


@claim.check(
    "sample-size",
    Evidence.CERTIFIED,
    Control("fewer-runs", r"Claims $R \le 163\ell$.", runs_factor=163),
    Control("smaller-constant", r"Has $1.6 \cdot 10^{10}$.", constant=1.6e10),
    role="step",
)
def sample_size(context: Context, runs_factor: int = 164, constant: float = PROOF_CONSTANT) -> Iterator[Case]:
    r"""For all parameters, the plan's $n$ is at most $1.7 \cdot 10^{10}$ times the rate. With
    $\ell = \log(1/\zeta) > \log 3$ and $M = \log(d/\Delta\zeta) \ge \ell$: $R \le 164\ell$, $L \le 8.53M$ and
    $\lceil 4\beta \rceil \le 4.2\beta$. The first two ratios fall as $\ell$ and $M$ grow, and are certified
    at $\log 3$."""
    least = sympy.Symbol("ell", positive=True)
    log_factor_ratio, rounding = Fraction("8.53"), Fraction("4.2")
    runs_ratio = (72 * (least + sympy.log(4)) + 1) / least
    # L = M + log(64R) − ℓ, and log ℓ ≤ ℓ − 1 removes ℓ; here `least` stands for M.
    log_ratio = (least + sympy.log(64 * runs_factor) - 1) / least
    for ratio, bound in ((runs_ratio, Fraction(runs_factor)), (log_ratio, log_factor_ratio)):
        yield inequality(sympy.expand(ratio.diff(least) * least**2), 0)
        in_balls = sympy.lambdify(least, ratio, [{"log": lambda x: arb(x).log()}])

        def sides(bound: arb, at: Any = in_balls) -> tuple[arb, arb]:
            return at(arb(3).log()), bound

        yield certify(sides, bound=(bound, bound))
    beta = 5 + sympy.Symbol("s", nonnegative=True)  # β ≥ L ≥ log(64·179)
    yield inequality(4 * beta + 1, sympy.Rational(rounding) * beta)
    total = rounding * 2048 * (runs_factor * log_factor_ratio) ** 2
    yield inequality(sympy.Rational(total), int(constant))
