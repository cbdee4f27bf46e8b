"""Theorem 6's proof: the covariance event, Lemma 10's hypotheses and the rate, for all parameters."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s7_privacy._covariance import first_term_suffices
from gapfree_claims.s7_privacy.theorem_06 import claim


@claim.check(
    "one-run",
    Evidence.SYMBOLIC,
    Control("other-zeta", r"Takes $\zeta = 1/11$.", inverse_zeta=11),
    role="step",
    covers="privacy-and-coupling",
)
def one_run(context: Context, inverse_zeta: int = 12) -> Iterator[Case]:
    r"""The proof's $\delta_*$ is Lemma 13's at $R = 1$ and $\zeta = 1/12$, lies in Lemma 11's range, and is at most
    $\delta$."""
    delta, n, rounds = sympy.symbols("delta n T", positive=True)
    zeta, chosen = sympy.Rational(1, inverse_zeta), sympy.Min(delta, 1 / (192 * n * rounds))
    yield identity(sympy.Min(delta, zeta / (16 * n * rounds)), chosen)
    yield implies([3 * delta < 1], sympy.And(chosen > 0, 3 * chosen < 1, chosen <= delta))
    yield inequality(zeta / 4, sympy.Rational(1, 48))


@claim.check(
    "covariance-event",
    Evidence.SYMBOLIC,
    Control("fewer-rows", "Has 99% of the rows.", share=sympy.Rational(99, 100)),
    role="step",
    covers="covariance-event",
)
def covariance_rows(context: Context, share: int = 1) -> Iterator[Case]:
    r"""$K^2$ times the first term suffices, if $K \ge \max\{1, 32c_1\}$ and $c_3K^2 \ge 256\max\{1, \log(48c_2)\}$."""
    yield from first_term_suffices(8, 0, share)


@claim.check(
    "rescaled-schedule",
    Evidence.SYMBOLIC,
    Control("four-for-c4", "Takes $C_4 = 4$.", length=4),
    role="step",
    covers="rescaled-schedule",
)
def rescaled_schedule(context: Context, length: Any = Fraction(33, 8)) -> Iterator[Case]:
    r"""For $a \ge 1/\alpha$, $T \ge 33a/8$ and $|\hat\lambda_1 - \lambda_1| \le \alpha\lambda_1/8$, the schedule has
    Lemma 10's form and meets its conditions."""
    a, top, seen, alpha, rounds, t = sympy.symbols("a lambda seen alpha T t", positive=True)
    rate = a * seen / top
    yield identity(a / (top * (rounds / 4 + t)), rate / (seen * (rounds / 4 + t)))
    yield implies(
        [4 * alpha < 1, a * alpha >= 1, rounds >= length * a, abs(seen - top) <= alpha * top / 8],
        sympy.And((1 - alpha / 8) * a <= rate, rate <= (1 + alpha / 8) * a, rate >= 1, rounds >= 4 * rate),
    )


@claim.check(
    "algebra",
    Evidence.SYMBOLIC,
    Control("looser-covariance", r"Allows $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/3$.", divisor=3),
    Control("smaller-sum", "Bounds the squared steps by $3a^2/T$.", sum_bound=3),
    Control("likelier-clipping", r"Takes $\zeta = 1/3$.", inverse_zeta=3),
    role="step",
    covers=["variance", "transfer", "failure"],
)
def algebra(context: Context, divisor: int = 8, sum_bound: int = 4, inverse_zeta: int = 12) -> Iterator[Case]:
    r"""The integral over the squared steps is at most $4a^2/T$, which with $\sigma$ gives the 48; an
    $\alpha/2$-ePCA of $\hat\Sigma$ is an $\alpha$-ePCA of $\Sigma$ for all $\alpha < 1/4$; and the failure
    probabilities add to less than 1/3. In units of $\lambda_1$."""
    s, t, a, rounds, d, clips, log_term, n, epsilon = sympy.symbols(
        "s t a T d clips L n epsilon", positive=True
    )
    alpha, variance = 1 / (4 + s), d * 12 * rounds * clips * log_term / (n * epsilon) ** 2
    yield inequality(1 - alpha, (1 - alpha / 2) * (1 - alpha / divisor) - alpha / divisor)
    yield inequality(sympy.integrate((a / (rounds / 4 + t)) ** 2, (t, 0, rounds)), sum_bound * a**2 / rounds)
    yield identity(4 * variance * a**2 / rounds, 48 * d * clips * a**2 * log_term / (n * epsilon) ** 2)
    failure = sympy.Rational(1, inverse_zeta) / 4 + sympy.Rational(1, 48) + sympy.Rational(1, 4)
    yield implies([s <= failure], 3 * s < 1)


@claim.check(
    "logarithms",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 550.", constant=550),
    role="step",
    covers=["logarithms", "variance"],
)
def logarithms(context: Context, constant: int = 585) -> Iterator[Case]:
    r"""For $T \le n$ and $\ell = \log(nd/\alpha)$: $R_1R_2 \le 585\,\nu^4d\ell^2$ and $\log(192nT) \le 6\ell$,
    so $\log(1/\delta_*) \le 6\log(nd/(\alpha\delta))$. And $T$ is at most $C_3C_4 + 1$ times the second term, whose
    factors besides $\ell^2/\alpha$ are at least 1."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, whole = 1 + more_dimensions, log_n + 1 + above_one
    log_96, log_192 = sympy.Rational(46, 10), sympy.Rational(53, 10)
    yield inequality(sympy.log(96), log_96)
    yield inequality(sympy.log(192), log_192)
    union = log_192 + 2 * log_n
    yield inequality(3 * (d + log_96 + log_n) * 3 * (1 + 2 * union), constant * d * whole**2)
    yield inequality(union, 6 * whole)
    privacy = sympy.Symbol("log_inverse_delta", positive=True)
    yield inequality(sympy.Max(privacy, union), 6 * (whole + privacy))
    c_3, c_4, s = sympy.symbols("C_3 C_4 s", positive=True)
    alpha, size, spare = 1 / (4 + s), 1 + above_one, sympy.Symbol("spare", nonnegative=True)
    yield inequality(c_4 * c_3 * size / alpha + 1, (c_3 * c_4 + 1) * (1 + spare) * whole**2 / alpha)


@claim.check(
    "second-term-suffices",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 410.", constant=410),
    role="step",
    covers="variance",
)
def second_term_suffices(context: Context, constant: int = 411) -> Iterator[Case]:
    r"""At the bounds of `logarithms`, $411\,C_3/\sqrt c$ times the second term makes the variance bound at most $c$."""
    d, nu, top, alpha, epsilon, c, c_3 = sympy.symbols("d nu lambda alpha epsilon c C_3", positive=True)
    size, log_privacy = sympy.symbols("log_d_over_alpha m", positive=True)
    log_n, spare = sympy.symbols("log_n spare", nonnegative=True)
    whole, a = size + log_n, c_3 * size / alpha
    term = d * nu**2 * whole**2 * sympy.sqrt(log_privacy) / (epsilon * top * alpha)
    n, clips = (1 + spare) * constant * c_3 / sympy.sqrt(c) * term, 585 * nu**4 * d * whole**2
    yield inequality(48 * d * clips * a**2 * 6 * log_privacy / (n * epsilon * top) ** 2, c)


@claim.check(
    "error-bound",
    Evidence.SYMBOLIC,
    Control("four-for-five", "Takes $C_3 \\ge 4C_0$.", multiple=4),
    Control("larger-budget", "Takes $c = 1/(3C_0)$.", divisor=3),
    role="step",
    covers="error",
)
def error_bound(context: Context, multiple: int = 5, divisor: int = 4) -> Iterator[Case]:
    r"""With $g = \log(d/\alpha)$ and $a' = \kappa C_3g/\alpha$ for $31/32 \le \kappa \le 33/32$: $\log(ed) \le g$ and
    $\log(ea') \le 3C_3g$, which bring both of Lemma 10's terms below $\alpha/4$."""
    x, alpha, c_0, c_3, kappa, top, rounds = sympy.symbols("x alpha C_0 C_3 kappa lambda T", positive=True)
    spent, log_rate, size = sympy.symbols("spent log_ea g", positive=True)
    log_d, log_inverse_alpha = sympy.symbols("log_d log_inverse_alpha", nonnegative=True)
    a, near_one = c_3 * size / alpha, abs(kappa - 1) <= sympy.Rational(1, 32)
    rate, logs = kappa * a, [log_inverse_alpha >= 1, sympy.Eq(size, log_d + log_inverse_alpha)]
    yield inequality(1, sympy.log(4))
    yield inequality(c_0 * (1 + log_d) / rate, alpha / 4, given=[*logs, near_one, c_3 >= multiple * c_0])
    # log y ≤ y − 1, at y = 1 + x and at its inverse, bounds the logarithms of κ, C₃ and g.
    yield inequality(sympy.log(1 + x), x, along=x)
    yield inequality(-sympy.log(1 + x), 1 / (1 + x) - 1, along=x)
    yield inequality(
        1 + (kappa - 1) + (c_3 - 1) + (size - 1) + log_inverse_alpha,
        3 * c_3 * size,
        given=[*logs, near_one, c_3 >= 1],
    )
    variance = spent * top**2 * rounds / (4 * a**2)  # `spent` is the variance step's 4Va²/(λ₁²T)
    yield inequality(
        c_0 * variance * rate * log_rate / ((kappa * top) ** 2 * rounds),
        alpha / 4,
        given=[near_one, log_rate <= 3 * c_3 * size, spent <= 1 / (divisor * c_0)],
    )
