"""Finding the files that a paper reads in."""

from pathlib import Path

from claimkit._latex.macros import Macros
from claimkit._latex.structure import Guesses
from claimkit._latex.tokens import Token, Tokens, text_of, tokens_in

INPUTS = {r"\input", r"\include", r"\subfile", r"\import", r"\subimport", r"\InputIfFileExists"}
_OF_THE_DISTRIBUTION = ("glyphtounicode", "epsf", "xy")
_MOST_FILES = 2000


class Files:
    def __init__(self, main: Path, macros: Macros, guesses: Guesses) -> None:
        self._folder, self._macros, self._guesses = main.parent, macros, guesses
        self._including: dict[Path, Path | None] = {main: None}
        self._count = 0

    def reads(self, token: Token, rest: Tokens) -> bool:
        """Whether `token` reads in a file or ends one; if so, `rest` now goes on as LaTeX would."""
        if token.text == r"\endinput":
            while rest and rest[0].file == token.file:
                rest.popleft()
        elif token.text in INPUTS:
            self._read_in(token, rest)
        else:
            return False
        return True

    def beside(self, token: Token, name: str) -> Path | None:
        """A class or package that comes with the paper, the first time that it is asked for."""
        file = self._folder / name
        if file in self._including or not _is_file(file):
            return None
        self._including[file] = token.file
        return file

    def _read_in(self, token: Token, rest: Tokens) -> None:
        folder = text_of(self._macros.expanded(rest.argument(token))) if token.text.endswith("import") else ""
        if rest.comes("{"):
            name = text_of(self._macros.expanded(rest.argument(token))).strip('"')
        else:  # TeX's own form, \input name
            name = ""
            while rest and rest[0].text not in " }" and not rest[0].text.startswith("\\"):
                name += rest.popleft().text
        bases = (self._folder, token.file.parent)
        choices = [base / folder / (name + ending) for base in bases for ending in (".tex", "")]
        if not (file := next(filter(_is_file, choices), None)):
            if Path(name).stem not in _OF_THE_DISTRIBUTION and token.text != r"\InputIfFileExists":
                missing = choices[bool(Path(name).suffix)]
                self._guesses.missing_files.append(name)
                self._guesses.add(
                    token, f"{token.text} names {name}, but there is no {missing}; it is taken to be empty"
                )
            return
        ancestor: Path | None = token.file
        while ancestor is not None:
            if ancestor.resolve() == file.resolve():
                raise token.error(f"{file} is read in from itself")
            ancestor = self._including[ancestor]
        self._including[file] = token.file
        self._count += 1
        if self._count > _MOST_FILES:
            raise token.error(f"the paper reads in more than {_MOST_FILES} files")
        rest.put_back(tokens_in(file))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # the name is too long
        return False
