"""Extension: Lemma 11 holds with 8 in place of 12."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, Series, at_most
from claimkit.symbolic import identity, inequality
from gapfree import accounting
from gapfree_claims.s7_privacy._gaussian import least_delta

claim = Claim(
    id="extension-sharper-lemma-11",
    name="Lemma 11, sharpened",
    title="Lemma 11 with 8 in place of 12",
    statement=r"""
        For $\varepsilon \le 1$ and $\delta < 1/3$, Algorithm 3 is $(\varepsilon, \delta)$-DP already when
        $\sigma^2 \ge 8\,RTR_1R_2\log(1/\delta)/(n\varepsilon)^2$.
    """,
    depends_on=["lemma-11"],
    blind_spots="That Gaussian answers compose to one Gaussian mechanism is taken from the literature.",
)


@claim.check(
    "exact-curve",
    Evidence.EXACT,
    Control("seven-and-a-half", "Uses 7.5.", constant=7.5),
    finding=Finding(
        "sharper",
        "Lemma 11 holds with 8 for 12",
        r"""Algorithm 3's answers compose to exactly one Gaussian mechanism, with
        $\mu = \varepsilon/\sqrt{3\log(1/\delta)}$. On that mechanism's own curve 8 can replace 12 over the whole
        range, and a given budget allows less noise still.""",
    ),
    tightness=False,
)
def exact_curve(context: Context, constant: float = 8) -> Iterator[Case]:
    r"""The least $\delta$ of the composed mechanism, at 50 digits."""
    for epsilon, delta in product((1, 0.5, 1e-3), (0.333, 0.1, 1e-3, 1e-6, 1e-30, 1e-40, 1e-50, 1e-300)):
        mu = 2 * epsilon / mpmath.sqrt(-constant * mpmath.log(delta))
        yield at_most(least_delta(mu, epsilon), mpmath.mpf(delta), epsilon=epsilon, delta=delta)
    papers_mu, deltas = 1 / math.sqrt(3 * math.log(1e6)), [10.0**-power for power in range(2, 13)]
    context.note(
        f"A claimed (1, 1e-6) spends ε = {accounting.gaussian_epsilon(papers_mu, 1e-6):.3f}, with "
        f"{accounting.gaussian_mu(1, 1e-6) / papers_mu:.2f} times the noise that this budget needs."
    )
    context.plot(
        "The noise of a claimed (1, 1e-6)",
        Series("exact", deltas, [accounting.gaussian_epsilon(papers_mu, delta) for delta in deltas]),
        Series("claimed", [1e-6], [1], style="points"),
        x_label="δ",
        y_label="ε",
        log="x",
    )


@claim.check("whole-range", Evidence.SYMBOLIC, Control("seven", "Uses 7.", constant=7))
def whole_range(context: Context, constant: int = 8) -> Iterator[Case]:
    r"""The least $\delta$ is below $\Phi(-z)$ with $z = \varepsilon/\mu - \mu/2$. Here $z \ge 0$ and
    $z^2 \ge 2\log(1/\delta) - 1$, so $\Phi(-z) \le e^{-z^2/2}/2 \le \delta\sqrt e/2 < \delta$. The tail bound holds
    because the density at $z + t$ is at most $e^{-z^2/2}$ times that at $t \ge 0$."""
    below_one, above_one, t, z = sympy.symbols("a b t z", nonnegative=True)
    epsilon, log_term = 1 / (1 + below_one), 1 + above_one
    mu_squared = 4 * epsilon**2 / (constant * log_term)
    yield inequality(mu_squared / 2, epsilon)
    yield inequality(2 * log_term - 1, (epsilon - mu_squared / 2) ** 2 / mu_squared)
    yield inequality(-((z + t) ** 2) / 2, -(z**2) / 2 - t**2 / 2)
    primitive = sympy.sqrt(sympy.pi / 2) * sympy.erf(t / sympy.sqrt(2))
    yield identity(primitive.diff(t), sympy.exp(-(t**2) / 2))
    yield identity(primitive.subs(t, sympy.oo) - primitive.subs(t, 0), sympy.sqrt(2 * sympy.pi) / 2)
    yield inequality(sympy.sqrt(sympy.E) / 2, 1)
