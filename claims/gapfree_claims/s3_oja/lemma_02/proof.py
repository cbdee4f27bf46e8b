"""The proof of Lemma 2: a ratio of two Gaussian quadratic forms, and a tail bound for each."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree_claims._support.exact import ball
from gapfree_claims.s3_oja._symbols import matrix, squared_norm
from gapfree_claims.s3_oja.lemma_02 import LEMMA_2, claim


@claim.check(
    "quadratic-forms",
    Evidence.SYMBOLIC,
    Control("transposed", r"Has $H = BB^\top$.", transposed=True),
    role="step",
    covers="quadratic-forms",
)
def quadratic_forms(context: Context, transposed: bool = False) -> Iterator[Case]:
    """Both squared lengths and both squared Frobenius norms, for any $d$ and $r$."""
    r = sympy.Symbol("r", integer=True, positive=True)
    b, v, g = matrix("B"), matrix("V", r), matrix("g", 1)
    h, k = b * b.T if transposed else b.T * b, b.T * v * v.T * b
    yield identity(squared_norm(b * g), sympy.Trace(g.T * h * g))
    yield identity(squared_norm(v.T * b * g), sympy.Trace(g.T * k * g))
    yield identity(squared_norm(b), sympy.Trace(h))
    defect = v.T * v - sympy.Identity(r)
    yield identity(squared_norm(v * v.T * b), sympy.Trace(k) + sympy.Trace(b.T * v * defect * v.T * b))


@claim.check(
    "forms-on-matrices",
    Evidence.EXACT,
    Control("longer-columns", "Stretches the columns of $V$ by 1%.", length=1.01),
    role="step",
    tests="quadratic-forms",
)
def forms_on_matrices(context: Context, length: float = 1) -> Iterator[Case]:
    """The ratio and both traces, for random $B$, $g$ and orthonormal $V$."""
    norm = np.linalg.norm
    for d, r in ((2, 1), (5, 3), (4, 4)):
        b, g = context.rng.standard_normal((d, d)), context.rng.standard_normal(d)
        v = length * np.linalg.qr(context.rng.standard_normal((d, r))).Q
        h, k = b.T @ b, b.T @ v @ v.T @ b
        yield equal((norm(v.T @ b @ g) / norm(b @ g)) ** 2, (g @ k @ g) / (g @ h @ g), d=d, r=r)
        yield equal([np.trace(h), np.trace(k)], [norm(b) ** 2, norm(v @ v.T @ b) ** 2], d=d, r=r)


@claim.check(
    "gaussian-tails",
    Evidence.EXACT,
    Control("no-e", r"Has $\zeta^2/2$ for $\zeta^2/(<<lower_tail_divisor>>e)$.", divisor=2),
    Control("no-linear-term", "Leaves out $<<tail_linear_factor>>t$.", linear=0),
    role="step",
    covers=["anti-concentration", "chi-square-tail"],
    tests="tail-in-the-trace",
)
def gaussian_tails(
    context: Context,
    divisor: float = LEMMA_2.lower_tail_divisor * math.e,
    linear: Any = LEMMA_2.tail_linear_factor,
) -> Iterator[Case]:
    r"""For a projector $H$ of any rank, $g^\top Hg$ falls below the lower threshold, and exceeds the upper one at
    $t = \log(<<failure_parts>>/\zeta)$, each with probability at most $\zeta/<<failure_parts>>$. The second is also
    tried at the cited, lower threshold."""
    root, parts = LEMMA_2.tail_root_factor, mpmath.mpmathify(LEMMA_2.failure_parts)
    for rank, zeta in product(
        (1, 2, 10, 1000), map(mpmath.mpf, (0.999 * LEMMA_2.zeta_limit, 0.1, 1e-3, 1e-9))
    ):
        t, half = mpmath.log(parts / zeta), mpmath.mpf(rank) / 2
        lower = mpmath.gammainc(half, 0, half * zeta**2 / divisor, regularized=True)
        yield at_most(lower, zeta / parts, rank=rank, tail="lower")
        upper = mpmath.gammainc(half, half * (1 + root * mpmath.sqrt(t) + linear * t), regularized=True)
        yield at_most(upper, zeta / parts, rank=rank, tail="upper")
        cited = mpmath.gammainc(
            half, half + (root * mpmath.sqrt(rank * t) + linear * t) / 2, regularized=True
        )
        yield at_most(cited, zeta / parts, rank=rank, tail="upper, as cited")


@claim.check(
    "tail-in-the-trace",
    Evidence.SYMBOLIC,
    Control("indefinite", "Lets an eigenvalue of $K$ be as low as −0.01.", lowest=-sympy.Rational(1, 100)),
    Control(
        "smaller-threshold", "Has $1.99t$ for $<<tail_linear_factor>>t$.", linear=sympy.Rational(199, 100)
    ),
    role="step",
    covers="tail-in-the-trace",
)
def tail_in_the_trace(
    context: Context, lowest: Any = 0, linear: Any = LEMMA_2.tail_linear_factor
) -> Iterator[Case]:
    """Both bounds, which are 0 ≤ 0 for no eigenvalues, survive one more; with them the threshold can only rise."""
    trace, squares, largest, t = sympy.symbols("trace squares largest t", nonnegative=True)
    eigenvalue = sympy.Symbol("lambda", real=True)
    so_far = [squares <= trace**2, largest <= trace]
    yield inequality(
        squares + eigenvalue**2, (trace + eigenvalue) ** 2, given=[*so_far, eigenvalue >= lowest]
    )
    yield inequality(
        sympy.Max(largest, eigenvalue), trace + eigenvalue, given=[*so_far, eigenvalue >= lowest]
    )
    root = LEMMA_2.tail_root_factor
    cited = trace + root * sympy.sqrt(t * squares) + LEMMA_2.tail_linear_factor * t * largest
    yield inequality(cited, (1 + root * sympy.sqrt(t) + linear * t) * trace, given=so_far)


@claim.check(
    "constant-90",
    Evidence.CERTIFIED,
    Control("82", "Has 82 for <<factor>>.", constant=82),
    role="step",
    covers="conclusion",
)
def factor_suffices(context: Context, constant: Any = LEMMA_2.factor) -> Iterator[Case]:
    r"""With $\ell = \log(1/\zeta)$, for every $\zeta < <<zeta_limit>>$: $t \le <<log_ratio>>\ell$, and there
    $<<lower_tail_divisor>>e(1 + <<tail_root_factor>>\sqrt t + <<tail_linear_factor>>t) \le <<factor>>\ell$. Writing
    $r = \ell^{-1/2}$ puts every $\zeta$ in one interval."""
    excess, least = sympy.Symbol("excess", nonnegative=True), sympy.log(1 / sympy.S(LEMMA_2.zeta_limit))
    log_inverse, end = least + excess, Fraction(math.ceil(1000 / math.sqrt(least)), 1000)
    yield inequality(
        sympy.log(LEMMA_2.failure_parts) + log_inverse, LEMMA_2.log_ratio * log_inverse, along=excess
    )
    yield inequality(1, sympy.Rational(end) ** 2 * log_inverse)

    def sides(r: arb) -> tuple[arb, arb]:
        root, linear, ratio = map(
            ball, (LEMMA_2.tail_root_factor, LEMMA_2.tail_linear_factor, LEMMA_2.log_ratio)
        )
        upper = r * r + root * ratio.sqrt() * r + linear * ratio
        return ball(LEMMA_2.lower_tail_divisor) * arb(1).exp() * upper, ball(constant)

    yield certify(sides, r=(0, end))


@claim.check(
    "ratio-of-the-tails",
    Evidence.SYMBOLIC,
    Control("shorter-t", r"Takes $t = \log(1.9/\zeta)$.", inside=sympy.Rational(19, 10)),
    Control("no-e", "Divides the two bounds without their $e$.", divisor=LEMMA_2.lower_tail_divisor),
    role="step",
    covers="conclusion",
)
def ratio_of_the_tails(
    context: Context, inside: Any = LEMMA_2.failure_parts, divisor: Any = LEMMA_2.lower_tail_divisor * sympy.E
) -> Iterator[Case]:
    r"""The failure probabilities add up to $\zeta$; the upper threshold grows with $t$; and the ratio is at most
    that of the two thresholds."""
    zeta, t, ell, of_h, below = sympy.symbols("zeta t ell trace_H below", positive=True)
    of_k, above, upper = sympy.symbols("trace_K above upper", nonnegative=True)

    def threshold(t: Any) -> Any:
        return 1 + LEMMA_2.tail_root_factor * sympy.sqrt(t) + LEMMA_2.tail_linear_factor * t

    yield inequality(zeta / LEMMA_2.failure_parts + sympy.exp(-sympy.log(inside / zeta)), zeta)
    yield inequality(threshold(t), threshold(LEMMA_2.log_ratio * ell), given=[t <= LEMMA_2.log_ratio * ell])
    tails = [above <= upper * of_k, below >= zeta**2 / (LEMMA_2.lower_tail_divisor * sympy.E) * of_h]
    yield inequality(above / below, divisor * upper / zeta**2 * of_k / of_h, given=tails)
