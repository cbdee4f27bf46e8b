"""Lemma 3 with the noise discounted by the smallest eigenvalue."""

from collections.abc import Iterator

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most
from claimkit.symbolic import inequality
from gapfree import laws
from gapfree.simulation import eigenvalues
from gapfree_claims._support.instances import finite_laws
from gapfree_claims._support.products import population_spectrum

claim = Claim(
    id="extension-sharper-lemma-3",
    name="Lemma 3, sharpened",
    title="Lemma 3 with a smaller inflation",
    statement=r"""
        Lemma 3 holds with $\prod_s (1 + V\eta_s^2/(1 + \eta_s\lambda_d)^2)$ in place of $\exp(V\sum_s\eta_s^2)$.
    """,
    depends_on=["lemma-3"],
    blind_spots="The matrix inequality is tried in at most four dimensions.",
)


@claim.check(
    "trace-bound",
    Evidence.EXACT,
    Control("largest-eigenvalue", r"Has $\lambda_1$ for $\lambda_d$.", index=0),
    finding=Finding(
        "sharper",
        "Lemma 3's induction gives a bound that is attained",
        r"Keeping $(1 + \eta\lambda_d)^2$ in its scalar step gives equality when $\Sigma$ and the noise are scalar.",
    ),
    tightness=False,
)
def trace_bound(context: Context, index: int = -1) -> Iterator[Case]:
    """The exact recurrence at 50 digits, on finite laws."""
    steps = [mpmath.mpf(3) / t for t in range(1, 11)]
    scalar = laws.signed_noise(2 * np.eye(2), [3 * np.eye(2)])
    scalar_noise = laws.signed_noise(np.diag([2, 1]), [3 * np.eye(2)])
    for name, law in {"scalar": scalar, "scalar noise": scalar_noise, **finite_laws(context.rng)}.items():
        precise = law.precise()
        spectrum, variance = eigenvalues(precise.mean), precise.variance
        for t, moment in enumerate(laws.second_moments(precise, steps), start=1):
            inflation = mpmath.fprod(
                1 + variance * (step / (1 + step * spectrum[index])) ** 2 for step in steps[:t]
            )
            yield at_most(
                np.trace(moment), inflation * population_spectrum(spectrum, steps[:t]).sum(), law=name, t=t
            )


@claim.check("scalar-step", Evidence.SYMBOLIC, Control("cubed", "Cubes the discount.", power=3), role="step")
def scalar_step(context: Context, power: int = 2) -> Iterator[Case]:
    r"""The one step of Lemma 3's proof that changes, for every $\lambda \ge \lambda_d \ge 0$."""
    step, smallest, excess, variance = sympy.symbols("eta lambda_d excess V", nonnegative=True)
    growth, noise = (1 + step * (smallest + excess)) ** 2, variance * step**2
    yield inequality(growth + noise, growth * (1 + noise / (1 + step * smallest) ** power))
