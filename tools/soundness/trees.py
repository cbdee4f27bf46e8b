"""Random statements about expression trees. Many are laws that hold only under a condition, which may not be met."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from tools.soundness.oracle import Tree, value

HALF = Fraction(1, 2)
_COUNTS = [1, 2, 3, 4, 5, 7, 12, 50, 2001]
_SIZES: list[Any] = [*_COUNTS[:4], HALF, Fraction(1, 100), Fraction(7, 3), Fraction(9, 10), 40]
# Each symbol's assumptions, and the values at which the oracle tries it.
SYMBOLS: dict[str, tuple[dict[str, bool], list[Any]]] = {
    "n": ({"integer": True, "positive": True}, _COUNTS),
    "m": ({"integer": True, "positive": True}, _COUNTS),
    "c": ({"integer": True, "nonnegative": True}, [0, 0, *_COUNTS]),
    "j": ({"integer": True}, [0, *_COUNTS[:6], *(-each for each in _COUNTS)]),
    "x": ({"positive": True}, _SIZES),
    "y": ({"real": True}, [0, *_SIZES, *(-each for each in _SIZES)]),
}
Abs, Max, Min, Mod, floor, binomial, exp, log, sin, cos, total, integral = (
    partial(Tree, name)
    for name in "Abs Max Min Mod floor binomial exp log sin cos sum integral".split()  # noqa: SIM905
)
k, t = Tree("symbol", "k"), Tree("symbol", "t")

# Of any two trees a and b, and two trees i and j with integer values.
LAWS: list[Callable[..., tuple[Any, Any]]] = [
    lambda a, b, i, j: (Abs(a * b), Abs(a) * Abs(b)),
    lambda a, b, i, j: (Abs(a), a),
    lambda a, b, i, j: ((a**2) ** HALF, a),
    lambda a, b, i, j: ((a * b) ** HALF, a**HALF * b**HALF),
    lambda a, b, i, j: (log(a * b), log(a) + log(b)),
    lambda a, b, i, j: (log(a**2), 2 * log(Abs(a))),
    lambda a, b, i, j: (a ** (i + j), a**i * a**j),
    lambda a, b, i, j: ((a * a - b * b) / (a - b), a + b),
    lambda a, b, i, j: (1 / a + 1 / b, (a + b) / (a * b)),
    lambda a, b, i, j: (Max(a, b) + Min(a, b), a + b),
    lambda a, b, i, j: (Min(a, b), a),
    lambda a, b, i, j: (floor(a + i), floor(a) + i),
    lambda a, b, i, j: (floor(a + b), floor(a) + floor(b)),
    lambda a, b, i, j: (Mod(a, j), a - j * floor(a / j)),
    lambda a, b, i, j: (Mod(Mod(i, 6), j), Mod(i, j)),
    lambda a, b, i, j: (Mod(j * Mod(i, 3), 3), Mod(i * j, 3)),
    lambda a, b, i, j: (Mod(0 - Mod(i, 3), 5), 0 - Mod(i, 3)),
    lambda a, b, i, j: (binomial(a + 1, 3), binomial(a, 3) + binomial(a, 2)),
    lambda a, b, i, j: (binomial(i, j), binomial(i, i - j)),
    lambda a, b, i, j: (binomial(i + 1, j + 1) * (j + 1), binomial(i, j) * (i + 1)),
]
SUMS: list[Callable[..., tuple[Any, Any]]] = [
    lambda a, b, i, j: (total(k, i, j), (j - i + 1) * (i + j) / 2),
    lambda a, b, i, j: (total(a * k * k, 1, j), a * j * (j + 1) * (2 * j + 1) / 6),
    lambda a, b, i, j: (total(Abs(k), i, j), (j - i + 1) * (i + j) / 2),
    lambda a, b, i, j: (total(1 / (k * (k + 1)), i, j), 1 / i - 1 / (j + 1)),
    lambda a, b, i, j: (total(a**k, 0, j) * (a - 1), a ** (j + 1) - 1),
    lambda a, b, i, j: (total(binomial(j, k), 0, j), 2**j),
    lambda a, b, i, j: (total(k * binomial(j, k), 0, j), j * 2 ** (j - 1)),
    lambda a, b, i, j: (total(binomial(j, k) * a**k, 0, j), (1 + a) ** j),
    lambda a, b, i, j: (total(Mod(k, 2), 1, j), floor((j + 1) / 2)),
    lambda a, b, i, j: (total(Max(k, a), i, j + 1), total(Max(k, a), i, j) + Max(j + 1, a)),
]
INTEGRALS: list[Callable[..., tuple[Any, Any]]] = [
    lambda a, b, i, j: (integral(b * t * t, i, a), b * (a**3 - i**3) / 3),
    lambda a, b, i, j: (integral(1 / t**2, a, b), 1 / a - 1 / b),
    lambda a, b, i, j: (integral(1 / t, a, b), log(b / a)),
    lambda a, b, i, j: (integral(exp(i * t), 0, 1) * i, exp(i) - 1),
    lambda a, b, i, j: (integral(Abs(t), a, b), (b * b - a * a) / 2),
    lambda a, b, i, j: (integral(Abs(cos(t)), i, j), sin(j) - sin(i)),
    lambda a, b, i, j: (integral(floor(t), 0, j), j * (j - 1) / 2),
    lambda a, b, i, j: (integral(Max(t, 1), i, j), j - i),
]


@dataclass(frozen=True)
class Statement:
    names: tuple[str, ...]
    given: tuple[Tree, ...]
    conclusion: Tree

    def points(self, random: Random, count: int) -> list[dict[str, Any]]:
        drawn = {tuple(random.choice(SYMBOLS[name][1]) for name in self.names) for _ in range(count)}
        return [dict(zip(self.names, map(Fraction, each), strict=True)) for each in sorted(drawn)]


@dataclass
class _Grower:
    random: Random
    names: tuple[str, ...]

    def whole(self, depth: int) -> Tree:
        """A tree with integer values."""
        choose, integers = self.random.choice, [name for name in self.names if "integer" in SYMBOLS[name][0]]
        if depth == 0:
            if integers and self.random.random() < 0.7:
                return Tree("symbol", choose(integers))
            return Tree("number", choose([-3, -1, 0, 1, 2, 3, 5]))
        a, b, small = self.whole(depth - 1), self.whole(0), choose([2, 3, 4])
        return choose(
            [a + b, a - b, a * b, a - small, Mod(a, small), Abs(a), binomial(a, small), floor(a / small), a]
        )

    def any(self, depth: int) -> Tree:
        choose = self.random.choice
        if depth == 0:
            if self.random.random() < 0.75:
                return Tree("symbol", choose(self.names))
            return Tree("number", choose([-2, 1, 2, 3, HALF, Fraction(-1, 3)]))
        a, b, i = self.any(depth - 1), self.any(self.random.randrange(depth)), self.whole(depth - 1)
        if self.random.random() < 0.1:
            return choose([exp(a), log(a), a**HALF, a ** self.whole(0)])
        rational = [a + b, a - b, a * b, a / b, 1 / (a * b), a - 1, a**2]
        return choose(
            [*rational, *rational, Abs(a), Max(a, b), Min(a, b), floor(a), Mod(a, choose([2, 3, b])), i, i]
        )


def draw(kind: str, random: Random) -> Statement:
    names = tuple(sorted(random.sample(sorted(SYMBOLS), random.choice([1, 2, 2]))))
    grow = _Grower(random, names)
    given = []
    for name in names:
        if random.random() < 0.3:
            ends = (random.choice(SYMBOLS[name][1]), Tree("symbol", name))
            given.append(Tree("<=", *ends[:: random.choice([1, 1, -1])]))
    if random.random() < 0.1:
        given.append(Tree(random.choice(["<", "<="]), grow.any(1), grow.any(0)))
    if kind == "bounds":
        sides = _bounded(grow.any(random.choice([1, 2, 2, 3])), Statement(names, (), k), grow)
        return Statement(names, tuple(given), Tree(random.choice(["<", "<=", "<="]), *sides))
    depth = [0, 1, 1, 2] if kind == "laws" else [0, 0, 1]
    parts = [make(random.choice(depth)) for make in (grow.any, grow.any, grow.whole, grow.whole)]
    left, right = random.choice(KINDS[kind])(*parts)
    if random.random() < 0.2:
        right = random.choice([right + Fraction(1, 1000), right * 2, Tree("number", 0)])
    relation = random.choice(["==", "==", "<="])
    return Statement(names, tuple(given), Tree(relation, *(left, right)[:: random.choice([1, -1])]))


def _bounded(tree: Tree, domain: Statement, grow: _Grower) -> tuple[Any, Any]:
    """The tree against zero, another tree, or the most extreme of a few of its own values."""
    values, upper = [], grow.random.random() < 0.5
    for point in domain.points(grow.random, 6):
        with suppress(ArithmeticError):
            values.append(value(tree, point))
    exact = [each for each in values if isinstance(each, Fraction) and abs(each) < 10**9] or [Fraction(1)]
    extreme = max(exact) if upper else min(exact)
    bound = grow.random.choice([0, 0, extreme, extreme, extreme + (HALF if upper else -HALF), grow.any(1)])
    return (tree, bound) if upper else (bound, tree)


KINDS = {"bounds": [], "laws": LAWS, "sums": SUMS, "integrals": INTEGRALS}
