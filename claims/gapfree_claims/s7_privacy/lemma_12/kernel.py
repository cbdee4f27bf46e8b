"""Lemma 12 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s7_privacy.lemma_12 import claim

COQ.prove(
    claim,
    """As the paper states it, for any output of operator norm at most 1. That the mechanism's output is a random
    variable, which the paper takes as understood, is a hypothesis here. The cited tail bound is proved.""",
    theorem("lemma_12", "s7_privacy.Lemma12", "s7_privacy.PrivacySanity"),
    false_variant(
        "without-privacy",
        "Has the bound of ε = δ = 0 for a mechanism that is not private.",
        "s7_privacy.PrivacySanity.lemma_12_without_privacy",
    ),
    steps={
        "quadratic-tail": "background.SubGaussian.hsu_kakade_zhang",
        "threshold": "s7_privacy.Lemma12.threshold",
        "privacy-transfer": "s7_privacy.Lemma12.privacy_transfer",
    },
    replaces=["privacy-transfer"],
)
