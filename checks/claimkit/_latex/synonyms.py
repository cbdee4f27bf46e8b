"""Rewriting unusual ways to make a heading or a display into the usual ones."""

import re
from collections.abc import Container

from claimkit._latex.numbering import HEADINGS
from claimkit._latex.tokens import Token, Tokens, tokens_at

# LaTeX lets any command serve as an environment.
_HEADING = re.compile(rf"\\(?P<side>begin|end)\{{(?P<name>{'|'.join(HEADINGS)}|(sub)?paragraph)\}}")
_PROGRAM = re.compile(r"\\(?P<side>begin|end)\{(?P<goal>(arg)?(mini|maxi))(?P<form>[*!e]?)\}")


def usual_form(token: Token, rest: Tokens, packages: Container[str]) -> list[Token] | None:
    """The usual LaTeX for `token`, whose arguments are consumed; None if it needs no rewriting."""
    if heading := _HEADING.fullmatch(token.text):
        return tokens_at(
            token, rf"\begingroup\{heading['name']}" if heading["side"] == "begin" else r"\endgroup"
        )
    if "optidef" not in packages:
        return None
    if token.text == r"\addConstraint":
        return tokens_at(token, "\\\\")
    program = _PROGRAM.fullmatch(token.text)
    return _program(token, rest, program) if program else None


def _program(token: Token, rest: Tokens, program: re.Match[str]) -> list[Token]:
    """An optimisation problem has one number, or none, or a letter for its objective and each constraint."""
    by_row = program["form"] in ("!", "e")
    display = "align" if by_row else f"equation{program['form']}"
    if program["side"] == "end":
        return tokens_at(token, rf"\end{{{display}}}" + r"\end{subequations}" * by_row)
    for opening, closing in ("||", "[]", "<>"):  # options of its layout
        if rest.takes(opening):
            rest.until(closing, token)
    variable, objective, label, result = (rest.argument(token) for _ in range(4))
    begin = tokens_at(token, rf"\begin{{{display}}}{program['goal']}")
    head = [*tokens_at(token, r"\begin{subequations}"), *label, *begin] if by_row else [*begin, *label]
    return [*head, *variable, *objective, *result]
