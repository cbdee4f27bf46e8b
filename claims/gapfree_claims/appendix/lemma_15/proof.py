"""Lemma 15's proof: two Markov events for the product, then the Gaussian start."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import sympy
from flint import arb
from sympy import Rational, Trace

from claimkit import Case, Context, Control, Evidence, at_most, equal
from claimkit.certified import certify
from claimkit.symbolic import identity, implies, inequality
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree.theory import LEMMA_15_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import (
    deviation_case,
    every_path,
    written_out_product,
)
from gapfree_claims.appendix.lemma_15 import claim


@claim.check(
    "deviation-identity",
    Evidence.SYMBOLIC,
    Control("less", "Has $0.99(e^q - 1)$.", share=Rational(99, 100)),
    role="step",
    covers=["deviation"],
)
def deviation_identity(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""In any dimension, with $Y = B - C$ and $X = A - \Sigma$: an update takes $Y$ to $(I + \eta\Sigma)Y + \eta XB$,
    and $\|Y\|_F^2 = \|B\|_F^2 - \|C\|_F^2 - 2\mathrm{Tr}(YC^\top)$. Then Lemma 3."""
    d = sympy.Symbol("d", positive=True, integer=True)
    b, c, mean, noise = (sympy.MatrixSymbol(name, d, d) for name in ("B", "C", "Sigma", "X"))
    eta, energy, moment, q = sympy.symbols("eta Z M q", positive=True)
    drift, error = sympy.Identity(d) + eta * mean, b - c
    yield identity((drift + eta * noise) * b - drift * c, drift * error + eta * noise * b)
    yield identity(Trace(error * error.T), Trace(b * b.T) - Trace(c * c.T) - 2 * Trace(error * c.T))
    yield inequality(
        moment - energy, share * (sympy.exp(q) - 1) * energy, given=[moment <= sympy.exp(q) * energy]
    )


@claim.check(
    "deviation", Evidence.EXACT, Control("less", "Has $0.99q$.", share=0.99), role="step", tests=["deviation"]
)
def deviation(context: Context, share: float = 1) -> Iterator[Case]:
    r"""$\mathbb{E}\|B - C\|_F^2 = \mathbb{E}\|B\|_F^2 - Z \le (e^q - 1)Z$, summed over every sequence of three
    updates from finite laws. Noise that is a multiple of $I$ nearly attains it."""
    scalar_noise = laws.signed_noise(np.diag([2, 1]), [100 * np.eye(2)])
    for name, law in {"noise ±100·I": scalar_noise, **finite_laws(context.rng)}.items():
        steps = np.array([0.04, 0.06, 0.02]) / max(np.sqrt(law.variance), eigenvalues(law.mean).max())
        paths, chances = every_path(law, len(steps))
        products = written_out_product(paths, list(steps))
        centre = written_out_product([law.mean] * 3, list(steps))
        spread, energy = chances @ np.sum((products - centre) ** 2, axis=(1, 2)), np.sum(centre**2)
        yield equal(spread, chances @ np.sum(products**2, axis=(1, 2)) - energy, law=name)
        yield deviation_case(name, law, list(steps), share)


@claim.check(
    "markov-events",
    Evidence.SYMBOLIC,
    Control("larger-budget", "Has $e^c - 1 = 1/40$.", excess=Rational(1, 40)),
    role="step",
    covers=["markov-events"],
)
def markov_events(context: Context, excess: Any = sympy.S.One / 48) -> Iterator[Case]:
    r"""For all $q \le c$ with $e^c - 1 \le 1/48$, both of Markov's quotients are at most $1/12$."""
    q, c, spread = sympy.symbols("q c spread", nonnegative=True)
    energy, trace = sympy.symbols("Z T", positive=True)
    growth = sympy.Symbol("e^q", positive=True)
    yield implies([q <= c, sympy.exp(c) - 1 <= excess], sympy.exp(q) - 1 <= excess)
    yield implies(
        [spread <= (growth - 1) * energy, growth - 1 <= excess], spread / (energy / 4) <= Rational(1, 12)
    )
    yield inequality(trace / (12 * trace), Rational(1, 12))


@claim.check(
    "norm-floor",
    Evidence.SYMBOLIC,
    Control("higher", "Has $0.26Z$.", floor=Rational(26, 100)),
    role="step",
    covers=["norm-floor"],
)
def norm_floor(context: Context, floor: Any = sympy.S.One / 4) -> Iterator[Case]:
    r"""$\|C\| \le \|B\| + \|B - C\|$ and $\|B - C\|^2 \le \|C\|^2/4$ give $\|B\|^2 \ge \|C\|^2/4$."""
    b, c, error = sympy.symbols("B C error", nonnegative=True)
    yield inequality(floor * c**2, b**2, given=[c <= b + error, error**2 <= c**2 / 4])


@claim.check(
    "rare-jumps",
    Evidence.EXACT,
    Control("larger-budget", "Has $e^c - 1 = 1/47$.", budget=math.log1p(1 / 47)),
    Control("higher-floor", "Has $0.26Z$.", floor=0.26),
    role="step",
    tests=["markov-events", "norm-floor"],
)
def rare_jumps(context: Context, budget: float = NOISE_BUDGET, floor: float = 1 / 4) -> Iterator[Case]:
    r"""The two failure probabilities, and the least $\|B\|_F^2$ on the first event, over every sequence of updates
    at $q = c$. The noise is a rare jump $\pm sI$, and $\eta s$ near $1/2$ presses on the first event and the floor."""
    mean, form, step = np.diag([2.0, 1.0]), np.diag([0, 1]), 1e-4
    for n, size in product((1, 3), (0.499, 0.501, 4)):
        chance, jump = budget / (n * size**2), size / step * np.eye(2)
        law = laws.FiniteLaw(
            np.array([mean, mean + jump, mean - jump]), np.array([1 - chance, chance / 2, chance / 2])
        )
        paths, chances = every_path(law, n)
        products, centre = written_out_product(paths, [step] * n), written_out_product([mean] * n, [step] * n)
        energy, traces = np.sum(centre**2), np.sum(form @ products * products, axis=(1, 2))
        near = np.sum((products - centre) ** 2, axis=(1, 2)) <= energy / 4
        yield at_most(chances @ ~near, 1 / 12, part="first event", n=n, size=size)
        yield at_most(chances @ (traces > 12 * chances @ traces), 1 / 12, part="second event", n=n, size=size)
        yield at_most(
            floor * energy, np.sum(products[near] ** 2, axis=(1, 2)).min(), part="floor", n=n, size=size
        )


@claim.check(
    "gaussian-ratio",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 47 for Lemma 2's 90.", lemma_2=47),
    role="step",
    covers=["gaussian-ratio"],
)
def gaussian_ratio(context: Context, lemma_2: int = 90) -> Iterator[Case]:
    r"""$K = B^\top DB$ is a Gram matrix with trace $\mathrm{Tr}(DBB^\top)$. If $g^\top Hg \ge
    \zeta^2\mathrm{Tr}H/(4e)$ and $g^\top Kg \le (1 + 2\sqrt t + 2t)\mathrm{Tr}K$ at $t = \log(2/\zeta)$, the ratio
    is defined and within $C_0$."""
    d = sympy.Symbol("d", positive=True, integer=True)
    b, root = sympy.MatrixSymbol("B", d, d), sympy.MatrixSymbol("R", d, d)
    form = root * root.T
    yield identity(b.T * form * b, (root.T * b).T * (root.T * b))
    yield identity(Trace(b.T * form * b), Trace(form * b * b.T))
    floor, ceiling, trace_h = sympy.symbols("floor ceiling Tr_H", positive=True)
    above, below, trace_k = sympy.symbols("gKg gHg Tr_K", nonnegative=True)
    bounds = [below >= floor * trace_h, above <= ceiling * trace_k]
    yield implies(bounds, below > 0)
    yield implies(bounds, above / below <= ceiling / floor * trace_k / trace_h)
    zeta = Rational(1, 12)
    t = sympy.log(2 / zeta)
    yield inequality(zeta / 2 + sympy.exp(-t), zeta)
    yield inequality(
        (1 + 2 * sympy.sqrt(t) + 2 * t) / (zeta**2 / (4 * sympy.E)), lemma_2 * sympy.log(1 / zeta) / zeta**2
    )


@claim.check(
    "ratio-in-the-plane",
    Evidence.EXACT,
    Control("below-the-limit", r"Has $C_0 = 57$, just below $\cot^2(\pi/24)$.", constant=57),
    role="step",
    tests=["gaussian-ratio"],
)
def ratio_in_the_plane(context: Context, constant: float = LEMMA_15_CONSTANT / 48) -> Iterator[Case]:
    r"""For $d = 2$ the bound fails where one quadratic form in $g$ is positive, and that chance is an angle. $B$ is
    nonsymmetric and ill-conditioned, and $D$ weighs its weak direction most."""
    for weak, weight in product((1e-3, 1e-4), (0, 1e-9, 1e-6)):
        left, _, right = np.linalg.svd(context.rng.standard_normal((2, 2)))
        b, form = left * [1, weak] @ right, left * [weight, 1] @ left.T
        bound = constant * np.trace(form @ b @ b.T) / np.sum(b**2)
        low, high = np.linalg.eigvalsh(b.T @ form @ b - bound * b.T @ b)
        failure = 2 / math.pi * math.atan(math.sqrt(max(high, 0) / -low))
        yield at_most(failure, 1 / 12, weak=weak, weight=weight)


@claim.check(
    "events",
    Evidence.SYMBOLIC,
    Control("larger-budget", "Has $e^c - 1 = 1/47$.", excess=sympy.Rational(1, 47)),
    Control("smaller-factor", "Has $47C_0$ for $48C_0$.", factor=47),
    role="step",
    covers=["closing"],
)
def events(context: Context, excess: Any = sympy.S.One / 48, factor: int = 48) -> Iterator[Case]:
    r"""By Markov's inequality $\|B - C\|_F^2 \le Z/4$ fails with probability at most $4(e^q - 1) \le 1/12$ for all
    $q \le c$. Then $\|B\|_F \ge \sqrt Z - \|B - C\|_F$, and a trace within 12 times its mean, cost a factor 48."""
    s = sympy.Symbol("s", nonnegative=True)
    energy, trace = sympy.symbols("Z T", positive=True)
    markov = excess / (1 + s) * energy / (energy / 4)
    yield inequality(markov + trace / (12 * trace) + sympy.Rational(1, 12), sympy.Rational(1, 4))
    norm = sympy.sqrt(energy) - sympy.sqrt(energy / 4) / (1 + s)
    yield inequality(sympy.factor(12 * trace / norm**2), factor * trace / energy)
    ratio, drawn, square, gaussian = sympy.symbols("ratio drawn square C_0", nonnegative=True)
    on_all_three = [square >= energy / 4, drawn <= 12 * trace, ratio * square <= gaussian * drawn]
    yield inequality(ratio, factor * gaussian * trace / energy, given=on_all_three)


@claim.check(
    "constant",
    Evidence.EXACT,
    Control("smaller-constant", "Has 47 for Lemma 2's 90.", lemma_2=47),
    role="step",
    tests=["gaussian-ratio"],
    tightness=False,
)
def traced_constant(context: Context, lemma_2: int = 90) -> Iterator[Case]:
    r"""At $\zeta = 1/12$, the two Gaussian bounds in Lemma 2's proof multiply to at most
    $C_0 = 90\log(1/\zeta)/\zeta^2$. The library's constants are $48C_0$, and $c$ with $e^c - 1 = 1/48$."""
    tail = arb(24).log()
    yield certify(lambda: (4 * arb(1).exp() * (1 + 2 * tail.sqrt() + 2 * tail), lemma_2 * arb(12).log()))
    yield equal(LEMMA_15_CONSTANT, 12 * 4 * lemma_2 * math.log(12) / (1 / 12) ** 2)
    yield equal(math.expm1(NOISE_BUDGET), 1 / 48)
