"""Replacing the report in a folder, and nothing else that lies there."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from claimkit._errors import UsageError
from claimkit._files import write_atomically

MANIFEST = "report-files.txt"
_PAGES = ("README.md", "index.html", "appendix.md", "summary.md", "junit.xml")
_IN_SUBFOLDER = re.compile(r"claims/[a-z0-9-]+\.md|figures/[a-z0-9.-]+\.svg|data/[a-z0-9-]+\.csv")


def require_free(folder: Path, names: Iterable[str] = _PAGES) -> None:
    """Refuse a folder in which the report would overwrite a file that no report wrote."""
    for name in sorted(set(names) - _listed(folder)):
        if (folder / name).exists():
            raise UsageError(
                f"{folder / name} is not listed in {MANIFEST} as part of an earlier report;"
                " move it, or choose another folder"
            )


def replace_files(folder: Path, files: Mapping[str, str]) -> None:
    contents = {name: text.encode(errors="replace") for name, text in files.items()}
    try:
        changed = [name for name, content in contents.items() if not _holds(folder / name, content)]
        require_free(folder, changed)
        earlier = _listed(folder)
        # Listed before they are written, so that after a crash the next report still knows them as its own.
        _list(folder, earlier | set(files))
        for name in changed:
            write_atomically(folder / name, contents[name], durable=False)
        for name in earlier - set(files):
            (folder / name).unlink(missing_ok=True)
            with suppress(OSError):  # not empty
                (folder / name).parent.rmdir()
        _list(folder, files)
    except OSError as error:
        raise UsageError(f"cannot write {error.filename or folder}: {error.strerror}") from None


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _listed(folder: Path) -> set[str]:
    manifest = folder / MANIFEST
    names = manifest.read_text("utf-8-sig", errors="replace").split() if manifest.is_file() else []
    return {name for name in names if name in _PAGES or _IN_SUBFOLDER.fullmatch(name)}


def _list(folder: Path, names: Iterable[str]) -> None:
    write_atomically(folder / MANIFEST, "".join(f"{name}\n" for name in sorted(names)))
