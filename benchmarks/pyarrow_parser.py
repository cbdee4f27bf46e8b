"""Running this file makes the `gapfree` command parse with pyarrow, for CSV files of plain numbers alone.

pyarrow gets every advantage: it is told the types, looks for no quotes or blanks, runs on the same threads, and
numba is not imported.
"""

import numpy as np
import pyarrow as pa
from pyarrow import csv

from gapfree._files.text import parser
from gapfree._files.text.records import Offsets, Records
from gapfree.typing import Array

_WIDE = 1500  # columns, from which pyarrow is quicker with all cells in one column


def parse(self: parser.Parser, records: Records) -> tuple[Array, Offsets]:
    text, width = records.text[records.starts[0] :], self._width
    if width >= _WIDE:
        text, width = text.replace(b",", b"\n"), 1
    names = list(map(str, range(width)))
    table = csv.read_csv(
        pa.py_buffer(text),
        csv.ReadOptions(column_names=names, block_size=len(text) + 1, use_threads=False),
        csv.ParseOptions(quote_char=False),
        csv.ConvertOptions(column_types=dict.fromkeys(names, pa.float64()), null_values=[]),
    )
    rows = table.combine_chunks().to_batches()[0].to_tensor().to_numpy()
    return rows.reshape(len(records), -1), np.empty((0, len(records), 2), np.intp)


parser.LONG_TEXT, parser.Parser.parse = 2**62, parse  # type: ignore[method-assign]
