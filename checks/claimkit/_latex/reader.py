"""One pass over a paper's tokens, which keeps track of what is open."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from claimkit._latex import by_hand
from claimkit._latex.appendix import Appendix
from claimkit._latex.attribution import Events, FoundProof, Restatement
from claimkit._latex.derivations import Derivations
from claimkit._latex.digest import wording
from claimkit._latex.environments import Proving, Stated, begun
from claimkit._latex.equations import DISPLAY, Equations, is_numbered
from claimkit._latex.expansion import Expansion
from claimkit._latex.numbering import HEADINGS
from claimkit._latex.passages import Passages
from claimkit._latex.structure import Display, Outline, Proof, Statement
from claimkit._latex.tokens import OnlyNamed, Token, source_of, text_of
from claimkit._latex.words import REFERENCE, plain, prose

_CLOSING = {"{": "}", r"\[": r"\]", r"\(": r"\)", "$": "$", "$$": "$$"}
_HOLDS_NO_RESULT = re.compile(
    r"\\end\{(document|enumerate|itemize|description|figure|table|subequations)\*?\}"
)
_Content = Statement | Restatement | FoundProof | Display | None


@dataclass
class _Open:
    """A group, a formula or an environment that has begun."""

    token: Token
    closing: str
    content: _Content = None
    start: int = 0  # of its body, among the tokens taken
    title: list[Token] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    proofs: list[range] = field(default_factory=list)  # those within it, which are no part of what it says
    opening: int = 0  # of a proof: its \begin among the tokens taken


class Reader:
    def __init__(self, main: Path) -> None:
        self.source, self.outline, self.events = Expansion(main), Outline(), Events()
        self.equations = Equations(self.source.numbering)
        self.derivations = Derivations()
        self.wordings: dict[Statement, str] = {}  # of every statement and setting, in order
        self.definitions: dict[str, str] = {}  # by label: the wording of what a statement may rest on
        self.counters: dict[Statement, str] = {}
        self.loose_labels: dict[str, Token] = {}  # each with the unknown environment that holds it
        self._passages, self._appendix = Passages(self.events, self.source.guesses), Appendix()
        self._open: list[_Open] = []
        self._restating: dict[str, Statement] = {}  # by the macro that does it
        self._prose_start: int | None = 0  # None within a statement whose end is not marked
        self._heading_end = 0  # of the last one set by hand, within which other types may follow

    def read(self) -> None:
        """A file without a `\\documentclass` is a part of a paper, and has no preamble."""
        for token in self.source:
            in_preamble = self.source.has_class and not self._open and token.text != r"\begin{document}"
            is_last = token.text == r"\end{document}" and len(self._open) == 1
            if is_last and self._appendix.put_before(token, self.source.rest):
                continue
            with suppress(OnlyNamed):
                if not in_preamble or token.text == r"\title":
                    self._take(token)
            if is_last:
                break
        if self._open:
            first = self._open[-1].token
            raise first.error(f"{first.text} is never closed")
        if self.source.rest.taken:
            self._passages.end_run_in(self.source.rest.taken[-1])

    def _take(self, token: Token) -> None:
        text, rest = token.text, self.source.rest
        if self._open and text == self._open[-1].closing:
            self._close(self._open.pop())
        elif text == "$$" and self._open and self._open[-1].closing == "$":
            pass  # one formula ends where the next begins
        elif text in _CLOSING:
            self._begin(token, _CLOSING[text], self._display(token, text))
        elif text.startswith(r"\begin{"):
            self._environment(token)
        elif text in _CLOSING.values() or text.startswith(r"\end{"):
            self._mismatch(token)
        elif text in "<>" and rest and rest[0].text == "{" and not self._in_formula():
            rest.argument(token)  # what a table puts around each cell of a column, as in >{$}c<{$}
        elif text.startswith("\\"):
            self._command(token)

    def _mismatch(self, token: Token) -> None:
        if token.text == "}" and [each.closing for each in self._open[-2:]] == ["}", "$"]:
            self._close(self._open.pop())  # an argument that some command puts to use elsewhere
            self._close(self._open.pop())
        elif self._open:
            last = self._open[-1].token
            raise token.error(f"{token.text} comes while {last.text} of {last.place} is open")
        else:
            raise token.error(f"{token.text} closes nothing")

    def _command(self, token: Token) -> None:
        text, rest = token.text, self.source.rest
        if text == "\\\\":
            if self._open and isinstance(self._open[-1].content, Display):
                self.equations.line_break()
        elif text in (r"\nonumber", r"\notag", r"\IEEEnonumber"):
            self.equations.skip_row()
        elif text == r"\tag":
            with rest.looking_ahead():  # it may cite the result that justifies its row
                rest.takes("*")
                tag = rest.argument(token)
            self.equations.tag(plain(self.source.numbering.printed(token, tag)) or text_of(tag))
        elif text == r"\label":
            rest.optional(token)
            self._label(text_of(self.source.macros.expanded(rest.argument(token))))
        elif text == r"\hyperref" or (REFERENCE.fullmatch(text) and (rest.comes("{") or rest.comes("*"))):
            self._reference(token)
        elif text == r"\title":
            rest.optional(token)
            self.outline.title = plain(source_of(rest.argument(token)))
        elif text[1:] in HEADINGS:
            self._heading(token)
        elif text in (r"\begingroup", r"\endgroup"):
            (self.source.macros.begin_group if text == r"\begingroup" else self.source.macros.end_group)()
        elif text in self._restating:
            rest.takes("*")
            self._event(Restatement(f"<{self._restating[text].inner_labels[0]}>", token.place))
        elif by_hand.ends_proof(token, rest):
            if not self._environment_of_proof() and self._passages.end_run_in():
                self._prose_start = len(rest.taken)
        elif text in by_hand.TYPES:
            self._emphasis(token)

    def _begin(self, token: Token, closing: str, content: _Content) -> None:
        self._open.append(_Open(token, closing, content, len(self.source.rest.taken)))
        self.source.macros.begin_group()

    def _close(self, closed: _Open) -> None:
        content, taken = closed.content, self.source.rest.taken
        if isinstance(content, FoundProof):
            content.opening = prose(
                source_of(taken[closed.start : min(closed.start + 400, self.source.start)])
            )
            for outer in self._open:
                outer.proofs.append(range(closed.opening, len(taken)))
        if isinstance(content, Statement) or closed.labels:
            body = [
                taken[place]
                for place in range(closed.start, self.source.start)
                if not any(place in proof for proof in closed.proofs)
            ]
            said = wording(self.source.macros.expanded([*closed.title, *body]))
            if isinstance(content, Statement):
                self.wordings[content] = said
            self.definitions |= {label.replace(" ", ""): said for label in closed.labels}
        if isinstance(content, Display):
            self.equations.end()
        elif content:
            self._prose_start = len(self.source.rest.taken)
        elif closed.closing == r"\end{subequations}":
            self.equations.end_group()
        self.source.macros.end_group()

    def _environment(self, token: Token) -> None:
        name, opening = token.text[7:-1], self.source.start
        options = self.source.packages.get("apxproof")
        defers = options is not None and "appendix=inline" not in options
        if defers and self._appendix.takes(token, self.source.rest):
            self._prose_start = len(self.source.rest.taken)
            return
        if name == "subequations":
            self.equations.begin_group(token)
        before, found = self._prose(), begun(token, self.source)
        content: _Content
        if isinstance(found, Proving):
            between = "" if isinstance(self._inside(), Statement) else before
            content = FoundProof(
                Proof(token.place),
                found.heading,
                self._environment_of_proof(),
                self._passages.current,
                between,
            )
            self._event(content)
        elif found:
            content = self._statement(found) if isinstance(found, Stated) else found
            if not self._environment_of_proof():
                self._passages.end_run_in(token)
                self._passages.notice(token, before)
            if isinstance(content, Statement) and self._prose_start is not None:
                text = source_of(self.source.rest.taken[self._prose_start : opening])
                self.derivations.before(content, self._prose_start, text)
            self._event(content)
            if defers and isinstance(content, Statement):
                self._appendix.after_statement(token, content)
        else:
            content = self._display(token, name)
        self._begin(token, rf"\end{{{name}}}", content)
        self._open[-1].opening = opening
        if isinstance(found, Stated):
            self._open[-1].title = found.title or []

    def _statement(self, stated: Stated) -> Statement:
        statement = stated.statement
        self.wordings[statement] = ""
        if stated.counter:
            self.counters[statement] = stated.counter
        if stated.macro:
            statement.inner_labels.append(f"@{stated.macro[1:]}")
            self._restating[stated.macro] = statement
        return statement

    def _display(self, token: Token, name: str) -> Display | None:
        inside = self._inside()
        if not DISPLAY.fullmatch(name):
            return None
        if isinstance(inside, Display):
            if is_numbered(name):
                self.source.guesses.add(
                    token, "the rows of a display inside another are not counted", on_numbers=True
                )
            return None
        if not inside:
            self._passages.notice(token, self._prose())
        self.equations.begin(token, self.source.rest)
        display, owner = Display(token.place), inside or self._passages.current
        if isinstance(owner, Statement):
            display.labels = owner.inner_labels
        elif isinstance(owner, FoundProof):
            owner.proof.displays.append(display)
        elif not isinstance(owner, Restatement):
            self.outline.equations.append(display)
            self.derivations.add(self.source.start, display)
        return display

    def _heading(self, token: Token) -> None:
        rest, level = self.source.rest, token.text[1:]
        starred, _, title = rest.takes("*"), rest.optional(token), rest.argument(token)
        for label in re.findall(r"\\label ?\{([^{}]*)\}", source_of(title)):
            self.outline.labels.add(label)
        if not starred:
            self.source.numbering.heading(level)
        if level == "section":
            self._appendix.after_section()
        if not self._inside():
            self._passages.heading(token, HEADINGS.index(level), prose(self.source.source(title)))
            self._prose_start = len(rest.taken)

    def _emphasis(self, token: Token) -> None:
        """Read bold or italic text, which may head a proof or a statement that is printed again."""
        rest = self.source.rest
        if self._inside() or self._in_formula() or self.source.start < self._heading_end:
            return
        words = by_hand.words_after(token, rest, in_group=bool(self._open) and self._open[-1].closing == "}")
        text = prose(self.source.source(words))
        if by_hand.heads_proof(token, text, before := self._prose()):
            self._passages.begin_run_in(token, text, before)
            self._prose_start = self._heading_end = len(rest.taken) + len(words) + 1
        elif by_hand.heads_statement(token, text, before):
            self._passages.end_run_in(token)
            self._event(Restatement(text, token.place))
            self._prose_start, self._heading_end = None, len(rest.taken) + len(words)

    def _reference(self, token: Token) -> None:
        rest = self.source.rest
        rest.takes("*")
        count = 1 + ("range" in token.text)
        groups = (
            [rest.optional(token) or []]
            if token.text == r"\hyperref"
            else [rest.argument(token) for _ in range(count)]
        )
        labels = [
            label.strip()
            for group in groups
            for label in text_of(self.source.macros.expanded(group)).split(",")
        ]
        inside, found_proof = self._inside(), self._environment_of_proof() or self._passages.current
        if token.text == r"\proves" and found_proof:
            found_proof.heading = f"<{labels[0]}>"
        elif token.text == r"\uses" and isinstance(inside, Statement):
            inside.uses += labels
        elif found_proof:
            found_proof.proof.references += labels

    def _label(self, label: str) -> None:
        if not label:
            return
        self.outline.labels.add(label)
        if any(isinstance(each.content, Restatement) for each in self._open):
            return
        self.equations.label(label)
        inside = self._inside()
        environment = next((each for each in reversed(self._open) if each.closing.startswith(r"\end")), None)
        if isinstance(inside, Display):
            inside.labels.append(label)
        elif isinstance(inside, Statement):
            if not inside.label and environment and environment.content is inside:
                inside.label = label
            else:
                inside.inner_labels.append(label)
        elif environment and not environment.content and not _HOLDS_NO_RESULT.fullmatch(environment.closing):
            self.loose_labels[label] = environment.token
        if holder := self._definition_around():
            holder.labels.append(label)

    def _definition_around(self) -> _Open | None:
        """The innermost display, setting or algorithm that is open. A result is none: it has its own digest."""
        for each in reversed(self._open):
            if isinstance(each.content, Statement) and each.content.asserts:
                break
            if isinstance(each.content, Statement | Display) or re.fullmatch(
                r"\\end\{algorithm\*?\}", each.closing
            ):
                return each
        return None

    def _event(self, event: Statement | Restatement | FoundProof) -> None:
        self.events.add(event, self._environment_of_proof())
        self._prose_start = len(self.source.rest.taken)

    def _prose(self) -> str:
        """The last words since a statement, proof or heading ended. Floats stand apart from the text."""
        if self._prose_start is None:
            return ""
        start = max(self._prose_start, self.source.start - 3000)
        source = source_of(self.source.rest.taken[start : self.source.start])
        text = prose(re.sub(r"\\begin ?\{(figure|table|algorithm)\*?\}.*?\\end ?\{\1\*?\}", "", source))
        return text if re.search(r"[^\W\d]{2}", text) else ""

    def _in_formula(self) -> bool:
        return any(each.closing in ("$", r"\)") or isinstance(each.content, Display) for each in self._open)

    def _inside(self) -> _Content:
        return next((each.content for each in reversed(self._open) if each.content), None)

    def _environment_of_proof(self) -> FoundProof | None:
        return next(
            (each.content for each in reversed(self._open) if isinstance(each.content, FoundProof)), None
        )
