"""Working out, from the first lines of a text table, how it is laid out."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise, repeat, takewhile

from gapfree._files.cells import Record, filled, looks_numeric, number, records, spread
from gapfree._files.indexes import find_indexes
from gapfree._files.reading import MOST_COLUMNS, NoRowsError, ReadOptions, default_names, listed

SAMPLED_ROWS = 1000
_DELIMITERS = "\t;|, "  # a comma may be a decimal mark and a space may be anything, so they come last
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_LABEL = re.compile(
    r"(sample|specimen|spectrum|subject)s?([ _.]?(id|name|no))?|id|name|label|class|wave(length|number)s?",
    re.IGNORECASE,
)
_YEARS = range(1800, 2101)
_COMMA_NUMBER = re.compile(r"[-+]?\d+(,\d+)?")


@dataclass(frozen=True)
class Layout:
    delimiter: str
    decimal: str  # the marks that may stand for the decimal point
    names: list[str]
    lines_before_rows: int
    unusable: dict[int, str]
    indexes: dict[int, str] = field(default_factory=dict)
    counters: list[int] = field(default_factory=list)


def detect_layout(lines: list[str], options: ReadOptions, notices: list[str]) -> Layout:
    skipped = options.skip_lines or 0
    lines = lines[skipped:]
    require_few_columns(lines[:3], options.delimiter)
    delimiter = options.delimiter or detect_delimiter(lines, options.decimal)
    sample = list(islice(records(lines, delimiter, skipped), SAMPLED_ROWS))
    return layout_of(sample, delimiter, options, notices)


def require_few_columns(lines: list[str], delimiter: str | None) -> None:
    if any(line.count(delimiter or mark) >= MOST_COLUMNS for line in lines for mark in "\t;|,"):
        raise ValueError(f"a text file may have at most {MOST_COLUMNS:,} columns; use .npy for more")


def layout_of(sample: list[Record], delimiter: str, options: ReadOptions, notices: list[str]) -> Layout:
    if not sample:
        raise NoRowsError("there are no rows")
    width = usual_width(sample)
    start = 0
    if delimiter == " " and not options.first_rules:
        sample, start = _below_comments(sample, width, options)
    while (
        options.skip_lines is None
        and start < len(sample) - 1
        and _is_title(sample[start], sample[start + 1], width)
        and (options.first_rules or not _stands_above_an_index(sample[start][2], sample[start + 1][2]))
    ):
        start += 1
    if start:
        notices.append(f"skipped a title above line {sample[start][0]}")
    first_line, last_line, top = sample[start]
    body = [cells for _, _, cells in sample[start + 1 :]] or [top]
    width = max(width, len(top))
    columns = _columns(body, width)
    unusable = {index: kind for index, column in enumerate(columns) if (kind := _unusable(column))}
    if (
        len(top) == width - 1
        and unusable.get(len(top)) != "empty"
        and _holds_names(top)
        and (_labels_rows(columns[0]) or (not options.first_rules and _are_row_names_of_r(columns[0])))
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
            if not options.first_rules and _could_be_an_axis(top, columns, numeric):
                raise _ambiguous(first_line)
            notices.append(
                f"line {first_line} holds numbers, so it is read as a row; --header says otherwise"
            )
    if has_header and start == len(sample) - 1:
        raise NoRowsError("there are no rows of numbers below the header")
    if has_header and not top[0]:
        unusable.setdefault(0, "unnamed index")
    decimal = options.decimal or _decimal_mark([columns[index] for index in numeric], delimiter)
    names = header_names(top) if has_header else default_names(width)
    values = (
        (index, map(number, columns[index], repeat(decimal))) for index in numeric if index not in unusable
    )
    indexes, counters = find_indexes(names, values)
    if has_header:
        for index in takewhile(lambda index: not top[index], range(width)):  # the levels of pandas' index
            if index not in unusable and all(map(_is_label, columns[index])):
                indexes[index] = "unnamed index"
        skipped = unusable | indexes
        if nameless := [names[index] for index in numeric if not top[index] and index not in skipped]:
            notices.append(f"the header has no name for {listed(nameless)}; check that the names line up")
    lines_before_rows = last_line if has_header else first_line - 1
    return Layout(delimiter, decimal, names, lines_before_rows, unusable, indexes, counters)


def _below_comments(sample: list[Record], width: int, options: ReadOptions) -> tuple[list[Record], int]:
    """Spaces split a comment into cells. Returns where the table starts, with numpy's `# a b c` as its header."""
    count = len([*takewhile(lambda record: record[2][0].startswith("#") and len(record[2]) != width, sample)])
    if count:
        first, last, (mark, *names) = sample[count - 1]
        is_header = _holds_names(names) if options.header is None else options.header
        if is_header and mark == "#" and len(names) == width and not _holds_names(sample[count][2]):
            count -= 1
            sample = [*sample[:count], (first, last, names), *sample[count + 1 :]]
    return sample, count if options.skip_lines is None else 0


def _columns(rows: list[list[str]], width: int) -> list[list[str]]:
    if all(len(cells) == width for cells in rows):
        return [list(map(str.strip, column)) for column in zip(*rows, strict=True)]
    return [[cells[index].strip() for cells in rows if index < len(cells)] for index in range(width)]


def header_names(header: list[str]) -> list[str]:
    return [name.strip() or default for name, default in zip(header, default_names(len(header)), strict=True)]


def usual_width(sample: list[Record]) -> int:
    return max(Counter(len(cells) for _, _, cells in sample).items(), key=lambda item: item[::-1])[0]


def detect_delimiter(lines: list[str], decimal: str | None) -> str:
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
    text = "".join(lines)
    return max(_DELIMITERS, key=lambda mark: _regularity(lines, mark) if mark in text else (False,) * 3)


def _regularity(lines: list[str], delimiter: str) -> tuple[bool, bool, bool]:
    """Whether the delimiter frees any number, splits most lines alike, and splits at all."""
    try:
        sample = list(islice(records(lines, delimiter), 60))
    except ValueError:
        return False, False, False
    if not sample or (width := usual_width(sample)) == 1:
        return False, False, False
    regular = [cells for _, _, cells in sample if len(cells) == width]
    has_numbers = len(sample) > 1 and any(looks_numeric(cell) for cells in regular for cell in cells)
    return has_numbers and 2 * len(regular) >= len(sample), 2 * len(regular) > len(sample), True


def _holds_names(cells: list[str]) -> bool:
    names = filled(cells)
    return bool(names) and not any(map(looks_numeric, names))


def _labels_rows(column: list[str]) -> bool:
    return len(set(column)) == len(column) and (all(map(str.isdecimal, column)) or _holds_names(column))


def _is_label(cell: str) -> bool:
    return cell.removeprefix("-").isdecimal() or not looks_numeric(cell)


def _are_row_names_of_r(column: list[str]) -> bool:
    """They may mix text and numbers, and the copies of row 5 are 5.1, 5.2 and so on."""
    cells = set(column)
    copies = [re.fullmatch(r"(\d+)\.([1-9]\d{0,5})", cell) for cell in cells if not _is_label(cell)]
    return len(cells) == len(column) and all(
        copy and f"{copy[1]}.{int(copy[2]) - 1}".removesuffix(".0") in cells for copy in copies
    )


def _stands_above_an_index(cells: list[str], below: list[str]) -> bool:
    """As `,a` does, which has too few names to be taken for a header otherwise."""
    blanks = len([*takewhile(lambda cell: not cell.strip(), cells)])
    return (
        blanks > 0
        and len(cells) == len(below)
        and all(map(str.strip, cells[blanks:]))
        and all(cell and _is_label(cell) for cell in below[:blanks])
        and not _holds_names(below)
    )


def _is_title(record: Record, following: Record, width: int) -> bool:
    _, last_line, cells = record
    written = [cell.strip() for cell in cells if cell.strip()]
    is_comment = written[0].startswith("# ")
    stands_apart = following[0] > last_line + 1 and len(written) < sum(map(bool, following[2]))
    if (is_comment or stands_apart or len(written) == 1 < width) and _holds_names(following[2]):
        return True
    if looks_numeric(written[0]):
        return False
    return (
        len(written) == 1 < width
        or 2 * len(written) < width
        or len(cells) < width - 1
        or written[0] == "sep="
    )


def _unusable(column: list[str]) -> str | None:
    if _are_plain_numbers(column[:100]):
        return None
    first = filled(column)[:100]
    if not first:
        return "empty"
    return "text" if 2 * sum(map(looks_numeric, first)) < len(first) else None


def _are_plain_numbers(cells: list[str]) -> bool:
    """A shortcut for the usual column, since a wide table has many."""
    try:
        return bool(cells) and math.isfinite(sum(map(float, cells))) and "_" not in "".join(cells)
    except ValueError:
        return False


def _is_header(cells: list[str], columns: list[list[str]], line: int) -> bool:
    """Judged by the cells above columns of numbers."""
    written = filled(cells)
    numeric = sum(map(looks_numeric, written))
    if not numeric:
        return True
    counts_up = (
        len(written) > 1
        and all(cell.isdecimal() and len(cell) < 20 for cell in written)
        and len({int(right) - int(left) for left, right in pairwise(written)} - {0}) == 1
        and (len(written) > 3 or not all(cell.isdecimal() for column in columns for cell in column))
    )
    if numeric < len(written) or counts_up:
        raise _ambiguous(line)
    return False


def _could_be_an_axis(top: list[str], columns: list[list[str]], numeric: list[int]) -> bool:
    """Whether a first line of numbers may name the columns, as wavelengths, masses or years do."""
    labels = [(top[index], columns[index]) for index in {*range(len(top))} - {*numeric}]
    if any(_LABEL.fullmatch(label) and label not in column for label, column in labels):
        return True
    named = [index for index in numeric if top[index]]
    shown = [named[position] for position in spread(len(named), 200)]
    axis = [number(top[index], ".,") for index in shown]
    below = [[number(cell, ".,") for cell in columns[index][:100]] for index in shown]
    if len(axis) < 2 or not _is_ordered(axis):
        return False
    if top[0] == "" and columns[0] and _labels_rows(columns[0]):  # as pandas writes above its index
        return True
    if _are_years(axis) and not any(map(_are_years, zip(*below, strict=False))):
        return True
    # One row in 20,000 is ordered by chance, if it has 8 cells.
    if len(axis) >= 8 and not any(map(_is_ordered, zip(*below, strict=False))):
        return True
    return 2 * sum(map(_lies_far_from, axis, below)) > len(axis)


def _is_ordered(values: Iterable[float]) -> bool:
    steps = [right - left for left, right in pairwise(values)]
    return all(step > 0 for step in steps) or all(step < 0 for step in steps)


def _are_years(values: Iterable[float]) -> bool:
    return all(value.is_integer() and int(value) in _YEARS for value in values)


def _lies_far_from(value: float, column: list[float]) -> bool:
    finite = list(filter(math.isfinite, column))
    if len(finite) < 2:
        return False
    low, high = min(finite), max(finite)
    return max(low - value, value - high) > (high - low) * max(3, 40 / len(finite))


def _ambiguous(line: int) -> ValueError:
    return ValueError(f"line {line} could be a header or a row; say which with --header or --no-header")


def _decimal_mark(columns: list[list[str]], delimiter: str) -> str:
    if delimiter != ";" and not any("," in "".join(column) for column in columns):
        return "."
    cells = chain.from_iterable(columns)
    marked = [cell for cell in cells if ("," in cell or "." in cell) and not math.isnan(number(cell, ".,"))]
    votes = Counter("," if "," in cell else "." for cell in marked if not _THOUSANDS.fullmatch(cell))
    if votes:
        return votes.most_common(1)[0][0]
    usual = "," if delimiter == ";" else "."
    if unusual := next((cell for cell in marked if usual not in cell), None):
        raise ValueError(f"the mark in {unusual!r} could set off decimals or thousands; give --decimal")
    return usual if marked else "."
