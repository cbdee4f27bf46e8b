"""Corollary 1's proof: one estimate's variance, the median of means, the union bound, and the selection."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational, Trace

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s6_energy.corollary_01 import COROLLARY_1, claim
from gapfree_claims.s6_energy.theorem_04 import THEOREM_4

ACCURACY = Rational(1, COROLLARY_1.accuracy_divisor)


def log(number: Any) -> Any:
    """With log 4 as 2 log 2, so that the two cancel."""
    return sympy.expand_log(sympy.log(number))


@claim.check(
    "form-slack",
    Evidence.SYMBOLIC,
    Control("other-variance", r"Bounds $XX^\top$ for $X^\top X$.", transposed=True),
    role="step",
    covers=["form-variance"],
)
def form_slack(context: Context, transposed: bool = False) -> Iterator[Case]:
    r"""In any dimension, for a unit $w$ and $f = w^\top Xw$: $\|Xw - fw\|^2 = \|Xw\|^2 - f^2$, and
    $V - \|Xw\|^2 = w^\top(VI - X^\top X)w$."""
    d = sympy.Symbol("d", positive=True, integer=True)
    noise, w = sympy.MatrixSymbol("X", d, d), sympy.MatrixSymbol("w", d, 1)
    variance, f = sympy.Symbol("V", positive=True), sympy.Symbol("f", real=True)
    image, length, form = Trace(w.T * noise.T * noise * w), Trace(w.T * w), Trace(w.T * noise * w)
    residual, expanded = noise * w - f * w, image - 2 * f * form + f**2 * length
    yield identity(Trace(residual.T * residual), expanded)
    norm = sympy.Symbol("|Xw|^2", nonnegative=True)
    yield inequality(f**2, norm, given=[expanded.xreplace({image: norm, form: f, length: 1}) >= 0])
    square = noise * noise.T if transposed else noise.T * noise
    yield identity(variance * length - image, Trace(w.T * (variance * sympy.Identity(d) - square) * w))


@claim.check(
    "one-batch",
    Evidence.SYMBOLIC,
    Control("smaller-batches", "Has 63 for 64.", multiple=63),
    role="step",
    covers=["one-batch"],
)
def one_batch(context: Context, multiple: int = 64) -> Iterator[Case]:
    r"""A sum of $b$ centred forms has variance at most $bV$, so for $b \ge 64V/(\alpha\lambda_1)^2$ Chebyshev's
    quotient for their mean at $\alpha\lambda_1/<<accuracy_divisor>>$ is at most $1/4$."""
    alpha, top, variance, size = sympy.symbols("alpha lambda_1 V b", positive=True)
    so_far, added, count = sympy.symbols("so_far added count", nonnegative=True)
    yield implies([so_far <= count * variance, added <= variance], so_far + added <= (count + 1) * variance)
    quotient = size * variance / size**2 / (alpha * top * ACCURACY) ** 2
    yield implies([size >= multiple * variance / (alpha * top) ** 2], quotient <= Rational(1, 4))


@claim.check(
    "some-run",
    Evidence.SYMBOLIC,
    Control("fewer-runs", r"Has $k = \log_{1/p}(1.9/\zeta)$.", numerator=Rational(19, 10)),
    role="step",
    covers=["some-run", "medians", "sample-count"],
)
def some_run(context: Context, numerator: Any = COROLLARY_1.failure_divisor) -> Iterator[Case]:
    r"""With $\ell = \log(1/\zeta) \ge -\log(<<zeta_limit>>)$: $k \ge \log_{1/p}(<<failure_divisor>>/\zeta)$ gives
    $p^k \le \zeta/<<failure_divisor>>$, in logarithms. Here $p = 1 - <<theorem-4.success>>$. Rounded up,
    $k \le 2\ell \le 1/\zeta$."""
    excess, spare = sympy.symbols("excess spare", nonnegative=True)
    per_run, size = -log(1 - THEOREM_4.success), excess - log(COROLLARY_1.zeta_limit)
    runs = (sympy.log(numerator) + size) / per_run
    yield inequality(sympy.expand(-(runs + spare) * per_run), -size - log(COROLLARY_1.failure_divisor))
    yield inequality(runs + 1, 2 * size, along=excess)
    yield inequality(2 * size, sympy.expand(sympy.exp(size)), along=excess)


@claim.check(
    "median-tail",
    Evidence.SYMBOLIC,
    Control("worse-batches", "Lets a batch be off with probability 0.27.", most=Rational(27, 100)),
    role="step",
    covers=["medians"],
)
def median_tail(context: Context, most: Any = sympy.S.One / 4) -> Iterator[Case]:
    r"""A batch that is off with any probability $p \le 1/4$ multiplies Markov's quotient by
    $(1 + 2p)/\sqrt3 \le e^{-1/8}$."""
    off = sympy.Symbol("p", nonnegative=True)
    worst = (1 + 2 * most) / sympy.sqrt(3)
    yield inequality((1 - off + 3 * off) / sympy.sqrt(3), worst, given=[off <= most])
    yield inequality(worst, sympy.exp(-Rational(1, 8)))


@claim.check(
    "scalar-steps",
    Evidence.SYMBOLIC,
    Control(
        "coarser-estimates", r"Estimates within $0.26\alpha\lambda_1$.", accuracy=sympy.Rational(26, 100)
    ),
    role="step",
    covers=["medians", "selection"],
)
def scalar_steps(context: Context, accuracy: Any = ACCURACY) -> Iterator[Case]:
    r"""The winner's estimate is at least that of an $\alpha/<<run_error_divisor>>$-ePCA, so two estimates within
    $\alpha\lambda_1/<<accuracy_divisor>>$ make it an $\alpha$-ePCA. Chernoff's bound for half of $m$ batches being off
    is $(3/4)^{m/2} \le e^{-m/8}$."""
    alpha, top, m = sympy.symbols("alpha lambda_1 m", positive=True)
    yield inequality(
        (1 - alpha) * top, (1 - alpha / COROLLARY_1.run_error_divisor) * top - 2 * accuracy * alpha * top
    )
    tilt, off = 3, sympy.Rational(1, 4)
    per_batch = (1 - off + off * tilt) / sympy.sqrt(tilt)
    yield identity(per_batch**2, sympy.Rational(3, 4))
    yield inequality(m * sympy.log(per_batch), -m / 8)


@claim.check(
    "union-bound",
    Evidence.SYMBOLIC,
    Control("no-union", "Has the batches that one candidate needs.", candidates=0),
    role="step",
    covers=["medians", "sample-count"],
)
def union_bound(context: Context, candidates: int = 1) -> Iterator[Case]:
    r"""All $k$ candidates share the holdout, so the proof takes a union bound. It costs only a constant:
    $m = 8\log(<<failure_divisor>>k/\zeta)$ batches give $ke^{-m/8} \le \zeta/<<failure_divisor>>$, and with
    $\ell = \log(1/\zeta) \ge -\log(<<zeta_limit>>)$ and $k \le 1/\zeta$, $m + 1 \le 21\ell$. Halving $\alpha$
    multiplies Theorem 4's rate by at most 9, as $\log(d/\alpha) \ge -\log(<<alpha_limit>>)$."""
    excess, s = sympy.symbols("excess s", nonnegative=True)
    size, log_ratio = (excess - log(limit) for limit in (COROLLARY_1.zeta_limit, COROLLARY_1.alpha_limit))
    log_runs = size / (1 + s)
    batches = 8 * (log(COROLLARY_1.failure_divisor) + candidates * log_runs + size)
    yield inequality(log_runs - batches / 8, -size - log(COROLLARY_1.failure_divisor))
    yield inequality(batches, 20 * size)
    yield inequality(1, size, along=excess)
    yield inequality(1, log_ratio, along=excess)
    finer = COROLLARY_1.run_error_divisor
    yield inequality(finer**2 * (log_ratio + log(finer)) ** 2, 9 * log_ratio**2)


@claim.check(
    "winner",
    Evidence.SYMBOLIC,
    Control("coarser-estimates", r"Estimates within $0.26\alpha\lambda_1$.", accuracy=Rational(26, 100)),
    role="step",
    covers=["selection"],
)
def winner(context: Context, accuracy: Any = ACCURACY) -> Iterator[Case]:
    r"""An output whose estimate is at least that of an $\alpha/<<run_error_divisor>>$-ePCA is an $\alpha$-ePCA, if both
    estimates are within $\alpha\lambda_1/<<accuracy_divisor>>$. It loses at most
    $\alpha\lambda_1/<<selection_divisor>>$ against any other, and the two chances of failure add to at most $\zeta$."""
    alpha, top, zeta = sympy.symbols("alpha lambda_1 zeta", positive=True)
    good, chosen, good_score, chosen_score = sympy.symbols("good chosen good_score chosen_score", real=True)
    close = [
        abs(score - form) <= accuracy * alpha * top
        for score, form in ((good_score, good), (chosen_score, chosen))
    ]
    yield inequality(
        (1 - alpha) * top,
        chosen,
        given=[*close, good >= (1 - alpha / COROLLARY_1.run_error_divisor) * top, chosen_score >= good_score],
    )
    yield inequality(
        good - chosen, alpha * top / COROLLARY_1.selection_divisor, given=[*close, chosen_score >= good_score]
    )
    yield inequality(2 * zeta / COROLLARY_1.failure_divisor, zeta)


@claim.check(
    "sample-count",
    Evidence.SYMBOLIC,
    Control("smaller", "Has $17C$ for $18C$.", multiple=17),
    role="step",
    covers=["sample-count"],
)
def sample_count(context: Context, multiple: int = 18) -> Iterator[Case]:
    r"""Let $\rho \ge 1$ be Theorem 4's rate, and $\ell = \log(1/\zeta)$. Rounded up, a run takes at most $(9C +
    1)\rho$ updates and a batch $64\rho$. There are at most $2\ell$ runs and $21\ell$ batches."""
    alpha, size, relative, constant, ell, rho = sympy.symbols("alpha L V/lambda_1^2 C ell rho", positive=True)
    halved, runs, batches = sympy.symbols("L' k m", positive=True)

    def rate(alpha: Any, size: Any) -> Any:
        return relative * size**2 / alpha**2 + size / alpha

    ranges = [size >= 1, alpha < COROLLARY_1.alpha_limit]
    yield implies(
        [(COROLLARY_1.run_error_divisor * halved) ** 2 <= 9 * size**2],
        rate(alpha / COROLLARY_1.run_error_divisor, halved) <= 9 * rate(alpha, size),
    )
    yield implies(ranges, rate(alpha, size) >= 1)
    yield implies(ranges, 64 * relative / alpha**2 + 1 <= 64 * rate(alpha, size))
    yield implies(
        [runs <= 2 * ell, batches <= 21 * ell, rho >= 1],
        runs * (9 * constant * rho + 1) + batches * 64 * rho <= (multiple * constant + 1346) * rho * ell,
    )
