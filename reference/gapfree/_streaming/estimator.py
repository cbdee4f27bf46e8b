"""The scikit-learn estimator around a stream."""

from collections.abc import Iterable
from functools import partial
from itertools import chain
from typing import Any, Self

import numpy as np
from sklearn.utils.validation import check_is_fitted

from gapfree._estimators.projection import Projection
from gapfree._streaming import stored
from gapfree._streaming.passes import update_products
from gapfree._streaming.spectrum import column_sizes_along
from gapfree._streaming.stream import Stream
from gapfree.typing import Array, Update


class StreamingPCA(Stream, Projection):
    """Principal components in one pass, with nothing to tune.

    Narrow or short data gets offline PCA's result, and the rest a sketch of O(dk) numbers, with a warning if a
    variance may be off by a tenth. The result does not depend, beyond rounding, on how the rows are cut into
    batches or partitions. A call that raises leaves the model as it was. The method extends the paper's, whose
    theorems do not cover it.

    Args:
        n_components: k; or the share of the variance to keep, in (0, 1); or None for all.
        center: whether to subtract the running mean from rows.
        whiten: whether `transform` scales each component to unit variance.
        scale: whether to divide each column by its standard deviation.
        passes: the most passes that `fit` makes. From the second on, a sketch's variances are exact, and its
            components converge to offline PCA's.
        batch_size: how many rows to convert or load at a time. It does not change the result.
        random_state: a seed, a numpy generator or a `RandomState`.

    Attributes:
        components_: shape (k, d), orthonormal rows, each with its largest entry positive.
        explained_variance_: shape (k,), largest first; over n − 1 with centring, else over n.
        explained_variance_ratio_: shape (k,); NaN after linear operators, whose trace is unknown.
        singular_values_: shape (k,), the lengths of the columns of scores.
        noise_variance_: the mean variance along the min(n, d) − k other directions.
        mean_: shape (d,); zero without centring.
        var_: shape (d,), each column's mean squared distance from `mean_`.
        scale_: shape (d,), what the columns are divided by; None without scaling.
        n_components_, n_samples_seen_, n_passes_: k, the rows or updates so far, and the passes over them.
        n_features_in_, feature_names_in_: d, and the columns' names if they have any.

    Example:
        >>> import numpy as np
        >>> from gapfree import StreamingPCA
        >>> rng = np.random.default_rng(0)
        >>> batches = (rng.standard_normal((1000, 3)) * [1, 3, 2] for _ in range(100))
        >>> model = StreamingPCA(n_components=2).fit(batches)
        >>> model.explained_variance_.round()
        array([9., 4.])
        >>> abs(model.components_).round(1)
        array([[0., 1., 0.],
               [0., 0., 1.]])
        >>> model.partial_fit(rng.standard_normal((10, 3))).n_samples_seen_
        100010
    """

    def fit(self, X: Any, y: Any = None) -> Self:
        """Start afresh, and find the components of `X` in bounded memory.

        Args:
            X: finite rows of shape (n, d). An array in memory or on disk (memmap, h5py, zarr, AnnData's `.X`), a
                sparse matrix, a table of pandas, Polars or Arrow, a Polars LazyFrame, a Dask array or DataFrame,
                or an iterable of those, whose columns are matched by label.
            y: ignored.

        Returns:
            The estimator itself.
        """
        with self._transaction(afresh=True):
            again = self._rereadable(X)
            tables = self._read(X)
            tables = chain([next(tables)], tables)  # the first one tells the width
            counted = None
            if again is not None and self._needs_scales(self.n_features_in_):
                counted, tables = self._find_scales(tables), self._read(X)
            self._take_rows(tables, expected=counted)
            self._finish(again)
        return self

    def fit_updates(self, updates: Iterable[Update]) -> Self:
        """Start afresh on the leading eigenvectors of the mean of d×d arrays, sparse matrices or operators.

        The updates need not be symmetric or semidefinite, but their expectation must be. `center` is ignored.

        Args:
            updates: an iterable of them, each of shape (d, d); see docs/terms.md.

        Returns:
            The estimator itself.
        """
        with self._transaction(afresh=True):
            self._rereadable(updates)
            self._take_updates(updates)
            self._refine(partial(update_products, updates))
            self._compute_attributes()
        return self

    def partial_fit_updates(self, updates: Iterable[Update]) -> Self:
        """Continue the fit with more updates, or start one.

        Args:
            updates: as for `fit_updates`.

        Returns:
            The estimator itself.
        """
        with self._transaction(afresh=False):
            self._take_updates(updates)
        return self

    def get_covariance(self) -> Array:
        """Probabilistic PCA's covariance: the variances along the components, and `noise_variance_` elsewhere.

        Returns:
            The matrix in the data's units, shape (d, d).
        """
        check_is_fitted(self, "components_")
        variances = np.maximum(self.explained_variance_, self.noise_variance_)
        return _assembled(self.components_, variances, self.noise_variance_, self.scale_)

    def get_precision(self) -> Array:
        """The inverse of `get_covariance`.

        Returns:
            The matrix, shape (d, d).

        Raises:
            numpy.linalg.LinAlgError: if some direction has no variance.
        """
        check_is_fitted(self, "components_")
        is_whole = self.n_components_ == self.n_features_in_
        if not (self._above_rounding().all() if is_whole else self.noise_variance_):
            raise np.linalg.LinAlgError(
                "the covariance is singular, as some direction has no variance; keep fewer components"
            )
        variances = np.maximum(self.explained_variance_, self.noise_variance_)
        scale = None if self.scale_ is None else 1 / self.scale_
        return _assembled(self.components_, 1 / variances, 0 if is_whole else 1 / self.noise_variance_, scale)

    def _above_rounding(self) -> Any:
        """Judged against each component's own columns, which may have a far smaller unit than the others."""
        above = super()._above_rounding()
        if above.all():
            return above
        columns = self.var_ if self.scale_ is None else self.var_ / self.scale_**2
        floor = np.finfo(float).eps * len(columns) * column_sizes_along(self.components_, columns)
        return above | (self.explained_variance_ > 16 * floor)

    def __getstate__(self) -> dict[str, Any]:
        self._catch_up()
        return super().__getstate__()

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = dict(state)
        sketch = state.pop("_sketch", None)  # from the first release
        super().__setstate__(state)
        if sketch is not None:
            self.scale_ = None
            self._restore({}, stored.as_arrays(sketch))


def _assembled(components: Array, along: Array, elsewhere: float, scale: Array | None) -> Array:
    """The matrix with the eigenvalues `along` the components and one `elsewhere`, times the columns' scales."""
    matrix = components.T * (along - elsewhere) @ components
    matrix[np.diag_indices_from(matrix)] += elsewhere
    return matrix if scale is None else matrix * scale * scale[:, None]
