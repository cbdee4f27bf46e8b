"""Rendering a record."""

from pathlib import Path

from claimkit._record import Record


def write_report(record: Record, folder: Path) -> None:
    """Write every format into `folder`."""
