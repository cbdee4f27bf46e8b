"""Section 8.2: both algorithms are run with enough noise for (1, 10⁻⁶)-DP."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath

from claimkit import Case, Claim, Context, Control, Evidence, at_most
from gapfree import accounting
from gapfree_claims._support.section_8 import DELTA, SAMPLE_SIZES, least_delta, printed_settings
from gapfree_claims.s8_experiments._clips import oja_mu

claim = Claim(
    id="experiment-calibration",
    name="Section 8.2, the noise",
    label="ssec:privacy_exp",
    title="The noise in Figure 2 guarantees privacy",
    statement=r"""
        With Lemma 11's $\sigma$ for Algorithm 3 and $\sigma_{AG}^2 = 4R_1^2\log(1.25/\delta)/(n\epsilon)^2$ for
        Analyze Gauss, both are $(1, 10^{-6})$-differentially private at every point of the experiment.
    """,
    depends_on=["lemma-11"],
    blind_spots="It takes the sensitivities as given; Lemma 11's claim tests them.",
)

POINTS = list(product((3000, 5000), SAMPLE_SIZES))


@claim.check(
    "exact-privacy-curve",
    Evidence.EXACT,
    Control("three-quarters-of-the-noise", "Scales both noises by 3/4.", noise_factor=0.75),
    tightness=False,
)
def exact_privacy_curve(context: Context, noise_factor: float = 1) -> Iterator[Case]:
    r"""Each is a Gaussian mechanism, whose least $\delta$ at $\epsilon = 1$ has a closed form. The sensitivity
    is $2\sqrt{R_1R_2}/n$ for each of Algorithm 3's $RT$ answers, and $\sqrt2 R_1/n$ for the baseline."""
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
    for d, n in POINTS:
        log = mpmath.log
        answers = 3 * 500
        delta = mpmath.mpf(1) / (160 * n * answers if use_delta_star else 10**6)
        norm_clip, projection_clip = 3 * (d + log(80 * n)), 3 * (3 + 2 * log(160 * n * answers))
        settings = printed_settings(d, n)
        for name, used, printed in (
            ("R₁", settings.norm_clip, norm_clip),
            ("R₂", settings.projection_clip, projection_clip),
            (
                "σ²",
                settings.noise_scale**2,
                12 * answers * norm_clip * projection_clip * log(1 / delta) / n**2,
            ),
            ("σ_AG²", settings.baseline_noise_scale**2, 4 * norm_clip**2 * log(1_250_000) / n**2),
            ("τ²", settings.radius**2, mpmath.mpf(1) / (10 * 3 * 64)),
            ("last step", settings.steps[-1], mpmath.mpf(32) / 600),
        ):
            yield at_most(abs(used / printed - 1), mpmath.mpf("1e-12"), quantity=name, d=d, n=n)
