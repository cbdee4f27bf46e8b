"""The library's Algorithms 1, 2 and 3 against their definitions in Coq."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial.distance import pdist

import gapfree
from claimkit import Case, Claim, Context, Control
from gapfree import SketchResult
from gapfree.simulation import query_on_rows, sketch_oja_on_query
from gapfree.typing import Array
from gapfree_claims._support.kernel import COQ
from gapfree_claims.extensions.kernel_ties._goals import Goal, decided, fractions

_TOLERANCE = 1e-11
_NO_CLIP = 1e9
# d, R, and how many pairs of runs are neighbours. With R = 4, one pair is exactly half of the runs.
_SHAPES = ((4, 3, 1), (3, 3, 0), (4, 4, 1))
_ROUNDS = 2

claim = Claim(
    id="extension-tied-algorithms",
    name="Tied algorithms",
    title="The library runs the algorithms that Coq defines",
    statement="""
        On the same start, updates or rows, and noise, `oja`, `boosted_sketch_oja` and `private_sketch_oja` return,
        up to rounding, an output that the Coq definition of their algorithm allows.
    """,
    blind_spots="""
        The instances are few and small. No sketch is zero or of deficient rank, and each has one dominant singular
        value. That the library's draws are Gaussian is left to the numerical checks.
    """,
)


@COQ.check(
    claim,
    "same-inputs",
    Control("transposed", "Gives Algorithm 1 the transposed updates.", control="transposed"),
    Control("blocks", "Deals Algorithm 2's updates out in blocks, not in turn.", control="blocks"),
    Control("half-radius", "Halves Algorithm 2's radius.", control="half-radius"),
    Control("tilted", r"Moves Algorithm 2's output by $10^{-9}$.", control="tilted"),
    Control("no-first-clip", "Leaves out Algorithm 3's first clip.", control="no-first-clip"),
    Control("no-second-clip", "Leaves out Algorithm 3's second clip.", control="no-second-clip"),
)
def same_inputs(context: Context, control: str = "") -> Iterator[Case]:
    r"""The kernel evaluates the definitions at the library's doubles, in interval arithmetic.

    For Algorithm 1 it compares the output, to $10^{-11}$. For Algorithms 2 and 3 it confirms our guess of each run's
    last sketch, and then compares exactly whether the runs cluster, that the chosen run may be chosen, and its
    number of neighbours. It also bounds the output's residual, which by `result_is_an_output` puts it within a sine
    of $10^{-11}$ of an output of the definition. Algorithm 3 is a law, so it is evaluated as the recursion that
    `algorithm_3_realised` proves to have that law, with $G = HU^\top$ from the library's noise $H$ and bases $U$.
    """
    yield from context.once(_cases)[control]


def _cases(rng: np.random.Generator) -> dict[str, list[Case]]:
    tactic = "pose proof (@result_is_an_output, @algorithm_3_realised); by_boxes"
    modules = ["s7_privacy.Algorithm3", "ties.Boxes", "ties.AggregationTie", "ties.AlgorithmTies"]
    return decided(list(goals(rng)), modules, tactic)


def goals(rng: np.random.Generator) -> Iterator[Goal]:
    """The controls come with the first instance alone."""
    for number, (d, runs, pairs) in enumerate(_SHAPES):
        every = (*_oja(rng, d + number), *_boosted(rng, d, runs, pairs), *_private(rng, d, runs, pairs))
        yield from (goal for goal in every if number == 0 or not goal.control)


def _oja(rng: np.random.Generator, d: int) -> Iterator[Goal]:
    updates, start, steps = rng.standard_normal((6, d, d)), rng.standard_normal(d), _steps(rng, 6)
    output = gapfree.oja(updates, steps, rng=0, start=start)
    for control, given in {"": updates, "transposed": updates.transpose(0, 2, 1)}.items():
        text = _agrees("oja", str(d), *map(fractions, (steps, given, start[:, None], output[:, None])))
        yield Goal("oja", text, {"d": d}, control)


def _boosted(rng: np.random.Generator, d: int, runs: int, pairs: int) -> Iterator[Goal]:
    spike, start = _spiked_start(rng, d, runs)
    n = runs * _ROUNDS + runs - 1  # the last round is unfinished
    updates = 4 * np.outer(spike, spike) + rng.standard_normal((n, d, d)) / d
    steps = _steps(rng, _ROUNDS)
    run = partial(gapfree.boosted_sketch_oja, updates, steps, runs=runs, rng=0, start=start)
    sketches = [start] * runs
    for t, step in enumerate(steps):
        sketches = [each + step * updates[t * runs + r] @ each for r, each in enumerate(sketches)]
    radius, units, result = _observed(sketches, run, pairs)

    def goal(control: str, updates: Array = updates, radius: float = radius, tilt: float = 0) -> Goal:
        inputs = map(fractions, (steps, updates, start, radius))
        text = _agrees("boosted", str(d), *inputs, _result(units, result, tilt))
        return Goal("boosted_sketch_oja", text, {"d": d, "runs": runs, "pairs": pairs}, control)

    yield goal("")
    yield goal("blocks", updates=updates[np.arange(runs * _ROUNDS).reshape(runs, _ROUNDS).T.ravel()])
    yield goal("half-radius", radius=radius / 2)
    yield goal("tilted", tilt=1e-9)


def _private(rng: np.random.Generator, d: int, runs: int, pairs: int) -> Iterator[Goal]:
    spike, start = _spiked_start(rng, d, runs)
    # With R₁ = 16 and R₂ = 9, the rows meet no clip, the second alone, both, and for d > R the first alone.
    rows = np.outer([0, 1, -3.5, 6, -8, 1], spike)
    rows[1:] += rng.standard_normal((5, d)) / 10
    rows[-1] += 8 * np.linalg.svd(start)[0][:, -1]
    steps, seed = _steps(rng, _ROUNDS), int(rng.integers(2**32))
    inputs: dict[str, Any] = {"norm_clip": 16.0, "projection_clip": 9.0, "noise_scale": 0.1}
    run = partial(gapfree.private_sketch_oja, rows, steps, runs=runs, rng=seed, start=start, **inputs)
    bases, sketches = _private_path(rows, steps, runs=runs, rng=seed, start=start, **inputs)
    radius, units, result = _observed(sketches, run, pairs)
    replay = np.random.default_rng(seed)
    noise = [replay.standard_normal(basis.shape) @ basis.T for basis in bases]
    changes = {
        "": {},
        "no-first-clip": {"norm_clip": _NO_CLIP},
        "no-second-clip": {"projection_clip": _NO_CLIP},
    }
    for control, change in changes.items():
        given = map(fractions, (steps, rows[:, :, None], *(inputs | change).values(), noise, start, radius))
        text = _agrees("private", str(d), *given, _result(units, result))
        yield Goal("private_sketch_oja", text, {"d": d, "runs": runs, "pairs": pairs}, control)


def _steps(rng: np.random.Generator, count: int) -> list[float]:
    """Below and above 1 in turn, as the library takes a long step by another formula."""
    return [rng.uniform(0.5, 1) + t % 2 for t in range(count)]


def _spiked_start(rng: np.random.Generator, d: int, runs: int) -> tuple[Array, Array]:
    """A unit vector, and a start that leans to it, so that every sketch has a dominant singular value."""
    spike = rng.standard_normal(d)
    spike /= np.linalg.norm(spike)
    return spike, rng.standard_normal((d, runs)) + 3 * spike[:, None]


def _private_path(
    rows: Array, steps: list[float], *, norm_clip: float, projection_clip: float, **options: Any
) -> tuple[list[Array], list[Array]]:
    """The basis U of each update, and the last sketches, from the hooks of Algorithm 3's loop."""
    answer = query_on_rows(rows, norm_clip=norm_clip, projection_clip=projection_clip)
    bases: list[Array] = []
    after_the_last_step: list[Array] = []

    def query(of_a_round: Sequence[Array]) -> Sequence[Array]:
        bases.extend(of_a_round)
        after_the_last_step.clear()
        return answer(of_a_round)

    def steer(sketch: Array, direction: Array) -> Array:
        after_the_last_step.append(sketch + steps[-1] * direction)
        return direction

    sketch_oja_on_query(query, rows.shape[1], steps, radius=1.0, steer=steer, **options)
    return bases, after_the_last_step


def _observed(
    sketches: list[Array], run: Callable[..., SketchResult], pairs: int
) -> tuple[float, Array, SketchResult]:
    """A radius that makes so many pairs of runs neighbours, the normalised sketches, and the library's result."""
    units = np.array([sketch / np.linalg.norm(sketch) for sketch in sketches])
    distances = [0, *np.sort(pdist(units.reshape(len(units), -1)))]
    radius = min(1.5 * distances[pairs] or np.inf, (distances[pairs] + distances[pairs + 1]) / 2) / 2
    return radius, units, run(radius=radius)


def _result(units: Array, result: SketchResult, tilt: float = 0) -> str:
    """The library does not say which run it chose, so that is read off its output."""
    chosen = np.argmax(np.abs(np.linalg.svd(units)[0][:, :, 0] @ result.vector))
    output = result.vector + tilt * np.roll(result.vector, 1) * np.arange(len(result.vector))
    return (
        f"(Result {fractions(units)} (@Ordinal {len(units)} {chosen} isT) {str(result.clustered).lower()}"
        f" {result.neighbours} {fractions(output[:, None])})"
    )


def _agrees(algorithm: str, *arguments: str) -> str:
    return " ".join([f"{algorithm}_agrees", fractions(_TOLERANCE), *arguments])
