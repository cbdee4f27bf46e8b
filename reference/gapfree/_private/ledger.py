"""The record of what a private fit released."""

import math
from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any

from gapfree.accounting import gaussian_epsilon


@dataclass(frozen=True)
class Entry:
    """One Gaussian mechanism: a sum over the rows, released with noise.

    Attributes:
        purpose: what the sum was for, such as "mean" or "components".
        sensitivity: how far replacing one row can move the sum, in the Euclidean norm.
        noise_scale: the standard deviation of the noise in each of its entries.
    """

    purpose: str
    sensitivity: float
    noise_scale: float

    @property
    def mu(self) -> float:
        """This answer's Gaussian-DP parameter."""
        return self.sensitivity / self.noise_scale


@dataclass(frozen=True)
class Ledger:
    """What one fit spent. `print` gives each purpose's share.

    Attributes:
        entries: every noisy answer, in order.
        delta: the δ at which `epsilon` is given.
        seeded: whether the noise came from `random_state`. If so, whoever knows the seed can remove it.
    """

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
        """The ledger as plain data, for JSON.

        Returns:
            "epsilon", "delta", "seeded", and "entries" with a dict for each.
        """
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
