"""Four sample sizes on one axis: the lower bound, the measured n, our guarantee and the proof's."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from claimkit import Case, Context, Control, Series, at_most, statistical
from gapfree import laws
from gapfree.simulation import finite_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import Sampled, Setting, rarely_fails

TOP, VARIANCE, ZETA = 2.0, 4.0, 0.25
TOO_FEW = Control("a-third", "Claims that a third of the measured size suffices.", multiple=1 / 3)


@dataclass(frozen=True)
class Bounds:
    lower: int
    guarantee: int
    proof: int


def mass_off_the_top(
    rng: np.random.Generator, steps: Array, trials: int, gamma: float, max_error: float
) -> Array:
    """Algorithm 1's squared mass on the low eigenvector, on one of Theorem 2's laws. The other is its mirror image."""
    law = laws.lower_bound_laws(variance=VARIANCE, gamma=gamma, max_error=max_error, top_eigenvalue=TOP)[1]
    low = np.linalg.eigh(law.mean.astype(float))[1][:, 0]
    return (finite_trials(law, steps, trials, rng) @ low) ** 2


def in_order(
    context: Context,
    measured: Sampled,
    bounds_at: Callable[[float], Bounds],
    values: Sequence[float],
    *,
    parameter: str,
    symbol: str,
    multiple: float,
) -> Iterator[Case]:
    """On fresh trials the lower bound is too few, and `multiple` times the measured n is enough and below the rest."""
    settings: list[Setting] = [{parameter: value} for value in values]
    bounds = [bounds_at(value) for value in values]
    sizes = measured.least(context, settings, context.pick(quick=400, full=3000))
    level = context.level(2 * len(values))
    for at, size, bound in zip(settings, sizes, bounds, strict=True):
        enough = math.ceil(multiple * size)
        yield rarely_fails(
            partial(measured.errors, context.rng, enough, **at), ZETA, level, 2000, n=enough, **at
        )
        failures = statistical.exceeds(measured.errors(context.rng, bound.lower, 2000, **at), 1)
        yield statistical.at_least(statistical.rate(failures, level), ZETA, n=bound.lower, **at)
        yield at_most(bound.lower, math.floor(size), what="lower bound, measured", **at)
        yield at_most(enough, bound.guarantee, what="measured, guarantee", **at)
        yield at_most(bound.guarantee, bound.proof, what="guarantee, proof", **at)
    context.plot(
        "Samples for success 3 times in 4, at d = 2 and V = λ₁²",
        Series("the paper's proof, our constants", values, [float(bound.proof) for bound in bounds]),
        Series("our guarantee", values, [bound.guarantee for bound in bounds]),
        Series("measured", values, sizes),
        Series("lower bound", values, [bound.lower for bound in bounds]),
        x_label=symbol,
        y_label="n",
        log="xy",
        key=True,
    )
    size, bound = sizes[-1], bounds[-1]
    context.note(
        f"At {symbol} = {values[-1]} the lower bound is {bound.lower:,}, the measured n {size:,.0f}, our guarantee"
        f" {bound.guarantee:.1e} and our tracing of the proof {bound.proof:.1e}."
    )
