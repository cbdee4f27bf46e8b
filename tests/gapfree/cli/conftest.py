import io
import json
import shlex
import sys
from pathlib import Path

import pytest

from gapfree._cli import main
from tests.gapfree.cli.tables import X, as_csv


@pytest.fixture
def gapfree(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("rows.csv").write_text(as_csv(X))

    def gapfree(line, status=0):
        assert main(shlex.split(line)) == status
        return capsys.readouterr()

    return gapfree


@pytest.fixture
def fitted(gapfree):
    return lambda line: json.loads(gapfree(f"fit {line} --json").out)


@pytest.fixture
def pipe(monkeypatch):
    return lambda data: monkeypatch.setattr(
        sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data)))
    )
