"""The paper's statements as checks, a file or a folder each, in folders that follow its sections."""

from claimkit import Paper
from gapfree_claims._cited import CITED_RESULTS
from gapfree_claims._equations import EQUATION_NUMBERS
from gapfree_claims._facts import FACTS

paper = Paper(
    title="Gap-Free Streaming PCA Beyond Rank-One Updates",
    authors="Anming Gu, Syamantak Kumar, Kevin Tian and Chutong Yang",
    summary="""
        Oja's algorithm estimates the top eigenvector of a matrix from a stream of noisy copies, in one pass and with
        little memory. The paper shows that it needs no gap between the top eigenvalues, updates of no particular rank,
        and only a bound on their variance. A lower bound matches the leading term of its sample size up to logarithms,
        and further results raise the probability of success and bound the variance that the output misses. The same
        analysis gives differentially private PCA without a gap, from a number of sub-Gaussian samples that is nearly
        linear in the dimension.

        A unit vector is a **(γ, Δ)-cPCA** if at most Δ of its squared length lies on eigenvectors whose eigenvalues are
        below (1 − γ) times the largest, λ₁. It is an **α-ePCA** if it captures a variance of at least (1 − α)λ₁.
        **Model 1** is a stream of independent matrices from one distribution, with a positive semidefinite mean and a
        matrix variance of at most V.
    """,
    statements=(
        *("lemma-1", "proposition-1"),
        *("fact-1", "lemma-2", "lemma-3", "lemma-4", "theorem-1"),
        *("lemma-5", "theorem-2"),
        *("lemma-6", "lemma-7", "lemma-8", "theorem-3"),
        *("proposition-2", "lemma-9", "lemma-10", "theorem-4", "corollary-1", "corollary-2"),
        *("lemma-11", "lemma-12", "lemma-13", "theorem-5", "theorem-6", "remark-1"),
        *("lemma-14", "lemma-15"),
    ),
    packages=("gapfree",),
    command="gapfree-claims",
    facts=FACTS,
    cited_results=CITED_RESULTS,
    equation_numbers=EQUATION_NUMBERS,
    notation=("eq:bi_def",),
    reading_rule="""
        Both figures are held to one standard. A sentence must hold at every point of its experiment that meets its
        own conditions: no average makes up for a point that fails, and a tie counts neither way. A grid search is
        about the one setting at which it ran. The text gives that for neither figure, so neither search counts as
        reproduced or as failed. We have not seen the authors' code, plots or seeds, and compare with their text.
        The paper leaves the constants of its sample sizes open, so each such constant here is ours, traced through
        its proof, and may be far from the least.
    """,
    out_of_scope=[
        "Table 1's rows on five other papers: which of them allow general updates, need no gap, or are near-optimal.",
        "That no earlier near-optimal analysis does without both an eigengap and rank-one updates, and that the new"
        " proof is simpler than earlier ones.",
        "The rates, assumptions and lower bounds that Section 1 attributes to other papers. Where a claim compares"
        " methods, it runs our transcription of the other method from this paper's description.",
        "That Theorem 5 matches Corollary 5.2 of Liu et al. (2022) on Gaussian rows, and improves on it in γ.",
        "That Theorem 4 answers an open question of Jain et al. We check its rate, not what they ask.",
        "The wording of cited results. We take each in the form in which the paper uses it.",
    ],
)
