"""Warnings that point at the user's own line."""

import inspect
import warnings

_PASSED_OVER = "gapfree", "sklearn"


def warn_caller(message: str) -> None:
    """Python shows a message once for each line it points at, so that line must not be a library's."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _PASSED_OVER:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
