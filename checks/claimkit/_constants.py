"""The numbers that a paper prints. Each is written once, and texts quote it as `<<name>>`."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

# `<<name>>` quotes a constant of the text's own claim, and `<<lemma-2.name>>` one of another claim.
_QUOTE = re.compile(r"<<(?:([a-z0-9-]+)\.)?([A-Za-z]\w*)>>")


class Constants:
    """A claim's constants, as the paper writes them. Checks read each as an attribute, and texts quote `<<name>>`.

    Args:
        written: each constant by its name, as a whole number or a text such as "1/3" or "1.25". It is read back
            exactly: as an `int` if it is whole, and else as a `Fraction`.

    Example:
        >>> from claimkit import Constants
        >>> constants = Constants(factor=90, limit="1/3")
        >>> constants.factor, constants.limit
        (90, Fraction(1, 3))
    """

    def __init__(self, **written: int | str) -> None:
        self._written = {name: str(number) for name, number in written.items()}
        self._values = {name: _exact(name, number) for name, number in written.items()}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._values:
            raise AttributeError(f"no constant is named {name}; there are: {', '.join(self) or 'none'}")
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)


def as_written(constants: Constants) -> dict[str, str]:
    return dict(constants._written)


def quotes(text: str, claim_id: str) -> list[tuple[str, str]]:
    """The claim and the name of each constant that a text of `claim_id` quotes."""
    return [(owner or claim_id, name) for owner, name in _QUOTE.findall(text)]


def filled(value: Any, claim_id: str, written: Mapping[str, Mapping[str, str]]) -> Any:
    """A text, or plain data that holds texts, with each quoted constant in its place."""
    if isinstance(value, str):
        return _QUOTE.sub(lambda quote: written.get(quote[1] or claim_id, {}).get(quote[2], quote[0]), value)
    if isinstance(value, dict):
        return {key: filled(item, claim_id, written) for key, item in value.items()}
    return [filled(item, claim_id, written) for item in value] if isinstance(value, list) else value


def _exact(name: str, number: object) -> int | Fraction:
    if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise ValueError(f"a constant's name must be a letter and then letters, digits or _, got {name!r}")
    # A float would be rounded, and would not print as the paper does.
    if type(number) not in (int, str) or not re.fullmatch(r"-?\d+(\.\d+|/0*[1-9]\d*)?", str(number)):
        raise ValueError(
            f'constant {name} must be a whole number, or a text such as "1/3" or "1.25", got {number!r}'
        )
    value = Fraction(str(number))
    return value.numerator if value.denominator == 1 else value
