"""Proposition 1's rate, term by term, on laws whose least n follows from binomial quantiles."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import product

import numpy as np
from scipy import special

from claimkit import Case, Context, Control, Evidence, at_most
from gapfree import laws
from gapfree.typing import Array
from gapfree_claims._support.complexity import Exact, Power, grid, least_samples
from gapfree_claims._support.instances import unit_matrix
from gapfree_claims.s2_preliminaries.proposition_01 import PROPOSITION_1, claim
from gapfree_claims.s2_preliminaries.proposition_01._counts import ZETA, error_from_counts


def variance_term(variance: float, gamma: float, max_error: float) -> float:
    """V·log(2d/ζ)/(λ₁²γ²Δ), at λ₁ = 2 and d = 2."""
    return variance / (4 * gamma**2 * max_error) * math.log(4 / ZETA)


def spike_term(noise_bound: float, gamma: float, max_error: float) -> float:
    """M/(λ₁γ√Δ) at λ₁ = 2, without its logarithm."""
    return noise_bound / (2 * gamma * math.sqrt(max_error))


def upper_quantile(n: int, chance: float, tail: float) -> int:
    """The least count that a binomial exceeds with probability at most `tail`."""
    return bisect_left(
        range(n), True, key=lambda count: special.betainc(count + 1, n - count, chance) <= tail
    )


def error_quantile(n: int, variance: float, gamma: float, max_error: float) -> float:
    """The exact 1 − ζ quantile of error/Δ under noise ±√V·e₂e₁ᵀ, where it grows with the signs' imbalance."""
    law = laws.signed_noise(np.diag([2, 2 - 2.002 * gamma]), [math.sqrt(variance) * unit_matrix(2, 2, 1)])
    heads = upper_quantile(n, 0.5, ZETA / 2)
    return error_from_counts(law, np.array([heads, n - heads]), gamma) / max_error


def least(**setting: float) -> float:
    return least_samples(
        lambda n, _: np.array([error_quantile(n, **setting)]), 1, 0.5, variance_term(**setting) / 8
    )


def least_under_spikes(noise_bound: float, gamma: float, max_error: float) -> float:
    """The least n past the first spike's reach, at V = 10⁻⁸ and ζ = 10⁻¹², by the spike count's exact quantile."""
    chance = 1e-8 / (1e-8 + noise_bound**2)
    spike = noise_bound * unit_matrix(2, 2, 1)
    atoms = np.diag([2, 2 - 2.002 * gamma]) + np.array([spike, -spike * chance / (1 - chance)])
    law = laws.FiniteLaw(atoms, [chance, 1 - chance])

    def error(n: int, _: int) -> Array:
        spikes = upper_quantile(n, chance, 1e-12)
        return np.array([error_from_counts(law, np.array([spikes, n - spikes]), gamma) / max_error])

    return least_samples(error, 1, 0.5, 2 * spike_term(noise_bound, gamma, max_error))


def least_in_dimension(logarithm: float) -> int:
    """At log(d/ζ) = `logarithm`. Each low eigenvalue gets its own ±10, and only the luckiest can displace the top."""
    law = laws.signed_noise(np.diag([2, 1.79]), [10 * unit_matrix(2, 2, 2)])
    chance_for_each = -math.expm1(math.log1p(-ZETA) / (ZETA * math.exp(logarithm) - 1))

    def succeeds(n: int) -> bool:
        heads = upper_quantile(n, 0.5, chance_for_each)
        return error_from_counts(law, np.array([heads, n - heads]), 0.1) <= 0.5

    return bisect_left(range(10**7), True, lo=1, key=succeeds)


SIGNS = Exact(least, variance_term)
SPIKES = Exact(least_under_spikes, spike_term)
DIAGONAL = Exact(least_in_dimension, lambda logarithm: 100 / (4 * 0.1**2 * 0.5) * logarithm)


@claim.check(
    "exponents",
    Evidence.EXACT,
    Control("one-over-gamma", r"Has $1/\gamma$ for $1/\gamma^2$.", in_gamma=-1),
    Control("root-of-delta", r"Has $1/\sqrt\Delta$ for $1/\Delta$.", in_delta=-0.5),
    tightness=False,
)
def exponents(context: Context, in_gamma: float = -2, in_delta: float = -1) -> Iterator[Case]:
    r"""The least $n$ on a law with two atoms, from exact binomial quantiles, has slopes within 0.05 of the
    claimed ones over two decades of $V$, $\gamma$ and $\Delta$."""
    yield from SIGNS.exponents(
        context,
        {"variance": 1000, "gamma": 0.1, "max_error": 1e-3},
        Power("variance", 1, over=(1000, 100, 10), within=0.05),
        Power("gamma", in_gamma, over=(0.1, 0.01, 0.001), within=0.05),
        Power("max_error", in_delta, over=(1e-3, 1e-4, 1e-5), within=0.05),
    )


@claim.check(
    "term-in-m",
    Evidence.EXACT,
    Control("no-m", "Has no dependence on $M$.", in_m=0),
    Control("squared-gamma", r"Has $1/\gamma^2$ in this term too.", in_gamma=-2),
    Control("whole-delta", r"Has $1/\Delta$ in this term too.", in_delta=-1),
    tightness=False,
)
def term_in_m(
    context: Context, in_m: float = 1, in_gamma: float = -1, in_delta: float = -0.5
) -> Iterator[Case]:
    r"""With a tiny $V$, and a spike of norm $M$ that is rare but likelier than $\zeta$, the least $n$ has the
    second term's slopes to within 0.05, over two decades of $M$, $\gamma$ and $\Delta$."""
    yield from SPIKES.exponents(
        context,
        {"noise_bound": 1000, "gamma": 0.2, "max_error": 1e-3},
        Power("noise_bound", in_m, over=(1000, 100, 10), within=0.05),
        Power("gamma", in_gamma, over=(0.2, 0.02, 0.002), within=0.05),
        Power("max_error", in_delta, over=(1e-3, 1e-4, 1e-5), within=0.05),
    )


@claim.check(
    "logarithm-of-d",
    Evidence.EXACT,
    Control("square-root", r"Has $\sqrt{\log(d/\zeta)}$.", power=0.5),
    Control("no-logarithm", "Has no dependence on $d$.", power=0),
    tightness=False,
)
def logarithm_of_d(context: Context, power: float = 1) -> Iterator[Case]:
    r"""Under independent signs on the diagonal, where $V$ and $M$ do not grow with $d$, the exact least $n$ has
    a slope within 0.1 of 1 in $\log(d/\zeta)$. The dimensions are huge so that $\log\log d$ does not matter."""
    logarithms = [math.log(d / ZETA) for d in (1e20, 1e60, 1e180)]
    yield from DIAGONAL.exponents(context, {}, Power("logarithm", power, over=logarithms, within=0.1))


@claim.check(
    "practical-constant",
    Evidence.EXACT,
    Control("smaller", "Takes 0.9 of the fit.", margin=0.9),
    role="aside",
    tightness=False,
)
def practical_constant(context: Context, margin: float = 1.1) -> Iterator[Case]:
    """The constant is fitted on one grid of that law, raised by a tenth, and must suffice on another."""
    names = ("variance", "gamma", "max_error")
    fitting = grid(names, *product((10, 100), (0.02, 0.1), (0.001, 0.01)))
    constant = margin * SIGNS.fitted_constant(context, fitting)
    context.constant(
        r"$V\log(2d/\zeta)/(\lambda_1^2\gamma^2\Delta)$",
        proof=2 * PROPOSITION_1.deviation_divisor**2,
        practice=constant,
    )
    for at in grid(names, *product((30, 3000), (0.005, 0.2), (0.0001, 0.003))):
        yield at_most(error_quantile(math.ceil(constant * variance_term(**at)), **at), 1.0, **at)
