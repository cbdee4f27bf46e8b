"""A fitted model's arrays and column names, saved and loaded. scikit-learn is slow to import, and not needed here."""

from inspect import signature
from numbers import Integral
from typing import Any, Self

import numpy as np

from gapfree._estimators.archive import read_archive, saved_array, write_archive
from gapfree._estimators.table import Columns
from gapfree._files.writing import FilePath
from gapfree.typing import Array

_SAVED = ("components_", "explained_variance_", "explained_variance_ratio_", "mean_", "scale_")


class Model:
    """A subclass's fit calls `_set_columns` and sets the attributes in `_SAVED`."""

    components_: Array
    explained_variance_: Array
    explained_variance_ratio_: Array
    mean_: Array
    scale_: Array | None = None  # what the centred columns are divided by

    _is_private = False
    _labels: list[str] | None = None  # of columns that have labels but no names, such as numbers

    def save(self, path: FilePath) -> None:
        """Write the fitted model atomically, as a versioned `.npz` archive that holds no pickle.

        Args:
            path: the file to write or replace. No suffix is added.
        """
        if not hasattr(self, "components_"):
            from sklearn.exceptions import NotFittedError

            raise NotFittedError(f"this {self._saved_name()} is not fitted yet, so there is nothing to save")
        self._save(path)

    @classmethod
    def load(cls, path: FilePath) -> Self:
        """Read a model that `save` or `gapfree fit --out` wrote, in this release or an earlier one.

        Args:
            path: the model's file.

        Returns:
            The fitted estimator. A `StreamingPCA` can go on with `partial_fit`.
        """
        header, arrays = read_archive(path)
        if header.get("estimator") != cls._saved_name():
            raise ValueError(f"{path} holds a {header.get('estimator')}, not a {cls._saved_name()}")
        try:
            model = cls(**header["parameters"])
            model._restore_projection(header["columns"], header.get("labels"), arrays)
            model._restore(header["state"], arrays)
        except (KeyError, TypeError, ValueError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise ValueError(f"{path} is a damaged model ({cause})") from None
        return model

    def _restore_projection(
        self, names: list[str] | None, labels: list[str] | None, arrays: dict[str, Array]
    ) -> None:
        self.components_ = saved_array(arrays, "components_", None, None)
        k, d = self.components_.shape
        self.mean_ = saved_array(arrays, "mean_", d)
        self.explained_variance_ = saved_array(arrays, "explained_variance_", k)
        self.explained_variance_ratio_ = saved_array(arrays, "explained_variance_ratio_", k, with_nan=True)
        self.scale_ = saved_array(arrays, "scale_", d) if "scale_" in arrays else None
        if not 0 < k <= d or (self.scale_ is not None and self.scale_.min() <= 0):
            raise ValueError("its components or scales cannot come from a fit")
        for texts in names, labels:
            if texts is not None and (len(texts) != d or not all(isinstance(text, str) for text in texts)):
                raise ValueError(f"it does not name {d} columns")
        self._set_columns(d, names, labels)

    def _save(self, path: FilePath, **extra_header: Any) -> None:
        state, arrays = self._state()
        header = {
            "estimator": self._saved_name(),
            "parameters": self._saved_parameters(),
            "columns": getattr(self, "feature_names_in_", None),
            "state": state,
            **({"labels": self._labels} if self._labels else {}),
        }
        fitted = {name: getattr(self, name) for name in _SAVED if getattr(self, name) is not None}
        write_archive(path, header | extra_header, fitted | arrays)

    @classmethod
    def _saved_name(cls) -> str:
        return cls.__name__

    def _saved_parameters(self) -> dict[str, Any]:
        parameters = {
            name: getattr(self, name) for name in signature(type(self)).parameters if name in vars(self)
        }
        if not isinstance(parameters["random_state"], Integral):
            parameters["random_state"] = None
        return parameters

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        """What else to save: values that JSON can hold, and arrays."""
        raise NotImplementedError

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        """Take back what `_state` gave, in any release. What is missing or wrong raises, as `saved_array` does."""
        raise NotImplementedError

    def _set_columns(self, width: int, names: Any, labels: list[str] | None = None) -> None:
        self.n_features_in_ = width
        for name in "feature_names_in_", "_labels":
            self.__dict__.pop(name, None)
        if names is not None:
            self.feature_names_in_ = np.array(names, dtype=object)
        elif labels:
            self._labels = labels

    def _columns(self) -> Columns:
        """What later tables must have."""
        names = list(getattr(self, "feature_names_in_", ()))
        return Columns(self.n_features_in_, names or self._labels, bool(names), type(self).__name__)


def with_largest_positive(components: Array) -> Array:
    """Each row with the sign that makes its largest entry positive, as in scikit-learn."""
    largest = np.take_along_axis(components, np.abs(components).argmax(axis=1)[:, None], axis=1)
    return np.ascontiguousarray(components * np.sign(largest))
