"""Theorem 3's proof with the paper's own parameters, for every c ≤ 1/4 and C ≥ 128/c²."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims._support import harmonic
from gapfree_claims.s5_high_probability.theorem_03 import claim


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
    j, spare = sympy.symbols("j s", nonnegative=True)
    yield inequality(at.step(j).subs(at.large, least + spare), 1 / at.top)


@claim.check(
    "enough-rounds",
    Evidence.SYMBOLIC,
    Control("no-rounding", r"Asks only for $n \ge 4R\beta$.", multiple=4),
    role="step",
    covers=["enough-rounds"],
)
def enough_rounds(context: Context, multiple: int = 5) -> Iterator[Case]:
    r"""With $\ell = \log(1/\zeta) \ge 1$ and $M = \log(d/\Delta\zeta) \ge 1$: $R \le 2C\ell$ and $\beta \ge 1$; so
    $5R\beta$ is at most $20C^5$ times the stated rate; and $n \ge 5R\beta$ gives $\lfloor n/R \rfloor \ge 4\beta$."""
    at = Parameters()
    ell, m, per_run, beta = sympy.symbols("ell M n_over_R beta", positive=True)
    spare, more, room, gap = sympy.symbols("s more room gap", nonnegative=True)
    yield inequality(1, sympy.log(3))
    yield inequality(sympy.ceiling(at.large * ell), 2 * at.large * ell, given=[at.large >= 1, ell >= 1])
    offset = at.beta.subs(at.log_factor, at.large * m)
    yield inequality(1, offset.subs({at.large: 1 + spare, m: 1 + more, at.gamma: 1 / (1 + gap)}))
    rate = at.variance * (m * ell) ** 2 / (at.top**2 * at.gamma**2 * at.max_error) + m * ell / at.gamma
    needed = (multiple * at.runs * offset).subs(at.runs, 2 * at.large * ell / (1 + room))
    yield inequality(*(side.subs(at.large, 1 + spare) for side in (needed, 20 * at.large**5 * rate)))
    yield inequality(4 * beta, sympy.floor(per_run), given=[beta >= 1, per_run >= multiple * beta])


@claim.check(
    "sum-of-squares",
    Evidence.SYMBOLIC,
    Control("smaller-integral", "Takes 1% off the integral.", factor=Rational(99, 100)),
    Control("smaller-constant", "Has $C = 127$.", least=127),
    role="step",
    covers=["sum-of-squares"],
)
def sum_of_squares(context: Context, factor: Any = 1, least: int = 128) -> Iterator[Case]:
    r"""$\sum_j (\beta + j)^{-2} \le 1/\beta$ for every $T$. Then $VL^2/(\gamma^2\lambda_1^2\beta) \le \Delta/(CR)$,
    which is at most $1/128$."""
    at = Parameters()
    yield from harmonic.squares_below_inverse_offset(factor)
    bound = at.max_error / (at.large * at.runs)
    yield inequality(at.largest_q, bound)
    yield inequality(bound, Rational(1, 128), given=[at.large >= least, at.runs >= 1, at.max_error < 1])


@claim.check(
    "sum-of-steps",
    Evidence.SYMBOLIC,
    Control("fewer-rounds", r"Has $T \ge 3\beta$.", multiple=3),
    role="step",
    covers=["sum-of-steps"],
)
def sum_of_steps(context: Context, multiple: int = 4) -> Iterator[Case]:
    r"""$\gamma\lambda_1\alpha_j = L/(\beta + j)$, and $\sum_j 1/(\beta + j) \ge \log\frac{\beta + T + 1}{\beta + 1}
    \ge 1$ for $T \ge 4\beta$ and $\beta \ge 1$."""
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
    r"""With $u = \log(d/\Delta) \ge 0$ and $x = C\log(1/\zeta) \ge C$: $4de^{-L}/\tau^2 = 4Re^{u - L}/c^2$, where
    $u - L \le -x$ and $4R/c^2 \le x(x + 1)/32 \le e^x$."""
    at = Parameters()
    u, ell, x = sympy.symbols("u ell x", nonnegative=True)
    d, factor = at.max_error * sympy.exp(u), 4 * at.runs / at.small**2
    yield identity(4 * d * sympy.exp(-at.log_factor) / at.radius**2, factor * sympy.exp(u - at.log_factor))
    yield inequality(u - at.large * (weight * u + ell), -at.large * ell, given=[at.large >= 1])
    given = [at.large >= 128 / at.small**2, x >= at.large, at.runs <= x + 1]
    yield inequality(factor, x * (x + 1) / 32, given=given)
    yield inequality(x * (x + 1) / 32, sympy.exp(x), along=x)


@claim.check(
    "radius",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has $C = 127/c^2$.", constant=127),
    role="step",
    covers=["radius"],
)
def radius(context: Context, constant: int = 128) -> Iterator[Case]:
    r"""$q_T \le VL^2/(\gamma^2\lambda_1^2\beta)$ with the proof's $\beta$ gives $(8\sqrt{2q_T})^2 \le \tau^2$, for
    every $C \ge 128/c^2$."""
    at, spare = Parameters(), sympy.Symbol("s", nonnegative=True)
    q = sympy.factor(at.largest_q).subs(at.large, (constant + spare) / at.small**2)
    yield inequality((8 * sympy.sqrt(2 * q)) ** 2, at.radius**2)


@claim.check(
    "error-bound",
    Evidence.SYMBOLIC,
    Control("larger-c", r"Allows $c \le 0.251$.", largest=Rational(251, 1000)),
    role="step",
    covers=["error-bound"],
)
def error_bound(context: Context, largest: Any = sympy.S.One / 4) -> Iterator[Case]:
    r"""$16R\tau^2 = 16c^2\Delta \le \Delta$, and $\tau < 1/(4\sqrt R)$ as Lemma 8 asks."""
    at = Parameters()
    error, given = 16 * at.runs * at.radius**2, [at.small <= largest, at.max_error < 1]
    yield identity(error, 16 * at.small**2 * at.max_error)
    yield inequality(error, at.max_error, given=given)
    yield implies(given, at.radius**2 < 1 / (16 * at.runs))


@claim.check(
    "failure-probability",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has $C = 162$.", least=162),
    role="step",
    covers=["failure-probability"],
)
def failure_probability(context: Context, least: int = 163) -> Iterator[Case]:
    r"""$\log 4 - R/72 \le -\ell$ for $\ell = \log(1/\zeta) \ge \log 3$ and $R \ge C\ell$, as soon as $C \ge 163$."""
    spare, more, rounding = sympy.symbols("s more rounding", nonnegative=True)
    ell = sympy.log(3) + more
    runs = (least + spare) * ell + rounding
    yield inequality(sympy.log(4) - runs / 72, -ell)
