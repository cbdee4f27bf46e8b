"""The proof of Lemma 12: a tail bound for an independent basis, carried over by privacy."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.symbolic import identity, inequality
from gapfree_claims.s7_privacy._leaks import chi_squared_tail
from gapfree_claims.s7_privacy.lemma_12 import LEMMA_12, claim


@claim.check(
    "independent-copy",
    Evidence.SYMBOLIC,
    Control("longer-columns", r"Takes $U^\top U = 1.01\,I$.", gram=sympy.Rational(101, 100)),
    role="step",
    covers="independent-copy",
)
def independent_copy(context: Context, gram: int = 1) -> Iterator[Case]:
    r"""$\langle U^\top x, v\rangle = \langle x, Uv\rangle$ and $\|Uv\|^2 = \|v\|^2 + v^\top(U^\top U - I)v$, in every
    dimension and rank."""
    d, rank = sympy.symbols("d k", positive=True, integer=True)
    basis, x, v = (
        sympy.MatrixSymbol("U", d, rank),
        sympy.MatrixSymbol("x", d, 1),
        sympy.MatrixSymbol("v", rank, 1),
    )
    defect = basis.T * basis - gram * sympy.Identity(rank)
    yield identity((basis.T * x).T * v, x.T * (basis * v))
    yield identity((basis * v).T * (basis * v), v.T * v + v.T * defect * v)


@claim.check(
    "cited-tail",
    Evidence.EXACT,
    Control("no-cross-term", r"Leaves $2\sqrt{ku}$ out of the threshold.", cross=0),
    role="step",
    tests="quadratic-tail",
)
def cited_tail(context: Context, cross: int = 2) -> Iterator[Case]:
    r"""The cited bound against the exact tail of a standard Gaussian vector."""
    for rank, u in product((1, 10, 300), map(mpmath.mpf, (0.1, 3, 50))):
        threshold = rank + cross * mpmath.sqrt(rank * u) + 2 * u
        yield at_most(chi_squared_tail(rank, threshold), mpmath.exp(-u), k=rank, u=u)


@claim.check(
    "cited-threshold",
    Evidence.SYMBOLIC,
    Control("five-halves", "Uses 5/2 in place of <<threshold_factor>>.", constant=sympy.Rational(5, 2)),
    role="step",
    covers="threshold",
)
def cited_threshold(context: Context, constant: Any = LEMMA_12.threshold_factor) -> Iterator[Case]:
    r"""The cited tail bound has the threshold $R + 2\sqrt{Ru} + 2u$, which is at most $<<threshold_factor>>(R + u)$."""
    root_runs, root_u = sympy.symbols("root_R root_u", real=True)
    cited = root_runs**2 + 2 * root_runs * root_u + 2 * root_u**2
    yield inequality(cited, (constant - 1) * root_runs**2 + constant * root_u**2)
    yield inequality(
        (constant - 1) * root_runs**2 + constant * root_u**2, constant * (root_runs**2 + root_u**2)
    )
    rank, runs, u = sympy.symbols("k R u", nonnegative=True)
    yield inequality(rank + 2 * sympy.sqrt(rank * u) + 2 * u, constant * (runs + u), given=[rank <= runs])


@claim.check(
    "every-data-set",
    Evidence.EXACT,
    Control("no-fresh-copy", "Takes $x_1$ itself for its copy.", fresh=False),
    Control("no-loss", r"Leaves $e^\varepsilon$ out of the transfer.", power=0),
    role="step",
    tests=["independent-copy", "privacy-transfer"],
    tightness=False,
)
def every_data_set(context: Context, fresh: bool = True, power: int = 1) -> Iterator[Case]:
    r"""Two rows of four random signs, and a mechanism that picks a direction of signs, each row's own with extra
    weight. Summed over every data set, copy and output, in whole numbers: $x_1$ and $U'$ are independent, and $U$ lies
    along $x_1$ at most $e^\varepsilon$ times as often as $U'$."""
    signs = np.array(list(product((-1, 1), repeat=4)))
    along, own = abs(signs @ signs.T) == 4, np.eye(len(signs), dtype=int)
    for growth in (2, 9):  # e^ε
        weights = 1 + (growth - 1) * (own[:, None] + own[None])  # by first row, second row and output
        # The joint laws of x₁ with U and with U′, up to a factor.
        with_u = weights.sum(axis=1)
        with_copy = (np.ones_like(own) if fresh else own) @ with_u
        margins = np.outer(with_copy.sum(axis=1), with_copy.sum(axis=0))
        yield equal(with_copy * with_copy.sum(), margins, part="independence", growth=growth)
        adaptive, independent = (
            Fraction(int(law[along].sum()), int(law.sum())) for law in (with_u, with_copy)
        )
        yield at_most(adaptive, growth**power * independent, part="transfer", growth=growth)
