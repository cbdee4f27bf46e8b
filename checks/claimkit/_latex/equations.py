"""The numbers that LaTeX prints beside labelled equations."""

import re
from dataclasses import dataclass, field
from string import ascii_lowercase

from claimkit._latex.numbering import Numbering
from claimkit._latex.tokens import Token, Tokens

_BY_ROW = re.compile(r"(align|x*alignat|flalign|gather|eqnarray|IEEEeqnarray|numcases)\*?")
DISPLAY = re.compile(rf"\$\$|\\\[|(equation|multline|displaymath|dmath|empheq|mathpar)\*?|{_BY_ROW.pattern}")
_UNNUMBERED = re.compile(r"\$\$|\\\[|displaymath|mathpar|.*\*")


def is_numbered(display: str) -> bool:
    return not _UNNUMBERED.fullmatch(display)


@dataclass
class _Display:
    token: Token
    by_row: bool
    numbered: bool
    number_before: str
    skips_row: bool = False
    tag: str = ""
    labels: list[str] = field(default_factory=list)


class Equations:
    """The reader says where displays and their rows begin and end. `numbers` is by label."""

    def __init__(self, numbering: Numbering) -> None:
        self.numbers: dict[str, str] = {}
        self._numbering = numbering
        self._display: _Display | None = None
        self._parent, self._letters = "", 0

    def begin_group(self, token: Token) -> None:
        """Begin `subequations`, whose rows share one number and differ by a letter."""
        self._parent, self._letters = self._step(token), 0

    def end_group(self) -> None:
        self._parent = ""

    def begin(self, token: Token, rest: Tokens) -> None:
        name = token.text.removeprefix(r"\begin{").removesuffix("}")
        if name == "empheq":
            rest.optional(token)
            name = rest.word(token).partition("=")[0]
        by_row, numbered = bool(_BY_ROW.fullmatch(name)), is_numbered(name)
        self._display = _Display(token, by_row, numbered, self._numbering.current(token, "equation"))

    def line_break(self) -> None:
        if self._display and self._display.by_row:
            self._end_row(self._display)

    def end(self) -> None:
        if self._display:
            self._end_row(self._display)
        self._display = None

    def skip_row(self) -> None:
        if self._display:
            self._display.skips_row = True

    def tag(self, text: str) -> None:
        if self._display:
            self._display.tag = text

    def label(self, label: str) -> None:
        if self._display:
            self._display.labels.append(label)
            number = self._numbering.current(self._display.token, "equation")
            if not self._display.numbered and number != self._display.number_before:  # it was stepped by hand
                self.numbers[label] = number
        elif self._parent:
            self.numbers[label] = self._parent

    def _end_row(self, display: _Display) -> None:
        number = display.tag or (
            self._next(display.token) if display.numbered and not display.skips_row else ""
        )
        if number:  # else its label waits for the next row that has one
            self.numbers |= dict.fromkeys(display.labels, number)
            display.labels = []
        display.skips_row, display.tag = False, ""

    def _step(self, token: Token) -> str:
        self._numbering.step("equation")
        return self._numbering.current(token, "equation")

    def _next(self, token: Token) -> str:
        if not self._parent:
            return self._step(token)
        self._letters += 1
        return self._parent + ascii_lowercase[self._letters - 1 : self._letters]
