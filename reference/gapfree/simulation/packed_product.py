"""A large symmetric float32 matrix times a few columns, on a processor with AVX-512.

BLAS repacks the whole matrix for every such product, which costs more than the arithmetic. Here one triangle
is packed once, and each entry read serves both of its places in the matrix.
"""

from typing import Any

import numba
import numpy as np
from llvmlite import binding, ir
from numba.core import cgutils
from numba.extending import intrinsic

from gapfree._compile import compiled
from gapfree.typing import Array

_LANES = 16  # columns in one pass: a 512-bit register
_PANEL = 12  # rows in one pass: each keeps an operand and a sum in registers, of which there are 32
_LOOK_AHEAD = 1024  # entries, for the prefetch


def suits_this_processor() -> bool:
    """Whether numba compiles for AVX-512. On narrower machines the sums spill from the registers, and BLAS wins."""
    chosen = numba.config.CPU_FEATURES  # type: ignore[attr-defined]
    return "+avx512f" in (binding.get_host_cpu_features().flatten() if chosen is None else chosen).split(",")


class PackedSymmetric:
    """Stands in for a symmetric matrix on the left of `@`. Only the lower triangle is read."""

    dtype = np.dtype(np.float32)

    def __init__(self, matrix: Array) -> None:
        d = len(matrix)
        self._padded = -(-d // _PANEL) * _PANEL
        # A dominant diagonal would round away the low bits of every term added to it, so it is added last.
        self._diagonal = matrix.diagonal()[:, None].copy()
        self._panels = np.zeros((self._padded * (self._padded // _PANEL + 1) // 2, _PANEL), self.dtype)
        filled = 0
        for start in range(0, d, _PANEL):
            rows = matrix[start : start + _PANEL, : start + _PANEL]
            panel = self._panels[filled : filled + rows.shape[1], : len(rows)]
            panel[:start] = rows[:, :start].T
            panel[start:] = np.tril(rows[:, start:], -1).T
            filled += start + _PANEL

    def __matmul__(self, columns: Array) -> Array:
        d = len(self._diagonal)
        if columns.ndim != 2 or len(columns) != d:
            raise ValueError(f"columns must have shape ({d}, k), got {columns.shape}")
        product = self._diagonal * columns
        for start in range(0, columns.shape[1], _LANES):
            batch = columns[:, start : start + _LANES]
            operand, sums = _aligned_zeros(self._padded), _aligned_zeros(self._padded)
            operand[:d, : batch.shape[1]] = batch
            _multiply(self._panels, operand, sums)
            product[:, start : start + _LANES] += sums[:d, : batch.shape[1]]
        return product


def _aligned_zeros(rows: int) -> Array:
    """Shape (rows, lanes), with no row across two cache lines."""
    buffer = np.zeros((rows + 1) * _LANES, np.float32)
    skip = -buffer.ctypes.data // buffer.itemsize % _LANES
    return buffer[skip : skip + rows * _LANES].reshape(rows, _LANES)


@intrinsic
def _add_panel(_context: Any, panel: Any, operand: Any, sums: Any, start: Any) -> Any:
    """For each a = panel[j, r] and i = start + r: sums[i] += a·operand[j] and sums[j] += a·operand[i].

    In LLVM's own vectors, as numba's vectoriser does not keep the rows' sums in registers.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        entries, inputs, outputs = (
            context.make_array(kind)(context, builder, value)
            for kind, value in zip(signature.args[:3], arguments[:3], strict=True)
        )
        first_row, integer = arguments[3], ir.IntType(32)
        vector = ir.VectorType(ir.FloatType(), _LANES)
        multiply_add = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(vector, [vector] * 3), f"llvm.fmuladd.v{_LANES}f32"
        )
        prefetch = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(ir.VoidType(), [entries.data.type, *[integer] * 3]),
            "llvm.prefetch.p0",
        )

        def row(array: Any, index: Any) -> Any:
            return builder.gep(builder.bitcast(array.data, vector.as_pointer()), [index])

        def broadcast(scalar: Any) -> Any:
            single = builder.insert_element(vector(None), scalar, integer(0))
            return builder.shuffle_vector(single, single, ir.VectorType(integer, _LANES)(None))

        rows = [builder.add(first_row, first_row.type(r)) for r in range(_PANEL)]
        row_operands = [builder.load(row(inputs, i), align=4) for i in rows]
        row_sums = [cgutils.alloca_once_value(builder, vector(None)) for _ in rows]
        with cgutils.for_range(builder, builder.add(first_row, first_row.type(_PANEL))) as loop:
            j = loop.index
            column = builder.gep(entries.data, [builder.mul(j, j.type(_PANEL))])
            builder.call(prefetch, [builder.gep(column, [j.type(_LOOK_AHEAD)]), *map(integer, (0, 3, 1))])
            column_operand = builder.load(row(inputs, j), align=4)
            # Two partial sums halve the chain of additions that wait for one another.
            halves = [builder.load(row(outputs, j), align=4), vector(None)]
            for r, (row_operand, row_sum) in enumerate(zip(row_operands, row_sums, strict=True)):
                entry = broadcast(builder.load(builder.gep(column, [j.type(r)])))
                builder.store(
                    builder.call(multiply_add, [entry, column_operand, builder.load(row_sum)]), row_sum
                )
                halves[r % 2] = builder.call(multiply_add, [entry, row_operand, halves[r % 2]])
            builder.store(builder.fadd(*halves), row(outputs, j), align=4)
        for i, row_sum in zip(rows, row_sums, strict=True):
            total = builder.fadd(builder.load(row(outputs, i), align=4), builder.load(row_sum))
            builder.store(total, row(outputs, i), align=4)

    return numba.void(panel, operand, sums, start), generate


@compiled()
def _multiply(panels: Array, operand: Array, sums: Array) -> None:
    filled = 0
    for start in range(0, len(operand), _PANEL):
        _add_panel(panels[filled:], operand, sums, start)  # type: ignore[call-arg]  # numba passes the context
        filled += start + _PANEL
