"""One LaTeX file as tokens, and reading arguments off them."""

import codecs
import re
import unicodedata
from bisect import bisect_right
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from pylatexenc.latexwalker import LatexWalker, LatexWalkerEndOfStream

from claimkit._errors import UsageError

MOST_BYTES = 5_000_000

# What TeX does not read as markup, so a tokenizer must step over it.
_UNREAD = re.compile(
    r"\\begin\s*\{(?P<name>comment|\w*[Vv]erbatim\w*\*?|lstlisting|minted|alltt|code|filecontents\*?)"
    r"\}.*?\\end\s*\{(?P=name)\}"
    r"|\\(?:url|href|path|lstinline(?:\[[^\]]*\])?|mintinline\{\w*\})\s*\{[^{}]*\}"
    r"|\\(?:verb\*?|lstinline(?:\[[^\]]*\])?)(?P<mark>[^\sa-zA-Z*\[@])[^\n]*?(?P=mark)",
    re.DOTALL,
)
_NOT_UTF_8 = re.compile("[\udc80-\udcff]+")
_NAME_WITH_AT = re.compile(r"\\[a-zA-Z@]+[ \t]*")


class OnlyNamed(UsageError):
    r"""Raised where a command has no argument as its group ends: `\titleformat{\section}` only names `\section`."""


class Token(NamedTuple):
    """`text` is as in the source: a macro has its backslash, and white space is one blank."""

    text: str
    file: Path
    line: int
    primitive: bool = False  # `\let` copied it before any definition, so none applies to it

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    def error(self, what: str) -> UsageError:
        return UsageError(f"{self.place}: {what}")


class Tokens(deque[Token]):
    """What is left to read. `taken` is what has been read."""

    def __init__(self, tokens: Iterable[Token] = ()) -> None:
        super().__init__(tokens)
        self.taken: list[Token] = []

    def popleft(self) -> Token:
        self.taken.append(super().popleft())
        return self.taken[-1]

    @contextmanager
    def looking_ahead(self) -> Iterator[None]:
        """Whatever is read inside this block is put back afterwards."""
        start = len(self.taken)
        try:
            yield
        finally:
            self.put_back(self.taken[start:])
            del self.taken[start:]

    def next_command(self) -> Token:
        """The next token, or the next few as one if they are a `\\begin{name}` or an `\\end{name}`."""
        token = self.popleft()
        if token.text in (r"\begin", r"\end") and self.comes("{"):
            return token._replace(text=f"{token.text}{{{self.word(token)}}}")
        return token

    def rest_of(self, begin: Token) -> list[Token]:
        """The body of the environment that has begun. Its end is consumed."""
        end, inside, depth = begin.text.replace(r"\begin", r"\end", 1), list[Token](), 0
        while self:
            token = self.next_command()
            if token.text == end and not depth:
                return inside
            depth += (token.text == begin.text) - (token.text == end)
            inside.append(token)
        raise begin.error(f"{begin.text} is never closed")

    def put_back(self, tokens: Iterable[Token]) -> None:
        self.extendleft(reversed(list(tokens)))

    def comes(self, text: str) -> bool:
        """Whether `text` is next, blanks apart."""
        return next((token.text for token in self if token.text != " "), None) == text

    def takes(self, text: str) -> bool:
        """Whether `text` came next; if so it is consumed."""
        if not self.comes(text):
            return False
        while self.popleft().text == " ":
            pass
        return True

    def argument(self, owner: Token) -> list[Token]:
        """A group without its braces, or one token."""
        if self.takes("{"):
            return self.until("}", owner)
        while self and self[0].text == " ":
            self.popleft()
        if not self or self[0].text == "}":
            raise (OnlyNamed if self else UsageError)(f"{owner.place}: {owner.text} lacks an argument")
        return [self.popleft()]

    def optional(self, owner: Token) -> list[Token] | None:
        return self.until("]", owner) if self.takes("[") else None

    def word(self, owner: Token) -> str:
        return text_of(self.argument(owner))

    def until(self, closing: str, owner: Token) -> list[Token]:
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


def source_of(tokens: Iterable[Token]) -> str:
    """As `text_of`, but a blank keeps each command apart from the letters after it."""
    return "".join(token.text + " " * token.text[1:].isalpha() for token in tokens).strip()


def tokens_at(token: Token, source: str) -> list[Token]:
    """LaTeX of our own, as if it stood in the place of `token`."""
    return [
        Token(each.text, token.file, token.line) for each in _tokens(source, token.file, at_is_letter=True)
    ]


def tokens_in(file: Path) -> Iterator[Token]:
    return _tokens(read_source(file), file, at_is_letter=file.suffix in (".sty", ".cls", ".aux"))


def _tokens(source: str, file: Path, *, at_is_letter: bool) -> Iterator[Token]:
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
        if at_is_letter and (name := _NAME_WITH_AT.match(source, token.pos)) and "@" in name[0]:
            position = name.end()
        if token.pre_space:
            yield Token(" ", file, line)
        if not unread and token.tok != "comment":
            text = source[token.pos : position].strip() or " "
            at_is_letter = text == r"\makeatletter" or (at_is_letter and text != r"\makeatother")
            yield Token(text, file, line)


def read_source(file: Path) -> str:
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
        # Only the bytes that are not UTF-8 are read in a code page, since a file may be pasted together.
        text = _NOT_UTF_8.sub(_in_code_page, content.decode("utf-8-sig", errors="surrogateescape"))
    if "\0" in text or text.startswith("%PDF-"):
        raise UsageError(f"{file} is not LaTeX source; give the main .tex file, as text in UTF-8")
    return unicodedata.normalize("NFC", re.sub("\r\n?", "\n", text))


def _in_code_page(escaped: re.Match[str]) -> str:
    return escaped[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")
