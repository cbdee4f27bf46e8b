"""Each theorem's sample size, step sizes and parameters, with the constants that its proof gives, and two
sharper guarantees of our own.

The paper's symbols as arguments: `dimension` d, `variance` V, `top_eigenvalue` λ₁, `max_error` Δ,
`failure_probability` ζ.
"""

from gapfree.theory.boosting import BoostedPlan, theorem_3
from gapfree.theory.calibration import analyze_gauss_noise_scale, clip_thresholds, lemma_11_noise_scale
from gapfree.theory.cpca import corollary_2, proposition_1, theorem_1, theorem_2
from gapfree.theory.epca import (
    LEMMA_9_CONSTANT,
    LEMMA_10_CONSTANT,
    LEMMA_15_CONSTANT,
    NOISE_BUDGET,
    HoldoutPlan,
    corollary_1,
    lemma_10_steps,
    theorem_4,
)
from gapfree.theory.guarantee import ConstantSteps, Guarantee, energy_guarantee, oja_guarantee
from gapfree.theory.private import PrivatePlan, calibrated_plan, theorem_5, theorem_6
from gapfree.theory.schedules import HarmonicSteps, OjaPlan

__all__ = [
    "LEMMA_9_CONSTANT",
    "LEMMA_10_CONSTANT",
    "LEMMA_15_CONSTANT",
    "NOISE_BUDGET",
    "BoostedPlan",
    "ConstantSteps",
    "Guarantee",
    "HarmonicSteps",
    "HoldoutPlan",
    "OjaPlan",
    "PrivatePlan",
    "analyze_gauss_noise_scale",
    "calibrated_plan",
    "clip_thresholds",
    "corollary_1",
    "corollary_2",
    "energy_guarantee",
    "lemma_10_steps",
    "lemma_11_noise_scale",
    "oja_guarantee",
    "proposition_1",
    "theorem_1",
    "theorem_2",
    "theorem_3",
    "theorem_4",
    "theorem_5",
    "theorem_6",
]
