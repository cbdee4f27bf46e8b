"""Corollary 2's proof: an ePCA is a cPCA, so Theorem 2's laws are hard for it too."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import sympy

from claimkit import Case, Context, Control, Evidence, below
from claimkit.symbolic import inequality
from gapfree import epca_error, laws
from gapfree_claims.s6_energy.corollary_02 import claim


@claim.check(
    "conversion",
    Evidence.SYMBOLIC,
    Control("smaller-mass", r"Has $0.99\alpha/\gamma$.", share=sympy.Rational(99, 100)),
    role="step",
)
def conversion(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""An $\alpha$-ePCA has mass at most $\alpha/\gamma$ on the low eigenvalues, which each lose $\gamma$ or more."""
    gamma = sympy.Symbol("gamma", positive=True)
    mass, further, other_loss = sympy.symbols("mass further other_loss", nonnegative=True)
    yield inequality(mass, share * (mass * (gamma + further) + other_loss) / gamma)


@claim.check(
    "separation",
    Evidence.EXACT,
    Control("smaller-gap", r"Has $\gamma = 1.8\alpha$.", multiple=1.8),
    role="step",
)
def separation(context: Context, multiple: float = 8) -> Iterator[Case]:
    r"""No direction is an $\alpha$-ePCA of both means: their bisector fails by `gapfree.epca_error`."""
    for alpha, top in product((1e-5, 0.031), (0.25, 3)):
        for law in laws.lower_bound_laws(
            variance=1, gamma=multiple * alpha, max_error=1 / 8, top_eigenvalue=top
        ):
            yield below(alpha, epca_error([1, 0], law.mean.astype(float)), top_eigenvalue=top)
