"""The files that belong to a folder of code."""

import os
from pathlib import Path


def files_under(top: Path, *endings: str) -> list[Path]:
    """Also behind links, unless they lead back up. A virtual environment holds other people's code."""
    files = []
    for name, folders, names in os.walk(top, followlinks=True):
        folder = Path(name)
        leads_back = folder.is_symlink() and folder.resolve() in map(Path.resolve, folder.parents)
        if leads_back or "pyvenv.cfg" in names:
            folders.clear()
        else:
            files += [folder / each for each in names if each.endswith(endings)]
    return sorted(files)
