"""The front page: its three answers, its length, and that the terminal says the same in the same words."""

import json
import lzma
import re
from collections import Counter
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from claimkit._cli.history import History
from claimkit._record import load_record
from claimkit._report.closing import closing_lines
from claimkit._report.overview import Overview
from claimkit._report.provenance import provenance
from tests.claimkit.report.toy_records import check, claim, read, record

ROOT = Path(__file__).parents[3]
ERRATUM = {"where": "Line 3", "says": "$a | b$", "fix": "Write b.", "affects": "No theorem."}
NOT_RUN = {"verdict": "not_run"}


def words(folder, name="README.md"):
    """What a reader sees, of the one page only what comes before its appendix."""
    page = read(folder, name)
    if name.endswith(".md"):
        page = MarkdownIt("commonmark").enable("table").render(page)
    page = page.rpartition("<main>")[2].partition('id="the_appendix"')[0]
    return " ".join(re.sub(r"</?(?:a|em|strong|span)\b[^>]*>", "", page).replace("&#39;", "'").split())


def text(folder, name="README.md"):
    return " ".join(re.sub(r"<[^>]*>", " ", words(folder, name)).split())


def kernel(**fields):
    return check("kernel", evidence="formal", coq={"theorems": []}, **fields)


def refuting(kind, title, **more):
    finding = {"kind": kind, "title": title, "text": f"Why: {title.lower()}.", **more}
    return check("all", verdict="refuted", expect="refuted", finding=finding)


@pytest.fixture
def mixed():
    behind = refuting("not-reproduced", "It trails at large n")
    formula = refuting("error", "A sign is wrong", erratum=ERRATUM)
    return record(
        claim("lemma-1", kernel()),
        claim("remark-1", check(), not_checked="Its main point."),
        claim("experiment-formula", check(), formula, verdict="refuted", formula_check=True),
        claim("experiment-fine", check()),
        claim("experiment-lead", check(), behind, verdict="refuted"),
        claim("experiment-gain", behind, behind | {"name": "again"}, verdict="refuted"),
        claim("extension-ours", check()),
        cited_results=[
            {"name": name, "source": source, "seen": seen, "status": status, "used_in": []}
            for name, source, seen, status in [
                ("Tails", "A", "primary", "proved"),
                ("Rank", "B", "none", "cited"),
            ]
        ],
    )


@pytest.mark.parametrize("name", ["README.md", "index.html"])
def test_the_answers_come_first_and_then_the_errata(rendered, mixed, name):
    page = text(rendered(mixed), name)
    marks = [
        "What is kernel-checked? 1 of 2 statements.",
        "partly checked",
        "Remark 1. Not checked: Its main point.",
        "What is wrong in the paper? 1 error. No statement was refuted",
        "What did not reproduce? 1 of 3 experimental claims; 1 more held only in part. The rest: 1 reproduced.",
        "It trails at large n (Lead; Gain)",
        "Errata Where The paper says Fix What rests on it Line 3",
        "Write b. No theorem.",
        "Formula checks",
        "Tails A ✓ proved yes Rank B tested, not proved no",
        "Scope",
        "Provenance",
    ]
    places = [page.index(mark) for mark in marks]
    assert places == sorted(places)
    assert page.count("It trails at large n") == 1 and "Why:" not in page


def test_a_findings_reasons_stand_once_on_each_of_its_claims_pages(rendered, mixed):
    folder = rendered(mixed)
    for name in ("experiment-lead", "experiment-gain"):
        assert read(folder, f"claims/{name}.md").count("Why: it trails at large n.") == 1


def test_the_end_of_a_run_names_what_is_not_supported_in_the_pages_words(rendered, mixed):
    assert closing_lines(mixed)[1:] == [
        "statements: 1 kernel-checked, 1 partly checked",
        "  partly checked: remark-1",
        "formula checks: 1 partly supported",
        "  partly supported: experiment-formula",
        "experiments: 1 reproduced, 1 partly reproduced, 1 not reproduced",
        "  partly reproduced: experiment-lead",
        "  not reproduced: experiment-gain",
        "extensions (ours, not the paper's): 1 supported",
    ]
    page = text(rendered(mixed))
    for row in ("Lemma 1 ✓ kernel-checked", "Formula ◐ partly supported", "Lead ◐ partly reproduced"):
        assert row in page


def test_only_a_filter_excuses_a_claim_that_did_not_run_from_being_named():
    skipped = claim("lemma-1", check(**NOT_RUN), **NOT_RUN)
    assert "  not run: lemma-1" in closing_lines(record(skipped, partial=["quick"]))
    assert not any("lemma-1" in line for line in closing_lines(record(skipped, partial=["filtered"])))


def test_list_and_show_use_the_pages_words(saved, mixed):
    history = History(saved(mixed), code="")
    assert [history.of_claim(each) for each in mixed["claims"]] == [
        f"{each['standing']} [1*]" for each in Overview(mixed).claims
    ]


def test_diff_uses_the_pages_words(command, saved):
    old = record(claim("experiment-a", check(), check("all")))
    new = record(claim("experiment-a", check(), refuting("not-reproduced", "No"), verdict="refuted"))
    status, output = command("diff", saved(old, "old.json"), saved(new, "new.json"))
    assert status == 1 and "experiment-a: reproduced -> partly reproduced" in output


def test_a_run_without_the_kernel_says_so_and_points_to_one_with_it(rendered, saved):
    formal = check("kernel", evidence="formal", reason="it takes --formal", **NOT_RUN)
    quick = record(claim("lemma-1", check(), formal), profile="quick", partial=["quick"])
    alone = text(rendered(quick, "report/latest"))
    assert "Coq's kernel did not run" in alone and "it takes --formal" in alone
    assert "full report" not in alone and "✓ kernel-checked" not in alone
    full = record(claim("lemma-1", check(), kernel()))
    rendered(full)
    saved(full, "report/results.json")
    folder = rendered(quick, "report/latest")
    assert "[the full report](../README.md)" in read(folder, "README.md")
    assert 'href="../index.html"' in read(folder, "index.html")


@pytest.mark.parametrize(
    ("lemma", "answer"),
    [
        (claim("lemma-1", check()), "Nothing that the checks found."),
        (claim("lemma-1", check(verdict="error"), verdict="error"), "This run cannot say."),
        (claim("lemma-1", check(**NOT_RUN), **NOT_RUN), "This run cannot say."),
        (claim("lemma-1", check(verdict="refuted"), verdict="refuted"), "1 claim. ✗ refuted: Lemma 1."),
        (claim("lemma-1", refuting("typo", "A slip"), verdict="refuted"), "1 typo or unstated convention. ✗"),
    ],
)
def test_the_paper_is_cleared_only_by_checks_that_ran_and_passed(rendered, lemma, answer):
    assert f"What is wrong in the paper? {answer}" in text(rendered(record(lemma)))


def test_a_failure_is_the_first_thing_after_the_title_however_many_there_are(rendered):
    broken = [check(f"c{number}", verdict="error") for number in range(400)]
    folder = rendered(record(claim("lemma-1", *broken, verdict="error")))
    for name in ("README.md", "index.html"):
        assert re.match(r"The paper (\[!CAUTION\]|!) The gate failed", text(folder, name))
    assert "and 380 more" in read(folder, "README.md") and read(folder, "README.md").count("\n") < 100


def test_a_rate_of_zero_is_no_tightness_and_a_steps_column_holds_no_verdict(rendered):
    sampled = check(evidence="statistical", tightness=0.0)
    folder = rendered(
        record(
            claim("lemma-1", sampled, check("line", role="step")),
            claim("lemma-2", check(tightness=0.0), steps=["sampled"]),
        )
    )
    assert re.findall(r"(?m)\| ([^|]*) \| ([–0]) \|$", read(folder, "README.md")) == [
        ("–", "–"),
        ("0 of 1 proved", "0"),
    ]
    assert "no failure seen" in read(folder, "claims/lemma-1.md")


def test_provenance_says_what_was_reused():
    def reused(**run):
        rows = dict(provenance(record(run={"fingerprints": {"a/b": "0f"}, **run})))
        assert list(rows) == ["reused"]
        return rows["reused"]

    old = {"commit": "a50ecb0123", "modified": True, "started": "2026-01-02", "jobs": ["a/b", "s@0"]}
    bare = {"commit": None, "modified": None, "started": "2026-01-01", "jobs": ["a/c"]}
    assert reused() == reused(reused=[], resumed=0) == "nothing"
    assert reused(resumed=2) == "2 of an interrupted run's results"
    assert reused(reused=[bare, old], resumed=2, timings=dict.fromkeys("abcd", 1)) == (
        "2 results from the run of 2026-01-02 (commit a50ecb0, with uncommitted changes)"
        " and 1 result from the run of 2026-01-01 (commit unknown), of 4 in all"
    )
    assert reused(reused=[bare] * 5).endswith("and 2 from 2 other runs")
    assert reused(reused="all") == "all"


@pytest.mark.parametrize("stored", ["reports/results.json", "tests/claimkit/results-format-2.json.xz"])
def test_a_whole_papers_page_takes_ten_minutes_and_prints_no_finding_twice(rendered, saved, stored):
    content = (ROOT / stored).read_bytes()
    whole = json.loads(lzma.decompress(content) if stored.endswith(".xz") else content)
    for each in (each for entry in whole["claims"] for each in entry["checks"]):
        each["plots"] = [plot for plot in each["plots"] if plot.get("figure")]  # the others only take time
    folder = rendered(whole)
    assert read(folder, "README.md").count("\n") <= 300
    unfolded = re.sub(r"<[^>]*>", " ", re.sub(r"</summary>.*?</details>", "", words(folder)))
    assert len(re.findall(r"\S*\w\S*", unfolded)) <= 2500  # at 250 words a minute
    sentences = Counter(re.findall(r"[A-Z][^.|<>]{60,}", words(folder)))
    assert [sentence for sentence, times in sentences.items() if times > 1] == []

    findings = Overview(load_record(saved(whole))).findings
    rows = [
        line.replace("\\", "")
        for name in ("README.md", "appendix.md")
        for line in read(folder, name).split("\n")
    ]
    assert len(findings) > 20
    for finding in findings:
        listed = sum(
            row.startswith(f"- {finding['title']} (") or f"| {finding['title']} |" in row for row in rows
        )
        assert listed == (not finding["erratum"]), finding["title"]
        assert finding["title"] in text(folder, f"claims/{finding['claim']}.md")
