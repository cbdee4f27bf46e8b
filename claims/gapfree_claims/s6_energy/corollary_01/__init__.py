"""Corollary 1: repeated runs and a holdout make the ePCA guarantee hold with high probability."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="corollary-1",
    label="cor:epca_whp",
    digest="aea6d9b53e26",
    title="Energy PCA with high probability",
    statement=r"""
        Under Model 1 with $0 < \alpha < <<alpha_limit>>$ and $0 < \zeta < <<zeta_limit>>$, a large enough multiple of
        $\log(1/\zeta)$ times the updates of Theorem 4 gives an $\alpha$-ePCA with probability at least $1 - \zeta$:
        repeat the run, and keep the output whose median-of-means estimate of $w^\top\Sigma w$ on fresh updates is
        largest.
    """,
    constants=Constants(
        alpha_limit="1/4",
        zeta_limit="1/4",
        accuracy_divisor=4,
        run_error_divisor=2,
        failure_divisor=2,
        selection_divisor=2,
    ),
    depends_on=["theorem-4"],
    blind_spots=r"""
        The runs are far shorter than the proof asks, and the exponents are measured on Gaussian noise. The dependence
        on $d$ is measured under Theorem 4 only. The cost of confidence is shown on one heavy-tailed law in two
        dimensions: runs reach $\zeta = 10^{-3}$, and smaller values enter through exact tail probabilities.
    """,
    steps=[
        Step(
            "form-variance",
            r"""For a unit $w$, $w^\top Aw$ is unbiased for $w^\top\Sigma w$, and with $X = A - \Sigma$,
            $\mathbb{E}(w^\top Xw)^2 \le \mathbb{E}\|Xw\|^2 \le V$.""",
            displays=[1],
            reduction=r"""The slack of the first bound is the squared norm $\|Xw - (w^\top Xw)w\|^2$. That of the
            second is the form at $w$ of $VI - \mathbb{E}X^\top X$, which is PSD by Model 1.""",
            facts=["expectation", "psd-order"],
        ),
        Step(
            "one-batch",
            r"""By Chebyshev's inequality, the mean of $O(V/(\alpha\lambda_1)^2)$ such forms is within
            $\alpha\lambda_1/<<accuracy_divisor>>$, with constant probability.""",
            reduction=r"""The variance of the sum grows by at most $V$ a term, as independent centred terms have a
            product of mean zero. From $64V/(\alpha\lambda_1)^2$ terms on, Chebyshev's quotient is at most
            $1/4$.""",
            facts=["induction", "expectation", "markov"],
        ),
        Step(
            "some-run",
            r"""Of $O(\log(1/\zeta))$ independent runs of Theorem 4 at $\alpha/<<run_error_divisor>>$, one is an
            $\alpha/<<run_error_divisor>>$-ePCA with probability $1 - \zeta/<<failure_divisor>>$.""",
            reduction=r"""All $k$ runs miss with probability at most $p^k$, where $p = 1 - <<theorem-4.success>>$. Take
            $k = \lceil\log_{1/p}(<<failure_divisor>>/\zeta)\rceil$.""",
            facts=["expectation"],
        ),
        Step(
            "medians",
            r"""The medians of $O(\log(1/\zeta))$ batch means are within $\alpha\lambda_1/<<accuracy_divisor>>$ for all
            outputs at once, with probability $1 - \zeta/<<failure_divisor>>$.""",
            reduction=r"""Fix the outputs, of which the holdout is independent. A median is off only if half of the
            $m$ batches are, and Markov's inequality for 3 to the power of their number bounds that by $e^{-m/8}$.
            Take $m = \lceil8\log(<<failure_divisor>>k/\zeta)\rceil$.""",
            facts=["expectation", "markov", "union-bound"],
        ),
        Step(
            "selection",
            r"""The output with the largest median is within $\alpha\lambda_1/<<selection_divisor>>$ of the best, so it
            is an $\alpha$-ePCA with probability $1 - \zeta$.""",
            reduction=r"""The machine argues on the two events above, each of which fails with probability at most
            $\zeta/<<failure_divisor>>$.""",
            facts=["union-bound"],
        ),
        Step(
            "sample-count",
            r"The runs and the holdout together stay within the stated number of updates.",
            reduction=r"With $C$ the constant of Theorem 4, the corollary's is $18C + 1346$, rounding included.",
        ),
    ],
)
COROLLARY_1 = claim.constants
