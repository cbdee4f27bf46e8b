"""The lines of Theorem 2's proof, tried on the library's two laws."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import numpy as np
from scipy import special

from claimkit import Case, Context, Control, Evidence, at_most, below, equal
from gapfree import cpca_error, laws, sign_distance, theory
from gapfree.simulation import eigenvalues
from gapfree_claims._support.two_point import divergence, information_rate, least_to_tell_apart, settings
from gapfree_claims.s4_lower_bound.theorem_02 import claim
from gapfree_claims.s4_lower_bound.theorem_02._instances import INSTANCES


@claim.check(
    "separation",
    Evidence.EXACT,
    Control("closer", r"Has $\alpha = 0.99\arcsin\sqrt\Delta$.", shrink=0.66),
    role="step",
    tests=["means-are-apart", "test-errors"],
)
def separation(context: Context, shrink: float = 1) -> Iterator[Case]:
    """No direction is a cPCA of both means: the bisector, which does best on the worse of the two, fails."""
    for at in settings():
        nearer = math.sin(shrink * math.asin(math.sqrt(at["max_error"]))) ** 2
        for law in laws.lower_bound_laws(**{**at, "max_error": nearer}):
            yield below(at["max_error"], cpca_error([1, 0], law.mean.astype(float), at["gamma"]), **at)


@claim.check(
    "decoding",
    Evidence.EXACT,
    Control("larger-delta", r"Allows $\Delta = 0.26$.", largest=0.26),
    role="step",
    tests=["cpca-is-close", "means-are-apart"],
)
def decoding(context: Context, largest: float = 0.2499) -> Iterator[Case]:
    r"""By `gapfree.sign_distance`, the two top eigenvectors are $2\sin\alpha$ apart, and a vector whose cPCA error
    is exactly $\Delta$ lies $2\sin(\alpha/3)$ from its own."""
    for max_error in (1e-4, 0.1, largest):
        angle = 1.5 * math.asin(math.sqrt(max_error))
        first, second, edge = ([math.cos(turn), math.sin(turn)] for turn in (-angle, angle, angle / 3))
        yield equal(sign_distance(first, second), 2 * math.sin(angle), max_error=max_error)
        yield equal(cpca_error(edge, np.eye(2) + np.outer(second, second), 0.25), max_error)
        yield equal(sign_distance(edge, second), 2 * math.sin(angle / 3), max_error=max_error)


@claim.check(
    "nearest-mean",
    Evidence.EXACT,
    Control("closer", r"Has $\alpha = 0.99\arcsin\sqrt\Delta$.", multiple=0.99),
    role="step",
    tests=["test-errors"],
)
def nearest_mean(context: Context, multiple: float = 1.5) -> Iterator[Case]:
    """Along the arc of cPCAs of one mean, its ends included and with either sign, the test picks that mean."""
    for max_error, side, sign in product((1e-4, 0.1, 0.2499), (-1, 1), (-1, 1)):
        reach = math.asin(math.sqrt(max_error))
        angle = side * multiple * reach
        own, other = ([math.cos(turn), math.sin(turn)] for turn in (angle, -angle))
        for turn in angle + np.linspace(-reach, reach, 5):
            output = [sign * math.cos(turn), sign * math.sin(turn)]
            yield below(
                sign_distance(output, own), sign_distance(output, other), max_error=max_error, turn=turn
            )


@claim.check(
    "both-laws",
    Evidence.EXACT,
    Control("smaller-variance", "Claims a variance 0.1% smaller.", share=0.999),
    role="step",
    tests=[
        "first-form",
        "second-form",
        "case-1-mean",
        "case-1-variance",
        "case-1-psd",
        "case-2-mean",
        "case-2-variance",
    ],
    tightness=False,
)
def both_laws(context: Context, share: float = 1) -> Iterator[Case]:
    r"""At 50 digits, in both cases: the laws share their PSD atoms, and have the means $\Sigma_i$ and variance $V$."""
    for at in settings():
        top, angle = at["top_eigenvalue"], 3 * mpmath.asin(mpmath.sqrt(at["max_error"])) / 2
        pair = laws.lower_bound_laws(**at)
        yield equal(pair[0].atoms, pair[1].atoms, **at)
        for sign, law in zip((-1, 1), pair, strict=True):
            low = np.array([-sign * mpmath.sin(angle), mpmath.cos(angle)])
            yield equal(law.mean, top * (np.eye(2, dtype=int) - np.outer(low, low) * 2 * at["gamma"]), **at)
            yield equal(law.variance, mpmath.mpf(at["variance"]) * share, **at)
        for atom in pair[0].atoms:
            yield at_most(eigenvalues(atom)[0], np.trace(atom), property="PSD", **at)


@claim.check(
    "divergence",
    Evidence.EXACT,
    Control("17", "Has 17 for 18 in case 1.", constants=(17, 72)),
    Control("53", "Has 53 for 72 in case 2.", constants=(18, 53)),
    role="step",
    tests=["case-1-divergence", "case-2-divergence", "laws-are-close"],
)
def kl_bounds(context: Context, constants: tuple[int, int] = (18, 72)) -> Iterator[Case]:
    r"""Both KL formulas and bounds at 50 digits, and that `theory.theorem_2` is where Pinsker's bound on TV,
    $\sqrt{n\,\mathrm{KL}/2}$, reaches $1/3$."""
    for at in settings():
        variance, gamma, max_error, top = map(mpmath.mpf, at.values())
        beta, determinant = (
            gamma * top * mpmath.sin(3 * mpmath.asin(mpmath.sqrt(max_error))),
            (1 - 2 * gamma) * top**2,
        )
        second_case = variance > determinant
        bias = beta / mpmath.sqrt(min(variance, determinant) + beta**2)
        informative = 2 * (1 - gamma) * top / (top + variance / top) if second_case else 1
        yield equal(divergence(at), informative * bias * mpmath.log((1 + bias) / (1 - bias)), **at)
        yield at_most(divergence(at), constants[second_case] * information_rate(**at), **at)
        threshold = float(2 / (9 * (18, 72)[second_case] * information_rate(**at)))
        yield equal(theory.theorem_2(**at), math.ceil(threshold), **at)


def total_variation(n: int, at: dict[str, Any]) -> float:
    """TV(P₀, P₁) from its definition, summed over every way to share n updates among the atoms."""
    pair = [law.probabilities.astype(float) for law in laws.lower_bound_laws(**at)]
    free = np.indices([n + 1] * (len(pair[0]) - 1)).reshape(len(pair[0]) - 1, -1).T
    free = free[free.sum(axis=1) <= n]
    counts = np.column_stack([free, n - free.sum(axis=1)])
    log_ways = special.gammaln(n + 1) - special.gammaln(counts + 1).sum(axis=1)
    first, second = (np.exp(log_ways + special.xlogy(counts, chances).sum(axis=1)) for chances in pair)
    return float(np.abs(first - second).sum() / 2)


@claim.check(
    "total-variation",
    Evidence.EXACT,
    Control("one-fewer", "Takes one update fewer.", shift=-1),
    Control("one-more", "Takes one update more.", shift=1),
    role="step",
    tests=["contradiction"],
    tightness=False,
)
def threshold_by_definition(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""By Lemma 5, two error rates of at most $1/3$ need $\mathrm{TV}(P_0, P_1) \ge 1/3$. The exact least $n$ comes
    from a majority vote; here TV is summed from its definition, and must cross $1/3$ at that same $n$."""
    for at in INSTANCES:
        n = least_to_tell_apart(**at) + shift
        yield below(total_variation(n - 1, at), 1 / 3, n=n - 1, **at)
        yield at_most(1 / 3, total_variation(n, at), n=n, **at)
