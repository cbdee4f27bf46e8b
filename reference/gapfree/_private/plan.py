"""A whole private fit, from a curator to components in the data's own units."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private import doubts
from gapfree._private.bounds import Bounds, find_bounds
from gapfree._private.clips import frame_at
from gapfree._private.diagnosis import diagnose
from gapfree._private.doubts import Doubt
from gapfree._private.mechanism import Curator, Frame, Indices, Request, SecondMoment
from gapfree._private.methods import OjaRun, Spectrum, moment_spectrum, noisy_moment, prefers_oja
from gapfree._private.missing import count_missing, gappy_columns, missing_request
from gapfree._private.removed import (
    AS_CLIPPED,
    OF_CORRELATIONS,
    could_overtake,
    counted,
    remeasured,
    reserved_share,
)
from gapfree._private.scales import Scales, corrected_scales
from gapfree.typing import Array

_WIDEST_RATIO = 2.0**100  # of a public bound to the clip, so that their products cannot overflow
# Errors in scales that were not corrected turn a component as noise of this part of its variance would.
_SCALING_NOISE = 0.2


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Public inputs; see `PrivatePCA`."""

    n_components: int = 1
    method: str = "auto"
    center: bool = False
    scale: bool = False
    mean: Array | None = None
    norm_clip: float | None = None
    projection_clip: float | None = None
    top_eigenvalue: float | None = None

    @property
    def estimates_mean(self) -> bool:
        return self.center and self.mean is None

    @property
    def may_stretch(self) -> bool:
        """Whether the moment may be taken in other units than the result's. A public bound is in the result's."""
        return (
            self.method != "oja"
            and (self.norm_clip, self.projection_clip, self.top_eigenvalue) == (None,) * 3
        )

    def needs_for_one_pass(self) -> list[str]:
        """The arguments that are missing for a fit that reads the rows once."""
        missing = {
            "method='analyze_gauss'": self.method != "analyze_gauss",
            "norm_clip": self.norm_clip is None,
            "mean or center=False": self.estimates_mean,
            "scale=False": self.scale,
        }
        return [argument for argument, lacking in missing.items() if lacking]


@dataclass(frozen=True, kw_only=True)
class Release:
    """What a fit makes public. `basis` has one component in each column."""

    method: str
    mean: Array
    mean_noise: Array
    scale: Array | None
    basis: Array
    variances: Array
    variance_ratios: Array
    norm_clip: float
    doubts: list[Doubt]  # why the result may be wrong
    notices: list[Doubt]  # what the user should know of the data, even if it is right


@dataclass(frozen=True)
class _Found:
    spectrum: Spectrum
    removed: float = 0.0  # the variance that the clips took, over what would change a component
    scales: Scales | None = None


def release(curator: Curator, plan: Plan, rng: np.random.Generator) -> Release:
    """Spend the curator's whole budget. `rng` draws the starting point, which need not be secret."""
    if plan.needs_for_one_pass():
        gaps = count_missing(curator, closely=plan.estimates_mean or plan.scale)
        bounds = find_bounds(
            curator,
            gaps,
            plan.mean,
            center=plan.estimates_mean,
            scale=plan.scale,
            norm_clip=plan.norm_clip,
            k=plan.n_components,
            may_balance=plan.may_stretch,
        )
        found, gappy = _in_several_passes(curator, plan, bounds, gaps.present / curator.n, rng), gaps.gappy
    else:
        bounds, found, gappy = _in_one_pass(curator, plan)
    spectrum, scales = found.spectrum, found.scales
    reasons = list(bounds.doubts) or diagnose(spectrum, bounds, found.removed)
    notices = [doubts.missing_cells(gappy)] if len(gappy) else []
    if scales and not scales.is_found.all():
        # Scaled, each such column has a variance of 1. One that is nearly all zeros can share little with the others.
        unknown = np.flatnonzero(~scales.is_found)
        is_harmless = scales.is_mostly_zero[unknown].all() and not could_overtake(spectrum, len(unknown))
        (notices if is_harmless else reasons).append(doubts.unknown_scale(unknown))
    origin, unit = bounds.frame.origin, bounds.frame.unit
    total = max(spectrum.total_variance, spectrum.variances.sum(), np.finfo(float).tiny)
    with np.errstate(over="ignore", under="ignore"):  # squares of data beyond 1e154 stop at the largest float
        squares = np.nan_to_num(np.append(spectrum.variances, bounds.clip) * unit * unit)
    return Release(
        method=spectrum.method,
        mean=np.zeros(curator.d) if origin is None else origin,
        mean_noise=np.zeros(curator.d) if bounds.mean_noise is None else bounds.mean_noise,
        scale=scales.values if scales else None,
        basis=spectrum.basis,
        variances=squares[:-1],
        variance_ratios=spectrum.variances / total,
        norm_clip=float(squares[-1]),
        doubts=reasons,
        notices=notices,
    )


def _in_one_pass(curator: Curator, plan: Plan) -> tuple[Bounds, _Found, Indices]:
    """The number of rows may be unknown until the pass ends, so no share depends on it."""
    assert plan.norm_clip is not None
    frame = frame_at(Frame(plan.mean), math.log2(plan.norm_clip))
    clip, count = plan.norm_clip / frame.unit / frame.unit, missing_request(curator.d)
    moment, missing = curator.ask(frame, Request("components", SecondMoment(clip), 1 - count.share), count)
    spectrum = moment_spectrum(moment.times(1 / curator.n), plan.n_components)
    return Bounds(frame, clip, clip), _Found(spectrum), gappy_columns(missing, curator.n)


def _in_several_passes(
    curator: Curator, plan: Plan, bounds: Bounds, observed: Array, rng: np.random.Generator
) -> _Found:
    """`observed` is the part of each column that is not missing."""
    k, scales = plan.n_components, bounds.scales
    balance = None if plan.scale else bounds.frame.scale
    # Scaled rows need another unit only if they are too wild for their moment to correct anything.
    corrects_scales = plan.scale and plan.may_stretch and bounds.frame.unit == 1
    variance_is_public = plan.method != "analyze_gauss" and k == 1 and plan.top_eigenvalue is not None
    # With balanced columns, what clipping takes may come from one of them alone. Corrected scales give it back.
    remeasures = balance is not None or (bounds.has_tail and not corrects_scales and not variance_is_public)
    remeasures &= not bounds.keeps_all
    reserve = reserved_share(curator, remeasures=remeasures) if plan.norm_clip is None else 0
    tolerance = AS_CLIPPED
    if balance is None and (run := _chosen_oja_run(curator, plan, bounds, rng)):
        spectrum = run.finish(reserve)
    else:
        moment = noisy_moment(curator, bounds, reserve)
        stretch = 1.0 if balance is None else balance
        if scales and corrects_scales:
            scales, stretch = corrected_scales(scales, moment, observed)
            tolerance = OF_CORRELATIONS
        spectrum = moment_spectrum(moment, k, stretch)
    if scales and tolerance is not OF_CORRELATIONS:
        spectrum = replace(spectrum, noise=np.hypot(spectrum.noise, _SCALING_NOISE * spectrum.variances))
    if remeasures:
        return _Found(*remeasured(curator, bounds, spectrum), scales)
    return _Found(spectrum, counted(curator, bounds, spectrum, tolerance) if reserve else 0, scales)


def _chosen_oja_run(curator: Curator, plan: Plan, bounds: Bounds, rng: np.random.Generator) -> OjaRun | None:
    def in_frame(square: float | None) -> float | None:
        if square is None:
            return None
        scaled = square / bounds.frame.unit / bounds.frame.unit
        return min(max(scaled, bounds.clip / _WIDEST_RATIO), bounds.clip * _WIDEST_RATIO)

    if plan.method == "analyze_gauss":
        return None
    start = rng.standard_normal((curator.d, plan.n_components))
    run = OjaRun(curator, bounds, start, in_frame(plan.projection_clip), in_frame(plan.top_eigenvalue))
    return run if plan.method == "oja" or prefers_oja(run) else None
