"""Lemma 5: Le Cam's two-point bound."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np
import sympy
from scipy import special

from claimkit import Case, Claim, Context, Control, Evidence, Step, at_most
from claimkit.symbolic import inequality
from gapfree_claims._support.kernel import COQ, false_variant, theorem

claim = Claim(
    id="lemma-5",
    label="lem:lecam",
    digest="1260260b342a",
    title="Le Cam's two-point bound",
    statement=r"""
        The two error probabilities of any test between $P_0$ and $P_1$, randomised or not, sum to at least
        $1 - \mathrm{TV}(P_0, P_1)$.
    """,
    blind_spots="Outside Coq, the bound is checked at one point, and on finite sets.",
    steps=[
        Step(
            "two-point-bound",
            r"$P_0(\phi = 1) + P_1(\phi = 0) \ge 1 - \mathrm{TV}(P_0, P_1)$. The paper gives no proof.",
            cited="Tsybakov (2009), Theorem 2.2(i)",
            reduction=r"Integrate the pointwise inequality against $P_0 + P_1$, for which both laws have densities.",
            facts=["calculus"],
        )
    ],
)


@claim.check(
    "every-test",
    Evidence.EXACT,
    Control("squared", r"Has $1 - \mathrm{TV}^2$.", power=2),
    Control("divergence", "Has KL for TV.", use_kl=True),
    tests=["two-point-bound"],
    tightness=False,
)
def every_test(context: Context, power: int = 1, use_kl: bool = False) -> Iterator[Case]:
    """All pairs of laws on three points with chances in fifths, against all tests that answer 0, 1 or a coin."""
    fifths = np.array([(a, b, 5 - a - b) for a in range(6) for b in range(6 - a)])
    halves = np.array(list(product(range(3), repeat=3)))  # each test's chance of answering 1, point by point
    for p, q in product(fifths, repeat=2):
        distance = special.rel_entr(p / 5, q / 5).sum() if use_kl else Fraction(int(abs(p - q).sum()), 10)
        best = Fraction(int((halves @ p + (2 - halves) @ q).min()), 10)
        yield at_most(1 - distance**power, best, first=p / 5, second=q / 5)


@claim.check(
    "pointwise",
    Evidence.SYMBOLIC,
    Control("smaller-distance", "Shrinks the distance by 1%.", share=sympy.Rational(99, 100)),
    covers=["two-point-bound"],
)
def pointwise(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""For densities $p, q$ in either order and any $\phi \in [0, 1]$:
    $p\phi + q(1 - \phi) \ge (p + q)/2 - |p - q|/2$, which integrates to the lemma."""
    smaller, gap, odds = sympy.symbols("smaller gap odds", nonnegative=True)
    for (p, q), answer in product(
        [(smaller, smaller + gap), (smaller + gap, smaller)], [odds / (1 + odds), 1]
    ):
        yield inequality((p + q - share * gap) / 2, p * answer + q * (1 - answer))


COQ.prove(
    claim,
    r"""For any two probability measures on one space. A randomised test is given by its chance of answering 1, which
    must be measurable. The total variation is the largest difference on an event; that this is the paper's half of
    $\int|p_0 - p_1|$ is a textbook fact, and not part of the statement.""",
    theorem("lemma_5", "s4_lower_bound.Lemma5", "s4_lower_bound.LowerBoundSanity"),
    false_variant(
        "smaller-distance",
        "Has 99% of the total variation.",
        "s4_lower_bound.LowerBoundSanity.lemma_5_smaller_distance",
    ),
    steps={
        "two-point-bound": "s4_lower_bound.Lemma5.two_point_bound",
    },
)
