"""Replay a private fit on neighbouring data, and the bugs that an audit of it must catch."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Any

import numpy as np

import gapfree
from gapfree._private.mechanism import (
    Answer,
    AxisSquares,
    CellCounts,
    CellSums,
    Curator,
    Frame,
    MissingCounts,
    OjaProduct,
    Query,
    RemovedSquares,
    Request,
    RowSum,
)
from gapfree._private.noise import Sampler
from gapfree.typing import Array


class HalfSensitivity(Curator):
    """Calibrates the mean and Oja's query for a row that is added, where one is replaced."""

    def _release(self, request: Request, total: Array) -> Answer:
        if isinstance(request.query, RowSum | OjaProduct):
            request = replace(request, share=4 * request.share)
        return super()._release(request, total)


class HalfNoise(Curator):
    def _release(self, request: Request, total: Array) -> Answer:
        return super()._release(replace(request, share=4 * request.share), total)


class NoProjectionClip(Curator):
    def _totals(self, frame: Frame, queries: Sequence[Query]) -> list[Array]:
        loose = [replace(q, projection_clip=q.norm_clip) if isinstance(q, OjaProduct) else q for q in queries]
        return super()._totals(frame, loose)


class FreeBounds(Curator):
    """Forgets to charge the mean and the clips."""

    def ask(self, frame: Frame, *requests: Request) -> list[Answer]:
        answers = super().ask(frame, *requests)
        self.remaining += sum(r.share for r in requests if r.purpose in ("scale", "mean", "norm clip"))
        return answers


class ExactMean(Curator):
    """Adds no noise to the mean."""

    def _release(self, request: Request, total: Array) -> Answer:
        answer = super()._release(request, total)
        return replace(answer, value=total) if request.purpose == "mean" else answer


class ExactMoments(Curator):
    """Adds no noise to the mean or the second moments."""

    def _release(self, request: Request, total: Array) -> Answer:
        answer = super()._release(request, total)
        return (
            replace(answer, value=total) if request.purpose in ("mean", "variances", "components") else answer
        )


class ExactGaps(Curator):
    """Adds no noise to the counts of missing cells."""

    def _release(self, request: Request, total: Array) -> Answer:
        answer = super()._release(request, total)
        return replace(answer, value=total) if isinstance(request.query, MissingCounts) else answer


def understating(kind: type[Query]) -> type[Curator]:
    """A curator that takes this kind of query to be a fifth less sensitive. Its ledger still adds up."""

    class Understating(Curator):
        def _release(self, request: Request, total: Array) -> Answer:
            if isinstance(request.query, kind):
                calmer: Any = SimpleNamespace(sensitivity=0.8 * request.query.sensitivity)
                request = replace(request, query=calmer)
            return super()._release(request, total)

    return Understating


# By name, as `Context.once` tells its calls apart by plain data.
BUGS = {
    bug.__name__: bug
    for bug in (HalfSensitivity, HalfNoise, NoProjectionClip, FreeBounds, ExactMean, ExactMoments, ExactGaps)
} | {
    kind.__name__: understating(kind)
    for kind in (MissingCounts, CellCounts, CellSums, AxisSquares, RemovedSquares)
}


def fit(X: Array, bug: str | None, add_noise: Sampler | None = None, **parameters: Any) -> Any:
    """The fitted model, which also carries its warnings, as they are a part of the output."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        model: Any = gapfree.PrivatePCA(**parameters)
        model._fit(X, curator_type=BUGS[bug] if bug else Curator, add_noise=add_noise)
    model.warnings_ = [str(warning.message) for warning in caught]
    return model


@dataclass(frozen=True)
class Draw:
    """One call of the sampler."""

    exact: Array
    scale: float
    noisy: Array


def recording(forced: Sequence[Draw] | None, seed: int) -> tuple[Sampler, list[Draw]]:
    """A sampler, and the list of what it sees. With `forced`, it repeats another fit's noisy answers."""
    draws: list[Draw] = []
    rng = np.random.default_rng(seed)

    def add_noise(exact: Array, scale: float) -> Array:
        if forced and len(draws) < len(forced) and forced[len(draws)].noisy.shape == exact.shape:
            noisy = forced[len(draws)].noisy
        else:
            noisy = exact + scale * rng.standard_normal(exact.shape)
        draws.append(Draw(exact, scale, noisy))
        return noisy.copy()

    return add_noise, draws


def recorded_fit(
    X: Any, bug: str | None, forced: Sequence[Draw] | None, seed: int, **parameters: Any
) -> tuple[Any, list[Draw]]:
    add_noise, draws = recording(forced, seed)
    return fit(X, bug, add_noise, random_state=seed + 1, **parameters), draws
