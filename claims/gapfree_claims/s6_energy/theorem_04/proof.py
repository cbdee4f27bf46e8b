"""Theorem 4's proof: Lemma 10 at a ∝ L/α, and the constant that this gives."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import sympy
from flint import arb
from sympy import Rational

from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.certified import certify
from claimkit.symbolic import identity, implies, inequality
from gapfree.theory import LEMMA_9_CONSTANT
from gapfree_claims._support import harmonic
from gapfree_claims._support.exact import ball
from gapfree_claims._support.findings import UNNAMED_CONSTANT
from gapfree_claims.s6_energy._rate import RATE_FACTOR, THEOREM_4_CONSTANT, energy_rate
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s6_energy.theorem_04 import THEOREM_4, claim


@claim.check(
    "long-enough",
    Evidence.SYMBOLIC,
    Control("shorter", "Has $C = 3.9C_1$.", multiple=Rational(39, 10)),
    role="step",
    covers=["long-enough"],
)
def long_enough(context: Context, multiple: Any = LEMMA_10.length_multiple) -> Iterator[Case]:
    r"""$L \ge 1$ for $d \ge 1$ and $\alpha < <<alpha_limit>>$, so $a \ge <<lemma-10.least_rate>>$; and the rate's
    second term gives $n \ge <<lemma-10.length_multiple>>a$."""
    ratio, d, alpha, size, first, second, n = sympy.symbols("ratio d alpha L C_1 C n", positive=True)
    yield implies([d >= 1, alpha < THEOREM_4.alpha_limit], d / alpha >= 1 / Rational(THEOREM_4.alpha_limit))
    yield implies([ratio >= 1 / Rational(THEOREM_4.alpha_limit)], sympy.log(ratio) >= 1)
    rate = first * size / alpha
    yield implies([first >= 1, size >= 1, alpha < THEOREM_4.alpha_limit], rate >= LEMMA_10.least_rate)
    yield implies(
        [n >= second * size / alpha, second >= multiple * first], LEMMA_10.length_multiple * rate <= n
    )


@claim.check(
    "noise-budget",
    Evidence.SYMBOLIC,
    Control("shorter", "Has $C = 3.9C_1^2/c$.", multiple=Rational(39, 10)),
    role="step",
    covers=["noise-budget"],
)
def noise_budget(context: Context, multiple: Any = LEMMA_10.offset_divisor) -> Iterator[Case]:
    r"""$\sum_t(\beta + t)^{-2} \le 1/\beta$ at $\beta = n/<<lemma-10.offset_divisor>>$, and the rate's first term
    brings the result to $c$."""
    alpha, size, first, second, n, variance, top, c = sympy.symbols(
        "alpha L C_1 C n V lambda_1 c", positive=True
    )
    rate = first * size / alpha
    budget = variance * (rate / top) ** 2 / (n / LEMMA_10.offset_divisor)
    least = second * variance * size**2 / (top * alpha) ** 2
    yield inequality(budget.subs(n, least), c, given=[second >= multiple * first**2 / c])
    yield inequality(budget.subs(n, least + n), budget.subs(n, least), part="a larger n")
    yield from harmonic.squares_below_inverse_offset()


@claim.check(
    "logarithm",
    Evidence.SYMBOLIC,
    Control("smaller", r"Has $(1 + \log C_1)L$.", base=1),
    role="step",
    covers=["logarithm"],
)
def logarithm(context: Context, base: int = 2) -> Iterator[Case]:
    r"""$\log(ea) = 1 + \log C_1 + \log L + \log(1/\alpha)$, where $1 + \log L$ and $\log(1/\alpha)$ are each at
    most $L$."""
    alpha, size, first = sympy.symbols("alpha L C_1", positive=True)
    log_d, log_first, log_inverse, log_size = sympy.symbols(
        "log_d log_C_1 log_inverse log_L", nonnegative=True
    )
    yield inequality(1 + sympy.log(size), size)
    names = {sympy.log(first): log_first, sympy.log(alpha): -log_inverse, sympy.log(size): log_size}
    log_ea = sympy.expand_log(sympy.log(sympy.E * first * size / alpha)).subs(names)
    yield inequality(
        log_ea, (base + log_first) * size, given=[sympy.Eq(size, log_d + log_inverse), 1 + log_size <= size]
    )


@claim.check(
    "error",
    Evidence.SYMBOLIC,
    Control("smaller", r"Has $0.99\alpha/C_1$.", share=Rational(99, 100)),
    role="step",
    covers=["error"],
)
def error(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""With $\log(ed) \le L$ and $\log(ea) \le KL$, Lemma 10's terms are at most $\alpha/C_1$ and $KC_1\alpha/C$ for
    every $n$ that the theorem allows. The probability is Lemma 10's."""
    yield inequality(THEOREM_4.success, LEMMA_10.success)
    d, alpha, size, first, second, variance, top = sympy.symbols("d alpha L C_1 C V lambda_1", positive=True)
    log_ed, log_ea, factor, spare = sympy.symbols("log_ed log_ea K spare", nonnegative=True)
    yield implies([alpha < THEOREM_4.alpha_limit], sympy.E * d <= d / alpha)
    rate, n = first * size / alpha, second * variance * size**2 / (top * alpha) ** 2 * (1 + spare)
    yield implies([log_ed <= size], log_ed / rate <= share * alpha / first)
    yield implies(
        [log_ea <= factor * size], variance * rate * log_ea / (top**2 * n) <= factor * first * alpha / second
    )


@claim.check(
    "proof-steps",
    Evidence.SYMBOLIC,
    Control("three", "Has 3 for <<lemma-10.offset_divisor>>.", factor=3),
    role="step",
    finding=UNNAMED_CONSTANT,
    covers=["noise-budget", "logarithm", "error"],
)
def proof_steps(context: Context, factor: int = LEMMA_10.offset_divisor) -> Iterator[Case]:
    r"""$\sum_t(n/<<lemma-10.offset_divisor>> + t)^{-2}$ is at most its integral, which is at most
    $<<lemma-10.offset_divisor>>/n$. With $L = \log(d/\alpha) \ge 1$ and $a = C_1L/\alpha$:
    $\log(ea) \le (2 + \log C_1)L$. With $n = CVL^2/(\lambda_1\alpha)^2$, the two terms are $\alpha/C_1$ and
    $C_1\alpha/C$."""
    t, n, alpha, first, second, variance = sympy.symbols("t n alpha C_1 C V", positive=True)
    excess, log_first, s = sympy.symbols("excess log_C_1 s", nonnegative=True)
    yield inequality(sympy.Integral((n / LEMMA_10.offset_divisor + t) ** -2, (t, 0, n)), factor / n)
    size = 1 + excess
    yield inequality(1 + sympy.log(size), size, along=excess)
    yield inequality(log_first + size + size / (1 + s), (2 + log_first) * size)
    rate, samples = first * size / alpha, second * variance * size**2 / alpha**2
    yield identity(size / rate + variance * rate * size / samples, alpha / first + first * alpha / second)


@claim.check(
    "constants",
    Evidence.SYMBOLIC,
    Control("smaller", "Has 1.9 for 2 in $C_1$.", multiple=Rational(19, 10)),
    role="step",
    covers=["constants"],
)
def choice_of_constants(context: Context, multiple: Any = 2) -> Iterator[Case]:
    r"""$C_1 \ge 2C_{10}$ and $C \ge 2C_{10}C_1K$, with $K = 2 + \log C_1$, make the error at most $\alpha$."""
    alpha, first, second, lemma_10, factor = sympy.symbols("alpha C_1 C C_10 K", positive=True)
    yield implies(
        [first >= multiple * lemma_10, second >= 2 * lemma_10 * first * factor],
        lemma_10 * (alpha / first + factor * first * alpha / second) <= alpha,
    )


@claim.check(
    "uniform-constant",
    Evidence.CERTIFIED,
    Control("smaller", "Has a constant 2% smaller.", share=0.98),
    role="step",
    tests=["constants"],
    tightness=False,
)
def uniform_constant(context: Context, share: float = 1) -> Iterator[Case]:
    r"""For all inputs, the library's $n$ is at most $4K^2/c$ times the rate, where $a = K\log(ed)/\alpha$; the
    noise budget alone approaches this as $d$ grows. With $L = \log(d/\alpha) \ge 1$ and $\alpha < <<alpha_limit>>$:
    $\log(ed) \le L - 0.38$ and $\log(ea) \le 17 + L$. So the condition from Lemma 10's second term is at most
    $16K^2 \cdot 12$ times the rate's first term, and $<<lemma-10.length_multiple>>a + 1$ is at most $4K + 1$ times its
    second."""
    excess, log_d = sympy.symbols("excess log_d", nonnegative=True)
    factor, allowed = arb(RATE_FACTOR), arb(share * THEOREM_4_CONSTANT)
    yield certify(
        lambda: (
            1 + arb(38) / 100,
            -ball(THEOREM_4.alpha_limit).log(),
        )
    )
    yield certify(lambda: (1 + factor.log(), 17))
    yield inequality(sympy.log(1 + log_d), log_d, along=log_d)
    size = 1 + excess
    yield inequality((size - sympy.Rational(38, 100)) * (17 + size), 12 * size**2)
    yield certify(lambda: (40 * arb(LEMMA_9_CONSTANT) * factor * 12, allowed))
    yield certify(lambda: (LEMMA_10.length_multiple * factor + 1, allowed))


@claim.check(
    "terms-on-a-grid",
    Evidence.EXACT,
    Control("smaller-logarithm", r"Has $1 + \log C_1$ for $2 + \log C_1$.", base=1),
    Control("smaller-error", "Takes a tenth off the bound on the error.", share=0.9),
    role="step",
    tests=["logarithm", "error"],
    tightness=False,
)
def terms_on_a_grid(context: Context, base: int = 2, share: float = 1) -> Iterator[Case]:
    r"""$\log(ea)$ and Lemma 10's two terms against their bounds, at the theorem's $n$, with $\alpha$ up to its
    limit."""
    alphas, variance, top = (0.999 * THEOREM_4.alpha_limit, 1e-6), 50, 3
    for d, alpha, (first, second) in product((1, 10**9), alphas, ((1, 4), (30, 10**6))):
        size, factor = math.log(d / alpha), base + math.log(first)
        rate, n = first * size / alpha, second * energy_rate(alpha=alpha, variance=variance, d=d, top=top)
        instance: dict[str, Any] = {"d": d, "alpha": alpha, "C_1": first, "C": second}
        yield at_most(math.log(math.e * rate), factor * size, part="logarithm", **instance)
        terms = math.log(math.e * d) / rate + variance * rate * math.log(math.e * rate) / (top**2 * n)
        yield at_most(terms, share * alpha * (1 / first + factor * first / second), part="error", **instance)
