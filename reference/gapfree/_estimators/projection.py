"""A fitted model as a scikit-learn transformer."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from inspect import signature
from typing import Any

import numpy as np
import scipy.sparse
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array
from sklearn.utils.validation import check_is_fitted

from gapfree._estimators.inputs import as_table, is_dask, tables_of
from gapfree._estimators.model import Model
from gapfree._estimators.table import Columns, Table
from gapfree.typing import Array


class Projection(Model, ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    whiten: bool

    def transform(self, X: Any) -> Any:
        """The rows' coordinates along the components, which are called their scores.

        Args:
            X: rows of shape (n, d), in any form that `fit` takes. Labelled columns may come in any order. A cell
                that is no finite number is an error, except that `PrivatePCA` takes it to lie at the mean.

        Returns:
            The scores, shape (n, k); float32 for dense float32 rows. Dask's arrays and DataFrames give a lazy array.
        """
        check_is_fitted(self, "components_")
        axes = self.components_.T / self._whitening()
        if self.scale_ is not None:
            axes = axes / self.scale_[:, None]
        scorer = _Scorer(self.mean_, axes, self._is_private)
        tables = tables_of(X, self._columns(), private=self._is_private)
        if is_dask(X):
            return scorer.lazily(next(tables))
        parts: list[Array] = []
        for table in tables:
            parts += scorer.batches(table) if table.dask_array is None else [scorer.lazily(table).compute()]
        return np.concatenate(parts) if parts else np.empty((0, axes.shape[1]))

    def fit_transform(self, X: Any, y: Any = None) -> Any:
        """`fit`, then `transform`, which reads the rows a second time.

        Args:
            X: rows of shape (n, d), in any form that `fit` takes except an iterator.
            y: ignored.

        Returns:
            The rows' scores, shape (n, k).
        """
        # An iterator inside a wrapper, such as a progress bar, shows only in an empty second reading.
        if hasattr(X, "__next__") or not (scores := self.fit(X).transform(X)).shape[0]:
            raise ValueError("fit_transform reads X twice, but an iterator can be read only once; use fit")
        return scores

    def inverse_transform(self, X: Any) -> Array:
        """Go back from scores to the data's own columns and units.

        Args:
            X: scores, shape (n, k).

        Returns:
            The points in the span of the components, about the mean, that have these scores, shape (n, d).
        """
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
        tags.input_tags.allow_nan = self._is_private
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


@dataclass(frozen=True)
class _Scorer:
    """All of a model that `transform` sends to Dask's workers."""

    mean: Array
    axes: Array  # shape (d, k)
    private: bool

    def batches(self, table: Table) -> Iterator[Array]:
        for position, batch in table.batches():
            if not self.private:
                table.require_finite(position, batch)
            rows = _filled(batch, self.mean) if self.private else batch
            if table.is_sparse:
                yield rows @ self.axes - self.mean @ self.axes
            else:
                yield ((rows - self.mean) @ self.axes).astype(batch.dtype, copy=False)

    def lazily(self, table: Table) -> Any:
        array = table.dask_array
        meta = np.empty((0, 0), np.float32 if array.dtype == np.float32 else np.float64)
        scores = partial(self._partition, table.columns, table.first_row)
        return array.map_blocks(scores, chunks=(array.chunks[0], self.axes.shape[1]), meta=meta)

    def _partition(self, columns: Columns, first_row: int, partition: Any, block_info: Any = None) -> Array:
        table, dtype = as_table(partition, columns, private=self.private), block_info[None]["dtype"]
        parts = self.batches(replace(table, first_row=first_row + block_info[0]["array-location"][0][0]))
        return np.concatenate([np.empty((0, self.axes.shape[1]), dtype), *parts], dtype=dtype)


def _filled(batch: Any, mean: Array) -> Any:
    """With the mean in place of each cell that is no finite number."""
    if not scipy.sparse.issparse(batch):
        is_finite = np.isfinite(batch)
        return batch if is_finite.all() else np.where(is_finite, batch, mean)
    cells = np.where(np.isfinite(batch.data), batch.data, mean[batch.indices])
    return scipy.sparse.csr_array((cells, batch.indices, batch.indptr), batch.shape)
