"""Small papers of our own, written as people write them."""

import pytest

from claimkit._latex.outline import read_outline

LEMMA = r"\begin{lemma}\label{lem:a} Squares are not negative. \end{lemma}"


def displays(path):
    return {each.id: [display.labels for display in each.displays] for each in read_outline(path).statements}


def proved(proof):
    return rf"{LEMMA}\begin{{proof}}{proof}\end{{proof}}"


@pytest.mark.parametrize(
    ("proof", "preamble", "expected"),
    [
        (r"\[a\] $$b$$ \begin{align*}c\\[2pt]d\end{align*}", "", [[], [], []]),
        (r"\begin{align}a\label{x}\\b\label{y}\end{align}", "", [["x", "y"]]),
        (r"\begin{equation}\begin{aligned}a\label{x}\end{aligned}\end{equation}", "", [["x"]]),
        (r"$a$$b$ \(c\) costs \$5, or 5\% \[\text{if $x$}\]", "", [[]]),
        (r"\bas{a}", r"\newcommand{\bas}[1]{\begin{align*}#1\end{align*}}", [[]]),
        (r"\be a \lab x \ee", r"\def\be{\begin{equation}}\def\ee{\end{equation}}\let\lab\label", [["x"]]),
        (
            r"\eq[x]{a}\eq{b}",
            r"\newcommand\eq[2][z]{\begin{equation}#2\label{#1}\end{equation}}",
            [["x"], ["z"]],
        ),
        (r"\begin{eqn}a\end{eqn}", r"\newenvironment{eqn}{\begin{equation}}{\end{equation}}", [[]]),
        ("% \\[a\\]\n\\iffalse\\[b\\]\\else\\[c\\label{x}\\]\\fi", "", [["x"]]),
        (r"\ifdraft\[a\]\fi \iflong\[b\]\fi", r"\newif\ifdraft\newif\iflong\longtrue", [[]]),
        (r"\begin{smallverbatim}$\end{smallverbatim}\cs{\label}\cs{\input}{\ifx}\[a\]", "", [[]]),
        (r"\[a\]", r"\patchcmd{\x}{\ifx\a\b}{\iffalse}{}{}", [[]]),
        (r"\begin{comment}\[a{\end{comment}\verb|\[|\url{a%b}\hide{\[c\]}", r"\newcommand{\hide}[1]{}", []),
    ],
)
def test_the_displays_of_a_proof(paper, proof, preamble, expected):
    assert displays(paper(proved(proof), preamble)) == {"lemma-1": expected}


def test_files_are_read_in_and_places_name_them(paper, tmp_path):
    main = paper(
        r"\include{one}\input two",
        r"\usepackage{own}",
        one_tex=LEMMA,
        two_tex="\n\\input{three.tex}",
        three_tex=r"\begin{thm}\end{thm}",
        own_sty="\\def\\a@b#1,{\\begin{x}}\n\\newtheorem{thm}{Main Result}\n",
    )
    statements = read_outline(main).statements
    assert [(each.id, each.place) for each in statements] == [
        ("lemma-1", f"{tmp_path / 'one.tex'}:1"),
        ("main-result-1", f"{tmp_path / 'three.tex'}:1"),
    ]


def test_the_preamble_may_be_read_in(tmp_path):
    (tmp_path / "head.tex").write_text(r"\documentclass{llncs}\unknown{\begin{center}}")
    (tmp_path / "main.tex").write_text(rf"\input{{head}}\begin{{document}}{LEMMA}\end{{document}}")
    assert displays(tmp_path / "main.tex") == {"lemma-1": []}


def test_numbers_are_those_that_latex_prints(paper):
    preamble = r"""\newtheorem{thm}{Theorem}[section] \newtheorem{lem}[thm]{Lemma} \newtheorem{asm}[thm]{Assumption}
        \newtheorem*{main}{Main Theorem} \declaretheorem[name=Corollary, sibling=thm]{cor}"""
    body = (
        r"\section{A} <thm><asm><lem> \section*{B} <cor> \section{C} <main><lem> \appendix\section{D} <thm>"
    )
    for name in ("thm", "lem", "asm", "main", "cor"):
        body = body.replace(f"<{name}>", rf"\begin{{{name}}}\end{{{name}}}")
    assert list(displays(paper(body, preamble))) == [
        *("theorem-1-1", "lemma-1-3", "corollary-1-4", "main-theorem", "lemma-2-1", "theorem-a-1")
    ]


@pytest.mark.parametrize(
    "deferred",
    [
        r"\begin{proof}[Proof of Theorem~\ref{thm:a}] \[x\] \end{proof}",
        r"\begin{proof}[Proof of {\Cref{thm:a}}] \[x\] \end{proof}",
        r"\begin{proof}[Proof of Theorem 1] \[x\] \end{proof}",
        r"\again* \begin{proof} \[x\] \end{proof}",
        r"\section{Proof of \cref{thm:a}} \begin{proof} \[x\] \end{proof}",
        r"\section{Proof of \cref{thm:a}} \[x\] \section{Other} \[y\]",
        r"\begin{proofof}{thm:a} \[x\] \end{proofof}",
    ],
)
def test_a_deferred_proof_finds_its_statement(paper, deferred):
    theorem = r"\begin{restatable}[Main]{theorem}{again}\label{thm:a} \[s\] \end{restatable}"
    unproved = r"\begin{lemma} Cited. \end{lemma}"
    preamble = r"\newenvironment{proofof}[1]{\begin{proof}[Proof of \ref{#1}]}{\end{proof}}"
    main = paper(theorem + proved("") + unproved + deferred, preamble)
    assert displays(main) == {"theorem-1": [[]], "lemma-1": [], "lemma-2": []}


def test_a_statement_inside_a_proof_keeps_its_own_displays(paper):
    inner = proved(r"\[b\label{b}\]")
    main = paper(
        rf"\begin{{theorem}}\end{{theorem}}\begin{{proof}}\[a\label{{a}}\]{inner}\[c\label{{c}}\]\end{{proof}}"
    )
    assert displays(main) == {"theorem-1": [["a"], ["c"]], "lemma-1": [["b"]]}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_file_saved_by_an_editor_reads_alike(paper, encoding, newline):
    main = paper("% a comment\n" + proved(r"\[a\]").replace("{lemma}", "{lemma}[Bézout]", 1))
    clean = read_outline(main)
    main.write_bytes(main.read_text("utf-8").replace("\n", newline).encode(encoding))
    assert repr(read_outline(main).statements[0].displays) == repr(clean.statements[0].displays)
    assert read_outline(main).statements[0].title == "Bézout"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (r"\begin{lemma}", r"\begin{lemma} of"),
        (LEMMA + r"\end{proof}", r"main.tex:7: \end{proof} comes while"),
        (LEMMA + "{", "while { of"),
        (LEMMA + "$x", "while $ of"),
        (LEMMA + r"\label{a", r"the argument of \label is never closed"),
        (LEMMA + r"\iffalse", r"never closed with \fi"),
        (r"\input{absent}", "there is no"),
        (r"\input{main}", "is read in from itself"),
        (r"\def\a{\label{x}\a}\a", "expands without end"),
        (r"\def\a#1{\label{x}\a{#1#1}}\a x", "expands without end"),
        (r"\begin{restatable}{axiom}{a}\end{restatable}", "declares axiom"),
        ("No mathematics.", "holds no theorem"),
        ("\0", "is not LaTeX source"),
        (" " * 5_000_001, "larger than 5 MB"),
    ],
    ids=lambda value: value[-24:].strip("\0"),
)
def test_a_broken_file_gets_one_line(paper, command, tmp_path, body, message):
    for name in ("coverage", "init"):
        status, output = command(name, paper(body), "--claims", tmp_path / "claims")
        assert (status, output.count("\n")) == (2, 1) and message in output
    assert not (tmp_path / "claims").exists()
