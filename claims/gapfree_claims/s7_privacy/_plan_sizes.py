"""R, T = O(n) on a plan of the library, and what Theorems 5 and 6 draw from it."""

from collections.abc import Iterator
from typing import Any

from claimkit import Case, at_most
from gapfree.theory import PrivatePlan


def short_beside_its_rows(plan: PrivatePlan, most_log: float, /, **setting: Any) -> Iterator[Case]:
    """R, T ≤ n, and the log(1/δ*) that the plan's σ pays for is at most `most_log`."""
    yield at_most(max(plan.runs, plan.rounds), plan.samples, what="R, T ≤ n", **setting)
    per_log = 12 * plan.runs * plan.rounds * plan.norm_clip * plan.projection_clip
    paid = (plan.noise_scale * plan.samples * setting["epsilon"]) ** 2 / per_log
    yield at_most(paid, most_log, what="log(1/δ*)", **setting)
