"""Lemma 13 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import claim

COQ.prove(
    claim,
    r"""As the paper states it, for any choice of SVD that does not read the data, and also for larger clips. Its last
    part gives the updates' mean and both variances, since Model 1 itself excludes $\hat\Sigma = 0$.""",
    theorem("lemma_13", "s7_privacy.Lemma13", "s7_privacy.PrivacySanity"),
    false_variant(
        "variance-without-dimension",
        "Has V = σ² in place of dσ².",
        "s7_privacy.PrivacySanity.lemma_13_variance_without_dimension",
    ),
    steps={
        "norm-tail": "s7_privacy.Lemma13.norm_tail",
        "norm-clip": "s7_privacy.Lemma13.norm_clip",
        "union-bound": "s7_privacy.Lemma13.union_bound",
        "noise-law": [
            "s7_privacy.Algorithm3.noise_law",
            "s7_privacy.Algorithm3.svd_update",
            "s7_privacy.Algorithm3.algorithm_3_realised",
        ],
        "same-update": [
            "s7_privacy.Clipping.clipped_within",
            "s7_privacy.Clipping.query_within",
            "s7_privacy.Lemma13.same_update",
            "s7_privacy.Lemma13.iterates_agree",
        ],
    },
    constants={
        "epsilon_limit": LEMMA_11.epsilon_limit,
        "delta_limit": LEMMA_11.delta_limit,
        "noise_factor": LEMMA_11.noise_factor,
    },
    replaces=["noise-law"],
)
