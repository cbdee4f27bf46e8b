"""A private stand-in for Corollary 1's selection, to boost Theorem 6. The paper leaves this step out."""

import math

import numpy as np
from numpy.typing import ArrayLike

from gapfree._validation import positive
from gapfree.algorithms.inputs import unit_candidates
from gapfree.typing import Array, Seed


@np.errstate(under="ignore")
def select_privately(
    candidates: ArrayLike, X: ArrayLike, *, projection_clip: float, epsilon: float, rng: Seed
) -> Array:
    """Choose a direction w that probably has nearly the largest wᵀΣw. The choice is ε-DP in the rows of X.

    This is the exponential mechanism. Candidate w scores Σ_i min{1, ⟨w, x_i⟩²/`projection_clip`}, which replacing
    a row moves by at most 1, and is drawn with probability proportional to exp(ε·score/2). Of m candidates, the one
    drawn scores within 2·log(m/ζ)/ε of the best, except with probability ζ.

    If each candidate is (ε, δ)-DP on rows of its own, and X holds yet other rows, the whole is (ε, δ)-DP. If the
    candidates share their rows, it is (mε, mδ)-DP. The guarantee is that of real arithmetic.

    Args:
        candidates: one direction in each row, shape (m, d). They must not depend on X.
        X: holdout rows, shape (n, d). A row with a NaN or an infinite entry counts as zero.
        projection_clip: the bound on ⟨w, x⟩², chosen without looking at X; 9λ₁ suits Gaussian rows.
        epsilon: the privacy level ε > 0.
        rng: a numpy generator or a seed. The choice is not private from whoever knows the seed.

    Returns:
        The chosen candidate as a unit vector, shape (d,).

    Example:
        >>> import numpy as np
        >>> from gapfree import select_privately
        >>> holdout = np.random.default_rng(0).standard_normal((2000, 2)) * [1, 0.5]
        >>> candidates = [[0.6, 0.8], [1, 0], [0, 1]]  # each from a private run on other rows
        >>> select_privately(candidates, holdout, projection_clip=9, epsilon=1, rng=1)
        array([1., 0.])
    """
    logs = selection_log_probabilities(candidates, X, projection_clip=projection_clip, epsilon=epsilon)
    chosen = np.random.default_rng(rng).choice(len(logs), p=np.exp(logs))
    return unit_candidates(candidates)[chosen]


@np.errstate(over="ignore", under="ignore")  # a warning would reveal that some row is extreme
def selection_log_probabilities(
    candidates: ArrayLike, X: ArrayLike, *, projection_clip: float, epsilon: float
) -> Array:
    """Compute the distribution from which `gapfree.select_privately` draws. It is for audits, and is not private.

    Args:
        candidates, X, projection_clip, epsilon: as for `gapfree.select_privately`.

    Returns:
        The logarithm of each candidate's probability, shape (m,).
    """
    bound, epsilon = math.sqrt(positive("projection_clip", projection_clip)), positive("epsilon", epsilon)
    directions = unit_candidates(candidates)
    columns = _finite_columns(X, directions.shape[1])
    # With its scale taken out, a huge row cannot sum to ∞ − ∞.
    scales = np.abs(columns).max(axis=0, initial=bound)
    projections = np.minimum(np.abs(directions @ (columns / scales)) * scales / bound, 1)
    scores = (projections**2).sum(axis=1)
    logs = epsilon / 2 * (scores - scores.max())
    return logs - np.log(np.exp(logs).sum())


def _finite_columns(X: ArrayLike, d: int) -> Array:
    """Xᵀ, with zeros for each row that is not finite. Only the type and the shape of X can raise an error."""
    rows = np.asarray(X)
    if rows.dtype.kind not in "biuf":
        raise TypeError(f"X must be a dense array of real numbers, but its dtype is {rows.dtype}")
    if rows.shape[1:] != (d,) or not rows.size:
        raise ValueError(
            f"X must have one or more rows of {d} entries, like the candidates, got shape {rows.shape}"
        )
    columns = np.ascontiguousarray(rows.T, dtype=float)
    return np.where(np.isfinite(columns).all(axis=0), columns, 0)
