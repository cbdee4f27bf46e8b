"""Writing the library's numbers as Coq terms, exactly, and deciding goals about them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from claimkit import Case
from gapfree_claims._support.kernel import COQ


@dataclass(frozen=True)
class Goal:
    """A proposition about the library's `function` at `instance`. It belongs to the check, or to one control."""

    function: str
    proposition: str
    instance: Mapping[str, Any]
    control: str = ""


def decided(goals: Sequence[Goal], modules: Iterable[str], tactic: str) -> dict[str, list[Case]]:
    """The cases of each control, and under "" the check's. Coq is slow to start, so one call decides them all."""
    imports = ["background.Prelude", "ties.Intervals", *modules]
    answers = COQ.decide([goal.proposition for goal in goals], imports=imports, prove=tactic, refute=tactic)
    cases = defaultdict(list)
    for goal, case in zip(goals, answers, strict=True):
        cases[goal.control].append(replace(case, left=goal.function, instance=goal.instance, conclusion=""))
    return dict(cases)


def scalar(value: float) -> str:
    """An int as a natural number, and a float as a real one."""
    if isinstance(value, int):
        return f"(whole {value})"
    return "(fraction ({}) {})".format(*value.as_integer_ratio())


def fractions(values: Any) -> str:
    """A number or an array as the pairs and lists of ties/Boxes.v."""
    array = np.asarray(values, dtype=float)
    if array.ndim == 0:
        return "({}, {})%Z".format(*float(array).as_integer_ratio())
    return f"[:: {'; '.join(map(fractions, array))}]"
