"""Corollary 2's proof: an ePCA is a cPCA, so Theorem 2's laws are hard for it too."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import sympy
from sympy import Rational

from claimkit import Case, Context, Control, Evidence, at_most, below
from claimkit.symbolic import identity, implies, inequality
from gapfree import cpca_error, epca_error, laws
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2, claim
from gapfree_claims.s6_energy.corollary_02._laws import MAX_ERROR, THEOREM_2


@claim.check(
    "conversion-on-matrices",
    Evidence.EXACT,
    Control("smaller-mass", r"Has $0.99\alpha/\gamma$.", share=0.99),
    role="step",
    tests=["conversion"],
)
def conversion_on_matrices(context: Context, share: float = 1) -> Iterator[Case]:
    r"""`gapfree.cpca_error` is at most `gapfree.epca_error` over $\gamma$, for random vectors and rotated means. An
    eigenvalue just below the threshold nearly attains it."""
    for gamma, top, others in product((0.008, 0.24), (0.25, 3), ([], [1, 0.999, 0.3, 0])):
        mean = laws.random_covariance(top * np.array([1, 1 - 1.001 * gamma, *others]), context.rng)
        w = context.rng.standard_normal(len(mean))
        yield at_most(
            cpca_error(w, mean, gamma), share * epca_error(w, mean) / gamma, gamma=gamma, top=top, d=len(mean)
        )


@claim.check(
    "substitution",
    Evidence.SYMBOLIC,
    Control("wider", r"Allows $\alpha < 1/31$.", limit=Rational(1, 31)),
    role="step",
    covers=["substitution"],
)
def substitution(context: Context, limit: Any = COROLLARY_2.alpha_limit) -> Iterator[Case]:
    r"""For $\alpha < <<alpha_limit>>$, $\gamma = <<gamma_multiple>>\alpha$ and $\Delta = \alpha/\gamma$ are in the
    ranges of the conversion and of Theorem 2, whose rate is then $V/(<<gamma_multiple>>\lambda_1^2\alpha^2)$. Theorem 2
    asks for no more success, and its laws fit in the least dimension. Normalising a part of a unit vector loses no
    energy."""
    alpha, top, variance = sympy.symbols("alpha lambda_1 V", positive=True)
    gamma, mass = COROLLARY_2.gamma_multiple * alpha, sympy.Symbol("Delta", positive=True)
    in_range = sympy.And(alpha < gamma, gamma < THEOREM_2.gamma_limit, mass < THEOREM_2.error_limit)
    chosen = sympy.Eq(mass, COROLLARY_2.max_error)
    yield implies([alpha < limit, chosen], in_range)
    yield inequality(alpha / gamma, COROLLARY_2.max_error)
    yield inequality(THEOREM_2.success, COROLLARY_2.success)
    yield inequality(2, COROLLARY_2.least_dimension)
    yield identity(
        variance / (top**2 * gamma**2 * COROLLARY_2.max_error),
        variance / (COROLLARY_2.gamma_multiple * top**2 * alpha**2),
    )
    energy, part = sympy.symbols("energy part", nonnegative=True)
    padded = [alpha < limit, energy >= (1 - alpha) * top, energy <= top * part, part <= 1]
    yield inequality((1 - alpha) * top, energy / part, given=padded)


@claim.check(
    "separation",
    Evidence.EXACT,
    Control("smaller-gap", r"Has $\gamma = 1.8\alpha$.", multiple=1.8),
    role="step",
    tests=["substitution"],
)
def separation(context: Context, multiple: float = COROLLARY_2.gamma_multiple) -> Iterator[Case]:
    r"""No direction is an $\alpha$-ePCA of both means: their bisector fails by `gapfree.epca_error`."""
    for alpha, top in product((1e-5, 0.031), (0.25, 3)):
        for law in laws.lower_bound_laws(
            variance=1, gamma=multiple * alpha, max_error=MAX_ERROR, top_eigenvalue=top
        ):
            yield below(alpha, epca_error([1, 0], law.mean.astype(float)), top_eigenvalue=top)


@claim.check(
    "padding",
    Evidence.EXACT,
    Control("other-filling", r"Pads with $\lambda_1$ for 0.", filling=1),
    role="step",
    tests=["substitution"],
    tightness=False,
)
def padding(context: Context, filling: float = 0) -> Iterator[Case]:
    """Under a mean padded with zeros, a vector's first two coordinates have at most its own ePCA error."""
    for d, top in product((3, 20), (0.25, 3)):
        for law in laws.lower_bound_laws(variance=1, gamma=0.24, max_error=MAX_ERROR, top_eigenvalue=top):
            padded, w = filling * top * np.eye(d), context.rng.standard_normal(d)
            padded[:2, :2] = mean = law.mean.astype(float)
            yield at_most(epca_error(w[:2], mean), epca_error(w, padded), d=d, top=top)
