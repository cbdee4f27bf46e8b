"""Extension: each law is the construction that it documents."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, equal
from gapfree import laws, simulation
from gapfree.typing import Array

claim = Claim(
    id="extension-law-draws",
    name="Draws from the test laws",
    title="The library's laws are built as documented",
    statement="""
        Each draw of a law in `gapfree.laws` is the documented function of the generator's variates. Each law's
        second moments are those of its draws, and its atoms and spectra are the documented ones.
    """,
    depends_on=["extension-law-moments", "theorem-2"],
    blind_spots="numpy's generator is trusted. Only dimensions 2 and 3 are checked, except for streams.",
)

MEAN = np.array([[2, 0.5, 0], [0.5, 1, 0], [0, 0, 0.25]])
LARGER = Control("larger", "States a variance larger by a millionth.", share=1 + 1e-6)


def twins(context: Context) -> tuple[np.random.Generator, np.random.Generator]:
    seed = context.rng.integers(2**32)
    return np.random.default_rng(seed), np.random.default_rng(seed)


@claim.check("draws", Evidence.EXACT, LARGER)
def draws(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Against a twin of the generator: Gaussian and heavy-tailed noise entry by entry, and rank-one draws $xx^\top$
    through $x^\top\Sigma^+x$, which is the squared length of the normal draw on the range of $\Sigma$."""
    ours, twin = twins(context)
    scale = math.sqrt(share * 5 / 3)
    yield equal(laws.GaussianNoise(MEAN, 5).sample(4, ours), MEAN + scale * twin.standard_normal((4, 3, 3)))
    uniform = np.exp(-twin.standard_exponential((4, 1, 1)))
    heavy = scale * twin.standard_normal((4, 3, 3)) / np.sqrt(uniform * (1 - np.log(uniform)) ** 2)
    yield equal(laws.HeavyTailedNoise(MEAN, 5).sample(4, ours), MEAN + heavy)
    for rank, mean in ((3, MEAN), (2, MEAN * [1, 1, 0])):
        drawn, normal = laws.RankOne(mean).sample(4, ours), twin.standard_normal((4, 3))
        lengths = np.einsum("nij,ij->n", drawn, np.linalg.pinv(mean))
        yield equal(lengths, (normal[:, -rank:] ** 2).sum(axis=1), rank=rank)
        yield equal(drawn @ mean @ np.linalg.pinv(mean), drawn, rank=rank)
        yield equal(np.linalg.matrix_rank(drawn), [1] * 4, rank=rank)


@claim.check("streams", Evidence.EXACT, Control("fewer", "Draws 65,535 entries ahead.", entries=2**16 - 1))
def streams(context: Context, entries: int = 2**16) -> Iterator[Case]:
    """A stream of Gaussian updates gives just the draws of `sample`. Its memory is bounded: it draws ahead as many
    whole matrices as fit in 65,536 entries, or else one."""
    for d, n in ((128, 9), (300, 2)):
        law, (ours, twin) = laws.GaussianNoise(np.eye(d), 2), twins(context)
        yield equal(int(np.array_equal(list(law.stream(n, ours)), law.sample(n, twin))), 1, d=d)
        next(law.stream(n, ours))
        twin.standard_normal(max(1, entries // d**2) * d**2)
        yield equal(ours.random(), twin.random(), d=d)


def outcomes(share: float) -> dict[str, tuple[laws.Law, Array, Array]]:
    """Each law beside atoms and weights with its first two moments. Three Gauss–Hermite nodes are exact for xxᵀ."""
    units = np.eye(9).reshape(9, 3, 3)
    first_row = math.sqrt(6) * units[:3]
    nodes, weights = np.array([-1, 0, 1]) * math.sqrt(3), np.array([1, 4, 1]) / 6
    rows = np.array(list(product(nodes, repeat=3))) @ np.linalg.cholesky(MEAN).T
    lopsided = np.arange(9.0).reshape(3, 3)
    uneven = MEAN + np.array([3 * lopsided, -lopsided, np.eye(3)]), np.array([0.25, 0.75, 0])

    def signed(noise: Array) -> tuple[Array, Array]:
        both = math.sqrt(share) * np.concatenate([noise, -noise])
        return MEAN + both, np.full(len(both), 1 / len(both))

    return {
        "Gaussian": (laws.GaussianNoise(MEAN, 5), *signed(math.sqrt(15) * units)),
        "rank-one": (
            laws.RankOne(MEAN),
            np.einsum("ni,nj->nij", rows, rows),
            np.prod(list(product(weights, repeat=3)), axis=1),
        ),
        "signed": (laws.signed_noise(MEAN, [lopsided, MEAN]), *signed(np.array([lopsided, MEAN]))),
        "one-sided": (laws.one_sided_noise(MEAN, 6), *signed(first_row)),
        "transposed": (laws.one_sided_noise(MEAN, 6, transposed=True), *signed(first_row.swapaxes(1, 2))),
        "uneven": (laws.FiniteLaw(*uneven), *uneven),
        "precise": (laws.FiniteLaw(*uneven).precise(), *uneven),
    }


@claim.check("second-moments", Evidence.EXACT, LARGER)
def second_moments(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The mean, both variances and $\mathbb E\,B_2B_2^\top$ of each law, against sums over all outcomes."""
    for name, (law, atoms, weights) in outcomes(share).items():
        yield equal(law.mean.astype(float), np.tensordot(weights, atoms, 1), law=name)
        sides = (np.einsum(side, weights, atoms - MEAN, atoms - MEAN) for side in ("n,nij,nkj", "n,nji,njk"))
        yield equal(list(map(float, law.variances)), [np.linalg.norm(side, 2) for side in sides], law=name)
        products = (np.eye(3) + 0.3 * atoms)[:, None] @ (np.eye(3) + 0.7 * atoms)
        expected = np.einsum("m,n,mnij,mnkj->ik", weights, weights, products, products)
        yield equal(list(laws.second_moments(law, [0.7, 0.3]))[-1].astype(float), expected, law=name)


@claim.check("precise", Evidence.EXACT, Control("plain", "Only converts the floats.", converted=True))
def precise(context: Context, converted: bool = False) -> Iterator[Case]:
    """At 50 digits, a precise law's probabilities sum to 1 and its mean is symmetric, though its floats' are not."""
    noise = context.rng.standard_normal((3, 3))
    law = laws.FiniteLaw([MEAN + 0.7 * noise, MEAN - 0.3 * noise], [0.3, 0.7 + 1e-13])
    exact = laws.FiniteLaw(simulation.to_mpmath(law.atoms), law.probabilities) if converted else law.precise()
    yield equal(exact.probabilities.sum(), 1)
    yield equal(exact.mean, exact.mean.T)
    yield equal(exact.atoms.astype(float), law.atoms)


@claim.check("lower-bound", Evidence.EXACT, LARGER)
def lower_bound(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Theorem 2's laws have the proof's means $\Sigma_0$ and $\Sigma_1$, variance $V$ and its atoms in its order: two
    up to $V = (1 - 2\gamma)\lambda_1^2$, and three beyond."""
    angle = 1.5 * mpmath.asin(mpmath.sqrt(0.1))
    tops: tuple[dict[str, Any], ...] = ({}, {"top_eigenvalue": 3})
    for given, relative in product(tops, (0.25, 0.875, 0.876, 5)):
        top = given.get("top_eigenvalue", 1)
        at = {"variance": relative * top**2, **given}
        for sign, law in zip((-1, 1), laws.lower_bound_laws(gamma=1 / 16, max_error=0.1, **at), strict=True):
            u = np.array([mpmath.cos(angle), sign * mpmath.sin(angle)])
            yield equal(law.mean, top * (7 * np.eye(2, dtype=object) + np.outer(u, u)) / 8, **at)
            yield equal(law.variance, mpmath.mpf(share) * at["variance"], **at)
            signs = [int(mpmath.sign(atom[0, 1])) for atom in law.atoms]
            yield equal([len(signs), *signs[:2]], [2 if relative <= 7 / 8 else 3, 1, -1], **at)


@claim.check("spectra", Evidence.EXACT, Control("wider", "Has a gap wider by a millionth.", share=1 + 1e-6))
def spectra(context: Context, share: float = 1) -> Iterator[Case]:
    """A tied spectrum has its ties and its gap. A random covariance has the given eigenvalues, and the first belongs
    to the direction of a Gaussian vector, which is uniform."""
    yield equal(laws.tied_spectrum(3, ties=2, gap=0.25), [1, 1, 1 - share / 4])
    yield equal(laws.tied_spectrum(3, ties=1, gap=0.25, top_eigenvalue=8), [8.0, 6, 6])
    ours, twin = twins(context)
    covariance, gaussian = laws.random_covariance([5, 0, 2], ours), twin.standard_normal((3, 3))[:, 0]
    yield equal(np.linalg.eigvalsh(covariance), [0.0, 2, 5])
    yield equal(covariance @ gaussian, 5 * gaussian)
