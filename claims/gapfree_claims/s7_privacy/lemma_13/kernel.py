"""Lemma 13 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import claim

COQ.prove(
    claim,
    r"""As the paper states it, for any choice of SVD, and also for larger clips. Model 1 asks for $\lambda_1 > 0$,
    so its last part leaves out data that are all zero.""",
    theorem("lemma_13", "s7_privacy.Lemma13", "s7_privacy.PrivacySanity"),
    false_variant(
        "variance-without-dimension",
        "The last part of Lemma 13, with V = σ² for dσ².",
        "s7_privacy.PrivacySanity.lemma_13_variance_without_dimension",
    ),
    steps={
        "norm-tail": "s7_privacy.Lemma13.norm_tail",
        "norm-clip": "s7_privacy.Lemma13.norm_clip",
        "projection-clip": "s7_privacy.Lemma13.projection_clip",
        "union-bound": "s7_privacy.Lemma13.union_bound",
        "noise-law": "s7_privacy.Algorithm3.noise_law",
        "same-update": "s7_privacy.Lemma13.same_update",
        "variance": "s7_privacy.Lemma13.noisy_covariance_model",
    },
    constants={
        "epsilon_limit": LEMMA_11.epsilon_limit,
        "delta_limit": LEMMA_11.delta_limit,
        "noise_factor": LEMMA_11.noise_factor,
    },
)
