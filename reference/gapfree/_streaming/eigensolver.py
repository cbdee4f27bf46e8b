"""A locally optimal block eigensolver on the exact scatter matrix, started from the sketch."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from gapfree._streaming import unmeasured
from gapfree._streaming.sketch import Sketch, span
from gapfree.typing import Array

# A residual over its eigenvalue; about the angle to the eigenvector, times the relative gap.
_CONVERGED = 1e-5


def refined(sketch: Sketch, k: int, multiply: Callable[[Array], Array], most: int) -> tuple[Sketch, int]:
    """A closed sketch after at most `most` passes of `multiply`, and their number. Every value is then measured."""
    size, unit = len(sketch.basis), np.abs(sketch.values).max() or 1.0
    space = np.concatenate([sketch.basis, _outside(sketch.basis, _likely_missed(sketch))])
    images = multiply(space) / unit
    for made in range(1, most + 1):
        inner = images @ space.T
        values, vectors = np.linalg.eigh((inner + inner.T) / 2)
        values, top = values[::-1][:size], vectors.T[::-1][:size]
        basis = top @ space
        residuals = top @ images - values[:, None] * basis
        settled = np.linalg.norm(residuals[:k], axis=1) <= _CONVERGED * np.abs(values[:k]) + 1e-14
        if made == most or settled.all():
            break
        # Keeping the previous basis, which leads `space`, makes this converge as conjugate gradients do.
        kept = np.linalg.qr(np.concatenate([top, np.eye(size, len(space))]).T)[0].T
        space, images = kept @ space, kept @ images
        new = _outside(space, residuals)
        space, images = np.concatenate([space, new]), np.concatenate([images, multiply(new) / unit])
    return replace(sketch, basis=basis, values=values * unit, guesses=unmeasured.no_guesses(size)), made


def _likely_missed(sketch: Sketch) -> Array:
    """Where a missed component may be: anywhere, or in the column that the sketch explains least."""
    column = np.zeros(len(sketch.probe))
    column[np.argmax(sketch.squares - sketch.values @ sketch.basis**2)] = 1
    return np.array([sketch.probe, column])


def _outside(space: Array, rows: Array) -> Array:
    for _ in range(2):  # once leaves the rounding error of a short residual
        rows = span(rows - rows @ space.T @ space)
    return rows
