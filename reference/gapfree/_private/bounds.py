"""Private estimates of where the data lie and how far they spread, with no prior bound on either.

Sizes are squared norms, and a "level" is the log₂ of one. Everything here is post-processing of answers.
"""

import math
from dataclasses import dataclass

import numpy as np

from gapfree._private.mechanism import Curator, Frame, MissingCounts, NormCounts, Request, RowSum
from gapfree.typing import Array

_EVERY_LEVEL = np.arange(-2000.0, 2001.0)  # norms from 1e-301 to 1e301
_NEARBY_LEVELS = np.arange(-3, 7.01, 1 / 3)
_SIGNIFICANT = 5  # standard deviations; a count below this may be an empty bin's noise
_LEAST_SHARE = 0.002
_APPROACH_BUDGET = 0.5
_APPROACH_ROUNDS = 60


@dataclass(frozen=True)
class Bounds:
    """A frame, and two clips on ‖x‖² in it: a tight one for directions and a wide one for variances."""

    frame: Frame
    clip: float
    wide_clip: float
    doubt: str | None = None


def relative_noise(curator: Curator) -> float:
    """The error of a clipped mean that gets the whole budget, over its clipping radius."""
    return 2 * math.sqrt(curator.d) / (curator.n * curator.mu)


def rows_to_clip(curator: Curator) -> float:
    """How many rows the tight clip should shrink.

    Raising the clip adds noise in proportion to √d/μ, and removes bias in proportion to the rows above it.
    Only a small part of that bias turns the components, hence the factor.
    """
    return min(20 * math.sqrt(curator.d) / curator.mu, curator.n / 2)


def find_bounds(curator: Curator, *, origin: Array | None, center: bool, norm_clip: float | None) -> Bounds:
    """Estimate what the caller did not supply. With `center`, the origin moves to the private mean."""
    doubt = None
    if center:
        observed = _observed_fractions(curator)
        origin, level, doubt = _approach(curator, observed)
    elif norm_clip is None:
        level, doubt = _locate(curator, origin)
    if norm_clip is None:
        frame = _frame(origin, level)
        level -= 2 * math.log2(frame.unit)
        clip, wide_clip = estimate_clips(curator, frame, level, rows_to_clip(curator))
        mean_clip = wide_clip / 2
    else:
        frame = _frame(origin, math.log2(norm_clip))
        clip = wide_clip = mean_clip = norm_clip / frame.unit / frame.unit
    if center:
        # The mean's error e adds eeᵀ to the covariance. This share keeps that below the later noise.
        share = np.clip(2.5 * relative_noise(curator), 0.02, 0.25) * curator.remaining
        frame = Frame(_moved_origin(curator, frame, mean_clip, share, observed)[0], frame.unit)
    return Bounds(frame, clip, wide_clip, doubt)


def estimate_clips(
    curator: Curator, frame: Frame, level: float, tail: float, basis: Array | None = None
) -> tuple[float, float]:
    """Two clips near `level` on the squared norms, or on the squared projections onto `basis`.

    The tight one has `tail` rows above it. The wide one is twice the furthest quantile that the noise lets us see.
    """
    edges, purpose = level + _NEARBY_LEVELS, "norm clip" if basis is None else "projection clip"
    share = _count_share(curator, rows_to_clip(curator) / 12, most=0.05 * curator.remaining)
    (counts,) = curator.ask(frame, Request(purpose, NormCounts(edges, basis), share))
    # n is public, so the surplus of the noisy counts over it is noise and can be taken back.
    below = np.cumsum(counts.value - (counts.value.sum() - curator.n) / len(counts.value))[:-1]
    ranks = curator.n - np.array([tail, min(tail, 8 * counts.noise)])
    tight, wide = np.interp(ranks, np.maximum.accumulate(below), edges)
    return float(2**tight), float(2 ** (wide + 1))


def _observed_fractions(curator: Curator) -> Array:
    """The part of each column that holds numbers; 1 unless it is clearly neither all nor none.

    A missing cell counts as lying at the origin, so a mean moves by only this part of the way.
    """
    share = float(np.clip(10 * relative_noise(curator), math.sqrt(_LEAST_SHARE), 0.1) ** 2)
    (missing,) = curator.ask(Frame(), Request("mean", MissingCounts(curator.d), share))
    present = curator.n - missing.value
    is_clear = np.minimum(missing.value, present) > _SIGNIFICANT * missing.noise
    return np.where(is_clear, present / curator.n, 1.0)


def _approach(curator: Curator, observed: Array) -> tuple[Array | None, float, str | None]:
    """Walk the origin into the data: each clipped mean lands nearer, which allows a smaller clip."""
    origin = None
    # The part of the radius that noise may take up: less in few dimensions, where its length varies more.
    tolerated = 0.45 * math.sqrt(curator.d) / (math.sqrt(curator.d) + 2)
    share = np.clip((relative_noise(curator) / tolerated) ** 2, _LEAST_SHARE, 0.1)
    for _ in range(_APPROACH_ROUNDS):
        level, doubt = _locate(curator, origin)
        if doubt or level == _EVERY_LEVEL[0]:
            return origin, level, doubt
        frame = _frame(origin, level)
        clip = 2 ** (level - 2 * math.log2(frame.unit))
        origin, step = _moved_origin(curator, frame, clip, share, observed)
        if step < 0.5 * math.sqrt(clip):
            return origin, level, None
        if curator.remaining < 1 - _APPROACH_BUDGET:
            break
    doubt = "the budget ran out before the mean was found; pass mean=, or shift the data nearer to 0"
    return origin, level, doubt


def _locate(curator: Curator, origin: Array | None) -> tuple[float, str | None]:
    """The level, to the next whole number, above which few enough rows lie."""
    tail = rows_to_clip(curator)
    noise = min(curator.n / 25, tail / 4)
    for wanted in noise, noise / 2.5:  # norms that spread over many levels need a closer look
        share = _count_share(curator, wanted, most=0.2 * curator.remaining)
        (counts,) = curator.ask(Frame(origin), Request("scale", NormCounts(_EVERY_LEVEL), share))
        seen = np.where(counts.value > _SIGNIFICANT * counts.noise, counts.value, 0)[:-1]
        if seen.any():
            break
    else:
        return 0.0, "there are too few rows to find the scale of the data; pass norm_clip= and mean="
    if seen[1:].sum() > 2 * _SIGNIFICANT * counts.noise:
        seen[0] = 0  # rows at the origin say nothing about the scale
    from_top = np.cumsum(seen[::-1])
    return float(_EVERY_LEVEL[::-1][np.argmax(from_top >= min(tail, from_top[-1] / 2))]), None


def _count_share(curator: Curator, noise: float, most: float) -> float:
    """The share that gives a histogram this much noise in each count."""
    ratio = min(1, math.sqrt(2) / (curator.mu * noise))
    return min(max(ratio**2, _LEAST_SHARE), most)


def _frame(origin: Array | None, level: float) -> Frame:
    """Ordinary scales keep the unit 1, which saves a division."""
    return Frame(origin, 1.0 if abs(level) < 100 else 2.0 ** round(level / 2))


def _moved_origin(
    curator: Curator, frame: Frame, clip: float, share: float, observed: Array
) -> tuple[Array, float]:
    """The noisy clipped mean, and its distance from the old origin in the frame's unit, less the noise."""
    (total,) = curator.ask(frame, Request("mean", RowSum(clip), float(share)))
    length = math.hypot(*total.value)
    noise_length = math.sqrt(max(curator.d - 2, 0)) * total.noise
    origin = np.zeros(curator.d) if frame.origin is None else frame.origin
    if length <= noise_length:
        return origin, 0.0
    # James–Stein: keep only the part of the step that noise does not explain.
    signal = 1 - (noise_length / length) ** 2
    radius = math.sqrt(clip)
    step = np.clip(signal * total.value / (curator.n * observed), -radius, radius)
    return origin + step * frame.unit, math.hypot(*step) / math.sqrt(signal)
