"""Dask arrays as partitions of whole rows, without importing Dask."""

import math
from collections.abc import Iterator
from typing import Any


def is_dask_array(X: Any) -> bool:
    return hasattr(X, "dask") and hasattr(X, "chunks")


def with_whole_rows(array: Any) -> Any:
    """A Dask array of known length whose partitions each hold all columns."""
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
