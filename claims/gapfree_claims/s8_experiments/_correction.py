"""What the reduced trials leave out: each method on a whole Σ̂, and on the reduced matrix with the same noise."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from claimkit import Context
from gapfree.simulation import analyze_gauss_on_moment, covariance_query, sample_covariance
from gapfree.typing import Array
from gapfree_claims._support.section_8 import (
    GAMMAS,
    PrivateSettings,
    draw_spectrum,
    eigenbasis_error,
    printed_settings,
)
from gapfree_claims.s8_experiments._reduced_trial import bands


def correction_shard(context: Context, *, d: int, n: int, sampling: bool = False) -> dict[str, Any]:
    """Each method's errors on Σ̂ (`whole`) and on the reduced matrix. `sampling` adds those on Σ̂ with no noise."""
    spectrum, settings = draw_spectrum(d, context.rng), printed_settings(d, n)
    moment = sample_covariance(spectrum, n, context.rng, np.float32)
    pairs = {
        "private_oja": _oja_errors(moment, spectrum, settings, context.rng, noiseless=sampling),
        "analyze_gauss": _baseline_pair(moment, spectrum, settings.baseline_noise_scale, context.rng),
    }
    whole, reduced = ({method: pair[side] for method, pair in pairs.items()} for side in (0, 1))
    if sampling:
        whole["private_oja_noiseless"] = pairs["private_oja"][2]
        whole["sampling"] = _errors(analyze_gauss_on_moment(moment, noise_scale=0, rng=0), spectrum)
    return {"d": d, "n": n, "whole": whole, "reduced": reduced}


def coupled_runs(
    multiply: Callable[[Array], Array],
    draw: Callable[[], Array],
    settings: PrivateSettings,
    noisy: ArrayLike = True,
) -> Array:
    """The outputs of several runs of Algorithm 3 on noise that `draw` gives, shape (runs, d, R) a round.

    H·DVᵀ has the law of G·Lᵀ for LLᵀ = YᵀY. Unlike an SVD's signs, L is continuous in Y, so that runs on nearby
    matrices stay together. `noisy` says which runs get their noise.
    """
    sketches, scales = draw(), settings.noise_scale * np.reshape(noisy, (-1, 1, 1))
    for step in settings.steps:
        roots = np.linalg.cholesky(sketches.mT @ sketches)
        sketches += step * multiply(sketches) + draw() @ (step * scales * roots.mT)
        sketches /= roots[:, :1, :1]
    return np.linalg.svd(sketches, full_matrices=False)[0][:, :, 0]


def _oja_errors(
    moment: Array, spectrum: Array, settings: PrivateSettings, rng: np.random.Generator, *, noiseless: bool
) -> tuple[Array, ...]:
    """On Σ̂, on the reduced matrix and, if asked, on Σ̂ with no noise, which shares the passes over Σ̂.

    On Σ̂ it is the mean of two antithetic runs, whose first-order departures from the reduced run cancel.
    The second has the noise of the three leading rows negated, and that of each band reversed. Neither changes
    the noise's law, or the reduced run's error.
    """
    values, sizes = bands(spectrum)
    banded, ends = np.repeat(values, sizes)[:, None].repeat(settings.runs, axis=1), np.cumsum(sizes)
    mirror = np.repeat(2 * ends - sizes - 1, sizes) - np.arange(len(spectrum))
    query, noisy = covariance_query(moment), [True] * 3 + [False] * noiseless

    def draw() -> Array:
        noise = rng.standard_normal(banded.shape)
        mirrored = noise.take(mirror, axis=0)
        mirrored[:3] *= -1
        return np.stack([noise, noise, mirrored, noise][: len(noisy)])

    outputs = coupled_runs(
        lambda runs: np.stack([banded * runs[0], *query(list(runs[1:]))]), draw, settings, noisy
    )
    reduced, first, second, *rest = (_errors(w, spectrum) for w in outputs)
    return (first + second) / 2, reduced, *rest


def _baseline_pair(
    moment: Array, spectrum: Array, noise_scale: float, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Seen from a Haar-distributed eigenbasis, the noise has twice the variance on the diagonal."""
    extra, seed = noise_scale * rng.standard_normal(len(spectrum)), int(rng.integers(2**63))
    errors = []
    for matrix, diagonal in ((moment.copy(), moment.diagonal()), (np.zeros_like(moment), spectrum)):
        np.fill_diagonal(matrix, diagonal + extra)
        errors.append(_errors(analyze_gauss_on_moment(matrix, noise_scale=noise_scale, rng=seed), spectrum))
    return errors[0], errors[1]


def _errors(w: Array, spectrum: Array) -> Array:
    return np.array([eigenbasis_error(w, spectrum, gamma) for gamma in GAMMAS])
