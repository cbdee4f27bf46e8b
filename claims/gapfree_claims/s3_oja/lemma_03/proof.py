"""The proof of Lemma 3 for every d, k and t: an induction on the top-k eigenvalue sums of E[B_s B_sᵀ].

Matrices are symbols of any size. A sum over eigenvalues is an induction, with symbols for the sum so far and for the
next term. `reductions.py` tries the same lines on real matrices.
"""

from collections.abc import Iterator
from typing import Any

import sympy
from sympy import Rational, Trace

from claimkit import Case, Context, Control, Evidence
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims.s3_oja._symbols import matrix, oja_factor, population_is_diagonal, symmetric
from gapfree_claims.s3_oja.lemma_03 import claim
from gapfree_claims.s3_oja.lemma_03._shared import ONE_VARIANCE, VarianceRule


def hypothesis_term(s: Any, eigenvalue: Any, variance: Any) -> Any:
    """Π_{r ≤ s}(1 + Vη_r²)·Π_{r ≤ s}(1 + η_r λ_j)², the term of the induction hypothesis for one eigenvalue."""
    r = sympy.Symbol("r", integer=True, positive=True)
    step = sympy.Function("eta", positive=True)(r)
    noise, drift = 1 + variance * step**2, (1 + step * eigenvalue) ** 2
    return sympy.Product(noise, (r, 1, s)) * sympy.Product(drift, (r, 1, s))


def rank_k_factor() -> Any:
    """The d × k matrix W of a projector Q = WWᵀ."""
    return matrix("W", sympy.Symbol("k", integer=True, positive=True))


def projecting_loses_a_gram_matrix(x: Any) -> Case:
    """XᵀX − XᵀQX is the Gram matrix of X − QX, but for a term in I − WᵀW, which is zero."""
    w = rank_k_factor()
    q, defect = w * w.T, sympy.Identity(w.cols) - w.T * w
    rest = x - q * x
    return identity(x.T * x - x.T * q * x, rest.T * rest + x.T * w * defect * w.T * x, part="XᵀQX ⪯ XᵀX")


@claim.check(
    "hypothesis-suffices",
    Evidence.SYMBOLIC,
    Control("smaller-exponent", "Has $0.99V$ in the exponent.", rate=Rational(99, 100)),
    role="step",
    covers="hypothesis-suffices",
)
def hypothesis_suffices(context: Context, rate: Any = 1) -> Iterator[Case]:
    r"""$C_s$ stays diagonal in the eigenbasis of $\Sigma$, and $\prod(1 + V\eta^2) \le \exp(V\sum\eta^2)$ survives
    one more factor."""
    yield from population_is_diagonal()
    exponent, x = sympy.symbols("q x", nonnegative=True)  # x = Vη²
    yield inequality(sympy.exp(exponent) * (1 + x), sympy.exp(exponent + rate * x), along=x)


@claim.check(
    "expansion",
    Evidence.SYMBOLIC,
    Control("transposed-noise", r"Has $E^\top HE$ for $EHE^\top$.", transposed=True),
    role="step",
    covers="expansion",
)
def expansion(context: Context, transposed: bool = False) -> Iterator[Case]:
    r"""$B_sB_s^\top$ multiplied out: the drift, the noise, and two terms that are linear in $E$."""
    step, mean, noise, before = sympy.Symbol("eta", positive=True), symmetric("S"), matrix("E"), matrix("B")
    after, drift, moment = oja_factor(step, mean + noise) * before, oja_factor(step, mean), before * before.T
    spread = noise.T * moment * noise if transposed else noise * moment * noise.T
    linear = step * (noise * moment * drift + drift * moment * noise.T)
    yield identity(after * after.T, drift * moment * drift + step**2 * spread + linear)


@claim.check(
    "drift",
    Evidence.SYMBOLIC,
    Control("one-more-direction", "Lets $Q$ have rank $k + 1$.", extra_rank=1),
    Control("unsquared", r"Has $\lambda_j(C)$ for its square.", power=1),
    Control("indefinite", "Lets an eigenvalue of $C$ be as low as −0.01.", lowest=-Rational(1, 100)),
    role="step",
    covers="drift",
)
def drift(context: Context, extra_rank: int = 0, power: int = 2, lowest: Any = 0) -> Iterator[Case]:
    r"""The trace is turned round; $CQC$ has rank at most $k$ and lies below $C^2$; squaring $C$ squares its
    eigenvalues and keeps their order; and von Neumann's sum stays below the bound through a term with $j \le k$
    and through one with $j > k$."""
    c, moment, w = symmetric("C"), symmetric("H"), rank_k_factor()
    sandwich = c * w * w.T * c
    yield identity(Trace(w * w.T * c * moment * c), Trace(moment * sandwich))
    yield identity(sandwich, (c * w) * (c * w).T, part="rank at most k")
    yield projecting_loses_a_gram_matrix(c)
    v, (larger, smaller) = matrix("v", 1), sympy.symbols("lambda mu", real=True)
    residual = c * v - larger * v  # zero for an eigenvector
    yield identity(c * c * v, larger**2 * v + c * residual + larger * residual, part="the eigenvalues of C²")
    yield implies([lowest <= smaller, smaller <= larger], smaller**2 <= larger**2, part="their order")

    j, k = sympy.symbols("j k", integer=True, positive=True)
    paired, bound, of_h, of_c, of_sandwich = sympy.symbols("paired bound h c m", nonnegative=True)
    known = [
        paired <= bound,
        of_sandwich <= of_c**2,
        sympy.Implies(j > k + extra_rank, sympy.Eq(of_sandwich, 0)),
    ]
    yield inequality(paired + of_h * of_sandwich, bound + of_c**power * of_h, given=[*known, j <= k])
    yield inequality(paired + of_h * of_sandwich, bound, given=[*known, j > k])


@claim.check("both-variances", Evidence.SYMBOLIC, *ONE_VARIANCE, role="step", covers="both-variances")
def both_variances(
    context: Context, choose_variance: VarianceRule = lambda both: sympy.Max(*both)
) -> Iterator[Case]:
    r"""$M \preceq VI$ takes the variance $\|\mathbb{E}[E^\top E]\|$, and $\mathrm{Tr}\,M \le kV$ the other one,
    $\|\mathbb{E}[EE^\top]\|$, once for each column of $W$."""
    noise, w = matrix("E"), rank_k_factor()
    projected = noise.T * w * w.T * noise
    yield identity(projected, (w.T * noise).T * (w.T * noise), part="0 ⪯ M")
    yield projecting_loses_a_gram_matrix(noise)
    column = matrix("w", 1)
    wider = noise.T * (w * w.T + column * column.T) * noise
    added = Trace(column.T * (noise * noise.T) * column)
    yield identity(Trace(wider), Trace(projected) + added, part="one more column")

    left, right, variance, lost, trace, k = sympy.symbols("left right V lost trace k", nonnegative=True)
    form, image = sympy.symbols(
        "form image", nonnegative=True
    )  # vᵀXv and ‖Xv‖, for a unit v and either mean X
    known = [choose_variance((left, right)) <= variance, form <= image]
    yield inequality(form - lost, variance, given=[*known, image <= right], part="M ⪯ VI")
    yield inequality(
        trace + form,
        (k + 1) * variance,
        given=[*known, image <= left, trace <= k * variance],
        part="Tr M ≤ kV",
    )


@claim.check(
    "noise-on-a-projector",
    Evidence.SYMBOLIC,
    Control("larger-eigenvalue", r"Has only $M \preceq 1.01VI$.", largest=Rational(101, 100)),
    Control("larger-trace", r"Has only $\mathrm{Tr}\,M \le 1.01kV$.", total=Rational(101, 100)),
    role="step",
    covers="noise",
)
def noise_on_a_projector(context: Context, largest: Any = 1, total: Any = 1) -> Iterator[Case]:
    r"""The trace is turned round, and $\sum_j h_jm_j \le V\sum_{j \le k}h_j$ by an induction whose invariant weighs
    each $h_j$ against $h_k$."""
    noise, root, w = matrix("E"), matrix("R"), rank_k_factor()
    moment, q = root * root.T, w * w.T
    yield identity(noise * moment * noise.T, (noise * root) * (noise * root).T, part="Ky Fan applies")
    yield identity(Trace(q * noise * moment * noise.T), Trace(moment * noise.T * q * noise))

    variance, pivot, h, m = sympy.symbols("V h_k h m", nonnegative=True)
    paired, mass, top, count, k = sympy.symbols("paired mass top count k", nonnegative=True)

    def slack(paired: Any, mass: Any, top: Any, count: Any) -> Any:
        """From Σh·m and Σm over the terms so far, and Σh and Σ1 over those of them with j ≤ k."""
        return variance * (top - count * pivot) - (paired - pivot * mass)

    before = slack(paired, mass, top, count)
    yield identity(slack(0, 0, 0, 0), 0, part="no terms")
    head = slack(paired + h * m, mass + m, top + h, count + 1)
    yield inequality(
        0, sympy.expand(head - before), given=[h >= pivot, m <= largest * variance], part="j ≤ k"
    )
    tail = slack(paired + h * m, mass + m, top, count)
    yield inequality(0, sympy.expand(tail - before), given=[h <= pivot], part="j > k")
    at_the_end = [slack(paired, mass, top, k) >= 0, mass <= total * k * variance]
    yield inequality(paired, variance * top, given=at_the_end, part="j = d")


@claim.check(
    "two-terms",
    Evidence.SYMBOLIC,
    Control("smaller-variance", r"Has $0.99V\eta^2$ in the weights.", share=Rational(99, 100)),
    role="step",
    covers="two-terms",
)
def two_terms(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""Ky Fan's trace splits over the expansion, $I + \eta\Sigma$ keeps the order of the eigenvalues, and the drift
    and noise bounds add up to the weighted sum, one term at a time."""
    step, variance, eigenvalue, lower, h = sympy.symbols("eta V lambda mu h", nonnegative=True)
    q, first, second = symmetric("Q"), symmetric("X"), symmetric("Y")
    yield identity(Trace(q * (first + step**2 * second)), Trace(q * first) + step**2 * Trace(q * second))
    yield implies([lower <= eigenvalue], (1 + step * lower) <= (1 + step * eigenvalue))

    drift_sum, top, weighted = sympy.symbols("drift top weighted", nonnegative=True)
    growth = (1 + step * eigenvalue) ** 2
    yield identity(
        (drift_sum + growth * h) + step**2 * variance * (top + h),
        weighted + (growth + share * variance * step**2) * h,
        given=[sympy.Eq(weighted, drift_sum + step**2 * variance * top)],
    )


@claim.check(
    "scalar-steps",
    Evidence.SYMBOLIC,
    Control("negative-eigenvalue", r"Lets an eigenvalue of $\Sigma$ be negative.", eigenvalue_sign=-1),
    Control("slower-exponential", r"Has $e^{0.99x}$ for $e^x$.", rate=Rational(99, 100)),
    role="step",
    covers=["factor-out", "hypothesis-suffices"],
)
def scalar_steps(context: Context, eigenvalue_sign: int = 1, rate: Any = 1) -> Iterator[Case]:
    r"""$(1 + \eta\lambda)^2 + V\eta^2 \le (1 + V\eta^2)(1 + \eta\lambda)^2$ for $\lambda \ge 0$,
    and $1 + x \le e^x$."""
    step, size, variance, x = sympy.symbols("eta lambda V x", nonnegative=True)
    growth = (1 + step * eigenvalue_sign * size) ** 2
    yield inequality(growth + variance * step**2, (1 + variance * step**2) * growth)
    yield inequality(1 + x, sympy.exp(rate * x), along=x)


@claim.check(
    "induction-closes",
    Evidence.SYMBOLIC,
    Control("indefinite-mean", r"Lets an eigenvalue of $\Sigma$ be negative, so $c$ may rise.", lowest=-1),
    Control("unsquared-weights", r"Has $c_j = 1 + \eta_s\lambda_j$.", power=1),
    role="step",
    covers="induction-closes",
)
def induction_closes(context: Context, lowest: int = 0, power: int = 2) -> Iterator[Case]:
    """Fact 1's weights do not rise, nor do the terms of the hypothesis; and its conclusion, times the factor taken
    out, is the hypothesis one step on."""
    step, variance, y, next_y, earlier = sympy.symbols("eta_s V y y_next earlier", nonnegative=True)
    eigenvalue, lower = sympy.symbols("lambda mu", real=True)
    c, next_c = ((1 + step * each) ** power for each in (eigenvalue, lower))
    factor = 1 + variance * step**2
    yield inequality(next_c, c, given=[lowest <= lower, lower <= eigenvalue], part="c does not rise")
    weight, next_weight = sympy.symbols("c c_next", nonnegative=True)
    yield inequality(
        factor * next_weight * next_y,
        factor * weight * y,
        given=[next_weight <= weight, next_y <= y],
        part="y does not rise",
    )

    def last_factor(product: Any) -> Any:
        (applied,) = product.function.atoms(sympy.core.function.AppliedUndef)
        return product.function.subs(applied, step)

    term = hypothesis_term(sympy.Symbol("s", integer=True, positive=True), eigenvalue, variance)
    one_step_on = earlier * sympy.Mul(*map(last_factor, term.atoms(sympy.Product)))
    yield identity(factor * c * earlier, one_step_on, part="the next term")

    top, with_x, with_y = sympy.symbols("top with_x with_y", nonnegative=True)
    yield inequality(top, factor * with_y, given=[top <= factor * with_x, with_x <= with_y], part="Fact 1")
