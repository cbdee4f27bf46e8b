"""What the formats share that have an Arrow schema. A column of lists of one length stands for that many columns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
import pyarrow as pa

from gapfree._files.binary import BinaryReader
from gapfree._files.column_types import (
    SPARK_ADVICE,
    Kind,
    fixed_length,
    floats,
    kind_of,
    list_floats,
    list_lengths,
    texts,
)
from gapfree._files.indexes import find_indexes
from gapfree._files.labels import item_labels
from gapfree._files.reading import InputError, NoRowsError, Parsed, ReadOptions, listed
from gapfree.typing import Array

_MEASURED_LISTS = 100
_USUAL_SHARE = 0.75  # of the measured lists must have one length; the others are then bad cells
_WHY_SKIPPED = {Kind.EMPTY: "empty", Kind.LISTS: "uneven list"}


class ArrowReader(BinaryReader):
    """A format gives the schema and the number of rows, and defines `_read`."""

    def __init__(self, schema: pa.Schema, length: int, options: ReadOptions) -> None:
        super().__init__(options)
        if not length:
            raise NoRowsError("there are no rows")
        self._length = length
        self._lengths = {field.name: items for field in schema if (items := self._list_length(field))}
        # Each column is a field, or one place in a field's lists.
        self._sources = [
            (field, item) for field in schema for item in range(self._lengths.get(field.name, 1))
        ]
        self.options = replace(
            options,
            columns=None if options.columns is None else self._spelled_out(options.columns),
            exclude=self._spelled_out(options.exclude),
        )
        saved_indexes = (schema.pandas_metadata or {}).get("index_columns", [])
        self._choose_among(self._spelled_out(schema.names), saved_indexes)

    def _read(self, size: int, names: Sequence[str]) -> Iterator[pa.RecordBatch]:
        """Batches of up to `size` rows that hold the named fields, from the file's start."""
        raise NotImplementedError

    def _choose_among(self, names: list[str], saved_indexes: list[object]) -> None:
        fields, excluded = [field for field, _ in self._sources], set(self.options.exclude)
        kinds = [kind_of(field) for field in fields]
        not_plain = {place: "index" for place, field in enumerate(fields) if field.name in saved_indexes} | {
            place: _WHY_SKIPPED.get(kind, "non-numeric")
            for place, kind in enumerate(kinds)
            if kind is not Kind.NUMBERS
        }
        unusable = {place: why for place, why in not_plain.items() if fields[place].name not in self._lengths}
        plain = [place for place, name in enumerate(names) if place not in not_plain and name not in excluded]
        indexes, counters = find_indexes(names, self._first_values(plain), beside_lists=bool(self._lengths))
        if self.options.private and "uneven list" in unusable.values():
            self.notices.append("a private fit does not measure lists; --list-length gives their length")
        advice = f"; {SPARK_ADVICE}" if Kind.SPARK_VECTORS in kinds else ""
        try:
            self._choose(names, unusable | indexes, skipped_by_first_release=not_plain, counters=counters)
        except InputError as error:
            raise InputError(error.message + advice, error.detail) from None
        if refused := [
            names[place] for place in self.chosen if unusable.get(place) in ("non-numeric", "uneven list")
        ]:
            raise InputError(
                f"column {listed(refused)} does not hold numbers, or lists of one length{advice}"
            )
        skipped = self.skipped.get("non-numeric", ())
        if any(
            kind is Kind.SPARK_VECTORS and name in skipped for name, kind in zip(names, kinds, strict=True)
        ):
            self.notices.append(f"warning: a column of vectors is not read{advice}")

    def _list_length(self, field: pa.Field) -> int:
        """The usual length of a field's lists of numbers, or 0."""
        if kind_of(field) is not Kind.LISTS or fixed_length(field):
            return fixed_length(field)
        if self.options.private:
            return self.options.list_length or 0
        counts: Counter[float] = Counter()
        for batch in self._read(_MEASURED_LISTS, [field.name]):
            lengths = list_lengths(batch[field.name])
            counts.update(lengths[~np.isnan(lengths)].tolist())
            if counts.total() >= _MEASURED_LISTS:
                break
        length, count = counts.most_common(1)[0] if counts else (0, 0)
        return int(length) if count >= _USUAL_SHARE * counts.total() else 0

    def _spelled_out(self, names: Sequence[str]) -> list[str]:
        return [label for name in names for label in item_labels(name, self._lengths.get(name, 0)) or [name]]

    def _first_values(self, places: list[int]) -> Iterator[tuple[int, list[float]]]:
        if places and (size := self._sampled_rows(len(places))):
            names = [self._sources[place][0].name for place in places]
            batch = next(self._read(size, names))
            for place, name in zip(places, names, strict=True):
                if (found := batch.schema.get_field_index(name)) >= 0:  # else the name is repeated
                    yield place, floats(batch.column(found)).tolist()

    def _batches(self, size: int, watched: Sequence[str]) -> Iterator[Parsed]:
        runs = [
            (name, [item for _, item in run])
            for name, run in groupby((self._sources[place] for place in self.chosen), lambda at: at[0].name)
        ]
        kept = {name: self._sources[place] for name, place in self.positions(self.options.keep).items()}
        numeric = [name for name, place in self.positions(watched).items() if place not in self.unusable]
        for batch in self._read(
            size, [*(name for name, _ in runs), *(field.name for field, _ in kept.values())]
        ):
            rows = np.column_stack([self._numbers(batch, name, items) for name, items in runs])
            cells = {
                name: self._numbers(batch, field.name, [item])[:, 0].astype(str).tolist()
                if field.name in self._lengths
                else texts(batch[name], field)
                for name, (field, item) in kept.items()
            }
            yield Parsed(rows, kept=cells, tallies=dict.fromkeys(numeric, (len(rows), 0)))

    def _numbers(self, batch: pa.RecordBatch, name: str, items: list[int]) -> Array:
        if name not in self._lengths:
            return floats(batch[name])
        rows = list_floats(batch[name], self._lengths[name])
        return rows if items == list(range(rows.shape[1])) else rows.take(items, axis=1)

    def _missing(self, position: int) -> str:
        length = self._lengths.get(self._sources[position][0].name)
        return super()._missing(position) + (f", or a list whose length is not {length}," if length else "")
