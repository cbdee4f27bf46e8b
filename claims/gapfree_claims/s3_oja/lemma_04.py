"""Lemma 4: little of Oja's product lies on the low eigenvalues."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from claimkit.symbolic import inequality
from gapfree import laws
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import written_out_product
from gapfree_claims.s3_oja._low_share import late_spike_cases, noisy_cases

claim = Claim(
    id="lemma-4",
    label="lem:gapfree_bad_trace_vary_step",
    title="The share of Oja's product on the low eigenvalues",
    statement=r"""
        In Model 1 let $P$ project onto the eigenvalues below $(1 - \gamma)\lambda_1$, let every
        $\eta_s \le 1/\lambda_1$, and let $q = V\sum_s\eta_s^2 \le \zeta/2 < 1/6$. With probability $1 - \zeta$,
        $$\frac{\|PB_t\|_F^2}{\|B_t\|_F^2} \le 2d\exp\left(-\gamma\lambda_1\sum_s\eta_s\right)
        + \frac{8(e^q - 1)}{\zeta}.$$
    """,
    depends_on=["lemma-3"],
    blind_spots=r"""
        No law tried needs a constant above 1 in the noise term, so the range from 1 to 8 rests on the proof
        steps. The bound says nothing unless $q < \zeta/8$.
    """,
)


def noiseless_cases(factor: float, rate: int = 1, power: int = 1, stretch: int = 1) -> Iterator[Case]:
    for d, gamma, top, scaled, decay in product((2, 100), (0.001, 0.5, 0.99), (0.25, 3), (1, 0.01), (6, 10)):
        step, t = mpmath.mpf(stretch * scaled) / top, math.ceil(decay / (gamma * stretch * scaled))
        low = (d - 1) * ((1 + step * (1 - gamma) * top) / (1 + step * top)) ** (2 * t)
        bound = factor * d**power * mpmath.exp(-rate * gamma * top * step * t)
        yield at_most(low / (1 + low), bound, trivial_at=1, d=d, gamma=gamma, t=t, top_eigenvalue=top)


@claim.check(
    "without-noise",
    Evidence.EXACT,
    Control("doubled-exponent", "Doubles the exponent.", rate=2),
    Control("no-dimension", "Leaves out the factor $d$.", power=0),
    Control("large-steps", r"Takes steps 20 times $1/\lambda_1$.", stretch=20),
)
def without_noise(context: Context, **near_miss: int) -> Iterator[Case]:
    r"""As $V \to 0$ the product is $C_t$. With all but one eigenvalue at the threshold its share has a closed form,
    which must meet the lemma's first term."""
    yield from noiseless_cases(2, **near_miss)


@claim.check(
    "with-noise",
    Evidence.STATISTICAL,
    Control("small-noise-term", "Has 0.2 for 8.", constant=0.2),
)
def with_noise(context: Context, constant: float = 8) -> Iterator[Case]:
    """The failure rate of the library's runs under one-sided, Gaussian and heavy-tailed noise, and under spikes
    with one long last step."""
    yield from noisy_cases(context, constant)


@claim.check(
    "late-spike",
    Evidence.EXACT,
    Control("smaller-constant", "Has 0.95 for 8.", constant=0.95),
    Control("no-zeta", r"Leaves out the division by $\zeta$.", zeta_power=0),
)
def late_spike(context: Context, constant: float = 8, zeta_power: int = 1) -> Iterator[Case]:
    r"""The law on which Markov's inequality is tight: tiny steps remove the bias, and one longer step of
    `gapfree.oja` meets a spike of probability $1.01\zeta$. The share's $1 - \zeta$ quantile is bracketed by
    Chebyshev's inequality for the tiny steps, and both ends must meet the bound."""
    yield from late_spike_cases(constant, zeta_power)


@claim.check(
    "population-share",
    Evidence.EXACT,
    Control("smaller", "Shrinks the bound by 2%.", factor=0.98),
    role="step",
)
def population_share(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""$\|PC_t\|_F^2/\|C_t\|_F^2 \le d\exp(-\gamma\lambda_1\sum\eta_s)$, with the low eigenvalues at the threshold."""
    yield from noiseless_cases(factor)


@claim.check(
    "contraction",
    Evidence.SYMBOLIC,
    Control("longer-steps", r"Allows $\eta\lambda_1$ up to 2.", longest=2),
    role="step",
)
def contraction(context: Context, longest: int = 1) -> Iterator[Case]:
    r"""For $x = \eta\lambda_1 \le 1$: $(1 + (1 - \gamma)x)/(1 + x) \le 1 - \gamma x/2$, and
    $1 - y \le e^{-y}$, so the square is at most $e^{-\gamma x}$."""
    gamma, slack, y = sympy.symbols("gamma slack y", nonnegative=True)
    x = longest / (1 + slack)
    yield inequality((1 + (1 - gamma) * x) / (1 + x), 1 - gamma * x / 2)
    yield inequality(1 - y, sympy.exp(-y), along=y)


@claim.check(
    "distance-to-the-mean",
    Evidence.EXACT,
    Control("half-exponent", "Has $q/2$ for $q$.", share=0.5),
    role="step",
)
def distance_to_the_mean(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$\mathbb{E}B = C$ and $\mathbb{E}\|B - C\|_F^2 \le (e^q - 1)\|C\|_F^2$, summed over all three-step paths."""
    steps = [0.05, 0.02, 0.03]
    scalar = laws.signed_noise(0.25 * np.eye(2), [np.eye(2)])
    for name, law in {"scalar": scalar, **finite_laws(context.rng)}.items():
        paths = np.array(list(product(range(len(law.atoms)), repeat=len(steps))))
        products = written_out_product(list(law.atoms[paths.T]), steps)
        chances, centre = law.probabilities[paths].prod(axis=1), written_out_product([law.mean] * 3, steps)
        yield equal(np.tensordot(chances, products, axes=1), centre, law=name)
        bound = math.expm1(share * law.variance * np.dot(steps, steps)) * np.sum(centre**2)
        yield at_most(chances @ ((products - centre) ** 2).sum(axis=(1, 2)), bound, law=name)


@claim.check(
    "markov-radius",
    Evidence.CERTIFIED,
    Control("larger-q", r"Allows $q$ up to $0.9\zeta$.", share=Fraction(9, 10)),
    role="step",
)
def markov_radius(context: Context, share: Fraction = Fraction(1, 2)) -> Iterator[Case]:
    r"""$e^q - 1 < \zeta$ for $q \le \zeta/2$, since $e^q - 1 \le qe^q$ and $e^{\zeta/2}/2 \le 0.99$."""
    q = sympy.Symbol("q", nonnegative=True)
    yield inequality(sympy.exp(q) - 1, q * sympy.exp(q), along=q)
    above, beneath = share.as_integer_ratio()
    yield certify(
        lambda zeta: (100 * above * (zeta * above / beneath).exp(), 99 * beneath), zeta=(0, Fraction(1, 3))
    )


@claim.check(
    "normalising",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 1.9 for the factor 2 between the norms.", factor=sympy.Rational(19, 10)),
    Control("no-cross-term", r"Has $(a + b)^2 \le 1.9(a^2 + b^2)$.", split=sympy.Rational(19, 10)),
    role="step",
)
def normalising(context: Context, factor: Any = 2, split: Any = 2) -> Iterator[Case]:
    r"""$\|X/\|X\| - Y/\|Y\|\| \le 2\|X - Y\|/\|Y\|$ at every angle and ratio of norms, and
    $(a + 2b)^2 \le 2a^2 + 8b^2$. The first is shown directly for opposite $X$ and $Y$, where it is tight,
    and elsewhere with a visibly nonnegative term added to its left side."""
    ratio, tangent, a, b = sympy.symbols("ratio tangent a b", nonnegative=True)
    yield inequality(4, factor**2 * (ratio + 1) ** 2)
    cosine = (1 - tangent**2) / (1 + tangent**2)
    squares = 4 * ((ratio - 1) ** 2 + (tangent * ratio) ** 2 + 2 * tangent**2 * ratio) / (1 + tangent**2)
    yield inequality(2 - 2 * cosine + squares, factor**2 * (ratio**2 - 2 * ratio * cosine + 1))
    yield inequality((a + 2 * b) ** 2, split * (a**2 + 4 * b**2))
