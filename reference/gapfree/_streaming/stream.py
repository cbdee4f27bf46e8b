"""A fit in progress: all of StreamingPCA that the command needs, without the import of scikit-learn."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from numbers import Integral, Real
from typing import Any, Self

import numpy as np

from gapfree._estimators.inputs import as_table, tables_of
from gapfree._estimators.model import Model
from gapfree._estimators.table import Table, empty_error
from gapfree._estimators.warn import warn_caller
from gapfree._files.writing import FilePath
from gapfree._streaming import stored
from gapfree._streaming.cluster import feed
from gapfree._streaming.eigensolver import refined
from gapfree._streaming.exact import Exact, needs_scales_first
from gapfree._streaming.feeding import feed_table
from gapfree._streaming.passes import measured_scales, row_products
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.sums import update_sums
from gapfree._validation import count, generator
from gapfree.algorithms.inputs import open_stream
from gapfree.typing import Array, Update

_MOST_CELLS_ASIDE, _MOST_BATCHES_ASIDE = 4096, 128
_LARGEST_ASIDE = 1e200  # far from any overflow


class _OnDemand:
    """A fitted attribute that `partial_fit` leaves to be computed when it is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, model: "Stream | None", owner: type) -> Any:
        if model is None:
            return self
        if "n_samples_seen_" not in vars(model):
            raise AttributeError(f"'StreamingPCA' object has no attribute {self.name!r} before it is fitted")
        model._compute_attributes()
        return vars(model)[self.name]


class Stream(Model):
    components_: Any = _OnDemand()
    explained_variance_: Any = _OnDemand()
    explained_variance_ratio_: Any = _OnDemand()
    singular_values_: Any = _OnDemand()
    noise_variance_: Any = _OnDemand()
    mean_: Any = _OnDemand()
    var_: Any = _OnDemand()
    scale_: Any = _OnDemand()
    n_components_: Any = _OnDemand()

    _summary: Exact | Sketch
    _settings: tuple[float | None, bool, bool]  # n_components, center and scale, as the stream began
    _checked_arguments: tuple[Any, ...] = ()
    _aside: tuple[Array, ...] = ()  # short batches that the summary has yet to take

    def __init__(
        self,
        n_components: float | None = 1,
        *,
        center: bool = True,
        whiten: bool = False,
        scale: bool = False,
        passes: int = 1,
        batch_size: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.n_components = n_components
        self.center = center
        self.whiten = whiten
        self.scale = scale
        self.passes = passes
        self.batch_size = batch_size
        self.random_state = random_state

    def partial_fit(self, X: Any, y: Any = None) -> Self:
        """Continue the fit with more rows, or start one. The rows are read once.

        The fitted attributes are computed when one is next read, so a call with a single row is cheap.

        Args:
            X: rows of shape (n, d), in any form that `fit` takes. Labelled columns may come in any order.
            y: ignored.

        Returns:
            The estimator itself.
        """
        if not self._set_aside(X):
            with self._transaction(afresh=False):
                self._take_rows(self._read(X))
        return self

    @contextmanager
    def _transaction(self, *, afresh: bool) -> Iterator[None]:
        """Undo the block if it raises. Summaries are immutable, so this is cheap."""
        settings, state = self._checked_settings(), self.__dict__
        if not afresh and "_summary" in state and self._differs_from_the_stream(*settings):
            raise ValueError(
                "n_components, center and scale cannot change within a stream; call fit to start afresh"
            )
        self._catch_up()
        before = dict(state)
        try:
            for name in (*_ON_DEMAND, "_summary", "n_samples_seen_") if afresh else _ON_DEMAND:
                state.pop(name, None)
            self._settings, self._checked_arguments, self.n_passes_ = settings, self._arguments(), 1
            yield
        except BaseException:
            state.clear()
            state.update(before)
            raise

    def _set_aside(self, X: Any) -> bool:
        """Keep a short array to be added later with others, if it cannot cause an error. Adding has a fixed cost."""
        state = self.__dict__
        if not (
            type(X) is np.ndarray
            and X.dtype.kind in "biuf"
            and 0 < X.size <= _MOST_CELLS_ASIDE
            and len(self._aside) < _MOST_BATCHES_ASIDE
            and self._checked_arguments == self._arguments()
            and X.shape[1:] == (self.n_features_in_,)
            and self._summary.of_rows
            and self._summary.scale is None
            and "feature_names_in_" not in state
        ):
            return False
        rows = X.astype(np.float64)
        if not np.vdot(rows, rows) < _LARGEST_ASIDE:
            return False
        for name in _ON_DEMAND:
            state.pop(name, None)
        self._aside, self.n_passes_ = (*self._aside, rows), 1
        self.n_samples_seen_ += len(rows)
        return True

    def _catch_up(self) -> None:
        """Add the rows that were set aside."""
        if self._aside:
            self._summary, self._aside = feed_table(self._summary, as_table(np.concatenate(self._aside))), ()

    def _arguments(self) -> tuple[Any, ...]:
        return self.n_components, self.center, self.whiten, self.scale, self.passes, self.batch_size

    def _differs_from_the_stream(self, k: float | None, center: bool, scale: bool) -> bool:
        return (k, scale) != self._settings[::2] or (self._summary.of_rows and center != self._settings[1])

    def _checked_settings(self) -> tuple[float | None, bool, bool]:
        for name in "center", "whiten", "scale":
            if getattr(self, name) not in (True, False):
                raise ValueError(f"{name} must be True or False, got {getattr(self, name)!r}")
        count("passes", self.passes)
        if self.batch_size is not None:
            count("batch_size", self.batch_size)
        k: Any = self.n_components
        if isinstance(k, Integral):
            k = count("n_components", k)
        elif isinstance(k, Real) and 0 < float(k) < 1:
            k = float(k)
        elif k is not None:
            raise TypeError(f"n_components must be an integer, a share between 0 and 1, or None, got {k!r}")
        return k, bool(self.center), bool(self.scale)

    def _rereadable(self, X: Any) -> Any:
        """`X` if it can be read again, or else None."""
        if not isinstance(X, Iterator):
            return X
        if self.passes > 1:
            raise ValueError(
                f"passes={self.passes} reads the data again, but an iterator can be read only once"
            )
        return None

    def _read(self, X: Any) -> Iterator[Table]:
        """The tables of `X` that have rows, with the stream's columns. The first one starts it if need be."""
        self._require_kind(of_rows=True)
        like = self._columns() if hasattr(self, "_summary") else None
        for table in tables_of(X, like, fitted_by=type(self).__name__):
            if not table.columns.width:
                raise empty_error(*table.shape)
            if table.length:
                if not hasattr(self, "_summary"):
                    self._start(table.columns.width)
                    self._set_columns(table.columns.width, table.columns.names, table.columns.labels)
                yield replace(table, batch_size=self.batch_size)
        if not hasattr(self, "_summary"):
            raise ValueError("X has 0 sample(s); an iterator that was already consumed is empty too")

    def _start(self, d: int, scale: Array | None = None) -> None:
        k, center, scaled = self._settings
        _require_enough_columns(k, d)
        seed = int(generator(self.random_state).integers(2**63))
        self._summary = Exact.of_no_rows(d, k, seed, center=center, scaled=scaled, scale=scale)

    def _take_rows(self, tables: Iterable[Table], expected: int | None = None) -> None:
        for table in tables:
            if isinstance(self._summary, Exact):
                self._summary.require_memory(table.length)
            self._summary = feed(self._summary, table)
        self.n_samples_seen_ = self._summary.seen
        if expected not in (None, self.n_samples_seen_):
            raise ValueError(
                f"the data changed between two passes, from {expected} rows to {self.n_samples_seen_}; "
                "if it can be read only once, pass iter(X)"
            )

    def _take_updates(self, updates: Iterable[Update]) -> None:
        k, _, scale = self._settings
        if scale or not isinstance(k, int):
            raise ValueError("general updates need a whole number as n_components, and cannot be scaled")
        d, stream = open_stream(updates)
        if not hasattr(self, "_summary"):
            _require_enough_columns(k, d)
            self._summary = Sketch.of_no_updates(d, k, generator(self.random_state))
            self._set_columns(d, None)
        self._require_kind(of_rows=False)
        if d != self.n_features_in_:
            raise ValueError(f"the updates are {d}×{d}, but earlier ones had dimension {self.n_features_in_}")
        sketch: Any = self._summary
        for position, update in enumerate(stream, start=1):
            sketch = sketch.plus(update_sums(update, sketch.basis, position))
        self._summary, self.n_samples_seen_ = sketch, sketch.seen

    def _require_kind(self, *, of_rows: bool) -> None:
        if hasattr(self, "_summary") and of_rows != self._summary.of_rows:
            raise ValueError(
                "one stream cannot mix rows with general updates; start afresh with another model"
            )

    def _needs_scales(self, d: int) -> bool:
        """A sketch cannot rescale what it has seen, so on wide rows a pass for the scales comes first."""
        self._settings = k, _, scaled = self._checked_settings()
        return scaled and needs_scales_first(d, k)

    def _find_scales(self, tables: Iterator[Table]) -> int:
        """Returns the number of rows."""
        scale, rows = measured_scales(tables, self._settings[1])
        self._start(len(scale), scale)
        return rows

    def _finish(self, X: Any) -> None:
        """Make any further passes over `X`, which holds all rows so far, and compute the attributes."""
        if X is not None:
            self._refine(partial(row_products, partial(self._read, X)))
        for name in _ON_DEMAND:
            self.__dict__.pop(name, None)
        self._compute_attributes()

    def _refine(self, products: Callable[[Sketch, Array], Array]) -> None:
        self._catch_up()
        if self.passes > 1 and isinstance(self._summary, Sketch):
            sketch, k = self._summary.closed(), int(self._settings[0] or 0)
            self._summary, made = refined(sketch, k, partial(products, sketch), self.passes - 1)
            self.n_passes_ = 1 + made

    def _compute_attributes(self, *, warn: bool = True) -> None:
        self._catch_up()
        summary, k = self._summary, self._settings[0]
        spectrum = summary.spectrum(k)  # type: ignore[arg-type]
        attributes = spectrum.attributes(summary.seen, center=summary.center, of_rows=summary.of_rows)
        is_first_time = "explained_variance_" not in vars(self)
        if spectrum.warning and warn and is_first_time:
            warn_caller(f"StreamingPCA: {spectrum.warning}")
        self.__dict__.update(attributes | vars(self))

    def _save(self, path: FilePath, **extra_header: Any) -> None:
        # A checkpoint is no result, so it gets no warning.
        if extra_header and "components_" not in vars(self):
            self._compute_attributes(warn=False)
        super()._save(path, **extra_header)

    @classmethod
    def _saved_name(cls) -> str:
        return "StreamingPCA" if cls is Stream else cls.__name__

    def _state(self) -> tuple[dict[str, Any], dict[str, Array]]:
        self._catch_up()
        return {"settings": self._settings, "passes": self.n_passes_}, stored.as_arrays(self._summary)

    def _restore(self, state: dict[str, Any], arrays: dict[str, Array]) -> None:
        k, d = self.components_.shape
        self._summary = stored.from_arrays(arrays, d, k)
        wanted, center, scaled = state.get("settings", (k, self._summary.center, False))
        self._settings, self.n_passes_ = (wanted, center, scaled), state.get("passes", 1)
        self.n_samples_seen_ = self._summary.seen


_ON_DEMAND = tuple(name for name, value in vars(Stream).items() if isinstance(value, _OnDemand))


def _require_enough_columns(k: float | None, d: int) -> None:
    if k is not None and k > d:
        raise ValueError(f"n_components={k} must be at most the number of columns, n_features={d}")
