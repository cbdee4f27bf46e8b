"""The numbers that LaTeX gave, from the `.aux` file beside the paper."""

import re
from contextlib import suppress
from pathlib import Path

from claimkit._errors import UsageError
from claimkit._latex.structure import Guesses, Statement
from claimkit._latex.tokens import Tokens, source_of, tokens_in
from claimkit._latex.words import plain

# Packages wrap a number in commands of their own, as for a link: `\link@to{target@1}{3}`.
_INTERNAL = re.compile(r"\\\w*@[\w@]*|\{[^{}]*@[^{}]*\}")


def take_numbers(
    main: Path, counters: dict[Statement, str], equations: dict[str, str], guesses: Guesses
) -> list[str]:
    """Corrects the numbers of statements and equations. Returns the doubts that remain about them."""
    file = main.with_suffix(".aux")
    if not file.is_file():
        return [
            f"{guess} (compile the paper, and its .aux file will give the numbers)"
            for guess in guesses.on_numbers
        ]
    try:
        printed = _labels(file)
    except UsageError as error:
        return [*guesses.on_numbers, f"{error}; its numbers are not used"]
    differing = [
        f"equation {label} is {printed[label]}, not {number}"
        for label, number in equations.items()
        if printed.get(label, number) != number
    ]
    equations |= {label: printed[label] for label in equations if label in printed}
    doubts, unsure, miscounted = [], [], set()
    last: dict[str, tuple[str, str]] = {}  # for each counter, its last number by our count and in print
    for statement, counter in counters.items():
        if statement.label in printed:
            last[counter] = statement.number, printed[statement.label]
            if statement.number != printed[statement.label]:
                miscounted.add(counter)
                differing.insert(
                    0, f"{statement.label} is {printed[statement.label]}, not {statement.number}"
                )
            statement.number = printed[statement.label]
        elif statement.asserts:
            unsure.append(statement)
            statement.number = _following(statement.number, *last.get(counter, ("", "")))
    if lacking := [
        label for label in (*(each.label for each in unsure), *equations) if label and label not in printed
    ]:
        doubts.append(
            f"{file} lacks the label {lacking[0]}, so it may be out of date; compile the paper again"
        )
    if differing:
        doubts.append(
            f"{file} gives other numbers than the source, and they are taken: {differing[0]};"
            " compile again if it is out of date"
        )
        doubts += [
            f"{each.place}: {each.name} is not in {file.name}, so its number is a guess"
            for each in unsure
            if counters[each] in miscounted
        ]
    return [*(guesses.on_numbers if unsure else ()), *doubts]


def _labels(main: Path) -> dict[str, str]:
    r"""The printed number of each label, also from the `.aux` file of each chapter that `\include` reads."""
    numbers, files = {}, [main]
    for file in files:
        rest = Tokens(tokens_in(file))
        while rest:
            token = rest.popleft()
            with suppress(UsageError):  # LaTeX may have been stopped while it wrote
                if token.text == r"\newlabel":
                    label, number = rest.word(token), Tokens(rest.argument(token)).argument(token)
                    numbers[label] = plain(_INTERNAL.sub("", source_of(number)))
                elif (
                    token.text == r"\@input"
                    and (other := main.parent / rest.word(token)).is_file()
                    and other not in files
                ):
                    files.append(other)
    return {label: number for label, number in numbers.items() if label and number}


def _following(number: str, counted: str, printed: str) -> str:
    """As far past `printed` as `number` is past `counted`."""
    ours, before, theirs = (re.fullmatch(r"(.*?)(\d+)", each) for each in (number, counted, printed))
    if not (ours and before and theirs and ours[1] == before[1]):
        return number
    return f"{theirs[1]}{int(theirs[2]) + int(ours[2]) - int(before[2])}"
