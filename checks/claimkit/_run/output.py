"""The output folder: the only place that a run writes to, and one run at a time."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from claimkit._errors import UsageError
from claimkit._record import FILE_NAME, Record, load_record, save_record
from claimkit._run.limits import THREAD_VARIABLES
from claimkit._run.settings import CACHE, DEFAULT_OUT, PARTIAL

_CACHE_VARIABLES = {
    "CLAIMKIT_COQ_CACHE": "coq",
    "HYPOTHESIS_STORAGE_DIRECTORY": "hypothesis",
    "MPLCONFIGDIR": "matplotlib",
    "NUMBA_CACHE_DIR": "numba",
}


def cache_variables(cache: Path) -> dict[str, str]:
    """The environment that sends the libraries' caches to `cache`, unless the user has placed them."""
    return {name: str(cache / folder) for name, folder in _CACHE_VARIABLES.items() if name not in os.environ}


def environment(cache: Path) -> dict[str, str]:
    """What a run adds to the environment before it imports any claim. Local workers inherit it."""
    added = cache_variables(cache) | dict.fromkeys(THREAD_VARIABLES, "1")
    if "MPLCONFIGDIR" in added:
        # Plots use matplotlib's own font, so a new cache need not scan the system's.
        added["MPL_IGNORE_SYSTEM_FONTS"] = "1"
    return {name: value for name, value in added.items() if name not in os.environ}


def require_writable(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise UsageError(f"cannot write to {folder}: {error.strerror}") from None


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """The operating system holds the lock, so it ends with the process however that ends."""
    require_writable(folder)
    lock = FileLock(folder / CACHE / "lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise UsageError(
            f"another run is writing to {folder}; wait for it, or choose another folder"
        ) from None
    except OSError as error:
        raise UsageError(f"cannot lock {folder}: {error.strerror}") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def claim_for(record: Record, out: Path, *, out_is_locked: bool = False) -> Iterator[Path]:
    """The folder in which `record` belongs, locked."""
    with ExitStack() as locks:
        if not out_is_locked:
            locks.enter_context(locked(out))
        if (folder := _destination(record, out)) != out:
            locks.enter_context(locked(folder))
        yield folder


def publish(record: Record, folder: Path) -> None:
    from claimkit._report import write_report

    save_record(record, folder / FILE_NAME)
    write_report(record, folder)


def _destination(record: Record, out: Path) -> Path:
    """A partial run goes beside a complete one, not over it. The default folder always holds the last run."""
    if record["partial"] and out.parts[-2:] != DEFAULT_OUT.parts:
        with suppress(UsageError):
            if not load_record(out / FILE_NAME)["partial"]:
                return out / PARTIAL
    return out
