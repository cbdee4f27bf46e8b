"""A fitted model as a scikit-learn transformer."""

from collections.abc import Callable
from functools import partial
from inspect import signature
from typing import Any

import numpy as np
import scipy.sparse
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array
from sklearn.utils.validation import check_is_fitted

from gapfree._estimators.batches import (
    as_table,
    float_batches,
    is_table,
    require_finite,
)
from gapfree._estimators.model import Model
from gapfree._estimators.partitions import is_lazy, with_whole_rows
from gapfree.typing import Array


class Projection(Model, ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    whiten: bool

    def transform(self, X: Any) -> Any:
        """The rows' coordinates along the components, shape (n, k). Lazy for Dask's arrays and DataFrames."""
        check_is_fitted(self, "components_")
        axes = self.components_.T / self._whitening()
        if self.scale_ is not None:
            axes = axes / self.scale_[:, None]
        scores = partial(_scores, self.mean_, axes, getattr(self, "feature_names_in_", None))
        if is_lazy(X):
            array = with_whole_rows(X)
            self._check_columns(X, array)
            return _lazy_scores(partial(scores, 0), array, axes.shape[1])
        parts: list[Array] = []
        done = 0
        for given in [X] if is_table(X) else X:
            table = with_whole_rows(given) if is_lazy(given) else as_table(given)
            self._check_columns(given, table)
            parts += (
                [_lazy_scores(partial(scores, done), table, axes.shape[1]).compute()]
                if is_lazy(given)
                else scores(done, table)
            )
            done += table.shape[0]
        return np.concatenate(parts) if parts else np.empty((0, axes.shape[1]))

    def fit_transform(self, X: Any, y: Any = None) -> Any:
        """`fit`, then `transform`, which reads the rows a second time."""
        # What wraps an iterator, as a progress bar does, gives itself away only by coming back empty.
        if hasattr(X, "__next__") or not (scores := self.fit(X).transform(X)).shape[0]:
            raise ValueError("fit_transform reads X twice, but an iterator can be read only once; use fit")
        return scores

    def inverse_transform(self, X: Any) -> Array:
        """The points of the original space that have coordinates `X`, shape (n, d)."""
        check_is_fitted(self, "components_")
        scores = check_array(X, dtype=[np.float64, np.float32])
        if scores.shape[1] != len(self.components_):
            raise ValueError(
                f"X has {scores.shape[1]} columns, but there are {len(self.components_)} components"
            )
        axes = self.components_ if self.scale_ is None else self.components_ * self.scale_
        return ((scores * self._whitening()) @ axes + self.mean_).astype(scores.dtype, copy=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An earlier release's pickle lacks the later arguments, whose defaults do what that release did."""
        arguments = signature(type(self)).parameters.values()
        defaults = {each.name: each.default for each in arguments if each.default is not each.empty}
        super().__setstate__(defaults | state)

    def _whitening(self) -> Array:
        """What whitening divides by. A component whose variance is rounding error is left as it is."""
        variances = self.explained_variance_
        return (
            np.sqrt(np.where(self._above_rounding(), variances, 1.0))
            if self.whiten
            else np.ones(len(variances))
        )

    def _above_rounding(self) -> Any:
        variances = self.explained_variance_
        return variances > np.finfo(float).eps * len(self.mean_) * variances.max()

    @property
    def _n_features_out(self) -> int:
        return len(self.components_)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


def _scores(mean: Array, axes: Array, names: Any, position: int, table: Any, skipped: int = 0) -> list[Array]:
    """The scores of a table's batches. Errors count its rows from `position` + `skipped`."""
    parts, position = [], position + skipped
    for batch in float_batches(table):
        require_finite(batch, position, names)
        if scipy.sparse.issparse(batch):
            parts.append(batch @ axes - mean @ axes)
        else:
            parts.append(((batch - mean) @ axes).astype(batch.dtype, copy=False))
        position += batch.shape[0]
    return parts


def _lazy_scores(scores: Callable[[Any, int], list[Array]], array: Any, k: int) -> Any:
    meta = np.empty((0, 0), np.float32 if array.dtype == np.float32 else np.float64)
    return array.map_blocks(partial(_partition_scores, scores), chunks=(array.chunks[0], k), meta=meta)


def _partition_scores(
    scores: Callable[[Any, int], list[Array]], partition: Any, block_info: Any = None
) -> Array:
    result = block_info[None]
    parts = scores(as_table(partition), block_info[0]["array-location"][0][0])
    return np.concatenate([np.empty((0, result["shape"][1]), result["dtype"]), *parts], dtype=result["dtype"])
