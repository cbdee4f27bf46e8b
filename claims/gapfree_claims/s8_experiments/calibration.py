"""Section 8.2: both algorithms are run with enough noise for the stated privacy."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath

from claimkit import Case, Claim, Context, Control, Evidence, at_most
from gapfree import accounting
from gapfree_claims._support.section_8 import (
    DELTA,
    EPSILON,
    FAILURE_PROBABILITY,
    FIGURE_2_DIMENSION,
    FIGURE_2_SETUP,
    MAX_ERROR,
    REVERSAL_DIMENSION,
    SAMPLE_SIZES,
    least_delta,
    printed_settings,
)
from gapfree_claims.s7_privacy._plan_sizes import printed_clips
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13
from gapfree_claims.s7_privacy.text_analyze_gauss import ANALYZE_GAUSS
from gapfree_claims.s8_experiments._clips import oja_mu

claim = Claim(
    id="experiment-calibration",
    formula_check=True,
    name="Section 8.2, the noise",
    label="ssec:privacy_exp",
    title="The noise in Figure 2 guarantees privacy",
    statement=r"""
        With Lemma 11's $\sigma$ for Algorithm 3 and
        $\sigma_{AG}^2 = <<text-analyze-gauss.variance_factor>>R_1^2
        \log(<<text-analyze-gauss.log_numerator>>/\delta)/(n\epsilon)^2$ for Analyze Gauss, both are
        $(<<experiment-private-advantage.epsilon>>, 10^{-<<experiment-private-advantage.delta_exponent>>})$-DP
        at every point of the experiment.
    """,
    depends_on=["lemma-11"],
    blind_spots="It takes the sensitivities as given; Lemma 11's claim tests them.",
)

POINTS = list(product((REVERSAL_DIMENSION, FIGURE_2_DIMENSION), SAMPLE_SIZES))


@claim.check(
    "exact-privacy-curve",
    Evidence.EXACT,
    Control("three-quarters-of-the-noise", "Scales both noises by 3/4.", noise_factor=0.75),
    tightness=False,
)
def exact_privacy_curve(context: Context, noise_factor: float = 1) -> Iterator[Case]:
    r"""Each is a Gaussian mechanism, whose least $\delta$ at that $\epsilon$ has a closed form. The sensitivity
    is $<<lemma-11.sensitivity_factor>>\sqrt{R_1R_2}/n$ for each of Algorithm 3's $RT$ answers, and $\sqrt2 R_1/n$ for
    the baseline."""
    for d, n in POINTS:
        settings = printed_settings(d, n)
        baseline_mu = math.sqrt(2) * settings.norm_clip / (n * settings.baseline_noise_scale)
        mus = {"Algorithm 3": oja_mu(settings, n), "Analyze Gauss": baseline_mu}
        for method, mu in mus.items():
            yield at_most(least_delta(mu / noise_factor), mpmath.mpf(DELTA), method=method, d=d, n=n)
    for method, mu in mus.items():
        context.note(f"{method} spends ε = {accounting.gaussian_epsilon(mu, DELTA):.3f} at δ = {DELTA:g}.")


@claim.check(
    "printed-formulas",
    Evidence.EXACT,
    Control(
        "lemma-13-delta",
        r"Expects Lemma 13's smaller $\delta_*$ in Algorithm 3's noise.",
        use_delta_star=True,
    ),
    role="aside",
    tightness=False,
)
def printed_formulas(context: Context, use_delta_star: bool = False) -> Iterator[Case]:
    r"""The clips, noises, radius and step sizes that the trials take from the library are the printed ones,
    to 12 digits."""
    runs, rounds, zeta = FIGURE_2_SETUP.runs, FIGURE_2_SETUP.rounds, FAILURE_PROBABILITY
    for d, n in POINTS:
        delta = zeta / (LEMMA_13.delta_divisor * n * runs * rounds) if use_delta_star else DELTA
        norm_clip, projection_clip = printed_clips(n, d, runs, rounds, zeta)
        per_answer = LEMMA_11.noise_factor * norm_clip * projection_clip * -mpmath.log(delta)
        baseline = (
            ANALYZE_GAUSS.variance_factor * norm_clip**2 * mpmath.log(ANALYZE_GAUSS.log_numerator / DELTA)
        )
        settings = printed_settings(d, n)
        for name, used, printed in (
            ("R₁", settings.norm_clip, norm_clip),
            ("R₂", settings.projection_clip, projection_clip),
            ("σ²", settings.noise_scale**2, runs * rounds * per_answer / (n * EPSILON) ** 2),
            ("σ_AG²", settings.baseline_noise_scale**2, baseline / (n * EPSILON) ** 2),
            ("τ²", settings.radius**2, MAX_ERROR / (runs * FIGURE_2_SETUP.radius_divisor**2)),
            (
                "last step",
                settings.steps[-1],
                FIGURE_2_SETUP.step_scale / (FIGURE_2_SETUP.step_offset + rounds),
            ),
        ):
            yield at_most(abs(used / mpmath.mpf(printed) - 1), mpmath.mpf("1e-12"), quantity=name, d=d, n=n)
