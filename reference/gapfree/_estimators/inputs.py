"""From whatever an estimator is given to tables whose columns are known to be the right ones, in the right order."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import scipy.sparse

from gapfree._estimators.arrays import array_table, record_shape, records_table, require_two_axes
from gapfree._estimators.table import Columns, InputTypeError, Table
from gapfree._estimators.warn import warn_caller
from gapfree._files.labels import match
from gapfree._files.reading import InputError, listed


def is_one_table(X: Any) -> bool:
    """As opposed to batches. A list holds batches if most of its items are tables, so that no one record decides."""
    if isinstance(X, list | tuple):
        are_tables = [len(getattr(item, "shape", ())) == 2 or _is_polars_query(item) for item in X]
        if not any(are_tables):
            return True
        tables = sum(
            is_table or len(record_shape(item)) == 2 for is_table, item in zip(are_tables, X, strict=True)
        )
        return 2 * tables <= len(X)
    if hasattr(X, "shape") or isinstance(X, str | Mapping):
        return True
    return not _is_polars_query(X) and (hasattr(X, "__array__") or not isinstance(X, Iterable))


def is_dask(X: Any) -> bool:
    return _is_dask_frame(X) or (hasattr(X, "dask") and hasattr(X, "chunks"))


def tables_of(
    X: Any, like: Columns | None = None, *, private: bool = False, fitted_by: str | None = None
) -> Iterator[Table]:
    """Each batch of `X`, with the columns of `like`, or else those of the first batch that has rows.

    In a private fit the very first batch settles them, since only its shape is public.
    """
    first_row = 0
    for given in _batches_of(X):
        table = as_table(given, like, private=private)
        yield replace(table, first_row=first_row)
        first_row += table.length
        if private:  # a later batch of one row may lack a cell, also in `transform`
            like = replace(like or table.columns, fitted_by=None)
        elif like is None and table.length:
            like = replace(table.columns, fitted_by=fitted_by)


def as_table(given: Any, like: Columns | None = None, *, private: bool = False) -> Table:
    """One table, with its columns in the order of `like`. With `private`, no cell decides or shows in an error."""
    table = _opened(given, like, private)
    if like is not None and table.length:
        table = _matched(table, like, private)
    if table.refused:
        # A private fit has published the labels of `like` at most.
        names = ((like or table.columns).public if private else table.columns).labels
        which = [place if names is None else names[place] for place in table.refused]
        raise InputTypeError(
            f"columns {which} do not hold real numbers; leave them out (lists are read if their type fixes their size)"
        )
    return table


def _batches_of(X: Any) -> Iterator[Any]:
    """A Polars LazyFrame is computed a batch at a time."""
    for batch in [X] if is_one_table(X) or _is_polars_query(X) else X:
        if not _is_polars_query(batch):
            yield batch
        elif hasattr(batch, "collect_batches"):
            yield from batch.collect_batches()
        else:
            raise InputTypeError(
                "this Polars cannot read a LazyFrame in batches; upgrade, or pass X.collect()"
            )


def _opened(given: Any, like: Columns | None, private: bool) -> Table:
    if type(given) is np.ndarray:
        return array_table(given, private=private)
    _refuse_what_holds_no_rows(given)
    if is_dask(given):
        return (_dask_frame_table if _is_dask_frame(given) else _dask_array_table)(given, private)
    if private and isinstance(given, list | tuple):
        return records_table(given, like.width if like and not like.fitted_by else None)
    is_pandas = hasattr(given, "iloc")
    if len(getattr(given, "shape", ())) == 2 and (
        is_pandas or hasattr(given, "__arrow_c_stream__") or hasattr(given, "to_arrow")
    ):
        from gapfree._estimators.frames import arrow_table, pandas_table  # pyarrow is slow to import

        return (pandas_table if is_pandas else arrow_table)(given, private=private)
    return array_table(given, private=private)


def _dask_array_table(array: Any, private: bool) -> Table:
    require_two_axes(array.shape)
    if np.isnan(array.shape).any():
        array = array.copy().compute_chunk_sizes()
    array = array.rechunk({1: -1})
    return replace(array_table(array, private=private), dask_array=array)


def _dask_frame_table(frame: Any, private: bool) -> Table:
    """The partitions stay DataFrames inside its array, since each has labels of its own, in an order of its own."""
    import dask.array

    table, parts = _opened(frame._meta, None, private), frame.to_delayed()
    shapes = [(n, table.columns.width) for n in dask.compute(*map(dask.delayed(len), parts))]
    pieces = [dask.array.from_delayed(part, shape, float) for part, shape in zip(parts, shapes, strict=True)]
    array = dask.array.concatenate(pieces)
    return replace(table, length=array.shape[0], rows=_only_by_partitions, dask_array=array)


def _matched(table: Table, like: Columns, private: bool) -> Table:
    """By label if both have the same ones. Other names are an error, and any other table goes by position."""
    own = table.columns
    if own.labels and like.labels and own.labels != like.labels:
        found = match(like.labels, own.labels)
        is_whole = own.width == like.width == len(found.places)
        # The labels of a single row may be no more than the keys that its record has.
        is_one_record = (
            private and table.length == 1 and not like.fitted_by and own.are_names == like.are_names
        )
        if is_whole or is_one_record:
            return _rearranged(table, like, [found.places.get(label, -1) for label in like.labels])
        if private and like.fitted_by and _stand_in_for(like.labels, own.labels):
            return table
        if own.are_names and like.are_names:
            lists = {"missing": found.missing, "new": found.others, "repeated": found.repeated}
            if private:  # a later table's labels may be one of its records
                lists = {"missing": found.missing if like.public.labels or like.fitted_by else []}
            raise InputError(
                f"X must have the columns of {'the fit' if like.fitted_by else 'its first batch'}"
                + "".join(f"; {why}: {listed(names)}" for why, names in lists.items() if names)
            )
    if like.fitted_by:
        _require_as_fitted(own.public if private and not like.are_names else own, like)
    elif own.width != like.width:
        if private and table.length == 1:
            return _rearranged(table, like, [-1] * like.width)
        raise InputError(f"a batch has {own.width} columns, but the first had {like.width}")
    return table


def _stand_in_for(names: list[str], labels: list[str]) -> bool:
    """The command numbers the columns of a private fit where it must not publish their names."""
    return len(names) == len(labels) and all(
        name == label or re.fullmatch(r"column\d+", name) for name, label in zip(names, labels, strict=True)
    )


def _require_as_fitted(own: Columns, like: Columns) -> None:
    """In scikit-learn's words, which its users filter by."""
    if own.are_names and not like.are_names:
        warn_caller(f"X has feature names, but {like.fitted_by} was fitted without feature names")
    if like.are_names and not own.are_names:
        warn_caller(
            f"X does not have valid feature names, but {like.fitted_by} was fitted with feature names"
        )
    if own.width != like.width:
        raise InputError(
            f"X has {own.width} features, but {like.fitted_by} is expecting {like.width} features as input."
        )


def _rearranged(table: Table, like: Columns, places: list[int]) -> Table:
    """The table's columns at these places, where -1 gives a missing one. Dask's workers each match their own."""

    def rows(chosen: slice) -> Any:
        if max(places) < 0:
            return np.full((1, like.width), np.nan)
        cells = table.rows(chosen).take(places, axis=1)
        cells[:, np.less(places, 0)] = np.nan
        return cells

    refused = [new for new, old in enumerate(places) if old in table.refused]
    columns = replace(like, fitted_by=None)
    return Table(table.length, columns, rows, refused, is_slow=table.is_slow, dask_array=table.dask_array)


def _is_dask_frame(X: Any) -> bool:
    return hasattr(X, "npartitions") and hasattr(X, "columns")


def _is_polars_query(X: Any) -> bool:
    return hasattr(X, "collect_schema") and hasattr(X, "collect")


def _refuse_what_holds_no_rows(X: Any) -> None:
    if isinstance(X, str | os.PathLike):
        raise InputTypeError("X must hold rows, got a text or a path; `gapfree fit FILE` reads files")
    if isinstance(X, Mapping) and not scipy.sparse.issparse(X):
        raise InputTypeError("X must hold rows, got a mapping; make a DataFrame of it, or pick its array")
    if hasattr(type(X), "obs_names"):
        raise InputTypeError("X must hold rows, got an AnnData object; pass its .X, which may stay on disk")


def _only_by_partitions(rows: slice) -> Any:
    raise InputTypeError("a Dask DataFrame cannot be read here; pass its to_dask_array(lengths=True)")
