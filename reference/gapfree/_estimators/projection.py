"""What the estimators share once they are fitted: projecting rows, column names, saving and loading."""

from numbers import Integral
from typing import Any, Self

import numpy as np
import scipy.sparse
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils import check_array
from sklearn.utils.validation import check_is_fitted, validate_data

from gapfree._estimators.archive import read_archive, write_archive
from gapfree._estimators.batches import (
    as_table,
    column_names,
    float_batches,
    is_table,
    require_finite,
)
from gapfree._estimators.partitions import is_dask_array
from gapfree._files.reading import listed
from gapfree._files.writing import FilePath
from gapfree.typing import Array

_SAVED = ("components_", "explained_variance_", "explained_variance_ratio_", "mean_")


class Projection(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    """A subclass's `fit` calls `_set_columns` and sets the attributes in `_SAVED`."""

    whiten: bool
    components_: Array
    explained_variance_: Array
    explained_variance_ratio_: Array
    mean_: Array

    def transform(self, X: Any) -> Any:
        """The rows' coordinates along the components, shape (n, k). Lazy for a Dask array."""
        check_is_fitted(self, "components_")
        if is_dask_array(X):
            validate_data(self, X, reset=False, skip_check_array=True)
            return (X - self.mean_) @ (self.components_.T / self._scales())
        parts: list[Array] = []
        done = 0
        for given in [X] if is_table(X) else X:
            table = as_table(given)
            self._check_columns(given, table)
            for batch in float_batches(table):
                require_finite(batch, done, getattr(self, "feature_names_in_", None))
                parts.append(self._project(batch))
                done += batch.shape[0]
        return np.concatenate(parts) if parts else np.empty((0, len(self.components_)))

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
        return ((scores * self._scales()) @ self.components_ + self.mean_).astype(scores.dtype, copy=False)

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
            for name in _SAVED:
                setattr(model, name, arrays[name])
            model._set_columns(len(model.mean_), header["columns"])
            model._restore(header["state"], arrays)
        except (KeyError, TypeError) as error:
            raise ValueError(f"{path} is a damaged model ({error!r})") from None
        return model

    def _save(self, path: FilePath, **extra_header: Any) -> None:
        check_is_fitted(self, "components_")
        state, arrays = self._state()
        header = {
            "estimator": type(self).__name__,
            "parameters": self._saved_parameters(),
            "columns": getattr(self, "feature_names_in_", None),
            "state": state,
        }
        write_archive(path, header | extra_header, {name: getattr(self, name) for name in _SAVED} | arrays)

    def _saved_parameters(self) -> dict[str, Any]:
        parameters = self.get_params()
        if not isinstance(parameters["random_state"], Integral):
            parameters["random_state"] = None
        return parameters

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        """What else to save: values that JSON can hold, and arrays."""
        raise NotImplementedError

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        """Take back what `_state` gave."""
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

    def _project(self, batch: Any) -> Array:
        axes = self.components_.T / self._scales()
        if scipy.sparse.issparse(batch):
            return batch @ axes - self.mean_ @ axes
        return ((batch - self.mean_) @ axes).astype(batch.dtype, copy=False)

    def _scales(self) -> Array:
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
