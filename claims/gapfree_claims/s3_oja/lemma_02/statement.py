"""Lemma 2's failure probability, exactly and under a search, and the library's own start."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Evidence, statistical
from gapfree_claims._support.products import library_runs
from gapfree_claims.s3_oja._one_step import Factor, chance_positive, searched_case, two_block_cases
from gapfree_claims.s3_oja.lemma_02 import LEMMA_2, claim

QUARTER = Control("small-constant", r"Has the factor $1/(4\zeta^2)$.", factor=lambda zeta: 0.25 / zeta**2)


def printed_factor(zeta: float) -> float:
    return LEMMA_2.factor * math.log(1 / zeta) / zeta**2


@claim.check(
    "two-blocks",
    Evidence.EXACT,
    QUARTER,
    Control(
        "one-power-of-zeta", r"Has $\zeta$ for $\zeta^2$.", factor=lambda zeta: zeta * printed_factor(zeta)
    ),
)
def two_blocks(context: Context, factor: Factor = printed_factor) -> Iterator[Case]:
    r"""The exact failure probability against $\zeta$ for $B = \mathrm{diag}(I, \epsilon I)$, by the F law."""
    yield from two_block_cases(factor, LEMMA_2.zeta_limit)


@claim.check("any-matrix", Evidence.SEARCH, QUARTER, tests="conclusion")
def any_matrix(context: Context, factor: Factor = printed_factor) -> Iterator[Case]:
    r"""A search over nonsymmetric $4 \times 4$ matrices, with the failure probability from Imhof's integral."""
    yield searched_case(context, factor, LEMMA_2.zeta_limit)


@claim.check(
    "library-start",
    Evidence.STATISTICAL,
    Control("uniform-start", "Draws the start uniformly from the positive unit cube.", uniform=True),
    role="aside",
)
def library_start(context: Context, uniform: bool = False) -> Iterator[Case]:
    """One step of `gapfree.oja` exceeds a threshold as often as Imhof's integral says, to within 0.1."""
    matrix = np.array([[1, -1, 0], [0, 0.2, 0.1], [0.3, 0.3, 0.3]])
    expected = chance_positive(np.linalg.eigvalsh(np.outer(matrix[2], matrix[2]) - 0.2 * matrix.T @ matrix))
    trials = 2500
    starts = context.rng.random((trials, 3)) if uniform else None
    outputs = library_runs([np.tile(matrix - np.eye(3), (trials, 1, 1))], [1], context.rng, starts)
    exceeded = statistical.exceeds(outputs[:, 2] ** 2, 0.2)
    yield statistical.within(statistical.rate(exceeded, context.level()), expected - 0.1, expected + 0.1)
