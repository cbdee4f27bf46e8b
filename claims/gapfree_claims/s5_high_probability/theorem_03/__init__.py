"""Theorem 3: Algorithm 2 finds a cPCA with high probability."""

from claimkit import Claim, Step

claim = Claim(
    id="theorem-3",
    label="thm:high_probability_oja_absolute",
    title="A cPCA with high probability",
    statement=r"""
        Let $\zeta < 1/3$. Under Model 1 there are $R$, $\tau$ and step sizes with which Algorithm 2 returns a
        $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$, once $n$ exceeds a constant times
        $$\frac{V}{\lambda_1^2\gamma^2\Delta} \log^2\frac{d}{\Delta\zeta} \log^2\frac1\zeta
        + \frac1\gamma \log\frac{d}{\Delta\zeta} \log\frac1\zeta.$$
    """,
    depends_on=["lemma-8"],
    blind_spots=r"""
        The proof's $n$ can be simulated only for a tiny $V$. Exponents and the practical constant are measured on
        Gaussian noise, where the term in $V$ dominates; the powers of the logarithms are not measured. At those
        sample sizes the runs rarely cluster, so the cost of confidence is shown on one heavy-tailed law in two
        dimensions, with $R$, $\tau$ and steps chosen for it. Most runs there meet no noise, and failures are sampled
        only down to $\zeta = 10^{-3}$. The single run's best steps come from a numerical search.
        The steps are proved for all $c \le 1/4$ and $C \ge 128/c^2$, with $20C^5$ in front of the rate; the library's
        plan has smaller constants of its own.
    """,
    steps=[
        Step(
            "short-steps",
            r"""Take $R = \lceil C\log(1/\zeta) \rceil$, $L = C\log(d/\Delta\zeta)$, $\tau = c\sqrt{\Delta/R}$ and
            $\beta = C(L/\gamma + VRL^2/\gamma^2\lambda_1^2\Delta)$. Then the steps
            $\alpha_j = L/(\gamma\lambda_1(\beta + j))$ are at most $1/\lambda_1$.""",
            displays=[1, 2],
        ),
        Step(
            "enough-rounds",
            r"The bound on $n$ gives $T = \lfloor n/R \rfloor \ge 4\beta$.",
            reduction="The checked inequalities chain, with $20C^5$ as the constant in front of the rate.",
        ),
        Step(
            "sum-of-squares",
            r"$q_T = V\sum_j \alpha_j^2 \le VL^2/(\gamma^2\lambda_1^2\beta) \le 1/128$.",
            displays=[3],
            reduction=r"Multiply the integral comparison, an induction on $T$, by $VL^2/(\gamma\lambda_1)^2$.",
            facts=["induction"],
        ),
        Step(
            "sum-of-steps",
            r"$\gamma\lambda_1\sum_j \alpha_j \ge L$.",
            displays=[3],
            reduction="Multiply the integral comparison, an induction on $T$, by $L$.",
            facts=["induction"],
        ),
        Step(
            "bias",
            r"$4d\exp(-\gamma\lambda_1\sum_j \alpha_j) \le 4de^{-L} \le \tau^2$.",
            displays=[4],
            reduction="""The first inequality is the step before. For the second, the checked bounds multiply to
            $e^xe^{-x} = 1$.""",
        ),
        Step(
            "radius",
            r"$8\sqrt{2q_T} \le \tau$, for $C$ large against $c$.",
            displays=[4],
            reduction="The left side grows with $q_T$, so the check puts in its bound, and compares the squares.",
        ),
        Step(
            "error-bound",
            r"Lemma 8 applies, and bounds the error by $16R\tau^2 = 16c^2\Delta \le \Delta$.",
            displays=[5],
            reduction=r"""The steps above are Lemma 8's conditions on the step sizes; the last of them, squared, is
            $q_T \le \tau^2/128$. The check adds its condition on $\tau$.""",
        ),
        Step(
            "failure-probability",
            r"The chance of failure is at most $4e^{-R/72} \le \zeta$.",
            reduction="The check compares the logarithms of the two sides.",
        ),
    ],
)
