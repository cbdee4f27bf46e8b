"""How many samples each theorem asks for, and the step sizes and other inputs that go with them.

The paper writes its sample sizes as Ω(·), and states no constants for them. The numbers here are **our tracing** of
its proofs: they suffice, but are far too large to run, and a more careful tracing could lower them. `oja_guarantee`
and `energy_guarantee` are our own analysis, and small enough to run.

docs/terms.md defines cPCA, ePCA, Model 1 and the symbols.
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
