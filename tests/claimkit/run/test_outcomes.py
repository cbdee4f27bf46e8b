"""What an experiment's checks add up to, and what else a run records for the report."""

import json

import pytest

from claimkit import Claim, Paper
from claimkit._outcomes import outcome_of, verdict_of

CHECKS = {
    "S": ("statement", "supported", ["quick", "full"]),
    "R": ("statement", "refuted", ["quick", "full"]),
    "?": ("statement", "inconclusive", ["quick", "full"]),
    "f": ("statement", "not_run", ["full"]),
    "q": ("statement", "not_run", ["quick"]),
    "+": ("condition", "supported", ["full"]),
    "-": ("condition", "refuted", ["full"]),
}
UNMET = """
@claim.check("large-n", Evidence.EXACT, Repair("lower", "Asks less.", least=1), role="condition", expect="refuted")
def large_n(context, least=5):
    yield at_most(least, 2)
"""


@pytest.mark.parametrize(
    ("letters", "verdict", "outcome"),
    [
        ("SS+q", "supported", "reproduced"),
        ("SR", "refuted", "partly reproduced"),
        ("RR+", "refuted", "not reproduced"),
        ("R-", "vacuous", "outside what was tested"),
        ("-", "vacuous", "outside what was tested"),
        ("S?", "inconclusive", "inconclusive"),
        ("Sf", "supported", "supported"),
        ("f+", "not_run", "not_run"),
    ],
)
def test_outcomes(letters, verdict, outcome):
    checks = [dict(zip(("role", "verdict", "profiles"), CHECKS[each], strict=True)) for each in letters]
    assert (verdict_of(checks), outcome_of("experiment-a", checks)) == (verdict, outcome)
    assert outcome_of("lemma-1", checks) is None


def test_a_run_records_conditions_tightness_and_sources(project):
    project.write("experiment-a", UNMET)
    project.claim("lemma-1", options="TIGHTER, tightness=False")
    project.claim("lemma-2")
    assert project.run("run", "-n", "0")[0] == 0
    record, checks = project.record(), project.checks()
    assert (record["claims"][0]["verdict"], record["claims"][0]["outcome"]) == (
        "vacuous",
        "outside what was tested",
    )
    assert [checks[name]["tightness"] for name in ("lemma-1", "lemma-2")] == [None, 0.5]
    file, line = checks["lemma-2"]["source"].values()
    assert (project.folder / file).read_text().splitlines()[line - 1].startswith("@claim.check")
    assert str(project.folder) not in json.dumps(record)
    assert f'href="../../{file}#L{line}"' in (project.folder / "reports/latest/index.html").read_text("utf-8")
    assert "outside what was tested" in project.run("list")[1]


def test_scaling_evidence_has_no_tightness():
    claim = Claim(id="a", title="A", statement="A.")
    claim.check("slope", "scaling")(print)
    assert not claim.checks[0].tightness


def test_a_source_url_must_be_a_web_address():
    with pytest.raises(ValueError, match="http or https"):
        Paper(title="T", source_url="example.org/claims")
