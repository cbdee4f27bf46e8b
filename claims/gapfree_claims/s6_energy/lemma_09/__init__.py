"""Lemma 9: the integrated cPCA error of Algorithm 1."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-9",
    label="lem:epca_integrated_profile",
    digest="6093c7ecc8a8",
    title="The integrated error of Oja's algorithm",
    statement=r"""
        There are constants $c, C > 0$ such that, under Model 1 with $0 < \eta_s \le 1/\lambda_1$ and
        $V\sum\eta_s^2 \le c$, with probability at least $<<success>>$ the output of Algorithm 1 has
        $$\int_0^1 \|P_uw_n\|^2du \le C\Big(\frac{\log(ed)}{\lambda_1\sum_s\eta_s}
        + V\sum_i\eta_i^2\min\Big\{1, \frac1{\lambda_1\sum_{s>i}\eta_s}\Big\}\Big).$$
        Here $P_u$ is the projector of Proposition 2, and the minimum for $i = n$ is 1.
    """,
    constants=Constants(success="3/4", capped_integral_factor=2, integral_factor=2),
    depends_on=["proposition-2", "lemma-14", "lemma-15"],
    blind_spots="""
        At the proof's constant no run could fail, so runs use $C = 1$. With so small a $c$ the first term
        dominates in all runs but one, which only the full profile has.
    """,
    steps=[
        Step(
            "as-quadratic-form",
            r"""$D = I - \Sigma/\lambda_1$ is PSD, and where $B_ng \ne 0$,
            $\int_0^1\|P_uw_n\|^2du = w_n^\top Dw_n = g^\top B_n^\top DB_ng/\|B_ng\|^2$.""",
            displays=[1],
            reduction=r"""The first equality is Proposition 2. The machine checks $D$'s eigenvalues, and substitutes
            $w_n = B_ng/\|B_ng\|$.""",
            facts=["spectral-theorem"],
        ),
        Step(
            "as-expected-trace",
            r"""By Lemma 15, with probability $<<success>>$ this is at most
            $C\,\mathbb{E}\,\mathrm{Tr}(DB_nB_n^\top)/Z_n = C\int_0^1N_n(u)/Z_n\,du$, where
            $N_n(u) = \mathbb{E}\|P_uB_n\|_F^2$.""",
            displays=[2],
            labels=["eq:epca_normalized_integral"],
            reduction=r"""The inequality is Lemma 15 at this $D$. $P_u$ takes finitely many values, so $D = \int
            P_u\,du$ is a weighted sum of projectors, and the equality follows by induction on its terms.""",
            facts=["induction", "trace", "expectation"],
        ),
        Step(
            "elementary-integrals",
            r"""For $A \ge 1$ and $x > 0$: $\int_0^1\min\{1, Ae^{-ux/<<lemma-14.decay_divisor>>}\}du \le
            <<capped_integral_factor>>(1 + \log A)/x$ and
            $\int_0^1e^{-ux/<<lemma-14.decay_divisor>>}du \le <<integral_factor>>\min\{1, 1/x\}$.""",
            displays=[3],
            labels=["eq:epca_elementary_integrals"],
            reduction=r"""The first integrand is at most 1 before the crossing and at most the exponential after it,
            up to $u = \infty$.""",
            facts=["calculus"],
        ),
        Step(
            "constant-factors",
            r"For $q = V\sum\eta_s^2 \le c \le 1$: $e^q = O(1)$ and $1 + \log(d(1+q)) = O(\log(ed))$.",
            reduction=r"""The constants are $e^c$ and $1 + \log(1+c)$. The check splits the logarithms of products, and
            takes $\log d$ and $\log(1+q)$ as any nonnegative numbers.""",
        ),
        Step(
            "integrated-bound",
            """So Lemma 14 integrates to at most $C'$ times the lemma's two terms, which gives the lemma with $C'$
            times Lemma 15's constant.""",
            displays=[4],
            reduction=r"""Lemma 14's bound is integrated term by term, and the variance terms are summed by
            induction. The constant is $C' = 2e^c(1 + \log(1+c))$.""",
            facts=["calculus", "induction"],
        ),
    ],
)
LEMMA_9 = claim.constants
