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
from gapfree_claims._support.two_point import (
    APART,
    divergence,
    information_rate,
    least_to_tell_apart,
    settings,
)
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2, claim
from gapfree_claims.s4_lower_bound.theorem_02._instances import INSTANCES

KL_FACTORS = (THEOREM_2.case_1_factor, THEOREM_2.case_2_factor)
JUST_INSIDE = 0.9996 * THEOREM_2.error_limit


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
def decoding(context: Context, largest: float = JUST_INSIDE) -> Iterator[Case]:
    r"""By `gapfree.sign_distance`, the two top eigenvectors are $2\sin\alpha$ apart, and a vector whose cPCA error
    is exactly $\Delta$ lies $2\sin(\alpha/<<reach_divisor>>)$ from its own."""
    for max_error in (1e-4, 0.1, largest):
        angle = THEOREM_2.angle_factor * math.asin(math.sqrt(max_error))
        half_reach = angle / THEOREM_2.reach_divisor
        turns = (-angle, angle, angle - 2 * half_reach)
        first, second, edge = ([math.cos(turn), math.sin(turn)] for turn in turns)
        yield equal(sign_distance(first, second), 2 * math.sin(angle), max_error=max_error)
        yield equal(cpca_error(edge, np.eye(2) + np.outer(second, second), 0.25), max_error)
        yield equal(sign_distance(edge, second), 2 * math.sin(half_reach), max_error=max_error)


@claim.check(
    "nearest-mean",
    Evidence.EXACT,
    Control("closer", r"Has $\alpha = 0.99\arcsin\sqrt\Delta$.", multiple=0.99),
    role="step",
    tests=["test-errors"],
)
def nearest_mean(context: Context, multiple: float = THEOREM_2.angle_factor) -> Iterator[Case]:
    """Along the arc of cPCAs of one mean, its ends included and with either sign, the test picks that mean."""
    for max_error, side, sign in product((1e-4, 0.1, JUST_INSIDE), (-1, 1), (-1, 1)):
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
        top, angle = at["top_eigenvalue"], mpmath.asin(mpmath.sqrt(at["max_error"])) * THEOREM_2.angle_factor
        pair = laws.lower_bound_laws(**at)
        yield equal(pair[0].atoms, pair[1].atoms, **at)
        for sign, law in zip((-1, 1), pair, strict=True):
            low = np.array([-sign * mpmath.sin(angle), mpmath.cos(angle)])
            yield equal(
                law.mean,
                top * (np.eye(2, dtype=int) - np.outer(low, low) * THEOREM_2.gap_factor * at["gamma"]),
                **at,
            )
            yield equal(law.variance, mpmath.mpf(at["variance"]) * share, **at)
        for atom in pair[0].atoms:
            yield at_most(eigenvalues(atom)[0], np.trace(atom), property="PSD", **at)


@claim.check(
    "divergence",
    Evidence.EXACT,
    Control("17", "Has 17 for <<case_1_factor>> in case 1.", constants=(17, THEOREM_2.case_2_factor)),
    Control("53", "Has 53 for <<case_2_factor>> in case 2.", constants=(THEOREM_2.case_1_factor, 53)),
    role="step",
    tests=["case-1-divergence", "case-2-divergence", "laws-are-close"],
)
def kl_bounds(context: Context, constants: tuple[int, int] = KL_FACTORS) -> Iterator[Case]:
    r"""Both KL formulas and bounds at 50 digits, and that `theory.theorem_2` is where Pinsker's bound on TV,
    $\sqrt{n\,\mathrm{KL}/2}$, reaches $<<distance_limit>>$."""
    for at in settings():
        variance, gamma, max_error, top = map(mpmath.mpf, at.values())
        gap, alpha = (
            gamma * THEOREM_2.gap_factor,
            mpmath.asin(mpmath.sqrt(max_error)) * THEOREM_2.angle_factor,
        )
        beta, determinant = gap * top * mpmath.sin(2 * alpha) / 2, (1 - gap) * top**2
        second_case = variance > determinant
        bias = beta / mpmath.sqrt(min(variance, determinant) + beta**2)
        informative = (2 - gap) * top / (top + variance / top) if second_case else 1
        yield equal(divergence(at), informative * bias * mpmath.log((1 + bias) / (1 - bias)), **at)
        yield at_most(divergence(at), constants[second_case] * information_rate(**at), **at)
        threshold = float(
            2
            * mpmath.mpmathify(THEOREM_2.distance_limit) ** 2
            / (KL_FACTORS[second_case] * information_rate(**at))
        )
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
    "close-at-the-bound",
    Evidence.EXACT,
    Control("more-updates", "Has 40 for <<sample_divisor>>.", divisor=40),
    role="step",
    tests=["laws-are-close"],
    tightness=False,
)
def close_at_the_bound(context: Context, divisor: Any = THEOREM_2.sample_divisor) -> Iterator[Case]:
    r"""The line itself, in both cases: at the largest $n$ that it allows, TV from its definition is below
    $<<distance_limit>>$, and below Pinsker's bound for $n$ times one draw's divergence."""
    for at in INSTANCES:
        n = int(mpmath.ceil(1 / (information_rate(**at) * divisor))) - 1
        distance = total_variation(n, at)
        yield below(distance, APART, n=n, **at)
        yield at_most(distance**2, float(n * divergence(at) / 2), n=n, **at)


@claim.check(
    "logarithm-on-a-grid",
    Evidence.EXACT,
    Control("smaller-factor", "Has 1.99 for <<log_bound_factor>>.", factor=1.99),
    role="step",
    tests=["logarithm-bound"],
    tightness=False,
)
def logarithm_on_a_grid(context: Context, factor: Any = THEOREM_2.log_bound_factor) -> Iterator[Case]:
    """The bound on the logarithm at 50 digits, from 0 to just below 1."""
    for x in map(mpmath.mpf, (0, 1e-6, 0.01, 0.3, 0.9, 1 - 1e-9)):
        yield at_most(x * mpmath.log((1 + x) / (1 - x)), x**2 * factor / (1 - x**2), x=x)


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
    r"""By Lemma 5, two error rates of at most $<<test_error>>$ need $\mathrm{TV}(P_0, P_1) \ge <<distance_limit>>$.
    The exact least $n$ comes from a majority vote; here TV is summed from its definition, and must cross that level at
    the same $n$."""
    for at in INSTANCES:
        n = least_to_tell_apart(**at) + shift
        yield below(total_variation(n - 1, at), APART, n=n - 1, **at)
        yield at_most(APART, total_variation(n, at), n=n, **at)
