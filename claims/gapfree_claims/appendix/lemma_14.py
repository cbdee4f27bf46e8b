"""Lemma 14: the expected mass of Oja's product below each threshold."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import mpmath
import numpy as np
import sympy

from claimkit import Case, Claim, Context, Control, Evidence, at_most, vacuous
from claimkit.search import explore
from claimkit.symbolic import identity, inequality
from gapfree import laws
from gapfree.laws import Law
from gapfree.simulation import to_mpmath
from gapfree.typing import Array
from gapfree_claims._support.energy import later_sums
from gapfree_claims._support.instances import SignedRun, signed_runs, unit_matrix
from gapfree_claims._support.products import population_spectrum

claim = Claim(
    id="lemma-14",
    label="lem:epca_expected_threshold",
    title="The expected mass below a threshold",
    statement=r"""
        Under Model 1 with $\eta_s \le 1/\lambda_1$, let $P_u$ project onto the eigenvalues below
        $(1-u)\lambda_1$. Write $q = V\sum\eta_s^2$, $Z = \|C_n\|_F^2$ and $S_i = \lambda_1\sum_{s>i}\eta_s$.
        For every $u \in (0, 1)$,
        $$\frac{\mathbb{E}\|P_u B_n\|_F^2}{Z} \le e^q\Big(\min\{1, d(1+q)e^{-uS_0/2}\}
        + V\sum_i \eta_i^2 e^{-uS_i/2}\Big).$$
    """,
    depends_on=["lemma-3"],
    blind_spots="""
        The matrix inequalities are tried in at most 100 dimensions. There the final bound holds with $u$ for
        $u/2$ too, so only the step that splits the eigenvalues tells the two apart.
    """,
)


def lower_masses(law: Law, steps: Sequence[float], u: float) -> list[tuple[Any, Any]]:
    """E‖P_u B_s‖² and E‖B_s‖² for s = 0 … n. The mean must be diagonal, with λ₁ first."""
    spectrum = law.mean.diagonal()
    low = spectrum < (1 - u) * spectrum[0]
    diagonals = [spectrum * 0 + 1, *(moment.diagonal() for moment in laws.second_moments(law, steps))]
    return [(diagonal[low].sum(), diagonal.sum()) for diagonal in diagonals]


def sides(
    law: Law, steps: Sequence[float], u: float, noise: float = 1, d_power: int = 1, inflation: float = 1
) -> tuple[Any, Any]:
    spectrum = law.mean.diagonal()
    etas, exp = np.array(steps), np.exp
    if spectrum.dtype == object:
        etas, exp = to_mpmath(etas), np.frompyfunc(mpmath.exp, 1, 1)
    top, q = spectrum[0], law.variance * np.sum(etas**2)
    start = min(1, law.dimension**d_power * (1 + q) * exp(-u * top * etas.sum() / 2))
    added = law.variance * np.sum(etas**2 * exp(-later_sums(etas) * u * top / 2))
    left = lower_masses(law, steps, u)[-1][0] / population_spectrum(spectrum, steps).sum()
    return left, mpmath.exp(inflation * q) * (start + noise * added)


def instances() -> Iterator[tuple[str, Law, list[float]]]:
    """Laws with a diagonal mean, and steps for each."""
    flat = np.diag(laws.tied_spectrum(100, ties=1, gap=0.6, top_eigenvalue=2))
    yield "d = 100, little noise", laws.GaussianNoise(flat, 0.01), [0.05] * 5
    scalar = laws.signed_noise(np.diag([1, 0, 0, 0]), [10 * np.eye(4)])
    yield "noise ±10·I", scalar.precise(), [0.01] * 30
    yield "d = 100, noise ±100·I", laws.signed_noise(flat, [100 * np.eye(100)]), [0.002] * 20
    leak = laws.signed_noise(unit_matrix(2, 1, 1), [unit_matrix(2, 2, 1)])
    yield "noise ±e₂₁, then one large step", leak, [0.002] * 10_000 + [0.2]
    families: dict[str, Any] = {"heavy tails": laws.HeavyTailedNoise, "one-sided": laws.one_sided_noise}
    for top, (name, family) in product((0.25, 3), families.items()):
        tied = np.diag(top * np.array([1, 1, 0.9, 0.3]))
        yield f"{name}, λ₁ = {top}", family(tied, 0.02 * top**2), [1 / top] * 40


@claim.check(
    "threshold-bound",
    Evidence.EXACT,
    Control("half-noise", "Halves the noise term.", noise=0.5),
    Control("no-dimension", "Drops the factor $d$.", d_power=0),
    Control("no-inflation", "Drops the factor $e^q$.", inflation=0),
)
def threshold_bound(context: Context, **near_miss: Any) -> Iterator[Case]:
    r"""The bound, with $\mathbb{E}[BB^\top]$ from its exact recurrence, on instances that press on each of its
    factors, and on tied, heavy-tailed and one-sided laws."""
    for (name, law, steps), u in product(instances(), (0.999, 0.5, 0.04)):
        left, right = sides(law, steps, u, **near_miss)
        yield at_most(left, right, law=name, u=u, n=len(steps))


@claim.check(
    "threshold-bound-searched", Evidence.SEARCH, Control("deflation", "Has $e^{-q}$ for $e^q$.", inflation=-1)
)
def threshold_bound_searched(context: Context, **near_miss: Any) -> Iterator[Case]:
    """A search over spectra, nonsymmetric noise and step sizes, at three thresholds."""

    def judge(run: SignedRun) -> Case:
        steps = [min(step, 1 / run.spectrum[0]) for step in run.steps]
        if not run.directions.any():
            return vacuous("Model 1 needs V > 0")
        pairs = {u: sides(run.law, steps, u, **near_miss) for u in (0.05, 0.45, 0.95)}
        u = max(pairs, key=lambda key: pairs[key][0] / pairs[key][1])
        return at_most(
            *pairs[u],
            precise=lambda: sides(run.law.precise(), steps, u, **near_miss),
            u=u,
            **{**run.instance, "steps": steps},
        )

    yield explore(context, signed_runs(), judge, examples=context.pick(quick=150, full=1000))


@claim.check(
    "recurrence", Evidence.EXACT, Control("less-noise", "Has $0.9V$ for $V$.", noise=0.9), role="step"
)
def recurrence(context: Context, noise: float = 1) -> Iterator[Case]:
    r"""With $N_s = \mathbb{E}\|P_uB_s\|_F^2$ and $r_s = 1 + \eta_s(1-u)\lambda_1$: each step has
    $N_s \le r_s^2N_{s-1} + V\eta_s^2\mathbb{E}\|B_{s-1}\|_F^2$, and unrolled,
    $N_n \le d\prod r_s^2 + Ve^q\sum_i\eta_i^2Z_{i-1}\prod_{s>i}r_s^2$."""
    for (name, law, all_steps), u in product(instances(), (0.999, 0.5)):
        steps, spectrum = all_steps[:400], law.mean.diagonal().astype(float)
        masses, variance = np.array(lower_masses(law, steps, u), dtype=float), noise * float(law.variance)
        etas = np.array(steps)
        growth = (1 + etas * (1 - u) * spectrum[0]) ** 2
        bounds = growth * masses[:-1, 0] + variance * etas**2 * masses[:-1, 1]
        s = np.argmax(masses[1:, 0] / bounds)
        yield at_most(masses[s + 1, 0], bounds[s], law=name, u=u, s=s + 1)
        energies = np.cumprod((1 + np.outer(np.append(0, etas[:-1]), spectrum)) ** 2, axis=0).sum(axis=1)
        added = np.sum(etas**2 * energies * np.exp(later_sums(np.log(growth))))
        unrolled = law.dimension * growth.prod() + variance * np.exp(variance * np.sum(etas**2)) * added
        yield at_most(masses[-1, 0], unrolled, law=name, u=u, s="unrolled")


@claim.check(
    "contraction",
    Evidence.SYMBOLIC,
    Control("larger-steps", r"Allows $\eta\lambda_1 = 1.01$.", cap=sympy.Rational(101, 100)),
    Control("faster-decay", "Has an exponent 1% larger.", decay=sympy.Rational(101, 100)),
    role="step",
)
def contraction(context: Context, cap: Any = 1, decay: Any = 1) -> Iterator[Case]:
    r"""$((1+x)/(1+y))^2 \le e^{-(y-x)}$ for all $0 \le x \le y \le 1$, where $x = \eta\mu$ and $y = \eta\mu'$:
    the logarithm of right over left vanishes at $y = x$, and does not decrease in $y$ on $(0, 1]$."""
    x, y, s = sympy.symbols("x y s", nonnegative=True)
    margin = sympy.log(sympy.exp(-decay * (y - x))) - sympy.log(((1 + x) / (1 + y)) ** 2)
    yield identity(margin.subs(y, x), 0)
    yield inequality(0, sympy.cancel(margin.diff(y)).subs(y, cap / (1 + s)))


def split_instances(rng: np.random.Generator, count: int) -> Iterator[tuple[Array, Array, float]]:
    """A spectrum, steps and u: first many eigenvalues just above the split under the largest steps, then at random."""
    yield laws.tied_spectrum(100, ties=1, gap=0.49, top_eigenvalue=2), np.array([0.0005, 0.5, 0.5, 0.5]), 0.99
    for _ in range(count):
        d, top = rng.integers(2, 50), 2 ** rng.uniform(-2, 2)
        spectrum = top * np.append(1, rng.uniform(size=d - 1) ** rng.uniform(0.05, 2))
        yield spectrum, 10 ** rng.uniform(-3, 0, rng.integers(1, 30)) / top, rng.uniform()


@claim.check(
    "eigenvalue-split",
    Evidence.EXACT,
    Control("faster-decay", "Has $u$ for $u/2$ in the high range.", decay=1),
    role="step",
)
def eigenvalue_split(context: Context, decay: float = 0.5) -> Iterator[Case]:
    r"""$Z_{i-1}\prod_{s>i}r_s^2/Z_n \le e^{-uS_i/2} + de^{-uS_0/2}$ for every $i$, and
    $d\prod r_s^2/Z_n \le de^{-uS_0}$, on a spectrum crowded just above the split at $(1 - u/2)\lambda_1$, and on
    random spectra and steps of all sizes. Each range of eigenvalues is held to its own term."""
    for spectrum, etas, u in split_instances(context.rng, context.pick(quick=100, full=2000)):
        d, top = len(spectrum), spectrum[0]
        energies: Array = np.cumprod((1 + np.outer(np.append(0, etas), spectrum)) ** 2, axis=0)
        log_growth, total = 2 * np.log1p(etas * (1 - u) * top), top * etas.sum()
        shares = energies[:-1] * np.exp(later_sums(log_growth))[:, None] / energies[-1].sum()
        high = spectrum >= (1 - u / 2) * top
        decayed = shares[:, high].sum(axis=1) * np.exp(decay * u * top * later_sums(etas))
        yield at_most(decayed.max(), 1.0, part="high range", d=d, u=u)
        low = shares[:, ~high].sum(axis=1).max()
        yield at_most(low, d * np.exp(-u * total / 2), part="low range", d=d, u=u)
        yield at_most(np.exp(log_growth.sum()) / energies[-1].sum(), np.exp(-u * total), part="start", u=u)


@claim.check(
    "capping", Evidence.SYMBOLIC, Control("less", "Has $0.99y$.", share=sympy.Rational(99, 100)), role="step"
)
def capping(context: Context, share: Any = 1) -> Iterator[Case]:
    r"""$\min\{1, x+y\} \le \min\{1, x\} + y$ for all $x, y \ge 0$, in three regions: $x + y \le 1$,
    $x \le 1 \le x + y$ and $x \ge 1$. Their edge $x = 0$ follows by continuity."""
    s, t = sympy.symbols("s t", nonnegative=True)

    def capped(value: Any) -> Any:
        return (1 + value - abs(sympy.factor(1 - value))) / 2

    below = 1 / (1 + s)
    for x, y in ((below / (1 + t), below * t / (1 + t)), (below, 1 - below + t), (1 + s, t)):
        yield inequality(capped(x + y), capped(x) + share * y, x=str(x), y=str(y))


@claim.check("combination", Evidence.SYMBOLIC, Control("no-q", "Has $d$ for $d(1+q)$.", share=0), role="step")
def combination(context: Context, share: int = 1) -> Iterator[Case]:
    r"""With $h = e^{-uS_0/2} \le 1$ and $e^q \ge 1$: $dh^2 + e^q q\,dh \le e^q d(1+q)h$."""
    d, q, s, excess = sympy.symbols("d q s excess", nonnegative=True)
    decay, inflation = 1 / (1 + s), 1 + excess
    yield inequality(d * decay**2 + inflation * q * d * decay, inflation * d * (1 + share * q) * decay)
