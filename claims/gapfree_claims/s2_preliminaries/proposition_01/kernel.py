"""Proposition 1 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s2_preliminaries.proposition_01 import PROPOSITION_1, claim

COQ.prove(
    claim,
    """As the paper states it, for updates that need not be symmetric; it also says that such a $v$ exists. The
    constant of the rate is ours. Both cited results are proved, matrix Bernstein without Lieb's theorem.""",
    theorem("proposition_1", "s2_preliminaries.Proposition1", "s2_preliminaries.Proposition1Sanity"),
    false_variant(
        "small-constant",
        "Has 1/6 in place of <<sample_factor>>.",
        "s2_preliminaries.Proposition1Sanity.proposition_1_small_constant",
    ),
    steps={
        "transfer": "s2_preliminaries.Proposition1.transfer",
        "matrix-bernstein": "s2_preliminaries.Proposition1.noise_concentration",
        "enough-samples": "s2_preliminaries.Proposition1.enough_samples",
        "symmetrising": "s2_preliminaries.Proposition1.symmetrising",
    },
    rates={"The rate of Proposition 1": PROPOSITION_1.sample_factor},
)
