"""The proof of Lemma 4: the mean product C has a small low share, and Markov's inequality keeps B near C."""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from claimkit.symbolic import identity, implies, inequality
from gapfree import laws
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import deviation_case, every_path, written_out_product
from gapfree_claims.s3_oja._symbols import matrix, oja_factor, population_is_diagonal, squared_norm, symmetric
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4, claim
from gapfree_claims.s3_oja.lemma_04._noiseless import noiseless_cases


@claim.check(
    "low-eigenvalues",
    Evidence.SYMBOLIC,
    Control(
        "higher-threshold",
        r"Counts eigenvalues up to $(1 - 0.99\gamma)\lambda_1$ as low.",
        share=sympy.Rational(99, 100),
    ),
    role="step",
    covers="population-share",
)
def low_eigenvalues(context: Context, share: Any = 1) -> Iterator[Case]:
    """The products and their sum, one factor and one term at a time, and then the ratio."""
    yield from population_is_diagonal()
    step, gamma, top, d, top_product = sympy.symbols("eta gamma lambda_1 d top_product", positive=True)
    eigenvalue, product, threshold, low, rest, j = sympy.symbols(
        "lambda product threshold low rest j", nonnegative=True
    )
    growth, at_threshold = 1 + step * eigenvalue, 1 + step * (1 - gamma) * top
    yield inequality(growth, at_threshold, given=[eigenvalue <= (1 - share * gamma) * top])
    a, b = sympy.symbols("growth at_threshold", positive=True)
    yield inequality(product * a**2, threshold * b**2, given=[product <= threshold, a <= b])
    yield inequality(low + product, (j + 1) * threshold, given=[low <= j * threshold, product <= threshold])
    yield inequality(
        low / (top_product + rest), d * threshold / top_product, given=[low <= j * threshold, j <= d]
    )


@claim.check(
    "population-share",
    Evidence.EXACT,
    Control("smaller", "Shrinks the bound by 2%.", factor=0.98),
    role="step",
    tests=["population-share", "contraction"],
)
def population_share(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""$\|PC_t\|_F^2/\|C_t\|_F^2 \le d\exp(-\gamma\lambda_1\sum\eta_s)$, with the low eigenvalues at the threshold."""
    yield from noiseless_cases(factor)


@claim.check(
    "contraction",
    Evidence.SYMBOLIC,
    Control("longer-steps", r"Allows $\eta\lambda_1$ up to 2.", longest=2),
    role="step",
    covers="contraction",
)
def contraction(context: Context, longest: Any = LEMMA_4.step_limit) -> Iterator[Case]:
    r"""For $x = \eta\lambda_1 \le <<step_limit>>$: $(1 + (1 - \gamma)x)/(1 + x) \le 1 - \gamma x/2$, and
    $1 - y \le e^{-y}$, so the square is at most $e^{-\gamma x}$."""
    gamma, slack, y = sympy.symbols("gamma slack y", nonnegative=True)
    x = longest / (1 + slack)
    yield inequality((1 + (1 - gamma) * x) / (1 + x), 1 - gamma * x / 2)
    yield inequality(1 - y, sympy.exp(-y), along=y)
    ratio = sympy.Symbol("ratio", nonnegative=True)
    yield inequality(ratio**2, sympy.exp(-y) ** 2, given=[ratio <= 1 - y, 1 - y <= sympy.exp(-y)])


@claim.check(
    "mean-product",
    Evidence.SYMBOLIC,
    Control("reversed-product", "Multiplies $C$ by its new factor on the right.", on_the_right=True),
    role="step",
    covers="mean-product",
)
def mean_product(context: Context, on_the_right: bool = False) -> Iterator[Case]:
    """One step of $B - C$ is linear in the $B - C$ before it and in the noise."""
    step, mean, update = sympy.Symbol("eta", positive=True), symmetric("S"), matrix("A")
    b, c, drift = matrix("B"), matrix("C"), oja_factor(step, mean)
    next_c = c * drift if on_the_right else drift * c
    yield identity(oja_factor(step, update) * b - next_c, drift * (b - c) + step * (update - mean) * b)


@claim.check(
    "variance-of-the-product",
    Evidence.SYMBOLIC,
    Control("first-order", "Has $q$ for $e^q - 1$.", excess=lambda q: q),
    role="step",
    covers="distance-to-the-mean",
)
def variance_of_the_product(context: Context, excess: Any = lambda q: sympy.exp(q) - 1) -> Iterator[Case]:
    r"""$\|B - C\|_F^2$ multiplied out, and Lemma 3 put in for $\mathbb{E}\|B\|_F^2$."""
    b, c = matrix("B"), matrix("C")
    yield identity(squared_norm(b - c), squared_norm(b) - squared_norm(c) - 2 * sympy.Trace((b - c) * c.T))
    q, of_b, of_c = sympy.symbols("q of_B of_C", positive=True)
    yield inequality(of_b - of_c, excess(q) * of_c, given=[of_b <= sympy.exp(q) * of_c])


@claim.check(
    "distance-to-the-mean",
    Evidence.EXACT,
    Control("half-exponent", "Has $q/2$ for $q$.", share=0.5),
    role="step",
    tests=["mean-product", "distance-to-the-mean"],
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
    "good-event",
    Evidence.SYMBOLIC,
    Control("smaller-radius", "Shrinks the radius by 1%.", share=sympy.Rational(99, 100)),
    role="step",
    covers="good-event",
)
def good_event(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""Markov's bound at the paper's radius is at most $\zeta$, and within a radius below 1 the product is not zero."""
    q, zeta, of_c, excess = sympy.symbols("q zeta C excess", positive=True)
    mean, distance, of_b = sympy.symbols("mean distance B", nonnegative=True)
    yield inequality(q, sympy.exp(q) - 1, along=q)  # so the positive `excess` may stand for it
    radius = share * sympy.sqrt(excess / zeta)
    yield inequality(mean / (radius * of_c) ** 2, zeta, given=[mean <= excess * of_c**2])
    yield implies(
        [excess < zeta, distance / of_c <= radius, of_c <= of_b + distance], sympy.And(radius < 1, of_b > 0)
    )


@claim.check(
    "markov-radius",
    Evidence.CERTIFIED,
    Control("larger-q", r"Allows $q$ up to $0.9\zeta$.", share=Fraction(9, 10)),
    role="step",
    covers="good-event",
    tightness=False,
)
def markov_radius(context: Context, share: Fraction = Fraction(1, LEMMA_4.budget_divisor)) -> Iterator[Case]:
    r"""$e^q - 1 < \zeta$ for $q \le \zeta/<<budget_divisor>>$, since $e^q - 1 \le qe^q$ and
    $qe^q/\zeta \le 0.99$ at the largest $q$."""
    q = sympy.Symbol("q", nonnegative=True)
    yield inequality(sympy.exp(q) - 1, q * sympy.exp(q), along=q)
    above, beneath = share.as_integer_ratio()
    yield certify(
        lambda zeta: (100 * above * (zeta * above / beneath).exp(), 99 * beneath),
        zeta=(0, LEMMA_4.zeta_limit),
    )


@claim.check(
    "good-event-on-paths",
    Evidence.EXACT,
    Control("smaller-radius", "Shrinks the radius by 5%.", share=0.95),
    role="step",
    tests="good-event",
)
def good_event_on_paths(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The exact chance that $B$ leaves the radius, over all paths of one step and of three. The noise is a spike of
    probability $1.01\zeta$, for which Markov's inequality is nearly tight."""
    mean, spike = np.diag([0.5, 0.25]), np.array([[0, 1], [-1, 0]])
    for zeta, steps in itertools.product((0.01, 0.3), ([0.01], [0.05, 0.02, 0.03])):
        chance = 1.01 * zeta
        law = laws.FiniteLaw([mean + spike, mean - spike, mean], [chance / 2, chance / 2, 1 - chance])
        paths, chances = every_path(law, len(steps))
        centre = written_out_product([mean] * len(steps), steps)
        distances = np.linalg.norm(written_out_product(paths, steps) - centre, axis=(1, 2))
        radius = share * np.sqrt(np.expm1(law.variance * np.square(steps).sum()) / zeta)
        yield at_most(chances @ (distances > radius * np.linalg.norm(centre)), zeta, steps=steps)


@claim.check(
    "two-parts",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 1.99 for <<distance_factor>>.", factor=sympy.Rational(199, 100)),
    role="step",
    covers="normalising",
)
def two_parts(context: Context, factor: Any = LEMMA_4.distance_factor) -> Iterator[Case]:
    """The paper's own route: the difference of the unit matrices has two parts, each at most the relative distance."""
    x, y = matrix("X"), matrix("Y")
    of_x, of_y = sympy.symbols("x y", positive=True)
    yield identity(x / of_x - y / of_y, (x - y) / of_y + x * (1 / of_x - 1 / of_y))
    distance = sympy.Symbol("distance", nonnegative=True)
    parts = distance / of_y + of_x * abs(1 / of_x - 1 / of_y)
    yield inequality(
        parts, factor * distance / of_y, given=[of_x <= of_y + distance, of_y <= of_x + distance]
    )


@claim.check(
    "normalising",
    Evidence.SYMBOLIC,
    Control(
        "smaller-factor",
        "Has 1.9 for the factor <<distance_factor>> between the norms.",
        factor=sympy.Rational(19, 10),
    ),
    Control("no-cross-term", r"Has $(a + b)^2 \le 1.9(a^2 + b^2)$.", split=sympy.Rational(19, 10)),
    role="step",
    covers=["normalising", "squaring"],
)
def normalising(context: Context, factor: Any = LEMMA_4.distance_factor, split: Any = 2) -> Iterator[Case]:
    r"""$\|X/\|X\| - Y/\|Y\|\| \le <<distance_factor>>\|X - Y\|/\|Y\|$ at every angle and ratio of norms, and
    $(a + b)^2 \le 2(a^2 + b^2)$. The first is shown directly for opposite $X$ and $Y$, where it is tight,
    and elsewhere with a visibly nonnegative term added to its left side."""
    ratio, tangent, a, b = sympy.symbols("ratio tangent a b", nonnegative=True)
    yield inequality(4, factor**2 * (ratio + 1) ** 2)
    cosine = (1 - tangent**2) / (1 + tangent**2)
    squares = 4 * ((ratio - 1) ** 2 + (tangent * ratio) ** 2 + 2 * tangent**2 * ratio) / (1 + tangent**2)
    yield inequality(2 - 2 * cosine + squares, factor**2 * (ratio**2 - 2 * ratio * cosine + 1))
    yield inequality((a + b) ** 2, split * (a**2 + b**2))


@claim.check(
    "low-share",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Has 1.99 for <<distance_factor>>.", factor=sympy.Rational(199, 100)),
    Control("smaller-constant", "Has 7.9 for the lemma's <<noise_factor>>.", constant=sympy.Rational(79, 10)),
    role="step",
    covers=["low-share", "squaring"],
)
def low_share(
    context: Context, factor: Any = LEMMA_4.distance_factor, constant: Any = LEMMA_4.noise_factor
) -> Iterator[Case]:
    r"""The last display from the steps before it, and its square. Here `bias` is
    $d\exp(-\gamma\lambda_1\sum\eta_s)$ and `noise` is $(e^q - 1)/\zeta$."""
    p, b, c = symmetric("P"), matrix("B"), matrix("C")
    of_b, of_c, bias, noise = sympy.symbols("b c bias noise", positive=True)
    yield identity(p * b / of_b, p * c / of_c + p * (b / of_b - c / of_c))
    centre, projected, turn, relative = sympy.symbols("centre projected turn relative", nonnegative=True)
    earlier = [
        centre**2 <= bias,
        projected <= turn,
        turn <= LEMMA_4.distance_factor * relative,
        relative <= sympy.sqrt(noise),
    ]
    bound = sympy.sqrt(bias) + factor * sympy.sqrt(noise)
    yield inequality(centre + projected, bound, given=earlier)
    yield inequality(bound**2, LEMMA_4.bias_factor * bias + constant * noise)


@claim.check(
    "triangle-on-matrices",
    Evidence.EXACT,
    Control("smaller-factor", "Has 1.9 for <<distance_factor>>.", factor=1.9),
    role="step",
    tests=["normalising", "low-share"],
)
def triangle_on_matrices(context: Context, factor: float = LEMMA_4.distance_factor) -> Iterator[Case]:
    """The introduction's chain for random $C$ and $P$, with $B$ near $C$, far from it, and small and opposite."""
    norm = np.linalg.norm
    for d in (2, 3, 8):
        c, noise = context.rng.standard_normal((2, d, d))
        low = np.linalg.qr(context.rng.standard_normal((d, d - 1))).Q.T
        for b in (c + 0.01 * noise, c + noise, noise, -0.01 * c):
            turn = norm(b / norm(b) - c / norm(c))
            yield at_most(norm(low @ b) / norm(b), norm(low @ c) / norm(c) + turn, d=d)
            yield at_most(turn, factor * norm(b - c) / norm(c), d=d)
