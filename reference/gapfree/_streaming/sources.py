"""What `fit` is given, as tables, and each table's way to a summary."""

from collections.abc import Iterator
from typing import Any

from gapfree._estimators.batches import as_table, column_names, is_table
from gapfree._estimators.partitions import is_dask_array, is_lazy, with_whole_rows
from gapfree._streaming.cluster import feed_partitions
from gapfree._streaming.feeding import Reading, Summary, feed_table


def tables(X: Any, batch_size: int | None) -> Iterator[tuple[Any, Any, Reading]]:
    """Each table of `X` that has rows: as given, as it is read, and how."""
    position = 0
    for given in [X] if is_table(X) else X:
        table = with_whole_rows(given) if is_lazy(given) else as_table(given)
        n, d = table.shape
        if d == 0:
            raise ValueError(f"X has 0 feature(s) (shape={(n, d)}) while a minimum of 1 is required.")
        if n:
            yield given, table, Reading(column_names(given), position, batch_size)
        position += n


def fed(summary: Summary, table: Any, reading: Reading) -> Any:
    return (feed_partitions if is_dask_array(table) else feed_table)(summary, table, reading)
