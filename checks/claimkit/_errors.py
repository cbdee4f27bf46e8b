"""The one error that means a wrong call or unreadable input."""


class UsageError(Exception):
    """Commands print its message as one line and exit with status 2."""
