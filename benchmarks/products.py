"""Section 8.2's product of Σ̂ with a few columns: the form that this processor gets, beside the others.

To imitate a processor without AVX-512, set NUMBA_CPU_NAME=haswell NUMBA_CPU_FEATURES= OPENBLAS_CORETYPE=Haswell.
"""

import argparse
import time
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.linalg.blas import ssymm, ssymv
from threadpoolctl import threadpool_limits

from benchmarks.page import hardware, table
from gapfree.simulation.packed_product import PackedSymmetric
from gapfree.simulation.products import for_repeated_products
from gapfree.typing import Array

DIMENSIONS = (5000, 3000)
WIDTHS = (3, 4, 7, 11)  # the printed R, and the variations that share its product


def forms(matrix: Array) -> dict[str, Callable[[Array], object]]:
    return {
        "chosen": for_repeated_products(matrix).__matmul__,
        "packed": PackedSymmetric(matrix).__matmul__,
        "gemm Σ̂U": matrix.__matmul__,
        "gemm UᵀΣ̂": lambda columns: columns.T.copy() @ matrix,
        "symm": lambda columns: ssymm(1, matrix.T, columns),
        "symv": lambda columns: [ssymv(1, matrix.T, column) for column in columns.T],
    }


def milliseconds(call: Callable[[], object]) -> str:
    return f"{1000 * min(timeit.repeat(call, timer=time.process_time, repeat=10, number=1)):.1f}"


def main() -> None:
    argparse.ArgumentParser(prog="python -m benchmarks products", description=__doc__).parse_args()
    rng, rows = np.random.default_rng(0), []
    with threadpool_limits(1):
        for d in DIMENSIONS:
            square = rng.standard_normal((d, d), dtype=np.float32)
            products = forms(square + square.T)
            for width in WIDTHS:
                columns = rng.standard_normal((d, width), dtype=np.float32)
                rows.append([d, width, *(milliseconds(partial(form, columns)) for form in products.values())])
    print(f"Least CPU time of 10, in ms, in float32 on one thread. {hardware()}\n")
    print(table(["d", "columns", *products], rows))
