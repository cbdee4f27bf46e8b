"""How hard Theorem 2's two laws are to tell apart, and how Oja's algorithm does on them."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np

from gapfree import laws, theory
from gapfree.simulation import finite_trials
from gapfree.typing import Array
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2

APART = float(THEOREM_2.distance_limit)


def settings() -> Iterator[dict[str, Any]]:
    """Both cases, their border at V = λ₁²/2, and the corners where the bounds are tightest."""
    for relative, gamma, max_error, top in product(
        (0.01, 0.5, 0.99, 1e4), (0.01, 0.249), (1e-4, 0.249), (0.25, 4)
    ):
        yield {"variance": relative * top**2, "gamma": gamma, "max_error": max_error, "top_eigenvalue": top}


def divergence(setting: dict[str, Any]) -> Any:
    """KL(p₀‖p₁), from its definition."""
    first, second = laws.lower_bound_laws(**setting)
    return sum(p * mpmath.log(p / q) for p, q in zip(first.probabilities, second.probabilities, strict=True))


def information_rate(variance: float, gamma: float, max_error: float, top_eigenvalue: float) -> Any:
    """λ₁²γ²Δ/V."""
    return (mpmath.mpf(top_eigenvalue) * gamma) ** 2 * max_error / variance


def least_to_tell_apart(**setting: float) -> int:
    """The least n with TV(P₀, P₁) ≥ `APART`. The laws swap two atoms' chances, so a majority vote is optimal."""
    from scipy import stats

    chances = laws.lower_bound_laws(**setting)[0].probabilities.astype(float)
    informative = min(1.0, chances[0] + chances[1])
    minority = chances[:2].min() / chances[:2].sum()

    def advantage(n: int) -> float:
        centre, reach = n * informative, 9 * np.sqrt(n * informative * (1 - informative)) + 30
        votes = np.arange(max(1, int(centre - reach)), min(n, int(centre + reach)) + 1)
        lead = stats.binom.cdf((votes - 1) // 2, votes, minority) - stats.binom.sf(
            votes // 2, votes, minority
        )
        return float(stats.binom.pmf(votes, n, informative) @ lead)

    enough = 1
    while advantage(enough) < APART:
        enough *= 4
    return bisect_left(range(enough), APART, lo=max(1, enough // 4), key=advantage)


def oja_low_masses(rng: np.random.Generator, n: int, trials: int, at: dict[str, Any]) -> Array:
    """cPCA errors on p₀, of which p₁ is the mirror image, with Theorem 1's steps at L = 1.5 and β = n/4."""
    law = laws.lower_bound_laws(**at)[0]
    steps = theory.HarmonicSteps(1.5 / (at["gamma"] * at["top_eigenvalue"]), n / 4).first(n)
    low = np.linalg.eigh(law.mean.astype(float))[1][:, 0]
    return (finite_trials(law, steps, trials, rng) @ low) ** 2
