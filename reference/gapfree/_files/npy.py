"""numpy's .npy files."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gapfree._files.binary import BinaryReader
from gapfree._files.indexes import find_indexes
from gapfree._files.reading import InputError, Parsed, ReadOptions, default_names
from gapfree.typing import Array


class NpyReader(BinaryReader):
    format_name = ".npy"

    def __init__(self, file: Any, options: ReadOptions) -> None:
        super().__init__(options)
        self._path = file.name
        array = self._mapped()
        if array.ndim != 2 or array.dtype.kind not in "biuf":
            raise InputError(
                f"need rows and columns of real numbers, got shape {array.shape} of {array.dtype}"
            )
        self._length, names = len(array), default_names(array.shape[1])
        sample = np.asarray(array[: self._sampled_rows(len(names))])
        rising = np.flatnonzero((sample[1:] > sample[:-1]).all(axis=0)).tolist() if len(sample) > 2 else []
        counters = find_indexes(names, ((place, map(float, sample[:, place])) for place in rising))[1]
        self._choose(names, {}, counters=counters)

    def _mapped(self) -> Array:
        with self._reading():
            return np.load(self._path, mmap_mode="r", allow_pickle=False)

    def _batches(self, size: int, watched: Sequence[str]) -> Iterator[Parsed]:
        # Mapped anew for each batch, so that the pages already read do not stay with the process.
        for start in range(0, self._length, size):
            rows = self._mapped()[start : start + size]
            kept = {
                name: rows[:, position].astype(str).tolist()
                for name, position in self.positions(self.options.keep).items()
            }
            yield Parsed(rows.take(self.chosen, axis=1), kept=kept)
