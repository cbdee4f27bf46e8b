"""A paper's statements, with the displays of their proofs and the references in them."""

import re
from collections import Counter
from pathlib import Path

from claimkit._errors import UsageError
from claimkit._latex.attribution import attribute
from claimkit._latex.digest import digest
from claimkit._latex.printed import take_numbers
from claimkit._latex.reader import Reader
from claimkit._latex.structure import Outline, Statement
from claimkit._latex.words import RESULTS, slug

_LABEL_OF_A_RESULT = re.compile(rf"({'|'.join(RESULTS.values())})[:_.-]", re.I)
_LABEL_OF_AN_EQUATION = re.compile(r"eqn?[:_.-]", re.I)


def read_outline(main: Path) -> Outline:
    try:
        reader = Reader(main)
        reader.read()
    except RecursionError:
        raise UsageError(f"{main} nests its macros too deeply") from None
    outline, guesses = reader.outline, reader.source.guesses
    outline.statements = [each for each in reader.wordings if each.asserts]
    outline.equation_numbers = reader.equations.numbers
    for label, token in reader.loose_labels.items():
        if _LABEL_OF_A_RESULT.match(label):
            guesses.add(token, f"the label {label} stands in {token.text}, which is not read as a statement")
        elif _LABEL_OF_AN_EQUATION.match(label):
            guesses.add(token, f"the label {label} stands in {token.text}, which is not read as a display")
    doubts = take_numbers(main, reader.counters, outline.equation_numbers, guesses)
    outline.guesses += [*guesses.on_structure, *doubts]
    outline.missing_files = list(dict.fromkeys(guesses.missing_files))
    if not outline.statements:
        hint = guesses.on_structure[0] if guesses.on_structure else "give the paper's main .tex file"
        raise UsageError(f"{main} holds no theorem, lemma or other statement; {hint}")
    _give_ids(outline.statements)
    attribute(reader.events, outline)
    reader.derivations.hand_over(outline)
    for statement in outline.statements:
        statement.digest = digest(reader.wordings[statement], reader.definitions)
    return outline


def _give_ids(statements: list[Statement]) -> None:
    seen: Counter[str] = Counter()
    for statement in statements:
        name = slug(statement.name) if slug(statement.kind) else slug(f"statement {statement.number}")
        seen[name] += 1
        statement.id = name if seen[name] == 1 else f"{name}-again-{seen[name]}"
