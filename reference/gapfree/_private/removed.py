"""How much variance the clips removed, against how much would change a component.

A component is changed if its variance doubles, or if a direction that was left out overtakes it. A noisy count sees
what a group of far rows lost. What a smooth heavy tail lost lies in too few rows for that, and is extrapolated.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private.bounds import Bounds
from gapfree._private.mechanism import AxisSquares, Curator, NormCounts, RemovedSquares, Request
from gapfree._private.methods import Spectrum
from gapfree.typing import Array

_COUNT_SHARE = 0.12  # of the whole budget, which fixes how many rows can hide,
_MOST_COUNT_PART = 1 / 3  # but at most this part of what the bounds leave
_TAIL_PART = 0.45  # of what they leave, for `remeasured`
_CERTAINTY = 3  # standard deviations of the count's noise make a warning: one in 700 fits by noise alone
_MOST_LEAD = 0.1  # of the components' total variance, by which another direction may overtake the last
_RUNNER_UP_WEIGHT = 3  # the next component's loss is all in one direction, and the count sees only a part
_GAUSSIAN_REACH = 5  # times a variance, the least clip along one direction: it keeps 96% of a Gaussian's


@dataclass(frozen=True)
class Tolerance:
    """What counts as removed. A row that is just beyond the clip still shows in the components."""

    far_along: float  # times the clip, beyond which a square along a component or the next one counts
    far_beside: float  # the same for the whole row, in all other directions
    along: float  # the part of a component's variance that may be removed
    beside: float = 0  # the variance that may be removed in the other directions, over the components' lead


# Rows that showed no tail should lose next to nothing, and the capped count sees only a part of a loss.
AS_CLIPPED = Tolerance(far_along=1, far_beside=6, along=0.3)
_REMEASURED = Tolerance(far_along=1, far_beside=6, along=0.5)
# Each column's variance is held at 1, so a column that loses much changes only its own correlations.
OF_CORRELATIONS = Tolerance(far_along=3, far_beside=4, along=1, beside=1)

# The variances under wide clips
_ROUGH_NOISE, _FINAL_NOISE = 0.25, 0.17  # as parts of a variance. More noise would buy a wider clip
_ROUGH_SHARE, _FINAL_SHARE, _NARROW_SHARE, _THINNING_SHARE = 0.07, 0.38, 0.05, 0.25  # the count gets the rest
_LEAST_KEPT = 0.6  # of the method's variance. A wider clip cannot lower it, so less is noise
_LEAST_NARROW_CLIP = 2  # times the variance; below it, a Gaussian's variance would seem to grow fast too
_FEWEST_LARGE = 4  # times their count's noise; the part of fewer rows would be mere noise
_CLEAR = 2  # standard deviations, from which what the wide clip adds is taken in full
_NARROW = 16  # the wide clip over the narrow one
# If this part of the large rows is left at twice the norm, a variance is taken to grow beyond the wide clip as it did
# from the narrow one. A power law would need 1/4, but real tails steepen further out.
_STEADY_PART = 0.38
_MOST_GROWTH = 2  # a variance grows faster only while its clip passes a group of rows, which is no trend


def could_overtake(spectrum: Spectrum, variance: float) -> bool:
    """Whether a direction with this variance, if it was left out, would change a component."""
    return bool(variance > _overtaking(spectrum.variances))


def _overtaking(variances: Array) -> float:
    """The variance at which another direction would lead the last component by too much, or double it."""
    return float(variances[-1] + min(_MOST_LEAD * variances.sum(), variances[-1]))


def reserved_share(curator: Curator, *, remeasures: bool) -> float:
    """What the method must leave for this module."""
    if remeasures:
        return _TAIL_PART * curator.remaining
    return min(_COUNT_SHARE, _MOST_COUNT_PART * curator.remaining)


def counted(
    curator: Curator, bounds: Bounds, spectrum: Spectrum, tolerance: Tolerance, clips: Array | None = None
) -> float:
    """The variance that far rows lost, over what would change a component. It spends the rest of the budget.

    Each row's part is capped so that the noise stays well below 1. Thus it takes `_CERTAINTY` times the noise of a
    count of rows to reach 1, however far they lie: fewer can hide. `clips` are those of remeasured variances.
    """
    variances = _positive_variances(curator, bounds, spectrum)
    room = _overtaking(variances) - min(spectrum.rival_variance, variances[-1]) + tolerance.beside
    cap = curator.n * curator.mu * math.sqrt(curator.remaining) / _CERTAINTY
    far = tolerance.far_along * bounds.clip
    if clips is None:
        clips = np.maximum(far * spectrum.gains, _GAUSSIAN_REACH * variances)
    basis, units = spectrum.basis, tolerance.along * variances
    if (axis := spectrum.next_axis) is not None:
        gain = np.square(axis.T * spectrum.stretch).sum()
        clips = np.append(clips, max(far * gain, _GAUSSIAN_REACH * spectrum.next_variance))
        basis, units = np.hstack([basis, axis]), np.append(units, room / _RUNNER_UP_WEIGHT)
    norm_clip = tolerance.far_beside * bounds.clip
    query = RemovedSquares(norm_clip, spectrum.stretch, basis, clips, cap * units, cap * room)
    (total,) = curator.ask(bounds.frame, Request("tails", query, curator.remaining))
    return total.value.item() * cap / curator.n


def remeasured(curator: Curator, bounds: Bounds, spectrum: Spectrum) -> tuple[Spectrum, float]:
    """The variances under far wider clips, and the variance that is still removed, as `counted` gives it.

    A wider clip is affordable along one direction, where no √d multiplies its noise.
    """
    assert bounds.large_size is not None
    n, budget, axes = curator.n, curator.remaining, spectrum.axes
    first = _positive_variances(curator, bounds, spectrum)

    # Beyond the wide clip lie only rows that the counts' noise hid. The fewer they are, the less far they reach.
    hidden = 1 / (curator.mu * math.sqrt(_FINAL_SHARE * budget))
    furthest = max(1, hidden**2) * bounds.wide_clip * spectrum.gains

    def affordable(variances: Array, share: float, noise: float) -> Array:
        """The clips that leave this relative noise in such variances."""
        return variances * max(
            _GAUSSIAN_REACH, noise * n * curator.mu * math.sqrt(share * budget / len(variances))
        )

    def request(clips: Array, share: float) -> Request:
        return Request("variances", AxisSquares(axes / np.sqrt(clips)), share * budget)

    clips = np.minimum(affordable(first, _ROUGH_SHARE, _ROUGH_NOISE), furthest)
    thinning = NormCounts(math.log2(bounds.large_size) + np.array([0, 2]))
    rough, counts = curator.ask(
        bounds.frame, request(clips, _ROUGH_SHARE), Request("tails", thinning, _THINNING_SHARE * budget)
    )
    clips = affordable(np.maximum(rough.value * clips / n, _LEAST_KEPT * first), _FINAL_SHARE, _FINAL_NOISE)
    clips, narrow_clips = np.minimum(
        [clips, np.maximum(clips / _NARROW, _LEAST_NARROW_CLIP * first)], furthest
    )
    wide, narrow = curator.ask(
        bounds.frame, request(clips, _FINAL_SHARE), request(narrow_clips, _NARROW_SHARE)
    )
    inner = np.maximum(narrow.value, narrow.noise) * narrow_clips / n
    added, noise = np.maximum(wide.value * clips / n - inner, 0), wide.noise * clips / n
    # The wide clip's addition is believed as far as it stands out from its noise, or the method found it too.
    least = np.clip(inner + added, _LEAST_KEPT * first, first)
    variances = np.maximum(inner + added * np.minimum(added / (_CLEAR * noise), 1), least)
    growth = min((added / inner).max(), _MOST_GROWTH)
    # n is public, so the surplus of the noisy counts over it is noise and can be taken back.
    _, near, far = np.maximum(counts.value - (counts.value.sum() - n) / 3, 0)
    extrapolated = growth * far / max(near + far, _FEWEST_LARGE * counts.noise) / _STEADY_PART

    order = np.argsort(-variances)
    spectrum = replace(
        spectrum,
        basis=spectrum.basis[:, order],
        variances=variances[order],
        total_variance=spectrum.total_variance + float(variances.sum() - spectrum.variances.sum()),
        noise=spectrum.noise[order],
        variance_noise=noise[order],
    )
    return spectrum, max(float(extrapolated), counted(curator, bounds, spectrum, _REMEASURED, clips[order]))


def _positive_variances(curator: Curator, bounds: Bounds, spectrum: Spectrum) -> Array:
    """Raised to a variance that is lost in the noise anyway, so that they can divide."""
    return np.maximum(spectrum.variances, bounds.clip * spectrum.gains / curator.n / max(curator.mu, 1))
