"""A result is reused only while all that it can depend on is the same, and the record is that of a whole run."""

import json
import os
import shutil

import pytest

from tests.claimkit.run.conftest import Project

LOG = "print(file=open('{}.log', 'a'))"
FILES = {
    "claims/__init__.py": """
from claimkit import Paper
from claims._facts import FACTS
paper = Paper(title="A toy", summary="The old summary.", facts=FACTS, packages=["toylib"])
""",
    "claims/_facts.py": "FACTS = {'trace': 'The old fact.'}",
    "claims/_shared.py": "from ._deeper import ONE",
    "claims/_deeper.py": "ONE = 1",
    "claims/_tables/make.py": "",
    "claims/_tables/one.csv": "1",
    "toylib/tables/make.py": "",
    "toylib/__init__.py": "",
    "toylib/late.py": "def one():\n    'The old docstring.'\n    return 1  # the old comment",
    "toylib/tables/one.txt": "1",
    "site/toyversioned-1.0.dist-info/METADATA": "Name: toyversioned\nVersion: 1.0\nRequires-Dist: toybase>=1",
    "site/toybase-1.0.dist-info/METADATA": "Name: toybase\nVersion: 1.0",
}
ALL = {"helped", "library", "sharded", "draws@0", "versioned"}


class Reusing(Project):
    def edit(self, name, old, new):
        text = (self.folder / name).read_text()
        assert old in text
        (self.folder / name).write_text(text.replace(old, new))

    def rerun(self, *options, status=0):
        """The jobs that really ran, by their own logs. Provenance must name just the others."""
        for log in self.folder.glob("*.log"):
            log.unlink()
        found, output = self.run("run", *(options or ["--reuse"]), *(() if "-n" in options else ("-n", "0")))
        assert found == status, output
        ran = {log.stem for log in self.folder.glob("*.log")}
        reused = {job.partition("/")[0] for run in self.record()["run"]["reused"] for job in run["jobs"]}
        assert reused == ALL - ran
        return ran

    def equals_a_whole_run(self):
        assert self.run("run", "--out", "whole", "-n", "0")[0] == 0
        return json.dumps(self.results()) == json.dumps(self.results("whole"))


def opened(folder):
    project = Reusing(folder)
    project.environment |= {"PYTHONPATH": f"site:{project.environment.get('PYTHONPATH', '')}"}
    project.environment["PYTHONDONTWRITEBYTECODE"] = "1"  # which edits within a second would outwit
    return project


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    project = opened(tmp_path_factory.mktemp("reuse") / "project")
    for name, text in FILES.items():
        (project.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (project.folder / name).write_text(text)
    project.claim(
        "helped",
        f"'The old summary.'; {LOG.format('helped')}; yield at_most(ONE, bound)",
        'Control("zero", "The old control.", bound=0), finding=Finding("typo", "The old title", "The old text.")',
        before="from claims._shared import ONE",
    )
    project.claim(
        "library",
        f"from toylib.late import one; {LOG.format('library')}; yield at_most(one() * context.rng.random(), bound)",
    )
    project.claim(
        "versioned",
        f"{LOG.format('versioned')}; yield at_most(1 + 9 * Path('broken').exists(), bound)",
        before="def never():\n    import toyversioned",
    )
    (project.folder / "claims/_studies.py").write_text(
        "from claimkit import Study\n"
        f"STUDY = Study('draws', lambda context: {LOG.format('draws@0')} or context.rng.random(), [{{}}])"
    )
    project.claim(
        "sharded",
        f"{LOG.format('sharded')}; yield at_most(context.results(STUDY)[0], bound)",
        "TIGHTER, studies=[STUDY]",
        before="from claims._studies import STUDY",
    )
    assert project.rerun() == ALL
    return project.folder


@pytest.fixture
def project(first_run, tmp_path):
    """A copy elsewhere, as another clone is."""
    project = opened(tmp_path / "clone")
    shutil.copytree(first_run, project.folder, dirs_exist_ok=True)
    return project


@pytest.mark.parametrize("store", ["journal", "record"])
def test_a_change_of_wording_reruns_nothing_and_shows_in_the_record(project, store):
    if store == "record":
        shutil.rmtree(project.folder / "reports/latest/.cache")
    else:
        (project.folder / "reports/latest/results.json").unlink()
    for name in "claims/toy_helped.py", "claims/__init__.py", "claims/_facts.py", "toylib/late.py":
        project.edit(name, "he old", "he\tnew and longer")
    project.edit("claims/toy_helped.py", 'statement="The', 'blind_spots="Quite a few.", statement="A')
    project.edit("claims/toy_helped.py", "@claim", "\n\n@claim")
    assert project.rerun() == set()
    assert "he old" not in json.dumps(project.results())
    assert project.equals_a_whole_run()


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("claims/toy_helped.py", "bound=2", "bound=3", {"helped"}),
        ("claims/toy_helped.py", 'control.", bound=0', 'control.", bound=-1', {"helped"}),
        ("claims/_deeper.py", "1", "2", {"helped"}),
        ("toylib/late.py", "return 1", "return 2", {"library"}),
        ("toylib/tables/one.txt", "1", "2", {"library"}),
        ("claims/_tables/one.csv", "1", "2", ALL),
        ("claims/__init__.py", "paper =", "SEEN_BY_ALL = 1\npaper =", ALL),
        ("claims/_studies.py", "random()", "random() / 2", {"draws@0", "sharded"}),
        ("claims/toy_sharded.py", "bound=2", "bound=3", {"sharded"}),
        ("site/toyversioned-1.0.dist-info/METADATA", "Version: 1.0", "Version: 1.1", {"versioned"}),
        ("site/toybase-1.0.dist-info/METADATA", "Version: 1.0", "Version: 1.1", {"versioned"}),
    ],
)
def test_a_change_reruns_just_what_it_can_reach(project, name, old, new, expected):
    project.edit(name, old, new)
    assert project.rerun() == expected
    assert project.equals_a_whole_run()


@pytest.mark.parametrize(
    "options", [("--reuse", "--seed", "1"), ("--reuse", "--profile", "full"), ("--fresh",), ("-n", "0")]
)
def test_another_seed_or_profile_reruns_everything_as_does_a_run_that_is_not_told_to_reuse(project, options):
    assert project.rerun(*options) == ALL


def test_a_check_that_reads_a_study_runs_its_shards_again_if_only_the_record_is_left(project):
    shutil.rmtree(project.folder / "reports/latest/.cache")
    project.edit("claims/toy_sharded.py", "bound=2", "bound=3")
    assert project.rerun("--reuse", "-n", "1") == {"draws@0", "sharded"}


def test_provenance_keeps_the_run_that_computed_a_result(project):
    first = project.record()["run"]
    shutil.rmtree(project.folder / "reports/latest/.cache")
    assert project.rerun() == project.rerun() == set()
    run = project.record()["run"]
    assert [each["started"] for each in run["reused"]] == [first["started"]]
    assert run["reused"][0]["hardware"] == first["hardware"]
    assert run["timings"] == first["timings"]


def test_a_failure_is_run_again_and_no_older_success_hides_it(project):
    passing = (project.folder / "reports/latest/results.json").read_bytes()
    (project.folder / "broken").touch()
    assert project.run("run", "versioned", "-n", "0")[0] == 1
    (project.folder / "reports/latest/results.json").write_bytes(passing)
    assert project.rerun(status=1) == {"versioned"}


def test_nothing_is_kept_of_a_run_during_which_the_code_was_edited(project):
    project.edit("claims/toy_helped.py", "yield", "Path('claims/_deeper.py').write_text('ONE = 5'); yield")
    assert project.rerun() == {"helped"}
    assert project.rerun(status=1) == {"helped"}


def test_nothing_is_kept_of_code_that_was_edited_while_the_claims_were_imported(project):
    project.edit("claims/toy_helped.py", "@claim", "Path('claims/_deeper.py').write_text('ONE = 5')\n@claim")
    project.run("run", "--reuse")
    assert project.rerun(status=1) == {"helped"}


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_odd_files_beside_the_claims_stop_no_run(project):
    os.mkfifo(project.folder / "claims/pipe")
    (project.folder / "claims/loop").symlink_to("loop")
    with (project.folder / "claims/huge.bin").open("wb") as file:
        file.truncate(2**36)
    assert project.rerun() == ALL
    assert project.rerun() == set()


def test_wording_counts_for_a_check_that_reads_it(project):
    project.edit("claims/toy_helped.py", "at_most(ONE,", "at_most(ONE + 9 * ('false' in claim.statement),")
    assert project.rerun() == {"helped"}
    project.edit("claims/toy_helped.py", "The statement", "The false statement")
    assert project.rerun(status=1) == {"helped"}


@pytest.mark.parametrize("damage", [b"", b"{", b'{"format": 2}\n[]\n'])
def test_damaged_stores_are_passed_over(project, damage):
    for name in "results.json", ".cache/quick-seed-0.jsonl", ".cache/imports.json":
        (project.folder / "reports/latest" / name).write_bytes(damage)
    assert project.rerun() == ALL
