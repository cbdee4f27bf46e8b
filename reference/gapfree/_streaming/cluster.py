"""Adding the partitions of a Dask array to a summary, on the workers that hold them."""

import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial, reduce
from operator import add, attrgetter
from typing import Any

from gapfree._cores import usable_cores
from gapfree._estimators.inputs import as_table
from gapfree._estimators.partitions import partitions
from gapfree._estimators.table import Columns, Table
from gapfree._streaming.feeding import Reading, Summary, feed_table, require_bounded
from gapfree._streaming.threads import borrowed_threads

_FAN_IN = 4
_READ_AHEAD = 16  # partitions for each of the workers' threads


def feed(summary: Summary, table: Table, reading: Reading) -> Any:
    """The summary after the rows of any table, in this process or Dask's.

    Stages follow one another, and Dask's workers read the partitions of later ones meanwhile. To bound the memory
    that those take, each graph ends a limited number of partitions after its first stage.
    """
    if table.dask_array is None:
        return feed_table(summary, table, reading)
    with borrowed_threads():  # Dask's own threads are enough, if the workers are in this process
        return _in_graphs(summary, table, reading)


def _in_graphs(summary: Summary, table: Table, reading: Reading) -> Any:
    from dask import delayed

    ends, most_waiting = summary.ends(), _READ_AHEAD * _threads()
    end, waiting = next(ends), 0
    current: Any = delayed(summary, traverse=False)
    measure: Any = delayed(summary.measure, traverse=False)
    pieces: list[Any] = []
    for position, size, partition in partitions(table.dask_array):
        here = replace(reading, position=reading.position + position)
        if position + size < end:
            pieces.append(delayed(partial(_measured, table.columns, here))(measure, partition))
        else:
            current = delayed(partial(_feed_partition, table.columns, here))(
                current, _total(pieces), partition
            )
            measure, pieces, waiting = delayed(attrgetter("measure"))(current), [], waiting + 1
            end = next(later for later in ends if later > position + size)
        if waiting and waiting + len(pieces) >= most_waiting:
            summary = delayed(_plus)(current, _total(pieces)).compute()
            current, measure = delayed(summary, traverse=False), delayed(summary.measure, traverse=False)
            pieces, waiting = [], 0
    if waiting:
        return delayed(_plus)(current, _total(pieces)).compute()
    return summary.plus(_total(pieces).compute()) if pieces else summary


def _threads() -> int:
    with suppress(KeyError, ValueError):  # without a cluster
        return max(1, sum(sys.modules["distributed"].Client.current().nthreads().values()))
    return usable_cores()


def _total(pieces: list[Any]) -> Any:
    from dask import delayed

    while len(pieces) > 1:
        pieces = [delayed(reduce)(add, pieces[at : at + _FAN_IN]) for at in range(0, len(pieces), _FAN_IN)]
    return pieces[0] if pieces else None


def _measured(columns: Columns, reading: Reading, measure: Callable[[Any], Any], partition: Any) -> Any:
    total, position = None, reading.position
    for batch in as_table(partition, columns).batches(reading.batch_size, long_views=True):
        measured = measure(batch)
        require_bounded(measured, batch, position, columns.names)
        total, position = measured if total is None else total + measured, position + batch.shape[0]
    return total


def _plus(summary: Summary, measured: Any) -> Any:
    return summary if measured is None else summary.plus(measured)


def _feed_partition(
    columns: Columns, reading: Reading, summary: Summary, measured: Any, partition: Any
) -> Any:
    return feed_table(_plus(summary, measured), as_table(partition, columns), reading, threads=False)
