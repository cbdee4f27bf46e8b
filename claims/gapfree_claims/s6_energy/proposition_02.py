"""Proposition 2: the ePCA error is the integral of the cPCA errors over all thresholds."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import sympy

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, Step, equal
from claimkit.symbolic import identity, implies, inequality
from gapfree import laws
from gapfree.simulation import to_mpmath
from gapfree_claims._support.kernel import COQ, false_variant, theorem

claim = Claim(
    id="proposition-2",
    label="prop:multiscale_cpca_epca",
    digest="8ed400667e73",
    title="From cPCA at every scale to ePCA",
    statement=r"""
        Let $\Sigma \succeq 0$ be nonzero, and let $P_u$ project onto its eigenvalues below $(1-u)\lambda_1$. Then
        $I - \Sigma/\lambda_1 = \int_0^1 P_u\,du$, and so for a unit vector $w$,
        $$1 - w^\top\Sigma w/\lambda_1 = \int_0^1 \|P_uw\|^2\,du.$$
        If the integral is at most $\alpha \in (0, 1)$, then $w$ is an $\alpha$-ePCA.
    """,
    blind_spots="Outside Coq, the spectral theorem is taken as known.",
    steps=[
        Step(
            "matrix-integral",
            r"""$P_u$ is the sum of $u_ju_j^\top$ over the eigenvectors with $u < 1 - \lambda_j/\lambda_1$, so
            $\int_0^1P_u\,du = I - \Sigma/\lambda_1$.""",
            displays=[1],
            reduction="""Both sides are diagonal in the eigenbasis. For a general entry, the machine finds the
            thresholds at which $P_u$ keeps it, and their length.""",
            facts=["spectral-theorem", "calculus"],
        ),
        Step(
            "quadratic-form",
            r"The quadratic form at $w$ gives the scalar identity, and with it the ePCA guarantee.",
            reduction=r"The form commutes with the integral, $w^\top w = 1$, and a projector has $P^\top P = P$.",
            facts=["calculus"],
        ),
    ],
)


@claim.check(
    "indicators",
    Evidence.SYMBOLIC,
    Control("closed", r"Has $u \le 1 - \lambda/\lambda_1$.", relation=sympy.Le),
    role="step",
    covers=["matrix-integral"],
)
def indicators(context: Context, relation: Any = sympy.Lt) -> Iterator[Case]:
    r"""$\lambda < (1-u)\lambda_1$ exactly when $u < 1 - \lambda/\lambda_1$."""
    top, u = sympy.symbols("lambda_1 u", positive=True)
    eigenvalue = sympy.Symbol("lambda", nonnegative=True)
    kept, indicated = eigenvalue < (1 - u) * top, relation(u, 1 - eigenvalue / top)
    yield implies(kept, indicated)
    yield implies(indicated, kept)


@claim.check(
    "each-eigenvalue",
    Evidence.SYMBOLIC,
    Control("indefinite", "Has a negative eigenvalue.", sign=-1),
    covers=["matrix-integral"],
)
def each_eigenvalue(context: Context, sign: int = 1) -> Iterator[Case]:
    r"""For every eigenvalue $\lambda \in [0, \lambda_1]$, the thresholds $u \in (0, 1)$ with
    $\lambda < (1-u)\lambda_1$ have length $1 - \lambda/\lambda_1$: the matrix identity in the eigenbasis."""
    top, u = sympy.symbols("lambda_1 u", positive=True)
    s = sympy.Symbol("s", nonnegative=True)
    for eigenvalue in (sign * top / (1 + s), sympy.S.Zero):
        (crossing,) = sympy.solve((1 - u) * top - eigenvalue, u)
        end = crossing if sympy.factor(1 - crossing).is_nonnegative else 1
        yield identity(sympy.Integral(1, (u, 0, end)), 1 - eigenvalue / top)


@claim.check(
    "quadratic-form",
    Evidence.SYMBOLIC,
    Control("smaller-error", r"Concludes a $0.99\alpha$-ePCA.", share=sympy.Rational(99, 100)),
    role="step",
    covers=["quadratic-form"],
)
def quadratic_form(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""In any dimension, the forms of $I - \Sigma/\lambda_1$ and $P^\top P$ are $w^\top w - w^\top\Sigma
    w/\lambda_1$ and $\|Pw\|^2$; and an integral of at most $\alpha$ makes $w$ an $\alpha$-ePCA."""
    d = sympy.Symbol("d", positive=True, integer=True)
    mean, low, w = (
        sympy.MatrixSymbol("Sigma", d, d),
        sympy.MatrixSymbol("P", d, d),
        sympy.MatrixSymbol("w", d, 1),
    )
    top, alpha = sympy.symbols("lambda_1 alpha", positive=True)
    yield identity(w.T * (sympy.Identity(d) - mean / top) * w, w.T * w - w.T * mean * w / top)
    yield identity(w.T * (low.T * low) * w, (low * w).T * (low * w))
    energy = sympy.Symbol("energy", nonnegative=True)
    yield inequality((1 - share * alpha) * top, energy, given=[1 - energy / top <= alpha])


@claim.check(
    "library-errors",
    Evidence.EXACT,
    Control("short-range", "Integrates up to 0.99 only.", end=0.99),
    tests=["matrix-integral", "quadratic-form"],
)
def library_errors(context: Context, end: float = 1) -> Iterator[Case]:
    r"""`gapfree.cpca_error` is constant between the eigenvalues' thresholds, so its integral is a finite sum. It
    equals `gapfree.epca_error`, and both match the quadratic form, multiplied out at high precision,
    on rotated matrices with ties, zeros and $\lambda_1 \ne 1$."""
    for _ in range(context.pick(quick=30, full=500)):
        top = 10 ** context.rng.uniform(-3, 3)
        relative = np.append([1, 0], context.rng.integers(0, 9, context.rng.integers(1, 6)) / 8)
        covariance = laws.random_covariance(top * relative, context.rng)
        w = context.rng.standard_normal(len(relative))
        integral = sum(
            (high - low) * gapfree.cpca_error(w, covariance, low + share * (high - low)) / 2
            for low, high in pairwise(np.unique(np.minimum(end, 1 - relative)))
            for share in (0.001, 0.999)
        )
        direct = 1 - to_mpmath(w) @ to_mpmath(covariance) @ w / (top * (w @ w))
        for route, value in {"integral": integral, "epca_error": gapfree.epca_error(w, covariance)}.items():
            yield equal(value, float(direct), route=route, spectrum=top * relative)


COQ.prove(
    claim,
    "As the paper states it, with Lebesgue's integral.",
    theorem("proposition_2", "s6_energy.Proposition2", "s6_energy.EnergySanity"),
    false_variant(
        "indefinite",
        "Allows negative eigenvalues.",
        "s6_energy.EnergySanity.proposition_2_indefinite",
    ),
    steps={
        "matrix-integral": "s6_energy.Proposition2.matrix_integral",
        "quadratic-form": ["s6_energy.Proposition2.error_integral", "s6_energy.Proposition2.ePCA_of_error"],
    },
)
