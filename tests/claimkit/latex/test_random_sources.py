"""Whatever a source holds, the reader gives an outline or names the fault."""

import random

from claimkit._errors import UsageError
from claimkit._latex.outline import read_outline

ENVIRONMENTS = "lemma proof proof align theoremrep toappendix restatable own empheq subequations mythm"
PIECES = r"""
\section{Proof~of~\ref{a}} \section \subsection{Proof} \label{a} \label \ref{a} \uses{a} \proves{} \tag{x}
\\ \qed \textbf{Proof.} \textbf{Lemma~1} {\bf~Lemma~\ref{a}} \bf \proof \appendix \chapter{A} {} {lemma}
{lemma}{again} \again [x] [name=,restate=again] [ ] $x$ \[x\] \let\a\b \def\a#1{#1\a} \a \newcommand
\newtheorem \newtheorem{own}[own]{} \newenvironment{own}[1]{Proof~#1}{} \newenvironment{own}{Lemma}{}
\declaretheorem{own} \setcounter{lemma}{-3} \def\thelemma{\Alph{lemma}} \numberwithin{lemma}{lemma}
\newaliascnt{lemma}{own} \iffalse \ifnum \ifx \else \fi \ifdefined \input \input{} \endinput \title
\usepackage{apxproof} \newtheoremrep{theorem}{Theorem} > # word.
"""


def soup(rng, depth):
    name = rng.choice(ENVIRONMENTS.split())
    if depth and rng.random() < 0.4:
        return rf"\begin{{{name}}}{' '.join(soup(rng, depth - 1) for _ in range(rng.randrange(4)))}\end{{{name}}}"
    return rng.choice(PIECES.split())


def test_no_source_raises_anything_but_a_usage_error(paper):
    rng, read = random.Random(0), 0
    for _ in range(120):
        body = " ".join(soup(rng, 2) for _ in range(8))
        try:
            outline = read_outline(paper(r"\begin{lemma}\label{a}\end{lemma}" + body))
        except UsageError:
            continue
        read += 1
        assert len({each.id for each in outline.statements}) == len(outline.statements), body
    assert read > 20
