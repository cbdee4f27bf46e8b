"""The paper's clipping thresholds and noise scales (Sections 7 and 8.2)."""

import math

from gapfree._validation import count, in_range, positive
from gapfree.theory._rounding import upward


def clip_thresholds(
    *, samples: int, dimension: int, runs: int, rounds: int, failure_probability: float, nu: float = 1.0
) -> tuple[float, float]:
    """Compute Algorithm 3's two clips, so high that they probably change no row (Lemma 13).

    Args:
        samples: n, the number of rows.
        dimension: d, their length.
        runs, rounds: R and T, as for `gapfree.private_sketch_oja`.
        failure_probability: ζ in (0, 1). With the noise of `calibrated_plan`, a row is clipped with chance at most ζ/4.
        nu: ν, the rows' sub-Gaussian scale, which is √λ₁ for Gaussian rows.

    Returns:
        `norm_clip` R₁ = 3ν²(d + log(8n/ζ)) and `projection_clip` R₂ = 3ν²(R + 2·log(16nRT/ζ)).
    """
    n, d = count("samples", samples), count("dimension", dimension)
    runs, rounds = count("runs", runs), count("rounds", rounds)
    zeta = in_range("failure_probability", failure_probability, 0, 1)
    scale = upward(3 * positive("nu", nu) ** 2)
    return scale * (d + math.log(8 * n / zeta)), scale * (runs + 2 * math.log(16 * n * runs * rounds / zeta))


def lemma_11_noise_scale(
    *,
    samples: int,
    runs: int,
    rounds: int,
    norm_clip: float,
    projection_clip: float,
    epsilon: float,
    delta: float,
) -> float:
    """Compute the noise that makes `gapfree.private_sketch_oja` (ε, δ)-DP on any rows (Lemma 11).

    Args:
        samples: n, the number of rows.
        runs, rounds, norm_clip, projection_clip: R, T, R₁ and R₂, as passed to the algorithm.
        epsilon: the privacy level ε, in (0, 1].
        delta: the privacy level δ, in (0, 1/3).

    Returns:
        Its `noise_scale`, σ = √(12·R·T·R₁·R₂·log(1/δ))/(nε).
    """
    queries = count("runs", runs) * count("rounds", rounds)
    clips = math.sqrt(positive("norm_clip", norm_clip)) * math.sqrt(
        positive("projection_clip", projection_clip)
    )
    epsilon, delta = in_range("epsilon", epsilon, 0, 1, with_high=True), in_range("delta", delta, 0, 1 / 3)
    return upward(math.sqrt(12 * queries * -math.log(delta)) * clips / (count("samples", samples) * epsilon))


def analyze_gauss_noise_scale(*, samples: int, norm_clip: float, epsilon: float, delta: float) -> float:
    """Compute the noise that Section 8.2 gives `gapfree.analyze_gauss` for (ε, δ)-DP.

    Args:
        samples: n, the number of rows.
        norm_clip: R₁, as passed to the algorithm.
        epsilon: the privacy level ε, in (0, 1].
        delta: the privacy level δ, in (0, 1).

    Returns:
        Its `noise_scale`, σ = 2R₁·√(log(1.25/δ))/(nε).
    """
    epsilon, delta = in_range("epsilon", epsilon, 0, 1, with_high=True), in_range("delta", delta, 0, 1)
    norm_clip = positive("norm_clip", norm_clip)
    return 2 * norm_clip * math.sqrt(math.log(1.25 / delta)) / (count("samples", samples) * epsilon)
