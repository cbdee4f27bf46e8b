"""The share of Oja's product on the low eigenvalues, against Lemma 4's bound with any noise constant."""

import math
from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, statistical
from gapfree import laws
from gapfree._types import Array
from gapfree_claims._support.instances import unit_matrix
from gapfree_claims._support.products import library_product

GAMMA, ZETA, LENGTH = 0.8, 0.3, 24


def noisy_laws() -> dict[str, laws.Law]:
    """Diagonal means whose last eigenvalue alone is low, with q near ζ/20."""
    return {
        "one-sided noise, λ₁ = 4": laws.signed_noise(np.diag([4, 0.5]), [0.1 * unit_matrix(2, 2, 1)]),
        "Gaussian noise, tied, λ₁ = 1/4": laws.GaussianNoise(np.diag([0.25, 0.25, 0.04]), 4e-5),
        "heavy tails, λ₁ = 2": laws.HeavyTailedNoise(np.diag([2, 0.3]), 2.5e-3),
    }


def low_shares(rng: np.random.Generator, name: str, trials: int) -> Array:
    law = noisy_laws()[name]
    steps, starts = [1 / law.mean[0, 0]] * LENGTH, np.eye(law.dimension)
    squares = (
        np.array([library_product(list(law.sample(LENGTH, rng)), steps, starts) for _ in range(trials)]) ** 2
    )
    return squares[:, -1].sum(axis=1) / squares.sum(axis=(1, 2))


def noisy_cases(context: Context, constant: float) -> Iterator[Case]:
    cases = noisy_laws()
    for name, law in cases.items():
        q = law.variance * LENGTH / law.mean[0, 0] ** 2
        bound = 2 * law.dimension * math.exp(-GAMMA * LENGTH) + constant * math.expm1(q) / ZETA
        shares = context.once(low_shares, name, context.pick(quick=200, full=800))
        context.note(
            f"{name}: the 1 − ζ quantile is {np.quantile(shares, 1 - ZETA):.2g}, the bound {bound:.2g}."
        )
        failures = statistical.rate(shares > bound, context.level(len(cases)))
        yield statistical.at_most(failures, ZETA, law=name, q=q, share_bound=bound)
