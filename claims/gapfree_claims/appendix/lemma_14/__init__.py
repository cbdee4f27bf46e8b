"""Lemma 14: the expected mass of Oja's product below each threshold."""

from claimkit import Claim

claim = Claim(
    id="lemma-14",
    label="lem:epca_expected_threshold",
    title="The expected mass below a threshold",
    statement=r"""
        Under Model 1 with $\eta_s \le 1/\lambda_1$, let $P_u$ project onto the eigenvalues below
        $(1-u)\lambda_1$. Write $q = V\sum\eta_s^2$, $Z = \|C_n\|_F^2$ and $S_i = \lambda_1\sum_{s>i}\eta_s$.
        For every $u \in (0, 1)$,
        $$\frac{\mathbb{E}\|P_u B_n\|_F^2}{Z} \le e^q\Big(\min\{1, d(1+q)e^{-uS_0/2}\}
        + V\sum_i \eta_i^2 e^{-uS_i/2}\Big).$$
    """,
    depends_on=["lemma-3"],
    blind_spots="""
        The matrix inequalities are tried in at most 100 dimensions. There the final bound holds with $u$ for
        $u/2$ too, so only the step that splits the eigenvalues tells the two apart.
    """,
)
