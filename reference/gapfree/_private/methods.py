"""The two ways to find components, and the choice between them. All of it post-processes answers."""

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


@dataclass(frozen=True)
class Spectrum:
    """Components as columns, and their variances in the frame's unit."""

    method: str
    basis: Array
    variances: Array
    total_variance: float
    blur: Array  # for each component, the spectral noise over the variance that stood against it
    variance_noise: float | Array = 0.0  # of a separate measurement of the variances
    # Measured if the tails are heavy:
    growth: Array | None = None  # each variance over what a quarter of its clip gave
    persistence: float = 0.0  # how slowly the largest rows thin out, from 0 (Gaussian) to 1 (not at all)
    # With balanced columns, the variance beside the components in the data's own units.
    unscaled_rest: float = 0.0


def analyze_gauss(
    curator: Curator, bounds: Bounds, k: int, reserve: float, balance: Array | None = None
) -> Spectrum:
    """One noisy second moment, with all of the budget but `reserve`."""
    total = [_total_variance_request(curator, bounds)] if bounds.wide_clip > bounds.clip else []
    share = curator.remaining - reserve - sum(request.share for request in total)
    moment, *wide = curator.ask(bounds.frame, Request("components", SecondMoment(bounds.clip), share), *total)
    return moment_spectrum(moment, curator.n, bounds.clip, k, wide[0].value.item() if wide else 0.0, balance)


def moment_spectrum(
    moment: Answer, n: int, clip: float, k: int, wide_trace: float = 0.0, balance: Array | None = None
) -> Spectrum:
    """The top of a noisy second moment. Symmetrising it halves the noise's variance off the diagonal."""
    matrix, rest = moment.value / n, 0.0
    if balance is None:
        values, basis = _top_eigenpairs(matrix, k)
    else:  # the components of the unscaled columns, each as the unit vector that gives its scores in the frame
        unscaled = matrix * balance * balance[:, None]
        values, basis = _top_eigenpairs(unscaled, k)
        rest, basis = max(unscaled.trace() - values.sum(), 0), basis * balance[:, None]
        squares = np.vecdot(basis.T, basis.T)
        values, basis = values / squares, basis / np.sqrt(squares)
    noise_level = math.sqrt(len(basis) / 2) * moment.noise / n
    # Noise lifts an eigenvalue λ to about λ + level²/λ, and hides all that are below the level.
    variances = (values + np.sqrt(np.maximum(values**2 - 4 * noise_level**2, 0))) / 2
    trace = float(np.clip(np.trace(moment.value) / n, clip / n, clip))
    # Clipping took variance away. It is given back to the components in proportion.
    restored = max(1.0, wide_trace / n / trace)
    blur = noise_level / np.maximum(variances, noise_level)
    return Spectrum("analyze_gauss", basis, variances * restored, trace * restored, blur, unscaled_rest=rest)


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
            max(1.0, bounds.clip / bounds.trace / (1 if bounds.tail else 2)) if bounds.trace else 1.0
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
            share = np.clip(500 * relative_noise(self.curator) ** 2, 0.001, 0.02) * self.curator.remaining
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
        # Without a gap, T steps leave an error near 1/T: no use going far below what the noise leaves.
        steps = round(max(_LEAST_STEPS, min(1.5 / noise_ratio, curator.d / 2, _MOST_STEPS)))
        shares = np.arange(1, steps + 1.0) ** 2
        early, late = np.split(shares / shares.sum(), [steps // 2])
        for step, share in enumerate(early * curator.remaining):
            if step == steps // 4 and not self.clip_is_public:
                self._set_clips_from_histogram()
            self._step("components", share)
        late /= late.sum()
        k = self.basis.shape[1]
        total = _total_variance_request(curator, self.bounds)
        variances_share = 0 if k == 1 and self.top_eigenvalue else _accurate_share(curator, 10 * k)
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
        # This clip scales a row down twice over, so shrinking more than a quarter of them loses signal.
        tail = min(2 * rows_to_clip(curator), curator.n / 4)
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
        return Spectrum("oja", self.basis, variances, total.value.item() / n, blur, noise)


def prefers_oja(run: OjaRun) -> bool:
    """Whether Oja's method should have the smaller error. It may warm the run up to find out."""
    curator, clip = run.curator, run.bounds.clip
    if curator.d > _WIDEST_MOMENT:
        return True

    def gains() -> bool:
        # The noise is in proportion to R₁ for Analyze Gauss and to 2√(R₁R₂) for Oja, which also pays for its
        # early steps, the more so the noisier they are.
        ratio = clip / run.projection_clip
        beyond_sampling_error = curator.d * ratio * _HEADROOM > curator.n * curator.mu**2
        return ratio > 8 * (1 + 30 * relative_noise(curator)) and beyond_sampling_error

    # With more noise than this, a λ₁ small enough to favour Oja is out of reach of both methods.
    # And the projection clip would erase a direction that a few large rows carry.
    if relative_noise(curator) > 0.02 or run.bounds.tail is not None or not gains():
        return False
    run.warm_up(gains)  # its estimate of λ₁ rises with each step, and the gain only falls
    return gains()


def _total_variance_request(curator: Curator, bounds: Bounds) -> Request:
    return Request("variances", SecondMoment(bounds.wide_clip, trace=True), _accurate_share(curator, 5) / 2)


def _accurate_share(curator: Curator, spread: float) -> float:
    """The share that gets a variance to about 1%, when its clip is `spread` times as large; at most 4%."""
    return float(np.clip(100 * spread / (curator.n * curator.mu), 0.07, 0.2) ** 2) * curator.remaining


def _top_eigenpairs(matrix: Array, k: int) -> tuple[Array, Array]:
    size = len(matrix)
    values, vectors = scipy.linalg.eigh((matrix + matrix.T) / 2, subset_by_index=(size - k, size - 1))
    return np.maximum(values[::-1], 0), vectors[:, ::-1]


def _orthonormal(matrix: Array) -> Array:
    """The nearest orthonormal columns. Unlike QR's, they stay aligned from step to step and can be averaged."""
    left, _, right = np.linalg.svd(matrix, full_matrices=False)
    return left @ right
