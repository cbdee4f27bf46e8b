"""The two conversions between cPCA and ePCA that Section 6 cites."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import sympy

import gapfree
from claimkit import Case, Claim, Context, Control, Evidence, at_most
from claimkit.symbolic import inequality
from gapfree import laws

claim = Claim(
    id="text-cpca-epca-conversions",
    name="Section 6, the conversions",
    title="Converting between cPCA and ePCA",
    statement=r"""
        For $\Sigma \succeq 0$, a $(\gamma, \Delta)$-cPCA is a $(\gamma + \Delta)$-ePCA, and an $\alpha$-ePCA is a
        $(\gamma, \alpha/\gamma)$-cPCA for every $\gamma \in (\alpha, 1)$.
    """,
    blind_spots="The conversions are checked as the paper uses them, not against the text that it cites.",
)

CONTROLS = (
    Control("smaller-sum", r"Has $0.99(\gamma + \Delta)$.", forward=sympy.Rational(99, 100)),
    Control("smaller-quotient", r"Has $0.99\alpha/\gamma$.", backward=sympy.Rational(99, 100)),
)


@claim.check("for-all-spectra", Evidence.SYMBOLIC, *CONTROLS)
def for_all_spectra(context: Context, forward: Any = 1, backward: Any = 1) -> Iterator[Case]:
    r"""The ePCA error is the mean of $1 - \lambda_j/\lambda_1$ under the weights $\langle w, u_j\rangle^2$. Mass
    $\Delta$ has a mean loss in $[\gamma, 1]$, and the rest one in $[0, \gamma]$; both conversions follow."""
    r, s, t, v = sympy.symbols("r s t v", nonnegative=True)
    gamma, mass = r / (1 + r), s / (1 + s)
    small_loss = (1 - mass) * gamma * t / (1 + t)
    yield inequality(small_loss + mass * (1 + gamma * v) / (1 + v), forward * (gamma + mass))
    yield inequality(mass * gamma, backward * (small_loss + mass * (gamma + v) / (1 + v)))


@claim.check("library-errors", Evidence.EXACT, *CONTROLS)
def library_errors(context: Context, forward: Any = 1, backward: Any = 1) -> Iterator[Case]:
    r"""Both conversions on `gapfree.cpca_error` and `gapfree.epca_error`: on the two instances that nearly attain
    them, which have an eigenvalue on or just below the threshold, and on random rotated ones with ties."""
    instances = [
        (np.diag([3, 3 * (1 - 2**-8), 0]), np.array([0, 16, 1]), 2**-8),
        (np.diag([0.25, 0.25 * 0.4999]), np.array([2, 1]), 0.5),
    ]
    for _ in range(context.pick(quick=50, full=1000)):
        spectrum = 5 * np.append(1, context.rng.integers(0, 9, 4) / 8)
        covariance = laws.random_covariance(spectrum, context.rng)
        # A few power steps lean w towards the top, or most bounds would exceed 1.
        w = np.linalg.matrix_power(covariance / 5, 4) @ context.rng.standard_normal(5)
        instances.append((covariance, w, context.rng.uniform()))
    for covariance, w, gamma in instances:
        mass = gapfree.cpca_error(w, covariance, gamma)
        alpha = gapfree.epca_error(w, covariance)
        yield at_most(alpha, float(forward) * (gamma + mass), trivial_at=1, to="ePCA", gamma=gamma, w=w)
        yield at_most(mass, float(backward) * alpha / gamma, trivial_at=1, to="cPCA", gamma=gamma, w=w)
