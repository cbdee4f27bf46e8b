"""Sections 1.1, 1.2 and 4: in what sense Theorem 2 matches Theorem 1."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most
from claimkit.symbolic import inequality
from gapfree import cpca_error, offline_pca, theory
from gapfree_claims.s3_oja.theorem_01._setting import log_factor

claim = Claim(
    id="text-matching-lower-bound",
    name="Section 1.2, the matching lower bound",
    label="ssec:intro_techniques",
    title="The lower bound matches Theorem 1's leading term",
    statement=r"""
        Theorem 2 matches Theorem 1 in every parameter, up to logarithms. As Sections 1.1 and 4 specify, this is about
        the leading term $V/(\lambda_1^2\gamma^2\Delta)$, at a constant probability of success.
    """,
    depends_on=["theorem-1", "theorem-2"],
    blind_spots=r"""
        This compares two bounds; each has a claim of its own. Theorem 2 says nothing of $\zeta$, in which Theorem 1 is
        polynomial, as Section 1.1 states. Whether every method with $O(d)$ memory needs the $1/\gamma$ term is not
        examined.
    """,
)

ZETA = 0.25


@claim.check(
    "first-term-leads",
    Evidence.SYMBOLIC,
    Control(
        "half-the-variance",
        r"Starts at $V = \lambda_1^2\gamma\Delta/2$, where the factor is 3.",
        share=sympy.S.Half,
    ),
    tightness=False,
)
def first_term_leads(context: Context, share: sympy.Rational = sympy.S.One) -> Iterator[Case]:
    r"""Wherever $V \ge \lambda_1^2\gamma\Delta$, Theorem 1's two terms together are at most twice Theorem 2's."""
    top, gamma, max_error = sympy.symbols("lambda gamma Delta", positive=True)
    variance = (share + sympy.Symbol("s", nonnegative=True)) * top**2 * gamma * max_error
    lower = variance / (top**2 * gamma**2 * max_error)
    yield inequality(lower + 1 / gamma, 2 * lower)


@claim.check(
    "ratio-is-logarithmic",
    Evidence.EXACT,
    Control("one-logarithm", "Divides by $L$, which leaves a spread about 2.5 times as wide.", power=1),
    tightness=False,
)
def ratio_is_logarithmic(context: Context, power: int = 2) -> Iterator[Case]:
    r"""At $\zeta = 1/4$, the library's upper bound over its lower bound and $L^2$ stays within a factor 4.1 while
    each other parameter moves over orders of magnitude. Here $L$ is Theorem 1's. Theorem 2's two cases
    account for 4 of that, and rounding for the rest."""
    ratios = []
    for d, top, relative_variance, gamma, max_error in product(
        (2, 10**6), (0.01, 30), (0.1, 1e4), (0.02, 1e-5), (0.01, 1e-8)
    ):
        setting = {
            "variance": relative_variance * top**2,
            "gamma": gamma,
            "max_error": max_error,
            "top_eigenvalue": top,
        }
        upper = theory.theorem_1(dimension=d, failure_probability=ZETA, **setting).samples
        ratios.append(upper / theory.theorem_2(**setting) / log_factor(d, max_error, ZETA) ** power)
    context.note(f"The upper bound is {min(ratios):.3g} to {max(ratios):.3g} times L² times the lower bound.")
    yield at_most(max(ratios) / min(ratios), 4.1)


@claim.check(
    "second-term-is-unmatched",
    Evidence.EXACT,
    Control("more-noise", "Takes 1.5 times the noise, which about doubles the error.", size=1.5),
    role="aside",
    finding=Finding(
        "observation",
        "The lower bound matches Theorem 1's leading term, at a fixed ζ",
        r"""Sections 1.1 and 4 say so, and put the term $1/\gamma$ down to the power method; only the summary in
        Section 1.2 speaks of all parameters. That term leads below $V = \lambda_1^2\gamma\Delta$. Theorem 2 could not
        include it, as it also covers methods that store a matrix: with little enough noise they need one update.""",
    ),
    tightness=False,
)
def second_term_is_unmatched(context: Context, size: float = 1) -> Iterator[Case]:
    r"""With noise $\pm\lambda_1\gamma\sqrt\Delta$ off the diagonal, `offline_pca` returns a $(\gamma, \Delta)$-cPCA
    from either single update, at each $\gamma$ tried, while Theorem 1 asks for more than $1/\gamma$."""
    top, max_error = 3.0, 0.01
    for gamma, sign in product((0.1, 1e-3, 1e-5), (1, -1)):
        mean, noise = top * np.diag([1, 1 - 1.001 * gamma]), size * top * gamma * math.sqrt(max_error)
        vector = offline_pca([mean + sign * noise * np.array([[0, 1], [1, 0]])])
        yield at_most(cpca_error(vector, mean, gamma), max_error, gamma=gamma, sign=sign)
        plan = theory.theorem_1(
            dimension=2,
            variance=noise**2,
            gamma=gamma,
            max_error=max_error,
            failure_probability=ZETA,
            top_eigenvalue=top,
        )
        yield at_most(1 / gamma, plan.samples, gamma=gamma)
