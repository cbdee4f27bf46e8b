"""`gapfree fit --epsilon` against the plain fit of the same CSV file, as whole processes with the default threads."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.command_speed import COMMAND, COMPONENTS, measure, write_csv
from benchmarks.page import table, verdict

TARGET = 3
SHAPES = (
    (10, "decimals", False),
    (100, "decimals", False),
    (784, "decimals", False),
    (784, "integers", False),
    (784, "flat decimals", False),
    (10, "decimals", True),
    (100, "decimals", True),
    (784, "decimals", True),
)


def write_untidy_csv(path: Path, megabytes: float, width: int, cells: str) -> int:
    """With a column of quoted text. One record in 20 has an empty cell, and one in 20 has its numbers quoted.

    One in 1,000 has a note of two lines, and one in 10,000 is cut short. Returns how many there are.
    """
    write_csv(path, 1, width, cells)
    header, *lines = path.read_bytes().splitlines()
    records = []
    for index, line in enumerate(lines):
        numbers = line.split(b",")
        if index % 20 == 3:
            numbers[index // 20 % width] = b""
        if index % 20 == 7:
            numbers = [b'"%b"' % cell for cell in numbers]
        note = b'"two\nlines"' if index % 1000 == 511 else b'"a note, short"'
        records.append(b",".join([note, *(numbers[:2] if index % 10_000 == 1200 else numbers)]) + b"\n")
    block, written = b"".join(records), 0
    with path.open("wb") as file:
        file.write(b"note," + header + b"\n")
        while file.tell() < megabytes * 1e6:
            file.write(block)
            written += len(records)
    return written


def against_plain(
    megabytes: float = 420, shapes: Sequence[tuple[int, str, bool]] = SHAPES, repeats: int = 2
) -> str:
    """Each side's best of `repeats` turns. The plain fit always gets the tidy file, on which it is quickest."""
    rows = []
    with TemporaryDirectory() as folder:
        tidy, untidy = Path(folder, "tidy.csv"), Path(folder, "untidy.csv")
        for width, cells, is_untidy in shapes:
            n, private = write_csv(tidy, megabytes, width, cells), [str(tidy)]
            if is_untidy:
                n, private = (
                    write_untidy_csv(untidy, megabytes, width, cells),
                    [str(untidy), "--exclude=note"],
                )
            private += ["--epsilon=1", "--delta=1e-9"]
            turns = [
                [measure(COMMAND, "fit", *words, "-k", COMPONENTS) for words in (private, [str(tidy)])]
                for _ in range(repeats)
            ]
            ours, plain = (min(side, key=lambda usage: usage.seconds) for side in zip(*turns, strict=True))
            ratio = ours.seconds / plain.seconds
            rows.append(
                [
                    f"{n:,} × {width:,} {cells}{', untidy' * is_untidy}, "
                    f"{Path(private[0]).stat().st_size / 1e6:.0f} MB",
                    *(f"{usage.seconds:.1f} s, {usage.megabytes:,.0f} MB" for usage in (ours, plain)),
                    f"{ratio:.2f}",
                    verdict(ratio <= TARGET),
                ]
            )
    return table(["CSV file", "private fit", "plain fit", "ratio of times", f"target ≤ {TARGET}"], rows)
