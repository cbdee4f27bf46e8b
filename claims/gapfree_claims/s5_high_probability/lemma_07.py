"""Lemma 7: sketches of independent products gather around the sketch of their mean."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal, statistical
from claimkit.symbolic import identity, inequality
from gapfree import laws
from gapfree.laws import FiniteLaw, Law
from gapfree.simulation import run_products
from gapfree.typing import Array
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import library_product, written_out_product
from gapfree_claims.s5_high_probability._instances import TOP_EIGENVALUES, tied_law

claim = Claim(
    id="lemma-7",
    label="lem:product_sketch_concentration",
    title="Sketches gather around the population sketch",
    statement=r"""
        Under Model 1 let $\eta_s \le 1/\lambda_1$ and $q = V \sum_{s \le t} \eta_s^2 \le 1/128$. Let $P$ project on
        the eigenvalues below $(1 - \gamma)\lambda_1$. For a Gaussian $d \times R$ matrix $G$ write
        $Z_\star = C_t G / \|C_t G\|_F$. Outside a set of $G$ of probability $3e^{-R/16}$, both
        $$\|P Z_\star\|_F^2 \le 4d \exp\left(-\gamma\lambda_1 \sum_{s \le t} \eta_s\right) \quad\text{and}\quad
        \Pr\left[\left\|\frac{B_t G}{\|B_t G\|_F} - Z_\star\right\|_F \le 8\sqrt{2q} \;\middle|\; G\right]
        \ge \frac34.$$
    """,
    depends_on=["lemma-3", "lemma-4", "lemma-6"],
    blind_spots=r"""
        Below $R = 18$ the lemma says nothing. Its second part is tried in at most four dimensions and at $R = 48$.
        The two inequalities that the proof borrows from Lemma 4 are checked there.
    """,
)

COLUMNS = 48
ALLOWED = 3 * math.exp(-COLUMNS / 16)
RADIUS = 8 * math.sqrt(2)  # in units of √q
LARGEST_Q = 1 / 128
FRESH_SKETCH = Control("fresh-sketch", "Gives the product a $G$ of its own.", shared=False)


def units(sketches: Array) -> Array:
    return sketches / np.linalg.norm(sketches, axis=(-2, -1), keepdims=True)


def population_product(law: Law, steps: Any) -> Array:
    return written_out_product([law.mean] * len(steps), steps)


@dataclass(frozen=True)
class Paths:
    """Every sequence of atoms of a finite law, with steps as large as the lemma allows."""

    law: FiniteLaw
    shape: tuple[float, ...]  # the steps, up to a factor

    @property
    def steps(self) -> list[float]:
        shape = np.array(self.shape)
        within_q = math.sqrt(LARGEST_Q / (self.law.variance * shape @ shape))
        return list(shape * min(within_q, 1 / (shape.max() * np.linalg.norm(self.law.mean, 2))))

    @property
    def q(self) -> float:
        return float(self.law.variance * np.square(self.steps).sum())

    def outcomes(self) -> tuple[Array, Array]:
        """Each product, as `gapfree.oja` computes it, and its probability."""
        paths = np.array(list(product(range(len(self.law.atoms)), repeat=len(self.shape))))
        steps, start = self.steps, np.eye(self.law.dimension)
        products = [library_product(list(self.law.atoms[path]), steps, start) for path in paths]
        return np.array(products), self.law.probabilities[paths].prod(axis=1)


def finite_instances(rng: np.random.Generator) -> dict[str, Paths]:
    turn, mean = np.array([[0, 1], [-1, 0]]), 0.01 * np.eye(2)
    # Markov's inequality is sharp for noise that is present just over a quarter of the time.
    sharp = FiniteLaw([mean + turn, mean - turn, mean], [0.13, 0.13, 0.74])
    others = {name: Paths(law, (1, 0.6)) for name, law in finite_laws(rng).items()}
    return {"a rotation with probability 0.26": Paths(sharp, (1,)), **others}


@claim.check(
    "population-sketch",
    Evidence.EXACT,
    Control("d-for-4d", "Has $d$ for $4d$.", factor=1),
    Control("long-steps", r"Takes steps of $2/\lambda_1$.", stretch=2),
)
def population_sketch(context: Context, factor: int = 4, stretch: int = 1) -> Iterator[Case]:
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
        allowed = 3 * mpmath.exp(-mpmath.mpf(columns) / 16)
        yield at_most(failure, allowed, d=d, ties=ties, gamma=gamma, t=t, R=columns, top_eigenvalue=top)


@claim.check(
    "near-the-centre",
    Evidence.STATISTICAL,
    Control("smaller-radius", r"Has the radius $1.8\sqrt{q}$.", radius=1.8),
    FRESH_SKETCH,
)
def near_the_centre(context: Context, radius: float = RADIUS, shared: bool = True) -> Iterator[Case]:
    r"""The second part on finite laws. For each sampled $G$ the conditional probability is an exact sum over all
    sequences of atoms; the share of $G$ for which it is below 3/4 must be at most $3e^{-R/16}$."""
    instances, trials, rows = finite_instances(context.rng), context.pick(quick=150, full=2000), []
    for name, paths in instances.items():
        products, chances = paths.outcomes()
        starts, others = context.rng.standard_normal((2, trials, 1, paths.law.dimension, COLUMNS))
        centres = units(population_product(paths.law, paths.steps) @ starts)
        distances = np.linalg.norm(units(products @ (starts if shared else others)) - centres, axis=(-2, -1))
        weights = np.broadcast_to(chances, distances.shape)
        quartiles = np.quantile(distances, 0.75, axis=1, weights=weights, method="inverted_cdf")
        used = quartiles / (radius * math.sqrt(paths.q))
        rows.append({"law": name, "q": paths.q, "largest upper quartile / radius": used.max()})
        estimate = statistical.rate(used > 1, context.level(len(instances)))
        yield statistical.at_most(estimate, ALLOWED, law=name, q=paths.q)
    context.table("How much of the radius three quarters of the runs need", rows)


@claim.check(
    "both-parts",
    Evidence.STATISTICAL,
    Control("radius-of-one-tenth", r"Has the radius $\sqrt{q}/10$.", radius=0.1),
    FRESH_SKETCH,
)
def both_parts(context: Context, radius: float = RADIUS, shared: bool = True) -> Iterator[Case]:
    r"""The whole lemma on tied spectra, heavy tails included, with twelve steps of $1/\lambda_1$ and
    $q = 1/1000$. A $G$ passes if it meets the first part and 16 fresh products all land within the radius. One that
    breaks the second part passes with probability below $(3/4)^{16}$, which is taken off the allowance."""
    t, gamma, q, repeats, trials = 12, 0.5, 1e-3, 16, context.pick(quick=300, full=3000)
    for noise, top in TOP_EIGENVALUES.items():
        law, steps = tied_law(noise, q / t, gamma), np.full(t, 1 / top)
        d = law.dimension
        products = run_products(law, steps, trials * repeats, context.rng).reshape(trials, repeats, d, d)
        starts, others = context.rng.standard_normal((2, trials, 1, d, COLUMNS))
        centres = units(population_product(law, steps) @ starts)
        low_mass = np.square(centres[:, 0, np.diag(law.mean) < (1 - gamma) * top]).sum(axis=(1, 2))
        distances = np.linalg.norm(units(products @ (starts if shared else others)) - centres, axis=(-2, -1))
        failures = (low_mass > 4 * d * math.exp(-gamma * t)) | (distances.max(axis=1) > radius * math.sqrt(q))
        estimate = statistical.rate(failures, context.level(len(TOP_EIGENVALUES)))
        yield statistical.at_most(estimate, ALLOWED * (1 - 0.75**repeats), noise=noise, top_eigenvalue=top)


@claim.check(
    "good-events",
    Evidence.STATISTICAL,
    Control("tighter-events", "Has 1.05 for the factor 2.", factor=1.05),
    role="step",
)
def good_events(context: Context, factor: float = 2) -> Iterator[Case]:
    r"""The proof's three events together: $G$ keeps at least half of $R\|C\|_F^2$, and at most doubles
    $R\|PC\|_F^2$ and $R\,\mathrm{Tr}(H)$, where $H = \mathbb{E}[(B - C)^\top (B - C)]$."""
    kinds, trials = ("one-sided", "rare spike"), context.pick(quick=300, full=3000)
    for noise in kinds:
        law = tied_law(noise, 1e-3, 0.5)
        assert isinstance(law, FiniteLaw)
        paths = Paths(law, (1, 0.6))
        (products, chances), mean = paths.outcomes(), population_product(law, paths.steps)
        deviations = np.sqrt(chances)[:, None, None] * (products - mean)
        starts = context.rng.standard_normal((trials, law.dimension, COLUMNS))
        whole, low, deviating = (
            np.square(root @ starts).sum(axis=(1, 2)) / (COLUMNS * np.square(root).sum())
            for root in (mean, mean[2:], np.concatenate(deviations))
        )
        failures = (whole < 1 / factor) | (low > factor) | (deviating > factor)
        yield statistical.at_most(statistical.rate(failures, context.level(len(kinds))), ALLOWED, noise=noise)


@claim.check(
    "second-moment",
    Evidence.EXACT,
    Control("transposed-moment", r"Takes $H = \mathbb{E}[(B - C)(B - C)^\top]$.", transposed=True),
    Control("smaller-multiple", r"Has $0.9q$ for $2q$.", multiple=0.9),
    role="step",
)
def second_moment(context: Context, transposed: bool = False, multiple: float = 2) -> Iterator[Case]:
    r"""$\mathbb{E}\|(B - C)G\|_F^2 = \mathrm{Tr}(G^\top H G)$ and $\mathrm{Tr}(H) \le 2q\|C\|_F^2$ at 50 digits, by
    a sum over all sequences of atoms. The trace also agrees with the recurrence for $\mathbb{E}[BB^\top]$."""
    for name, paths in finite_instances(context.rng).items():
        law, steps = paths.law.precise(), paths.steps
        indices = np.array(list(product(range(len(law.atoms)), repeat=len(steps))))
        chances, mean = law.probabilities[indices].prod(axis=1), population_product(law, steps)
        deviations = written_out_product(list(law.atoms[indices.T]), steps) - mean
        oriented = deviations.transpose(0, 2, 1) if transposed else deviations
        moment = np.tensordot(chances, oriented.transpose(0, 2, 1) @ oriented, axes=1)
        start = context.rng.standard_normal((law.dimension, 2))
        energy = chances @ ((deviations @ start) ** 2).sum(axis=(1, 2))
        yield equal(energy, np.trace(start.T @ moment @ start), law=name)
        *_, recurrence = laws.second_moments(law, steps)
        yield equal(np.trace(moment) + (mean**2).sum(), np.trace(recurrence), law=name)
        yield at_most(np.trace(moment), (mean**2).sum() * multiple * paths.q, law=name)


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("larger-q", r"Allows $q \le 1/127$.", largest_q=sympy.Rational(1, 127)),
    Control("higher-confidence", "Asks for 4/5 in place of 3/4.", miss=sympy.Rational(1, 5)),
    role="step",
)
def constants(
    context: Context, largest_q: Any = sympy.S.One / 128, miss: Any = sympy.S.One / 4
) -> Iterator[Case]:
    r"""From the three events to the lemma's constants: the factor 4 of the first part; $e^q - 1 \le 2q$, through
    $q \le \log(1 + 2q)$; the relative second moment $8q$; Markov's $4\sqrt{2q} \le 1/2$; and its double."""
    columns, energy, low_energy = sympy.symbols("R energy low_energy", positive=True)
    spare = sympy.Symbol("s", nonnegative=True)
    q = largest_q / (1 + spare)
    least_sketch = columns * energy / 2
    yield identity(2 * columns * low_energy / least_sketch, 4 * low_energy / energy)
    x = sympy.Symbol("x", nonnegative=True)
    yield inequality(x / (1 + x), sympy.log(1 + x), along=x)
    yield inequality(q, (x / (1 + x)).subs(x, 2 * q))
    relative_moment = 2 * columns * (2 * q * energy) / least_sketch
    yield identity(relative_moment, 8 * q)
    squared_deviation = relative_moment / miss
    yield inequality(squared_deviation, sympy.Rational(1, 2) ** 2)
    yield identity(2 * sympy.sqrt(squared_deviation), 8 * sympy.sqrt(2 * q))
