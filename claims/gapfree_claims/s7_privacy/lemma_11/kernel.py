"""Lemma 11 in Coq."""

from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s7_privacy.lemma_11 import claim

COQ.prove(
    claim,
    """About Algorithm 3 as printed, for any choice of SVD that does not read the data. The whole transcript is
    private, for every event, and so is whatever is computed from it: the output and each $U_r$. The three cited
    results on Rényi privacy are proved.""",
    theorem("lemma_11", "s7_privacy.Lemma11", "s7_privacy.PrivacySanity"),
    false_variant("any-noise", "Allows any positive σ.", "s7_privacy.PrivacySanity.lemma_11_any_noise"),
    steps={
        "clipped-summand": "s7_privacy.Clipping.clipped_summand",
        "sensitivity": "s7_privacy.Clipping.sensitivity",
        "gaussian-mechanism": "background.Renyi.gaussian_mechanism",
        "one-answer": ["s7_privacy.Lemma11.one_answer", "s7_privacy.Algorithm3.algorithm_3_step"],
        "composition": "background.Renyi.renyi_composition",
        "transcript-rdp": ["s7_privacy.Algorithm3.algorithm_3_realised", "s7_privacy.Lemma11.transcript_rdp"],
        "choice-of-order": "s7_privacy.Lemma11.choice_of_order",
        "conversion": "background.Renyi.renyi_conversion",
        "transcript-dp": ["s7_privacy.Lemma11.choice_of_order", "s7_privacy.Lemma11.transcript_dp"],
        "post-processing": "s7_privacy.Lemma11.post_processing",
    },
    replaces=["post-processing"],
)
