"""The `run` command: pytest, set up for claims alone."""

import argparse
import os
import signal
import sys
import traceback
from collections.abc import Callable, Generator
from pathlib import Path

import pytest

from claimkit._cli.terminal import exit_status
from claimkit._errors import UsageError
from claimkit._run import output
from claimkit._run.fingerprints import code_as_imported
from claimkit._run.registry import load, locate
from claimkit._run.reuse import EarlierRuns
from claimkit._run.settings import CACHE, Settings
from claimkit._terms import Evidence

# Whatever pytest set-up the current folder has must not reach the run.
_APART_FROM_THE_PROJECT = (f"--config-file={os.devnull}", "--rootdir=.", "--noconftest", "--assert=plain")
# Named, because pytest may have been told not to look for plugins.
_PLUGINS = ("-pclaimkit", "-pxdist", "--dist=worksteal")
_CLAIMS_WITH_PROGRESS = ("--claims-only", "--claims-progress", "-q", "-oconsole_output_style=classic")
_WORTH_WORKERS = 20  # seconds of checks; each worker first imports every claim


def run(arguments: argparse.Namespace) -> int:
    workers = arguments.workers
    if workers not in (None, "auto") and not workers.isdecimal():
        raise UsageError(f"-n takes a number of workers or auto, got {workers!r}")
    if arguments.resume and arguments.reuse is not None:
        raise UsageError(
            "--resume keeps what the interrupted run finished, so it takes neither --reuse nor --fresh"
        )
    if arguments.reuse is None:
        arguments.reuse = arguments.reuses_by_default and not (arguments.ids or arguments.pytest_arguments)
    if workers or any(word.split("=")[0] == "--tx" for word in arguments.pytest_arguments):
        return _pytest(arguments, workers)
    if hasattr(os, "fork") and _is_small(arguments):
        status = _in_a_fork(lambda: exit_status(arguments.program, lambda: _pytest(arguments, "0")))
        if status is not None:
            return status
        print("\na check ended the process; running again on a worker, which can be replaced", flush=True)
    return _pytest(arguments, "auto")


def _is_small(arguments: argparse.Namespace) -> bool:
    """Whether workers would take longer to start than they save: little is left to run, or one small claim."""
    is_one_claim = len({wanted.partition("/")[0] for wanted in arguments.ids}) == 1
    if arguments.pytest_arguments or not (is_one_claim or arguments.reuse):
        return False
    root, out = locate(arguments.claims, Path.cwd()), arguments.out.absolute()
    profile = "full" if arguments.formal else arguments.profile
    settings = Settings(
        root, out, profile, arguments.seed, ids=tuple(arguments.ids), formal_only=arguments.formal
    )
    output.require_writable(out)
    os.environ.update(output.environment(settings.cache))
    code_as_imported(root)  # so that the run notices an edit during the imports below
    if arguments.reuse:
        return EarlierRuns(settings).seconds_left() < _WORTH_WORKERS
    checks = [check for check in load(root).checks.values() if settings.selects(check)]
    if any(check.studies for check in checks):
        return False
    quick = settings.profile == "quick" and all(c.evidence.stronger_than(Evidence.SEARCH) for c in checks)
    return quick or len(checks) <= 1


def _in_a_fork(work: Callable[[], int]) -> int | None:
    """The status that `work` returns, or none if its process died. A fork need not import anything again."""
    sys.stdout.flush()
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            os.write(writer, bytes([work()]))
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(0)
    os.close(writer)

    def end_both(number: int, _frame: object) -> None:
        os.kill(child, number)
        sys.exit(128 + number)

    # Ctrl-C reaches the child too, which then writes its report.
    handlers = {signal.SIGINT: signal.signal(signal.SIGINT, signal.SIG_IGN)}
    handlers[signal.SIGTERM] = signal.signal(signal.SIGTERM, end_both)
    try:
        status = os.read(reader, 1)
        os.waitpid(child, 0)
    finally:
        os.close(reader)
        for number, handler in handlers.items():
            signal.signal(number, handler)
    return status[0] if status else None


class _OwnErrors:
    """Hands a wrong call back, so that it reads like those of the other commands."""

    @pytest.hookimpl(wrapper=True)
    def pytest_cmdline_main(self) -> Generator[None, int, int]:
        try:
            return (yield)
        except pytest.UsageError as error:
            raise UsageError(str(error)) from None


def _pytest(arguments: argparse.Namespace, workers: str | None) -> int:
    flags = ("formal", "resume", "reuse", "require_complete", "require_covered")
    # Values are joined to their options, since xdist takes a lone path for something to copy to its workers.
    status = pytest.main(
        [
            *_APART_FROM_THE_PROJECT,
            *_PLUGINS,
            *_CLAIMS_WITH_PROGRESS,
            f"-ocache_dir={arguments.out.absolute() / CACHE / 'pytest'}",
            f"--claims={arguments.claims}",
            f"--claims-profile={arguments.profile}",
            f"--claims-seed={arguments.seed}",
            f"--claims-out={arguments.out}",
            *(f"--claim={claim_id}" for claim_id in arguments.ids),
            *(f"--claims-{flag.replace('_', '-')}" for flag in flags if getattr(arguments, flag)),
            *([f"--numprocesses={workers}"] if workers else []),
            *arguments.pytest_arguments,
        ],
        plugins=[_OwnErrors()],
    )
    if status == pytest.ExitCode.NO_TESTS_COLLECTED:
        wanted = "formal check" if arguments.formal else f"check of the {arguments.profile} profile"
        raise UsageError(f"no {wanted} was selected")
    return {pytest.ExitCode.OK: 0, pytest.ExitCode.USAGE_ERROR: 2}.get(pytest.ExitCode(status), 1)
