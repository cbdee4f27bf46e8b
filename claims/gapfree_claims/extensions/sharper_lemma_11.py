"""Extension: Lemma 11 holds with less noise."""

import math
from collections.abc import Iterator
from itertools import product

import mpmath
import sympy

from claimkit import Case, Claim, Constants, Context, Control, Evidence, Finding, Series, at_most
from claimkit.symbolic import identity, inequality
from gapfree import accounting
from gapfree_claims.s7_privacy._gaussian import least_delta
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11

claim = Claim(
    id="extension-sharper-lemma-11",
    name="Lemma 11, sharpened",
    title="Lemma 11 with <<noise_factor>> in place of <<lemma-11.noise_factor>>",
    statement=r"""
        For $0 < \varepsilon \le <<lemma-11.epsilon_limit>>$ and $0 < \delta < <<lemma-11.delta_limit>>$,
        Algorithm 3 is $(\varepsilon, \delta)$-DP already when
        $\sigma^2 \ge <<noise_factor>>\,RTR_1R_2\log(1/\delta)/(n\varepsilon)^2$.
    """,
    constants=Constants(noise_factor=8),
    depends_on=["lemma-11"],
    blind_spots="That Gaussian answers compose to one Gaussian mechanism is taken from the literature.",
)


@claim.check(
    "exact-curve",
    Evidence.EXACT,
    Control("seven-and-a-half", "Uses 7.5.", constant=7.5),
    finding=Finding(
        "sharper",
        "Lemma 11 holds with <<noise_factor>> for <<lemma-11.noise_factor>>",
        r"""Algorithm 3's answers compose to exactly one Gaussian mechanism, with
        $\mu = <<lemma-11.sensitivity_factor>>\varepsilon/\sqrt{<<lemma-11.noise_factor>>\log(1/\delta)}$. On that
        mechanism's own curve <<noise_factor>> can replace <<lemma-11.noise_factor>> over the whole range,
        and a given budget allows less noise still.""",
    ),
    tightness=False,
)
def exact_curve(context: Context, constant: float = claim.constants.noise_factor) -> Iterator[Case]:
    r"""The least $\delta$ of the composed mechanism, at 50 digits."""
    tried = (0.999 * LEMMA_11.delta_limit, 0.1, 1e-3, 1e-6, 1e-30, 1e-40, 1e-50, 1e-300)
    for epsilon, delta in product((LEMMA_11.epsilon_limit, 0.5, 1e-3), tried):
        mu = LEMMA_11.sensitivity_factor * epsilon / mpmath.sqrt(-constant * mpmath.log(delta))
        yield at_most(least_delta(mu, epsilon), mpmath.mpf(delta), epsilon=epsilon, delta=delta)
    papers_mu = LEMMA_11.sensitivity_factor / math.sqrt(LEMMA_11.noise_factor * math.log(1e6))
    deltas = [10.0**-power for power in range(2, 13)]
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
def whole_range(context: Context, constant: int = claim.constants.noise_factor) -> Iterator[Case]:
    r"""The least $\delta$ is below $\Phi(-z)$ with $z = \varepsilon/\mu - \mu/2$. Here $z \ge 0$ and
    $z^2 \ge 2\log(1/\delta) - 1$, so $\Phi(-z) \le e^{-z^2/2}/2 \le \delta\sqrt e/2 < \delta$. The tail bound holds
    because the density at $z + t$ is at most $e^{-z^2/2}$ times that at $t \ge 0$."""
    below_one, above_one, t, z = sympy.symbols("a b t z", nonnegative=True)
    epsilon, log_term = LEMMA_11.epsilon_limit / (1 + below_one), 1 + above_one
    yield inequality(1, sympy.log(1 / sympy.S(LEMMA_11.delta_limit)))  # so `log_term` takes every log(1/δ)
    mu_squared = (LEMMA_11.sensitivity_factor * epsilon) ** 2 / (constant * log_term)
    yield inequality(mu_squared / 2, epsilon)
    yield inequality(2 * log_term - 1, (epsilon - mu_squared / 2) ** 2 / mu_squared)
    yield inequality(-((z + t) ** 2) / 2, -(z**2) / 2 - t**2 / 2)
    primitive = sympy.sqrt(sympy.pi / 2) * sympy.erf(t / sympy.sqrt(2))
    yield identity(primitive.diff(t), sympy.exp(-(t**2) / 2))
    yield identity(primitive.subs(t, sympy.oo) - primitive.subs(t, 0), sympy.sqrt(2 * sympy.pi) / 2)
    yield inequality(sympy.sqrt(sympy.E) / 2, 1)
