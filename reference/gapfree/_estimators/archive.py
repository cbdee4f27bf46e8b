"""The saved model: a zip of .npy arrays with a JSON header, and no pickle."""

import json
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gapfree._files.writing import FilePath, atomic_write
from gapfree.typing import Array

_FORMAT = 1
_DAMAGE = zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, TypeError, ValueError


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
