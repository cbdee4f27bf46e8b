"""The layout in a private fit: from the options and a file's first record, which a mistake may make a person's.

Every message and output gets its columns' names from here, so this is the one place that keeps cells out of them.
"""

import re

from gapfree._files.cells import looks_numeric
from gapfree._files.indexes import indexes_by_name
from gapfree._files.layout import Layout, header_names
from gapfree._files.reading import InputError, ReadOptions, default_names

_OTHER_DELIMITERS = re.compile(r"[,;|\t\r\n]")
# What records hold and headers seldom do: dates, times and the like, truth values, and marks for a missing value.
_VALUE = re.compile(r"[-+]?\d[\d\s/:.TZ+-]*|(?i:true|false|n/a|#n/a|nan|null|-?inf)|NA|None|[-?.]")
_LONGEST_NAME = 200


def private_layout(
    top: list[str], line: int, delimiter: str, options: ReadOptions, notices: list[str], form: str = ""
) -> Layout:
    """`top` holds the cells of the first record, on `line`. `form` is what else was detected from it."""
    decimal = options.decimal or ("." if delimiter == "," else ".,")
    if options.public_width:
        return Layout(delimiter, decimal, default_names(options.public_width), options.skip_lines or 0, {})
    taken = f"{len(top):,} column{'s' * (len(top) != 1)}{form}"
    if options.header is False:
        notices.append(
            f"the layout is taken from line {line}, which is not protected against that: {taken}; "
            "--width gives it in public"
        )
        return Layout(delimiter, decimal, default_names(len(top)), line - 1, {})
    if options.header is None and (sum(map(bool, top)) < 2 or any(map(looks_numeric, top))):
        raise InputError(
            f"line {line} does not look like a header, and a private fit publishes the header; "
            "use --skip-lines, --header, or --no-header with --width"
        )
    cells = header_names(top)
    names = _public_names(top, line, options, notices)
    if options.header is None and names == cells:
        notices.append(
            f"line {line} is taken as the header, and is published: {taken}; "
            "--header confirms that, and --no-header with --width protects the line"
        )
    unnamed = {index: "unnamed" for index, cell in enumerate(top) if not cell.strip()}
    return Layout(delimiter, decimal, names, line, unnamed, header=dict(zip(cells, names, strict=True)))


def _public_names(top: list[str], line: int, options: ReadOptions, notices: list[str]) -> list[str]:
    """The cells of the first file's header, unless it may be a record. Else only those that are known already."""
    cells, first = header_names(top), options.first_header
    if first is None and not may_be_a_record(top):
        return cells
    indexes = [cells[position] for position in indexes_by_name(cells)[0]]
    known = {name: name for name in (*(options.columns or ()), *options.exclude, *indexes)} | dict(
        first or {}
    )
    if first is None:
        stand_ins = default_names(len(top))
        if not all(cell in known for cell in cells):
            notices.append(
                f"line {line} may be a record, so its cells are not shown and the columns are numbered; "
                "--columns names them, and --no-header with --width reads the line as a row"
            )
    elif any(cell.strip() in known for cell in top):
        stand_ins = [f"(cell {number})" for number in range(1, len(top) + 1)]
    else:
        raise InputError(f"line {line} is not the first file's header; give every file a header, or none")
    return [known.get(cell, stand_in) for cell, stand_in in zip(cells, stand_ins, strict=True)]


def may_be_a_record(top: list[str]) -> bool:
    """Also when it was split at the wrong delimiter, cut off within quotes, or decoded in the wrong way."""
    pieces = [piece for cell in top for piece in _OTHER_DELIMITERS.split(cell)]
    if len(top) == 1:
        pieces += re.split(r"[^\w.]", top[0])
    return any(cell.startswith('"') for cell in top) or any(
        len(piece) > _LONGEST_NAME or looks_numeric(piece) or _VALUE.fullmatch(piece)
        for piece in (piece.strip(" \"'") for piece in pieces)
    )
