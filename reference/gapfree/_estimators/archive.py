"""The saved model: a zip of .npy arrays with a JSON header, and no pickle."""

import json
import math
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np

from gapfree._files.writing import FilePath, atomic_write
from gapfree.typing import Array

_FORMAT = 2  # format 1 lacks the scales and the exact state, and is read as it is
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError),
    *(AttributeError, KeyError, RuntimeError, SyntaxError, TokenError, TypeError, ValueError),
)


def write_archive(path: FilePath, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
    text = json.dumps({"format": _FORMAT, **header}, default=lambda value: np.asarray(value).tolist())
    with atomic_write(path) as file:
        np.savez(file, header=np.frombuffer(text.encode(), np.uint8), **arrays)


def read_archive(path: FilePath) -> tuple[dict[str, Any], dict[str, Array]]:
    with Path(path).open("rb") as file:
        try:
            _require_whole(zipfile.ZipFile(file))
            with np.lib.npyio.NpzFile(file, allow_pickle=False) as archive:
                arrays = dict(archive)
            header = json.loads(arrays.pop("header").tobytes())
            version = header["format"]
        except _DAMAGE as error:
            raise ValueError(f"{path} is not a gapfree model, or is damaged ({error})") from None
    if version not in range(1, _FORMAT + 1):
        raise ValueError(
            f"{path} has model format {version}, but this release reads up to {_FORMAT}; upgrade gapfree-pca"
        )
    return header, arrays


def saved_array(arrays: Mapping[str, Array], name: str, *shape: int | None, with_nan: bool = False) -> Array:
    """One of an archive's arrays, if it holds numbers in this shape, where None stands for any length."""
    array = arrays[name]
    if array.ndim != len(shape) or any(
        size not in (None, found) for size, found in zip(shape, array.shape, strict=True)
    ):
        raise ValueError(f"{name} has the shape {array.shape}, which does not fit the other arrays")
    if array.dtype.kind not in "biuf" or (np.isinf(array) if with_nan else ~np.isfinite(array)).any():
        raise ValueError(f"{name} does not hold finite numbers")
    return array


def _require_whole(archive: zipfile.ZipFile) -> None:
    """numpy allocates whatever shape an array claims, and may stop reading before a checksum."""
    if damaged := archive.testzip():
        raise ValueError(f"{damaged} fails its checksum")
    for member in archive.infolist():
        with archive.open(member) as file:
            is_short = np.lib.format.read_magic(file) == (1, 0)
            read_header = (
                np.lib.format.read_array_header_1_0 if is_short else np.lib.format.read_array_header_2_0
            )
            shape, _, dtype = read_header(file)
            if (
                math.prod(shape) * dtype.itemsize != member.file_size - file.tell()
                or max(shape, default=0) >= 2**40
            ):
                raise ValueError(f"{member.filename} is not as long as its shape {shape} says")
