"""Section 5: how many updates a (γ, Δ)-cPCA takes with high probability."""

import math
from dataclasses import dataclass

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._rounding import downward
from gapfree.theory.schedules import HarmonicSteps


@dataclass(frozen=True)
class BoostedPlan:
    """Inputs for `gapfree.boosted_sketch_oja` under which Theorem 3 applies.

    Attributes:
        samples: the number of updates, for all runs together.
        step_sizes, runs, radius: the arguments of those names.
    """

    samples: int
    step_sizes: HarmonicSteps
    runs: int
    radius: float


def theorem_3(
    *,
    dimension: int,
    variance: float,
    gamma: float,
    max_error: float,
    failure_probability: float,
    top_eigenvalue: float = 1.0,
) -> BoostedPlan:
    """Plan a run of `gapfree.boosted_sketch_oja`, whose cost grows only as a power of log(1/ζ).

    Problem: find a (γ, Δ)-cPCA from a stream in Model 1.

    Guarantee: Algorithm 2 succeeds with probability 1 − ζ from n = R·⌈4β⌉ updates, with R = ⌈72·log(4/ζ)⌉ runs,
    τ² = Δ/(16R) and η_t = L/(γλ₁(β + t)). Here L = log(64dR/Δ) and β = max{L/γ, 2048·R·V·L²/(λ₁²γ²Δ)}.

    Reference: Theorem 3. Its proof has one unnamed constant for R, L and β; in our tracing each is the least that
    its step of the proof allows.

    Args:
        dimension: d, the size of each update.
        variance: V, the bound on an update's variance.
        gamma: γ in (0, 1); eigenvalues below (1 − γ)λ₁ count as error.
        max_error: Δ in (0, 1), the squared length allowed on them.
        failure_probability: ζ in (0, 1/3).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.

    Returns:
        n, the step sizes, R and τ.

    Example:
        >>> from gapfree.theory import theorem_3
        >>> plan = theorem_3(dimension=10, variance=1, gamma=0.2, max_error=0.1, failure_probability=0.01)
        >>> print(f"{plan.samples:.1e} updates in {plan.runs} runs")
        8.4e+13 updates in 432 runs
    """
    d, top = count("dimension", dimension), positive("top_eigenvalue", top_eigenvalue)
    relative_variance = nonnegative("variance", variance) / top / top
    gamma, max_error = in_range("gamma", gamma, 0, 1), in_range("max_error", max_error, 0, 1)
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 3)
    runs = math.ceil(72 * (math.log(4) - math.log(zeta)))
    log_factor = math.log(64 * d * runs) - math.log(max_error)
    least_offset = log_factor / gamma
    beta = least_offset * max(1, 2048 * runs * relative_variance * least_offset / max_error)
    if not math.isfinite(4 * beta):
        raise OverflowError(
            f"the sample size exceeds float64 at variance={variance!r}, top_eigenvalue={top!r}, "
            f"gamma={gamma!r} and max_error={max_error!r}; ask for a larger gamma or max_error"
        )
    return BoostedPlan(
        samples=runs * math.ceil(4 * beta),
        step_sizes=HarmonicSteps(least_offset / top, beta),
        runs=runs,
        radius=downward(math.sqrt(max_error / (16 * runs))),
    )
