"""Theorem 1 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1, claim

COQ.prove(
    claim,
    r"As the paper states it, with the $\beta$ of its proof. The constant of the rate is ours.",
    theorem("theorem_1", "s3_oja.Theorem1", "s3_oja.OjaSanity"),
    false_variant(
        "without-variance",
        "Without the terms in V, in β and in n, the theorem is false.",
        "s3_oja.OjaSanity.theorem_1_without_variance",
    ),
    steps={
        "enough-samples": "s3_oja.Theorem1.enough_samples",
        "noise-budget": "s3_oja.Theorem1.noise_budget",
        "both-lemmas": "s3_oja.Theorem1.both_lemmas",
        "conclusion": "s3_oja.Theorem1Schedule.conclusion",
    },
    rates={"The rate of Theorem 1": THEOREM_1.sample_factor * THEOREM_1.offset_constant},
)
