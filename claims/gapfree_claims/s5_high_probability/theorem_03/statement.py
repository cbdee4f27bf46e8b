"""Theorem 3 at the constants that its proof gives, and what aggregation gains over one run."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import special

from claimkit import Case, Context, Control, Evidence, Series, statistical
from gapfree import theory
from gapfree.simulation import sketch_trial
from gapfree.typing import Array
from gapfree_claims.s5_high_probability import _spiked
from gapfree_claims.s5_high_probability._instances import DIMENSION, TOP_EIGENVALUES, cpca_errors, tied_law
from gapfree_claims.s5_high_probability.theorem_03 import claim


def planned_errors(rng: np.random.Generator, noise: str, louder: float, trials: int) -> Array:
    """Errors over Δ under the proof's plan, at the V where the two terms of β are about equal."""
    top, gamma, max_error, variance = TOP_EIGENVALUES[noise], 0.9, 0.01, 1.5e-9
    plan = theory.theorem_3(
        dimension=DIMENSION,
        variance=variance * top**2,
        gamma=gamma,
        max_error=max_error,
        failure_probability=0.3,
        top_eigenvalue=top,
    )
    law, steps = tied_law(noise, louder * variance, gamma), plan.step_sizes.first(plan.samples // plan.runs)
    errors = cpca_errors(
        lambda: sketch_trial(law, steps, plan.runs, plan.radius, rng).vector, law, gamma, trials
    )
    return errors / max_error


@claim.check(
    "at-the-proofs-constants",
    Evidence.STATISTICAL,
    Control("understated-variance", "Runs on a $V$ that is $10^{10}$ times that of the plan.", louder=1e10),
)
def at_the_proofs_constants(context: Context, louder: float = 1) -> Iterator[Case]:
    r"""Algorithm 2 under the plan of `gapfree.theory.theorem_3` for $\zeta = 0.3$, on tied spectra with Gaussian,
    heavy-tailed, one-sided and spiky noise. The plan has so much slack that this alone shows little."""
    trials, rows = context.pick(quick=44, full=120), []
    for noise in TOP_EIGENVALUES:
        errors = planned_errors(context.rng, noise, louder, trials)
        rows.append({"noise": noise, "largest error / Δ": errors.max()})
        estimate = statistical.rate(statistical.exceeds(errors, 1), context.level(len(TOP_EIGENVALUES)))
        yield statistical.at_most(estimate, 0.3, noise=noise)
    context.table("Slack in the error", rows)


@claim.check(
    "failure-against-runs",
    Evidence.STATISTICAL,
    Control("fresh-sketches", "Gives each run a $G$ of its own.", method="fresh sketches"),
    role="aside",
    tightness=False,
)
def failure_against_runs(context: Context, method: str = "Algorithm 2") -> Iterator[Case]:
    r"""Aggregation works where one run does not: on $\Sigma = \mathrm{diag}(2, 2, 2, 0)$ with large rare spikes,
    outside the hypotheses, one run fails at least a tenth of the time and 31 runs at most a tenth. The plot compares
    with the chance that half of the runs meet a spike, which bounds the failure rate."""
    plotted, trials = context.pick(quick=((3, 7, 15), 900), full=((3, 5, 7, 11, 15, 21), 4000))
    level, rates = context.level(2), {}
    for runs, compare in ((31, statistical.at_most), (1, statistical.at_least)):
        failures = partial(_spiked.failures, context.rng, method, runs)
        if context.profile == "quick":
            rates[runs] = statistical.sequential_rate(failures, level, bound=0.1, trials=trials)
        else:  # all trials, for the plot
            rates[runs] = statistical.rate(failures(trials), level)
        yield compare(rates[runs], 0.1, R=runs)
    for runs in plotted:
        rates[runs] = statistical.rate(_spiked.failures(context.rng, method, runs, trials), level)
    shown = np.array(sorted(rates))
    value, low, high = np.transpose(
        [(rates[runs].value, rates[runs].low, rates[runs].high) for runs in shown]
    )
    clean = (1 - _spiked.SPIKE_CHANCE) ** len(_spiked.STEPS)
    context.plot(
        "Failure rate against the number of runs",
        Series(method, shown, value, low, high),
        Series("half of the runs meet a spike", shown, special.bdtr(shown // 2, shown, clean), style="line"),
        x_label="runs R",
        y_label="probability",
        key=True,
    )
    context.note(f"One run fails with probability {rates[1]}, and 31 runs with probability {rates[31]}.")
