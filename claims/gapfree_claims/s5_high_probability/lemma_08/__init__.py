"""Lemma 8: the aggregated sketch is a cPCA with high probability."""

from claimkit import Claim

claim = Claim(
    id="lemma-8",
    label="lem:oja_aggregation",
    title="Aggregating the sketches",
    statement=r"""
        Under Model 1, run Algorithm 2 with $R$ runs of $T$ steps, common step sizes $\eta_t \le 1/\lambda_1$ and a
        radius $0 < \tau < 1/(4\sqrt{R})$. If
        $$V \sum_{t \le T} \eta_t^2 \le \frac{\tau^2}{128} \quad\text{and}\quad
        4d \exp\left(-\gamma\lambda_1 \sum_{t \le T} \eta_t\right) \le \tau^2,$$
        then the output is a $(\gamma, 16R\tau^2)$-cPCA with probability at least $1 - 4e^{-R/72}$.
    """,
    depends_on=["lemma-7"],
    blind_spots="""
        Below $R = 100$ the lemma says nothing. Within its hypotheses the error is so far below the bound that the
        end-to-end check sees only gross faults; the steps are where a wrong constant would show.
    """,
)
