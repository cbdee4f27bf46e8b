"""The least factor that Lemma 2 could have."""

import math
from collections.abc import Iterator

from claimkit import Case, Claim, Constants, Context, Control, Evidence
from gapfree_claims.s3_oja._one_step import searched_case, two_block_cases
from gapfree_claims.s3_oja.lemma_02 import LEMMA_2

claim = Claim(
    id="extension-sharper-lemma-2",
    name="Lemma 2, sharpened",
    title="A conjecture: the least constant for Lemma 2 is 2/π",
    statement=r"""
        We prove Lemma 2 with the factor $<<extension-lemma-2-without-logarithm.proved_factor>>/\zeta^2$. We conjecture
        that $<<factor>>/(\pi\zeta^2)$ will do. No smaller multiple of $1/\zeta^2$ can.
    """,
    constants=Constants(factor=2),
    not_checked="That the conjectured factor holds for every matrix. It does on those tried, and we have no proof.",
)


@claim.check(
    "two-blocks",
    Evidence.EXACT,
    Control("one-percent-less", "Shrinks the factor by 1%.", constant=1.98 / math.pi),
    tightness=False,
)
def two_blocks(context: Context, constant: float = claim.constants.factor / math.pi) -> Iterator[Case]:
    r"""The exact failure probability for $B = \mathrm{diag}(I, \epsilon I)$."""
    yield from two_block_cases(lambda zeta: constant / zeta**2, LEMMA_2.zeta_limit)


@claim.check(
    "any-matrix",
    Evidence.SEARCH,
    Control("quarter", r"Has $1/4$ for $<<factor>>/\pi$.", constant=0.25),
    tightness=False,
)
def any_matrix(context: Context, constant: float = claim.constants.factor / math.pi) -> Iterator[Case]:
    r"""A search over nonsymmetric $4 \times 4$ matrices."""
    yield searched_case(context, lambda zeta: constant / zeta**2, LEMMA_2.zeta_limit)
