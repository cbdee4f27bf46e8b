"""The errors that are told in one line, with no traceback."""


class UsageError(Exception):
    """A wrong call or unreadable input. Commands print its message and exit with status 2."""


class NotProved(Exception):
    """Why the kernel does not stand behind a formal check, which then ends in error."""
