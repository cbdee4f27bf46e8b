"""Extension: the library answers inside each statement's hypotheses, and refuses outside them."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

import gapfree
from claimkit import Case, Claim, Constants, Context, Control, Evidence, holds
from gapfree import accounting, laws, theory
from gapfree_claims.extensions import energy_guarantee, oja_guarantee
from gapfree_claims.s2_preliminaries.proposition_01 import PROPOSITION_1
from gapfree_claims.s3_oja.theorem_01 import THEOREM_1
from gapfree_claims.s4_lower_bound.theorem_02 import THEOREM_2
from gapfree_claims.s5_high_probability.theorem_03 import THEOREM_3
from gapfree_claims.s6_energy.corollary_01 import COROLLARY_1
from gapfree_claims.s6_energy.corollary_02 import COROLLARY_2
from gapfree_claims.s6_energy.theorem_04 import THEOREM_4
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11
from gapfree_claims.s7_privacy.theorem_05 import THEOREM_5
from gapfree_claims.s7_privacy.theorem_06 import THEOREM_6

claim = Claim(
    id="extension-hypotheses",
    name="The library's input checks",
    title="The library refuses what the paper's hypotheses exclude",
    statement="""
        Each plan, calibration, law and measure of error answers on the range that its statement allows, and names
        the argument when it refuses one outside it. Updates, steps and starts outside the paper's models are refused
        too, and a plan cannot be altered once it is made.
    """,
    blind_spots="One argument leaves its range at a time, and an open end at 0 is approached only to 0.001.",
)


class Range(NamedTuple):
    """Open, except for the end that `closed` gives."""

    high: float
    low: float = 0
    closed: float | None = None


POSITIVE, NONNEGATIVE, UNIT = Range(math.inf), Range(math.inf, closed=0), Range(1)
UP_TO_ONE = Range(1, closed=1)
COUNT = None


def below(limit: Fraction) -> Range:
    return Range(float(limit))


def cpca(constants: Constants) -> dict[str, Range]:
    return {"gamma": UNIT, "max_error": UNIT, "failure_probability": below(constants.zeta_limit)}


def epca(constants: Constants) -> dict[str, Range]:
    return {"alpha": below(constants.alpha_limit), "failure_probability": below(constants.zeta_limit)}


ORDINARY = {"dimension": COUNT, "variance": NONNEGATIVE, "top_eigenvalue": POSITIVE}
LOWER = {
    "variance": POSITIVE,
    "gamma": below(THEOREM_2.gamma_limit),
    "max_error": below(THEOREM_2.error_limit),
    "top_eigenvalue": POSITIVE,
}
BUDGET = {
    "epsilon": Range(float(LEMMA_11.epsilon_limit), closed=float(LEMMA_11.epsilon_limit)),
    "delta": below(LEMMA_11.delta_limit),
}
SIZES = {"samples": COUNT, "runs": COUNT, "rounds": COUNT}
ONE = np.eye(2)

RANGES: dict[Callable[..., Any], dict[str, Any]] = {
    theory.proposition_1: {**ORDINARY, **cpca(PROPOSITION_1), "variance": POSITIVE, "noise_bound": POSITIVE},
    theory.theorem_1: {**ORDINARY, **cpca(THEOREM_1)},
    theory.theorem_2: LOWER,
    theory.theorem_3: {**ORDINARY, **cpca(THEOREM_3)},
    theory.theorem_4: {**ORDINARY, "alpha": below(THEOREM_4.alpha_limit)},
    theory.corollary_1: {**ORDINARY, **epca(COROLLARY_1)},
    theory.corollary_2: {"variance": POSITIVE, "alpha": below(COROLLARY_2.alpha_limit)},
    theory.theorem_5: {"dimension": COUNT, **cpca(THEOREM_5), **BUDGET, "top_eigenvalue": POSITIVE},
    theory.theorem_6: {
        "dimension": COUNT,
        "alpha": below(THEOREM_6.alpha_limit),
        **BUDGET,
        "top_eigenvalue": POSITIVE,
    },
    theory.oja_guarantee: {**ORDINARY, **cpca(oja_guarantee.claim.constants)},
    theory.energy_guarantee: {**ORDINARY, **epca(energy_guarantee.claim.constants)},
    theory.ConstantSteps: {"size": POSITIVE},
    partial(gapfree.select_privately, ONE, ONE, rng=0): {"projection_clip": POSITIVE, "epsilon": POSITIVE},
    theory.clip_thresholds: {**SIZES, "dimension": COUNT, "failure_probability": UNIT, "nu": POSITIVE},
    theory.lemma_11_noise_scale: {**SIZES, **BUDGET, "norm_clip": POSITIVE, "projection_clip": POSITIVE},
    theory.analyze_gauss_noise_scale: {"samples": COUNT, "norm_clip": POSITIVE, **BUDGET, "delta": UNIT},
    theory.HarmonicSteps: {"scale": POSITIVE, "offset": NONNEGATIVE},
    accounting.rdp_epsilon: {"mu": POSITIVE, "delta": UNIT, "order": Range(math.inf, low=1)},
    accounting.gaussian_delta: {"mu": POSITIVE, "epsilon": NONNEGATIVE},
    accounting.gaussian_epsilon: {"mu": POSITIVE, "delta": UNIT},
    accounting.gaussian_mu: {"epsilon": POSITIVE, "delta": UNIT},
    laws.lower_bound_laws: LOWER,
    partial(laws.tied_spectrum, 4): {"ties": COUNT, "gap": UP_TO_ONE, "top_eigenvalue": POSITIVE},
    partial(gapfree.cpca_error, [1, 2], ONE): {"gamma": UNIT},
}


def refusal(call: Callable[[], Any]) -> str:
    """The error's type and text; empty if the call returns."""
    try:
        call()
    except (ValueError, TypeError, OverflowError, AttributeError) as error:
        return f"{type(error).__name__}: {error}"
    return ""


def ends(allowed: Range | None, stretch: float) -> list[tuple[float, bool]]:
    """Values at and beside both ends, each with whether it is allowed."""
    if allowed is None:
        return [(0, False), (1, True)]
    high, low = allowed.high * stretch, allowed.low
    near = [
        low - 1e-3,
        low,
        low + 1e-3,
        *([high * (1 - 1e-9), high, high * (1 + 1e-9)] if high < math.inf else [1e3]),
    ]
    return [(value, low < value < high or value == allowed.closed) for value in near]


@claim.check(
    "ranges", Evidence.EXACT, Control("wider", "Has each upper end a millionth higher.", stretch=1 + 1e-6)
)
def ranges(context: Context, stretch: float = 1) -> Iterator[Case]:
    """Each argument at both ends of the range that the paper's statement gives it, just inside and just outside."""
    for function, allowed in RANGES.items():
        usual = {
            name: 2 if each is None else (each.low + min(each.high, 3)) / 2 for name, each in allowed.items()
        }
        for name, each in allowed.items():
            for value, inside in ends(each, stretch):
                answer = refusal(partial(function, **usual | {name: value}))
                right = not answer if inside else answer.startswith(f"ValueError: {name} must")
                called = getattr(function, "func", function).__name__
                yield holds(
                    right, "answers" if inside else "refuses", function=called, argument=name, value=value
                )


def outside_the_models(slack: float) -> dict[str, list[tuple[Callable[[], Any], Callable[[], Any]]]]:
    """By the words of the error: a call that deserves it, and the nearest one that does not."""
    oja = partial(gapfree.oja, step_sizes=[1, 1], rng=0)
    private = partial(
        gapfree.private_sketch_oja,
        ONE,
        runs=1,
        norm_clip=1,
        projection_clip=1,
        radius=1,
        noise_scale=0,
        rng=0,
    )
    holdout = partial(gapfree.select_by_holdout, batches=2, batch_size=1)
    energy = partial(theory.theorem_6, dimension=1, alpha=0.1, delta=0.1, top_eigenvalue=9)
    boosting = partial(theory.theorem_3, dimension=1, gamma=0.5, max_error=0.5, failure_probability=0.1)
    per_variance = 4 * boosting(variance=1).step_sizes.offset
    weighted = partial(laws.FiniteLaw, [ONE, 2 * ONE, 3 * ONE])

    def pair(function: Callable[..., Any], bad: Any, good: Any, name: str = "") -> Any:
        return tuple(
            partial(function, **{name: each}) if name else partial(function, each) for each in (bad, good)
        )

    def moments(step: float) -> Any:
        return list(laws.second_moments(laws.RankOne(ONE), [1, step]))

    shapes = ((2,), (2, 2, 2), (1, 2), (2, 1), (0, 0))
    return {
        "update 2 has shape": [pair(oja, [ONE, np.eye(3)], [ONE, ONE.tolist()])],
        "must be a d×d matrix": [pair(oja, [np.ones(each)], [np.eye(1)]) for each in shapes],
        "updates is empty": [pair(oja, [], [ONE])],
        "update 2 holds NaN": [
            pair(each, [ONE, ONE * math.nan], [ONE, ONE])
            for each in (
                oja,
                gapfree.offline_pca,
                partial(holdout, ONE),
                partial(gapfree.boosted_sketch_oja, step_sizes=[1], runs=2, radius=1, rng=0),
            )
        ],
        "must hold real numbers": [pair(oja, [1j * ONE], [ONE])],
        "the iterate is zero": [pair(oja, [-ONE], [-ONE / 2])],
        "step 3 is needed": [pair(oja, [ONE] * 3, [ONE] * 2)],
        "start is zero": [pair(partial(oja, [ONE]), [0, 0], [0, 1], "start")],
        "start must have shape": [pair(partial(oja, [ONE]), [1, 1, 1], [1, 1], "start")],
        "a sequence or a function": [pair(private, 1.0, [1.0])],
        "step_sizes is empty": [pair(private, [], [1])],
        "pass rounds": [pair(partial(private, theory.HarmonicSteps(1, 0)), None, 1, "rounds")],
        "zero vector in row 1": [
            pair(partial(holdout, updates=[ONE] * 2), [[0, 1], [0, 0]], [[0, 1], [0, 2]])
        ],
        "candidates have 3 entries": [pair(partial(holdout, updates=[ONE] * 2), [[1, 1, 1]], [[1, 1]])],
        "updates ended after 1": [pair(partial(holdout, ONE), [ONE], [ONE] * 2)],
        "nu must be at least": [pair(partial(energy, epsilon=1), 3 * (1 - slack), 3 * (1 - 1e-13), "nu")],
        "ask for a larger epsilon": [
            pair(energy, 1e-140, 1e-130, "epsilon"),
            pair(partial(energy, epsilon=1), 1e154, 1e10, "nu"),
        ],
        "ask for a larger gamma": [
            pair(boosting, 1.05 * (1.79e308 / per_variance), 1.79e308 / per_variance, "variance")
        ],
        "sum to 1": [
            pair(weighted, [0.5, 0.5, slack], [0.5, 0.5, 1e-13]),
            pair(weighted, [0.5, 0.5 - slack, 0], [0.5, 0.5, 0]),
            pair(weighted, [0.5, 0.5 + slack, -slack], [1, 0, 0]),
        ],
        "3 atoms but 2": [pair(weighted, [0.5, 0.5], None)],
        "the mean's shape": [pair(partial(laws.signed_noise, ONE), np.ones((3, 1, 2)), np.ones((3, 2, 2)))],
        "step size 2 must": [pair(moments, 0, 1e-3)],
        "overflows float64 at step 2": [pair(moments, 1e160, 1e150)],
        "covariance is zero": [pair(partial(gapfree.epca_error, [1, 0]), 0 * ONE, ONE)],
        "u is the zero vector": [pair(partial(gapfree.sign_distance, v=[1, 0]), [0, 0], [0, 1])],
        "u has 1 entries": [pair(partial(gapfree.sign_distance, v=[1, 0]), [1], [1, 1])],
        "w has 1 entries": [pair(partial(gapfree.epca_error, covariance=ONE), [1], [1, 1])],
    }


@claim.check(
    "models", Evidence.EXACT, Control("rounding", "Expects a miss of 1e-13 to be refused.", slack=1e-13)
)
def models(context: Context, slack: float = 1e-11) -> Iterator[Case]:
    """Inputs outside the models, or whose answer float64 cannot hold, get an error that says why. Beside each is an
    input that differs in just that respect, and is answered."""
    for words, pairs in outside_the_models(slack).items():
        for outside, inside in pairs:
            yield holds(words in refusal(outside), "refuses", error=words)
            yield holds(not refusal(inside), "answers", error=words)


@claim.check("read-only", Evidence.EXACT, Control("a-law", "Expects the same of a law.", with_law=True))
def read_only(context: Context, with_law: bool = False) -> Iterator[Case]:
    """No plan or result lets a field be assigned, so one that a theorem vouches for stays as it was made, and
    each can be the key of a table."""
    goal: dict[str, Any] = {"dimension": 2, "variance": 1, "failure_probability": 0.1}
    holdout = theory.corollary_1(alpha=0.1, **goal)
    made: list[Any] = [
        holdout,
        holdout.run,
        holdout.run.step_sizes,
        guarantee := theory.oja_guarantee(gamma=0.5, max_error=0.5, **goal),
        guarantee.step_sizes,
        theory.theorem_3(gamma=0.5, max_error=0.5, **goal),
        theory.theorem_6(dimension=2, alpha=0.1, epsilon=1, delta=0.1),
        gapfree.boosted_sketch_oja([ONE], [1], runs=1, radius=1, rng=0),
    ]
    for each in [*made, laws.RankOne(ONE)] if with_law else made:
        field = next(iter(vars(each)))
        assign = partial(setattr, each, field, getattr(each, field))
        yield holds(bool(refusal(assign)), "refuses an assignment", type=type(each).__name__)
        yield holds(not refusal(partial(hash, each)), "serves as a key", type=type(each).__name__)
