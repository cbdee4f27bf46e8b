"""Checking a command's output files before any work is done."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from gapfree._files.writing import writable_target


def require_writable(inputs: list[str], outputs: list[str | None]) -> None:
    """Refuse an output that cannot be written, or would replace another file in use."""
    taken = {_identity(path) for path in inputs}
    for output in outputs:
        if output is not None:
            identity = _identity(str(writable_target(output)))
            if identity in taken:
                raise ValueError(
                    f"{output} is already an input or output of this command; choose another name"
                )
            taken.add(identity)


def _identity(path: str) -> object:
    """The same for every way to reach a file: a link, other capitals, or redirected standard input."""
    with suppress(OSError):
        status = os.fstat(sys.stdin.fileno()) if path == "-" else Path(path).stat()
        return status.st_dev, status.st_ino
    return path
