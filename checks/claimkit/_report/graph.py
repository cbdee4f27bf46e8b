"""Where the nodes and edges of the proof dependency graph go."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Any

from claimkit._report.entries import uncovered_entry
from claimkit._report.overview import Overview
from claimkit._report.wording import STATEMENTS

NODE_WIDTH, NODE_HEIGHT = 150, 62
_GAP, _ROW, _MARGIN = 14, 112, 6
_SWEEPS = 6

# A claim's id, or a point in a row through which a longer edge passes.
Slot = str | tuple[str, str, int]


@dataclass(frozen=True)
class Graph:
    width: float
    height: float
    nodes: list[tuple[dict[str, Any], float, float]]
    edges: list[str]


def lay_out(overview: Overview) -> Graph | None:
    """Rows from top to bottom, each result below what it uses. None if no proof uses another claim."""
    edges = _direct_edges(overview)
    if not edges:
        return None
    depth = _depths(edges)
    routes: list[list[Slot]] = [
        [used, *((used, user, row) for row in range(depth[used] + 1, depth[user])), user]
        for used, user in edges
    ]
    rows = _ordered_rows(routes, depth)
    width = max(sum(map(_width, row)) for row in rows)
    centre: dict[Slot, tuple[float, float]] = {}
    for level, row in enumerate(rows):
        spare = (width - sum(map(_width, row))) / (len(row) + 1)
        left = spare
        for slot in row:
            centre[slot] = round(left + _width(slot) / 2), _MARGIN + level * _ROW
            left += _width(slot) + spare
    nodes = [
        (
            overview.by_id.get(claim_id) or uncovered_entry(claim_id),
            centre[claim_id][0] - NODE_WIDTH / 2,
            centre[claim_id][1],
        )
        for claim_id in depth
    ]
    height = (len(rows) - 1) * _ROW + NODE_HEIGHT + 2 * _MARGIN
    return Graph(width, height, nodes, [_path([centre[slot] for slot in route]) for route in routes])


def _direct_edges(overview: Overview) -> list[tuple[str, str]]:
    """Without those that a longer path implies, and those in a circle, which the run lists as a problem."""

    def ancestors(claim_id: str) -> set[str]:
        return overview.by_id.get(claim_id, {}).get("ancestors", set())

    return [
        (used, claim["id"])
        for claim in overview.claims
        for used in dict.fromkeys(claim["depends_on"])
        if claim["group"] == STATEMENTS
        and claim["id"] not in ancestors(used)
        and not any(used in ancestors(other) for other in claim["depends_on"])
    ]


def _depths(edges: list[tuple[str, str]]) -> dict[str, int]:
    depth = {claim_id: 0 for edge in edges for claim_id in edge}
    for _ in depth:
        for used, user in edges:
            depth[user] = max(depth[user], depth[used] + 1)
    # A result then sinks to just above its first use, which keeps the top row narrow.
    for claim_id in sorted(depth, key=depth.__getitem__, reverse=True):
        depth[claim_id] = min(
            (depth[user] - 1 for used, user in edges if used == claim_id), default=depth[claim_id]
        )
    return depth


def _ordered_rows(routes: list[list[Slot]], depth: dict[str, int]) -> list[list[Slot]]:
    """Sorting each row by the mean place of its neighbours removes most crossings."""
    neighbours: dict[Slot, list[Slot]] = {}
    for upper, lower in (link for route in routes for link in pairwise(route)):
        neighbours.setdefault(upper, []).append(lower)
        neighbours.setdefault(lower, []).append(upper)
    rows: list[list[Slot]] = [[] for _ in range(max(depth.values()) + 1)]
    for slot in neighbours:
        rows[depth[slot] if isinstance(slot, str) else slot[2]].append(slot)
    for row in [*rows, *reversed(rows)] * _SWEEPS:
        place = {slot: (index + 0.5) / len(other) for other in rows for index, slot in enumerate(other)}
        mean_place = {slot: fmean(place[near] for near in neighbours[slot]) for slot in row}
        row.sort(key=mean_place.__getitem__)
    return rows


def _width(slot: Slot) -> int:
    return _GAP + (NODE_WIDTH if isinstance(slot, str) else 0)


def _path(points: list[tuple[float, float]]) -> str:
    bend = (_ROW - NODE_HEIGHT) / 2
    steps = [
        f"V{y + NODE_HEIGHT}C{x} {y + NODE_HEIGHT + bend} {next_x} {next_y - bend - 7} {next_x} {next_y - 7}"
        for (x, y), (next_x, next_y) in pairwise(points)
    ]
    return f"M{points[0][0]} {points[0][1] + NODE_HEIGHT}{''.join(steps)}v6"
