"""The files that belong to a folder of code."""

import os
from collections.abc import Callable
from pathlib import Path


def holds(folder: Path, name: str) -> bool:
    """False for a folder that may not be entered, where `Path.exists` would raise."""
    return os.access(folder / name, os.F_OK)


def files_under(top: Path, *endings: str, skip: Callable[[Path], bool] = lambda folder: False) -> list[Path]:
    """Also behind links, unless they lead back up. A virtual environment holds other people's code."""
    files = []
    for name, folders, names in os.walk(top, followlinks=True):
        folder = Path(name)
        leads_back = folder.is_symlink() and folder.resolve() in map(Path.resolve, folder.parents)
        if leads_back or "pyvenv.cfg" in names:
            folders.clear()
        else:
            folders[:] = [each for each in folders if not skip(folder / each)]
            files += [folder / each for each in names if each.endswith(endings)]
    return sorted(files)
