"""StreamingPCA's error beside offline PCA's and IncrementalPCA's, on the same rows."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from sklearn.decomposition import PCA, IncrementalPCA

from benchmarks.datasets import mnist, patches
from benchmarks.hard_rows import CLEAR, HARD, genotypes
from benchmarks.page import table, verdict
from gapfree import StreamingPCA
from gapfree.typing import Array


@dataclass
class Problem:
    name: str
    covariance: Array
    draw: Callable[[], Array]

    @cached_property
    def spectrum(self) -> Array:
        return np.linalg.eigvalsh(self.covariance)[::-1]

    def error(self, components: Array) -> float:
        """The ePCA error, and for k > 1 the share of the best k components' variance that is lost."""
        captured = np.sum(components @ self.covariance * components)
        return float(1 - captured / self.spectrum[: len(components)].sum())


def gaussian(name: str, spectrum: Array, n: int, rng: np.random.Generator) -> Problem:
    """All methods here are invariant under rotation, so the covariance is diagonal."""
    d = len(spectrum)
    return Problem(
        f"{name}, {n:,} × {d}", np.diag(spectrum), lambda: rng.standard_normal((n, d)) * np.sqrt(spectrum)
    )


def resampled(name: str, rows: Array, n: int, rng: np.random.Generator) -> Problem:
    covariance = np.cov(rows.T, bias=True)
    return Problem(
        f"{name}, {n:,} × {rows.shape[1]}", covariance, lambda: rows[rng.integers(len(rows), size=n)]
    )


def decaying(rng: np.random.Generator, trials: int) -> str:
    problems = [
        gaussian("spectrum 1/j", 1 / np.arange(1, 301), 20_000, rng),
        resampled("MNIST", mnist(), 20_000, rng),
        resampled("photo patches", patches(), 50_000, rng),
    ]
    rows = []
    for problem in problems:
        errors = np.zeros((2, 2))
        for _ in range(trials):
            X = problem.draw()
            offline = _offline(X, 10)
            errors += [[problem.error(_streamed(X, k, rng)), problem.error(offline[:k])] for k in (1, 10)]
        for k, (ours, best) in zip((1, 10), errors / trials, strict=True):
            ratio = ours / best
            rows.append(
                [problem.name, k, f"{ours:.2e}", f"{best:.2e}", f"{ratio:.2f}", verdict(ratio <= 1.5)]
            )
    return table(["rows", "k", "StreamingPCA", "offline", "ratio", "target ≤ 1.5"], rows)


def flat(rng: np.random.Generator, trials: int) -> str:
    rows = []
    for d in 50, 300:
        problem = gaussian("flat", np.r_[1, 0.99, 0.98, rng.uniform(0, 0.95, d - 3)], 100_000, rng)
        errors = np.zeros(3)
        for _ in range(trials):
            X = problem.draw()
            fits = _streamed(X, 1, rng), _offline(X, 1), IncrementalPCA(1).fit(X).components_
            errors += [problem.error(components) / trials for components in fits]
        ratio = errors[0] / errors[2]
        rows.append(
            [problem.name, *(f"{error:.2e}" for error in errors), f"{ratio:.2f}", verdict(ratio <= 0.5)]
        )
    return table(["rows", "StreamingPCA", "offline", "IncrementalPCA", "ratio to it", "target ≤ 0.5"], rows)


def ordered(rng: np.random.Generator) -> str:
    digits, photo = mnist(), patches()[:50_000]
    turning = gaussian("", 1 / np.arange(1, 601), 20_000, rng).draw()
    angles = np.linspace(0, np.pi / 2, len(turning))
    turning[:, 0], turning[:, -1] = turning[:, 0] * np.cos(angles), turning[:, 0] * np.sin(angles) * 1.2
    level = gaussian("", np.r_[1, 0.99, 0.98, rng.uniform(0, 0.95, 597)], 20_000, rng).draw()
    streams = {
        "MNIST, sorted by digit": digits,
        "photo patches, in scan order": photo,
        "1/j, top direction turning by 90°": turning,
        "flat, sorted by the size of the top score": level[np.argsort(np.abs(level @ _offline(level, 1)[0]))],
    }
    rows = []
    for name, X in streams.items():
        problem = Problem(name, np.cov(X.T), X.copy)
        for k in 1, 10:
            incremental = IncrementalPCA(k).fit(X).components_
            fits = (
                _streamed(X, k, rng),
                _streamed(X[::-1], k, rng),
                _streamed(rng.permutation(X), k, rng),
                incremental,
            )
            rows.append([name, k, *(f"{problem.error(components):.1e}" for components in fits)])
    return table(["rows", "k", "in order", "reversed", "shuffled", "IncrementalPCA, in order"], rows)


def variances(rng: np.random.Generator, trials: int) -> str:
    digits = mnist()
    clear = CLEAR | {"MNIST, shuffled": (lambda rng: rng.permutation(digits), 10)}
    hard = HARD | {"MNIST, sorted by digit": (lambda _: digits, 10)}
    rows = []
    for name, (draw, k) in (clear | hard).items():
        losses, errors, warned = np.zeros((2, trials)), np.zeros(trials), np.zeros(trials, bool)
        for trial in range(trials):
            X = draw(rng)
            with warnings.catch_warnings(record=True, action="always") as caught:
                model = StreamingPCA(k, random_state=rng).fit(X)
            own, best = model.transform(X).var(axis=0, ddof=1), _converged(X, k).explained_variance_.sum()
            again = StreamingPCA(k, passes=10, random_state=rng).fit(X)
            losses[:, trial] = 1 - own.sum() / best, 1 - again.explained_variance_.sum() / best
            errors[trial], warned[trial] = np.abs(model.explained_variance_ / own - 1).max(), bool(caught)
        met = bool((warned | (errors <= 0.1)).all()) and not (name in clear and warned.any())
        once, tenfold = (f"{loss:.0e}" if loss > 1e-12 else "0" for loss in losses.mean(axis=1))
        shape = "{:,} × {:,}".format(*X.shape)
        kind = "clear" if name in clear else "hard"
        rows.append([name, shape, k, kind, once, tenfold, f"{errors.max():.1%}", warned.sum(), verdict(met)])
    header = ["rows", "shape", "k", "case", "error", "with `passes=10`", "worst variance", "warned", "target"]
    return table(header, rows)


def further_passes(rng: np.random.Generator) -> str:
    counts, rows = (1, 2, 3, 5, 10), []
    for divergence in 0.005, 0.01, 0.02:
        X = genotypes(rng, divergence)
        offline = _converged(X, 2).components_
        fits = (StreamingPCA(2, passes=passes, random_state=rng).fit(X).components_ for passes in counts)
        cosines = [np.abs(np.vecdot(components, offline)).min() for components in fits]
        rows.append([divergence, *(f"{cosine:.4f}" for cosine in cosines), verdict(cosines[-1] >= 0.999)])
    return table(["F_ST", *(f"`passes={passes}`" for passes in counts), "target ≥ 0.999"], rows)


def _converged(X: Array, k: int) -> PCA:
    return PCA(k, svd_solver="arpack", random_state=0).fit(X)


def _streamed(X: Array, k: int, rng: np.random.Generator) -> Array:
    return StreamingPCA(k, random_state=rng).fit(X).components_


def _offline(X: Array, k: int) -> Array:
    return PCA(k, svd_solver="covariance_eigh").fit(X).components_
