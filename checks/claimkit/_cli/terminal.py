"""Text and errors as a terminal can take them."""

import io
import os
import sys
from collections.abc import Callable

from claimkit._errors import UsageError


def spell_out_missing_letters() -> None:
    """On a terminal without γ, print its escape rather than fail."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def one_line(text: str) -> str:
    """With line breaks and terminal escapes spelled out."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def exit_status(program: str, command: Callable[[], int]) -> int:
    """Run `command`, with one line in place of a traceback for what is no fault of ours."""
    try:
        status = command()
        sys.stdout.flush()
        return status
    except UsageError as error:
        print(f"{program}: {one_line(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"{program}: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
