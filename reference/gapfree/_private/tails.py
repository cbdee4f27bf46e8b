"""Variances of data in which a few large rows matter: sparse, mostly zero or heavy-tailed.

The tight clip serves the directions. Along one direction a far wider clip is affordable, as no √d multiplies its noise.
"""

import math
from dataclasses import replace

import numpy as np
from scipy.special import ndtr, ndtri

from gapfree._private.bounds import Bounds
from gapfree._private.budget import relative_noise
from gapfree._private.mechanism import Answer, AxisSquares, Curator, NormCounts, Request
from gapfree._private.methods import Spectrum
from gapfree.typing import Array

SPARE_COMPONENTS = 2  # clipping may have pushed a leading component this far down
_FURTHEST = 256  # times the wide clip


def tail_budget(curator: Curator, bounds: Bounds, k: int) -> float:
    """The share for `remeasured`: more if the components, which have about trace/k² or more, can spare it."""
    assert bounds.trace is not None
    can_spare = relative_noise(curator) * bounds.clip * k * k < 0.15 * bounds.trace
    return (0.55 if can_spare else 0.3) * curator.remaining


def remeasured(curator: Curator, bounds: Bounds, spectrum: Spectrum, k: int) -> Spectrum:
    """Spend the rest on the variance along each component, twice widening its clip, and keep the k largest."""
    least = bounds.clip / curator.n
    before = np.maximum(spectrum.variances, least)
    share = 0.25 * curator.remaining
    clips = _widest_clips(curator, bounds, before, share, noise=0.15)
    assert bounds.tail is not None
    largest = Request("tails", NormCounts(math.log2(bounds.tail) + np.array([0, 2])), 1.2 * share)
    first, counts = curator.ask(bounds.frame, _request(spectrum.basis, clips, share), largest)
    rough = np.maximum(first.value * clips / curator.n, before / 4)
    # A later component must lead by more than the noise, since its direction is the less certain.
    lead = np.where(np.arange(len(rough)) < k, 1.25 * rough + 2 * first.noise * clips / curator.n, rough)
    best = np.argsort(-lead)[:k]
    basis, share = spectrum.basis[:, best], 0.8 * curator.remaining
    clips = _widest_clips(curator, bounds, rough[best], share, noise=0.12)
    wide, narrow = curator.ask(
        bounds.frame, _request(basis, clips, share), _request(basis, clips / 4, curator.remaining - share)
    )
    inner = np.maximum(narrow.value * clips / 4 / curator.n, least)
    variances = np.maximum(wide.value * clips / curator.n, inner)
    order = np.argsort(-variances)
    return replace(
        spectrum,
        basis=basis[:, order],
        variances=variances[order],
        total_variance=spectrum.total_variance + float(variances.sum() - spectrum.variances[best].sum()),
        blur=spectrum.blur[best][order],
        variance_noise=(wide.noise * clips / curator.n)[order],
        growth=(variances / inner)[order],
        persistence=_persistence(counts, curator.n),
    )


def _persistence(counts: Answer, n: int) -> float:
    """The part of the largest rows that remains at twice the norm, beyond what a Gaussian number would leave."""
    _, near, far = counts.value - (counts.value.sum() - n) / 3
    largest = float(np.clip(near + far, 1, n))
    # Far more than the quarter that was aimed at are large only if the norms spread much wider than a Gaussian's.
    part = min(largest / n, 0.35)
    gaussian = largest * 2 * ndtr(2 * ndtri(part / 2)) / part
    return float((far - gaussian) / max(largest - gaussian, 6 * counts.noise))  # fewer rows give mere noise


def _widest_clips(curator: Curator, bounds: Bounds, variances: Array, share: float, noise: float) -> Array:
    """The clips that leave this relative noise in such variances, but no less than Gaussian rows need."""
    factor = max(5, noise * curator.n * curator.mu * math.sqrt(share / len(variances)))
    return np.minimum(factor * variances, _FURTHEST * bounds.wide_clip)


def _request(basis: Array, clips: Array, share: float) -> Request:
    return Request("variances", AxisSquares(basis / np.sqrt(clips)), share)
