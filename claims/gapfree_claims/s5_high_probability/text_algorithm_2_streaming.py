"""Algorithm 2 is online and needs O(dR²) space."""

import tracemalloc
import weakref
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, at_most, holds
from gapfree.typing import Array

claim = Claim(
    id="text-algorithm-2-streaming",
    name="Section 5, the space of Algorithm 2",
    title="Algorithm 2 is online, in O(dR²) space",
    statement=r"""
        The iterations of Algorithm 2 do not use the length of the stream, and it can be run while storing only the
        $R$ sketches of size $d \times R$.
    """,
    blind_spots="Only numpy's allocations are counted, and not the workspace of the closing SVD.",
)

BUFFERED = Control("buffered-stream", "Reads the whole stream first, as if to learn its length.", feed=list)

Feed = Callable[[Iterable[Any]], Iterable[Any]]


class Outer:
    """The update xxᵀ in O(d) space, which reports when it is applied."""

    def __init__(self, row: Array, applied: Callable[[], None] = lambda: None) -> None:
        self.row, self.applied, self.shape = row, applied, (len(row), len(row))

    def __matmul__(self, sketch: Array) -> Array:
        self.applied()
        return np.outer(self.row, self.row @ sketch)


@contextmanager
def traced() -> Iterator[None]:
    tracemalloc.start()
    tracemalloc.clear_traces()
    try:
        yield
    finally:
        tracemalloc.stop()


def numbers_in_arrays() -> int:
    """The floats in every live array made since tracing began, scalars aside."""
    traces = tracemalloc.take_snapshot().traces
    sizes = [trace.size // 8 for trace in traces if trace.domain == np.lib.tracemalloc_domain]
    return sum(size for size in sizes if size > 1)


@claim.check(
    "space",
    Evidence.EXACT,
    BUFFERED,
    Control("linear-in-runs", "Has $4dR$ for $dR^2$.", sketches=lambda runs: 4),
    tightness=False,
)
def space(context: Context, feed: Feed = iter, sketches: Callable[[int], int] = int) -> Iterator[Case]:
    """Whenever the library asks for an update in its last round, all live arrays are counted. They hold at most
    $2dR^2 + 2dR$ numbers, however long the stream: the sketches, the round's products and the updates in hand. The
    peak of the whole call, aggregation included, stays below $6dR^2$."""

    def stream(d: int, runs: int, rounds: int, counts: list[int]) -> Iterator[Outer]:
        for position in range(runs * rounds):
            if position >= runs * (rounds - 1):
                counts.append(numbers_in_arrays())
            yield Outer(context.rng.standard_normal(d))

    gapfree.boosted_sketch_oja([np.eye(2)] * 2, [1], runs=2, radius=1, rng=context.rng)  # loads what is lazy
    for d, runs, rounds in ((8000, 4, 20), (8000, 4, 2), (30_000, 4, 2), (4000, 12, 2)):
        counts: list[int] = []
        with traced():
            updates = feed(stream(d, runs, rounds, counts))
            gapfree.boosted_sketch_oja(updates, lambda t: 1 / t, runs=runs, radius=0.1, rng=context.rng)
            peak = tracemalloc.get_traced_memory()[1] // 8
        state = d * runs * sketches(runs)
        yield at_most(max(counts), 2 * state + 2 * d * runs, d=d, R=runs, rounds=rounds)
        # The peak counts Python's own objects too, and varies between equal runs, so it stays out of the record.
        yield holds(peak <= 6 * state, "the peak is at most 6dR² numbers", d=d, R=runs, rounds=rounds)


@claim.check("online", Evidence.EXACT, BUFFERED, tightness=False)
def online(context: Context, feed: Feed = iter) -> Iterator[Case]:
    """On a stream with no length, the library applies each update once, before it asks for the next, and asks for a
    step size only when that round is full. It holds on to no update but the last."""
    runs, n = 3, 14
    events: list[tuple[str, int]] = []
    alive: weakref.WeakSet[Outer] = weakref.WeakSet()
    held = []

    def stream() -> Iterator[Outer]:
        for position in range(1, n + 1):
            events.append(("read", position))
            held.append(len(alive))
            update = Outer(context.rng.standard_normal(2), lambda at=position: events.append(("apply", at)))  # type: ignore[misc]
            alive.add(update)
            yield update

    def step(t: int) -> float:
        events.append(("step", t))
        return 1 / t

    gapfree.boosted_sketch_oja(feed(stream()), step, runs=runs, radius=0.1, rng=context.rng)
    expected = []
    for position in range(1, n + 1):
        expected += [("read", position), ("apply", position)]
        expected += [("step", position // runs)] if position % runs == 0 else []
    yield holds(events == expected, "reads, products and step sizes come in the stream's order", R=runs, n=n)
    yield at_most(max(held), 1, counted="earlier updates still alive at a read")
