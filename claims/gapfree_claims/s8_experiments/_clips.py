"""How likely a clip is to fire on Gaussian rows, and the tightest settings under which none does."""

import math
from dataclasses import replace

from scipy import special

from gapfree import accounting
from gapfree.typing import Array
from gapfree_claims._support.section_8 import DELTA, EPSILON, PrivateSettings, printed_settings
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11

TIGHT_FIRING_CHANCE = 1e-4  # for each of the two clips, in a whole trial


def oja_mu(settings: PrivateSettings, n: int) -> float:
    """Algorithm 3's transcript is μ-Gaussian DP, with Lemma 11's sensitivity."""
    sensitivity = LEMMA_11.sensitivity_factor * math.sqrt(settings.norm_clip * settings.projection_clip) / n
    return accounting.composed_mu(sensitivity, settings.noise_scale, settings.runs * settings.rounds)


def tight_settings(spectrum: Array, n: int) -> PrivateSettings:
    """Clips just wide enough never to fire, given the spectrum, and noise that spends (ε, δ) exactly."""
    printed, mu = printed_settings(len(spectrum), n), accounting.gaussian_mu(EPSILON, DELTA)
    # Laurent and Massart: ‖x‖² exceeds this with probability at most exp(−u).
    u = math.log(n / TIGHT_FIRING_CHANCE)
    norm_clip = float(spectrum.sum() + 2 * math.sqrt(u * (spectrum @ spectrum)) + 2 * u * spectrum.max())
    # Lemma 12 with its best ε: under μ-Gaussian DP a tail probability p grows to at most Φ(Φ⁻¹(p) + μ).
    allowed = TIGHT_FIRING_CHANCE / (n * printed.runs * printed.rounds)
    tail = special.ndtr(special.ndtri(allowed) - mu)
    projection_clip = float(spectrum.max() * special.chdtri(printed.runs, tail))
    clipped = replace(printed, norm_clip=norm_clip, projection_clip=projection_clip)
    return replace(
        clipped,
        noise_scale=clipped.noise_scale * oja_mu(clipped, n) / mu,
        baseline_noise_scale=math.sqrt(2) * norm_clip / (n * mu),  # attained by rows along two axes
    )
