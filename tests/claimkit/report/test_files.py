import csv
import re
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from claimkit._report import drawings, plots

PAGES = ("README.md", "summary.md", "index.html")


def read(folder, name):
    return (folder / name).read_text("utf-8")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_opening_counts_the_papers_claims_and_not_the_extensions(rendered, sample_record):
    folder = rendered(sample_record)
    for page in (read(folder, name) for name in PAGES):
        assert "3 of 4 statements are supported; 1 not covered." in page
        assert "1 error." in page
        assert "is partial" not in page
        assert "gate failed" not in page
    assert "○ not covered: Theorem 2." in read(folder, "summary.md")
    assert "- Extensions: 1 supported" in read(folder, "summary.md")
    for page in (read(folder, name) for name in ("README.md", "index.html")):
        assert "1 of 2 (50%)" in page
        assert "7 checks of the paper ran" in page
        assert "Numerical evidence is not proof" in page
    assert "## Sharper constants\n\n- The constant can be halved" in read(folder, "appendix.md")


def test_a_faulty_step_shows_apart_from_the_verdict_and_in_what_uses_it(rendered, sample_record):
    folder = rendered(sample_record)
    assert "Verdict: **✓ supported**. Checks of its proof: **△ faulty step**." in read(
        folder, "claims/lemma-2.md"
    )
    assert "rests on: △ faulty step" in read(folder, "claims/theorem-1.md")
    assert "> The left side is $`3 \\gt 2`$." in read(folder, "claims/lemma-2.md")


def test_a_finding_needs_its_verdict(rendered, sample_record):
    sample_record["passed"] = False
    sample_record["claims"][1]["checks"][1].update(verdict="supported", passed=False)
    folder = rendered(sample_record)
    assert not any(b"Three is not below two" in content for content in contents(folder).values())
    for page in (read(folder, name) for name in PAGES):
        assert page.index("gate failed") < page.index("supported, expected refuted") < page.index("3 of 4")
    failures = ElementTree.parse(folder / "junit.xml").findall(".//testcase[failure]")
    assert [case.get("name") for case in failures] == ["as-printed"]


def test_a_partial_run_says_so_and_a_preview_is_no_verdict(rendered, sample_record):
    sample_record.update(profile="quick", partial=["quick"])
    sample_record["claims"][3]["verdict"] = "not_run"
    sample_record["claims"][3]["checks"][0].update(verdict="not_run", selected=False)
    folder = rendered(sample_record)
    assert all("This run is partial" in read(folder, name) for name in PAGES)
    assert "○ not run (small version: supported)" in read(folder, "README.md")
    totals = ElementTree.parse(folder / "junit.xml").getroot().attrib
    assert [totals[key] for key in ("tests", "skipped", "failures", "errors")] == ["8", "1", "0", "0"]


def test_equal_records_give_equal_files_whose_links_resolve(rendered, sample_record):
    folder = rendered(sample_record)
    assert contents(folder) == contents(rendered(sample_record, "again"))
    links = [
        (page, link)
        for page in folder.rglob("*.md")
        for link in re.findall(r"\]\(([^)#]+)", read(folder, page))
    ]
    assert {link for page, link in links if not (page.parent / link).exists()} == {"results.json"}
    page = read(folder, "index.html")
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(ids)


def test_markup_stays_text_in_markdown_and_xml(rendered, marked_up_record, markup):
    folder = rendered(marked_up_record)
    parser = MarkdownIt("commonmark").enable("table")
    for name in ("README.md", "summary.md", "claims/theorem-1.md"):
        page = parser.render(read(folder, name))
        assert not re.search(r'<\w+ id="leak"|src="x|<strong>bold', page)
        assert parser.utils.escapeHtml(markup) in page
    assert f"<td>{parser.utils.escapeHtml(markup)}</td>\n<td>1</td>" in page
    assert ElementTree.parse(folder / "junit.xml").findall(".//error")[-1].get("message") == markup
    for figure in (folder / "figures").iterdir():
        assert not ElementTree.parse(figure).findall(".//*[@id='leak']")


def test_data_of_one_name_is_joined_and_stays_data(rendered, sample_record):
    rows = [[-1, "=1+1"], [2, "-1/2"]]
    sample_record["claims"][3]["checks"][0]["data"] = [
        {"name": "means", "columns": ["n", "law"], "rows": rows}
    ]
    assert list(csv.reader(read(rendered(sample_record), "data/means.csv").splitlines())) == [
        ["n", "mean", "law"],
        ["10", "0.4", ""],
        ["100", "0.5", ""],
        ["-1", "", "'=1+1"],
        ["2", "", "-1/2"],
    ]


def test_stale_files_go_and_other_peoples_stay(rendered, sample_record, minimal_record, tmp_path):
    folder = rendered(sample_record)
    mine = [folder / "data/mine.csv", folder / "claims/notes.md", tmp_path / "outside.md"]
    for path in mine:
        path.write_text("mine")
    with (folder / "report-files.txt").open("a") as manifest:
        manifest.write("../outside.md\n")
    rendered(minimal_record)
    assert all(path.read_text() == "mine" for path in mine)
    assert sorted(path.name for path in folder.glob("*/*")) == [
        "dependencies.svg",
        "lemma-3.md",
        "mine.csv",
        "notes.md",
    ]


@pytest.mark.parametrize("verb", ["report", "run"])
def test_somebody_elses_readme_is_not_overwritten(command, saved, minimal_record, tmp_path, verb):
    (tmp_path / "README.md").write_text("mine")
    source = [saved(minimal_record)] if verb == "report" else []
    status, output = command(verb, *source, "--out", tmp_path)
    assert (status, output.count("\n"), read(tmp_path, "README.md")) == (2, 1, "mine")
    assert "README.md" in output


def test_report_keeps_a_folder_true_to_its_record(command, saved, sample_record, minimal_record, tmp_path):
    out = tmp_path / "out"
    assert command("report", saved(sample_record), "--out", out)[0] == 0
    complete = contents(out)
    assert command("report", saved(minimal_record), "--out", out)[0] == 0
    assert "one statement is supported" in read(out, "partial/README.md")
    assert command("report", saved({**sample_record, "seed": 1}), "--out", out)[0] == 2
    assert complete.items() <= contents(out).items()


def test_odd_records_still_render(rendered, sample_record):
    assert "None of the paper" in read(
        rendered({**sample_record, "claims": [], "not_covered": []}), "README.md"
    )
    sample_record["claims"][0]["depends_on"] = [
        "theorem-1",
        "theorem-2",
    ]  # a circle, and a claim that is missing
    odd = sample_record["claims"][2]["checks"][0]["plots"]
    odd += [{"series": []}, {"log": "xy", "series": [{"x": [0, 1], "y": [0, 0]}, {"x": [], "y": []}]}]
    assert len(list(rendered(sample_record).glob("figures/theorem-1.*"))) == 3


def test_a_figure_is_drawn_again_only_if_its_numbers_or_its_file_changed(
    rendered, sample_record, monkeypatch
):
    def redrawn():
        drawings._drawn.cache_clear()  # as in a new process
        drawn.clear()
        rendered(sample_record)
        return len(drawn)

    folder, drawn, draw = rendered(sample_record), [], plots.draw
    monkeypatch.setattr(plots, "draw", lambda *arguments: drawn.append(arguments) or draw(*arguments))
    first = contents(folder)
    assert redrawn() == 0 and contents(folder) == first
    figure = next(folder.glob("figures/theorem-1.*"))
    figure.write_bytes(figure.read_bytes().replace(b"<g>", b"<g><g/>"))
    assert redrawn() == 1 and contents(folder) == first
    sample_record["claims"][2]["checks"][0]["plots"][0]["series"][0]["y"][0] *= 2
    assert redrawn() == 1 and contents(folder) != first
    monkeypatch.setattr(drawings, "_drawing_code", lambda: "another version")
    assert redrawn() == 1
