"""The share of Oja's product on the low eigenvalues, against Lemma 4's bound with any noise constant."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from claimkit import Case, Context, at_most, statistical
from gapfree import laws
from gapfree.simulation import finite_trials
from gapfree.typing import Array
from gapfree_claims._support.instances import unit_matrix
from gapfree_claims._support.products import library_product
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4

GAMMA, ZETA, LENGTH = 0.8, 0.3, 24


def noisy_laws() -> dict[str, laws.Law]:
    """Diagonal means whose last eigenvalue alone is low, with q near ζ/20."""
    return {
        "one-sided noise, λ₁ = 4": laws.signed_noise(np.diag([4, 0.5]), [0.1 * unit_matrix(2, 2, 1)]),
        "Gaussian noise, tied, λ₁ = 1/4": laws.GaussianNoise(np.diag([0.25, 0.25, 0.04]), 4e-5),
        "heavy tails, λ₁ = 2": laws.HeavyTailedNoise(np.diag([2, 0.3]), 2.5e-3),
    }


def low_shares(rng: np.random.Generator, name: str, trials: int) -> Array:
    """A product of zero has no share, and counts as a failure."""
    law = noisy_laws()[name]
    updates = [law.sample(trials, rng) for _ in range(LENGTH)]
    squares = library_product(updates, [1 / law.mean[0, 0]] * LENGTH, np.eye(law.dimension)) ** 2
    low, whole = squares[:, -1].sum(axis=1), squares.sum(axis=(1, 2))
    return np.divide(low, whole, out=np.full(trials, np.inf), where=whole != 0)


def spiky_law(top: float, chance: float, variance: float) -> laws.FiniteLaw:
    """Σ = λ₁e₁e₁ᵀ, and with probability `chance` a spike that moves the top direction into the low one."""
    spike = math.sqrt(variance / chance) * unit_matrix(2, 2, 1)
    atoms = top * unit_matrix(2, 1, 1) + np.array([spike, -spike, 0 * spike])
    return laws.FiniteLaw(atoms, [chance / 2, chance / 2, 1 - chance])


def late_spike_run() -> tuple[laws.FiniteLaw, Array]:
    """Many tiny steps remove the bias, so nearly all of q falls on the last one."""
    return spiky_law(2, 2 * ZETA, 0.4), np.append(np.full(40_000, 2.5e-4), 0.125)


def late_spike_shares(rng: np.random.Generator, trials: int) -> Array:
    """The product has rank one to nine digits, so an output's low mass is the product's share."""
    return finite_trials(*late_spike_run(), trials, rng)[:, 1] ** 2


def noisy_cases(context: Context, constant: float) -> Iterator[Case]:
    def failure_rate(name: str, law: laws.Law, steps: Array, shares: Array) -> Case:
        q = law.variance * steps @ steps
        bias = LEMMA_4.bias_factor * law.dimension * math.exp(-GAMMA * law.mean[0, 0] * steps.sum())
        bound = bias + constant * math.expm1(q) / ZETA
        quantile = np.quantile(shares, 1 - ZETA, method="inverted_cdf")
        context.note(f"{name}: the 1 − ζ quantile is {quantile:.2g}, the bound {bound:.2g}.")
        failures = statistical.rate(statistical.exceeds(shares, bound), context.level(len(cases) + 1))
        return statistical.at_most(failures, ZETA, law=name, q=q, share_bound=bound)

    cases = noisy_laws()
    shares = context.once(late_spike_shares, context.pick(quick=300, full=1000))
    yield failure_rate("a spike in a long last step, λ₁ = 2", *late_spike_run(), shares)
    for name, law in cases.items():
        shares = context.once(low_shares, name, context.pick(quick=80, full=600))
        yield failure_rate(name, law, np.full(LENGTH, 1 / law.mean[0, 0]), shares)


def late_spike_cases(constant: float, zeta_power: int = 1) -> Iterator[Case]:
    """The share's 1 − ζ quantile after 4·10¹⁷ steps of 10⁻¹⁶/λ₁ and one longer step, bracketed from both sides.

    The tiny steps leave B ∝ [[1, 0], [x, e⁻⁴⁰]] with E x² ≤ 10⁻¹⁶V/(2λ₁²), so by Chebyshev's inequality |x|
    exceeds `drift` with probability at most ζ/200. The last step has a spike with probability 1.01ζ.
    """
    tiny, total, last = 1e-16, 40, 0.005
    for top, zeta, q_share in product((0.25, 3), (0.33, 0.01, 1e-4), (1e-4, 0.01)):
        law = spiky_law(top, 1.01 * zeta, q_share * zeta * (top / last) ** 2)
        q = law.variance * (tiny * total + last**2) / top**2
        bound = (
            LEMMA_4.bias_factor * law.dimension * math.exp(-GAMMA * total)
            + constant * math.expm1(q) / zeta**zeta_power
        )
        drift = math.sqrt(100 * tiny * law.variance / zeta) / top
        for x in (-drift, drift):
            before = np.array([[1, 0], [x, math.exp(-total)]])
            squares = library_product([law.atoms[0]], [last / top], before) ** 2
            yield at_most(squares[1].sum() / squares.sum(), bound, trivial_at=1, zeta=zeta, q=q, top=top)
