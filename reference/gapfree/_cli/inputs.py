"""Finding a command's input files, and checking its outputs against them, before any work is done."""

import os
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from gapfree._cli.terminal import notice
from gapfree._files.parts import Part, find_parts
from gapfree._files.reading import listed
from gapfree._files.writing import writable_target


def checked_parts(
    paths: Sequence[str],
    outputs: list[str | None],
    *,
    others: Sequence[str] = (),
    once_each: bool = False,
    by_name: bool = False,
) -> list[Part]:
    """The table's files. Refuses an output that cannot be written, or would replace one of them or of `others`."""
    targets = [(output, writable_target(output)) for output in outputs if output is not None]
    notices: list[str] = []
    parts = find_parts(paths, notices, by_name=by_name)
    identities = [_identity(part.path) for part in parts]
    taken = {*identities, *map(_identity, others)}
    folders = [Path(path).resolve() for path in paths if path != "-" and Path(path).is_dir()]
    for output, target in targets:
        if (identity := _identity(str(target))) in taken:
            raise ValueError(f"{output} is already an input or output of this command; choose another name")
        if any(target.is_relative_to(folder) for folder in folders):
            raise ValueError(f"{output} would become a part of the input folder; put it elsewhere")
        taken.add(identity)
    counts = Counter(identities)
    if repeated := sorted(
        {part.path for part, key in zip(parts, identities, strict=True) if counts[key] > 1}
    ):
        if once_each:
            raise ValueError(
                f"{listed(repeated)} is given more than once, which would weaken its rows' privacy"
            )
        notices.append(f"warning: {listed(repeated)} is given more than once, and is read each time")
    for message in notices:
        notice(message)
    return parts


def _identity(path: str) -> object:
    """The same for every way to reach a file: a link, other capitals, or redirected standard input."""
    with suppress(OSError):
        status = os.fstat(sys.stdin.fileno()) if path == "-" else Path(path).stat()
        return status.st_dev, status.st_ino
    return path
