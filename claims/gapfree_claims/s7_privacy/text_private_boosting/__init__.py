"""The remark after Theorem 6: holdout rows boost its success probability."""

from claimkit import Claim

claim = Claim(
    id="text-private-boosting",
    name="The remark after Theorem 6",
    title="Holdout rows boost private ePCA, if the selection is private too",
    statement=r"""
        The paper remarks that holdout samples can raise Theorem 6's success probability, by analogy with Corollary 1,
        and leaves the details out. We fill them in: run Algorithm 3 on $m$ disjoint blocks of rows, and choose among
        its outputs with `gapfree.select_privately` on one more block. That choice is $\varepsilon$-DP whatever the
        candidates are. A row lies in one block only, so the whole is $(\varepsilon, \delta)$-DP. If the $m$ runs
        shared their rows, their budgets would add up.
    """,
    depends_on=["theorem-6", "corollary-1"],
    blind_spots=r"""
        The selection is ours; the authors may have another in mind. Composition over disjoint blocks is the standard
        argument and has no check. Privacy is that of real arithmetic, not of the last bits of floats. The gain is
        measured on one spectrum of Gaussian rows, with unclipped candidates on Theorem 6's practical schedule. No
        sample complexity is proved for the boosted method.
    """,
)
