"""Corollary 1: repeated runs and a holdout make the ePCA guarantee hold with high probability."""

import math
import statistics
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal, holds, statistical
from claimkit.symbolic import identity, inequality
from gapfree import laws, theory
from gapfree.simulation import gaussian_trials
from gapfree.theory import lemma_10_steps
from gapfree.typing import Array
from gapfree_claims._support.instances import finite_laws
from gapfree_claims.s6_energy._complexity import THEOREM_4_CONSTANT
from gapfree_claims.s6_energy._holdout import boosted, boosted_errors, boosted_rate, selected

claim = Claim(
    id="corollary-1",
    label="cor:epca_whp",
    title="Energy PCA with high probability",
    statement=r"""
        For $\alpha, \zeta < 1/4$, a large enough multiple of $\log(1/\zeta)$ times the updates of Theorem 4 gives
        an $\alpha$-ePCA with probability at least $1 - \zeta$: repeat the run, and keep the output whose
        median-of-means estimate of $w^\top\Sigma w$ on fresh updates is largest.
    """,
    depends_on=["theorem-4"],
    blind_spots=r"""
        The runs are far shorter than the proof asks, and their noise is Gaussian. The dependence on $d$ is measured
        under Theorem 4 only. No exponent is fitted in $\log(1/\zeta)$: runs reach $\zeta = 0.02$, and smaller
        values enter through exact tail probabilities.
    """,
)

# At most log₂(1/ζ) runs of 9 times Theorem 4's bound, and 21·log(1/ζ) batches of 64 times its rate.
PROOF_CONSTANT = 9 * THEOREM_4_CONSTANT / math.log(2) + 21 * 64

ALPHA, TOP, VARIANCE, RUN_LENGTH = 0.1, 3, 1.8, 400
SPECTRUM = TOP * np.array([1, 1 - 2 * ALPHA])


def run_outputs(rng: np.random.Generator, runs: int) -> Array:
    """Runs so short that nearly a quarter of them miss α/2."""
    return gaussian_trials(
        SPECTRUM, VARIANCE, lemma_10_steps(5, RUN_LENGTH, TOP).first(RUN_LENGTH), runs, rng
    )


@claim.check("boosted-runs", Evidence.STATISTICAL, Control("one-run", "Keeps the first run.", select=False))
def boosted_runs(context: Context, select: bool = True) -> Iterator[Case]:
    r"""The whole procedure at $\zeta = 0.04$, $\alpha = 0.1$ and $\lambda_1 = 3$, with the runs and batches of
    `theory.corollary_1` and the selection of `gapfree.select_by_holdout`. Each run is only just as good as Theorem 4
    promises. A batch's mean is drawn at once, as under Gaussian noise it is Gaussian."""
    zeta, trials = 0.04, context.pick(quick=1200, full=12_000)
    plan = theory.corollary_1(
        dimension=2, variance=VARIANCE, alpha=ALPHA, failure_probability=zeta, top_eigenvalue=TOP
    )
    batch_means = laws.GaussianNoise(np.diag(SPECTRUM), VARIANCE / plan.batch_size)
    groups = context.once(run_outputs, trials * plan.runs).reshape(trials, plan.runs, 2)
    chosen = selected(context.rng, groups, batch_means, plan.batches) if select else groups[:, 0]
    failures = statistical.rate(np.square(chosen) @ SPECTRUM < (1 - ALPHA) * TOP, context.level())
    yield statistical.at_most(failures, zeta, runs=plan.runs, batches=plan.batches)
    misses = np.mean(groups**2 @ SPECTRUM < (1 - ALPHA / 2) * TOP)
    context.note(f"One run misses α/2 with frequency {misses:.3f}; the selection misses α at {failures}.")


@claim.check("practical-constant", Evidence.STATISTICAL, Control("tenth", "Has a tenth of it.", share=1 / 10))
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The whole procedure, with half of the updates held out. The constant is fitted for 98% success with the
    runs and batches of $\zeta = 0.2$. It gives $1 - \zeta$ on another grid, with other gaps, dimensions and
    $\lambda_1$, and in the full profile smaller $\zeta$. The proof's constant in the table holds for all inputs."""
    gaps: list[float] = context.pick(quick=[2], full=[1.5, 2, 4])
    fitting = [
        {"alpha": 0.2, "variance": variance, "zeta": 0.2, "gap_over_alpha": gap}
        for variance, gap in product((0, 1), gaps)
    ]
    constant = boosted(0.2).fitted_constant(
        context, fitting, context.pick(quick=400, full=1500), success=0.98
    )
    testing: list[dict[str, Any]] = [
        {"alpha": 0.15, "variance": 0, "d": 3, "top": 3, "gap_over_alpha": 2.5},
        {"alpha": 0.1, "variance": 0.02, "d": 6, "top": 0.25, "gap_over_alpha": 1.5},
    ]
    failure_probabilities = context.pick(quick=[0.2], full=[0.2, 0.05, 0.02])
    for zeta, setting in product(failure_probabilities, testing):
        n = math.ceil(share * constant * boosted_rate(zeta=zeta, **setting))
        errors = boosted_errors(context.rng, n, round(120 / zeta), zeta=zeta, **setting)
        failures = statistical.rate(~(errors <= 1), context.level(len(failure_probabilities) * len(testing)))
        yield statistical.at_most(failures, zeta, n=n, constant=share * constant, zeta=zeta, **setting)
    context.constant(r"$\log(1/\zeta)$ times the rate of Theorem 4", proof=PROOF_CONSTANT, practice=constant)


@claim.check(
    "exponents",
    Evidence.SCALING,
    Control("cube", r"Claims $\alpha^{-3}$.", in_alpha=-3),
    Control("square-root", r"Claims $\sqrt V$.", in_variance=0.5),
    only="full",
)
def exponents(context: Context, in_alpha: float = -2, in_variance: float = 1) -> Iterator[Case]:
    r"""The least $n$ of the whole procedure at $\zeta = 0.2$, holdout included, grows as $\alpha^{-2}$ within 0.5
    and as $V$ within 0.25."""
    base = {"alpha": 0.2, "variance": 10, "zeta": 0.2}
    for parameter, symbol, values, claimed, band in (
        ("alpha", "α", [0.2, 0.2, 0.08, 0.03, 0.03], in_alpha, 0.5),
        ("variance", "V", [15, 15, 100, 700, 700], in_variance, 0.25),
    ):
        yield boosted(0.2).exponent(
            context,
            base,
            parameter,
            values * 4,
            claimed=claimed,
            band=band,
            level=context.level(2),
            trials=300,
            symbol=symbol,
        )


@claim.check("rare-spike", Evidence.EXACT, Control("mean", "Takes one mean of all updates.", pooled=True))
def rare_spike(context: Context, pooled: bool = False) -> Iterator[Case]:
    r"""The selection between $e_1$ and a direction that just misses $\alpha$ fails with probability at most
    $\zeta/2 = 5\cdot10^{-7}$, under rare spikes $\pm s\,\mathrm{diag}(1, -1)$ large enough to swing the overall
    mean. The library is run on every count of up to two spikes of each sign; all the rest counts as failure."""
    alpha, zeta = 1 / 8, 1e-6
    variance = alpha**2 / 64
    plan = theory.corollary_1(dimension=2, variance=variance, alpha=alpha, failure_probability=zeta)
    n, mean = plan.batches * plan.batch_size, np.diag([1, 1 - 1.01 * alpha])
    size = 0.51 * alpha * n
    chance, spike, success = mpmath.mpf(variance) / size**2, size * np.diag([1, -1]), 0
    for up, down in product(range(3), repeat=2):
        updates = [mean + spike] * up + [mean - spike] * down + [mean] * (n - up - down)
        batches = 1 if pooled else plan.batches
        if gapfree.select_by_holdout(np.eye(2)[::-1], updates, batches=batches, batch_size=n // batches)[0]:
            ways = math.comb(n, up) * math.comb(n - up, down)
            success += ways * (chance / 2) ** (up + down) * (1 - chance) ** (n - up - down)
    yield at_most(1 - success, mpmath.mpf(zeta) / 2, updates=n, spike=size)


@claim.check(
    "selection",
    Evidence.EXACT,
    Control("mean", "Has the mean for the median.", centre=statistics.mean),
    role="step",
)
def selection(context: Context, centre: Callable[..., float] = statistics.median) -> Iterator[Case]:
    """`gapfree.select_by_holdout` picks what the proof's rule, written out, picks: on heavy-tailed nonsymmetric
    updates, and on candidates of different lengths."""
    law = laws.HeavyTailedNoise(np.diag([2, 1.9, 1]), 20)
    for trial in range(context.pick(quick=60, full=600)):
        candidates, updates = context.rng.standard_normal((4, 3)), law.sample(15, context.rng)
        scores = [
            centre([w @ batch.sum(axis=0) @ w / (w @ w) for batch in np.split(updates, 5)])
            for w in candidates
        ]
        best = candidates[np.argmax(scores)]
        chosen = gapfree.select_by_holdout(candidates, updates, batches=5, batch_size=3)
        yield holds(np.allclose(chosen, best / np.linalg.norm(best)), "the same candidate", trial=trial)


@claim.check("form-variance", Evidence.EXACT, Control("less", "Has $0.99V$.", share=0.99), role="step")
def form_variance(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$w^\top Aw$ has variance at most $V$ for a unit $w$: on finite laws, along each axis and at random.
    Noise that is a multiple of $I$ attains it."""
    scalar_noise = laws.signed_noise(np.diag([2, 1]), [3 * np.eye(2)])
    for name, law in {"noise ±3·I": scalar_noise, **finite_laws(context.rng)}.items():
        precise = law.precise()
        for w in [*np.eye(law.dimension), *context.rng.standard_normal((5, law.dimension))]:
            forms = (precise.atoms - precise.mean) @ w @ w / mpmath.fdot(w, w)
            yield at_most(precise.probabilities @ forms**2, share * precise.variance, law=name, w=w)


@claim.check(
    "proof-constants",
    Evidence.EXACT,
    Control("one-run-fewer", "Has one run fewer.", fewer=1),
    Control("smaller-batches", "Has batches 1% smaller.", size=Fraction(99, 100)),
    role="step",
)
def proof_constants(context: Context, fewer: int = 0, size: Any = 1) -> Iterator[Case]:
    r"""For `theory.corollary_1`: each run is Theorem 4's at $\alpha/2$, and all miss with probability at most
    $\zeta/2$. By Chebyshev a batch is off by $\alpha\lambda_1/4$ with probability at most $1/4$; by the exact
    binomial tail some median is off with probability at most $\zeta/2$. The holdout is smaller than the runs,
    there are at most $\log_2(1/\zeta)$ runs, and the total is within the constant of the table."""
    for zeta, alpha, top, variance in product((0.24, 0.124, 0.01, 1e-9), (0.2, 0.01), (0.25, 3), (1e-9, 5)):
        setting: dict[str, Any] = {"dimension": 3, "variance": variance, "top_eigenvalue": top}
        plan = theory.corollary_1(alpha=alpha, failure_probability=zeta, **setting)
        runs, batches, half = plan.runs - fewer, plan.batches, Fraction(zeta) / 2
        instance = {"zeta": zeta, "alpha": alpha, **setting}
        yield holds(
            plan.run == theory.theorem_4(alpha=alpha / 2, **setting), "each run aims at α/2", **instance
        )
        yield at_most(Fraction(1, 4) ** runs, half, part="all runs miss", **instance)
        off = Fraction(variance) / (size * plan.batch_size * (Fraction(alpha) * Fraction(top) / 4) ** 2)
        yield at_most(float(off), 1 / 4, part="one batch", **instance)
        tail = sum(math.comb(batches, j) * 3 ** (batches - j) for j in range(-(-batches // 2), batches + 1))
        yield at_most(runs * Fraction(tail, 4**batches), half, part="some median", **instance)
        holdout = plan.samples - plan.runs * plan.run.samples
        yield equal(holdout, batches * plan.batch_size, part="total", **instance)
        yield at_most(holdout, plan.runs * plan.run.samples, part="holdout", **instance)
        yield at_most(plan.runs, math.log2(1 / zeta), part="runs", **instance)
        rate = boosted_rate(zeta=zeta, alpha=alpha, variance=variance, d=3, top=top)
        yield at_most(plan.samples / rate, PROOF_CONSTANT, part="constant", **instance)


@claim.check(
    "scalar-steps",
    Evidence.SYMBOLIC,
    Control(
        "coarser-estimates", r"Estimates within $0.26\alpha\lambda_1$.", accuracy=sympy.Rational(26, 100)
    ),
    role="step",
)
def scalar_steps(context: Context, accuracy: Any = sympy.S.One / 4) -> Iterator[Case]:
    r"""The winner's estimate is at least that of an $\alpha/2$-ePCA, so two estimates within $\alpha\lambda_1/4$
    make it an $\alpha$-ePCA. Chernoff's bound for half of $m$ batches being off is $(3/4)^{m/2} \le e^{-m/8}$."""
    alpha, top, m = sympy.symbols("alpha lambda_1 m", positive=True)
    yield inequality((1 - alpha) * top, (1 - alpha / 2) * top - 2 * accuracy * alpha * top)
    tilt, off = 3, sympy.Rational(1, 4)
    per_batch = (1 - off + off * tilt) / sympy.sqrt(tilt)
    yield identity(per_batch**2, sympy.Rational(3, 4))
    yield inequality(m * sympy.log(per_batch), -m / 8)


@claim.check(
    "union-bound",
    Evidence.SYMBOLIC,
    Control("no-union", "Has the batches that one candidate needs.", candidates=0),
    role="step",
)
def union_bound(context: Context, candidates: int = 1) -> Iterator[Case]:
    r"""All $k$ candidates share the holdout, so the proof takes a union bound. It costs only a constant:
    $m = 8\log(2k/\zeta)$ batches give $ke^{-m/8} \le \zeta/2$, and with $\ell = \log(1/\zeta) \ge \log 4$ and
    $k \le 1/\zeta$, $m + 1 \le 21\ell$. Halving $\alpha$ multiplies Theorem 4's rate by at most 9, as
    $\log(d/\alpha) \ge \log 4$."""
    excess, s = sympy.symbols("excess s", nonnegative=True)
    size = 2 * sympy.log(2) + excess
    log_runs = size / (1 + s)
    batches = 8 * (sympy.log(2) + candidates * log_runs + size)
    yield inequality(log_runs - batches / 8, -size - sympy.log(2))
    yield inequality(batches, 20 * size)
    yield inequality(1, size, along=excess)
    yield inequality(4 * (size + sympy.log(2)) ** 2, 9 * size**2)
