"""The one process that gathers outcomes, judges the checks that read shards, and writes the report."""

import json
import re
import time
from collections.abc import Generator, Iterable
from contextlib import ExitStack
from datetime import UTC, datetime
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from claimkit._errors import UsageError
from claimkit._model import Check
from claimkit._record import Record
from claimkit._report import prepare
from claimkit._report.closing import closing_lines
from claimkit._report.folder import require_free
from claimkit._requirements import incomplete, uncovered
from claimkit._run import output, provenance
from claimkit._run.assemble import assemble, missing_coq
from claimkit._run.debugging import stop_at
from claimkit._run.discovery import paper_in, sources_in
from claimkit._run.explain import failure_text, replay_command
from claimkit._run.fingerprints import Fingerprints, code_as_imported
from claimkit._run.journal import Finished, Journal
from claimkit._run.judge import Outcome, run_check, without_evidence
from claimkit._run.reach import is_asked_for, named_paths
from claimkit._run.registry import Registry, load, require_known
from claimkit._run.reuse import ORIGIN, EarlierRuns, by_origin
from claimkit._run.settings import Settings
from claimkit._terms import Verdict

if TYPE_CHECKING:
    from pytest import TerminalReporter  # public since pytest 8.4

_JOB_ID = re.compile(r"[a-z0-9-]+(/[a-z0-9-]+|@\d+)")


class Controller:
    def __init__(self, config: pytest.Config, settings: Settings) -> None:
        self.config, self.settings = config, settings
        self.started, self.clock = datetime.now(UTC), time.perf_counter()
        output.require_writable(settings.out)
        require_free(settings.out)
        self.lock: ExitStack | None = None
        # Any other run of pytest may turn out to select no claim, and must then stand in nobody's way.
        if not config.getoption("collectonly") and (
            config.getoption("claims_only") or config.getoption("claims_resume")
        ):
            self._lock()
        environment = pytest.MonkeyPatch()
        config.add_cleanup(environment.undo)
        for name, value in output.environment(settings.cache).items():
            environment.setenv(name, value)
        if getattr(config.option, "maxworkerrestart", 0) is None:
            config.option.maxworkerrestart = "1000"  # however many checks crash, the others still report

        self.code = provenance.fingerprint(settings.root, paper_in(settings.root))
        self.imported_code = code_as_imported(settings.root)
        self.journal = Journal(settings)
        self.reused: dict[str, Finished] = {}
        if config.getoption("claims_resume") or config.getoption("claims_reuse"):
            self.reused = EarlierRuns(settings, resuming=config.getoption("claims_resume")).reusable
        self.outcomes = {job: finished.outcome for job, finished in self.reused.items()}
        self.fingerprinted = {job: finished.fingerprint for job, finished in self.reused.items()}
        self.node_ids: dict[str, str] = {}  # of the selected jobs
        self.reported: set[str] = set()
        self.judged: dict[str, Outcome] = {}  # checks that read shards, until they are reported
        self.published: tuple[Record, Path] | None = None
        if settings.ids:
            require_known(self.registry, settings.ids)
        if settings.formal_only or settings.ids:
            self._require_coq()

    def _require_coq(self) -> None:
        """A run that asks for nothing else is refused. Any other goes on, and says what it left out."""
        asked = [check for check in self.checks.values() if self.settings.asks_for(check)]
        if asked and not any(map(self.settings.selects, asked)):
            raise UsageError(missing_coq(asked))

    def _lock(self) -> None:
        if self.lock is None:
            lock = ExitStack()
            lock.enter_context(output.locked(self.settings.out))
            self.config.add_cleanup(lock.close)
            self.lock = lock

    @cached_property
    def checks(self) -> dict[str, Check]:
        return self.registry.checks

    @cached_property
    def registry(self) -> Registry:
        return load(self.settings.root)

    @cached_property
    def fingerprints(self) -> Fingerprints | None:
        fingerprints = Fingerprints(self.registry, self.settings)
        fingerprints.read_now(self.node_ids.keys() - self.reused.keys())
        return None if self._code_was_edited() else fingerprints

    def _code_was_edited(self) -> bool:
        """Then nobody knows which code a job ran, and no later run may take its result."""
        return provenance.fingerprint(self.settings.root, self.registry.paper) != self.imported_code

    @cached_property
    def provenance(self) -> dict[str, Any]:
        described = provenance.describe(self.settings.root, self.registry.paper, with_coq=self._ran_coq())
        return described | {"code": self.code, "started": self.started.isoformat(timespec="seconds")}

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        node.workerinput["claimkit"] = {"finished": list(self.outcomes), "code": self.code}

    def pytest_collection_finish(self, session: pytest.Session) -> None:
        self._select(item.nodeid for item in session.items)

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_node_collection_finished(self, ids: list[str]) -> None:
        self._select(ids)

    def _select(self, node_ids: Iterable[str]) -> None:
        if self.node_ids or self.config.getoption("collectonly"):
            return
        if selected := {job: node_id for node_id in node_ids if (job := _job_id(node_id))}:
            try:
                self._lock()
            except UsageError as error:
                raise pytest.UsageError(str(error)) from None
            self.node_ids = selected
            self.reused = {job: finished for job, finished in self.reused.items() if job in selected}
            self.journal.start(afresh=selected.keys() - self.outcomes.keys())

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        job = _job_id(report.nodeid)
        if job not in self.node_ids or job in self.reported:
            return
        if hasattr(report, "claimkit"):
            self._keep(job, Outcome(**json.loads(report.claimkit)))
        elif report.when == "???":
            reason = "it killed its worker, or hung in compiled code past its time limit"
            self._keep(job, Outcome(without_evidence(Verdict.ERROR, reason)))

    def _keep(self, job: str, outcome: Outcome) -> None:
        self.reported.add(job)
        if job in self.reused:
            return
        self.outcomes[job] = outcome
        self.fingerprinted[job] = self.fingerprints.of(job, outcome.inputs) if self.fingerprints else []
        origin = {name: self.provenance[name] for name in ORIGIN}
        self.journal.append(job, Finished(outcome, self.fingerprinted[job], origin))
        if self.config.getoption("claims_progress"):
            done, due = len(self.reported - self.reused.keys()), len(self.node_ids) - len(self.reused)
            self.config.pluginmanager.getplugin("terminalreporter").write_line(
                f"[{done}/{due}] {job}: {outcome.result.get('verdict', 'done')} ({outcome.seconds:.1f} s)"
            )
        if getattr(self.config.option, "tx", None):
            self._work_ahead(job, outcome)

    def _work_ahead(self, job: str, outcome: Outcome) -> None:
        """While the workers are busy. Left to the end, this would keep every other core idle."""
        prepare(job, outcome.result.get("plots", []), self.settings.out)
        for name, check in self.checks.items():
            waiting = name in self.node_ids and name not in self.outcomes and name not in self.judged
            if "@" in job and waiting and (judged := self._judge_on_shards(check)):
                self.judged[name] = judged
                prepare(name, judged.result["plots"], self.settings.out)

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self, report: pytest.TestReport) -> tuple[str, str, str] | None:
        """With a line for each job, pytest's dots would only get in the way."""
        if self.config.getoption("claims_progress") and report.when in ("call", "???"):
            return report.outcome, "", "" if report.passed else "FAILED"
        return None

    @pytest.hookimpl(wrapper=True)
    def pytest_runtestloop(self, session: pytest.Session) -> Generator[None, object, object]:
        result = yield
        for job in [job for job in self.node_ids if job not in self.reported]:
            check = self.checks.get(job)
            outcome = self.outcomes.get(job) or self.judged.get(job)
            outcome = outcome or (self._judge_on_shards(check) if check else None)
            if outcome:
                self._report(session, job, check, outcome)
        return result

    def _judge_on_shards(self, check: Check) -> Outcome | None:
        shard_ids = [shard for study in check.studies for shard in study.shard_ids]
        if not shard_ids or not all(shard in self.outcomes for shard in shard_ids):
            return None
        results = {shard: self.outcomes[shard].result for shard in shard_ids}
        for shard, result in results.items():
            if "value" not in result:
                return Outcome(without_evidence(Verdict.ERROR, f"shard {shard} failed: {result['reason']}"))
        values = {shard: result["value"] for shard, result in results.items()}
        return run_check(check, seed=self.settings.seed, profile=self.settings.profile, shards=values)

    def _report(self, session: pytest.Session, job: str, check: Check | None, outcome: Outcome) -> None:
        """Tell pytest of a job that no worker ran."""
        self._keep(job, outcome)
        failure = None
        if check:
            claim = next(claim for claim in self.registry.claims if claim.id == check.claim_id)
            replay = replay_command(self.registry.paper, self.settings, check)
            failure = self.registry.with_constants(failure_text(claim, check, outcome, replay), claim.id)
        node_id = self.node_ids[job]
        location = (node_id.rpartition("::")[0], 0, job)
        report = pytest.TestReport(
            node_id,
            location,
            {},
            "failed" if failure else "passed",
            failure or None,
            "call",
            duration=outcome.seconds,
        )
        self.config.hook.pytest_runtest_logstart(nodeid=node_id, location=location)
        self.config.hook.pytest_runtest_logreport(report=report)
        if check and failure and self.config.getoption("usepdb", False):
            call = pytest.CallInfo.from_call(partial(stop_at, check, outcome), "call")
            item = next(item for item in session.items if item.nodeid == node_id)
            self.config.hook.pytest_exception_interact(node=item, call=call, report=report)
        self.config.hook.pytest_runtest_logfinish(nodeid=node_id, location=location)

    @pytest.hookimpl(trylast=True)
    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.config.getoption("collectonly") or not self._owes_a_report(session):
            return
        try:
            self._publish(session)
        except UsageError as error:
            raise pytest.UsageError(str(error)) from None

    def _owes_a_report(self, session: pytest.Session) -> bool:
        """With no job there is none, unless claims are broken, missed or all drafts, or something was required."""
        if self.node_ids:
            return True
        required = self.config.option.claims_require_complete or self.config.option.claims_require_covered
        return session.exitstatus != pytest.ExitCode.USAGE_ERROR and (
            required or self._asked_for_claims_without_checks() or bool(self._missed(session))
        )

    def _publish(self, session: pytest.Session) -> None:
        self._lock()
        done = sorted(self.node_ids.keys() & self.outcomes.keys())
        if self._code_was_edited():
            computed = self.node_ids.keys() - self.reused.keys()
            self.journal.start(afresh=computed)
            self.fingerprinted |= {job: [] for job in computed}
        run = {
            **self.provenance,
            "seconds": round(time.perf_counter() - self.clock, 1),
            "workers": len(getattr(self.config.option, "tx", ())),
            "resumed": len(self.reused) if self.config.getoption("claims_resume") else 0,
            "reused": by_origin(self.reused),
            "timings": {job: round(self.outcomes[job].seconds, 3) for job in done},
            "fingerprints": {job: self.fingerprinted[job] for job in done},
        }
        record = assemble(self.registry, self.settings, self.node_ids, self.outcomes, run)
        option = self.config.option
        record["problems"] += [
            *self._missed(session),
            *(incomplete(record) if option.claims_require_complete else ()),
            *(uncovered(record) if option.claims_require_covered else ()),
        ]
        pytest_passed = session.exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED)
        if option.claims_only and record["passed"] and not pytest_passed:
            record["problems"].append("pytest failed outside the checks; its output says why")
        record["passed"] = record["passed"] and not record["problems"]
        with output.claim_for(record, self.settings.out, out_is_locked=True) as folder:
            output.publish(record, folder)
        self.published = record, folder
        if pytest_passed and not record["passed"]:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
        elif pytest_passed and not record["claims"]:  # all drafts: there was nothing to select
            session.exitstatus = pytest.ExitCode.OK

    def _missed(self, session: pytest.Session) -> list[str]:
        """A problem if checks that the user did not filter out never became jobs, whatever kept them from it."""
        if session.exitstatus == pytest.ExitCode.INTERRUPTED or not self._asked_for_claims():
            return []
        missed = [
            check.id
            for source in sources_in(self.settings.root)
            for file, checks in source.checks.items()
            for check in checks
            if check.id not in self.node_ids
            and self.settings.selects(check)
            and is_asked_for(file, self.config, self.settings.root)
        ]
        more = f" and {len(missed) - 1} more" if len(missed) > 1 else ""
        return [f"{missed[0]}{more} never ran: no filter was given, but pytest left it out"] if missed else []

    def _ran_coq(self) -> bool:
        return any(check.development and name in self.node_ids for name, check in self.checks.items())

    def _asked_for_claims(self) -> bool:
        root = self.settings.root
        return any(
            path.is_relative_to(root) or root.is_relative_to(path) for path in named_paths(self.config, root)
        )

    def _asked_for_claims_without_checks(self) -> bool:
        return self._asked_for_claims() and bool(
            self.registry.problems or (self.registry.drafts and not self.registry.claims)
        )

    def pytest_terminal_summary(self, terminalreporter: "TerminalReporter", exitstatus: int) -> None:
        if self.published is None:
            return
        record, folder = self.published
        lines = [
            *closing_lines(record),
            f"the gate {'passed' if record['passed'] else 'FAILED'}; report: {folder / 'README.md'}",
        ]
        if record["passed"] and exitstatus != pytest.ExitCode.OK:
            lines[-1] = "the claims passed, but pytest failed outside them"
        if self.reused and not self.config.getoption("claims_resume"):
            count = sum(job in self.checks for job in self.reused)
            lines.insert(
                -1, f"results of unchanged checks that were reused: {count}; --fresh runs them again"
            )
        if "interrupted" in record["partial"]:
            option = "--resume" if self.config.getoption("claims_only") else "--claims-resume"
            lines.append(f"to go on from here, repeat the command with {option}")
        terminalreporter.section("claims")
        for line in lines:
            terminalreporter.write_line(line)


def _job_id(node_id: str) -> str:
    """The check or shard that a node id names; empty for an ordinary test."""
    name = node_id.rpartition("::")[2]
    return name if _JOB_ID.fullmatch(name) else ""
