"""Lemma 9's proof: Lemma 15 turns the error into an expected trace, and Lemma 14 is integrated."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational, Trace

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.appendix.lemma_14 import LEMMA_14
from gapfree_claims.appendix.lemma_15 import LEMMA_15
from gapfree_claims.s6_energy.lemma_09 import LEMMA_9, claim

LARGER_FACTOR = max(LEMMA_9.capped_integral_factor, LEMMA_9.integral_factor)


@claim.check(
    "as-quadratic-form",
    Evidence.SYMBOLIC,
    Control("unsquared", r"Divides by $\|Bg\|$.", power=1),
    role="step",
    covers=["as-quadratic-form"],
)
def as_quadratic_form(context: Context, power: int = 2) -> Iterator[Case]:
    r"""$D$'s eigenvalues are nonnegative, and in any dimension its form at $Bg/\|Bg\|$ is the quotient of Lemma 15."""
    top, length = sympy.symbols("lambda_1 length", positive=True)
    eigenvalue = sympy.Symbol("lambda", nonnegative=True)
    yield inequality(0, 1 - eigenvalue / top, given=[eigenvalue <= top])
    d = sympy.Symbol("d", positive=True, integer=True)
    mean, b, g = (
        sympy.MatrixSymbol("Sigma", d, d),
        sympy.MatrixSymbol("B", d, d),
        sympy.MatrixSymbol("g", d, 1),
    )
    loss, w = sympy.Identity(d) - mean / top, b * g / length
    yield identity(w.T * loss * w, g.T * b.T * loss * b * g / length**power)


@claim.check(
    "as-expected-trace",
    Evidence.SYMBOLIC,
    Control("other-side", r"Has $\|BP\|_F^2$ for $\|PB\|_F^2$.", transposed=True),
    role="step",
    covers=["as-expected-trace"],
)
def as_expected_trace(context: Context, transposed: bool = False) -> Iterator[Case]:
    r"""In any dimension, a stretch of thresholds of length $\ell$ with projector $P = P^\top P$ adds
    $\ell\|PB\|_F^2$ to $\mathrm{Tr}(DBB^\top)$, which is what it adds to the integral. Lemma 15 gives the
    probability."""
    yield inequality(LEMMA_9.success, LEMMA_15.success)
    d, length = sympy.Symbol("d", positive=True, integer=True), sympy.Symbol("l", positive=True)
    so_far, low, b = (sympy.MatrixSymbol(name, d, d) for name in "DPB")
    kept = b * low if transposed else low * b
    yield identity(
        Trace((so_far + length * low.T * low) * b * b.T),
        Trace(so_far * b * b.T) + length * Trace(kept * kept.T),
    )


@claim.check(
    "elementary-integrals",
    Evidence.SYMBOLIC,
    Control(
        "first-smaller",
        "Has 1.99 for <<capped_integral_factor>> in the first bound.",
        first=sympy.Rational(199, 100),
    ),
    Control(
        "second-smaller",
        "Has 1.99 for <<integral_factor>> in the second bound.",
        second=sympy.Rational(199, 100),
    ),
    role="step",
    covers=["elementary-integrals"],
)
def elementary_integrals(
    context: Context, first: Any = LEMMA_9.capped_integral_factor, second: Any = LEMMA_9.integral_factor
) -> Iterator[Case]:
    r"""For all $A = e^b \ge 1$ and $x > 0$: $\int_0^1\min\{1, Ae^{-ux/<<lemma-14.decay_divisor>>}\}du \le
    <<capped_integral_factor>>(1 + \log A)/x$, by integrating over all $u > 0$ on both sides of the crossing; and
    $\int_0^1e^{-ux/<<lemma-14.decay_divisor>>}du \le <<integral_factor>>\min\{1, 1/x\}$."""
    u, x = sympy.symbols("u x", positive=True)
    log_a = sympy.Symbol("b", nonnegative=True)
    integrand, crossing = (
        sympy.exp(log_a - u * x / LEMMA_14.decay_divisor),
        LEMMA_14.decay_divisor * log_a / x,
    )
    yield identity(integrand.subs(u, crossing), 1)
    primitive = -LEMMA_14.decay_divisor * integrand / x  # which vanishes as u grows
    yield identity(primitive.diff(u), integrand)
    tail = -primitive.subs(u, crossing)
    yield inequality(crossing + tail, first * (1 + log_a) / x)
    scaled = sympy.expand(x * (primitive.subs(u, 1) - primitive.subs(u, 0)).subs(log_a, 0))
    yield inequality(scaled, second)
    yield inequality(scaled, second * x, along=x)


@claim.check(
    "constant",
    Evidence.SYMBOLIC,
    Control("no-logarithm", r"Omits $\log(1+c)$.", share=0),
    role="step",
    covers=["constant-factors"],
)
def traced_constant(context: Context, share: int = 1) -> Iterator[Case]:
    r"""For $d \ge 1$, $1 + \log(d(1+q)) \le (1 + \log(1+q))\log(ed)$. Both integrals carry a factor $2e^q$, and
    all of this grows with $q$, so $C' = 2e^c(1 + \log(1+c))$."""
    log_d, q = sympy.symbols("log_d q", nonnegative=True)
    log_q = sympy.Symbol("log(1+q)", nonnegative=True)
    d = sympy.Symbol("d", positive=True)
    names = {sympy.log(d): log_d, sympy.log(1 + q): log_q}
    log_a, log_ed = (sympy.expand_log(sympy.log(of)).subs(names) for of in (d * (1 + q), sympy.E * d))
    yield inequality(1 + log_a, (1 + share * log_q) * log_ed)
    yield inequality(0, sympy.diff(LARGER_FACTOR * sympy.exp(q) * (1 + sympy.log(1 + q)), q))
    c = sympy.Symbol("c", nonnegative=True)
    yield inequality(sympy.exp(q), sympy.exp(c), given=[q <= c])
    yield inequality(sympy.log(1 + q), sympy.log(1 + c), given=[q <= c])


@claim.check(
    "integrated-bound",
    Evidence.SYMBOLIC,
    Control("smaller", "Has 1.99 for the 2 in $C'$.", factor=Rational(199, 100)),
    role="step",
    covers=["integrated-bound"],
)
def integrated_bound(context: Context, factor: Any = LARGER_FACTOR) -> Iterator[Case]:
    r"""$A = d(1+q)$ is at least 1. The variance terms integrate to at most twice the lemma's sum: both start at zero,
    and the last, whose integrand is 1, is no exception. With $k = 1 + \log(1+c)$, the total is within $C' = 2e^ck$."""
    d, x, weight, growth, most = sympy.symbols("d x V_eta^2 e^q e^c", positive=True)
    q, log_a, log_d, k, total, noise, integral = sympy.symbols(
        "q log_A log_d k total noise integral", nonnegative=True
    )
    yield implies([d >= 1], d * (1 + q) >= 1)
    for bound, share in ((LEMMA_9.integral_factor * sympy.Min(1, 1 / x), sympy.Min(1, 1 / x)), (1, 1)):
        yield implies(
            [total <= LARGER_FACTOR * noise, integral <= bound],
            total + weight * integral <= LARGER_FACTOR * (noise + weight * share),
        )
    terms, bracket = (1 + log_d) / x + noise, sympy.Symbol("bracket", nonnegative=True)
    yield implies(
        [1 + log_a <= k * (1 + log_d), k >= 1, total <= LARGER_FACTOR * noise],
        LEMMA_9.capped_integral_factor * (1 + log_a) / x + total <= LARGER_FACTOR * k * terms,
    )
    yield implies(
        [growth <= most, bracket <= LARGER_FACTOR * k * terms], growth * bracket <= factor * most * k * terms
    )
