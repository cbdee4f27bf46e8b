"""Reading the algorithms' inputs: streams of updates, step sizes, starting points and candidates."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from gapfree._linalg import normalised
from gapfree._validation import finite_array, positive
from gapfree.typing import Array, StepSizes, Update


def open_stream(updates: Iterable[Update]) -> tuple[int, Iterator[Update]]:
    """The dimension d, and the stream with each update's shape checked as it passes."""
    stream = _square_updates(updates)
    first = next(stream, None)
    if first is None:
        raise ValueError("updates is empty; a generator that was already consumed is empty too")
    return first.shape[0], chain(iter([first]), stream)


def _square_updates(updates: Iterable[Update]) -> Iterator[Update]:
    first_shape = None
    for position, given in enumerate(updates, start=1):
        update = given if hasattr(given, "shape") else finite_array(f"update {position}", given, 2)
        shape = tuple(update.shape)
        if len(shape) != 2 or shape[0] != shape[1] or shape[0] == 0:
            raise ValueError(
                f"update {position} has shape {shape}, but each update must be a d×d matrix; "
                "for a data row x pass np.outer(x, x), or use StreamingPCA"
            )
        first_shape = first_shape or shape
        if shape != first_shape:
            raise ValueError(f"update {position} has shape {shape}, but the first had shape {first_shape}")
        yield update


@np.errstate(invalid="ignore", over="ignore")
def apply_update(update: Update, operand: Array, position: int) -> Array:
    """`update @ operand`. Checking the product finds bad entries without reading a matrix twice."""
    product = np.asarray(update @ operand).reshape(operand.shape)
    if product.dtype.kind != "f":
        raise TypeError(
            f"update {position} must hold real numbers, but its product has dtype {product.dtype}"
        )
    if np.count_nonzero(np.isfinite(product)) < product.size:
        raise ValueError(f"update {position} holds NaN or infinite values, or its product overflows")
    return product


def rescaled_step(iterate: Array, step: float, direction: Array) -> Array:
    """A positive multiple of `iterate + step * direction`, chosen so that no step size overflows it."""
    return iterate + step * direction if step <= 1 else iterate / step + direction


def has_step(step_sizes: StepSizes, t: int) -> bool:
    if not callable(step_sizes) and not hasattr(step_sizes, "__len__"):
        raise TypeError(f"step_sizes must be a sequence or a function of t = 1, 2, …, got {step_sizes!r}")
    return callable(step_sizes) or t <= len(step_sizes)


def step_at(step_sizes: StepSizes, t: int) -> float:
    """η_t, for t = 1, 2, …"""
    if not has_step(step_sizes, t):
        raise ValueError(f"step_sizes has only {t - 1} entries, but step {t} is needed")
    return positive(f"step size {t}", step_sizes(t) if callable(step_sizes) else step_sizes[t - 1])


def starting_point(start: ArrayLike | None, shape: tuple[int, ...], rng: np.random.Generator) -> Array:
    """Draw an algorithm's standard Gaussian start, or check the caller's replacement for it.

    Args:
        start: the replacement, finite and not zero; None to draw.
        shape: (d,) for Algorithm 1, and (d, R) for Algorithms 2 and 3.
        rng: a numpy generator.

    Returns:
        An array of that shape, not normalised.
    """
    if start is None:
        return rng.standard_normal(shape)
    given = finite_array("start", start, len(shape))
    if given.shape != shape:
        raise ValueError(f"start must have shape {shape}, got {given.shape}")
    if not given.any():
        raise ValueError("start is zero, so it has no direction")
    return given


def unit_candidates(candidates: ArrayLike) -> Array:
    """The directions that a selection chooses among, as unit rows."""
    given = finite_array("candidates", candidates, 2)
    if not given.any(axis=1).all():
        raise ValueError(f"candidates has a zero vector in row {np.argmin(given.any(axis=1))}")
    return np.array([normalised(candidate) for candidate in given])
