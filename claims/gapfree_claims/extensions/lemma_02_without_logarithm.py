"""Lemma 2 without its logarithm, at a factor that we prove."""

from collections.abc import Iterator

from claimkit import Case, Claim, Constants, Context, Control, Evidence, Finding
from gapfree_claims._support.kernel import COQ, false_variant, theorem
from gapfree_claims.s3_oja._one_step import two_block_cases
from gapfree_claims.s3_oja.lemma_02 import LEMMA_2

claim = Claim(
    id="extension-lemma-2-without-logarithm",
    name="Lemma 2, without its logarithm",
    title="One step of the power method needs no logarithm",
    statement=r"""
        For every $\zeta > 0$, Lemma 2 holds with the factor $<<proved_factor>>/\zeta^2$ in place of
        $<<lemma-2.factor>>\log(1/\zeta)/\zeta^2$.
    """,
    constants=Constants(proved_factor=4),
)


@claim.check(
    "two-blocks",
    Evidence.EXACT,
    Control("an-eighth", "Has an eighth of the factor.", share=1 / 8),
    tightness=False,
)
def two_blocks(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The exact failure probability for $B = \mathrm{diag}(I, \epsilon I)$."""
    yield from two_block_cases(
        lambda zeta: share * claim.constants.proved_factor / zeta**2, LEMMA_2.zeta_limit
    )


COQ.prove(
    claim,
    """By one Chernoff bound on the difference of the two quadratic forms, in place of a tail bound for each.""",
    theorem("lemma_2_without_logarithm", "extensions.Lemma2WithoutLogarithm", "s3_oja.Lemma2Sanity"),
    false_variant(
        "one-power-of-zeta",
        "Has 1/ζ in place of 1/ζ².",
        "s3_oja.Lemma2Sanity.lemma_2_without_logarithm_one_power_of_zeta",
    ),
    finding=Finding(
        "sharper",
        "Lemma 2 does not need its logarithm",
        r"It holds with the factor $<<proved_factor>>/\zeta^2$, for every $\zeta$.",
    ),
)
