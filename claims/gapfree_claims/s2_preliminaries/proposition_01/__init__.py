"""Proposition 1: the offline baseline, by the matrix Bernstein inequality."""

from claimkit import Claim

claim = Claim(
    id="proposition-1",
    label="prop:gapfree_offline",
    title="The offline baseline",
    statement=r"""
        Add $\|A_t - \Sigma\| \le M$ to Model 1, and let $\hat\Sigma$ be the symmetrised mean of $n$ updates.
        With probability $1 - \zeta$, any $(\gamma/6, \Delta/4)$-cPCA of $\hat\Sigma$ is a
        $(\gamma, \Delta)$-cPCA of $\Sigma$ once $n$ is a large enough multiple of
        $$\left(\frac{V}{\lambda_1^2\gamma^2\Delta} + \frac{M}{\lambda_1\gamma\sqrt\Delta}\right)\log\frac{d}{\zeta}.$$
    """,
    blind_spots=r"""
        The matrix Bernstein inequality is taken as known. Each term is measured on a law of its own, with two
        atoms in each coordinate. Runs use the exact top eigenvector of $\hat\Sigma$; the approximate ones enter
        through the transfer step, in three dimensions.
    """,
)
