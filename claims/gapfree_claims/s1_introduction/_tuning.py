"""Each method's best settings, by its error to first order in the noise. This picks settings and judges nothing."""

import math
from functools import cache
from itertools import product

import numpy as np

from gapfree.theory import HarmonicSteps
from gapfree.typing import Array


def _noise_allowed(gains: Array, d: int, gamma: float, max_error: float) -> float:
    """The largest E‖noise‖²/λ₁² in a step that keeps the error at Δ; not positive if the start alone exceeds it.

    A step's gain is ηλ₁/(1 + ηλ₁): it shrinks the wrong part by 1 − γ·gain and adds gain·noise.
    """
    left = np.cumprod(((1 - gamma * gains) ** 2)[::-1])[::-1]
    start = 2 * d  # the odds against a tied top, which a Gaussian start beats about three times in four
    return float((max_error - start * left[0]) / (gains**2 @ np.append(left[1:], 1)))


@cache
def private_steps(d: int, gamma: float, max_error: float, noise_growth: int) -> Array:
    """The η_t·λ₁ that need the fewest rows, if σ²n² grows as the rounds to the power `noise_growth`.

    The grid runs from steps far below 1 to steps so large that the method is the power method. Minibatches do
    best well inside its range of lengths. Full batches often take the longest, so its end can only cost Algorithm 3.
    """

    def merit(steps: Array) -> float:
        return float(_noise_allowed(steps / (1 + steps), d, gamma, max_error) / len(steps) ** noise_growth)

    grid = product(np.geomspace(2, 32, 17), np.geomspace(0.25, 1024, 13), (0, 0.25, 1, 4, 16))
    return max(
        (
            HarmonicSteps(scale / gamma, offset / gamma).first(math.ceil(length / gamma))
            for length, scale, offset in grid
        ),
        key=merit,
    )


@cache
def power_rounds(d: int, gamma: float, max_error: float) -> int:
    """The number of equal batches with which the power method needs the fewest updates."""
    return max(
        range(1, math.ceil(32 / gamma)),
        key=lambda rounds: _noise_allowed(np.ones(rounds), d, gamma, max_error) / rounds,
    )
