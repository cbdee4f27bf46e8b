"""The proof of Lemma 13: no row is clipped, and then the two updates agree."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.symbolic import identity, implies, inequality
from gapfree import theory
from gapfree_claims.s7_privacy._leaks import chi_squared_tail
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_12 import LEMMA_12
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13, claim


@claim.check(
    "norm-clip",
    Evidence.SYMBOLIC,
    Control(
        "five-halves", "Has 5/2 in place of <<norm_clip_factor>> in $R_1$.", constant=sympy.Rational(5, 2)
    ),
    Control("seven-for-eight", r"Has $\log(7n/\zeta)$ in $R_1$.", inside=7),
    role="step",
    covers="norm-clip",
)
def norm_clip_is_rare(
    context: Context, constant: int = LEMMA_13.norm_clip_factor, inside: int = LEMMA_13.norm_log_factor
) -> Iterator[Case]:
    r"""$d + 2\sqrt{du} + 2u \le <<norm_clip_factor>>(d + u)$ for all $u > 0$, and
    $u = \log(<<norm_log_factor>>n/\zeta)$ is positive with $ne^{-u} = \zeta/<<norm_failure_divisor>>$."""
    d, u, odds = sympy.symbols("d u odds", positive=True)
    n, zeta = 1 + sympy.Symbol("more_rows", nonnegative=True), 1 / (1 + odds)
    chosen = sympy.log(inside * n / zeta)
    yield inequality(d + 2 * sympy.sqrt(d * u) + 2 * u, constant * (d + u))
    yield inequality(inside, sympy.exp(chosen))
    yield identity(n * sympy.exp(-chosen), zeta / LEMMA_13.norm_failure_divisor)


@claim.check(
    "projection-clip",
    Evidence.SYMBOLIC,
    Control("u-without-two", "Leaves the <<log_multiple>> out of $u$.", factor=1),
    Control("larger-delta", r"Has $\zeta/(15nRT)$ in $\delta_*$.", divisor=15),
    role="step",
    covers="projection-clip",
)
def projection_clip_is_rare(
    context: Context, factor: int = LEMMA_13.log_multiple, divisor: int = LEMMA_13.delta_divisor
) -> Iterator[Case]:
    r"""$\delta_*$ is in Lemma 11's range, and $e^{\varepsilon - u}$ and $\delta_*$ are each at most
    $\zeta/(<<projection_log_factor>>nRT)$, for all $\varepsilon \le <<lemma-11.epsilon_limit>>$ and $nRT/\zeta \ge 1$.
    Their sum is within the step's bound, and $R_2$ is no less than Lemma 12's threshold."""
    yield inequality(LEMMA_12.threshold_factor, LEMMA_13.projection_clip_factor)
    delta, ratio, budget = sympy.symbols("delta nRT_over_zeta exp_epsilon", positive=True)
    u, smaller = (
        factor * sympy.log(LEMMA_13.projection_log_factor * ratio),
        sympy.Min(delta, 1 / (divisor * ratio)),
    )
    yield inequality(sympy.exp(LEMMA_11.epsilon_limit), 3)
    yield implies(
        [ratio >= 1, budget <= 3, delta < LEMMA_11.delta_limit],
        sympy.And(smaller > 0, smaller < LEMMA_11.delta_limit, sympy.exp(-u) < 1),
    )
    each = 1 / (LEMMA_13.projection_log_factor * ratio)
    yield inequality(budget * sympy.exp(-u), each, given=[ratio >= 1, budget <= 3])
    yield inequality(smaller, each)
    yield inequality(2 * each, 1 / (LEMMA_13.projection_failure_divisor * ratio))


@claim.check(
    "clipping-chances",
    Evidence.EXACT,
    Control("without-three", "Leaves the <<norm_clip_factor>> out of both clips.", share=1 / 3),
    role="step",
    tests=["norm-tail", "norm-clip", "projection-clip"],
)
def clipping_chances(context: Context, share: float = 1) -> Iterator[Case]:
    r"""At the library's clips, some isotropic Gaussian row exceeds $R_1$ with probability at most
    $\zeta/<<norm_failure_divisor>>$. The $u$ that each clip stands for in Lemma 12 is the proof's, and gives
    $e^{1-u} \le \zeta/(<<projection_log_factor>>nRT)$ for $R_2$."""
    for n, d, (runs, rounds), zeta in product((1, 10**9), (1, 500), ((1, 1), (237, 900)), (0.9, 1e-6)):
        clips = theory.clip_thresholds(
            samples=n, dimension=d, runs=runs, rounds=rounds, failure_probability=zeta, nu=3
        )
        norm_clip, projection_clip = (share * clip / 9 for clip in clips)
        instance: dict[str, Any] = {"n": n, "d": d, "R": runs, "T": rounds, "zeta": zeta}
        yield at_most(
            n * chi_squared_tail(d, norm_clip), mpmath.mpf(zeta) / LEMMA_13.norm_failure_divisor, **instance
        )
        yield equal(
            n * math.exp(d - norm_clip / LEMMA_13.norm_clip_factor),
            zeta / LEMMA_13.norm_failure_divisor,
            **instance,
        )
        u = projection_clip / LEMMA_13.projection_clip_factor - runs
        each = zeta / (LEMMA_13.projection_log_factor * n * runs * rounds)
        yield equal(math.exp(-u / LEMMA_13.log_multiple), each, **instance)
        yield at_most(math.exp(LEMMA_11.epsilon_limit - u), each, **instance)


@claim.check(
    "union-bound",
    Evidence.SYMBOLIC,
    Control("u-without-two", "Leaves the <<log_multiple>> out of $u$.", factor=1),
    role="step",
    covers="union-bound",
)
def union_bound(context: Context, factor: int = LEMMA_13.log_multiple) -> Iterator[Case]:
    r"""$\zeta/<<norm_failure_divisor>> + nRT(e^{\varepsilon - u} + \delta_*) \le \zeta/<<failure_divisor>>$ at
    $\varepsilon = <<lemma-11.epsilon_limit>>$, the worst case, for every $nRT/\zeta \ge 1$."""
    zeta, extra = sympy.Symbol("zeta", positive=True), sympy.Symbol("extra", nonnegative=True)
    projections = zeta * (1 + extra)
    u, delta = (
        factor * sympy.log(LEMMA_13.projection_log_factor * projections / zeta),
        zeta / (LEMMA_13.delta_divisor * projections),
    )
    yield inequality(sympy.exp(LEMMA_11.epsilon_limit), 3)
    long_row, allowed = zeta / LEMMA_13.norm_failure_divisor, zeta / LEMMA_13.failure_divisor
    yield inequality(long_row + projections * (3 * sympy.exp(-u) + delta), allowed)
    yield identity(
        long_row + projections * zeta / (LEMMA_13.projection_failure_divisor * projections), allowed
    )


@claim.check(
    "same-update",
    Evidence.SYMBOLIC,
    Control("no-singular-values", "Leaves $D$ out of the update.", with_d=False),
    role="step",
    covers="same-update",
)
def same_update(context: Context, with_d: bool = True) -> Iterator[Case]:
    r"""A row within a clip has multiplier 1; adding its summand keeps $Q = \hat\Sigma U$; and the private update is
    Oja's. For every $d$, $R$ and rank."""
    squared_norm, clip, step = sympy.symbols("squared_norm clip eta", positive=True)
    yield identity(sympy.Min(1, sympy.sqrt(clip / squared_norm)), 1, given=[squared_norm <= clip])
    n, d, runs, rank = sympy.symbols("n d R k", positive=True, integer=True)
    shapes = {"x": (d, 1), "S": (d, d), "G": (d, d), "U": (d, rank), "D": (rank, rank), "V": (runs, rank)}
    x, moment, noise, basis, singular, right = (
        sympy.MatrixSymbol(name, *shape) for name, shape in shapes.items()
    )
    yield identity(moment * basis + x * (x.T * basis) / n, (moment + x * x.T / n) * basis)
    sketch, back = basis * singular * right.T, singular * right.T if with_d else right.T
    yield identity(
        sketch + step * (moment * basis + noise * basis) * back,
        (sympy.Identity(d) + step * (moment + noise)) * sketch,
    )


@claim.check(
    "independent-updates",
    Evidence.SYMBOLIC,
    Control("shared-noise", "Lets two updates have a correlation of 1%.", correlation=sympy.Rational(1, 100)),
    role="step",
    covers="independent-updates",
)
def independent_updates(context: Context, correlation: Any = 0) -> Iterator[Case]:
    r"""Take one entry of two updates, whose entry of $\hat\Sigma$ is $m$. The exponent of their joint normal density is
    the sum of one function at each, that of $N(m, \sigma^2)$."""
    (first, second, mean), sigma = sympy.symbols("a b m", real=True), sympy.Symbol("sigma", positive=True)
    noise = sympy.Matrix([first - mean, second - mean])
    covariance = sigma**2 * sympy.Matrix([[1, correlation], [correlation, 1]])
    alone = (first - mean) ** 2 / sigma**2
    yield identity((noise.T * covariance.inv() * noise)[0], alone + alone.subs(first, second))


@claim.check(
    "second-moments",
    Evidence.SYMBOLIC,
    Control("one-less", r"Takes $V = (d - 1)\sigma^2$.", missing=1),
    role="step",
    covers="variance",
)
def second_moments(context: Context, missing: int = 0) -> Iterator[Case]:
    r"""From the moment generating function of two entries: $G$ has mean 0, and for every $d$ the entries of
    $E[GG^\top]$ and $E[G^\top G]$ are $d\sigma^2$ on the diagonal and 0 off it."""
    (a, b), sigma = sympy.symbols("a b", real=True), sympy.Symbol("sigma", positive=True)
    k, d = sympy.symbols("k d", positive=True, integer=True)
    generating = sympy.exp(sigma**2 * (a**2 + b**2) / 2)
    mean, same, different = (generating.diff(*by).subs({a: 0, b: 0}) for by in ((a,), (a, a), (a, b)))
    yield identity(mean, 0)
    yield identity(sympy.Sum(same, (k, 1, d)), (d - missing) * sigma**2)
    yield identity(sympy.Sum(different, (k, 1, d)), 0)


@claim.check(
    "gaussian-matrices",
    Evidence.SYMBOLIC,
    Control("no-dimension", r"Takes $V = \sigma^2$.", with_d=False),
    role="step",
    tests=["noise-law", "same-update", "variance"],
    up_to="$d = 3$",
)
def gaussian_matrices(context: Context, with_d: bool = True) -> Iterator[Case]:
    r"""$E[GG^\top] = E[G^\top G] = d\sigma^2 I$; the entries of $GU$ have covariance $\sigma^2 I \otimes U^\top U$;
    and $(AU)DV^\top = AY$. For $d \le 3$, summing over the independent entries of $G$."""
    sigma = sympy.Symbol("sigma", positive=True)
    for d in (1, 2, 3):
        parts = [sigma * sympy.eye(d)[:, i] * sympy.eye(d)[j, :] for i, j in product(range(d), repeat=2)]
        variance = (d if with_d else 1) * sigma**2 * sympy.eye(d)
        yield identity(sum((part * part.T for part in parts), sympy.zeros(d)), variance, d=d)
        yield identity(sum((part.T * part for part in parts), sympy.zeros(d)), variance, d=d)
        basis, update, coordinates = (
            sympy.Matrix(*shape, sympy.symbols(f"{name}:{math.prod(shape)}"))
            for name, shape in (("u", (d, 2)), ("a", (d, d)), ("c", (2, 2)))
        )
        entries = [(part * basis).reshape(2 * d, 1) for part in parts]
        covariance = sum((entry * entry.T for entry in entries), sympy.zeros(2 * d))
        yield identity(covariance, sigma**2 * sympy.diag(*[basis.T * basis] * d), d=d)
        yield identity((update * basis) * coordinates, update * (basis * coordinates), d=d)
