"""Lemma 4's bound: without noise, on the library's runs, and on the law that presses it hardest."""

from collections.abc import Iterator

from claimkit import Case, Context, Control, Evidence
from gapfree_claims.s3_oja._low_share import late_spike_cases, noisy_cases
from gapfree_claims.s3_oja.lemma_04 import LEMMA_4, claim
from gapfree_claims.s3_oja.lemma_04._noiseless import noiseless_cases


@claim.check(
    "without-noise",
    Evidence.EXACT,
    Control("doubled-exponent", "Doubles the exponent.", rate=2),
    Control("no-dimension", "Leaves out the factor $d$.", power=0),
    Control("large-steps", r"Takes steps 20 times $1/\lambda_1$.", stretch=20),
)
def without_noise(context: Context, rate: int = 1, power: int = 1, stretch: int = 1) -> Iterator[Case]:
    r"""As $V \to 0$ the product is $C_t$. With all but one eigenvalue at the threshold its share has a closed form,
    which must meet the lemma's first term."""
    yield from noiseless_cases(LEMMA_4.bias_factor, rate, power, stretch)


@claim.check(
    "with-noise",
    Evidence.STATISTICAL,
    Control("small-noise-term", "Has 0.2 for <<noise_factor>>.", constant=0.2),
)
def with_noise(context: Context, constant: float = LEMMA_4.noise_factor) -> Iterator[Case]:
    """The failure rate of the library's runs under one-sided, Gaussian and heavy-tailed noise, and under spikes
    with one long last step."""
    yield from noisy_cases(context, constant)


@claim.check(
    "late-spike",
    Evidence.EXACT,
    Control("smaller-constant", "Has 0.95 for <<noise_factor>>.", constant=0.95),
    Control("no-zeta", r"Leaves out the division by $\zeta$.", zeta_power=0),
)
def late_spike(
    context: Context, constant: float = LEMMA_4.noise_factor, zeta_power: int = 1
) -> Iterator[Case]:
    r"""The law on which Markov's inequality is tight: tiny steps remove the bias, and one longer step of
    `gapfree.oja` meets a spike of probability $1.01\zeta$. The share's $1 - \zeta$ quantile is bracketed by
    Chebyshev's inequality for the tiny steps, and both ends must meet the bound."""
    yield from late_spike_cases(constant, zeta_power)
