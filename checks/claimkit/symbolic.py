"""Evidence that holds for all inputs, through sympy.

The domain is what the symbols' assumptions say. Map any other domain onto positive symbols: x = s/(1 + s)
covers (0, 1), and x = 1 + s with a nonnegative s covers x ≥ 1.
"""

from itertools import islice, product
from random import Random
from typing import Any

import sympy

from claimkit._cases import Case
from claimkit._terms import DIGITS, Evidence, Verdict

__all__ = ["identity", "inequality"]

_MAGNITUDES = [sympy.Rational(*pair) for pair in ((1, 1), (1, 2), (2, 1), (1, 7), (9, 1))]
_EXTREMES = [sympy.Integer(10) ** power for power in (-2, 2, -5, 5)]
_TRIAL_VALUES = [*_MAGNITUDES, *_EXTREMES, sympy.S.Zero, *(-value for value in _MAGNITUDES)]
_WITNESS_TRIALS = 400
_DERIVATIVES = 4


def identity(left: Any, right: Any, /, **instance: Any) -> Case:
    """left = right, for expressions or matrices."""
    left, right = _expression(left), _expression(right)
    difference = left - right
    gaps = list(difference) if isinstance(difference, sympy.MatrixBase) else [difference]
    unproved = [gap for gap in gaps if sympy.expand(gap) != 0 and sympy.cancel(gap) != 0]
    # A witness is much cheaper than a failed simplification, so look for it first.
    witness = next(filter(None, (_negative_at(-abs(gap)) for gap in unproved)), None)
    proved = witness is None and all(sympy.simplify(gap) == 0 for gap in unproved)
    return _case(proved, witness, left, "=", right, instance)


def inequality(left: Any, right: Any, /, *, along: sympy.Symbol | None = None, **instance: Any) -> Case:
    """left ≤ right, proved by the signs of the factors or coefficients of right − left.

    With `along`, a positive symbol, it may also be proved by showing that right − left starts at zero or above
    and does not decrease in that symbol, which removes logarithms and exponentials.
    """
    left, right = _expression(left), _expression(right)
    if along is not None and not along.is_nonnegative:
        raise ValueError(f"along must be a positive or nonnegative symbol, got {along}")
    proved = _nonnegative(right - left)
    witness = None if proved else _negative_at(right - left)
    if not proved and witness is None and along is not None:
        proved = _grows_from_zero(right - left, along)
    return _case(proved, witness, left, "≤", right, instance)


def _expression(value: Any) -> Any:
    expression = sympy.sympify(value, strict=not isinstance(value, sympy.MatrixBase))
    if expression.has(sympy.nan, sympy.zoo):
        raise ArithmeticError(f"a side of the comparison is NaN: {expression}")
    if expression.has(sympy.Float):
        raise TypeError(f"{expression} holds a float; write constants as sympy.Rational")
    return expression


def _nonnegative(gap: Any) -> bool:
    if gap.is_nonnegative or sympy.expand(gap).is_nonnegative:
        return True
    numerator, denominator = map(sympy.expand, sympy.fraction(sympy.together(gap)))
    return bool((numerator / denominator).is_nonnegative or sympy.factor(gap).is_nonnegative)


def _grows_from_zero(gap: Any, along: sympy.Symbol) -> bool:
    """Sound for a gap that is smooth on (0, ∞), so one with a pole or a jump there is not accepted."""
    pieces = [power.base for power in gap.atoms(sympy.Pow) if not (power.exp.is_integer and power.exp >= 0)]
    pieces += [logarithm.args[0] for logarithm in gap.atoms(sympy.log)]
    interior = {along: sympy.Dummy(positive=True)}
    smooth = all(isinstance(call, sympy.exp | sympy.log) for call in gap.atoms(sympy.Function)) and all(
        sympy.factor(piece.subs(interior)).is_nonzero for piece in pieces if piece.has(along)
    )
    if not smooth or gap.has(sympy.Min, sympy.Max):
        return False
    for _ in range(_DERIVATIVES):
        if not _nonnegative(sympy.simplify(sympy.limit(gap, along, 0, "+"))):
            return False
        gap = sympy.diff(gap, along)
        if _nonnegative(gap):
            return True
    return False


def _negative_at(gap: Any) -> dict[Any, Any] | None:
    """A rational point of the domain at which `gap` is negative, with its sign known to 50 digits."""
    symbols = sorted(gap.free_symbols, key=str)
    choices = [[value for value in _TRIAL_VALUES if _admits(symbol, value)] for symbol in symbols]
    points = list(islice(product(*choices), _WITNESS_TRIALS + 1))
    if len(points) > _WITNESS_TRIALS:
        shuffle = Random(0)
        points = [tuple(map(shuffle.choice, choices)) for _ in range(_WITNESS_TRIALS)]
    approximate = sympy.lambdify(symbols, gap, "mpmath")
    for point in points:
        substitution = dict(zip(symbols, point, strict=True))
        try:
            # The fast pass only screens. Sympy's own evaluation, which tracks its accuracy, decides.
            if approximate(*(value._to_mpmath(200) for value in point)) < -1e-40:
                value = gap.evalf(DIGITS, subs=substitution, strict=True)
                if value.is_negative:
                    return {**substitution, "off by": -value.evalf(6)}
        except (ArithmeticError, TypeError, ValueError, NameError):
            continue  # undefined, complex or too near zero to tell
    return None


def _admits(symbol: sympy.Symbol, value: Any) -> bool:
    return all(getattr(value, f"is_{fact}") == truth for fact, truth in symbol.assumptions0.items())


def _case(
    proved: bool,
    witness: dict[Any, Any] | None,
    left: Any,
    relation: str,
    right: Any,
    instance: dict[str, Any],
) -> Case:
    return Case(
        verdict=Verdict.SUPPORTED if proved else Verdict.REFUTED if witness else Verdict.INCONCLUSIVE,
        evidence=Evidence.SYMBOLIC,
        method="sympy",
        left=_abridged(left),
        relation=relation,
        right=_abridged(right),
        instance={**instance, **(witness or {})},
    )


def _abridged(expression: Any) -> str:
    text = str(expression)
    return text if len(text) <= 200 else text[:200] + "…"
