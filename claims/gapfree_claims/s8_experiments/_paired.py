"""Comparing paired errors by Student's interval, whose level is only nominal."""

import math
from dataclasses import replace

import numpy as np

from claimkit import statistical
from claimkit.statistical import Estimate
from gapfree.typing import Array


def typical_ratio(ratios: Array, level: float) -> Estimate:
    """The geometric mean. Errors are skewed, and Student's interval fits their logarithms far better."""
    logs = statistical.mean(np.log(ratios), level)
    return replace(
        logs,
        value=math.exp(logs.value),
        low=math.exp(logs.low),
        high=math.exp(logs.high),
        method=f"{logs.method}, of the logarithm",
    )


def lower_of(difference: Estimate, first: str, second: str) -> str:
    """Which one an interval for first − second puts lower."""
    return first if difference.high < 0 else second if difference.low > 0 else "undecided"
