"""A paper's statements, with the displays of their proofs and the references in them."""

import re
import unicodedata
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from pylatexenc.latex2text import LatexNodes2Text

from claimkit._errors import UsageError
from claimkit._latex.equations import Equations
from claimkit._latex.expansion import REFERENCES, Expansion
from claimkit._latex.numbering import HEADINGS, Numbering
from claimkit._latex.tokens import Token, text_of

_DISPLAY = re.compile(
    r"\$\$|\\\[|(equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|dmath|IEEEeqnarray)\*?"
)
_PROOF = re.compile(r"(IEEE)?proof.*|pf\*?|.*proof\*?", re.I)
_CLOSING = {"{": "}", r"\[": r"\]", r"\(": r"\)", "$": "$", "$$": "$$"}


@dataclass
class Display:
    place: str
    labels: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Proof:
    """`of` is its statement, unless its heading names one: then `heading` has that text and `named` its labels."""

    place: str
    of: "Statement | None" = None
    heading: str = ""
    named: list[str] = field(default_factory=list)
    displays: list[Display] = field(default_factory=list)
    references: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Statement:
    id: str
    name: str  # such as Lemma 3
    title: str
    place: str
    asserts: bool
    label: str = ""
    inner_labels: list[str] = field(default_factory=list)
    proofs: list[Proof] = field(default_factory=list)

    @property
    def displays(self) -> list[Display]:
        return [display for proof in self.proofs for display in proof.displays]

    @property
    def labels(self) -> list[str]:
        """Every label that leads to it or into its proof."""
        return [self.label, *self.inner_labels, *(label for each in self.displays for label in each.labels)]


@dataclass
class Outline:
    """`equations` are the labelled ones in running text, and `stray` the proofs of no statement."""

    title: str = ""
    statements: list[Statement] = field(default_factory=list)
    equations: list[Display] = field(default_factory=list)
    stray: list[Proof] = field(default_factory=list)
    labels: set[str] = field(default_factory=set)
    equation_numbers: dict[str, str] = field(default_factory=dict)  # by label


def read_outline(main: Path) -> Outline:
    try:
        outline = _Reader(main).read()
    except RecursionError:
        raise UsageError(f"{main} nests its macros too deeply") from None
    if not outline.statements:
        raise UsageError(
            f"{main} holds no theorem, lemma or other statement; give the paper's main .tex file"
        )
    return outline


@dataclass
class _Open:
    """A group, a formula or an environment that has begun."""

    token: Token
    closing: str
    content: Statement | Proof | Display | None = None


class _Reader:
    def __init__(self, main: Path) -> None:
        self.source, self.numbering, self.outline = Expansion(main), Numbering(), Outline()
        self.equations = Equations(self.numbering)
        self.open: list[_Open] = []
        self.statements: list[Statement] = []
        self.proofs: list[Proof] = []
        self.restated: dict[str, Statement] = {}
        self.awaiting: list[tuple[Statement, Proof | None]] = []  # each with the proof that it stands in
        self.section_proof: Proof | None = None
        self.ids: Counter[str] = Counter()

    def read(self) -> Outline:
        for token in self.source:
            if self.numbering.reads(token, self.source.rest):
                continue
            self._take(token)
            if token.text == r"\end{document}" and not self.open:
                break
        if self.open:
            first = self.open[-1].token
            raise first.error(f"{first.text} is never closed")
        for proof in self.proofs:
            owner = self._named_by(proof) or proof.of
            (owner.proofs if owner and owner.asserts else self.outline.stray).append(proof)
        self.outline.statements = [each for each in self.statements if each.asserts]
        self.outline.equation_numbers = self.equations.numbers
        return self.outline

    def _take(self, token: Token) -> None:
        text, rest = token.text, self.source.rest
        if self.open and text == self.open[-1].closing:
            self._close(self.open.pop())
        elif text == "$$" and self.open and self.open[-1].closing == "$":
            pass  # one formula ends where the next begins
        elif text in _CLOSING:
            self.open.append(_Open(token, _CLOSING[text], self._display(token, text)))
        elif text.startswith(r"\begin{"):
            name = text[7:-1]
            self.open.append(_Open(token, rf"\end{{{name}}}", self._environment(token, name)))
        elif text in _CLOSING.values() or text.startswith(r"\end{"):
            last = self.open[-1].token if self.open else None
            raise token.error(
                f"{text} comes while {last.text} of {last.place} is open"
                if last
                else f"{text} closes nothing"
            )
        elif text == "\\\\":
            if self.open and isinstance(self.open[-1].content, Display):
                self.equations.line_break()
        elif text in (r"\nonumber", r"\notag"):
            self.equations.skip_row()
        elif text == r"\tag":
            self._tag(token)
        elif text == r"\label":
            rest.optional(token)
            self._label(rest.word(token))
        elif text in REFERENCES or text in (r"\hyperref", r"\crefrange", r"\Crefrange"):
            rest.takes("*")
            words = (
                [text_of(rest.optional(token))]
                if text == r"\hyperref"
                else [rest.word(token) for _ in range(1 + ("range" in text))]
            )
            if proof := self._proof():
                proof.references += [label.strip() for word in words for label in word.split(",")]
        elif text[1:] in (*HEADINGS, "paragraph"):
            self._heading(token)
        elif text == r"\title":
            rest.optional(token)
            self.outline.title = _plain(rest.argument(token))
        elif text in self.restated:
            self.awaiting.append((self.restated[text], self._proof()))

    def _close(self, closed: _Open) -> None:
        if isinstance(closed.content, Display):
            self.equations.end()
        elif closed.closing == r"\end{subequations}":
            self.equations.end_group()

    def _tag(self, token: Token) -> None:
        rest, current = self.source.rest, self.numbering.current("equation")
        rest.takes("*")
        tag = rest.argument(token)
        shown = [each._replace(text=current) if each.text == r"\theequation" else each for each in tag]
        self.equations.tag(_plain(shown) or text_of(tag))
        rest.put_back(tag)  # it may cite the result that justifies its row

    def _environment(self, token: Token, name: str) -> Statement | Proof | Display | None:
        rest = self.source.rest
        if name == "subequations":
            self.equations.begin_group()
        if name in ("restatable", "restatable*"):
            title, kind, macro = rest.optional(token), rest.word(token), rest.word(token)
            if kind not in self.numbering.kinds:
                raise token.error(rf"no \newtheorem declares {kind}")
            statement = self.restated[f"\\{macro}"] = self._statement(token, kind, title)
            return statement
        if name in self.numbering.kinds and not _PROOF.fullmatch(name):
            return self._statement(token, name, rest.optional(token))
        if _PROOF.fullmatch(name) and name != "prooftree":
            heading = rest.optional(token)
            if heading is None and name != "proof" and rest and rest[0].text == "{":
                heading = rest.argument(token)
            return self._begin_proof(token, heading or [])
        return self._display(token, name)

    def _display(self, token: Token, name: str) -> Display | None:
        if not _DISPLAY.fullmatch(name) or isinstance(self._inside(), Display):
            return None
        self.equations.begin(name)
        display, owner = Display(token.place), self._inside() or self.section_proof
        if isinstance(owner, Statement):
            display.labels = owner.inner_labels
        else:
            (owner.displays if isinstance(owner, Proof) else self.outline.equations).append(display)
        return display

    def _statement(self, token: Token, environment: str, title: list[Token] | None) -> Statement:
        kind = self.numbering.kinds[environment]
        name = f"{kind.title} {self.numbering.step(kind.counter)}" if kind.counter else kind.title
        slug = _slug(name) if _slug(kind.title) else _slug(f"{environment} {name}") or "statement"
        self.ids[slug] += 1
        unique = slug if self.ids[slug] == 1 else f"{slug}-again-{self.ids[slug]}"
        statement = Statement(unique, name, _plain(title or []), token.place, kind.asserts)
        self.statements.append(statement)
        if (
            kind.asserts and kind.title != "Remark"
        ):  # a remark between a theorem and its proof does not own it
            self.awaiting.append((statement, self._proof()))
        return statement

    def _begin_proof(self, token: Token, heading: list[Token]) -> Proof:
        around, proof = self._proof(), self._headed_proof(token, heading)
        here = [pair for pair in self.awaiting if pair[1] is around]
        named = self._named_by(proof)
        if not named and not proof.named and here:
            proof.of = here[-1][0]
        elif not named and around is self.section_proof and around is not None:
            proof.heading, proof.named = around.heading, around.named
        self.awaiting = [pair for pair in self.awaiting if pair[0] is not (named or proof.of)]
        return proof

    def _heading(self, token: Token) -> None:
        rest = self.source.rest
        starred, _, title = rest.takes("*"), rest.optional(token), rest.argument(token)
        if not starred and token.text[1:] in HEADINGS:
            self.numbering.step(token.text[1:])
        if re.match(r"(\W|\\[a-z]+)*proof\s+of", text_of(title), re.I):
            self.section_proof = self._headed_proof(token, title)
        elif token.text != r"\paragraph":
            self.section_proof = None

    def _headed_proof(self, token: Token, heading: list[Token]) -> Proof:
        text = text_of(self.source.expanded(heading))
        named = re.findall(rf"(?:{'|'.join(map(re.escape, REFERENCES))})\*?\s*\{{([^{{}}]*)\}}", text)
        labels = [label.strip() for labels in named for label in labels.split(",")]
        self.proofs.append(Proof(token.place, heading=_plain(heading), named=labels))
        return self.proofs[-1]

    def _named_by(self, proof: Proof) -> Statement | None:
        by_label = (
            each
            for label in proof.named
            for each in self.statements
            if label in (each.label, *each.inner_labels)
        )
        by_number = (
            each
            for each in self.statements
            if re.search(rf"\b{re.escape(each.name)}(?!\.?\d)\b", proof.heading)
        )
        return next(by_label, None) or (next(by_number, None) if proof.heading and not proof.named else None)

    def _label(self, label: str) -> None:
        self.outline.labels.add(label)
        self.equations.label(label)
        inside = self._inside()
        if isinstance(inside, Display):
            inside.labels.append(label)
        elif isinstance(inside, Statement):
            environments = [each.content for each in self.open if each.closing.startswith(r"\end")]
            if not inside.label and environments[-1] is inside:
                inside.label = label
            else:
                inside.inner_labels.append(label)

    def _inside(self) -> Statement | Proof | Display | None:
        return next((each.content for each in reversed(self.open) if each.content), None)

    def _proof(self) -> Proof | None:
        return next(
            (each.content for each in reversed(self.open) if isinstance(each.content, Proof)),
            self.section_proof,
        )


def _plain(tokens: list[Token]) -> str:
    source = "".join(token.text + (" " if token.text[1:].isalpha() else "") for token in tokens)
    source = re.sub(r"\\(cite\w*|label|thanks|footnote|[cC]?ref)\s*(\[[^\]]*\])?\{[^{}]*\}", "", source)
    with suppress(Exception):  # a title is a convenience, and the converter fails in many ways on odd macros
        source = LatexNodes2Text().latex_to_text(source)
    return " ".join(source.split()).strip(" ,")


def _slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", letters.lower()))
