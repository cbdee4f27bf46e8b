"""Matching columns by their labels, in files and in tables in memory alike."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple


class Match(NamedTuple):
    places: dict[str, int]  # of the wanted labels that the table has
    missing: list[str]  # wanted, but not in the table
    repeated: list[str]  # wanted, and in the table more than once
    others: list[str]  # in the table, but not wanted


def match(wanted: Sequence[str], labels: Sequence[str]) -> Match:
    """Where a table whose columns have these `labels` holds the `wanted` ones."""
    places, counts = {label: place for place, label in enumerate(labels)}, Counter(labels)
    distinct = dict.fromkeys(wanted)
    return Match(
        {label: places[label] for label in distinct if label in places},
        [label for label in distinct if label not in places],
        [label for label in distinct if counts[label] > 1],
        [label for label in places if label not in distinct],
    )


def item_labels(label: str, length: int) -> list[str]:
    """A column of lists stands for a column for each of their items."""
    return [f"{label}[{item}]" for item in range(length)]
