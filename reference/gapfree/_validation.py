"""Checks of arguments. An error gives the argument's name, its value and what is allowed."""

import math
from numbers import Integral, Real
from typing import Any

import numpy as np

from gapfree.typing import Array


def in_range(
    name: str, value: Any, low: float, high: float, *, with_low: bool = False, with_high: bool = False
) -> float:
    """`value` as a Python float, if it lies between `low` and `high` (ends excluded by default)."""
    if isinstance(value, bool) or not isinstance(value, (float, Real)):
        raise TypeError(f"{name} must be a real number, got {value!r}")
    number = float(value)
    if not (low < number < high or (with_low and number == low) or (with_high and number == high)):
        interval = f"{'[' if with_low else '('}{low:.4g}, {high:.4g}{']' if with_high else ')'}"
        raise ValueError(f"{name} must lie in {interval}, got {number!r}")
    return number


def positive(name: str, value: Any) -> float:
    return in_range(name, value, 0, math.inf)


def nonnegative(name: str, value: Any) -> float:
    return in_range(name, value, 0, math.inf, with_low=True)


def count(name: str, value: Any, least: int = 1) -> int:
    """`value` as a Python int, which cannot overflow in a formula as a numpy integer would."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer, got {value!r}")
    if int(value) < least:
        raise ValueError(f"{name} must be at least {least}, got {value}")
    return int(value)


def finite_array(name: str, value: Any, ndim: int) -> Array:
    """`value` as a non-empty, finite float64 array with `ndim` axes."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"its dtype is {array.dtype}")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must be a dense array of real numbers: {error}") from None
    if array.ndim != ndim:
        raise ValueError(f"{name} must be {ndim}-dimensional, got shape {array.shape}")
    if array.size == 0:
        raise ValueError(f"{name} is empty: its shape is {array.shape}")
    if not np.isfinite(array).all():
        index = tuple(np.argwhere(~np.isfinite(array))[0].tolist())
        kind = "NaN" if np.isnan(array[index]) else "an infinite value"
        raise ValueError(f"{name} holds {kind} at index {list(index)}")
    return array


def symmetric_matrix(name: str, value: Any) -> Array:
    matrix = finite_array(name, value, 2)
    if matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{name} must be square, got shape {matrix.shape}")
    # Wide enough for a matrix that was assembled in float32.
    if np.abs(matrix - matrix.T).max() > 1e-5 * np.abs(matrix).max():
        raise ValueError(f"{name} must be symmetric; pass (M + M.T) / 2 for its symmetric part")
    return matrix


def semidefinite_spectrum(name: str, eigenvalues: Array) -> None:
    if eigenvalues.min() < -1e-5 * np.abs(eigenvalues).max():
        raise ValueError(f"{name} must be positive semidefinite, but has eigenvalue {eigenvalues.min():.6g}")


def generator(random_state: Any) -> np.random.Generator:
    """`default_rng`, which takes a `RandomState` only from numpy 2.2 on."""
    is_legacy = isinstance(random_state, np.random.RandomState)
    return np.random.default_rng(random_state._bit_generator if is_legacy else random_state)
