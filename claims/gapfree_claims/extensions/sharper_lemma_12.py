"""Extension: Lemma 12 holds at a lower threshold."""

from collections.abc import Iterator
from typing import Any

import mpmath
import sympy

from claimkit import Case, Claim, Constants, Context, Control, Evidence, Finding
from claimkit.symbolic import inequality
from gapfree_claims.s7_privacy._leaks import tail_cases

claim = Claim(
    id="extension-sharper-lemma-12",
    name="Lemma 12, sharpened",
    title="Lemma 12 with <<runs_factor>>R + <<tail_factor>>u in place of <<lemma-12.threshold_factor>>(R + u)",
    statement=r"""
        Under Lemma 12's hypotheses,
        $\Pr(\|U^\top x_i\|^2 > \nu^2(<<runs_factor>>R + <<tail_factor>>u)) \le e^{\varepsilon - u} + \delta$.
    """,
    constants=Constants(runs_factor=2, tail_factor=3),
    depends_on=["lemma-12"],
    blind_spots="It rests on the same cited tail bound as Lemma 12.",
)


@claim.check(
    "leaky-mechanisms",
    Evidence.EXACT,
    Control("two-u", "Uses $<<runs_factor>>R + 2u$.", per_u=2),
    finding=Finding(
        "sharper",
        "Lemma 12's threshold can be lower",
        r"""The tail bound that it cites already gives $\nu^2(<<runs_factor>>R + <<tail_factor>>u)$, so both clips can
        be smaller.""",
    ),
    tightness=False,
)
def leaky_mechanisms(context: Context, per_u: Any = claim.constants.tail_factor) -> Iterator[Case]:
    """Exact tails for the three mechanisms that Lemma 12 is tried on."""
    yield from tail_cases(
        lambda runs, u: claim.constants.runs_factor * runs + per_u * u,
        lambda epsilon, delta, u: mpmath.exp(epsilon - u) + delta,
    )


@claim.check(
    "for-all-thresholds",
    Evidence.SYMBOLIC,
    Control("less-r", "Uses $1.9R + <<tail_factor>>u$.", per_run=sympy.Rational(19, 10)),
)
def for_all_thresholds(context: Context, per_run: Any = claim.constants.runs_factor) -> Iterator[Case]:
    r"""The cited threshold $R + 2\sqrt{Ru} + 2u$ never exceeds $<<runs_factor>>R + <<tail_factor>>u$."""
    a, b = sympy.symbols("root_R root_u", positive=True)
    yield inequality(a**2 + 2 * a * b + 2 * b**2, per_run * a**2 + claim.constants.tail_factor * b**2)
