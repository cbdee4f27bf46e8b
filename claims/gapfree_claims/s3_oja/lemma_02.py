"""Lemma 2: one step of the power method from a Gaussian start."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

import mpmath
import numpy as np
import sympy
from flint import arb

from claimkit import Case, Claim, Context, Control, Evidence, at_most, statistical
from claimkit.certified import certify
from claimkit.symbolic import inequality
from gapfree_claims._support.products import library_runs
from gapfree_claims.s3_oja._one_step import Factor, chance_positive, searched_case, two_block_cases

claim = Claim(
    id="lemma-2",
    label="lem:gapfree_one_step_power",
    title="One step of the power method",
    statement=r"""
        For $\zeta < 1/3$, a nonzero $B$, an orthonormal $V$ and a standard Gaussian $g$, with probability
        $1 - \zeta$,
        $$\frac{\|V^\top Bg\|^2}{\|Bg\|^2} \le \frac{90\log(1/\zeta)}{\zeta^2}\,\frac{\|VV^\top B\|_F^2}{\|B\|_F^2}.$$
    """,
    blind_spots="The two cited Gaussian tail bounds are tried on flat spectra only.",
)

QUARTER = Control("small-constant", r"Has the factor $1/(4\zeta^2)$.", factor=lambda zeta: 0.25 / zeta**2)


def printed_factor(zeta: float) -> float:
    return 90 * math.log(1 / zeta) / zeta**2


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
    yield from two_block_cases(factor)


@claim.check("any-matrix", Evidence.SEARCH, QUARTER)
def any_matrix(context: Context, factor: Factor = printed_factor) -> Iterator[Case]:
    r"""A search over nonsymmetric $4 \times 4$ matrices, with the failure probability from Imhof's integral."""
    yield searched_case(context, factor)


@claim.check(
    "gaussian-tails",
    Evidence.EXACT,
    Control("no-e", r"Has $\zeta^2/2$ for $\zeta^2/(4e)$.", divisor=2),
    Control("no-linear-term", "Leaves out $2t$.", linear=0),
    role="step",
)
def gaussian_tails(context: Context, divisor: float = 4 * math.e, linear: int = 2) -> Iterator[Case]:
    r"""For a projector $H$ of any rank, $g^\top Hg$ falls below $\zeta^2\mathrm{Tr}H/(4e)$, and exceeds
    $(1 + 2\sqrt t + 2t)\mathrm{Tr}H$ at $t = \log(2/\zeta)$, each with probability at most $\zeta/2$."""
    for rank, zeta in product((1, 2, 10, 1000), map(mpmath.mpf, (0.333, 0.1, 1e-3, 1e-9))):
        t, half = mpmath.log(2 / zeta), mpmath.mpf(rank) / 2
        lower = mpmath.gammainc(half, 0, half * zeta**2 / divisor, regularized=True)
        yield at_most(lower, zeta / 2, rank=rank, tail="lower")
        upper = mpmath.gammainc(half, half * (1 + 2 * mpmath.sqrt(t) + linear * t), regularized=True)
        yield at_most(upper, zeta / 2, rank=rank, tail="upper")


@claim.check("constant-90", Evidence.CERTIFIED, Control("82", "Has 82 for 90.", constant=82), role="step")
def constant_90(context: Context, constant: int = 90) -> Iterator[Case]:
    r"""With $\ell = \log(1/\zeta) > \log 3$: $t = \log(2/\zeta) \le 2\ell$, and
    $4e(1 + 2\sqrt{2\ell} + 4\ell) \le 90\ell$. Writing $r = \ell^{-1/2}$ puts every $\zeta$ in one interval."""
    excess, end = sympy.Symbol("excess", nonnegative=True), Fraction(955, 1000)
    log_inverse = sympy.log(3) + excess
    yield inequality(sympy.log(2) + log_inverse, 2 * log_inverse, along=excess)
    yield inequality(1, sympy.Rational(end) ** 2 * log_inverse)
    yield certify(lambda r: (4 * arb(1).exp() * (r * r + 2 * arb(2).sqrt() * r + 4), constant), r=(0, end))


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
