"""Lemma 14 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.appendix.lemma_14 import claim

COQ.prove(
    claim,
    "As the paper states it, and by its proof.",
    theorem("lemma_14", "appendix.Lemma14", "s6_energy.EnergySanity"),
    false_variant(
        "long-steps",
        "The steps must be short: one long step shrinks the low share as 1/η², and not exponentially.",
        "s6_energy.EnergySanity.lemma_14_long_steps",
    ),
    steps={
        "one-update": "appendix.Lemma14.one_update",
        "unrolled": "appendix.Lemma14.unrolled",
        "high-range": "appendix.Lemma14.high_range",
        "low-range": "appendix.Lemma14.low_range",
        "both-ranges": "appendix.Lemma14.both_ranges",
        "uncapped": "appendix.Lemma14.uncapped",
        "whole-mass": "appendix.Lemma14.whole_mass",
        "capping": "appendix.Lemma14.low_mass_le",
    },
)
