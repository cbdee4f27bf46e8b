"""Lemma 15 in Coq."""

from fractions import Fraction

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.appendix.lemma_15 import claim
from gapfree_claims.s3_oja.lemma_02 import LEMMA_2

# For what the paper leaves unnamed.
OURS: dict[str, int | Fraction] = {"noise_budget": Fraction(1, 48), "error_constant": 30_000}

COQ.prove(
    claim,
    """As the paper states it. The values of $c$ and $C$ are ours, and Lemma 2 enters without its logarithm.""",
    theorem("lemma_15", "appendix.Lemma15", "s6_energy.EnergySanity"),
    false_variant(
        "mean-product",
        "Takes the trace at the mean product, in place of the mean of the trace.",
        "s6_energy.EnergySanity.lemma_15_mean_product",
    ),
    steps={
        "deviation": [
            "s3_oja.Lemma4.distance_to_the_mean",
            "s3_oja.ProductMoments.squared_norm_product_mean",
        ],
        "norm-floor": "appendix.Lemma15.norm_floor",
        "anti-concentration": "s3_oja.Lemma2.denominator_bound",
        "chi-square-tail": "s3_oja.Lemma2.numerator_bound",
        "gaussian-ratio": "appendix.Lemma15.weighted_gaussian_ratio",
    },
    constants=OURS
    | {
        "lower_tail_divisor": LEMMA_2.lower_tail_divisor,
        "failure_parts": LEMMA_2.failure_parts,
        "tail_root_factor": LEMMA_2.tail_root_factor,
        "tail_linear_factor": LEMMA_2.tail_linear_factor,
    },
    rates={"The bound, for $C$": OURS["error_constant"]},
)
