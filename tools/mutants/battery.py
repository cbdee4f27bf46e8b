"""A broad, fixed battery of calls to the paper's part of the library. It has no oracle and shares nothing with
the claims: it only shows whether a mutant answers as the clean library does."""

import dataclasses
import inspect
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np

import gapfree
from gapfree import accounting, laws, simulation, theory

Call = tuple[Callable[..., Any], dict[str, Any]]

_EDGES = (-0.5, 0, 1e-160, 1e-70, 1e-12, 1e-5, 1 / 32, 0.031, 0.19, 0.24, 1 / 4, 0.3, 1 / 3, 0.4, 0.5, 0.9, 1)
_LARGE = (1.5, 2, 2.5, 30, 1e6, 1e160)
_COUNTS = {"dimension", "samples", "runs", "rounds", "queries", "ties"}
_UNBOUNDED = {"variance", "top_eigenvalue", "noise_bound", "mu", "sensitivity", "noise_scale", "rate"}


def outcomes() -> Iterator[tuple[str, list[Any]]]:
    """Each call's name, and its result as a list of arrays and words."""
    rng, seen = np.random.default_rng(0), Counter[str]()
    for function, arguments in (*_formulas(rng), *_laws(rng), *_algorithms(rng), *_metrics(rng)):
        name = getattr(function, "func", function).__name__.lstrip("_")
        seen[name] += 1
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                result = list(_flat(function(**arguments)))
            except Exception as error:
                result = [type(error).__name__]
        yield f"{name}, call {seen[name]}", [*result, *sorted({each.category.__name__ for each in caught})]


def _flat(value: Any) -> Iterator[Any]:
    if dataclasses.is_dataclass(value):
        kind: Any = type(value)
        yield repr(kind.__dataclass_params__)
        value = [getattr(value, name) for name in dir(value) if name[0] != "_" and name != "first"]
    if isinstance(value, laws.Law):
        shape = value.mean.shape
        moments = laws.second_moments(value, [0.5, 2, 0.1])
        draws = value.sample(5, 1), np.array(list(value.stream(7, 2)))
        value = [value.mean, value.variances, value.variance, value.spread(np.ones(shape)), *moments, *draws]
    if isinstance(value, list | tuple):
        for each in value:
            yield from _flat(each)
    else:
        yield np.asarray(value, dtype=float)


def _formulas(rng: np.random.Generator) -> Iterator[Call]:
    """Random arguments with defaults left out at random, and then each argument at each edge."""
    public = [getattr(module, name) for module in (theory, accounting) for name in module.__all__]
    functions: list[Any] = [
        each for each in public if inspect.isfunction(each) and each is not theory.calibrated_plan
    ]
    functions += [laws.tied_spectrum, _lower_bound_laws]
    for function in functions:
        parameters = inspect.signature(function).parameters
        for turn in range(100):
            given = [
                name for name, each in parameters.items() if each.default is each.empty or rng.random() < 0.6
            ]
            arguments = {name: _typical(name, rng) for name in given}
            yield function, arguments
            for name in parameters if turn < 3 else ():
                for edge in (-1, 0, 1, 2, 3) if name in _COUNTS else (*_EDGES, *_LARGE):
                    yield function, arguments | {name: edge}
    for mu, ratio in product((1e-12, 1e-7, 1e-5, 1e-4, 0.1, 1, 10, 100), (0, 0.01, 0.4, 1, 5, 30, 50)):
        yield accounting.gaussian_delta, {"mu": mu, "epsilon": ratio * mu}
    for gamma, top in product((1 / 8, 1 / 16), (1, 2)):  # where Theorem 2's cases meet
        tie = {"variance": (1 - 2 * gamma) * top**2, "gamma": gamma, "max_error": 1e-4, "top_eigenvalue": top}
        yield from ((theory.theorem_2, tie), (_lower_bound_laws, tie))
    yield from ((theory.HarmonicSteps(2, 3).first, {"n": n}) for n in (0, 1, 4))
    yield from ((theory.ConstantSteps(2).first, {"n": n}) for n in (0, 1, 4))


def _typical(name: str, rng: np.random.Generator) -> float:
    if name in _COUNTS:
        return int(rng.integers(1, 4 if name == "ties" else 300))
    low, high = (-2, 2) if name in _UNBOUNDED else (0.1, 1.5) if name in ("nu", "order") else (-4, -0.7)
    return float(10 ** rng.uniform(low, high))


def _lower_bound_laws(variance: float, gamma: float, max_error: float, top_eigenvalue: float = 0) -> Any:
    top = {"top_eigenvalue": top_eigenvalue} if top_eigenvalue else {}
    pair = laws.lower_bound_laws(variance=variance, gamma=gamma, max_error=max_error, **top)
    return [(law.atoms, law.probabilities) for law in pair]


def _laws(rng: np.random.Generator) -> Iterator[Call]:
    for d, scale in product((1, 2, 3, 5), (0.1, 7)):
        root, directions = rng.standard_normal((d, max(1, d - 1))), rng.standard_normal((3, d, d))
        mean = scale * root @ root.T
        atoms = mean + np.concatenate([directions, -directions])
        for variance in (0, 2.5):
            for law in (laws.GaussianNoise, laws.HeavyTailedNoise, laws.one_sided_noise):
                yield law, {"mean": mean, "variance": variance}
        yield laws.one_sided_noise, {"mean": mean, "variance": 3, "transposed": True}
        yield laws.RankOne, {"mean": mean}
        yield laws.signed_noise, {"mean": mean, "directions": directions}
        yield laws.signed_noise, {"mean": mean, "directions": directions[:, :1]}
        for weights in ([0.1, 0.4, 0] * 2, [0.1, 0.5, -0.1] * 2, [0.2] * 6, [0.1] * 6, [0.5] * 2, None):
            yield laws.FiniteLaw, {"atoms": atoms, "probabilities": weights}
            yield _precise, {"atoms": atoms, "probabilities": weights}
        yield laws.random_covariance, {"spectrum": scale * rng.random(d), "rng": 3}
    yield from ((_long_stream, {"d": d}) for d in (100, 200, 300))
    yield from ((_last_moment, {"step": step}) for step in (-1, 0, 1e200))


def _precise(atoms: Any, probabilities: Any) -> Any:
    return laws.FiniteLaw(atoms, probabilities).precise()


def _long_stream(d: int) -> Any:
    return list(laws.HeavyTailedNoise(np.eye(d), 1).stream(8, 0))


def _last_moment(step: float) -> Any:
    return list(laws.second_moments(laws.RankOne(np.eye(2)), [1, step]))


def _algorithms(rng: np.random.Generator) -> Iterator[Call]:
    for d, n, runs, step, radius in product(
        (1, 2, 5), (1, 4, 13), (1, 3, 4), (0.3, 1, 1.5, 1e308), (0.02, 0.4)
    ):
        updates, rows = np.eye(d) + rng.standard_normal((n, d, d)), 2 * rng.standard_normal((n, d))
        common = {"step_sizes": [step] * n, "rng": 0}
        sketch = common | {"runs": runs, "radius": radius}
        private = {"X": rows, "norm_clip": 6, "noise_scale": radius}
        yield gapfree.oja, {"updates": updates.tolist(), **common}
        yield gapfree.offline_pca, {"updates": updates}
        yield gapfree.boosted_sketch_oja, {"updates": updates, **sketch}
        yield gapfree.private_sketch_oja, private | sketch | {"projection_clip": 2}
        yield gapfree.analyze_gauss, private | {"rng": 0}
        holdout = {"candidates": rng.standard_normal((4, d)), "batches": runs, "batch_size": max(1, n // 4)}
        yield gapfree.select_by_holdout, {"updates": updates, **holdout}
        selection = {"candidates": holdout["candidates"], "X": rows, "projection_clip": 2, "epsilon": step}
        yield gapfree.select_privately, selection | {"rng": n}
        yield simulation.selection_log_probabilities, selection
    for d in (127, 128, 129, 300):
        yield simulation.analyze_gauss_matrix, {"X": np.eye(d), "norm_clip": 1, "noise_scale": 1, "rng": 0}
    one = np.eye(2)
    odd: list[Any] = [[], [-one], [0 * one], [one[0]], [one[:1]], [one[:0, :0]], [one, np.eye(3)], [one * 1j]]
    for updates, start in product([*odd, [one * np.nan], [one] * 3], (None, [1, 2], [0, 0], [1, 2, 3])):
        yield gapfree.oja, {"updates": updates, "step_sizes": [1, 1], "rng": 0, "start": start}
        yield (
            gapfree.boosted_sketch_oja,
            {"updates": updates, "step_sizes": [1], "runs": 1, "radius": 1, "rng": 0},
        )
        holdout = {"candidates": [[0, 1], start or [1, 0]], "batches": 1, "batch_size": 2}
        yield gapfree.select_by_holdout, {"updates": updates, **holdout}
    steps: list[Any] = [[], [1], [1, 2, 3], 1.0, theory.HarmonicSteps(1, 0)]
    for step_sizes, rounds, small in product(steps, (None, 0, 1, 2), (0, 1e-17, 5e-16, 1e-15, 1e-9, 1)):
        run = partial(
            gapfree.private_sketch_oja, one, step_sizes, norm_clip=1, projection_clip=1, radius=1, rng=0
        )
        yield run, {"runs": 2, "noise_scale": 1, "rounds": rounds, "start": np.diag([1, small])}
    for radius in (0.5, 1):  # opposite sketches are exactly 2 apart
        yield (
            partial(simulation.aggregate, [one[:, :1], -one[:, :1], -one[:, :1]]),
            {"radius": radius, "rounds": 1},
        )


def _metrics(rng: np.random.Generator) -> Iterator[Call]:
    for d, scale, gamma in product((1, 2, 6), (0, 1e-3, 1, 50), (0, 0.1, 0.5, 0.9, 1, 1.5)):
        root, w = rng.standard_normal((d, d)), rng.standard_normal(d)
        yield gapfree.cpca_error, {"w": w, "covariance": scale * root @ root.T, "gamma": gamma}
        yield gapfree.epca_error, {"w": w, "covariance": scale * root @ root.T}
        yield gapfree.sign_distance, {"u": w, "v": scale * rng.standard_normal(2)}
    for scale, ulps in product(
        (0, 1e-6, 1, 1e6), (*range(80), 1e3, 1e6)
    ):  # just below Definition 1's threshold
        covariance = scale * np.diag([1, 0.5 - ulps * 2.0**-53])
        yield gapfree.cpca_error, {"w": [1, 1], "covariance": covariance, "gamma": 0.5}
