"""The two clips that bound what one row can contribute to a private answer."""

import math

import numpy as np

from gapfree.typing import Array


def clip_norms(X: Array, norm_clip: float) -> Array:
    """s_i = x_i·min(1, √R₁/‖x_i‖) for each row."""
    return X * _shrinkage(X, norm_clip)


def clipped_query(rows: Array, basis: Array, projection_clip: float) -> Array:
    """Q = (1/n) Σ z_i z_iᵀ U, where z_i = s_i·min(1, √R₂/‖Uᵀs_i‖) and `rows` holds the s_i."""
    projections = rows @ basis
    shrinkage = _shrinkage(projections, projection_clip)
    return rows.T @ (projections * shrinkage * shrinkage / len(rows))


def _shrinkage(rows: Array, squared_bound: float) -> Array:
    """min(1, √bound/‖row‖) as a column: 1 for a zero row, and right where ‖row‖² would overflow."""
    bound = math.sqrt(squared_bound)
    scale = np.abs(rows).max(axis=1, keepdims=True, initial=bound)
    relative_bound = bound / scale
    return relative_bound / np.maximum(np.linalg.norm(rows / scale, axis=1, keepdims=True), relative_bound)
