"""Proposition 1: the offline baseline, by the matrix Bernstein inequality."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import sympy
from scipy import special, stats

from claimkit import Case, Claim, Context, Control, Evidence, at_most, below, equal, statistical
from claimkit.search import maximise
from claimkit.symbolic import inequality
from gapfree import cpca_error, laws, offline_pca, theory
from gapfree.typing import Array
from gapfree_claims._support.complexity import least_samples
from gapfree_claims._support.exact_rates import exact_exponents
from gapfree_claims._support.instances import finite_laws, unit_matrix

claim = Claim(
    id="proposition-1",
    label="prop:gapfree_offline",
    title="The offline baseline",
    statement=r"""
        Add $\|A_t - \Sigma\| \le M$ to Model 1, and let $\hat\Sigma$ be the symmetrised mean of $n$ updates.
        With probability $1 - \zeta$, any $(\gamma/6, \Delta/4)$-cPCA of $\hat\Sigma$ is a
        $(\gamma, \Delta)$-cPCA of $\Sigma$ once $n$ is a large enough multiple of
        $$\left(\frac{V}{\lambda_1^2\gamma^2\Delta} + \frac{M}{\lambda_1\gamma\sqrt\Delta}\right)\log\frac{d}{\zeta}.$$
    """,
    blind_spots=r"""
        The matrix Bernstein inequality is taken as known. Each term is measured on a law of its own, with two
        atoms in each coordinate. Runs use the exact top eigenvector of $\hat\Sigma$; the approximate ones enter
        through the transfer step, in three dimensions.
    """,
)

ZETA = 0.3


def error_from_counts(law: laws.FiniteLaw, counts: Array, gamma: float) -> float:
    """One update for each atom, weighted by its count, has a multiple of the whole sample's mean."""
    return cpca_error(offline_pca(law.atoms * (counts / counts.sum())[:, None, None]), law.mean, gamma)


@claim.check(
    "at-the-proofs-constants",
    Evidence.STATISTICAL,
    Control(
        "far-fewer-samples", "Takes a 20,000th of the updates: the constants are that loose.", share=5e-5
    ),
)
def at_the_proofs_constants(context: Context, share: float = 1) -> Iterator[Case]:
    r"""`gapfree.offline_pca` at the $n$ of `theory.proposition_1`, on tied, nonsymmetric and spiky laws."""
    cases, gamma, max_error = finite_laws(context.rng), 0.3, 1e-4
    for name, law in cases.items():
        n = theory.proposition_1(
            dimension=law.dimension,
            variance=law.variance,
            noise_bound=np.linalg.norm(law.atoms - law.mean, 2, axis=(1, 2)).max(),
            gamma=gamma,
            max_error=max_error,
            failure_probability=ZETA,
            top_eigenvalue=float(np.linalg.norm(law.mean, 2)),
        )
        draws = context.rng.multinomial(
            math.ceil(share * n), law.probabilities, context.pick(quick=250, full=1000)
        )
        failures = [error_from_counts(law, counts, gamma) > max_error for counts in draws]
        yield statistical.at_most(statistical.rate(failures, context.level(len(cases))), ZETA, law=name, n=n)


@claim.check(
    "symmetrised-mean",
    Evidence.EXACT,
    Control("lower-triangle", "Mirrors the mean's lower triangle instead of averaging the two.", mirror=True),
    role="step",
)
def symmetrised_mean(context: Context, mirror: bool = False) -> Iterator[Case]:
    r"""On nonsymmetric updates, the output of `gapfree.offline_pca` attains the top eigenvalue of
    $\hat\Sigma = \frac{1}{2n}\sum_t (A_t + A_t^\top)$ as its Rayleigh quotient on the plain mean."""
    for d in (2, 3, 6):
        updates = laws.GaussianNoise(2 * np.eye(d), 9).sample(5, context.rng)
        mean, vector = updates.mean(axis=0), offline_pca(updates)
        estimate = np.tril(mean) + np.tril(mean, -1).T if mirror else (mean + mean.T) / 2
        yield equal(vector @ mean @ vector, np.linalg.eigvalsh(estimate)[-1], d=d)


def error_quantile(n: int, variance: float, gamma: float, max_error: float) -> float:
    """The exact 1 − ζ quantile of error/Δ under noise ±√V·e₂e₁ᵀ, where it grows with the signs' imbalance."""
    law = laws.signed_noise(np.diag([2, 2 - 2.002 * gamma]), [math.sqrt(variance) * unit_matrix(2, 2, 1)])
    heads = stats.binom.isf(ZETA / 2, n, 0.5)
    return error_from_counts(law, np.array([heads, n - heads]), gamma) / max_error


def rate(variance: float, gamma: float, max_error: float) -> float:
    """The leading term at λ₁ = 2 and d = 2."""
    return variance / (4 * gamma**2 * max_error) * math.log(4 / ZETA)


def least(**setting: float) -> float:
    return least_samples(lambda n, _: np.array([error_quantile(n, **setting)]), 1, 0.5, rate(**setting) / 8)


@claim.check(
    "exponents",
    Evidence.EXACT,
    Control("one-over-gamma", r"Has $1/\gamma$ for $1/\gamma^2$.", gamma=-1),
    Control("root-of-delta", r"Has $1/\sqrt\Delta$ for $1/\Delta$.", max_error=-0.5),
)
def exponents(context: Context, **near_miss: float) -> Iterator[Case]:
    r"""The least $n$ on a law with two atoms, from exact binomial quantiles, has slopes within 0.05 of the
    claimed ones over two decades of $V$, $\gamma$ and $\Delta$."""
    base = {"variance": 1000, "gamma": 0.1, "max_error": 0.001}
    yield from exact_exponents(
        context, least, base, {"variance": 1, "gamma": -2, "max_error": -1, **near_miss}
    )


def least_under_spikes(noise_bound: float, gamma: float, max_error: float) -> float:
    """The least n past the first spike's reach, at V = 10⁻⁸ and ζ = 10⁻¹², by the spike count's exact quantile."""
    chance = 1e-8 / (1e-8 + noise_bound**2)
    spike = noise_bound * unit_matrix(2, 2, 1)
    atoms = np.diag([2, 2 - 2.002 * gamma]) + np.array([spike, -spike * chance / (1 - chance)])
    law = laws.FiniteLaw(atoms, [chance, 1 - chance])

    def error(n: int, _: int) -> Array:
        spikes = bisect_left(range(n), True, key=lambda count: special.bdtrc(count, n, chance) <= 1e-12)
        return np.array([error_from_counts(law, np.array([spikes, n - spikes]), gamma) / max_error])

    return least_samples(error, 1, 0.5, noise_bound / (gamma * math.sqrt(max_error)))


@claim.check(
    "term-in-m",
    Evidence.EXACT,
    Control("no-m", "Has no dependence on $M$.", noise_bound=0),
    Control("squared-gamma", r"Has $1/\gamma^2$ in this term too.", gamma=-2),
    Control("whole-delta", r"Has $1/\Delta$ in this term too.", max_error=-1),
)
def term_in_m(context: Context, **near_miss: float) -> Iterator[Case]:
    r"""With a tiny $V$, and a spike of norm $M$ that is rare but likelier than $\zeta$, the least $n$ has the
    second term's slopes to within 0.05, over two decades of $M$, $\gamma$ and $\Delta$."""
    base = {"noise_bound": 1000, "gamma": 0.2, "max_error": 0.001}
    claimed = {"noise_bound": 1, "gamma": -1, "max_error": -0.5, **near_miss}
    yield from exact_exponents(context, least_under_spikes, base, claimed)


def least_in_dimension(d: float) -> int:
    """Each low eigenvalue gets its own ±10. Σ̂ is diagonal, so only the luckiest of them can displace the top."""
    law = laws.signed_noise(np.diag([2, 1.79]), [10 * unit_matrix(2, 2, 2)])
    chance_for_each = -math.expm1(math.log1p(-ZETA) / (d - 1))

    def succeeds(n: int) -> bool:
        heads = bisect_left(range(n), True, key=lambda count: special.bdtrc(count, n, 0.5) <= chance_for_each)
        return error_from_counts(law, np.array([heads, n - heads]), 0.1) <= 0.5

    return bisect_left(range(10**7), True, lo=1, key=succeeds)


@claim.check(
    "logarithm-of-d",
    Evidence.EXACT,
    Control("square-root", r"Has $\sqrt{\log(d/\zeta)}$.", power=0.5),
    Control("no-logarithm", "Has no dependence on $d$.", power=0),
)
def logarithm_of_d(context: Context, power: float = 1) -> Iterator[Case]:
    r"""Under independent signs on the diagonal, where $V$ and $M$ do not grow with $d$, the exact least $n$ has
    a slope within 0.1 of 1 in $\log(d/\zeta)$. The dimensions are huge so that $\log\log d$ does not matter."""
    dimensions = (1e20, 1e60, 1e180)
    points = np.log([(math.log(d / ZETA), least_in_dimension(d)) for d in dimensions])
    for d, (run, rise) in zip(dimensions[1:], np.diff(points, axis=0), strict=True):
        context.note(f"Up to d = {d:.0e} the exponent in log(d/ζ) is {rise / run:.3f}.")
        yield at_most(abs(rise / run - power), 0.1, d=d, slope=rise / run)


@claim.check(
    "practical-constant",
    Evidence.EXACT,
    Control("smaller", "Takes 0.9 of the fit.", margin=0.9),
    role="aside",
)
def practical_constant(context: Context, margin: float = 1.1) -> Iterator[Case]:
    """The constant is fitted on one grid of that law, raised by a tenth, and must suffice on another."""

    def grid(*axes: tuple[float, float]) -> list[dict[str, Any]]:
        return [dict(zip(("variance", "gamma", "max_error"), point, strict=True)) for point in product(*axes)]

    constant = margin * max(least(**at) / rate(**at) for at in grid((10, 100), (0.02, 0.1), (0.001, 0.01)))
    context.constant(r"$V\log(2d/\zeta)/(\lambda_1^2\gamma^2\Delta)$", proof=32, practice=constant)
    for at in grid((30, 3000), (0.005, 0.2), (0.0001, 0.003)):
        yield at_most(error_quantile(math.ceil(constant * rate(**at)), **at), 1.0, **at)


@claim.check(
    "bernstein",
    Evidence.EXACT,
    Control("fewer-samples", "Takes 1% fewer updates.", share=0.99),
    role="step",
)
def bernstein(context: Context, share: float = 1) -> Iterator[Case]:
    r"""The $n$ of `theory.proposition_1` is the least at which Bernstein's tail bound
    $2d\exp(-nt^2/(2V + 2Mt/3))$ is at most $\zeta$, for $t = \lambda_1\gamma\sqrt\Delta/4$."""
    for d, variance, bound, top, zeta in product((2, 1000), (0.01, 50), (8, 1e4), (0.25, 3), (0.3, 1e-6)):
        setting: dict[str, Any] = {
            "dimension": d,
            "variance": variance,
            "noise_bound": bound,
            "top_eigenvalue": top,
        }
        n = share * theory.proposition_1(**setting, gamma=0.2, max_error=0.04, failure_probability=zeta)
        deviation = top * 0.2 * math.sqrt(0.04) / 4
        decay = deviation**2 / (2 * variance + 2 * bound * deviation / 3)
        yield at_most(2 * d * math.exp(-n * decay), zeta, **setting)
        yield below(zeta, 2 * d * math.exp(-(n - 2) * decay), **setting)


@claim.check(
    "transfer",
    Evidence.SEARCH,
    Control(
        "larger-perturbation", r"Allows $\|\hat\Sigma - \Sigma\| \le \lambda_1\gamma\sqrt\Delta$.", divisor=1
    ),
    Control("coarser-vector", r"Has $\Delta$ for $\Delta/4$.", share=1),
    role="step",
)
def transfer(context: Context, divisor: float = 4, share: float = 0.25) -> Iterator[Case]:
    r"""The cited step: if $\|\hat\Sigma - \Sigma\| \le \lambda_1\gamma\sqrt\Delta/4$, the worst
    $(\gamma/6, \Delta/4)$-cPCA of $\hat\Sigma$ is a $(\gamma, \Delta)$-cPCA of $\Sigma$."""

    def judge(point: Array) -> Case:
        gamma, max_error, middle = point[:3]
        mean, noise = 2 * np.diag([1, 1 - middle * gamma, 1 - 1.001 * gamma]), np.zeros((3, 3))
        noise[np.triu_indices(3)] = point[3:]
        noise += noise.T
        noise *= 2 * gamma * math.sqrt(max_error) / divisor / np.linalg.norm(noise, 2)
        spectrum, basis = np.linalg.eigh(mean + noise)
        large = spectrum >= (1 - gamma / 6) * spectrum[-1]
        inside, outside = (basis[:, part] @ basis[2, part] for part in (large, ~large))
        vector = math.sqrt(1 - share * max_error) * inside / (np.linalg.norm(inside) or 1)
        vector += math.sqrt(share * max_error) * outside / np.linalg.norm(outside)
        return at_most(cpca_error(vector, mean, gamma), max_error, gamma=gamma, mean=mean, noise=noise)

    bounds = [(0.01, 0.99), (0.001, 0.99), (0, 1), *[(-1, 1)] * 6]
    yield maximise(context, bounds, judge, evaluations=context.pick(quick=1000, full=10_000))


@claim.check(
    "transfer-constants",
    Evidence.SYMBOLIC,
    Control("three-for-four", "Allows a perturbation a third larger.", divisor=3),
    role="step",
)
def transfer_constants(context: Context, divisor: int = 4) -> Iterator[Case]:
    r"""The same step by Davis–Kahan, for all $\gamma, \Delta \in (0, 1)$: the perturbation $\epsilon$ is at most
    $\sqrt\Delta/2$ times the gap $(1 - \gamma/6)(1 - \epsilon) - (1 - \gamma)$."""
    gamma, root = (odds / (1 + odds) for odds in sympy.symbols("g r", positive=True))
    perturbation = gamma * root / divisor
    yield inequality(perturbation, root / 2 * ((1 - gamma / 6) * (1 - perturbation) - (1 - gamma)))
