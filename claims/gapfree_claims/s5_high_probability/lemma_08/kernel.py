"""Lemma 8 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import claim

COQ.prove(
    claim,
    """About Algorithm 2 as printed, for every choice of index, singular vector and fallback. The stream may end
    within a round.""",
    theorem("lemma_8", "s5_high_probability.Lemma8", "s5_high_probability.BoostingSanity"),
    false_variant(
        "any-horizon",
        "Drops the condition on the sum of the steps.",
        "s5_high_probability.BoostingSanity.lemma_8_any_horizon",
    ),
    steps={
        "lemma-7-applies": "s5_high_probability.Lemma8.lemma_7_applies",
        "most-runs-are-near": "s5_high_probability.Lemma8.most_runs_are_near",
        "good-runs-qualify": "s5_high_probability.Aggregation.good_runs_qualify",
        "chosen-is-close": "s5_high_probability.Aggregation.chosen_is_close",
        "low-mass": "s5_high_probability.Aggregation.low_mass",
        "singular-vector": "s5_high_probability.Aggregation.singular_vector",
    },
    constants={"bias_factor": LEMMA_7.bias_factor},
    replaces=["low-mass", "good-runs-qualify"],
)
