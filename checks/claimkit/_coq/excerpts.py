"""Declarations as their source has them, found by the positions that `coqc` recorded as it compiled them."""

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from textwrap import dedent
from typing import Any

from claimkit._coq.build import Build
from claimkit._coq.project import file_of, module_of
from claimkit._errors import NotProved

_DECLARED = re.compile(r"^(?!var|binder|sec)[a-z]+ (\d+):\d+ <> (\S+)$", re.MULTILINE)
_USED = re.compile(r"^R(\d+):\d+ (\S+) <> (\S+) (?!var|sec|lib|not)\w+$", re.MULTILINE)
_OF_A_SECTION = (b"Variable", b"Hypothes", b"Context", b"Let ", b"Notation", b"Local Notation")


@dataclass(frozen=True)
class _Sentence:
    comment_start: int  # of the comment just before it, if there is one
    start: int
    end: int
    code: bytes  # without comments


class Excerpts:
    def __init__(self, build: Build) -> None:
        self._build = build
        self._modules: dict[str, _Module] = {}

    def place(self, name: str) -> dict[str, Any]:
        module, sentence = self._find(name)
        line = module.source.count(b"\n", 0, sentence.start) + 1
        return {"name": name.rpartition(".")[2], "file": file_of(module_of(name)), "line": line}

    def quote(self, name: str) -> dict[str, Any]:
        """A declaration's text with its comment, after the variables and hypotheses of the sections around it."""
        module, sentence = self._find(name)
        parts = [module.text(each.start, each.end) for each in module.context(sentence)]
        parts.append(module.text(sentence.comment_start, sentence.end))
        return self.place(name) | {"text": "\n".join(parts)}

    def definitions(self, name: str) -> list[str]:
        """The definitions in the sources that a declaration's meaning depends on, the nearest first."""
        found = {self._find(name): name}
        waiting = [name]
        for user in waiting:
            module, sentence = self._find(user)
            for at, used in module.uses:
                if (
                    sentence.start <= at < sentence.end
                    and self._is_definition(used)
                    and self._find(used) not in found
                ):
                    found[self._find(used)] = used
                    waiting.append(used)
        return waiting[1:]

    def digest(self, names: Iterable[str]) -> str:
        """A hash of these statements and their definitions, which ignores comments and spacing."""
        everything = {each for name in names for each in (name, *self.definitions(name))}
        texts = sorted(b"".join(self._find(name)[1].code.split()) for name in everything)
        return hashlib.sha256(b"\n".join(texts)).hexdigest()[:16]

    def _is_definition(self, name: str) -> bool:
        module, _, own = name.rpartition(".")
        return (
            module in self._build.imports
            and own in self._module(module).declared
            and not (self._find(name)[1].code.startswith((b"Lemma", b"Theorem")))
        )

    def _find(self, name: str) -> tuple["_Module", _Sentence]:
        module = self._module(module_of(name))
        if (at := module.declared.get(name.rpartition(".")[2])) is None:
            raise NotProved(f"{file_of(module_of(name))} does not itself declare {name.rpartition('.')[2]}")
        return module, next(sentence for sentence in module.sentences if at < sentence.end)

    def _module(self, name: str) -> "_Module":
        if name not in self._modules:
            self._modules[name] = _Module(self._build, name)
        return self._modules[name]


class _Module:
    def __init__(self, build: Build, name: str) -> None:
        self.source = build.path(name, ".v").read_bytes()
        index, prefix = build.path(name, ".glob").read_text("utf-8", "replace"), f"{build.project.root}."
        # If a name is declared twice the last counts, as the earlier one was aborted.
        self.declared = {own: int(at) for at, own in _DECLARED.findall(index)}
        uses = (use for use in _USED.findall(index) if use[1].startswith(prefix))
        self.uses = sorted((int(at), f"{home.removeprefix(prefix)}.{own}") for at, home, own in uses)
        self.sentences = list(_sentences(self.source))

    def text(self, start: int, end: int) -> str:
        indent = " " * (start - self.source.rfind(b"\n", 0, start) - 1)
        return dedent(indent + self.source[start:end].decode(errors="replace").replace("\r\n", "\n"))

    def context(self, sentence: _Sentence) -> list[_Sentence]:
        sections: list[tuple[bytes, list[_Sentence]]] = []
        for earlier in self.sentences[: self.sentences.index(sentence)]:
            keyword, *rest = earlier.code.rstrip(b".").split() or [b""]
            if keyword == b"Section":
                sections.append((rest[0], []))
            elif sections and [keyword, *rest] == [b"End", sections[-1][0]]:
                sections.pop()
            elif sections and earlier.code.startswith(_OF_A_SECTION):
                sections[-1][1].append(earlier)
        return [each for _, declared in sections for each in declared]


def _sentences(source: bytes) -> Iterator[_Sentence]:
    code, depth, comment_start = b"", 0, None
    start = None
    for token in re.finditer(rb'"[^"]*"|\(\*|\*\)|\.\.+|\.(?=\s|\Z)|\s+|[^\s"(*.]+|.', source, re.DOTALL):
        text = token[0]
        if text == b"(*" or depth:
            if not depth and start is None:
                comment_start = token.start()
            depth += (text == b"(*") - (text == b"*)")
        elif start is None and text.isspace():
            comment_start = None if text.count(b"\n") > 1 else comment_start
        else:
            start, code = token.start() if start is None else start, code + text
            if text == b".":
                yield _Sentence(start if comment_start is None else comment_start, start, token.end(), code)
                code, start, comment_start = b"", None, None
