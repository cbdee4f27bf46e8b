"""Extension: the whole of `PrivatePCA`, with all that it estimates, keeps its budget."""

import math
import pickle
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any

import mpmath
import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, below, holds, statistical
from gapfree.accounting import gaussian_mu
from gapfree.typing import Array
from gapfree_claims._support.audit import audit, plot_trade_off
from gapfree_claims._support.section_8 import DELTA, EPSILON, least_delta
from gapfree_claims.extensions._private_reading import replayed_command, replayed_table
from gapfree_claims.extensions._private_records import file_pairs, table_pairs
from gapfree_claims.extensions._private_replay import fit, recorded_fit

claim = Claim(
    id="extension-private-audit",
    name="Privacy of PrivatePCA",
    title="PrivatePCA keeps its budget, estimation included",
    statement=r"""
        For any two data sets that differ in one row, finite or not, everything that `PrivatePCA.fit` leaves
        behind is $(\varepsilon, \delta)$-indistinguishable: the mean, the scales, the clips, the components, their
        variances, the warnings and the ledger. So are the exit status and the output of `gapfree fit --epsilon` on
        two files that differ in one record, under the assumptions on malformed files in `docs/command-line.md`.
    """,
    blind_spots="""
        An audit tries some neighbours, not all. The proof is the four steps in `gapfree/_private/mechanism.py`.
        Nothing here looks at running time or at the last bits of floating-point noise.
    """,
)


def neighbours(rng: np.random.Generator) -> Iterator[tuple[str, Array, Array]]:
    """Data around (10, 0, …), and replacements of its first row that are ordinary, extreme or broken."""
    d = 12
    centre, axes = 10 * np.eye(d)[0], np.eye(d)
    X = centre + rng.standard_normal((1500, d)) * np.linspace(1, 0.5, d)
    pairs = {
        "across the mean": (centre - axes[0], centre + axes[0]),
        "opposite outliers": (1e6 * axes[1], -1e6 * axes[1]),
        "orthogonal outliers": (1e6 * axes[0], 1e200 * axes[-1]),
        "mirrored outliers": (1e6 * (axes[0] + axes[-1]), 1e6 * (axes[0] - axes[-1])),
        "not a number": (np.full(d, np.nan), np.where(axes[0], np.inf, 1e3)),
    }
    for name, rows in pairs.items():
        yield name, np.vstack([rows[0], X]), np.vstack([rows[1], X])


def awkward_neighbours(rng: np.random.Generator) -> Iterator[tuple[str, Array, Array]]:
    """A table that draws out the queries on single columns and on tails: mixed units, heavy tails, a rare year."""
    n = 3000
    year = np.where(rng.random(n) < 0.25, rng.normal(2015, 4, n), np.nan)
    X = np.c_[rng.lognormal(10, 1.3, n), rng.random(n) < 0.4, year]
    pairs = {
        "opposite corners": (np.full(3, 1e200), np.full(3, -1e12)),
        "ordinary or far": (np.array([2e4, 0, 2015]), np.full(3, 1e12)),
        "empty or full": (np.array([np.nan, np.inf, np.nan]), np.full(3, 1e12)),
    }
    for name, rows in pairs.items():
        yield name, np.vstack([rows[0], X]), np.vstack([rows[1], X])


def replayed(
    context: Context,
    bug: str | None,
    settings: Sequence[dict[str, Any]],
    pairs: Iterator[tuple[str, Array, Array]],
) -> Iterator[Case]:
    for setting, (name, X, neighbour) in product(settings, pairs):
        instance: dict[str, Any] = {**setting, "rows": name}
        seed = int(context.rng.integers(2**32))
        parameters = {**setting, "epsilon": EPSILON, "delta": DELTA}
        model, draws = recorded_fit(X, bug, None, seed, **parameters)
        twin, twin_draws = recorded_fit(neighbour, bug, draws, seed, **parameters)
        yield holds(pickle.dumps(model) == pickle.dumps(twin), "equal answers give equal models", **instance)
        used = [
            np.linalg.norm(draw.exact - other.exact) / draw.scale / entry.mu
            for draw, other, entry in zip(draws, twin_draws, model.ledger_.entries, strict=True)
        ]
        yield below(np.max(used), 1 + 1e-8, what="change over declared change", **instance)
        mu = math.hypot(*(entry.mu for entry in model.ledger_.entries))
        yield below(least_delta(mu), mpmath.mpf(DELTA), what="δ of the ledger", **instance)


@claim.check(
    "replay",
    Evidence.EXACT,
    Control("half-sensitivity", "Calibrates for an added row, where one is replaced.", bug="HalfSensitivity"),
    Control("exact-mean", "Centres at a clipped mean that has no noise.", bug="ExactMean"),
    Control("no-projection-clip", "Leaves out Algorithm 3's second clip.", bug="NoProjectionClip"),
    Control("free-bounds", "Does not charge the mean and the clips to the budget.", bug="FreeBounds"),
    tightness=False,
)
def replay(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""A fit is recorded, and repeated on a neighbour with the same noisy answers forced on it. The two models
    must pickle to the same bytes, warnings included, so the data reach them through those answers alone. Each
    exact answer must move by no more than its ledger entry says, against the noise that the sampler was really
    asked for; and the entries must compose to the budget, on a Gaussian curve computed here at 50 digits."""
    settings: list[dict[str, Any]] = [
        {"method": "oja", "projection_clip": 0.5},
        {"method": "analyze_gauss", "n_components": 2},
        {"method": "oja"},
    ]
    settings += context.pick(quick=[], full=[{"method": "oja", "n_components": 3}, {"method": "auto"}])
    for _ in range(context.pick(quick=1, full=5)):
        yield from replayed(context, bug, settings, neighbours(context.rng))


@claim.check(
    "replay-on-awkward-columns",
    Evidence.EXACT,
    Control(
        "missing-cells",
        "Takes a fifth off the sensitivity of the counts of gaps.",
        bug="MissingCounts",
    ),
    Control("column-histograms", "The same for the columns' histograms.", bug="CellCounts"),
    Control("column-sums", "The same for the columns' sums and sums of squares.", bug="CellSums"),
    Control("tail-variances", "The same for the variances under the widest clips.", bug="AxisSquares"),
    Control("removed-variance", "The same for the count of what the clips removed.", bug="RemovedSquares"),
    Control("exact-gaps", "Counts the missing cells without noise.", bug="ExactGaps"),
    tightness=False,
)
def replay_on_awkward_columns(context: Context, bug: str | None = None) -> Iterator[Case]:
    """The same replay on a table with mixed units, a heavy tail and a rarely filled column, where the fit also asks
    about single columns and about the tails: as it is, scaled, and in one pass."""
    one_pass = {"method": "analyze_gauss", "center": False, "norm_clip": 1e10}
    settings: list[dict[str, Any]] = [{}, {"scale": True, "n_components": 2}, one_pass]
    settings += context.pick(
        quick=[], full=[{"method": "oja"}, {"scale": True, "center": False}, {"n_components": 2}]
    )
    for _ in range(context.pick(quick=1, full=5)):
        yield from replayed(context, bug, settings, awkward_neighbours(context.rng))


@claim.check(
    "replay-on-files",
    Evidence.EXACT,
    Control("line-by-line", "Takes each line of a quoted cell for a row.", bug="line by line"),
    Control("any-quote-closes", "Lets an unclosed quote run on to the next quote.", bug="any quote closes"),
    Control("first-record", "Takes the layout from the first record.", bug="layout from the first record"),
    Control("drop-bad-rows", "Leaves out the rows that have a bad cell.", bug="drop bad rows"),
    tightness=False,
)
def replay_on_files(context: Context, bug: str | None = None) -> Iterator[Case]:
    """The same replay of the whole command, on files that differ in one awkward record: text in several encodings,
    gzipped or not, in one part or two and read in small blocks, and Parquet, .npy and .xlsx. The exit status, the
    number of rows, both streams and every other row must be equal."""
    for _ in range(context.pick(quick=1, full=4)):
        for pair in file_pairs(context.rng, every_place=context.pick(quick=False, full=True)):
            yield from replayed_command(context.rng, pair, bug)


@claim.check(
    "replay-on-tables",
    Evidence.EXACT,
    Control("numpy-converts", "Leaves it to numpy to make numbers of a list.", bug="numpy converts"),
    tightness=False,
)
def replay_on_tables(context: Context, bug: str | None = None) -> Iterator[Case]:
    """The same replay on Arrow tables, lists, and float32, object, masked and sparse arrays, where the replaced record
    holds nulls, text, a signalling NaN or too few cells."""
    for _ in range(context.pick(quick=1, full=10)):
        for name, *tables in table_pairs(context.rng):
            yield from replayed_table(context.rng, name, tables, bug)


def score(rng: np.random.Generator, axis: int, bug: str | None, epsilon: float) -> float:
    """The fitted variance on axis 1 less that on axis 0, with balanced rows and one outlier on `axis`."""
    X = np.vstack([np.tile([[1.0, 0], [-1, 0], [0, 1], [0, -1]], (150, 1)), 1e6 * np.eye(2)[axis]])
    model = fit(X, bug, n_components=2, epsilon=epsilon, delta=DELTA, random_state=rng)
    return float(np.diff(model.explained_variance_ @ model.components_**2)[0])


def right_guesses(rng: np.random.Generator, bug: str | None, trials: int) -> Array:
    axes = rng.integers(2, size=trials)
    return statistical.exceeds([score(rng, axis, bug, EPSILON) for axis in axes], 0) == axes


def scores(rng: np.random.Generator, bug: str | None, epsilon: float, trials: int) -> list[list[float]]:
    return [[score(rng, axis, bug, epsilon) for _ in range(trials)] for axis in (0, 1)]


@claim.check(
    "attack",
    Evidence.STATISTICAL,
    Control("no-noise", "Leaves the noise off the mean and the second moments.", bug="ExactMoments"),
    tightness=False,
)
def attack(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""From outside: a fair coin puts an outlier on one of two axes, and an attacker guesses which from the fitted
    variances. Under $(\varepsilon, \delta)$-DP no guess is right with probability above
    $(e^\varepsilon + \delta)/(e^\varepsilon + 1)$. The best attack on Gaussian noise stays well below that, so
    this check sees only gross faults; the replay sees small ones."""
    bound, trials = (math.exp(EPSILON) + DELTA) / (math.exp(EPSILON) + 1), context.pick(quick=500, full=2000)
    draw = partial(right_guesses, context.rng, bug)
    rate = statistical.sequential_rate(draw, context.level(), bound=bound, trials=trials)
    yield statistical.at_most(rate, bound)


@claim.check(
    "separation",
    Evidence.STATISTICAL,
    Control("half-noise", "Adds half the noise to every answer.", bug="HalfNoise"),
    only="full",
    tightness=False,
)
def separation(context: Context, bug: str | None = None) -> Iterator[Case]:
    r"""The same attack at $\varepsilon = 8$, where a sample can resolve it, with the best threshold. Its two error
    rates give $\Phi^{-1}(1 - \alpha) - \Phi^{-1}(\beta)$, which is at most $\mu$ under $\mu$-Gaussian DP. A sample
    cannot show a bound that is nearly attained, so the check allows $1.25\mu$."""
    epsilon, trials = 8.0, 4000
    first, second = context.once(scores, bug, epsilon, trials)
    mu, found = gaussian_mu(epsilon, DELTA), audit(first, second, context.level())
    plot_trade_off(context, found, mu=mu, epsilon=epsilon, delta=DELTA)
    context.note(f"The attack reaches a separation of {found.mu}; the ledger's μ is {mu:.3f}.")
    yield statistical.at_most(found.mu, 1.25 * mu, epsilon=epsilon, trials=trials)
