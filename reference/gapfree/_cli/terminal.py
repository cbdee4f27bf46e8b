"""Notices and the progress bar, on standard error."""

import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from gapfree._files.reading import Chunk

# Column names come as Python literals, and are passed over whole.
_ARGUMENT = re.compile(r"""(?<!\w)(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|\b([a-z_]{2,})=([\w"']*)""")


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


class Notices:
    """Shows each message once, though a table's list of them grows and the table may be read again."""

    def __init__(self) -> None:
        self._shown: set[str] = set()

    def show(self, messages: Iterable[str]) -> None:
        for message in messages:
            if message not in self._shown:
                self._shown.add(message)
                notice(message)


def with_progress(chunks: Iterable[Chunk], size: int | None) -> Iterator[Chunk]:
    """With a bar over the input's `size` in bytes, if standard error is a terminal."""
    with tqdm(total=size, unit="B", unit_scale=True, leave=False, disable=None) as bar:
        for chunk in chunks:
            yield chunk
            bar.update(int(chunk.progress * size) - bar.n if size else memoryview(chunk.content).nbytes)


@contextmanager
def advice_as_options() -> Iterator[None]:
    """An estimator's warning that advises `norm_clip=` or `passes=3` advises `--norm-clip` or `--passes 3`."""
    with warnings.catch_warnings(record=True) as doubts:
        yield
    for doubt in doubts:
        notice(f"warning: {_ARGUMENT.sub(_as_option, str(doubt.message))}")


def _as_option(argument: re.Match[str]) -> str:
    if argument[1] is None:
        return argument[0]
    name, value = argument[1].removeprefix("n_").replace("_", "-"), argument[2]
    if value == "False":
        return f"--no-{name}"
    return f"--{name}" if value in ("", "True") else f"--{name} {value}"
