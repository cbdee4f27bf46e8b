"""Adding the rows of a table in this process to a summary."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any, Protocol

from gapfree._estimators.table import Table, require_finite
from gapfree._files.reading import BATCH_CELLS
from gapfree._streaming.threads import borrowed_threads, on_this_thread

_LARGEST_EXTENT = 1e290  # leaves room to add up any number of batches
_UNTHREADED_CELLS = 2**14  # BLAS starts no threads for so few
_THREAD_CELLS, _THREAD_ROWS = 2**17, 24  # handing fewer to a thread costs more than it saves
_WIDEST_SHARED = 2048  # beyond, BLAS's own threads do as well, and need no d × d matrix each
_MOST_COPIED = 2**24


class Summary(Protocol):
    """What is kept of the rows so far. `plus(measure(rows))` gives the summary after up to `room` more rows.

    The results of `measure` can be added to each other first, so threads and workers can share the rows.
    """

    @property
    def room(self) -> int: ...

    @property
    def fewest_rows(self) -> int:
        """The shortest batch that repays what `measure` and `plus` cost whatever its length."""

    @property
    def measure(self) -> Callable[[Any], Any]: ...

    def plus(self, measured: Any) -> Any: ...

    def ends(self) -> Iterator[int]:
        """The numbers of further rows at which this stage, and each later one, ends."""


@dataclass(frozen=True)
class Reading:
    position: int  # of the table's first row, for errors
    batch_size: int | None


def feed_table(summary: Summary, table: Table, reading: Reading, *, threads: bool = True) -> Any:
    """The summary after the rows of a table."""
    n, d = table.shape
    fewest = summary.fewest_rows
    threads = threads and n >= 2 * fewest and n * d >= _UNTHREADED_CELLS and fewest <= _WIDEST_SHARED
    size = reading.batch_size
    if size is None and fewest > 1 and 8 * fewest * d > BATCH_CELLS:
        size = min(8 * fewest, _MOST_COPIED // d + 1)
    position = reading.position
    with borrowed_threads() if threads else nullcontext(on_this_thread) as spread:
        for batch in table.batches(size, long_views=True):
            start, length = 0, batch.shape[0]
            while start < length:
                stop = min(length, start + summary.room)
                rows = batch if stop - start == length else batch[start:stop]
                parts = min((stop - start) // fewest, rows.size // max(_THREAD_CELLS, _THREAD_ROWS * d))
                measured = spread(summary.measure, rows, parts)
                require_bounded(measured, rows, position + start, table.columns.names)
                summary, start = summary.plus(measured), stop
            position += length
    return summary


def require_bounded(measured: Any, rows: Any, position: int, names: Any) -> None:
    if not measured.extent < _LARGEST_EXTENT:
        require_finite(rows, position, names)
        raise ValueError(f"X holds values up to {abs(rows).max():.3g}, whose variance overflows; rescale it")
