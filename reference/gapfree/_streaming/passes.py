"""Whole passes over data that can be read again: for the columns' scales, and for exact products."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self

import numpy as np

from gapfree._estimators.inputs import as_table
from gapfree._estimators.partitions import partitions
from gapfree._estimators.table import Columns, Table
from gapfree._streaming.cluster import feed
from gapfree._streaming.feeding import Reading
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.spectrum import column_scales
from gapfree._streaming.sums import Sums, row_sums, update_sums
from gapfree.algorithms.inputs import open_stream
from gapfree.typing import Array, Update

Tables = Iterable[tuple[Table, Reading]]


@dataclass(frozen=True, eq=False)
class _Pass:
    """A `Summary` that only adds up the sums of all rows, with one fixed basis."""

    origin: Array
    basis: Array
    scale: Array | None
    sums: Sums

    room = sys.maxsize
    fewest_rows = 1

    @classmethod
    def start(cls, origin: Array, basis: Array, scale: Array | None) -> Self:
        return cls(origin, basis, scale, Sums.zero(basis))

    @property
    def measure(self) -> Callable[[Any], Sums]:
        return partial(row_sums, self.origin, self.basis, self.scale)

    def plus(self, sums: Sums) -> "_Pass":
        return replace(self, sums=self.sums + sums)

    def ends(self) -> Iterator[int]:
        yield self.room


def measured_scales(tables: Tables, center: bool) -> tuple[Array, int]:
    """The columns' scales, and the number of rows."""
    survey: Any = None
    for table, reading in tables:
        if survey is None:
            d = table.shape[1]
            survey = _Pass.start(_first_row(table) if center else np.zeros(d), np.empty((0, d)), None)
        survey = feed(survey, table, reading)
    sums = survey.sums
    move = sums.offsets / sums.count * center
    return column_scales(sums.squares - sums.offsets * move, survey.origin + move, sums.count), sums.count


def row_products(read: Callable[[], Tables], sketch: Sketch, basis: Array) -> Array:
    again = _Pass.start(sketch.origin, basis, sketch.scale)
    for table, reading in read():
        again = feed(again, table, reading)
    return _products(again.sums, sketch)


def update_products(updates: Iterable[Update], sketch: Sketch, basis: Array) -> Array:
    stream = enumerate(open_stream(updates)[1], start=1)
    return _products(sum((update_sums(update, basis, at) for at, update in stream), Sums.zero(basis)), sketch)


def _products(sums: Sums, sketch: Sketch) -> Array:
    same_trace = math.isnan(sums.trace) or math.isclose(sums.trace, sketch.trace, rel_tol=1e-4)
    if sums.count != sketch.count or not same_trace:
        raise ValueError(
            f"the data changed between two passes, from {sketch.count} rows with a scatter of {sketch.trace:.6g} "
            f"to {sums.count} with {sums.trace:.6g}"
        )
    return sums.products


def _first_row(table: Table) -> Array:
    if table.dask_array is not None:
        from dask import delayed

        return delayed(partial(_first_of_partition, table.columns))(
            next(partitions(table.dask_array))[2]
        ).compute()
    row = next(table.batches(1))
    return (row.toarray() if table.is_sparse else row)[0].astype(np.float64)


def _first_of_partition(columns: Columns, partition: Any) -> Array:
    return _first_row(as_table(partition, columns))
