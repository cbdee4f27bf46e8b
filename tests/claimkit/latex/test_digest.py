"""A digest follows what a statement says, and nothing else."""

import pytest

from claimkit._latex.outline import read_outline

PREAMBLE = r"""\usepackage{own} \newcommand{\half}{\frac{1}{2}} \newcommand{\norm}[1]{\|#1\|_{\which}}
\def\which{2} \DeclareMathOperator{\Tr}{tr} \DeclarePairedDelimiter{\whole}{\lceil}{\rceil} \newif\iflong
\let\oldphi\phi \renewcommand{\phi}{\hat\oldphi} \def\range#1..#2;{[#1, #2]}"""
BODY = r"""\begin{equation}\label{eq:s 1} s = x^2 \end{equation} \begin{equation}\label{eq:t} t = 7 \end{equation}
\begin{definition}\label{def:a} Nice means \eqref{eq:s 1} is small. \end{definition}
\begin{algorithm} Repeat twice. \label{alg:a} \end{algorithm}
\begin{lemma}[Bound]\label{lem:a} If $x \in \range 0..1;$ is nice (\ref{def:a}), Algorithm~\ref{alg:a} gives
\[\norm{\norm{x}} \le \half \Tr \whole{\phi} + \rate \] \iflong and more \fi \input{tail} \end{lemma}
\begin{proof} Clear. \end{proof} \begin{theorem} As in Lemma \ref{lem:a}. \end{theorem}"""
FILES = {"own_sty": r"\newcommand{\rate}{n^{-1}}", "tail_tex": "always."}


def digests(paper, old="", new=""):
    assert old in PREAMBLE + BODY + "".join(FILES.values())
    files = {name: text.replace(old, new) for name, text in FILES.items()}
    source = paper(BODY.replace(old, new), PREAMBLE.replace(old, new), **files)
    return [each.digest for each in read_outline(source).statements]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (r"\le ", r"\ge "),
        (r"\le \half", r"\leq \half"),
        ("[Bound]", "[Bound, if P is NP]"),
        (r"\frac{1}{2}", r"\frac{1}{3}"),
        (r"\which{2}", r"\which{1}"),
        ("{tr}", "{det}"),
        (r"\lceil", r"\lfloor"),
        (r"\hat", r"\bar"),
        ("[#1, #2]", "(#1, #2)"),
        ("n^{-1}", "n^{-2}"),
        ("always", "never"),
        (r"\newif\iflong", r"\newif\iflong\longtrue"),
        ("is small", "is large"),
        ("x^2", "x^3"),
        ("twice", "once"),
    ],
)
def test_a_change_of_meaning_changes_that_digest_alone(paper, old, new):
    before, after = digests(paper), digests(paper, old, new)
    assert before[0] != after[0] and before[1] == after[1]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" is nice", "\n\n   is % or is it?\n\tnice"),
        (r"\le \half", r"\;\le\quad\half\,\hspace*{1em}"),
        ("Algorithm~", "Algorithm "),
        (r"\half", r"\oneHalf"),
        (r"\le \half", r"\le \frac{1}{2}"),
        (r"\label{lem:a}", r"\label{lem:b}"),
        ("and more", "and less"),
        ("t = 7", "t = 8"),
        ("Clear.", r"\[1\]"),
        (r"\begin{lemma}", r"\stepcounter{lemma}\begin{lemma}"),
    ],
)
def test_spacing_comments_and_other_text_change_no_digest(paper, old, new):
    assert digests(paper) == digests(paper, old, new)


def test_a_digest_is_the_hash_of_the_bare_words(paper):
    """Claims store it, so it may never change: `printf '$x\\le 1$.' | sha256sum`."""
    (lemma,) = read_outline(paper(r"\begin{lemma}\label{a} $x \le 1$. \end{lemma}")).statements
    assert lemma.digest == "54f8fd966b4c"


@pytest.mark.parametrize(
    ("old", "new"), [("ö".encode(), "o\u0308".encode()), ("ö".encode(), b"\xf6"), (b"'", "’".encode())]
)
def test_the_way_that_an_editor_saves_a_letter_changes_no_digest(paper, old, new):
    source = paper(r"\begin{lemma} Bézout meets Gödel's bound. \end{lemma}")
    before = read_outline(source).statements[0].digest
    source.write_bytes(source.read_bytes().replace(old, new))
    assert read_outline(source).statements[0].digest == before


def test_a_proof_within_its_statement_is_no_part_of_the_digest(paper):
    within = r"\begin{proof}[Sketch] Clear: \[x\] \end{proof} \end{lemma}"
    assert digests(paper, r"\end{lemma}", within) == digests(paper)
    assert digests(paper, r"\end{lemma}", within.replace(r"\end{lemma}", r"More. \end{lemma}")) != digests(
        paper
    )
