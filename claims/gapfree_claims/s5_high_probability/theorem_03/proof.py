"""Theorem 3's proof with the paper's own parameters, for every small c and every C that is large against it."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims._support import harmonic
from gapfree_claims.s5_high_probability.lemma_07 import LEMMA_7
from gapfree_claims.s5_high_probability.lemma_08 import LEMMA_8
from gapfree_claims.s5_high_probability.theorem_03 import THEOREM_3, claim

LEAST_CONFIDENCE = -sympy.log(THEOREM_3.zeta_limit)  # of log(1/ζ)


class Parameters:
    """β, τ and the step sizes from their definitions. R and L stay free, as few lines need their values."""

    def __init__(self) -> None:
        self.large, self.small, self.runs, self.log_factor = sympy.symbols("C c R L", positive=True)
        self.variance, self.gamma, self.top, self.max_error = sympy.symbols(
            "V gamma lambda Delta", positive=True
        )
        self.scale = self.log_factor / (self.gamma * self.top)
        noise = self.variance * self.runs * self.scale**2 / self.max_error
        self.beta = self.large * (self.log_factor / self.gamma + noise)
        self.radius = self.small * sympy.sqrt(self.max_error / self.runs)
        self.largest_q = self.variance * self.scale**2 / self.beta

    def step(self, j: Any) -> Any:
        return self.scale / (self.beta + j)


@claim.check(
    "short-steps",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has $C = 0.9$.", least=Rational(9, 10)),
    role="step",
    covers=["short-steps"],
)
def short_steps(context: Context, least: Any = 1) -> Iterator[Case]:
    r"""$\alpha_j \le 1/\lambda_1$ in every round, for any $C \ge 1$."""
    at = Parameters()
    j = sympy.Symbol("j", nonnegative=True)
    yield inequality(at.step(j), 1 / at.top, given=[at.large >= least])


@claim.check(
    "enough-rounds",
    Evidence.SYMBOLIC,
    Control(
        "no-rounding", r"Asks only for $n \ge <<rounds_multiple>>R\beta$.", multiple=THEOREM_3.rounds_multiple
    ),
    role="step",
    covers=["enough-rounds"],
)
def enough_rounds(context: Context, multiple: int = THEOREM_3.rounds_multiple + 1) -> Iterator[Case]:
    r"""With $\ell = \log(1/\zeta) \ge 1$ and $M = \log(d/\Delta\zeta) \ge 1$: $R \le 2C\ell$ and $\beta \ge 1$; so
    $5R\beta$ is at most $20C^5$ times the stated rate; and $n \ge 5R\beta$ gives
    $\lfloor n/R \rfloor \ge <<rounds_multiple>>\beta$."""
    at = Parameters()
    ell, m, per_run, beta = sympy.symbols("ell M n_over_R beta", positive=True)
    spare, more, room, gap = sympy.symbols("s more room gap", nonnegative=True)
    yield inequality(1, LEAST_CONFIDENCE)
    yield inequality(sympy.ceiling(at.large * ell), 2 * at.large * ell, given=[at.large >= 1, ell >= 1])
    offset = at.beta.subs(at.log_factor, at.large * m)
    yield inequality(1, offset.subs({at.large: 1 + spare, m: 1 + more, at.gamma: 1 / (1 + gap)}))
    rate = at.variance * (m * ell) ** 2 / (at.top**2 * at.gamma**2 * at.max_error) + m * ell / at.gamma
    needed = (multiple * at.runs * offset).subs(at.runs, 2 * at.large * ell / (1 + room))
    yield inequality(*(side.subs(at.large, 1 + spare) for side in (needed, 20 * at.large**5 * rate)))
    yield inequality(
        THEOREM_3.rounds_multiple * beta, sympy.floor(per_run), given=[beta >= 1, per_run >= multiple * beta]
    )


@claim.check(
    "sum-of-squares",
    Evidence.SYMBOLIC,
    Control("smaller-integral", "Takes 1% off the integral.", factor=Rational(99, 100)),
    Control("smaller-constant", "Has $C = 127$.", least=127),
    role="step",
    covers=["sum-of-squares"],
)
def sum_of_squares(
    context: Context, factor: Any = 1, least: int = LEMMA_8.variance_divisor
) -> Iterator[Case]:
    r"""$\sum_j (\beta + j)^{-2} \le 1/\beta$ for every $T$. Then $VL^2/(\gamma^2\lambda_1^2\beta) \le \Delta/(CR)$,
    which is at most $<<lemma-7.q_limit>>$."""
    at = Parameters()
    yield from harmonic.squares_below_inverse_offset(factor)
    bound = at.max_error / (at.large * at.runs)
    yield inequality(at.largest_q, bound)
    yield inequality(bound, LEMMA_7.q_limit, given=[at.large >= least, at.runs >= 1, at.max_error < 1])


@claim.check(
    "sum-of-steps",
    Evidence.SYMBOLIC,
    Control("fewer-rounds", r"Has $T \ge 3\beta$.", multiple=3),
    role="step",
    covers=["sum-of-steps"],
)
def sum_of_steps(context: Context, multiple: int = THEOREM_3.rounds_multiple) -> Iterator[Case]:
    r"""$\gamma\lambda_1\alpha_j = L/(\beta + j)$, and $\sum_j 1/(\beta + j) \ge \log\frac{\beta + T + 1}{\beta + 1}
    \ge 1$ for $T \ge <<rounds_multiple>>\beta$ and $\beta \ge 1$."""
    at, j = Parameters(), sympy.Symbol("j", positive=True)
    yield identity(at.gamma * at.top * at.step(j), at.log_factor / (at.beta + j))
    yield from harmonic.sum_above_logarithm()
    yield from harmonic.logarithm_reaches_one(multiple)


@claim.check(
    "bias",
    Evidence.SYMBOLIC,
    Control("no-dimension", r"Has $L = C\log(1/\zeta)$.", weight=0),
    role="step",
    covers=["bias"],
)
def bias(context: Context, weight: int = 1) -> Iterator[Case]:
    r"""With $u = \log(d/\Delta) \ge 0$ and $x = C\log(1/\zeta) \ge C$:
    $<<lemma-7.bias_factor>>de^{-L}/\tau^2 = <<lemma-7.bias_factor>>Re^{u - L}/c^2$, where $u - L \le -x$ and
    $<<lemma-7.bias_factor>>R/c^2 \le x(x + 1)/32 \le e^x$."""
    at = Parameters()
    u, ell, x = sympy.symbols("u ell x", nonnegative=True)
    d, factor = at.max_error * sympy.exp(u), LEMMA_7.bias_factor * at.runs / at.small**2
    yield identity(
        LEMMA_7.bias_factor * d * sympy.exp(-at.log_factor) / at.radius**2,
        factor * sympy.exp(u - at.log_factor),
    )
    yield inequality(u - at.large * (weight * u + ell), -at.large * ell, given=[at.large >= 1])
    given = [at.large >= LEMMA_8.variance_divisor / at.small**2, x >= at.large, at.runs <= x + 1]
    yield inequality(factor, x * (x + 1) / 32, given=given)
    yield inequality(x * (x + 1) / 32, sympy.exp(x), along=x)


@claim.check(
    "radius",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has $C = 127/c^2$.", constant=127),
    role="step",
    covers=["radius"],
    replaces=["radius-as-printed"],
)
def radius(context: Context, constant: int = LEMMA_8.variance_divisor) -> Iterator[Case]:
    r"""$q_T \le VL^2/(\gamma^2\lambda_1^2\beta)$ with the proof's $\beta$ gives
    $(<<lemma-7.radius_factor>>\sqrt{<<lemma-7.trace_factor>>q_T})^2 \le \tau^2$, for every
    $C \ge <<lemma-8.variance_divisor>>/c^2$."""
    at, spare = Parameters(), sympy.Symbol("s", nonnegative=True)
    q = sympy.factor(at.largest_q).subs(at.large, (constant + spare) / at.small**2)
    yield inequality((LEMMA_7.radius_factor * sympy.sqrt(LEMMA_7.trace_factor * q)) ** 2, at.radius**2)


@claim.check(
    "error-bound",
    Evidence.SYMBOLIC,
    Control("larger-c", r"Allows $c \le 0.251$.", largest=Rational(251, 1000)),
    role="step",
    covers=["error-bound"],
)
def error_bound(context: Context, largest: Any = THEOREM_3.c_limit) -> Iterator[Case]:
    r"""$<<lemma-8.error_factor>>R\tau^2 = <<lemma-8.error_factor>>c^2\Delta \le \Delta$, and
    $\tau < 1/(<<lemma-8.radius_divisor>>\sqrt R)$ as Lemma 8 asks."""
    at = Parameters()
    error, given = LEMMA_8.error_factor * at.runs * at.radius**2, [at.small <= largest, at.max_error < 1]
    yield identity(error, LEMMA_8.error_factor * at.small**2 * at.max_error)
    yield inequality(error, at.max_error, given=given)
    yield implies(given, at.radius**2 < 1 / (LEMMA_8.radius_divisor**2 * at.runs))


@claim.check(
    "failure-probability",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has $C = 162$.", least=162),
    role="step",
    covers=["failure-probability"],
)
def failure_probability(context: Context, least: int = 163) -> Iterator[Case]:
    r"""$\log <<lemma-8.failure_factor>> - R/<<lemma-8.tail_divisor>> \le -\ell$ for
    $\ell = \log(1/\zeta) \ge -\log(<<zeta_limit>>)$ and $R \ge C\ell$, as soon as $C \ge 163$."""
    spare, more, rounding = sympy.symbols("s more rounding", nonnegative=True)
    ell = LEAST_CONFIDENCE + more
    runs = (least + spare) * ell + rounding
    yield inequality(sympy.log(LEMMA_8.failure_factor) - runs / LEMMA_8.tail_divisor, -ell)
    yield inequality(
        least, LEMMA_8.variance_divisor / THEOREM_3.c_limit**2, part="the proof's C is that large"
    )
