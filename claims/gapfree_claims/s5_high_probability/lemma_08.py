"""Lemma 8: the aggregated sketch is a cPCA with high probability."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, at_most, holds, statistical
from claimkit.certified import certify
from claimkit.search import maximise
from claimkit.symbolic import identity, inequality
from gapfree.laws import Law
from gapfree.simulation import aggregate, sketch_trial, to_mpmath
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._instances import DIMENSION, TOP_EIGENVALUES, cpca_errors, tied_law
from gapfree_claims.s5_high_probability._pseudocode import top_left_singular_vector

claim = Claim(
    id="lemma-8",
    label="lem:oja_aggregation",
    title="Aggregating the sketches",
    statement=r"""
        Under Model 1, run Algorithm 2 with $R$ runs of $T$ steps, common step sizes $\eta_t \le 1/\lambda_1$ and a
        radius $0 < \tau < 1/(4\sqrt{R})$. If
        $$V \sum_{t \le T} \eta_t^2 \le \frac{\tau^2}{128} \quad\text{and}\quad
        4d \exp\left(-\gamma\lambda_1 \sum_{t \le T} \eta_t\right) \le \tau^2,$$
        then the output is a $(\gamma, 16R\tau^2)$-cPCA with probability at least $1 - 4e^{-R/72}$.
    """,
    depends_on=["lemma-7"],
    blind_spots="""
        Below $R = 100$ the lemma says nothing. Within its hypotheses the error is so far below the bound that the
        end-to-end check sees only gross faults; the steps are where a wrong constant would show.
    """,
)

RUNS, GAMMA, MAX_ERROR = 150, 0.9, 1e-6
RADIUS = math.sqrt(MAX_ERROR / (16 * RUNS))
ROUNDS = math.ceil(math.log(4 * DIMENSION / RADIUS**2) / GAMMA)


def on_the_boundary(noise: str, louder: float = 1) -> tuple[Law, Array]:
    """The longest steps, the fewest rounds and the most noise that the hypotheses allow."""
    law = tied_law(noise, louder * RADIUS**2 / (128 * ROUNDS), GAMMA)
    return law, np.full(ROUNDS, 1 / TOP_EIGENVALUES[noise])


def sampled_errors(rng: np.random.Generator, noise: str, trials: int, louder: float, rounds: int) -> Array:
    law, steps = on_the_boundary(noise, louder)
    return cpca_errors(
        lambda: sketch_trial(law, steps[:rounds], RUNS, RADIUS, rng).vector, law, GAMMA, trials
    )


@claim.check(
    "failure-rate",
    Evidence.STATISTICAL,
    Control("no-bias-hypothesis", "Stops after two rounds.", rounds=2),
    Control(
        "no-variance-hypothesis", "Takes $V$ larger by $10^{11}$, which is more than the slack.", louder=1e11
    ),
)
def failure_rate(context: Context, louder: float = 1, rounds: int = ROUNDS) -> Iterator[Case]:
    r"""The lemma at $R = 150$ and $16R\tau^2 = 10^{-6}$, with every hypothesis at its limit, on tied spectra with
    Gaussian, heavy-tailed, one-sided and spiky noise."""
    trials, rows = context.pick(quick=32, full=200), []
    for noise in TOP_EIGENVALUES:
        errors = context.once(sampled_errors, noise, trials, louder, rounds) / MAX_ERROR
        rows.append({"noise": noise, "largest error / bound": errors.max()})
        estimate = statistical.rate(errors > 1, context.level(len(TOP_EIGENVALUES)))
        yield statistical.at_most(estimate, 4 * math.exp(-RUNS / 72), noise=noise, R=RUNS, T=ROUNDS)
    context.table("Slack in the error", rows)


@claim.check(
    "runs-cluster",
    Evidence.EXACT,
    Control("smaller-radius", "Runs with a hundredth of the radius.", shrink=0.01),
    role="step",
)
def runs_cluster(context: Context, shrink: float = 1) -> Iterator[Case]:
    r"""On one stream for each law, `gapfree.boosted_sketch_oja` itself picks a run with at least $2R/3$ neighbours
    and meets the error bound. Runs that did not share $G$ would still meet the bound, but would not cluster."""
    for noise in TOP_EIGENVALUES:
        law, steps = on_the_boundary(noise)
        result = gapfree.boosted_sketch_oja(
            law.stream(RUNS * ROUNDS, context.rng), steps, runs=RUNS, radius=shrink * RADIUS, rng=context.rng
        )
        yield at_most(Fraction(2 * RUNS, 3), result.neighbours, noise=noise)
        error = gapfree.cpca_error(result.vector, law.mean, GAMMA)
        yield holds(error <= MAX_ERROR, "the error is at most 16Rτ²", noise=noise)


@claim.check(
    "binomial-tail",
    Evidence.EXACT,
    Control("thirty-six", "Has $e^{-R/36}$.", denominator=36),
    Control("fifty-two", "Has $e^{-R/52}$.", denominator=52),
    role="step",
)
def binomial_tail(context: Context, denominator: int = 72) -> Iterator[Case]:
    """Of $R$ runs, each good with probability 3/4, fewer than $2R/3$ are good with probability at most $e^{-R/72}$."""
    for runs in (*range(1, context.pick(quick=60, full=400)), 500, 2000):
        ways = sum(math.comb(runs, good) * 3**good for good in range(runs) if 3 * good < 2 * runs)
        yield at_most(mpmath.mpf(ways) / 4**runs, mpmath.exp(-mpmath.mpf(runs) / denominator), R=runs)


@claim.check(
    "chernoff-exponent",
    Evidence.CERTIFIED,
    Control("fifty-seven", "Has 57 for 72.", denominator=57),
    role="step",
)
def chernoff_exponent(context: Context, denominator: int = 72) -> Iterator[Case]:
    r"""The same for every $R$: Chernoff's exponent $\mathrm{KL}(2/3 \,\|\, p)$ is at least 1/72 for $p \ge 3/4$. A
    larger $p$ than those certified only makes good runs more likely."""

    def sides(p: arb) -> tuple[arb, arb]:
        share = arb(2) / 3
        return arb(1) / denominator, share * (share / p).log() + (1 - share) * ((1 - share) / (1 - p)).log()

    yield certify(sides, p=(Fraction(3, 4), Fraction(99, 100)))


@claim.check(
    "within-three-radii",
    Evidence.SEARCH,
    Control("smaller-distance", r"Has $2.9\tau$ for $3\tau$.", radii=2.9),
    Control("good-minority", "Has only a third of the runs near the centre.", good=2),
    role="step",
)
def within_three_radii(context: Context, radii: float = 3, good: int = 4) -> Iterator[Case]:
    r"""When four of six sketches lie within $\tau$ of a centre, the library picks one within $3\tau$ of it, wherever
    the others are. The sketches are unit vectors of a plane, so the output shows which was picked."""
    radius = 0.02

    def judge(offsets: Array) -> Case:
        angles = radius * offsets
        vectors = np.column_stack([np.cos(angles), np.sin(angles)])
        output = aggregate(list(vectors[:, :, None]), radius, rounds=1).vector
        angle = mpmath.atan(mpmath.mpf(output[1]) / output[0])
        return at_most(2 * abs(mpmath.sin(angle / 2)), mpmath.mpf(radii) * radius, angles_over_radius=offsets)

    for outlier in (2.999, 3.1, 10):
        yield judge(np.array([outlier] * (6 - good) + [1] * good))
    region = [(-6, 6)] * (6 - good) + [(-1, 1)] * good
    yield maximise(context, region, judge, evaluations=context.pick(quick=300, full=3000))


@claim.check(
    "singular-vector",
    Evidence.SEARCH,
    Control("smaller-factor", "Has $0.99R$ for $R$.", share=0.99),
    role="step",
)
def singular_vector(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The library's output $w$ for a sketch $Z$ of unit norm has $\|Pw\|^2 \le R\|PZ\|_F^2$. Nearly equal singular
    values attain this."""
    columns = 3

    def judge(entries: Array) -> Case:
        sketch = entries.reshape(-1, columns)

        def sides(vector: Array, sketch: Array) -> tuple[Any, Any]:
            return vector[-1] ** 2, share * columns * (sketch[-1] ** 2).sum() / (sketch**2).sum()

        return at_most(
            *sides(aggregate([sketch], 1, rounds=1).vector, sketch),
            precise=lambda: sides(top_left_singular_vector(to_mpmath(sketch)), to_mpmath(sketch)),
            sketch=sketch,
        )

    yield judge(np.diag([1, 1, 1.001]))
    yield maximise(context, [(-1, 1)] * 4 * columns, judge, evaluations=context.pick(quick=300, full=3000))


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("more-variance", r"Allows $q \le \tau^2/127$.", divisor=127),
    Control("smaller-cluster", "Takes a third of the runs for a cluster.", cluster=sympy.Rational(1, 3)),
    role="step",
)
def constants(context: Context, divisor: int = 128, cluster: Any = sympy.S.Half) -> Iterator[Case]:
    r"""Lemma 7 applies and its radius is at most $\tau$; Hoeffding's exponent is $R/72$; a cluster and the good runs
    have a member in common; the failure probabilities add up; and the distances give $16R\tau^2 < 1$."""
    runs, spare = 1 + sympy.Symbol("r", nonnegative=True), sympy.Symbol("s", nonnegative=True)
    radius = 1 / (4 * sympy.sqrt(runs) * (1 + spare))
    q, good = radius**2 / divisor, sympy.Rational(2, 3)
    yield inequality(q, sympy.Rational(1, 128))
    yield inequality((8 * sympy.sqrt(2 * q)) ** 2, radius**2)
    yield identity(2 * runs * (sympy.Rational(3, 4) - good) ** 2, runs / 72)
    yield inequality(1, sympy.ceiling(good + cluster - 1))  # the shares sum to more than 1
    # With y = exp(−R/144), which lies in (0, 1), both terms are powers of y.
    y = 1 / (1 + spare)
    yield inequality(3 * y ** (144 // 16) + y ** (144 // 72), 4 * y ** (144 // 72))
    low_mass = radius + (2 * radius + radius)
    yield identity(runs * low_mass**2, 16 * runs * radius**2)
    yield inequality(runs * low_mass**2, 1)
