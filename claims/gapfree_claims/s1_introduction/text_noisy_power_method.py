"""Section 1.3: the minibatched noisy power method beside Oja's algorithm."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Finding, at_most
from claimkit.symbolic import identity
from gapfree import laws, theory
from gapfree.simulation import gaussian_trials
from gapfree.typing import Array
from gapfree_claims._support.complexity import Effort, Exact, Power, Sampled
from gapfree_claims.s1_introduction._rivals import noisy_power_method
from gapfree_claims.s1_introduction._tuning import power_rounds

claim = Claim(
    id="text-noisy-power-method",
    name="Section 1.3, the noisy power method",
    label="ssec:intro_related",
    title="The noisy power method's bound has one more factor 1/γ than Theorem 1",
    statement=r"""
        With an eigengap $\gamma$, the analysis of the noisy power method gives minibatches a leading term of
        $V/(\lambda_1^2\gamma^3\Delta)$ up to logarithms, which is $1/\gamma$ times Theorem 1's.
    """,
    depends_on=["theorem-1"],
    blind_spots=r"""
        The cited corollary is not at hand. We derive its rate from the condition that each round's noise is at most of
        order $\lambda_1\gamma\sqrt\Delta$, and leave out its condition on the projected noise. The methods are measured
        under Gaussian noise on one spectrum; other laws of Model 1 may cost the power method more.
    """,
)

TOP, VARIANCE, MAX_ERROR, D = 3.0, 2.0, 0.02, 6


def spectrum(gamma: float) -> Array:
    return laws.tied_spectrum(D, ties=1, gap=1.001 * gamma, top_eigenvalue=TOP)


def relative_errors(outputs: Array) -> Array:
    return (outputs[:, 1:] ** 2).sum(axis=1) / MAX_ERROR


def rate(gamma: float) -> float:
    return VARIANCE / (TOP**2 * gamma**2 * MAX_ERROR)


def oja_errors(rng: np.random.Generator, n: int, trials: int, gamma: float) -> Array:
    steps = theory.HarmonicSteps(1.5 / (gamma * TOP), 1.5 / gamma).first(n)
    return relative_errors(gaussian_trials(spectrum(gamma), VARIANCE, steps, trials, rng))


def power_errors(rng: np.random.Generator, n: int, trials: int, gamma: float) -> Array:
    """The mean of a batch of Gaussian updates is Gaussian, with the variance divided by the batch size."""
    rounds = min(n, power_rounds(D, gamma, MAX_ERROR))
    scale = math.sqrt(VARIANCE / (D * (n // rounds)))
    starts = rng.standard_normal((trials, D))
    return relative_errors(
        noisy_power_method(spectrum(gamma), starts, rounds, lambda w: scale * rng.standard_normal(w.shape))
    )


def theorem_1_samples(gamma: float) -> float:
    return theory.theorem_1(
        dimension=D,
        variance=VARIANCE,
        gamma=gamma,
        max_error=MAX_ERROR,
        failure_probability=0.25,
        top_eigenvalue=TOP,
    ).samples


OJA = Sampled(oja_errors, rate, success=0.75, guess=1.3, label="the least n of Oja's algorithm")
POWER_METHOD = Sampled(power_errors, rate, success=0.75, guess=3, label="the least n of the power method")
EFFORT = Effort(repeats=(16, 16), trials=(100, 100))


@claim.check(
    "bounds", Evidence.SYMBOLIC, Control("no-extra-factor", r"Leaves out the factor $1/\gamma$.", power=0)
)
def bounds(context: Context, power: int = 1) -> Iterator[Case]:
    r"""What the analysis gives. A batch of $B$ updates has noise of size $\sqrt{V/B}$. Holding that to
    $\lambda_1\gamma\sqrt\Delta$ in each of $L/\gamma$ rounds takes $L/\gamma$ times Theorem 1's leading term."""
    batch, variance, top, gamma, max_error, log_factor = sympy.symbols(
        "B V lambda gamma Delta L", positive=True
    )
    (least,) = sympy.solve(variance / batch - (top * gamma) ** 2 * max_error, batch)
    leading_term = variance / (top**2 * gamma**2 * max_error)
    yield identity(least * log_factor / gamma, leading_term * log_factor / gamma**power)


@claim.check(
    "bound-for-oja",
    Evidence.EXACT,
    Control("half-a-power", "Claims the power -2.5, five bands away.", power=-2.5),
    tightness=False,
)
def bound_for_oja(context: Context, power: float = -2) -> Iterator[Case]:
    r"""The $n$ of `theory.theorem_1` grows as $\gamma$ to the power -2 ± 0.1."""
    in_gamma = Power("gamma", power, over=(0.2, 0.02, 0.002), within=0.1)
    yield from Exact(theorem_1_samples, rate).exponents(context, {}, in_gamma)


@claim.check(
    "condition-is-needed",
    Evidence.EXACT,
    Control("smaller-noise", "Takes a quarter less noise, which leaves about 0.7 of the target.", size=0.825),
    role="aside",
    tightness=False,
)
def condition_is_needed(context: Context, size: float = 1.1) -> Iterator[Case]:
    r"""An analysis that knows only the size of the noise cannot ask for less. Noise of size
    $1.1\lambda_1\gamma\sqrt\Delta$ that points the same way in every round drives the power method from the top
    eigenvector to an error above $\Delta$."""

    def settled_error(gamma: float, max_error: float) -> float:
        push = size * TOP * gamma * math.sqrt(max_error) * np.eye(D)[1]
        (w,) = noisy_power_method(spectrum(gamma), np.eye(1, D), round(10 / gamma), lambda _: push)
        return float(w[1:] @ w[1:])

    for gamma, max_error in product((0.2, 0.02), (0.02, 1e-4)):
        yield at_most(max_error, settled_error(gamma, max_error), gamma=gamma, max_error=max_error)


@claim.check(
    "measured-need",
    Evidence.SCALING,
    Control("as-its-bound", "Claims the power -3 for the power method, which is 1 off.", power=-3),
    Control("half-a-power", "Claims the power -2.5 for it, which is 0.5 off.", power=-2.5),
    role="aside",
    only="full",
    finding=Finding(
        "observation",
        "Under Gaussian noise the power method's extra 1/γ is in its bound, not in the method",
        r"""
        The paper compares two upper bounds, and that comparison stands. With the best number of batches, the
        minibatched power method needs the same power of $\gamma$ as Oja's algorithm on the law measured here. Its
        bound allows for noise that points the same way in every round, while that of independent batches averages out
        over about $1/\gamma$ rounds.
        """,
    ),
)
def measured_need(context: Context, power: float = -2) -> Iterator[Case]:
    r"""What the methods need. The least $n$ grows as $\gamma$ to the power -2 ± 0.25, both for the power method with
    its best number of equal batches (the first fit) and for the library's Oja with steps
    $1.5/(\lambda_1(1.5 + \gamma t))$ (the second)."""
    for method, claimed in ((POWER_METHOD, power), (OJA, -2)):
        in_gamma = Power("gamma", claimed, over=(0.2, 0.1, 0.04, 0.015), within=0.25)
        yield from method.exponents(context, EFFORT, {}, in_gamma, methods=2)
