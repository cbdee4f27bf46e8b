"""Theorem 4 at its proof's constants, which no run can afford: the library's plan meets what the proof asks."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import mpmath

from claimkit import Case, Context, Control, Evidence, at_most, equal
from gapfree import theory
from gapfree.theory import LEMMA_9_CONSTANT, NOISE_BUDGET
from gapfree_claims._support.plans import meets
from gapfree_claims.s6_energy._rate import THEOREM_4_CONSTANT, energy_rate
from gapfree_claims.s6_energy.lemma_10 import LEMMA_10
from gapfree_claims.s6_energy.theorem_04 import claim


@claim.check(
    "proof-constants",
    Evidence.EXACT,
    Control("fewer-samples", "Has 1% fewer updates.", samples=0.99),
    Control("smaller-rate", "Has an $a$ that is 1% smaller.", shrink=0.99),
    tests=["long-enough", "noise-budget", "constants"],
    tightness=False,
)
def proof_constants(context: Context, samples: float = 1, shrink: float = 1) -> Iterator[Case]:
    r"""`theory.theorem_4` meets the hypotheses of Lemma 10, with $\sum\eta_t^2$ from the trigamma function, and
    each of that lemma's terms, with the constants that its proof gives, is at most $\alpha/2$. One of the
    three conditions on $n$ is met with equality, so no constant is larger than the proof needs. That $n$ is
    within the constant of `uniform-constant`."""
    first_factor = float(1 / LEMMA_10.sum_floor) * LEMMA_9_CONSTANT
    second_factor, constants = LEMMA_10.square_factor * first_factor, []
    for d, relative, alpha, top in product((2, 10**6), (0, 1e-9, 1, 1e4), (0.24, 0.01, 1e-60), (0.25, 3)):
        variance = relative * top**2
        plan = theory.theorem_4(dimension=d, variance=variance, alpha=alpha, top_eigenvalue=top)
        n, scale = mpmath.mpf(plan.samples) * samples, mpmath.mpf(plan.step_sizes.scale) * shrink
        rate = scale * top
        instance: dict[str, Any] = {"d": d, "V": variance, "alpha": alpha, "top": top}
        offset = n / LEMMA_10.offset_divisor
        squares = scale**2 * (mpmath.psi(1, offset + 1) - mpmath.psi(1, offset + n + 1))
        loads = {
            "step size": LEMMA_10.length_multiple * rate / n,
            "noise budget": variance * scale**2 / offset / NOISE_BUDGET,
            "second term": second_factor * relative * rate * (1 + mpmath.log(rate)) / n / (alpha / 2),
        }
        first = first_factor * (1 + mpmath.log(d)) / rate / (alpha / 2)
        exact = variance * squares / NOISE_BUDGET
        for part, load in {**loads, "first term": first, "exact noise": exact}.items():
            yield meets(load, 1, part=part, **instance)
        yield at_most(1 - 1e-7, float(min(first, max(loads.values()))), part="no slack", **instance)
        yield equal(plan.step_sizes.offset, plan.samples / LEMMA_10.offset_divisor, part="offset", **instance)
        constants.append(plan.samples / energy_rate(alpha=alpha, variance=variance, d=d, top=top))
        yield at_most(constants[-1], THEOREM_4_CONSTANT, part="uniform constant", **instance)
    context.note(
        f"On this grid our tracing of the proof gives {min(constants):.3g} to {max(constants):.3g} times the rate."
    )
