"""Theorem 1 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1, claim

COQ.prove(
    claim,
    r"As the paper states it, with the $\beta$ of its proof. The constant of the rate is ours.",
    theorem("theorem_1", "s3_oja.Theorem1", "s3_oja.OjaSanity"),
    false_variant(
        "without-variance",
        "Drops the terms in V from β and from n.",
        "s3_oja.OjaSanity.theorem_1_without_variance",
    ),
    steps={
        "enough-samples": ["s3_oja.Theorem1Schedule.log_factor_range", "s3_oja.Theorem1.enough_samples"],
        "short-steps": [
            "s3_oja.Theorem1Schedule.log_factor_range",
            "background.HarmonicSteps.harmonic_short",
        ],
        "sum-of-squares": "background.HarmonicSteps.harmonic_squares",
        "both-lemmas": "s3_oja.Theorem1.both_lemmas",
        "conclusion": [
            "background.Elementary.exp_sub1_le",
            "s3_oja.Theorem1Schedule.ln_half_failure_le",
            "s3_oja.Theorem1Schedule.conclusion",
        ],
    },
    rates={"The rate of Theorem 1": THEOREM_1.sample_factor * THEOREM_1.offset_constant},
)
