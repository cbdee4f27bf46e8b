"""Checks and shards as pytest items. This part runs wherever tests run, on every worker."""

import json
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import pytest

from claimkit._model import Check, Claim
from claimkit._run.debugging import stop_at
from claimkit._run.discovery import is_claim_file, paper_in, source_of
from claimkit._run.explain import failure_text, replay_command
from claimkit._run.journal import as_data
from claimkit._run.judge import Outcome, run_check, run_shard, without_evidence
from claimkit._run.provenance import fingerprint
from claimkit._run.reach import as_under
from claimkit._run.registry import load
from claimkit._run.settings import Settings
from claimkit._terms import Evidence, Verdict


class Job(pytest.Item):
    """A check or a shard. Its name is its id, which is all that survives the crash of a worker."""

    def __init__(self, *, claim: Claim, check: Check, work: Callable[[], Outcome], **options: Any) -> None:
        super().__init__(**options)
        self.claim, self.check, self.work = claim, check, work
        self.outcome: Outcome | None = None

    def runtest(self) -> None:
        self.outcome = self.work()
        if self.config.getoption("usepdb", False):
            stop_at(self.check, self.outcome)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name


class ClaimFile(pytest.File):
    def __init__(self, *, settings: Settings, **options: Any) -> None:
        super().__init__(**options)
        self.settings = settings

    def collect(self) -> Iterator[Job]:
        # The controller fails the gate for a broken file. A collection error would stop the other claims too.
        path = as_under(self.settings.root, self.path)
        if not (source := source_of(path, self.settings.root)):
            return
        claims = {claim.id: claim for claim in source.claims}
        for check in source.checks.get(path, ()):
            work = partial(run_check, check, seed=self.settings.seed, profile=self.settings.profile)
            yield Job.from_parent(self, name=check.id, claim=claims[check.claim_id], check=check, work=work)


def _dealt(shards: list[pytest.Item], items: list[pytest.Item], workers: int) -> list[pytest.Item]:
    """xdist gives each worker one stretch of the list. With long jobs first in each, the workers end together."""
    if workers == 1:
        return [*shards, *items]
    # As a rule, the weaker the evidence, the longer it takes.
    speed = {evidence: -position for position, evidence in enumerate(Evidence)}
    jobs = [
        *shards,
        *sorted(items, key=lambda item: speed[item.check.evidence] if isinstance(item, Job) else 0),
    ]
    return [job for hand in reversed(range(workers)) for job in jobs[hand::workers]]


class Collector:
    """Selects and runs the jobs, and sends each outcome to the controller as one JSON string."""

    def __init__(self, settings: Settings, *, finished: Sequence[str], code: str | None = None) -> None:
        self.settings, self.finished = settings, set(finished)
        self.paper = paper_in(settings.root)
        self.same_code = code is None or code == fingerprint(settings.root, self.paper)

    @pytest.hookimpl(wrapper=True)
    def pytest_collect_file(
        self, file_path: Path, parent: pytest.Collector
    ) -> Generator[None, list[pytest.Collector], list[pytest.Collector]]:
        collectors = yield
        if not is_claim_file(as_under(self.settings.root, file_path), self.settings.root):
            return collectors
        # Named on the command line, the file would also be imported as a test module.
        return [ClaimFile.from_parent(parent, path=file_path, settings=self.settings)]

    @pytest.hookimpl(wrapper=True, tryfirst=True)
    def pytest_collection_modifyitems(
        self, config: pytest.Config, items: list[pytest.Item]
    ) -> Generator[None, None, None]:
        """Around every other selection, `--lf` included, so that none parts a check from its shards."""
        dropped = {item for item in items if isinstance(item, Job) and not self.settings.selects(item.check)}
        if dropped:
            config.hook.pytest_deselected(items=[item for item in items if item in dropped])
        items[:] = [item for item in items if item not in dropped]
        yield
        shards = {
            shard.name: shard for item in items if isinstance(item, Job) for shard in self._shards(item)
        }
        workers = getattr(config, "workerinput", {}).get("workercount", 1)
        items[:] = _dealt([*shards.values()], items, workers if config.getoption("claims_only") else 1)

    def _shards(self, job: Job) -> Iterator[Job]:
        for study in job.check.studies:
            for index, name in enumerate(study.shard_ids):
                work = partial(
                    run_shard, study, index, seed=self.settings.seed, profile=self.settings.profile
                )
                yield Job.from_parent(
                    job.parent or job.session, name=name, claim=job.claim, check=job.check, work=work
                )

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_protocol(self, item: pytest.Item, nextitem: pytest.Item | None) -> bool | None:
        """Leave to the controller what it has from an earlier run, and the checks that read shards."""
        if not isinstance(item, Job):
            return None
        if item.name in self.finished or (item.name == item.check.id and item.check.studies):
            # The previous item kept this one's collectors set up.
            item.session._setupstate.teardown_exact(nextitem)
            return True
        if not self.same_code:
            reason = "its worker has other code or other package versions than the controller"
            item.work = lambda: Outcome(without_evidence(Verdict.ERROR, reason))
        return None

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item, call: pytest.CallInfo[None]
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if isinstance(item, Job) and call.when == "call" and item.outcome is not None:
            vars(report)["claimkit"] = json.dumps(as_data(item.outcome))
            replay = replay_command(self.paper, self.settings, item.check)
            if failure := failure_text(item.claim, item.check, item.outcome, replay):
                report.outcome = "failed"
                report.longrepr = load(self.settings.root).with_constants(failure, item.claim.id)
        return report
