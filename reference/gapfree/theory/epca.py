"""Section 6: how many updates an α-ePCA takes."""

import math
from dataclasses import dataclass
from fractions import Fraction

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._float_range import within_floats
from gapfree.theory._rounding import upward
from gapfree.theory.schedules import HarmonicSteps, OjaPlan

NOISE_BUDGET = math.log(49 / 48)
"""The c of Lemmas 9, 10 and 15, which all ask for V·Σ_t η_t² ≤ c."""

LEMMA_15_CONSTANT = 48 * 90 * 12**2 * math.log(12)
"""Our tracing of the factor C in Lemma 15's bound."""

LEMMA_9_CONSTANT = 2 * math.exp(NOISE_BUDGET) * (1 + math.log1p(NOISE_BUDGET)) * LEMMA_15_CONSTANT
"""Our tracing of the factor C in Lemma 9's bound on the ePCA error."""

LEMMA_10_CONSTANT = 20 * LEMMA_9_CONSTANT
"""Our tracing of the factor C in Lemma 10's bound on the ePCA error."""


@dataclass(frozen=True)
class HoldoutPlan:
    """Several runs of `gapfree.oja`, and a choice among them by `gapfree.select_by_holdout`.

    Attributes:
        runs: the number of independent runs.
        run: the plan of each.
        batches, batch_size: the arguments of the choice.
    """

    runs: int
    run: OjaPlan
    batches: int
    batch_size: int

    @property
    def samples(self) -> int:
        """The number of updates, for the runs and the choice together."""
        return self.runs * self.run.samples + self.batches * self.batch_size


def lemma_10_steps(rate: float, samples: int, top_eigenvalue: float = 1.0) -> HarmonicSteps:
    """Make the step sizes of Lemma 10 and Theorem 4.

    Args:
        rate: a > 0. The lemma needs 1 ≤ a ≤ n/4, which is not checked here.
        samples: n, the length of the stream.
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        η_t = a/(λ₁(n/4 + t)).
    """
    rate, top_eigenvalue = positive("rate", rate), positive("top_eigenvalue", top_eigenvalue)
    return HarmonicSteps(rate / top_eigenvalue, samples / 4)


@within_floats
def theorem_4(*, dimension: int, variance: float, alpha: float, top_eigenvalue: float = 1.0) -> OjaPlan:
    """Plan a run of `gapfree.oja` that captures nearly the most variance.

    Problem: find an α-ePCA from a stream in Model 1.

    Guarantee: Algorithm 1 succeeds with probability 3/4 from n = max{4a, 4va²/c, 40·C·v·a·log(ea)/α} updates,
    rounded up, with η_t = a/(λ₁(n/4 + t)). Here a = 2.5·C·log(ed)/α and v = V/λ₁².

    Reference: Theorem 4. c is `NOISE_BUDGET` and C is `LEMMA_9_CONSTANT`; all the constants are our tracing. The
    proof's a has log(d/α) for log(ed), which is more than its argument needs.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        alpha: α in (0, 1/4), the share of λ₁ that may be lost.
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        n, and the step sizes for just that n.

    Example:
        >>> from gapfree.theory import theorem_4
        >>> print(f"{theorem_4(dimension=10, variance=1, alpha=0.1).samples:.1e}")
        1.4e+19
    """
    d, top = count("dimension", dimension), positive("top_eigenvalue", top_eigenvalue)
    relative_variance = nonnegative("variance", variance) / top**2
    alpha = in_range("alpha", alpha, 0, 1 / 4)
    rate = 2.5 * LEMMA_9_CONSTANT * (1 + math.log(d)) / alpha
    samples = math.ceil(
        max(
            upward(4 * rate),
            4 * relative_variance * rate**2 / NOISE_BUDGET,
            40 * LEMMA_9_CONSTANT * relative_variance * rate * (1 + math.log(rate)) / alpha,
        )
    )
    return OjaPlan(samples, lemma_10_steps(rate, samples, top))


@within_floats
def corollary_1(
    *, dimension: int, variance: float, alpha: float, failure_probability: float, top_eigenvalue: float = 1.0
) -> HoldoutPlan:
    """Plan several runs of `theorem_4` and a choice among them, to make failure rare.

    Problem: find an α-ePCA from a stream in Model 1.

    Guarantee: the best of k = ⌈log₄(2/ζ)⌉ runs at α/2, judged on ⌈8·log(2k/ζ)⌉ batches of ⌈64V/(λ₁α)²⌉ further
    updates, succeeds with probability 1 − ζ.

    Reference: Corollary 1. The constants are our tracing.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        alpha: α in (0, 1/4), the share of λ₁ that may be lost.
        failure_probability: ζ in (0, 1/4).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        The runs and the batches.

    Example:
        >>> from gapfree.theory import corollary_1
        >>> plan = corollary_1(dimension=10, variance=1, alpha=0.1, failure_probability=0.01)
        >>> plan.runs, plan.batches, plan.batch_size
        (4, 54, 6400)
    """
    alpha = in_range("alpha", alpha, 0, 1 / 4)
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 4)
    run = theorem_4(dimension=dimension, variance=variance, alpha=alpha / 2, top_eigenvalue=top_eigenvalue)
    runs = math.ceil(math.log2(2 / zeta) / 2)
    accuracy = Fraction(float(top_eigenvalue)) * Fraction(alpha)
    return HoldoutPlan(
        runs=runs,
        run=run,
        batches=math.ceil(8 * math.log(2 * runs / zeta)),
        batch_size=max(1, math.ceil(64 * Fraction(float(variance)) / accuracy**2)),
    )
