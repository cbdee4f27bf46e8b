"""Identities in matrices of any size: proved as sums of words, and refuted by small matrices of integers."""

import operator
from collections import defaultdict
from functools import reduce
from itertools import product
from random import Random
from typing import Any

import sympy
from sympy.matrices.expressions.matexpr import MatrixElement

from claimkit._provers.witnesses import Witness, admits, grid, violation

_TRIALS = 12
_SIZE_LIMIT = 12

Word = tuple[tuple[Any, bool], ...]  # each letter is a matrix, and whether it is transposed


def has_unknown_matrices(expression: Any) -> bool:
    return bool(expression.has(sympy.MatrixSymbol, sympy.Identity, sympy.ZeroMatrix)) or any(
        not symbol.is_commutative for symbol in expression.free_symbols
    )


def same_words(left: Any, right: Any) -> bool:
    """Whether both sides multiply out to the same words, with traces taken up to rotation and transposition."""
    traces: dict[Word, Any] = defaultdict(sympy.Dummy)

    def scalar(node: Any) -> Any:
        return node.xreplace({each: trace(each.arg) for each in node.atoms(sympy.Trace)})

    def trace(matrix: Any) -> Any:
        return sympy.Add(*(c * (traces[_least(w)] if w else matrix.rows) for w, c in words(matrix)))

    def words(node: Any) -> list[tuple[Word, Any]]:
        if not node.is_Matrix:
            return [((), scalar(node))]
        if isinstance(node, sympy.Identity | sympy.ZeroMatrix):
            return [((), sympy.S.One)] if isinstance(node, sympy.Identity) else []
        if isinstance(node, sympy.Transpose):
            return [(_transposed(word), factor) for word, factor in words(node.arg)]
        if isinstance(node, sympy.MatAdd):
            return [term for each in node.args for term in words(each)]
        if isinstance(node, sympy.MatMul):
            factors = list(map(words, node.args))
        elif isinstance(node, sympy.MatPow) and node.exp.is_Integer and node.exp >= 0:
            factors = [words(node.base)] * int(node.exp)
        else:
            return [(((node, False),), sympy.S.One)]
        return [
            (sum((word for word, _ in terms), ()), sympy.Mul(*(factor for _, factor in terms)))
            for terms in product(*factors)
        ]

    gap: dict[Word, Any] = defaultdict(int)
    for sign, side in ((1, left), (-1, right)):
        for word, factor in words(side):
            gap[word] += sign * factor
    return all(sympy.expand(sympy.fraction(sympy.together(each))[0]) == 0 for each in gap.values())


def _transposed(word: Word) -> Word:
    return tuple((matrix, not turned) for matrix, turned in reversed(word))


def _least(word: Word) -> Word:
    turns = (each[at:] + each[:at] for each in (word, _transposed(word)) for at in range(len(word)))
    return min(turns, key=sympy.default_sort_key)


def matrix_witness(left: Any, right: Any) -> Witness | None:
    both = sympy.Tuple(left, right)
    shaped = both.atoms(sympy.MatrixSymbol, sympy.Identity, sympy.ZeroMatrix)
    sizes = sorted(sympy.Tuple(*(each.shape for each in shaped)).free_symbols, key=str)
    matrices = sorted((each for each in both.free_symbols if not each.is_commutative), key=str)
    random = Random(0)
    for trial in range(_TRIALS):
        point = {size: sympy.Integer(2 if trial == 0 else random.choice((2, 3, 4))) for size in sizes}
        scalars = list(grid(both.free_symbols - {*matrices, *sizes}, _TRIALS))
        if not scalars or not all(admits(*pair) for pair in point.items()):
            continue
        point |= scalars[trial % len(scalars)]
        try:
            for matrix in matrices:
                shape = _shape(matrix, point) if matrix.is_Matrix else (2 + trial % 2,) * 2
                point[matrix] = sympy.ImmutableMatrix(*shape, lambda *_: random.randint(-3, 3))
            values = _alike(_value(left, point), _value(right, point))
        except (ValueError, TypeError, IndexError, NotImplementedError):
            continue
        for ours, theirs in zip(*(each if each.is_Matrix else [each] for each in values), strict=True):
            if found := violation(ours, theirs, [{}], equality=True):
                shown = {key: str(each.tolist()) if each.is_Matrix else each for key, each in point.items()}
                return Witness(shown, found.sides, found.off_by)
    return None


def _shape(matrix: Any, point: dict[Any, Any]) -> tuple[int, ...]:
    shape = [sympy.sympify(size).xreplace(point) for size in matrix.shape]
    if not all(size.is_Integer and 0 < size <= _SIZE_LIMIT for size in shape):
        raise ValueError
    return tuple(map(int, shape))


def _alike(*values: Any) -> list[Any]:
    """Beside a noncommutative symbol, a number stands for that multiple of the identity."""
    size = next((each.rows for each in values if each.is_Matrix), None)
    return [each if each.is_Matrix or size is None else each * sympy.eye(size) for each in values]


def _value(node: Any, point: dict[Any, Any]) -> Any:
    if node in point:
        return point[node]
    if isinstance(node, sympy.Identity | sympy.ZeroMatrix):
        return sympy.eye(*_shape(node, point)) * int(isinstance(node, sympy.Identity))
    if isinstance(node, sympy.MatrixBase):
        return node.applyfunc(lambda entry: _value(entry, point))
    if node.is_Atom:
        return node
    parts = [_value(each, point) for each in node.args]
    if isinstance(node, sympy.Add):
        return reduce(operator.add, _alike(*parts))
    if isinstance(node, sympy.Mul):
        return reduce(operator.mul, parts)
    if isinstance(node, sympy.Pow | sympy.MatPow) and parts[1].is_Integer:
        return parts[0] ** parts[1]
    if isinstance(node, sympy.Transpose | sympy.Trace | sympy.Determinant | MatrixElement):
        return node.func(*parts).doit()
    if any(each.is_Matrix for each in parts) or not (node.is_Pow or node.is_Function):
        raise NotImplementedError
    return node.func(*parts)
