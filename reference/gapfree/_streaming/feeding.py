"""Adding the rows of a table in this process to a summary."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol

from gapfree._estimators.table import Table
from gapfree._estimators.threads import borrowed_threads
from gapfree._files.reading import BATCH_CELLS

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


@dataclass(frozen=True, eq=False)
class Total:
    """A `Summary` without stages, which only adds up what `measure` gives."""

    measure: Callable[[Any], Any]
    measured: Any = None

    room = sys.maxsize
    fewest_rows = 1

    def plus(self, measured: Any) -> "Total":
        return Total(self.measure, measured if self.measured is None else self.measured + measured)

    def ends(self) -> Iterator[int]:
        yield self.room


def feed_table(summary: Summary, table: Table, *, threads: bool = True) -> Any:
    """The summary after the rows of a table."""
    n, d = table.shape
    fewest, size = summary.fewest_rows, table.batch_size
    threads = threads and n >= 2 * fewest and n * d >= _UNTHREADED_CELLS and fewest <= _WIDEST_SHARED
    if size is None and fewest > 1 and 8 * fewest * d > BATCH_CELLS:
        size = min(8 * fewest, _MOST_COPIED // d + 1)
    with borrowed_threads(wanted=threads) as spread:
        for position, batch in table.batches(size, long_views=True):
            start, length = 0, batch.shape[0]
            while start < length:
                stop = min(length, start + summary.room)
                rows = batch if stop - start == length else batch[start:stop]
                parts = min((stop - start) // fewest, rows.size // max(_THREAD_CELLS, _THREAD_ROWS * d))
                measured = spread(summary.measure, rows, parts)
                if not measured.extent < _LARGEST_EXTENT:
                    _refuse(table, position + start, rows)
                summary, start = summary.plus(measured), stop
    return summary


def _refuse(table: Table, position: int, rows: Any) -> None:
    table.require_finite(position, rows)
    raise ValueError(f"X holds values up to {abs(rows).max():.3g}, whose variance overflows; rescale it")
