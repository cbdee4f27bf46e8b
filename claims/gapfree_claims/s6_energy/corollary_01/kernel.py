"""Corollary 1 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s6_energy.corollary_01 import claim
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10

# For what the paper leaves unnamed.
OURS = {
    "rate_constant": 6_200_000,
    "run_constant": 7_400_000_000_000_000,
    "runs_base": 4,
    "batches_factor": 8,
    "batch_size_factor": 64,
    "sample_constant": 140_000_000_000_000_000,
}

COQ.prove(
    claim,
    """The paper says that such a method exists. This is about the one in its proof: several runs of Theorem 4, and
    the largest median on fresh batches. They are drawn independently, with at most $n$ updates in all. The numbers of
    runs and batches, and the constant of the rate, are ours.""",
    theorem("corollary_1", "s6_energy.Corollary1", "s6_energy.CorollariesSanity"),
    false_variant(
        "single-run",
        "Makes a single run.",
        "s6_energy.CorollariesSanity.corollary_1_single_run",
    ),
    steps={
        "one-batch": "s6_energy.Holdout.one_batch",
        "sample-count": "s6_energy.Corollary1.sample_count",
    },
    constants=OURS | {"offset_divisor": LEMMA_10.offset_divisor},
    rates={"The rate of Corollary 1": OURS["sample_constant"]},
)
