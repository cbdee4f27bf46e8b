"""Private estimates of how large the rows are, with no prior bound, and the clips that follow from them.

A row's size is its squared norm, and a "level" is the log₂ of a size.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private import doubts
from gapfree._private.budget import NEVER, share_for, significance, visible
from gapfree._private.doubts import Doubt
from gapfree._private.mechanism import Answer, Curator, Frame, NormCounts, Request
from gapfree.typing import Array

_LOWEST, _HIGHEST = -2000.0, 2000.0  # levels, for norms from 1e-301 to 1e301
_ORDINARY_LEVELS = 100  # within these no change of unit is needed, which saves a division
_NEARBY_LEVELS = np.r_[np.arange(-9, 7) / 3, 2.5, 3, 4, 5, 6.5, 8]  # finest where the clip is likely to fall
_SENSITIVITY = math.sqrt(2)  # of `NormCounts`
_FALSE_BIN = 1e-3  # the chance that noise passes for rows at a nearby level, which only widens a clip

# Raising the clip adds as much noise as √d/μ rows of its size have variance. Rows just above it lose little, and
# mostly along the components that they already have, so many may be shrunk.
_CLIPPED_ROWS = 20  # times √d/μ
# What far rows lose can be a component of its own. It may be this many times the noise, and more for k components,
# since the later ones suffer more from noise: k to this power.
_REMOVED_OVER_NOISE, _LATER_COMPONENTS = 8, 1.5
_FEW_ROWS = (
    6  # if that allows less than this many rows' worth, no clip adds much noise, so it allows less still
)
_LARGE_ROWS = 60  # over μ: enough for a noisy count to show how fast the largest rows thin out
_MOST_LARGE_PART = 0.25  # of all rows

# A histogram's noise is the number of rows that it must show over one of these, if its share of the budget allows.
_CLARITY_OF_ALL, _CLARITY_OF_CLIPPED, _CLARITY_NEARBY = 25, 4, 12
_MOST_FALL, _MOST_RISE = 24, 2  # of the level, in one step of the origin toward the mean
_FEW_BINS_NOISE = 1.5  # times the noise will do in that range, whose bins are few
# Norms that spread over many levels, or that most rows lack, need a second search with less noise and wider bins.
_SECOND_CLARITY, _SECOND_WIDTH = 4, 3
_MOST_SEARCH_SHARE, _MOST_NEARBY_SHARE = 0.2, 0.05
_FAR_WIDTHS = 0.25, 2  # in levels: the bins for far rows are as wide as their noise is large, within these
_FAR_SHARE = 0.08  # always spent, since a few far rows can outweigh any number of others

# The rows have a tail if the clip is more than this many times their mean size, which a Gaussian's is not,
_GAUSSIAN_CLIP = 3
_TAIL_PART = 0.15  # and the clipped rows still hold this part of the variance.


@dataclass(frozen=True)
class Clips:
    """Two clips on ‖x‖² in a frame: a tight one for directions and a wide one for the total variance."""

    frame: Frame
    clip: float
    wide_clip: float
    # Unknown if the clip is public:
    mean_size: float | None = None  # under the tight clip, roughly
    large_size: float | None = None  # above which the largest few rows lie
    has_tail: bool = False  # a few large rows hold much of the variance
    keeps_all: bool = False  # the budget is so large that the clip takes less than one row of its size would


def rows_to_clip(curator: Curator) -> float:
    """How many rows the tight clip should shrink, unless some lie far beyond it."""
    return min(_CLIPPED_ROWS * math.sqrt(curator.d) / curator.mu, curator.n / 2)


def frame_at(frame: Frame, level: float) -> Frame:
    """The frame with a unit in which sizes near this level cannot overflow."""
    return replace(frame, unit=1.0 if abs(level) < _ORDINARY_LEVELS else 2.0 ** round(level / 2))


def size_in(frame: Frame, level: float) -> float:
    return float(2 ** (level - 2 * math.log2(frame.unit)))


def locate(curator: Curator, frame: Frame, before: float | None = None) -> tuple[float, Doubt | None]:
    """The level above which about `rows_to_clip` rows lie. Rows at the origin say nothing about it.

    `before` is that level from a nearby origin.
    """
    noise = min(curator.n / _CLARITY_OF_ALL, rows_to_clip(curator) / _CLARITY_OF_CLIPPED)
    if before is not None:
        nearby = max(before - _MOST_FALL, _LOWEST), min(before + _MOST_RISE, _HIGHEST)
        level, _ = search_levels(curator, frame, _FEW_BINS_NOISE * noise, 1, nearby, _FALSE_BIN)
        if level is not None:
            return level, None
    for wanted, width in (noise, 1), (noise / _SECOND_CLARITY, _SECOND_WIDTH):
        level, at_origin = search_levels(curator, frame, wanted, width)
        if level is not None:
            return level, None
    return (_LOWEST, doubts.NO_SPREAD) if at_origin else (0.0, doubts.TOO_FEW_ROWS)


def search_levels(
    curator: Curator,
    frame: Frame,
    noise: float,
    width: int,
    levels: tuple[float, float] = (_LOWEST, _HIGHEST),
    chance: float = NEVER,
) -> tuple[float | None, bool]:
    """One histogram: what `locate` seeks among the rows within `levels`, and whether most rows lie below them."""
    edges = np.arange(levels[0], levels[1] + 1, width)
    share = share_for(curator, _SENSITIVITY, noise, _MOST_SEARCH_SHARE * curator.remaining)
    (counts,) = curator.ask(replace(frame, unit=1.0), Request("scale", NormCounts(edges), share))
    seen = visible(counts.value[1:-1], counts.noise, chance)
    most_below = counts.value[0] > curator.n / 2 + significance(1, _FALSE_BIN) * counts.noise
    if not seen.any():
        return None, most_below
    from_top = np.cumsum(seen[::-1])
    top = edges[::-1][np.argmax(from_top >= min(rows_to_clip(curator), from_top[-1] / 2))]
    return float(top - (width - 1) / 2), most_below


def norm_clips(curator: Curator, frame: Frame, level: float, k: int) -> Clips:
    """The tight clip shrinks `rows_to_clip` rows, or lies higher if far rows would lose much more than noise costs."""
    frame, edges = replace(frame, unit=1.0), level + _NEARBY_LEVELS
    above, top = _nearby_rows(curator, frame, "norm clip", NormCounts(edges))
    usual = min(_level_with(above, edges, rows_to_clip(curator)), top + 1)
    levels, counts = _far_rows(curator, frame, usual)
    # The clip c at which Σ (size/c − 1) over the rows above c equals the allowance
    allowance = _REMOVED_OVER_NOISE * k**_LATER_COMPONENTS * math.sqrt(curator.d) / curator.mu
    allowance *= min(1, allowance / _FEW_ROWS)
    balanced = np.logaddexp2.accumulate(levels + np.log2(counts)) - np.log2(np.cumsum(counts) + allowance)
    tight = float(balanced.max(initial=usual))
    frame = frame_at(frame, tight)
    clip = size_in(frame, tight)
    wide = size_in(frame, min(levels.max(initial=max(top, tight)) + 1, tight + _ORDINARY_LEVELS))
    # The mean of min(size/clip, 1), from the rows above each edge. Those below the first may well be far smaller.
    part = np.diff(2 ** np.minimum(np.append(edges, tight) - tight, 0), prepend=0)
    rows = part @ np.r_[math.sqrt(curator.n * above[0]), (above[1:] + above[:-1]) / 2, above[-1]]
    mean_size = (
        clip * max(rows, rows_to_clip(curator) * 2 ** max(usual - tight, -_ORDINARY_LEVELS)) / curator.n
    )
    is_spiky = clip > mean_size * max(_GAUSSIAN_CLIP, _TAIL_PART * curator.n / rows_to_clip(curator))
    large = _level_with(above, edges, min(_LARGE_ROWS / curator.mu, _MOST_LARGE_PART * curator.n))
    large_size = size_in(frame, max(min(large, top + 1), tight - _ORDINARY_LEVELS))
    return Clips(
        frame,
        clip,
        max(wide, 2 * clip),
        mean_size,
        large_size,
        has_tail=is_spiky or len(levels) > 0,
        keeps_all=allowance < 1,
    )


def _far_rows(curator: Curator, frame: Frame, level: float) -> tuple[Array, Array]:
    """The levels and noisy counts of the groups of rows that stand out well above `level`, highest first."""
    share = _FAR_SHARE * curator.remaining
    # Wide bins gather enough rows to be seen. Where single rows can be seen, narrow ones place them better.
    width = float(np.clip(_SENSITIVITY / (curator.mu * math.sqrt(share)), *_FAR_WIDTHS))
    edges = np.arange(level + width / 2, max(_HIGHEST, level + 2 * width), width)
    (answer,) = curator.ask(frame, Request("tails", NormCounts(edges), share))
    counts, levels = answer.value[1:-1], edges[:-1] + width / 3  # a tail crowds the lower end of a bin
    # A false group costs the more the higher it lies, so each doubling of the norm allows a tenth of the chance.
    chances = np.maximum(_FALSE_BIN * 0.1 ** ((edges[:-1] - edges[0]) / 2), NEVER / len(counts))
    least = significance(1, chances) * answer.noise
    # A group may lie across two bins. The upper one must then show a little by itself.
    with_lower = (counts + np.append(0, counts[:-1])) / math.sqrt(2)
    is_pair = (with_lower > least) & (counts > least / 2)
    is_seen = ((counts > least) | is_pair | np.append(is_pair[1:], False)) & (counts > 0)
    return levels[is_seen][::-1], counts[is_seen][::-1]


def projection_clips(
    curator: Curator, frame: Frame, level: float, rows: float, basis: Array
) -> tuple[float, float]:
    """Two clips near `level` on the squared projections onto `basis`. The tight one has this many `rows` above it."""
    edges = level + _NEARBY_LEVELS
    above, top = _nearby_rows(curator, frame, "projection clip", NormCounts(edges, basis))
    tight = _level_with(above, edges, rows)
    return 2**tight, 2 ** (max(tight, top) + 1)


def _nearby_rows(curator: Curator, frame: Frame, purpose: str, query: NormCounts) -> tuple[Array, float]:
    """The number of rows above each edge, and the upper edge of the highest bin that clearly holds some."""
    noise = min(rows_to_clip(curator), 2 * _LARGE_ROWS / curator.mu) / _CLARITY_NEARBY
    share = share_for(curator, _SENSITIVITY, noise, _MOST_NEARBY_SHARE * curator.remaining)
    (counts,), n = curator.ask(frame, Request(purpose, query, share)), curator.n
    # n is public, so the surplus of the noisy counts over it is noise and can be taken back.
    below = np.cumsum(counts.value - (counts.value.sum() - n) / len(counts.value))[:-1]
    top = query.edges[min(_top_bin(counts), len(query.edges) - 1)]
    return np.clip(n - np.maximum.accumulate(below), 0, n), float(top)


def _level_with(above: Array, edges: Array, rows: float) -> float:
    return float(np.interp(-rows, -above, edges))


def _top_bin(counts: Answer) -> int:
    """The highest bin that clearly holds rows, by itself or with those above it."""
    from_top = counts.value[::-1]
    evidence = np.maximum(from_top, np.cumsum(from_top) / np.sqrt(np.arange(1, len(from_top) + 1)))
    clear = np.flatnonzero(evidence[::-1] > significance(2 * len(from_top), _FALSE_BIN) * counts.noise)
    return int(clear.max(initial=0))
