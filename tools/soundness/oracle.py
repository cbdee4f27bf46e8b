"""Expression trees, and their values by fractions, mpmath's intervals and scipy. It uses neither sympy nor flint."""

import math
import operator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

from mpmath import iv
from scipy.integrate import fixed_quad

_LARGEST = 60  # of an exponent, a count of terms or an integral's end


class Undefined(ArithmeticError):
    """The tree certainly has no real value at the point."""


class Unsure(ArithmeticError):
    """The oracle cannot tell."""


def _operator(name: str, *, reflected: bool = False) -> Any:
    return lambda self, other: Tree(name, other, self) if reflected else Tree(name, self, other)


@dataclass(frozen=True, init=False)
class Tree:
    """An operation on trees, symbols' names and fractions. `sum` and `integral` take a term and two ends."""

    operation: str
    parts: tuple[Any, ...]

    def __init__(self, operation: str, *parts: Any) -> None:
        object.__setattr__(self, "operation", operation)
        object.__setattr__(self, "parts", parts)

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("**"), _operator("**", reflected=True)

    def __repr__(self) -> str:
        if self.operation in ("symbol", "number"):
            return str(self.parts[0])
        if self.operation.isalpha():
            return f"{self.operation}({', '.join(map(str, self.parts))})"
        return f"({self.parts[0]} {self.operation} {self.parts[1]})"


def value(tree: Any, point: dict[str, Any]) -> Any:
    """A fraction where it is exact, and otherwise an interval."""
    if not isinstance(tree, Tree):
        return Fraction(tree)
    if tree.operation in ("symbol", "number"):
        return point[tree.parts[0]] if tree.operation == "symbol" else Fraction(tree.parts[0])
    if tree.operation in ("sum", "integral"):
        term, *ends = tree.parts
        return (_sum if tree.operation == "sum" else _integral)(
            term, point, *(value(end, point) for end in ends)
        )
    return _OPERATIONS[tree.operation](*(value(part, point) for part in tree.parts))


def holds(relation: Tree, point: dict[str, Any]) -> bool:
    left, right = (value(side, point) for side in relation.parts)
    compare = {"<": operator.lt, "<=": operator.le, "==": operator.eq}[relation.operation]
    return bool(compare(_sign(_OPERATIONS["-"](left, right)), 0))


def _interval(number: Any) -> Any:
    return iv.mpf(number.numerator) / number.denominator if isinstance(number, Fraction) else number


def _arithmetic(operation: Any) -> Any:
    def apply(first: Any, second: Any) -> Any:
        exact = isinstance(first, Fraction) and isinstance(second, Fraction)
        return operation(first, second) if exact else operation(_interval(first), _interval(second))

    return apply


_add, _subtract, _multiply = map(_arithmetic, (operator.add, operator.sub, operator.mul))


def _sign(number: Any) -> int:
    low, high = (number, number) if isinstance(number, Fraction) else (number.a, number.b)
    if low <= 0 <= high and low != high:
        raise Unsure
    return int(low > 0) - int(high < 0)


def _divide(first: Any, second: Any) -> Any:
    if _sign(second) == 0:
        raise Undefined
    return _arithmetic(operator.truediv)(first, second)


def _whole(number: Any) -> int:
    if not isinstance(number, Fraction) or number.denominator != 1 or abs(number) > _LARGEST:
        raise Unsure
    return int(number)


def _power(base: Any, exponent: Any) -> Any:
    if not isinstance(exponent, Fraction) or abs(exponent) > _LARGEST:
        raise Unsure
    if exponent.denominator == 1:
        return base ** int(exponent) if exponent >= 0 else _divide(Fraction(1), base ** int(-exponent))
    if _sign(base) < 0:
        raise Unsure  # its value is complex, which an identity allows
    if _sign(base) == 0:
        return Fraction(0) if exponent > 0 else _divide(Fraction(1), base)
    if isinstance(base, Fraction) and exponent.denominator == 2:
        root = Fraction(math.isqrt(base.numerator), math.isqrt(base.denominator))
        if root * root == base:
            return root**exponent.numerator
    return iv.exp(_interval(exponent) * iv.log(_interval(base)))


def _floor(number: Any) -> Fraction:
    if isinstance(number, Fraction):
        return Fraction(math.floor(number))
    if abs(number).b > 10**12 or _sign(number - (below := math.floor(float(number.a)))) < 0:
        raise Unsure
    if _sign(number - below - 1) >= 0:
        raise Unsure
    return Fraction(below)


def _binomial(top: Any, bottom: Any) -> Any:
    factors = (_multiply(_subtract(top, Fraction(j)), Fraction(1, j + 1)) for j in range(_whole(bottom)))
    return reduce(_multiply, factors, Fraction(int(bottom >= 0)))


def _exp(number: Any) -> Any:
    if abs(_interval(number)).b > 10**6:
        raise Unsure
    return Fraction(1) if isinstance(number, Fraction) and number == 0 else iv.exp(_interval(number))


def _log(number: Any) -> Any:
    if _sign(number) <= 0:
        raise Undefined if _sign(number) == 0 else Unsure
    return Fraction(0) if isinstance(number, Fraction) and number == 1 else iv.log(_interval(number))


_OPERATIONS: dict[str, Any] = {
    "+": _add,
    "-": _subtract,
    "*": _multiply,
    "/": _divide,
    "**": _power,
    "Abs": abs,
    "Max": lambda a, b: a if _sign(_subtract(a, b)) >= 0 else b,
    "Min": lambda a, b: a if _sign(_subtract(a, b)) <= 0 else b,
    "floor": _floor,
    "Mod": lambda a, b: _subtract(a, _multiply(b, _floor(_divide(a, b)))),
    "binomial": _binomial,
    "exp": _exp,
    "log": _log,
    "sin": lambda a: iv.sin(_interval(a)),
    "cos": lambda a: iv.cos(_interval(a)),
}


def _sum(term: Tree, point: dict[str, Any], low: Any, high: Any) -> Any:
    start, stop = _whole(low), _whole(high) + 1
    terms = (value(term, point | {"k": Fraction(k)}) for k in range(min(start, stop), max(start, stop)))
    return _multiply(Fraction(1 if start <= stop else -1), reduce(_add, terms, Fraction(0)))


def _integral(term: Tree, point: dict[str, Any], low: Any, high: Any) -> Any:
    """Of a term in t whose only poles are at integers, and whose kinks are there or at odd multiples of π/2."""
    if not all(isinstance(end, Fraction) and abs(end) <= 12 for end in (low, high)):
        raise Unsure
    least, most = sorted((low, high))
    integers = range(math.ceil(least), math.floor(most) + 1)
    for at in integers:
        try:
            value(term, point | {"t": Fraction(at)})
        except Undefined:
            raise (Undefined if least < at < most else Unsure) from None
    turns = (math.pi * (j + 0.5) for j in range(-4, 4))
    cuts = sorted({float(least), float(most), *integers, *(each for each in turns if least < each < most)})

    def integrand(ts: Any) -> list[float]:
        return [float(_interval(value(term, point | {"t": Fraction(t)})).mid) for t in ts]

    coarse, fine = (sum(fixed_quad(integrand, *ends, n=n)[0] for ends in pairwise(cuts)) for n in (4, 6))
    if not abs(coarse) + abs(fine) < 1e100:
        raise Unsure
    error = 10 * abs(fine - coarse) + 1e-9 * (1 + abs(fine))
    return iv.mpf([fine - error, fine + error]) * (1 if low <= high else -1)
