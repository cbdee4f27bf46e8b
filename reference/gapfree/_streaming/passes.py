"""Whole passes over data that can be read again: for the columns' scales, and for exact products."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial, reduce
from itertools import chain

import numpy as np

from gapfree._estimators.partitions import computed, partitions
from gapfree._estimators.table import Table
from gapfree._streaming.cluster import feed
from gapfree._streaming.feeding import Total
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.spectrum import column_scales
from gapfree._streaming.sums import Sums, row_sums, update_sums
from gapfree.algorithms.inputs import open_stream
from gapfree.typing import Array, Update


def measured_scales(tables: Iterator[Table], center: bool) -> tuple[Array, int]:
    """The columns' scales, and the number of rows."""
    first = next(tables)
    origin = np.zeros(first.columns.width)
    if center:
        (origin,) = computed(first, [next(partitions(first)).apply(_first_row)])
    sums = _summed(chain([first], tables), origin, np.empty((0, len(origin))), None)
    move = sums.offsets / sums.count * center
    return column_scales(sums.squares - sums.offsets * move, origin + move, sums.count), sums.count


def row_products(read: Callable[[], Iterable[Table]], sketch: Sketch, basis: Array) -> Array:
    return _products(_summed(read(), sketch.origin, basis, sketch.scale), sketch)


def update_products(updates: Iterable[Update], sketch: Sketch, basis: Array) -> Array:
    stream = enumerate(open_stream(updates)[1], start=1)
    return _products(sum((update_sums(update, basis, at) for at, update in stream), Sums.zero(basis)), sketch)


def _summed(tables: Iterable[Table], origin: Array, basis: Array, scale: Array | None) -> Sums:
    return reduce(feed, tables, Total(partial(row_sums, origin, basis, scale), Sums.zero(basis))).measured


def _products(sums: Sums, sketch: Sketch) -> Array:
    same_trace = math.isnan(sums.trace) or math.isclose(sums.trace, sketch.trace, rel_tol=1e-4)
    if sums.count != sketch.count or not same_trace:
        raise ValueError(
            f"the data changed between two passes, from {sketch.count} rows with a scatter of {sketch.trace:.6g} "
            f"to {sums.count} with {sums.trace:.6g}"
        )
    return sums.products


def _first_row(table: Table) -> Array:
    _, row = next(table.batches(1))
    return (row.toarray() if table.is_sparse else row)[0].astype(np.float64)
