"""What the file readers share: the user's options, chunks of rows, and the choice of columns."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gapfree.typing import Array

BATCH_CELLS = 2**20


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. What is None gets detected.

    With `blind`, for private fits, nothing depends on a cell below the header: each line is a row, a cell that is
    not a number is NaN, and there is no notice, count or error about either.
    """

    columns: Sequence[str] | None = None
    by_position: bool = False  # if the file or `columns` has no real names, take all columns in their place
    exclude: Sequence[str] = ()
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    header: bool | None = None
    skip_lines: int | None = None
    drop_bad_rows: bool = False
    blind: bool = False


@dataclass(frozen=True)
class Chunk:
    """A bounded piece of a file, which a resumed fit can recognise and pass without parsing it."""

    content: Any  # a buffer
    progress: int  # bytes or rows of the file so far
    parse: Callable[[], tuple[Array, int]]  # the rows, and how many were dropped


def default_names(width: int) -> list[str]:
    return [f"column{number}" for number in range(1, width + 1)]


def _are_default(names: Sequence[str]) -> bool:
    return all(re.fullmatch(r"column\d+", name) for name in names)


def shortened(name: str, length: int = 100) -> str:
    return name if len(name) <= length else name[: length - 3] + "..."


def listed(names: Sequence[str]) -> str:
    return ", ".join(repr(shortened(name)) for name in names[:12]) + (
        f" and {len(names) - 12} more" if len(names) > 12 else ""
    )


def choose_columns(
    names: Sequence[str], unusable: dict[int, str], options: ReadOptions, notices: list[str]
) -> list[int]:
    """The positions to read. `unusable` says why a column is skipped unless it is asked for."""
    asked = options.columns or ()
    if options.by_position and not set(asked) <= set(names):
        if _are_default(names):
            options = replace(options, columns=None)
        elif _are_default(asked) and set(asked).isdisjoint(names):
            notices.append("the model's columns have no names, so they are matched by position")
            options = replace(options, columns=None)
    positions = {name: position for position, name in enumerate(names)}
    if missing := [name for name in (*(options.columns or ()), *options.exclude) if name not in positions]:
        raise ValueError(f"there is no column {listed(missing)}; the columns are {listed(names)}")
    wanted = range(len(names)) if options.columns is None else [positions[name] for name in options.columns]
    chosen = [position for position in wanted if names[position] not in options.exclude]
    if options.columns is None:
        for reason in dict.fromkeys(unusable.values()):
            if skipped := [names[position] for position in chosen if unusable.get(position) == reason]:
                notices.append(f"skipped {reason} columns: {listed(skipped)}")
        chosen = [position for position in chosen if position not in unusable]
    if not chosen:
        raise ValueError(f"no column of numbers is left among {listed(names)}")
    chosen_names = [names[position] for position in chosen]
    counts = Counter(chosen_names if options.columns is None else names) | Counter(chosen_names)
    if repeated := [name for name in dict.fromkeys(chosen_names) if counts[name] > 1]:
        raise ValueError(f"more than one column is named {listed(repeated)}; rename them, or use --exclude")
    return chosen


def bad_cell(place: str, column: str, found: str) -> ValueError:
    return ValueError(
        f"{place}, column {listed([column])}: {found} is not a finite number; fix it, or use --drop-bad-rows"
    )


def screened(rows: Array, first_row: int, names: Sequence[str], options: ReadOptions) -> tuple[Array, int]:
    """The finite rows and the number of others, which are an error unless the options say otherwise."""
    finite = np.isfinite(rows)
    if options.blind or finite.all():
        return rows, 0
    if not options.drop_bad_rows:
        row, column = np.argwhere(~finite)[0]
        found = "a missing value (NaN)" if np.isnan(rows[row, column]) else str(rows[row, column])
        raise bad_cell(f"row {first_row + row + 1}", names[column], found)
    kept = rows[finite.all(axis=1)]
    return kept, len(rows) - len(kept)
