"""Private estimates of where the data lie and how far they spread. All of it post-processes answers."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private import doubts
from gapfree._private.budget import LEAST_SHARE, relative_noise
from gapfree._private.clips import Clips, frame_at, locate, norm_clips
from gapfree._private.columns import Centres, Survey
from gapfree._private.doubts import Doubt
from gapfree._private.mechanism import Curator, Frame, Request, RowSum
from gapfree._private.missing import Gaps
from gapfree.typing import Array

_APPROACH_BUDGET = 0.5
_APPROACH_ROUNDS = 60


@dataclass(frozen=True)
class Bounds(Clips):
    """The clips, in a frame whose origin is the mean."""

    mean_noise: Array | None = None  # in the data's units
    offsets: Array | None = None  # the variance that this noise adds to each column, in the frame
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True)
class _Step:
    """From the origin to a noisy mean, in the frame."""

    vector: Array
    distance: float  # its length, less the noise
    noise: Array  # in each column, with what shrinking the step may have cost that column
    risk: Array  # the expected squared error


def find_bounds(
    curator: Curator, gaps: Gaps, origin: Array | None, *, center: bool, scale: bool, norm_clip: float | None
) -> Bounds:
    """Estimate what the caller did not supply. With `center`, the origin moves to the private mean."""
    survey, centres = Survey(curator, gaps, origin), Centres.unknown(curator.d)
    if center:
        centres = survey.centres(for_scaling=scale)
        origin = centres.origin
    frame, found, level, doubt = Frame(origin), [], 0.0, None
    if scale:
        is_constant = centres.located & np.isinf(centres.noise)
        is_adrift = center & ~centres.located & (centres.origin != 0)
        scales, is_found = survey.scales(
            origin, np.flatnonzero(~(gaps.scarce | is_constant | is_adrift)), centres.located
        )
        frame = Frame(origin, scale=scales)
        found += [] if is_found.all() else [doubts.unknown_scale(np.flatnonzero(~is_found))]
    observed = gaps.present / curator.n
    if center and not (centres.located | gaps.scarce).all():
        frame, level, doubt = _approach(curator, frame, ~centres.located / observed)
    elif norm_clip is None:
        level, doubt = locate(curator, frame)
    if norm_clip is None:
        clips = norm_clips(curator, frame, level)
    else:
        frame = frame_at(frame, math.log2(norm_clip))
        clips = Clips(frame, clip := norm_clip / frame.unit / frame.unit, clip)
    found = [doubt, *found] if doubt else found
    bounds = Bounds(**vars(clips), doubts=tuple(found))
    if not center:
        return bounds
    bounds = _centred(curator, bounds, max(clips.clip, clips.wide_clip / 2), observed, centres)
    is_lost = gaps.scarce | ((observed < 0.5) & ~centres.located)
    if is_lost.any():
        found.append(doubts.too_few_cells(np.flatnonzero(is_lost)))
    assert bounds.mean_noise is not None
    is_lost |= bool(doubt) & (bounds.mean_noise != centres.noise)
    return replace(bounds, mean_noise=np.where(is_lost, np.nan, bounds.mean_noise), doubts=tuple(found))


def _approach(curator: Curator, frame: Frame, gains: Array) -> tuple[Frame, float, Doubt | None]:
    """Walk the origin into the data: each clipped mean lands nearer, which allows a smaller clip."""
    # The part of the radius that noise may take up: less in few dimensions, where its length varies more.
    tolerated = 0.45 * math.sqrt(curator.d) / (math.sqrt(curator.d) + 2)
    share = np.clip((relative_noise(curator) / tolerated) ** 2, LEAST_SHARE, 0.1)
    floor = curator.remaining * (1 - _APPROACH_BUDGET)
    for _ in range(_APPROACH_ROUNDS):
        level, doubt = locate(curator, frame)
        if doubt:
            return frame, level, doubt
        frame = frame_at(frame, level)
        clip = 2 ** (level - 2 * math.log2(frame.unit))
        step = _mean_step(curator, frame, clip, min(share, curator.remaining / 4), gains)
        frame = replace(frame, origin=_moved(frame, step.vector))
        if step.distance < 0.5 * math.sqrt(clip):
            return frame, level, None
        if curator.remaining < floor:
            break
    return frame, level, doubts.MEAN_NOT_FOUND


def _centred(curator: Curator, bounds: Bounds, clip: float, observed: Array, centres: Centres) -> Bounds:
    """One more mean of whole rows. A column keeps its own mean if that has less noise and the two agree."""
    # The mean's error e adds eeᵀ to the covariance. This share keeps that below the later noise.
    share = np.clip(2.5 * relative_noise(curator), 0.02, 0.25) * curator.remaining
    frame = bounds.frame
    step = _mean_step(curator, frame, clip, share, 1 / observed)
    mean, mean_noise = _moved(frame, step.vector), _in_data_units(frame, step.noise)
    is_better = (centres.noise < mean_noise) & (np.abs(mean / 4 - centres.origin / 4) < mean_noise)
    risk = step.risk.copy()
    risk[is_better] = (step.noise[is_better] * (centres.noise[is_better] / mean_noise[is_better])) ** 2
    return replace(
        bounds,
        frame=replace(frame, origin=np.where(is_better, centres.origin, mean)),
        mean_noise=np.where(is_better, centres.noise, mean_noise),
        offsets=observed * risk,
    )


def _mean_step(curator: Curator, frame: Frame, clip: float, share: float, gains: Array) -> _Step:
    """The noisy clipped mean.

    A missing cell counts as lying at the origin, so a mean moves by only a part of the way. `gains` make up for it.
    """
    (total,) = curator.ask(frame, Request("mean", RowSum(clip), float(share)))
    moving = gains > 0
    length, noise_length = math.hypot(*total.value[moving]), math.sqrt(max(moving.sum() - 2, 0)) * total.noise
    # James–Stein: keep only the part of the step that noise does not explain.
    signal = 1 - (noise_length / length) ** 2 if length > noise_length else 0.0
    radius, whole = math.sqrt(clip), total.value * gains / curator.n
    step = np.clip(signal * whole, -radius, radius)
    noise = total.noise * gains / curator.n
    return _Step(
        vector=step,
        distance=math.hypot(*step) / math.sqrt(signal) if signal else 0.0,
        noise=np.hypot(noise, (1 - signal) * whole),
        risk=noise**2 * min(1, signal + math.sqrt(2 / curator.d)),
    )


def _in_data_units(frame: Frame, lengths: Array) -> Array:
    with np.errstate(over="ignore", under="ignore"):
        return np.nan_to_num(lengths * frame.unit * (1 if frame.scale is None else frame.scale))


def _moved(frame: Frame, step: Array) -> Array:
    assert frame.origin is not None
    with np.errstate(over="ignore"):
        return np.nan_to_num(frame.origin + _in_data_units(frame, step))
