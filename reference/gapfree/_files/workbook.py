"""One sheet of an .xlsx workbook, which openpyxl reads a row at a time."""

import json
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice, repeat
from typing import Any

import numpy as np
import openpyxl

from gapfree._files.cells import TOTAL, TOTAL_WARNING, UNSAVED_FORMULA, Record, number, usual_width
from gapfree._files.checked import CheckedParser
from gapfree._files.columns import Reader
from gapfree._files.layout import SAMPLED_ROWS, layout_of
from gapfree._files.private_header import private_layout
from gapfree._files.reading import Chunk, InputError, NoRowsError, Parsed, ReadOptions, listed
from gapfree._files.sheet import reading_workbook, was_never_calculated, written_rows

MOST_HELD_BYTES = 2**27  # of the unpacked parts that are loaded whole: mainly the text that the cells share
CHUNK_CELLS = 2**16


def open_workbook(file: Any, options: ReadOptions) -> Reader:
    return (PrivateSheetReader if options.private else SheetReader)(file, options)


class _WorkbookReader(Reader):
    def __init__(self, file: Any, options: ReadOptions) -> None:
        super().__init__(options)
        warnings.filterwarnings(
            "ignore", module="openpyxl"
        )  # they may quote a cell, and are mostly of styles
        with reading_workbook("the input is a zip archive or a workbook that"):
            archive = zipfile.ZipFile(file)
        main = next((name for name in archive.namelist() if name.endswith("workbook.xml")), None)
        if main is None:
            raise InputError(
                "the input is a zip archive, or a spreadsheet other than .xlsx; unpack it, or save it as CSV"
            )
        if not options.private:  # where one record's text could decide the error
            _require_small(archive.infolist())
        with reading_workbook():
            self._never_calculated = was_never_calculated(archive.read(main))
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
        try:
            sheet = self._chosen_sheet(sheets)
            self._length = sheet.max_row  # for the progress only, as some programs write a wrong one
            self._open(written_rows(sheet, never_calculated=self._never_calculated))
        except InputError as error:
            if options.sheet is None and len(sheets) > 1:
                advice = f"; --sheet chooses among {listed([*sheets])}"
                raise InputError(error.message + advice, error.detail) from None
            raise

    def _open(self, rows: Iterator[tuple[int, list[str]]]) -> None:
        """Find the layout, and choose the columns."""
        raise NotImplementedError

    def _chosen_sheet(self, sheets: dict[str, Any]) -> Any:
        asked = self.options.sheet
        visible = [name for name, sheet in sheets.items() if sheet.sheet_state == "visible"]
        if asked is None and visible:
            if visible[1:]:
                self.notices.append(
                    f"read the sheet {listed(visible[:1])}; --sheet chooses {listed(visible[1:])}"
                )
            return sheets[visible[0]]
        by_number = {str(number): sheet for number, sheet in enumerate(sheets.values(), start=1)}
        if (sheet := (by_number | sheets).get(asked or "")) is None:
            raise InputError(
                f"there is no sheet {listed([asked or 'to show'])}; the sheets are {listed([*sheets])}"
            )
        return sheet


class SheetReader(_WorkbookReader):
    """The layout is found from the first rows, as that of a text file is. Blank rows are passed over."""

    def _open(self, rows: Iterator[tuple[int, list[str]]]) -> None:
        options = self.options
        trimmed = ((row, row, _trimmed(cells)) for row, cells in rows if row > (options.skip_lines or 0))
        self._records = (record for record in trimmed if record[2])
        self._head = list(islice(self._records, SAMPLED_ROWS))
        if self._never_calculated and any(UNSAVED_FORMULA in cells for *_, cells in self._head):
            self.notices.append("warning: the formulas were never calculated; open the workbook and save it")
        # The table need not start in column A, and a sheet does not store the empty cells that end a row.
        starts = (next(place for place, cell in enumerate(cells) if cell.strip()) for *_, cells in self._head)
        self._margin = min(starts, default=0)
        width = usual_width(self._head) - self._margin if self._head else 0
        sample = [(row, row, _padded(cells[self._margin :], width)) for row, _, cells in self._head]
        marks = replace(options, delimiter=",", decimal=".," if options.decimal == "," else ".")
        self._layout = layout = layout_of(sample, ",", marks, self.notices)
        unusable = layout.unusable | layout.indexes
        self._choose(
            layout.names, unusable, skipped_by_first_release=layout.unusable, counters=layout.counters
        )

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        kept = self.positions(self.options.keep)
        parser = CheckedParser(self._layout, self.options, self.chosen, kept, self.positions(watched), "row")
        rows, last = self._rows(), ""
        while records := list(islice(rows, max(1, CHUNK_CELLS // len(self.all_columns)))):
            cells = [cells for *_, cells in records]
            parse = partial(parser.parse, records)
            progress = min(1, records[-1][0] / self._length) if self._length else 0
            yield Chunk(json.dumps(cells).encode(), 64 * len(cells) * len(self.all_columns), progress, parse)
            last = ",".join(cells[-1])
        if TOTAL.search(last):
            self.notices.append(TOTAL_WARNING)

    def _rows(self) -> Iterator[Record]:
        start, width, has_warned = self._margin, len(self.all_columns), False
        for row, _, cells in chain(self._head, self._records):
            if row > self._layout.lines_before_rows:
                if not has_warned and any(map(str.strip, cells[:start] + cells[start + width :])):
                    self.notices.append(
                        f"warning: cells beside the table are not read, the first in row {row}"
                    )
                    has_warned = True
                inside = _padded(cells[start : start + width], width)
                if any(map(str.strip, inside)):
                    yield row, row, inside


class PrivateSheetReader(_WorkbookReader):
    """Each row below the header is a record, blank or not, and none of them decides the layout."""

    def _open(self, rows: Iterator[tuple[int, list[str]]]) -> None:
        options, skipped = self.options, self.options.skip_lines or 0
        self._cells: Iterator[list[str]] = islice(_with_blank_rows(rows), skipped, None)
        top, line, self._margin = list[str](), skipped, 0
        if not options.public_width:
            while not (filled := [place for place, cell in enumerate(top) if cell.strip()]):
                if (cells := next(self._cells, None)) is None:
                    raise NoRowsError("there are no rows")
                top, line = cells, line + 1
            if options.header is False:
                self._cells = chain([top], self._cells)
            self._margin, top = filled[0], top[filled[0] : filled[-1] + 1]
        if options.sheet_rows:
            self._cells = islice(chain(self._cells, repeat([])), options.sheet_rows)
        marks = replace(options, decimal=".," if options.decimal == "," else ".")
        self._layout = private_layout(top, line, ",", marks, self.notices)
        self.header = self._layout.header
        self._choose(self._layout.names, self._layout.unusable)

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        rows = map(self._row, self._cells)
        while batch := list(islice(rows, max(1, CHUNK_CELLS // len(self.chosen)))):
            yield Chunk(b"", 8 * len(batch) * len(self.chosen), 0, partial(Parsed, np.array(batch)))

    def _row(self, cells: list[str]) -> list[float]:
        cells = cells[self._margin :]
        return [number(cells[at] if at < len(cells) else "", self._layout.decimal) for at in self.chosen]


def _require_small(members: list[zipfile.ZipInfo]) -> None:
    unheld = ("worksheets/", "pivotCache/", "calcChain", "externalLinks/")
    held = sum(
        member.file_size
        for member in members
        if member.filename.endswith((".xml", ".rels")) and not any(part in member.filename for part in unheld)
    )
    if held > MOST_HELD_BYTES:
        raise InputError(
            f"the workbook's text and styles unpack to {held / 2**20:,.0f} MiB, and at most "
            f"{MOST_HELD_BYTES / 2**20:,.0f} MiB are held in memory; save the sheet as CSV"
        )


def _with_blank_rows(rows: Iterator[tuple[int, list[str]]]) -> Iterator[list[str]]:
    done = 0
    for row, cells in rows:
        yield from repeat([], row - done - 1)
        yield cells
        done = row


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))
