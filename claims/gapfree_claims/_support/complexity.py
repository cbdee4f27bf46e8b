"""Measuring a sample complexity: the least n, its exponents, and the constant that suffices in practice."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from claimkit import Case, Context, scaling, statistical
from gapfree.typing import Array

Setting = Mapping[str, float]

_DOUBLINGS = 12  # how far from its first guess a search may go


@dataclass(frozen=True)
class Complexity:
    """An algorithm on a family of instances. Both functions must be at module level.

    Attributes:
        errors: `errors(rng, n, trials, **setting)` gives each trial's error over the target, so 1 or less succeeds.
        rate: `rate(**setting)` is the claimed n without its constant.
        success: the probability with which the statement says that the algorithm succeeds.
        guess: roughly the least n over the rate. It only decides where searches start.
    """

    errors: Callable[..., Array]
    rate: Callable[..., float]
    success: float
    guess: float = 1.0

    def exponent(
        self,
        context: Context,
        base: Setting,
        parameter: str,
        values: Sequence[float],
        *,
        claimed: float,
        band: float,
        level: float,
        trials: int,
        symbol: str,
    ) -> Case:
        """The least n's exponent in one parameter. Each of `values`, repeats included, is measured afresh."""
        least = self.least(context, [{**base, parameter: value} for value in values], trials)
        others = {name: value for name, value in base.items() if name != parameter}
        return scaling.exponent(
            context,
            values,
            least,
            claimed=claimed,
            band=band,
            level=level,
            x_label=symbol,
            y_label="the least n",
            **others,
        )

    def fitted_constant(
        self, context: Context, settings: Sequence[Setting], trials: int, *, success: float
    ) -> float:
        """The largest n / rate that any of `settings` needs. Ask for more `success` than the statement does, so
        that a test on other settings has room to establish the statement's own."""
        least = self.least(context, settings, trials, success)
        return max(n / self.rate(**setting) for n, setting in zip(least, settings, strict=True))

    def suffices(
        self, context: Context, constant: float, settings: Sequence[Setting], trials: int
    ) -> Iterator[Case]:
        """At n = constant·rate, each of `settings` fails no more often than the statement allows."""
        for setting in settings:
            n = math.ceil(constant * self.rate(**setting))
            failures = statistical.rate(
                _finite(self.errors(context.rng, n, trials, **setting)) > 1, context.level(len(settings))
            )
            yield statistical.at_most(failures, 1 - self.success, n=n, constant=constant, **setting)

    def least(
        self, context: Context, settings: Sequence[Setting], trials: int, success: float | None = None
    ) -> list[float]:
        """The least n for each setting, shared between a check and its controls."""
        guesses = [self.guess * self.rate(**setting) for setting in settings]
        return context.once(_least_for_each, self.errors, settings, guesses, trials, success or self.success)


def _least_for_each(
    rng: np.random.Generator,
    errors: Callable[..., Array],
    settings: Sequence[Setting],
    guesses: Sequence[float],
    trials: int,
    success: float,
) -> list[float]:
    return [
        least_samples(partial(errors, rng, **setting), trials, success, guess)
        for setting, guess in zip(settings, guesses, strict=True)
    ]


def least_samples(errors_at: Callable[[int, int], Array], trials: int, success: float, guess: float) -> float:
    """The n at which the `success` quantile of the errors crosses 1.

    Doubles or halves n until the crossing is bracketed, then interpolates in logarithms, which is exact for a
    power law and far cheaper than bisection.
    """

    def log_quantile(n: int) -> float:
        return math.log(max(np.quantile(_finite(errors_at(n, trials)), success), 1e-300))

    n = max(2, round(guess))
    height = log_quantile(n)
    for _ in range(_DOUBLINGS):
        next_n = 2 * n if height > 0 else n // 2
        if next_n == 0:
            return 1.0
        next_height = log_quantile(next_n)
        if (height > 0) != (next_height > 0):
            return n * (next_n / n) ** (height / (height - next_height))
        n, height = next_n, next_height
    raise ArithmeticError(f"the error does not cross its target between n = {guess:.3g} and n = {n}")


def _finite(errors: Array) -> Array:
    """NaN compares as a success, so it must not get that far."""
    if not np.isfinite(errors).all():
        raise ArithmeticError("a trial's error is NaN or infinite")
    return errors
