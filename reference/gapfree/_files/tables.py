"""One table from one or more files of any format."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial

from gapfree._files.columns import Reader
from gapfree._files.formats import open_reader
from gapfree._files.labels import match
from gapfree._files.parts import Part, is_rereadable
from gapfree._files.reading import Chunk, InputError, NoRowsError, Parsed, ReadOptions, listed


@contextmanager
def open_table(parts: Sequence[Part], options: ReadOptions) -> Iterator["Table"]:
    with ExitStack() as stack:
        yield Table(parts, options, stack)


class Table:
    """One pass over the parts. The first with rows settles the columns, and the others must have them too.

    Attributes:
        columns: the names of those that are read.
        watched: columns that were skipped as their first rows hold text or nothing. `Parsed.tallies` counts
            the numbers in their later rows.
        notices: for the user. More are added while the chunks are read.
        closing_notices: to show at the end, if no watched column turned out to hold numbers.
    """

    def __init__(self, parts: Sequence[Part], options: ReadOptions, stack: ExitStack) -> None:
        self._parts, self._options, self._stack = parts, options, stack
        self.rereadable = is_rereadable(parts)
        self.size = sum(part.size or 0 for part in parts) if self.rereadable else None
        self.notices: list[str] = []
        self._said: set[str] = set()
        self._first: Reader | None = None
        self._readers = self._open_in_turn()
        self._current = next(self._readers)
        self._first_part, self._first = self._current
        self.columns, skipped = self._first.columns, self._first.skipped
        self.is_text = self._first.is_text
        settled = options.private or options.width is not None
        doubtful = {*skipped.get("text", ()), *skipped.get("empty", ())}
        self.watched = [] if settled else sorted(doubtful - {*self.columns})
        messages = {why: f"skipped {why} columns: {listed(names)}" for why, names in skipped.items()}
        self.closing_notices = [messages.pop("empty")] if "empty" in messages else []
        self._take_notices(*self._current)
        self.notices += messages.values()

    def chunks(self) -> Iterator[Chunk]:
        done = 0
        current: tuple[Part, Reader] | None = self._current
        while current:
            part, reader = current
            keys = {key: part.keys[key] for key in self._options.keep if key not in reader.options.keep}
            with _naming(part):
                for chunk in reader.chunks(self.watched):
                    progress = (done + chunk.progress * (part.size or 0)) / self.size if self.size else 0
                    parse = partial(_parse, chunk.parse, part, keys)
                    parse_from = chunk.parse_from and partial(_parse, chunk.parse_from, part, keys)
                    yield replace(chunk, progress=progress, parse=parse, parse_from=parse_from)
            self._take_notices(part, reader)
            done, current = done + (part.size or 0), next(self._readers, None)

    def _open_in_turn(self) -> Iterator[tuple[Part, Reader]]:
        for part in self._parts:
            self._stack.close()
            with _naming(part):
                try:
                    reader = self._stack.enter_context(
                        open_reader(part.path, part.size, self._options_for(part))
                    )
                except NoRowsError:
                    if len(self._parts) == 1:
                        raise
                    continue
                self._require_no_other_columns(reader)
            yield part, reader
        if self._first is None:
            raise NoRowsError("none of the files has rows")

    def _options_for(self, part: Part) -> ReadOptions:
        options = replace(self._options, keep=[name for name in self._options.keep if name not in part.keys])
        if self._first is None:
            return options
        options = replace(options, first_header=self._first.header)
        return replace(options, columns=self.columns, exclude=()) if options.columns is None else options

    def _require_no_other_columns(self, reader: Reader) -> None:
        if self._first is None or self._options.columns is not None or self._options.width is not None:
            return
        usable = [name for position, name in enumerate(reader.all_columns) if position not in reader.unusable]
        if others := match(self._first.all_columns, usable).others:
            raise InputError(
                f"it has the column {listed(others)}, which {self._first_part.path} lacks; "
                "name those that they share with --columns"
            )

    def _take_notices(self, part: Part, reader: Reader) -> None:
        prefix = f"{part.path}: " if len(self._parts) > 1 else ""
        self.notices += [prefix + message for message in reader.notices if message not in self._said]
        # Most parts share their layout, but a warning is about its own file.
        self._said.update(
            message
            for message in reader.notices
            if self._options.private or not message.startswith("warning")
        )
        reader.notices.clear()


@contextmanager
def _naming(part: Part) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if part.path == "-":
            raise
        raise InputError(f"{part.path}: {error.message}", error.detail) from None


def _parse(parse: Callable[..., Parsed], part: Part, keys: dict[str, str], *start: int) -> Parsed:
    with _naming(part):
        parsed = parse(*start)
    return replace(
        parsed, kept=parsed.kept | {key: [value] * len(parsed.rows) for key, value in keys.items()}
    )
