"""The statements of a paper and their numbers, under classes, packages and an .aux file."""

import re

import pytest

from claimkit._latex.outline import read_outline

THREE = r"\section{A} <theorem> <lemma> \section{B} <definition> <lemma>"
OWN = r"\newtheorem{theorem}{Theorem}[section]"


@pytest.fixture
def read(tmp_path):
    """`<name>` stands for an empty environment, and `<name label>` for one with a label."""

    def environment(found):
        label = rf"\label{{{found[2]}}}" if found[2] else ""
        return rf"\begin{{{found[1]}}}{label}\end{{{found[1]}}}"

    def read(body, preamble="", document_class="{article}", **files):
        for name, text in files.items():
            (tmp_path / name.replace("_", ".")).write_text(text)
        body = re.sub(r"<([\w*]+) ?(\w*)>", environment, body)
        (tmp_path / "main.tex").write_text(
            rf"\documentclass{document_class}{preamble}\begin{{document}}{body}\end{{document}}"
        )
        outline = read_outline(tmp_path / "main.tex")
        return ", ".join(each.name for each in outline.statements), outline.guesses

    return read


@pytest.mark.parametrize(
    ("document_class", "preamble", "names"),
    [
        ("{llncs}", "", "Theorem 1, Lemma 1, Lemma 2"),
        ("[runningheads, envcountsame]{llncs}", "", "Theorem 1, Lemma 2, Lemma 4"),
        ("[envcountsect]{llncs}", "", "Theorem 1.1, Lemma 1.1, Lemma 2.1"),
        ("[envcountreset]{llncs}", "", "Theorem 1, Lemma 1, Lemma 1"),
        ("{lipics-v2021}", "", "Theorem 1, Lemma 2, Lemma 4"),
        ("[numberwithinsect]{styles/lipics-v2019}", "", "Theorem 1.1, Lemma 1.2, Lemma 2.2"),
        ("[final]{colt2024}", "", "Theorem 1, Lemma 2, Lemma 4"),
        ("{article}", r"\usepackage{jmlr2e}", "Theorem 1, Lemma 2, Lemma 4"),
        ("{acmart}", "", "Theorem 1.1, Lemma 1.2, Lemma 2.2"),
        ("[onethmnum]{siamart220329}", "", "Theorem 1, Lemma 2, Lemma 4"),
    ],
)
def test_a_class_declares_its_statements(read, document_class, preamble, names):
    assert read(THREE, preamble, document_class) == (names, [])


@pytest.mark.parametrize(
    ("document_class", "preamble", "body", "names"),
    [
        ("{lipics-v2021}", "", "<observation> <claim*> <claim>", "Observation 1, Claim, Claim 2"),
        (
            "{llncs}",
            r"\spnewtheorem{fact}[lemma]{Fact}{\bf}{\it}",
            "<lemma> <claim> <fact>",
            "Lemma 1, Claim, Fact 2",
        ),
        (
            "{siamart190516}",
            r"\newsiamthm{claim}{Claim}",
            r"\section{A} <lemma> <claim>",
            "Lemma 1.1, Claim 1.2",
        ),
        (
            "{IEEEtran}",
            OWN,
            r"\section{A} <theorem> \appendices\section{B} <theorem>",
            "Theorem 1.1, Theorem A.1",
        ),
        (
            "{article}",
            OWN + r"\newaliascnt{lem}{theorem}\newtheorem{lem}[lem]{Lemma}",
            r"\section{A} <theorem> <lem>",
            "Theorem 1.1, Lemma 1.2",
        ),
        (
            "{article}",
            r"\newtheorem{t}{\protect\theoremname}\renewcommand{\thet}{\Alph{t}}",
            "<t> <t>",
            "Theorem A, Theorem B",
        ),
        (
            "{article}",
            r"\newtheorem{t}{Theorem}",
            r"{\def\thet{S\roman{t}} <t>} <t>",
            "Theorem Si, Theorem 2",
        ),
        (
            "{article}",
            r"\newtheorem{t}{Theorem}\newcounter{kept}",
            r"<t> \setcounter{kept}{\value{t}} <t> \setcounter{t}{\value{kept}} <t>",
            "Theorem 1, Theorem 2, Theorem 2",
        ),
        ("{article}", r"\newtcbtheorem{box}{Theorem}{}{th}", r"\begin{box}{Title}{a}\end{box}", "Theorem 1"),
        (
            "{article}",
            r"\def\full{1}\newtheorem{t}{Theorem}\newtoggle{x}",
            r"\ifnum\full=1 <t> \else <t> <t> \fi \iftoggle{x}{<t>}{}",
            "Theorem 1",
        ),
        (
            "{article}",
            r"\newcolumntype{C}{>{$}c<{$}}" + OWN,
            r"\section{A}\begin{tabular}{>{$}c<{$}>{\(}l<{\)}}\end{tabular} <theorem>",
            "Theorem 1.1",
        ),
    ],
)
def test_numbers_need_no_guess(read, document_class, preamble, body, names):
    assert read(body, preamble, document_class) == (names, [])


def test_apxproof_numbers_what_it_moves_last(read, tmp_path):
    preamble = (
        r"\usepackage{apxproof}\newtheoremrep{theorem}{Theorem}[section]\newtheorem{lemma}[theorem]{Lemma}"
    )
    body = r"""\section{A} <theoremrep> \begin{toappendix} <lemma> \end{toappendix} \begin{proof} \[x\] \end{proof}
        <theorem> \section{B} \section{C} \begin{toappendix} <lemma> \end{toappendix}"""
    assert read(body, preamble) == ("Theorem 1.1, Theorem 1.2, Lemma A.1, Lemma B.1", [])
    assert [len(each.displays) for each in read_outline(tmp_path / "main.tex").statements] == [1, 0, 0, 0]
    assert read("<theoremrep>", r"\usepackage{apxproof}\newtheoremrep{theorem}", "{llncs}") == (
        "Theorem 1",
        [],
    )


@pytest.mark.parametrize(
    ("document_class", "preamble", "body", "names", "guess"),
    [
        ("{article}", "", "<lemma>", "Lemma 1", "no declaration of lemma"),
        (
            "{article}",
            r"\usepackage{meeting2030}" + OWN,
            "<theorem>",
            "Theorem 0.1",
            "is not beside the paper",
        ),
        ("{article}", "", "<mythm>", "Theorem 1", "no declaration of mythm"),
        ("{journal}", OWN, "<theorem>", "Theorem 0.1", "the class journal is not known"),
        ("{article}", OWN, r"\input{figure} <theorem>", "Theorem 0.1", "there is no"),
        (
            "{article}",
            OWN,
            r"\setcounter{theorem}{\getrefnumber{a}} <theorem>",
            "Theorem 0.1",
            "cannot compute",
        ),
        (
            "{article}",
            OWN,
            r"\ifpdf <theorem> \else <theorem> \fi",
            "Theorem 0.1, Theorem 0.2",
            "both are read",
        ),
        (
            "{article}",
            r"\newcounter{c}\newenvironment{x}{\refstepcounter{c}\textbf{Fact \thec.}}{}",
            "<x> <x>",
            "Fact 1, Fact 2",
            "heading that it draws",
        ),
    ],
)
def test_a_guess_is_named(read, document_class, preamble, body, names, guess):
    found, (told,) = read(body, preamble, document_class)
    assert found == names and guess in told


def labelled(**numbers):
    return "".join(
        rf"\newlabel{{{label}}}{{{{{number}}}{{1}}{{}}{{x.1}}{{}}}}" for label, number in numbers.items()
    )


def test_an_empty_label_names_nothing(read, tmp_path):
    body = r"<theorem> <theorem> \begin{equation}\label{}\end{equation}"
    assert read(body, document_class="{llncs}", main_aux=labelled(**{"": 7})) == ("Theorem 1, Theorem 2", [])
    assert read_outline(tmp_path / "main.tex").equation_numbers == {}


def test_the_aux_file_settles_the_numbers(read, tmp_path):
    body = "<theorem a> <lemma b> <equation e>"
    assert read(body, document_class="{journal}", main_aux=labelled(a=1, b=1, e=1)) == (
        "Theorem 1, Lemma 1",
        [],
    )

    files = {
        "main_aux": labelled(a=3.1, e="{S}4") + r"\@input{part.aux}",
        "part_aux": labelled(b=r"\link@to {target@1}{3.2}"),
    }
    names, guesses = read(body + "<lemma>", **files)
    assert names == "Theorem 3.1, Lemma 3.2, Lemma 3.3"
    assert read_outline(tmp_path / "main.tex").equation_numbers == {"e": "S4"}
    assert "gives other numbers" in guesses[-2] and "Lemma 3.3 is not in main.aux" in guesses[-1]


@pytest.mark.parametrize(
    ("aux", "doubt"), [(labelled(old=5) + r"\newlabel{a}{{", "lacks the label a"), ("\0", "not used")]
)
def test_a_stale_or_broken_aux_file_is_named(read, aux, doubt):
    names, (told,) = read("<theorem a>", document_class="{llncs}", main_aux=aux)
    assert names == "Theorem 1" and doubt in told
