"""Sections 2 to 4: how many updates a (γ, Δ)-cPCA takes."""

import math
import sys
from fractions import Fraction

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._float_range import within_floats
from gapfree.theory._rounding import upward
from gapfree.theory.schedules import HarmonicSteps, OjaPlan


@within_floats
def theorem_1(
    *,
    dimension: int,
    variance: float,
    gamma: float,
    max_error: float,
    failure_probability: float,
    top_eigenvalue: float = 1.0,
) -> OjaPlan:
    """Plan a run of `gapfree.oja` by the paper's main theorem.

    Problem: find a (γ, Δ)-cPCA from a stream in Model 1.

    Guarantee: Algorithm 1 succeeds with probability 1 − ζ from n = ⌈4β⌉ updates, with η_t = L/(γλ₁(β + t)).
    Here L = log(1440d/(Δζ³)) and β = max{8L/γ, 23040·V·L²·log(2/ζ)/(λ₁²γ²Δζ³)}.

    Reference: Theorem 1, which leaves the constant in β unnamed; 23040 is our tracing of its proof.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        gamma: γ in (0, 1); eigenvalues below (1 − γ)λ₁ count as error.
        max_error: Δ in (0, 1), the squared length allowed on them.
        failure_probability: ζ in (0, 1/3).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        n and the step sizes.

    Example:
        >>> from gapfree.theory import theorem_1
        >>> plan = theorem_1(dimension=10, variance=1, gamma=0.2, max_error=0.1, failure_probability=0.25)
        >>> print(f"{plan.samples:.1e} updates, the first with step {plan.step_sizes(1):.1e}")
        7.9e+11 updates, the first with step 4.1e-10
    """
    d, top = count("dimension", dimension), positive("top_eigenvalue", top_eigenvalue)
    relative_variance = nonnegative("variance", variance) / top**2
    gamma, max_error = in_range("gamma", gamma, 0, 1), in_range("max_error", max_error, 0, 1)
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 3)
    log_factor = math.log(1440 * d / (max_error * zeta**3))
    beta = max(
        8 * log_factor / gamma,
        23040 * relative_variance * log_factor**2 * math.log(2 / zeta) / (gamma**2 * max_error * zeta**3),
    )
    return OjaPlan(math.ceil(4 * beta), HarmonicSteps(log_factor / (gamma * top), beta))


@within_floats
def proposition_1(
    *,
    dimension: int,
    variance: float,
    noise_bound: float,
    gamma: float,
    max_error: float,
    failure_probability: float,
    top_eigenvalue: float = 1.0,
) -> int:
    """Count the updates that `gapfree.offline_pca` needs.

    Problem: find a (γ, Δ)-cPCA from the mean of the updates, in Model 1 with bounded noise.

    Guarantee: it succeeds with probability 1 − ζ from n = ⌈(32V/(λ₁²γ²Δ) + 8M/(3λ₁γ√Δ))·log(2d/ζ)⌉ updates.

    Reference: Proposition 1. The constants are our tracing, through the matrix Bernstein inequality.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        noise_bound: M, with ‖A − Σ‖ ≤ M in operator norm for every update A.
        gamma: γ in (0, 1); eigenvalues below (1 − γ)λ₁ count as error.
        max_error: Δ in (0, 1), the squared length allowed on them.
        failure_probability: ζ in (0, 1/3).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        n.

    Example:
        >>> from gapfree.theory import proposition_1
        >>> proposition_1(dimension=10, variance=1, noise_bound=2, gamma=0.2, max_error=0.1, failure_probability=0.25)
        35426
    """
    d, top = count("dimension", dimension), positive("top_eigenvalue", top_eigenvalue)
    variance, noise_bound = positive("variance", variance), positive("noise_bound", noise_bound)
    resolution = top * in_range("gamma", gamma, 0, 1) * math.sqrt(in_range("max_error", max_error, 0, 1))
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 3)
    return math.ceil(
        upward((32 * variance / resolution**2 + 8 * noise_bound / (3 * resolution)) * math.log(2 * d / zeta))
    )


@within_floats
def theorem_2(*, variance: float, gamma: float, max_error: float, top_eigenvalue: float = 1.0) -> int:
    """Count the updates that any algorithm needs for a cPCA: a lower bound.

    Problem: find a (γ, Δ)-cPCA with probability 2/3 on every law of Model 1, in a dimension d ≥ 2.

    Guarantee: no algorithm does so with fewer than n = ⌈V/(81λ₁²γ²Δ)⌉ updates if V ≤ (1 − 2γ)λ₁². For a larger V,
    324 takes the place of 81.

    Reference: Theorem 2. The constants are our tracing, through Pinsker's inequality.

    Args:
        variance: V, the bound on an update's variance.
        gamma: γ in (0, 1/4); eigenvalues below (1 − γ)λ₁ count as error.
        max_error: Δ in (0, 1/4), the squared length allowed on them.
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        n.

    Example:
        >>> from gapfree.theory import theorem_2
        >>> theorem_2(variance=1, gamma=0.01, max_error=0.01)
        3087
    """
    variance, top = positive("variance", variance), positive("top_eigenvalue", top_eigenvalue)
    gamma, max_error = in_range("gamma", gamma, 0, 1 / 4), in_range("max_error", max_error, 0, 1 / 4)
    # In fractions, as a bound that rounding has raised is no bound.
    relative_variance = Fraction(variance) / Fraction(top) ** 2
    divisor = 81 if relative_variance <= 1 - 2 * Fraction(gamma) else 324
    bound = relative_variance / (divisor * Fraction(gamma) ** 2 * Fraction(max_error))
    if bound > sys.float_info.max:
        raise OverflowError
    return math.ceil(bound)


def corollary_2(*, variance: float, alpha: float, top_eigenvalue: float = 1.0) -> int:
    """Count the updates that any algorithm needs for an ePCA: a lower bound.

    Problem: find an α-ePCA with probability 2/3 on every law of Model 1, in a dimension d ≥ 2.

    Guarantee: no algorithm does so with fewer updates than `theorem_2` gives at γ = 8α and Δ = 1/8, which is at
    least V/(2592λ₁²α²).

    Reference: Corollary 2, with our tracing of Theorem 2's constants.

    Args:
        variance: V, the bound on an update's variance.
        alpha: α in (0, 1/32), the share of λ₁ that may be lost.
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        That number of updates.

    Example:
        >>> from gapfree.theory import corollary_2
        >>> corollary_2(variance=1, alpha=0.001)
        386
    """
    gamma = 8 * in_range("alpha", alpha, 0, 1 / 32)
    return theorem_2(variance=variance, gamma=gamma, max_error=1 / 8, top_eigenvalue=top_eigenvalue)
