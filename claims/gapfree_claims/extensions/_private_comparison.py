"""Paired trials of the tuned private method and its rivals, on Section 8.2's problem."""

import math

import numpy as np
from scipy.special import ndtri

from claimkit import Context, Study
from gapfree.accounting import gaussian_mu
from gapfree.simulation import (
    analyze_gauss_on_moment,
    covariance_query,
    sample_covariance,
    sketch_oja_on_query,
)
from gapfree.typing import Array
from gapfree_claims._support import section_8
from gapfree_claims.extensions._private_model import modelled_fit

GAMMA, ROWS_PER_DIMENSION = section_8.SMALL_GAMMA, 2000
TUNED, CALIBRATED = "PrivatePCA, oja", "Analyze Gauss, calibrated"
STARVED = "PrivatePCA, oja, ε = 0.02"
PRINTED = ("Algorithm 3, printed", "Analyze Gauss, printed")


def trial_errors(rng: np.random.Generator, d: int, n: int) -> dict[str, float]:
    """Each method's cPCA error on one spectrum and one Σ̂."""
    spectrum = section_8.draw_spectrum(d, rng)
    moment, printed = sample_covariance(spectrum, n, rng, np.float32), section_8.printed_settings(d, n)
    percentile = spectrum.sum() + ndtri(0.9) * math.sqrt(2 * spectrum @ spectrum)
    # A Frobenius sensitivity of √2·R₁/n, spread over both triangles, leaves R₁/n off the diagonal.
    calibrated_noise = percentile / n / gaussian_mu(section_8.EPSILON, section_8.DELTA)
    vectors = {
        TUNED: modelled_fit(moment, spectrum, n, "oja", rng).basis[:, 0],
        STARVED: modelled_fit(moment, spectrum, n, "oja", rng, epsilon=0.02).basis[:, 0],
        PRINTED[0]: sketch_oja_on_query(
            covariance_query(moment),
            d,
            printed.steps,
            runs=printed.runs,
            radius=printed.radius,
            noise_scale=printed.noise_scale,
            rng=rng,
        ).vector,
        PRINTED[1]: analyze_gauss_on_moment(moment, noise_scale=printed.baseline_noise_scale, rng=rng),
        CALIBRATED: analyze_gauss_on_moment(
            moment + np.diag(calibrated_noise * rng.standard_normal(d)).astype(moment.dtype),
            noise_scale=calibrated_noise,
            rng=rng,
        ),
    }
    return {name: section_8.eigenbasis_error(vector, spectrum, GAMMA) for name, vector in vectors.items()}


def many_trials(rng: np.random.Generator, d: int, n: int, trials: int) -> dict[str, Array]:
    results = [trial_errors(rng, d, n) for _ in range(trials)]
    return {name: np.array([result[name] for result in results]) for name in results[0]}


def paper_scale_trial(context: Context, n: int) -> dict[str, float]:
    return {"n": n, **trial_errors(context.rng, section_8.FIGURE_2_DIMENSION, n)}


PAPER_SCALE = Study("private-accuracy", paper_scale_trial, [{"n": n} for n in (10**7, 10**7, 10**8, 10**8)])
