"""Lemma 3: the expected trace of Oja's product stays near that of its mean."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Series, at_most, equal, statistical, vacuous
from claimkit.search import explore, maximise
from claimkit.symbolic import inequality
from gapfree import laws
from gapfree.laws import FiniteLaw, Law
from gapfree.simulation import eigenvalues, to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.instances import (
    SignedRun,
    continuous_laws,
    finite_laws,
    quarter_integers,
    signed_runs,
    unit_matrix,
)
from gapfree_claims._support.products import library_product, population_spectrum, written_out_product

claim = Claim(
    id="lemma-3",
    label="lem:expected_total_energy_vary_step",
    title="The expected trace of Oja's product",
    statement=r"""
        Let the $A_s$ be independent with mean $\Sigma \succeq 0$ and both matrix variances at most $V$
        (Model 1). Write $B_t = (I + \eta_t A_t) \cdots (I + \eta_1 A_1)$, and $C_t$ for the same product
        with $\Sigma$ in place of each $A_s$. Then for any positive step sizes,
        $$\mathbb{E}\,\mathrm{Tr}(B_t B_t^\top) \le \exp\left(V \sum_{s \le t} \eta_s^2\right)
        \mathrm{Tr}(C_t C_t^\top).$$
    """,
    depends_on=["fact-1"],
    blind_spots="""
        The matrix inequalities are tried in at most four dimensions. Heavy tails enter through the exact
        recurrence only, as no sample mean of their squares has a valid confidence interval.
    """,
)

VarianceRule = Callable[[tuple[Any, Any]], Any]  # picks V from a law's two variances

SCHEDULES = {
    "constant 0.1": [0.1] * 20,
    "harmonic": [4 / (10 + t) for t in range(1, 21)],
    "large": [1.0, 3.0, 0.5],
}
ONE_VARIANCE = (
    Control(
        "left-variance-only",
        r"Takes $V$ from $\mathbb{E}[EE^\top]$ alone.",
        choose_variance=lambda both: both[0],
    ),
    Control(
        "right-variance-only",
        r"Takes $V$ from $\mathbb{E}[E^\top E]$ alone.",
        choose_variance=lambda both: both[1],
    ),
)


def trace_sides(
    law: Law, steps: Sequence[float], exponent: float = 1, choose_variance: VarianceRule = max
) -> tuple[Any, Any]:
    *_, moment = laws.second_moments(law, steps)
    q = choose_variance(law.variances) * sum(mpmath.mpf(step) ** 2 for step in steps)
    return np.trace(moment), mpmath.exp(exponent * q) * population_spectrum(
        eigenvalues(law.mean), steps
    ).sum()


def majorization_sides(
    law: Law,
    steps: Sequence[float],
    choose_variance: VarianceRule = max,
    summed: Callable[[Array], Array] = np.cumsum,
) -> Iterator[tuple[int, int, Any, Any]]:
    """The step s, the number k of eigenvalues, and both sides of the induction hypothesis."""
    variance, spectrum = choose_variance(law.variances), eigenvalues(law.mean)
    inflation = 1
    for s, moment in enumerate(laws.second_moments(law, steps), start=1):
        inflation *= 1 + variance * steps[s - 1] * steps[s - 1]
        lefts, rights = (
            summed(eigenvalues(moment)),
            summed(population_spectrum(spectrum, steps[:s])) * inflation,
        )
        yield from ((s, k + 1, lefts[k], rights[k]) for k in range(law.dimension))


@claim.check(
    "trace-bound",
    Evidence.EXACT,
    Control("smaller-exponent", "Shrinks the exponent by a tenth of a percent.", exponent=0.999),
    *ONE_VARIANCE,
)
def trace_bound(context: Context, **near_miss: Any) -> Iterator[Case]:
    r"""The bound, with $\mathbb{E}[BB^\top]$ from its exact recurrence: at 50 digits on finite laws, and in
    floats on Gaussian, heavy-tailed and rank-one ones. Noise that is a multiple of $I$ nearly attains it."""
    scalar_noise = laws.signed_noise(np.eye(2), [100 * np.eye(2)]).precise()
    lengths = (1, 10, 100, context.pick(quick=300, full=1000))
    sides = [trace_sides(scalar_noise, [1e-4] * t, **near_miss) for t in lengths]
    for t, (left, right) in zip(lengths, sides, strict=True):
        yield at_most(left, right, law="Σ = I, noise ±100·I", step=1e-4, t=t)

    precise_laws = {name: law.precise() for name, law in finite_laws(context.rng).items()}
    for name, law in {**precise_laws, **continuous_laws(context.rng)}.items():
        for schedule, steps in SCHEDULES.items():
            yield at_most(*trace_sides(law, steps, **near_miss), law=name, steps=schedule)

    law, times = laws.one_sided_noise(unit_matrix(3, 1, 1), 20), range(1, 21)
    measured, bound = zip(*(trace_sides(law, [0.1] * t) for t in times), strict=True)
    context.plot(
        "One-sided noise with V = 20 and η = 0.1",
        Series("bound", times, bound, style="line"),
        Series("exact expected trace", times, measured, style="points"),
        x_label="step t",
        y_label="trace",
        log="y",
    )


@claim.check(
    "trace-bound-searched",
    Evidence.SEARCH,
    Control("half-exponent", r"Has $e^{q/2}$ for $e^q$, where $q = V \sum \eta_s^2$.", exponent=0.5),
)
def trace_bound_searched(context: Context, **near_miss: Any) -> Iterator[Case]:
    r"""A search over spectra, nonsymmetric noise and step sizes. $\mathrm{Tr}(CC^\top)$ is taken off both sides,
    or every law with little noise would look tight and draw the search away."""

    def excesses(law: Law, steps: Sequence[float]) -> tuple[Any, Any]:
        noiseless = population_spectrum(eigenvalues(law.mean), steps).sum()
        left, right = trace_sides(law, steps, **near_miss)
        return left - noiseless, right - noiseless

    def judge(run: SignedRun) -> Case:
        if not run.directions.any():
            return vacuous("Model 1 needs V > 0")
        return at_most(
            *excesses(run.law, run.steps),
            precise=lambda: excesses(run.law.precise(), run.steps),
            **run.instance,
        )

    yield explore(context, signed_runs(), judge, examples=context.pick(quick=150, full=1500))


def sampled_energies(rng: np.random.Generator, name: str, trials: int, reuse: bool) -> tuple[Law, Array]:
    """One law, and ‖Bg‖² from independent runs of the library; g has random signs, so the mean is E Tr BBᵀ."""
    law, steps = SAMPLED_LAWS[name], SAMPLED_STEPS
    energies = np.empty(trials)
    for trial in range(trials):
        updates = list(law.sample(1, rng)) * len(steps) if reuse else list(law.stream(len(steps), rng))
        energies[trial] = np.sum(
            library_product(updates, steps, rng.choice([-1, 1], (law.dimension, 1))) ** 2
        )
    return law, energies


SAMPLED_STEPS = [0.25, 0.2, 0.15, 0.1]
SAMPLED_LAWS = {
    "Gaussian noise": laws.GaussianNoise(np.diag([2, 2, 1.5]), 5),
    "nonsymmetric finite noise": laws.signed_noise(
        np.diag([0.5, 0.4]), np.array([[[0, 2], [-1, 1]], [[1.5, 0], [1, -1]]])
    ),
    "Gaussian rank-one": laws.RankOne(np.diag([0.5, 0.4, 0.3])),
}


@claim.check(
    "monte-carlo",
    Evidence.STATISTICAL,
    Control("one-sample-reused", "Feeds the same draw to every step, against independence.", reuse=True),
)
def monte_carlo(context: Context, reuse: bool = False) -> Iterator[Case]:
    """The mean energy of the products that `gapfree.oja` itself computes lies within 20% (quick) or 6% (full) of
    the recurrence that the other checks rely on."""
    trials, margin = context.pick(quick=(2000, 0.2), full=(20_000, 0.06))
    for name in SAMPLED_LAWS:
        law, energies = context.once(sampled_energies, name, trials, reuse)
        expected, _ = trace_sides(law, SAMPLED_STEPS)
        estimate = statistical.mean(energies / expected, context.level(len(SAMPLED_LAWS)))
        yield statistical.within(estimate, 1 - margin, 1 + margin, law=name, trials=trials)


@claim.check(
    "recurrence",
    Evidence.EXACT,
    Control("reversed-product", "Multiplies the factors in the opposite order.", order=-1),
    role="step",
)
def recurrence(context: Context, order: int = 1) -> Iterator[Case]:
    r"""The one-step expansion of $\mathbb{E}[B_s B_s^\top]$ into a drift and a noise term, against a sum over every
    sequence of three atoms; and the products of `gapfree.oja` against the same factors multiplied out."""
    steps = [0.7, 0.2, 1.5]
    for name, law in finite_laws(context.rng).items():
        precise = law.precise()
        paths = np.array(list(product(range(len(law.atoms)), repeat=len(steps))))
        products = written_out_product(list(precise.atoms[paths.T]), steps[::order])
        chances = precise.probabilities[paths].prod(axis=1)
        *_, moment = laws.second_moments(precise, steps)
        yield equal(moment, np.tensordot(chances, products @ products.transpose(0, 2, 1), axes=1), law=name)
        updates = list(law.sample(len(steps), context.rng))
        yield equal(
            library_product(updates, steps, np.eye(law.dimension)),
            written_out_product(updates, steps),
            law=name,
        )


@claim.check(
    "majorization",
    Evidence.EXACT,
    Control(
        "eigenvalue-by-eigenvalue", "Compares each eigenvalue, not their prefix sums.", summed=np.asarray
    ),
    *ONE_VARIANCE,
    role="step",
)
def majorization(context: Context, **near_miss: Any) -> Iterator[Case]:
    r"""The induction hypothesis at every step $s$ and for every $k$: the $k$ largest eigenvalues of
    $\mathbb{E}[B_s B_s^\top]$ sum to at most $\prod_r (1 + V\eta_r^2)$ times those of $C_s C_s^\top$."""
    for name, law in finite_laws(context.rng).items():
        for schedule, steps in SCHEDULES.items():
            for s, k, left, right in majorization_sides(
                law.precise(), steps[: context.pick(quick=8, full=20)], **near_miss
            ):
                yield at_most(left, right, law=name, steps=schedule, s=s, k=k)


@claim.check(
    "majorization-searched",
    Evidence.SEARCH,
    Control(
        "eigenvalue-by-eigenvalue", "Compares each eigenvalue, not their prefix sums.", summed=np.asarray
    ),
    role="step",
)
def majorization_searched(context: Context, **near_miss: Any) -> Iterator[Case]:
    """A search for a law, a step and a $k$ at which the induction hypothesis fails."""

    def tightest(law: Law, steps: Sequence[float]) -> tuple[Any, Any]:
        sides = [(left, right) for _, _, left, right in majorization_sides(law, steps, **near_miss)]
        return max(sides, key=lambda pair: pair[0] / pair[1])

    def judge(point: Array) -> Case:
        spectrum, steps, noise = np.split(point, [3, 7])
        run = SignedRun(spectrum, noise.reshape(2, 3, 3), steps.tolist())
        return at_most(
            *tightest(run.law, run.steps),
            precise=lambda: tightest(run.law.precise(), run.steps),
            **run.instance,
        )

    # Steps stay away from 0, where both sides tend to k and would draw the search.
    bounds = [(1, 4), (0, 4), (0, 1), *[(0.2, 2)] * 4, *[(-1, 1)] * 18]
    yield maximise(context, bounds, judge, evaluations=context.pick(quick=600, full=5000))


def tightest_prefix(lefts: Array, rights: Array) -> tuple[Any, Any]:
    """The prefix sums with the largest ratio. Adding 1 to both keeps rounding from deciding 0 against 0."""
    return max(
        zip(1 + np.cumsum(lefts), 1 + np.cumsum(rights), strict=True), key=lambda pair: pair[0] / pair[1]
    )


@claim.check(
    "ky-fan-drift",
    Evidence.SEARCH,
    Control("opposite-order", "Pairs the largest eigenvalues of $C$ with the smallest of $H$.", order=-1),
    role="step",
)
def ky_fan_drift(context: Context, order: int = 1) -> Iterator[Case]:
    r"""For $C, H \succeq 0$ and every $k$:
    $\sum_{j \le k} \lambda_j(CHC) \le \sum_{j \le k} \lambda_j(C)^2 \lambda_j(H)$."""

    def sides(roots: Array) -> tuple[Any, Any]:
        drift, moment = roots @ roots.transpose(0, 2, 1)
        bound = eigenvalues(drift) ** 2 * eigenvalues(moment)[::order]
        return tightest_prefix(eigenvalues(drift @ moment @ drift), bound)

    def judge(roots: Array) -> Case:
        return at_most(*sides(roots), precise=lambda: sides(to_mpmath(roots)), square_roots=roots)

    yield explore(
        context, quarter_integers((2, 3, 3), -2, 2), judge, examples=context.pick(quick=100, full=1500)
    )


@claim.check("ky-fan-noise", Evidence.SEARCH, *ONE_VARIANCE, role="step")
def ky_fan_noise(context: Context, choose_variance: VarianceRule = max) -> Iterator[Case]:
    r"""For $H \succeq 0$, noise $E$ of variance $V$ and every $k$:
    $\sum_{j \le k} \lambda_j(\mathbb{E}[EHE^\top]) \le V \sum_{j \le k} \lambda_j(H)$."""

    def sides(law: FiniteLaw, root: Array) -> tuple[Any, Any]:
        moment = root @ root.T
        return tightest_prefix(
            eigenvalues(law.spread(moment)), eigenvalues(moment) * choose_variance(law.variances)
        )

    def judge(point: Array) -> Case:
        root, *noise = point.reshape(3, 3, 3)
        law = laws.signed_noise(np.eye(3), noise)
        return at_most(
            *sides(law, root), precise=lambda: sides(law.precise(), to_mpmath(root)), root=root, noise=noise
        )

    yield maximise(context, [(-2, 2)] * 27, judge, evaluations=context.pick(quick=1200, full=6000))


@claim.check(
    "scalar-steps",
    Evidence.SYMBOLIC,
    Control("negative-eigenvalue", r"Lets an eigenvalue of $\Sigma$ be negative.", eigenvalue_sign=-1),
    Control("slower-exponential", r"Has $e^{0.99x}$ for $e^x$.", rate=sympy.Rational(99, 100)),
    role="step",
)
def scalar_steps(context: Context, eigenvalue_sign: int = 1, rate: Any = 1) -> Iterator[Case]:
    r"""$(1 + \eta\lambda)^2 + V\eta^2 \le (1 + V\eta^2)(1 + \eta\lambda)^2$ for $\lambda \ge 0$,
    and $1 + x \le e^x$."""
    step, size, variance, x = sympy.symbols("eta lambda V x", nonnegative=True)
    growth = (1 + step * eigenvalue_sign * size) ** 2
    yield inequality(growth + variance * step**2, (1 + variance * step**2) * growth)
    yield inequality(1 + x, sympy.exp(rate * x), along=x)
