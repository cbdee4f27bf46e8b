"""The record of what a private fit released."""

import math
from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any

from gapfree.accounting import gaussian_epsilon


@dataclass(frozen=True)
class Entry:
    """One Gaussian mechanism: a sum over rows with this L2 sensitivity, and the noise in each entry."""

    purpose: str
    sensitivity: float
    noise_scale: float

    @property
    def mu(self) -> float:
        return self.sensitivity / self.noise_scale


@dataclass(frozen=True)
class Ledger:
    """Every release of one fit, in order. `print` gives a summary."""

    entries: tuple[Entry, ...]
    delta: float
    seeded: bool

    @property
    def mu(self) -> float:
        """The Gaussian-DP parameter of all entries together."""
        return math.hypot(*(entry.mu for entry in self.entries))

    @property
    def epsilon(self) -> float:
        """The ε spent at `delta`, on the exact Gaussian curve."""
        return gaussian_epsilon(self.mu, self.delta)

    def to_dict(self) -> dict[str, Any]:
        entries = [asdict(entry) for entry in self.entries]
        return {"epsilon": self.epsilon, "delta": self.delta, "seeded": self.seeded, "entries": entries}

    def __str__(self) -> str:
        shares = defaultdict(list)
        for entry in self.entries:
            shares[entry.purpose].append((entry.mu / self.mu) ** 2)
        lines = [f"Privacy spent: epsilon = {self.epsilon:.6g}, delta = {self.delta:.6g}"]
        lines.append(f"  {'purpose':<16}{'queries':>8}{'share':>8}")
        lines += [f"  {name:<16}{len(parts):>8}{sum(parts):>8.1%}" for name, parts in shares.items()]
        if self.seeded:
            lines.append(
                "The noise was seeded: there is no privacy against anyone who knows or guesses the seed."
            )
        return "\n".join(lines)
