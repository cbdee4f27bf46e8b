"""The time limit and the single BLAS thread under which every check runs."""

import faulthandler
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from threadpoolctl import ThreadpoolController

THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class TimeLimitExceeded(BaseException):
    """Not an Exception, so that a check's own handlers do not swallow it."""


@contextmanager
def limited(seconds: float) -> Iterator[None]:
    """One thread makes sums repeat to the last bit, whatever the number of workers."""
    with _thread_pools(len(sys.modules)).limit(limits=1), _watchdog(seconds), _alarm(seconds):
        yield


@lru_cache(maxsize=1)
def _thread_pools(_loaded_modules: int) -> ThreadpoolController:
    """Looking for the pools is slow, and only an import can add one."""
    return ThreadpoolController()


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    if not hasattr(signal, "SIGALRM") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def expire(*_: object) -> None:
        raise TimeLimitExceeded(f"it ran past its time limit of {seconds:g} s")

    previous = signal.signal(signal.SIGALRM, expire)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@contextmanager
def _watchdog(seconds: float) -> Iterator[None]:
    """Compiled code never sees the alarm, so soon after it this ends the worker, which xdist replaces."""
    with open(os.devnull, "w") as sink:  # noqa: PTH123
        faulthandler.dump_traceback_later(1.1 * seconds + 3, exit=True, file=sink)
        try:
            yield
        finally:
            faulthandler.cancel_dump_traceback_later()
