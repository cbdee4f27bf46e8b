"""What the file readers share: the user's options, chunks of rows, and the wording of errors."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Any

from gapfree.typing import Array

BATCH_CELLS = 2**20
MOST_COLUMNS = 10**6  # of a text file


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. What is None gets detected.

    With `private`, each record is a row, a cell that is not a number is NaN, and there is no
    notice, count or error about either.
    """

    columns: Sequence[str] | None = None
    width: int | None = None  # a model's: if the file or `columns` has no real names, columns go by position
    exclude: Sequence[str] = ()
    include: Sequence[str] = ()  # columns that hold numbers, though their first rows do not
    keep: Sequence[str] = ()  # columns to hand on as text
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    header: bool | None = None
    skip_lines: int | None = None
    quotes: bool = True  # whether a quote may enclose a cell of text
    sheet: str | None = None
    drop_bad_rows: bool = False
    keep_bad_rows: bool = False  # with cells that are not finite, for a model that takes them
    block_bytes: int | None = None  # how much text is read at once, which changes no result
    text_reader: Callable[..., Any] | None = None  # in place of today's, to resume an old checkpoint
    private: bool = False  # the rest are for such a reading alone
    public_width: int | None = None  # with it, nothing is detected from the first record
    one_line_records: bool = False
    sheet_rows: int | None = None
    list_length: int | None = None
    first_header: Mapping[str, str] | None = None  # for a later file, the `header` of the first one


@dataclass(frozen=True)
class Parsed:
    rows: Array
    dropped: int = 0
    kept: dict[str, list[str]] = field(default_factory=dict)  # the cells of `keep`, one for each row
    tallies: dict[str, tuple[int, int]] = field(default_factory=dict)  # a watched column's numbers and texts
    notices: Sequence[str] = ()

    def only(self, good: Any) -> "Parsed":
        """The rows that the mask picks. The others count as dropped."""
        kept = {name: list(compress(cells, good)) for name, cells in self.kept.items()}
        return replace(self, rows=self.rows[good], dropped=len(good) - int(good.sum()), kept=kept)


@dataclass(frozen=True)
class Chunk:
    """A bounded piece of a file, which a resumed fit can recognise and pass without parsing it.

    Checkpoints measure and sum the content, so it may never change. Nor may the cuts, without `parse_from`.
    """

    content: Any  # a buffer
    weight: int  # about how many bytes it takes once parsed
    progress: float  # the share of the input read so far; 0 for a pipe
    parse: Callable[[], Parsed]  # needs no open file, and may run on any thread
    parse_from: Callable[[int], Parsed] | None = None  # of text: the records from this byte of `content` on


class InputError(ValueError):
    """What is wrong with an input, in our own words. It is the only error that a private fit shows.

    The `detail`, such as a library's message, may quote a cell, so a private fit leaves it out.
    """

    def __init__(self, message: str, detail: object = "") -> None:
        self.message, self.detail = message, str(detail).strip()[:200]
        super().__init__(f"{message} ({self.detail})" if self.detail else message)


class NoRowsError(InputError):
    """A file without rows, which may be one part of a table but not all of it."""


def default_names(width: int) -> list[str]:
    return [f"column{number}" for number in range(1, width + 1)]


def shortened(name: str, length: int = 100) -> str:
    return name if len(name) <= length else name[: length - 3] + "..."


def listed(names: Sequence[str]) -> str:
    return ", ".join(repr(shortened(name)) for name in names[:12]) + (
        f" and {len(names) - 12} more" if len(names) > 12 else ""
    )


def bad_cell(place: str, column: str, found: str) -> InputError:
    return InputError(
        f"{place}, column {listed([column])}: {found} is not a finite number; fix it, or use --drop-bad-rows"
    )
