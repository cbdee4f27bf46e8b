"""The choice of a file's columns, which is the same for every format."""

import re
from collections.abc import Iterator, Sequence

from gapfree._files.indexes import indexes_by_name
from gapfree._files.labels import match
from gapfree._files.reading import Chunk, InputError, ReadOptions, default_names, listed


class Reader:
    """One pass over one file. A subclass calls `_choose` once it knows the file's columns."""

    is_text = False

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.notices: list[str] = []  # may grow while the chunks are read
        self.skipped: dict[str, list[str]] = {}  # names, by the reason
        self.header: dict[str, str] = {}  # the name of the column under each cell of the header

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        """The rows. The cells of the `watched` columns, which are not read, are tallied."""
        raise NotImplementedError

    def positions(self, names: Sequence[str]) -> dict[str, int]:
        """The places of those of `names` that the file has."""
        return match(names, self.all_columns).places if names else {}

    def _choose(
        self,
        names: list[str],
        unusable: dict[int, str],
        *,
        skipped_by_first_release: dict[int, str] | None = None,
        counters: Sequence[int] = (),
    ) -> None:
        """Settle `columns`, and their positions `chosen`.

        Args:
            names: of all the file's columns.
            unusable: by position, why a column is skipped unless it is asked for.
            skipped_by_first_release: the same for 0.1.0, which knew fewer indexes and no lists. A model without
                names may have been fitted on what that left.
            counters: the positions that look like row numbers, and get a notice if they are read.
        """
        options = self.options
        if options.private:
            indexes, counters = indexes_by_name(names)
            unusable = indexes | unusable
        self.all_columns, self.header = names, self.header or {name: name for name in names}
        asked = self._asked(unusable)
        found = match([*(asked or ()), *options.exclude, *options.keep], names)
        if found.missing:
            raise InputError(f"there is no column {listed(found.missing)}; the columns are {listed(names)}")
        excluded, included = set(options.exclude), set(options.include)
        wanted = range(len(names)) if asked is None else [found.places[name] for name in asked]
        chosen = [position for position in wanted if names[position] not in excluded]
        self.unusable = {
            position: why for position, why in unusable.items() if names[position] not in included
        }
        if asked is None:
            earlier = skipped_by_first_release or {}
            if sum(position not in earlier for position in chosen) == options.width:
                self.unusable = earlier
            chosen = self._usable(chosen)
            if read := [names[position] for position in sorted({*counters} & {*chosen})]:
                self.notices.append(
                    f"read as data, though they look like row numbers or ids: {listed(read)}; "
                    "--exclude leaves them out"
                )
        self.chosen, self.columns = chosen, [names[position] for position in chosen]
        self._require_clear_choice(by_name=asked is not None)

    def _asked(self, unusable: dict[int, str]) -> Sequence[str] | None:
        """The names to read, or None if the file or the model has no real names, so that positions count."""
        asked = self.options.columns
        if self.options.width is None or asked is None:
            return asked
        if not match(asked, self.all_columns).missing:
            self._warn_if_wider(asked, unusable)
            return asked
        if _are_default(self.all_columns):
            return None
        # An unnamed index is called column1 too.
        if _are_default(asked) and all(position in unusable for position in self.positions(asked).values()):
            self.notices.append("the model's columns have no names, so they are matched by position")
            return None
        return asked

    def _warn_if_wider(self, asked: Sequence[str], unusable: dict[int, str]) -> None:
        """column1, column2 and so on are found in any wider table without names, which may be another table."""
        if list(asked) == default_names(len(asked)) and _are_default(self.all_columns):
            others = enumerate(self.all_columns[len(asked) :], start=len(asked))
            if unread := [
                name
                for position, name in others
                if position not in unusable and name not in self.options.keep
            ]:
                self.notices.append(
                    f"warning: the columns have no names, so the first {len(asked):,} are taken for the "
                    f"model's, and these are not read: {listed(unread)}"
                )

    def _usable(self, positions: list[int]) -> list[int]:
        for position in positions:
            if position in self.unusable:
                self.skipped.setdefault(self.unusable[position], []).append(self.all_columns[position])
        usable = [position for position in positions if position not in self.unusable]
        if len(usable) == self.options.width:
            return usable
        return [position for position in usable if self.all_columns[position] not in self.options.keep]

    def _require_clear_choice(self, *, by_name: bool) -> None:
        if not self.columns:
            reasons = "".join(f"; skipped as {why}: {listed(names)}" for why, names in self.skipped.items())
            raise InputError(f"no column of numbers is left among {listed(self.all_columns)}{reasons}")
        named = [*(self.columns if by_name else ()), *self.options.keep]
        if repeated := match(self.columns, self.columns).repeated or match(named, self.all_columns).repeated:
            raise InputError(
                f"more than one column is named {listed(repeated)}; rename them, or use --exclude"
            )
        if self.options.width not in (None, len(self.columns)):
            raise InputError(
                f"the model has {self.options.width} columns, but the file has {len(self.columns)}"
            )


def _are_default(names: Sequence[str]) -> bool:
    return all(re.fullmatch(r"column\d+", name) for name in names)
