"""Headings and end marks that authors set by hand, in place of an environment. Texts are `words.prose`."""

import re

from claimkit._latex.tokens import Token, Tokens
from claimkit._latex.words import RESULT_WORD

_SQUARES = {r"\Box", r"\square", r"\blacksquare"}
END_OF_PROOF = {r"\qed", r"\QED", r"\qedsymbol", r"\endproof", r"\Halmos", *_SQUARES}
_TO_END_OF_GROUP = {r"\bf", r"\bfseries", r"\sc", r"\scshape", r"\it", r"\itshape", r"\em", r"\sl"}
_ITALIC = {r"\textit", r"\emph", r"\textsl", r"\it", r"\itshape", r"\em", r"\sl"}
TYPES = (
    {r"\textbf", r"\textsc", r"\underline", r"\paragraph", r"\subparagraph", r"\proof"}
    | _TO_END_OF_GROUP
    | _ITALIC
)
_PROOF = re.compile(
    r"\W*((Sketch|Outline|End) of( the)? [Pp]roof|Proof|PROOF|Beweis|Preuve|Démonstration)"
    r"( [Ss]ketch)?\s*($|[.:(\[<]|of\b|for\b|Of\b)"
)
_NAME_OF_A_RESULT = re.compile(
    rf"(Restat\w+( of)? )?({RESULT_WORD.pattern} ?(<[^<>]*>|[A-Z]?[\d.]*\d\b|[A-Z]\b)|<[^<>]*>)"
    r"\s*($|[.:,(\[]|restate)",
    re.I,
)
_WITHIN_A_SENTENCE = re.compile(r"[a-z,`(]$")


def words_after(token: Token, rest: Tokens, *, in_group: bool) -> list[Token]:
    """The words that a font command, one of `TYPES`, applies to. They are not consumed."""
    with rest.looking_ahead():
        if token.text in _TO_END_OF_GROUP:
            return rest.until("}", token) if in_group else []
        rest.takes("*")
        return rest.argument(token) if rest.comes("{") else rest.optional(token) or []


def heads_proof(token: Token, text: str, before: str) -> bool:
    return token.text == r"\proof" or bool(_PROOF.match(text) and not _WITHIN_A_SENTENCE.search(before))


def heads_statement(token: Token, text: str, before: str) -> bool:
    """Whether these words head a statement. In italics they only stress its name."""
    is_name = token.text not in _ITALIC and _NAME_OF_A_RESULT.match(text)
    return bool(is_name) and not _WITHIN_A_SENTENCE.search(before)


def ends_proof(token: Token, rest: Tokens) -> bool:
    """Whether this is a proof's end mark. A square in the middle of a formula is an operator."""
    is_operator = token.text in _SQUARES and rest and rest[0].text not in ("$", "}", r"\)", r"\]", " ")
    return token.text in END_OF_PROOF and not is_operator
