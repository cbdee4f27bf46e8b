"""Lemma 1: the distance up to sign obeys the triangle inequality."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Step, at_most, equal
from claimkit.symbolic import identity, inequality
from gapfree import sign_distance
from gapfree_claims._support.kernel import COQ, false_variant, theorem

claim = Claim(
    id="lemma-1",
    label="lem:msign_triangle",
    digest="1d80f87a7212",
    title="The distance up to sign is a metric",
    statement=r"""
        For unit vectors, $m(u, v) = \min(\|u - v\|, \|u + v\|)$ satisfies $m(u, v) \le m(u, w) + m(w, v)$.
    """,
    blind_spots="Outside Coq, the triangle inequality of the Euclidean norm is taken as known.",
    steps=[
        Step(
            "detour",
            r"""For the signs $\sigma$ and $\tau$ that attain $m(u, w)$ and $m(w, v)$,
            $m(u, v) \le \|u - \sigma\tau v\| \le \|u - \sigma w\| + \|\sigma w - \sigma\tau v\|$, which is
            $m(u, w) + m(w, v)$.""",
            displays=[1],
            reduction="""For each pair of signs the two legs add up to the whole, and the second keeps its length,
            coordinate by coordinate. The four Euclidean triangle inequalities then give the one between the
            minima.""",
            facts="norms",
        )
    ],
)


@claim.check("triangle", Evidence.EXACT, Control("squared", "Squares the distance.", power=2), tests="detour")
def triangle(context: Context, power: int = 1) -> Iterator[Case]:
    r"""`gapfree.sign_distance` on planar triples around the whole circle, where it must also equal the chord
    between two lines, and on random triples in three dimensions, which is as many as a triple spans."""
    angles = [
        (0.1, 0.2),
        (0.001, 0.002),
        (np.pi / 4, np.pi / 2),
        *context.rng.uniform(0, 2 * np.pi, (200, 2)),
    ]
    triples = [[np.array([np.cos(angle), np.sin(angle)]) for angle in (0, *pair)] for pair in angles]
    for (_, angle), (u, _, v) in zip(angles, triples, strict=True):
        between_lines = min(angle % np.pi, -angle % np.pi)
        yield equal(sign_distance(u, v), 2 * np.sin(between_lines / 2), angle=angle)
    for u, w, v in [*triples, *context.rng.standard_normal((context.pick(quick=300, full=5000), 3, 3))]:
        detour = sign_distance(u, w) ** power + sign_distance(w, v) ** power
        yield at_most(sign_distance(u, v) ** power, detour, u=u, w=w, v=v)


@claim.check(
    "signs-compose",
    Evidence.SYMBOLIC,
    Control("one-sign", r"Takes $\tau$ for $\sigma\tau$.", compose=False),
    role="step",
    covers="detour",
)
def signs_compose(context: Context, compose: bool = True) -> Iterator[Case]:
    r"""In each coordinate, $\sigma w - \sigma\tau v$ has the size of $w - \tau v$ for all four sign choices."""
    v, w = sympy.symbols("v w", real=True)
    for sigma in (1, -1):
        for tau in (1, -1):
            sign = sigma * tau if compose else tau
            yield identity((sigma * w - sign * v) ** 2, (w - tau * v) ** 2, sigma=sigma, tau=tau)


@claim.check(
    "shortest-detour",
    Evidence.SYMBOLIC,
    Control("unsigned-distance", r"Has $\|u - v\|$ for $m(u, v)$.", signs=(1,)),
    role="step",
    covers="detour",
)
def shortest_detour(context: Context, signs: tuple[int, ...] = (1, -1)) -> Iterator[Case]:
    r"""The inequality between the minima, in the six lengths $\|u \pm v\|$, $\|u \pm w\|$ and $\|w \pm v\|$."""
    u, v, w = sympy.symbols("u v w", real=True)
    uv, uw, wv = (
        {sign: sympy.Symbol(f"{pair}{sign:+}", nonnegative=True) for sign in (1, -1)}
        for pair in ("uv", "uw", "wv")
    )
    triangles = []
    for sigma, tau in product((1, -1), repeat=2):
        yield identity((u - sigma * w) + sigma * (w - tau * v), u - sigma * tau * v, sigma=sigma, tau=tau)
        triangles.append(uv[sigma * tau] <= uw[sigma] + wv[tau])
    direct = sympy.Min(*(uv[sign] for sign in signs))
    yield inequality(direct, sympy.Min(*uw.values()) + sympy.Min(*wv.values()), given=triangles)


COQ.prove(
    claim,
    "As the paper states it.",
    theorem("lemma_1", "s2_preliminaries.Lemma1", "s3_oja.OjaSanity"),
    false_variant(
        "squared",
        "Squares the three distances.",
        "s3_oja.OjaSanity.lemma_1_squared",
    ),
    steps={
        "detour": [
            "s2_preliminaries.Lemma1.sign_distance_attained",
            "s2_preliminaries.Lemma1.sign_distance_le",
            "background.Matrices.dist_triangle",
            "s2_preliminaries.Lemma1.sign_distance_triangle",
        ],
    },
)
