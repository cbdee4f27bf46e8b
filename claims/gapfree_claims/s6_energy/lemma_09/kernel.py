"""Lemma 9 in Coq."""

from fractions import Fraction

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s6_energy.lemma_09 import claim

# For what the paper leaves unnamed.
OURS: dict[str, int | Fraction] = {"noise_budget": Fraction(1, 48), "error_constant": 64_000}

COQ.prove(
    claim,
    r"""As the paper states it, for $n \ge 1$. The values of $c$ and $C$ are ours, and Lemma 2 enters without its
    logarithm.""",
    theorem("lemma_9", "s6_energy.Lemma9", "s6_energy.EnergySanity"),
    false_variant(
        "without-noise-term",
        "Drops the term in V.",
        "s6_energy.EnergySanity.lemma_9_without_noise_term",
    ),
    constants=OURS,
    rates={"The bound, for $C$": OURS["error_constant"]},
)
