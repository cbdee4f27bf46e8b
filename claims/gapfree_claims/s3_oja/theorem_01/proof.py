"""Theorem 1's proof: the hypotheses of Lemma 4, the two sums, the last display, and the library's plan."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from claimkit.symbolic import identity, implies, inequality
from gapfree import theory
from gapfree_claims._support import harmonic
from gapfree_claims._support.plans import meets, step_sums
from gapfree_claims.s3_oja.theorem_01 import claim
from gapfree_claims.s3_oja.theorem_01._setting import log_factor


@claim.check(
    "enough-samples",
    Evidence.SYMBOLIC,
    Control("smaller-multiple", r"Has $L \le 9.5\log(d/(\Delta\zeta))$.", multiple=sympy.Rational(19, 2)),
    Control("smaller-constant", "Has $369C$ in the theorem.", constant=369),
    role="step",
    covers="enough-samples",
)
def enough_samples(context: Context, multiple: Any = 10, constant: int = 400) -> Iterator[Case]:
    r"""$L$ against the theorem's logarithm, in $\log(d/\Delta) \ge 0$ and $\log(1/\zeta) \ge \log 3$; then $4\beta$
    against its $n$, where `noise` is $V\log(1/\zeta)/(\lambda_1^2\gamma^2\Delta\zeta^3)$."""
    size, excess = sympy.symbols("size excess", nonnegative=True)
    log_inverse = sympy.log(3) + excess
    yield inequality(sympy.log(1440) + size + 3 * log_inverse, multiple * (size + log_inverse))
    logarithm, shorter, gamma, noise, c = sympy.symbols("L ell gamma noise C", positive=True)
    n = constant * c * (noise * shorter**2 + shorter / gamma)
    for term in (8 * logarithm / gamma, c * noise * logarithm**2):
        yield inequality(4 * term, n, given=[logarithm <= 10 * shorter, c >= 1])


def step_size(logarithm: Any, gamma: Any, top: Any, beta: Any, s: Any) -> Any:
    return logarithm / (gamma * top * (beta + s))


@claim.check(
    "schedule",
    Evidence.SYMBOLIC,
    Control("smaller-offset", r"Has $\beta \ge 0.9L/\gamma$.", offset=sympy.Rational(9, 10)),
    Control("smaller-constant", "Has $C = 37000$.", constant=37000),
    role="step",
    covers=["short-steps", "noise-budget", "decay"],
)
def schedule(context: Context, offset: Any = 8, constant: int = 37600) -> Iterator[Case]:
    r"""The theorem's $\eta_s$ for any $s$ and any $\beta$ above both of the paper's terms: its size, its part in $q_n$
    and in the decay, and the budget for $q_n$."""
    logarithm, gamma, top, beta, s, variance = sympy.symbols("L gamma lambda_1 beta s V", positive=True)
    step = step_size(logarithm, gamma, top, beta, s)
    yield inequality(step, 1 / top, given=[beta >= offset * logarithm / gamma])
    scale = variance * logarithm**2 / (gamma * top) ** 2
    yield identity(variance * step**2, scale / (beta + s) ** 2)
    yield identity(gamma * top * step, logarithm / (beta + s))

    max_error, zeta = sympy.symbols("Delta zeta", positive=True)
    log_inverse = sympy.log(3) + sympy.Symbol("excess", nonnegative=True)
    least_beta = constant * scale / max_error * log_inverse / zeta**3  # the left side falls as β grows
    budget = max_error / 2 * zeta**3 / (32 * 360 * (sympy.log(2) + log_inverse))
    yield inequality(sympy.cancel(scale / least_beta / budget), 1)
    yield implies([zeta < sympy.Rational(1, 3)], sympy.log(2 / zeta) > 1)

    inside = sympy.Symbol("inside", positive=True)  # 1440d/(Δζ³)
    yield inequality(1, beta, given=[beta >= 8 * sympy.log(inside) / gamma, inside >= 1440, gamma < 1])


@claim.check(
    "harmonic-sums",
    Evidence.SYMBOLIC,
    Control("smaller-squares", r"Has $0.99/\beta$.", squares=sympy.Rational(99, 100)),
    Control("larger-logarithm", "Has 1.01 times the logarithm.", total=sympy.Rational(101, 100)),
    role="step",
    covers=["sum-of-squares", "decay"],
)
def harmonic_sums(context: Context, squares: Any = 1, total: Any = 1) -> Iterator[Case]:
    r"""Both integral comparisons by induction on $n$, and the logarithm is at least 1 for $n \ge 4\beta \ge 4$."""
    yield from harmonic.squares_below_inverse_offset(squares)
    yield from harmonic.sum_above_logarithm(total)
    yield from harmonic.logarithm_reaches_one()


@claim.check(
    "hypotheses",
    Evidence.SYMBOLIC,
    Control("smaller-offset", r"Has $\beta \ge 0.9L/\gamma$.", offset=sympy.Rational(9, 10)),
    Control("smaller-constant", "Has $C = 37000$.", constant=37000),
    role="step",
    covers=["short-steps", "noise-budget"],
)
def hypotheses(context: Context, offset: Any = 8, constant: int = 37600) -> Iterator[Case]:
    r"""For all parameters: $\beta \ge 8L/\gamma$ gives $\eta_1 \le 1/\lambda_1$; the paper's $\beta$, which has
    $\log(1/\zeta)$, meets the budget for $q_n$ at $C = 37600$; and that budget is at most $\zeta/4$."""
    logarithm, gamma, odds = sympy.symbols("L gamma odds", positive=True)
    excess = sympy.Symbol("excess", nonnegative=True)
    yield inequality(logarithm / (gamma * (offset * logarithm / gamma + 1)), 1)
    divisor, log_inverse = 2 * 32 * 360, sympy.log(3) + excess
    yield inequality(divisor * (sympy.log(2) + log_inverse), constant * log_inverse, along=excess)
    max_error, zeta = odds / (1 + odds), 1 / (3 + excess)
    yield inequality(max_error * zeta**3 / (divisor * (1 + logarithm)), zeta / 4)  # log(2/ζ) exceeds 1


@claim.check(
    "integrals",
    Evidence.SYMBOLIC,
    Control("shorter-run", r"Has $n \ge 1.7\beta$.", multiple=sympy.Rational(17, 10)),
    role="step",
    covers=["sum-of-squares", "decay"],
)
def integrals(context: Context, multiple: Any = 4) -> Iterator[Case]:
    r"""Both integral comparisons term by term, and $(\beta + n + 1)/(\beta + 1) \ge e$ for $n \ge 4\beta \ge 32$."""
    x, excess = sympy.symbols("x excess", positive=True)
    yield inequality(1 / (x + 1) ** 2, 1 / x - 1 / (x + 1))
    yield inequality(sympy.log(1 + x), x, along=x)
    beta = 8 + excess
    yield inequality(sympy.E * (beta + 1), beta + multiple * beta + 1, along=excess)


@claim.check(
    "both-lemmas",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 359 for 360.", factor=359),
    Control("undivided", "Has 8 for 16, as if Lemma 4 had all of the failure probability.", noise=8),
    role="step",
    covers="both-lemmas",
)
def both_lemmas(context: Context, factor: int = 360, noise: int = 16) -> Iterator[Case]:
    r"""Lemmas 2 and 4 at $\zeta/2$, where `bias` is $2d\exp(-\gamma\lambda_1\sum\eta_s)$ and `excess` is
    $e^{q_n} - 1$."""
    zeta, q, logarithm, bias, excess, share, mass = sympy.symbols(
        "zeta q ell bias excess share mass", positive=True
    )
    each, third = zeta / 2, sympy.Rational(1, 3)
    yield implies([zeta < third, q <= zeta / 4], sympy.And(each < third, q <= each / 2), part="hypotheses")
    lemma_2 = (90 * sympy.log(1 / each) / each**2).subs(sympy.log(2 / zeta), logarithm)
    yield inequality(
        mass,
        factor * logarithm / zeta**2 * (bias + noise * excess / zeta),
        given=[mass <= lemma_2 * share, share <= bias + 8 * excess / each],
    )


@claim.check(
    "closing-constants",
    Evidence.CERTIFIED,
    Control("smaller-logarithm", "Has 720 for 1440 in $L$.", inside=720),
    Control("smaller-slope", r"Has $e^q - 1 \le 1.04q$.", percent=104),
    role="step",
    covers="conclusion",
    tightness=False,
)
def closing_constants(context: Context, inside: int = 1440, percent: int = 200) -> Iterator[Case]:
    r"""$\log(2/\zeta) \le 1/\zeta$; $e^q \le 2$ for $q \le 1/12$, whence $e^q - 1 \le qe^q \le 2q$; and with these
    each of the last display's two terms is at most $\Delta/2$."""
    d, max_error, zeta, logarithm, x = sympy.symbols("d Delta zeta ell x", positive=True)
    yield inequality(2 * (1 + x), sympy.E * sympy.exp(x), along=x)  # 1/ζ = 1 + x
    yield certify(lambda q: (100 * q.exp(), percent), q=(0, Fraction(1, 12)))
    yield inequality(sympy.exp(x) - 1, x * sympy.exp(x), along=x)
    lemma_2 = 90 * logarithm / (zeta / 2) ** 2
    yield identity(
        lemma_2.subs(logarithm, 1 / zeta) * 2 * d * max_error * zeta**3 / (inside * d), max_error / 2
    )
    budget = max_error / 2 * zeta**3 / (32 * 360 * logarithm)
    yield identity(lemma_2 * 8 * 2 * budget / (zeta / 2), max_error / 2)

    decayed, excess, q = sympy.symbols("decayed excess q", nonnegative=True)  # exp(−γλ₁Ση) and e^q − 1
    least_decay = sympy.exp(-sympy.log(inside * d / (max_error * zeta**3)))
    yield inequality(
        lemma_2 * 2 * d * decayed, max_error / 2, given=[decayed <= least_decay, logarithm <= 1 / zeta]
    )
    yield inequality(lemma_2 * 16 * excess / zeta, max_error / 2, given=[excess <= 2 * q, q <= budget])


@claim.check(
    "plan",
    Evidence.EXACT,
    Control(
        "smaller-beta", r"Shrinks $\beta$ by a fifth, which overspends the noise budget.", offset_share=0.8
    ),
    Control("shorter-run", r"Stops at $n = 1.7\beta$.", length_share=0.425),
    role="step",
    tests=["short-steps", "sum-of-squares", "noise-budget", "decay", "conclusion"],
    tightness=False,
)
def plan_meets_the_proof(
    context: Context, offset_share: float = 1, length_share: float = 1
) -> Iterator[Case]:
    r"""The proof's displays on the output of `theory.theorem_1`, with sums in closed form: $\eta_1 \le 1/\lambda_1$,
    the budget for $q_n$, $\gamma\lambda_1\sum\eta_s \ge L$, and Lemmas 2 and 4 combined give at most $\Delta$.
    The plan must also be no larger than the proof asks."""
    for d, variance, top, gamma, max_error, zeta in product(
        (2, 10**6), (1e-14, 50), (0.25, 3), (0.01, 0.9), (1e-3, 0.9), (0.01, 0.33)
    ):
        at: dict[str, Any] = {
            "dimension": d,
            "variance": variance,
            "top_eigenvalue": top,
            "gamma": gamma,
            "max_error": max_error,
        }
        plan = theory.theorem_1(**at, failure_probability=zeta)
        scale, beta = plan.step_sizes.scale, plan.step_sizes.offset
        steps = replace(plan.step_sizes, offset=offset_share * beta)
        total, squares = step_sums(steps, length_share * plan.samples)
        decay, q, logarithm = total * gamma * top, squares * variance, log_factor(d, max_error, zeta)
        budget = max_error * mpmath.mpf(zeta) ** 3 / (2 * 32 * 360 * mpmath.log(2 / zeta))
        yield meets(top * mpmath.mpf(steps(1)), 1, step="first step", **at)
        yield meets(q, min(budget, mpmath.mpf(zeta) / 4), step="noise", **at)
        yield meets(mpmath.mpf(logarithm), decay, step="decay", **at)
        lemma_4 = 2 * d * mpmath.exp(-decay) + 16 * mpmath.expm1(q) / zeta
        lemma_2 = 360 * mpmath.log(2 / zeta) / zeta**2
        yield meets(lemma_2 * lemma_4, mpmath.mpf(max_error), step="conclusion", **at)
        yield equal(max(8 * top * scale, variance * scale**2 / float(budget)), beta, step="β", **at)
        yield equal(gamma * top * scale, logarithm, step="L", **at)
        yield at_most(abs(plan.samples - 4 * beta), 1.0, step="n", **at)
