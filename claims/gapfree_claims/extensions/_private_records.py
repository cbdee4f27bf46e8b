"""Pairs of files and of tables that differ in one record, which is ordinary in one and awkward in the other."""

import gzip
import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import partial
from itertools import cycle, product
from typing import Any

import numpy as np

N = 240
SIGNALLING_NAN = np.array(0x7FA00000, np.uint32).view(np.float32)

# Records of the columns a, b, note and c. A lone surrogate stands for what is not valid in the encoding.
VALID = {
    "a comment of 1,500 lines": '1,2,"' + "0,40,x,0\n" * 1500 + '",3',
    "every kind of break": '1,2,"\r\n5,6,x,7\r8,\0,""y"",9\n\n\udcff""",3',
    "a stray quote beside a break": '1,2","x\n5,6,y",3',
    "a copy of the header": "a,b,note,c",
    "quoted numbers": '"50,000","2\n",x,"3"',
    "a comment that starts like a record's end": '1,2,",3\n4,5,",6',
}
MALFORMED = {
    "an unclosed quote": '1,2,"open,3',
    "a stray quote": '1,2,5" wide,3',
    "a lone quote": '"',
    "a cell that only starts with a quote": '1,2,"big, x" y,3',
    "true and false": "True,FALSE,x,true",
    "only delimiters": ",,,",
    "only spaces": "  ",
    "too few cells": "1,2",
    "too many cells": "1,2,x,3,4,5",
    "a carriage return": "1,2,x\r4,5,y,3",
    "no numbers": "nan,1e999,\0,\udcff\udc81",
    "huge numbers": "1e200,-1e200,x,1e200",
    "a byte-order mark": "\ufeff1,2,x,3",
    "the mark of UTF-16": "\udcff\udcfe1,2,x,3",
    "the start of bzip2": "BZh9,1,x,2",
    "the start of gzip": "\x1f\udc8b,1,x,2",
    "the start of Parquet": "PAR1\x15,1,x,2",
    "the start of a workbook": "PK\x03\x04,1,x,2",
}
_TEXT_FORMS = [  # the encoding, the delimiter, the end of a line, and the file's name
    ("utf-8", ",", "\n", "t.csv"),
    ("utf-8", ",", "\r\n", "t.csv.gz"),
    ("utf-16-le", "\t", "\r\n", "t.txt"),
    ("cp1252", ";", "\n", "t.csv"),
    ("utf-32-be", "|", "\n", "t.txt"),
    ("shift_jis", "|", "\n", "t.txt"),
    ("gb18030", ",", "\n", "t.csv"),
]


@dataclass(frozen=True)
class FilePair:
    """`files` gives each side's contents by name, and `arguments` name the folder that holds them as {}."""

    name: str
    files: Sequence[dict[str, bytes]]
    arguments: list[str]


def file_pairs(rng: np.random.Generator, *, every_place: bool) -> Iterator[FilePair]:
    """Each awkward record comes first, in the middle and last; or else at one of these places, in turn."""

    def placed(records: dict[str, Any]) -> Iterator[tuple[tuple[str, Any], int]]:
        places = rng.permutation([0, N // 2, N - 1]).tolist()
        return product(records.items(), places) if every_place else zip(records.items(), cycle(places))

    for (name, record), place in placed(VALID):
        yield _text_pair(rng, name, record, place, has_header=True)
    for (name, record), place in placed(MALFORMED):
        yield _text_pair(rng, name, record, place if every_place else 0, has_header=False)
    for (name, record), place in placed({"an empty line": "", "a quote that is closed below": '1,2,"x'}):
        yield _text_pair(rng, name, record, place, has_header=False, one_line=True)
    for suffix, write, records, options in (
        ("npy", _npy, {"a signalling NaN": [SIGNALLING_NAN, np.inf, 1]}, []),
        ("parquet", _parquet, _NULLS, ["--list-length", "2"]),
        ("xlsx", _workbook, _CELLS, ["--sheet-rows", str(N)]),
    ):
        for (name, record), place in placed(records):
            files = [{f"t.{suffix}": write(rows)} for rows in _sides(_ordinary(rng), place, record)]
            yield FilePair(f"{suffix}: {name} at {place}", files, [f"{{}}/t.{suffix}", *options])


def table_pairs(rng: np.random.Generator) -> Iterator[tuple[str, Any, Any]]:
    kinds: list[tuple[str, Callable[[list[Any]], Any], dict[str, Any]]] = [
        ("Arrow", _arrow, _NULLS),
        ("float32", partial(np.array, dtype=np.float32), {"a signalling NaN": [SIGNALLING_NAN, 1, np.inf]}),
        ("lists", list, OBJECTS | {"a short row": [1], "no row": None, "a matrix": np.ones((3, 3))}),
        ("objects", object_array, OBJECTS),
        ("masked", lambda rows: np.ma.masked_invalid(np.array(rows)), {"masked cells": [np.nan, np.inf, 1]}),
        ("sparse", _sparse, {"zeros": [0, 0, 0], "no numbers": [np.nan, np.inf, 1e300]}),
    ]
    for kind, build, records in kinds:
        for name, record in records.items():
            place = int(rng.choice([0, N // 2, N - 1]))
            first, second = map(build, _sides(_ordinary(rng), place, record))
            yield f"{kind}: {name} at {place}", first, second


OBJECTS = {
    "text": ["50,000", None, b"\xff"],
    "other numbers": [1j, 10**400, Decimal("sNaN")],
    "nested cells": [[1, 2], np.ones(1), {}],
}
_NULLS = {"nulls": [None, None, None], "a null bool": [1.0, 2.0, None], "no numbers": [np.nan, np.inf, 1e30]}
_CELLS = {
    "a blank row": [],
    "other types": [datetime(2020, 1, 2), True, "#DIV/0!"],
    "a formula, and cells beside the table": ["=1+", " ", "50,000", None, 7],
}


def object_array(rows: list[Any]) -> Any:
    cells = np.empty((len(rows), 3), dtype=object)
    for row, column in np.ndindex(cells.shape):
        cells[row, column] = rows[row][column]
    return cells


def _ordinary(rng: np.random.Generator) -> list[Any]:
    return (10 + rng.standard_normal((N, 3)) * [3, 1, 0.5]).round(2).tolist()


def _sides(records: list[Any], place: int, record: Any) -> list[list[Any]]:
    return [records, [*records[:place], record, *records[place + 1 :]]]


def _text_pair(
    rng: np.random.Generator, name: str, record: str, place: int, *, has_header: bool, one_line: bool = False
) -> FilePair:
    """The other records hold quotes too, with which a stray one could pair up."""
    is_about_bytes = name.startswith(("the start", "the mark"))
    encoding, delimiter, end, file = _TEXT_FORMS[0 if is_about_bytes else rng.integers(len(_TEXT_FORMS))]
    notes = ["x", "", '"x, y"', '"a ""b"""', *(['x"', '"'] if one_line else ['"two\n1,2,lines,3"', '7" x'])]
    records = [f"{a},{b},{notes[rng.integers(len(notes))]},{c}" for a, b, c in _ordinary(rng)]
    cuts = [(0, N)] if rng.random() < 0.5 else [(0, N // 2), (N // 2, N)]

    def written(lines: list[str]) -> bytes:
        text = "".join(line + end for line in ["a,b,note,c"] * has_header + lines).replace(",", delimiter)
        if encoding.startswith(("utf-16", "utf-32")):
            return text.encode(encoding, "surrogatepass")
        content = (text if encoding == "utf-8" else text.replace("\ufeff", "?")).encode(
            encoding, "surrogateescape"
        )
        return gzip.compress(content) if file.endswith(".gz") else content

    files = [
        {f"{start}{file}": written(side[start:stop]) for start, stop in cuts}
        for side in _sides(records, place, record)
    ]
    arguments = ["{}"] if rng.random() < 0.5 else [f"{{}}/{part}" for part in files[0]]
    arguments += ["--encoding", encoding, "--exclude", "note" if has_header else "column3"]
    arguments += [] if has_header else ["--no-header", "--width", "4", "--delimiter", delimiter]
    return FilePair(
        f"{encoding} {file}: {name} at {place}", files, arguments + ["--one-line-records"] * one_line
    )


def _saved(save: Callable[[io.BytesIO], Any]) -> bytes:
    save(file := io.BytesIO())
    return file.getvalue()


def _npy(rows: list[Any]) -> bytes:
    return _saved(partial(np.save, arr=np.array(rows, dtype=np.float32)))


def _sparse(rows: list[Any]) -> Any:
    import scipy.sparse

    return scipy.sparse.coo_array(np.array(rows, dtype=float))


def _arrow(rows: list[Any]) -> Any:
    import pyarrow as pa

    a, b, c = zip(*rows, strict=True)
    return pa.table(
        {
            "a": pa.array(a, pa.float32()),
            "b": pa.array(b, pa.float64()).dictionary_encode(),
            "time": pa.array([None if cell is None else 1 for cell in a], pa.timestamp("s")),
            "flag": pa.array([None if cell is None else cell > 10 for cell in c]),
        }
    )


def _parquet(rows: list[Any]) -> bytes:
    import pyarrow as pa
    import pyarrow.parquet

    pairs = [[a, c] for a, _, c in rows]  # older pyarrow cannot write a null in place of a list of fixed size
    uneven = [None if a is None else [a] * (2 if c is not None and c < 1e9 else 5) for a, _, c in rows]
    table = _arrow(rows).append_column("pair", pa.array(pairs, pa.list_(pa.float64(), 2)))
    table = table.append_column("list", pa.array(uneven, pa.list_(pa.float64())))
    return _saved(partial(pyarrow.parquet.write_table, table, row_group_size=100))


def _workbook(rows: list[Any]) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    for row in ["a", "b", "c"], *rows:
        book.worksheets[0].append(row)
    return _saved(book.save)
