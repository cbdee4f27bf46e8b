"""The two ways to find components, and the choice between them."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy.linalg
from scipy.optimize import isotonic_regression

from gapfree._private.bounds import Bounds
from gapfree._private.budget import relative_noise
from gapfree._private.clips import projection_clips, rows_to_clip
from gapfree._private.mechanism import Answer, Curator, OjaProduct, Request, SecondMoment
from gapfree.typing import Array

_WIDEST_MOMENT = 4096  # `auto` builds no d×d matrix beyond this
_WARM_UP_STEPS = 6
_LEAST_STEPS, _MOST_STEPS = 20, 200
_HEADROOM = 4  # the projection clip over the variance along the iterate, until a histogram sets it
# A warm-up step's share is this times the squared `relative_noise`, which lets the iterate gain on the noise,
_WARM_UP_FACTOR, _WARM_UP_SHARES = 500, (0.001, 0.02)  # within these parts of the budget
# With no gap, T steps leave an error near 1/T. Going far below the noise is no use, so T is this over the noise.
_STEPS_BY_NOISE = 1.5
# The projection clip scales a row down twice over, so shrinking more than this part of the rows would lose signal.
_MOST_PROJECTIONS_CLIPPED = 0.25
_NOISE_FEEDBACK = 1.25  # Oja's error over what its answers' own noise would cause, as each feeds the next
# The relative error that is wanted of a variance, and the least and most of the budget to spend on it
_VARIANCE_ERROR, _VARIANCE_SHARES = 0.01, (0.005, 0.06)
# The wide clips, roughly, over the total and each component's variance
_CLIP_OVER_TOTAL, _CLIP_OVER_VARIANCE = 5, 10

# Analyze Gauss's noise is in proportion to R₁, and Oja's to 2√(R₁R₂). With its early steps, they meet near this R₁/R₂,
_EVEN_RATIO, _EARLY_STEPS_COST = 8, 30  # times 1 + cost·`relative_noise`, as noisy early steps gain less
# With more `relative_noise` than this, a λ₁ small enough to favour Oja is out of both methods' reach
_MOST_OJA_NOISE = 0.02


@dataclass(frozen=True)
class Spectrum:
    """Components as columns, and their variances, for the frame's columns times `stretch`."""

    method: str
    basis: Array
    variances: Array
    total_variance: float
    noise: Array  # the spectral norm of the noise that each component was found in
    variance_noise: float | Array = 0.0  # of a separate measurement of the variances
    # The first component that was left out, where the method sees it:
    next_variance: float = 0.0
    next_axis: Array | None = None  # a column
    stretch: float | Array = 1.0

    @property
    def axes(self) -> Array:
        """The vectors that give the components' scores from a row in the frame."""
        return (self.basis.T * self.stretch).T

    @property
    def gains(self) -> Array:
        """The factor by which stretching multiplies each component's variance."""
        return np.square(self.axes).sum(axis=0)

    @property
    def rest_variance(self) -> float:
        """The mean variance along the directions that were left out."""
        d, k = self.basis.shape
        return max(self.total_variance - self.variances.sum(), 0) / max(d - k, 1)

    @property
    def rival_variance(self) -> float:
        """The largest variance along those directions, as far as it is known."""
        return max(self.next_variance, self.rest_variance)


def noisy_moment(curator: Curator, bounds: Bounds, reserve: float) -> Answer:
    """Analyze Gauss's matrix, with all of the budget but `reserve`.

    The variance that clipping took is given back to all directions in proportion, as far as the wide clip shows it.
    """
    total = [_total_variance_request(curator, bounds)] if bounds.wide_clip > bounds.clip else []
    share = curator.remaining - reserve - sum(request.share for request in total)
    moment, *wide = curator.ask(bounds.frame, Request("components", SecondMoment(bounds.clip), share), *total)
    trace = np.clip(np.trace(moment.value), bounds.clip / max(curator.mu, 1), curator.n * bounds.clip)
    restored = max(1.0, (wide[0].value.item() - wide[0].noise) / trace) if wide else 1.0
    return moment.times(restored / curator.n)


def moment_spectrum(moment: Answer, k: int, stretch: float | Array = 1.0) -> Spectrum:
    """The top of a noisy second moment. Symmetrising it halves the noise's variance off the diagonal."""
    d = len(moment.value)
    matrix = moment.value * np.outer(stretch, stretch)
    values, basis = _top_eigenpairs(matrix, min(k + 1, d))
    noise = math.sqrt(d / 2) * moment.noise * np.square(basis.T * stretch).sum(axis=1)
    # Noise lifts an eigenvalue λ to about λ + noise²/λ, and hides all that are below the noise.
    variances = np.minimum.accumulate((values + np.sqrt(np.maximum(values**2 - 4 * noise**2, 0))) / 2)
    # The lift comes out of the other directions' variance, but stretched ones may have none to give.
    lift = (values - variances)[:k].sum() if np.ndim(stretch) else 0
    return Spectrum(
        "analyze_gauss",
        basis[:, :k],
        variances[:k],
        matrix.trace() - lift,
        noise[:k],
        next_variance=variances[k:].sum(),
        next_axis=basis[:, k:] if k < d else None,
        stretch=stretch,
    )


class OjaRun:
    """One run on Algorithm 3's query, with steps so large that each answer replaces the iterate."""

    def __init__(
        self,
        curator: Curator,
        bounds: Bounds,
        start: Array,
        projection_clip: float | None,
        top_eigenvalue: float | None,
    ) -> None:
        self.curator, self.bounds = curator, bounds
        self.basis = _orthonormal(start)
        self.top_eigenvalue = top_eigenvalue
        k = start.shape[1]
        self.least_clip = min(1, (_HEADROOM + k - 1) / curator.d) * bounds.clip  # as λ₁ ≥ trace/d
        # If a few rows hold the norms' variance, so they may a component's, which a tight clip would then erase.
        self.spikiness = (
            max(1.0, bounds.clip / bounds.mean_size / (1 if bounds.has_tail else 2))
            if bounds.mean_size
            else 1.0
        )
        self.clip_is_public = projection_clip is not None
        if projection_clip is None and top_eigenvalue is not None:
            projection_clip = (_HEADROOM + k - 1) * top_eigenvalue
        self.tracking = projection_clip is None
        self.warm = not self.tracking
        self.projection_clip = self.wide_clip = min(projection_clip or self.least_clip, bounds.clip)

    def warm_up(self, worthwhile: Callable[[], bool] = lambda: True) -> None:
        """A few cheap steps, after which the projection clip reflects λ₁."""
        if not self.warm:
            share = (
                np.clip(_WARM_UP_FACTOR * relative_noise(self.curator) ** 2, *_WARM_UP_SHARES)
                * self.curator.remaining
            )
            for _ in range(_WARM_UP_STEPS):
                self._step("top eigenvalue", share)
                if not worthwhile():
                    return
            self.warm = True

    def finish(self, reserve: float) -> Spectrum:
        """Spend all but `reserve` on steps whose shares grow as t², and average the later half of their answers."""
        self.warm_up()
        curator = self.curator
        noise_ratio = relative_noise(curator) * _HEADROOM * math.sqrt(self.bounds.clip / self.projection_clip)
        steps = round(max(_LEAST_STEPS, min(_STEPS_BY_NOISE / noise_ratio, curator.d / 2, _MOST_STEPS)))
        shares = np.arange(1, steps + 1.0) ** 2
        early, late = np.split(shares / shares.sum(), [steps // 2])
        for step, share in enumerate(early * curator.remaining):
            if step == steps // 4 and not self.clip_is_public:
                self._set_clips_from_histogram()
            self._step("components", share)
        late /= late.sum()
        k = self.basis.shape[1]
        total = _total_variance_request(curator, self.bounds)
        variances_share = (
            0 if k == 1 and self.top_eigenvalue else _accurate_share(curator, _CLIP_OVER_VARIANCE * k)
        )
        budget = curator.remaining - reserve - total.share - variances_share
        average, variance = np.zeros_like(self.basis), 0.0
        for weight in late:
            answer = self._step("components", weight * budget)
            average += weight * answer.value
            variance += (weight * answer.noise) ** 2
        # Ordered by the variance along each.
        self.basis, sizes, _ = np.linalg.svd(average, full_matrices=False)
        noise = math.sqrt(curator.d * variance)
        signals = np.sqrt(np.maximum(sizes**2 - noise**2, noise**2))
        return self._spectrum(total, variances_share, noise / signals)

    def _step(self, purpose: str, share: float) -> Answer:
        query = OjaProduct(self.basis, self.bounds.clip, self.projection_clip)
        (answer,) = self.curator.ask(self.bounds.frame, Request(purpose, query, float(share)))
        if self.tracking:
            within = self.basis.T @ answer.value / self.curator.n
            variances = np.linalg.eigvalsh((within + within.T) / 2)
            wanted = self.spikiness * (variances.sum() + (_HEADROOM - 1) * variances[-1])
            self.projection_clip = float(np.clip(wanted, self.least_clip, self.bounds.clip))
        self.basis = _orthonormal(answer.value)
        return answer

    def _set_clips_from_histogram(self) -> None:
        curator = self.curator
        level = math.log2(self.projection_clip)
        tail = min(2 * rows_to_clip(curator), _MOST_PROJECTIONS_CLIPPED * curator.n)
        clip, wide_clip = projection_clips(curator, self.bounds.frame, level, tail, self.basis)
        self.wide_clip = max(wide_clip, 2 * self.projection_clip)
        if self.spikiness > 1:
            clip = max(clip, self.projection_clip)
        self.projection_clip, self.tracking = min(clip, self.bounds.clip), False

    def _spectrum(self, total_request: Request, share: float, blur: Array) -> Spectrum:
        """Measure the variances under a wide clip. Noise may upset their order, which a monotone fit restores."""
        n = self.curator.n
        within = [Request("variances", SecondMoment(self.wide_clip, self.basis), share)] if share else []
        total, *moment = self.curator.ask(self.bounds.frame, total_request, *within)
        measured = np.diag(moment[0].value) / n if moment else [self.top_eigenvalue]
        variances = np.maximum(isotonic_regression(measured, increasing=False).x, 0)
        noise = moment[0].noise / n if moment else 0.0
        return Spectrum(
            "oja", self.basis, variances, total.value.item() / n, _NOISE_FEEDBACK * blur * variances, noise
        )


def prefers_oja(run: OjaRun) -> bool:
    """Whether Oja's method should have the smaller error. It may warm the run up to find out."""
    curator, clip = run.curator, run.bounds.clip
    if curator.d > _WIDEST_MOMENT:
        return True

    def gains() -> bool:
        ratio = clip / run.projection_clip
        beyond_sampling_error = curator.d * ratio * _HEADROOM > curator.n * curator.mu**2
        return (
            ratio > _EVEN_RATIO * (1 + _EARLY_STEPS_COST * relative_noise(curator)) and beyond_sampling_error
        )

    # The projection clip would erase a direction that a few large rows carry.
    if relative_noise(curator) > _MOST_OJA_NOISE or run.bounds.has_tail or not gains():
        return False
    run.warm_up(gains)  # its estimate of λ₁ rises with each step, and the gain only falls
    return gains()


def _total_variance_request(curator: Curator, bounds: Bounds) -> Request:
    spread = bounds.wide_clip / bounds.mean_size if bounds.mean_size else _CLIP_OVER_TOTAL
    share = (
        _accurate_share(curator, min(spread, curator.n)) / 2
    )  # half, as it matters less than the components' own
    return Request("variances", SecondMoment(bounds.wide_clip, trace=True), share)


def _accurate_share(curator: Curator, spread: float) -> float:
    """The share that measures a variance closely, when its clip is `spread` times as large."""
    share = (spread / (_VARIANCE_ERROR * curator.n * curator.mu)) ** 2
    return float(np.clip(share, *_VARIANCE_SHARES)) * curator.remaining


def _top_eigenpairs(matrix: Array, k: int) -> tuple[Array, Array]:
    size = len(matrix)
    values, vectors = scipy.linalg.eigh((matrix + matrix.T) / 2, subset_by_index=(size - k, size - 1))
    return np.maximum(values[::-1], 0), vectors[:, ::-1]


def _orthonormal(matrix: Array) -> Array:
    """The nearest orthonormal columns. Unlike QR's, they stay aligned from step to step and can be averaged."""
    left, _, right = np.linalg.svd(matrix, full_matrices=False)
    return left @ right
