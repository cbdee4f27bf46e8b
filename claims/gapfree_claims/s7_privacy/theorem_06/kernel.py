"""Theorem 6 in Coq."""

from fractions import Fraction

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.theorem_06 import claim

# For what the paper leaves unnamed.
OURS: dict[str, int | Fraction] = {
    "rate_constant": 12_800_000,
    "rounds_constant": Fraction(33, 8),
    "sample_constant": 25_000_000_000,
}

COQ.prove(
    claim,
    """As the paper states it, with the inputs of its proof and any choice of SVD that does not read the data. $C_3$,
    $C_4$ and the constant of the rate are ours.""",
    theorem("theorem_6", "s7_privacy.Theorem6", "s7_privacy.UtilitySanity"),
    false_variant(
        "any-rows",
        "Allows any positive number of rows.",
        "s7_privacy.UtilitySanity.theorem_6_any_rows",
    ),
    steps={
        "covariance-bound": "background.CovarianceConcentration.covariance_concentration",
        "covariance-event": [
            "s7_privacy.Theorem6Rows.epca_covariance_rows",
            "s7_privacy.Theorem6.epca_covariance_event",
        ],
        "rescaled-schedule": ["s7_privacy.Utility.top_near", "s7_privacy.Theorem6.epca_rescaled_schedule"],
        "logarithms": "s7_privacy.Theorem6Rows.epca_logarithms",
        "failure": ["s7_privacy.Utility.private_utility", "s7_privacy.Theorem6.private_epca"],
    },
    constants=OURS
    | {
        "offset_divisor": LEMMA_10.offset_divisor,
        "epsilon_limit": LEMMA_11.epsilon_limit,
        "delta_limit": LEMMA_11.delta_limit,
    },
    rates={"The rate of Theorem 6": OURS["sample_constant"]},
)
