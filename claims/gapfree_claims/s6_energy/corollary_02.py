"""Corollary 2: the lower bound for ePCA."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, below, equal
from claimkit.symbolic import inequality
from gapfree import epca_error, laws, theory
from gapfree.typing import Array
from gapfree_claims._support.complexity import Complexity
from gapfree_claims._support.exact_rates import exact_exponents
from gapfree_claims._support.two_point import least_to_tell_apart, oja_low_masses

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


def hard_setting(variance: float, alpha: float, top_eigenvalue: float = 1) -> dict[str, float]:
    return {"variance": variance, "gamma": 8 * alpha, "max_error": 1 / 8, "top_eigenvalue": top_eigenvalue}


def least(**setting: float) -> int:
    return least_to_tell_apart(**hard_setting(**setting))


def oja_errors(rng: np.random.Generator, n: int, trials: int, **setting: float) -> Array:
    """The ePCA error over α: the low eigenvalue is (1 − 16α)λ₁."""
    return 16 * oja_low_masses(rng, n, trials, hard_setting(**setting))


def rate(variance: float, alpha: float, top_eigenvalue: float) -> float:
    return variance / (top_eigenvalue * alpha) ** 2


OJA = Complexity(oja_errors, rate, success=2 / 3, guess=0.05)


@claim.check("least-n", Evidence.EXACT, Control("tripled", "Triples the lower bound.", factor=3))
def least_n(context: Context, factor: int = 1) -> Iterator[Case]:
    r"""`theory.corollary_2` is $V/(648\lambda_1^2\alpha^2)$ in Theorem 2's first case and a quarter of that in the
    second, and at most the exact least $n$ at which any test tells the two laws apart."""
    for (relative, alpha), top in product(((0.4, 0.001), (0.4, 0.005), (30, 0.001), (30, 0.03)), (0.25, 3)):
        at: dict[str, Any] = {"variance": relative * top**2, "alpha": alpha, "top_eigenvalue": top}
        yield at_most(factor * theory.corollary_2(**at), least(**at), **at)
        yield equal(
            theory.corollary_2(**at), math.ceil(relative / alpha**2 / (648 if relative < 1 else 2592)), **at
        )
    context.note(
        f"At V = λ₁²/2 and α = 0.001 the exact threshold is V/({0.5e6 / least(variance=0.5, alpha=0.001):.0f}λ₁²α²)."
    )


@claim.check(
    "exponents",
    Evidence.EXACT,
    Control("one-over-alpha", r"Has $1/\alpha$.", alpha=-1),
    Control("cubed-alpha", r"Has $1/\alpha^3$.", alpha=-3),
)
def exponents(context: Context, **near_miss: float) -> Iterator[Case]:
    """That least $n$ has slopes within 0.05 of the claimed ones, over two decades of each parameter: in
    Theorem 2's first case and, in the full profile, in its second too."""
    cases = [{"variance": 0.5, "alpha": 1e-4}, {"variance": 1e5, "alpha": 0.008, "top_eigenvalue": 3}]
    for base in context.pick(quick=cases[:1], full=cases):
        yield from exact_exponents(context, least, base, {"variance": 1, "alpha": -2, **near_miss})


@claim.check(
    "oja-exponent-in-alpha",
    Evidence.SCALING,
    Control("one-over-alpha", r"Has $1/\alpha$.", claimed=-1),
    Control("cubed-alpha", r"Has $1/\alpha^3$.", claimed=-3),
    role="aside",
    only="full",
)
def oja_exponent_in_alpha(context: Context, claimed: float = -2) -> Iterator[Case]:
    r"""The bound's exponent is attained: on its own laws, the least $n$ at which Oja's algorithm with $L = 1.5$
    succeeds two times in three grows as $\alpha$ to the power −2 ± 0.4."""
    yield OJA.exponent(
        context,
        {"variance": 2, "top_eigenvalue": 2},
        "alpha",
        [0.016, 0.008, 0.003, 0.002] * 8,
        claimed=claimed,
        band=0.4,
        level=context.level(),
        trials=1000,
        symbol="α",
    )


@claim.check(
    "practical-constant",
    Evidence.STATISTICAL,
    Control("fiftieth", "Takes a fiftieth of the fit.", share=1 / 50),
    role="aside",
)
def practical_constant(context: Context, share: float = 1) -> Iterator[Case]:
    """The constant that Oja's algorithm needs on these laws is fitted for 90% success on one grid, and must give
    2/3 on another. Each grid has both cases."""

    def grid(*rows: tuple[float, float, float]) -> list[dict[str, float]]:
        return [dict(zip(("variance", "alpha", "top_eigenvalue"), row, strict=True)) for row in rows]

    trials = context.pick(quick=800, full=5000)
    constant = OJA.fitted_constant(context, grid((0.5, 0.004, 1), (20, 0.01, 2)), trials, success=0.9)
    context.constant(r"$V/(\lambda_1^2\alpha^2)$", practice=constant, lower_bound=1 / 2592)
    yield from OJA.suffices(context, share * constant, grid((0.01, 0.002, 0.25), (90, 0.02, 3)), trials)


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
