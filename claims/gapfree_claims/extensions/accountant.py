"""Extension: the accountant agrees with the definitions, on every branch."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from mpmath import exp, mpf, ncdf, sqrt

from claimkit import Case, Claim, Constants, Context, Control, Evidence, at_most, equal
from gapfree import accounting

claim = Claim(
    id="extension-accountant",
    name="Privacy accounting",
    title="The accountant gives the Gaussian mechanism's exact privacy",
    statement=r"""
        `gapfree.accounting` gives the least $\delta$ of $\mathcal N(\mu, 1)$ against $\mathcal N(0, 1)$, its inverses
        in $\varepsilon$ and $\mu$, the $\mu$ of a composition and the Rényi conversion, each to a relative
        $10^{-<<digits>>}$.
    """,
    constants=Constants(digits=8),
    depends_on=["lemma-11"],
    blind_spots=r"""
        Only a grid is checked: $\mu$ from $10^{-12}$ to 100, and $\delta$ down to $10^{-250}$. That Gaussian answers
        compose to one Gaussian mechanism is taken from the literature.
    """,
)

OFF = Control("a-millionth", "Has each answer larger by a millionth.", share=1 + 1e-6)


def least_delta(mu: Any, epsilon: Any) -> Any:
    """P(E) − e^ε·P′(E), on the event E where the likelihood ratio exceeds e^ε."""
    threshold = mpf(epsilon) / mu + mpf(mu) / 2
    return ncdf(mu - threshold) - exp(epsilon) * ncdf(-threshold)


def close(found: Any, expected: Any, **instance: Any) -> Case:
    return at_most(abs(mpf(found) / expected - 1), mpf(10) ** -claim.constants.digits, **instance)


@claim.check("curve", Evidence.EXACT, OFF, tightness=False)
def curve(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$\delta$ where the two tails nearly cancel, on both sides of $\varepsilon = \mu^2/2$, where $e^\varepsilon$
    overflows, and where $\delta$ underflows to 0."""
    for mu, beyond in product(
        (1e-12, 1e-8, 9e-6, 2e-5, 1e-3, 0.3, 1, 4, 100), (-45, -1, -0.1, 0, 0.6, 3, 30)
    ):
        epsilon = max(0, mu * (mu / 2 + beyond))
        found = accounting.gaussian_delta(mu, epsilon)
        yield close(share * found, least_delta(mu, epsilon), mu=mu, epsilon=epsilon)
    for mu in (1e-200, 1e-8, 0.01):
        yield equal(accounting.gaussian_delta(mu, 1), 0.0, mu=mu, epsilon=1)


@claim.check("round-trips", Evidence.EXACT, OFF, tightness=False)
def round_trips(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The exact curve at the returned $\varepsilon$ or $\mu$ is the given $\delta$; $\varepsilon$ is 0 just where the
    total variation is at most $\delta$."""
    for given, delta in product((1e-7, 0.02, 0.7, 3, 60), (0.9, 0.2, 1e-3, 1e-9, 1e-250)):
        mu = accounting.gaussian_mu(given, delta)
        yield close(least_delta(share * mu, given), delta, epsilon=given, delta=delta)
        epsilon = accounting.gaussian_epsilon(given, delta)
        if least_delta(given, 0) <= delta:
            yield equal(epsilon, 0.0, mu=given, delta=delta)
        else:
            yield close(least_delta(given, share * epsilon), delta, mu=given, delta=delta)
    yield equal(
        accounting.gaussian_epsilon(0.7, accounting.gaussian_delta(0.7, 0)), 0.0, at="the total variation"
    )


@claim.check("composition", Evidence.EXACT, OFF, tightness=False)
def composition(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$\mu$ is the distance between the two means of all answers, in units of $\sigma$. At the Rényi route's
    $\varepsilon$, Markov's inequality on the privacy loss $\mathcal N(\mu^2/2, \mu^2)$ gives just $\delta$."""
    yield close(share * accounting.composed_mu(3, 7), mpf(3) / 7, queries="default")
    yield close(
        share * accounting.composed_mu(3, 7, 5), sqrt(sum((mpf(3) / 7) ** 2 for _ in range(5))), queries=5
    )
    for mu, delta, order in product((0.03, 3), (0.9, 1e-9), (1.1, 40)):
        t, variance = mpf(order) - 1, mpf(mu) ** 2
        generating = exp(t * variance / 2 + t**2 * variance / 2)
        tail = generating * exp(-t * share * accounting.rdp_epsilon(mu, delta, order))
        yield close(tail, delta, mu=mu, delta=delta, order=order)
