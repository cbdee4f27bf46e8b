"""A whole private fit, from a curator to components in the data's own units."""

from dataclasses import dataclass

import numpy as np

from gapfree._private.bounds import Bounds, find_bounds
from gapfree._private.mechanism import Curator
from gapfree._private.methods import OjaRun, Spectrum, analyze_gauss, prefers_oja
from gapfree.typing import Array

_SWAMPED = 0.5  # noise over variance, at which a quarter or more of a component is noise


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Public inputs; see `PrivatePCA`."""

    n_components: int = 1
    method: str = "auto"
    center: bool = False
    mean: Array | None = None
    norm_clip: float | None = None
    projection_clip: float | None = None
    top_eigenvalue: float | None = None

    @property
    def estimates_mean(self) -> bool:
        return self.center and self.mean is None

    def needs_for_one_pass(self) -> list[str]:
        """The arguments that are missing for a fit that reads the rows once."""
        missing = {
            "method='analyze_gauss'": self.method != "analyze_gauss",
            "norm_clip": self.norm_clip is None,
            "mean or center=False": self.estimates_mean,
        }
        return [argument for argument, lacking in missing.items() if lacking]


@dataclass(frozen=True, kw_only=True)
class Release:
    """What a fit makes public. `basis` has one component in each column."""

    method: str
    mean: Array
    basis: Array
    variances: Array
    variance_ratios: Array
    norm_clip: float
    doubt: str | None


def release(curator: Curator, plan: Plan, rng: np.random.Generator) -> Release:
    """Spend the curator's whole budget. `rng` draws the starting point, which need not be secret."""
    bounds = find_bounds(curator, origin=plan.mean, center=plan.estimates_mean, norm_clip=plan.norm_clip)
    spectrum = _spectrum(curator, plan, bounds, rng)
    origin, unit = bounds.frame.origin, bounds.frame.unit
    total = max(spectrum.total_variance, spectrum.variances.sum(), np.finfo(float).tiny)
    with np.errstate(over="ignore", under="ignore"):  # squares of data beyond 1e154 stop at the largest float
        squares = np.nan_to_num(np.append(spectrum.variances, bounds.clip) * unit * unit)
    return Release(
        method=spectrum.method,
        mean=np.zeros(curator.d) if origin is None else origin,
        basis=spectrum.basis,
        variances=squares[:-1],
        variance_ratios=spectrum.variances / total,
        norm_clip=float(squares[-1]),
        doubt=bounds.doubt or _swamping(spectrum),
    )


def _spectrum(curator: Curator, plan: Plan, bounds: Bounds, rng: np.random.Generator) -> Spectrum:
    def in_frame(square: float | None) -> float | None:
        if square is None:
            return None
        scaled = square / bounds.frame.unit / bounds.frame.unit
        return min(max(scaled, bounds.clip * 2.0**-100), bounds.clip * 2.0**100)

    if plan.method != "analyze_gauss":
        start = rng.standard_normal((curator.d, plan.n_components))
        run = OjaRun(curator, bounds, start, in_frame(plan.projection_clip), in_frame(plan.top_eigenvalue))
        if plan.method == "oja" or prefers_oja(run):
            return run.finish()
    return analyze_gauss(curator, bounds, plan.n_components)


def _swamping(spectrum: Spectrum) -> str | None:
    clear = int(np.sum(spectrum.noise_level < _SWAMPED * spectrum.variances))
    if clear == len(spectrum.variances):
        return None
    which = f"every component after the first {clear}" if clear else "every component"
    return f"noise swamps {which}; more rows, fewer columns or a larger epsilon would help"
