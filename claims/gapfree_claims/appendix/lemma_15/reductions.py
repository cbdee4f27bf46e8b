"""The lines of Lemma 15's proof on finite laws and exact tails, and the library's constants."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath
import numpy as np
from flint import arb

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree.theory import LEMMA_15_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.exact import ball
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import (
    deviation_case,
    every_path,
    written_out_product,
)
from gapfree_claims.appendix.lemma_15 import LEMMA_15, claim
from gapfree_claims.appendix.lemma_15.proof import LEMMA_2, ceiling_factor

ZETA = float(LEMMA_15.event_failure)
GAUSSIAN_CONSTANT = LEMMA_2.factor * math.log(1 / ZETA) / ZETA**2  # C₀


@claim.check(
    "deviation", Evidence.EXACT, Control("less", "Has $0.99q$.", share=0.99), role="step", tests=["deviation"]
)
def deviation(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$\mathbb{E}\|B - C\|_F^2 = \mathbb{E}\|B\|_F^2 - Z \le (e^q - 1)Z$, summed over every sequence of three
    updates from finite laws. Noise that is a multiple of $I$ nearly attains it."""
    scalar_noise = laws.signed_noise(np.diag([2, 1]), [100 * np.eye(2)])
    for name, law in {"noise ±100·I": scalar_noise, **finite_laws(context.rng)}.items():
        steps = np.array([0.04, 0.06, 0.02]) / max(np.sqrt(law.variance), eigenvalues(law.mean).max())
        paths, chances = every_path(law, len(steps))
        products = written_out_product(paths, list(steps))
        centre = written_out_product([law.mean] * 3, list(steps))
        spread, energy = chances @ np.sum((products - centre) ** 2, axis=(1, 2)), np.sum(centre**2)
        yield equal(spread, chances @ np.sum(products**2, axis=(1, 2)) - energy, law=name)
        yield deviation_case(name, law, list(steps), share)


@claim.check(
    "rare-jumps",
    Evidence.EXACT,
    Control("larger-budget", "Has $e^c - 1 = 1/47$.", budget=math.log1p(1 / 47)),
    Control("higher-floor", "Has $0.26Z$.", floor=0.26),
    role="step",
    tests=["markov-events", "norm-floor"],
)
def rare_jumps(
    context: Context,
    budget: float = math.log1p(LEMMA_15.excess_limit),
    floor: float = 1 / LEMMA_15.floor_divisor,
) -> Iterator[Case]:
    r"""The two failure probabilities, and the least $\|B\|_F^2$ on the first event, over every sequence of updates
    at $q = c$. The noise is a rare jump $\pm sI$, and $\eta s$ near $1/2$ presses on the first event and the floor."""
    mean, form, step = np.diag([2.0, 1.0]), np.diag([0, 1]), 1e-4
    for n, size in product((1, 3), (0.499, 0.501, 4)):
        chance, jump = budget / (n * size**2), size / step * np.eye(2)
        law = laws.FiniteLaw(
            np.array([mean, mean + jump, mean - jump]), np.array([1 - chance, chance / 2, chance / 2])
        )
        paths, chances = every_path(law, n)
        products, centre = written_out_product(paths, [step] * n), written_out_product([mean] * n, [step] * n)
        energy, traces = np.sum(centre**2), np.sum(form @ products * products, axis=(1, 2))
        near = np.sum((products - centre) ** 2, axis=(1, 2)) <= energy / LEMMA_15.deviation_divisor
        yield at_most(chances @ ~near, ZETA, part="first event", n=n, size=size)
        yield at_most(
            chances @ (traces > LEMMA_15.trace_factor * chances @ traces),
            ZETA,
            part="second event",
            n=n,
            size=size,
        )
        yield at_most(
            floor * energy, np.sum(products[near] ** 2, axis=(1, 2)).min(), part="floor", n=n, size=size
        )


@claim.check(
    "ratio-in-the-plane",
    Evidence.EXACT,
    Control("below-the-limit", r"Has $C_0 = 57$, just below $\cot^2(\pi/24)$.", constant=57),
    role="step",
    tests=["gaussian-ratio"],
)
def ratio_in_the_plane(context: Context, constant: float = GAUSSIAN_CONSTANT) -> Iterator[Case]:
    r"""For $d = 2$ the bound fails where one quadratic form in $g$ is positive, and that chance is an angle. $B$ is
    nonsymmetric and ill-conditioned, and $D$ weighs its weak direction most."""
    for weak, weight in product((1e-3, 1e-4), (0, 1e-9, 1e-6)):
        left, _, right = np.linalg.svd(context.rng.standard_normal((2, 2)))
        b, form = left * [1, weak] @ right, left * [weight, 1] @ left.T
        bound = constant * np.trace(form @ b @ b.T) / np.sum(b**2)
        low, high = np.linalg.eigvalsh(b.T @ form @ b - bound * b.T @ b)
        failure = 2 / math.pi * math.atan(math.sqrt(max(high, 0) / -low))
        yield at_most(failure, ZETA, weak=weak, weight=weight)


@claim.check(
    "constant",
    Evidence.EXACT,
    Control("smaller-constant", "Has 47 for Lemma 2's <<lemma-2.factor>>.", lemma_2=47),
    role="step",
    tests=["gaussian-ratio"],
    tightness=False,
)
def traced_constant(context: Context, lemma_2: int = LEMMA_2.factor) -> Iterator[Case]:
    r"""At $\zeta = <<event_failure>>$, the two Gaussian bounds in Lemma 2's proof multiply to at most
    $C_0 = <<lemma-2.factor>>\log(1/\zeta)/\zeta^2$. The library's constants are $<<total_factor>>C_0$, and $c$ with
    $e^c - 1 = <<excess_limit>>$."""
    odds = ball(1 / LEMMA_15.event_failure)
    tail, floor = (LEMMA_2.failure_parts * odds).log(), LEMMA_2.lower_tail_divisor * arb(1).exp()
    yield certify(lambda: (floor * ceiling_factor(tail, tail.sqrt()), lemma_2 * odds.log()))
    yield equal(LEMMA_15_CONSTANT, LEMMA_15.total_factor * GAUSSIAN_CONSTANT)
    yield equal(math.expm1(NOISE_BUDGET), float(LEMMA_15.excess_limit))


@claim.check(
    "cited-tails",
    Evidence.EXACT,
    Control("higher-floor", "Has a lower threshold five times as high.", floor=5),
    Control("lower-ceiling", "Has a third of the upper threshold.", ceiling=1 / 3),
    role="step",
    tests=["anti-concentration", "chi-square-tail"],
)
def cited_tails(context: Context, floor: float = 1, ceiling: float = 1) -> Iterator[Case]:
    r"""Both cited bounds against exact $\chi^2$ tails, for a projector of rank 1, 2 or 30."""
    zeta = mpmath.mpmathify(LEMMA_15.event_failure)
    t = mpmath.log(LEMMA_2.failure_parts / zeta)
    low = floor * zeta**2 / (LEMMA_2.lower_tail_divisor * mpmath.e)
    high = ceiling * ceiling_factor(t, mpmath.sqrt(t))
    for rank in (1, 2, 30):
        for side, ends in {"lower": (0, rank * low / 2), "upper": (rank * high / 2, mpmath.inf)}.items():
            tail = mpmath.gammainc(rank / 2, *ends, regularized=True)
            yield at_most(tail, zeta / LEMMA_2.failure_parts, rank=rank, side=side)
