"""Work on a table's rows where they lie: in this process, or on Dask's workers. Dask is imported only for those."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import Any, NamedTuple

from gapfree._estimators.inputs import as_table
from gapfree._estimators.table import Columns, Table


class Partition(NamedTuple):
    """The rows of a table from `start` up to `stop`."""

    start: int
    stop: int
    apply: Callable[..., Any]  # (work, *arguments) gives work(their table, *arguments), delayed under Dask


def partitions(table: Table, *, private: bool = False) -> Iterator[Partition]:
    """Those of Dask's that have rows. Any other table is one partition."""
    if table.dask_array is None:
        yield Partition(0, table.length, lambda work, *arguments: work(table, *arguments))
        return
    from dask import delayed

    start = 0
    for rows, length in zip(table.dask_array.to_delayed().ravel(), table.dask_array.chunks[0], strict=True):
        if length:
            task = partial(_on_worker, table.columns, private, table.first_row + start, table.batch_size)
            yield Partition(start, start + length, partial(delayed(task), rows))
        start += length


def computed(table: Table, results: Sequence[Any]) -> Sequence[Any]:
    """The values of what the table's partitions gave."""
    if table.dask_array is None:
        return results
    import dask

    return dask.compute(*results)


def tree_sum(terms: list[Any], add: Callable[[Any, Any], Any], fan_in: int) -> Any:
    """The delayed sum of delayed terms, `fan_in` at a time and in their order. None if there are none."""
    from dask import delayed

    while len(terms) > 1:
        terms = [delayed(reduce)(add, terms[at : at + fan_in]) for at in range(0, len(terms), fan_in)]
    return terms[0] if terms else None


def _on_worker(
    like: Columns, private: bool, first_row: int, size: int | None, rows: Any, work: Any, *arguments: Any
) -> Any:
    table = as_table(rows, like, private=private)
    return work(replace(table, first_row=first_row, batch_size=size), *arguments)
