"""Dask arrays and DataFrames as partitions of whole rows. Dask is imported only once it is in use."""

import math
from collections.abc import Iterator
from typing import Any


def is_dask_array(X: Any) -> bool:
    return hasattr(X, "dask") and hasattr(X, "chunks")


def is_dask_frame(X: Any) -> bool:
    return hasattr(X, "npartitions") and hasattr(X, "columns")


def is_dask(X: Any) -> bool:
    return is_dask_frame(X) or is_dask_array(X)


def with_whole_rows(array: Any) -> Any:
    """The array with a known length, and all columns in each partition."""
    if any(math.isnan(size) for size in array.shape):
        array = array.copy().compute_chunk_sizes()
    return array.rechunk({1: -1})


def frame_as_array(frame: Any, width: int) -> Any:
    """The partitions stay DataFrames inside it, since each has labels of its own, in an order of its own."""
    import dask
    import dask.array

    parts = frame.to_delayed()
    lengths = dask.compute(*map(dask.delayed(len), parts))
    pieces = [
        dask.array.from_delayed(part, (n, width), float) for part, n in zip(parts, lengths, strict=True)
    ]
    return dask.array.concatenate(pieces)


def partitions(array: Any) -> Iterator[tuple[int, int, Any]]:
    """The first row, the length and the delayed value of each partition that is not empty."""
    position = 0
    for partition, size in zip(array.to_delayed().ravel(), array.chunks[0], strict=True):
        if size:
            yield position, size, partition
        position += size
