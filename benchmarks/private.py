"""`PrivatePCA` against calibrated Analyze Gauss, diffprivlib and OpenDP: `python -m benchmarks private`."""

import argparse
import math
import time
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks import private_reliability
from benchmarks.command_speed import COMPONENTS
from benchmarks.datasets import DATASETS
from benchmarks.page import hardware, table, verdict
from benchmarks.private_command_speed import against_plain
from benchmarks.private_peers import PEERS, install_peers, peer_fits
from gapfree import PrivatePCA, epca_error
from gapfree._files.writing import atomic_write
from gapfree.accounting import gaussian_mu
from gapfree.algorithms.clipping import clip_norms
from gapfree.simulation import analyze_gauss_on_moment
from gapfree.typing import Array

METHODS = ("auto", "oja", "analyze_gauss")
BASELINE, CENTRING = "baseline", "auto, private mean"
GAUSSIAN = "Gaussian"
PEER_FITS, PEER_SECONDS = 10, 25

PAGE = """# Private PCA: measured accuracy and speed

Written by `python -m benchmarks private --seed {seed}`, on {hardware}.

## Error

Median ePCA error of the first component at ε = 1 and δ = 1e-6, with the number of fits in brackets.

{errors}

## Wall seconds for the slowest fit

{seconds}

## Targets

{targets}

## Method

- The first three columns are [`PrivatePCA`](private.md) with `center=False` on centred rows, on the same seeds. It is
  given no bound, and all that it estimates is charged. The fourth gets the rows uncentred and also estimates the mean.
  Where `auto` chooses Oja, that one fit counts for both columns.
- Real data is scored against its own covariance. The Gaussian rows have spectrum (1, 0.7, 0.3, …, 0.3), and are scored
  against that. `randhie` is standardised, and each photo patch has its own mean brightness removed.
- The baseline is Analyze Gauss with exactly calibrated noise, R₁/(nμ) off the diagonal. It is handed its clip for free:
  the true largest norm on real data, and the true 90th percentile on the Gaussian rows.
- The peers are {peers}, in their own environment with scikit-learn 1.6.1. **Theirs is the
  stricter pure ε-DP**, so the comparison favours us. Both get centred rows and the true largest norm. OpenDP runs with
  `n_changes=2`, to match a replaced row, and always spends budget on a mean. A peer is stopped at its first fit over
  {limit} s. Each is compared with the worse of our two `auto` columns.
- Our fits of the real data run alone, with the default threads. The Gaussian case and the peers run at the same time,
  with one thread each, and the peers' times are CPU seconds.

{reliability}
## The command

Whole processes with the default threads and their peak memory, for {components} components. An untidy file has a
column of quoted text, empty and quoted cells, notes of two lines and records cut short; the plain fit beside it reads
the tidy file. On the flat file `auto` takes Oja, which makes many more passes.

{command}
"""


@dataclass(frozen=True)
class Problem:
    """Centred rows, the mean that was taken off them, and what the baseline is told."""

    rows: Array
    mean: Array | None
    covariance: Array
    baseline_clip: float
    fits: int


@dataclass(frozen=True)
class Score:
    error: float  # the median
    seconds: float  # the slowest fit
    fits: int


Scores = dict[str, dict[str, Score]]  # by data set, then by column


def real_problem(X: Array) -> Problem:
    mean = X.mean(axis=0)
    rows = X - mean
    fits = 51 if rows.size < 10**6 else 11
    return Problem(rows, mean, rows.T @ rows / len(rows), float(np.vecdot(rows, rows).max()), fits)


def gaussian_problem(rng: np.random.Generator) -> Problem:
    spectrum = np.r_[1, 0.7, np.full(998, 0.3)]
    rows = rng.standard_normal((200_000, len(spectrum)), dtype=np.float32)
    rows *= np.sqrt(spectrum, dtype=np.float32)
    return Problem(rows, None, np.diag(spectrum), float(np.quantile(np.vecdot(rows, rows), 0.9)), 10)


def scored(problem: Problem, vectors: Sequence[Array], seconds: Sequence[float]) -> Score:
    errors = [epca_error(vector, problem.covariance) for vector in vectors]
    return Score(float(np.median(errors)), max(seconds), len(errors))


def timed_fit(X: Array, **parameters: Any) -> tuple[PrivatePCA, float]:
    start = time.perf_counter()
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        return PrivatePCA(**parameters).fit(X), time.perf_counter() - start


def ours(problem: Problem, first_seed: int) -> dict[str, Score]:
    fits = defaultdict(list)
    for seed in range(first_seed, first_seed + problem.fits):
        centred = partial(timed_fit, problem.rows, center=False, random_state=seed)
        auto = centred(method="auto")
        fits["auto"].append(auto)
        # Where `auto` goes on with Oja, the two are one computation, as the tests confirm.
        fits["oja"].append(auto if auto[0].method_ == "oja" else centred(method="oja"))
        fits["analyze_gauss"].append(centred(method="analyze_gauss"))
        if problem.mean is not None:
            fits[CENTRING].append(timed_fit(problem.rows + problem.mean, random_state=seed))
    return {
        column: scored(problem, [model.components_[0] for model, _ in runs], [seconds for _, seconds in runs])
        for column, runs in fits.items()
    }


def baseline(problem: Problem, rng: np.random.Generator) -> Score:
    """The whole budget on one matrix: noise R₁/(nμ) off the diagonal, and √2 times that on it."""
    n, d = problem.rows.shape
    blocks = (
        clip_norms(block, problem.baseline_clip) for block in np.array_split(problem.rows, n // 5000 + 1)
    )
    moment = sum((block.T @ block).astype(float) for block in blocks) / n
    noise = problem.baseline_clip / n / gaussian_mu(1, 1e-6)
    vectors = [
        analyze_gauss_on_moment(moment + np.diag(rng.normal(0, noise, d)), noise_scale=noise, rng=rng)
        for _ in range(problem.fits)
    ]
    return scored(problem, vectors, [math.nan])


def measure(problem: Problem, rng: np.random.Generator) -> dict[str, Score]:
    return {**ours(problem, int(rng.integers(2**32))), BASELINE: baseline(problem, rng)}


def measure_peers(problems: dict[str, Problem]) -> Scores:
    """A peer that finishes no fit in time has no score."""
    install_peers()
    scores: Scores = {name: {} for name in problems}
    for name, problem in problems.items():
        for peer in PEERS:
            if fits := peer_fits(peer, problem.rows, PEER_FITS, PEER_SECONDS):
                scores[name][peer] = scored(
                    problem, [f["vector"] for f in fits], [f["seconds"] for f in fits]
                )
    return scores


def targets(scores: Scores) -> Iterator[tuple[str, str, bool]]:
    """Each target, what was measured, and whether it is met."""
    gain = scores[GAUSSIAN]["auto"].error / scores[GAUSSIAN][BASELINE].error
    yield f"{GAUSSIAN}: at most 1/4 of the baseline's error", f"{gain:.2f} ×", gain <= 1 / 4
    for name, score in scores.items():
        auto = score["auto"]
        regret = auto.error / min(score["oja"].error, score["analyze_gauss"].error)
        yield f"{name}: `auto` within 1.5 × the better method", f"{regret:.2f} ×", regret <= 1.5
        if name == GAUSSIAN:
            continue
        gain = auto.error / score[BASELINE].error
        yield f"{name}: no worse than the baseline", f"{gain:.2f} ×", gain <= 1
        slowest = max(score[column].seconds for column in (*METHODS, CENTRING))
        yield f"{name}: each of our fits under 2 s", f"{slowest:.2f} s", slowest < 2
        for peer in PEERS:
            if peer in score:
                gain = max(auto.error, score[CENTRING].error) / score[peer].error
                yield f"{name}: lower error than {peer}", f"{gain:.2g} ×", gain < 1


def page(problems: dict[str, Problem], scores: Scores, reliability: str, command: str, seed: int) -> str:
    columns = (*METHODS, CENTRING, BASELINE, *PEERS)

    def scores_table(cell: Callable[[Score], str], shown: Sequence[str]) -> str:
        rows = []
        for name, score in scores.items():
            n, d = problems[name].rows.shape
            absent = "not run" if name == GAUSSIAN else "timed out"
            rows.append(
                [f"{name}, {n:,} × {d:,}", *(cell(score[c]) if c in score else absent for c in shown)]
            )
        return table(["data", *shown], rows)

    verdicts = [(target, seen, verdict(met)) for target, seen, met in targets(scores)]
    return PAGE.format(
        errors=scores_table(lambda score: f"{score.error:.2g} ({score.fits})", columns),
        seconds=scores_table(lambda score: f"{score.seconds:.2g}", [c for c in columns if c != BASELINE]),
        targets=table(["target", "measured", "verdict"], verdicts),
        peers=" and ".join(f"`{requirement}`" for requirement in PEERS.values()),
        limit=PEER_SECONDS,
        reliability=reliability,
        components=COMPONENTS,
        command=command,
        seed=seed,
        hardware=hardware(),
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks private", description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--out", type=Path, default=Path(__file__).parents[1] / "docs" / "benchmarks-private.md"
    )
    args = parser.parse_args()
    rng = np.random.default_rng(args.seed)
    real = {name: real_problem(load()) for name, load in DATASETS.items()}
    scores = {name: measure(problem, rng) for name, problem in real.items()}
    with threadpool_limits(1), ThreadPoolExecutor(1) as background:
        # The peers mostly run into their time limit, so they share the wait with the long cases.
        peers = background.submit(measure_peers, real)
        problems = {**real, GAUSSIAN: gaussian_problem(rng)}
        scores[GAUSSIAN] = measure(problems[GAUSSIAN], rng)
        reliability = private_reliability.section(args.seed)
        for name, peer_scores in peers.result().items():
            scores[name] |= peer_scores
    text = page(problems, scores, reliability, against_plain(), args.seed)
    print(text)
    with atomic_write(args.out) as file:
        file.write(text.encode())
