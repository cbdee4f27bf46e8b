"""Lemma 7 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6
from gapfree_claims.s5_high_probability.lemma_07 import claim

COQ.prove(
    claim,
    r"""As the paper states it; it also says that no quotient divides by zero. That $0 < \gamma < 1$ and that the
    steps are positive, which the paper takes as understood, are hypotheses here.""",
    theorem("lemma_7", "s5_high_probability.Lemma7", "s5_high_probability.SketchSanity"),
    false_variant(
        "smaller-radius",
        "Has 1/2 in place of the radius's <<radius_factor>>.",
        "s5_high_probability.SketchSanity.lemma_7_smaller_radius",
    ),
    steps={
        "good-events": "s5_high_probability.Lemma7.good_events",
        "population-sketch": [
            "s3_oja.Lemma4.population_share",
            "s3_oja.Lemma4.contraction",
            "s5_high_probability.Lemma7.population_sketch",
        ],
        "trace-of-h": "s5_high_probability.Lemma7.trace_of_h",
        "sketched-moment": "s5_high_probability.Lemma7.sketched_moment",
        "markov": "s5_high_probability.Lemma7.small_deviation",
        "near-the-centre": "s5_high_probability.Lemma7.near_the_centre",
    },
    constants={"tail_divisor": LEMMA_6.tail_divisor, "step_limit": LEMMA_4.step_limit},
    replaces=["three-chances"],
)
