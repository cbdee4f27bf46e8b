"""Trials of Section 8.2 that cost milliseconds: Σ stands for Σ̂, and Algorithm 3 sees its spectrum in bands.

`_correction.py` measures what that changes.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from claimkit import Context
from gapfree.simulation import eigenspace_masses, noisy_top_eigenvector
from gapfree.theory import HarmonicSteps
from gapfree.typing import Array
from gapfree_claims._support.section_8 import (
    GAMMAS,
    GRID,
    PRINTED,
    PrivateSettings,
    draw_spectrum,
    eigenbasis_error,
    printed_settings,
)
from gapfree_claims.s8_experiments._clips import tight_settings

# Narrow where eigenvalues compete with λ₁. Both thresholds 1 − γ are edges, so no band straddles one.
_EDGES = (
    np.array([995, 985, 950, 945, 939, 932, 923, 911, 895, 872, 840, 800, 750, 670, 550, 400, 200]) / 1000
)
BEST_STEPS = (16, 0)  # the grid's best in a pilot, on other streams than any study's
LONGER_ROUNDS = 1000


def bands(spectrum: Array) -> tuple[Array, Array]:
    """The mean and the size of each band that holds any of a descending spectrum."""
    starts = np.unique(np.append(0, np.searchsorted(-spectrum, -_EDGES, side="right")))
    starts = starts[starts < len(spectrum)]
    sizes = np.diff(starts, append=len(spectrum))
    return np.add.reduceat(spectrum, starts) / sizes, sizes


def oja_errors(spectrum: Array, settings: PrivateSettings, rng: np.random.Generator) -> list[float]:
    """Run 1's error for each of `GAMMAS`. Unless two runs cluster, that is Algorithm 3's."""
    values, sizes = bands(spectrum)
    steps = settings.schedule.first(settings.rounds)
    masses = eigenspace_masses(
        values, sizes, steps, columns=settings.runs, noise_scale=settings.noise_scale, rng=rng
    )
    return [min(float(masses[values < 1 - gamma].sum()), 1) for gamma in GAMMAS]


def baseline_errors(spectrum: Array, settings: PrivateSettings, rng: np.random.Generator) -> list[float]:
    w = noisy_top_eigenvector(spectrum, noise_scale=settings.baseline_noise_scale, rng=rng)
    return [min(eigenbasis_error(w, spectrum, gamma), 1) for gamma in GAMMAS]


def method_settings(method: str, spectrum: Array, n: int) -> PrivateSettings:
    d = len(spectrum)
    printed = printed_settings(d, n)
    match method.removeprefix("private_oja").removeprefix("analyze_gauss"):
        case "":
            return printed
        case "_best":
            return replace(printed, schedule=HarmonicSteps(*BEST_STEPS))
        case "_from_zero":
            return replace(
                printed, schedule=HarmonicSteps(printed.schedule.scale, printed.schedule.offset - 1)
            )
        case "_smaller_offset":
            return replace(printed, schedule=HarmonicSteps(printed.schedule.scale, 10))
        case "_one_run":
            return printed_settings(d, n, runs=1)
        case "_longer":
            return printed_settings(d, n, rounds=LONGER_ROUNDS)
        case "_noiseless":
            return replace(printed, noise_scale=0, baseline_noise_scale=0)
        case "_tight":
            return tight_settings(spectrum, n)
    raise ValueError(f"unknown method {method!r}")


def reduced_errors(rng: np.random.Generator, method: str, spectra: Sequence[Array], n: int) -> Array:
    """One trial on each spectrum; shape (trials, γ)."""
    errors = oja_errors if method.startswith("private_oja") else baseline_errors
    return np.array([errors(spectrum, method_settings(method, spectrum, n), rng) for spectrum in spectra])


def reduced_shard(context: Context, *, method: str, d: int, n: int, trials: int) -> dict[str, Any]:
    spectra = [draw_spectrum(d, context.rng) for _ in range(trials)]
    return {"method": method, "d": d, "n": n, "errors": reduced_errors(context.rng, method, spectra, n)}


def one_spectrum_shard(context: Context, *, d: int, n: int, trials: int) -> dict[str, Array]:
    """Both methods' errors when all trials share a spectrum."""
    spectra = [draw_spectrum(d, context.rng)] * trials
    return {method: reduced_errors(context.rng, method, spectra, n) for method in PRINTED}


def grid_shard(
    context: Context, *, d: int, n: int, trials: int, pairs: Sequence[Sequence[float]] = GRID
) -> Array:
    """Errors, shape (trials, pairs, γ). Within a trial all pairs (c, β) get the same spectrum and start."""
    schedules = [replace(printed_settings(d, n), schedule=HarmonicSteps(*pair)) for pair in pairs]
    errors = []
    for _ in range(trials):
        spectrum, seed = draw_spectrum(d, context.rng), context.rng.integers(2**63)
        errors.append([oja_errors(spectrum, each, np.random.default_rng(seed)) for each in schedules])
    return np.array(errors)
