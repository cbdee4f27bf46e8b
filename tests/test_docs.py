"""The manual's Python examples run as printed, and the README's findings are those of the report."""

import re
from pathlib import Path

import pytest

from claimkit._record import load_record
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
    view, readme = Overview(record), (root / "README.md").read_text("utf-8")
    errata = [
        check for check in view.checks if check["backs_finding"] and check["finding"]["kind"] == "error"
    ]
    experiments = [claim["verdict"] for claim in view.claims if claim["id"].startswith("experiment-")]
    figures = [
        Summary(view).headline,
        f"{len(errata)} errata",
        f"{experiments.count('refuted')} of the {len(experiments)} claims",
        *re.findall(r"\d+ of \d+", Summary(view).steps + Summary(view).checks),
    ]
    assert [figure for figure in figures if figure not in readme] == []
