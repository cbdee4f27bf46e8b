"""Extension: what the algorithms and the measures of error do where the paper leaves a choice."""

import math
import warnings
from collections.abc import Iterator
from fractions import Fraction
from statistics import median
from typing import Any

import numpy as np

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, equal
from gapfree import simulation
from gapfree.typing import Array
from gapfree_claims.s5_high_probability.text_algorithm_2 import ALGORITHM_2

claim = Claim(
    id="extension-conventions",
    name="The library's conventions",
    title="Ties, edge cases and reported fields are as documented",
    statement=r"""
        A distance of exactly $<<text-algorithm-2.neighbour_radii>>\tau$ makes neighbours, exactly
        $R/<<text-algorithm-2.quorum_divisor>>$ runs make a cluster, and among equals the first is taken. The reported
        counts are true. An eigenvalue on Definition 1's threshold is not below it.
    """,
    depends_on=["text-algorithm-2", "text-algorithm-3", "text-analyze-gauss", "corollary-1"],
    blind_spots="Small instances, built so that the answer can be read off.",
)


def same_line(found: Array, expected: Any, **instance: Any) -> Case:
    unit = np.asarray(expected) / np.linalg.norm(expected)
    return equal(np.outer(found, found), np.outer(unit, unit), **instance)


@claim.check(
    "aggregation",
    Evidence.EXACT,
    Control(
        "strict", r"Leaves out a distance of $<<text-algorithm-2.neighbour_radii>>\tau$.", reach=1 - 1e-12
    ),
)
def aggregation(context: Context, reach: float = 1) -> Iterator[Case]:
    r"""On sketches along the axes, which lie $0$, $\sqrt2$ or $2$ apart: the run chosen, whether it clustered, and its
    neighbours. A zero sketch stands for the first axis."""
    x, y, z = (np.outer(axis, [1.0, 0]) for axis in np.eye(3))
    cases = {
        "exactly 2τ apart": ([y, -y, -y], 2 / ALGORITHM_2.neighbour_radii, y, True, 3),
        "exactly half": ([x, y, 3 * y, z], 0.1, y, True, 2),
        "just under half": ([z, y, y, x, -x], 0.1, z, False, 1),
        "two clusters": ([z, y, y, z], 0.1, z, True, 2),
        "a zero sketch": ([y, 0 * x, x], 0.1, x, True, 2),
        "one run": ([y], 0.1, y, True, 1),
    }
    for name, (sketches, radius, chosen, clustered, neighbours) in cases.items():
        result = simulation.aggregate(sketches, reach * radius, rounds=7)
        yield same_line(result.vector, chosen[:, 0], case=name)
        reported = [int(result.clustered), result.neighbours, result.rounds, result.unused]
        yield equal(reported, [int(clustered), neighbours, 7, 0], case=name)
    yield equal(gapfree.SketchResult(x[:, 0], True, 1, 1).unused, 0, case="by default")


@claim.check(
    "rounds", Evidence.EXACT, Control("short-round", "Counts a round that lacks an update.", lacking=1)
)
def rounds(context: Context, lacking: int = 0) -> Iterator[Case]:
    """Algorithm 2 reports its full rounds and the updates left over, and warns just when no round is full.
    Algorithm 3 takes one round for each step, or as many as it is told."""
    for n in range(1, 8):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = gapfree.boosted_sketch_oja([np.eye(2)] * n, [1, 1], runs=3, radius=1, rng=context.rng)
        yield equal([result.rounds, result.unused, len(caught)], [(n + lacking) // 3, n % 3, int(n < 3)], n=n)
    inputs: dict[str, Any] = {"runs": 2, "norm_clip": 1, "projection_clip": 1, "radius": 1, "noise_scale": 1}
    for told, taken in ((None, 3), (2, 2)):
        result = gapfree.private_sketch_oja(np.eye(2), [1, 1, 1], rounds=told, rng=context.rng, **inputs)
        yield equal([result.rounds, result.unused], [taken, 0], told=told)


@claim.check("numerical-rank", Evidence.EXACT, Control("one-ulp", "Cuts at one machine epsilon.", epsilons=1))
def numerical_rank(context: Context, epsilons: int = 4) -> Iterator[Case]:
    r"""Algorithm 3 asks about one direction for each singular value of a $4 \times 3$ sketch that exceeds four
    machine epsilons of the largest."""
    asked: list[int] = []

    def query(bases: Any) -> Any:
        asked.append(bases[0].shape[1])
        return bases

    for small in (0, 2, 3.9, 4.1, 1e6):
        start = np.eye(4, 3) * [1, 0.75, small * np.finfo(float).eps]
        simulation.sketch_oja_on_query(query, 4, [1], runs=3, radius=1, noise_scale=0, rng=0, start=start)
        yield equal(asked[-1], 3 if small > epsilons else 2, smallest=small)


@claim.check(
    "large-steps", Evidence.EXACT, Control("smaller", "Takes 99.9% of each step.", share=Fraction(999, 1000))
)
def large_steps(context: Context, share: Fraction = Fraction(1)) -> Iterator[Case]:
    """Algorithm 1 agrees with exact arithmetic, sign included, from the smallest steps to the largest."""
    update, start = np.array([[4, -7], [2, 9]]), np.array([3, 1])
    for step in (5e-324, 0.3, 1, 1.5, 40, 1.7e308):
        exact = start + update.dot(start).astype(object) * (share * Fraction(step))
        expected = (exact / max(abs(exact))).astype(float)
        found = gapfree.oja([update], [step], rng=0, start=start)
        yield equal(found, expected / math.hypot(*expected), step=step)


@claim.check("holdout", Evidence.EXACT, Control("mean", "Takes one mean of all the updates.", batch_size=15))
def holdout(context: Context, batch_size: int = 3) -> Iterator[Case]:
    """The holdout returns the candidate with the largest median of five means of consecutive updates, the first if
    several tie, and leaves the rest of the stream unread."""
    candidates = np.array([[2, 0], [0, -1], [3, 4], [1, -1]])
    for _ in range(40):
        updates = context.rng.standard_normal((17, 2, 2))
        batches = updates[:15].reshape(-1, batch_size, 2, 2).mean(axis=1)
        best = max(candidates, key=lambda w: median(w @ batch @ w for batch in batches) / (w @ w))
        stream = iter(updates)
        yield equal(
            gapfree.select_by_holdout(candidates, stream, batches=5, batch_size=3), best / math.hypot(*best)
        )
        yield equal(len(list(stream)), 2)
    yield same_line(gapfree.select_by_holdout(candidates[:2], [np.eye(2)], batches=1, batch_size=1), [1, 0])


@claim.check("analyze-gauss", Evidence.EXACT, Control("less-noise", "Has 99.9% of the noise.", share=0.999))
def analyze_gauss(context: Context, share: float = 1) -> Iterator[Case]:
    r"""In any dimension, the noisy matrix is the clipped rows' second moment plus $\sigma$ times the generator's
    normal draws, laid row by row on and above the diagonal and mirrored."""
    for d in (1, 3, 300):
        rows, seed = context.rng.standard_normal((6, d)), int(context.rng.integers(2**32))
        clipped = [row * min(1, math.sqrt(d / (row @ row))) for row in rows]
        noise = np.zeros((d, d))
        noise[np.triu_indices(d)] = (
            share * 0.7 * np.random.default_rng(seed).standard_normal(d * (d + 1) // 2)
        )
        expected = sum(np.outer(row, row) for row in clipped) / 6 + noise + np.triu(noise, 1).T
        found = simulation.analyze_gauss_matrix(rows, norm_clip=d, noise_scale=0.7, rng=seed)
        yield equal(np.abs(found - expected).max() + 1, 1.0, d=d)


@claim.check(
    "errors", Evidence.EXACT, Control("on-the-threshold", "Counts the threshold as below itself.", margin=-1)
)
def errors(context: Context, margin: int = 24) -> Iterator[Case]:
    r"""Definitions 1 and 2 and the distance up to sign, at three scales. An eigenvalue counts as below the threshold
    once it is $8d$ machine epsilons of $\lambda_1$ under it, which is more than a solver's rounding."""
    w, eps = np.array([1, -2, 3]), np.finfo(float).eps
    for top in (2.0**-20, 1, 2.0**20):
        for under in (0, 23, 24, 25, 1e6):
            covariance = top * np.diag([1, 3 / 4 - under * eps, 1 / 4])
            low_mass = (9 + 4 * (under > margin)) / 14
            yield equal(gapfree.cpca_error(w, covariance, 1 / 4), low_mass, top=top, epsilons_under=under)
        yield equal(gapfree.epca_error(w, covariance), 1 - w @ covariance @ w / (14 * top), top=top)
        for sign in (1, -1):
            yield equal(
                gapfree.sign_distance([top, 0], [3 * sign, 4]), math.hypot(0.4, 0.8), top=top, sign=sign
            )
