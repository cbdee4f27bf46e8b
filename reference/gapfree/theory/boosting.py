"""Section 5: how many updates a (γ, Δ)-cPCA takes with high probability."""

import math
from dataclasses import dataclass

from gapfree._validation import count, in_range, nonnegative, positive
from gapfree.theory._rounding import downward
from gapfree.theory.schedules import HarmonicSteps


@dataclass(frozen=True)
class BoostedPlan:
    """Inputs for `gapfree.boosted_sketch_oja` under which Theorem 3 applies. `samples` is for all runs together."""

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
    """n = R·⌈4β⌉, R, τ and η_t = L/(γλ₁(β + t)), for which Algorithm 2 returns a (γ, Δ)-cPCA.

    R = ⌈72·log(4/ζ)⌉, τ² = Δ/(16R), L = log(64dR/Δ) and β = max{L/γ, 2048·R·V·L²/(λ₁²γ²Δ)}. The paper has one
    large constant for R, L and β; here each is the least that its step of the proof allows.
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
