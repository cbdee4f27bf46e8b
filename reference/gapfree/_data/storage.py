"""Atomic writes, and the model archive: a zip of .npy arrays with a JSON header, and no pickle."""

import json
import os
import secrets
import shutil
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypeAlias

import numpy as np

from gapfree.typing import Array

FilePath: TypeAlias = str | os.PathLike[str]

_FORMAT = 1
_DAMAGE = zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, TypeError, ValueError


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


def write_archive(path: FilePath, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
    text = json.dumps({"format": _FORMAT, **header}, default=lambda value: np.asarray(value).tolist())
    with atomic_write(path) as file:
        np.savez(file, header=np.frombuffer(text.encode(), np.uint8), **arrays)


def read_archive(path: FilePath) -> tuple[dict[str, Any], dict[str, Array]]:
    with Path(path).open("rb") as file:
        try:
            if member := zipfile.ZipFile(file).testzip():  # numpy may stop reading before a checksum
                raise ValueError(f"{member} fails its checksum")
            with np.lib.npyio.NpzFile(file, allow_pickle=False) as archive:
                arrays = dict(archive)
            header = json.loads(arrays.pop("header").tobytes())
            version = header["format"]
        except _DAMAGE as error:
            raise ValueError(f"{path} is not a gapfree model, or is damaged ({error})") from None
    if version != _FORMAT:
        raise ValueError(
            f"{path} has model format {version}, but this release reads format {_FORMAT}; upgrade gapfree-pca"
        )
    return header, arrays
