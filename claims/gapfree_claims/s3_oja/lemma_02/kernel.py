"""Lemma 2 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja.lemma_02 import claim

COQ.prove(
    claim,
    "As the paper states it; it also says that $Bg$ is not zero. Both cited tail bounds are proved.",
    theorem("lemma_2", "s3_oja.Lemma2", "s3_oja.Lemma2Sanity"),
    false_variant(
        "one-power-of-zeta",
        "Has 1/ζ in place of 1/ζ².",
        "s3_oja.Lemma2Sanity.lemma_2_one_power_of_zeta",
    ),
    steps={
        "quadratic-forms": "s3_oja.Lemma2.quadratic_forms",
        "anti-concentration": "s3_oja.Lemma2.denominator_bound",
        "chi-square-tail": "s3_oja.Lemma2.numerator_tail",
        "tail-in-the-trace": "s3_oja.Lemma2.numerator_bound",
        "conclusion": [
            "s3_oja.Theorem1Schedule.ln_half_failure_le",
            "s3_oja.Lemma2.factor_bound",
            "s3_oja.Lemma2.lemma_2_holds",
        ],
    },
)
