"""Lemma 7's two parts, each alone and then together."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import product

import mpmath
import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most, statistical
from claimkit.statistical import exceeds
from gapfree.laws import Law
from gapfree.simulation import run_products
from gapfree.typing import Array
from gapfree_claims.s5_high_probability._instances import TOP_EIGENVALUES, tied_law
from gapfree_claims.s5_high_probability.lemma_06 import LEMMA_6
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7, claim
from gapfree_claims.s5_high_probability.lemma_07._paths import (
    ALLOWED,
    COLUMNS,
    MISS,
    finite_instances,
    population_product,
)

RADIUS = LEMMA_7.radius_factor * math.sqrt(LEMMA_7.trace_factor)  # in units of √q
GAMMA, REPEATS = 0.5, 16
FRESH_SKETCH = Control("fresh-sketch", "Gives the product a $G$ of its own.", shared=False)


def units(sketches: Array) -> Array:
    """Zero stays zero."""
    norms = np.linalg.norm(sketches, axis=(-2, -1), keepdims=True)
    return sketches / np.where(norms == 0, 1, norms)


def distances_to(centres: Array, sketches: Array) -> Array:
    """‖Y/‖Y‖ − Z⋆‖ for each sketch Y. One that is zero has no direction, and lies outside every radius."""
    distances = np.linalg.norm(units(sketches) - centres, axis=(-2, -1))
    return np.where(sketches.any(axis=(-2, -1)), distances, np.inf)


@claim.check(
    "population-sketch",
    Evidence.EXACT,
    Control("d-for-4d", "Has $d$ for $<<bias_factor>>d$.", factor=1),
    Control("long-steps", r"Takes steps of $2/\lambda_1$.", stretch=2),
    tests=["population-sketch"],
)
def population_sketch(
    context: Context, factor: int = LEMMA_7.bias_factor, stretch: int = 1
) -> Iterator[Case]:
    r"""The probability that the first part fails, at 50 digits. With $k$ eigenvalues $\lambda_1$ and the rest on the
    threshold, which is the limit of the worst case, $\|PZ_\star\|_F^2$ is a function of one beta variable."""
    spectra = [(100, 1, "0.001", 10_000), (2, 1, "0.01", 500), (6, 3, "0.1", 60), (3, 1, "0.9", 4)]
    for (d, ties, text, t), columns, top in product(spectra, (18, 64, 200), (0.25, 3)):
        gamma, step = mpmath.mpf(text), stretch / mpmath.mpf(top)
        shrinkage = ((1 + step * (1 - gamma) * top) / (1 + step * top)) ** (2 * t)
        bound = factor * d * mpmath.exp(-gamma * top * step * t)
        # The bound fails when the top eigenspace holds less than this share of ‖G‖².
        share = shrinkage * (1 - bound) / (shrinkage * (1 - bound) + bound)
        failure = mpmath.betainc(ties * columns // 2, (d - ties) * columns // 2, 0, share, regularized=True)
        allowed = LEMMA_7.failure_factor * mpmath.exp(-mpmath.mpf(columns) / LEMMA_6.tail_divisor)
        yield at_most(failure, allowed, d=d, ties=ties, gamma=gamma, t=t, R=columns, top_eigenvalue=top)


@claim.check(
    "near-the-centre",
    Evidence.STATISTICAL,
    Control("smaller-radius", r"Has the radius $1.8\sqrt{q}$.", radius=1.8),
    FRESH_SKETCH,
    tests=["near-the-centre"],
)
def near_the_centre(context: Context, radius: float = RADIUS, shared: bool = True) -> Iterator[Case]:
    r"""The second part on finite laws. For each sampled $G$ the conditional probability is an exact sum over all
    sequences of atoms; the share of $G$ for which it is below <<success>> must be at most
    $<<failure_factor>>e^{-R/<<lemma-6.tail_divisor>>}$."""
    instances, trials, rows = finite_instances(context.rng), context.pick(quick=150, full=2000), []
    for name, paths in instances.items():
        products, chances = paths.outcomes()
        starts, others = context.rng.standard_normal((2, trials, 1, paths.law.dimension, COLUMNS))
        centres = units(population_product(paths.law, paths.steps) @ starts)
        used = distances_to(centres, products @ (starts if shared else others)) / (
            radius * math.sqrt(paths.q)
        )
        outside = exceeds(used, 1) @ chances
        weights = np.broadcast_to(chances, used.shape)
        quartiles = np.quantile(used, 1 - MISS, axis=1, weights=weights, method="inverted_cdf")
        rows.append({"law": name, "q": paths.q, "largest upper quartile / radius": quartiles.max()})
        estimate = statistical.rate(exceeds(outside, MISS), context.level(len(instances)))
        yield statistical.at_most(estimate, ALLOWED, law=name, q=paths.q)
    context.table("How much of the radius three quarters of the runs need", rows)


def breaks_a_part(
    law: Law, steps: Array, radius: float, shared: bool, rng: np.random.Generator, trials: int
) -> Array:
    """For each of `trials` new G: whether it breaks the first part, or one of its products lies beyond `radius`."""
    d, top = law.dimension, law.mean[0, 0]
    products = run_products(law, steps, trials * REPEATS, rng).reshape(trials, REPEATS, d, d)
    starts, others = rng.standard_normal((2, trials, 1, d, COLUMNS))
    centres = units(population_product(law, steps) @ starts)
    low_mass = np.square(centres[:, 0, np.diag(law.mean) < (1 - GAMMA) * top]).sum(axis=(1, 2))
    distances = distances_to(centres, products @ (starts if shared else others))
    biased = exceeds(low_mass, LEMMA_7.bias_factor * d * math.exp(-GAMMA * top * steps.sum()))
    return biased | exceeds(distances, radius).any(axis=1)


@claim.check(
    "both-parts",
    Evidence.STATISTICAL,
    Control("radius-of-one-tenth", r"Has the radius $\sqrt{q}/10$.", radius=0.1),
    FRESH_SKETCH,
    tightness=False,
)
def both_parts(context: Context, radius: float = RADIUS, shared: bool = True) -> Iterator[Case]:
    r"""The whole lemma on tied spectra, heavy tails included, with twelve steps of $1/\lambda_1$ and
    $q = 1/1000$. A $G$ passes if it meets the first part and 16 fresh products all land within the radius. One that
    breaks the second part passes with probability below $(<<success>>)^{16}$, which is taken off the allowance."""
    t, q, trials = 12, 1e-3, context.pick(quick=300, full=3000)
    allowed, level = ALLOWED * (1 - (1 - MISS) ** REPEATS), context.level(len(TOP_EIGENVALUES))
    for noise, top in TOP_EIGENVALUES.items():
        law, steps = tied_law(noise, q / t, GAMMA), np.full(t, 1 / top)
        draw = partial(breaks_a_part, law, steps, radius * math.sqrt(q), shared, context.rng)
        estimate = statistical.sequential_rate(draw, level, bound=allowed, trials=trials)
        yield statistical.at_most(estimate, allowed, noise=noise, top_eigenvalue=top)
