"""Which files a check or a shard comes from and reads, so that a later run can tell whether they changed."""

import hashlib
import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_noted: dict[str, str] = {}


def module_being_imported() -> str:
    """The file of the innermost one. All that a declaration is made of can be reached from its imports."""
    frame = inspect.currentframe()
    while frame and (frame.f_code.co_name != "<module>" or frame.f_code.co_filename.startswith("<")):
        frame = frame.f_back
    return frame.f_code.co_filename if frame else ""


def digest(content: bytes) -> str:
    """The same for a checkout with other line ends."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:16]


def read_input(path: Path) -> bytes:
    """A file of which every byte can show in the running job's result, comments and line numbers included."""
    content = path.read_bytes()
    _noted[str(path)] = digest(content)
    return content


@contextmanager
def noting_inputs() -> Iterator[dict[str, str]]:
    """Yields the digest of each file that goes through `read_input` meanwhile, on any thread."""
    inputs: dict[str, str] = {}
    _noted.clear()
    try:
        yield inputs
    finally:
        inputs.update(_noted)
