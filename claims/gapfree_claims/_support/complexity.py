"""Measuring a sample complexity: the least n, its exponents, and the constant that suffices in practice.

A theorem's `rates.py` writes out its rate, pairs it with an algorithm as `Sampled` or with a formula for the least n
as `Exact`, and names each claimed exponent as a `Power`.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from claimkit import Case, Context, Verdict, at_most, scaling, statistical
from gapfree.typing import Array

Setting = Mapping[str, Any]

_SYMBOLS = {
    "variance": "V",
    "gamma": "γ",
    "max_error": "Δ",
    "alpha": "α",
    "epsilon": "ε",
    "zeta": "ζ",
    "spread": "ν²/λ₁",
    "noise_bound": "M",
    "dimension": "d",
    "logarithm": "log(d/ζ)",
}
_DOUBLINGS = 12  # how far from its first guess a search may go
_EARLY_LOOKS = (0.2, 0.3, 0.4, 0.55, 0.75)  # after these shares of the repeats
_EARLY_SHARE = 0.1  # of the level


@dataclass(frozen=True)
class Power:
    """The least n grows as `parameter` to the power `claimed`, give or take `within`, `over` these values."""

    parameter: str
    claimed: float
    _: KW_ONLY
    over: Sequence[float]
    within: float

    @property
    def symbol(self) -> str:
        return _SYMBOLS.get(self.parameter, self.parameter)

    def settings(self, base: Setting) -> list[Setting]:
        return [{**base, self.parameter: value} for value in self.over]


@dataclass(frozen=True, kw_only=True)
class Effort:
    """How often a fit measures each value, and the trials behind one measurement: each as (quick, full)."""

    repeats: tuple[int, int]
    trials: tuple[int, int]


def grid(names: Sequence[str], *rows: Sequence[Any]) -> list[Setting]:
    return [dict(zip(names, row, strict=True)) for row in rows]


@dataclass(frozen=True)
class Exact:
    """A least n that is known without sampling error.

    Attributes:
        least: `least(**setting)`, at module level.
        rate: `rate(**setting)` is the claimed n without its constant.
    """

    least: Callable[..., float]
    rate: Callable[..., float]

    def exponents(self, context: Context, base: Setting, *powers: Power) -> Iterator[Case]:
        """One case for the slope between each two neighbouring values."""
        for power in powers:
            settings = power.settings(base)
            sizes = self._sizes(context, settings)
            slopes = [
                math.log(n / next_n) / math.log(value / next_value)
                for (value, n), (next_value, next_n) in pairwise(zip(power.over, sizes, strict=True))
            ]
            context.note(
                f"The exponent in {power.symbol} lies between {min(slopes):.3f} and {max(slopes):.3f}, and the"
                f" least n is at most {_constant(self.rate, settings, sizes):.3g} times the rate."
            )
            for slope in slopes:
                instance: Setting = {"parameter": power.parameter, "slope": slope, "claimed": power.claimed}
                yield at_most(abs(slope - power.claimed), power.within, **instance)

    def fitted_constant(self, context: Context, settings: Sequence[Setting]) -> float:
        """The largest n / rate that any of `settings` needs."""
        return _constant(self.rate, settings, self._sizes(context, settings))

    def _sizes(self, context: Context, settings: Sequence[Setting]) -> list[float]:
        return context.once(_exact_for_each, self.least, settings)


@dataclass(frozen=True)
class Sampled:
    """An algorithm on a family of instances.

    Attributes:
        errors: `errors(rng, n, trials, **setting)` gives each trial's error over the target, so 1 or less
            succeeds. It must be at module level.
        rate: `rate(**setting)` is the claimed n without its constant.
        success: the probability with which the statement says that the algorithm succeeds.
        guess: roughly the least n over the rate. It only decides where searches start.
        label: what the report calls the measured size, to tell methods apart.
        unit: `unit(**setting)` is a factor of the least n that fits leave out, such as a known logarithm.
    """

    errors: Callable[..., Array]
    rate: Callable[..., float]
    _: KW_ONLY
    success: float
    guess: float = 1.0
    label: str = "the least n"
    unit: Callable[..., float] = lambda **setting: 1

    def exponents(
        self, context: Context, effort: Effort, base: Setting, *powers: Power, methods: int = 1
    ) -> Iterator[Case]:
        """One fit for each of `powers`. A check that compares several methods says how many share its level."""
        for power in powers:
            yield self._exponent(context, effort, base, power, context.level(methods * len(powers)))

    def fitted_constant(
        self, context: Context, settings: Sequence[Setting], trials: int, *, success: float
    ) -> float:
        """The largest n / rate that any of `settings` needs. Ask for more `success` than the statement does, so
        that a test on other settings has room to establish the statement's own."""
        return _constant(self.rate, settings, replace(self, success=success).least(context, settings, trials))

    def suffices(
        self, context: Context, constant: float, settings: Sequence[Setting], trials: int, *, methods: int = 1
    ) -> Iterator[Case]:
        """At n = constant·rate, each of `settings` fails no more often than the statement allows."""
        level = context.level(methods * len(settings))
        for setting in settings:
            n = math.ceil(constant * self.rate(**setting))
            errors = partial(self.errors, context.rng, n, **setting)
            yield rarely_fails(errors, 1 - self.success, level, trials, n=n, constant=constant, **setting)

    def least(
        self, context: Context, settings: Sequence[Setting], trials: int, after: int = 0
    ) -> list[float]:
        """The least n for each setting, shared with the check's controls. Another `after` measures afresh."""
        guesses = [self.guess * self.rate(**setting) for setting in settings]
        return context.once(_least_for_each, self.errors, settings, guesses, trials, self.success, after)

    def _exponent(self, context: Context, effort: Effort, base: Setting, power: Power, level: float) -> Case:
        """Repeats the measurements until a look decides. The looks' levels add up to `level`."""
        trials = context.pick(quick=effort.trials[0], full=effort.trials[1])
        looks = context.pick(quick=_looks(effort.repeats[0]), full=[(effort.repeats[1], 1.0)])
        values: list[float] = []
        sizes: list[float] = []
        for repeats, share in looks:
            settings = (power.settings(base) * repeats)[len(sizes) :]
            least = self.least(context, settings, trials, after=len(sizes))
            values += [setting[power.parameter] for setting in settings]
            sizes += [n / self.unit(**setting) for n, setting in zip(least, settings, strict=True)]
            look_level = share * level
            slope = scaling.fitted_power(values, sizes, look_level)
            look = statistical.within(slope, power.claimed - power.within, power.claimed + power.within)
            if look.verdict is not Verdict.INCONCLUSIVE:
                break
        case = scaling.exponent(
            context,
            values,
            sizes,
            claimed=power.claimed,
            band=power.within,
            level=look_level,
            x_label=power.symbol,
            y_label=self.label,
            **{name: value for name, value in base.items() if name != power.parameter},
        )
        return replace(case, level=level)


def rarely_fails(
    errors: Callable[[int], Array], bound: float, level: float, trials: int, /, **instance: Any
) -> Case:
    """The error exceeds 1 with probability at most `bound`. `errors(k)` makes k new trials, until that is decided."""
    failures = statistical.sequential_rate(
        lambda count: statistical.exceeds(errors(count), 1), level, bound=bound, trials=trials
    )
    return statistical.at_most(failures, bound, **instance)


def least_samples(errors_at: Callable[[int, int], Array], trials: int, success: float, guess: float) -> float:
    """The n at which the `success` quantile of the errors crosses 1.

    Doubles or halves n until the crossing is bracketed, then interpolates in logarithms, which is exact for a
    power law and far cheaper than bisection.
    """

    def log_quantile(n: int) -> float:
        errors = errors_at(n, trials)
        if not np.isfinite(errors).all():
            raise ArithmeticError(f"a trial's error at n = {n} is NaN or infinite")
        return math.log(max(np.quantile(errors, success), 1e-300))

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


def _looks(repeats: int) -> list[tuple[int, float]]:
    """Repeats and shares of the level. The last look takes one repeat more, which makes up for the early share."""
    early = sorted({max(2, round(share * repeats)) for share in _EARLY_LOOKS} - {repeats + 1})
    return [*((count, _EARLY_SHARE / len(early)) for count in early), (repeats + 1, 1 - _EARLY_SHARE)]


def _constant(rate: Callable[..., float], settings: Sequence[Setting], sizes: Sequence[float]) -> float:
    return float(np.max([n / rate(**setting) for n, setting in zip(sizes, settings, strict=True)]))


def _exact_for_each(
    rng: np.random.Generator, least: Callable[..., float], settings: Sequence[Setting]
) -> list[float]:
    return [least(**setting) for setting in settings]


def _least_for_each(
    rng: np.random.Generator,
    errors: Callable[..., Array],
    settings: Sequence[Setting],
    guesses: Sequence[float],
    trials: int,
    success: float,
    after: int,  # `once` derives `rng` from the arguments, so this alone gives fresh trials
) -> list[float]:
    return [
        least_samples(partial(errors, rng, **setting), trials, success, guess)
        for setting, guess in zip(settings, guesses, strict=True)
    ]
