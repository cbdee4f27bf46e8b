"""Theorem 6's proof: the covariance event, Lemma 10's hypotheses and the rate, for all parameters."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims._support.findings import UNNAMED_CONSTANT
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s7_privacy._covariance import first_term_suffices
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6, claim


@claim.check(
    "one-run",
    Evidence.SYMBOLIC,
    Control("other-zeta", r"Takes $\zeta = 1/11$.", zeta=Fraction(1, 11)),
    role="step",
    covers="privacy-and-coupling",
)
def one_run(context: Context, zeta: Fraction = THEOREM_6.zeta) -> Iterator[Case]:
    r"""The proof's $\delta_*$ is Lemma 13's at $R = 1$ and $\zeta = <<zeta>>$, lies in Lemma 11's range, and is at most
    $\delta$."""
    delta, n, rounds = sympy.symbols("delta n T", positive=True)
    chosen = sympy.Min(delta, 1 / (THEOREM_6.delta_divisor * n * rounds))
    yield identity(sympy.Min(delta, zeta / (LEMMA_13.delta_divisor * n * rounds)), chosen)
    yield implies(
        [delta < LEMMA_11.delta_limit], sympy.And(chosen > 0, chosen < LEMMA_11.delta_limit, chosen <= delta)
    )
    yield inequality(zeta / LEMMA_13.failure_divisor, THEOREM_6.coupling_failure)


@claim.check(
    "covariance-event",
    Evidence.SYMBOLIC,
    Control("fewer-rows", "Has 99% of the rows.", share=sympy.Rational(99, 100)),
    role="step",
    covers="covariance-event",
)
def covariance_rows(context: Context, share: int = 1) -> Iterator[Case]:
    r"""Take the cited bound in the book's form, with the $c_1, c_2, c_3$ of `theorem-5/cited-form`.
    $K^2$ times the first term suffices, if $K \ge \max\{1, 4 \cdot <<covariance_divisor>>c_1\}$ and
    $c_3K^2 \ge 4 \cdot <<covariance_divisor>>^2\max\{1, \log(c_2/(<<covariance_failure>>))\}$."""
    yield from first_term_suffices(THEOREM_6.covariance_divisor, 0, share)


@claim.check(
    "rescaled-schedule",
    Evidence.SYMBOLIC,
    Control("four-for-c4", "Takes $C_4 = 4$.", length=4),
    role="step",
    covers="rescaled-schedule",
)
def rescaled_schedule(context: Context, length: Any = Fraction(33, 8)) -> Iterator[Case]:
    r"""For $a \ge 1/\alpha$, $T \ge 33a/8$ and $|\hat\lambda_1 - \lambda_1| \le
    \alpha\lambda_1/<<covariance_divisor>>$, the schedule has Lemma 10's form and meets its conditions."""
    a, top, seen, alpha, rounds, t = sympy.symbols("a lambda seen alpha T t", positive=True)
    rate = a * seen / top
    yield identity(
        a / (top * (rounds / LEMMA_10.offset_divisor + t)),
        rate / (seen * (rounds / LEMMA_10.offset_divisor + t)),
    )
    yield implies(
        [
            alpha < THEOREM_6.alpha_limit,
            a * alpha >= 1,
            rounds >= length * a,
            abs(seen - top) <= alpha * top / THEOREM_6.covariance_divisor,
        ],
        sympy.And(
            abs(rate - a) <= alpha * a / THEOREM_6.covariance_divisor,
            rate >= LEMMA_10.least_rate,
            rounds >= LEMMA_10.length_multiple * rate,
        ),
    )


@claim.check(
    "algebra",
    Evidence.SYMBOLIC,
    Control("looser-covariance", r"Allows $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/3$.", divisor=3),
    Control("smaller-sum", "Bounds the squared steps by $3a^2/T$.", sum_bound=3),
    Control("likelier-clipping", r"Takes $\zeta = 1/3$.", zeta=Fraction(1, 3)),
    role="step",
    covers=["variance", "transfer", "failure"],
)
def algebra(
    context: Context,
    divisor: int = THEOREM_6.covariance_divisor,
    sum_bound: int = LEMMA_10.offset_divisor,
    zeta: Fraction = THEOREM_6.zeta,
) -> Iterator[Case]:
    r"""The integral over the squared steps is at most $<<lemma-10.offset_divisor>>a^2/T$, which with $\sigma$ gives the
    <<variance_factor>>; an $\alpha/<<error_divisor>>$-ePCA of $\hat\Sigma$ is an $\alpha$-ePCA of $\Sigma$ for all
    $\alpha < <<alpha_limit>>$; and the failure probabilities add to less than $1 - <<success>>$. In units of
    $\lambda_1$."""
    s, t, a, rounds, d, clips, log_term, n, epsilon = sympy.symbols(
        "s t a T d clips L n epsilon", positive=True
    )
    alpha = THEOREM_6.alpha_limit / (1 + s)
    variance = d * LEMMA_11.noise_factor * rounds * clips * log_term / (n * epsilon) ** 2
    yield inequality(
        1 - alpha, (1 - alpha / THEOREM_6.error_divisor) * (1 - alpha / divisor) - alpha / divisor
    )
    yield inequality(
        sympy.Integral((a / (rounds / LEMMA_10.offset_divisor + t)) ** 2, (t, 0, rounds)),
        sum_bound * a**2 / rounds,
    )
    yield identity(
        LEMMA_10.offset_divisor * variance * a**2 / rounds,
        THEOREM_6.variance_factor * d * clips * a**2 * log_term / (n * epsilon) ** 2,
    )
    yield inequality(1 - LEMMA_10.success, THEOREM_6.oja_failure)
    coupling = max(zeta / LEMMA_13.failure_divisor, THEOREM_6.coupling_failure)
    failure = THEOREM_6.covariance_failure + coupling + THEOREM_6.oja_failure
    yield implies([s <= failure], s < 1 - THEOREM_6.success)


@claim.check(
    "logarithms",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 550.", constant=550),
    role="step",
    covers=["logarithms", "variance"],
)
def logarithms(context: Context, constant: int = 585) -> Iterator[Case]:
    r"""For $T \le n$ and $\ell = \log(nd/\alpha)$: $R_1R_2 \le 585\,\nu^4d\ell^2$ and
    $\log(<<delta_divisor>>nT) \le 6\ell$, so $\log(1/\delta_*) \le 6\log(nd/(\alpha\delta))$. And $T$ is at most
    $C_3C_4 + 1$ times the second term, whose factors besides $\ell^2/\alpha$ are at least 1."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, whole = 1 + more_dimensions, log_n + 1 + above_one
    norm_log, projection_log = sympy.Rational(46, 10), sympy.Rational(53, 10)
    yield inequality(sympy.log(LEMMA_13.norm_log_factor / THEOREM_6.zeta), norm_log)
    inside = max(LEMMA_13.projection_log_factor / THEOREM_6.zeta, THEOREM_6.delta_divisor)
    yield inequality(sympy.log(inside), projection_log)
    union = projection_log + 2 * log_n
    norm_clip = LEMMA_13.norm_clip_factor * (d + norm_log + log_n)
    projection_clip = LEMMA_13.projection_clip_factor * (1 + LEMMA_13.log_multiple * union)
    yield inequality(norm_clip * projection_clip, constant * d * whole**2)
    yield inequality(union, 6 * whole)
    privacy = sympy.Symbol("log_inverse_delta", positive=True)
    yield inequality(sympy.Max(privacy, union), 6 * (whole + privacy))
    c_3, c_4, s = sympy.symbols("C_3 C_4 s", positive=True)
    alpha, size, spare = (
        THEOREM_6.alpha_limit / (1 + s),
        1 + above_one,
        sympy.Symbol("spare", nonnegative=True),
    )
    yield inequality(c_4 * c_3 * size / alpha + 1, (c_3 * c_4 + 1) * (1 + spare) * whole**2 / alpha)


@claim.check(
    "second-term-suffices",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 410.", constant=410),
    role="step",
    covers="variance",
    finding=UNNAMED_CONSTANT,
)
def second_term_suffices(context: Context, constant: int = 411) -> Iterator[Case]:
    r"""At the bounds of `logarithms`, $411\,C_3/\sqrt c$ times the second term makes the variance bound at most $c$."""
    d, nu, top, alpha, epsilon, c, c_3 = sympy.symbols("d nu lambda alpha epsilon c C_3", positive=True)
    size, log_privacy = sympy.symbols("log_d_over_alpha m", positive=True)
    log_n, spare = sympy.symbols("log_n spare", nonnegative=True)
    whole, a = size + log_n, c_3 * size / alpha
    term = d * nu**2 * whole**2 * sympy.sqrt(log_privacy) / (epsilon * top * alpha)
    n, clips = (1 + spare) * constant * c_3 / sympy.sqrt(c) * term, 585 * nu**4 * d * whole**2
    yield inequality(
        THEOREM_6.variance_factor * d * clips * a**2 * 6 * log_privacy / (n * epsilon * top) ** 2, c
    )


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
    a, each = c_3 * size / alpha, alpha / (2 * THEOREM_6.error_divisor)
    near_one = abs(kappa - 1) <= sympy.Rational(THEOREM_6.alpha_limit, THEOREM_6.covariance_divisor)
    rate, logs = kappa * a, [log_inverse_alpha >= 1, sympy.Eq(size, log_d + log_inverse_alpha)]
    yield inequality(1, -sympy.log(THEOREM_6.alpha_limit))
    yield inequality(c_0 * (1 + log_d) / rate, each, given=[*logs, near_one, c_3 >= multiple * c_0])
    # log y ≤ y − 1, at y = 1 + x and at its inverse, bounds the logarithms of κ, C₃ and g.
    yield inequality(sympy.log(1 + x), x, along=x)
    yield inequality(-sympy.log(1 + x), 1 / (1 + x) - 1, along=x)
    yield inequality(
        1 + (kappa - 1) + (c_3 - 1) + (size - 1) + log_inverse_alpha,
        3 * c_3 * size,
        given=[*logs, near_one, c_3 >= 1],
    )
    variance = (
        spent * top**2 * rounds / (LEMMA_10.offset_divisor * a**2)
    )  # `spent` is the variance step's bound
    yield inequality(
        c_0 * variance * rate * log_rate / ((kappa * top) ** 2 * rounds),
        each,
        given=[near_one, log_rate <= 3 * c_3 * size, spent <= 1 / (divisor * c_0)],
    )
