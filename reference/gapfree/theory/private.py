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
# Bounds on the top eigenvalue of Σ̂ over λ₁, when Σ̂ is within αλ₁/8 of Σ and α < 1/4.
_LEAST_TOP = 31 / 32
_MOST_TOP = 33 / 32


@dataclass(frozen=True)
class PrivatePlan:
    """A number of rows, and the inputs of `gapfree.private_sketch_oja` for exactly that many.

    Attributes:
        samples: the number of rows.
        step_sizes, rounds, runs, norm_clip, projection_clip, radius, noise_scale: the arguments of those names.
    """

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
    """Plan a run of `gapfree.private_sketch_oja` for a private cPCA.

    Problem: find a (γ, Δ)-cPCA of the covariance Σ of independent, centred, ν-sub-Gaussian rows, with (ε, δ)-DP.

    Guarantee: Algorithm 3 is private on any rows, and on n such rows succeeds with probability 1 − ζ. It takes
    R = ⌈72·log(8/ζ)⌉, L = log(256dR/Δ), T = ⌈40L/γ⌉, η_t = 8L/(λ₁(10L + γt)) and τ² = Δ/(64R).

    Reference: Theorem 5, whose proof gives those inputs. n is our tracing: the least for which the noise σ has
    dσ²·Σ_t η_t² ≤ τ²/128, and our bound puts the sample covariance within λ₁γ√Δ/4 of Σ with probability 1 − ζ/4.

    Args:
        dimension: d, the length of each row.
        gamma: γ in (0, 1); eigenvalues below (1 − γ)λ₁ count as error.
        max_error: Δ in (0, 1), the squared length allowed on them.
        failure_probability: ζ in (0, 1/3).
        epsilon: the privacy level ε, in (0, 1].
        delta: the privacy level δ, in (0, 1/3).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.
        nu: ν, the rows' sub-Gaussian scale; by default √λ₁, as for Gaussian rows.

    Returns:
        n and the algorithm's inputs.

    Example:
        >>> from gapfree.theory import theorem_5
        >>> plan = theorem_5(dimension=10, gamma=0.2, max_error=0.1, failure_probability=0.1, epsilon=1, delta=1e-6)
        >>> print(f"{plan.samples:.1e} rows, {plan.runs} runs of {plan.rounds} rounds")
        3.1e+12 rows, 316 runs of 3182 rounds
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
    """Plan a run of `gapfree.private_sketch_oja` for a private ePCA.

    Problem: find an α-ePCA of the covariance Σ of independent, centred, ν-sub-Gaussian rows, with (ε, δ)-DP.

    Guarantee: Algorithm 3 is private on any rows, and on n such rows succeeds with probability 2/3. It takes
    R = τ = 1, a = C₃·log(d/α)/α, T = ⌈C₄a⌉ and η_t = a/(λ₁(T/4 + t)).

    Reference: Theorem 6. In our tracing C₄ = 33/8, and C₃ is 128/31 times `LEMMA_9_CONSTANT`. n is the least for
    which the noise σ has dσ²·Σ_t η_t² ≤ `NOISE_BUDGET`, and our bound puts the sample covariance within αλ₁/8 of Σ
    with probability 47/48. With so large an a, that also keeps Lemma 9's noise term below α/4. The proof goes
    through Lemma 10, whose constant is 20 times larger; this applies Lemma 9 directly, which the claims check on a
    grid of parameters.

    Args:
        dimension: d, the length of each row.
        alpha: α in (0, 1/4), the share of λ₁ that may be lost.
        epsilon: the privacy level ε, in (0, 1].
        delta: the privacy level δ, in (0, 1/3).
        top_eigenvalue: λ₁, the largest eigenvalue of Σ.
        nu: ν, the rows' sub-Gaussian scale; by default √λ₁, as for Gaussian rows.

    Returns:
        n and the algorithm's inputs.

    Example:
        >>> from gapfree.theory import theorem_6
        >>> print(f"{theorem_6(dimension=10, alpha=0.1, epsilon=1, delta=1e-6).samples:.1e}")
        1.5e+14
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
    """Complete a choice of Algorithm 3's inputs with the clips and the noise that Lemma 13 asks for.

    The clips are those of `clip_thresholds`, and the noise is `lemma_11_noise_scale` at min{δ, ζ/(16nRT)} for δ.

    Args:
        n, d: the number of rows and their length.
        steps, rounds, runs, radius: η_t, T, R and τ, which go into the plan as they are.
        zeta: ζ in (0, 1). A row is clipped with chance at most ζ/4.
        nu: ν, the rows' sub-Gaussian scale.
        epsilon: the privacy level ε, in (0, 1].
        delta: the privacy level δ, in (0, 1/3).

    Returns:
        A plan that is (ε, δ)-DP. It promises no accuracy.
    """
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
    """The plan with the least n, from `n` on, whose noise σ is at most `most_noise`.

    nσ grows with n, so no size below nσ/most_noise can do, and a jump to that size never overshoots.
    """
    while (plan := plan_for(n)).noise_scale > most_noise:
        n = max(
            n + 1 + (n >> 52), _within_reach(n * (plan.noise_scale / most_noise))
        )  # beyond 2⁵³, a float would not notice a step of 1
    return plan


def _within_reach(samples: float) -> int:
    if samples > _MOST_SAMPLES:
        raise OverflowError(
            f"the sample size exceeds {_MOST_SAMPLES:g}; ask for a larger epsilon or a less accurate answer"
        )
    return math.ceil(samples)
