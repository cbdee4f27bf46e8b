"""The lines of Lemma 3's proof on real matrices and laws, as tests of their reduction to `proof.py`."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.search import explore, maximise
from gapfree import laws
from gapfree.laws import Law
from gapfree.simulation import eigenvalues, to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.instances import SignedRun, finite_laws, quarter_integers, tightest
from gapfree_claims._support.products import every_path, library_product, written_out_product
from gapfree_claims.s3_oja.lemma_03 import claim
from gapfree_claims.s3_oja.lemma_03._shared import ONE_VARIANCE, SCHEDULES, VarianceRule

Summation = Callable[[Array], Array]
EIGENVALUE_BY_EIGENVALUE = Control(
    "eigenvalue-by-eigenvalue", "Compares each eigenvalue, not their prefix sums.", summed=np.asarray
)


def induction_hypothesis(
    law: Law, steps: Sequence[float], choose_variance: VarianceRule = max, summed: Summation = np.cumsum
) -> Iterator[tuple[Array, Array]]:
    """For s = 1, 2, …: the top-k sums of E[B_s B_sᵀ], and those of Π(1 + Vη²)·C_s C_sᵀ."""
    variance, spectrum = choose_variance(law.variances), eigenvalues(law.mean)
    bound = np.ones_like(spectrum)
    for step, moment in zip(steps, laws.second_moments(law, steps), strict=True):
        bound = bound * (1 + spectrum * step) ** 2 * (1 + variance * step * step)
        yield summed(eigenvalues(moment)), summed(bound)


@claim.check(
    "whole-trace",
    Evidence.EXACT,
    Control("smaller-exponent", "Has $0.9V$ in the exponent.", rate=0.9),
    role="step",
    tests="hypothesis-suffices",
    tightness=False,
)
def whole_trace(context: Context, rate: float = 1) -> Iterator[Case]:
    r"""At $k = d$ the left side of the hypothesis is the lemma's trace, and its right side is at most the lemma's
    bound, with $C_t$ multiplied out."""
    steps = [0.05, 0.02, 0.03]
    for name, law in finite_laws(context.rng).items():
        *_, (sums, bounds) = induction_hypothesis(law, steps)
        *_, moment = laws.second_moments(law, steps)
        centre = written_out_product([law.mean] * len(steps), steps)
        growth = np.exp(rate * law.variance * np.square(steps).sum())
        yield equal(sums[-1], np.trace(moment), law=name)
        yield at_most(bounds[-1], growth * np.trace(centre @ centre.T), law=name)


@claim.check(
    "before-any-step",
    Evidence.EXACT,
    Control("one-step-in", "Takes a step of $10^{-6}$.", step=1e-6),
    role="step",
    tests="base-case",
)
def before_any_step(context: Context, step: float = 1e-30) -> Iterator[Case]:
    """After a step too short to move anything, the library's recurrence and the hypothesis both give $k$."""
    for name, law in finite_laws(context.rng).items():
        for side in next(induction_hypothesis(law, [step])):
            yield equal(side, np.arange(1.0, law.dimension + 1), law=name)


@claim.check(
    "majorization",
    Evidence.EXACT,
    EIGENVALUE_BY_EIGENVALUE,
    *ONE_VARIANCE,
    role="step",
    tests="induction-closes",
)
def majorization(
    context: Context, choose_variance: VarianceRule = max, summed: Summation = np.cumsum
) -> Iterator[Case]:
    r"""The induction hypothesis at every step $s$ and for every $k$: the $k$ largest eigenvalues of
    $\mathbb{E}[B_s B_s^\top]$ sum to at most $\prod_r (1 + V\eta_r^2)$ times those of $C_s C_s^\top$."""
    length = context.pick(quick=8, full=20)
    for (name, law), (schedule, steps) in product(finite_laws(context.rng).items(), SCHEDULES.items()):
        hypothesis = induction_hypothesis(law.precise(), steps[:length], choose_variance, summed)
        for s, (sums, bounds) in enumerate(hypothesis, start=1):
            for k in range(law.dimension):
                yield at_most(sums[k], bounds[k], law=name, steps=schedule, s=s, k=k + 1)


@claim.check(
    "majorization-searched", Evidence.SEARCH, EIGENVALUE_BY_EIGENVALUE, role="step", tests="induction-closes"
)
def majorization_searched(context: Context, summed: Summation = np.cumsum) -> Iterator[Case]:
    """A search for a law, a step and a $k$ at which the induction hypothesis fails."""

    def at_worst(law: Law, steps: Sequence[float]) -> tuple[Any, Any]:
        return tightest(*np.hstack(list(induction_hypothesis(law, steps, summed=summed))))

    def hypothesis_at(point: Array) -> Case:
        spectrum, steps, noise = np.split(point, [3, 7])
        run = SignedRun(spectrum, noise.reshape(2, 3, 3), steps.tolist())
        return at_most(
            *at_worst(run.law, run.steps),
            precise=lambda: at_worst(run.law.precise(), run.steps),
            **run.instance,
        )

    # Steps stay away from 0, where both sides tend to k and would draw the search.
    bounds = [(1, 4), (0, 4), (0, 1), *[(0.2, 2)] * 4, *[(-1, 1)] * 18]
    yield maximise(context, bounds, hypothesis_at, evaluations=context.pick(quick=600, full=5000))


@claim.check(
    "recurrence",
    Evidence.EXACT,
    Control("reversed-product", "Multiplies the factors in the opposite order.", order=-1),
    role="step",
    tests="expansion",
)
def recurrence(context: Context, order: int = 1) -> Iterator[Case]:
    r"""The one-step expansion of $\mathbb{E}[B_s B_s^\top]$ into a drift and a noise term, against a sum over every
    sequence of three atoms; and the products of `gapfree.oja` against the same factors multiplied out."""
    steps = [0.7, 0.2, 1.5]
    for name, law in sorted(finite_laws(context.rng).items(), key=lambda named: len(named[1].atoms)):
        precise = law.precise()
        paths, chances = every_path(precise, len(steps))
        products = written_out_product(paths, steps[::order])
        *_, moment = laws.second_moments(precise, steps)
        yield equal(moment, np.tensordot(chances, products @ products.transpose(0, 2, 1), axes=1), law=name)
        updates = list(law.sample(len(steps), context.rng))
        yield equal(
            library_product(updates, steps, np.eye(law.dimension)),
            written_out_product(updates, steps),
            law=name,
        )


def drift_bound(roots: Array, order: int) -> tuple[Array, Array]:
    """The top-k sums of λ(CHC) and of λ(C)²·λ(H), from square roots of C and H."""
    drift, moment = roots @ roots.transpose(0, 2, 1)
    paired = eigenvalues(drift) ** 2 * eigenvalues(moment)[::order]
    return np.cumsum(eigenvalues(drift @ moment @ drift)), np.cumsum(paired)


@claim.check(
    "ky-fan-drift",
    Evidence.SEARCH,
    Control("opposite-order", "Pairs the largest eigenvalues of $C$ with the smallest of $H$.", order=-1),
    role="step",
    tests="drift",
    tightness=False,
)
def ky_fan_drift(context: Context, order: int = 1) -> Iterator[Case]:
    r"""For $C, H \succeq 0$ and every $k$:
    $\sum_{j \le k} \lambda_j(CHC) \le \sum_{j \le k} \lambda_j(C)^2 \lambda_j(H)$."""

    def bound_at(roots: Array) -> Case:
        return at_most(
            *tightest(*drift_bound(roots, order)),
            precise=lambda: tightest(*drift_bound(to_mpmath(roots), order)),
            square_roots=roots,
        )

    yield explore(
        context, quarter_integers((2, 3, 3), -2, 2), bound_at, examples=context.pick(quick=100, full=1500)
    )


@claim.check(
    "drift-link-by-link",
    Evidence.EXACT,
    Control("indefinite", "Lets $C$ have negative eigenvalues.", shift=20),
    role="step",
    tests="drift",
    tightness=False,
)
def drift_link_by_link(context: Context, shift: float = 0) -> Iterator[Case]:
    r"""With $Q$ on the top $k$ eigenvectors of $CHC$: their sum is $\mathrm{Tr}(H\,CQC)$; $CQC$ has $k$ eigenvalues,
    each at most $\lambda_j(C)^2$; and von Neumann's sum over them bounds that trace."""
    for d in (2, 3, 6):
        roots = context.rng.standard_normal((2, d, d))
        drift, moment = roots @ roots.transpose(0, 2, 1) + np.multiply.outer([1 - shift, 0], np.eye(d))
        spectrum, basis = np.linalg.eigh(drift @ moment @ drift)
        for k in range(1, d):
            sandwich = drift @ basis[:, -k:] @ basis[:, -k:].T @ drift
            kept, trace = eigenvalues(sandwich)[:k], np.trace(moment @ sandwich)
            yield equal([trace, kept.sum()], [spectrum[-k:].sum(), np.trace(sandwich)], d=d, k=k)
            yield at_most(*tightest(kept, eigenvalues(drift)[:k] ** 2), d=d, k=k)
            yield at_most(trace, eigenvalues(moment)[:k] @ kept, d=d, k=k)


def noise_bound(law: Law, root: Array, choose_variance: VarianceRule) -> tuple[Array, Array]:
    """The top-k sums of λ(E[EHEᵀ]) and of V·λ(H), from a square root of H."""
    moment, variance = root @ root.T, choose_variance(law.variances)
    return np.cumsum(eigenvalues(law.spread(moment))), np.cumsum(eigenvalues(moment)) * variance


@claim.check("ky-fan-noise", Evidence.SEARCH, *ONE_VARIANCE, role="step", tests="noise")
def ky_fan_noise(context: Context, choose_variance: VarianceRule = max) -> Iterator[Case]:
    r"""For $H \succeq 0$, noise $E$ of variance $V$ and every $k$:
    $\sum_{j \le k} \lambda_j(\mathbb{E}[EHE^\top]) \le V \sum_{j \le k} \lambda_j(H)$."""

    def bound_at(point: Array) -> Case:
        root, *noise = point.reshape(3, 3, 3)
        law = laws.signed_noise(np.eye(3), noise)
        return at_most(
            *tightest(*noise_bound(law, root, choose_variance)),
            precise=lambda: tightest(*noise_bound(law.precise(), to_mpmath(root), choose_variance)),
            root=root,
            noise=noise,
        )

    yield maximise(context, [(-2, 2)] * 27, bound_at, evaluations=context.pick(quick=1200, full=6000))


@claim.check(
    "projected-noise",
    Evidence.EXACT,
    *ONE_VARIANCE,
    role="step",
    tests=["both-variances", "noise"],
    tightness=False,
)
def projected_noise(context: Context, choose_variance: VarianceRule = max) -> Iterator[Case]:
    r"""For $M = \mathbb{E}[E^\top QE]$, with $Q$ on the first or last $k$ coordinates or on a random subspace:
    $\|M\| \le V$; $\mathrm{Tr}\,M$ is the sum of $k$ forms in $\mathbb{E}[EE^\top]$, and at most $kV$; and
    $\mathrm{Tr}(HM)$ is at most $V$ times the top-$k$ sum of $H$."""
    for name, law in finite_laws(context.rng).items():
        d, noise = law.dimension, law.atoms - law.mean
        variance = choose_variance(law.variances)
        rotation = np.linalg.qr(context.rng.standard_normal((d, d))).Q
        for basis, k in product((np.eye(d), np.eye(d)[::-1], rotation), range(1, d + 1)):
            projected, root = basis[:k] @ noise, context.rng.standard_normal((d, d))
            form = np.tensordot(law.probabilities, projected.transpose(0, 2, 1) @ projected, axes=1)
            moment = root @ root.T
            yield at_most(eigenvalues(form)[0], variance, law=name, k=k)
            yield equal(
                np.trace(form), np.trace(basis[:k] @ law.spread(np.eye(d)) @ basis[:k].T), law=name, k=k
            )
            yield at_most(np.trace(form), k * variance, law=name, k=k)
            yield at_most(np.trace(moment @ form), variance * eigenvalues(moment)[:k].sum(), law=name, k=k)


@claim.check(
    "one-step",
    Evidence.EXACT,
    Control("less-noise", "Has $0.9V$ for $V$.", share=0.9),
    role="step",
    tests=["two-terms", "factor-out"],
    tightness=False,
)
def one_step(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Along the exact recurrence, each top-$k$ sum is at most
    $\sum_{j \le k} ((1 + \eta\lambda_j)^2 + V\eta^2)\lambda_j(H)$, where $H$ is the moment one step before; and
    that is at most the sum with $1 + V\eta^2$ taken out."""
    steps = SCHEDULES["large"]
    for name, law in finite_laws(context.rng).items():
        before = np.ones(law.dimension)
        for step, moment in zip(steps, laws.second_moments(law, steps), strict=True):
            growth, noise = (1 + step * eigenvalues(law.mean)) ** 2, share * law.variance * step**2
            after, weighted = eigenvalues(moment), np.cumsum((growth + noise) * before)
            yield at_most(*tightest(np.cumsum(after), weighted), law=name)
            yield at_most(*tightest(weighted, (1 + noise) * np.cumsum(growth * before)), law=name)
            before = after
