"""Figure 1: tuned Oja against the offline baseline."""

from collections.abc import Iterator

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, Finding, statistical
from gapfree.typing import Array
from gapfree_claims._support.section_8 import FIGURE_1_SETUP
from gapfree_claims.s8_experiments._figures import plot_panels
from gapfree_claims.s8_experiments._paired import typical_ratio
from gapfree_claims.s8_experiments._streaming_trial import DIMENSION, GAMMA, STREAM_LENGTHS, streaming_trials
from gapfree_claims.s8_experiments._studies import STREAMING_TRIALS, figure_1

claim = Claim(
    id="experiment-streaming-comparable",
    name="Figure 1",
    label="fig:experiment",
    title="Tuned Oja is comparable to the offline baseline",
    statement=r"""
        At $d = <<dimension>>$, $\gamma = <<gamma>>$ and $\Delta = <<max_error>>$, over <<trials>> paired trials, Oja's
        algorithm with $\eta_t = <<step_scale>>/(<<step_offset>> + t)$ has a cPCA error comparable to that of the top
        eigenvector of the symmetrised mean. We read "comparable" as the same order of magnitude at every $n$.
    """,
    constants=FIGURE_1_SETUP,
    blind_spots="""
        We have not seen the authors' code, plots or seeds, and compare with their text, which gives no $n$ and no
        measure of "comparable". Under a reading of "within a factor of 1.5" the sentence would not hold.
        Student's interval has only a nominal level.
    """,
)


def _errors(context: Context, method: str) -> Array:
    """Shape (stream lengths, trials)."""
    return np.array([shard[method] for shard in reversed(context.results(figure_1))])


def _rows(context: Context, *methods: str) -> list[dict[str, object]]:
    return [
        {"method": method, "d": DIMENSION, "n": n, "gamma": GAMMA, "trial": trial, "cpca_error": error}
        for method in methods
        for n, errors in zip(STREAM_LENGTHS, _errors(context, method), strict=True)
        for trial, error in enumerate(errors)
    ]


NEARLY_EQUAL = Control("nearly-equal", "Asks for a factor of 1.5.", factor=1.5)


@claim.check(
    "figure-1",
    Evidence.STATISTICAL,
    NEARLY_EQUAL,
    finding=Finding(
        "observation",
        "Oja's error is of the baseline's order, and several times as large",
        "The two errors fall together as $n$ grows, and Oja's stays higher by a steady factor.",
    ),
    only="full",
    studies=[figure_1],
    tightness=False,
)
def same_order(context: Context, factor: float = 10) -> Iterator[Case]:
    """At each $n$ from 100 to 10,000, the geometric mean of Oja's error over the baseline's, trial by trial,
    is at most 10."""
    oja, offline = _errors(context, "oja"), _errors(context, "offline")
    table = []
    for n, streamed, batch in zip(STREAM_LENGTHS, oja, offline, strict=True):
        ratio = typical_ratio(streamed / batch, context.level(len(STREAM_LENGTHS)))
        yield statistical.at_most(ratio, factor, n=n)
        table.append({"n": n, "Oja": streamed.mean(), "offline": batch.mean(), "typical ratio": str(ratio)})
    of_means = oja.mean(axis=1) / offline.mean(axis=1)
    context.note(f"Oja's mean error is {of_means.min():.1f} to {of_means.max():.1f} times the baseline's.")
    context.table("Mean cPCA error", table)
    context.data("figure-1", _rows(context, "oja", "offline"))
    curves = {"Oja": oja, "offline": offline}
    plot_panels(context, f"d = {DIMENSION}, γ = {GAMMA}", STREAM_LENGTHS, curves, figure="Figure 1", key=True)


@claim.check(
    "small-figure-1", Evidence.STATISTICAL, NEARLY_EQUAL, role="preview", only="quick", tightness=False
)
def same_order_on_a_short_stream(context: Context, factor: float = 10) -> Iterator[Case]:
    """A small version: $n = 100$ only."""
    errors = context.once(streaming_trials, 100, STREAMING_TRIALS)
    ratio = typical_ratio(np.divide(errors["oja"], errors["offline"]), context.level())
    yield statistical.at_most(ratio, factor, n=100)


@claim.check(
    "symmetrising",
    Evidence.STATISTICAL,
    Control("no-gain", "Claims that symmetrising changes the error by under 30%.", band=(1 / 1.3, 1.3)),
    role="aside",
    finding=Finding(
        "observation",
        "Symmetrising gives the baseline a factor of about two",
        """
        The baseline averages $A_t$ with its transpose, which halves the variance of the noise, while Oja's
        algorithm takes $A_t$ as it comes. That part of the difference is not a cost of streaming.
        """,
    ),
    only="full",
    studies=[figure_1],
    tightness=False,
)
def symmetrising(context: Context, band: tuple[float, float] = (1.6, 2.5)) -> Iterator[Case]:
    r"""First-order perturbation theory says that the top eigenvector of the plain mean has twice the
    baseline's error. Over the trials with $n \ge 1000$ the geometric mean of the ratio lies in $[1.6, 2.5]$."""
    long_enough = np.array(STREAM_LENGTHS) >= 1000
    oja, offline, plain = (
        _errors(context, method)[long_enough].ravel() for method in ("oja", "offline", "unsymmetrised")
    )
    gain = typical_ratio(plain / offline, context.level())
    yield statistical.within(gain, *band)
    rest = typical_ratio(oja / plain, context.level())
    context.note(f"Symmetrising accounts for a factor of {gain}, and the rest is a factor of {rest}.")
    context.data("figure-1-unsymmetrised", _rows(context, "unsymmetrised"))
