"""Section 7: how many rows a private cPCA or ePCA takes, and Algorithm 3's inputs for it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from scipy.special import polygamma

from gapfree._validation import count, in_range, positive
from gapfree.theory._rounding import downward, upward
from gapfree.theory.calibration import clip_thresholds, lemma_11_noise_scale
from gapfree.theory.epca import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree.theory.schedules import HarmonicSteps

_MOST_SAMPLES = 1e150  # its square is still a float
_LEAST_TOP = 31 / 32  # of λ₁, for Σ̂ within αλ₁/8 of Σ and α < 1/4
_MOST_TOP = 33 / 32


@dataclass(frozen=True)
class PrivatePlan:
    """A number of rows, and the inputs of `gapfree.private_sketch_oja` for exactly that many."""

    samples: int
    step_sizes: HarmonicSteps
    rounds: int
    runs: int
    norm_clip: float
    projection_clip: float
    radius: float
    noise_scale: float


def theorem_5(
    *,
    dimension: int,
    gamma: float,
    max_error: float,
    failure_probability: float,
    epsilon: float,
    delta: float,
    top_eigenvalue: float = 1.0,
    nu: float | None = None,
) -> PrivatePlan:
    """The least n at which the proof gives an (ε, δ)-DP (γ, Δ)-cPCA of ν-sub-Gaussian rows.

    R = ⌈72·log(8/ζ)⌉, L = log(256dR/Δ), T = ⌈40L/γ⌉, η_t = 8L/(λ₁(10L + γt)) and τ² = Δ/(64R). n makes
    dσ²Ση² ≤ τ²/128, and ‖Σ̂ − Σ‖ ≤ λ₁γ√Δ/4 with probability 1 − ζ/4. `nu` defaults to √λ₁, as for Gaussian rows.
    """
    d, top, nu = _model(dimension, top_eigenvalue, nu)
    gamma, max_error = in_range("gamma", gamma, 0, 1), in_range("max_error", max_error, 0, 1)
    zeta = in_range("failure_probability", failure_probability, 0, 1 / 3)
    runs = math.ceil(72 * (math.log(8) - math.log(zeta)))
    log_factor = math.log(256 * d * runs) - math.log(max_error)
    fewest = covariance_samples(d, top * gamma * math.sqrt(max_error) / (4 * nu**2), zeta / 4)
    rounds = math.ceil(40 * log_factor / gamma)
    steps = HarmonicSteps(8 * log_factor / (gamma * top), 10 * log_factor / gamma)
    radius = downward(math.sqrt(max_error / runs) / 8)
    return _least(
        lambda n: calibrated_plan(n, d, steps, rounds, runs, radius, zeta, nu, epsilon, delta),
        fewest,
        most_noise=downward(radius / math.sqrt(128 * d * _sum_of_squares(steps, rounds))),
    )


def theorem_6(
    *,
    dimension: int,
    alpha: float,
    epsilon: float,
    delta: float,
    top_eigenvalue: float = 1.0,
    nu: float | None = None,
) -> PrivatePlan:
    """The least n at which the proof gives an (ε, δ)-DP α-ePCA of ν-sub-Gaussian rows with probability 2/3.

    R = τ = 1, a = C₃·log(d/α)/α, T = ⌈C₄a⌉ and η_t = a/(λ₁(T/4 + t)), with C₄ = 33/8 and C₃ = 128/31 times
    Lemma 9's constant. n makes ‖Σ̂ − Σ‖ ≤ αλ₁/8 with probability 47/48, and dσ²Ση² ≤ c, at the least σ that Lemma 11
    allows. With so large an a, that also keeps Lemma 9's noise term below α/4. `nu` defaults to √λ₁.

    Departure: the proof goes through Lemma 10, whose constant is 20 times larger. This applies Lemma 9 directly;
    the claims check that on a grid of parameters.
    """
    d, top, nu = _model(dimension, top_eigenvalue, nu)
    alpha = in_range("alpha", alpha, 0, 1 / 4)
    fewest = covariance_samples(d, alpha * top / (8 * nu**2), 1 / 48)
    rate = 4 * LEMMA_9_CONSTANT / _LEAST_TOP * math.log(d / alpha) / alpha
    rounds = math.ceil(upward(4 * _MOST_TOP * rate))
    steps = HarmonicSteps(rate / top, rounds / 4)
    most_variance = NOISE_BUDGET / _sum_of_squares(steps, rounds)
    return _least(
        lambda n: calibrated_plan(n, d, steps, rounds, 1, 1.0, 1 / 12, nu, epsilon, delta),
        fewest,
        most_noise=math.sqrt(most_variance / d),
    )


def calibrated_plan(
    n: int,
    d: int,
    steps: HarmonicSteps,
    rounds: int,
    runs: int,
    radius: float,
    zeta: float,
    nu: float,
    epsilon: float,
    delta: float,
) -> PrivatePlan:
    """Lemma 13's clips, and Lemma 11's σ at δ* = min{δ, ζ/(16nRT)}."""
    sizes: dict[str, Any] = {"samples": n, "runs": runs, "rounds": rounds}
    norm_clip, projection_clip = clip_thresholds(dimension=d, failure_probability=zeta, nu=nu, **sizes)
    delta = min(in_range("delta", delta, 0, 1 / 3), zeta / (16 * n * runs * rounds))
    noise_scale = lemma_11_noise_scale(
        norm_clip=norm_clip, projection_clip=projection_clip, epsilon=epsilon, delta=delta, **sizes
    )
    return PrivatePlan(n, steps, rounds, runs, norm_clip, projection_clip, radius, noise_scale)


def covariance_samples(d: int, error: float, failure_probability: float) -> int:
    """Rows that give ‖Σ̂ − Σ‖ ≤ error·ν². The paper cites this without constants.

    Ours: a 1/4-net of 9^d directions, and in each Bernstein's inequality for ⟨x, v⟩² with variance 16ν⁴ and
    scale 2ν².
    """
    net = d * math.log(9) + math.log(2) - math.log(failure_probability)
    return _within_reach(upward((128 / error + 8) / error * net) if error else math.inf)


def _model(dimension: int, top_eigenvalue: float, nu: float | None) -> tuple[int, float, float]:
    top = positive("top_eigenvalue", top_eigenvalue)
    nu = math.sqrt(top) if nu is None else positive("nu", nu)
    if nu < math.sqrt(top) * (1 - 1e-12):
        raise ValueError(
            f"nu must be at least √top_eigenvalue = {math.sqrt(top):.6g} for any law, got {nu!r}"
        )
    return count("dimension", dimension), top, nu


def _sum_of_squares(steps: HarmonicSteps, rounds: int) -> float:
    return steps.scale**2 * float(polygamma(1, steps.offset + 1) - polygamma(1, steps.offset + rounds + 1))


def _least(plan_for: Callable[[int], PrivatePlan], n: int, *, most_noise: float) -> PrivatePlan:
    """nσ grows with n, so no n below nσ/most_noise can do: stepping there never overshoots."""
    while (plan := plan_for(n)).noise_scale > most_noise:
        n = max(
            n + 1 + (n >> 52), _within_reach(n * (plan.noise_scale / most_noise))
        )  # a step floats can see
    return plan


def _within_reach(samples: float) -> int:
    if samples > _MOST_SAMPLES:
        raise OverflowError(
            f"the sample size exceeds {_MOST_SAMPLES:g}; ask for a larger epsilon or a less accurate answer"
        )
    return math.ceil(samples)
