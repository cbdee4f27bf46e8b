"""Crashes, hangs, kills and other machines."""

import os
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import pytest

REVERSE = "def pytest_collection_modifyitems(items):\n    items.reverse()\n"


def test_results_depend_on_the_seed_and_not_on_workers_or_order(random_project):
    project = random_project
    (project.folder / "reverse.py").write_text(REVERSE)
    variants = {
        "serial": ["-n", "0"],
        "parallel": ["-n", "2"],
        "reversed": ["-n", "0", "--", "-p", "reverse"],
    }
    for out, arguments in variants.items():
        assert project.run("run", "--out", out, *arguments)[0] == 0
    assert project.results("serial") == project.results("parallel") == project.results("reversed")

    project.run("run", "--out", "other", "-n", "0", "--seed", "1")
    for name in ("sampled", "sharded"):
        assert project.checks("other")[name]["tightness"] != project.checks("serial")[name]["tightness"]


def test_a_crash_or_a_hang_is_an_error_and_the_others_still_report(project):
    project.claim("crashes", "os.kill(os.getpid(), signal.SIGKILL); yield")
    project.claim("hangs", "time.sleep(600); yield", "TIGHTER, time_limit=0.2")
    deaf = "signal.signal(signal.SIGALRM, signal.SIG_IGN); time.sleep(600); yield"
    project.claim("hangs-deaf-to-signals", deaf, "TIGHTER, time_limit=0.2")
    project.claim(
        "loses-a-shard",
        options="TIGHTER, studies=[STUDY]",
        before='STUDY = Study("dies", lambda context: os._exit(1), [{}])',
    )
    project.claim("true")
    assert project.run("run", "-n", "2")[0] == 1
    verdicts = project.verdicts()
    assert verdicts.pop("true") == "supported" and set(verdicts.values()) == {"error"}
    assert "time limit" in project.checks()["hangs"]["reason"]


@pytest.mark.parametrize(("stop", "workers"), [(signal.SIGINT, "1"), (signal.SIGKILL, "0")])
def test_a_stopped_run_resumes_without_repeating_itself(project, wait_for, stop, workers):
    log = "print(file=open('{}.log', 'a'))"
    project.claim("a-early", f"{log.format('early')}; yield at_most(1, bound)")
    project.claim(
        "b-sharded",
        "yield at_most(context.results(STUDY)[0], bound)",
        "TIGHTER, studies=[STUDY]",
        before=f'STUDY = Study("once", lambda context: {log.format("shard")} or context.rng.random(), [{{}}])',
    )
    project.claim(
        "c-late",
        "Path('waiting').touch(); time.sleep(0 if Path('go').exists() else 600); yield at_most(1, bound)",
    )
    journal = project.folder / "reports/latest/.cache/quick-seed-0.jsonl"
    with project.start("run", "-n", workers) as process:
        wait_for(lambda: (project.folder / "waiting").exists() and "a-early" in journal.read_text())
        os.killpg(process.pid, stop)
        output = process.communicate(timeout=200)[0]
    if stop == signal.SIGINT:
        assert process.returncode == 1 and "--resume" in output
        assert "interrupted" in project.record()["partial"] and not project.record()["passed"]
        assert project.verdicts()["a-early"] == "supported"
    with journal.open("a") as file:
        file.write('{"id": "cut sho')

    for other in (["--seed", "1"], ["--profile", "full"]):
        status, output = project.run("run", "--resume", *other)
        assert status == 2 and "it holds: quick seed 0" in output

    (project.folder / "go").touch()
    assert project.run("run", "c-late", "-n", "0")[0] == 0  # a replay in between loses nothing
    logs = [path.read_text() for path in sorted(project.folder.glob("*.log"))]
    assert project.run("run", "--resume", "-n", workers)[0] == 0
    assert len(logs) == 2 and [path.read_text() for path in sorted(project.folder.glob("*.log"))] == logs
    project.run("run", "-n", "0", "--out", "unbroken")
    assert project.results() == project.results("unbroken")


@contextmanager
def socket_worker(project, folder, wait_for):
    """A worker on loopback with its own copy of the claims, and the option that reaches it."""
    shutil.copytree(project.folder / "claims", folder / "claims")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command = [sys.executable, "-u", "-m", "execnet.script.socketserver", address]
    log = folder / "server.log"
    with (
        log.open("w") as sink,
        subprocess.Popen(command, cwd=folder, env=project.environment, stdout=sink) as server,
    ):
        try:
            wait_for(lambda: "Entering Accept loop" in log.read_text())
            yield f"--tx=socket={address}"
        finally:
            server.kill()


def test_remote_workers_give_the_results_of_a_local_run(random_project, tmp_path, wait_for):
    project = random_project
    with ExitStack() as stack:
        workers = [
            stack.enter_context(socket_worker(project, tmp_path / name, wait_for))
            for name in ("east", "west")
        ]
        status, output = project.run("run", "--out", "remote", "--", *workers)
    assert status == 0, output
    project.run("run", "--out", "local", "-n", "0")
    assert project.results("remote") == project.results("local")
    assert project.record("remote")["run"]["workers"] == 2
    assert not list(tmp_path.glob("*st/**/results.json"))


def test_a_remote_worker_with_other_code_is_not_believed(project, tmp_path, wait_for):
    project.claim("true")
    with socket_worker(project, tmp_path / "stale", wait_for) as worker:
        project.claim("true", "yield at_most(3, bound)")
        assert project.run("run", "--", worker)[0] == 1
    assert "other code" in project.checks()["true"]["reason"]
