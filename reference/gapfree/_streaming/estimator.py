"""The scikit-learn estimator around the sketch."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from typing import Any, Self

import numpy as np
from sklearn.utils.extmath import svd_flip

from gapfree._estimators.batches import as_table, column_names, is_table
from gapfree._estimators.partitions import is_dask_array, partitions, with_whole_rows
from gapfree._estimators.projection import Projection
from gapfree._streaming.feeding import feed_partitions, feed_table, first_row
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.sums import Sums, update_sums
from gapfree._validation import count
from gapfree.algorithms.inputs import open_stream
from gapfree.typing import Array, Update


class StreamingPCA(Projection):
    """Principal components in one pass, with O(dk) state and nothing to tune.

    The result does not depend, beyond rounding, on how the rows are cut into batches or partitions. A call
    that raises leaves the model as it was. The method extends the paper's, whose theorems do not cover it.

    Args:
        n_components: k.
        center: whether to subtract the running mean from rows.
        whiten: whether `transform` scales each component to unit variance.
        random_state: a seed or a numpy generator, for the starting basis.

    Attributes:
        components_: shape (k, d), orthonormal rows, each with its largest entry positive.
        explained_variance_: shape (k,), largest first; over n − 1 with centring, else over n.
        explained_variance_ratio_: shape (k,); NaN after linear operators, whose trace is unknown.
        mean_: shape (d,); zero without centring.
        n_samples_seen_: the number of rows or updates so far.
    """

    _sketch: Sketch

    def __init__(
        self, n_components: int = 1, *, center: bool = True, whiten: bool = False, random_state: Any = None
    ) -> None:
        self.n_components = n_components
        self.center = center
        self.whiten = whiten
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        """Start afresh on an array, memmap, sparse matrix, DataFrame, Dask array or iterable of batches."""
        with self._transaction(afresh=True):
            self._take_rows(X)
        return self

    def partial_fit(self, X: Any, y: Any = None) -> Self:
        """Continue with more rows, in any form that `fit` takes."""
        with self._transaction(afresh=False):
            self._take_rows(X)
        return self

    def fit_updates(self, updates: Iterable[Update]) -> Self:
        """Start afresh on the leading eigenvectors of the mean of d×d arrays, sparse matrices or operators.

        The updates need not be symmetric or semidefinite, but their expectation must be. `center` is ignored.
        """
        with self._transaction(afresh=True):
            self._take_updates(updates)
        return self

    def partial_fit_updates(self, updates: Iterable[Update]) -> Self:
        """Continue with more updates."""
        with self._transaction(afresh=False):
            self._take_updates(updates)
        return self

    @contextmanager
    def _transaction(self, *, afresh: bool) -> Iterator[None]:
        """Publish the sketch after the block, or undo everything. Sketches are immutable, so this is cheap."""
        k = count("n_components", self.n_components)
        for name in "center", "whiten":
            if getattr(self, name) not in (True, False):
                raise ValueError(f"{name} must be True or False, got {getattr(self, name)!r}")
        before = dict(vars(self))
        try:
            if afresh:
                self.__dict__.pop("_sketch", None)
            elif hasattr(self, "_sketch"):
                self._require_same_settings(k)
            yield
            self._publish(k)
        except BaseException:
            self.__dict__.clear()
            self.__dict__.update(before)
            raise

    def _require_same_settings(self, k: int) -> None:
        if k != len(self.components_) or (self._sketch.of_rows and self.center != self._sketch.center):
            raise ValueError(
                "n_components and center cannot change within a stream; call fit to start afresh"
            )

    def _take_rows(self, X: Any) -> None:
        position = 0
        for given in [X] if is_table(X) else X:
            lazy = is_dask_array(given)
            table = with_whole_rows(given) if lazy else as_table(given)
            n, d = table.shape
            if d == 0:
                raise ValueError(f"X has 0 feature(s) (shape={(n, d)}) while a minimum of 1 is required.")
            if n == 0:
                continue
            if hasattr(self, "_sketch"):
                self._require_kind(of_rows=True)
                self._check_columns(given, table)
            else:
                origin = _first_row(table) if self.center else np.zeros(d)
                self._start(origin, column_names(given), of_rows=True)
            if lazy:
                self._sketch = feed_partitions(self._sketch, table)
            else:
                self._sketch = feed_table(self._sketch, table, column_names(given), position)
            position += n
        if not hasattr(self, "_sketch"):
            raise ValueError("X has 0 sample(s); an iterator that was already consumed is empty too")

    def _take_updates(self, updates: Iterable[Update]) -> None:
        d, stream = open_stream(updates)
        if not hasattr(self, "_sketch"):
            self._start(np.zeros(d), None, of_rows=False)
        self._require_kind(of_rows=False)
        if d != self.n_features_in_:
            raise ValueError(f"the updates are {d}×{d}, but earlier ones had dimension {self.n_features_in_}")
        for position, update in enumerate(stream, start=1):
            self._sketch = self._sketch.plus(update_sums(update, self._sketch.basis, position))

    def _require_kind(self, *, of_rows: bool) -> None:
        if of_rows != self._sketch.of_rows:
            raise ValueError(
                "one stream cannot mix rows with general updates; start afresh with another model"
            )

    def _start(self, origin: Array, names: list[str] | None, *, of_rows: bool) -> None:
        k, d = int(self.n_components), len(origin)
        if k > d:
            raise ValueError(f"n_components={k} must be at most the number of columns, n_features={d}")
        rng = np.random.default_rng(self.random_state)
        self._sketch = Sketch.start(origin, k, rng, center=bool(self.center) and of_rows, of_rows=of_rows)
        self._set_columns(d, names)

    def _publish(self, k: int) -> None:
        sketch = self._sketch.closed()
        values = sketch.values[:k].clip(min=0)
        self.components_ = svd_flip(None, sketch.basis[:k].copy(), u_based_decision=False)[1]
        self.explained_variance_ = values / max(sketch.count - sketch.center, 1)
        # The sketch's eigenvalues are estimates, and on a short stream their sum can pass the exact trace.
        total = np.maximum(sketch.trace, values.sum())
        self.explained_variance_ratio_ = values / total if total else np.zeros(k)
        self.mean_ = sketch.origin.copy()
        self.n_samples_seen_ = sketch.count

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        stage = {f"stage_{name}": value for name, value in vars(self._sketch.stage).items()}
        return {}, {name: value for name, value in vars(self._sketch).items() if name != "stage"} | stage

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        saved: dict[str, Any] = {
            name: array if array.ndim else array.item() for name, array in arrays.items()
        }
        saved["stage"] = Sums(*(saved[f"stage_{field.name}"] for field in fields(Sums)))
        self._sketch = Sketch(*(saved[field.name] for field in fields(Sketch)))
        self.n_samples_seen_ = self._sketch.seen


def _first_row(table: Any) -> Array:
    if not is_dask_array(table):
        return first_row(table)
    from dask import delayed

    return delayed(first_row)(next(partitions(table))[2]).compute()
