"""Identities in matrices of any size: proved by multiplying out, and refuted by small matrices of integers."""

import operator
from collections import defaultdict
from functools import reduce
from itertools import product
from random import Random
from typing import Any

import flint
import sympy
from flint import acb_mat
from sympy.matrices.expressions.matexpr import MatrixElement

from claimkit._provers.algebra import cancels, is_zero
from claimkit._provers.decision import Outcome
from claimkit._provers.domain import undefined
from claimkit._provers.functions import is_whole
from claimkit._provers.shield import shielded
from claimkit._provers.trees import BINDERS, is_leaf, outermost, rebuilt
from claimkit._provers.unknowns import Invertible, fresh
from claimkit._provers.values import NoValue, Values
from claimkit._provers.witnesses import BITS, Witness, admits, grid, violation
from claimkit._provers.wording import abridged

_TRIALS = 12
_SIZE_LIMIT = 12
_POWER_LIMIT = 64
_SCALARS = (sympy.Trace, sympy.Determinant, MatrixElement)

Letter = tuple[Any, bool, bool]  # a matrix, whether it is transposed, and whether it is inverted
Word = tuple[Letter, ...]
Polynomial = dict[Word, Any]


def has_unknown_matrices(expression: Any) -> bool:
    if expression.has(sympy.MatrixSymbol, sympy.Identity, sympy.ZeroMatrix):
        return True
    return any(
        not part.is_commutative for part in expression.atoms(sympy.Symbol, sympy.Function, sympy.Indexed)
    )


def equal_matrices(entries: list[tuple[Any, Any]]) -> Outcome:
    doubt = next(filter(None, (undefined(side) for pair in entries for side in pair)), "")
    gaps = [(pair, None if doubt else _Words().gap(*pair)) for pair in entries]
    unproved = [(pair, gap) for pair, gap in gaps if gap is None or not all(map(cancels, gap.values()))]
    if witness := next(filter(None, (_witness(*pair) for pair, _ in unproved)), None):
        return Outcome(witness)
    if doubt:
        return Outcome(reason=f"a side may be undefined: {doubt}")
    for (left, right), gap in unproved:
        if gap is None or not all(map(is_zero, gap.values())):
            return Outcome(
                reason=f"{abridged(left - right)} does not multiply out to zero, and no matrices tried refute it"
            )
    return Outcome()


class _Words:
    """Multiplies out into a sum of words, which are products of matrices.

    Inverses are cancelled, and traces are taken up to rotation and transposition.
    """

    def __init__(self) -> None:
        self._traces: dict[Word, Any] = defaultdict(lambda: fresh("trace"))

    def gap(self, left: Any, right: Any) -> Polynomial:
        return _total([self._of(left), _times({(): sympy.S.NegativeOne}, self._of(right))])

    def _of(self, node: Any) -> Polynomial:
        if node.is_commutative and not node.is_Matrix:
            return {(): self._scalar(node)}
        if isinstance(node, sympy.Identity | sympy.ZeroMatrix):
            return {(): sympy.S.One} if isinstance(node, sympy.Identity) else {}
        if isinstance(node, sympy.Transpose):
            return {_transposed(word): factor for word, factor in self._of(node.arg).items()}
        if isinstance(node, sympy.Add):
            return _total(list(map(self._of, node.args)))
        if isinstance(node, sympy.Mul):
            return reduce(_times, map(self._of, node.args))
        if (
            isinstance(node, sympy.Pow | sympy.MatPow)
            and node.exp.is_Integer
            and abs(node.exp) <= _POWER_LIMIT
        ):
            base = self._of(node.base)
            if node.exp < 0:
                ((word, factor),) = base.items()  # only a product is known to be invertible
                base = {tuple((m, turned, not inverse) for m, turned, inverse in reversed(word)): 1 / factor}
            return reduce(_times, [base] * abs(node.exp.p), {(): sympy.S.One})
        return {((node, False, False),): sympy.S.One}

    def _scalar(self, node: Any) -> Any:
        if isinstance(node, sympy.Trace):
            return self._trace(node.arg)
        if is_leaf(node) or isinstance(node, BINDERS) or not node.has(sympy.Trace):
            return shielded(node)  # within a sum, a trace may depend on the index
        return rebuilt(node, map(self._scalar, node.args))

    def _trace(self, matrix: Any) -> Any:
        words = ((_least(word), factor) for word, factor in self._of(matrix).items())
        return sympy.Add(*(factor * (self._traces[word] if word else matrix.rows) for word, factor in words))


def _total(polynomials: list[Polynomial]) -> Polynomial:
    terms = defaultdict(list)
    for polynomial in polynomials:
        for word, factor in polynomial.items():
            terms[word].append(factor)
    return {word: sympy.Add(*factors) for word, factors in terms.items()}


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    return _total([{_joined(u, v): a * b} for (u, a), (v, b) in product(first.items(), second.items())])


def _joined(first: Word, second: Word) -> Word:
    while first and second and _are_inverses(first[-1], second[0]):
        first, second = first[:-1], second[1:]
    return first + second


def _are_inverses(first: Letter, second: Letter) -> bool:
    return first[2] != second[2] and first[:2] == second[:2]


def _transposed(word: Word) -> Word:
    return tuple((matrix, not turned, inverse) for matrix, turned, inverse in reversed(word))


def _least(word: Word) -> Word:
    while len(word) > 1 and _are_inverses(word[0], word[-1]):
        word = word[1:-1]
    turns = (each[at:] + each[:at] for each in (word, _transposed(word)) for at in range(len(word)))
    return min(turns, key=sympy.default_sort_key, default=())


def _witness(left: Any, right: Any) -> Witness | None:
    both = sympy.Tuple(left, right)
    if both.has(sympy.Indexed):
        return None  # a[j] and a[k] would get different values where j = k
    shaped = both.atoms(sympy.MatrixSymbol, sympy.Identity, sympy.ZeroMatrix)
    sizes = sorted(sympy.Tuple(*(each.shape for each in shaped)).free_symbols, key=str)
    matrices = sorted((each for each in both.free_symbols if not each.is_commutative), key=str)
    scalars = list(grid(both.free_symbols - {*matrices, *sizes}, _TRIALS))
    random, ours, theirs = Random(0), fresh("left"), fresh("right")
    for trial in range(_TRIALS):
        point = {size: sympy.Integer(2 if trial == 0 else random.choice((2, 3, 4))) for size in sizes}
        if not scalars or not all(admits(*pair) for pair in point.items()):
            continue
        point |= scalars[trial % len(scalars)]
        try:
            shapes = {
                each: _shape(each, point) if each.is_Matrix else (2 + trial % 2,) * 2 for each in matrices
            }
            drawn = {
                each: [[random.randint(-3, 3) for _ in range(columns)] for _ in range(rows)]
                for each, (rows, columns) in shapes.items()
            }
            if any(isinstance(each, Invertible) and flint.fmpz_mat(drawn[each]).det() == 0 for each in drawn):
                continue
            with flint.ctx.workprec(BITS):
                known = point | {each: acb_mat(rows) for each, rows in drawn.items()}
                values = _alike(_value(left, known), _value(right, known))
        except (ArithmeticError, ValueError):
            continue
        pairs = zip(
            *(each.entries() if isinstance(each, acb_mat) else [each] for each in values), strict=True
        )
        if found := violation(ours, theirs, ({ours: a, theirs: b} for a, b in pairs), equality=True):
            return Witness(
                point | {each: str(rows) for each, rows in drawn.items()}, found.sides, found.off_by
            )
    return None


def _integer(node: Any, point: dict[Any, Any], least: int, most: int) -> int:
    value = Values(point).number(sympy.sympify(node))
    if not (is_whole(value) and least <= value <= most):
        raise NoValue
    return int(value.p)


def _shape(matrix: Any, point: dict[Any, Any]) -> tuple[int, ...]:
    return tuple(_integer(size, point, 1, _SIZE_LIMIT) for size in matrix.shape)


def _diagonal(value: Any, rows: int, columns: int) -> acb_mat:
    return acb_mat([[value if i == j else 0 for j in range(columns)] for i in range(rows)])


def _alike(*values: Any) -> list[Any]:
    """Beside a noncommutative symbol, a number stands for that multiple of the identity."""
    size = next((each.nrows() for each in values if isinstance(each, acb_mat)), None)
    return [
        each if isinstance(each, acb_mat) or size is None else _diagonal(each, size, size) for each in values
    ]


def _value(node: Any, point: dict[Any, Any]) -> Any:
    """A ball, or a matrix of balls."""
    if isinstance(node, _SCALARS):
        matrix = _value(node.args[0], point)
        if not isinstance(node, MatrixElement):
            return matrix.trace() if isinstance(node, sympy.Trace) else matrix.det()
        return matrix[
            _integer(node.i, point, 0, matrix.nrows() - 1), _integer(node.j, point, 0, matrix.ncols() - 1)
        ]
    if node.is_commutative and not node.is_Matrix:
        scalars = {each: _value(each, point) for each in node.atoms(*_SCALARS)}
        if scalars and node.has(*BINDERS):
            raise NoValue  # a trace may depend on the index
        return Values(point | scalars)(node)
    if node in point:
        return point[node]
    if isinstance(node, sympy.Identity | sympy.ZeroMatrix):
        return _diagonal(int(isinstance(node, sympy.Identity)), *_shape(node, point))
    if isinstance(node, sympy.MatrixBase):
        return acb_mat([[_value(entry, point) for entry in row] for row in node.tolist()])
    if isinstance(node, sympy.Transpose):
        return _value(node.arg, point).transpose()
    if isinstance(node, sympy.Add | sympy.Mul):
        parts = [_value(each, point) for each in node.args]
        return (
            reduce(operator.add, _alike(*parts))
            if isinstance(node, sympy.Add)
            else reduce(operator.mul, parts)
        )
    if isinstance(node, sympy.Pow | sympy.MatPow):
        base, count = _value(node.base, point), _integer(node.exp, point, -_POWER_LIMIT, _POWER_LIMIT)
        return (base if count >= 0 else base.inv()) ** abs(count)
    # Sympy takes a sum of MatrixSymbols for a number, and may have moved it.
    if (
        isinstance(node, sympy.Sum)
        and list(map(len, node.limits)) == [3]
        and not node.has(sympy.MatrixSymbol)
    ):
        term, index, *ends = outermost(node)
        low, high = (_integer(end, point, -_SIZE_LIMIT, _SIZE_LIMIT) for end in ends)
        if low <= high:
            return reduce(
                operator.add, (_value(term, point | {index: flint.fmpq(k)}) for k in range(low, high + 1))
            )
    raise NoValue
