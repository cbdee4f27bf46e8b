"""Theorem 5: private cPCA."""

from claimkit import Claim, Constants, Step
from gapfree_claims.s7_privacy._covariance import CITED_BOUND

claim = Claim(
    id="theorem-5",
    label="thm:dp_pca_utility",
    digest="d37344a27020",
    title="Private cPCA with rows linear in the dimension",
    statement=r"""
        Let the rows be i.i.d., centred and $\nu$-sub-Gaussian, with a covariance $\Sigma$ of norm $\lambda_1 > 0$
        (Model 3). Let $0 < \varepsilon \le <<lemma-11.epsilon_limit>>$, $0 < \delta < <<lemma-11.delta_limit>>$,
        $0 < \zeta < <<zeta_limit>>$ and $0 < \gamma, \Delta < 1$. Algorithm 3 can be run so that it is
        $(\varepsilon, \delta)$-DP and returns a $(\gamma, \Delta)$-cPCA with probability at least $1 - \zeta$, once $n$
        is a large enough multiple of
        $$\frac{\nu^4(d + \log\frac1\zeta)}{\lambda_1^2\gamma^2\Delta} + \frac{d\nu^2 \log\frac1\zeta\,
        \log(\frac{<<rate_log_factor>>d}\Delta\log\frac1\zeta) \log\frac n\zeta \sqrt{\log\frac n{\delta\zeta}}}
        {\varepsilon\lambda_1\gamma\sqrt\Delta}.$$
    """,
    constants=Constants(
        zeta_limit="1/3",
        rate_log_factor=2,
        runs_factor=72,
        runs_log_factor=8,
        length_log_factor=256,
        rounds_factor=40,
        step_numerator=8,
        step_offset=10,
        radius_divisor=8,
        covariance_divisor=4,
        least_top="3/4",
        most_top="5/4",
        gamma_divisor=6,
        error_divisor=4,
        covariance_failure_divisor=4,
        oja_failure_divisor=2,
    ),
    depends_on=["lemma-8", "lemma-11", "lemma-13", "proposition-1"],
    blind_spots=r"""Simulations draw $\hat\Sigma$ exactly and leave out the clips, which rests on Lemma 13. Their rows
        are Gaussian, or rare Gaussian rows among zeros, on which the first term grows as $\nu^2$ only: no law here
        attains its $\nu^4$. Exponents and the practical constant are for one run and a sixteenth of the proof's $L$,
        at $\zeta = 0.3$. The quick profile fits exponents to single trials, that is, to a typical run. The powers of
        the logarithms are not measured. The paper cites its covariance bound without constants; these are ours.""",
    steps=[
        Step(
            "privacy",
            r"""Take $R = \lceil<<runs_factor>>\log(<<runs_log_factor>>/\zeta)\rceil$,
            $L = \log(<<length_log_factor>>dR/\Delta)$, $T = \lceil<<rounds_factor>>L/\gamma\rceil$,
            $\eta_t = <<step_numerator>>L/(\lambda_1(<<step_offset>>L + \gamma t))$ and
            $\tau = \sqrt{\Delta/R}/<<radius_divisor>>$. With $\sigma$ set at $\delta_*$, Lemmas 11 and 13 apply, and
            $(\varepsilon, \delta_*)$-DP implies $(\varepsilon, \delta)$-DP.""",
            displays=(1, 2),
            labels="eq:dp_cpca_sigma",
        ),
        Step(
            "top-below-nu",
            r"$\lambda_1 \le \nu^2$.",
            reduction=r"""Average the sub-Gaussian bound at $\pm t$ times the top eigenvector. With
                $\cosh y \ge 1 + y^2/2$ this gives $1 + \lambda_1t^2/2 \le e^{\nu^2t^2/2}$. Let $t \to 0$.""",
            facts=["expectation", "calculus"],
        ),
        Step("covariance-bound", CITED_BOUND, cited="Wainwright (2019), Theorem 6.5"),
        Step(
            "covariance-event",
            r"""The first term of $n$ gives $\|\hat\Sigma - \Sigma\| \le
            \lambda_1\gamma\sqrt\Delta/<<covariance_divisor>>$, and so
            $(<<least_top>>)\lambda_1 \le \|\hat\Sigma\| \le (<<most_top>>)\lambda_1$, with probability
            $1 - \zeta/<<covariance_failure_divisor>>$.""",
            displays=[3],
            labels="eq:dp_covariance_event",
            reduction=r"""The cited bound is used at $s = x/(2 \cdot <<covariance_divisor>>)$ with
                $x = \lambda_1\gamma\sqrt\Delta/\nu^2 \le 1$, whatever its constants are. The triangle inequality gives
                the range of $\|\hat\Sigma\|$.""",
            facts="norms",
        ),
        Step(
            "transfer",
            r"""On that event a $(\gamma/<<gamma_divisor>>, \Delta/<<error_divisor>>)$-cPCA of $\hat\Sigma$ is a
            $(\gamma, \Delta)$-cPCA of $\Sigma$.""",
            cited="Tian (2026), the proof of Proposition 1",
        ),
        Step(
            "coupled-updates",
            r"""Given a data set in that event, Lemma 13's updates are i.i.d. and meet Model 1, with mean $\hat\Sigma$
            and $V = d\sigma^2$.""",
            reduction=r"""Lemma 13 makes them i.i.d. given the data, with that mean and variance, and independent of the
            start. The event depends on the data alone, so it changes none of this. The coupling's event is not
            conditioned on. The machine adds what Model 1 asks of the mean: $\hat\Sigma$ is PSD, by induction on the
            rows, and on the event it is not zero.""",
            facts=["independence", "psd-order", "induction"],
        ),
        Step(
            "step-size",
            r"""Lemma 8's conditions $\eta_t\|\hat\Sigma\| \le 1$ and $\tau < 1/(<<lemma-8.radius_divisor>>\sqrt R)$
            hold.""",
        ),
        Step(
            "bias",
            r"$<<lemma-7.bias_factor>>d\exp(-\frac\gamma{<<gamma_divisor>>}\|\hat\Sigma\|\sum\eta_t) \le \tau^2$.",
            displays=[4],
            labels="eq:dp_full_variance",
            reduction=r"""The steps fall, so their sum is at least their integral from 1 to
            $<<rounds_factor>>L/\gamma + 1$.""",
            facts="calculus",
        ),
        Step(
            "runs-and-rounds",
            r"The sample bound makes $R, T = O(n)$, and so $\log(1/\delta_*) = O(\log(n/(\delta\zeta)))$.",
            reduction=r"""With a constant of at least 656 in the second term, $R, T \le n$ and
                $\log(1/\delta_*) \le 6\log(n/(\delta\zeta))$.""",
        ),
        Step(
            "variance",
            r"The second term of $n$ gives $q_T = d\sigma^2\sum\eta_t^2 \le \tau^2/<<lemma-8.variance_divisor>>$.",
            displays=[4],
            labels="eq:dp_full_variance",
            reduction=r"""The sum is below its integral, which gives a sufficient $n$ in terms of $R$, $L$, $R_1R_2$ and
                $\delta_*$. With a bound on each, that is at most $4.2 \cdot 10^9$ times the second term.""",
            facts="calculus",
        ),
        Step(
            "aggregation",
            r"""Lemma 8 gives error $<<lemma-8.error_factor>>R\tau^2 = \Delta/<<error_divisor>>$, except with
            probability $<<lemma-8.failure_factor>>e^{-R/<<lemma-8.tail_divisor>>} \le
            \zeta/<<oja_failure_divisor>>$.""",
            displays=[5],
            reduction=r"""Given such a data set, the coupled runs are Algorithm 2's, and the steps above are Lemma 8's
            hypotheses at $\hat\Sigma$ and $\gamma/<<gamma_divisor>>$. The machine evaluates its two bounds.""",
        ),
        Step(
            "failure",
            r"""The output is a $(\gamma, \Delta)$-cPCA unless the covariance event, Lemma 13's coupling or Oja's runs
            fail, which has probability at most $\zeta/<<covariance_failure_divisor>> +
            \zeta/<<lemma-13.failure_divisor>> + \zeta/<<oja_failure_divisor>> = \zeta$.""",
            displays=[6],
            reduction=r"""Lemma 8's bound holds for each data set in the covariance event, so also on average. On all
                three events the output is the coupled one, and the transfer applies to it.""",
            facts=["union-bound", "expectation"],
        ),
    ],
)
THEOREM_5 = claim.constants
