"""The guarantee in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.extensions.energy_guarantee import claim
from gapfree_claims.extensions.oja_guarantee import OJA_GUARANTEE

COQ.prove(
    claim,
    """The guarantee, and the sample size that meets it. That `theory.energy_guarantee` returns such a pair is
    checked apart.""",
    theorem("energy_guarantee", "extensions.EnergyGuarantee", "extensions.EnergyGuaranteeSanity"),
    theorem("energy_guarantee_sample_size", "extensions.EnergyGuarantee", "extensions.EnergyGuaranteeSanity"),
    false_variant(
        "without-budget",
        "Drops the budget Vnη² ≤ q.",
        "extensions.EnergyGuaranteeSanity.energy_guarantee_without_budget",
    ),
    false_variant(
        "sample-size-without-variance",
        "Drops the term in V from the sample size.",
        "extensions.EnergyGuaranteeSanity.energy_guarantee_sample_size_without_variance",
    ),
    steps={
        "weights": ["s6_energy.Proposition2.shortfall_range", "extensions.EnergyGuarantee.small_excess_ePCA"],
    },
    constants={
        "slack": OJA_GUARANTEE.slack,
        "root_factor": OJA_GUARANTEE.root_factor,
        "length_factor": OJA_GUARANTEE.length_factor,
    },
)
