"""What the estimators share once they are fitted: projecting rows, column names, saving and loading."""

from collections.abc import Callable
from functools import partial
from inspect import signature
from numbers import Integral
from typing import Any, Self

import numpy as np
import scipy.sparse
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array
from sklearn.utils.validation import check_is_fitted, validate_data

from gapfree._estimators.archive import read_archive, saved_array, write_archive
from gapfree._estimators.batches import (
    as_table,
    column_names,
    float_batches,
    is_table,
    require_finite,
)
from gapfree._estimators.partitions import is_lazy, with_whole_rows
from gapfree._files.reading import listed
from gapfree._files.writing import FilePath
from gapfree.typing import Array

_SAVED = ("components_", "explained_variance_", "explained_variance_ratio_", "mean_", "scale_")


class Projection(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    """A subclass's `fit` calls `_set_columns` and sets the attributes in `_SAVED`."""

    whiten: bool
    components_: Array
    explained_variance_: Array
    explained_variance_ratio_: Array
    mean_: Array
    scale_: Array | None = None  # what the centred columns are divided by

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
            return array.map_blocks(
                partial(_partition_scores, scores),
                chunks=(array.chunks[0], axes.shape[1]),
                meta=np.empty((0, 0), np.float32 if array.dtype == np.float32 else np.float64),
            )
        parts: list[Array] = []
        done = 0
        for given in [X] if is_table(X) else X:
            table = as_table(given)
            self._check_columns(given, table)
            parts += scores(table, done)
            done += table.shape[0]
        return np.concatenate(parts) if parts else np.empty((0, axes.shape[1]))

    def fit_transform(self, X: Any, y: Any = None) -> Any:
        """`fit`, then `transform`, which reads the rows a second time."""
        if hasattr(X, "__next__"):
            raise ValueError("fit_transform reads X twice, but an iterator can be read only once; use fit")
        return self.fit(X).transform(X)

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

    def save(self, path: FilePath) -> None:
        """Write the fitted model atomically, as a versioned archive that holds no pickle."""
        self._save(path)

    @classmethod
    def load(cls, path: FilePath) -> Self:
        """Read a model that `save` wrote."""
        header, arrays = read_archive(path)
        if header.get("estimator") != cls.__name__:
            raise ValueError(f"{path} holds a {header.get('estimator')}, not a {cls.__name__}")
        try:
            model = cls(**header["parameters"])
            model._restore_projection(header["columns"], arrays)
            model._restore(header["state"], arrays)
        except (KeyError, TypeError, ValueError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise ValueError(f"{path} is a damaged model ({cause})") from None
        return model

    def __setstate__(self, state: dict[str, Any]) -> None:
        """An earlier release's pickle lacks the later arguments, whose defaults do what that release did."""
        arguments = signature(type(self)).parameters.values()
        defaults = {each.name: each.default for each in arguments if each.default is not each.empty}
        super().__setstate__(defaults | state)

    def _restore_projection(self, names: list[str] | None, arrays: dict[str, Array]) -> None:
        self.components_ = saved_array(arrays, "components_", None, None)
        k, d = self.components_.shape
        self.mean_ = saved_array(arrays, "mean_", d)
        self.explained_variance_ = saved_array(arrays, "explained_variance_", k)
        self.explained_variance_ratio_ = saved_array(arrays, "explained_variance_ratio_", k, with_nan=True)
        self.scale_ = saved_array(arrays, "scale_", d) if "scale_" in arrays else None
        if not 0 < k <= d or (self.scale_ is not None and self.scale_.min() <= 0):
            raise ValueError("its components or scales cannot come from a fit")
        if names is not None and (len(names) != d or not all(isinstance(name, str) for name in names)):
            raise ValueError(f"it does not name {d} columns")
        self._set_columns(d, names)

    def _save(self, path: FilePath, **extra_header: Any) -> None:
        check_is_fitted(self, "components_")
        state, arrays = self._state()
        header = {
            "estimator": type(self).__name__,
            "parameters": self._saved_parameters(),
            "columns": getattr(self, "feature_names_in_", None),
            "state": state,
        }
        fitted = {name: getattr(self, name) for name in _SAVED if getattr(self, name) is not None}
        write_archive(path, header | extra_header, fitted | arrays)

    def _saved_parameters(self) -> dict[str, Any]:
        parameters = self.get_params()
        if not isinstance(parameters["random_state"], Integral):
            parameters["random_state"] = None
        return parameters

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        """What else to save: values that JSON can hold, and arrays."""
        raise NotImplementedError

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        """Take back what `_state` gave, in any release. What is missing or wrong raises, as `saved_array` does."""
        raise NotImplementedError

    def _set_columns(self, width: int, names: Any) -> None:
        self.n_features_in_ = width
        if names is None:
            self.__dict__.pop("feature_names_in_", None)
        else:
            self.feature_names_in_ = np.array(names, dtype=object)

    def _check_columns(self, given: Any, table: Any) -> None:
        """`table` is `given` made sliceable, which loses the names of an Arrow or Polars table."""
        names, expected = column_names(given), list(getattr(self, "feature_names_in_", ()))
        if not (names or expected) and table.shape[1] == self.n_features_in_:
            return  # scikit-learn's check costs more than a short batch's whole fit
        if not (names and expected):
            # Labels that are not all text are no names, in `fit` and here alike.
            checked = table if names else np.empty((0, table.shape[1]))
            validate_data(self, checked, reset=False, skip_check_array=True)
        elif names != expected:
            missing, unseen = sorted({*expected} - {*names}), sorted({*names} - {*expected})
            raise ValueError(
                f"X must have the columns of the fit, in the same order. Expected [{listed(expected)}], "
                f"got [{listed(names)}]"
                + (f"; missing: {listed(missing)}" if missing else "")
                + (f"; new: {listed(unseen)}" if unseen else "")
            )

    def _whitening(self) -> Array:
        """What whitening divides by. A component whose variance is rounding error is left as it is."""
        variances = self.explained_variance_
        real = variances > np.finfo(float).eps * len(self.mean_) * variances.max()
        return np.sqrt(np.where(real & bool(self.whiten), variances, 1.0))

    @property
    def _n_features_out(self) -> int:
        return len(self.components_)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


def _scores(mean: Array, axes: Array, names: Any, table: Any, position: int) -> list[Array]:
    """The scores of a table's batches. Errors count its rows from `position`."""
    parts = []
    for batch in float_batches(table):
        require_finite(batch, position, names)
        if scipy.sparse.issparse(batch):
            parts.append(batch @ axes - mean @ axes)
        else:
            parts.append(((batch - mean) @ axes).astype(batch.dtype, copy=False))
        position += batch.shape[0]
    return parts


def _partition_scores(
    scores: Callable[[Any, int], list[Array]], partition: Any, block_info: Any = None
) -> Array:
    result = block_info[None]
    parts = scores(as_table(partition), block_info[0]["array-location"][0][0])
    return np.concatenate([np.empty((0, result["shape"][1]), result["dtype"]), *parts], dtype=result["dtype"])
