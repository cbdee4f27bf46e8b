"""Sums over many blocks whose error does not grow with their number, as `rounding_allowance` assumes."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from gapfree._cores import usable_cores
from gapfree._estimators.threads import borrowed_threads
from gapfree.typing import Array

_MOST_THREADS = 4  # each holds the interpreter for a part of its time


def compensated_sum(summands: Iterable[list[Array]]) -> list[Array]:
    """Kahan's sum, at each place of the lists."""
    sums: list[Any] = []
    excesses: list[Any] = []
    for terms in summands:
        if not sums:
            sums, excesses = terms, [0.0] * len(terms)
            continue
        for index, term in enumerate(terms):
            corrected = term - excesses[index]
            updated = sums[index] + corrected
            excesses[index], sums[index] = (updated - sums[index]) - corrected, updated
    return sums


def on_threads(work: Callable[[int], list[Array]], items: Iterable[int]) -> Iterator[list[Array]]:
    """The results in order, so that their sum is the same on any number of cores. Few are held at a time."""
    threads = min(usable_cores(), _MOST_THREADS)
    pending: deque[Future[list[Array]]] = deque()
    with borrowed_threads(), ThreadPoolExecutor(threads) as pool:
        for item in items:
            pending.append(pool.submit(work, item))
            if len(pending) > threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
