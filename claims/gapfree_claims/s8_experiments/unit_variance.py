"""Section 8.1: the stream has V = 1."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from claimkit import Case, Claim, Context, Control, Evidence, equal, statistical
from gapfree import laws
from gapfree_claims._support.section_8 import draw_spectrum
from gapfree_claims.s8_experiments._streaming_trial import DIMENSION

claim = Claim(
    id="experiment-unit-variance",
    formula_check=True,
    name="Section 8.1, the stream",
    label="ssec:oja_exp",
    title="The stream of Figure 1 has V = 1",
    statement=r"""
        The updates $A_t = \Sigma + G_t/\sqrt{d}$, with independent standard normal entries in $G_t$ and
        $d = <<experiment-streaming-comparable.dimension>>$, meet Model 1 with $V = 1$.
    """,
)


@claim.check(
    "second-moments",
    Evidence.EXACT,
    Control("over-root-d-minus-one", r"Divides the noise by $\sqrt{d-1}$.", divisor=DIMENSION - 1),
    tightness=False,
)
def second_moments(context: Context, divisor: int = DIMENSION) -> Iterator[Case]:
    r"""Both second moments of the noise, summed over its $d^2$ uncorrelated entries in integers, are the
    identity, and the library's law reports the same $V$."""
    left, right = np.zeros((2, DIMENSION, DIMENSION), dtype=int)
    for i, j in product(range(DIMENSION), repeat=2):
        entry = np.zeros((DIMENSION, DIMENSION), dtype=int)
        entry[i, j] = 1
        left += np.outer(entry[:, j], entry[:, j])
        right += np.outer(entry[i], entry[i])
    for side, total in (("left", left), ("right", right)):
        yield equal(total, divisor * np.eye(DIMENSION, dtype=int), side=side)
    law = laws.GaussianNoise(laws.random_covariance(draw_spectrum(DIMENSION, context.rng), context.rng), 1)
    yield equal(law.variances, (1, 1))


@claim.check(
    "sampled-updates",
    Evidence.STATISTICAL,
    Control(
        "symmetrised", "Measures the symmetrised updates, whose variance is about half.", symmetrise=True
    ),
    tightness=False,
)
def sampled_updates(context: Context, symmetrise: bool = False) -> Iterator[Case]:
    r"""For updates drawn from the library's law and a random unit $u$, the means of $\|(A - \Sigma)u\|^2$ and
    $\|(A - \Sigma)^\top u\|^2$ lie within 7% of 1."""
    rng = context.rng
    covariance = laws.random_covariance(draw_spectrum(DIMENSION, rng), rng)
    noise = laws.GaussianNoise(covariance, 1).sample(800, rng) - covariance
    if symmetrise:
        noise = (noise + noise.mT) / 2
    unit = rng.standard_normal(DIMENSION)
    unit /= np.linalg.norm(unit)
    for side, images in (("right", noise @ unit), ("left", unit @ noise)):
        yield statistical.within(
            statistical.mean((images**2).sum(axis=1), context.level(2)), 0.93, 1.07, side=side
        )
