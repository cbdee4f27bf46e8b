"""The laws that the checks draw from have the moments that they state."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import integrate, special

from claimkit import Case, Claim, Context, Control, Evidence, equal, statistical
from gapfree import laws

claim = Claim(
    id="extension-law-moments",
    name="Moments of the test laws",
    title="The library's laws lie in Model 1",
    statement=r"Each law in `gapfree.laws` draws updates with the mean $\Sigma$ and the variances that it states.",
    blind_spots="A heavy-tailed sample variance does not settle, so that law is checked through its logarithm.",
)

MEAN = np.array([[2, 0.5, 0], [0.5, 1, 0], [0, 0, 0.5]])


@claim.check(
    "light-tails", Evidence.STATISTICAL, Control("larger", "States variances 30% larger.", factor=1.3)
)
def light_tails(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""On 100,000 draws, each entry's mean is within $0.05\sqrt V$ of $\Sigma$, and both variances are within 15% of
    their closed forms, along a top eigenvector that a separate sample chose."""
    top = np.linalg.norm(MEAN, 2)
    cases: dict[str, tuple[laws.Law, tuple[Any, ...]]] = {
        "Gaussian": (laws.GaussianNoise(MEAN, 5), (5, 5)),
        "rank-one": (laws.RankOne(MEAN), (top * (top + 3.5),) * 2),
        "one-sided": (laws.one_sided_noise(MEAN, 6), (6, 2)),
        "transposed": (laws.one_sided_noise(MEAN, 6, transposed=True), (2, 6)),
        "uneven atoms": (laws.FiniteLaw([MEAN + 4 * np.eye(3), MEAN - np.eye(3)], [0.2, 0.8]), (4, 4)),
    }
    level = context.level(11 * len(cases))
    for name, (law, variances) in cases.items():
        yield equal([*law.variances, law.variance], [*map(float, variances), max(variances)], law=name)
        yield equal(law.mean, MEAN, law=name)
        noise = law.sample(100_000, context.rng) - MEAN
        for entry in noise.reshape(-1, 9).T / math.sqrt(max(variances)):
            yield statistical.within(statistical.mean(entry, level), -0.05, 0.05, law=name)
        for side, variance in zip((noise.transpose(0, 2, 1), noise), variances, strict=True):
            pilot = side[:20_000].reshape(-1, 3)
            energies = ((side[20_000:] @ np.linalg.eigh(pilot.T @ pilot)[1][:, -1]) ** 2).sum(axis=1)
            yield statistical.within(
                statistical.mean(energies / (factor * variance), level), 0.85, 1.15, law=name
            )


@claim.check(
    "heavy-tails", Evidence.STATISTICAL, Control("larger", "States a variance 10% larger.", factor=1.1)
)
def heavy_tails(context: Context, factor: float = 1) -> Iterator[Case]:
    r"""The squared scale $e^x/(1 + x)^2$, for an exponential $x$, has mean 1. The draws' mean of
    $\log\|A - \Sigma\|_F^2$ is within 0.03 of what that scale and the stated $V$ imply."""
    law = laws.HeavyTailedNoise(MEAN, 5)
    log_scale = integrate.quad(lambda x: (x - 2 * math.log1p(x)) * math.exp(-x), 0, math.inf)[0]
    expected = log_scale + math.log(2 * factor * law.variance / 3) + special.digamma(9 / 2)
    logs = np.log(((law.sample(100_000, context.rng) - MEAN) ** 2).sum(axis=(1, 2)))
    yield statistical.within(statistical.mean(logs - expected, context.level()), -0.03, 0.03)
