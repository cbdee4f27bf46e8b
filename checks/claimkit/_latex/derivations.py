"""Proofs that come first, in running text, which then says "We have thus proved:" and states the result."""

import re
from dataclasses import dataclass, field

from claimkit._latex.structure import Display, Outline, Proof, Statement
from claimkit._latex.words import labels_in, prose, sentences

_CONCLUDES = re.compile(
    r"\bwe(?: have|'ve) (?:\w+,? ){0,2}(?:proved|proven|shown|established)\b"
    r"|\b(?:proves|establishes|proof of) the following\b",
    re.I,
)


@dataclass
class Derivations:
    """The displays of running text that may prove the next statement. A position counts the tokens read."""

    _displays: list[tuple[int, Display]] = field(default_factory=list)
    _proofs: dict[Statement, Proof] = field(default_factory=dict)

    def add(self, position: int, display: Display) -> None:
        """Note a display in running text."""
        self._displays.append((position, display))

    def before(self, statement: Statement, start: int, source: str) -> None:
        """Note whether `source`, the running text from `start` up to the statement, says that it proved it."""
        displays = [display for position, display in self._displays if position >= start]
        last = sentences(source)[-1]
        if displays and _CONCLUDES.search(prose(last)) and r"\cite" not in last:
            self._proofs[statement] = Proof(displays[0].place, displays, labels_in(source))

    def hand_over(self, outline: Outline) -> None:
        """Attach each derivation to its statement, if that has no other proof."""
        for statement, proof in self._proofs.items():
            if statement.asserts and not statement.proofs:
                statement.proofs.append(proof)
                moved = set(map(id, proof.displays))  # two displays on one line are equal
                outline.equations = [each for each in outline.equations if id(each) not in moved]
                outline.guesses.append(
                    f"{proof.place}: the text from here to {statement.name} is read as its proof:"
                    " its last sentence says so"
                )
