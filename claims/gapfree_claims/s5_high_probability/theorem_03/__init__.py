"""Theorem 3: Algorithm 2 finds a cPCA with high probability."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="theorem-3",
    label="thm:high_probability_oja_absolute",
    digest="0bec78595fa9",
    title="A cPCA with high probability",
    statement=r"""
        Let $0 < \zeta < <<zeta_limit>>$ and $0 < \gamma, \Delta < 1$. Under Model 1 there are $R$, $\tau$ and step
        sizes with which Algorithm 2 returns a $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$, once $n$
        exceeds a constant times
        $$\frac{V}{\lambda_1^2\gamma^2\Delta} \log^2\frac{d}{\Delta\zeta} \log^2\frac1\zeta
        + \frac1\gamma \log\frac{d}{\Delta\zeta} \log\frac1\zeta.$$
    """,
    constants=Constants(zeta_limit="1/3", rounds_multiple=4, c_limit="1/4"),
    depends_on=["lemma-8"],
    blind_spots=r"""The proof's $n$ can be simulated only for a tiny $V$. Exponents and the practical constant are
        measured on Gaussian noise, where the term in $V$ dominates; the powers of the logarithms are not measured. At
        those sample sizes the runs rarely cluster, so the cost of confidence is shown on one heavy-tailed law in two
        dimensions, with $R$, $\tau$ and steps chosen for it. Most runs there meet no noise, and failures are sampled
        only down to $\zeta = 10^{-3}$. The single run's best steps come from a numerical search. The steps are
        checked for all $c \le <<c_limit>>$ and $C \ge <<lemma-8.variance_divisor>>/c^2$, with $20C^5$ in front of the
        rate; the library's plan has smaller constants of its own.""",
    steps=[
        Step(
            "short-steps",
            r"""Take $R = \lceil C\log(1/\zeta) \rceil$, $L = C\log(d/\Delta\zeta)$, $\tau = c\sqrt{\Delta/R}$ and
            $\beta = C(L/\gamma + VRL^2/\gamma^2\lambda_1^2\Delta)$. Then the steps
            $\alpha_j = L/(\gamma\lambda_1(\beta + j))$ are at most $1/\lambda_1$, for $C \ge 1$.""",
            displays=[1, 2],
        ),
        Step(
            "enough-rounds",
            r"The bound on $n$ gives $T = \lfloor n/R \rfloor \ge <<rounds_multiple>>\beta$.",
            reduction="The checked inequalities chain, with $20C^5$ as the constant in front of the rate.",
        ),
        Step(
            "sum-of-squares",
            r"$q_T = V\sum_j \alpha_j^2 \le VL^2/(\gamma^2\lambda_1^2\beta) \le <<lemma-7.q_limit>>$.",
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
            r"""$<<lemma-7.bias_factor>>d\exp(-\gamma\lambda_1\sum_j \alpha_j) \le <<lemma-7.bias_factor>>de^{-L} \le
            \tau^2$.""",
            displays=[4],
            reduction="""The first inequality is the step before. For the second, the checked bounds multiply to
            $e^xe^{-x} = 1$.""",
        ),
        Step(
            "radius",
            r"$<<lemma-7.radius_factor>>\sqrt{<<lemma-7.trace_factor>>q_T} \le \tau$, for $C$ large against $c$.",
            displays=[4],
            reduction="The left side grows with $q_T$, so the check puts in its bound, and compares the squares.",
        ),
        Step(
            "error-bound",
            r"""Lemma 8 applies, and bounds the error by
            $<<lemma-8.error_factor>>R\tau^2 = <<lemma-8.error_factor>>c^2\Delta \le \Delta$, for
            $c \le <<c_limit>>$.""",
            displays=[5],
            reduction=r"""The steps above are Lemma 8's conditions on the step sizes; the last of them, squared, is
            $q_T \le \tau^2/<<lemma-8.variance_divisor>>$. The check adds its condition on $\tau$.""",
        ),
        Step(
            "failure-probability",
            r"The chance of failure is at most $<<lemma-8.failure_factor>>e^{-R/<<lemma-8.tail_divisor>>} \le \zeta$.",
            reduction="The check compares the logarithms of the two sides.",
        ),
    ],
)
THEOREM_3 = claim.constants
