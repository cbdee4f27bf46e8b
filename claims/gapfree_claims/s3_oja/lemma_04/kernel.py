"""Lemma 4 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja.lemma_04 import claim

COQ.prove(
    claim,
    r"""As the paper states it, and by its proof; it also says that $B_t$ is not zero. That $0 < \gamma < 1$ and that
    the steps are positive, which the paper takes as understood, are hypotheses here.""",
    theorem("lemma_4", "s3_oja.Lemma4", "s3_oja.OjaSanity"),
    false_variant(
        "small-noise-factor",
        "Has 1/2000 in place of <<noise_factor>>.",
        "s3_oja.OjaSanity.lemma_4_small_noise_factor",
    ),
    steps={
        "population-share": "s3_oja.Lemma4.population_share",
        "contraction": "s3_oja.Lemma4.contraction",
        "mean-product": "s3_oja.ProductMoments.oja_product_mean",
        "distance-to-the-mean": [
            "s3_oja.Lemma4.distance_to_the_mean",
            "s3_oja.ProductMoments.squared_norm_product_mean",
        ],
        "good-event": "s3_oja.Lemma4.good_event",
        "normalising": "s3_oja.Lemma4.normalising",
        "low-share": [
            "s3_oja.Lemma4.low_share",
            "s3_oja.Lemma4.norm_ratio_le",
            "s3_oja.Lemma4.population_share",
            "s3_oja.Lemma4.contraction",
            "s3_oja.Lemma4.good_event",
        ],
        "squaring": "s3_oja.Lemma4.squaring",
    },
)
