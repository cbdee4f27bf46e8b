"""The two cases of Theorem 2's proof: each pair of laws lies in Model 1, and has a small divergence."""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Eq, Rational

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s4_lower_bound.theorem_02 import claim
from gapfree_claims.s4_lower_bound.theorem_02._symbols import (
    SIGNS,
    THEOREM_2,
    Laws,
    Means,
    divergence,
    moment,
)


@claim.check(
    "case-1-mean",
    Evidence.SYMBOLIC,
    Control("swapped-laws", "Gives each law the other's mean.", flip=-1),
    role="step",
    covers=["case-1-mean"],
)
def case_1_mean(context: Context, flip: int = 1) -> Iterator[Case]:
    r"""The two chances are positive and sum to 1, and the mean is $D + (2i - 1)\beta H$."""
    at = Laws()
    yield implies([], sympy.And(*(chance > 0 for chance, _ in at.case_1(1))))
    for sign in SIGNS:
        yield identity(sum(chance for chance, _ in at.case_1(sign)), 1)
        yield identity(moment(at.case_1(sign), 1), at.shifted(flip * sign * at.beta))


@claim.check(
    "case-1-variance",
    Evidence.SYMBOLIC,
    Control("about-the-diagonal", r"Takes the moment about $D$, not $\Sigma_i$.", offset=0),
    role="step",
    covers=["case-1-variance"],
)
def case_1_variance(context: Context, offset: int = 1) -> Iterator[Case]:
    r"""$\mathbb{E}(\Sigma_i - A)^2 = VI$, summed over the atoms."""
    at = Laws()
    for sign in SIGNS:
        centre = at.shifted(offset * sign * at.beta)
        yield identity(moment(at.case_1(sign), 2, centre), at.variance * sympy.eye(2))


@claim.check(
    "case-1-psd",
    Evidence.SYMBOLIC,
    Control("larger-variance", "Lets $V$ pass the border of case 1 by 1%.", reach=Rational(101, 100)),
    role="step",
    covers=["case-1-psd"],
)
def case_1_psd(context: Context, reach: Any = 1) -> Iterator[Case]:
    r"""$\det D = (1 - <<gap_factor>>\gamma)\lambda_1^2 + \beta^2$, so both atoms have a nonnegative determinant
    in case 1."""
    means, at = Means(), Laws()
    yield identity(sympy.prod(means.diagonal), means.low * means.top + means.beta**2)
    border = sympy.Symbol("border", positive=True)  # the largest V of case 1
    for _, atom in at.case_1(1):
        given = [Eq(at.d1 * at.d2, border + at.beta**2), at.variance <= reach * border]
        yield inequality(0, atom.det(), given=given)


@claim.check(
    "constructions",
    Evidence.SYMBOLIC,
    Control("case-1-too-far", r"Uses case 1's atoms up to $V = \lambda_1^2$.", reach=0),
    Control("doubled-eta", r"Has $\eta = \beta/\sqrt{d_1d_2}$.", divisor=1),
    role="step",
    tests=["first-form", "second-form", "case-1-psd"],
)
def constructions(context: Context, reach: Any = THEOREM_2.gap_factor, divisor: int = 2) -> Iterator[Case]:
    r"""For all parameters, at $\lambda_1 = 1$: $\Sigma_1 = D + \beta H$; $d_1d_2 - \beta^2 = 1 - <<gap_factor>>\gamma$,
    so case 1's atoms have a nonnegative determinant; and $D + \beta H$ is the stated mixture of $ww^\top$ and
    $zz^\top$. $\Sigma_0$ is the mirror image."""
    tangent, slack, first, second = sympy.symbols("tangent slack d1 d2", positive=True)
    room = sympy.Symbol("room", nonnegative=True)
    gamma, swap = 1 / (1 / THEOREM_2.gamma_limit + slack), sympy.Matrix([[0, 1], [1, 0]])
    cos, sin = (1 - tangent**2) / (1 + tangent**2), 2 * tangent / (1 + tangent**2)
    top, low = sympy.Matrix([cos, sin]), sympy.Matrix([-sin, cos])
    beta = THEOREM_2.gap_factor * gamma * sin * cos
    diagonal = sympy.diag(
        cos**2 + (1 - THEOREM_2.gap_factor * gamma) * sin**2,
        sin**2 + (1 - THEOREM_2.gap_factor * gamma) * cos**2,
    )
    yield identity(top * top.T + (1 - THEOREM_2.gap_factor * gamma) * low * low.T, diagonal + beta * swap)
    variance = (1 - reach * gamma) / (1 + room)
    determinant = sympy.cancel(diagonal[0, 0] * diagonal[1, 1] - beta**2)
    yield identity(determinant, 1 - THEOREM_2.gap_factor * gamma)
    yield inequality(variance, determinant)
    beta = sympy.Symbol("beta", positive=True)
    eta, half = beta / (divisor * sympy.sqrt(first * second)), sympy.S.Half
    w, z = (sympy.Matrix([sympy.sqrt(first), sign * sympy.sqrt(second)]) for sign in (1, -1))
    yield identity((half + eta) * w * w.T + (half - eta) * z * z.T, sympy.diag(first, second) + beta * swap)


@claim.check(
    "scalar-bounds",
    Evidence.SYMBOLIC,
    Control("smaller-logarithm", r"Has $1.9x^2/(1 - x^2)$.", factor=sympy.Rational(19, 10)),
    Control("five-for-eight", r"Has $5\beta^2/V$ in case 2.", constant=5),
    role="step",
    covers=["logarithm-bound"],
    tests=["case-2-variance", "case-2-divergence"],
)
def scalar_bounds(
    context: Context, factor: Any = THEOREM_2.log_bound_factor, constant: Any = THEOREM_2.case_2_beta_factor
) -> Iterator[Case]:
    r"""$x\log\frac{1+x}{1-x} \le <<log_bound_factor>>x^2/(1 - x^2)$ on $[0, 1)$; and throughout case 2 at
    $\lambda_1 = 1$: $q \le 1$, the second eigenvalue of the variance is at most $V$, and
    $<<log_bound_factor>>q/(1 - <<gap_factor>>\gamma) \le <<case_2_beta_factor>>/V$."""
    y, slack, excess = sympy.symbols("y slack excess", positive=True)
    x, gamma = y / (2 + y), 1 / (1 / THEOREM_2.gamma_limit + slack)
    yield inequality(sympy.log(1 + y), sympy.cancel(factor * x / (1 - x**2)), along=y)
    low = 1 - THEOREM_2.gap_factor * gamma
    variance = low + excess
    q = (1 + low) / (1 + variance)
    yield inequality(q, 1)
    yield inequality((1 + variance) * low - low**2, variance)
    yield inequality(THEOREM_2.log_bound_factor * q / low, constant / variance)


@claim.check(
    "case-1-divergence",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 17.9 for <<case_1_factor>>.", constant=Rational(179, 10)),
    role="step",
    covers=["case-1-divergence"],
)
def case_1_divergence(context: Context, constant: Any = THEOREM_2.case_1_factor) -> Iterator[Case]:
    r"""KL from its definition is $x\log\frac{1 + x}{1 - x}$ at $x = \beta/t$. There
    $x^2/(1 - x^2) = \beta^2/V$, and the bound is at most $<<case_1_factor>>\gamma^2\lambda_1^2\Delta/V$."""
    at = Laws()
    y, scale = sympy.symbols("y scale", positive=True)  # the scale is γ²λ₁²Δ
    x = y / (2 + y)  # all of (0, 1)
    kl = divergence(at.case_1(-1), at.case_1(1), {at.t: at.beta / x})
    yield identity(kl, x * sympy.log(sympy.cancel((1 + x) / (1 - x))))
    x = at.beta / at.t
    bound = sympy.cancel(THEOREM_2.log_bound_factor * x**2 / (1 - x**2))
    yield identity(bound, THEOREM_2.log_bound_factor * at.beta**2 / (at.t**2 - at.beta**2))
    yield inequality(
        bound, constant * scale / at.variance, given=[at.beta**2 <= THEOREM_2.beta_factor * scale]
    )


@claim.check(
    "case-2-mean",
    Evidence.SYMBOLIC,
    Control("smaller-variance", "Lets $V$ fall 1% short of the border of case 2.", reach=Rational(99, 100)),
    role="step",
    covers=["case-2-mean"],
)
def case_2_mean(context: Context, reach: Any = 1) -> Iterator[Case]:
    r"""In case 2, $q < 1$ and $\eta < 1/2$. So the three chances, which sum to 1, make a law. Its mean is
    $D + (2i - 1)\beta H$."""
    means, at = Means(), Laws()
    q = (means.top + means.low) / (means.top + at.variance / means.top)
    yield implies([at.variance > reach * means.low * means.top], q < 1)
    yield identity(sympy.prod(means.diagonal) - means.beta**2, means.low * means.top)
    yield implies([at.d1 * at.d2 - at.beta**2 > 0], at.eta < sympy.S.Half)
    for sign in SIGNS:
        yield identity(sum(chance for chance, _ in at.case_2(sign)), 1)
        yield identity(moment(at.case_2(sign), 1), at.shifted(sign * at.beta))


@claim.check(
    "case-2-variance",
    Evidence.SYMBOLIC,
    Control("smaller-variance", "Lets $V$ fall 1% short of the border of case 2.", reach=Rational(99, 100)),
    role="step",
    covers=["case-2-variance"],
)
def case_2_variance(context: Context, reach: Any = 1) -> Iterator[Case]:
    r"""$\mathbb{E}(\Sigma_i - A)^2 = R\Sigma_i - \Sigma_i^2$, summed over the atoms. $R\mu - \mu^2$ is $V$ at
    $\mu = \lambda_1$, and $(1 - <<gap_factor>>\gamma)(V + <<gap_factor>>\gamma\lambda_1^2) \le V$ at the
    other eigenvalue."""
    at = Laws()
    for sign in SIGNS:
        mean = at.shifted(sign * at.beta)
        yield identity(moment(at.case_2(sign), 2, mean), at.size * mean - mean**2)
    top, gamma = sympy.symbols("lambda gamma", positive=True)
    low, size = (1 - THEOREM_2.gap_factor * gamma) * top, top + at.variance / top
    yield identity(size * top - top**2, at.variance)
    yield identity(
        size * low - low**2,
        (1 - THEOREM_2.gap_factor * gamma) * (at.variance + THEOREM_2.gap_factor * gamma * top**2),
    )
    yield inequality(
        size * low - low**2,
        at.variance,
        given=[gamma < THEOREM_2.gamma_limit, at.variance > reach * low * top],
    )


@claim.check(
    "case-2-divergence",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 71 for <<case_2_factor>>.", constant=71),
    Control("smaller-multiple", r"Has $5.9\beta^2/V$.", multiple=Rational(59, 10)),
    role="step",
    covers=["case-2-divergence"],
)
def case_2_divergence(
    context: Context, constant: Any = THEOREM_2.case_2_factor, multiple: Any = THEOREM_2.case_2_beta_factor
) -> Iterator[Case]:
    r"""KL from its definition is $qx\log\frac{1 + x}{1 - x}$ at $x = 2\eta$. There $x^2/(1 - x^2)$ is
    $\beta^2/(d_1d_2 - \beta^2)$, and the bound is at most
    $<<case_2_beta_factor>>\beta^2/V \le <<case_2_factor>>\gamma^2\lambda_1^2\Delta/V$."""
    means, at = Means(), Laws()
    y, scale = sympy.symbols("y scale", positive=True)  # the scale is γ²λ₁²Δ
    x = y / (2 + y)  # all of (0, 1)
    kl = divergence(at.case_2(-1), at.case_2(1), {at.beta: x * sympy.sqrt(at.d1 * at.d2)})
    yield identity(kl, at.q * x * sympy.log(sympy.cancel((1 + x) / (1 - x))))
    x, determinant = 2 * at.eta, at.d1 * at.d2 - at.beta**2
    bound = sympy.cancel(THEOREM_2.log_bound_factor * x**2 / (1 - x**2))
    yield identity(bound, THEOREM_2.log_bound_factor * at.beta**2 / determinant, given=[determinant > 0])
    q = (means.top + means.low) / (means.top + at.variance / means.top)
    yield inequality(
        THEOREM_2.log_bound_factor * q * at.beta**2 / (means.low * means.top),
        multiple * at.beta**2 / at.variance,
    )
    yield inequality(
        THEOREM_2.case_2_beta_factor * at.beta**2 / at.variance,
        constant * scale / at.variance,
        given=[at.beta**2 <= THEOREM_2.beta_factor * scale],
    )
