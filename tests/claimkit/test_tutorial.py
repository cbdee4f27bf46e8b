import os
import re
import subprocess
import sysconfig
from pathlib import Path

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"
BLOCK = re.compile(
    r"(?:`(?P<file>\S+)`(?:, continued)?:\n\n)?```(?P<language>\w+)\n(?P<code>.*?)```", re.DOTALL
)


def test_the_tutorial_leads_from_an_empty_folder_to_a_report(tmp_path):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST_")}
    environment["PATH"] = sysconfig.get_path("scripts") + os.pathsep + environment["PATH"]
    summaries = []
    for block in BLOCK.finditer(TUTORIAL.read_text("utf-8")):
        if block["language"] == "python":
            (tmp_path / block["file"]).parent.mkdir(exist_ok=True)
            with (tmp_path / block["file"]).open("a", encoding="utf-8") as file:
                file.write(block["code"])
            continue
        done = subprocess.run(
            ["sh", "-ec", block["code"]], cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        summaries.append((tmp_path / "reports/latest/summary.md").read_text("utf-8"))

    assert "1 of 2 statements is supported; 1 not covered." in summaries[0]
    report = (tmp_path / "reports/README.md").read_text("utf-8")
    assert "1 of 2 statements is supported; 1 refuted." in report
    assert "The remark fails for odd n" in report
    assert "partial" not in report
    assert done.stdout.splitlines()[-1].startswith("regressions: 0")
