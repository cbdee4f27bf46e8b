"""What the checks of both guarantees share: the conditions on a plan, and runs of Algorithm 1 under one."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from mpmath import exp, mpf, sqrt

from claimkit import Case, Context, Control, at_most, equal
from gapfree import laws, oja
from gapfree.laws import FiniteLaw, Law
from gapfree.simulation import finite_trials, gaussian_trials, run_products
from gapfree.theory import Guarantee
from gapfree.typing import Array
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims._support.instances import continuous_laws, finite_laws
from gapfree_claims.extensions import oja_guarantee
from gapfree_claims.extensions._least import Setting, Tolerance, numbers, over, shifted

OURS, ROUNDING = oja_guarantee.claim.constants, Tolerance(digits=12)
TOP = 2.0
STOPPED_EARLY = Control("stopped-early", "Stops after a fortieth of the updates.", share=1 / 40)


def noise_budget(ratio: Any, zeta: Any) -> Any:
    """The q of both statements, where `ratio` is b/τ."""
    return 1 / (1 + ((OURS.root_factor * sqrt(ratio) / zeta + 1 / sqrt(zeta)) * OURS.slack) ** 2)


def meets_the_bound(
    plan: Guarantee, at: Setting, shift: int, *, horizon: Any, start: Any, kept: Any, threshold: Any
) -> Iterator[Case]:
    """The plan meets the statement's conditions with no tolerance, and has the least n of its formula.

    The proof bounds S by `start` + `kept`·q·e^q, and a run fails from `threshold` on.
    """
    variance, top, zeta = numbers(at, "variance", "top_eigenvalue", "failure_probability")
    n, eta = shifted(plan.samples, shift), mpf(plan.step_sizes(1))
    budget = noise_budget(kept / threshold, zeta)
    q = variance * n * eta**2
    yield at_most(horizon, n * eta * top / (1 + eta * top), what="long enough", **at)
    yield at_most(q, budget, what="quiet enough", **at)
    failure = OURS.root_factor * sqrt((start + kept * q * exp(q)) / threshold) + sqrt(zeta * (exp(q) - 1))
    yield at_most(failure, zeta, what="the averaged bound", **at)
    needed = OURS.length_factor * horizon + variance * horizon**2 / (top**2 * budget)
    yield from ROUNDING.least(n, partial(over, needed), "n", at)
    yield ROUNDING.agrees(eta, horizon / (top * (n - horizon)), "η", at)
    yield equal([*plan.step_sizes.first(2), plan.step_sizes(plan.samples)], [float(eta)] * 3, **at)


def moments_within(
    context: Context, weights: Callable[[Array], Array], bound: Callable[..., Any]
) -> Iterator[Case]:
    """The exact S for `weights(λ/λ₁)` is at most `bound(d, T, q)`, on each shared law, for short and long runs."""
    for name, law in {**finite_laws(context.rng), **continuous_laws(context.rng)}.items():
        for n, step in ((60, 0.2), (300, 0.06)):
            sides = partial(_moment_and_bound, law, weights, bound, n)
            yield at_most(*sides(step), precise=partial(sides, mpf(step)), law=name, n=n)


def _moment_and_bound(
    law: Law, weights: Callable[[Array], Array], bound: Callable[..., Any], n: int, step: Any
) -> tuple[Any, Any]:
    """`step` is ηλ₁, and the recurrence runs at its precision. Each factor is divided by 1 + ηλ₁."""
    spectrum, basis = np.linalg.eigh(law.mean)
    top, d = float(spectrum[-1]), law.dimension
    eta, weight = step / top, basis * weights(spectrum / top) @ basis.T
    drift, moment = (np.eye(d) + law.mean * eta) / (1 + step), np.eye(d)
    for _ in range(n):
        moment = drift @ moment @ drift + law.spread(moment) * (eta / (1 + step)) ** 2
    total = np.sum(((1 + spectrum * eta) / (1 + step)) ** (2 * n))
    return np.trace(weight @ moment) / total, bound(
        d, n * step / (1 + step), float(law.variance) * n * eta**2
    )


def hard_laws(gap: float, *, gamma: float, max_error: float) -> dict[str, Law]:
    """Laws with V = λ₁², whose low eigenvalues lie `gap`·λ₁ below the top; and Theorem 2's for that (γ, Δ)."""
    mean, variance = np.diag(laws.tied_spectrum(3, ties=1, gap=gap, top_eigenvalue=TOP)), TOP**2
    pair = laws.lower_bound_laws(variance=variance, gamma=gamma, max_error=max_error, top_eigenvalue=TOP)
    return {
        "Gaussian": laws.GaussianNoise(mean, variance),
        "heavy-tailed": laws.HeavyTailedNoise(mean[:2, :2], variance),
        "one-sided": laws.one_sided_noise(mean, variance, transposed=True),
        "Theorem 2's": FiniteLaw(pair[1].atoms.astype(float), pair[1].probabilities.astype(float)),
    }


def rarely_fail(
    context: Context,
    named: dict[str, Law],
    planner: Callable[..., Guarantee],
    error: Callable[[Array, Array], float],
    *,
    zeta: float,
    share: float,
) -> Iterator[Case]:
    """Under its plan each law has `error(w, Σ)` above 1 with probability at most ζ.

    The trials are the library's compiled ones. In the full profile the first of each law is `gapfree.oja` itself.
    """
    rows = []
    for name, law in named.items():
        plan = planner(dimension=law.dimension, variance=TOP**2, failure_probability=zeta, top_eigenvalue=TOP)
        steps, found = plan.step_sizes.first(math.ceil(share * plan.samples)), list[float]()

        def errors(trials: int, law: Law = law, steps: Array = steps, found: list[float] = found) -> Array:
            outputs = _outputs(law, steps, trials, context.rng)
            if not found and context.pick(quick=False, full=True):
                outputs[0] = oja(law.stream(len(steps), context.rng), steps, rng=context.rng)
            found.extend(error(output, law.mean) for output in outputs)
            return np.array(found[-trials:])

        yield rarely_fails(errors, zeta, context.level(len(named)), 300, law=name, n=len(steps))
        rows.append({"law": name, "n": len(steps), "runs": len(found), "largest error / target": max(found)})
    context.table("Runs at the guaranteed n, with V = λ₁²", rows)


def _outputs(law: Law, steps: Array, trials: int, rng: np.random.Generator) -> Array:
    if isinstance(law, FiniteLaw):
        return finite_trials(law, steps, trials, rng)
    if type(law) is laws.GaussianNoise:
        return gaussian_trials(law.mean.diagonal(), law.variance, steps, trials, rng)
    return (run_products(law, steps, trials, rng) @ rng.standard_normal((trials, law.dimension, 1)))[..., 0]
