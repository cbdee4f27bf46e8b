"""Bytes that are set aside for later, in bounded memory."""

import mmap
import tempfile
import weakref
from typing import Any

# Mapping all pages at once is quicker than faulting each of them in.
_MAPPING: dict[str, Any] = (
    {"flags": mmap.MAP_SHARED | mmap.MAP_POPULATE, "prot": mmap.PROT_READ}
    if hasattr(mmap, "MAP_POPULATE")
    else {"access": mmap.ACCESS_READ}
)


class Scratch:
    """Past `most_in_memory`, all goes to a temporary file that only this user can read.

    The file has no name, so the system frees it however the process ends.
    """

    def __init__(self, most_in_memory: int) -> None:
        self._most_in_memory, self._memory = most_in_memory, bytearray()
        self._file: Any = None
        self.size = 0

    def append(self, content: bytes | memoryview) -> None:
        """Not while a view is in use."""
        self.size += len(content)
        if self.size <= self._most_in_memory:
            self._memory += content
            return
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
                weakref.finalize(self, self._file.close)
                self._write(memoryview(self._memory))
                self._memory = bytearray()
            self._write(memoryview(content))
        except OSError as error:
            raise OSError(
                f"cannot keep the rows in a temporary file in {tempfile.tempdir or 'any folder'} "
                f"({error.strerror}); they take 8 bytes a cell. Make room, or set TMPDIR to another folder"
            ) from None

    def view(self, start: int, stop: int) -> memoryview:
        """Safe on any thread. The pages of a file are let go with the view."""
        stop = min(stop, self.size)
        if self._file is None:
            return memoryview(self._memory)[start:stop].toreadonly()
        offset = start - start % mmap.ALLOCATIONGRANULARITY
        pages = mmap.mmap(self._file.fileno(), stop - offset, offset=offset, **_MAPPING)
        return memoryview(pages)[start - offset :]

    def _write(self, content: memoryview) -> None:
        while content:
            content = content[self._file.write(content) :]
