"""Watching and steering the library's Algorithm 3 from outside, while its own code runs."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import gapfree
from gapfree import SketchResult
from gapfree.simulation import query_on_rows, sketch_oja_on_query
from gapfree.typing import Array

Step = tuple[Array, Array]  # Y_r, and the direction (Q + H)·DVᵀ in which it moves


def recorded_run(
    X: Array,
    step_sizes: Sequence[float],
    forced: Sequence[Step] | None = None,
    *,
    norm_clip: float,
    projection_clip: float,
    **inputs: Any,
) -> tuple[SketchResult, list[Step]]:
    """The output and every step. With `forced`, each is computed as usual but the earlier run's is taken instead."""
    steps: list[Step] = []

    def record(sketch: Array, direction: Array) -> Array:
        steps.append((sketch, direction))
        return direction if forced is None else forced[len(steps) - 1][1]

    query = query_on_rows(X, norm_clip=norm_clip, projection_clip=projection_clip)
    return sketch_oja_on_query(query, X.shape[1], step_sizes, steer=record, **inputs), steps


def answer_changes(steps: Sequence[Step], others: Sequence[Step]) -> list[Array]:
    """The change of Q + H between two runs that passed through the same sketches."""
    changes = []
    for (sketch, direction), (_, other) in zip(steps, others, strict=True):
        _, singular, right = np.linalg.svd(sketch, full_matrices=False)
        kept = singular > 1e-10 * singular[0]
        changes.append((direction - other) @ right[kept].T / singular[kept])
    return changes


class RepeatingNoise(np.random.Generator):
    """A planted bug: every request for normal draws gets the first one's answer."""

    def __init__(self, rng: np.random.Generator) -> None:
        super().__init__(rng.bit_generator)
        self._first: Any = None

    def standard_normal(self, size: Any) -> Any:  # type: ignore[override]
        if self._first is None:
            self._first = super().standard_normal(size)
        return np.resize(self._first, size)


class ScriptedNoise(np.random.Generator):
    """Answers every request for normal draws with `draw()`."""

    def __init__(self, draw: Callable[[], Array]) -> None:
        super().__init__(np.random.PCG64(0))
        self._draw = draw

    def standard_normal(self, size: Any) -> Any:  # type: ignore[override]
        return self._draw()


def coupled_run(
    X: Array, steps: Sequence[float], noise: Array, *, norm_clip: float, projection_clip: float, **inputs: Any
) -> SketchResult:
    """Algorithm 3 with Lemma 13's H = σ·G·U, where `noise` holds one standard d×d matrix G for each query.

    This makes a run independent of the signs that an SVD happens to choose. `inputs` must include `start`.
    A first run of the loop finds each G·U, and `gapfree.private_sketch_oja` then gets them as its draws. It has no
    `steer`, so with one the first run is the result.
    """
    clips: dict[str, Any] = {"norm_clip": norm_clip, "projection_clip": projection_clip}
    on_rows, matrices = query_on_rows(X, **clips), iter(noise)
    draws: list[Array] = []

    def query(bases: Sequence[Array]) -> Sequence[Array]:
        draws.extend(next(matrices) @ basis for basis in bases)
        return on_rows(bases)

    first = sketch_oja_on_query(query, X.shape[1], steps, rng=ScriptedNoise(iter(draws).__next__), **inputs)
    if "steer" in inputs:
        return first
    return gapfree.private_sketch_oja(X, steps, rng=ScriptedNoise(iter(draws).__next__), **clips, **inputs)
