"""Corollary 2 in Coq."""

from fractions import Fraction

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2, claim

COQ.prove(
    claim,
    """As the paper states it, for any randomised algorithm. The constant is ours, and the cited conversion is
    proved.""",
    theorem("corollary_2", "s6_energy.Corollary2", "s6_energy.CorollariesSanity"),
    false_variant(
        "cubed",
        "Has α³ in place of α².",
        "s6_energy.CorollariesSanity.corollary_2_cubed",
    ),
    steps={
        "conversion": "s6_energy.Corollary2.conversion",
        "substitution": "s6_energy.Corollary2.substitution",
    },
    constants={"sample_divisor": THEOREM_2.sample_divisor},
    rates={"The rate of Corollary 2": Fraction(1, COROLLARY_2.gamma_multiple * THEOREM_2.sample_divisor)},
    replaces=["conversion"],
)
