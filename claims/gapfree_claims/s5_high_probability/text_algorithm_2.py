"""Algorithm 2: the library's version does what the pseudocode says."""

import sys
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import mpmath
import numpy as np

import gapfree
from claimkit import (
    Case,
    Claim,
    Constants,
    Context,
    Control,
    Evidence,
    Repair,
    Verdict,
    at_most,
    below,
    equal,
)
from gapfree import laws, theory
from gapfree.simulation import to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.findings import RESCALE_THE_SKETCHES
from gapfree_claims._support.instances import continuous_laws
from gapfree_claims.s5_high_probability._pseudocode import (
    distances,
    largest_difference,
    top_left_singular_vector,
    unit,
    unscaled_sketches,
)

claim = Claim(
    id="text-algorithm-2",
    name="Algorithm 2",
    label="alg:boosted_sketch_oja",
    title="Algorithm 2 as printed",
    statement=r"""
        All $R$ runs start from one Gaussian $d \times R$ matrix $G$ and take the updates in turn; an unfinished
        round is dropped. Runs whose normalised sketches lie within $<<neighbour_radii>>\tau$ are neighbours. The output
        is the top left singular vector of a sketch with at least $R/<<quorum_divisor>>$ neighbours, or of the first if
        there is none. `gapfree.boosted_sketch_oja` computes this.
    """,
    constants=Constants(neighbour_radii=2, quorum_divisor=2),
    blind_spots="""
        The pseudocode allows a step size for each update. The library takes one for each round, which is all that
        Lemma 8 and Theorem 3 use.
    """,
)
ALGORITHM_2 = claim.constants

STEPS = theory.HarmonicSteps(3, 1)  # on both sides of 1, where the library rescales differently


@claim.check(
    "matches-pseudocode",
    Evidence.EXACT,
    Control("one-radius", r"Has $\tau$ for $<<neighbour_radii>>\tau$.", reach=1),
    Control("strict-majority", "Asks for more than $R/<<quorum_divisor>>$ neighbours.", surplus=0.5),
    Control("last-run-as-fallback", "Falls back to run $R$.", fallback=-1),
    Control("consecutive-blocks", "Gives each run a consecutive block of the stream.", in_turn=False),
    Control("late-steps", "Takes each step size one round late.", delay=1),
    tightness=False,
)
def matches_pseudocode(
    context: Context,
    reach: int = ALGORITHM_2.neighbour_radii,
    surplus: float = 0,
    fallback: int = 0,
    in_turn: bool = True,
    delay: int = 0,
) -> Iterator[Case]:
    """The library against a line-by-line transcription at 50 digits, with a radius between every two successive
    distances of the sketches, so that every pattern of neighbours occurs. The library draws $G$ itself. Output,
    cluster size and fallback must all agree, on streams with and without an unfinished round."""
    sizes = [(4, 16), (5, 19), (6, 25), (2, 7), (1, 3)]
    for (name, law), (runs, n) in product(continuous_laws(context.rng).items(), sizes):
        updates, seed = list(law.sample(n, context.rng)), int(context.rng.integers(2**32))
        start = np.random.default_rng(seed).standard_normal((law.dimension, runs))
        sketches = unscaled_sketches(
            list(to_mpmath(np.array(updates))), lambda j: STEPS(j - delay), to_mpmath(start), in_turn=in_turn
        )
        apart = distances(sketches).astype(float)
        outputs = [top_left_singular_vector(sketch).astype(float) for sketch in sketches]
        for nearer, further in pairwise([*np.unique(apart), 2.5]):
            radius = (nearer + further) / 4
            neighbours = (apart <= reach * radius).sum(axis=1)
            central = [r for r in range(runs) if neighbours[r] >= runs / ALGORITHM_2.quorum_divisor + surplus]
            result = gapfree.boosted_sketch_oja(iter(updates), STEPS, runs=runs, radius=radius, rng=seed)
            instance: dict[str, Any] = {"law": name, "R": runs, "n": n, "radius": radius}
            allowed = central or [fallback]
            differences = [largest_difference(result.vector, outputs[r]) for r in allowed]
            yield below(np.min(differences), 1e-9, compared="the output", **instance)
            yield equal(
                [result.neighbours, int(result.clustered)],
                [neighbours[allowed[np.argmin(differences)]], int(bool(central))],
                compared="the cluster",
                **instance,
            )


def long_plan() -> theory.BoostedPlan:
    return theory.theorem_3(dimension=2, variance=1e-10, gamma=0.01, max_error=0.5, failure_probability=0.3)


def long_run(rng: np.random.Generator) -> tuple[list[Array], Array, Array]:
    """One run's updates under `long_plan`, a column of G, and the output at 50 digits."""
    plan = long_plan()
    updates = laws.GaussianNoise(np.diag([1, 0.9999]), 1e-10).sample(plan.samples // plan.runs, rng)
    start = rng.standard_normal((2, 1))
    (sketch,) = unscaled_sketches(list(to_mpmath(updates)), plan.step_sizes, to_mpmath(start))
    return list(updates), start, unit(sketch)[:, 0].astype(float)


@claim.check(
    "unscaled-in-floats",
    Evidence.EXACT,
    Repair("rescaled", "The library, which rescales $Y_r$ after each step.", rescaled=True),
    role="aside",
    expect=Verdict.REFUTED,
    finding=RESCALE_THE_SKETCHES,
    tightness=False,
)
def unscaled_in_floats(context: Context, rescaled: bool = False) -> Iterator[Case]:
    r"""One run of the pseudocode in float64 gives the direction that it gives at 50 digits, under Theorem 3's plan
    for $\gamma = 0.01$. A second route needs no run: the growth $\prod_j (1 + \eta_j\lambda_1)$, at 50
    digits, must fit in a float."""
    plan = long_plan()
    rounds = plan.samples // plan.runs
    growths = 1 + to_mpmath(plan.step_sizes.first(rounds))
    between_rescalings = growths.max() if rescaled else growths.prod()
    yield at_most(between_rescalings, mpmath.mpf(sys.float_info.max), fact="the growth fits in float64")
    context.note(f"Over {rounds} rounds the sketch grows by a factor of {mpmath.nstr(growths.prod(), 3)}.")

    updates, start, expected = context.once(long_run)
    if rescaled:
        vector = gapfree.boosted_sketch_oja(
            updates, plan.step_sizes, runs=1, radius=plan.radius, rng=0, start=start
        ).vector
    else:
        with np.errstate(over="ignore", invalid="ignore"):
            vector = unit(unscaled_sketches(updates, plan.step_sizes, start)[0])[:, 0]
    difference = largest_difference(vector, expected) if np.isfinite(vector).all() else np.inf
    yield below(difference, 1e-9, fact="float64 gives the true direction", rounds=rounds)
