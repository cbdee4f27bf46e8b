"""Fact 1: weak majorization survives nonincreasing weights."""

from collections.abc import Iterator
from itertools import accumulate, combinations_with_replacement, product
from typing import Any

import sympy

from claimkit import Case, Claim, Context, Control, Evidence, Step, at_most
from claimkit.symbolic import identity, implies, inequality
from gapfree_claims._support.kernel import COQ, false_variant, theorem

claim = Claim(
    id="fact-1",
    label="fact:abel_majorize",
    digest="3dfb7c5c7ae6",
    title="Weak majorization survives nonincreasing weights",
    statement=r"""
        Take nonnegative, nonincreasing $x, y, c \in \mathbb{R}^d$, where no prefix sum of $x$ exceeds that
        of $y$. Then for every $k \le d$,
        $$\sum_{j \le k} c_j x_j \le \sum_{j \le k} c_j y_j.$$
    """,
    blind_spots="Outside Coq, whole vectors are written out up to length 8 only.",
    steps=[
        Step(
            "summation-by-parts",
            r"""With $D_j$ the prefix sums of $y - x$,
            $\sum_{j \le k} c_j (y_j - x_j) = c_k D_k + \sum_{j < k} (c_j - c_{j+1}) D_j \ge 0$.""",
            displays=[1],
            reduction="""An induction on $k$, with symbols for the sums so far and for the next entries, keeps the
            equality, and keeps the last sum nonnegative.""",
            facts="induction",
        )
    ],
)

LENGTHS = range(1, 9)


@claim.check(
    "on-integer-vectors",
    Evidence.EXACT,
    Control("increasing-weights", "Lets $c$ increase.", weights_increase=True),
    Control("totals-only", "Compares only the totals of $x$ and $y$, not every prefix.", totals_only=True),
    tightness=False,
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
    up_to="length 8",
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
    tests="summation-by-parts",
    up_to="length 8",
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


@claim.check(
    "any-length",
    Evidence.SYMBOLIC,
    Control("late-prefix", "Has $D_{j+1}$ for $D_j$ in the last sum.", late=True),
    Control("rising-weight", "Lets a weight exceed the one before it by 0.01.", rise=sympy.Rational(1, 100)),
    role="step",
    covers="summation-by-parts",
)
def any_length(context: Context, late: bool = False, rise: Any = 0) -> Iterator[Case]:
    """The equality and its sign at $k = 1$, and from any $k$ to $k + 1$."""
    c, next_c, x, y, prefix, left, inner = sympy.symbols("c c_next x y D left inner", real=True)

    def by_parts(weight: Any, prefix: Any, inner: Any) -> Any:
        return weight * prefix + inner

    next_prefix = prefix + y - x
    next_inner = inner + (c - next_c) * (next_prefix if late else prefix)
    yield identity(c * (y - x), by_parts(c, y - x, 0), part="k = 1")
    yield identity(
        left + next_c * (y - x),
        by_parts(next_c, next_prefix, next_inner),
        given=[sympy.Eq(left, by_parts(c, prefix, inner))],
        part="one more entry",
    )
    yield implies([inner >= 0, next_c <= c + rise, prefix >= 0], next_inner >= 0, part="the last sum's sign")
    yield inequality(0, by_parts(c, prefix, inner), given=[c >= 0, prefix >= 0, inner >= 0])


COQ.prove(
    claim,
    "As the paper states it, with coordinates counted from 0.",
    theorem("fact_1", "s3_oja.Fact1", "s3_oja.OjaSanity"),
    false_variant(
        "unsorted-weights",
        "Allows weights in any order.",
        "s3_oja.OjaSanity.fact_1_unsorted_weights",
    ),
    steps={
        "summation-by-parts": "s3_oja.Fact1.summation_by_parts",
    },
)
