"""Theorem 5's proof: the covariance event, Lemma 8's hypotheses and the rate, for all parameters."""

from collections.abc import Iterator
from typing import Any

import sympy

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s7_privacy._covariance import first_term_suffices
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13
from gapfree_claims.s7_privacy.theorem_05 import THEOREM_5, claim

MOST_ROUNDS = THEOREM_5.rounds_factor + 1  # T over L/γ, once T is rounded up


def step_size(log_factor: Any, gamma: Any, t: Any, numerator: int = THEOREM_5.step_numerator) -> Any:
    """η_t, in units of 1/λ₁."""
    return numerator * log_factor / (THEOREM_5.step_offset * log_factor + gamma * t)


def radius(max_error: Any, runs: Any) -> Any:
    return sympy.sqrt(max_error / runs) / THEOREM_5.radius_divisor


@claim.check(
    "top-below-nu",
    Evidence.SYMBOLIC,
    Control("smaller-bound", r"Claims $\lambda_1 \le 0.99\nu^2$.", share=sympy.Rational(99, 100)),
    role="step",
    covers="top-below-nu",
)
def top_below_nu(context: Context, share: int = 1) -> Iterator[Case]:
    r"""$\cosh y \ge 1 + y^2/2$, where both sides are even; and $2(e^{\nu^2t^2/2} - 1)/t^2$ tends to $\nu^2$."""
    y, t, nu = sympy.symbols("y t nu", positive=True)
    yield inequality(1 + y**2 / 2, (sympy.exp(y) + sympy.exp(-y)) / 2, along=y)
    excess = sympy.exp(nu**2 * t**2 / 2) - 1
    yield identity(excess.subs(t, 0), 0)
    yield inequality(sympy.cancel(excess.diff(t) / (t**2 / 2).diff(t)).subs(t, 0), share * nu**2)


@claim.check(
    "cited-form",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Takes $c_1 = 17$.", c_1=17),
    role="step",
    tests="covariance-bound",
)
def cited_form(context: Context, c_1: int = 18) -> Iterator[Case]:
    r"""The step's bound gives the book's form: $\|\hat\Sigma - \Sigma\|/\nu^2$ exceeds $c_1(\sqrt{d/n} + d/n) + s$
    with probability at most $c_2e^{-c_3n\min\{s, s^2\}}$, for $c_1 = 18$, $c_2 = 2$ and $c_3 = 1/136$. For $f$ is
    superadditive, and its first part pays for the $9^d$."""
    y, s, root_ratio = sympy.symbols("y s root_d_over_n", positive=True)
    exponent, log_nine = y**2 / (8 * (16 + y)), sympy.Rational(11, 5)
    yield inequality(exponent + exponent.subs(y, s), exponent.subs(y, y + s))
    yield inequality(sympy.log(9), log_nine)
    yield inequality(log_nine * root_ratio**2, exponent.subs(y, c_1 * (root_ratio + root_ratio**2)))
    yield inequality(sympy.Min(y, y**2) / 136, exponent)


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
    $c_3K^2 \ge 4 \cdot <<covariance_divisor>>^2\max\{1, \log(<<covariance_failure_divisor>>c_2)\}$."""
    confidence, top, seen, accuracy = sympy.symbols("log_inverse_zeta lambda seen accuracy", positive=True)
    yield from first_term_suffices(THEOREM_5.covariance_divisor, confidence, share)
    yield implies(
        [accuracy <= 1, abs(seen - top) <= top * accuracy / THEOREM_5.covariance_divisor],
        sympy.And(THEOREM_5.least_top * top <= seen, seen <= THEOREM_5.most_top * top),
    )


@claim.check(
    "mean-of-the-updates",
    Evidence.SYMBOLIC,
    Control("no-event", r"Lets $\|\hat\Sigma\|$ fall to 0.", least=0),
    role="step",
    covers="coupled-updates",
)
def mean_of_the_updates(context: Context, least: Any = THEOREM_5.least_top) -> Iterator[Case]:
    r"""In any dimension a row adds a square to the form of $\hat\Sigma$, and on the event $\|\hat\Sigma\| > 0$."""
    d, n = sympy.symbols("d n", positive=True, integer=True)
    moment, x, v = (sympy.MatrixSymbol(name, d, k) for name, k in (("S", d), ("x", 1), ("v", 1)))
    yield identity(v.T * (moment + x * x.T / n) * v, v.T * moment * v + (x.T * v).T * (x.T * v) / n)
    top, seen = sympy.Symbol("lambda", positive=True), sympy.Symbol("seen", real=True)
    yield implies([seen >= least * top], seen > 0)


@claim.check(
    "step-size",
    Evidence.SYMBOLIC,
    Control("larger-steps", r"Has $9L$ in the numerator of $\eta_t$.", numerator=9),
    role="step",
    covers="step-size",
)
def short_steps(context: Context, numerator: int = THEOREM_5.step_numerator) -> Iterator[Case]:
    r"""Both conditions, for every $t$ and every $\hat\Sigma$ in the covariance event."""
    log_factor, gamma, t, top, seen, max_error, runs = sympy.symbols(
        "L gamma t lambda seen Delta R", positive=True
    )
    step = step_size(log_factor, gamma, t, numerator) / top
    yield inequality(step * seen, 1, given=[seen <= THEOREM_5.most_top * top])
    yield implies([max_error < 1], radius(max_error, runs) < 1 / (LEMMA_8.radius_divisor * sympy.sqrt(runs)))


@claim.check(
    "schedule",
    Evidence.SYMBOLIC,
    Control("fewer-rounds", r"Takes $T = 18L/\gamma$.", length=18),
    Control("larger-steps", r"Has $9L$ in the numerator of $\eta_t$.", numerator=9),
    Control("fewer-runs", r"Takes $R = 71\log(<<runs_log_factor>>/\zeta)$.", runs_factor=71),
    role="step",
    covers=["bias", "aggregation", "failure"],
)
def schedule(
    context: Context,
    length: int = THEOREM_5.rounds_factor,
    numerator: int = THEOREM_5.step_numerator,
    runs_factor: int = THEOREM_5.runs_factor,
) -> Iterator[Case]:
    r"""For all $\gamma \le 1$ and $L \ge 1$: $\eta_1\|\hat\Sigma\| \le 1$; the integral under the steps makes
    $\frac\gamma{<<gamma_divisor>>}\|\hat\Sigma\|\sum\eta_t \ge L$; $<<lemma-7.bias_factor>>de^{-L} = \tau^2$; and the
    failure probabilities add to $\zeta$. The steps fall, $L \ge 1$, and
    $<<lemma-8.error_factor>>R\tau^2 = \Delta/<<error_divisor>> < 1$. In units of $\lambda_1$."""
    below_one, above_one = sympy.symbols("a b", nonnegative=True)
    t, d, runs, max_error, zeta = sympy.symbols("t d R Delta zeta", positive=True)
    gamma, log_factor = 1 / (1 + below_one), 1 + above_one
    step, rounds = step_size(log_factor, gamma, t, numerator), length * log_factor / gamma
    yield inequality(step.subs(t, 1) * THEOREM_5.most_top, 1)
    # The integral from 1 to T + 1 is (numerator·L/γ)·log(η₁/η_{T+1}).
    weight = numerator * log_factor / gamma
    yield identity(sympy.diff(-weight * sympy.log(step), t), step)
    yield inequality(sympy.Rational(11, 4), step.subs(t, 1) / step.subs(t, rounds + 1))
    gap = gamma / THEOREM_5.gamma_divisor * THEOREM_5.least_top
    yield inequality(log_factor, gap * weight * sympy.log(sympy.Rational(11, 4)))
    chosen = sympy.log(THEOREM_5.length_log_factor * d * runs / max_error)
    yield identity(LEMMA_7.bias_factor * d * sympy.exp(-chosen), radius(max_error, runs) ** 2)
    divisors = THEOREM_5.covariance_failure_divisor, LEMMA_13.failure_divisor, THEOREM_5.oja_failure_divisor
    yield identity(sum(zeta / divisor for divisor in divisors), zeta)
    yield inequality(step.diff(t), 0)
    yield inequality(1, sympy.log(THEOREM_5.length_log_factor))
    yield identity(
        LEMMA_8.error_factor * runs * radius(max_error, runs) ** 2, max_error / THEOREM_5.error_divisor
    )
    rounded_up = runs_factor * sympy.log(THEOREM_5.runs_log_factor / zeta) + above_one
    failure = LEMMA_8.failure_factor * sympy.exp(-rounded_up / LEMMA_8.tail_divisor)
    yield inequality(sympy.expand(failure / (zeta / THEOREM_5.oja_failure_divisor)), 1)


@claim.check(
    "variance-gives-the-rate",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 5000.", constant=5000),
    role="step",
    covers="variance",
)
def variance_gives_the_rate(context: Context, constant: int = 5080) -> Iterator[Case]:
    r"""With $T \le (<<rounds_factor>> + 1)L/\gamma$ and $\sum\eta_t^2$ below its integral over all $t > 0$,
    $q_T \le \tau^2/<<lemma-8.variance_divisor>>$ holds once
    $n \ge 5080\,RL\sqrt{dR_1R_2\log(1/\delta_*)}/(\varepsilon\lambda_1\gamma\sqrt\Delta)$."""
    d, runs, log_factor, clips, log_term = sympy.symbols("d R L clips log_term", positive=True)
    t, epsilon, top, gamma, max_error = sympy.symbols("t epsilon lambda gamma Delta", positive=True)
    n = constant * runs * log_factor * sympy.sqrt(d * clips * log_term / max_error) / (epsilon * top * gamma)
    variance = (
        LEMMA_11.noise_factor
        * runs
        * (MOST_ROUNDS * log_factor / gamma)
        * clips
        * log_term
        / (n * epsilon) ** 2
    )
    squares = sympy.Integral((step_size(log_factor, gamma, t) / top) ** 2, (t, 0, sympy.oo))
    yield inequality(d * variance * squares, radius(max_error, runs) ** 2 / LEMMA_8.variance_divisor)


@claim.check(
    "logarithms",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 8000.", constant=8000),
    role="step",
    covers=["runs-and-rounds", "variance"],
)
def logarithms(context: Context, constant: int = 8702) -> Iterator[Case]:
    r"""For $R, T \le n$ and $\ell = \log(n/\zeta)$: $R_1R_2 \le 8702\,\nu^4d\ell^2$ and
    $\log(<<lemma-13.delta_divisor>>nRT/\zeta) \le 6\ell$, so $\log(1/\delta_*) \le 6\log(n/(\delta\zeta))$."""
    log_n, above_one, more_dimensions = sympy.symbols("log_n a b", nonnegative=True)
    d, confidence = 1 + more_dimensions, 1 + above_one
    small_log, large_log = sympy.Rational(21, 10), sympy.Rational(28, 10)
    yield inequality(sympy.log(max(THEOREM_5.runs_log_factor, LEMMA_13.norm_log_factor)), small_log)
    yield inequality(sympy.log(max(LEMMA_13.projection_log_factor, LEMMA_13.delta_divisor)), large_log)
    runs, union = THEOREM_5.runs_factor * (small_log + confidence) + 1, large_log + 3 * log_n + confidence
    norm_clip = LEMMA_13.norm_clip_factor * (d + small_log + log_n + confidence)
    clips = norm_clip * LEMMA_13.projection_clip_factor * (runs + LEMMA_13.log_multiple * union)
    yield inequality(clips, constant * d * (log_n + confidence) ** 2)
    yield inequality(union, 6 * (log_n + confidence))
    privacy = sympy.Symbol("log_inverse_delta", positive=True)
    yield inequality(sympy.Max(privacy, union), 6 * (log_n + confidence + privacy))


@claim.check(
    "runs-and-rounds",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Uses 650 for 656.", constant=650),
    role="step",
    covers=["runs-and-rounds", "variance"],
)
def runs_and_rounds(context: Context, constant: int = 656) -> Iterator[Case]:
    r"""With $c = \log(1/\zeta)$ and $\Lambda = \log(<<rate_log_factor>>dc/\Delta)$: $R \le 225c$, $L \le 16\Lambda$ and
    $T \le (<<rounds_factor>> + 1)L/\gamma$. So $R$ and $T$ are at most 656 times the second term, whose other factors
    are at least 1."""
    more_confidence, more_size, more_log, below_one, spare = sympy.symbols("a b l g spare", nonnegative=True)
    confidence, gamma, least_size = 1 + more_confidence, 1 / (1 + below_one), sympy.Rational(69, 100)
    size, ratio = least_size + more_size, sympy.Symbol("d_over_Delta", positive=True)
    yield inequality(1, -sympy.log(THEOREM_5.zeta_limit))
    yield inequality(least_size, sympy.log(THEOREM_5.rate_log_factor))
    yield inequality(
        THEOREM_5.runs_factor * (sympy.log(THEOREM_5.runs_log_factor) + confidence) + 1, 225 * confidence
    )
    offset = sympy.log(sympy.Rational(THEOREM_5.length_log_factor * 225, THEOREM_5.rate_log_factor))
    yield identity(
        sympy.exp(offset + sympy.log(THEOREM_5.rate_log_factor * ratio * confidence)),
        THEOREM_5.length_log_factor * ratio * 225 * confidence,
    )
    yield inequality(offset + size, 16 * size)
    yield inequality(
        THEOREM_5.rounds_factor * (1 + more_log) / gamma + 1, MOST_ROUNDS * (1 + more_log) / gamma
    )
    n = constant * (1 + spare) * confidence * size / gamma
    yield inequality(225 * confidence, n)
    yield inequality(MOST_ROUNDS * 16 * size / gamma, n)


@claim.check(
    "second-term-suffices",
    Evidence.SYMBOLIC,
    Control("smaller-constant", r"Uses $4.1 \cdot 10^9$.", constant=41 * 10**8),
    role="step",
    covers="variance",
)
def second_term_suffices(context: Context, constant: int = 42 * 10**8) -> Iterator[Case]:
    r"""The $n$ of `variance-gives-the-rate`, at the bounds of `logarithms` and `runs-and-rounds`, is at most
    $4.2 \cdot 10^9$ times the theorem's second term."""
    d, nu, confidence, size, log_rows, log_privacy = sympy.symbols("d nu c Lambda ell m", positive=True)
    epsilon, top, gamma, max_error = sympy.symbols("epsilon lambda gamma Delta", positive=True)
    runs, log_factor, clips = 225 * confidence, 16 * size, 8702 * nu**4 * d * log_rows**2
    accuracy = epsilon * top * gamma * sympy.sqrt(max_error)
    yield inequality(
        5080 * runs * log_factor * sympy.sqrt(d * clips * 6 * log_privacy) / accuracy,
        constant * d * nu**2 * confidence * size * log_rows * sympy.sqrt(log_privacy) / accuracy,
    )
