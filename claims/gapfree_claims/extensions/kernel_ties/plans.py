"""The plans of `gapfree.theory` against the conditions under which Coq proves their guarantees."""

import inspect
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, is_dataclass
from typing import Any

import numpy as np

from claimkit import Case, Claim, Context, Control
from gapfree import theory
from gapfree_claims._support.kernel import COQ
from gapfree_claims.extensions.kernel_ties._goals import Goal, decided, scalar

Numbers = dict[str, Any]

_DRAWN_SETTINGS = 6
_MODULES = [f"ties.{name}" for name in ("CorrelationPlans", "EnergyPlans", "LowerBounds", "PrivatePlans")]


@dataclass(frozen=True)
class NearMiss:
    """One number of a plan, changed so that the conditions must fail."""

    in_words: str
    number: str
    change: Callable[[Any], Any]


@dataclass(frozen=True)
class Tie:
    """In Coq, `name_conditions` takes these `numbers`, and the theorem `name_plan` says what follows from them."""

    name: str
    function: Callable[..., Any]
    numbers: str
    near_miss: NearMiss


_MODEL = "dimension top_eigenvalue variance"
_CPCA = f"{_MODEL} gamma max_error failure_probability samples"
_PRIVACY = "samples runs rounds norm_clip projection_clip noise_scale epsilon delta"
_ONE_FEWER = NearMiss("one sample fewer", "samples", lambda n: n - 1)
_ONE_MORE = NearMiss("one sample more", "samples", lambda n: n + 1)
_LESS_NOISE = NearMiss(r"$10^{-12}$ of its noise less", "noise_scale", lambda sigma: sigma * (1 - 1e-12))

TIES = (
    Tie("oja_guarantee", theory.oja_guarantee, f"{_CPCA} size", _ONE_FEWER),
    Tie(
        "theorem_1",
        theory.theorem_1,
        f"{_CPCA} scale offset",
        NearMiss("six times the variance", "variance", lambda variance: 6 * variance),
    ),
    Tie(
        "theorem_3",
        theory.theorem_3,
        f"{_CPCA} scale offset runs rounds radius",
        NearMiss(r"$10^{-12}$ of its radius more", "radius", lambda radius: radius * (1 + 1e-12)),
    ),
    Tie("proposition_1", theory.proposition_1, f"{_CPCA} noise_bound", _ONE_FEWER),
    Tie(
        "energy_guarantee",
        theory.energy_guarantee,
        f"{_MODEL} alpha failure_probability samples size",
        _ONE_FEWER,
    ),
    Tie(
        "theorem_4",
        theory.theorem_4,
        f"{_MODEL} alpha samples scale offset",
        NearMiss("30% more variance", "variance", lambda variance: 1.3 * variance),
    ),
    Tie(
        "corollary_1",
        theory.corollary_1,
        f"{_MODEL} alpha failure_probability samples run_samples scale offset runs batches batch_size",
        NearMiss("one update fewer in a batch", "batch_size", lambda size: size - 1),
    ),
    Tie("theorem_2", theory.theorem_2, "top_eigenvalue variance gamma max_error samples", _ONE_MORE),
    Tie("corollary_2", theory.corollary_2, "top_eigenvalue variance alpha samples", _ONE_MORE),
    Tie("lemma_11", theory.lemma_11_noise_scale, _PRIVACY, _LESS_NOISE),
    Tie(
        "theorem_5",
        theory.theorem_5,
        f"{_PRIVACY} dimension top_eigenvalue nu gamma max_error failure_probability scale offset radius",
        NearMiss(r"$10^{-6}$ of its noise more", "noise_scale", lambda sigma: sigma * (1 + 1e-6)),
    ),
    Tie(
        "theorem_6",
        theory.theorem_6,
        f"{_PRIVACY} dimension top_eigenvalue nu alpha scale offset radius",
        _LESS_NOISE,
    ),
)

claim = Claim(
    id="extension-tied-plans",
    name="Tied plans",
    title="The library's plans meet the conditions of kernel-checked theorems",
    statement="""
        Each sample size, plan and lower bound of `gapfree.theory`, and its noise scale for Algorithm 3, meets the
        conditions of a theorem that Coq has checked. That holds for the very doubles that it returns.
    """,
    blind_spots="""
        The theorems hold for all numbers, but their conditions are checked at a few settings for each function.
        The step sizes are the exact quotients of a plan's numbers, which a run rounds.
    """,
)


@COQ.check(
    claim,
    "conditions",
    *(
        Control(
            tie.name.replace("_", "-"),
            f"Gives `{tie.function.__name__}` {tie.near_miss.in_words}.",
            control=tie.name,
        )
        for tie in TIES
    ),
)
def conditions(context: Context, control: str = "") -> Iterator[Case]:
    """For each function, ties/ lists inequalities between a plan's numbers, and proves its guarantee from them.

    The kernel decides them in interval arithmetic, at one setting of round numbers and at seeded ones, with sizes
    beyond the integers that a double holds. They are the conditions of the lemmas behind each theorem, since a
    statement's own constant is cruder than the library's, and its parameters are no doubles.
    """
    yield from context.once(_cases)[control]


def _cases(rng: np.random.Generator) -> dict[str, list[Case]]:
    # Naming the theorems makes Coq refuse a missing one, and list their axioms.
    guarantees = ", ".join(f"@{tie.name}_plan" for tie in TIES)
    return decided(list(goals(rng)), _MODULES, f"pose proof ({guarantees}); by_intervals")


def goals(rng: np.random.Generator) -> Iterator[Goal]:
    drawn = [_drawn_setting(rng, digits) for digits in np.linspace(1, 8, _DRAWN_SETTINGS)]
    for tie in TIES:
        arguments = inspect.signature(tie.function).parameters
        for setting in (_ROUND_SETTING, *drawn):
            given = {name: setting[name] for name in arguments}
            numbers = given | _numbers(tie.function(**given))
            yield Goal(tie.function.__name__, _conditions(tie, numbers), given)
            if setting is _ROUND_SETTING:
                miss = tie.near_miss
                changed = numbers | {miss.number: miss.change(numbers[miss.number])}
                yield Goal(tie.function.__name__, _conditions(tie, changed), given, tie.name)


_ROUND_SETTING: Numbers = {
    **{"dimension": 10, "top_eigenvalue": 1.0, "variance": 1.0, "noise_bound": 2.0, "nu": 1.0},
    **{
        "gamma": 0.2,
        "max_error": 0.1,
        "alpha": 0.01,
        "failure_probability": 0.1,
        "epsilon": 1.0,
        "delta": 1e-6,
    },
    **{"samples": 10_000, "runs": 5, "rounds": 20, "norm_clip": 70.0, "projection_clip": 120.0},
}


def _drawn_setting(rng: np.random.Generator, digits: float) -> Numbers:
    """γ and α are near 10^−digits, and the rest is log-uniform."""

    def between(low: float, high: float) -> float:
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    top, accuracy = between(1e-3, 1e3), 10 ** -float(digits)
    return {
        "dimension": round(between(2, 1e6)),
        "top_eigenvalue": top,
        "variance": top**2 * between(1e-3, 1e3),
        "noise_bound": top * between(0.1, 100),
        "nu": math.sqrt(top) * between(1, 3),
        "gamma": accuracy * between(0.2, 2),
        "max_error": between(1e-4, 0.24),
        "alpha": accuracy * between(0.03, 0.3),
        "failure_probability": between(1e-6, 0.24),
        "epsilon": between(0.01, 1),
        "delta": between(1e-30, 0.3),
        **{name: round(between(1, 1e6)) for name in ("samples", "runs", "rounds")},
        **{name: between(0.01, 1e4) for name in ("norm_clip", "projection_clip")},
    }


def _numbers(plan: Any) -> Numbers:
    """Whatever a function returned, as one flat table."""
    if not is_dataclass(plan):
        return {"samples" if isinstance(plan, int) else "noise_scale": plan}
    if isinstance(plan, theory.HoldoutPlan):
        return _numbers(plan.run) | vars(plan) | {"samples": plan.samples, "run_samples": plan.run.samples}
    numbers = vars(plan) | vars(vars(plan)["step_sizes"])
    if isinstance(plan, theory.BoostedPlan):
        numbers["rounds"] = plan.samples // plan.runs
    return numbers


def _conditions(tie: Tie, numbers: Numbers) -> str:
    return " ".join([f"{tie.name}_conditions", *(scalar(numbers[name]) for name in tie.numbers.split())])
