"""A clear error for arguments that are each valid, but together take a formula beyond float64."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def within_floats(formula: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Turn an overflow, or a division by what has underflowed, into a ValueError that lists the arguments."""

    @wraps(formula)
    def checked(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        try:
            return formula(*args, **kwargs)
        except ArithmeticError:
            given = ", ".join([*map(str, args), *(f"{name}={value}" for name, value in kwargs.items())])
            raise ValueError(
                f"the formula leaves the range of float64 at {given}; rescale the updates, or ask for less accuracy"
            ) from None

    return checked
