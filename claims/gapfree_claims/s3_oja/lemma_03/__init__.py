"""Lemma 3: the expected trace of Oja's product stays near that of its mean."""

from claimkit import Claim, Step

claim = Claim(
    id="lemma-3",
    label="lem:expected_total_energy_vary_step",
    digest="dfa9b6d66f4b",
    title="The expected trace of Oja's product",
    statement=r"""
        Let the $A_s$ be i.i.d., with mean $\Sigma \succeq 0$ of norm $\lambda_1 > 0$ and both matrix variances at most
        $V$ (Model 1). Write $B_t = (I + \eta_t A_t) \cdots (I + \eta_1 A_1)$, and $C_t$ for the same product with
        $\Sigma$ in place of each $A_s$. Then for any positive step sizes,
        $$\mathbb{E}\,\mathrm{Tr}(B_t B_t^\top) \le \exp\left(V \sum_{s \le t} \eta_s^2\right)
        \mathrm{Tr}(C_t C_t^\top).$$
    """,
    depends_on=["fact-1"],
    blind_spots="""The numerical checks have small dimensions only. Heavy tails enter them through the exact
        recurrence alone, as no sample mean of their squares has a valid confidence interval.""",
    steps=[
        Step(
            "hypothesis-suffices",
            r"""The induction hypothesis: for each $k$, the $k$ largest eigenvalues of $\mathbb{E}[B_sB_s^\top]$ sum
            to at most $\prod_r(1 + V\eta_r^2)\sum_{j \le k}\prod_r(1 + \eta_r\lambda_j)^2$. At $s = t$ and $k = d$ it
            gives the lemma.""",
            displays=[1],
            labels="eq:induct_num",
            reduction=r"""Two inductions on $s$: $C_s$ is diagonal in the eigenbasis of $\Sigma$, so the sum over
            $j \le d$ is $\mathrm{Tr}(C_sC_s^\top)$; and the first product stays below $\exp(V\sum_r\eta_r^2)$.""",
            facts=["induction", "spectral-theorem", "trace", "expectation"],
        ),
        Step(
            "base-case",
            "The hypothesis holds at $s = 0$, where the products are empty.",
        ),
        Step(
            "expansion",
            r"""With $H = \mathbb{E}[B_{s-1}B_{s-1}^\top]$, $C = I + \eta_s\Sigma$ and $E = A_s - \Sigma$:
            $\mathbb{E}[B_sB_s^\top] = CHC + \eta_s^2\,\mathbb{E}[EHE^\top]$.""",
            displays=[2],
            labels="eq:two_terms_vary",
            reduction=r"""On matrix symbols, $B_sB_s^\top$ is these two terms, with $B_{s-1}B_{s-1}^\top$ for $H$, and
            two that are linear in $E$. As $E$ has mean zero and is independent of $B_{s-1}$, those average to zero
            and $B_{s-1}B_{s-1}^\top$ averages to $H$.""",
            facts="expectation",
        ),
        Step(
            "drift",
            r"""For $C, H \succeq 0$: $\sum_{j \le k}\lambda_j(CHC) \le \sum_{j \le k}\lambda_j(C)^2\lambda_j(H)$,
            by way of $CQC \preceq C^2$ for a projector $Q$ of rank $k$.""",
            displays=[3],
            reduction=r"""The left side is $\mathrm{Tr}(QCHC)$ at Ky Fan's $Q = WW^\top$, and on matrix symbols that is
            $\mathrm{Tr}(H\,CQC)$. $CQC$ is the Gram matrix of the $k$ columns of $CW$, so its eigenvalues are
            nonnegative, and zero beyond the $k$th. $C^2 - CQC$ is a Gram matrix as $W^\top W = I$, so they are at most
            the $\lambda_j(C^2)$. These are the $\lambda_j(C)^2$ in the same order, because $C \succeq 0$. An induction
            on $j$, with $\lambda_j(H) \ge 0$, then bounds von Neumann's sum.""",
            facts=["ky-fan", "rank", "von-neumann", "psd-order", "spectral-theorem", "trace", "induction"],
        ),
        Step(
            "both-variances",
            r"""For a projector $Q$ of rank $k$, $M = \mathbb{E}[E^\top QE]$ has $0 \preceq M \preceq VI$ and
            $\mathrm{Tr}\,M \le kV$.""",
            displays=[4],
            reduction=r"""Write $Q = WW^\top$ with $W^\top W = I$. On matrix symbols $E^\top QE$ and
            $E^\top E - E^\top QE$ are Gram matrices, so in the mean $0 \preceq M \preceq \mathbb{E}[E^\top E]$. Each
            column $w$ of $W$ adds $ww^\top$ to $Q$, and so on matrix symbols $w^\top\mathbb{E}[EE^\top]w$ to
            $\mathrm{Tr}\,M$. By Cauchy–Schwarz a unit vector's form in either mean is at most that mean's operator
            norm, which Model 1 bounds by $V$. That gives $M \preceq VI$ and, by induction on $k$, the trace.""",
            facts=["rank", "psd-order", "expectation", "trace", "norms", "induction"],
        ),
        Step(
            "noise",
            r"""For $H \succeq 0$ and every such $Q$, $\mathrm{Tr}(Q\,\mathbb{E}[EHE^\top]) = \mathrm{Tr}(HM) \le
            V\sum_{j \le k}\lambda_j(H)$, and so the top-$k$ sum of $\mathbb{E}[EHE^\top]$ has the same bound.""",
            displays=[5, 6],
            reduction=r"""The equality holds on matrix symbols for each $E$. Von Neumann's bound is $\sum_j h_jm_j$
            in the eigenvalues of $H$ and $M$, where $h_j \ge 0$, and $0 \le m_j \le V$ and $\sum_j m_j \le kV$ by the
            step before. An induction on $j$ keeps $\sum_{i \le j}(h_i - h_k)m_i \le
            V\sum_{i \le \min(j, k)}(h_i - h_k)$, and at $j = d$ that gives the bound. As $EHE^\top$ is a Gram matrix,
            the maximum over $Q$ is Ky Fan's.""",
            facts=[
                "von-neumann",
                "ky-fan",
                "psd-order",
                "spectral-theorem",
                "trace",
                "expectation",
                "induction",
            ],
        ),
        Step(
            "two-terms",
            r"""The top-$k$ sum of $\mathbb{E}[B_sB_s^\top]$ is at most
            $\sum_{j \le k}((1 + \eta_s\lambda_j)^2 + V\eta_s^2)\lambda_j(H)$.""",
            displays=[7],
            reduction=r"""At Ky Fan's projector for the whole, the trace splits over the expansion, and each part is at
            most its own top-$k$ sum. The drift and noise bounds apply, as $1 + \eta_s\lambda_j$ is positive and ordered
            like $\lambda_j$, and their sums join term by term.""",
            facts=["ky-fan", "trace", "spectral-theorem", "induction"],
        ),
        Step(
            "factor-out",
            r"""That is at most $(1 + V\eta_s^2)\sum_{j \le k}(1 + \eta_s\lambda_j)^2\lambda_j(H)$.""",
            reduction=r"The weights are compared one by one, and $\lambda_j(H) \ge 0$.",
            facts=["induction", "psd-order"],
        ),
        Step(
            "induction-closes",
            r"""Fact 1 applies to $c_j = (1 + \eta_s\lambda_j)^2$, $x_j = \lambda_j(H)$ and the terms $y_j$ of the
            hypothesis at $s - 1$, and gives the hypothesis at $s$.""",
            displays=[8],
            reduction=r"""Fact 1 needs $c$ and $y$ nonnegative and nonincreasing, which is checked on two
            neighbouring eigenvalues, for $y$ by induction on $s$; its majorization is the hypothesis at $s - 1$.
            Then $(1 + V\eta_s^2)c_jy_j$ is the term of the hypothesis at $s$, with both written as products of any
            length.""",
            facts=["induction", "psd-order"],
        ),
    ],
)
