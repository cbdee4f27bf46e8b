"""The command and the plugin in the settings that users bring."""

import os
import shlex
import signal
import subprocess
import sys

import pytest

FALSE = "yield at_most(3, bound)"
STUDY = 'STUDY = Study("draws", lambda context: 3, [{}] * 2)'
ON_SHARDS = ("yield at_most(context.results(STUDY)[0], bound)", "TIGHTER, studies=[STUDY]", "EXACT", STUDY)
HEAVY = "{'numpy', 'mpmath', 'jinja2', 'filelock', 'pytest'}"


def paper(project, *statements):
    source = f"from claimkit import Paper\npaper = Paper(title='T', statements={statements})"
    (project.folder / "claims/__init__.py").write_text(source)


def test_a_folder_takes_one_run_at_a_time_and_a_kill_frees_it(project, wait_for, sample_record, saved):
    project.claim("quick")
    project.claim("slow", "Path('waiting').touch(); time.sleep(600); yield")
    (project.folder / "test_plain.py").write_text("def test_plain():\n    assert True\n")
    with project.start("run", "slow", "-n", "0") as first:
        try:
            wait_for((project.folder / "waiting").exists)
            for second in (
                ["run", "quick"],
                ["report", str(saved(sample_record)), "--out", "reports/latest"],
            ):
                status, output = project.run(*second)
                assert (status, len(output.splitlines())) == (2, 1) and "another run is writing" in output
            for workers in ("0", "1"):
                status, output = project.run(
                    "--claims=claims", "--claim=quick", "-n", workers, module="pytest"
                )
                assert status == 4 and "another run is writing" in output and "Traceback" not in output
            assert project.run("run", "--", "--collect-only")[0] == 0
            assert project.run("--claims=claims", "test_plain.py", module="pytest")[0] == 0
            assert not (project.folder / "reports/latest/results.json").exists()
        finally:
            os.killpg(first.pid, signal.SIGKILL)
    assert project.run("run", "quick")[0] == 0


def test_an_unmet_requirement_fails_the_run_and_its_report(project):
    project.claim("first")
    project.claim("second")
    project.claim("long", options="TIGHTER, only='full'")
    paper(project, "first", "long", "absent")
    assert project.run("run", "-n", "0", "--require-complete")[0] == 0
    assert project.run("run", "first", "--require-complete")[0] == 1
    assert project.record()["problems"] == ["the run is not complete: second/check did not run"]
    assert not project.record()["passed"]
    assert project.run("--claims=claims", "--claims-require-covered", module="pytest")[0] == 1
    assert project.record()["problems"] == [
        "long is not covered: no check of the quick profile decides it",
        "absent is not covered: it has no claim",
    ]
    (project.folder / "test_plain.py").write_text("def test_plain():\n    assert True\n")
    assert (
        project.run("--claims=claims", "--claims-require-complete", "test_plain.py", module="pytest")[0] == 1
    )
    paper(project, "first", "long")
    assert project.run("run", "-n", "0", "--profile", "full", "--require-covered")[0] == 0


def test_a_run_that_fails_outside_its_checks_points_at_no_passing_report(project):
    project.claim("true")
    (project.folder / "spoil.py").write_text("def pytest_runtest_teardown():\n    raise OSError\n")
    assert project.run("run", "-n", "0", "--", "-p", "spoil")[0] == 1
    assert not project.record()["passed"]
    (project.folder / "test_plain.py").write_text("def test_plain():\n    assert False\n")
    status, output = project.run("--claims=claims", module="pytest")
    assert status == 1 and "README.md" not in output and "pytest failed outside them" in output


def test_a_replay_finds_its_claims_and_a_record_holds_no_path_of_the_machine(project, tmp_path):
    project.claim("false", FALSE)
    (project.folder / "my papér").mkdir()
    inside = (project.folder / "claims").rename(project.folder / "my papér/claims")
    for named in ("my papér/claims", str(inside)):
        output = project.run("run", "false", "--claims", named)[1]
        replay = project.checks()["false"]["replay"]
        assert replay.endswith("--claims 'my papér/claims'") and replay in output
    assert project.run(*shlex.split(replay)[1:])[0] == 1
    outside = inside.rename(tmp_path / "claims")
    assert f"--claims {outside}" in project.run("run", "false", "--claims", str(outside))[1]
    assert str(tmp_path) not in str(project.record())


@pytest.mark.parametrize("workers", ["0", "2"])
def test_last_failed_runs_again_with_its_shards(project, workers):
    project.claim("true")
    project.claim("false", FALSE)
    project.claim("sharded", *ON_SHARDS)
    project.run("run", "-n", "0")
    assert project.run("run", "-n", workers, "--", "--lf")[0] == 1
    assert project.verdicts() == {"true": "not_run", "false": "refuted", "sharded": "refuted"}
    assert {path.name for path in project.folder.iterdir()} == {"claims", "reports"}


@pytest.mark.parametrize(
    ("claim", "question", "answer"),
    [
        ((FALSE,), "result['verdict'].upper()", "'REFUTED'"),
        (ON_SHARDS, "result['verdict'].upper()", "'REFUTED'"),
        (("local = 21; yield at_most(float('nan'), bound)",), "2 * local + 1000", "1042"),
    ],
)
def test_the_debugger_stops_at_a_failure(project, claim, question, answer):
    project.claim("fails", *claim)
    project.claim("true")
    status, output = project.run("run", "--", "--pdb", typed=f"p {question}\ncontinue\n")
    assert status == 1 and answer in output and output.count("entering PDB") == 1
    assert project.verdicts()["true"] == "supported"


def test_plugins_need_not_load_themselves(project):
    project.claim("true")
    project.environment["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    assert project.run("run", "-n", "1")[0] == 0


def test_pytest_need_not_export_its_terminal_reporter(project):
    project.claim("true")
    (project.folder / "older.py").write_text("import pytest\nvars(pytest).pop('TerminalReporter', None)\n")
    assert project.run("--claims=claims", "-p", "older", module="pytest")[0] == 0


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_every_command_prints_on_a_terminal_without_greek(project, encoding):
    project.claim("greek", FALSE, before="claim.title = claim.statement = 'γ ≤ 1'")
    project.environment |= {"PYTHONIOENCODING": encoding, "LC_ALL": "C", "PYTHONUTF8": "0"}
    record = "γ/results.json"
    for arguments, expected in [
        (["run", "greek", "--out", "γ"], 1),
        (["list", "--out", "γ"], 0),
        (["show", "greek"], 0),
        (["report", record], 0),
        (["diff", record, record, "--require-covered"], 1),
        (["show", "γ"], 2),
    ]:
        status, output = project.run(*arguments)
        assert status == expected and "Traceback" not in output, output
    assert r"\u03b3 \u2264 1" in project.run("list")[1]


@pytest.mark.parametrize(
    ("statement", "allowed"),
    [
        ("import claimkit.plugin", ["pytest"]),
        ("import claimkit._cli.browse", []),
        ("from claimkit import Claim", []),
    ],
)
def test_nothing_heavy_is_imported_unasked(statement, allowed):
    program = f"import sys; {statement}; print(sorted({HEAVY} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == str(allowed)


def test_one_small_claim_starts_no_worker_and_gives_the_same_record(project):
    project.claim("small")
    project.claim("other")
    project.write("broken", "1 / 0")
    assert project.run("run", "small")[0] == project.run("run", "small", "-n", "1", "--out", "given")[0] == 1
    assert [project.record(out)["run"]["workers"] for out in ("reports/latest", "given")] == [0, 1]
    assert project.results() == project.results("given") and project.record()["problems"]


@pytest.mark.parametrize("crash", ["os._exit(0)", "os.kill(os.getpid(), signal.SIGKILL)"])
def test_a_small_claim_that_ends_its_process_is_still_an_error(project, crash):
    project.claim("small", f"{crash}; yield")
    assert project.run("run", "small")[0] == 1
    assert project.verdicts() == {"small": "error"}


def test_list_and_show_say_where_the_last_verdict_is_from(project):
    more = '@claim.check("more", "exact", TIGHTER)\ndef more(context, bound=2):\n    yield at_most(3, bound)'
    project.claim("first", before=f"claim.blind_spots = 'Large d.'\n{more}")
    project.claim("second")
    assert "last verdict: not run" in project.run("show", "first")[1]
    project.run("run", "first/check")
    assert "partly checked [1]" in project.run("list")[1]
    project.run("run", "-n", "0", "--profile", "full", "--out", "reports")
    listed = project.run("list")[1]
    assert "refuted [1,2]" in listed and "supported [2]" in listed and "changed since" not in listed
    assert "[1] reports/latest/results.json: quick" in listed and "[2] reports/results.json: full" in listed
    assert "refuted [1]" in project.run("list", "--results", "reports/results.json")[1]

    project.claim("second", FALSE)
    (project.folder / "reports/latest/results.json").write_text("{")
    status, shown = project.run("show", "first")
    assert status == 0 and "last verdict: refuted [1*]" in shown and "Large d." in shown
    assert "changed since" in shown and "truncated" in shown
    status, listed = project.run("list", "--out", "nowhere")
    assert status == 0 and "cannot read nowhere" in listed


def test_list_takes_the_claims_from_a_record_of_the_same_code_only(project):
    project.claim("first", before="Path('imported').touch()")
    source = "from claimkit import Paper\npaper = Paper(title='T', statements=['absent'], packages=['json'])"
    (project.folder / "claims/__init__.py").write_text(source)
    project.run("run", "first")
    (project.folder / "imported").unlink()
    status, listed = project.run("list")
    assert status == 0 and not (project.folder / "imported").exists()
    assert listed.splitlines()[:2] == ["first    1 checks  supported [1]  Toy first", "absent  not covered"]

    project.write("broken", "1 / 0")
    for _ in ("the record is of other code", "the record holds a problem"):
        status, listed = project.run("list")
        assert status == 1 and "failed to import" in listed
        project.run("run", "first")
