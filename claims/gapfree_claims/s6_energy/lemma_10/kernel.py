"""Lemma 10 in Coq."""

from fractions import Fraction

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s6_energy.lemma_10 import claim

# For what the paper leaves unnamed.
OURS: dict[str, int | Fraction] = {"noise_budget": Fraction(1, 48), "error_constant": 3_100_000}

COQ.prove(
    claim,
    "As the paper states it. The values of $c$ and $C$ are ours.",
    theorem("lemma_10", "s6_energy.Lemma10", "s6_energy.EnergySanity"),
    false_variant(
        "without-noise",
        "Drops the term in V, and the condition on V.",
        "s6_energy.EnergySanity.lemma_10_without_noise",
    ),
    steps={
        "small-steps": ["s6_energy.Lemma10.schedule_step_le", "s6_energy.Lemma10.schedule_short"],
        "schedule-sums": [
            "s6_energy.Lemma10.schedule_total_ge",
            "s6_energy.Lemma10.schedule_after_ge",
            "s6_energy.Lemma10.schedule_step_le",
        ],
    },
    constants=OURS,
    rates={"The bound, for $C$": OURS["error_constant"]},
)
