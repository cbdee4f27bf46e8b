"""Lemma 4 with a smaller noise term."""

from collections.abc import Iterator
from typing import Any

import sympy

from claimkit import Case, Claim, Constants, Context, Control, Evidence, Finding
from claimkit.symbolic import inequality
from gapfree_claims.s3_oja._low_share import late_spike_cases, noisy_cases
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4

claim = Claim(
    id="extension-sharper-lemma-4",
    name="Lemma 4, sharpened",
    title="Lemma 4 with <<noise_factor>> for <<lemma-4.noise_factor>>",
    statement=r"Lemma 4 holds with the noise term $<<noise_factor>>(e^q - 1)/\zeta$.",
    constants=Constants(noise_factor=2),
    depends_on=["lemma-4"],
    blind_spots="The worst law tried needs a constant near 1; the evidence for <<noise_factor>> is the symbolic step.",
)


@claim.check(
    "with-noise",
    Evidence.STATISTICAL,
    Control("small-noise-term", "Has 0.2 for <<noise_factor>>.", constant=0.2),
    tightness=False,
)
def with_noise(context: Context, constant: float = claim.constants.noise_factor) -> Iterator[Case]:
    """The failure rate of the library's runs, on the laws of Lemma 4's check."""
    yield from noisy_cases(context, constant)


@claim.check(
    "late-spike",
    Evidence.EXACT,
    Control("smaller-constant", "Has 0.95 for <<noise_factor>>.", constant=0.95),
    tightness=False,
)
def late_spike(context: Context, constant: float = claim.constants.noise_factor) -> Iterator[Case]:
    r"""The share's $1 - \zeta$ quantile on the law for which Markov's inequality is tight."""
    yield from late_spike_cases(constant)


@claim.check(
    "angles",
    Evidence.SYMBOLIC,
    Control("smaller-factor", "Shrinks the squared distance by 1%.", factor=sympy.Rational(99, 100)),
    role="step",
    finding=Finding(
        "sharper",
        "Lemma 4 holds with <<noise_factor>> for <<lemma-4.noise_factor>>",
        r"""$\|PB\|_F/\|B\|_F$ is the sine of the angle from $B$ to the kernel of $P$. Such sines obey the triangle
        inequality, and the one between $B$ and $C$ is at most $\|B - C\|_F/\|C\|_F$, without Lemma 4's factor.""",
    ),
)
def angles(context: Context, factor: Any = 1) -> Iterator[Case]:
    r"""$\sin^2\theta \le \|B - C\|^2/\|C\|^2$ for every angle $\theta$ between them and every ratio of norms. The sum
    of the two sines, squared, then gives both terms."""
    ratio, cosine = sympy.symbols("ratio cosine", real=True)
    yield inequality(1 - cosine**2, factor * (ratio**2 - 2 * ratio * cosine + 1))
    bias, noise = sympy.symbols("root_bias root_noise", nonnegative=True)
    yield inequality(
        (bias + noise) ** 2, LEMMA_4.bias_factor * bias**2 + claim.constants.noise_factor * noise**2
    )
