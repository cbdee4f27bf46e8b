"""Working out, from the first lines of a text table, how it is laid out."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from gapfree._files.reading import ReadOptions, default_names

LONGEST_LINE = 2**26
_MOST_COLUMNS = 10**6
_DELIMITERS = "\t;|, "  # a comma may be a decimal mark and a space may be anything, so they come last
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?", "."}
_TYPOGRAPHIC = str.maketrans("−－＋．，", "--+.,", "\u200b\ufeff")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_COMMA_NUMBER = re.compile(r"[-+]?\d+(,\d+)?")
_FORMATTED = re.compile(r"[-+−($€£\s]*(\d{1,3}([.,'’\s]\d{3})+|\d+)([.,]\d+)?([eE][-+]?\d+)?[-%)$€£\s]*")

Record = tuple[int, int, list[str]]  # the first and last line, counted from 1, and the cells


@dataclass(frozen=True)
class Layout:
    delimiter: str
    decimal: str  # the marks that may stand for the decimal point
    names: list[str]
    lines_before_rows: int
    unusable: dict[int, str]


def number(cell: str, decimal: str) -> float:
    """The cell's value, or NaN."""
    if not cell.isascii():
        cell = cell.translate(_TYPOGRAPHIC)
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


def detect_layout(lines: list[str], options: ReadOptions, notices: list[str]) -> Layout:
    skipped = options.skip_lines or 0
    lines = lines[skipped:]
    if options.blind:
        lines = lines[: next((index for index, line in enumerate(lines) if line.strip()), 0) + 1]
    if any(line.count(options.delimiter or mark) >= _MOST_COLUMNS for line in lines[:3] for mark in "\t;|,"):
        raise ValueError(f"a text file may have at most {_MOST_COLUMNS:,} columns; use .npy for more")
    delimiter = options.delimiter or _detect_delimiter(lines, options.decimal)
    sample = list(islice(records(lines, delimiter, skipped), 1000))
    if not sample:
        raise ValueError("there are no rows")
    if options.blind:
        return _blind_layout(sample[0], delimiter, options)

    width = _usual_width(sample)
    start = 0
    while (
        options.skip_lines is None
        and start < len(sample) - 1
        and _is_title(sample[start], sample[start + 1], width)
    ):
        start += 1
    if start:
        notices.append(f"skipped a title above line {sample[start][0]}")
    first_line, last_line, top = sample[start]
    body = [cells for _, _, cells in sample[start + 1 :]] or [top]
    width = max(width, len(top))
    columns = [[cells[index].strip() for cells in body if index < len(cells)] for index in range(width)]
    unusable = {index: kind for index, column in enumerate(columns) if (kind := _unusable(column))}
    if (
        len(top) == width - 1
        and unusable.get(len(top)) != "empty"
        and _holds_names(top)
        and _labels_rows(columns[0])
    ):
        top = ["", *top]  # R writes no cell above its row names
    top = [cell.strip() for cell in top] + [""] * (width - len(top))
    numeric = [index for index in range(width) if index not in unusable]
    has_header = options.header
    if has_header is None:
        has_header = _is_header(
            [top[index] for index in numeric], [columns[index] for index in numeric], first_line
        )
        if not has_header:
            notices.append(
                f"line {first_line} holds numbers, so it is read as a row; --header says otherwise"
            )
    if has_header and start == len(sample) - 1:
        raise ValueError("there are no rows of numbers below the header")
    if has_header and not top[0]:
        unusable.setdefault(0, "unnamed index")
    numbers = (cell for index in numeric for cell in columns[index])
    decimal = options.decimal or _decimal_mark(numbers, delimiter)
    names = _names(top) if has_header else default_names(width)
    return Layout(delimiter, decimal, names, last_line if has_header else first_line - 1, unusable)


def _blind_layout(top: Record, delimiter: str, options: ReadOptions) -> Layout:
    line, _, cells = top
    decimal = options.decimal or ("." if delimiter == "," else ".,")
    if options.header is False:
        if options.delimiter is None:
            raise ValueError(
                "a private fit with --no-header needs --delimiter, as it may not look at the rows"
            )
        return Layout(delimiter, decimal, default_names(len(cells)), line - 1, {})
    if options.header is None and (sum(map(bool, cells)) < 2 or any(map(_looks_numeric, cells))):
        raise ValueError(
            f"line {line} does not look like a header, and a private fit publishes the header; "
            "use --skip-lines, --header or --no-header"
        )
    unnamed = {index: "unnamed" for index, cell in enumerate(cells) if not cell.strip()}
    return Layout(delimiter, decimal, _names(cells), line, unnamed)


def _names(header: list[str]) -> list[str]:
    return [name.strip() or default for name, default in zip(header, default_names(len(header)), strict=True)]


def _usual_width(sample: list[Record]) -> int:
    return max(Counter(len(cells) for _, _, cells in sample).items(), key=lambda item: item[::-1])[0]


def _detect_delimiter(lines: list[str], decimal: str | None) -> str:
    top, *rest = [line.strip() for line in lines[:1000] if line.strip()] or [""]
    could_be_one_column = (
        any("," in line for line in rest)
        and all(map(_COMMA_NUMBER.fullmatch, rest))
        and ("," not in top or (decimal == "," and _COMMA_NUMBER.fullmatch(top)))
    )
    if could_be_one_column and decimal is None:
        raise ValueError("the commas could set off decimals or columns; give --decimal , or --delimiter ,")
    if could_be_one_column and decimal == ",":
        return ";"
    return max(_DELIMITERS, key=lambda mark: _regularity(lines, mark))


def _regularity(lines: list[str], delimiter: str) -> tuple[bool, bool, bool]:
    """Whether the delimiter frees any number, splits most lines alike, and splits at all."""
    try:
        sample = list(islice(records(lines, delimiter), 60))
    except ValueError:
        return False, False, False
    if not sample or (width := _usual_width(sample)) == 1:
        return False, False, False
    regular = [cells for _, _, cells in sample if len(cells) == width]
    has_numbers = len(sample) > 1 and any(_looks_numeric(cell) for cells in regular for cell in cells)
    return has_numbers and 2 * len(regular) >= len(sample), 2 * len(regular) > len(sample), True


def _looks_numeric(cell: str) -> bool:
    """True also of 12% and $1,200, so that such a column is reported and not passed over as text."""
    return not math.isnan(number(cell, ".,")) or bool(_FORMATTED.fullmatch(cell))


def _holds_names(cells: list[str]) -> bool:
    filled = [cell for cell in map(str.strip, cells) if cell.lower() not in _MISSING]
    return bool(filled) and not any(map(_looks_numeric, filled))


def _labels_rows(column: list[str]) -> bool:
    return len(set(column)) == len(column) and (all(map(str.isdecimal, column)) or _holds_names(column))


def _is_title(record: Record, following: Record, width: int) -> bool:
    _, last_line, cells = record
    filled = [cell.strip() for cell in cells if cell.strip()]
    is_comment = filled[0].startswith("# ")
    stands_apart = following[0] > last_line + 1 and len(filled) < sum(map(bool, following[2]))
    if (is_comment or stands_apart or len(filled) == 1 < width) and _holds_names(following[2]):
        return True
    if _looks_numeric(filled[0]):
        return False
    return (
        len(filled) == 1 < width or 2 * len(filled) < width or len(cells) < width - 1 or filled[0] == "sep="
    )


def _unusable(column: list[str]) -> str | None:
    filled = [cell for cell in column if cell.lower() not in _MISSING]
    if not filled:
        return "empty"
    return "text" if 2 * sum(map(_looks_numeric, filled[:100])) < len(filled[:100]) else None


def _is_header(cells: list[str], columns: list[list[str]], line: int) -> bool:
    """Judged by the cells above columns of numbers."""
    filled = [cell for cell in cells if cell.lower() not in _MISSING]
    numeric = sum(map(_looks_numeric, filled))
    if not numeric:
        return True
    counts_up = (
        len(filled) > 1
        and all(cell.isdecimal() and len(cell) < 20 for cell in filled)
        and len({int(right) - int(left) for left, right in pairwise(filled)} - {0}) == 1
        and (len(filled) > 3 or not all(cell.isdecimal() for column in columns for cell in column))
    )
    if numeric < len(filled) or counts_up:
        raise ValueError(f"line {line} could be a header or a row; say which with --header or --no-header")
    return False


def _decimal_mark(cells: Iterable[str], delimiter: str) -> str:
    marked = [cell for cell in cells if ("," in cell or "." in cell) and not math.isnan(number(cell, ".,"))]
    votes = Counter("," if "," in cell else "." for cell in marked if not _THOUSANDS.fullmatch(cell))
    if votes:
        return votes.most_common(1)[0][0]
    usual = "," if delimiter == ";" else "."
    if unusual := next((cell for cell in marked if usual not in cell), None):
        raise ValueError(f"the mark in {unusual!r} could set off decimals or thousands; give --decimal")
    return usual if marked else "."
