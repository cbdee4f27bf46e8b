"""The proof of Lemma 14: unroll the recurrence, split the eigenvalues in two ranges, and cap the result."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational, Trace

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.appendix.lemma_14 import LEMMA_14, claim

DECAY, DEPTH = Rational(1, LEMMA_14.decay_divisor), Rational(1, LEMMA_14.split_divisor)


@claim.check(
    "one-update",
    Evidence.SYMBOLIC,
    Control("other-variance", r"Bounds $XX^\top$ for $X^\top X$.", transposed=True),
    Control("slower-growth", r"Has $1 - 1.01u$ in $r$.", reach=Rational(101, 100)),
    role="step",
    covers=["one-update"],
)
def one_update(context: Context, transposed: bool = False, reach: Any = 1) -> Iterator[Case]:
    r"""In any dimension, the slack of the bound is a sum of three traces; and $(1 + \eta\lambda)^2 \le r^2$ for every
    eigenvalue that $P_u$ keeps."""
    eta, top, u, variance = sympy.symbols("eta lambda_1 u V", positive=True)
    d = sympy.Symbol("d", positive=True, integer=True)
    mean, noise, root, low = (sympy.MatrixSymbol(name, d, d) for name in ("Sigma", "X", "G", "P"))
    one, growth = sympy.Identity(d), (1 + eta * (1 - reach * u) * top) ** 2
    drift, moment = one + eta * mean, root * root.T
    updated = drift * moment * drift + eta**2 * noise * moment * noise.T
    square = noise * noise.T if transposed else noise.T * noise
    yield identity(
        growth * Trace(low * moment) + variance * eta**2 * Trace(moment) - Trace(low * updated),
        Trace(root.T * (growth * low - drift * low * drift) * root)
        + eta**2 * Trace(root.T * (variance * one - square) * root)
        + eta**2 * Trace(root.T * noise.T * (one - low) * noise * root),
    )
    eigenvalue = sympy.Symbol("lambda", nonnegative=True)
    yield implies([eigenvalue < (1 - u) * top], (1 + eta * eigenvalue) ** 2 <= growth)


@claim.check(
    "unrolled",
    Evidence.SYMBOLIC,
    Control("less-inflation", "Has $0.99e^q$.", share=Rational(99, 100)),
    role="step",
    covers=["unrolled"],
)
def unrolled(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""The bound starts above $N_0 = \mathrm{rank}\,P_u$ and survives an update, which multiplies the product and the
    sum by $r^2$ and adds $\eta^2Z$ to the sum. Lemma 3 enters as $\mathbb{E}\|B\|_F^2 \le e^{q'}Z$ with $q' \le q$."""
    d, r, eta, variance = sympy.symbols("d r eta V", positive=True)
    mass, moment, energy, q, q_so_far, product, total = sympy.symbols(
        "N M Z q q' product total", nonnegative=True
    )
    inflation = sympy.Symbol("e^q", positive=True)

    def bound(product: Any, total: Any) -> Any:
        return d * product + variance * share * inflation * total

    yield implies([mass <= d], mass <= bound(1, 0))
    yield implies([moment <= sympy.exp(q_so_far) * energy, q_so_far <= q], moment <= sympy.exp(q) * energy)
    yield implies(
        [mass <= bound(product, total), moment <= inflation * energy],
        r**2 * mass + variance * eta**2 * moment <= bound(r**2 * product, r**2 * total + eta**2 * energy),
    )


@claim.check(
    "contraction",
    Evidence.SYMBOLIC,
    Control("larger-steps", r"Allows $\eta\lambda_1 = 1.01$.", cap=sympy.Rational(101, 100)),
    Control("faster-decay", "Has an exponent 1% larger.", decay=sympy.Rational(101, 100)),
    role="step",
    covers=["contraction"],
)
def contraction(context: Context, cap: Any = 1, decay: Any = 1) -> Iterator[Case]:
    r"""$((1+x)/(1+y))^2 \le e^{-(y-x)}$ for all $0 \le x \le y \le 1$, where $x = \eta\mu$ and $y = \eta\mu'$:
    the logarithm of right over left vanishes at $y = x$, and does not decrease in $y$ on $(0, 1]$."""
    x, y, s = sympy.symbols("x y s", nonnegative=True)
    margin = sympy.log(sympy.exp(-decay * (y - x))) - sympy.log(((1 + x) / (1 + y)) ** 2)
    yield identity(margin.subs(y, x), 0)
    yield inequality(0, sympy.cancel(margin.diff(y)).subs(y, cap / (1 + s)))


def products_contract(lower: Any, upper: Any, top: Any, gap: Any, given: list[Any]) -> Iterator[Case]:
    """Π((1 + η·lower)/(1 + η·upper))² ≤ exp(−gap·Ση): the contraction applies, and the logarithms add up.

    Over no updates both logarithms are zero.
    """
    eta, elapsed = sympy.symbols("eta elapsed", nonnegative=True)
    so_far, factor = sympy.symbols("log_product log_factor", real=True)
    yield implies(given, sympy.And(lower >= 0, lower <= upper, upper <= top))
    contracted = [so_far <= -gap * elapsed, factor <= -eta * (upper - lower)]
    yield implies([*given, *contracted], so_far + factor <= -gap * (elapsed + eta))


@claim.check(
    "initial-term",
    Evidence.SYMBOLIC,
    Control("faster-decay", "Has $1.01u$ in the exponent.", decay=Rational(101, 100)),
    role="step",
    covers=["initial-term"],
)
def initial_term(context: Context, decay: Any = 1) -> Iterator[Case]:
    r"""The product for $(1-u)\lambda_1$ over that for $\lambda_1$ is at most $e^{-uS_0}$, for any number of updates."""
    top, u = sympy.symbols("lambda_1 u", positive=True)
    yield from products_contract((1 - u) * top, top, top, decay * u * top, [u < 1])


@claim.check(
    "high-range",
    Evidence.SYMBOLIC,
    Control("faster-decay", "Has $0.51u$ for $u/<<decay_divisor>>$.", decay=Rational(51, 100)),
    role="step",
    covers=["high-range"],
)
def high_range(context: Context, decay: Any = DECAY) -> Iterator[Case]:
    r"""For $\lambda_j \ge (1-u/<<split_divisor>>)\lambda_1$, the factors after $i$ lose $e^{-uS_i/<<decay_divisor>>}$
    against those for $\lambda_j$, and the factor at $i$ only raises the right side."""
    top, u, eta, eigenvalue = sympy.symbols("lambda_1 u eta lambda_j", positive=True)
    high = [u < 1, eigenvalue >= (1 - DEPTH * u) * top, eigenvalue <= top]
    yield from products_contract((1 - u) * top, eigenvalue, top, decay * u * top, high)
    yield inequality(1, (1 + eta * eigenvalue) ** 2)


@claim.check(
    "low-range",
    Evidence.SYMBOLIC,
    Control(
        "faster-decay", "Has $0.51u$ for $u/<<decay_divisor>>$ in the exponent.", decay=Rational(51, 100)
    ),
    Control("lower-middle", r"Compares with $(1 - 0.51u)\lambda_1$.", depth=Rational(51, 100)),
    role="step",
    covers=["low-range"],
)
def low_range(context: Context, decay: Any = DECAY, depth: Any = DEPTH) -> Iterator[Case]:
    r"""For $\lambda_j < (1-u/<<split_divisor>>)\lambda_1$, each factor is at most the one for
    $(1-u/<<split_divisor>>)\lambda_1$, whose product loses $e^{-uS_0/<<decay_divisor>>}$ against that for
    $\lambda_1$."""
    top, u, eta = sympy.symbols("lambda_1 u eta", positive=True)
    eigenvalue, middle = sympy.Symbol("lambda_j", nonnegative=True), (1 - depth * u) * top
    low = [u < 1, eigenvalue < (1 - DEPTH * u) * top]
    for factor, value in {"before i": eigenvalue, "at i": 0, "after i": (1 - u) * top}.items():
        yield implies(low, (1 + eta * value) ** 2 <= (1 + eta * middle) ** 2, factor=factor)
    yield from products_contract(middle, top, top, decay * u * top, [u < 1])


@claim.check(
    "both-ranges",
    Evidence.SYMBOLIC,
    Control("fewer", "Has $0.99d$.", share=Rational(99, 100)),
    role="step",
    covers=["both-ranges"],
)
def both_ranges(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""The first $j$ terms sum to at most $e^{-uS_i/<<decay_divisor>>}$ times the first $j$ terms of $Z_n$, plus
    $jZ_ne^{-uS_0/<<decay_divisor>>}$: both sides start at zero, and a term of either range keeps this. At $j = d$ it is
    the line."""
    total, term, part, own, j, late, whole = sympy.symbols("total term part own j h_i h_0", nonnegative=True)
    energy = sympy.Symbol("Z_n", positive=True)

    def bound(part: Any, j: Any) -> Any:
        return late * part + share * j * whole * energy

    for name, most in {"high": late * own, "low": whole * energy}.items():
        yield implies(
            [total <= bound(part, j), term <= most], total + term <= bound(part + own, j + 1), range=name
        )
    yield identity(bound(energy, j) / energy, late + j * whole)


@claim.check(
    "variance-terms",
    Evidence.SYMBOLIC,
    Control("less", "Has $0.99q$.", share=Rational(99, 100)),
    role="step",
    covers=["uncapped"],
)
def variance_terms(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""With $h_i = e^{-uS_i/<<decay_divisor>>}$, the variance terms over $Z_n$ sum to at most
    $e^q(V\sum\eta_i^2h_i + q\,dh_0)$: both sides start at zero, and each $i$ adds $V\eta_i^2$ to $q$. `combination`
    adds the initial term."""
    total, ratio, decayed, q, late, whole = sympy.symbols("total ratio decayed q h_i h_0", nonnegative=True)
    d, variance, eta = sympy.symbols("d V eta", positive=True)
    weight = variance * eta**2

    def bound(decayed: Any, q: Any) -> Any:
        return decayed + share * q * d * whole

    yield implies(
        [total <= bound(decayed, q), ratio <= late + d * whole],
        total + weight * ratio <= bound(decayed + weight * late, q + weight),
    )


@claim.check(
    "combination",
    Evidence.SYMBOLIC,
    Control("no-q", "Has $d$ for $d(1+q)$.", share=0),
    role="step",
    covers=["uncapped"],
)
def combination(context: Context, share: int = 1) -> Iterator[Case]:
    r"""With $h = e^{-uS_0/<<decay_divisor>>} \le 1$ and $e^q \ge 1$: $de^{-uS_0} + e^q q\,dh \le e^q d(1+q)h$."""
    d, q, s, excess = sympy.symbols("d q s excess", nonnegative=True)
    yield inequality(sympy.exp(-s), sympy.exp(-DECAY * s), part="the initial term, at s = uS₀")
    decay, inflation = 1 / (1 + s), 1 + excess
    yield inequality(d * decay + inflation * q * d * decay, inflation * d * (1 + share * q) * decay)


@claim.check(
    "capping",
    Evidence.SYMBOLIC,
    Control("less", "Has $0.99y$.", share=sympy.Rational(99, 100)),
    role="step",
    covers=["capping"],
)
def capping(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""$\min\{1, x+y\} \le \min\{1, x\} + y$ for all $x, y \ge 0$, in three regions: $x + y \le 1$,
    $x \le 1 \le x + y$ and $x \ge 1$. Then on the whole quadrant at once, and as the proof applies it."""
    s, t = sympy.symbols("s t", nonnegative=True)

    def capped(value: Any) -> Any:
        return (1 + value - abs(sympy.factor(1 - value))) / 2

    below = 1 / (1 + s)
    for x, y in ((below / (1 + t), below * t / (1 + t)), (below, 1 - below + t), (1 + s, t)):
        yield inequality(capped(x + y), capped(x) + share * y, x=str(x), y=str(y))
    x, y, ratio, q = sympy.symbols("x y ratio q", nonnegative=True)
    yield inequality(sympy.Min(1, x + y), sympy.Min(1, x) + share * y)
    both = [ratio <= sympy.exp(q), ratio <= sympy.exp(q) * (x + y)]
    yield inequality(ratio, sympy.exp(q) * (sympy.Min(1, x) + share * y), given=both)
