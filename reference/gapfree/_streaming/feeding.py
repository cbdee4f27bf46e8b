"""Carrying the rows of a table in this process to a summary."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any, Protocol

from gapfree._estimators.batches import float_batches, require_finite
from gapfree._streaming.threads import LEAST_CELLS, borrowed_threads, on_this_thread

_LARGEST_EXTENT = 1e290  # leaves room to add up any number of batches


class Summary(Protocol):
    """It takes up to `room` rows as `plus(measure(rows))`. What `measure` gives can be added up first."""

    @property
    def room(self) -> int: ...

    @property
    def thin(self) -> bool:
        """Whether `measure` multiplies by a thin basis. BLAS's own threads suit only square products."""

    @property
    def measure(self) -> Callable[[Any], Any]: ...

    def plus(self, measured: Any) -> Any: ...

    def ends(self) -> Iterator[int]:
        """After how many more rows the room runs out, again and again."""


@dataclass(frozen=True)
class Reading:
    names: Any  # of the columns, for errors
    position: int  # of the table's first row, for errors
    batch_size: int | None


def feed_table(summary: Summary, table: Any, reading: Reading, *, threads: bool = True) -> Any:
    """The summary after the rows of an `as_table` result."""
    n, d = table.shape
    threads = threads and n * d >= 2 * LEAST_CELLS and (summary.thin or n > summary.room)
    position = reading.position
    with borrowed_threads() if threads else nullcontext(on_this_thread) as spread:
        for batch in float_batches(table, long_views=True, size=reading.batch_size):
            start, length = 0, batch.shape[0]
            while start < length:
                stop = min(length, start + summary.room)
                rows = batch if stop - start == length else batch[start:stop]
                measured = spread(summary.measure, rows) if summary.thin else summary.measure(rows)
                require_bounded(measured, rows, position + start, reading.names)
                summary, start = summary.plus(measured), stop
            position += length
    return summary


def require_bounded(measured: Any, rows: Any, position: int, names: Any) -> None:
    if not measured.extent < _LARGEST_EXTENT:
        require_finite(rows, position, names)
        raise ValueError(f"X holds values up to {abs(rows).max():.3g}, whose variance overflows; rescale it")
