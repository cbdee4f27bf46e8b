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
from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal, holds, scaling, statistical
from claimkit.symbolic import identity, inequality
from gapfree import laws, theory
from gapfree._compiled.oja_trials import gaussian_trials
from gapfree._types import Array
from gapfree.theory.epca import lemma_10_steps
from gapfree_claims._support.instances import finite_laws
from gapfree_claims.s6_energy._complexity import energy_rate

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
        The runs are far shorter than the proof asks. The exponents in $V$, $\alpha$ and $d$ are those of
        Theorem 4, and are measured there.
    """,
)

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
    chosen = [
        gapfree.select_by_holdout(
            group, batch_means.stream(plan.batches, context.rng), batches=plan.batches, batch_size=1
        )
        if select
        else group[0]
        for group in groups
    ]
    failures = statistical.rate(np.square(chosen) @ SPECTRUM < (1 - ALPHA) * TOP, context.level())
    yield statistical.at_most(failures, zeta, runs=plan.runs, batches=plan.batches)
    misses = np.mean(groups**2 @ SPECTRUM < (1 - ALPHA / 2) * TOP)
    context.note(f"One run misses α/2 with frequency {misses:.3f}; the selection misses α at {failures}.")
    rate = energy_rate(alpha=ALPHA, variance=VARIANCE, top=TOP) * math.log(1 / zeta)
    context.constant(
        r"$\log(1/\zeta)$ times the rate of Theorem 4, on one instance",
        proof=plan.samples / rate,
        practice=(plan.runs * RUN_LENGTH + plan.batches * plan.batch_size) / rate,
    )


@claim.check(
    "runs-exponent", Evidence.SCALING, Control("squared", r"Claims $\log^2(1/\zeta)$ runs.", claimed=0.5)
)
def runs_exponent(context: Context, claimed: float = 1) -> Iterator[Case]:
    r"""With $\zeta$ the measured chance that all of $k$ runs miss $\alpha/2$, $\log(1/\zeta)$ is linear in $k$,
    within 0.25."""
    counts = [1, 2, 3] * context.pick(quick=6, full=30)
    outputs = context.once(run_outputs, 1500 * sum(counts))
    blocks = np.split(outputs**2 @ SPECTRUM < (1 - ALPHA / 2) * TOP, 1500 * np.cumsum(counts)[:-1])
    logs = [-np.log(block.reshape(1500, -1).all(axis=1).mean()) for block in blocks]
    yield scaling.exponent(
        context,
        counts,
        logs,
        claimed=claimed,
        band=0.25,
        level=context.level(),
        x_label="k",
        y_label="log(1/ζ)",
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
    binomial tail some median is off with probability at most $\zeta/2$. The holdout is smaller than the runs."""
    for zeta, alpha, top, variance in product((0.24, 0.01, 1e-9), (0.2, 0.01), (0.25, 3), (1e-9, 5)):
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
