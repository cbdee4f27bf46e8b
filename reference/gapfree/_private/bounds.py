"""Private estimates of where the data lie and how far they spread."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private import doubts
from gapfree._private.balance import balancing_scales
from gapfree._private.budget import LEAST_SHARE, Mask, relative_noise
from gapfree._private.centres import Centres, find_centres
from gapfree._private.clips import Clips, frame_at, locate, norm_clips, size_in
from gapfree._private.columns import Survey
from gapfree._private.doubts import Doubt
from gapfree._private.mechanism import Curator, Frame, Request, RowSum
from gapfree._private.missing import Gaps
from gapfree._private.scales import Scales, find_scales, raised_scales
from gapfree.typing import Array

# The walk toward the mean
_APPROACH_BUDGET, _APPROACH_ROUNDS = 0.5, 60  # at most; the components need the rest of the budget
_STEP_NOISE = 0.45  # of the clipping radius, so that a step at least halves the distance
_MOST_STEP_SHARE, _MOST_STEP_PART = 0.1, 0.25  # of the whole budget, and of what is left
_ARRIVED, _SURELY_ARRIVED = 0.5, 0.25  # a step's length over the radius; the second for the final mean's
# The final mean's error e adds eeᵀ to the covariance. A share of this times `relative_noise` keeps that below the
_MEAN_FACTOR, _MEAN_SHARES = 2.5, (0.02, 0.25)  # later noise; it stays within these parts of the budget
_AGREEMENT = 4  # standard deviations, within which two estimates of a mean agree
_RAISING_ROUNDS = 2  # a second low scale can hide in the noise that the first one causes


@dataclass(frozen=True)
class Bounds(Clips):
    """The clips, in a frame whose origin is the mean."""

    mean_noise: Array | None = None  # in the data's units
    offsets: Array | None = None  # the variance that this noise adds to each column, in the frame
    scales: Scales | None = None  # with `scale=True`
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True)
class _Step:
    """From the origin to a noisy mean, in the frame."""

    vector: Array
    distance: float  # its length, less the noise
    noise: Array  # in each column, with what shrinking the step may have cost that column
    risk: Array  # the expected squared error


def find_bounds(
    curator: Curator,
    gaps: Gaps,
    origin: Array | None,
    *,
    center: bool,
    scale: bool,
    norm_clip: float | None,
    k: int,
    may_balance: bool,
) -> Bounds:
    """Estimate what the caller did not supply. With `center`, the origin moves to the private mean.

    Columns in very different units are balanced, if that serves `k` components.
    """
    survey, centres, observed = Survey(curator, gaps, origin), None, gaps.present / curator.n
    if center:
        centres = find_centres(survey, for_scaling=scale)
        origin = centres.origin
    frame, level, doubt, about_columns = Frame(origin), 0.0, None, []
    scales = None
    if scale:
        scales = find_scales(survey, centres)
        frame = Frame(origin, scale=scales.values)
    elif centres and may_balance:
        frame = Frame(origin, scale=balancing_scales(curator, centres, k))
    if centres and not (centres.located | gaps.scarce).all():
        frame, level, doubt = _approach(curator, frame, ~centres.located / observed)
    elif norm_clip is None:
        level, doubt = locate(curator, frame)
    if norm_clip is None:
        clips = norm_clips(curator, frame, level, k)
        for _ in range(_RAISING_ROUNDS * may_balance):
            if doubt or not (scales and (raised := raised_scales(curator, scales, clips))):
                break
            scales, frame = raised, replace(frame, scale=raised.values)
            level, doubt = locate(curator, frame)
            clips = norm_clips(curator, frame, level, k)
        bounds = Bounds(**vars(clips))
    else:
        frame = frame_at(frame, math.log2(norm_clip))
        bounds = Bounds(frame, clip := norm_clip / frame.unit / frame.unit, clip)
    if centres:
        is_lost = gaps.scarce | ((observed < 0.5) & ~centres.located)
        bounds, doubt = _centred(curator, bounds, doubt, observed, centres, is_lost)
        if is_lost.any():
            about_columns.append(doubts.too_few_cells(np.flatnonzero(is_lost)))
    return replace(bounds, scales=scales, doubts=(doubt, *about_columns) if doubt else tuple(about_columns))


def _approach(curator: Curator, frame: Frame, gains: Array) -> tuple[Frame, float, Doubt | None]:
    """Walk the origin into the data: each clipped mean lands nearer, which allows a smaller clip."""
    # Less noise is tolerated in few dimensions, where its length varies more.
    tolerated = _STEP_NOISE * math.sqrt(curator.d) / (math.sqrt(curator.d) + 2)
    share = np.clip((relative_noise(curator) / tolerated) ** 2, LEAST_SHARE, _MOST_STEP_SHARE)
    floor = curator.remaining * (1 - _APPROACH_BUDGET)
    level = None
    for _ in range(_APPROACH_ROUNDS):
        level, doubt = locate(curator, frame, level)
        if doubt:
            return frame, level, doubt
        frame = frame_at(frame, level)
        clip = size_in(frame, level)
        step = _mean_step(curator, frame, clip, min(share, _MOST_STEP_PART * curator.remaining), gains)
        frame = replace(frame, origin=_moved(frame, step.vector))
        if step.distance < _ARRIVED * math.sqrt(clip):
            return frame, level, None
        if curator.remaining < floor:
            break
    assert level is not None
    return frame, level, doubts.MEAN_NOT_FOUND


def _centred(
    curator: Curator, bounds: Bounds, doubt: Doubt | None, observed: Array, centres: Centres, is_lost: Mask
) -> tuple[Bounds, Doubt | None]:
    """One more mean of whole rows. A column keeps its own mean if that has less noise and the two agree."""
    frame, clip = bounds.frame, max(bounds.clip, bounds.wide_clip / 2)
    wanted = _MEAN_FACTOR * relative_noise(curator) * math.sqrt(clip / bounds.clip)
    share = np.clip(wanted, *_MEAN_SHARES) * curator.remaining
    step = _mean_step(curator, frame, clip, share, 1 / observed)
    if doubt is doubts.MEAN_NOT_FOUND and step.distance < _SURELY_ARRIVED * math.sqrt(bounds.clip):
        doubt = None  # the last step of the approach did arrive
    mean, mean_noise = _moved(frame, step.vector), _in_data_units(frame, step.noise)
    apart = np.abs(mean / _AGREEMENT - centres.origin / _AGREEMENT)  # dividing first cannot overflow
    is_own = (centres.noise < mean_noise) & (apart < mean_noise)
    risk = step.risk.copy()
    risk[is_own] = (step.noise[is_own] * (centres.noise[is_own] / mean_noise[is_own])) ** 2
    return replace(
        bounds,
        frame=replace(frame, origin=np.where(is_own, centres.origin, mean)),
        mean_noise=np.select([is_own, is_lost | bool(doubt)], [centres.noise, np.nan], mean_noise),
        offsets=observed * risk,
    ), doubt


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
