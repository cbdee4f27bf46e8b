"""The proof of Lemma 2: a ratio of two Gaussian quadratic forms, and a tail bound for each."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import sympy
from flint import arb

from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.certified import certify
from claimkit.symbolic import identity, inequality
from gapfree_claims.s3_oja._symbols import matrix, squared_norm
from gapfree_claims.s3_oja.lemma_02 import claim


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
    "gaussian-tails",
    Evidence.EXACT,
    Control("no-e", r"Has $\zeta^2/2$ for $\zeta^2/(4e)$.", divisor=2),
    Control("no-linear-term", "Leaves out $2t$.", linear=0),
    role="step",
    covers=["anti-concentration", "chi-square-tail"],
    tests="tail-in-the-trace",
)
def gaussian_tails(context: Context, divisor: float = 4 * math.e, linear: int = 2) -> Iterator[Case]:
    r"""For a projector $H$ of any rank, $g^\top Hg$ falls below $\zeta^2\mathrm{Tr}H/(4e)$, and exceeds
    $(1 + 2\sqrt t + 2t)\mathrm{Tr}H$ at $t = \log(2/\zeta)$, each with probability at most $\zeta/2$. The
    second is also tried at the cited, lower threshold."""
    for rank, zeta in product((1, 2, 10, 1000), map(mpmath.mpf, (0.333, 0.1, 1e-3, 1e-9))):
        t, half = mpmath.log(2 / zeta), mpmath.mpf(rank) / 2
        lower = mpmath.gammainc(half, 0, half * zeta**2 / divisor, regularized=True)
        yield at_most(lower, zeta / 2, rank=rank, tail="lower")
        upper = mpmath.gammainc(half, half * (1 + 2 * mpmath.sqrt(t) + linear * t), regularized=True)
        yield at_most(upper, zeta / 2, rank=rank, tail="upper")
        cited = mpmath.gammainc(half, half + mpmath.sqrt(rank * t) + linear * t / 2, regularized=True)
        yield at_most(cited, zeta / 2, rank=rank, tail="upper, as cited")


@claim.check(
    "tail-in-the-trace",
    Evidence.SYMBOLIC,
    Control("indefinite", "Lets an eigenvalue of $K$ be as low as −0.01.", lowest=-sympy.Rational(1, 100)),
    Control("smaller-threshold", "Has $1.99t$ for $2t$.", linear=sympy.Rational(199, 100)),
    role="step",
    covers="tail-in-the-trace",
)
def tail_in_the_trace(context: Context, lowest: Any = 0, linear: Any = 2) -> Iterator[Case]:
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
    cited = trace + 2 * sympy.sqrt(t * squares) + 2 * t * largest
    yield inequality(cited, (1 + 2 * sympy.sqrt(t) + linear * t) * trace, given=so_far)


@claim.check(
    "constant-90",
    Evidence.CERTIFIED,
    Control("82", "Has 82 for 90.", constant=82),
    role="step",
    covers="conclusion",
)
def constant_90(context: Context, constant: int = 90) -> Iterator[Case]:
    r"""With $\ell = \log(1/\zeta) > \log 3$: $t = \log(2/\zeta) \le 2\ell$, and
    $4e(1 + 2\sqrt{2\ell} + 4\ell) \le 90\ell$. Writing $r = \ell^{-1/2}$ puts every $\zeta$ in one interval."""
    excess, end = sympy.Symbol("excess", nonnegative=True), Fraction(955, 1000)
    log_inverse = sympy.log(3) + excess
    yield inequality(sympy.log(2) + log_inverse, 2 * log_inverse, along=excess)
    yield inequality(1, sympy.Rational(end) ** 2 * log_inverse)
    yield certify(lambda r: (4 * arb(1).exp() * (r * r + 2 * arb(2).sqrt() * r + 4), constant), r=(0, end))


@claim.check(
    "ratio-of-the-tails",
    Evidence.SYMBOLIC,
    Control("shorter-t", r"Takes $t = \log(1.9/\zeta)$.", inside=sympy.Rational(19, 10)),
    Control("no-e", "Divides the two bounds without their $e$.", divisor=4),
    role="step",
    covers="conclusion",
)
def ratio_of_the_tails(context: Context, inside: Any = 2, divisor: Any = 4 * sympy.E) -> Iterator[Case]:
    r"""The failure probabilities add up to $\zeta$, and the ratio is at most $4e(1 + 2\sqrt{2\ell} + 4\ell)/\zeta^2$
    times that of the traces."""
    zeta, t, ell, of_h, below = sympy.symbols("zeta t ell trace_H below", positive=True)
    of_k, above, upper = sympy.symbols("trace_K above upper", nonnegative=True)
    yield inequality(zeta / 2 + sympy.exp(-sympy.log(inside / zeta)), zeta)
    yield inequality(
        1 + 2 * sympy.sqrt(t) + 2 * t, 1 + 2 * sympy.sqrt(2 * ell) + 4 * ell, given=[t <= 2 * ell]
    )
    tails = [above <= upper * of_k, below >= zeta**2 / (4 * sympy.E) * of_h]
    yield inequality(above / below, divisor * upper / zeta**2 * of_k / of_h, given=tails)
