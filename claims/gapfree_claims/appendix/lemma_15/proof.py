"""Lemma 15's proof: two Markov events for the product, then the Gaussian start."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational, Trace

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.appendix.lemma_15 import LEMMA_15, claim
from gapfree_claims.s3_oja import lemma_02

LEMMA_2 = lemma_02.claim.constants


def ceiling_factor(t: Any, root: Any) -> Any:
    """The multiple of Tr K that gᵀKg exceeds with probability at most exp(−t), where `root` is √t."""
    return 1 + LEMMA_2.tail_root_factor * root + LEMMA_2.tail_linear_factor * t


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
    "markov-events",
    Evidence.SYMBOLIC,
    Control("larger-budget", "Has $e^c - 1 = 1/40$.", excess=Rational(1, 40)),
    role="step",
    covers=["markov-events"],
)
def markov_events(context: Context, excess: Any = LEMMA_15.excess_limit) -> Iterator[Case]:
    r"""For all $q \le c$ with $e^c - 1 \le <<excess_limit>>$, both of Markov's quotients are at most
    $<<event_failure>>$."""
    q, c, spread = sympy.symbols("q c spread", nonnegative=True)
    energy, trace = sympy.symbols("Z T", positive=True)
    growth = sympy.Symbol("e^q", positive=True)
    yield implies([q <= c, sympy.exp(c) - 1 <= excess], sympy.exp(q) - 1 <= excess)
    yield implies(
        [spread <= (growth - 1) * energy, growth - 1 <= excess],
        spread / (energy / LEMMA_15.deviation_divisor) <= LEMMA_15.event_failure,
    )
    yield inequality(trace / (LEMMA_15.trace_factor * trace), LEMMA_15.event_failure)


@claim.check(
    "norm-floor",
    Evidence.SYMBOLIC,
    Control("higher", "Has $0.26Z$.", floor=Rational(26, 100)),
    role="step",
    covers=["norm-floor"],
)
def norm_floor(context: Context, floor: Any = sympy.S.One / LEMMA_15.floor_divisor) -> Iterator[Case]:
    r"""$\|C\| \le \|B\| + \|B - C\|$ and $\|B - C\|^2 \le \|C\|^2/<<deviation_divisor>>$ give
    $\|B\|^2 \ge \|C\|^2/<<floor_divisor>>$."""
    b, c, error = sympy.symbols("B C error", nonnegative=True)
    yield inequality(
        floor * c**2, b**2, given=[c <= b + error, error**2 <= c**2 / LEMMA_15.deviation_divisor]
    )


@claim.check(
    "gaussian-ratio",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 47 for Lemma 2's <<lemma-2.factor>>.", lemma_2=47),
    role="step",
    covers=["gaussian-ratio"],
)
def gaussian_ratio(context: Context, lemma_2: int = LEMMA_2.factor) -> Iterator[Case]:
    r"""$K = B^\top DB$ is a Gram matrix with trace $\mathrm{Tr}(DBB^\top)$. If $g^\top Hg \ge
    \zeta^2\mathrm{Tr}H/(<<lemma-2.lower_tail_divisor>>e)$ and
    $g^\top Kg \le (1 + <<lemma-2.tail_root_factor>>\sqrt t + <<lemma-2.tail_linear_factor>>t)\mathrm{Tr}K$ at
    $t = \log(<<lemma-2.failure_parts>>/\zeta)$, the ratio is defined and within $C_0$."""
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
    zeta = Rational(LEMMA_15.event_failure)
    t = sympy.log(LEMMA_2.failure_parts / zeta)
    yield inequality(zeta / LEMMA_2.failure_parts + sympy.exp(-t), zeta)
    yield inequality(
        ceiling_factor(t, sympy.sqrt(t)) / (zeta**2 / (LEMMA_2.lower_tail_divisor * sympy.E)),
        lemma_2 * sympy.log(1 / zeta) / zeta**2,
    )


@claim.check(
    "events",
    Evidence.SYMBOLIC,
    Control("larger-budget", "Has $e^c - 1 = 1/47$.", excess=sympy.Rational(1, 47)),
    Control("smaller-factor", "Has $47C_0$ for $<<total_factor>>C_0$.", factor=47),
    role="step",
    covers=["closing"],
)
def events(
    context: Context, excess: Any = LEMMA_15.excess_limit, factor: int = LEMMA_15.total_factor
) -> Iterator[Case]:
    r"""By Markov's inequality $\|B - C\|_F^2 \le Z/<<deviation_divisor>>$ fails with probability at most
    $<<deviation_divisor>>(e^q - 1) \le <<event_failure>>$ for all $q \le c$. Then $\|B\|_F \ge \sqrt Z - \|B - C\|_F$,
    and a trace within <<trace_factor>> times its mean, cost a factor <<total_factor>>."""
    s = sympy.Symbol("s", nonnegative=True)
    energy, trace = sympy.symbols("Z T", positive=True)
    markov = excess / (1 + s) * energy / (energy / LEMMA_15.deviation_divisor)
    yield inequality(
        markov + trace / (LEMMA_15.trace_factor * trace) + LEMMA_15.event_failure, 1 - LEMMA_15.success
    )
    norm = sympy.sqrt(energy) - sympy.sqrt(energy / LEMMA_15.deviation_divisor) / (1 + s)
    yield inequality(sympy.factor(LEMMA_15.trace_factor * trace / norm**2), factor * trace / energy)
    ratio, drawn, square, gaussian = sympy.symbols("ratio drawn square C_0", nonnegative=True)
    on_all_three = [
        square >= energy / LEMMA_15.floor_divisor,
        drawn <= LEMMA_15.trace_factor * trace,
        ratio * square <= gaussian * drawn,
    ]
    yield inequality(ratio, factor * gaussian * trace / energy, given=on_all_three)
