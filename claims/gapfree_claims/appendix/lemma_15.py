"""Lemma 15: from an expected trace to the normalised output."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import arb
from scipy import special

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most, equal, statistical
from claimkit.certified import certify
from claimkit.symbolic import inequality
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree.theory import LEMMA_15_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.energy import library_outputs
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import (
    deviation_case,
    every_path,
    population_spectrum,
    written_out_product,
)

claim = Claim(
    id="lemma-15",
    label="lem:epca_profile_normalization",
    title="Normalising the output costs a constant",
    statement=r"""
        There are constants $c, C$ such that, under Model 1 with $\eta_s \le 1/\lambda_1$ and $V\sum\eta_s^2 \le c$,
        for any fixed $D \succeq 0$ and with probability at least $3/4$, the output $w = B_ng/\|B_ng\|$ exists and
        $$w^\top Dw \le C\,\mathbb{E}\,\mathrm{Tr}(DB_nB_n^\top)/\|C_n\|_F^2.$$
    """,
    depends_on=["lemma-2", "lemma-3"],
    blind_spots="At the proof's constant no run could fail, so the statement is tried at far smaller ones.",
)


@claim.check("normalisation", Evidence.STATISTICAL, Control("half", "Has $C = 1/2$.", constant=0.5))
def normalisation(context: Context, constant: float = 10) -> Iterator[Case]:
    r"""Runs of `gapfree.oja` with $\lambda_1 = 2$ and $V\sum\eta^2 = c$, under heavy-tailed and one-sided noise,
    for $D = I - \Sigma/\lambda_1$ and for the projector onto the last eigenvector. $C = 10$, just above the
    least that the noiseless case allows."""
    steps = np.full(12, 0.5)
    runs = context.once(library_outputs, 2, steps, context.pick(quick=1000, full=6000))
    for name, (law, outputs) in runs.items():
        *_, moment = laws.second_moments(law, steps)
        energy = population_spectrum(eigenvalues(law.mean), steps).sum()
        last = np.linalg.eigh(law.mean)[1][:, 0]
        for label, form in {"I − Σ/λ₁": np.eye(4) - law.mean / 2, "projector": np.outer(last, last)}.items():
            ratios = np.sum(outputs @ form * outputs, axis=1) * energy / np.trace(form @ moment)
            failures = statistical.rate(statistical.exceeds(ratios, constant), context.level(2 * len(runs)))
            yield statistical.at_most(failures, 1 / 4, law=name, D=label, C=constant)


@claim.check(
    "noiseless",
    Evidence.EXACT,
    Control("below-the-limit", "Has $C = 9.8$.", constant=9.8),
    finding=Finding(
        "observation",
        "Lemma 15's constant has a floor",
        "Even without noise, $C$ cannot be below the upper quartile of $1/g^2$ for a standard normal $g$.",
    ),
)
def noiseless(context: Context, constant: float = 9.85) -> Iterator[Case]:
    r"""As $V \to 0$, $B \propto \mathrm{diag}(1, \epsilon I)$. For $D$ the projector off $e_1$, the bound fails
    when an $F_{d-1,1}$ variable exceeds $C/(1 - (C-1)m)$, with $m = (d-1)\epsilon^2$. $C = 9.85$ suffices."""
    for d in (2, 10, 100, 10**4, 10**6):
        for mass in (1e-2, 1e-9):
            threshold = mpmath.mpf(constant) / (1 - (constant - 1) * mass)
            failure = mpmath.betainc(0.5, (d - 1) / 2, 0, 1 / (1 + (d - 1) * threshold), regularized=True)
            yield at_most(failure, Fraction(1, 4), d=d, m=mass, C=constant)
    floor = 1 / special.ndtri(5 / 8) ** 2
    context.note(f"The floor is {floor:.4f}; the proof gives {LEMMA_15_CONSTANT:.3g}.")


@claim.check("deviation", Evidence.EXACT, Control("less", "Has $0.99q$.", share=0.99), role="step")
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
    "events",
    Evidence.SYMBOLIC,
    Control("larger-budget", "Has $e^c - 1 = 1/47$.", excess=sympy.Rational(1, 47)),
    Control("smaller-factor", "Has $47C_0$ for $48C_0$.", factor=47),
    role="step",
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


@claim.check(
    "constant",
    Evidence.EXACT,
    Control("smaller-constant", "Has 47 for Lemma 2's 90.", lemma_2=47),
    role="step",
)
def traced_constant(context: Context, lemma_2: int = 90) -> Iterator[Case]:
    r"""At $\zeta = 1/12$, the two Gaussian bounds in Lemma 2's proof multiply to at most
    $C_0 = 90\log(1/\zeta)/\zeta^2$. The library's constants are $48C_0$, and $c$ with $e^c - 1 = 1/48$."""
    tail = arb(24).log()
    yield certify(lambda: (4 * arb(1).exp() * (1 + 2 * tail.sqrt() + 2 * tail), lemma_2 * arb(12).log()))
    yield equal(LEMMA_15_CONSTANT, 12 * 4 * lemma_2 * math.log(12) / (1 / 12) ** 2)
    yield equal(math.expm1(NOISE_BUDGET), 1 / 48)
