"""A short hash of what a statement says, which neither spacing nor comments change."""

import hashlib
from collections.abc import Iterable, Iterator

from claimkit._latex.tokens import Token, Tokens
from claimkit._latex.words import labels_in

_SPACING = {
    *(
        " ",
        "~",
        "\\",
        r"\,",
        r"\;",
        r"\:",
        r"\!",
        r"\>",
        r"\/",
        r"\-",
        r"\quad",
        r"\qquad",
        r"\enspace",
        r"\thinspace",
    ),
    *(r"\par", r"\noindent", r"\smallskip", r"\medskip", r"\bigskip", r"\hfill", r"\xspace", r"\newline"),
    *(r"\linebreak", r"\allowbreak", r"\newpage", r"\begingroup", r"\endgroup", r"\nonumber", r"\notag"),
    *(r"\leanok", r"\mathlibok", r"\notready"),
}
_STRAIGHT_QUOTES = str.maketrans("‘’“”", "''\"\"")
_WITH_A_SILENT_ARGUMENT = {r"\label", r"\hspace", r"\vspace", r"\index", r"\lean", r"\uses"}


def wording(tokens: Iterable[Token]) -> str:
    """The tokens as text, without spacing and labels. Macros must have been expanded."""
    return "".join(_said(Tokens(tokens))).translate(_STRAIGHT_QUOTES)


def digest(own: str, definitions: dict[str, str]) -> str:
    """The hash of a statement's `wording`, and of the `definitions` that it refers to by label, however indirectly."""
    parts = [own]
    for part in parts:
        for label in labels_in(part):
            if label in definitions and definitions[label] not in parts:
                parts.append(definitions[label])
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()[:12]


def _said(rest: Tokens) -> Iterator[str]:
    while rest:
        token = rest.popleft()
        if token.text in _WITH_A_SILENT_ARGUMENT:
            rest.takes("*"), rest.optional(token)
            if rest.comes("{"):
                rest.argument(token)
        elif token.text not in _SPACING:
            yield token.text + " " * token.text[1:].isalpha()
