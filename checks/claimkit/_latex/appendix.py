"""What the package apxproof moves to the appendix, where its statements and equations get their numbers."""

from claimkit._latex.structure import Statement
from claimkit._latex.tokens import Token, Tokens, tokens_at


class Appendix:
    def __init__(self) -> None:
        self._moved: list[Token] = []
        self._needs_section = False
        self._last = ""  # a label of our own for the last statement
        self._last_is_repeated = self._is_printed = False

    def after_section(self) -> None:
        self._needs_section = True

    def after_statement(self, token: Token, statement: Statement) -> None:
        self._last, self._last_is_repeated = f"@{id(statement)}", token.text.endswith("rep}")
        statement.inner_labels.append(self._last)
        if self._last_is_repeated:
            self._move(token, [])

    def takes(self, begin: Token, rest: Tokens) -> bool:
        """Whether the environment that begins is moved; if so it is consumed."""
        name = begin.text[7:-1]
        if self._is_printed:
            return False
        if name == "toappendix":
            self._move(begin, rest.rest_of(begin))
        elif name == "appendixproof" or (name in ("proof", "claimproof") and self._last_is_repeated):
            names = tokens_at(begin, rf"\proves{{{self._last}}}")
            heading = (
                []
                if (given := rest.optional(begin)) is None
                else [*tokens_at(begin, "["), *given, *tokens_at(begin, "]")]
            )
            body = [*heading, *names * (not heading), *rest.rest_of(begin)]
            self._move(begin, [*tokens_at(begin, r"\begin{proof}"), *body, *tokens_at(begin, r"\end{proof}")])
            self._last_is_repeated = False
        else:
            return False
        return True

    def put_before(self, end: Token, rest: Tokens) -> bool:
        """Whether there was anything to put before the end of the document."""
        if self._is_printed or not self._moved:
            return False
        self._is_printed = True
        rest.put_back([*tokens_at(end, r"\appendix"), *self._moved, end])
        return True

    def _move(self, token: Token, tokens: list[Token]) -> None:
        has_own_section = Tokens(tokens).comes(r"\section")
        if self._needs_section and not has_own_section:
            self._moved += tokens_at(token, r"\section{}")
        self._needs_section = False
        self._moved += tokens
