"""A whole private fit, from a curator to components in the data's own units."""

import math
from dataclasses import dataclass, replace

import numpy as np

from gapfree._private import doubts
from gapfree._private.balance import in_final_order, stretched_back
from gapfree._private.bounds import Bounds, find_bounds
from gapfree._private.clips import frame_at
from gapfree._private.diagnosis import diagnose
from gapfree._private.doubts import Doubt
from gapfree._private.mechanism import Curator, Frame, Indices, Request, SecondMoment
from gapfree._private.methods import OjaRun, Spectrum, analyze_gauss, moment_spectrum, prefers_oja
from gapfree._private.missing import count_missing, gappy_columns, missing_request
from gapfree._private.tails import SPARE_COMPONENTS, remeasured, tail_budget
from gapfree.typing import Array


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
    def may_balance(self) -> bool:
        """A public bound is in the data's units, and Oja's method never sees the whole moment."""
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
            balanced_for=plan.n_components if plan.may_balance else 1,
        )
        balance = None if plan.scale else bounds.frame.scale
        spectrum = (
            _spectrum(curator, plan, bounds, rng)
            if balance is None
            else _balanced(curator, plan, bounds, balance)
        )
        gappy = gaps.gappy
    else:
        bounds, spectrum, gappy = _in_one_pass(curator, plan)
        balance = None
    found = list(bounds.doubts) or diagnose(spectrum, bounds, scaled=plan.scale)
    if balance is not None:
        spectrum = stretched_back(spectrum, balance)
    origin, unit = bounds.frame.origin, bounds.frame.unit
    total = max(spectrum.total_variance, spectrum.variances.sum(), np.finfo(float).tiny)
    with np.errstate(over="ignore", under="ignore"):  # squares of data beyond 1e154 stop at the largest float
        squares = np.nan_to_num(np.append(spectrum.variances, bounds.clip) * unit * unit)
    return Release(
        method=spectrum.method,
        mean=np.zeros(curator.d) if origin is None else origin,
        mean_noise=np.zeros(curator.d) if bounds.mean_noise is None else bounds.mean_noise,
        scale=bounds.frame.scale if plan.scale else None,
        basis=spectrum.basis,
        variances=squares[:-1],
        variance_ratios=spectrum.variances / total,
        norm_clip=float(squares[-1]),
        doubts=found,
        notices=[doubts.missing_cells(gappy)] if len(gappy) else [],
    )


def _in_one_pass(curator: Curator, plan: Plan) -> tuple[Bounds, Spectrum, Indices]:
    """The number of rows may be unknown until the pass ends, so no share depends on it."""
    assert plan.norm_clip is not None
    frame = frame_at(Frame(plan.mean), math.log2(plan.norm_clip))
    clip, count = plan.norm_clip / frame.unit / frame.unit, missing_request(curator.d)
    moment, missing = curator.ask(frame, Request("components", SecondMoment(clip), 1 - count.share), count)
    spectrum = moment_spectrum(moment, curator.n, clip, plan.n_components)
    return Bounds(frame, clip, clip), spectrum, gappy_columns(missing, curator.n)


def _balanced(curator: Curator, plan: Plan, bounds: Bounds, scales: Array) -> Spectrum:
    """What clipping takes may come from one column alone, so each variance is always measured again."""
    bounds, k = replace(bounds, tail=bounds.tail or bounds.clip), plan.n_components
    spectrum = analyze_gauss(curator, bounds, k, tail_budget(curator, bounds, k), scales)
    return in_final_order(remeasured(curator, bounds, spectrum, k), scales)


def _spectrum(curator: Curator, plan: Plan, bounds: Bounds, rng: np.random.Generator) -> Spectrum:
    def in_frame(square: float | None) -> float | None:
        if square is None:
            return None
        scaled = square / bounds.frame.unit / bounds.frame.unit
        return min(max(scaled, bounds.clip * 2.0**-100), bounds.clip * 2.0**100)

    k = plan.n_components
    variance_is_public = plan.method != "analyze_gauss" and k == 1 and plan.top_eigenvalue is not None
    is_heavy = bounds.tail is not None and not variance_is_public
    candidates = min(curator.d, k + SPARE_COMPONENTS) if is_heavy else k
    reserve = tail_budget(curator, bounds, k) if is_heavy else 0
    spectrum = None
    if plan.method != "analyze_gauss":
        start = rng.standard_normal((curator.d, candidates if plan.projection_clip is None else k))
        run = OjaRun(curator, bounds, start, in_frame(plan.projection_clip), in_frame(plan.top_eigenvalue))
        if plan.method == "oja" or prefers_oja(run):
            spectrum = run.finish(reserve)
    spectrum = spectrum or analyze_gauss(curator, bounds, candidates, reserve)
    return remeasured(curator, bounds, spectrum, k) if is_heavy else spectrum
