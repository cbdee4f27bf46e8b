"""Lemma 4: little of Oja's product lies on the low eigenvalues."""

from claimkit import Claim

claim = Claim(
    id="lemma-4",
    label="lem:gapfree_bad_trace_vary_step",
    title="The share of Oja's product on the low eigenvalues",
    statement=r"""
        In Model 1 let $P$ project onto the eigenvalues below $(1 - \gamma)\lambda_1$, let every
        $\eta_s \le 1/\lambda_1$, and let $q = V\sum_s\eta_s^2 \le \zeta/2 < 1/6$. With probability $1 - \zeta$,
        $$\frac{\|PB_t\|_F^2}{\|B_t\|_F^2} \le 2d\exp\left(-\gamma\lambda_1\sum_s\eta_s\right)
        + \frac{8(e^q - 1)}{\zeta}.$$
    """,
    depends_on=["lemma-3"],
    blind_spots=r"""
        No law tried needs a constant above 1 in the noise term, so the range from 1 to 8 rests on the proof
        steps. The bound says nothing unless $q < \zeta/8$.
    """,
)
