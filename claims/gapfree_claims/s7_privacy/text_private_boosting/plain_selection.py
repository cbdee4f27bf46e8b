"""Corollary 1's own selection is not private, by two routes."""

import math
from collections.abc import Iterator

import mpmath
import numpy as np

import gapfree
from claimkit import Case, Context, Control, Evidence, Finding, Repair, Verdict, at_most, statistical
from gapfree import theory
from gapfree.simulation import selection_log_probabilities
from gapfree.typing import Array
from gapfree_claims.s7_privacy._utility import DELTA
from gapfree_claims.s7_privacy.text_private_boosting import claim
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6

EPSILON = 1.0
AXES = np.eye(2)
# The batch means are those of a long isotropic pair, of zeros, and of the secret row, so the last is the median.
OTHER_ROWS = np.vstack([AXES, np.zeros((3, 2))])


def holdout(axis: int) -> Array:
    """Two neighbours, with no row longer than 1: clipping alone would not help."""
    return np.vstack([OTHER_ROWS, 0.9 * AXES[axis]])


def as_in_corollary_1(candidates: Array, X: Array) -> Array:
    return gapfree.select_by_holdout(candidates, (np.outer(x, x) for x in X), batches=3, batch_size=2)


@claim.check(
    "plain-selection-on-neighbours",
    Evidence.EXACT,
    Repair("private-selection", "Chooses with `gapfree.select_privately`.", private=True),
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "implementation",
        "To boost Theorem 6 as Corollary 1 does, the choice among candidates must be private too",
        r"""Corollary 1 picks the best candidate on the holdout rows with no noise, so one holdout row can decide the
        output. Taken over unchanged, it is not $(\varepsilon, \delta)$-DP for any $\delta < 1$, although every
        candidate is private. The paper only claims an analogy and gives no procedure, and its authors would presumably
        add the noise. Theorem 6 is untouched. `gapfree.select_privately` is one way to do it.""",
    ),
    tightness=False,
)
def plain_selection_on_neighbours(context: Context, private: bool = False) -> Iterator[Case]:
    """The candidates are the two axes, and two holdout sets differ in one row. The definition of privacy is tried
    on the event that the first axis is returned, whose probabilities are known exactly."""

    def chance(X: Array) -> float:
        if private:
            return math.exp(selection_log_probabilities(AXES, X, projection_clip=1, epsilon=EPSILON)[0])
        return float(as_in_corollary_1(AXES, X)[0] == 1)

    first, second = chance(holdout(0)), chance(holdout(1))
    context.note(
        f"The first axis is returned with probability {first:.3g} on one and {second:.3g} on the other."
    )
    yield at_most(mpmath.mpf(first), mpmath.exp(EPSILON) * second + DELTA)


def private_candidates(rng: np.random.Generator, trials: int) -> Array:
    """Four outputs of one round of Algorithm 3 for each trial, each on a block of its own."""
    n, steps = 10, theory.HarmonicSteps(1, 0)
    plan = theory.calibrated_plan(n, 2, steps, 1, 1, 1, float(THEOREM_6.zeta), 1, EPSILON, DELTA)
    names = ("runs", "rounds", "radius", "norm_clip", "projection_clip", "noise_scale")
    inputs = {name: getattr(plan, name) for name in names}
    blocks = np.tile(AXES, (4 * trials, n // 2, 1))
    vectors = [gapfree.private_sketch_oja(X, steps, rng=rng, **inputs).vector for X in blocks]
    return np.reshape(vectors, (trials, 4, 2))


@claim.check(
    "attack-on-plain-selection",
    Evidence.STATISTICAL,
    Control(
        "private-selection",
        "Chooses with `gapfree.select_privately`, so the guess is near a coin's.",
        private=True,
    ),
    role="aside",
    only="full",
    tightness=False,
)
def attack_on_plain_selection(context: Context, private: bool = False) -> Iterator[Case]:
    r"""From end to end: Algorithm 3 gives four private candidates, a fair coin picks one of the two holdout sets,
    and an attacker who sees only the final vector guesses the axis nearest to it. The guess is right more often
    than the $(e^\varepsilon + \delta)/(e^\varepsilon + 1)$ that privacy allows."""
    bound, rng = (math.exp(EPSILON) + DELTA) / (math.exp(EPSILON) + 1), context.rng

    def right_guesses(trials: int) -> Array:
        axes = rng.integers(2, size=trials)
        chosen = [
            gapfree.select_privately(candidates, holdout(axis), projection_clip=1, epsilon=EPSILON, rng=rng)
            if private
            else as_in_corollary_1(candidates, holdout(axis))
            for candidates, axis in zip(private_candidates(rng, trials), axes, strict=True)
        ]
        return statistical.exceeds(np.diff(np.abs(chosen))[:, 0], 0) == axes

    # The private selection leaves the guess right at most 57 times in 100, which is the harder side to show.
    trials = statistical.trials_needed(0.57, bound, context.level())
    rate = statistical.sequential_rate(right_guesses, context.level(), bound=bound, trials=trials)
    context.note(f"The guess is right at a rate of {rate}; privacy allows {bound:.3f}.")
    yield statistical.at_least(rate, bound)
