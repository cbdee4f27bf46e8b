"""What a cell of a text table or a sheet holds."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?", "."}
UNSAVED_FORMULA = "<formula without a saved value>"
TALLIED_CELLS = 250  # of a column in a chunk
TOTAL = re.compile(r"""(^|[,;|\t"])(grand )?(total[es]?|sum|summe|gesamt)\b""", re.IGNORECASE)
TOTAL_WARNING = "warning: the last row is labelled as a total; delete it unless it is data"
_TRUTH_VALUES = {"true": 1.0, "false": 0.0}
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
        return _TRUTH_VALUES.get(cell.strip().lower(), math.nan)


def looks_numeric(cell: str) -> bool:
    """True also of 12% and $1,200, so that such a column is reported and not passed over as text.

    True and False do not make a column one of numbers.
    """
    if plainly_spelled(cell).strip().lower() in _TRUTH_VALUES:
        return False
    return not math.isnan(number(cell, ".,")) or bool(_FORMATTED.fullmatch(cell)) or cell == UNSAVED_FORMULA


def usual_width(sample: Iterable[Record]) -> int:
    """The most frequent number of cells, and the largest if several are."""
    counts = Counter(len(cells) for _, _, cells in sample)
    return max(counts, key=lambda width: (counts[width], width))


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
