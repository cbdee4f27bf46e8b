import json
import lzma
import os
import subprocess
import sys
from pathlib import Path

import pytest

from claimkit._errors import UsageError
from claimkit._record import load_record


def test_a_format_1_record_opens_unchanged(sample_record, saved):
    assert load_record(saved(sample_record)) == sample_record


def test_a_format_2_record_opens_whole_renders_and_diffs(tmp_path, saved, command):
    stored = json.loads(lzma.decompress(Path(__file__).with_name("results-format-2.json.xz").read_bytes()))
    old = saved(stored, "old.json")
    steps = [step for claim in stored["claims"] for step in claim["steps"]]
    for step in steps:
        if step["status"] == "proved" and (step["reduction"] or step["facts"]):
            step["status"] = "argued"
    assert load_record(old) == stored

    assert command("diff", old, saved(stored | {"format": 3}), "--fail-on-weakening")[0] == 0
    next(step for step in steps if step["status"] == "proved")["status"] = "argued"
    assert command("diff", old, saved(stored | {"format": 3}), "--fail-on-weakening")[0] == 0
    next(step for step in steps if step["status"] == "proved").update(status="argued", reduction="New words.")
    assert command("diff", old, saved(stored | {"format": 3}), "--fail-on-weakening")[0] == 1

    assert command("report", old, "--out", tmp_path / "report")[0] == 0
    readme = (tmp_path / "report/README.md").read_text("utf-8")
    assert "16 of 145 (11%) are proved by machine for all inputs; 128 argued" in readme


def test_a_minimal_record_is_filled_in(minimal_record, saved):
    record = load_record(saved(minimal_record))
    check = record["claims"][0]["checks"][0]
    assert (record["passed"], record["partial"]) == (True, ["quick"])
    assert (check["role"], check["selected"], check["controls"][0]["verdict"]) == (
        "statement",
        True,
        "refuted",
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_record_saved_by_an_editor_reads_alike(sample_record, tmp_path, encoding):
    text = json.dumps(sample_record, indent=2, ensure_ascii=False).replace("\n", "\r\n")
    (tmp_path / "saved.json").write_bytes(text.encode(encoding))
    assert load_record(tmp_path / "saved.json") == sample_record


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:900], "truncated"),
        (lambda text: "", "truncated"),
        (lambda text: "[" * 100_000, "not JSON"),
        (lambda text: "[]", "no format number"),
        (lambda text: text.replace('"format": 1', '"format": 4'), "upgrade"),
        (lambda text: text.replace('"claims"', '"clams"'), "claims is missing"),
        (lambda text: text.replace('"exact"', '"hunch"'), "claims[0].checks[0].evidence must be one of"),
        (lambda text: text.replace('"tightness": 0.5', '"tightness": NaN'), "finite number"),
        (lambda text: text.replace('"id": "lemma-2"', '"id": "lemma-1"'), "lemma-1 twice"),
        (lambda text: text.replace('"name": "means"', '"name": "../means"'), "joined by hyphens"),
        (lambda text: text.replace("[10, 0.4]", "[10]"), "one cell for each column"),
        (lambda text: text.replace("[0.4, 0.5]", "[0.4]"), "one length"),
    ],
)
def test_a_spoilt_record_gets_one_line_and_exit_2(sample_record, tmp_path, command, spoil, message):
    path = tmp_path / "results.json"
    path.write_text(spoil(json.dumps(sample_record)))
    for arguments in (["report", path], ["diff", path, path]):
        status, output = command(*arguments)
        assert (status, output.count("\n")) == (2, 1)
        assert message in output
    assert list(tmp_path.iterdir()) == [path]


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(UsageError, match=r"cannot read .*absent"):
        load_record(tmp_path / "absent")
    with pytest.raises(UsageError, match="is a folder"):
        load_record(tmp_path)


def test_ctrl_c_gives_no_traceback(command, monkeypatch):
    def interrupted(path):
        raise KeyboardInterrupt

    monkeypatch.setattr("claimkit._cli.records.load_record", interrupted)
    assert command("report", "results.json") == (130, "claimkit: interrupted\n")


def test_a_closed_pipe_gives_no_traceback(minimal_record, saved):
    path = saved(minimal_record)
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "claimkit", "diff", path, path], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
