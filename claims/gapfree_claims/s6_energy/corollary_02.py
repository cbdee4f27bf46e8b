"""Corollary 2: the lower bound for ePCA."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, below, equal
from claimkit.symbolic import inequality
from gapfree import epca_error, laws, theory
from gapfree_claims._support.exact_rates import exact_exponents
from gapfree_claims._support.two_point import least_to_tell_apart

claim = Claim(
    id="corollary-2",
    label="cor:epca_lower_bound",
    title="The lower bound for ePCA",
    statement=r"""
        Fix $d \ge 2$, $\lambda_1, V > 0$ and $\alpha < 1/32$. Any algorithm that returns an $\alpha$-ePCA with
        probability $2/3$ throughout Model 1, even on PSD updates only, needs $n = \Omega(V/(\lambda_1^2\alpha^2))$.
    """,
    depends_on=["theorem-2"],
    blind_spots="The hard laws are two-dimensional; padding them with zeros covers larger $d$.",
)


def least(variance: float, alpha: float, top_eigenvalue: float = 1) -> int:
    return least_to_tell_apart(
        variance=variance, gamma=8 * alpha, max_error=1 / 8, top_eigenvalue=top_eigenvalue
    )


@claim.check("least-n", Evidence.EXACT, Control("tripled", "Triples the lower bound.", factor=3))
def least_n(context: Context, factor: int = 1) -> Iterator[Case]:
    r"""`theory.corollary_2` is $V/(648\lambda_1^2\alpha^2)$ in Theorem 2's first case and a quarter of that in the
    second, and at most the exact least $n$ at which any test tells the two laws apart."""
    for relative, alpha, top in product((0.4, 30), (0.001, 0.03), (0.25, 3)):
        at: dict[str, Any] = {"variance": relative * top**2, "alpha": alpha, "top_eigenvalue": top}
        yield at_most(factor * theory.corollary_2(**at), least(**at), **at)
        yield equal(
            theory.corollary_2(**at), math.ceil(relative / alpha**2 / (648 if relative < 1 else 2592)), **at
        )
    context.constant(r"$V/(\lambda_1^2\alpha^2)$", lower_bound=1 / 2592)
    context.note(
        f"At V = λ₁²/2 and α = 0.001 the exact threshold is V/({0.5e6 / least(0.5, 0.001):.0f}λ₁²α²)."
    )


@claim.check(
    "exponents",
    Evidence.EXACT,
    Control("one-over-alpha", r"Has $1/\alpha$.", alpha=-1),
    Control("cubed-alpha", r"Has $1/\alpha^3$.", alpha=-3),
)
def exponents(context: Context, **near_miss: float) -> Iterator[Case]:
    """That least $n$ has slopes within 0.05 of the claimed ones, over two decades of each parameter."""
    yield from exact_exponents(
        context, least, {"variance": 0.5, "alpha": 1e-4}, {"variance": 1, "alpha": -2, **near_miss}
    )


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
