"""Dask arrays and DataFrames as partitions of whole rows, without importing Dask."""

import math
from collections.abc import Iterator
from typing import Any


def is_dask_array(X: Any) -> bool:
    return hasattr(X, "dask") and hasattr(X, "chunks")


def is_dask_frame(X: Any) -> bool:
    return hasattr(X, "npartitions") and hasattr(X, "columns")


def is_lazy(X: Any) -> bool:
    return is_dask_frame(X) or is_dask_array(X)


def with_whole_rows(array: Any) -> Any:
    """A Dask array of known length whose partitions each hold all columns.

    A DataFrame's partitions stay DataFrames inside it, so that an error can name their columns.
    """
    if is_dask_frame(array):
        return _frame_as_array(array)
    if array.ndim != 2:
        raise ValueError(f"X must have rows and columns, got shape {array.shape}")
    if any(math.isnan(size) for size in array.shape):
        array = array.copy().compute_chunk_sizes()
    return array.rechunk({1: -1})


def partitions(array: Any) -> Iterator[tuple[int, int, Any]]:
    """The first row, the length and the delayed value of each partition that is not empty."""
    position = 0
    for partition, size in zip(array.to_delayed().ravel(), array.chunks[0], strict=True):
        if size:
            yield position, size, partition
        position += size


def _frame_as_array(frame: Any) -> Any:
    import dask
    import dask.array

    parts = frame.to_delayed()
    lengths = dask.compute(*map(dask.delayed(len), parts))
    shapes = ((length, len(frame.columns)) for length in lengths)
    pieces = [dask.array.from_delayed(part, shape, float) for part, shape in zip(parts, shapes, strict=True)]
    return dask.array.concatenate(pieces)
