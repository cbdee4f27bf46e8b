"""Section 1.2: what clipping the projection of a row saves over clipping its norm alone."""

import math
from collections.abc import Iterator

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, equal
from claimkit.symbolic import identity
from gapfree.simulation import query_on_rows
from gapfree.typing import Array
from gapfree_claims._support.complexity import Power
from gapfree_claims.s1_introduction._private_runs import ALGORITHM_3, ONE_CLIP, clips
from gapfree_claims.s1_introduction._saving import saving
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.lemma_13 import LEMMA_13

claim = Claim(
    id="text-second-clip",
    name="Section 1.2, the clipping threshold",
    label="ssec:intro_techniques",
    title="The second clip saves a power of d",
    statement=r"""
        Privacy makes the current subspace nearly independent of each row, so the threshold $R_2$ on a row's projection
        can be smaller than $R_1$ by a power of $d$. The rows that privacy costs fall by a power of $d$ too.
    """,
    depends_on=["lemma-11", "lemma-12", "lemma-13"],
    blind_spots=r"""
        The paper names no power; we check $d$ for the threshold and $\sqrt d$ for the rows, up to logarithms. The
        measured runs are too large to draw rows, so the clips enter only through $\sigma$: that they leave the rows
        alone is Lemma 13. They make one run, on one spectrum of Gaussian rows.
    """,
)


@claim.check(
    "sensitivity",
    Evidence.EXACT,
    Control("loose-second-clip", "Clips at $2R_2$, which moves the query about 1.4 times too far.", slack=2),
    tightness=False,
)
def sensitivity(context: Context, slack: float = 1) -> Iterator[Case]:
    r"""Mirroring one row moves the library's query by $R_1/n$ without the second clip, so the rival cannot do with less
    noise than we give it. With that clip the same mirroring, at any angle tried, moves it by at most
    $<<lemma-11.sensitivity_factor>>\sqrt{R_1R_2}/n$."""
    n = 5

    def moved(d: int, angle: float, norm_clip: float, projection_clip: float) -> float:
        answers: list[Array] = []
        for sign in (1, -1):
            X = np.zeros((n, d))
            X[0, :2] = 3 * math.sqrt(norm_clip) * np.array([math.cos(angle), sign * math.sin(angle)])
            answers += query_on_rows(X, norm_clip=norm_clip, projection_clip=projection_clip)([np.eye(d, 1)])
        return float(np.linalg.norm(answers[0] - answers[1]))

    for d in (400, 4000):
        norm_clip, projection_clip = clips(n, d, 10)
        yield equal(moved(d, math.pi / 4, norm_clip, norm_clip), norm_clip / n, d=d)
        farthest = max(
            moved(d, angle, norm_clip, slack * projection_clip) for angle in np.linspace(0, 1.57, 60)
        )
        yield at_most(farthest, LEMMA_11.sensitivity_factor * math.sqrt(norm_clip * projection_clip) / n, d=d)


@claim.check("bounds", Evidence.SYMBOLIC, Control("whole-d", "Claims that the rows fall by $d$.", power=1))
def bounds(context: Context, power: sympy.Rational = sympy.S.Half) -> Iterator[Case]:
    r"""What the analysis gives. With the logarithms held fixed, $R_1/R_2$ grows as $d$. The $n$ at which Lemma 11
    reaches a given $\sigma$ is $\sqrt{R_1/R_2}$ times larger with $R_1$ in place of $R_2$, and that grows as
    $\sqrt d$."""
    n, sigma, rest, d, nu, runs, first, second = sympy.symbols("n sigma c d nu R l_1 l_2", positive=True)
    norm_clip = LEMMA_13.norm_clip_factor * nu**2 * (d + first)
    projection_clip = LEMMA_13.projection_clip_factor * nu**2 * (runs + LEMMA_13.log_multiple * second)
    one_clip, two_clips = (
        sympy.solve(rest * sympy.sqrt(norm_clip * threshold) / n - sigma, n)[0]
        for threshold in (norm_clip, projection_clip)
    )
    for ratio, exponent in ((norm_clip / projection_clip, 1), (one_clip / two_clips, power)):
        yield identity(sympy.cancel(d * ratio.diff(d) / ratio), exponent * d / (d + first))


@claim.check(
    "measured-saving",
    Evidence.SCALING,
    Control("no-saving", "Claims the power 0, which is 0.5 off.", power=0),
    Control("whole-d", "Claims the power 1, which is 0.5 off.", power=1),
    only="full",
)
def measured_saving(context: Context, power: float = 0.5) -> Iterator[Case]:
    r"""What the methods need. Both run the library's loop with the same tuned steps. The rival has the noise for its
    exact sensitivity $R_1/n$, half of what Lemma 11 would ask of it. The ratio of their least $n$ grows as $d$ to the
    power 0.5 ± 0.2."""
    in_d = Power("d", power, over=(100, 300, 900), within=0.2)
    yield saving(context, ALGORITHM_3, ONE_CLIP, {"gamma": 0.5}, in_d, repeats=32, trials=5)
