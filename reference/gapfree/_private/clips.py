"""Private estimates of how large the rows are, with no prior bound, and the clips that follow from them.

Sizes are squared norms, and a "level" is the log₂ of one. Everything here is post-processing of answers.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private import doubts
from gapfree._private.budget import NEVER, relative_noise, share_for, significance, visible
from gapfree._private.doubts import Doubt
from gapfree._private.mechanism import Answer, Curator, Frame, NormCounts, Request, SecondMoment
from gapfree.typing import Array

_LOWEST, _HIGHEST = -2000.0, 2000.0  # norms from 1e-301 to 1e301
_NEARBY_LEVELS = np.r_[np.arange(-9, 7) / 3, 2.5, 3, 4, 5, 6.5, 8]
_FALSE_TAIL = 1e-3  # the chance that noise passes for rows in nearby levels, which only widens the clips
_TAIL_ROWS = 60  # over μ: enough for a noisy count to show how fast they thin out
_RUNGS = 6
_GROWTH = 1.25  # of the variance from one rung to the next, beyond which the tail counts
_ROOT_2 = math.sqrt(2)


@dataclass(frozen=True)
class Clips:
    """Two clips on ‖x‖² in a frame: a tight one for directions and a wide one for variances."""

    frame: Frame
    clip: float
    wide_clip: float
    trace: float | None = None  # the mean of ‖x‖² under the wide clip, roughly
    tail: float | None = None  # where the largest few rows begin, if they hold much of the variance


def rows_to_clip(curator: Curator) -> float:
    """How many rows the tight clip should shrink.

    Raising the clip adds noise in proportion to √d/μ, and removes bias in proportion to the rows above it.
    Only a small part of that bias turns the components, hence the factor.
    """
    return min(20 * math.sqrt(curator.d) / curator.mu, curator.n / 2)


def frame_at(frame: Frame, level: float) -> Frame:
    """Ordinary scales keep the unit 1, which saves a division."""
    return replace(frame, unit=1.0 if abs(level) < 100 else 2.0 ** round(level / 2))


def locate(curator: Curator, frame: Frame, before: float | None = None) -> tuple[float, Doubt | None]:
    """The level above which few enough rows lie. Rows at the origin say nothing about it.

    `before` is that level from a nearby origin.
    """
    noise = min(curator.n / 25, rows_to_clip(curator) / 4)
    if before is not None:
        # Just below it there are few bins, and none can be far off, so fainter counts will do.
        nearby = max(before - 24, _LOWEST), min(before + 2, _HIGHEST)
        level, _ = look(curator, frame, min(curator.n / 16, 1.5 * noise), 1, nearby, _FALSE_TAIL)
        if level is not None:
            return level, None
    # Norms that spread over many levels, or that most rows lack, need a closer look with wider bins.
    for wanted, width in (noise, 1), (noise / 4, 3):
        level, at_origin = look(curator, frame, wanted, width)
        if level is not None:
            return level, None
    return (_LOWEST, doubts.NO_SPREAD) if at_origin else (0.0, doubts.TOO_FEW_ROWS)


def look(
    curator: Curator,
    frame: Frame,
    noise: float,
    width: int,
    levels: tuple[float, float] = (_LOWEST, _HIGHEST),
    chance: float = NEVER,
) -> tuple[float | None, bool]:
    """One histogram: what `locate` seeks among the rows within `levels`, and whether most rows lie below them."""
    edges = np.arange(levels[0], levels[1] + 1, width)
    share = share_for(curator, _ROOT_2, noise, most=0.2 * curator.remaining)
    (counts,) = curator.ask(replace(frame, unit=1.0), Request("scale", NormCounts(edges), share))
    seen = visible(counts.value[1:-1], counts.noise, chance)
    most_below = counts.value[0] > curator.n / 2 + 3 * counts.noise
    if not seen.any():
        return None, most_below
    from_top = np.cumsum(seen[::-1])
    top = edges[::-1][np.argmax(from_top >= min(rows_to_clip(curator), from_top[-1] / 2))]
    return float(top - (width - 1) / 2), most_below


def norm_clips(curator: Curator, frame: Frame, level: float) -> Clips:
    """Clips near `level`, or further up if a visible group of rows lies there."""
    for is_last in False, True:
        frame = frame_at(frame, level)
        edges = level - 2 * math.log2(frame.unit) + _NEARBY_LEVELS
        counts = _nearby_counts(
            curator,
            frame,
            "norm clip",
            NormCounts(edges),
            min(rows_to_clip(curator), 2 * _TAIL_ROWS / curator.mu),
        )
        top, beyond = _top_bin(counts), level + _NEARBY_LEVELS[-1]
        if top < len(edges) or is_last or beyond > _HIGHEST - 10:
            break
        further, _ = look(curator, frame, max(counts.value[-1] / 16, counts.noise / 2), 3, (beyond, _HIGHEST))
        if further is None:
            break
        level = further
    wide, above = 2 * float(2 ** edges[min(top, len(edges) - 1)]), _rows_above(counts, curator.n)
    tight = min(_quantile(above, edges, rows_to_clip(curator)), wide)
    tail = min(_quantile(above, edges, min(_TAIL_ROWS / curator.mu, curator.n / 4)), wide)
    return _widened(curator, Clips(frame, tight, max(wide, 2 * tight), tail=tail))


def _widened(curator: Curator, clips: Clips) -> Clips:
    """Widen the clips while that brings in more variance. A sum under one clip sees fewer rows than a histogram."""
    n, share = curator.n, 0.02 * curator.remaining

    def trace(size: float, share: float) -> tuple[float, float]:
        (total,) = curator.ask(clips.frame, Request("tails", SecondMoment(size, trace=True), share))
        return max(total.value.item(), total.noise) / n, total.noise / n

    sizes = [clips.clip]
    traces = [trace(clips.clip, share_for(curator, 1, rows_to_clip(curator) / 12, share / 2))[0]]
    for rung in range(_RUNGS):
        least = 16 if rung and traces[-1] / traces[-2] > 0.6 * sizes[-1] / sizes[-2] else 4
        quiet = 0.08 * traces[-1] * n * curator.mu * math.sqrt(share)  # the clip that leaves a noise of 8%
        size = float(np.clip(quiet, least * sizes[-1], 256 * sizes[-1]))
        found, noise = trace(size, share)
        if found < max(_GROWTH * traces[-1], traces[-1] + 2.3 * noise):
            break
        traces.append(min(found - noise / 2, traces[-1] * size / sizes[-1]))
        sizes.append(size)
    if len(sizes) == 1:
        # The noise may have hidden a tail, the more likely if the few rows at the clip hold much of the variance.
        highest = max(3, 0.2 * n / rows_to_clip(curator))
        is_heavy = found + noise > 1.35 * traces[0] or clips.clip > highest * traces[0]
        return replace(clips, trace=traces[0], tail=clips.tail if is_heavy else None)
    # The tight clip rises to keep half of the variance, as far as the noise allows.
    grid = np.geomspace(sizes[0], sizes[-1], 64)
    kept = np.exp(np.interp(np.log(grid), np.log(sizes), np.log(traces)))
    is_wanted = (kept <= 0.5 * traces[-1]) & (grid * relative_noise(curator) < 0.15 * kept)
    tight = float(grid[is_wanted].max(initial=clips.clip))
    tail = max(clips.tail or 0, tight if tight > 2 * clips.clip else tight / 2)
    return Clips(clips.frame, tight, max(clips.wide_clip, 2 * sizes[-1]), traces[-1], tail)


def projection_clips(
    curator: Curator, frame: Frame, level: float, tail: float, basis: Array
) -> tuple[float, float]:
    """Two clips near `level` on the squared projections onto `basis`. The tight one has `tail` rows above it."""
    edges = level + _NEARBY_LEVELS
    counts = _nearby_counts(
        curator, frame, "projection clip", NormCounts(edges, basis), rows_to_clip(curator)
    )
    tight = _quantile(_rows_above(counts, curator.n), edges, tail)
    return tight, 2 * max(tight, float(2 ** edges[min(_top_bin(counts), len(edges) - 1)]))


def _nearby_counts(curator: Curator, frame: Frame, purpose: str, query: NormCounts, rows: float) -> Answer:
    """A histogram that is just precise enough to show where this many rows lie."""
    share = share_for(curator, _ROOT_2, rows / 12, most=0.05 * curator.remaining)
    return curator.ask(frame, Request(purpose, query, share))[0]


def _rows_above(counts: Answer, n: int) -> Array:
    """For each edge. n is public, so the surplus of the noisy counts over it is noise and can be taken back."""
    below = np.cumsum(counts.value - (counts.value.sum() - n) / len(counts.value))[:-1]
    return np.clip(n - np.maximum.accumulate(below), 0, n)


def _quantile(above: Array, edges: Array, rows: float) -> float:
    return float(2 ** np.interp(-rows, -above, edges))


def _top_bin(counts: Answer) -> int:
    """The highest bin that clearly holds rows, by itself or with those above it."""
    from_top = counts.value[::-1]
    evidence = np.maximum(from_top, np.cumsum(from_top) / np.sqrt(np.arange(1, len(from_top) + 1)))
    clear = np.flatnonzero(evidence[::-1] > significance(2 * len(from_top), _FALSE_TAIL) * counts.noise)
    return int(clear.max(initial=0))
