"""Lemma 6 with the best possible exponents."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import sympy
from flint import arb

from claimkit import Case, Claim, Constants, Context, Control, Evidence, Finding, at_most
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree_claims.s5_high_probability._gaussian_trace import FACTORS, Levels

claim = Claim(
    id="extension-sharper-lemma-6",
    name="Lemma 6, sharpened",
    title="Lemma 6 with <<lower_tail_divisor>> for <<lemma-6.tail_divisor>>",
    statement=r"""
        In Lemma 6 the lower inequality fails with probability at most $e^{-s/<<lower_tail_divisor>>}$, and the upper
        one with probability at most $e^{-s/<<upper_tail_divisor>>}$. Neither <<lower_too_small>> nor
        <<upper_too_small>> would do.
    """,
    constants=Constants(
        lower_tail_divisor="10.36", upper_tail_divisor="6.52", lower_too_small="10.3", upper_too_small="6.5"
    ),
    blind_spots="Markov's inequality and the moment generating function of a χ² variable are taken as known.",
)

LOWER, UPPER = claim.constants.lower_tail_divisor, claim.constants.upper_tail_divisor
TOO_SMALL = (
    Control(
        "smaller-lower",
        "Has <<lower_too_small>> for <<lower_tail_divisor>>.",
        lower=claim.constants.lower_too_small,
    ),
    Control(
        "smaller-upper",
        "Has <<upper_too_small>> for <<upper_tail_divisor>>.",
        upper=claim.constants.upper_too_small,
    ),
)


@claim.check(
    "exact-tails",
    Evidence.EXACT,
    *TOO_SMALL,
    finding=Finding(
        "sharper",
        "Lemma 6 holds with <<lower_tail_divisor>> for <<lemma-6.tail_divisor>>",
        r"""
        The moment generating function of the trace is largest when $H$ has rank one. Chernoff's bound then gives
        the exponents $s(\log 2 - 1/2)/2$ below and $s(1 - \log 2)/2$ above, and a rank-one $H$ attains both as $s$
        grows. Theorem 3 gains nothing from this, as its number of runs is set by the
        $e^{-R/<<lemma-8.tail_divisor>>}$ of Lemma 8.
        """,
    ),
    tightness=False,
)
def exact_tails(context: Context, lower: Fraction = LOWER, upper: Fraction = UPPER) -> Iterator[Case]:
    """Both tails at 50 digits when $H$ projects on one or two dimensions, up to $s$ = 16,000."""
    widths = [16_000, 1000, 100, *range(1, context.pick(quick=12, full=100))]
    for s, side, rank in product(widths, FACTORS, (1, 2)):
        if rank * s <= 16_000:
            bound = mpmath.exp(-s / mpmath.mpmathify(lower if side == "lower" else upper))
            tail = Levels(rank).precise_tail(s, side, FACTORS[side] * s * rank)
            yield at_most(tail, bound, rank=rank, s=s, side=side)


@claim.check(
    "rank-one-is-worst",
    Evidence.SYMBOLIC,
    Control("indefinite", "Lets an eigenvalue be negative.", sign=-1),
    role="step",
)
def rank_one_is_worst(context: Context, sign: int = 1) -> Iterator[Case]:
    r"""The trace has the moment generating function $\prod_i (1 - 2\theta h_i)^{-s/2}$. Merging two eigenvalues
    into their sum makes the product smaller for either sign of $\theta$, and so the function larger."""
    first, size = sympy.symbols("h_1 h_2", nonnegative=True)
    theta, second = sympy.Symbol("theta", real=True), sign * size
    yield inequality(1 - 2 * theta * (first + second), (1 - 2 * theta * first) * (1 - 2 * theta * second))


@claim.check("chernoff-exponents", Evidence.CERTIFIED, *TOO_SMALL, role="step", tightness=False)
def chernoff_exponents(context: Context, lower: Fraction = LOWER, upper: Fraction = UPPER) -> Iterator[Case]:
    r"""For $H$ of rank one and trace 1, Chernoff's exponent for each column at the factor $f$ is
    $\theta f + \log(1 - 2\theta)/2$. It is stationary at $\theta = (1 - 1/f)/2$, and there at least as claimed."""
    theta = sympy.Symbol("theta", real=True)
    for side, denominator in zip(FACTORS, (lower, upper), strict=True):
        factor = sympy.Rational(FACTORS[side])
        best = (1 - 1 / factor) / 2
        exponent = theta * factor + sympy.log(1 - 2 * theta) / 2
        yield identity(exponent.diff(theta).subs(theta, best), 0, side=side)
        in_balls = sympy.lambdify(theta, exponent, [{"log": arb.log}])

        def claimed_and_best(
            theta: arb, at: Any = in_balls, claimed: Fraction = denominator
        ) -> tuple[arb, arb]:
            return arb(claimed.denominator) / claimed.numerator, at(theta)

        yield certify(claimed_and_best, theta=(Fraction(best.p, best.q),) * 2)
