"""The proof of Lemma 4: the mean product C has a small low share, and Markov's inequality keeps B near C."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, equal
from claimkit.certified import certify
from claimkit.symbolic import inequality
from gapfree import laws
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import deviation_case, every_path, written_out_product
from gapfree_claims.s3_oja.lemma_04 import claim
from gapfree_claims.s3_oja.lemma_04._noiseless import noiseless_cases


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
        paths, chances = every_path(law, len(steps))
        mean = np.tensordot(chances, written_out_product(paths, steps), axes=1)
        yield equal(mean, written_out_product([law.mean] * len(steps), steps), law=name)
        yield deviation_case(name, law, steps, share)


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
