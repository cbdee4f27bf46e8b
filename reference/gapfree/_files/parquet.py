"""Parquet files. A column of lists of one length stands for that many columns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute
import pyarrow.parquet

from gapfree._files.binary import BinaryReader, reading
from gapfree._files.indexes import find_indexes
from gapfree._files.reading import NoRowsError, Parsed, ReadOptions, listed
from gapfree.typing import Array

_USUAL_SHARE = 0.75  # of the first lists must have one length; the others are then bad cells


class ParquetReader(BinaryReader):
    def __init__(self, file: object, options: ReadOptions) -> None:
        super().__init__(options)
        with reading("Parquet"):
            self._parquet = pyarrow.parquet.ParquetFile(
                file, buffer_size=2**16, pre_buffer=False, page_checksum_verification=True
            )
            schema = self._parquet.schema_arrow
            self._lengths = {field.name: length for field in schema if (length := self._list_length(field))}
        self._length = self._parquet.metadata.num_rows
        if not self._length:
            raise NoRowsError("there are no rows")
        # Each column is a field, or one place in a field's lists.
        self._sources = [
            (field, item) for field in schema for item in range(self._lengths.get(field.name, 1))
        ]
        names = self._spelled_out(schema.names)
        self.options = replace(
            options,
            columns=None if options.columns is None else self._spelled_out(options.columns),
            exclude=self._spelled_out(options.exclude),
        )
        self._choose_among(names, (schema.pandas_metadata or {}).get("index_columns", []))

    def _choose_among(self, names: list[str], saved_indexes: list[object]) -> None:
        fields = [field for field, _ in self._sources]
        at_first = {place: "index" for place, field in enumerate(fields) if field.name in saved_indexes}
        at_first |= {
            place: "non-numeric" for place, field in enumerate(fields) if not _is_numeric(field.type)
        }
        unusable = {place: why for place, why in at_first.items() if fields[place].name not in self._lengths}
        unusable |= {place: "empty" for place in unusable if pa.types.is_null(fields[place].type)}
        unusable |= {place: "uneven list" for place in unusable if _holds_lists(fields[place].type)}
        excluded = set(self.options.exclude)
        scalars = [
            place for place, name in enumerate(names) if place not in at_first and name not in excluded
        ]
        indexes, counters = find_indexes(names, self._first_values(scalars), beside_lists=bool(self._lengths))
        if self.options.private and "uneven list" in unusable.values():
            self.notices.append("a private fit does not measure lists; --list-length gives their length")
        self._choose(names, unusable | indexes, at_first=at_first, counters=counters)
        if refused := [
            names[place] for place in self.chosen if unusable.get(place) in ("non-numeric", "uneven list")
        ]:
            raise ValueError(f"column {listed(refused)} does not hold numbers, or lists of one length")

    def _list_length(self, field: pa.Field) -> int:
        """The usual length of a field's lists of numbers, or 0."""
        if not _holds_lists(field.type):
            return 0
        kind = _stored(field.type)
        if pa.types.is_fixed_size_list(kind):
            return kind.list_size
        if self.options.private:
            return self.options.list_length or 0
        lengths: Counter[int] = Counter()
        for batch in self._read(100, [field.name]):
            lists = _storage(batch[field.name])
            lengths.update(pyarrow.compute.list_value_length(lists).drop_null().to_pylist())
            if lengths.total() >= 100:
                break
        length, count = lengths.most_common(1)[0] if lengths else (0, 0)
        return length if count >= _USUAL_SHARE * lengths.total() else 0

    def _spelled_out(self, names: Sequence[str]) -> list[str]:
        return [
            f"{name}[{item}]" if name in self._lengths else name
            for name in names
            for item in range(self._lengths.get(name, 1))
        ]

    def _read(self, size: int, names: Sequence[str]) -> Iterator[pa.RecordBatch]:
        return self._parquet.iter_batches(size, columns=list(dict.fromkeys(names)), use_threads=False)

    def _first_values(self, places: list[int]) -> Iterator[tuple[int, list[float]]]:
        if places and (size := self._sampled_rows(len(places))):
            names = [self._sources[place][0].name for place in places]
            with reading("Parquet"):
                batch = next(self._read(size, names))
                for place, name in zip(places, names, strict=True):
                    if (found := batch.schema.get_field_index(name)) >= 0:  # else the name is repeated
                        yield place, _floats(batch.column(found)).tolist()

    def _batches(self, size: int, watched: Sequence[str]) -> Iterator[Parsed]:
        runs = [
            (name, [item for _, item in run])
            for name, run in groupby((self._sources[place] for place in self.chosen), lambda at: at[0].name)
        ]
        kept = {name: self._sources[place] for name, place in self.positions(self.options.keep).items()}
        numeric = [name for name, place in self.positions(watched).items() if place not in self.unusable]
        needed = [*(name for name, _ in runs), *(field.name for field, _ in kept.values())]
        with reading("Parquet"):
            for batch in self._read(size, needed):
                rows = np.column_stack([self._numbers(batch, name, items) for name, items in runs])
                texts = {
                    name: self._numbers(batch, field.name, [item])[:, 0].astype(str).tolist()
                    if field.name in self._lengths
                    else _texts(batch[name])
                    for name, (field, item) in kept.items()
                }
                yield Parsed(rows, kept=texts, tallies=dict.fromkeys(numeric, (len(rows), 0)))

    def _numbers(self, batch: pa.RecordBatch, name: str, items: list[int]) -> Array:
        if name not in self._lengths:
            return _floats(batch[name])
        lists, length = _storage(batch[name]), self._lengths[name]
        whole = _floats(pyarrow.compute.list_value_length(lists)) == length
        if whole.all():
            rows = _floats(lists.flatten()).reshape(-1, length)
        else:
            rows = np.full((len(lists), length), np.nan)
            rows[whole] = _floats(lists.filter(pa.array(whole)).flatten()).reshape(-1, length)
        return rows if items == list(range(length)) else rows.take(items, axis=1)

    def _missing(self, position: int) -> str:
        length = self._lengths.get(self._sources[position][0].name)
        return super()._missing(position) + (f", or a list whose length is not {length}," if length else "")


def _stored(kind: pa.DataType) -> pa.DataType:
    return kind.storage_type if isinstance(kind, pa.BaseExtensionType) else kind


def _storage(column: pa.Array) -> pa.Array:
    return column.storage if isinstance(column, pa.ExtensionArray) else column


def _is_numeric(kind: pa.DataType) -> bool:
    if pa.types.is_dictionary(kind):
        return _is_numeric(kind.value_type)
    tests = pa.types.is_integer, pa.types.is_floating, pa.types.is_decimal, pa.types.is_boolean
    return any(test(kind) for test in tests)


def _holds_lists(kind: pa.DataType) -> bool:
    kind = _stored(kind)
    tests = pa.types.is_list, pa.types.is_large_list, pa.types.is_fixed_size_list
    return any(test(kind) for test in tests) and _is_numeric(kind.value_type)


def _floats(column: pa.Array) -> Array:
    return column.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)


def _texts(column: pa.Array) -> list[str]:
    kind = column.type
    is_bytes = (
        pa.types.is_binary(kind) or pa.types.is_large_binary(kind) or pa.types.is_fixed_size_binary(kind)
    )
    if not (is_bytes or pa.types.is_nested(kind) or isinstance(kind, pa.BaseExtensionType)):
        column = column.cast(pa.large_string())
    return [
        ""
        if cell is None
        else cell.decode(errors="backslashreplace")
        if isinstance(cell, bytes)
        else str(cell)
        for cell in column.to_pylist()
    ]
