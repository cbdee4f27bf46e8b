"""The guarantee in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.extensions.oja_guarantee import claim

COQ.prove(
    claim,
    """The guarantee, and the sample size that meets it. That `theory.oja_guarantee` returns such a pair, and how
    it compares with Theorem 1, are checked apart.""",
    theorem("oja_guarantee", "extensions.OjaGuarantee", "extensions.OjaGuaranteeSanity"),
    theorem("oja_guarantee_sample_size", "extensions.OjaGuarantee", "extensions.OjaGuaranteeSanity"),
    false_variant(
        "sample-size-smaller",
        "Divides the sample size's term in V by a million.",
        "extensions.OjaGuaranteeSanity.oja_guarantee_sample_size_smaller",
    ),
    false_variant(
        "larger-budget",
        "Allows a million times the budget q.",
        "extensions.OjaGuaranteeSanity.oja_guarantee_larger_budget",
    ),
    steps={
        "given-the-product": "extensions.GuaranteeAverage.given_the_product",
        "average": "extensions.GuaranteeAverage.average",
        "budget": "extensions.GuaranteeAverage.budget",
        "unroll": "extensions.GuaranteeMass.unroll",
        "interpolate": "extensions.GuaranteeMass.interpolate",
        "contraction": "extensions.GuaranteeMass.constant_contraction",
        "schedule": "extensions.GuaranteeMass.schedule",
    },
)
