"""Theorem 2 in Coq."""

from fractions import Fraction

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2, claim

COQ.prove(
    claim,
    r"""For each $d \ge 2$ and any randomised algorithm, which may know every parameter; the paper leaves $d$ and
    the constant open. The proof is the paper's, padded with zeros, and Oja's algorithm is shown to meet the
    premise.""",
    theorem("theorem_2", "s4_lower_bound.Theorem2", "s4_lower_bound.LowerBoundSanity"),
    false_variant(
        "squared-error",
        "Has Δ² in place of Δ.",
        "s4_lower_bound.LowerBoundSanity.theorem_2_squared_error",
    ),
    steps={
        "cpca-is-close": "s4_lower_bound.HardMeans.cpca_is_close",
        "first-form": "s4_lower_bound.HardMeans.first_form",
        "second-form": "s4_lower_bound.HardMeans.second_form",
        "means-are-apart": "s4_lower_bound.HardMeans.means_are_apart",
        "test-errors": ["s4_lower_bound.Theorem2.nearer_is_right", "s4_lower_bound.Theorem2.test_errors"],
        "case-1-mean": "s4_lower_bound.HardLaws.case_1_mean",
        "case-1-variance": "s4_lower_bound.HardLaws.case_1_variance",
        "case-1-psd": ["s4_lower_bound.HardMeans.diagonal_product", "s4_lower_bound.HardLaws.case_1_psd"],
        "beta-bound": "s4_lower_bound.HardMeans.beta_bound",
        "logarithm-bound": "s4_lower_bound.HardLaws.logarithm_bound",
        "case-1-divergence": "s4_lower_bound.HardLaws.case_1_divergence",
        "case-2-mean": "s4_lower_bound.HardLaws.case_2_mean",
        "case-2-variance": "s4_lower_bound.HardLaws.case_2_variance",
        "case-2-divergence": "s4_lower_bound.HardLaws.case_2_divergence",
        "laws-are-close": [
            "s4_lower_bound.Theorem2.hard_pair_exists",
            "s4_lower_bound.Theorem2.laws_are_close",
        ],
        "contradiction": "s4_lower_bound.Theorem2.errors_too_small",
    },
    rates={"The rate of Theorem 2": Fraction(1, THEOREM_2.sample_divisor)},
)
