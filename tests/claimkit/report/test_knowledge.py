"""The report says exactly what a run knows: strengths, classes of finding, figures and sources."""

import re
from xml.etree import ElementTree

import pytest

from claimkit._report.overview import Overview
from claimkit._report.summary import Summary
from claimkit._schema import ShapeError
from tests.claimkit.report.toy_records import check, claim, read, record

PLOT = {"series": [{"x": [1, 2], "y": [1, 4]}]}


FAR, SEARCHED = "tested only far from its bound", "only searched for a violation"


@pytest.mark.parametrize(
    ("steps", "fields", "strength"),
    [
        (["proved"], {}, "proved step by step"),
        (["proved", "argued", "cited"], {}, "argued step by step, given cited results"),
        ([], {"tightness": 0.99, "evidence": "search"}, SEARCHED),
        ([], {"evidence": "search"}, SEARCHED),
        ([], {"evidence": "formal"}, ""),
        (["proved", "bounded"], {"tightness": 0.1}, ""),
        (["proved", "unchecked"], {"tightness": 0.099}, FAR),
        (["cited"], {"tightness": 0.0}, FAR),
        ([], {}, ""),
        ([], {"tightness": 0.01, "evidence": "scaling"}, ""),
        ([], {"tightness": 0.01, "role": "step"}, ""),
    ],
)
def test_strength(steps, fields, strength):
    assert Overview(record(claim("lemma-1", check(**fields), steps=steps))).claims[0]["strength"] == strength


def test_a_search_does_not_bring_a_claim_near_its_bound():
    searched = claim("lemma-1", check(tightness=0.01), check("blind", evidence="search", tightness=0.99))
    assert Overview(record(searched)).claims[0]["strength"] == FAR


def test_only_a_supported_claim_of_format_2_has_a_strength():
    refuted = record(claim("lemma-1", check(verdict="refuted"), steps=["proved"], verdict="refuted"))
    old = record(claim("lemma-1", check(tightness=0.01)), format=1)
    assert [Overview(each).claims[0]["strength"] for each in (refuted, old)] == ["", ""]


def test_a_proof_names_what_it_takes_on_trust():
    view = Overview(
        record(
            claim("lemma-1", check(), steps=["cited"]),
            claim("lemma-2", check(tightness=0.5), steps=["sampled"]),
            claim("lemma-3", check(), steps=["proved"], depends_on=["lemma-1"]),
            claim("lemma-4", check(), steps=["proved"], depends_on=["lemma-2"]),
            claim("theorem-1", check(), steps=["proved"], depends_on=["lemma-3", "lemma-4", "lemma-9"]),
        )
    )
    assert [each["strength"].removeprefix("proved step by step, ") for each in view.claims[2:]] == [
        "given cited results",
        "given Lemma 2 (not proved in full)",
        "given Lemma 2 and Lemma 9 (not proved in full) and cited results",
    ]


def test_near_and_far_controls_are_counted_apart():
    misses = [{"factor": 10}, {"factor": 2, "change": 11}, {"factor": 1e9}, {"gap": 1}]
    controls = [{"name": f"c{place}", "caught": True, "miss": miss} for place, miss in enumerate(misses)]
    sentence = Summary(Overview(record(claim("lemma-1", check(controls=controls))))).controls
    assert "1 near (within a factor of 10), 2 far and 1 with no factor to measure" in sentence


def test_a_finding_is_counted_once_in_its_class(rendered):
    def backing(name, kind, title):
        return check(name, finding={"kind": kind, "title": title})

    first = claim("lemma-1", backing("a", "erratum", "Sign"), backing("b", "gap", "Leap"))
    second = claim("lemma-2", backing("a", "erratum", "Sign"), backing("b", "typo", "Sign"))
    third = claim("text-loop", backing("a", "implementation", "Overflow"), name="Algorithm 1")
    folder = rendered(record(first, second, third))
    for page in ("index.html", "README.md"):
        assert "2 errors and 1 typo or unstated convention." in read(folder, page)
    words = re.sub(r"\]\([^)]*\)|[\[*]", "", read(folder, "README.md"))
    assert "| Lemma 1; Lemma 2 (error) | Sign |\n| Lemma 1 (error) | Leap |\n| Lemma 2 | Sign |\n" in words
    assert "## Notes for implementers\n\n- Overflow (Algorithm 1)\n" in words


def test_the_papers_figures_follow_the_errata_and_prefer_the_full_scale(rendered):
    def panel(figure, title):
        return PLOT | {"figure": figure, "title": title}

    small = check("small", role="preview", plots=[panel("Figure 2", "tiny"), panel("Figure 10", "other")])
    full = check(plots=[panel("Figure 2", "left"), panel("Figure 2", "right") | {"key": True}])
    lemma = claim("lemma-1", check(finding={"kind": "typo", "title": "A slip"}), steps=["proved", "sampled"])
    folder = rendered(record(lemma, claim("experiment-a", small, full), paper={"summary": "It claims this."}))
    for name in ("index.html", "README.md"):
        marks = ("A slip", "It claims this.", "Figure 2", "Figure 10")
        places = [read(folder, name).index(mark) for mark in marks]
        assert places == sorted(places)
    assert "### Figure 2\n" in read(folder, "README.md")
    assert "### Figure 10 (small version)" in read(folder, "README.md")
    words = set(ElementTree.parse(folder / "figures/paper.figure-2.svg").getroot().itertext())
    assert words & {"left", "right", "tiny"} == {"left", "right"}
    assert re.findall(r"!\[(\w+)", read(folder, "claims/experiment-a.md"))[0] == "right"
    squares = ElementTree.parse(folder / "figures/proofs.svg").findall(".//{*}g")
    assert [square.get("class") for square in squares] == [
        "proved",
        "sampled",
    ] * 2  # the legend, then the row
    page = read(folder, "index.html")
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="|url\()#([^")]+)', page)) <= set(ids)
    assert "&#34;" not in page.partition('class="panels"')[2].partition("</section>")[0]


def test_the_papers_words_and_numbers_are_shown_as_text(rendered, markup):
    lemma = claim("lemma-1", check(covers=["step-0"], plots=[PLOT | {"figure": markup}]), steps=["proved"])
    lemma["name"], lemma["steps"][0]["labels"] = markup, ["eq:a", "eq:b"]
    paper = {"equation_numbers": {"eq:a": "7", "eq:b": markup}, "summary": markup}
    paper |= {"out_of_scope": ["Running times.", markup], "reading_rule": f"On average. {markup}"}
    folder = rendered(record(lemma, paper=paper))
    for name in ("index.html", "claims/lemma-1.md"):
        assert "Equations (7) and (" in read(folder, name)
    for name in ("index.html", "README.md"):
        assert "Running times." in read(folder, name) and "On average." in read(folder, name)
    assert not any('<img id="leak"' in path.read_text("utf-8") for path in folder.rglob("*.*"))


def test_a_check_links_to_its_source_only_where_that_is_known(rendered, tmp_path):
    lemma = claim("lemma-1", check(source={"file": "claims/a (1).py", "line": 7}))
    placed = record(lemma, run={"source_folder": "src"})
    assert "#L7" not in read(rendered(placed), "index.html")
    (tmp_path / "src/claims").mkdir(parents=True)
    (tmp_path / "src/claims/a (1).py").touch()
    folder = rendered(placed)
    assert 'href="../src/claims/a%20%281%29.py#L7"' in read(folder, "index.html")
    assert "](../../src/claims/a%20%281%29.py#L7)" in read(folder, "claims/lemma-1.md")
    hosted = record(lemma, paper={"source_url": "https://example.org/src/"})
    assert 'href="https://example.org/src/claims/a%20%281%29.py#L7"' in read(rendered(hosted), "index.html")
    with pytest.raises(ShapeError, match="http or https"):
        record(lemma, paper={"source_url": "example.org"})
    with pytest.raises(ShapeError, match="inside the claims folder"):
        record(claim("lemma-1", check(source={"file": "/home/a.py", "line": 1})))
