"""Theorem 1 at the constants that its proof gives, and which of Model 1's variances it needs."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from claimkit import Case, Context, Control, Evidence, at_most
from gapfree import cpca_error, laws, oja, theory
from gapfree.simulation import finite_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import rarely_fails
from gapfree_claims.s3_oja.theorem_01 import claim
from gapfree_claims.s3_oja.theorem_01._setting import TOP, ZETA, log_factor, stated_steps


@claim.check(
    "at-the-proofs-constants",
    Evidence.STATISTICAL,
    Control("stopped-early", "Stops after a hundredth of the updates.", share=0.01),
    tests="both-lemmas",
)
def at_the_proofs_constants(context: Context, share: float = 1) -> Iterator[Case]:
    r"""`gapfree.oja` with the plan of `theory.theorem_1`, under heavy-tailed nonsymmetric noise, with tied top
    eigenvalues and a $V$ at which both terms of $\beta$ are of one size."""
    mean = laws.random_covariance(laws.tied_spectrum(6, ties=2, gap=0.91, top_eigenvalue=TOP), context.rng)
    law = laws.HeavyTailedNoise(mean, 1e-8)
    plan = theory.theorem_1(
        dimension=6,
        variance=law.variance,
        gamma=0.9,
        max_error=0.01,
        failure_probability=0.3,
        top_eigenvalue=TOP,
    )
    n = math.ceil(share * plan.samples)
    found: list[float] = []

    def errors(trials: int) -> Array:
        outputs = (oja(law.stream(n, context.rng), plan.step_sizes, rng=context.rng) for _ in range(trials))
        found.extend(cpca_error(output, mean, 0.9) / 0.01 for output in outputs)
        return np.array(found[-trials:])

    yield rarely_fails(errors, 0.3, context.level(), context.pick(quick=45, full=300), n=n)
    context.note(f"At n = {n} the largest error is {max(found):.1e} of Δ.")


@claim.check(
    "any-dimension",
    Evidence.EXACT,
    Control("no-log-d", "Uses the plan for $d = 2$ in every dimension.", largest=2),
)
def any_dimension(context: Context, largest: int = 10**60) -> Iterator[Case]:
    r"""Without noise, and with the rest of the spectrum at the threshold, a run fails when $g_1^2$ is below a
    multiple of $\chi^2_{d-1}$. Jensen's inequality bounds that probability, sharply as $d$ grows."""
    for d, gamma in product((2, 10**6, 10**60), (0.01, 0.9)):
        plan = theory.theorem_1(
            dimension=min(d, largest),
            variance=0,
            gamma=gamma,
            max_error=0.1,
            failure_probability=ZETA,
            top_eigenvalue=TOP,
        )
        steps = TOP * plan.step_sizes.first(plan.samples)
        shrinkage = math.exp(2 * np.sum(np.log1p((1 - gamma) * steps) - np.log1p(steps)))
        yield at_most(math.erf(math.sqrt(shrinkage * (d - 1) * 0.9 / 0.1 / 2)), ZETA, d=float(d), gamma=gamma)


@claim.check(
    "one-sided-noise",
    Evidence.STATISTICAL,
    Control("left-variance-only", r"Takes $V$ from $\mathbb{E}[EE^\top]$ alone.", side=0),
    role="aside",
    tightness=False,
)
def one_sided_noise(context: Context, side: int = 1) -> Iterator[Case]:
    r"""When all noise leaves the top direction, in $d = 16$, $n = VL/(2\lambda_1^2\gamma^2\Delta)$ suffices if $V$ is
    the larger of Model 1's two variances."""
    gamma, max_error, logarithm = 0.5, 0.05, log_factor(16, 0.05)
    mean = np.diag(laws.tied_spectrum(16, ties=1, gap=1.001 * gamma, top_eigenvalue=TOP))
    law = laws.one_sided_noise(mean, 8, transposed=True)
    n = math.ceil(law.variances[side] * logarithm / (2 * TOP**2 * gamma**2 * max_error))
    steps = stated_steps(logarithm, gamma, n).first(n)

    def errors(trials: int) -> Array:
        return (finite_trials(law, steps, trials, context.rng)[:, 1:] ** 2).sum(axis=1) / max_error

    yield rarely_fails(errors, ZETA, context.level(), 1300, n=n)
