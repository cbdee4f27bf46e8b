"""Reading and writing `results.json`, from which every other format is rendered."""

import json
from pathlib import Path
from typing import Any, TypeAlias

from claimkit._errors import UsageError
from claimkit._files import write_atomically

FORMAT = 1
FILE_NAME = "results.json"

Record: TypeAlias = dict[str, Any]


def save_record(record: Record, path: Path) -> None:
    write_atomically(path, json.dumps(record, indent=1, ensure_ascii=False, allow_nan=False) + "\n")


def load_record(path: Path) -> Record:
    try:
        record = json.loads(path.read_bytes())
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except ValueError as error:
        raise UsageError(f"{path} is truncated or is not JSON: {error}") from None
    if not isinstance(record, dict) or not isinstance(record.get("format"), int):
        raise UsageError(f"{path} is not the results of a run: it has no format number")
    if record["format"] > FORMAT:
        raise UsageError(
            f"{path} has format {record['format']}, but this version reads up to {FORMAT}; upgrade"
        )
    return record
