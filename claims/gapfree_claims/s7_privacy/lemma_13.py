"""Lemma 13: with high probability Algorithm 3 is Algorithm 2 on Σ̂ plus Gaussian matrices."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, at_most, below, equal, statistical
from claimkit.symbolic import identity, inequality
from gapfree import sign_distance, theory
from gapfree.theory import calibrated_plan
from gapfree.typing import Array
from gapfree_claims.s7_privacy._leaks import chi_squared_tail
from gapfree_claims.s7_privacy._transcript import coupled_run

claim = Claim(
    id="lemma-13",
    label="lem:dp_update_coupling",
    title="Algorithm 3 is Algorithm 2 on the sample covariance plus Gaussian matrices",
    statement=r"""
        For centred $\nu$-sub-Gaussian rows, take $R_1 = 3\nu^2(d + \log(8n/\zeta))$,
        $R_2 = 3\nu^2(R + 2\log(16nRT/\zeta))$, and Lemma 11's $\sigma$ at
        $\delta_* = \min\{\delta, \zeta/(16nRT)\}$. With probability $1 - \zeta/4$, Algorithm 3's steps are
        $Y_r \gets (I + \eta_t(\hat\Sigma + G_{r,t}))Y_r$, where the $G_{r,t}$ have independent $N(0, \sigma^2)$
        entries. Given the data these updates satisfy Model 1 with $V = d\sigma^2$.
    """,
    depends_on=["lemma-11", "lemma-12"],
    blind_spots="Clipping is far rarer than the bound allows, so the sampled check sees only gross faults.",
)

ROUNDS = 3
ROUNDING = 1e-9  # outputs nearer than this are one direction


def coupled_distance(X: Array, rng: np.random.Generator, runs: int, step: float, **inputs: Any) -> float:
    """Between the outputs of the library's Algorithms 3 and 2 under the coupling; inf if only one found a cluster."""
    d = X.shape[1]
    noise, start = rng.standard_normal((runs * ROUNDS, d, d)), rng.standard_normal((d, runs))
    steps = [step / t for t in range(1, ROUNDS + 1)]
    result = coupled_run(X, steps, noise, runs=runs, radius=0.2, start=start, **inputs)
    updates = X.T @ X / len(X) + inputs["noise_scale"] * noise
    twin = gapfree.boosted_sketch_oja(updates, steps, runs=runs, radius=0.2, rng=0, start=start)
    return sign_distance(result.vector, twin.vector) if result.clustered == twin.clustered else math.inf


@claim.check(
    "coupling-probability",
    Evidence.STATISTICAL,
    Control("norm-clip-without-three", "Leaves the 3 out of $R_1$.", norm_share=1 / 3),
)
def coupling_probability(context: Context, norm_share: float = 1) -> Iterator[Case]:
    r"""Both algorithms run with the lemma's parameters and $H = GU$, on fresh Gaussian rows or random signs with
    $\nu = 2$. They may disagree in a share $\zeta/4$ of the trials."""
    n, d, runs, nu, zeta = 100, 30, 2, 2, 0.8
    plan = calibrated_plan(n, d, theory.HarmonicSteps(1, 0), ROUNDS, runs, 0.2, zeta, nu, 1, 0.1)
    inputs = {name: getattr(plan, name) for name in ("norm_clip", "projection_clip", "noise_scale")}
    inputs["norm_clip"] *= norm_share

    def apart(shaped: Callable[[Array], Array], trials: int) -> Array:
        samples = nu * shaped(context.rng.standard_normal((trials, n, d)))
        distances = [coupled_distance(X, context.rng, runs, 0.01, **inputs) for X in samples]
        return statistical.exceeds(distances, ROUNDING)

    trials = context.pick(quick=100, full=1000)
    for law, shaped in (("Gaussian", np.asarray), ("signs", np.sign)):
        rate = statistical.sequential_rate(
            partial(apart, shaped), context.level(2), bound=zeta / 4, trials=trials
        )
        yield statistical.at_most(rate, zeta / 4, rows=law)


def without_singular_values(sketch: Array, direction: Array) -> Array:
    """Turns (Q + H)·DVᵀ into (Q + H)·Vᵀ."""
    _, singular, right = np.linalg.svd(sketch, full_matrices=False)
    return direction @ (right.T / singular) @ right


@claim.check(
    "unclipped-steps-agree",
    Evidence.EXACT,
    Control("no-singular-values", "Leaves $D$ out of the update.", with_d=False),
    Control("one-row-clipped", "Puts $R_1$ 1% below the largest squared norm.", headroom=0.99),
)
def unclipped_steps_agree(context: Context, with_d: bool = True, headroom: float = 1.01) -> Iterator[Case]:
    """While no row is clipped the two algorithms agree to rounding, with fewer rows or more runs than dimensions
    too."""
    bug = {} if with_d else {"steer": without_singular_values}
    for (n, d, runs), sigma in product(((9, 4, 1), (9, 4, 3), (9, 2, 5), (2, 6, 4)), (0.01, 3)):
        X = 2 * context.rng.standard_normal((n, d))
        clip = headroom * (X**2).sum(axis=1).max()
        distance = coupled_distance(
            X, context.rng, runs, 0.2, norm_clip=clip, projection_clip=clip, noise_scale=sigma, **bug
        )
        yield below(distance, ROUNDING, n=n, d=d, R=runs, sigma=sigma)


@claim.check(
    "clipping-chances",
    Evidence.EXACT,
    Control("without-three", "Leaves the 3 out of both clips.", share=1 / 3),
    role="step",
)
def clipping_chances(context: Context, share: float = 1) -> Iterator[Case]:
    r"""At the library's clips, some isotropic Gaussian row exceeds $R_1$ with probability at most $\zeta/8$. The
    $u$ that each clip stands for in Lemma 12 is the proof's, and gives $e^{1-u} \le \zeta/(16nRT)$ for $R_2$."""
    for n, d, (runs, rounds), zeta in product((1, 10**9), (1, 500), ((1, 1), (237, 900)), (0.9, 1e-6)):
        clips = theory.clip_thresholds(
            samples=n, dimension=d, runs=runs, rounds=rounds, failure_probability=zeta, nu=3
        )
        norm_clip, projection_clip = (share * clip / 9 for clip in clips)
        instance: dict[str, Any] = {"n": n, "d": d, "R": runs, "T": rounds, "zeta": zeta}
        yield at_most(n * chi_squared_tail(d, norm_clip), mpmath.mpf(zeta) / 8, **instance)
        yield equal(n * math.exp(d - norm_clip / 3), zeta / 8, **instance)
        u, each = projection_clip / 3 - runs, zeta / (16 * n * runs * rounds)
        yield equal(math.exp(-u / 2), each, **instance)
        yield at_most(math.exp(1 - u), each, **instance)


@claim.check(
    "union-bound",
    Evidence.SYMBOLIC,
    Control("u-without-two", "Leaves the 2 out of $u$.", factor=1),
    role="step",
)
def union_bound(context: Context, factor: int = 2) -> Iterator[Case]:
    r"""$\zeta/8 + nRT(e^{\varepsilon - u} + \delta_*) \le \zeta/4$ at $\varepsilon = 1$, the worst case, for every
    $nRT/\zeta \ge 1$."""
    zeta, extra = sympy.Symbol("zeta", positive=True), sympy.Symbol("extra", nonnegative=True)
    projections = zeta * (1 + extra)
    u, delta = factor * sympy.log(16 * projections / zeta), zeta / (16 * projections)
    yield inequality(sympy.E, 3)
    yield inequality(zeta / 8 + projections * (3 * sympy.exp(-u) + delta), zeta / 4)


@claim.check(
    "gaussian-matrices",
    Evidence.SYMBOLIC,
    Control("no-dimension", r"Takes $V = \sigma^2$.", with_d=False),
    role="step",
)
def gaussian_matrices(context: Context, with_d: bool = True) -> Iterator[Case]:
    r"""$E[GG^\top] = E[G^\top G] = d\sigma^2 I$; the entries of $GU$ have covariance $\sigma^2 I \otimes U^\top U$;
    and $(AU)DV^\top = AY$. For $d \le 3$, summing over the independent entries of $G$."""
    sigma = sympy.Symbol("sigma", positive=True)
    for d in (1, 2, 3):
        parts = [sigma * sympy.eye(d)[:, i] * sympy.eye(d)[j, :] for i, j in product(range(d), repeat=2)]
        variance = (d if with_d else 1) * sigma**2 * sympy.eye(d)
        yield identity(sum((part * part.T for part in parts), sympy.zeros(d)), variance, d=d)
        yield identity(sum((part.T * part for part in parts), sympy.zeros(d)), variance, d=d)
        basis, update, coordinates = (
            sympy.Matrix(*shape, sympy.symbols(f"{name}:{math.prod(shape)}"))
            for name, shape in (("u", (d, 2)), ("a", (d, d)), ("c", (2, 2)))
        )
        entries = [(part * basis).reshape(2 * d, 1) for part in parts]
        covariance = sum((entry * entry.T for entry in entries), sympy.zeros(2 * d))
        yield identity(covariance, sigma**2 * sympy.diag(*[basis.T * basis] * d), d=d)
        yield identity((update * basis) * coordinates, update * (basis * coordinates), d=d)
