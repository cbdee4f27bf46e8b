"""Lemma 6 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s5_high_probability.lemma_06 import claim

COQ.prove(
    claim,
    r"As the paper states it. The cited $\chi^2$ tails are proved.",
    theorem("lemma_6", "s5_high_probability.Lemma6", "s5_high_probability.SketchSanity"),
    false_variant(
        "thinner-tail",
        "Lets the lower bound fail with probability exp(−2s) only.",
        "s5_high_probability.SketchSanity.lemma_6_thinner_tail",
    ),
    steps={
        "chi-square-tails": "s5_high_probability.Lemma6.chi_square_tails",
        "norms-below-trace": "background.ChiSquareTails.norms_below_trace",
        "deviations": ["s5_high_probability.Lemma6.deviations", "s5_high_probability.Lemma6.lemma_6_holds"],
    },
)
