"""Sections 1.2 and 7: what reusing all rows in every step saves over fresh minibatches."""

from collections.abc import Iterator
from itertools import product

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, equal
from claimkit.symbolic import identity
from gapfree_claims._support.complexity import Power
from gapfree_claims.s1_introduction._private_runs import ALGORITHM_3, MINIBATCHES, noise_scale
from gapfree_claims.s1_introduction._saving import saving
from gapfree_claims.s7_privacy.theorem_05 import THEOREM_5

claim = Claim(
    id="text-full-batches",
    name="Section 1.2, full batches",
    label="ssec:intro_techniques",
    title="Full batches save a factor 1/√γ over minibatches",
    statement=r"""
        Against $b$ disjoint minibatches, $b$ steps on all rows divide a step's sensitivity by $b$ and pay $\sqrt b$
        for composition. That takes a factor of about $\gamma^{-1/2}$ off the rows that privacy costs.
    """,
    depends_on=["lemma-11", "theorem-5"],
    blind_spots="""
        The rival is Algorithm 3's step on equal, disjoint batches, with no credit for shuffling or subsampling. It is
        not the cited DP-PCA, whose private mean estimates the paper does not spell out. Both methods make one run on
        unclipped Gaussian rows of one spectrum, and only the algebra covers other parameters. The
        sampling term is the same for both, so where it dominates nothing is saved.
    """,
)


@claim.check(
    "noise-saved",
    Evidence.EXACT,
    Control("free-composition", "Claims a factor $b$, which is 2 to 8 times too much.", power=1),
)
def noise_saved(context: Context, power: float = 0.5) -> Iterator[Case]:
    r"""The library's $\sigma$ for one query on $n/b$ rows is $\sqrt b$ times that for $b$ queries on $n$ rows."""
    for n, b in product((576, 576_000), (4, 9, 64)):
        yield equal(noise_scale(n // b, 1, 50, 7) / noise_scale(n, b, 50, 7), b**power, n=n, b=b)


@claim.check(
    "bounds",
    Evidence.SYMBOLIC,
    Control(
        "whole-gamma", r"Claims that the saving is $\sqrt{<<theorem-5.rounds_factor>>L}/\gamma$.", power=1
    ),
)
def bounds(context: Context, power: sympy.Rational = sympy.S.Half) -> Iterator[Case]:
    r"""What the analysis gives. Theorem 5's proof takes $b = <<theorem-5.rounds_factor>>L/\gamma$ steps and bears a
    certain $\sigma$, however the rows are batched. The $n$ that reach this $\sigma$ differ by $\sqrt b$."""
    n, sigma, one_query, log_factor, gamma = sympy.symbols("n sigma c L gamma", positive=True)
    length = THEOREM_5.rounds_factor * log_factor
    b = length / gamma
    (full,) = sympy.solve(one_query * sympy.sqrt(b) / n - sigma, n)
    (mini,) = sympy.solve(one_query / (n / b) - sigma, n)
    yield identity(mini / full, sympy.sqrt(length) / gamma**power)


@claim.check(
    "measured-saving",
    Evidence.SCALING,
    Control("no-saving", "Claims the power 0, which is 0.5 off.", power=0),
    Control("whole-gamma", "Claims the power -1, which is 0.5 off.", power=-1),
    only="full",
)
def measured_saving(context: Context, power: float = -0.5) -> Iterator[Case]:
    r"""What the methods need. Each has the number of steps and the step sizes that suit it best to first order in
    the noise, out of a grid that reaches the power method. The ratio of their least $n$ grows as $\gamma$ to the power
    -0.5 ± 0.2."""
    in_gamma = Power("gamma", power, over=(0.3, 0.1, 0.03), within=0.2)
    yield saving(context, ALGORITHM_3, MINIBATCHES, {"d": 24}, in_gamma, repeats=14, trials=8)
