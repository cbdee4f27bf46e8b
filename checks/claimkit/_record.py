"""Reading and writing `results.json`, from which every other format is rendered."""

import json
from pathlib import Path
from typing import Any, TypeAlias

from claimkit._errors import UsageError
from claimkit._files import write_atomically
from claimkit._schema import RECORD, ShapeError
from claimkit._terms import Status

FORMAT = 3  # format 1 has no steps; format 2 has no formal evidence, and calls argued steps proved
FILE_NAME = "results.json"

Record: TypeAlias = dict[str, Any]
Entry: TypeAlias = dict[str, Any]  # a claim, a check or a control in it


def save_record(record: Record, path: Path) -> None:
    try:
        write_atomically(path, json.dumps(record, indent=1, ensure_ascii=False, allow_nan=False) + "\n")
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None


def load_record(path: Path) -> Record:
    """The record with every field present. UTF-16 and a byte-order mark are detected."""
    try:
        record = json.loads(path.read_bytes())
    except IsADirectoryError:
        raise UsageError(f"{path} is a folder; name the file, such as {path / FILE_NAME}") from None
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise UsageError(f"{path} is truncated or is not Unicode text; save it as UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise UsageError(f"{path} is truncated or is not JSON: {error}") from None
    if not isinstance(record, dict) or type(record.get("format")) is not int or record["format"] < 1:
        raise UsageError(f"{path} is not the results of a run: it has no format number, such as 1")
    if record["format"] > FORMAT:
        raise UsageError(
            f"{path} has format {record['format']}, but this version reads up to {FORMAT}; upgrade"
        )
    try:
        record = RECORD(record, "")
    except ShapeError as error:
        raise UsageError(f"{path} is not a valid record: {error}") from None
    if record["format"] == 2:
        _tell_argued_from_proved(record)
    return record


def _tell_argued_from_proved(record: Record) -> None:
    for step in (step for claim in record["claims"] for step in claim.get("steps", ())):
        if step["status"] == Status.PROVED and (step["reduction"] or step["facts"]):
            step["status"] = Status.ARGUED.value
