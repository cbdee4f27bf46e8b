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

Query: TypeAlias = Callable[[Sequence[Array]], Sequence[Array]]
"""How Algorithm 3 reads the data: from each run's basis U, shape (d, rank), to an answer of that shape.

The runs of a round do not depend on one another, so they are asked together.
"""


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
    """Run Algorithm 3, the private form of `boosted_sketch_oja`: T noisy steps in each of R runs, each on all rows.

    A step multiplies the rows' second moment by U, an orthonormal basis of the run's sketch. It clips each row first,
    and adds Gaussian noise to the product.

    Departures from the paper: the first clip does not depend on the run, so it is applied once. Each sketch is
    rescaled after every step, which changes no output; as printed it overflows. Rank means numerical rank.

    Args:
        X: the centred rows, shape (n, d). They must be finite; `PrivatePCA` takes any input.
        step_sizes: η_1 … η_T, or a function of t = 1, 2, … together with `rounds`.
        runs: R, also the number of columns in each sketch.
        norm_clip: R₁, the bound on ‖x‖².
        projection_clip: R₂, the bound on ‖Uᵀx‖².
        radius: τ; normalised sketches within 2τ of each other are neighbours.
        noise_scale: σ. `gapfree.theory.lemma_11_noise_scale` gives the σ for an (ε, δ); 0 gives no privacy.
        rng: a numpy generator or a seed, for the start and the noise. Whoever knows the seed can remove the noise.
        start: shape (d, R); replaces the Gaussian start.
        rounds: T; by default the length of `step_sizes`.

    Returns:
        The unit vector, and whether the runs agreed.

    Example:
        >>> import numpy as np
        >>> from gapfree import private_sketch_oja, theory
        >>> X = np.random.default_rng(0).standard_normal((50_000, 3)) * [1, 0.5, 0.1]
        >>> shared = dict(runs=1, rounds=20, norm_clip=9, projection_clip=9)
        >>> sigma = theory.lemma_11_noise_scale(samples=len(X), epsilon=1, delta=1e-6, **shared)
        >>> result = private_sketch_oja(X, lambda t: 8 / (4 + t), radius=1, noise_scale=sigma, rng=1, **shared)
        >>> abs(result.vector).round(1)
        array([1., 0., 0.])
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
    """Make the function through which Algorithm 3 reads its rows, with both clips and before any noise.

    Args:
        X: finite rows, shape (n, d).
        norm_clip, projection_clip: as for `gapfree.private_sketch_oja`.

    Returns:
        A query for `sketch_oja_on_query`. It maps each basis U to the mean of zzᵀU over the clipped rows z.
    """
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
    """Run the loop of `gapfree.private_sketch_oja`, which sees the data only through `query`.

    Args:
        query: from `query_on_rows` or `covariance_query`.
        d: the rows' dimension.
        steps: η_1 … η_T.
        runs, radius, noise_scale, rng, start: as for `gapfree.private_sketch_oja`.
        steer: for audits. Before each step it gets the run's sketch and the noisy direction, both of shape (d, R),
            and returns the direction to take.

    Returns:
        The unit vector, and whether the runs agreed.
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
