"""The proof of Lemma 11: one query's sensitivity, its Rényi divergence, and their composition."""

import math
from collections.abc import Iterator

import numpy as np
import sympy

from claimkit import Case, Context, Control, Evidence, at_most
from claimkit.search import maximise
from claimkit.symbolic import identity, implies, inequality
from gapfree.simulation import query_on_rows
from gapfree.typing import Array
from gapfree_claims.s7_privacy import _attack as attack
from gapfree_claims.s7_privacy.lemma_11 import LEMMA_11, claim


@claim.check(
    "clipped-summand",
    Evidence.SYMBOLIC,
    Control("smaller-bound", "Takes 99% of the bound.", share=sympy.Rational(99, 100)),
    Control("no-projection-clip", "Leaves out the second clip.", second_clip=False),
    role="step",
    covers="clipped-summand",
)
def clipped_summand(context: Context, share: int = 1, second_clip: bool = True) -> Iterator[Case]:
    r"""$\|zz^\top U\|_F^2 = \|z\|^2\|U^\top z\|^2$ in every dimension and rank, and the algorithm's two multipliers
    leave $\|z\|\,\|U^\top z\| \le \sqrt{R_1R_2}$."""
    d, rank = sympy.symbols("d rank", positive=True, integer=True)
    z, basis = sympy.MatrixSymbol("z", d, 1), sympy.MatrixSymbol("U", d, rank)
    summand, projected = z * z.T * basis, basis.T * z
    yield identity(sympy.Trace(summand * summand.T), sympy.Trace((z.T * z) * (projected.T * projected)))
    norm, projection, root_1, root_2 = sympy.symbols("norm projection root_R_1 root_R_2", positive=True)
    first = sympy.Min(1, root_1 / norm)
    both = first * (sympy.Min(1, root_2 / (first * projection)) if second_clip else 1)
    yield inequality((both * norm) * (both * projection), share * root_1 * root_2)


@claim.check(
    "replaced-row",
    Evidence.SYMBOLIC,
    Control(
        "smaller-factor", "Has 1.99 in place of <<sensitivity_factor>>.", factor=sympy.Rational(199, 100)
    ),
    role="step",
    covers="sensitivity",
)
def replaced_row(context: Context, factor: int = LEMMA_11.sensitivity_factor) -> Iterator[Case]:
    r"""The queries differ by $(M - M')/n$, whose squared norm is at most $s^2$ when both summands have norm at most
    $\sqrt{R_1R_2}$."""
    d, rank, n = sympy.symbols("d rank n", positive=True, integer=True)
    others, old, new = (sympy.MatrixSymbol(name, d, rank) for name in ("others", "M", "N"))
    move = (others + old) - (others + new)
    yield identity(move.T * move, old.T * old + new.T * new - old.T * new - new.T * old)
    old_norm, new_norm, root_clips = sympy.symbols("a b root_clips", nonnegative=True)
    inner = sympy.Symbol("inner", real=True)
    yield inequality(
        (old_norm**2 + new_norm**2 - 2 * inner) / n**2,
        (factor * root_clips / n) ** 2,
        given=[old_norm <= root_clips, new_norm <= root_clips, abs(inner) <= old_norm * new_norm],
    )


@claim.check(
    "sensitivity",
    Evidence.SEARCH,
    Control("ninety-percent", "Takes 90% of the bound.", share=0.9),
    Control("no-norm-clip", "Leaves out the first clip.", norm_clip=attack.NO_CLIP),
    Control("no-projection-clip", "Leaves out the second clip.", projection_clip=attack.NO_CLIP),
    role="step",
    tests=["clipped-summand", "sensitivity"],
)
def sensitivity(
    context: Context, share: float = 1, norm_clip: float = 100, projection_clip: float = 2
) -> Iterator[Case]:
    r"""Replacing one row moves the library's clipped query by at most $<<sensitivity_factor>>\sqrt{R_1R_2}/n$ in
    Frobenius norm. The search is over both rows, for a random basis, with $R_1 = 100$ and $R_2 = 2$."""
    for d, rank in ((2, 1), (3, 2)):
        frame = np.linalg.qr(context.rng.standard_normal((d, d)))[0]
        others = context.rng.standard_normal((4, d))

        def move_at(point: Array, frame: Array = frame, others: Array = others, rank: int = rank) -> Case:
            rows = np.sinh(point).reshape(2, -1)
            first, second = (
                query_on_rows(
                    np.vstack([frame @ row, others]), norm_clip=norm_clip, projection_clip=projection_clip
                )([frame[:, :rank]])[0]
                for row in rows
            )
            return at_most(
                np.linalg.norm(first - second),
                share * LEMMA_11.sensitivity_factor * math.sqrt(200) / 5,
                rows=rows,
                rank=rank,
            )

        yield maximise(
            context, [(-4, 4)] * (2 * d), move_at, evaluations=context.pick(quick=1500, full=10_000)
        )


@claim.check(
    "renyi-divergence",
    Evidence.SYMBOLIC,
    Control("order-less-one", "Has $p - 1$ in place of $p$.", shift=1),
    role="step",
    covers="gaussian-mechanism",
)
def renyi_divergence(context: Context, shift: int = 0) -> Iterator[Case]:
    r"""Gaussians $s$ apart have Rényi divergence $ps^2/(2\sigma^2)$: $P^pQ^{1-p}$ is a normal density times
    $e^{(p-1) p s^2/(2\sigma^2)}$."""
    x, (p, s, sigma) = sympy.Symbol("x", real=True), sympy.symbols("p s sigma", positive=True)
    exponent = -(p * (x - s) ** 2 + (1 - p) * x**2) / (2 * sigma**2)
    yield identity(
        exponent + (x - p * s) ** 2 / (2 * sigma**2), (p - 1) * (p - shift) * s**2 / (2 * sigma**2)
    )


@claim.check(
    "one-answer",
    Evidence.SYMBOLIC,
    Control("smaller-bound", r"Has $2.01\sigma^2$ in the denominator.", divisor=sympy.Rational(201, 100)),
    role="step",
    covers="one-answer",
)
def one_answer(context: Context, divisor: int = 2) -> Iterator[Case]:
    r"""One more entry, shifted by $m$, adds $m^2$ to the squared distance $D$ and keeps the divergence at
    $pD/(2\sigma^2)$. With $D \le s^2$ that is the stated bound."""
    x, shift = sympy.symbols("x m", real=True)
    above_one, s, sigma = sympy.symbols("q s sigma", positive=True)
    so_far, order = sympy.Symbol("D", nonnegative=True), 1 + above_one
    exponent = -(order * (x - shift) ** 2 + (1 - order) * x**2) / (2 * sigma**2)
    entry = sympy.expand(exponent + (x - order * shift) ** 2 / (2 * sigma**2)) / above_one
    divergence = order * so_far / (2 * sigma**2)
    yield identity(divergence + entry, divergence.subs(so_far, so_far + shift**2))
    yield inequality(divergence, order * s**2 / (divisor * sigma**2), given=[so_far <= s**2])


@claim.check(
    "composition",
    Evidence.SYMBOLIC,
    Control("last-answer-free", "Charges nothing for the last answer.", charged=0),
    Control("one-run", r"Leaves $R$ out of $\rho$.", with_runs=False),
    role="step",
    covers=["composition", "transcript-rdp"],
)
def composition(context: Context, charged: int = 1, with_runs: bool = True) -> Iterator[Case]:
    r"""The likelihood ratio's $p$-th moment is at most $e^{(p-1)k\rho_1}$ after $k$ answers, by induction. Over both
    loops the $\rho_1 = ps^2/(2\sigma^2)$ add up to $\rho$."""
    above_one, s, sigma = sympy.symbols("q s sigma", positive=True)
    done, past_slack, last_slack = sympy.symbols("k a b", nonnegative=True)
    r, t, runs, rounds = sympy.symbols("r t R T", positive=True, integer=True)
    each = (1 + above_one) * s**2 / (2 * sigma**2)
    bound = sympy.exp(above_one * done * each)
    past, last = bound / (1 + past_slack), sympy.exp(above_one * each) / (1 + last_slack)
    yield identity(bound.subs(done, 0), 1)
    yield inequality(sympy.powsimp(past * last / bound.subs(done, done + charged), deep=True).expand(), 1)
    yield identity(
        sympy.Sum(each, (r, 1, runs), (t, 1, rounds)),
        (1 + above_one) * s**2 * (runs if with_runs else 1) * rounds / (2 * sigma**2),
    )


@claim.check(
    "rdp-chain",
    Evidence.SYMBOLIC,
    Control("eleven-for-twelve", "Uses 11 in place of <<noise_factor>>.", constant=11),
    Control("epsilon-up-to-two", r"Allows $\varepsilon \le 2$.", largest_epsilon=2),
    role="step",
    covers=["choice-of-order", "transcript-dp"],
)
def rdp_chain(
    context: Context, constant: int = LEMMA_11.noise_factor, largest_epsilon: int = LEMMA_11.epsilon_limit
) -> Iterator[Case]:
    r"""With $\ell = \log(1/\delta)$, which is at least 1, and $p = 1 + <<order_factor>>\ell/\varepsilon$: both lines,
    for every $\varepsilon$ and $\sigma$ that the lemma allows."""
    n, runs, rounds, norm_clip, projection_clip = sympy.symbols("n R T R_1 R_2", positive=True)
    epsilon, delta, log_term, variance = sympy.symbols("epsilon delta ell sigma^2", positive=True)
    yield implies([delta < LEMMA_11.delta_limit], -sympy.log(delta) >= 1)
    order = 1 + LEMMA_11.order_factor * log_term / epsilon
    move = LEMMA_11.sensitivity_factor * sympy.sqrt(norm_clip * projection_clip) / n
    rho, half = order * move**2 * runs * rounds / (2 * variance), epsilon / LEMMA_11.budget_divisor
    least = constant * runs * rounds * norm_clip * projection_clip * log_term / (n * epsilon) ** 2
    middle = epsilon**2 / (LEMMA_11.square_divisor * log_term) + epsilon / LEMMA_11.linear_divisor
    yield inequality(log_term / (order - 1), half)
    yield inequality(rho, middle, given=[variance >= least])
    yield inequality(middle, half, given=[epsilon <= largest_epsilon, log_term >= 1])
    p, spent = sympy.symbols("p rho", positive=True)
    yield implies([sympy.Eq(p, order)], p > 1)
    yield inequality(spent + log_term / (order - 1), epsilon, given=[spent <= half])


@claim.check(
    "conversion",
    Evidence.SYMBOLIC,
    Control("order-for-order-less-one", r"Divides $\log(1/\delta)$ by $p$.", shift=0),
    role="step",
    covers="conversion",
)
def conversion(context: Context, shift: int = 1) -> Iterator[Case]:
    r"""Where the likelihood ratio $\Lambda$ exceeds $e^\varepsilon$, $\Lambda \le \Lambda^pe^{-(p-1)\varepsilon}$. The
    right side has mean at most $e^{(p-1)(\rho - \varepsilon)} = \delta$. Both are compared as logarithms."""
    above_one, rho, log_term, excess = sympy.symbols("q rho log_term excess", positive=True)
    order = 1 + above_one
    epsilon = rho + log_term / (order - shift)
    yield inequality(epsilon + excess, order * (epsilon + excess) - (order - 1) * epsilon)
    yield inequality((order - 1) * (rho - epsilon), -log_term)


@claim.check(
    "post-processing-on-laws",
    Evidence.EXACT,
    Control("smaller-delta", r"Takes 90% of the transcript's $\delta$.", share=0.9),
    role="step",
    tests="post-processing",
    tightness=False,
)
def post_processing_on_laws(context: Context, share: float = 1) -> Iterator[Case]:
    r"""Two laws on six transcripts, sent through a random channel or a relabelling, need no larger $\delta$ at
    $e^\varepsilon = 3/2$ than before."""
    laws = np.array([[8, 5, 3, 2, 1, 1], [1, 2, 3, 4, 4, 6]]) / 20
    for channel in (np.eye(6)[::-1], *context.rng.dirichlet([0.2] * 3, size=(10, 6))):
        before, after = (
            np.maximum(first - 1.5 * second, 0).sum() for first, second in (laws, laws @ channel)
        )
        yield at_most(after, share * before, channel=channel)
