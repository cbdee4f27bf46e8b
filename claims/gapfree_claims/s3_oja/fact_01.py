"""Fact 1: weak majorization survives nonincreasing weights."""

from collections.abc import Iterator
from itertools import accumulate, combinations_with_replacement, product

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most
from claimkit.symbolic import identity, inequality

claim = Claim(
    id="fact-1",
    label="fact:abel_majorize",
    title="Weak majorization survives nonincreasing weights",
    statement=r"""
        Take nonnegative, nonincreasing $x, y, c \in \mathbb{R}^d$, where no prefix sum of $x$ exceeds that
        of $y$. Then for every $k \le d$,
        $$\sum_{j \le k} c_j x_j \le \sum_{j \le k} c_j y_j.$$
    """,
    blind_spots="The symbolic checks hold for all vectors, but for each length up to 8 only.",
)

LENGTHS = range(1, 9)


@claim.check(
    "on-integer-vectors",
    Evidence.EXACT,
    Control("increasing-weights", "Lets $c$ increase.", weights_increase=True),
    Control("totals-only", "Compares only the totals of $x$ and $y$, not every prefix.", totals_only=True),
)
def on_integer_vectors(
    context: Context, weights_increase: bool = False, totals_only: bool = False
) -> Iterator[Case]:
    """Every triple of nonincreasing vectors with three entries from 0 to 3 that meets the hypothesis."""
    vectors = list(combinations_with_replacement(range(3, -1, -1), 3))
    for x, y in product(vectors, vectors):
        slack = [of_y - of_x for of_x, of_y in zip(accumulate(x), accumulate(y), strict=True)]
        if min(slack[-1:] if totals_only else slack) < 0:
            continue
        for weights, k in product(vectors, (1, 2, 3)):
            c = weights[::-1] if weights_increase else weights
            yield at_most(
                sum(c[j] * x[j] for j in range(k)), sum(c[j] * y[j] for j in range(k)), x=x, y=y, c=c, k=k
            )


@claim.check(
    "for-all-vectors",
    Evidence.SYMBOLIC,
    Control("one-rising-weight", "Lets one weight rise above the one before it.", first_drop_sign=-1),
)
def for_all_vectors(context: Context, first_drop_sign: int = 1) -> Iterator[Case]:
    """The inequality for any $x$, with $c$ and $y$ written through their nonnegative drops and prefix slacks."""
    for k in LENGTHS:
        x = sympy.symbols(f"x:{k}", nonnegative=True)
        drops = list(sympy.symbols(f"drop:{k}", nonnegative=True))
        slacks = [0, *sympy.symbols(f"slack:{k}", nonnegative=True)]
        drops[0] *= first_drop_sign if k > 1 else 1
        c = [sum(drops[j:]) for j in range(k)]
        y = [x[j] + slacks[j + 1] - slacks[j] for j in range(k)]
        yield inequality(sum(c[j] * x[j] for j in range(k)), sum(c[j] * y[j] for j in range(k)), k=k)


@claim.check(
    "abel-summation",
    Evidence.SYMBOLIC,
    Control("no-boundary-term", "Leaves out the term in $c_k$.", boundary=0),
    role="step",
)
def abel_summation(context: Context, boundary: int = 1) -> Iterator[Case]:
    r"""Summation by parts: with $D_j$ the prefix sums of $y - x$,
    $\sum_{j \le k} c_j (y_j - x_j) = c_k D_k + \sum_{j < k} (c_j - c_{j+1}) D_j$."""
    for k in LENGTHS:
        c, differences = sympy.symbols(f"c:{k}"), sympy.symbols(f"difference:{k}")
        prefixes = list(accumulate(differences))
        by_parts = boundary * c[-1] * prefixes[-1] + sum(
            (c[j] - c[j + 1]) * prefixes[j] for j in range(k - 1)
        )
        yield identity(sum(c[j] * differences[j] for j in range(k)), by_parts, k=k)
