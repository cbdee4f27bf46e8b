"""What an environment is, from its name, its declaration and the arguments after its `\\begin`."""

import re
from dataclasses import dataclass
from itertools import islice

from claimkit._latex.attribution import Restatement
from claimkit._latex.expansion import Expansion
from claimkit._latex.kinds import Kind, asserts, keys_in
from claimkit._latex.structure import Statement
from claimkit._latex.tokens import Token, source_of, text_of, tokens_at
from claimkit._latex.words import PROOF_WORD, RESULT_WORD, labels_in, plain, prose

_PROOF = re.compile(r"(?!prooftree|proofread)(.*proof.*|pf(of)?\*?)", re.I)
_ONLY_A_REFERENCE = re.compile(
    rf"\W*(restate\w*( of)?)?\W*({RESULT_WORD.pattern})? ?<[^<>]*>\W*(\(.*\)|restate.*|repeated|again)?\W*",
    re.I,
)
# Some classes give a proof no heading, so authors start its text with one.
_OPENING_WORDS = re.compile(
    rf"\W*((proof )?of [^.<>]{{0,30}}<[^<>]*>|(proof )?of {RESULT_WORD.pattern} [A-Z]?[\d.]+)"
    rf"|[(\[] ?({RESULT_WORD.pattern} )?<[^<>]*> ?[)\]](?= [A-Z]|\W*$)",
    re.I,
)
_DRAWN_HEADING = re.compile(
    rf"(?P<kind>([A-Z][a-z]+ )?(?i:{RESULT_WORD.pattern}|definition|example|assumption))"
)


@dataclass
class Stated:
    """A statement that has begun."""

    statement: Statement
    counter: str = ""
    title: list[Token] | None = None
    macro: str = ""  # the macro that restates it


@dataclass
class Proving:
    """A proof that has begun."""

    heading: str


def begun(token: Token, source: Expansion) -> Stated | Restatement | Proving | None:
    """The statement or proof that this environment begins, if any. Its arguments are consumed."""
    name, rest = token.text[7:-1], source.rest
    if name in ("restatable", "restatable*"):
        title, inner, macro = rest.optional(token), rest.word(token), rest.word(token)
        if not (kind := source.kinds.of(token, inner)):
            raise token.error(rf"no \newtheorem declares {inner}")
        stated = _stated(token, source, inner, kind, title)
        if isinstance(stated, Stated):
            stated.macro = f"\\{macro}"
        return stated
    kind = source.kinds.get(name)
    if _PROOF.fullmatch(name) or (kind and PROOF_WORD.match(source.kinds.title(name, kind))):
        return Proving(_heading_of_proof(token, source))
    if name.startswith("rep") and not kind and name[3:] in source.kinds and rest.comes("{"):
        return Restatement(f"<{rest.word(token)}>", token.place)
    if kind := source.kinds.of(token, name):
        return _stated(token, source, name, kind, rest.optional(token))
    return _home_made(token, source) if token.text in source.macros else None


def _stated(
    token: Token, source: Expansion, name: str, kind: Kind, title: list[Token] | None
) -> Stated | Restatement:
    label = macro = ""
    if kind.label_prefix is not None:
        title, own = source.rest.argument(token), source.rest.word(token)
        label = (kind.label_prefix + own) * bool(own)
    elif re.match(r"(name|note|label|restate)\s*=", text_of(title)):
        keys = keys_in(token, title)
        title, label, macro = (
            keys.get("name") or keys.get("note"),
            text_of(keys.get("label")),
            text_of(keys.get("restate")),
        )
    word, note = source.kinds.title(name, kind), source.source(title or [])
    if kind.counter:
        source.numbering.step(kind.counter)
    number = source.numbering.current(token, kind.counter) if kind.counter else ""
    for text in (word, prose(number), *[prose(note)] * (not number)):
        if "<" in text and (_ONLY_A_REFERENCE.fullmatch(text) or text == word):
            return Restatement(text, token.place)
    if labels_in(number):
        source.guesses.add(token, f"cannot tell what the number {number} prints", on_numbers=True)
        number = plain(number)
    inside_title = re.findall(r"\\label ?\{([^{}]*)\}", note)
    source.rest.put_back(
        each for own in filter(None, (label, *inside_title)) for each in tokens_at(token, rf"\label{{{own}}}")
    )
    statement = Statement(word, number, plain(source_of(title or [])), token.place, asserts(word))
    return Stated(statement, source.numbering.meant(kind.counter), title, f"\\{macro}" * bool(macro))


def _heading_of_proof(token: Token, source: Expansion) -> str:
    rest, macro = source.rest, source.macros.get(token.text)
    if macro and macro.arguments > (macro.default is not None):
        given = [rest.optional(token) or [] if macro.default is not None else []]
        given += [rest.argument(token) for _ in range(macro.arguments - (macro.default is not None))]
        drawn = prose(
            source.source(
                [
                    token,
                    *(
                        each
                        for part in given[1:]
                        for each in (*tokens_at(token, "{"), *part, *tokens_at(token, "}"))
                    ),
                ]
            )
        )
        words = [prose(source.source(part)) for part in given]
        return drawn if "<" in drawn else " ".join(map(_label_or_words, words))
    heading = rest.optional(token)
    if heading is None and token.text != r"\begin{proof}" and not macro and rest and rest[0].text == "{":
        heading = rest.argument(token)
    if heading is not None:
        return _label_or_words(prose(source.source(heading)))
    if "<" in (renamed := prose(source.source(tokens_at(token, r"\proofname")))):
        return renamed
    ahead = [each for each in islice(rest, 90) if each.text not in (r"\begin", r"\end")]
    opening = _OPENING_WORDS.match(prose(source.source(ahead)))
    return opening[0] if opening else ""


def _label_or_words(argument: str) -> str:
    """An argument without a blank may be the label of the statement."""
    return f"<{argument}>" if re.fullmatch(r"[^\s<>]*\w[:_]\w[^\s<>]*", argument) else argument


def _home_made(token: Token, source: Expansion) -> Stated | Restatement | Proving | None:
    """An environment whose own definition draws its heading."""
    with source.rest.looking_ahead():
        opening = source.macros.applied(token, source.rest)
    stepped = re.search(r"\\(?:ref)?stepcounter ?\{([^{}]*)\}", source_of(opening))
    words = prose(re.sub(r"\\(ref)?stepcounter ?\{[^{}]*\}", "", source.source(opening)))
    drawn = _DRAWN_HEADING.search(words)
    if PROOF_WORD.search(words[: drawn.start() + 5] if drawn else words):
        source.macros.applied(token, source.rest)
        return Proving(words)
    if not drawn:
        return None
    source.macros.applied(token, source.rest)
    if "<" in words and not stepped:
        return Restatement(words, token.place)
    word, counter = drawn["kind"].strip(" .").title(), stepped[1] if stepped else ""
    if counter:
        source.numbering.step(counter)
    written = re.match(r" ?([A-Z]?[\d.]*\d|[A-Z]\b)", words[drawn.end() :])
    number = source.numbering.current(token, counter) if counter else written[1] if written else ""
    source.guesses.add(token, f"{token.text[7:-1]} is read as {word}, from the heading that it draws")
    return Stated(Statement(word, number, "", token.place, asserts(word)), source.numbering.meant(counter))
