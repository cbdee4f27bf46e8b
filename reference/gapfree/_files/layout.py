"""Working out, from the first records of a text table or a sheet, where its rows start and what its columns hold."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, repeat, takewhile

from gapfree._files.cells import Record, filled, looks_numeric, number, spread, usual_width
from gapfree._files.indexes import find_indexes
from gapfree._files.marks import detect_decimal
from gapfree._files.reading import InputError, NoRowsError, ReadOptions, default_names, listed

SAMPLED_ROWS = 1000
_LABEL = re.compile(
    r"(sample|specimen|spectrum|subject)s?([ _.]?(id|name|no))?|id|name|label|class|wave(length|number)s?",
    re.IGNORECASE,
)
_YEARS = range(1800, 2101)


@dataclass(frozen=True)
class Layout:
    delimiter: str
    decimal: str  # the marks that may stand for the decimal point
    names: list[str]
    lines_before_rows: int
    unusable: dict[int, str]  # why a column is not read, by position
    indexes: dict[int, str] = field(default_factory=dict)  # the same for row numbers and labels
    counters: list[int] = field(default_factory=list)  # columns that only look like those
    header: dict[str, str] = field(
        default_factory=dict
    )  # the name for each cell of the header, if there is one

    def fewest_cells(self, chosen: Sequence[int]) -> int:
        """A record may end before the last columns, if they are empty and not read."""
        optional = {position for position, why in self.unusable.items() if why == "empty"} - {*chosen}
        return max((at + 1 for at in range(len(self.names)) if at not in optional), default=0)


class Guesses:
    """What the first records are taken for. A stopped fit resumes with the guesses that it began with."""

    def without_comments(self, sample: list[Record], width: int, options: ReadOptions) -> list[Record]:
        """For lines that start with #, where spaces set off the cells. numpy's `# a b c` is kept as the header."""
        count = len(
            [*takewhile(lambda record: record[2][0].startswith("#") and len(record[2]) != width, sample)]
        )
        if count:
            first, last, (mark, *names) = sample[count - 1]
            is_header = _holds_names(names) if options.header is None else options.header
            if is_header and mark == "#" and len(names) == width and not _holds_names(sample[count][2]):
                count -= 1
                sample = [*sample[:count], (first, last, names), *sample[count + 1 :]]
        return sample[count:] if options.skip_lines is None else sample

    def is_header_of_indexed_rows(self, cells: list[str], below: list[str]) -> bool:
        """pandas leaves the cells above its index blank, so a header like `,a` would pass for a title."""
        blanks = len([*takewhile(lambda cell: not cell.strip(), cells)])
        return (
            blanks > 0
            and len(cells) == len(below)
            and all(map(str.strip, cells[blanks:]))
            and all(cell and _is_label(cell) for cell in below[:blanks])
            and not _holds_names(below)
        )

    def are_row_names_of_r(self, column: list[str]) -> bool:
        """They are distinct and may mix text and numbers. R names the copies of row 5 as 5.1, 5.2 and so on."""
        cells = set(column)
        copies = [re.fullmatch(r"(\d+)\.([1-9]\d{0,5})", cell) for cell in cells if not _is_label(cell)]
        return len(cells) == len(column) and all(
            copy and f"{copy[1]}.{int(copy[2]) - 1}".removesuffix(".0") in cells for copy in copies
        )

    def could_numbers_be_names(self, top: list[str], columns: list[list[str]], numeric: list[int]) -> bool:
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


def layout_of(
    sample: list[Record],
    delimiter: str,
    options: ReadOptions,
    notices: list[str],
    guesses: Guesses | None = None,
) -> Layout:
    if not sample:
        raise NoRowsError("there are no rows")
    guesses, width, first_record = guesses or Guesses(), usual_width(sample), sample[0][0]
    if delimiter == " ":
        sample = guesses.without_comments(sample, width, options)
    while (
        options.skip_lines is None
        and len(sample) > 1
        and _is_title(sample[0], sample[1], width)
        and not guesses.is_header_of_indexed_rows(sample[0][2], sample[1][2])
    ):
        sample = sample[1:]
    first_line, last_line, top = sample[0]
    if first_line > first_record:
        notices.append(f"skipped a title above line {first_line}")
    width = max(width, len(top))
    columns = _columns([cells for _, _, cells in sample[1:]] or [top], width)
    unusable = {index: kind for index, column in enumerate(columns) if (kind := _unusable(column))}
    if (
        len(top) == width - 1
        and unusable.get(len(top)) != "empty"
        and _holds_names(top)
        and (_labels_rows(columns[0]) or guesses.are_row_names_of_r(columns[0]))
    ):
        top = ["", *top]  # R writes no cell above its row names
    top = [cell.strip() for cell in top] + [""] * (width - len(top))
    numeric = [index for index in range(width) if index not in unusable]
    has_header = options.header
    if has_header is None:
        has_header = _is_header([top[at] for at in numeric], [columns[at] for at in numeric])
        if has_header is None or (not has_header and guesses.could_numbers_be_names(top, columns, numeric)):
            raise InputError(
                f"line {first_line} could be a header or a row; say which with --header or --no-header"
            )
        if not has_header:
            notices.append(
                f"line {first_line} holds numbers, so it is read as a row; --header says otherwise"
            )
    if has_header and len(sample) == 1:
        raise NoRowsError("there are no rows of numbers below the header")
    if has_header and not top[0]:
        unusable.setdefault(0, "unnamed index")
    decimal = options.decimal or detect_decimal([columns[index] for index in numeric], delimiter)
    names = header_names(top) if has_header else default_names(width)
    values = ((at, map(number, columns[at], repeat(decimal))) for at in numeric if at not in unusable)
    indexes, counters = find_indexes(names, values)
    if not has_header:
        return Layout(delimiter, decimal, names, first_line - 1, unusable, indexes, counters)
    for index in takewhile(lambda index: not top[index], range(width)):  # the levels of pandas' index
        if index not in unusable and all(map(_is_label, columns[index])):
            indexes[index] = "unnamed index"
    skipped = unusable | indexes
    if nameless := [names[index] for index in numeric if not top[index] and index not in skipped]:
        notices.append(f"the header has no name for {listed(nameless)}; check that the names line up")
    return Layout(
        delimiter, decimal, names, last_line, unusable, indexes, counters, {name: name for name in names}
    )


def header_names(header: list[str]) -> list[str]:
    return [name.strip() or default for name, default in zip(header, default_names(len(header)), strict=True)]


def _columns(rows: list[list[str]], width: int) -> list[list[str]]:
    if all(len(cells) == width for cells in rows):
        return [list(map(str.strip, column)) for column in zip(*rows, strict=True)]
    return [[cells[index].strip() for cells in rows if index < len(cells)] for index in range(width)]


def _holds_names(cells: list[str]) -> bool:
    names = filled(cells)
    return bool(names) and not any(map(looks_numeric, names))


def _labels_rows(column: list[str]) -> bool:
    """Whether the cells are distinct, and all whole numbers or all text."""
    return len(set(column)) == len(column) and (all(map(str.isdecimal, column)) or _holds_names(column))


def _is_label(cell: str) -> bool:
    return cell.removeprefix("-").isdecimal() or not looks_numeric(cell)


def _is_title(record: Record, following: Record, width: int) -> bool:
    """A comment or a short record above names, or text with far fewer cells than the table has."""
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


def _is_header(cells: list[str], columns: list[list[str]]) -> bool | None:
    """Judged by the cells above columns of numbers. None if they could be names or a row."""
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
    return None if numeric < len(written) or counts_up else False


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
