"""One statement through one route, and the section of the page that counts the outcomes."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from random import Random

from tools.soundness.routes import RARE, ROUTES, TURNS
from tools.soundness.statements import Dip


@dataclass(frozen=True)
class Trial:
    route: str
    index: int
    dip: Dip
    verdict: str

    @property
    def outcome(self) -> str:
        if self.verdict not in ("supported", "refuted"):
            return "crashed" if self.verdict.startswith("crashed") else "undecided"
        if (self.verdict == "supported") != self.dip.true:
            return "wrong"
        return self.verdict


def schedule() -> list[str]:
    """The routes in the order in which they take turns."""
    return [name for turn in range(TURNS) for name in ROUTES if turn == 0 or name not in RARE]


def trial(seed: int, index: int) -> Trial:
    turns = schedule()
    name, random = turns[index % len(turns)], Random(f"{seed}/{index}")
    dip = Dip.draw(random)
    try:
        return Trial(name, index, dip, str(ROUTES[name](dip, random)))
    except Exception as error:
        return Trial(name, index, dip, f"crashed with {error!r}")


def faults(trials: Iterable[Trial]) -> list[Trial]:
    return [each for each in trials if each.outcome in ("wrong", "crashed")]


def dip_section(trials: list[Trial]) -> list[str]:
    counts = Counter((each.route, each.outcome) for each in trials)
    outcomes = ("supported", "refuted", "undecided", "wrong", "crashed")
    return [
        "## Statements of known truth\n",
        f"{len(trials):,} statements, {sum(each.dip.true for each in trials):,} of them true by construction. "
        f"**{len(faults(trials))} got a wrong verdict or crashed.**\n",
        "Each has a dip of random place, width, depth and scale, and is written in a random way. Comparisons and "
        "searches are judged as a check or as its control. A refusal is undecided, and so is support from a search "
        "or from a comparison that cancels, which proves nothing.\n",
        "| route | true, supported | false, refuted | undecided | wrong | crashed |",
        "| --- | ---: | ---: | ---: | ---: | ---: |",
        *(f"| {name} | {' | '.join(str(counts[name, each]) for each in outcomes)} |" for name in ROUTES),
    ]
