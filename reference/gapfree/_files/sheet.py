"""The rows of an .xlsx sheet as text. A cell that cannot be read spoils no other."""

import datetime
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from gapfree._files.cells import UNSAVED_FORMULA
from gapfree._files.reading import InputError

_LAST_ROW = 2**20
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, SyntaxError),
    *(AttributeError, LookupError, OverflowError, RuntimeError, TypeError, ValueError),
)
_CALCULATE_ON_LOAD = re.compile(rb"""\sfullCalcOnLoad\s*=\s*["'](1|true)""")


@contextmanager
def reading_workbook(what: str = "the workbook") -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{what} is damaged or cut short", error) from None


def was_never_calculated(workbook_xml: bytes) -> bool:
    """A program that cannot calculate stores 0 for each formula, and asks whoever opens the file to calculate."""
    return bool(_CALCULATE_ON_LOAD.search(workbook_xml))


def written_rows(sheet: Any, *, never_calculated: bool) -> Iterator[tuple[int, list[str]]]:
    """The number and the cells of each row that holds a value or text, even empty text. A style does not count."""
    book, last = sheet.parent, 0
    with reading_workbook(), sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        parser.timedelta_formats = getattr(book, "_timedelta_formats", ())
        parser.never_calculated = never_calculated
        for row, cells in parser.parse():
            if row > _LAST_ROW:
                raise InputError(f"it has more than the {_LAST_ROW:,} rows that the format allows")
            written = {
                cell["column"]: _text(ReadOnlyCell(sheet, **cell))
                for cell in cells
                if cell["value"] is not None or cell["data_type"] != "n"
            }
            if written and row > last:
                yield row, [written.get(column, "") for column in range(1, max(written) + 1)]
            last = max(row, last)


class _Parser(WorkSheetParser):
    """openpyxl's own reading ends at the first odd cell, and does not tell a formula's value from a typed one."""

    never_calculated: bool
    col_counter: int

    def parse_cell(self, element: Any) -> dict[str, Any]:
        column_before = self.col_counter
        try:
            cell = super().parse_cell(element)
        except (ValueError, LookupError, OverflowError):  # such as NaN in place of a number
            self.col_counter = column_before
            element.set("t", "e")
            cell = super().parse_cell(element) | {"value": "#VALUE!"}
        if element.find(FORMULA_TAG) is not None:
            is_unsaved = cell["value"] is None and cell["data_type"] != "str"
            if is_unsaved or (self.never_calculated and cell["value"] == 0):
                cell["value"] = UNSAVED_FORMULA
        return cell


def _text(cell: Any) -> str:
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
