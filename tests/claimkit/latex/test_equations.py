import pytest

from claimkit._latex.outline import read_outline


def environment(name, body):
    return rf"\begin{{{name}}}{body}\end{{{name}}}"


LAST = environment("equation", r"\label{z}")
INNER = environment("cases", r"1 \\ 2") + r"\sum_{\substack{i \\ j}}"


@pytest.mark.parametrize(
    ("body", "numbers"),
    [
        (environment("equation", "x") + r"\[x\] $$x$$" + environment("align*", r"x \\ y"), {"z": "2"}),
        (environment("align", r"\label{a} \\ x \\[2pt] \label{b}"), {"a": "1", "b": "3", "z": "4"}),
        (environment("align", r"x \nonumber \\ \notag y \\ \nn \\ \label{a}"), {"a": "1", "z": "2"}),
        (environment("gather", r"\label{a} \notag \\ y"), {"a": "1", "z": "2"}),
        (environment("align", rf"{INNER} \label{{a}} \\"), {"a": "1", "z": "3"}),
        (environment("multline", r"x \\ y \label{a}"), {"a": "1", "z": "2"}),
        (environment("align", r"\label{a} \tag{P} \\ \label{b}"), {"a": "P", "b": "1", "z": "2"}),
        (r"$$x \refstepcounter{equation}(\theequation)\label{a}$$ \[\label{b}\]", {"a": "1", "z": "2"}),
        (r"\[x \tag*{A1} \label{a}\]", {"a": "A1", "z": "1"}),
        (environment("align*", r"\stepcounter{equation}\tag{\theequation}\label{a}"), {"a": "1", "z": "2"}),
        (
            environment("subequations", r"\label{all}" + environment("align", r"\label{a} \\ \label{b}")),
            {"all": "1", "a": "1a", "b": "1b", "z": "2"},
        ),
        (
            r"\numberwithin{equation}{section}\section{A}\section{B}"
            + environment("equation", r"\label{a}")
            + r"\appendix\section{C}",
            {"a": "2.1", "z": "A.1"},
        ),
        (r"\chapter{A}" + environment("equation", "x") + r"\chapter{B}", {"z": "2.1"}),
    ],
)
def test_equations_are_numbered_as_latex_numbers_them(paper, body, numbers):
    source = paper(environment("lemma", "x") + body + LAST, preamble=r"\newcommand{\nn}{\nonumber}")
    assert read_outline(source).equation_numbers == numbers


@pytest.mark.parametrize(
    ("name", "options", "numbers"),
    [
        ("mini", "", {"all": "1", "z": "2"}),
        ("argmaxi*", "[2]", {"z": "1"}),
        ("maxi!", "|s|[2]<b>", {"all": "1", "goal": "1a", "bound": "1c", "z": "2"}),
        ("minie", "", {"all": "1", "goal": "1a", "bound": "1c", "z": "2"}),
    ],
)
def test_an_optimisation_problem_is_one_display(paper, name, options, numbers):
    goal, bound = (rf"\label{{{label}}}" * (label in numbers) for label in ("goal", "bound"))
    body = rf"{options}{{x}}{{f{goal}}}{{\label{{all}}}}{{}} \addConstraint{{x}}{{>0}} \addConstraint{{x}}{{<1{bound}}}"
    source = environment("lemma", "x") + environment("proof", environment(name, body)) + LAST
    outline = read_outline(paper(source, r"\usepackage{optidef}"))
    assert outline.equation_numbers == numbers and len(outline.statements[0].displays) == 1


def test_an_equation_in_an_unknown_environment_is_reported(paper):
    (told,) = read_outline(paper(environment("lemma", "x") + environment("chain", r"\label{eq:a}"))).guesses
    assert "eq:a" in told and "not read as a display" in told
