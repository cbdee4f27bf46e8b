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
class Lead:
    """A proof, with all that may tell whose it is."""

    proof: Proof
    heading: str
    outer: "Lead | None" = None  # the environment of the proof that it stands in
    passage: "Lead | None" = None  # the section or paragraph that it stands in, if that may be a proof
    prose: str = ""  # between it and the last event
    opening: str = ""  # its first words
    is_passage: bool = False
    is_section: bool = False
    owner: Statement | None = None


@dataclass
class Events:
    """Statements, restatements and proofs as they begin, each with the proof that it is in. None is a heading."""

    items: list[tuple[Statement | Restatement | Lead | None, Lead | None]] = field(default_factory=list)

    def add(self, item: Statement | Restatement | Lead | None, outer: Lead | None) -> None:
        self.items.append((item, outer))


def attribute(events: Events, outline: Outline) -> None:
    """Gives each proof to its statement, or else to the outline's strays, and notes each guess there."""
    _Attribution(events, outline).run()


class _Attribution:
    def __init__(self, events: Events, outline: Outline) -> None:
        self.events, self.outline = events.items, outline
        self.statements = [item for item, _ in self.events if isinstance(item, Statement)]
        self.leads = [item for item, _ in self.events if isinstance(item, Lead)]
        self.by_label = {
            label: each for each in self.statements for label in (*each.inner_labels, each.label) if label
        }
        self.by_name = {each.name.lower(): each for each in reversed(self.statements) if each.number}
        self.named_somewhere = {
            each for lead in self.leads if _says_proof(lead) for each in self._named(lead.heading)[:1]
        }
        self.proved: set[Statement] = set()

    def run(self) -> None:
        earlier: dict[Lead | None, list[Statement | Lead | None]] = {}
        for item, outer in self.events:
            before = earlier.setdefault(outer, [])
            if isinstance(item, Restatement):
                before += self._restated(item)
                continue
            if isinstance(item, Lead):
                item.owner = (
                    self._of_passage(item, before) if item.is_passage else self._of_proof(item, before)
                )
                if item.owner and not item.is_passage:
                    self.proved.add(item.owner)
            before.append(item)
        for lead in self.leads:
            if lead.is_section and _says_proof(lead) and not lead.owner and lead.proof.displays:
                lead.owner = self._by_its_parts(lead)
            self._hand_over(lead)

    def _by_its_parts(self, section: Lead) -> Statement | None:
        """For a section that is headed by what it shows, and states that as a result only within."""
        parts = [each for each in self.leads if each.passage is section and each.is_section]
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

    def _hand_over(self, lead: Lead) -> None:
        proof, owner = lead.proof, lead.owner
        if lead.is_passage and not _says_proof(lead):
            if (
                not (owner and owner.asserts and proof.displays)
                or owner in self.proved | self.named_somewhere
            ):
                owner = None
            else:
                self._guess(lead, owner, "only its heading names that")
        if owner and owner.asserts:
            owner.proofs.append(proof)
        elif not lead.is_passage or (_says_proof(lead) and proof.displays and not lead.passage):
            self.outline.stray.append(proof)
            if not owner:
                self.outline.guesses.append(f"{proof.place}: no statement was found for this proof")
        elif lead.passage and lead.passage.owner and _says_proof(lead.passage):
            lead.passage.proof.displays += proof.displays
            lead.passage.proof.references += proof.references
        else:
            self.outline.equations += proof.displays

    def _of_passage(self, lead: Lead, before: list[Statement | Lead | None]) -> Statement | None:
        if not _says_proof(lead):
            return next(iter(self._named(lead.heading)), None)
        if not lead.is_section:
            owner = self._of_proof(lead, before)
            self.proved.update([owner] if owner else [])
            return owner
        if named := self._by_heading(lead):
            return named
        if lead.passage and _says_proof(lead.passage):
            return lead.passage.owner
        if titled := self._by_title(lead):
            return self._guess(lead, titled, "its heading has that title")
        unproved = self._unproved(before)
        if (
            unproved
            and "<" not in lead.heading
            and (_SAYS_NOTHING.fullmatch(lead.heading) or RESULT_WORD.search(lead.heading))
        ):
            return self._guess(lead, self._of_its_kind(lead, unproved)[-1], "its heading names none")
        return None

    def _of_proof(self, lead: Lead, before: list[Statement | Lead | None]) -> Statement | None:
        if named := self._by_heading(lead):
            return named
        last, passage = before[-1] if before else None, lead.passage.owner if lead.passage else None
        is_plain = "<" not in _INDIRECT.sub("", lead.heading)
        if isinstance(last, Statement) and _needs_proof(last) and not lead.prose:
            if is_plain and _fits(lead.heading, last):
                return self._instead_of(last, lead) or last
            return self._guess(
                lead,
                self._by_title(lead) or self._of_its_kind(lead, [*self._unproved(before), last])[-1],
                "its heading names no statement that was found",
            )
        if not is_plain and not passage:
            return None
        if titled := self._by_title(lead):
            return self._guess(lead, titled, "its heading has that title")
        announced = self._announced(lead.prose)
        if announced and (announced is last or announced is passage):
            return announced
        if announced:
            return self._guess(lead, announced, "the text before it names that")
        return self._by_place(lead, before, passage)

    def _instead_of(self, last: Statement, lead: Lead) -> Statement | None:
        """A lemma may be stated just before the proof that needs it, and be proved later."""
        if RESULT_WORD.search(lead.heading):
            return None
        if sets_out := _SETS_OUT.search(sentences(lead.opening)[0]):
            named = self._named(sets_out[1] or sets_out[2])
            if named and named[0] is last:
                return None
            if named and _needs_proof(named[0]) and named[0] not in self.proved:
                return self._guess(lead, named[0], "its first sentence names that")
        section = lead.passage
        if (
            section
            and section.owner
            and section.owner not in (last, *self.proved)
            and _says_proof(section)
            and last in self.named_somewhere
            and lead.proof.displays
            and sum(each.passage is section for each in self.leads) == 1
        ):
            return self._guess(lead, section.owner, f"its section names that, and another names {last.name}")
        return None

    def _by_place(
        self, lead: Lead, before: list[Statement | Lead | None], passage: Statement | None
    ) -> Statement | None:
        since = max(
            (place for place, each in enumerate(before) if each is None or _is_section(each)), default=-1
        )
        here = before[since + 1 :]
        near, unproved = self._unproved(here), self._unproved(before)
        last = before[-1] if before else None
        open_ones = [each for each in unproved if each not in self.named_somewhere]
        if near and near[-1] is last and _fits(lead.heading, near[-1]):
            has_rival = passage not in (None, last, *self.proved) or any(
                each is not last for each in open_ones
            )
            return self._guess(lead, near[-1], "text stands between them") if has_rival else near[-1]
        if isinstance(last, Lead) and last.is_passage and last.owner:
            return last.owner
        previous = [
            each
            for each in here
            if isinstance(each, Lead) or (isinstance(each, Statement) and _needs_proof(each))
        ]
        if near and previous[-1] is near[-1] and _fits(lead.heading, near[-1]):
            return self._guess(lead, near[-1], "another environment stands between them")
        if isinstance(last, Statement) and not lead.prose:  # a remark or an example with a proof of its own
            return (
                self._guess(lead, last, "it follows that") if passage and passage not in self.proved else last
            )
        if (
            isinstance(last, Lead)
            and last.owner
            and not lead.prose
            and not RESULT_WORD.search(lead.heading)
            and (lead.heading or not open_ones)
        ):
            return self._guess(lead, last.owner, "it follows a proof of that")
        if passage:
            is_second = any(isinstance(each, Lead) and each.owner is passage for each in here)
            return self._guess(lead, passage, "its section names that") if near or is_second else passage
        if lead.outer and not unproved:
            return lead.outer.owner
        in_sections = [each.owner for each in before if isinstance(each, Lead) and _says_proof(each)]
        if choices := open_ones or [each for each in unproved if each not in in_sections]:
            return self._guess(
                lead,
                self._of_its_kind(lead, choices)[-1],
                "it names none, and that is the last without a proof",
            )
        return None

    def _by_heading(self, lead: Lead) -> Statement | None:
        named = self._named(_INDIRECT.sub("", lead.heading))
        if len(named) > 1 and named[0].asserts:
            return self._guess(lead, named[0], f"it names {named[1].name} too")
        return next(iter(named), None)

    def _by_title(self, lead: Lead) -> Statement | None:
        heading = f"-{slug(lead.heading)}-"
        titles = (
            (each, slug(each.title if each.number or " " not in each.kind else each.kind))
            for each in self.statements
        )
        fitting = [
            each
            for each, title in titles
            if each.asserts and title and f"-{title}-" in heading and _fits(lead.heading, each)
        ]
        return next((each for each in fitting if each not in self.proved), None)

    def _announced(self, prose: str) -> Statement | None:
        """As in "We now prove Theorem 1." or "Recall Theorem 1: ..." """
        recalled = [each for words in _RECALLS.findall(prose) for each in self._named(words)]
        sentence = sentences(prose)[-1]
        verb = PROOF_WORD.search(sentence)
        named = self._named(_INDIRECT.sub("", sentence[verb.end() :])) if verb else []
        named += [each for each in reversed(recalled) if each.asserts and each not in self.proved]
        return next(iter(named), None)

    def _named(self, text: str) -> list[Statement]:
        """By label or by number, in the order of the text."""
        found = []
        for mention in re.finditer(
            r"<([^<>]*)>|\b([^\W\d]+?)s?\.? ?((?:[A-Z]\.?)?\d+(?:\.\d+)*|[A-Z])\b", text
        ):
            if mention[1] is not None:
                found.append(self.by_label.get(mention[1]))
            else:
                found.append(self.by_name.get(f"{_spelt_out(mention[2])} {mention[3]}".lower()))
        return [each for each in dict.fromkeys(found) if each]

    def _unproved(self, events: list[Statement | Lead | None]) -> list[Statement]:
        return [
            each
            for each in events
            if isinstance(each, Statement) and _needs_proof(each) and each not in self.proved
        ]

    def _of_its_kind(self, lead: Lead, choices: list[Statement]) -> list[Statement]:
        return [each for each in choices if _fits(lead.heading, each)] or choices

    def _guess(self, lead: Lead, statement: Statement, why: str) -> Statement:
        self.outline.guesses.append(
            f"{lead.proof.place}: this is read as the proof of {statement.name}: {why}"
        )
        return statement


def _says_proof(lead: Lead) -> bool:
    return not lead.is_section or bool(PROOF_WORD.search(lead.heading))


def _is_section(event: Statement | Lead | None) -> bool:
    return isinstance(event, Lead) and event.is_section


def _needs_proof(statement: Statement) -> bool:
    """A remark between a theorem and its proof does not own it."""
    return statement.asserts and not statement.kind.startswith(("Remark", "Conjecture"))


def _fits(heading: str, statement: Statement) -> bool:
    """Unless the heading speaks of another kind of result."""
    word = RESULT_WORD.search(_INDIRECT.sub("", heading))
    return not word or _spelt_out(word[0].rstrip(".s")).lower() in statement.kind.lower()


def _spelt_out(word: str) -> str:
    return next((title for title, short in RESULTS.items() if re.fullmatch(short, word, re.I)), word)
