"""A step is as weak as its weakest link, and its status comes from the run."""

import json

import pytest

from claimkit import Claim, Paper, Step
from claimkit._run.steps import step_entry, step_problems

PROOF = """
import sympy
from claimkit.symbolic import inequality

claim.steps = [
    Step("square", "Expands $x^2$.", displays=[1], labels=["eq:a"], facts=["algebra"], reduction="Term by term."),
    Step("quoted", "Taken <b>over</b>.", cited="a <i>book</i>"),
    Step("skipped", "Not looked at."),
]

@claim.check("square", "symbolic", TIGHTER, role="step", covers="square")
def square(context, bound=2):
    x = sympy.Symbol("x", positive=True)
    yield inequality(x, bound * x)
"""


def check(evidence="symbolic", verdict="supported", role="covers", **more):
    entry = {"name": "a", "covers": [], "tests": [], "up_to": "", "vacuous_cases": 0}
    entry["received"] = [{"trivial": False}]
    return entry | {"evidence": evidence, "verdict": verdict, role: ["step"], **more}


@pytest.mark.parametrize(
    ("checks", "status"),
    [
        ([check(), check("certified")], "proved"),
        ([check(), check("search", role="tests"), check("exact", "not_run", "tests")], "proved"),
        ([check(received=[{"trivial": True}])], "argued"),
        ([check(), check("formal", "not_run")], "proved"),
        ([check("formal", "not_run")], "unchecked"),
        ([check(), check("formal", "error")], "unchecked"),
        ([check(), check(up_to="d ≤ 8")], "bounded"),
        ([check(vacuous_cases=1)], "bounded"),
        ([check(), check("exact")], "sampled"),
        ([check(role="tests")], "sampled"),
        ([], "unchecked"),
        ([check(), check(verdict="not_run")], "unchecked"),
        ([check(verdict="inconclusive")], "unchecked"),
        ([check(verdict="vacuous")], "unchecked"),
        ([check(), check("exact", "error", "tests")], "unchecked"),
        ([check(), check("exact", "refuted", "tests")], "faulty"),
    ],
)
def test_a_status(checks, status):
    assert step_entry(Step("step", ""), checks)["status"] == status
    cited = step_entry(Step("step", "", cited="a book"), checks)["status"]
    assert cited == (status if status in ("unchecked", "faulty") else "cited")


@pytest.mark.parametrize("words", [{"reduction": "By symmetry."}, {"facts": ["induction"]}])
def test_a_step_that_rests_on_words_is_argued_unless_a_coq_lemma_states_it(words):
    step, lemma = Step("step", "", **words), check("formal", coq={})
    assert step_entry(step, [check()])["status"] == "argued"
    assert step_entry(step, [check(), lemma])["status"] == "proved"
    assert step_entry(step, [check(verdict="not_run"), check("exact"), lemma])["status"] == "proved"
    assert step_entry(step, [check("exact", "refuted", "tests"), lemma])["status"] == "faulty"


def test_a_check_that_leaves_its_prover_nothing_to_do_proves_no_step(project):
    proof = """
    from claimkit.symbolic import identity
    claim.steps = [Step("two", "2 is odd.")]

    @claim.check("two", "symbolic", Control("other", "Has 2.", r=2), role="step", covers="two")
    def two(context, r=1):
        yield identity(1, r)
    """
    project.claim("lemma-1", before=proof)
    assert project.run("run", "-n", "0")[0] == 0
    page = (project.folder / "reports/latest/claims/lemma-1.md").read_text("utf-8")
    assert "proved step by step" not in page and "show   1 = 1" in page and "nothing left to prove" in page


def test_a_name_that_leads_nowhere_is_a_problem():
    claim = Claim(id="a", title="A", statement="A.", steps=[Step("one", "", facts=["magic"])])
    claim.check("typo", "exact", covers=["uno"])(print)
    claim.check("loose", "exact", role="step")(print)
    problems = " ".join(step_problems(claim, Paper(title="T")))
    assert (
        "fact magic" in problems and "step uno" in problems and "a/loose is a check of the proof" in problems
    )


def test_steps_reach_the_record_the_report_and_the_gate(project):
    project.claim("lemma-1", options='TIGHTER, tests=["square", "quoted"]', before=PROOF)
    paper = "from claimkit import Paper\npaper = Paper(title='T', statements=['lemma-1'], facts={'algebra': 'Sums.'})"
    (project.folder / "claims/__init__.py").write_text(paper)
    status, output = project.run("run", "-n", "0", "--require-covered")
    assert status == 1 and "step skipped of lemma-1 is not covered" in output

    assert project.run("run", "-n", "0")[0] == 0
    record = project.record()
    assert record["format"] == 3
    assert [(step["id"], step["labels"], step["status"]) for step in record["claims"][0]["steps"]] == [
        ("square", ["eq:a"], "argued"),
        ("quoted", [], "cited"),
        ("skipped", [], "unchecked"),
    ]
    pages = {
        name: (project.folder / "reports/latest" / name).read_text("utf-8")
        for name in ("README.md", "appendix.md", "index.html", "claims/lemma-1.md")
    }
    for name in ("README.md", "index.html"):
        assert (
            "0 of 2 (0%) are proved by machine for all inputs; 1 argued; 1 unchecked. It cites 1 more"
            in pages[name]
        )
    assert "Sums." in pages["appendix.md"] and "Sums." in pages["index.html"]
    for name in ("index.html", "claims/lemma-1.md"):
        assert "given  x &gt; 0\nshow   x ≤ 2*x" in pages[name].replace(">", "&gt;").replace("\n    ", "\n")
        assert "Term by term." in pages[name] and "<b>" not in pages[name] and "<i>" not in pages[name]

    (project.folder / "old.json").write_text(json.dumps(record))
    diff = ("diff", "old.json", "reports/latest/results.json", "--fail-on-weakening")
    assert project.run("run", "lemma-1/check", "-n", "0")[0] == 0 and project.run(*diff)[0] == 0
    weaker = PROOF.replace('covers="square"', 'covers="square", up_to="x ≤ 1"').replace(
        '    Step("skipped"', "#"
    )
    project.claim("lemma-1", options='TIGHTER, tests=["square", "quoted"]', before=weaker)
    project.run("run", "-n", "0")
    status, output = project.run(*diff)
    assert status == 1 and "step square: argued -> bounded" in output and "step skipped: lost step" in output


def test_a_dropped_check_says_what_replaced_it(project):
    project.claim("lemma-1", before=PROOF.replace('facts=["algebra"], ', ""))
    project.run("run", "-n", "0", "--out", "old")
    project.claim("lemma-1", options='TIGHTER, replaces="square"')
    status, output = project.run("run", "lemma-1/square")
    assert status == 2 and "lemma-1/square was replaced by lemma-1/check" in output
    project.run("run", "-n", "0")
    output = project.run("diff", "old/results.json", "reports/latest/results.json")[1]
    assert "weakened    lemma-1/square: replaced by check" in output
