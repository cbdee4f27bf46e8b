"""Threads for products with tiles of rows, which go faster split by rows than split by BLAS."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, reduce
from operator import add
from typing import Any

from threadpoolctl import ThreadpoolController

_borrowing = threading.Lock()


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def borrowed_threads(*, wanted: bool = True) -> Iterator[Callable[[Callable[[Any], Any], Any, int], Any]]:
    """A function that sums `measure` over up to `most` slices of a batch, on the threads that BLAS had.

    BLAS has one thread meanwhile, which also keeps the idle threads of numpy's copy from spinning beside those of
    scipy's. That setting is the whole process's, so one fit borrows at a time.
    """
    if not (wanted and _borrowing.acquire(blocking=False)):
        yield lambda measure, batch, _: measure(batch)
        return
    try:
        threads = min((pool["num_threads"] for pool in _blas().info()), default=1)
        with _blas().limit(limits=1), ThreadPoolExecutor(threads) as pool:

            def in_slices(measure: Callable[[Any], Any], batch: Any, most: int) -> Any:
                n = batch.shape[0]
                parts = max(1, min(threads, most))
                first, *others = (batch[part * n // parts : (part + 1) * n // parts] for part in range(parts))
                later = pool.map(measure, others)
                return reduce(add, later, measure(first))

            yield in_slices
    finally:
        _borrowing.release()
