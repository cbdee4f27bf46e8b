"""Errata, cited results, formula checks and unchecked points, from their declaration to the record."""

import pytest

from claimkit import CitedResult, Claim, Erratum, Paper, Step
from claimkit._diff import changes
from claimkit._record import load_record
from claimkit._requirements import uncovered
from claimkit._run.steps import citation_problems, cited_result_entry

BOUND = CitedResult(name="A bound", source="Book, Lemma 1", seen="secondary")
PAPER = f"from claimkit import *\npaper = Paper(title='T', cited_results=[{BOUND!r}])"
CLAIM = """
claim = Claim(
    id="experiment-a", title="A", statement="At most <<most>>.", constants=Constants(most=2), formula_check=True,
    not_checked="That <<most>> is the best.", steps=[Step("bound", "A bound.", cited="Book, Lemma 1")],
)
ROW = Erratum(where="Section 2", says="At most 1.", fix='''At most
    <<most>>.''', affects="Nothing.")

@claim.check("check", Evidence.EXACT, TIGHTER, tests="bound", finding=Finding("typo", "T", "", erratum=ROW))
def check(context, bound=2):
    yield at_most(1, bound)
"""


def test_a_run_records_them(project):
    project.write("experiment-a", CLAIM)
    (project.folder / "claims" / "__init__.py").write_text(PAPER)
    status, output = project.run("run", "-n", "0")
    assert status == 0, output
    record = load_record(project.folder / "reports/latest/results.json")
    (claim,) = record["claims"]
    assert (claim["formula_check"], claim["not_checked"]) == (True, "That 2 is the best.")
    assert claim["checks"][0]["finding"]["erratum"] == {
        "where": "Section 2",
        "says": "At most 1.",
        "fix": "At most 2.",
        "affects": "Nothing.",
    }
    used_in = [{"claim": "experiment-a", "step": "bound"}]
    assert record["cited_results"] == [vars(BOUND) | {"used_in": used_in, "status": "cited"}]
    earlier = record | {"claims": [claim | {"not_checked": ""}]}
    assert [change.weakens for change in changes(earlier, record)] == [False, True]  # its word, and its scope


@pytest.mark.parametrize(
    ("statuses", "status"),
    [
        (["proved", "proved"], "proved"),
        (["proved", "cited"], "cited"),
        (["faulty", "cited"], "faulty"),
        ([], "unchecked"),
    ],
)
def test_a_cited_result_is_as_weak_as_its_weakest_use(statuses, status):
    steps = [{"id": "a", "cited": BOUND.source, "status": each} for each in statuses]
    other = {"id": "b", "cited": "", "status": "sampled"}
    assert cited_result_entry(BOUND, [{"id": "lemma-1", "steps": [*steps, other]}])["status"] == status


@pytest.mark.parametrize(
    ("listed", "cited", "problems"),
    [
        ([], "Other", []),
        ([BOUND], BOUND.source, []),
        ([BOUND, BOUND], BOUND.source, ["twice"]),
        ([BOUND], "Other", ["which the Paper does not list", "which no step cites"]),
    ],
)
def test_the_list_names_exactly_what_the_steps_cite(listed, cited, problems):
    claim = Claim(id="a", title="A", statement="A.", steps=[Step("b", "B.", cited=cited)])
    found = citation_problems([claim], Paper(title="T", cited_results=listed))
    assert all(problem.endswith(end) for problem, end in zip(found, problems, strict=True))


def test_bad_declarations_are_refused():
    with pytest.raises(ValueError, match="needs a text for fix"):
        Erratum(where="Here", says="This.", fix=" ", affects="Nothing.")
    with pytest.raises(ValueError, match="one of primary, secondary, none"):
        CitedResult(name="A bound", source="Book", seen="yes")


@pytest.mark.parametrize("not_checked", ["", "That 2 is the best."])
@pytest.mark.parametrize("shortfall", ["", "We have not seen its source."])
def test_a_step_may_lack_a_check_only_if_it_and_its_claim_say_so(not_checked, shortfall):
    step = {"id": "best", "covered_by": [], "tested_by": [], "shortfall": shortfall}
    checks = [{"profiles": ["quick"], "role": "statement"}]
    claim = {"id": "remark-1", "checks": checks, "steps": [step], "not_checked": not_checked}
    record = {"profile": "quick", "paper": {"statements": ["remark-1"]}, "not_covered": [], "claims": [claim]}
    assert len([*uncovered(record)]) == (0 if not_checked and shortfall else 1)
