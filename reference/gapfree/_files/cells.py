"""The cells of a text table or a sheet: splitting lines into them, and what they hold."""

import csv
import math
import re
from collections.abc import Iterable, Iterator, Sequence

LONGEST_LINE = 2**26
MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?", "."}
UNSAVED_FORMULA = "<formula without a saved value>"
TALLIED_CELLS = 250  # of a column in a chunk
TOTAL = re.compile(r"""(^|[,;|\t"])(grand )?(total[es]?|sum|summe|gesamt)\b""", re.IGNORECASE)
TOTAL_WARNING = "warning: the last row is labelled as a total; delete it unless it is data"
_TYPOGRAPHIC = str.maketrans("−－＋．，", "--+.,", "\u200b\ufeff")
_FORMATTED = re.compile(r"[-+−($€£\s]*(\d{1,3}([.,'’\s]\d{3})+|\d+)([.,]\d+)?([eE][-+]?\d+)?[-%)$€£\s]*")

Record = tuple[int, int, list[str]]  # the first and last line, counted from 1, and the cells


def plainly_spelled(cell: str) -> str:
    return cell if cell.isascii() else cell.translate(_TYPOGRAPHIC)


def number(cell: str, decimal: str) -> float:
    """The cell's value, or NaN."""
    cell = plainly_spelled(cell)
    if "_" in cell or ("." in cell and "." not in decimal):
        return math.nan
    try:
        return float(cell.replace(",", ".") if "," in decimal else cell)
    except ValueError:
        return math.nan


def records(
    lines: Iterable[str], delimiter: str, lines_before: int = 0, *, strict: bool = False
) -> Iterator[Record]:
    """The records that are not blank."""
    csv.field_size_limit(LONGEST_LINE)
    reader = csv.reader(
        (line.strip() + "\n" for line in lines) if delimiter == " " else lines,
        delimiter=delimiter,
        skipinitialspace=True,
        strict=strict,
    )
    first = lines_before + 1
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                yield first, lines_before + reader.line_num, cells
            first = lines_before + reader.line_num + 1
    except csv.Error as error:
        raise ValueError(
            f"line {first}: a quoted cell is not closed properly, or is too long ({error})"
        ) from None


def looks_numeric(cell: str) -> bool:
    """True also of 12% and $1,200, so that such a column is reported and not passed over as text."""
    return not math.isnan(number(cell, ".,")) or bool(_FORMATTED.fullmatch(cell)) or cell == UNSAVED_FORMULA


def filled(cells: Iterable[str]) -> list[str]:
    return [cell for cell in map(str.strip, cells) if cell.lower() not in MISSING]


def spread(length: int, most: int) -> list[int]:
    """Up to `most` positions, evenly over `length`."""
    count = min(length, most)
    return [step * length // count for step in range(count)]


def tally(cells: Sequence[str], among: int | None = None) -> tuple[int, int]:
    """About how many numbers and how many texts there are in `cells`, or `among` those that they sample."""
    present = filled(cells)
    if not present:
        return 0, 0
    sample = [present[position] for position in spread(len(present), TALLIED_CELLS)]
    total = len(present) * (among or len(cells)) // len(cells)
    numbers = total * sum(map(looks_numeric, sample)) // len(sample)
    return numbers, total - numbers


def mostly_numbers(numbers: int, texts: int) -> bool:
    return numbers >= max(texts, 1)
