"""Proposition 1's proof: the cited transfer from Σ̂ to Σ, then Bernstein's bound on the symmetrised mean."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy
from scipy import special

from claimkit import Case, Context, Control, Erratum, Evidence, Finding, at_most, below, equal
from claimkit.search import maximise
from claimkit.symbolic import identity, inequality
from gapfree import cpca_error, laws, offline_pca, theory
from gapfree.typing import Array
from gapfree_claims._support.plans import meets
from gapfree_claims.s2_preliminaries.proposition_01 import PROPOSITION_1, claim


@claim.check(
    "transfer",
    Evidence.SEARCH,
    Control(
        "larger-perturbation", r"Allows $\|\hat\Sigma - \Sigma\| \le \lambda_1\gamma\sqrt\Delta$.", divisor=1
    ),
    Control("coarser-vector", r"Has $\Delta$ for $\Delta/<<error_divisor>>$.", share=1),
    role="step",
    covers="transfer",
)
def transfer(
    context: Context,
    divisor: float = PROPOSITION_1.deviation_divisor,
    share: float = 1 / PROPOSITION_1.error_divisor,
) -> Iterator[Case]:
    r"""The cited step: if $\|\hat\Sigma - \Sigma\| \le \lambda_1\gamma\sqrt\Delta/<<deviation_divisor>>$, the
    worst $(\gamma/<<gamma_divisor>>, \Delta/<<error_divisor>>)$-cPCA of $\hat\Sigma$ is a
    $(\gamma, \Delta)$-cPCA of $\Sigma$."""

    def worst_vector_is_a_cpca(point: Array) -> Case:
        gamma, max_error, middle = point[:3]
        mean, noise = 2 * np.diag([1, 1 - middle * gamma, 1 - 1.001 * gamma]), np.zeros((3, 3))
        noise[np.triu_indices(3)] = point[3:]
        noise += noise.T
        noise *= 2 * gamma * math.sqrt(max_error) / divisor / np.linalg.norm(noise, 2)
        spectrum, basis = np.linalg.eigh(mean + noise)
        large = spectrum >= (1 - gamma / PROPOSITION_1.gamma_divisor) * spectrum[-1]
        inside, outside = (basis[:, part] @ basis[2, part] for part in (large, ~large))
        vector = math.sqrt(1 - share * max_error) * inside / (np.linalg.norm(inside) or 1)
        vector += math.sqrt(share * max_error) * outside / np.linalg.norm(outside)
        return at_most(cpca_error(vector, mean, gamma), max_error, gamma=gamma, mean=mean, noise=noise)

    bounds = [(0.01, 0.99), (0.001, 0.99), (0, 1), *[(-1, 1)] * 6]
    yield maximise(context, bounds, worst_vector_is_a_cpca, evaluations=context.pick(quick=1000, full=10_000))


@claim.check(
    "transfer-constants",
    Evidence.SYMBOLIC,
    Control("three-for-four", "Allows a perturbation a third larger.", divisor=3),
    role="step",
    tests="transfer",
)
def transfer_constants(context: Context, divisor: Any = PROPOSITION_1.deviation_divisor) -> Iterator[Case]:
    r"""The same step by Davis–Kahan, for all $\gamma, \Delta \in (0, 1)$: the perturbation $\epsilon$ is at most
    $\sqrt\Delta - \sqrt{\Delta/<<error_divisor>>}$ times the gap
    $(1 - \gamma/<<gamma_divisor>>)(1 - \epsilon) - (1 - \gamma)$."""
    gamma, root = (odds / (1 + odds) for odds in sympy.symbols("g r", positive=True))
    perturbation = gamma * root / divisor
    room = root - root / sympy.sqrt(PROPOSITION_1.error_divisor)
    yield inequality(
        perturbation, room * ((1 - gamma / PROPOSITION_1.gamma_divisor) * (1 - perturbation) - (1 - gamma))
    )


@claim.check(
    "bernstein-tail",
    Evidence.EXACT,
    Control("no-dimension", "Leaves out the factor $d$.", power=0),
    Control("no-bound-term", "Leaves out the term in $M$.", linear=0),
    role="step",
    covers="matrix-bernstein",
)
def bernstein_tail(context: Context, power: int = 1, linear: int = 2) -> Iterator[Case]:
    """The cited bound against the exact tail, when the noise is diagonal with independent centred coin flips."""
    for d, chance, n, deviations in product((1, 1000), (0.5, 0.001), (100, 10_000), (3, 5, 8)):
        variance, bound = chance * (1 - chance), 1 - chance
        x = deviations * math.sqrt(variance / n)
        most, least = math.ceil(n * (chance + x)), math.floor(n * (chance - x))
        tail = special.bdtrc(most - 1, n, chance) + (special.bdtr(least, n, chance) if least >= 0 else 0)
        cited = 2 * d**power * math.exp(-n * x**2 / (2 * variance + linear * bound * x / 3))
        yield at_most(-math.expm1(d * math.log1p(-tail)), cited, trivial_at=1, d=d, chance=chance, n=n, x=x)


@claim.check(
    "bernstein-nonsymmetric",
    Evidence.EXACT,
    Control(
        "hermitian-variance", r"Takes the Hermitian case's variance, $\|\mathbb{E}X^2\|$.", hermitian=True
    ),
    role="step",
    tests="matrix-bernstein",
    finding=Finding(
        "typo",
        "Proposition 1 appears to cite the Hermitian case of matrix Bernstein for nonsymmetric matrices",
        r"""Its proof applies Tropp's Theorem 6.6.1 to $A_t - \Sigma$, which need not be symmetric. That theorem is
        the Hermitian case, and Theorem 6.1.1 the general one, whose variance is Model 1's. We have seen both only as
        others restate them, and not in Tropp's monograph.""",
        erratum=Erratum(
            where="Proposition 1's proof",
            says="It cites Tropp's Theorem 6.6.1, the Hermitian case, for matrices that need not be symmetric.",
            fix="Cite Theorem 6.1.1, the general case. We saw both only at second hand.",
            affects="Nothing: the bound that it uses is true.",
        ),
    ),
    tightness=False,
)
def bernstein_nonsymmetric(context: Context, hermitian: bool = False) -> Iterator[Case]:
    r"""The bound against the exact tail for the noise $X = \pm e_1e_2^\top$. Its square is 0, so it takes the variance
    of the general case, $\max\{\|\mathbb{E}XX^\top\|, \|\mathbb{E}X^\top X\|\}$."""
    noise = np.array([[0, 1], [0, 0]])
    squares = [noise @ noise] if hermitian else [noise @ noise.T, noise.T @ noise]
    variance = max(int(np.abs(square).max()) for square in squares)  # each is diagonal
    for n, total in ((100, 20), (100, 30), (400, 60)):
        # The norm of a sum of n draws is the absolute sum of their signs.
        tail = Fraction(sum(math.comb(n, k) for k in range(n + 1) if abs(2 * k - n) >= total), 2**n)
        exponent = mpmath.mpf(total) ** 2 / (2 * n * variance + mpmath.mpf(2 * total) / 3)
        yield at_most(tail, 2 * len(noise) * mpmath.exp(-exponent), trivial_at=1, n=n, total=total)


@claim.check(
    "enough-samples",
    Evidence.SYMBOLIC,
    Control("smaller-constant", "Has 52 for <<sample_factor>>.", constant=52),
    role="step",
    covers="enough-samples",
)
def enough_samples(context: Context, constant: Any = PROPOSITION_1.sample_factor) -> Iterator[Case]:
    r"""With $\ell = \log(d/\zeta)$ and $\zeta < <<zeta_limit>>$, the exponent of the cited bound is at least
    $<<sample_factor>>\ell/(2 \cdot <<deviation_divisor>>^2) \ge \log(2d/\zeta)$."""
    variance, bound, top, gamma, max_error, ell = sympy.symbols("V M lambda_1 gamma Delta ell", positive=True)
    scale = top * gamma * sympy.sqrt(max_error)
    n, x = constant * (variance / scale**2 + bound / scale) * ell, scale / PROPOSITION_1.deviation_divisor
    exponent = constant * ell / (2 * PROPOSITION_1.deviation_divisor**2)
    yield inequality(exponent, n * x**2 / (2 * variance + 2 * bound * x / 3))
    least = sympy.log(1 / sympy.S(PROPOSITION_1.zeta_limit)) + sympy.Symbol("excess", nonnegative=True)
    yield inequality((sympy.log(2) + ell).subs(ell, least), exponent.subs(ell, least))
    d, zeta = sympy.symbols("d zeta", positive=True)
    yield identity(2 * d * sympy.exp(-sympy.log(2) - sympy.log(d / zeta)), zeta)


@claim.check(
    "symmetrising",
    Evidence.SYMBOLIC,
    Control("nonsymmetric-mean", r"Lets $\Sigma$ be any square matrix.", symmetric=False),
    role="step",
    covers="symmetrising",
)
def symmetrising(context: Context, symmetric: bool = True) -> Iterator[Case]:
    r"""With $T = \sum_t A_t$, $\hat\Sigma - \Sigma$ is the mean of $E = T/n - \Sigma$ and its transpose."""
    d, n = sympy.symbols("d n", integer=True, positive=True)
    total, half = (sympy.MatrixSymbol(name, d, d) for name in "TS")
    mean = half + half.T if symmetric else half
    error = total / n - mean
    yield identity((total + total.T) / (2 * n) - mean, (error + error.T) / 2)


@claim.check(
    "bernstein",
    Evidence.EXACT,
    Control("fewer-samples", "Takes 1% fewer updates.", share=0.99),
    role="step",
    tests="enough-samples",
    tightness=False,
)
def bernstein(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The $n$ of `theory.proposition_1` is the least at which Bernstein's tail bound
    $2d\exp(-nt^2/(2V + 2Mt/3))$ is at most $\zeta$, for $t = \lambda_1\gamma\sqrt\Delta/<<deviation_divisor>>$. The
    proposition's $n$, with the constant <<sample_factor>>, is no smaller."""
    for d, variance, bound, top, zeta in product((2, 1000), (0.01, 50), (8, 1e4), (0.25, 3), (0.3, 1e-6)):
        setting: dict[str, Any] = {
            "dimension": d,
            "variance": variance,
            "noise_bound": bound,
            "top_eigenvalue": top,
        }
        n = share * theory.proposition_1(**setting, gamma=0.2, max_error=0.04, failure_probability=zeta)
        deviation = top * mpmath.mpf(0.2) * mpmath.sqrt(0.04) / PROPOSITION_1.deviation_divisor
        decay = deviation**2 / (2 * variance + 2 * bound * deviation / 3)
        yield meets(2 * d * mpmath.exp(-n * decay), zeta, **setting)
        yield below(mpmath.mpf(zeta), 2 * d * mpmath.exp(-(n - 2) * decay), **setting)
        scale = top * 0.2 * math.sqrt(0.04)
        stated = PROPOSITION_1.sample_factor * (variance / scale**2 + bound / scale) * mpmath.log(d / zeta)
        yield at_most(n, mpmath.ceil(stated), **setting)


@claim.check(
    "symmetrised-mean",
    Evidence.EXACT,
    Control("lower-triangle", "Mirrors the mean's lower triangle instead of averaging the two.", mirror=True),
    role="step",
    tests="symmetrising",
)
def symmetrised_mean(context: Context, mirror: bool = False) -> Iterator[Case]:
    r"""On nonsymmetric updates, the output of `gapfree.offline_pca` attains the top eigenvalue of
    $\hat\Sigma = \frac{1}{2n}\sum_t (A_t + A_t^\top)$ as its Rayleigh quotient on the plain mean;
    and $\hat\Sigma$ is no further from $\Sigma$ than that mean."""
    for d in (2, 3, 6):
        updates = laws.GaussianNoise(2 * np.eye(d), 9).sample(5, context.rng)
        mean, vector = updates.mean(axis=0), offline_pca(updates)
        estimate = np.tril(mean) + np.tril(mean, -1).T if mirror else (mean + mean.T) / 2
        yield equal(vector @ mean @ vector, np.linalg.eigvalsh(estimate)[-1], d=d)
        yield at_most(*(np.linalg.norm(each - 2 * np.eye(d), 2) for each in (estimate, mean)), d=d)
