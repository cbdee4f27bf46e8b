"""The proof of Lemma 6: the χ² tails of Laurent and Massart at an x in proportion to s."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

import mpmath
import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.symbolic import inequality
from gapfree.simulation import eigenvalues, to_mpmath
from gapfree_claims.s5_high_probability._gaussian_trace import FACTORS, Levels
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6, claim


@claim.check(
    "laurent-massart",
    Evidence.EXACT,
    Control("no-operator-norm-term", r"Drops $2\|H\|x$ from the upper deviation.", linear_weight=0),
    role="step",
    tests=["chi-square-tails"],
)
def laurent_massart(context: Context, linear_weight: int = 2) -> Iterator[Case]:
    r"""The cited inequalities: the trace exceeds its mean by $2\sqrt{s\,\mathrm{Tr}(H^2)x} + 2\|H\|x$, or falls
    short of it by $2\sqrt{s\,\mathrm{Tr}(H^2)x}$, each with probability at most $e^{-x}$."""
    spectra = (Levels(1, 1, 0.25), Levels(1, 6, 0.125), Levels(3, 2, 0.5))
    for levels, s, x, side in product(spectra, (2, 16, 64), (8, 1, 0.0625), FACTORS):
        spread = 2 * math.sqrt(s * (levels.top + levels.rest * levels.level**2) * x)
        threshold = s * levels.trace + (spread + linear_weight * x if side == "upper" else -spread)
        if threshold > 0:
            yield at_most(
                levels.tail(s, side, threshold),
                math.exp(-x),
                precise=lambda at=(levels, s, side, threshold), x=x: (  # type: ignore[misc]
                    Levels.precise_tail(*at),
                    mpmath.exp(-x),
                ),
                s=s,
                x=x,
                side=side,
                **vars(levels),
            )


@claim.check(
    "deviations",
    Evidence.SYMBOLIC,
    Control("fifteen-for-sixteen", "Takes $x = s/15$.", denominator=15),
    role="step",
    covers=["deviations"],
)
def deviations(context: Context, denominator: int = LEMMA_6.tail_divisor) -> Iterator[Case]:
    r"""At $x = s/<<tail_divisor>>$, with $\sqrt{\mathrm{Tr}(H^2)}$ and $\|H\|$ at or below $\mathrm{Tr}(H)$, the two
    deviations stay within the lemma's limits. The lower one leaves nothing to spare."""
    s, trace = sympy.symbols("s trace", positive=True)
    x = s / denominator
    spread = 2 * sympy.sqrt(s * trace**2 * x)
    yield inequality(s * trace / LEMMA_6.lower_divisor, s * trace - spread, side="lower")
    yield inequality(s * trace + spread + 2 * trace * x, LEMMA_6.upper_factor * s * trace, side="upper")
    frobenius, norm = sympy.symbols("frobenius norm", nonnegative=True)
    spread, given = 2 * sympy.sqrt(s * frobenius**2 * x), [frobenius**2 <= trace**2, norm <= trace]
    yield inequality(s * trace / LEMMA_6.lower_divisor, s * trace - spread, given=given, side="lower")
    yield inequality(
        s * trace + spread + 2 * norm * x, LEMMA_6.upper_factor * s * trace, given=given, side="upper"
    )


@claim.check(
    "norms-below-trace",
    Evidence.SYMBOLIC,
    Control("indefinite", "Lets an eigenvalue be negative.", sign=-1),
    role="step",
    covers=["norms-below-trace"],
)
def norms_below_trace(context: Context, sign: int = 1) -> Iterator[Case]:
    r"""$\mathrm{Tr}(H^2) \le \mathrm{Tr}(H)^2$ and $\|H\| \le \mathrm{Tr}(H)$ survive the addition of one more
    eigenvalue, so by induction they hold in every dimension."""
    trace, squares, norm, size = sympy.symbols("trace squares norm h", nonnegative=True)
    added = sign * size
    yield inequality(squares + added**2, (trace + added) ** 2, given=[squares <= trace**2])
    yield inequality(sympy.Max(norm, size), trace + added, given=[norm <= trace])


@claim.check(
    "norms-of-gram-matrices",
    Evidence.EXACT,
    Control("smaller-trace", "Takes 1% off the trace.", share=Fraction(99, 100)),
    role="step",
    tests=["norms-below-trace"],
    tightness=False,
)
def norms_of_gram_matrices(context: Context, share: Fraction = Fraction(1)) -> Iterator[Case]:
    """Both bounds on Gram matrices of integer vectors. Those of rank one attain them."""
    for d, rank in product((1, 2, 6), (1, 2, 6)):
        root = context.rng.integers(1, 10, (d, rank)) * context.rng.choice([-1, 1], (d, rank))
        gram = root @ root.T
        trace = share * int(np.trace(gram))
        yield at_most(int(np.trace(gram @ gram)), trace**2, root=root)
        yield at_most(eigenvalues(to_mpmath(gram))[0], trace, root=root)
