"""Theorem 3 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s5_high_probability.theorem_03 import claim

# For what the paper leaves unnamed.
OURS = {"log_numerator": 64, "offset_constant": 2048, "sample_constant": 41_000_000_000}

COQ.prove(
    claim,
    r"""About Algorithm 2 as printed, for every choice that it leaves open. Where the paper's proof has one large
    constant for $R$, $L$ and $\beta$, each has its own here, as the theorem's "there exist choices" allows. The
    constant of the rate is ours.""",
    theorem("theorem_3", "s5_high_probability.Theorem3", "s5_high_probability.BoostingSanity"),
    false_variant(
        "no-variance-term",
        "Drops the term in V from n, but not from β, so that the steps are too short.",
        "s5_high_probability.BoostingSanity.theorem_3_no_variance_term",
    ),
    steps={
        "sum-of-steps": "background.HarmonicSteps.harmonic_sum",
    },
    constants=OURS
    | {
        "tail_divisor": LEMMA_8.tail_divisor,
        "failure_factor": LEMMA_8.failure_factor,
        "error_factor": LEMMA_8.error_factor,
    },
    rates={"The rate of Theorem 3": OURS["sample_constant"]},
)
