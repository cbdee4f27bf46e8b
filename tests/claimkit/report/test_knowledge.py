"""The report says exactly what a run knows: strengths, classes of finding, figures and sources."""

import re
from xml.etree import ElementTree

import pytest

from claimkit._report.overview import Overview
from claimkit._report.summary import Summary
from claimkit._schema import RECORD, ShapeError

PLOT = {"series": [{"x": [1, 2], "y": [1, 4]}]}


def check(name="bound", **fields):
    return {"name": name, "evidence": "exact", "verdict": "supported", **fields}


def claim(claim_id, *checks, steps=(), **fields):
    listed = [{"id": f"step-{number}", "status": status} for number, status in enumerate(steps)]
    return {"id": claim_id, "verdict": "supported", "checks": [*checks], "steps": listed, **fields}


def record(*claims, **fields):
    return RECORD({"format": 2, "profile": "full", "seed": 0, "claims": [*claims], **fields}, "")


def read(folder, name):
    return (folder / name).read_text("utf-8")


@pytest.mark.parametrize(
    ("steps", "fields", "strength"),
    [
        (["proved", "cited"], {}, "stepwise"),
        (["proved", "argued", "cited"], {}, "argued"),
        ([], {"tightness": 0.99, "evidence": "search"}, "searched"),
        ([], {"evidence": "search"}, "searched"),
        ([], {"evidence": "formal"}, "unmeasured"),
        (["proved", "bounded"], {"tightness": 0.1}, "near"),
        (["proved", "unchecked"], {"tightness": 0.099}, "far"),
        (["cited"], {"tightness": 0.0}, "far"),
        ([], {}, "unmeasured"),
        ([], {"tightness": 1.0, "evidence": "scaling"}, "unmeasured"),
        ([], {"tightness": 1.0, "role": "step"}, "unmeasured"),
    ],
)
def test_strength(steps, fields, strength):
    assert Overview(record(claim("lemma-1", check(**fields), steps=steps))).claims[0]["strength"] == strength


def test_a_search_does_not_bring_a_claim_near_its_bound():
    searched = claim("lemma-1", check(tightness=0.01), check("blind", evidence="search", tightness=0.99))
    assert Overview(record(searched)).claims[0]["strength"] == "far"


def test_only_a_supported_claim_of_format_2_has_a_strength():
    refuted = record(claim("lemma-1", check(verdict="refuted"), steps=["proved"], verdict="refuted"))
    old = record(claim("lemma-1", check(tightness=1.0)), format=1)
    assert [Overview(each).claims[0]["strength"] for each in (refuted, old)] == ["", ""]
    assert "no error" not in Summary(Overview(refuted)).findings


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
    assert [each["proviso"]["words"] for each in view.claims[2:]] == [
        "given cited results",
        "given Lemma 2 (not proved in full)",
        "given Lemma 2 and Lemma 9 (not proved in full) and cited results",
    ]
    assert Summary(view).of_group(view.scored[0]) == (
        "3 proved step by step, 1 tested near the bound and 1 tested without a tightness. Of those that go"
        " step by step, 2 rest on a result that is not proved in full and 1 more rests on cited results."
    )


def test_near_and_far_controls_are_counted_apart():
    misses = [{"factor": 10}, {"factor": 2, "change": 11}, {"factor": 1e9}, {"gap": 1}]
    controls = [{"name": f"c{place}", "caught": True, "miss": miss} for place, miss in enumerate(misses)]
    sentence = Summary(Overview(record(claim("lemma-1", check(controls=controls))))).checks
    assert "1 near (within a factor of 10), 2 far and 1 with no factor to measure" in sentence


def test_a_finding_is_counted_once_in_its_class(rendered):
    def backing(name, kind, title):
        return check(name, finding={"kind": kind, "title": title})

    first = claim("lemma-1", backing("a", "erratum", "Sign"), backing("b", "gap", "Leap"))
    second = claim("lemma-2", backing("a", "erratum", "Sign"), backing("b", "typo", "Sign"))
    third = claim("text-loop", backing("a", "implementation", "Overflow"), name="Algorithm 1")
    folder = rendered(record(first, second, third))
    for page in ("index.html", "README.md"):
        assert "found 2 errors, 1 typo or unstated convention and 1 note for implementers." in read(
            folder, page
        )
    assert re.findall("#### (.*)", read(folder, "README.md")) == [
        "Lemma 1; Lemma 2: Sign",
        "Lemma 1: Leap",
        "Lemma 2: Sign",
        "Algorithm 1: Overflow",
    ]


def test_the_report_opens_with_the_figures_and_the_proofs_before_any_finding(rendered):
    def panel(figure, title):
        return PLOT | {"figure": figure, "title": title}

    small = check("small", role="preview", plots=[panel("Figure 2", "tiny"), panel("Figure 10", "other")])
    full = check(plots=[panel("Figure 2", "left"), panel("Figure 2", "right") | {"key": True}])
    lemma = claim("lemma-1", check(finding={"kind": "typo", "title": "A slip"}), steps=["proved", "sampled"])
    folder = rendered(record(lemma, claim("experiment-a", small, full), paper={"summary": "It claims this."}))
    for name in ("index.html", "README.md"):
        marks = ("It claims this.", "Figure 2", "Figure 10", "The proofs, step by step", "A slip")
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
