"""Both methods' errors at d = 6, on rows and on the draws of Σ̂ that stand for them."""

import numpy as np

import gapfree
from gapfree.simulation import (
    analyze_gauss_on_moment,
    covariance_query,
    sample_covariance,
    sketch_oja_on_query,
)
from gapfree.typing import Array
from gapfree_claims._support.section_8 import eigenbasis_error

SPECTRUM = np.array([1, 0.5, 0.4, 0.3, 0.2, 0.1])
STEPS, NOISE, TRIALS, NO_CLIP = [2.0] * 10, 0.02, 2500, 1e6


def errors_on_rotated_rows(rng: np.random.Generator, n: int) -> Array:
    errors = []
    for _ in range(TRIALS):
        covariance = gapfree.laws.random_covariance(SPECTRUM, rng)
        rows = rng.multivariate_normal(np.zeros(len(covariance)), covariance, n)
        sketch = gapfree.private_sketch_oja(
            rows,
            STEPS,
            runs=2,
            norm_clip=NO_CLIP,
            projection_clip=NO_CLIP,
            radius=0.1,
            noise_scale=NOISE,
            rng=rng,
        )
        baseline = gapfree.analyze_gauss(rows, norm_clip=NO_CLIP, noise_scale=NOISE, rng=rng)
        errors.append([gapfree.cpca_error(w, covariance, 0.25) for w in (sketch.vector, baseline)])
    return np.array(errors)


def errors_on_bartlett_draws(rng: np.random.Generator, n: int) -> Array:
    errors = []
    for _ in range(TRIALS):
        moment = sample_covariance(SPECTRUM, n, rng)
        sketch = sketch_oja_on_query(
            covariance_query(moment),
            len(moment),
            STEPS,
            runs=2,
            radius=0.1,
            noise_scale=NOISE,
            rng=rng,
        )
        baseline = analyze_gauss_on_moment(moment, noise_scale=NOISE, rng=rng)
        errors.append([eigenbasis_error(w, SPECTRUM, 0.25) for w in (sketch.vector, baseline)])
    return np.array(errors)
