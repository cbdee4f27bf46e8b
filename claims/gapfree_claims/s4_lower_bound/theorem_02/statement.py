"""Theorem 2's bound against the exact least n, and the dimension that it needs."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Context, Control, Erratum, Evidence, Finding, Repair, Verdict, at_most, below
from gapfree import cpca_error, theory
from gapfree_claims._support.two_point import least_to_tell_apart, settings
from gapfree_claims.s4_lower_bound.theorem_02 import claim
from gapfree_claims.s4_lower_bound.theorem_02._instances import INSTANCES


@claim.check("least-n", Evidence.EXACT, Control("doubled", "Doubles the lower bound.", factor=2))
def least_n(context: Context, factor: int = 1) -> Iterator[Case]:
    """`theory.theorem_2` against the exact least $n$ at which any test tells the proof's two laws apart.
    Settings whose bound is below 10 are left out: rounding up alone would make it look tight there."""
    for at in (*INSTANCES, *(at for at in settings() if at["gamma"] > 0.1)):
        if (bound := theory.theorem_2(**at)) >= 10:
            yield at_most(factor * bound, least_to_tell_apart(**at), **at)


@claim.check(
    "as-printed",
    Evidence.EXACT,
    Repair("two-dimensions", r"Asks for $d \ge 2$.", d=2),
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "typo",
        "Theorem 2 leaves d ≥ 2 unstated",
        r"""The theorem is about algorithms for all dimensions, and its proof in $d = 2$ rules those out. Read for a
        fixed $d$, it takes the $d \ge 2$ that Corollary 2 states: for $d = 1$ the vector $(1)$ is always a cPCA.""",
        erratum=Erratum(
            where="Theorem 2",
            says="It puts no condition on $d$, though at $d = 1$ no samples are needed.",
            fix=r"Add $d \ge 2$, as Corollary 2 does.",
            affects="Nothing: the proof takes $d = 2$.",
        ),
    ),
    tightness=False,
)
def as_printed(context: Context, d: int = 1) -> Iterator[Case]:
    """A lower bound needs a mean on which the fixed answer $e_1$ is wrong: by `cpca_error`, and by the spectrum."""
    spectrum = 3 * np.arange(1, d + 1)
    yield below(0.2, cpca_error(np.eye(d)[0], np.diag(spectrum), 0.2), fact="e₁ is not a cPCA", d=d)
    yield below(5 * spectrum.min(), 4 * spectrum.max(), fact="some eigenvalue is low", d=d)
