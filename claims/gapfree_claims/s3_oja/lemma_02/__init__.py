"""Lemma 2: one step of the power method from a Gaussian start."""

from claimkit import Claim, Constants, Step

claim = Claim(
    id="lemma-2",
    label="lem:gapfree_one_step_power",
    digest="d9c2851354c3",
    title="One step of the power method",
    statement=r"""
        For $0 < \zeta < <<zeta_limit>>$, a nonzero $B$, an orthonormal $V$ and a standard Gaussian $g$, with
        probability at least $1 - \zeta$,
        $$\frac{\|V^\top Bg\|^2}{\|Bg\|^2} \le \frac{<<factor>>\log(1/\zeta)}{\zeta^2}\,
        \frac{\|VV^\top B\|_F^2}{\|B\|_F^2}.$$
    """,
    constants=Constants(
        zeta_limit="1/3",
        factor=90,
        failure_parts=2,
        lower_tail_divisor=4,
        tail_root_factor=2,
        tail_linear_factor=2,
        log_ratio=2,
    ),
    blind_spots="The numerical checks try the two cited tail bounds on flat spectra only.",
    steps=[
        Step(
            "quadratic-forms",
            r"""With $H = B^\top B$ and $K = B^\top VV^\top B$ the ratio is $g^\top Kg/g^\top Hg$, and their traces
            are the lemma's squared norms.""",
            displays=[1],
            reduction=r"Identities on matrix symbols, the last up to a term in $V^\top V - I$, which is zero.",
            facts="trace",
        ),
        Step(
            "anti-concentration",
            r"""$g^\top Hg \ge \zeta^2\,\mathrm{Tr}H/(<<lower_tail_divisor>>e)$ with probability at least
            $1 - \zeta/<<failure_parts>>$.""",
            displays=[2],
            cited="Kumar (2024), Lemma A.2.1",
        ),
        Step(
            "chi-square-tail",
            r"""$g^\top Kg$ exceeds $\mathrm{Tr}K + <<tail_root_factor>>\sqrt{t\,\mathrm{Tr}K^2} +
            <<tail_linear_factor>>t\|K\|$ with probability at most $e^{-t}$.""",
            cited="Laurent et al. (2000), Lemma 1",
        ),
        Step(
            "tail-in-the-trace",
            r"""As $\mathrm{Tr}K^2 \le (\mathrm{Tr}K)^2$ and $\|K\| \le \mathrm{Tr}K$, the same holds for the threshold
            $(1 + <<tail_root_factor>>\sqrt t + <<tail_linear_factor>>t)\mathrm{Tr}K$.""",
            displays=[3],
            reduction="""$K$ is a Gram matrix, and both bounds follow by induction over its nonnegative eigenvalues. A
            higher threshold is exceeded less often.""",
            facts=["spectral-theorem", "psd-order", "trace", "induction"],
        ),
        Step(
            "conclusion",
            r"""At $t = \log(<<failure_parts>>/\zeta) \le <<log_ratio>>\log(1/\zeta)$ the two bounds give the factor
            $<<factor>>\log(1/\zeta)/\zeta^2$.""",
            reduction=r"""Each bound fails with probability at most $\zeta/<<failure_parts>>$. Where neither does, they
            are divided: $\mathrm{Tr}H > 0$, as $B \ne 0$.""",
            facts="union-bound",
        ),
    ],
)

LEMMA_2 = claim.constants
