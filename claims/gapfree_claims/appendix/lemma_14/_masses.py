"""The expected mass of Oja's product below a threshold, and the laws on which Lemma 14 is tried."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from gapfree import laws
from gapfree.laws import Law
from gapfree.typing import Array
from gapfree_claims._support.instances import unit_matrix


def moment_diagonals(law: Law, steps: Sequence[float]) -> Array:
    """Row s holds the diagonal of E[B_s B_sᵀ], for s = 0 … n."""
    ones = np.ones_like(law.mean.diagonal())
    return np.array([ones, *(moment.diagonal() for moment in laws.second_moments(law, steps))])


def lower_mass(law: Law, diagonals: Array, u: float) -> Any:
    """E‖P_u B‖² for each row of `diagonals`. The mean must be diagonal, with λ₁ first."""
    spectrum = law.mean.diagonal()
    return diagonals[..., spectrum < (1 - u) * spectrum[0]].sum(axis=-1)


def instances() -> Iterator[tuple[str, Law, list[float]]]:
    """Laws with a diagonal mean, and steps for each."""
    flat = np.diag(laws.tied_spectrum(100, ties=1, gap=0.6, top_eigenvalue=2))
    yield "d = 100, little noise", laws.GaussianNoise(flat, 0.01), [0.05] * 5
    scalar = laws.signed_noise(np.diag([1, 0, 0, 0]), [10 * np.eye(4)])
    yield "noise ±10·I", scalar.precise(), [0.01] * 30
    yield "d = 100, noise ±100·I", laws.signed_noise(flat, [100 * np.eye(100)]), [0.002] * 20
    leak = laws.signed_noise(unit_matrix(2, 1, 1), [unit_matrix(2, 2, 1)])
    yield "noise ±e₂₁, then one large step", leak, [0.002] * 10_000 + [0.2]
    families: dict[str, Any] = {"heavy tails": laws.HeavyTailedNoise, "one-sided": laws.one_sided_noise}
    for top, (name, family) in product((0.25, 3), families.items()):
        tied = np.diag(top * np.array([1, 1, 0.9, 0.3]))
        yield f"{name}, λ₁ = {top}", family(tied, 0.02 * top**2), [1 / top] * 40
