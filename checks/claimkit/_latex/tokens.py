"""One LaTeX file as tokens, and reading arguments off them."""

import codecs
import re
from bisect import bisect_right
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream

from claimkit._errors import UsageError

MOST_BYTES = 5_000_000

# What TeX does not read as markup, so a tokenizer must step over it.
_UNREAD = re.compile(
    r"\\begin\s*\{(?P<name>comment|[Vv]erbatim\*?|lstlisting|minted|filecontents\*?)\}.*?\\end\s*\{(?P=name)\}"
    r"|\\(?:url|href|path|lstinline)\s*\{[^{}]*\}"
    r"|\\(?:verb\*?|lstinline)(?P<mark>[^\sa-zA-Z*\[])[^\n]*?(?P=mark)",
    re.DOTALL,
)


class Token(NamedTuple):
    """`text` is as in the source: a macro has its backslash, and white space is one blank."""

    text: str
    file: Path
    line: int

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    def error(self, what: str) -> UsageError:
        return UsageError(f"{self.place}: {what}")


class Tokens(deque[Token]):
    """What is left to read."""

    def put_back(self, tokens: Iterable[Token]) -> None:
        self.extendleft(reversed(list(tokens)))

    def takes(self, text: str) -> bool:
        """Whether `text` came next, blanks apart; if so it is consumed."""
        following = next((token for token in self if token.text != " "), None)
        if following is None or following.text != text:
            return False
        while self.popleft().text == " ":
            pass
        return True

    def argument(self, owner: Token) -> list[Token]:
        """A group without its braces, or one token."""
        if self.takes("{"):
            return self._until("}", owner)
        while self and self[0].text == " ":
            self.popleft()
        if not self or self[0].text == "}":
            raise owner.error(f"{owner.text} lacks an argument")
        return [self.popleft()]

    def optional(self, owner: Token) -> list[Token] | None:
        return self._until("]", owner) if self.takes("[") else None

    def word(self, owner: Token) -> str:
        return text_of(self.argument(owner))

    def _until(self, closing: str, owner: Token) -> list[Token]:
        inside, depth = list[Token](), 0
        while self and depth >= 0:
            token = self.popleft()
            if token.text == closing and not depth:
                return inside
            depth += {"{": 1, "}": -1}.get(token.text, 0)
            inside.append(token)
        raise owner.error(f"the argument of {owner.text} is never closed with {closing}")


def text_of(tokens: Iterable[Token] | None) -> str:
    return "".join(token.text for token in tokens or ()).strip()


def tokens_in(file: Path) -> Iterator[Token]:
    source = _read(file)
    line_starts = [0, *(match.end() for match in re.finditer("\n", source))]
    walker, position = LatexWalker(source), 0
    state = walker.make_parsing_state()
    while True:
        try:
            token = walker.get_token(position, environments=False, parsing_state=state)
        except LatexWalkerEndOfStream:
            return
        line = bisect_right(line_starts, token.pos)
        unread = token.tok == "macro" and _UNREAD.match(source, token.pos)
        position = unread.end() if unread else token.pos + token.len
        if token.pre_space:
            yield Token(" ", file, line)
        if not unread and token.tok != "comment":
            yield Token(source[token.pos : position].strip() or " ", file, line)


def _read(file: Path) -> str:
    try:
        with file.open("rb") as opened:
            content = opened.read(MOST_BYTES + 1)
    except OSError as error:
        raise UsageError(f"cannot read {file}: {error.strerror}") from None
    if len(content) > MOST_BYTES:
        raise UsageError(f"{file} is larger than {MOST_BYTES // 10**6} MB, the limit for a LaTeX file")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:  # markup is ASCII in every code page
            text = content.decode("cp1252", errors="replace")
    if "\0" in text or text.startswith("%PDF-"):
        raise UsageError(f"{file} is not LaTeX source; give the main .tex file, as text in UTF-8")
    return re.sub("\r\n?", "\n", text)
