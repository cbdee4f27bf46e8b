"""Each proof finds its statement, and a guess is named as one."""

import pytest

from claimkit._latex.outline import read_outline
from claimkit._latex.scaffold import claim_files

A, B = (rf"\begin{{lemma}}\label{{lem:{name}}} True. \end{{lemma}}" for name in "ab")
X, Y = (rf"\begin{{equation}}\label{{{name}}}\end{{equation}}" for name in "xy")
OTHER = r"\section{Other} \[z\]"
PREAMBLE = r"""\newtheorem{remark}{Remark} \newtheorem*{lemma*}{Lemma} \newtheorem{inner}{Lemma}
\newenvironment{pfof}[1]{\noindent{\bf Proof of Lemma~\ref{#1}.}}{\qed}
\newenvironment{argument}[1]{\trivlist\item[\it Proof of #1.]}{\endtrivlist}
\newenvironment{again}[1]{\renewcommand\theinner{#1}\inner}{\endinner}
\newenvironment{late}[1]{\renewcommand{\proofname}{Proof of \ref{#1}}\proof}{\endproof}
\newcommand{\lemref}[1]{Lemma~\ref{#1}} \newcommand{\pf}{\noindent{\em Proof.}} \def\eop{\hfill$\Box$}"""


def proof(body, heading=""):
    return rf"\begin{{proof}}{heading} {body} \end{{proof}}"


def read(paper, body):
    outline = read_outline(paper(body, PREAMBLE))
    found = {each.id: ["".join(display.labels) for display in each.displays] for each in outline.statements}
    return {
        name: "".join(labels or "?" for labels in displays) for name, displays in found.items()
    }, outline.guesses


@pytest.mark.parametrize(
    "form",
    [
        r"\textbf{Lemma \ref{LABEL}.}" + proof("BODY"),
        r"\noindent{\bf Lemma NUMBER (again).} \emph{It is true.}" + proof("BODY"),
        r"\paragraph{Proof of \lemref{LABEL}}" + proof("BODY"),
        r"\begin{proofof}{LABEL} BODY \end{proofof}",
        r"\begin{delayedproof}{\cref{LABEL}} BODY \end{delayedproof}",
        r"\begin{pfof}{LABEL} BODY \end{pfof}",
        r"\begin{argument}{Lemma NUMBER} BODY \end{argument}",
        r"\begin{late}{LABEL} BODY \end{late}",
        r"\begin{again}{\ref{LABEL}} True: \[s\] \end{again}" + proof("BODY"),
        r"\begin{lemma*}[\Cref{LABEL}, restated] True. \end{lemma*}" + proof("BODY"),
        r"\begin{replemma}{LABEL} True. \end{replemma}" + proof("BODY"),
        proof("BODY", r"[of Lem.~NUMBER]"),
        proof("BODY", r"[Proof of \lemmaref{LABEL} using Lemma \ref{lem:a}]"),
        proof(r"\textbf{of Lemma~\ref{LABEL}.} BODY"),
        proof(r"\proves{LABEL} BODY"),
        r"\subsection{Proving \lemref{LABEL}}" + proof("BODY"),
        r"\subsection{Details for Lemma NUMBER} We begin." + proof("BODY"),
        r"\subsection{Lemma~\ref{LABEL}: the proof} BODY",
        r"\subsection{Proof of \lemref{LABEL}} \subsubsection{First part} \paragraph{Step 1.} BODY",
        r"\noindent\textbf{\emph{Proof of Lemma NUMBER.}} BODY \qed \[z\]",
        r"\proof{Proof of \lemref{LABEL}.} BODY \endproof \[z\]",
    ],
)
def test_a_late_proof_that_names_its_statement_needs_no_guess(paper, form):
    proofs = [
        form.replace("LABEL", label).replace("NUMBER", number).replace("BODY", body)
        for label, number, body in (("lem:a", "1", X), ("lem:b", "2", Y))
    ]
    body = A + B + r"\appendix\section{Omitted proofs}" + "".join(proofs) + OTHER
    assert read(paper, body) == ({"lemma-1": "x", "lemma-2": "y"}, [])


@pytest.mark.parametrize(
    "body",
    [
        A + proof(X) + r"The word ``\emph{Proof}'' is in italics. \[z\]" + B + proof(Y),
        A + proof(X) + B + "This needs care." + proof(Y),
        A + rf"\pf {X} \eop \[z\]" + B + rf"\pf {Y} $\Box p$ \eop \[z\]",
        A + proof(X, "[Proof sketch]") + B + proof(Y, r"[Proof using Lemma \ref{lem:a}]"),
        A + rf"\section{{Proof of Lemma 1}} {B} {proof(Y)} Now we finish. {proof(X)}",
        A + B + proof(Y) + rf"\section{{Proof of Lemma 1}} {X} \section{{Tightness of Lemma 1}} \[z\]",
    ],
)
def test_a_proof_in_its_place_needs_no_guess(paper, body):
    assert read(paper, body) == ({"lemma-1": "x", "lemma-2": "y"}, [])


@pytest.mark.parametrize(
    ("body", "expected", "guess"),
    [
        (A + B + r"\section{Proofs}" + proof(Y), ["", "y"], "proof of Lemma 2: it names none"),
        (A + B + "On to the main result." + proof(Y), ["", "y"], "text stands between"),
        (A + B + r"It is known. We now prove \lemref{lem:a}." + proof(X), ["x", ""], "the text before it"),
        (A + B + proof(X, "[Proof of Lemmas \\ref{lem:a} and \\ref{lem:b}]"), ["x", ""], "Lemma 2 too"),
        (A + r"\begin{remark}\end{remark}" + proof(X), ["x", ""], "another environment"),
        (A + proof(X) + proof(Y, "[Second proof]"), ["xy"], "follows a proof"),
        (A + r"\subsection{Proof}" + X + OTHER, ["x"], "its heading names none"),
        (A + B + r"\section{Analysis for Lemma 1}" + X + OTHER, ["x", ""], "only its heading"),
        (A + r"\textit{Proof.}" + X + B, ["x", ""], "no end mark"),
        (A + r"\section{Later}" + proof(X, r"[Proof of \ref{absent}]"), [""], "no statement was found"),
        (A + r"\textbf{Theorem 7.} All is well.", [""], "looks like a statement"),
        (A + r"\begin{frame}\label{thm:c}\end{frame}", [""], "not read as a statement"),
    ],
)
def test_a_guess_is_named(paper, body, expected, guess):
    found, (told,) = read(paper, body)
    assert list(found.values()) == expected and guess in told and "main.tex:" in told


LATER = r"\section{Proof of Lemma 1}" + proof(X)


@pytest.mark.parametrize(
    ("body", "expected", "guess"),
    [
        (
            A + B + LATER + r"Recall Lemma 2: \emph{It holds. Always.}" + proof(Y),
            ["x", "y"],
            "the text before it",
        ),
        (
            A + B + LATER + r"We restate \lemref{lem:b}: it holds." + proof(Y),
            ["x", "y"],
            "the text before it",
        ),
        (A + B + LATER + "Recall Lemma 2, which helps." + proof(Y), ["xy", ""], "its section names that"),
        (A + r"\section{Proof of Lemma 1}" + X + OTHER + "Note:" + proof(Y), ["x"], "no statement was found"),
        (
            r"\section{Proof of stability}" + A + X + r"\subsection{Proof of Lemma 1}" + Y + OTHER,
            ["xy"],
            "one of its subsections",
        ),
    ],
)
def test_a_section_keeps_its_own_proof_and_takes_no_other_unsaid(paper, body, expected, guess):
    found, (told,) = read(paper, body)
    assert list(found.values()) == expected and guess in told


@pytest.mark.parametrize(
    "words",
    [
        "The remainder of this section is spent on the proof of the lemma.",
        r"In the rest of this section we prove \lemref{lem:a}.",
        "This subsection is dedicated to proving Lemma 1.",
    ],
)
@pytest.mark.parametrize("rest", [X + B + proof(Y), B + proof(Y) + X])
def test_a_proof_that_only_running_text_announces_is_a_guess(paper, words, rest):
    found, told = read(paper, A + words + rest + OTHER)
    assert found == {"lemma-1": "x", "lemma-2": "y"} and "until the next heading" in told[0]


@pytest.mark.parametrize("level", ["section", "subsection", "subsubsection"])
def test_a_heading_may_be_written_as_an_environment(paper, level):
    section = rf"\begin{{{level}}}{{Proof of Lemma~\ref{{lem:a}}}} {X} \end{{{level}}}"
    assert read(paper, A + B + section + OTHER) == ({"lemma-1": "x", "lemma-2": ""}, [])


def test_a_section_written_as_an_environment_is_counted(paper):
    source = paper(r"\begin{section}{One}\end{section}" * 2 + A, r"\numberwithin{lemma}{section}")
    assert read_outline(source).statements[0].name == "Lemma 2.1"


@pytest.mark.parametrize(
    "words",
    [
        r"With this at hand, the proof of \lemref{lem:a} is short.",
        "We can now prove Lemma 1.",
        r"We complete the proof of \cref{lem:a}.",
    ],
)
def test_a_proof_that_sets_out_to_prove_an_earlier_statement_is_a_guess(paper, words):
    found, (told,) = read(paper, A + B + proof(words + X))
    assert found == {"lemma-1": "x", "lemma-2": ""} and "first sentence" in told


@pytest.mark.parametrize(
    "words",
    ["As in the proof of Lemma 1, let it be.", "The proof of Lemma 1 shows more.", "We prove Lemma 2."],
)
def test_a_proof_that_only_mentions_another_stays_with_its_statement(paper, words):
    assert read(paper, A + B + proof(words + X)) == ({"lemma-1": "", "lemma-2": "x"}, [])


def test_the_only_proof_of_a_section_passes_a_lemma_that_is_proved_elsewhere(paper):
    first, second = (rf"\section{{Proof of Lemma {number}}}" for number in "12")
    found, (told,) = read(paper, A + first + B + proof(X) + second + proof(Y))
    assert found == {"lemma-1": "x", "lemma-2": "y"} and "its section names that" in told
    stub = proof("See below.")
    assert read(paper, A + first + B + stub + X + second + Y) == ({"lemma-1": "x", "lemma-2": "y"}, [])


@pytest.mark.parametrize("words", ["We have thus proved:", "Summing up proves the following lemma."])
def test_a_derivation_before_its_statement_is_a_guess(paper, words):
    body = r"\[z\] \section{Sums}" + X + Y + words + A
    found, (told,) = read(paper, body)
    assert found == {"lemma-1": "xy"} and "last sentence" in told
    assert len(read_outline(paper(body)).equations) == 1


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("We have thus proved:" + A + proof(Y), "y"),
        (r"Noether~\cite{n} proves the following." + A, ""),
        ("We have shown that it is small. Here is another fact." + A, ""),
    ],
)
def test_other_text_before_a_statement_is_no_proof(paper, rest, expected):
    assert read(paper, X + rest) == ({"lemma-1": expected}, [])


def test_a_blueprint_gives_its_dependencies(paper):
    third = r"\begin{theorem}\uses{lem:a}\leanok \end{theorem}" + proof("\\uses{lem:b,\n def:c}")
    outline = read_outline(paper(A + B + third, r"\newcommand{\uses}[1]{}"))
    assert 'depends_on=["lemma-1", "lemma-2"]' in claim_files(outline)["theorem_1.py"]
