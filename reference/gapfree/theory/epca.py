"""Section 6: how many updates an α-ePCA takes."""

import math
from dataclasses import dataclass
from fractions import Fraction

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._float_range import within_floats
from gapfree.theory._rounding import upward
from gapfree.theory.schedules import HarmonicSteps, OjaPlan

# The c of Lemmas 15, 9 and 10, which all ask for V·Ση² ≤ c; then the C of each.
NOISE_BUDGET = math.log(49 / 48)
LEMMA_15_CONSTANT = 48 * 90 * 12**2 * math.log(12)
LEMMA_9_CONSTANT = 2 * math.exp(NOISE_BUDGET) * (1 + math.log1p(NOISE_BUDGET)) * LEMMA_15_CONSTANT
LEMMA_10_CONSTANT = 20 * LEMMA_9_CONSTANT


@dataclass(frozen=True)
class HoldoutPlan:
    """`runs` calls of `gapfree.oja`, each under `run`, and then the inputs of `gapfree.select_by_holdout`."""

    runs: int
    run: OjaPlan
    batches: int
    batch_size: int

    @property
    def samples(self) -> int:
        return self.runs * self.run.samples + self.batches * self.batch_size


def lemma_10_steps(rate: float, samples: int, top_eigenvalue: float = 1.0) -> HarmonicSteps:
    """η_t = a/(λ₁(n/4 + t)), where a is `rate`."""
    rate, top_eigenvalue = positive("rate", rate), positive("top_eigenvalue", top_eigenvalue)
    return HarmonicSteps(rate / top_eigenvalue, samples / 4)


@within_floats
def theorem_4(*, dimension: int, variance: float, alpha: float, top_eigenvalue: float = 1.0) -> OjaPlan:
    """n and η_t = a/(λ₁(n/4 + t)), for which Algorithm 1 returns an α-ePCA with probability 3/4.

    With Lemma 9's c and C, and v = V/λ₁²: a = 2.5·C·log(ed)/α and n = max{4a, 4va²/c, 40·C·v·a·log(ea)/α}.
    Departure: the proof's a has log(d/α) for log(ed), which is more than its argument needs.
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
    """The runs and the holdout that give an α-ePCA with probability 1 − ζ.

    k = ⌈log₄(2/ζ)⌉ runs of Theorem 4 at α/2, and ⌈8·log(2k/ζ)⌉ batches of ⌈64V/(λ₁α)²⌉ updates.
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
