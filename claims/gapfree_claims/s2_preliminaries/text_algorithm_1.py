"""What Section 2 says of Algorithm 1 and of Definition 1."""

import weakref
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from claimkit import (
    Case,
    Claim,
    Context,
    Control,
    Erratum,
    Evidence,
    Finding,
    Repair,
    Verdict,
    at_most,
    below,
    equal,
    holds,
)
from gapfree import cpca_error, laws, oja
from gapfree.theory import HarmonicSteps
from gapfree.typing import Array
from gapfree_claims._support.instances import continuous_laws, finite_laws
from gapfree_claims._support.products import written_out_product

claim = Claim(
    id="text-algorithm-1",
    name="Algorithm 1",
    label="alg:oja",
    title="Algorithm 1 streams in O(d) space and follows the product B",
    statement=r"""
        Oja's algorithm sees each update once, keeps $O(d)$ numbers, and returns $B_n g / \|B_n g\|$ for a
        standard Gaussian $g$, where $B_n = (I + \eta_n A_n) \cdots (I + \eta_1 A_1)$.
    """,
    blind_spots="Space is seen through the updates and iterates that stay alive, not through the allocator.",
)


@claim.check(
    "follows-the-product",
    Evidence.EXACT,
    Control("transposed", "Transposes each update.", axes=(0, 2, 1)),
    Control("shifted-steps", "Counts the steps from 0.", first=0),
)
def follows_the_product(
    context: Context, axes: tuple[int, ...] = (0, 1, 2), first: int = 1
) -> Iterator[Case]:
    """`gapfree.oja` against the product multiplied out, with steps on both sides of 1 and its own Gaussian start."""
    for name, law in {**finite_laws(context.rng), **continuous_laws(context.rng)}.items():
        updates, seed = law.sample(6, context.rng), int(context.rng.integers(2**32))
        product = written_out_product(list(updates.transpose(axes)), [3 / (1 + first + t) for t in range(6)])
        expected = product @ np.random.default_rng(seed).standard_normal(law.dimension)
        for steps in (HarmonicSteps(3, 1), HarmonicSteps(3, 1).first(6)):
            yield equal(oja(updates, steps, rng=seed), expected / np.linalg.norm(expected), law=name)


class RecordingShift:
    """A cyclic shift that can only be multiplied, and that logs a weak reference to each operand."""

    def __init__(self, d: int, log: list[tuple[int, Any]]) -> None:
        self.shape, self._log = (d, d), log

    def __matmul__(self, operand: Array) -> Array:
        self._log.append((operand.size, weakref.ref(operand)))
        return np.roll(operand, 1)


@claim.check(
    "linear-space",
    Evidence.EXACT,
    Control("buffered", "Reads the whole stream first.", feed=list),
    tightness=False,
)
def linear_space(context: Context, feed: Callable[[Any], Iterable[Any]] = iter) -> Iterator[Case]:
    """At $d = 200{,}000$ a matrix would take 320 GB. Each of 20 operators is applied once, to $d$ numbers, and
    at no time are more than three operators, or two earlier iterates, alive."""
    d, n = 200_000, 20
    log: list[tuple[int, Any]] = []
    operators: weakref.WeakSet[RecordingShift] = weakref.WeakSet()
    alive = []

    def stream() -> Iterator[RecordingShift]:
        for _ in range(n):
            operator = RecordingShift(d, log)
            operators.add(operator)
            alive.append((len(operators), sum(operand() is not None for _, operand in log)))
            yield operator

    oja(feed(stream()), [0.5] * n, rng=context.rng)
    yield equal([size for size, _ in log], [d] * n, counted="numbers given to each operator")
    yield at_most(max(count for count, _ in alive), 3, counted="operators alive")
    yield at_most(max(count for _, count in alive), 2, counted="iterates alive")


@claim.check(
    "always-defined",
    Evidence.EXACT,
    Repair("smaller-step", r"Keeps $\eta\|A\| < 1$.", step=0.25),
    role="aside",
    expect=Verdict.REFUTED,
    finding=Finding(
        "implementation",
        "An implementation of Algorithm 1 should guard against a zero iterate",
        r"""Model 1 allows $I + \eta A = 0$, even with $\eta \le 1/\lambda_1$, and the iterate then cannot be
        normalised. Theorem 1 is unaffected: its proof counts such a run among the failures.""",
    ),
    tightness=False,
)
def always_defined(context: Context, step: float = 0.5) -> Iterator[Case]:
    r"""With $A = I \pm 3I$ and $\eta = 1/2$: the determinant of $I + \eta A$, and the library's own run."""
    for atom in laws.signed_noise(np.eye(2), [3 * np.eye(2)]).atoms:
        (a, b), (c, d) = ([Fraction(step) * Fraction(entry) for entry in row] for row in atom)
        yield below(0, abs((1 + a) * (1 + d) - b * c), fact="I + ηA is invertible", update=atom)
        try:
            defined = bool(oja([atom], [step], rng=context.rng).any())
        except ValueError:
            defined = False
        yield holds(defined, "the run returns a vector", update=atom)


@claim.check(
    "definition-1",
    Evidence.EXACT,
    Control(
        "threshold-included", r"Counts an eigenvalue equal to $(1 - \gamma)\lambda_1$ as low.", first_low=2
    ),
    role="aside",
    finding=Finding(
        "typo",
        "Definition 1 has a capital V for the vector v",
        r"""Its display has $\|S^\top V\|_F^2$ for $\|S^\top v\|_2^2$, which is how the rest of the paper uses it.""",
        erratum=Erratum(
            where="Definition 1",
            says=r"The display bounds $\|S^\top V\|_F^2$, but the vector is $v$.",
            fix=r"Write $\|S^\top v\|_2^2$.",
            affects="Nothing: every use reads it so.",
        ),
    ),
)
def definition_1(context: Context, first_low: int = 3) -> Iterator[Case]:
    r"""`gapfree.cpca_error` is $\|S^\top v\|^2$, with a tie at the top and an eigenvalue on the threshold."""
    for top in (0.25, 1, 8):
        order, vector = context.rng.permutation(5), context.rng.standard_normal(5)
        spectrum = top * np.array([1, 1, 0.75, 0.74, 0])
        error = cpca_error(vector[order], np.diag(spectrum[order]), 0.25)
        yield equal(error, np.sum(vector[first_low:] ** 2) / np.sum(vector**2), top_eigenvalue=top)
