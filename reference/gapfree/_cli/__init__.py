"""The `gapfree` command."""

import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from gapfree._cli.arguments import parse_arguments
from gapfree._cli.terminal import notice


def main(argv: Sequence[str] | None = None, **audit: Any) -> int:
    """Exit status: 0 done, 2 wrong call or unreadable input, 130 interrupted, 141 the output's reader left.

    An audit passes what `fit_privately` takes beside the arguments.
    """
    args = parse_arguments(sys.argv[1:] if argv is None else argv)
    args.audit = audit
    if argv is None:
        _tune_own_process()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        command = import_module(f"gapfree._cli.{args.command}")  # late, so that --help is quick
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: notice(f"warning: {message}")
            command.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
        return 141
    except (ValueError, OSError, ImportError) as error:
        named = isinstance(error, OSError) and error.filename
        notice(f"error: {error.filename}: {error.strerror}" if named else f"error: {error}")  # type: ignore[union-attr]
        return 2
    except MemoryError:
        notice("error: out of memory; choose fewer columns or components")
        return 2
    except KeyboardInterrupt:
        notice("interrupted")
        return 130
    return 0


def _tune_own_process() -> None:
    # Imports make many objects and little garbage, and collecting it at exit is of no use.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # The parsing threads need the interpreter briefly but often, and would wait 5 ms for it each time.
    sys.setswitchinterval(1e-3)
