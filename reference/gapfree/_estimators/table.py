"""A table of any library, as the estimators see it: labelled columns, and slices of rows as numbers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
import scipy.sparse

from gapfree._files.cells import looks_numeric, number
from gapfree._files.private_header import may_be_a_record
from gapfree._files.reading import BATCH_CELLS, InputError

_VIEW_CELLS = 2**24


class InputTypeError(InputError, TypeError):
    """An input, or a column, of a type that cannot be read."""


def empty_error(n: int, d: int) -> InputError:
    """In scikit-learn's words, for a table without rows or without columns."""
    lacking = "feature" if n else "sample"
    return InputError(f"X has 0 {lacking}(s) (shape={(n, d)}) while a minimum of 1 is required.")


@dataclass(frozen=True)
class Columns:
    width: int
    labels: list[str] | None = None
    are_names: bool = False  # whether the labels were all text, as scikit-learn asks of names
    fitted_by: str | None = None  # the estimator's name, if these are a model's columns

    @classmethod
    def labelled(cls, labels: Sequence[Any]) -> Self:
        return cls(len(labels), list(map(str, labels)), all(isinstance(label, str) for label in labels))

    @property
    def names(self) -> list[str] | None:
        return self.labels if self.are_names else None

    @cached_property
    def public(self) -> "Columns":
        """What a private fit may show: no labels if they could be a record that was taken for a header.

        They are judged as a file's header is, except that numbers in equal steps pass, as positions and years do.
        """
        labels = self.labels or []
        numbers = np.sort([number(label, ".") for label in labels if looks_numeric(label)])
        with np.errstate(all="ignore"):
            steps = np.diff(numbers)
            is_regular = len(numbers) > 2 and steps[0] > 0 and np.allclose(steps, steps[0], atol=0)
        if is_regular or labels in (["0"], ["0", "1"], ["1", "0"]):
            labels = ["" if looks_numeric(label) else label for label in labels]
        return Columns(self.width) if may_be_a_record(labels) else self


@dataclass(frozen=True)
class Table:
    """Nothing is read or copied until `rows` is asked for a slice.

    That gives a real array or a CSR matrix, in which a missing cell is NaN.
    """

    length: int
    columns: Columns
    rows: Callable[[slice], Any]
    refused: Sequence[int] = ()  # the columns whose type is an error
    is_view: bool = False  # whether slices are floats in C's order that need no copy
    is_slow: bool = False  # to convert, so that a fit of many passes had better do it once
    is_sparse: bool = False
    cells_per_row: int | None = None  # that are stored, if known to be fewer than the columns
    dask_array: Any = None  # whose partitions hold whole rows, for `as_table` on a worker
    first_row: int = 0  # how many rows of the input come before it
    batch_size: int | None = None  # if the user chose one

    @property
    def shape(self) -> tuple[int, int]:
        return self.length, self.columns.width

    def batches(
        self, size: int | None = None, *, long_views: bool = False, start: int = 0, stop: int | None = None
    ) -> Iterator[tuple[int, Any]]:
        """Float32 or float64 arrays in C's order, or float64 CSR matrices, each after its place in the input.

        A batch has `size` rows, or a bounded number of cells. With `long_views`, one that needs no copy is longer.
        """
        if self.is_view and long_views:
            size = max(1, _VIEW_CELLS // max(self.columns.width, 1))
        elif size is None:
            size = max(1, BATCH_CELLS // max(self.cells_per_row or self.columns.width, 1))
        stop = self.length if stop is None else stop
        for first in range(start, stop, size):
            rows = self.rows(slice(first, min(first + size, stop)))
            if self.is_sparse:
                rows = scipy.sparse.csr_array(rows, dtype=np.float64)
            else:
                rows = np.ascontiguousarray(rows, np.float32 if rows.dtype == np.float32 else np.float64)
            yield self.first_row + first, rows

    def require_finite(self, position: int, batch: Any) -> None:
        """Name the first cell that is NaN or infinite in the rows that start at this place in the input."""
        if np.isfinite(batch.data if self.is_sparse else batch).all():
            return
        cells, names = scipy.sparse.coo_array(batch), self.columns.names
        first = np.flatnonzero(~np.isfinite(cells.data))[0]
        column = int(cells.col[first])
        raise ValueError(
            f"X holds {'NaN' if np.isnan(cells.data[first]) else 'infinity'} at row "
            f"{position + int(cells.row[first])}, column {column if names is None else names[column]!r} "
            "(counting from 0); drop or fill such cells"
        )
