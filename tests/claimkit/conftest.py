import json
from pathlib import Path

import mpmath
import pytest

from claimkit import Context
from claimkit._cli import main

SAMPLE = Path(__file__).with_name("results-format-1.json")


@pytest.fixture
def context():
    """With the working precision of a run."""
    with mpmath.workdps(65):
        yield Context("toy/check", seed=0, profile="quick")


@pytest.fixture
def sample_record():
    """A full run of toy claims, as the first release wrote it."""
    return json.loads(SAMPLE.read_bytes())


@pytest.fixture
def minimal_record():
    """Only the fields that format 1 requires, or nearly."""
    check = {"name": "bound", "evidence": "exact", "verdict": "supported", "cases": 120, "tightness": 0.99}
    check["controls"] = [{"name": "tighter", "caught": True}]
    claim = {
        "id": "lemma-3",
        "label": "lem:a",
        "verdict": "supported",
        "depends_on": ["fact-1"],
        "checks": [check],
    }
    return {"format": 1, "profile": "quick", "seed": 0, "run": {"about": "anything"}, "claims": [claim]}


@pytest.fixture
def saved(tmp_path):
    def save(record, name="results.json"):
        (tmp_path / name).write_text(json.dumps(record))
        return tmp_path / name

    return save


@pytest.fixture
def command(capsys):
    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, "".join(capsys.readouterr())

    return run
