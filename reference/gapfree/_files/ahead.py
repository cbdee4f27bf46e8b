"""Reading and parsing chunks on other threads, ahead of whoever takes the rows."""

import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from queue import SimpleQueue

from gapfree._cores import usable_cores
from gapfree._files.clean import load_scanner
from gapfree._files.reading import Chunk
from gapfree._files.tables import Table

_MOST_BYTES_AHEAD = 2**27  # enough to keep busy while numba is imported
_LONG_TEXT = 2**27  # bytes, from which the scanner repays its import
_MOST_THREADS = 6  # one thread cuts the chunks, and cannot feed more


@contextmanager
def chunks_ahead(
    table: Table, *, unparsed: int = 0, with_content: bool = False, spare_cores: int = 1
) -> Iterator[Iterable[Chunk]]:
    """The table's chunks in order, each error in its place. The first `unparsed` are parsed only on demand.

    Their content may be let go, unless `with_content`. The work starts at once. A pipe is read in step
    instead, since a thread that waits on one cannot be stopped.
    """
    if not table.rereadable:
        yield _in_step(table)
        return
    ahead = _Ahead(table.chunks(), unparsed, with_content, spare_cores)
    try:
        if table.is_text and (table.size or 0) >= _LONG_TEXT:
            load_scanner()
        yield ahead
    finally:
        ahead.stop()


def _in_step(table: Table) -> Iterator[Chunk]:
    done = 0
    for chunk in table.chunks():
        before, done = done, done + memoryview(chunk.content).nbytes
        if before < _LONG_TEXT <= done:
            load_scanner()
        yield chunk


class _Ahead:
    def __init__(self, chunks: Iterator[Chunk], unparsed: int, with_content: bool, spare_cores: int) -> None:
        threads = min(max(1, usable_cores() - spare_cores), _MOST_THREADS)
        self._parsers, self._turns = ThreadPoolExecutor(threads), threading.Semaphore(2 * threads)
        self._with_content = with_content
        self._queue: SimpleQueue[Chunk | BaseException | None] = SimpleQueue()
        self._room, self._held, self._stopped = threading.Condition(), 0, False
        self._cutter = threading.Thread(target=self._cut, args=(chunks, unparsed), daemon=True)
        self._cutter.start()

    def __iter__(self) -> Iterator[Chunk]:
        while (item := self._queue.get()) is not None:
            if isinstance(item, BaseException):
                raise item
            yield item
            with self._room:
                self._held -= _bytes(item)
                self._room.notify()

    def stop(self) -> None:
        with self._room:
            self._stopped = True
            self._room.notify()
        self._cutter.join()
        self._parsers.shutdown(cancel_futures=True)

    def _cut(self, chunks: Iterator[Chunk], unparsed: int) -> None:
        try:
            for number, chunk in enumerate(chunks):
                if number >= unparsed:
                    chunk = self._submitted(chunk)
                self._queue.put(chunk)
                with self._room:
                    self._held += _bytes(chunk)
                    self._room.wait_for(lambda: self._stopped or self._held < _MOST_BYTES_AHEAD)
                    if self._stopped:
                        return
            self._queue.put(None)
        except BaseException as error:
            self._queue.put(error)

    def _submitted(self, chunk: Chunk) -> Chunk:
        self._turns.acquire()  # so that the room goes to parsed rows, not to text that waits
        parsed = self._parsers.submit(chunk.parse)
        parsed.add_done_callback(lambda _: self._turns.release())
        return replace(chunk, content=chunk.content if self._with_content else b"", parse=parsed.result)


def _bytes(chunk: Chunk) -> int:
    return memoryview(chunk.content).nbytes + chunk.weight
