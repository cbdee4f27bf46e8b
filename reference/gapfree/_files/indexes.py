"""Telling row numbers and saved indexes from measurements, by a column's name and first values.

Only a name can make it sure, since a year or a time counts up too.
"""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

_SAVED_INDEX = re.compile(r"Unnamed: 0(\.\d+)*|__index_level_\d+__")  # by pandas
_MADE_UP = re.compile(r"level_0|\.\.\.1")  # by pandas and by R's readr
_ROW_NUMBER = re.compile(
    r"id|index|idx|row[ _.]?(id|index|n[or]|num|number|names?)|unnamed: \d+", re.IGNORECASE
)
_ID = re.compile(r"(?i:(.*[ _.])?(id|index|idx|key)|row|no\.?|nr\.?|#)|.*[a-z]I[dD]")
_NAMELESS = re.compile(r"Unnamed: \d+(\.\d+)*|__index_level_\d+__")  # when pandas read or saved it
_LEVEL = re.compile(r"level_\d+")
_FIRST_UNNAMED = re.compile(r"X(\.\d+)?|V1|_c0")  # by R and Spark, or a real name
_FEWEST_TO_COUNT, _FEWEST_TO_RISE = 5, 15  # rows, before a column of any name is suspected


def find_indexes(
    names: Sequence[str], columns: Iterable[tuple[int, Iterable[float]]], *, beside_lists: bool = False
) -> tuple[dict[int, str], list[int]]:
    """The positions that are surely an index, and all that look like one. `columns` gives the first values."""
    sure, suspected = {}, []
    for position, column in columns:
        name = names[position]
        is_id = any(kind.fullmatch(name) for kind in (_NAMELESS, _LEVEL, _MADE_UP, _ROW_NUMBER, _ID))
        is_named = is_id or bool(_FIRST_UNNAMED.fullmatch(name))
        values, has_gaps = _whole_numbers(column, rising=not is_named)
        if not values:
            if _NAMELESS.fullmatch(name):  # an index of times, say
                suspected.append(position)
            continue
        distinct = len(set(values)) == len(values) > 2
        counts = distinct and all(right - left == 1 for left, right in pairwise(values))
        if not has_gaps and (  # a gap may mark a row of units or totals, which must stay a bad row
            _SAVED_INDEX.fullmatch(name)
            or (distinct and (_MADE_UP.fullmatch(name) or (beside_lists and _ID.fullmatch(name))))
            or (counts and _ROW_NUMBER.fullmatch(name) and (values[0] in (0, 1) or name.lower() == "id"))
            or (counts and name == "_c0" and "_c1" not in names and values[0] in (0, 1))
        ):
            sure[position] = "index"
        if (
            position in sure
            or is_id
            or (  # ids repeat in a panel, and row numbers in joined tables
                distinct and (is_named or len(values) >= (_FEWEST_TO_COUNT if counts else _FEWEST_TO_RISE))
            )
        ):
            suspected.append(position)
    return sure, suspected


def indexes_by_name(names: Sequence[str]) -> tuple[dict[int, str], list[int]]:
    """The same, for a reading that may not look at any value."""
    sure = {position: "index" for position, name in enumerate(names) if _SAVED_INDEX.fullmatch(name)}
    kinds = _MADE_UP, _ROW_NUMBER, _ID
    return sure, [place for place, name in enumerate(names) if any(kind.fullmatch(name) for kind in kinds)]


def _whole_numbers(column: Iterable[float], *, rising: bool) -> tuple[list[float], bool]:
    """The values and whether any is missing. No values if one is not whole or, with `rising`, does not rise."""
    values: list[float] = []
    has_gaps = False
    for value in column:
        if math.isnan(value):
            has_gaps = True
        elif not value.is_integer() or (rising and values and value <= values[-1]):
            return [], has_gaps
        else:
            values.append(value)
    return values, has_gaps
