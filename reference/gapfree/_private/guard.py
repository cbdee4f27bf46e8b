"""The one way out for errors and warnings while a private fit reads its rows."""

import os
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from gapfree._estimators.warn import only_own_warnings
from gapfree._files.reading import InputError
from gapfree._files.scratch import NoRoomError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def guarded(read: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """`read`, which then raises and warns in our own words only. Any library's may quote a record."""

    @wraps(read)
    def guarded_read(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        try:
            with only_own_warnings():
                return read(*arguments, **options)
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic in Polars is no Exception
            shown = _in_own_words(error)
        raise shown  # out here, so that it is chained to nothing

    return guarded_read


def _in_own_words(error: BaseException) -> Exception:
    if isinstance(error, InputError):
        return type(error)(error.message)
    if isinstance(error, NoRoomError):
        return NoRoomError(*error.args)
    if isinstance(error, MemoryError):
        return MemoryError()
    if isinstance(error, OSError) and isinstance(error.errno, int):
        return OSError(error.errno, os.strerror(error.errno))
    return InputError(
        f"reading the rows raised {type(error).__name__}, whose message is withheld as it may quote a record; "
        "a fit that is not private shows it"
    )
