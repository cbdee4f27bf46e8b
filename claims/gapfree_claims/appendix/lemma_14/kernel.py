"""Lemma 14 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.appendix.lemma_14 import claim

COQ.prove(
    claim,
    "As the paper states it, and by its proof.",
    theorem("lemma_14", "appendix.Lemma14", "s6_energy.EnergySanity"),
    false_variant(
        "long-steps",
        "Allows steps of any length.",
        "s6_energy.EnergySanity.lemma_14_long_steps",
    ),
    steps={
        "one-update": "appendix.Lemma14.one_update",
        "unrolled": "appendix.Lemma14.unrolled",
        "contraction": "s2_preliminaries.OjaProduct.step_contraction",
        "initial-term": [
            "s2_preliminaries.OjaProduct.product_contraction",
            "s2_preliminaries.OjaProduct.top_growth_le",
        ],
        "high-range": "appendix.Lemma14.high_range",
        "both-ranges": "appendix.Lemma14.both_ranges",
        "uncapped": "appendix.Lemma14.uncapped",
        "whole-mass": "appendix.Lemma14.whole_mass",
    },
    replaces=["whole-mass"],
)
