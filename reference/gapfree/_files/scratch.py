"""Bytes that are set aside for later, in bounded memory."""

import mmap
import tempfile
import weakref
from typing import Any

import numpy as np

_AT_FIRST = 2**20
# Mapping all pages at once is quicker than faulting each of them in.
_MAPPING: dict[str, Any] = (
    {"flags": mmap.MAP_SHARED | mmap.MAP_POPULATE, "prot": mmap.PROT_READ}
    if hasattr(mmap, "MAP_POPULATE")
    else {"access": mmap.ACCESS_READ}
)


class NoRoomError(OSError):
    """The temporary file cannot be written."""


class Scratch:
    """What passes `most_in_memory` goes to a temporary file that only this user can read.

    The file has no name, so the system frees it however the process ends.
    """

    def __init__(self, most_in_memory: int) -> None:
        self._most_in_memory = most_in_memory
        self._memory = np.empty(min(_AT_FIRST, most_in_memory), np.uint8)
        self._file: Any = None
        self.size = 0

    def append(self, content: bytes | memoryview) -> None:
        new, start = np.frombuffer(content, np.uint8), self.size
        self.size += len(new)
        if len(self._memory) < min(self.size, self._most_in_memory):
            first = self._memory
            self._memory = np.empty(self._most_in_memory, np.uint8)  # free until it is written
            self._memory[:start] = first[:start]
        room = self._memory[start : self.size]
        room[:] = new[: len(room)]
        if len(room) == len(new):
            return
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
                weakref.finalize(self, self._file.close)
            self._write(new[len(room) :].data)
        except OSError as error:
            raise NoRoomError(
                f"cannot keep the rows in a temporary file in {tempfile.tempdir or 'any folder'} "
                f"({error.strerror}); they take 8 bytes a cell. Make room, or set TMPDIR to another folder"
            ) from None

    def view(self, start: int, stop: int) -> memoryview:
        """Safe on any thread. The pages of a file are let go with the view."""
        stop, held = min(stop, self.size), self._most_in_memory
        if stop <= held:
            return self._memory[start:stop].data.toreadonly()
        if start < held:
            return memoryview(b"".join([self.view(start, held), self.view(held, stop)]))
        start, stop = start - held, stop - held
        offset = start - start % mmap.ALLOCATIONGRANULARITY
        pages = mmap.mmap(self._file.fileno(), stop - offset, offset=offset, **_MAPPING)
        return memoryview(pages)[start - offset :]

    def _write(self, content: memoryview) -> None:
        while content:
            content = content[self._file.write(content) :]
