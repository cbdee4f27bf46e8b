"""Adding the partitions of a Dask array to a summary, on the workers that hold them."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from operator import add
from typing import Any

from gapfree._cores import usable_cores
from gapfree._estimators.partitions import partitions, tree_sum
from gapfree._estimators.table import Table
from gapfree._estimators.threads import borrowed_threads
from gapfree._streaming.feeding import Summary, Total, feed_table

_READ_AHEAD = 16  # partitions for each of the workers' threads
_added = partial(tree_sum, add=add, fan_in=4)


def feed(summary: Summary, table: Table) -> Any:
    """The summary after the rows of any table, in this process or Dask's.

    Stages follow one another, and Dask's workers read the partitions of later ones meanwhile. To bound the memory
    that those take, each graph ends a limited number of partitions after its first stage.
    """
    if table.dask_array is None:
        return feed_table(summary, table)
    with borrowed_threads():  # Dask's own threads are enough, if the workers are in this process
        return _in_graphs(summary, table)


def _in_graphs(summary: Summary, table: Table) -> Any:
    from dask import delayed

    ends, most_waiting = summary.ends(), _READ_AHEAD * _threads()
    end, waiting = next(ends), 0
    current: Any = delayed(summary, traverse=False)
    pieces: list[Any] = []
    for partition in partitions(table):
        if partition.stop < end:
            pieces.append(partition.apply(_measured, current.measure))
        else:
            current = partition.apply(_fed, current, _added(pieces))
            pieces, waiting = [], waiting + 1
            end = next(later for later in ends if later > partition.stop)
        if waiting and waiting + len(pieces) >= most_waiting:
            current = delayed(delayed(_plus)(current, _added(pieces)).compute(), traverse=False)
            pieces, waiting = [], 0
    return delayed(_plus)(current, _added(pieces)).compute()


def _threads() -> int:
    with suppress(KeyError, ValueError):  # without a cluster
        return max(1, sum(sys.modules["distributed"].Client.current().nthreads().values()))
    return usable_cores()


def _measured(table: Table, measure: Callable[[Any], Any]) -> Any:
    return feed_table(Total(measure), table, threads=False).measured


def _fed(table: Table, summary: Summary, measured: Any) -> Any:
    return feed_table(_plus(summary, measured), table, threads=False)


def _plus(summary: Summary, measured: Any) -> Any:
    return summary if measured is None else summary.plus(measured)
