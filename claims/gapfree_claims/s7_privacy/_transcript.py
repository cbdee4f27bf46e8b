"""Watching and steering the library's Algorithm 3 from outside, while its own code runs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from unittest import mock

import numpy as np

import gapfree
from gapfree._types import Array
from gapfree.algorithms import private
from gapfree.algorithms.aggregation import SketchResult
from gapfree.algorithms.clipping import clipped_query
from gapfree.algorithms.inputs import rescaled_step

Step = tuple[Array, Array]  # Y_r, and the direction (Q + H)·DVᵀ in which it moves


@contextmanager
def recording(forced: Sequence[Step] | None = None) -> Iterator[list[Step]]:
    """Collects every step. With `forced`, each is computed as usual but the earlier run's is taken instead."""
    steps: list[Step] = []

    def take_step(sketch: Array, step: float, direction: Array) -> Array:
        steps.append((sketch, direction))
        return rescaled_step(sketch, step, direction if forced is None else forced[len(steps) - 1][1])

    with mock.patch.object(private, "rescaled_step", take_step):
        yield steps


def answer_changes(steps: Sequence[Step], others: Sequence[Step]) -> list[Array]:
    """The change of Q + H between two runs that passed through the same sketches."""
    return [
        (direction - other) @ np.linalg.pinv(sketch, rcond=1e-10) @ basis_of(sketch)
        for (sketch, direction), (_, other) in zip(steps, others, strict=True)
    ]


def basis_of(sketch: Array) -> Array:
    return np.linalg.svd(sketch, full_matrices=False)[0][:, : np.linalg.matrix_rank(sketch)]


class RepeatingNoise(np.random.Generator):
    """A planted bug: every request for normal draws gets the first one's answer."""

    def __init__(self, rng: np.random.Generator) -> None:
        super().__init__(rng.bit_generator)
        self._first: Any = None

    def standard_normal(self, size: Any) -> Any:  # type: ignore[override]
        if self._first is None:
            self._first = super().standard_normal(size)
        return np.resize(self._first, size)


def coupled_run(X: Array, steps: Sequence[float], noise: Array, **inputs: Any) -> SketchResult:
    """Algorithm 3 with Lemma 13's H = σ·G·U, where `noise` holds one standard d×d matrix G for each query.

    This makes a run independent of the signs that an SVD happens to choose. `inputs` must include `start`.
    """
    bases: list[Array] = []
    matrices = iter(noise)

    def query(rows: Array, basis: Array, projection_clip: float) -> Array:
        bases.append(basis)
        return clipped_query(rows, basis, projection_clip)

    class Coupled(np.random.Generator):
        def standard_normal(self, size: Any) -> Any:  # type: ignore[override]
            return next(matrices) @ bases.pop(0)

    with mock.patch.object(private, "clipped_query", query):
        return gapfree.private_sketch_oja(X, steps, rng=Coupled(np.random.PCG64(0)), **inputs)
