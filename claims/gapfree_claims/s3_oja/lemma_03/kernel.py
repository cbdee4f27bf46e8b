"""Lemma 3 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja.lemma_03 import claim

COQ.prove(
    claim,
    """As the paper states it, by the paper's induction. Ky Fan's and von Neumann's inequalities are proved from
    Fact 1.""",
    theorem("lemma_3", "s3_oja.Lemma3", "s3_oja.OjaSanity"),
    false_variant(
        "half-variance",
        "Halves V in the exponent.",
        "s3_oja.OjaSanity.lemma_3_half_variance",
    ),
    steps={
        "hypothesis-suffices": "s3_oja.Lemma3.hypothesis_suffices",
        "base-case": "s3_oja.Lemma3.base_case",
        "expansion": [
            "s3_oja.ProductMoments.second_momentP",
            "s3_oja.ProductMoments.noise_termP",
            "s3_oja.ProductMoments.second_momentS",
        ],
        "drift": ["s3_oja.KyFan.projector_quadratic_le", "s3_oja.Lemma3.drift"],
        "both-variances": "s3_oja.Lemma3.both_variances",
        "noise": [
            "s3_oja.ProductMoments.noise_term_adjoint",
            "s3_oja.KyFan.ky_fan_le",
            "s3_oja.Lemma3.noise",
        ],
        "two-terms": "s3_oja.Lemma3.two_terms",
        "factor-out": "s3_oja.Lemma3.factor_out",
        "induction-closes": "s3_oja.Lemma3.induction_closes",
    },
    replaces=["base-case"],
)
