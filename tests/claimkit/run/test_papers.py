"""From a paper's source to a claims folder that accounts for all of it."""

import pytest

PAPER = r"""\documentclass{article}
\newtheorem{lem}{Lemma} \newtheorem{thm}{Theorem} \newtheorem{defn}{Definition}
\title{On ``squares'' "\& roots}
\begin{document}
\begin{defn}\label{def:s} \begin{equation}s = x^2\label{eq:s}\end{equation} \end{defn}
\begin{equation} t = y^2 \label{eq:t}\end{equation}
\begin{lem}[Squares]\label{lem:a} $s \ge 0$. \end{lem}
\begin{proof} \[x x \ge 0\] \begin{equation} s \ge 0 \label{eq:key}\end{equation} See \cref{thm:b}. \end{proof}
\begin{thm}\label{thm:b} $s + t \ge 0$. \end{thm}
\begin{proof} By \eqref{eq:key}, \ref{def:s} and \ref{thm:b}. \end{proof}
\end{document}
"""
CHECK = """
from claimkit import *

@claim.check("check", Evidence.EXACT, Control("tighter", "Less.", bound=0), covers=[step.id for step in claim.steps])
def check(context, bound=2):
    yield at_most(1, bound)
"""


@pytest.fixture
def started(project):
    (project.folder / "paper.tex").write_text(PAPER)
    assert project.run("init", "paper.tex")[0] == 0
    return project


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_init_drafts_every_statement_as_not_covered(started):
    drafts = {}
    for name in ("lemma_1", "theorem_1"):
        exec((started.folder / f"claims/{name}.py").read_text(), drafts.setdefault(name, {}))
    lemma, theorem = (each["claim"] for each in drafts.values())
    assert (lemma.label, lemma.title, lemma.depends_on, theorem.depends_on) == (
        "lem:a",
        "Squares",
        [],
        ["lemma-1"],
    )
    assert [(step.displays, step.labels) for step in lemma.steps] == [((1,), ()), ((2,), ("eq:key",))]

    assert started.run("run", "-n", "0")[0] == 0
    assert started.record()["not_covered"] == ["lemma-1", "theorem-1"]
    assert (
        "0 of 2 statements are supported; 2 not covered"
        in (started.folder / "reports/latest/README.md").read_text()
    )
    assert started.run("run", "-n", "0", "--require-covered")[0] == 1
    status, output = started.run("init", "paper.tex")
    assert status == 2 and "not an empty folder" in output


def test_coverage_is_clean_only_when_all_is_accounted_for(started):
    claims, paper = started.folder / "claims", started.folder / "paper.tex"
    status, output = started.run("coverage", "paper.tex")
    assert status == 1 and [line.split(" is ")[0] for line in output.splitlines()[:-1]] == [
        "paper.tex:7: Lemma 1 (lem:a)",
        "paper.tex:9: Theorem 1 (thm:b)",
        "paper.tex:6: equation eq:t",
    ]
    for name in ("lemma_1.py", "theorem_1.py"):
        (claims / name).write_text((claims / name).read_text() + CHECK)
    edit(claims / "__init__.py", "    statements=", '    notation=["eq:t"],\n    statements=')
    assert started.run("coverage", "paper.tex")[0] == 0

    edit(paper, r"\begin{proof} By", r"\begin{proof} \[1\] By")
    edit(paper, r"\label{eq:key}", r"\label{eq:new}")
    edit(claims / "lemma_1.py", "displays=[1]", "displays=[1, 3]")
    status, output = started.run("coverage", "paper.tex")
    assert status == 1
    for gap in (
        "display 1 of 1 in the proof of Theorem 1",
        "equation eq:new",
        "display 3, but",
        "label eq:key",
    ):
        assert gap in output


def test_coverage_holds_the_equation_numbers_against_the_source(started):
    declared = started.folder / "claims/__init__.py"
    edit(declared, '"eq:s": "1"', '"eq:gone": "1"')
    edit(declared, '"eq:t": "2"', '"eq:t": "5"')
    edit(declared, '"eq:key": "3",', "")
    output = started.run("coverage", "paper.tex")[1]
    for gap in ("give eq:t the number 5, but it is 2", "lack eq:key, which is equation 3", "name eq:gone"):
        assert gap in output
    assert "eq:s" not in output


def test_coverage_lists_a_statement_that_the_source_has_changed(started):
    claims, paper = started.folder / "claims", started.folder / "paper.tex"
    for name in ("lemma_1.py", "theorem_1.py"):
        (claims / name).write_text((claims / name).read_text() + CHECK)
    edit(claims / "__init__.py", "    statements=", '    notation=["eq:t"],\n    statements=')
    edit(paper, r"$s \ge 0$. \end{lem}", r"$s \le 0$. \end{lem}")
    status, output = started.run("coverage", "paper.tex")
    changed, _summary = output.splitlines()
    assert status == 1 and "Lemma 1, or a definition that it refers to, has changed since lemma-1" in changed

    edit(claims / "lemma_1.py", "digest=", "# ")
    status, output = started.run("coverage", "paper.tex")
    remark, _summary = output.splitlines()
    assert status == 0 and remark.startswith("remark: lemma-1 has no digest")
    assert remark.split()[-1] == changed.split()[-1]


def test_the_last_line_names_a_file_that_is_missing(started):
    assert "incomplete" not in started.run("coverage", "paper.tex")[1]
    edit(started.folder / "paper.tex", r"\end{document}", r"\input{late}\input{late}\end{document}")
    for command in (["coverage"], ["init", "--claims", "again"]):
        last = started.run(*command, "paper.tex")[1].splitlines()[-1]
        assert last == "incomplete: the paper reads in late, not found; any statement there went unseen"


def test_a_result_left_without_a_proof_is_named(project):
    unmarked = PAPER.replace(r"\begin{proof} By", "By").replace(
        r"{thm:b}. \end{proof}" + "\n\\end{d", "{thm:b}.\\end{d"
    )
    (project.folder / "paper.tex").write_text(unmarked)
    assert "remark: no proof was found of Theorem 1;" in project.run("init", "paper.tex")[1]
