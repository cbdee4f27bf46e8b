"""The paper's statements as checks, a file or a folder each, in folders that follow its sections."""

from claimkit import Paper
from gapfree_claims._equations import EQUATION_NUMBERS
from gapfree_claims._facts import FACTS

paper = Paper(
    title="Gap-Free Streaming PCA Beyond Rank-One Updates",
    authors="Anming Gu, Syamantak Kumar, Kevin Tian and Chutong Yang",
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
    equation_numbers=EQUATION_NUMBERS,
    notation=("eq:bi_def",),
)
