"""Theorem 6: private ePCA."""

from claimkit import Claim, Constants, Step
from gapfree_claims.s7_privacy._covariance import CITED_BOUND

claim = Claim(
    id="theorem-6",
    label="thm:private_epca",
    digest="326863b6387d",
    title="Private ePCA with rows linear in the dimension",
    statement=r"""
        Let the rows be i.i.d., centred and $\nu$-sub-Gaussian, with a covariance $\Sigma$ of norm $\lambda_1 > 0$
        (Model 3). Let $0 < \alpha < <<alpha_limit>>$, $0 < \varepsilon \le <<lemma-11.epsilon_limit>>$ and
        $0 < \delta < <<lemma-11.delta_limit>>$. Algorithm 3 can be run so that it is $(\varepsilon, \delta)$-DP and
        returns an $\alpha$-ePCA with probability at least $<<success>>$, once $n$ is a large enough multiple of
        $$\frac{\nu^4 d}{\lambda_1^2\alpha^2}
        + \frac{d\nu^2\log^2\frac{nd}\alpha\sqrt{\log\frac{nd}{\alpha\delta}}}{\varepsilon\lambda_1\alpha}.$$
    """,
    constants=Constants(
        alpha_limit="1/4",
        success="2/3",
        zeta="1/12",
        delta_divisor=192,
        coupling_failure="1/48",
        covariance_divisor=8,
        covariance_failure="1/48",
        variance_factor=48,
        error_divisor=2,
        oja_failure="1/4",
    ),
    depends_on=["lemma-10", "lemma-11", "lemma-13"],
    blind_spots=r"""The constants that we trace through the proof ask for over $10^8$ rounds, so simulations use
        $C_3 = 1/4$ and $C_4 = 4$. They draw $\hat\Sigma$ and leave out the clips, which rests on Lemma 13. Their
        rows are Gaussian, or rare Gaussian rows among zeros; no law here attains the first term's $\nu^4$. That
        term is run in the full profile only: its exponents without the noise, and its size with the noise at one
        $\alpha$. The library's plan reaches $\alpha/<<error_divisor>>$ through Lemma 9, not Lemma 10, and that is
        checked on a grid only.""",
    steps=[
        Step(
            "privacy-and-coupling",
            r"""At $R = 1$ and $\zeta = <<zeta>>$, $\delta_* = \min\{\delta, 1/(<<delta_divisor>>nT)\}$. Lemma 11 gives
            privacy, and Lemma 13 a coupling that fails with probability at most $<<coupling_failure>>$.""",
            displays=[1],
            reduction=r"""$\sigma$ is Lemma 11's bound at $\delta_*$ with equality, as the proof substitutes it. With
                one run the sketch is one column, so the coupled output is Algorithm 1's up to its sign. Given the data,
                its updates are i.i.d. with mean $\hat\Sigma$, as in Theorem 5.""",
        ),
        Step("covariance-bound", CITED_BOUND, cited="Wainwright (2019), Theorem 6.5"),
        Step(
            "covariance-event",
            r"""The first term of $n$ gives $\|\hat\Sigma - \Sigma\| \le \alpha\lambda_1/<<covariance_divisor>>$ with
            probability $1 - <<covariance_failure>>$.""",
            reduction=r"""The cited bound is used at $s = x/(2 \cdot <<covariance_divisor>>)$, whatever its constants
                are. Here $x = \alpha\lambda_1/\nu^2 \le 1$, as $\lambda_1 \le \nu^2$ (a step of Theorem 5).""",
        ),
        Step(
            "rescaled-schedule",
            r"""With $a' = a\hat\lambda_1/\lambda_1$ the steps are Lemma 10's for $\hat\Sigma$:
            $|a' - a| \le \alpha a/<<covariance_divisor>>$, $a' \ge <<lemma-10.least_rate>>$ and
            $T \ge <<lemma-10.length_multiple>>a'$.""",
            reduction=r"""$|\hat\lambda_1 - \lambda_1| \le \|\hat\Sigma - \Sigma\|$. It takes $C_3 \ge 1$ and
                $C_4 \ge 33/8$.""",
            facts="norms",
        ),
        Step(
            "variance",
            r"""$V\sum\eta_t^2 \le <<lemma-10.offset_divisor>>Va^2/(\lambda_1^2T) =
            <<variance_factor>>dR_1R_2a^2\log(1/\delta_*)/(n\varepsilon\lambda_1)^2$, which the second term of $n$ makes
            at most $c$.""",
            displays=[2],
            reduction=r"""The sum is below its integral. With the logarithms bounded as in the next step, a constant
                $C \ge 411\,C_3/\sqrt c$ in the sample bound suffices.""",
            facts="calculus",
        ),
        Step(
            "logarithms",
            r"$R_1R_2 = O(\nu^4d\log^2(nd/\alpha))$ and $\log(1/\delta_*) = O(\log(nd/(\alpha\delta)))$.",
            reduction=r"The constants are 585 and 6, once $C \ge C_3C_4 + 1$, which makes $T \le n$.",
        ),
        Step(
            "error",
            r"""Lemma 10's bound $C_0(\log(ed)/a' + Va'\log(ea')/(\hat\lambda_1^2T))$ is at most
            $\alpha/<<error_divisor>>$.""",
            displays=[3],
            reduction=r"""Each term is at most $\alpha/4$, if $C_3 \ge \max\{1, 5C_0\}$ and the variance step is taken
                with $c \le 1/(4C_0)$.""",
        ),
        Step(
            "transfer",
            r"""$w^\top\Sigma w \ge (1 - \alpha/<<error_divisor>>)\hat\lambda_1 - \alpha\lambda_1/<<covariance_divisor>>
            \ge (1 - \alpha)\lambda_1$.""",
            displays=[4],
            reduction=r"""Both $w^\top\hat\Sigma w$ and $\hat\lambda_1$ are within $\|\hat\Sigma - \Sigma\|$ of their
                values for $\Sigma$.""",
            facts="norms",
        ),
        Step(
            "failure",
            r"""The output is an $\alpha$-ePCA unless the covariance event, the coupling or Oja's run fails, which has
            probability at most $<<covariance_failure>> + <<coupling_failure>> + <<oja_failure>> < 1 - <<success>>$.""",
            displays=[5],
            reduction=r"Lemma 10's bound holds for each data set in the covariance event, so also on average.",
            facts=["union-bound", "expectation"],
        ),
    ],
)
THEOREM_6 = claim.constants
