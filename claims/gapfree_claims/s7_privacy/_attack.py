"""Algorithm 3 under Lemma 11's calibration, its worst neighbours, planted bugs, and attacks on it."""

import math
from typing import Any

import numpy as np

import gapfree
from claimkit import Control
from gapfree import theory
from gapfree.typing import Array
from gapfree_claims.s7_privacy._transcript import RepeatingNoise, Step, recorded_run
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11

NORM_CLIP, PROJECTION_CLIP = 400.0, 4.0
EPSILON, DELTA = 1.0, 0.33  # the corner of the lemma's range where μ is largest, and so cheapest to measure
MU = LEMMA_11.sensitivity_factor * EPSILON / math.sqrt(LEMMA_11.noise_factor * math.log(1 / DELTA))
NO_CLIP = 1e200
TINY_STEP = 1e-6  # keeps U at e₁, where the neighbours are worst, through all rounds

# One row (along U, across U); its neighbour is the mirror image in U.
ROWS = {
    "on both clips": (math.sqrt(PROJECTION_CLIP), math.sqrt(NORM_CLIP - PROJECTION_CLIP)),
    "beyond the norm clip": (math.sqrt(PROJECTION_CLIP), 5 * math.sqrt(NORM_CLIP)),
    "beyond the projection clip": (math.sqrt(NORM_CLIP / 2), math.sqrt(NORM_CLIP / 2)),
}

HALVED_NOISE = Control("halved-noise", r"Runs with $\sigma/2$.", bug="halved noise")
NO_RUNS = Control("no-r", r"Leaves $R$ out of $\sigma$.", bug="no R")
NO_ROUNDS = Control("no-t", r"Leaves $T$ out of $\sigma$.", bug="no T")
NO_NORM_CLIP = Control("no-norm-clip", "Leaves out the first clip.", bug="no norm clip")
NO_PROJECTION_CLIP = Control("no-projection-clip", "Leaves out the second clip.", bug="no projection clip")
REUSED_NOISE = Control(
    "reused-noise", "Draws the noise once and adds it to every answer.", bug="reused noise"
)


def calibrated(n: int, runs: int, rounds: int, bug: str | None) -> dict[str, Any]:
    """Algorithm 3's inputs with the library's σ."""
    noise_scale = theory.lemma_11_noise_scale(
        samples=n,
        runs=1 if bug == "no R" else runs,
        rounds=1 if bug == "no T" else rounds,
        norm_clip=NORM_CLIP,
        projection_clip=PROJECTION_CLIP,
        epsilon=EPSILON,
        delta=DELTA,
    )
    return {
        "runs": runs,
        "radius": 0.1,
        "norm_clip": NO_CLIP if bug == "no norm clip" else NORM_CLIP,
        "projection_clip": NO_CLIP if bug == "no projection clip" else PROJECTION_CLIP,
        "noise_scale": noise_scale / 2 if bug == "halved noise" else noise_scale,
    }


def generator(rng: np.random.Generator, bug: str | None) -> np.random.Generator:
    return RepeatingNoise(rng) if bug == "reused noise" else rng


def neighbours(row: str) -> tuple[Array, Array]:
    """Two data sets of three rows in the plane."""
    along, across = ROWS[row]
    first, second = (np.array([[along, sign * across], [1, 0], [0, 1]]) for sign in (-1, 1))
    return first, second


def start_at_first_axis(runs: int) -> Array:
    return np.outer([1.0, 0], np.eye(runs)[0])


def output_scores(rng: np.random.Generator, X: Array, rounds: int, trials: int, bug: str | None) -> Array:
    """The slope of the vector that one run returns."""
    inputs = {**calibrated(len(X), 1, rounds, bug), "start": start_at_first_axis(1), "rng": rng}
    steps = [TINY_STEP] * rounds
    vectors = np.array([gapfree.private_sketch_oja(X, steps, **inputs).vector for _ in range(trials)])
    return vectors[:, 1] / vectors[:, 0]


def transcript_scores(
    rng: np.random.Generator, row: str, side: int, runs: int, rounds: int, trials: int, bug: str | None
) -> Array:
    """Two attacks on all the Y_r, run on neighbour `side`. Each asks which neighbour leaves less noise unexplained:
    in the answers, which is the likelihood ratio, and in their differences, where reused noise cancels."""
    pair = neighbours(row)
    inputs = {**calibrated(len(pair[0]), runs, rounds, bug), "start": start_at_first_axis(runs)}
    steps: list[Step] = []
    for _ in range(trials):
        steps += recorded_run(pair[side], [TINY_STEP] * rounds, rng=generator(rng, bug), **inputs)[1]
    first_columns: Array = np.array(steps)[..., 0].reshape(trials, -1, 2, 2)
    bases: Array = first_columns[:, :, 0]
    answers: Array = first_columns[:, :, 1]
    unexplained = []
    for X in pair:
        rows = X / np.maximum(1, np.linalg.norm(X, axis=1, keepdims=True) / math.sqrt(inputs["norm_clip"]))
        along = bases @ rows.T
        noise = answers - along / np.maximum(1, along**2 / inputs["projection_clip"]) @ rows / len(X)
        unexplained.append([(part**2).sum(axis=(1, 2)) for part in (noise, np.diff(noise, axis=1))])
    return np.subtract(unexplained[0], unexplained[1]).T
