"""Proofs that are no environment: a section that says so, or text after a run-in "Proof."."""

import re

from claimkit._latex.attribution import Events, FoundProof
from claimkit._latex.structure import Guesses, Proof
from claimkit._latex.tokens import Token
from claimkit._latex.words import RESULT_WORD

_NAMES_A_RESULT = re.compile(
    rf"{RESULT_WORD.pattern} ?(<|[A-Z]?\.?\d)|(?<!section )(?<!sections )(?<!appendix )<", re.I
)
_OPENS_WITH_PROOF = re.compile(r"\W*(the )?(proof|proving)\b(\W*$| of| for| that)", re.I)
_ONLY_ABOUT_PROOFS = re.compile(
    r"overview|outline|technique|strateg|organi[sz]ation|roadmap|intuition|idea", re.I
)
_ANNOUNCES_A_PROOF = re.compile(
    r"\b(?:(?:rest|remainder) of th\w+ (?:sub)?section|(?:sub)?section (?:\S+ )?is (?:devoted|dedicated) to)\b"
    rf"[^.]{{0,40}}?\b(?:proof of|prove|proving) ((?:\w+ ){{0,2}}{RESULT_WORD.pattern}(?: ?<[^<>]*>| [A-Z]?[\d.]*\d)?)",
    re.I,
)
_BELOW_ANY_HEADING = 99


class Passages:
    def __init__(self, events: Events, guesses: Guesses) -> None:
        self._events, self._guesses = events, guesses
        self._sections: list[tuple[int, FoundProof]] = []  # each with the level of its heading
        self._run_in: tuple[Token, FoundProof] | None = None

    @property
    def current(self) -> FoundProof | None:
        return self._run_in[1] if self._run_in else self._sections[-1][1] if self._sections else None

    def heading(self, token: Token, level: int, text: str) -> None:
        """A section that may be a proof lasts through its subsections."""
        self.end_run_in(token)
        self._sections = [pair for pair in self._sections if pair[0] < level]
        if _may_head_a_proof(text):
            found_proof = FoundProof(
                Proof(token.place), text, passage=self.current, is_passage=True, is_section=True
            )
            self._sections.append((level, found_proof))
            self._events.add(found_proof, None)
        else:
            self._events.add(None, None)

    def notice(self, token: Token, prose: str) -> None:
        """Running text may say that what follows is a proof, as in "In the rest of this section we prove ..."."""
        if self.current or not (announced := _ANNOUNCES_A_PROOF.search(prose)):
            return
        result = announced[1].rstrip(".")
        found_proof = FoundProof(Proof(token.place), f"Proof of {result}", is_passage=True, is_section=True)
        self._sections.append((_BELOW_ANY_HEADING, found_proof))
        self._events.add(found_proof, None)
        self._guesses.add(
            token, f"the text announces a proof of {result}; it is taken to last until the next heading"
        )

    def begin_run_in(self, token: Token, text: str, prose: str) -> None:
        self.end_run_in(token)
        self._run_in = (
            token,
            FoundProof(Proof(token.place), text, passage=self.current, prose=prose, is_passage=True),
        )
        self._events.add(self._run_in[1], None)

    def end_run_in(self, unmarked_at: Token | None = None) -> bool:
        """End the text after a run-in "Proof.", and return whether there was one."""
        ended, self._run_in = self._run_in, None
        if ended and unmarked_at and (ended[1].proof.displays or unmarked_at.text.startswith(r"\begin")):
            self._guesses.add(
                ended[0], f"this proof has no end mark; it is taken to end at line {unmarked_at.line}"
            )
        return ended is not None


def _may_head_a_proof(text: str) -> bool:
    if _NAMES_A_RESULT.search(text):
        return True
    return bool(_OPENS_WITH_PROOF.match(text)) and not _ONLY_ABOUT_PROOFS.search(text) and "<" not in text
