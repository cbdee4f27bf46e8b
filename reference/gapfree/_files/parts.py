"""The files that make one table: those named, and the parts within folders."""

import re
import stat
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from gapfree._files.formats import FORMATS, START_BYTES, Format, binary_format, named_format
from gapfree._files.reading import InputError, listed

# What marks a folder whose files also hold the rows that were later deleted or changed.
_VERSIONED = {"_delta_log": "a Delta", ".hoodie": "a Hudi", "metadata/*.metadata.json": "an Iceberg"}


@dataclass(frozen=True)
class Part:
    path: str  # "-" is standard input
    size: int | None  # None for a pipe, which can be read only once
    keys: dict[str, str] = field(default_factory=dict)  # from folders named key=value


def find_parts(paths: Sequence[str], notices: list[str], *, by_name: bool = False) -> list[Part]:
    """`by_name` looks into no file, not even to tell its format."""
    parts = []
    for path in paths:
        if path != "-" and path and Path(path).is_dir():
            parts += _parts_within(Path(path), notices, by_name)
        else:
            parts.append(Part(path, _size(path)))
    return parts


def is_rereadable(parts: Sequence[Part]) -> bool:
    return all(part.size is not None for part in parts)


def _size(path: str) -> int | None:
    if path == "-":
        return None
    status = Path(path).stat()
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _parts_within(folder: Path, notices: list[str], by_name: bool) -> list[Part]:
    table = folder.resolve()
    while "=" in table.name:  # one partition of it
        _refuse_versions(table := table.parent)
    files = list(_visible_files(folder, above=()))
    if not files:
        raise InputError(f"{folder} is a folder without tables")
    formats = {file: _format(file, by_name) for file in files}
    main = next((each for each in FORMATS if each.is_written_in_parts and each in formats.values()), None)
    parts = [file for file in files if main in (None, formats[file])]
    if main and (others := sorted({*files} - {*parts})):
        notices.append(f"skipped files that are not {main.name}: {listed(list(map(str, others)))}")
    found = [Part(str(file), file.stat().st_size, _keys(file.relative_to(folder))) for file in parts]
    if keys := list(dict.fromkeys(key for part in found for key in part.keys)):
        notices.append(f"the keys in the folders' names are not read as numbers: {listed(keys)}")
    return found


def _visible_files(folder: Path, above: tuple[Path, ...]) -> Iterator[Path]:
    """Without what Spark, Dask and editors leave beside the data, such as _SUCCESS, _metadata and .crc files."""
    if folder.resolve() in above:
        raise InputError(f"{folder} is a link to a folder that holds it")
    _refuse_versions(folder)
    for entry in sorted(folder.iterdir(), key=_natural_order):
        is_hidden = entry.name.startswith((".", "_", "~$")) and not (entry.is_dir() and "=" in entry.name)
        if is_hidden or entry.suffix == ".crc":
            continue
        if entry.is_dir():
            yield from _visible_files(entry, (*above, folder.resolve()))
        elif _size(str(entry)) is not None:
            yield entry


def _natural_order(path: Path) -> tuple[list[int | str], str]:
    """part2 comes before part10."""
    pieces = re.split(r"([0-9]+)", path.name)
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)], path.name


def _refuse_versions(folder: Path) -> None:
    for mark, kind in _VERSIONED.items():
        if any(folder.glob(mark)):
            raise InputError(
                f"{folder} is {kind} table, whose files include deleted rows; export it as Parquet"
            )


def _format(path: Path, by_name: bool) -> Format | None:
    named = named_format(path.name)
    if by_name or (named and named.is_written_in_parts):  # a damaged part is an error, and is not skipped
        return named
    with path.open("rb") as file:
        return binary_format(file.read(START_BYTES))


def _keys(path: Path) -> dict[str, str]:
    pairs = (name.split("=", 1) for name in path.parent.parts if "=" in name)
    return {
        unquote(key): "" if value == "__HIVE_DEFAULT_PARTITION__" else unquote(value) for key, value in pairs
    }
