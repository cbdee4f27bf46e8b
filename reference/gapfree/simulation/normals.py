"""Normal draws in bulk, which are most of a trial's cost.

These are the numbers of numpy's `Generator(SFC64)`, up to rounding. numpy calls its bit generator through a
pointer and branches on each random sign; one compiled loop without either is several times faster.
"""

import math
from typing import Any

import numpy as np
from numba.extending import register_jitable

from gapfree._compile import compiled
from gapfree.typing import Array

_LAYERS = 256
_TAIL = 3.654152885361009  # where the tail starts if the layers are to end exactly at the peak
_FEWEST = 1000  # below this many draws, calling the compiled loop costs more than it saves


class FastNormals(np.random.Generator):
    """A generator seeded from `rng`, whose `standard_normal` is faster."""

    def __init__(self, rng: np.random.Generator) -> None:
        super().__init__(np.random.SFC64(rng.bit_generator.random_raw(3).tolist()))

    def standard_normal(self, size: Any) -> Any:  # type: ignore[override]
        draws = np.empty(size)
        if draws.size < _FEWEST:
            return super().standard_normal(out=draws)
        state = self.bit_generator.state
        _fill(draws.reshape(-1), state["state"]["state"], *_ZIGGURAT)
        self.bit_generator.state = state
        return draws


def _ziggurat() -> tuple[Array, Array, Array]:
    """Marsaglia and Tsang's layers of equal area under exp(−x²/2). Layer 0 is the base, and 1 the top.

    For each: its width, the share of that which lies wholly under the curve, and the curve's height at its edge.
    """
    edges = np.zeros(_LAYERS)
    edges[-1], floor = _TAIL, math.exp(-(_TAIL**2) / 2)
    area = _TAIL * floor + math.sqrt(math.pi / 2) * math.erfc(_TAIL / math.sqrt(2))
    for layer in range(_LAYERS - 1, 1, -1):
        edges[layer - 1] = math.sqrt(-2 * math.log(area / edges[layer] + math.exp(-(edges[layer] ** 2) / 2)))
    widths = np.append(area / floor, edges[1:])
    return widths, np.roll(edges, 1) / widths, np.exp(-(edges**2) / 2)


_ZIGGURAT = _ziggurat()


@compiled(error_model="numpy")
def _fill(draws: Array, state: Array, widths: Array, inner: Array, heights: Array) -> None:
    words, filled = (state[0], state[1], state[2], state[3]), 0
    while filled < len(draws):
        bits, words = _next(words)
        layer, sign = bits & 255, bits >> 8 & 1
        position = (bits >> 9 & 2**52 - 1) * 2.0**-52
        x = position * widths[layer]
        if position >= inner[layer]:
            if layer:
                other, words = _next(words)
                height = heights[layer] + _uniform(other) * (heights[layer - 1] - heights[layer])
                if height >= math.exp(-x * x / 2):
                    continue
            else:
                sign, excess, allowance = bits >> 17 & 1, 0.0, 0.0
                while excess * excess >= allowance:
                    bits, words = _next(words)
                    other, words = _next(words)
                    excess, allowance = (
                        -math.log1p(-_uniform(bits)) / _TAIL,
                        -2 * math.log1p(-_uniform(other)),
                    )
                x = _TAIL + excess
        draws[filled] = x * (1 - 2 * sign)
        filled += 1
    state[0], state[1], state[2], state[3] = words


@register_jitable
def _next(words: Any) -> Any:
    """SFC64's next 64 bits, and its state after them."""
    a, b, c, counter = words
    bits = a + b + counter
    return np.int64(bits), (b ^ b >> 11, c + (c << 3), (c << 24 | c >> 40) + bits, counter + np.uint64(1))


@register_jitable
def _uniform(bits: int) -> float:
    return (bits >> 11 & 2**53 - 1) * 2.0**-53
