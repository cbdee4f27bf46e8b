"""Turning the function given to `certify` into a sympy formula, by running it on stand-ins for its arguments.

Subdivision cannot cover an infinite range or a point where the sides meet, but the symbolic provers may.
"""

import operator
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import count
from numbers import Rational
from typing import Any

import sympy
from flint import arb

from claimkit._provers import wording, work
from claimkit._provers.unknowns import Declared
from claimkit._provers.values import NoValue, Values
from claimkit._provers.watch import outcomes, readings, unwatched
from claimkit._provers.witnesses import counterexample, satisfies

_OPERATION_LIMIT = 2000
_OPERATIONS_SHOWN = 60
_FUNCTIONS = "exp log sqrt sin cos tan atan asin acos sinh cosh tanh asinh atanh".split()  # noqa: SIM905
_METHODS: dict[str, Callable[..., Any]] = {
    **{name: getattr(sympy, name) for name in _FUNCTIONS},
    "log1p": lambda x: sympy.log(1 + x),
    "expm1": lambda x: sympy.exp(x) - 1,
    "rsqrt": lambda x: 1 / sympy.sqrt(x),
    "max": partial(sympy.Max, evaluate=False),
    "min": partial(sympy.Min, evaluate=False),
    "__abs__": partial(sympy.Abs, evaluate=False),
    "__neg__": operator.neg,
    "__pos__": operator.pos,
    "__add__": operator.add,
    "__sub__": operator.sub,
    "__mul__": operator.mul,
    "__truediv__": operator.truediv,
    "__pow__": operator.pow,
}


class Untraceable(Exception):
    """The function did something that no formula stands for."""


def described(sides: Callable[..., Any], names: list[str]) -> tuple[str, bool]:
    """The inequality as a formula, or else as its source; and whether its sides are the same formula."""
    if names:
        with suppress(Untraceable, work.OutOfWork):
            symbols = {name: Declared(sympy.Symbol(name, real=True)) for name in names}
            left, right, _ = work.limited(work.ONE_ATTEMPT, _formula, sides, symbols, _OPERATIONS_SHOWN)
            return f"{wording.text(left)} ≤ {wording.text(right)}", left == right
    return wording.source(sides), False


def exact_doubt(
    sides: Callable[..., Any], ranges: dict[str, tuple[Any, Any]], seen: list[tuple[dict[str, Fraction], Any]]
) -> str:
    """Why left ≤ right is not proved from the function's formula; empty if it is.

    Args:
        ranges: each variable's ends, with None for an infinite one.
        seen: points, each with the balls that the function gave there, which the formula must reproduce.
    """
    try:
        return work.limited(work.WHOLE_PROOF, _exact_doubt, sides, ranges, seen)
    except work.OutOfWork:
        return "the exact argument reached its limit of work"
    except Exception as error:
        return f"the exact argument failed with {wording.abridged(repr(error))}"


def _exact_doubt(sides: Callable[..., Any], ranges: dict[str, tuple[Any, Any]], seen: list[Any]) -> str:
    from claimkit._provers.hypotheses import doubt_on_domain, settle  # loads z3, which most boxes do not need

    symbols = {name: Declared(sympy.Symbol(name, real=True)) for name in ranges}
    try:
        left, right, restricted = _formula(sides, symbols, _OPERATION_LIMIT)
    except Untraceable as error:
        return f"no exact argument was tried, as the function uses {error}"
    if not seen or not all(_agrees((left, right), symbols, *each) for each in seen):
        return "no exact argument was tried, as the function gives other values on a formula than on balls"
    given = [
        relation(symbols[name], sympy.Rational(end))
        for name, ends in ranges.items()
        for relation, end in zip((sympy.Ge, sympy.Le), ends, strict=True)
        if end is not None
    ]
    if doubt := doubt_on_domain(sympy.Tuple(*restricted, left, right), given):
        return doubt
    conclusion = sympy.Le(left, right, evaluate=False)
    _, point, reason = settle(
        given, conclusion, lambda at: satisfies(at, given) and counterexample(conclusion, at)
    )
    return reason if point is None else f"its formula fails at {point}"


def _agrees(sides: tuple[Any, Any], symbols: dict[str, Any], point: dict[str, Fraction], balls: Any) -> bool:
    value = Values({symbols[name]: sympy.Rational(at) for name, at in point.items()})
    try:
        return all(value.real(side).overlaps(ball) for side, ball in zip(sides, balls, strict=True))
    except NoValue:
        return False


def _formula(sides: Callable[..., Any], symbols: dict[str, Any], limit: int) -> tuple[Any, Any, list[Any]]:
    """Both sides, and the partial operations on the way, which sympy may have cancelled from them."""
    restricted: list[Any] = []
    operations = count(1)
    refusals: list[str] = []  # kept here, where no `except` of the author's can lose them

    def refuse(what: str) -> Untraceable:
        refusals.append(what)
        return Untraceable(what)

    def exact(value: Any) -> Any:
        if isinstance(value, Traced):
            return value.formula
        if isinstance(value, arb) and value.is_exact() and value.is_finite():
            mantissa, exponent = value.man_exp()
            return int(mantissa) * sympy.Integer(2) ** int(exponent)
        if isinstance(value, Rational) or (isinstance(value, float) and len(set(readings(value))) == 1):
            return sympy.Rational(Fraction(value))
        raise refuse("a constant that is not exact; write it as a Fraction")

    def method(name: str, *, reflected: bool = False) -> Callable[..., Any]:
        @unwatched()
        def apply(*operands: Any) -> Traced:
            if next(operations) > limit:
                raise refuse(f"more than {limit} operations")
            values = [exact(each) for each in (operands[::-1] if reflected else operands)]
            if name in ("__truediv__", "__pow__"):
                power = values if name == "__pow__" else (values[1], -1)
                restricted.append(sympy.Pow(*power, evaluate=False))
            elif name in ("sqrt", "rsqrt"):
                restricted.append(
                    sympy.Pow(*values, sympy.S.Half * (1 if name == "sqrt" else -1), evaluate=False)
                )
            elif name == "log1p":
                restricted.append(sympy.log(1 + values[0], evaluate=False))
            elif name in _FUNCTIONS:
                restricted.append(_METHODS[name](*values, evaluate=False))
            return Traced(_METHODS[name](*values))

        return apply

    class Traced(arb):
        """A ball, as flint's methods crash on anything else. It is NaN, so no number read from it is believed."""

        def __init__(self, formula: Any) -> None:
            super().__init__("nan")
            self.formula = formula

    def refusing(what: str) -> Callable[..., Any]:
        def apply(*_: Any, **__: Any) -> None:
            raise refuse(what)

        return apply

    for name in dir(arb):
        if not name.startswith("_") and callable(getattr(arb, name)):
            setattr(Traced, name, refusing(f"the method {name}"))
    for name in _METHODS:
        setattr(Traced, name, method(name))
    for name in ("add", "sub", "mul", "truediv", "pow"):
        setattr(Traced, f"__r{name}__", method(f"__{name}__", reflected=True))
    for name in ("lt", "le", "eq", "ne", "ge", "gt", "bool"):
        setattr(Traced, f"__{name}__", refusing("a comparison; write x.max(y) or abs(x)"))

    try:
        (pair,) = outcomes(sides, {name: Traced(symbol) for name, symbol in symbols.items()}) or []
        left, right = map(exact, pair)
    except Exception as error:
        raise Untraceable(refusals[0] if refusals else "an operation that only takes a ball") from error
    if refusals:
        raise Untraceable(refusals[0])
    return left, right, restricted
