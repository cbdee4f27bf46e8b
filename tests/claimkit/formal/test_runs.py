"""Formal checks in a whole run: the options, the report and the gate, with Coq and without."""

import json
import shutil

import pytest

from tests.claimkit.run.conftest import Project

CLAIM = """
from claimkit.formal import Development, FalseVariant, Theorem

claim.statement, claim.constants = "It adds <<slack>>.", Constants(slack=1)
claim.steps = [Step("one-more", "One more.", reduction="By words.")]
Development(Path(__file__).parent / "coq [1]", packages=["coq", "libcoq-toy"]).prove(
    claim,
    "As the paper states it.",
    Theorem("Statements.growth", "proofs.Growth.holds", "Sanity.instance"),
    FalseVariant("from-zero", "Lets n be 0.", statement="Sanity.from_zero", refutation="Sanity.refuted"),
    steps={"one-more": "proofs.Growth.one_more"},
)
"""


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path / "project")
    project.claim("lemma-1", options='TIGHTER, tests="one-more"', before=CLAIM)
    return project


def page(project, name):
    return (project.folder / "reports/latest" / name).read_text("utf-8")


def test_the_report_shows_what_the_kernel_checked(project, toy):
    sources = shutil.copytree(toy.folder, project.folder / "claims" / toy.folder.name)
    assert project.run("run", "--profile", "full", "-n", "0")[0] == 0
    record = project.record()
    assert record["claims"][0]["steps"][0]["status"] == "proved" and "coq" in record["run"]["versions"]
    assert "✓ kernel-checked" in page(project, "README.md")
    for text in (page(project, "index.html"), page(project, "claims/lemma-1.md")):
        assert "Definition growth (slack := 1)" in text and "Lemma one_more m" in text
        assert "claims/coq%20%5B1%5D/proofs/Growth.v#L8" in text and "By words." not in text

    (project.folder / "old.json").write_text(json.dumps(record))
    (sources / "Definitions.v").write_text("Definition double (n : nat) := 0 + n + n.")
    assert project.run("run", "--formal", "-n", "0")[0] == 0
    assert [check["verdict"] for check in project.record()["claims"][0]["checks"]] == ["supported", "not_run"]
    status, output = project.run("diff", "old.json", "reports/latest/results.json", "--fail-on-weakening")
    assert status == 1 and "its Coq statement, or a definition in it, changed" in output

    (sources / "Sanity.v").write_text("\nLemma broken : False. Proof. Qed.")
    status, output = project.run("run", "--profile", "full", "-n", "0")
    assert status == 1 and "Sanity.v:2: " in output and "Traceback" not in output
    assert [check["verdict"] for check in project.record()["claims"][0]["checks"]] == ["error", "supported"]
    assert "✓ kernel-checked" not in page(project, "README.md")


@pytest.mark.parametrize("profile", ["quick", "full"])
def test_without_coq_a_run_goes_on_and_counts_no_formal_check(project, profile):
    project.environment["PATH"] = str(project.folder)
    status, output = project.run("run", "--profile", profile, "-n", "0")
    assert status == 0 and "formal checks not run, and not counted as passed: 1" in output
    assert project.record()["partial"] == ["quick" if profile == "quick" else "no Coq"]
    assert project.record()["claims"][0]["steps"][0]["status"] == "sampled"
    readme = page(project, "README.md")
    assert "kernel did not run" in readme and "not counted as passed: 1 formal check" in readme
    assert "✓ kernel-checked" not in readme


def test_without_coq_asking_for_it_names_the_packages(project):
    project.environment["PATH"] = str(project.folder)
    status, output = project.run("run", "--formal")
    assert status == 2 and "apt-get install coq libcoq-toy" in output
    assert project.run("run", "--profile", "full", "--require-complete", "-n", "0")[0] == 1


def test_a_formal_result_is_reused_until_a_file_that_it_read_changes(project, toy):
    sources = shutil.copytree(toy.folder, project.folder / "claims" / toy.folder.name)

    def is_reused(status=0):
        assert project.run("run", "--formal", "--reuse", "-n", "0")[0] == status
        return bool(project.record()["run"]["reused"])

    assert not is_reused()
    (sources / "Unused.v").write_text("Definition unused := 0.")
    assert is_reused()
    (sources / "Definitions.v").write_text("Definition double (n : nat) := n.")
    assert not is_reused(status=1)
