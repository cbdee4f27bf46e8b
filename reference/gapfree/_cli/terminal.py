"""Notices and the progress bar, on standard error."""

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING

from tqdm import tqdm

if TYPE_CHECKING:
    from gapfree._files.reading import Chunk
    from gapfree._files.tables import Reader


def printable(text: str) -> str:
    """`text` with control characters spelled out, so that a file cannot steer the terminal."""
    return "".join(character if character.isprintable() else repr(character)[1:-1] for character in text)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def notice(message: str) -> None:
    tqdm.write(f"gapfree: {printable(message)}", file=sys.stderr)


def report_dropped(dropped: int) -> None:
    if dropped:
        notice(f"dropped {counted(dropped, 'bad row')}")


def chunks_with_progress(reader: "Reader") -> Iterator["Chunk"]:
    """The reader's chunks after its notices, with a bar if standard error is a terminal."""
    for message in reader.notices:
        notice(message)
    with tqdm(total=reader.total, unit=reader.unit, unit_scale=True, leave=False, disable=None) as bar:
        for chunk in reader.chunks():
            yield chunk
            bar.update(chunk.progress - bar.n if reader.total else len(chunk.content))
