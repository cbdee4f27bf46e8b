"""One trial of Section 8.2 with the library's two algorithms, which the shortcuts are held against."""

from dataclasses import replace
from typing import Any

import numpy as np

from claimkit import Context
from gapfree import SketchResult
from gapfree.simulation import (
    Query,
    analyze_gauss_on_moment,
    covariance_query,
    sample_covariance,
    sketch_oja_on_query,
)
from gapfree.typing import Array
from gapfree_claims._support.section_8 import (
    GAMMAS,
    PrivateSettings,
    draw_spectrum,
    eigenbasis_error,
    printed_settings,
)


def private_shard(context: Context, *, d: int, n: int) -> dict[str, list[float]]:
    """Each method's cPCA error for each of `GAMMAS`. `sampling` is that of Σ̂'s own top eigenvector."""
    spectrum = draw_spectrum(d, context.rng)
    moment = sample_covariance(spectrum, n, context.rng, np.float32)
    vectors = outputs(int(context.rng.integers(2**63)), moment, n)
    vectors["sampling"] = analyze_gauss_on_moment(moment, noise_scale=0, rng=0)
    return {name: [eigenbasis_error(w, spectrum, gamma) for gamma in GAMMAS] for name, w in vectors.items()}


def three_runs_shard(context: Context, *, d: int, n: int, trials: int, noisy: bool) -> dict[str, Any]:
    """The whole of Algorithm 3 on Σ: whether its runs clustered, and its errors."""
    settings = printed_settings(d, n) if noisy else replace(printed_settings(d, n), noise_scale=0)

    def trial(spectrum: Array) -> tuple[bool, list[float]]:
        result = _algorithm_3(lambda bases: [spectrum[:, None] * U for U in bases], d, settings, context.rng)
        return result.clustered, [eigenbasis_error(result.vector, spectrum, gamma) for gamma in GAMMAS]

    clustered, errors = zip(*(trial(draw_spectrum(d, context.rng)) for _ in range(trials)), strict=True)
    return {"noisy": noisy, "clustered": clustered, "errors": errors}


def outputs(seed: int, moment: Array, n: int) -> dict[str, Array]:
    """Both methods' unit vectors on Σ̂ = `moment`."""
    settings = printed_settings(len(moment), n)
    return {
        "private_oja": _algorithm_3(
            covariance_query(moment), len(moment), settings, oja_generator(seed)
        ).vector,
        "analyze_gauss": analyze_gauss_on_moment(
            moment, noise_scale=settings.baseline_noise_scale, rng=baseline_generator(seed)
        ),
    }


def oja_generator(seed: int) -> np.random.Generator:
    return np.random.default_rng([seed, 1])


def baseline_generator(seed: int) -> np.random.Generator:
    return np.random.default_rng([seed, 2])


def _algorithm_3(query: Query, d: int, settings: PrivateSettings, rng: np.random.Generator) -> SketchResult:
    return sketch_oja_on_query(
        query,
        d,
        settings.steps,
        runs=settings.runs,
        radius=settings.radius,
        noise_scale=settings.noise_scale,
        rng=rng,
    )
