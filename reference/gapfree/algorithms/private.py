"""Algorithm 3: Algorithm 2 on a clipped, noisy query of the whole data set."""

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import normalised
from gapfree._validation import count, finite_array, nonnegative, positive
from gapfree.algorithms.aggregation import SketchResult, aggregate
from gapfree.algorithms.clipping import clip_norms, clipped_query
from gapfree.algorithms.inputs import has_step, rescaled_step, starting_point, step_at
from gapfree.typing import Array, Seed, StepSizes

# Maps the runs' bases U_r to their answers Q_r. The runs of a round do not depend on one another, so they
# are asked together.
Query: TypeAlias = Callable[[Sequence[Array]], Sequence[Array]]


def private_sketch_oja(
    X: ArrayLike,
    step_sizes: StepSizes,
    *,
    runs: int,
    norm_clip: float,
    projection_clip: float,
    radius: float,
    noise_scale: float,
    rng: Seed,
    start: ArrayLike | None = None,
    rounds: int | None = None,
) -> SketchResult:
    """Take T noisy steps in each of R runs, every step on all rows.

    Args:
        X: the rows x_i, shape (n, d). They must be finite; `PrivatePCA` takes any input.
        step_sizes: η_1 … η_T, or a function of t = 1, 2, … together with `rounds`.
        runs: R, also the number of columns in each sketch.
        norm_clip: R₁, the bound on ‖x‖².
        projection_clip: R₂, the bound on ‖Uᵀx‖².
        radius: τ; sketches within 2τ of each other are neighbours.
        noise_scale: σ. `gapfree.theory.lemma_11_noise_scale` gives the σ for an (ε, δ); 0 gives no privacy.
        rng: a numpy generator or a seed, for G and the noise. Whoever knows the seed can remove the noise.
        start: shape (d, R); replaces G.
        rounds: T; by default the length of `step_sizes`.

    Departures: the first clip does not depend on the run, so it is applied once. Each Y_r is rescaled after
    every step, which changes no output; as printed it overflows. Rank means numerical rank.
    """
    X = finite_array("X", X, 2)
    return sketch_oja_on_query(
        query_on_rows(X, norm_clip=norm_clip, projection_clip=projection_clip),
        X.shape[1],
        _all_steps(step_sizes, rounds),
        runs=runs,
        radius=radius,
        noise_scale=noise_scale,
        rng=rng,
        start=start,
    )


def query_on_rows(X: Array, *, norm_clip: float, projection_clip: float) -> Query:
    """Algorithm 3's query on finite rows X, shape (n, d), with both clips and before any noise."""
    rows = clip_norms(X, positive("norm_clip", norm_clip))
    projection_clip = positive("projection_clip", projection_clip)
    return lambda bases: [clipped_query(rows, basis, projection_clip) for basis in bases]


def sketch_oja_on_query(
    query: Query,
    d: int,
    steps: Sequence[float],
    *,
    runs: int,
    radius: float,
    noise_scale: float,
    rng: Seed,
    start: ArrayLike | None = None,
    steer: Callable[[Array, Array], Array] = lambda sketch, direction: direction,
) -> SketchResult:
    """Algorithm 3's loop, which sees the data only through `query`.

    `steer` is for audits. Before each step it gets Y_r and (Q + H)·DVᵀ, and returns the direction to take.
    """
    runs, radius = count("runs", runs), positive("radius", radius)
    noise_scale = nonnegative("noise_scale", noise_scale)
    rng = np.random.default_rng(rng)
    sketches = [normalised(starting_point(start, (d, runs), rng))] * runs
    for step in steps:
        bases, coordinates = zip(*map(_compact_svd, sketches), strict=True)
        for run, answer in enumerate(query(bases)):
            noisy_answer = answer + noise_scale * rng.standard_normal(answer.shape)
            direction = steer(sketches[run], noisy_answer @ coordinates[run])
            sketches[run] = normalised(rescaled_step(sketches[run], step, direction))
    return aggregate(sketches, radius, rounds=len(steps))


def _compact_svd(sketch: Array) -> tuple[Array, Array]:
    """U and DVᵀ, with one column and row for each unit of rank."""
    left, singular, right = np.linalg.svd(sketch, full_matrices=False)
    kept = slice(np.count_nonzero(singular > math.ulp(1) * max(sketch.shape) * singular[0]))
    return left[:, kept], singular[kept, None] * right[kept]


def _all_steps(step_sizes: StepSizes, rounds: int | None) -> list[float]:
    if rounds is None:
        if callable(step_sizes):
            raise ValueError("step_sizes is a function, so pass rounds=T to say how many steps to take")
        if not has_step(step_sizes, 1):
            raise ValueError("step_sizes is empty")
        rounds = len(step_sizes)
    return [step_at(step_sizes, t) for t in range(1, count("rounds", rounds) + 1)]
