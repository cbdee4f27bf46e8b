"""The choice of a file's columns, which is the same for every format."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from gapfree._files.indexes import indexes_by_name
from gapfree._files.reading import Chunk, ReadOptions, default_names, listed


class Reader:
    """One pass over one file. A subclass calls `_choose` once it knows the file's columns."""

    is_text = False

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.notices: list[str] = []  # may grow while the chunks are read
        self.skipped: dict[str, list[str]] = {}  # names, by the reason

    def chunks(self, watched: Sequence[str] = ()) -> Iterator[Chunk]:
        """The rows. The cells of the `watched` columns, which are not read, are tallied."""
        raise NotImplementedError

    def positions(self, names: Sequence[str]) -> dict[str, int]:
        """The places of those of `names` that the file has."""
        return {name: self._positions[name] for name in names if name in self._positions}

    def _choose(
        self,
        names: list[str],
        unusable: dict[int, str],
        *,
        at_first: dict[int, str],
        counters: Sequence[int] = (),
    ) -> None:
        """`unusable` says why a column is skipped unless it is asked for, and `at_first` why 0.1.0 skipped it.

        `counters` look like row numbers, and get a notice if they are read.
        """
        options = self.options
        if options.private:
            indexes, counters = indexes_by_name(names)
            unusable = indexes | unusable
        self.all_columns, self._positions = names, {name: position for position, name in enumerate(names)}
        asked = self._asked(unusable)
        if missing := [
            name for name in (*(asked or ()), *options.exclude, *options.keep) if name not in self._positions
        ]:
            raise ValueError(f"there is no column {listed(missing)}; the columns are {listed(names)}")
        excluded, included = set(options.exclude), set(options.include)
        wanted = range(len(names)) if asked is None else [self._positions[name] for name in asked]
        chosen = [position for position in wanted if names[position] not in excluded]
        self.unusable = {
            position: why for position, why in unusable.items() if names[position] not in included
        }
        if asked is None:
            # A model without names may have been fitted on what 0.1.0 chose.
            if options.first_rules or sum(position not in at_first for position in chosen) == options.width:
                self.unusable = at_first
            chosen = self._usable(chosen)
            if read := [names[position] for position in sorted({*counters} & {*chosen})]:
                self.notices.append(
                    f"read as data, though they look like row numbers or ids: {listed(read)}; "
                    "--exclude leaves them out"
                )
        self.chosen, self.columns = chosen, [names[position] for position in chosen]
        self._require_clear_choice(by_name=asked is not None)

    def _asked(self, unusable: dict[int, str]) -> Sequence[str] | None:
        asked = self.options.columns
        if self.options.width is None or asked is None:
            return asked
        if all(name in self._positions for name in asked):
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
        """Made-up names match those of any wider table."""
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
            raise ValueError(f"no column of numbers is left among {listed(self.all_columns)}{reasons}")
        in_file, read = Counter(self.all_columns), Counter(self.columns)
        repeated = [name for name, count in read.items() if count > 1 or (by_name and in_file[name] > 1)]
        if repeated := repeated or [name for name in self.options.keep if in_file[name] > 1]:
            raise ValueError(
                f"more than one column is named {listed(repeated)}; rename them, or use --exclude"
            )
        if self.options.width not in (None, len(self.columns)):
            raise ValueError(
                f"the model has {self.options.width} columns, but the file has {len(self.columns)}"
            )


def _are_default(names: Sequence[str]) -> bool:
    return all(re.fullmatch(r"column\d+", name) for name in names)
