"""Atomic writes, and errors that say why a file cannot be written."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TypeAlias

FilePath: TypeAlias = str | os.PathLike[str]


def writable_target(path: FilePath) -> Path:
    """The file that `path` leads to, or an error that says why it cannot be written."""
    if not os.fspath(path):
        raise ValueError("the name of an output file is empty")
    target = Path(os.path.realpath(path))
    if Path(path).is_dir():
        raise IsADirectoryError(f"cannot write {path}: it is a folder")
    if Path(path).exists() and not Path(path).is_file():
        return target
    if target.is_symlink():
        raise OSError(f"cannot write {path}: its links form a loop")
    if not target.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: its folder does not exist")
    if not all(os.access(place, os.W_OK) for place in (target, target.parent) if place.exists()):
        raise PermissionError(f"cannot write {path}: it or its folder is read-only")
    return target


@contextmanager
def atomic_write(path: FilePath) -> Iterator[IO[bytes]]:
    """A binary file that replaces `path` only once it is complete."""
    target = writable_target(path)
    if Path(path).exists() and not Path(path).is_file():  # a pipe or a device must not be replaced
        with Path(path).open("wb") as file:
            yield file
        return
    draft = target.with_name(f".gapfree-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        if error.filename == str(draft):  # a name that the user never gave
            error.filename = os.fspath(path)
        raise
    finally:
        draft.unlink(missing_ok=True)
