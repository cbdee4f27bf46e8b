"""Theorem 5 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.theorem_05 import claim

# For what the paper leaves unnamed.
OURS = {"sample_constant": 4_200_000_000}

COQ.prove(
    claim,
    """As the paper states it, with the inputs of its proof and any choice of SVD that does not read the data. The
    constant of the rate is ours. Covariance concentration and the cPCA transfer, which it cites, are proved.""",
    theorem("theorem_5", "s7_privacy.Theorem5", "s7_privacy.UtilitySanity"),
    false_variant(
        "any-rows",
        "Allows any positive number of rows.",
        "s7_privacy.UtilitySanity.theorem_5_any_rows",
    ),
    steps={
        "privacy": ["s7_privacy.Utility.calibrated_allowed", "s7_privacy.Utility.allowed_private"],
        "top-below-nu": "background.SubGaussian.top_below_nu",
        "covariance-bound": "background.CovarianceConcentration.covariance_concentration",
        "covariance-event": [
            "s7_privacy.Theorem5Rows.cpca_covariance_rows",
            "s7_privacy.Theorem5.cpca_covariance_event",
        ],
        "transfer": "background.CpcaTransfer.cpca_transfer",
        "step-size": "s7_privacy.Theorem5Schedule.cpca_step_size",
        "bias": "s7_privacy.Theorem5Schedule.cpca_bias",
        "runs-and-rounds": "s7_privacy.Theorem5Rows.cpca_runs_and_rounds",
        "variance": "s7_privacy.Theorem5Rows.cpca_variance",
        "failure": ["s7_privacy.Utility.private_utility", "s7_privacy.Theorem5.private_cpca"],
    },
    constants=OURS | {"epsilon_limit": LEMMA_11.epsilon_limit, "delta_limit": LEMMA_11.delta_limit},
    rates={"The rate of Theorem 5": OURS["sample_constant"]},
    replaces=["smaller-delta"],
)
