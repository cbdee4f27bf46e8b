import json
import os
import subprocess
import sys
import textwrap
import time

import pytest

HEADER = """
import os, signal, time
from fractions import Fraction
from pathlib import Path
from claimkit import *
from claimkit import statistical

TIGHTER = Control("tighter", "A smaller bound.", bound=0)
"""


class Project:
    """A folder of toy claims, run in processes of their own as a user would run them."""

    def __init__(self, folder):
        self.folder = folder
        (folder / "claims").mkdir(parents=True)
        self.environment = {
            name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")
        }

    def write(self, name, source):
        claim = f'claim = Claim(id="{name}", title="Toy {name}", statement="The statement of {name}.")\n'
        path = self.folder / "claims" / f"toy_{name.replace('-', '_')}.py"
        path.write_text(HEADER + claim + textwrap.dedent(source))

    def claim(self, name, body="yield at_most(1, bound)", options="TIGHTER", evidence="EXACT", before=""):
        check = f'@claim.check("check", Evidence.{evidence}, {options})\ndef check(context, bound=2):\n    {body}\n'
        self.write(name, textwrap.dedent(before) + "\n" + check)

    def start(self, *arguments, module="claimkit"):
        return subprocess.Popen(
            [sys.executable, "-m", module, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            start_new_session=True,
        )

    def run(self, *arguments, module="claimkit", typed=""):
        with self.start(*arguments, module=module) as process:
            output = process.communicate(typed, timeout=300)[0]
        return process.returncode, output

    def record(self, out="reports/latest"):
        return json.loads((self.folder / out / "results.json").read_text())

    def results(self, out="reports/latest"):
        return {key: value for key, value in self.record(out).items() if key != "run"}

    def checks(self, out="reports/latest"):
        return {claim["id"]: claim["checks"][0] for claim in self.record(out)["claims"] if claim["checks"]}

    def verdicts(self, out="reports/latest"):
        return {claim["id"]: claim["verdict"] for claim in self.record(out)["claims"]}


@pytest.fixture
def wait_for():
    def wait(condition):
        deadline = time.monotonic() + 200
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    return wait


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "project")


@pytest.fixture
def random_project(project):
    """Claims whose results depend on their random numbers, one of them through a study."""
    project.claim(
        "sampled",
        "yield statistical.at_most(statistical.mean(context.rng.random(99), context.level()), bound)",
        evidence="STATISTICAL",
    )
    project.claim(
        "searched",
        "yield explore(context, st.floats(0.1, 0.9), lambda x: at_most(x * (1 - x), bound, x=x), examples=40)",
        evidence="SEARCH",
        before="from claimkit.search import explore\nfrom hypothesis import strategies as st",
    )
    project.claim(
        "sharded",
        "yield from (at_most(value, bound) for value in context.results(STUDY))",
        "TIGHTER, studies=[STUDY]",
        before='STUDY = Study("draws", lambda context, top: top * context.rng.random(), [{"top": 1}] * 3)',
    )
    return project
