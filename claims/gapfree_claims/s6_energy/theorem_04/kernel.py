"""Theorem 4 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s6_energy.theorem_04 import claim

# For what the paper leaves unnamed.
OURS = {"rate_constant": 6_200_000, "sample_constant": 7_400_000_000_000_000}

COQ.prove(
    claim,
    """As the paper states it, with the $a$ of its proof. The constants of $a$ and of the rate are ours.""",
    theorem("theorem_4", "s6_energy.Theorem4", "s6_energy.EnergySanity"),
    false_variant(
        "without-variance",
        "Drops the term in V.",
        "s6_energy.EnergySanity.theorem_4_without_variance",
    ),
    steps={
        "long-enough": "s6_energy.Theorem4.long_enough",
        "logarithm": "s6_energy.Theorem4.energy_logarithms",
        "constants": "s6_energy.Theorem4.theorem_4_error",
    },
    constants=OURS | {"offset_divisor": LEMMA_10.offset_divisor},
    rates={"The rate of Theorem 4": OURS["sample_constant"]},
)
