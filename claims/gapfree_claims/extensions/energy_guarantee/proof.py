"""What the ePCA guarantee adds to the proof of the cPCA one, for every d and n."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import E, Rational, exp, log, symbols

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims._support.exact import rationals
from gapfree_claims.extensions import oja_guarantee
from gapfree_claims.extensions.energy_guarantee import claim

OURS, START_DIVISOR = rationals(claim), oja_guarantee.claim.constants.start_divisor


def step(name: str, control: Control) -> Any:
    return claim.check(name, Evidence.SYMBOLIC, control, role="step", covers=name)


@step("weights", Control("higher-threshold", r"Has $\tau = 0.51\alpha$.", share=Rational(102, 100)))
def weights(context: Context, share: Any = 1) -> Iterator[Case]:
    """The weight of one eigenvalue, and the error of a run that has not failed."""
    alpha = sympy.Symbol("alpha", positive=True)
    eigenvalue, mass, error = symbols("lambda mass error", nonnegative=True)
    tau = alpha / OURS.threshold_divisor
    weight = sympy.Max(0, 1 - eigenvalue - tau)
    yield inequality(weight, 1)
    yield inequality(1 - eigenvalue, weight + tau)
    yield inequality(error, alpha, given=[error <= mass + tau, mass < share * tau])


@step("one-eigenvalue", Control("smaller-peak", "Has 1% less than $1/(2eTx)$.", share=Rational(99, 100)))
def one_eigenvalue(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""The exponent, and both bounds on $\omega e^{-2T\omega x}$. The second is $y \le e^{y-1}$, on each side of 1."""
    alpha, zeta, d, omega, x, horizon = symbols("alpha zeta d omega x T", positive=True)
    exponent = log(d) - 2 * log(OURS.log_numerator * d / zeta**2) / alpha * (
        omega + alpha / OURS.threshold_divisor
    )
    claimed = -log(OURS.log_numerator / zeta**2) - 2 * log(OURS.log_numerator * d / zeta**2) / alpha * omega
    yield identity(sympy.expand(exponent), sympy.expand(claimed))
    s = sympy.Symbol("s", nonnegative=True)
    yield inequality(exp(-s), 1, along=s)
    y = 2 * horizon * omega * x
    yield identity(omega * exp(-y) * (2 * E * horizon * x), y / exp(y - 1))
    yield inequality(1 + s, share * exp(s), along=s)
    yield inequality(1 - s, share * exp(-s), along=s)


@step(
    "start", Control("smaller-share", "Has 1700 for <<extension-oja-guarantee.start_divisor>>.", divisor=1700)
)
def start(context: Context, divisor: Any = START_DIVISOR) -> Iterator[Case]:
    r"""$M \ge <<least_decay>>$ where $1/\zeta$ exceeds its least value by $s$, and the bound with any number from $8/3$
    up for $e$."""
    alpha, zeta, horizon, euler = symbols("alpha zeta T euler", positive=True)
    s = sympy.Symbol("s", nonnegative=True)
    yield inequality(OURS.least_decay, log(OURS.log_numerator) + 2 * log(1 / OURS.zeta_limit + s), along=s)
    yield inequality(Rational(8, 3), E)
    left, right = (
        exp(-log(OURS.log_numerator / zeta**2)) / (2 * euler * horizon),
        alpha / OURS.threshold_divisor * zeta**2 / divisor,
    )
    yield inequality(left, right, given=[alpha * horizon >= OURS.least_decay, 3 * euler >= 8])


@step(
    "noise",
    Control(
        "smaller-integral", "Has 1.99 for the <<noise_offset>> that $b$ starts with.", lead=Rational(199, 100)
    ),
)
def noise(context: Context, lead: Any = OURS.noise_offset) -> Iterator[Case]:
    r"""$K \ge 1$; $\phi$ does not increase, and changes its form at $1/K$; and its integral."""
    x, later, k, horizon, alpha, euler = symbols("x later K T alpha euler", positive=True)
    yield inequality(
        1,
        2 * euler * horizon,
        given=[alpha * horizon >= OURS.least_decay, alpha < OURS.alpha_limit, euler >= 1],
    )
    yield inequality(sympy.Min(1, 1 / (k * later)), sympy.Min(1, 1 / (k * x)), given=[x <= later])
    yield implies([x <= 1 / k], 1 / (k * x) >= 1)
    yield implies([x >= 1 / k], 1 / (k * x) <= 1)
    primitive = log(x) / k
    yield identity(sympy.diff(primitive, x), 1 / (k * x))
    integral = 1 / k + primitive.subs(x, 1) - primitive.subs(x, 1 / k)
    claimed = (lead + log(2 * horizon)) / (2 * E * horizon)
    yield identity(sympy.expand(integral.subs(k, 2 * E * horizon)), sympy.expand(claimed))
