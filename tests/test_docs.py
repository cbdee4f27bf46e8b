"""The manual's Python examples run as printed, and the README's findings are those of the report."""

import re
from pathlib import Path

import pytest

from claimkit._record import load_record
from claimkit._report.answers import answers
from claimkit._report.overview import Overview
from claimkit._report.summary import Summary

DOCS = Path(__file__).parents[1] / "docs"


@pytest.mark.parametrize(
    "page",
    ["../README.md", "library.md", "guarantee.md", "streaming.md", "private.md", "provers.md", "steps.md"],
)
def test_examples_run_and_print_finite_results(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"), re.S | re.M)
    exec(compile("\n".join(blocks), page, "exec"), {})
    printed = capsys.readouterr().out
    assert re.search(r"\d", printed)
    assert not re.search(r"\b(nan|inf)\b", printed)


def test_the_readme_quotes_the_committed_report():
    root = Path(__file__).parents[1]
    record = load_record(root / "reports/results.json")
    assert record["passed"] and not record["partial"]
    view, readme = Overview(record), " ".join((root / "README.md").read_text("utf-8").split())
    summary = Summary(view)
    figures = [
        *(f"**{answer.question}** {answer.short}" for answer in answers(view)),
        *re.findall(r"\d+ of \d+", summary.steps + summary.checks),
        f"{len(view.cited_results)} results that",
        *re.findall(r"\*\*(\d+ of (?:the )?\d+)", (DOCS / "planted-bugs.md").read_text("utf-8")),
    ]
    assert len(figures) == 8
    assert {result["status"] for result in view.cited_results} == {"proved"}
    assert [figure for figure in figures if figure not in readme] == []


def test_every_link_in_the_manual_leads_somewhere():
    for page in [DOCS.parent / "README.md", *DOCS.glob("*.md")]:
        for target in re.findall(r"\]\((?!\w+:)([^)#\s]+)[^)]*\)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
