"""Carrying rows to a sketch: from tables in this process, or from the partitions of a Dask array."""

from functools import reduce
from operator import add
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._estimators.batches import as_table, float_batches, require_finite, row_slice
from gapfree._estimators.partitions import partitions
from gapfree._streaming.sketch import Sketch
from gapfree._streaming.sums import Sums, row_sums
from gapfree.typing import Array

_LARGEST_TRACE = 1e290  # leaves room to add up any number of batches
_FAN_IN = 8


def first_row(table: Any) -> Array:
    row = next(float_batches(row_slice(as_table(table), 0, 1)))
    return (row.toarray() if scipy.sparse.issparse(row) else row)[0].astype(np.float64)


def feed_table(sketch: Sketch, table: Any, names: Any, position: int) -> Sketch:
    """The sketch after the rows of `table`, which errors count from `position`."""
    start = 0
    while start < table.shape[0]:
        stop = min(table.shape[0], start + sketch.room)
        sketch = sketch.plus(_stretch_sums(table, start, stop, sketch.origin, sketch.basis, names, position))
        start = stop
    return sketch


def feed_partitions(sketch: Sketch, array: Any) -> Sketch:
    """The same stages as `feed_table`, each summed on the workers that hold its rows."""
    from dask import delayed

    pieces: list[Any] = []
    held: list[Any] = []  # a cluster forgets a loaded partition as soon as nothing here refers to it
    room = sketch.room
    origin, basis = delayed(sketch.origin), delayed(sketch.basis)
    for position, size, partition in partitions(array):
        if size > room:  # it serves several stages, and is loaded once
            partition = partition.persist()
        held.append(partition)
        start = 0
        while start < size:
            stop = min(size, start + room)
            pieces.append(delayed(_stretch_sums)(partition, start, stop, origin, basis, None, position))
            room, start = room - (stop - start), stop
            if room == 0 or position + stop == array.shape[0]:
                while len(pieces) > 1:
                    groups = range(0, len(pieces), _FAN_IN)
                    pieces = [delayed(reduce)(add, pieces[first : first + _FAN_IN]) for first in groups]
                sketch = sketch.plus(pieces.pop().compute())
                del held[:-1]
                room, origin, basis = sketch.room, delayed(sketch.origin), delayed(sketch.basis)
    return sketch


def _stretch_sums(
    table: Any, start: int, stop: int, origin: Array, basis: Array, names: Any, position: int
) -> Sums:
    total: Sums | None = None
    position += start
    for batch in float_batches(row_slice(as_table(table), start, stop), long_views=True):
        sums = row_sums(batch, origin, basis)
        if not sums.trace < _LARGEST_TRACE:
            require_finite(batch, position, names)
            raise ValueError(
                f"X holds values up to {abs(batch).max():.3g}, whose variance overflows; rescale it"
            )
        total, position = sums if total is None else total + sums, position + sums.count
    assert total is not None
    return total
