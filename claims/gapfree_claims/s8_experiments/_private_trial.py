"""One trial of Section 8.2: a fresh spectrum and Σ̂, and the library's two algorithms on them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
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
from gapfree_claims.s8_experiments._clips import tight_settings
from gapfree_claims.s8_experiments._lockstep import in_lockstep

PRINTED = ("private_oja", "analyze_gauss")
LONGER_ROUNDS = 1000


def private_shard(context: Context, *, d: int, n: int, methods: Sequence[str]) -> dict[str, Any]:
    """Each method's cPCA error for each of `GAMMAS`, and whether Algorithm 3's runs clustered."""
    seed = int(context.rng.integers(2**63))
    rng = np.random.default_rng([seed, 0])
    spectrum = draw_spectrum(d, rng)
    vectors, clustered = outputs(seed, sample_covariance(spectrum, n, rng, np.float32), spectrum, n, methods)
    errors = {name: [eigenbasis_error(w, spectrum, gamma) for gamma in GAMMAS] for name, w in vectors.items()}
    return {"d": d, "n": n, "errors": errors, "clustered": clustered}


def outputs(
    seed: int, moment: Array, spectrum: Array, n: int, methods: Sequence[str]
) -> tuple[dict[str, Array], dict[str, bool]]:
    """The methods' unit vectors on Σ̂ = `moment`. Variations of one algorithm share its random numbers."""
    settings = {name: method_settings(name, spectrum, n) for name in methods}
    calls = {
        name: partial(_algorithm_3, d=len(spectrum), settings=settings[name], rng=oja_generator(seed))
        for name in methods
        if name.startswith("private_oja")
    }
    results = in_lockstep(calls, covariance_query(moment))
    vectors = {name: result.vector for name, result in results.items()}
    for name in methods:
        if name not in calls:
            noise_scale = settings[name].baseline_noise_scale
            vectors[name] = analyze_gauss_on_moment(
                moment, noise_scale=noise_scale, rng=baseline_generator(seed)
            )
    return vectors, {name: result.clustered for name, result in results.items()}


def oja_generator(seed: int) -> np.random.Generator:
    return np.random.default_rng([seed, 1])


def baseline_generator(seed: int) -> np.random.Generator:
    return np.random.default_rng([seed, 2])


def method_settings(method: str, spectrum: Array, n: int) -> PrivateSettings:
    d = len(spectrum)
    match method.removeprefix("private_oja").removeprefix("analyze_gauss"):
        case "":
            return printed_settings(d, n)
        case "_one_run":
            return printed_settings(d, n, runs=1)
        case "_longer":
            return printed_settings(d, n, rounds=LONGER_ROUNDS)
        case "_noiseless":
            return replace(printed_settings(d, n), noise_scale=0, baseline_noise_scale=0)
        case "_tight":
            return tight_settings(spectrum, n)
    raise ValueError(f"unknown method {method!r}")


def _algorithm_3(
    query: Query, *, d: int, settings: PrivateSettings, rng: np.random.Generator
) -> SketchResult:
    def ask_once(bases: Sequence[Array]) -> Sequence[Array]:
        """Without noise all runs are the same run."""
        return [*query(bases[:1])] * len(bases)

    return sketch_oja_on_query(
        query if settings.noise_scale else ask_once,
        d,
        settings.steps,
        runs=settings.runs,
        radius=settings.radius,
        noise_scale=settings.noise_scale,
        rng=rng,
    )
