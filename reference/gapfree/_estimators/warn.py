"""Warnings that point at the user's own line, and silence for those of other libraries."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

_PASSED_OVER = "gapfree", "sklearn"


class _OwnMessage(str):
    pass


class _OtherMessages:
    """Stands in a filter of warnings in place of a regular expression."""

    is_active = True

    def match(self, message: str) -> bool:
        return self.is_active and not isinstance(message, _OwnMessage)


def warn_caller(message: str) -> None:
    """Python shows a message once for each line it points at, so that line must not be a library's."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _PASSED_OVER:
        frame, level = frame.f_back, level + 1
    warnings.warn(_OwnMessage(message), stacklevel=level)


@contextmanager
def only_own_warnings() -> Iterator[None]:
    """Filters hold for all threads, so `catch_warnings` would also hide what a fit on another thread has to say."""
    others = _OtherMessages()
    filters: Any = warnings.filters
    filters.insert(0, entry := ("ignore", others, Warning, None, 0))
    try:
        yield
    finally:
        others.is_active = False  # in any copy that another thread made meanwhile
        with suppress(ValueError):
            filters.remove(entry)
