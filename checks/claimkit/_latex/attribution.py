"""Which statement each proof belongs to. Headings and other texts come as `words.prose` gives them."""

import re
from dataclasses import dataclass, field

from claimkit._latex.structure import Outline, Proof, Statement
from claimkit._latex.words import PROOF_WORD, RESULT_WORD, RESULTS, sentences, slug

# After one of these, a heading names what the proof uses and not what it proves.
_INDIRECT = re.compile(
    r"\b(using|via|by|assuming|given|with|following|in|similar|cf|see|from|needed for)\b.*", re.I
)
_RECALLS = re.compile(
    r"\b(?:recall|restat)\w*(?: (?:the statement )?of)? ((?:<[^<>]*>|[^:,;<]){1,40}):", re.I
)
# A proof's first sentence may say what it proves; more often it names a result that it uses or imitates.
_RESULT = rf"((?:{RESULT_WORD.pattern} )?<[^<>]*>|{RESULT_WORD.pattern} [A-Z]?[\d.]*\d)"
_SETS_OUT = re.compile(
    rf"(?:^|, )(?:now )?the proof of {_RESULT} (?:is|now|follows)\b"
    rf"|(?:^|, )(?:now )?we (?:(?:can|now|will|shall|first|are|ready|to|finally) )*"
    rf"(?:prove|(?:complete|finish|give|turn to) the proof of) {_RESULT}",
    re.I,
)
_SAYS_NOTHING = re.compile(
    r"(\W|proof|sketch(ed)?|outline|idea|of|the|a|short|full|formal|informal|pf)*", re.I
)


@dataclass(eq=False)
class Restatement:
    """A statement that is printed again, or only its name in bold."""

    heading: str
    place: str


@dataclass(eq=False)
class FoundProof:
    """One proof, with the clues to which statement it proves."""

    proof: Proof
    heading: str
    outer: "FoundProof | None" = None  # the environment of the proof that it stands in
    passage: "FoundProof | None" = None  # the section or paragraph that it stands in, if that may be a proof
    prose: str = ""  # between it and the last event
    opening: str = ""  # its first words
    is_passage: bool = False
    is_section: bool = False
    owner: Statement | None = None


@dataclass
class Events:
    """The statements, restatements and proofs in order, each with the proof around it. None marks a heading."""

    items: list[tuple[Statement | Restatement | FoundProof | None, FoundProof | None]] = field(
        default_factory=list
    )

    def add(self, item: Statement | Restatement | FoundProof | None, outer: FoundProof | None) -> None:
        self.items.append((item, outer))


def attribute(events: Events, outline: Outline) -> None:
    """Attach each proof to its statement, or else to `outline.stray`, and note each guess in the outline."""
    _Attribution(events, outline).run()


class _Attribution:
    def __init__(self, events: Events, outline: Outline) -> None:
        self.events, self.outline = events.items, outline
        self.statements = [item for item, _ in self.events if isinstance(item, Statement)]
        self.found_proofs = [item for item, _ in self.events if isinstance(item, FoundProof)]
        self.by_label = {
            label: each for each in self.statements for label in (*each.inner_labels, each.label) if label
        }
        self.by_name = {each.name.lower(): each for each in reversed(self.statements) if each.number}
        self.named_somewhere = {
            each
            for found_proof in self.found_proofs
            if _says_proof(found_proof)
            for each in self._named(found_proof.heading)[:1]
        }
        self.proved: set[Statement] = set()

    def run(self) -> None:
        earlier: dict[FoundProof | None, list[Statement | FoundProof | None]] = {}
        for item, outer in self.events:
            before = earlier.setdefault(outer, [])
            if isinstance(item, Restatement):
                before += self._restated(item)
                continue
            if isinstance(item, FoundProof):
                item.owner = (
                    self._of_passage(item, before) if item.is_passage else self._of_proof(item, before)
                )
                if item.owner and not item.is_passage:
                    self.proved.add(item.owner)
            before.append(item)
        for found_proof in self.found_proofs:
            if (
                found_proof.is_section
                and _says_proof(found_proof)
                and not found_proof.owner
                and found_proof.proof.displays
            ):
                found_proof.owner = self._by_its_parts(found_proof)
            self._hand_over(found_proof)

    def _by_its_parts(self, section: FoundProof) -> Statement | None:
        """The statement that a section proves, where only the heading of a subsection names it."""
        parts = [each for each in self.found_proofs if each.passage is section and each.is_section]
        owners = {each.owner for each in parts if _says_proof(each) and each.owner}
        if len(owners) != 1:
            return None
        return self._guess(section, owners.pop(), "one of its subsections names that")

    def _restated(self, restatement: Restatement) -> list[Statement]:
        named = self._named(restatement.heading)[:1]
        self.proved.difference_update(named)
        if not named:
            self.outline.guesses.append(
                f'{restatement.place}: "{restatement.heading}" looks like a statement,'
                " but is no environment and restates none; it is left out"
            )
        return named

    def _hand_over(self, found_proof: FoundProof) -> None:
        proof, owner = found_proof.proof, found_proof.owner
        if found_proof.is_passage and not _says_proof(found_proof):
            if (
                not (owner and owner.asserts and proof.displays)
                or owner in self.proved | self.named_somewhere
            ):
                owner = None
            else:
                self._guess(found_proof, owner, "only its heading names that")
        if owner and owner.asserts:
            owner.proofs.append(proof)
        elif not found_proof.is_passage or (
            _says_proof(found_proof) and proof.displays and not found_proof.passage
        ):
            self.outline.stray.append(proof)
            if not owner:
                self.outline.guesses.append(f"{proof.place}: no statement was found for this proof")
        elif found_proof.passage and found_proof.passage.owner and _says_proof(found_proof.passage):
            found_proof.passage.proof.displays += proof.displays
            found_proof.passage.proof.references += proof.references
        else:
            self.outline.equations += proof.displays

    def _of_passage(
        self, found_proof: FoundProof, before: list[Statement | FoundProof | None]
    ) -> Statement | None:
        if not _says_proof(found_proof):
            return next(iter(self._named(found_proof.heading)), None)
        if not found_proof.is_section:
            owner = self._of_proof(found_proof, before)
            self.proved.update([owner] if owner else [])
            return owner
        if named := self._by_heading(found_proof):
            return named
        if found_proof.passage and _says_proof(found_proof.passage):
            return found_proof.passage.owner
        if titled := self._by_title(found_proof):
            return self._guess(found_proof, titled, "its heading has that title")
        unproved = self._unproved(before)
        if (
            unproved
            and "<" not in found_proof.heading
            and (_SAYS_NOTHING.fullmatch(found_proof.heading) or RESULT_WORD.search(found_proof.heading))
        ):
            return self._guess(
                found_proof, self._of_its_kind(found_proof, unproved)[-1], "its heading names none"
            )
        return None

    def _of_proof(
        self, found_proof: FoundProof, before: list[Statement | FoundProof | None]
    ) -> Statement | None:
        if named := self._by_heading(found_proof):
            return named
        last, passage = (
            before[-1] if before else None,
            found_proof.passage.owner if found_proof.passage else None,
        )
        is_plain = "<" not in _INDIRECT.sub("", found_proof.heading)
        if isinstance(last, Statement) and _needs_proof(last) and not found_proof.prose:
            if is_plain and _fits(found_proof.heading, last):
                return self._instead_of(last, found_proof) or last
            return self._guess(
                found_proof,
                self._by_title(found_proof)
                or self._of_its_kind(found_proof, [*self._unproved(before), last])[-1],
                "its heading names no statement that was found",
            )
        if not is_plain and not passage:
            return None
        if titled := self._by_title(found_proof):
            return self._guess(found_proof, titled, "its heading has that title")
        announced = self._announced(found_proof.prose)
        if announced and (announced is last or announced is passage):
            return announced
        if announced:
            return self._guess(found_proof, announced, "the text before it names that")
        return self._by_place(found_proof, before, passage)

    def _instead_of(self, last: Statement, found_proof: FoundProof) -> Statement | None:
        """The statement that this proof proves, if not `last`, which it directly follows.

        A lemma may be stated just before the proof that needs it, and be proved later.
        """
        if RESULT_WORD.search(found_proof.heading):
            return None
        if sets_out := _SETS_OUT.search(sentences(found_proof.opening)[0]):
            named = self._named(sets_out[1] or sets_out[2])
            if named and named[0] is last:
                return None
            if named and _needs_proof(named[0]) and named[0] not in self.proved:
                return self._guess(found_proof, named[0], "its first sentence names that")
        section = found_proof.passage
        if (
            section
            and section.owner
            and section.owner not in (last, *self.proved)
            and _says_proof(section)
            and last in self.named_somewhere
            and found_proof.proof.displays
            and sum(each.passage is section for each in self.found_proofs) == 1
        ):
            return self._guess(
                found_proof, section.owner, f"its section names that, and another names {last.name}"
            )
        return None

    def _by_place(
        self, found_proof: FoundProof, before: list[Statement | FoundProof | None], passage: Statement | None
    ) -> Statement | None:
        since = max(
            (place for place, each in enumerate(before) if each is None or _is_section(each)), default=-1
        )
        here = before[since + 1 :]
        near, unproved = self._unproved(here), self._unproved(before)
        last = before[-1] if before else None
        open_ones = [each for each in unproved if each not in self.named_somewhere]
        if near and near[-1] is last and _fits(found_proof.heading, near[-1]):
            has_rival = passage not in (None, last, *self.proved) or any(
                each is not last for each in open_ones
            )
            return self._guess(found_proof, near[-1], "text stands between them") if has_rival else near[-1]
        if isinstance(last, FoundProof) and last.is_passage and last.owner:
            return last.owner
        previous = [
            each
            for each in here
            if isinstance(each, FoundProof) or (isinstance(each, Statement) and _needs_proof(each))
        ]
        if near and previous[-1] is near[-1] and _fits(found_proof.heading, near[-1]):
            return self._guess(found_proof, near[-1], "another environment stands between them")
        if (
            isinstance(last, Statement) and not found_proof.prose
        ):  # a remark or an example with a proof of its own
            return (
                self._guess(found_proof, last, "it follows that")
                if passage and passage not in self.proved
                else last
            )
        if (
            isinstance(last, FoundProof)
            and last.owner
            and not found_proof.prose
            and not RESULT_WORD.search(found_proof.heading)
            and (found_proof.heading or not open_ones)
        ):
            return self._guess(found_proof, last.owner, "it follows a proof of that")
        if passage:
            is_second = any(isinstance(each, FoundProof) and each.owner is passage for each in here)
            return (
                self._guess(found_proof, passage, "its section names that") if near or is_second else passage
            )
        if found_proof.outer and not unproved:
            return found_proof.outer.owner
        in_sections = [each.owner for each in before if isinstance(each, FoundProof) and _says_proof(each)]
        if choices := open_ones or [each for each in unproved if each not in in_sections]:
            return self._guess(
                found_proof,
                self._of_its_kind(found_proof, choices)[-1],
                "it names none, and that is the last without a proof",
            )
        return None

    def _by_heading(self, found_proof: FoundProof) -> Statement | None:
        named = self._named(_INDIRECT.sub("", found_proof.heading))
        if len(named) > 1 and named[0].asserts:
            return self._guess(found_proof, named[0], f"it names {named[1].name} too")
        return next(iter(named), None)

    def _by_title(self, found_proof: FoundProof) -> Statement | None:
        heading = f"-{slug(found_proof.heading)}-"
        titles = (
            (each, slug(each.title if each.number or " " not in each.kind else each.kind))
            for each in self.statements
        )
        fitting = [
            each
            for each, title in titles
            if each.asserts and title and f"-{title}-" in heading and _fits(found_proof.heading, each)
        ]
        return next((each for each in fitting if each not in self.proved), None)

    def _announced(self, prose: str) -> Statement | None:
        """The statement that the text before a proof names, as in "We now prove Theorem 1" or "Recall Lemma 2"."""
        recalled = [each for words in _RECALLS.findall(prose) for each in self._named(words)]
        sentence = sentences(prose)[-1]
        verb = PROOF_WORD.search(sentence)
        named = self._named(_INDIRECT.sub("", sentence[verb.end() :])) if verb else []
        named += [each for each in reversed(recalled) if each.asserts and each not in self.proved]
        return next(iter(named), None)

    def _named(self, text: str) -> list[Statement]:
        """The statements that a text names by label or by number, in its order."""
        found = []
        for mention in re.finditer(
            r"<([^<>]*)>|\b([^\W\d]+?)s?\.? ?((?:[A-Z]\.?)?\d+(?:\.\d+)*|[A-Z])\b", text
        ):
            if mention[1] is not None:
                found.append(self.by_label.get(mention[1]))
            else:
                found.append(self.by_name.get(f"{_spelt_out(mention[2])} {mention[3]}".lower()))
        return [each for each in dict.fromkeys(found) if each]

    def _unproved(self, events: list[Statement | FoundProof | None]) -> list[Statement]:
        return [
            each
            for each in events
            if isinstance(each, Statement) and _needs_proof(each) and each not in self.proved
        ]

    def _of_its_kind(self, found_proof: FoundProof, choices: list[Statement]) -> list[Statement]:
        return [each for each in choices if _fits(found_proof.heading, each)] or choices

    def _guess(self, found_proof: FoundProof, statement: Statement, why: str) -> Statement:
        self.outline.guesses.append(
            f"{found_proof.proof.place}: this is read as the proof of {statement.name}: {why}"
        )
        return statement


def _says_proof(found_proof: FoundProof) -> bool:
    return not found_proof.is_section or bool(PROOF_WORD.search(found_proof.heading))


def _is_section(event: Statement | FoundProof | None) -> bool:
    return isinstance(event, FoundProof) and event.is_section


def _needs_proof(statement: Statement) -> bool:
    """Whether it is a result. A remark between a theorem and its proof is none, and does not take that proof."""
    return statement.asserts and not statement.kind.startswith(("Remark", "Conjecture"))


def _fits(heading: str, statement: Statement) -> bool:
    """Whether the heading could belong to this statement, as it names no other kind of result."""
    word = RESULT_WORD.search(_INDIRECT.sub("", heading))
    return not word or _spelt_out(word[0].rstrip(".s")).lower() in statement.kind.lower()


def _spelt_out(word: str) -> str:
    return next((title for title, short in RESULTS.items() if re.fullmatch(short, word, re.I)), word)
