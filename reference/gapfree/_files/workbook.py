"""One sheet of an .xlsx workbook, which openpyxl reads a row at a time."""

import datetime
import json
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import Any

import openpyxl

from gapfree._files.cells import TOTAL, TOTAL_WARNING, UNSAVED_FORMULA, Record
from gapfree._files.checked import CheckedParser
from gapfree._files.columns import Reader
from gapfree._files.layout import SAMPLED_ROWS, layout_of, usual_width
from gapfree._files.reading import Chunk, ReadOptions, listed

MOST_HELD_BYTES = 2**27  # of the unpacked parts that are loaded whole: mainly the text that the cells share
CHUNK_CELLS = 2**16
_LAST_ROW = 2**20
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, SyntaxError),
    *(AttributeError, LookupError, OverflowError, RuntimeError, TypeError, ValueError),
)


@contextmanager
def reading_workbook(*, with_cause: bool = True) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        cause = f" ({str(error)[:200]})" if with_cause else ""  # which may quote a cell
        raise ValueError(f"the workbook is damaged or cut short{cause}") from None


class WorkbookReader(Reader):
    _reads_formulas = True

    def __init__(self, file: Any, options: ReadOptions) -> None:
        super().__init__(options)
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and features that are not read
        members = _members(file)
        if not options.private:  # where one record's text could decide the error
            _require_small(members)
        self._file = file
        with reading_workbook():
            sheets = self._sheets(formulas=self._reads_formulas)
        try:
            self._open(self._chosen_sheet(sheets))
        except ValueError as error:
            if options.sheet is None and len(sheets) > 1:
                raise ValueError(f"{error}; --sheet chooses among {listed([*sheets])}") from None
            raise

    def _open(self, sheet: Any) -> None:
        options = self.options
        self._length = sheet.max_row
        self._records = (record for record in self._read(sheet) if record[0] > (options.skip_lines or 0))
        self._head = list(islice(self._records, SAMPLED_ROWS))
        # The table need not start in column A, and a sheet does not store the empty cells that end a row.
        starts = (next(place for place, cell in enumerate(cells) if cell.strip()) for *_, cells in self._head)
        self._margin = min(starts, default=0)
        width = usual_width(self._head) - self._margin if self._head else 0
        sample = [(row, row, _padded(cells[self._margin :], width)) for row, _, cells in self._head]
        marks = replace(options, delimiter=",", decimal=".," if options.decimal == "," else ".")
        self._layout = layout = layout_of(sample, ",", marks, self.notices)
        unusable = layout.unusable | layout.indexes
        self._choose(layout.names, unusable, at_first=layout.unusable, counters=layout.counters)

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
        start, width, silent = self._margin, len(self.all_columns), False
        for row, _, cells in chain(self._head, self._records):
            if row > self._layout.lines_before_rows:
                if not silent and any(map(str.strip, cells[:start] + cells[start + width :])):
                    self.notices.append(
                        f"warning: cells beside the table are not read, the first in row {row}"
                    )
                    silent = True
                inside = _padded(cells[start : start + width], width)
                if any(map(str.strip, inside)):
                    yield row, row, inside

    def _sheets(self, *, formulas: bool) -> dict[str, Any]:
        book = openpyxl.load_workbook(self._file, read_only=True, data_only=not formulas, keep_links=False)
        return {sheet.title: sheet for sheet in book.worksheets}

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
            raise ValueError(
                f"there is no sheet {listed([asked or 'to show'])}; the sheets are {listed([*sheets])}"
            )
        return sheet

    def _read(self, sheet: Any) -> Iterator[Record]:
        """The rows that are not blank. A formula's saved value takes a second reading, in step with the first."""
        saved_rows = None
        with reading_workbook():
            for row, cells in numbered_rows(sheet):
                texts = list(map(cell_text, cells))
                if formulas := [place for place, cell in enumerate(cells) if cell.data_type == "f"]:
                    saved_rows = saved_rows or numbered_rows(self._sheets(formulas=False)[sheet.title])
                    saved = next(values for number, values in saved_rows if number == row)
                    for place in formulas:
                        is_unsaved = saved[place].value is None and saved[place].data_type != "str"
                        texts[place] = UNSAVED_FORMULA if is_unsaved else cell_text(saved[place])
                while texts and not texts[-1].strip():
                    texts.pop()
                if texts:
                    yield row, row, texts


def _members(file: Any) -> list[zipfile.ZipInfo]:
    try:
        members = zipfile.ZipFile(file).infolist()
    except _DAMAGE:
        raise ValueError("the input is a zip archive or a workbook that is damaged or cut short") from None
    if not any(member.filename.endswith("workbook.xml") for member in members):
        raise ValueError(
            "the input is a zip archive, or a spreadsheet other than .xlsx; unpack it, or save it as CSV"
        )
    return members


def _require_small(members: list[zipfile.ZipInfo]) -> None:
    unheld = ("worksheets/", "pivotCache/", "calcChain", "externalLinks/")
    held = sum(
        member.file_size
        for member in members
        if member.filename.endswith((".xml", ".rels")) and not any(part in member.filename for part in unheld)
    )
    if held > MOST_HELD_BYTES:
        raise ValueError(
            f"the workbook's text and styles unpack to {held / 2**20:,.0f} MiB, and at most "
            f"{MOST_HELD_BYTES / 2**20:,.0f} MiB are held in memory; save the sheet as CSV"
        )


def numbered_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs write wrong ones, which would cut rows and columns off
    for row, cells in enumerate(sheet.iter_rows(), start=1):
        if row > _LAST_ROW:
            raise ValueError(f"it has more than the {_LAST_ROW:,} rows that the format allows")
        yield row, cells


def cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, int) and not cell.number_format.strip("0"):  # shown with leading zeros
        return str(value).zfill(len(cell.number_format))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return str(value)


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))
