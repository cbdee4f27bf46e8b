"""The output folder: the only place that a run writes to."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from claimkit._errors import UsageError
from claimkit._record import FILE_NAME, Record, load_record, save_record
from claimkit._report import write_report
from claimkit._run.settings import DEFAULT_OUT

_CACHE_VARIABLES = {
    "HYPOTHESIS_STORAGE_DIRECTORY": "hypothesis",
    "MPLCONFIGDIR": "matplotlib",
    "NUMBA_CACHE_DIR": "numba",
}


def cache_variables(cache: Path) -> dict[str, str]:
    """The environment that sends the libraries' caches to `cache`, unless the user has placed them."""
    return {name: str(cache / folder) for name, folder in _CACHE_VARIABLES.items() if name not in os.environ}


def require_writable(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise UsageError(f"cannot write to {folder}: {error.strerror}") from None


def publish(record: Record, out: Path) -> Path:
    """Write the record and its report, and return the folder that holds them."""
    folder = destination(record, out)
    save_record(record, folder / FILE_NAME)
    write_report(record, folder)
    return folder


def destination(record: Record, out: Path) -> Path:
    """A partial run goes beside a complete one, not over it. The default folder always holds the last run."""
    if record["partial"] and out.parts[-2:] != DEFAULT_OUT.parts:
        with suppress(UsageError):
            if not load_record(out / FILE_NAME)["partial"]:
                return out / "partial"
    return out
