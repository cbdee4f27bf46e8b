"""The command line's options."""

import argparse
import csv
import io
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import fields
from importlib.metadata import version

from gapfree._cli import plan, private
from gapfree._files.formats import described
from gapfree._files.reading import MOST_COLUMNS, ReadOptions


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    words = list(argv)
    while "--mean" in words[:-1]:  # argparse would take the value -1,2 for an option
        index = words.index("--mean")
        words[index : index + 2] = [f"--mean={words[index + 1]}"]
    return _build_parser().parse_args(words)


def _build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gapfree", description="PCA of a table of any length.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=version("gapfree-pca"))
    commands = parser.add_subparsers(dest="command", required=True)

    fit = commands.add_parser("fit", help="find a table's principal components", allow_abbrev=False)
    reading = _add_reading(fit)
    reading.add_argument("--columns", type=_names, metavar="A,B", help="read only these columns")
    reading.add_argument("--exclude", type=_names, default=(), metavar="A,B", help="leave these columns out")
    fit.add_argument(
        "--components",
        "-k",
        type=_components,
        default=1,
        metavar="K",
        help="how many, or a share of the variance such as 0.95 (default: 1)",
    )
    fit.add_argument("--scale", action="store_true", help="scale each column to unit variance")
    fit.add_argument(
        "--passes",
        type=_integer(1),
        default=1,
        metavar="N",
        help="read a wide table up to N times, for a closer fit (default: 1)",
    )
    fit.add_argument("--no-center", dest="center", action="store_false", help="do not subtract the mean")
    fit.add_argument(
        "--whiten", action="store_true", help="make the saved model give scores of unit variance"
    )
    fit.add_argument("--seed", type=_integer(0), metavar="N", help="(default: 0; none in a private fit)")
    fit.add_argument("--json", action="store_true", help="print the result as JSON")
    fit.add_argument("--out", metavar="MODEL", help="save the model")
    fit.add_argument("--plot", metavar="IMAGE", help="save a plot as .png, .svg or .pdf")
    fit.add_argument(
        "--checkpoint", metavar="FILE", help="keep progress here, and resume from it if it exists"
    )
    fit.add_argument(
        "--checkpoint-every", type=_integer(0), default=10, metavar="SECONDS", help="(default: 10)"
    )
    private.add_arguments(fit)
    _add_private_reading(fit)

    transform = commands.add_parser("transform", help="write each row's scores as CSV", allow_abbrev=False)
    transform.add_argument("model", metavar="MODEL", help="a model that fit saved")
    _add_reading(transform)
    transform.add_argument(
        "--keep", type=_names, default=(), metavar="A,B", help="copy these columns to the output, as text"
    )
    transform.add_argument(
        "--verbatim", action="store_true", help="put no ' before kept cells that look like formulas"
    )
    transform.add_argument("--out", metavar="CSV", help="(default: standard output)")

    plan.add_arguments(
        commands.add_parser(
            "plan",
            help="say how many samples Oja's algorithm needs",
            usage=argparse.SUPPRESS,  # so that an error is one line
            allow_abbrev=False,
        )
    )
    return parser


def read_options(args: argparse.Namespace, *, private: bool = False) -> ReadOptions:
    given = {field.name: getattr(args, field.name) for field in fields(ReadOptions) if field.name in args}
    return ReadOptions(**given, private=private)


def require_enough_columns(components: float, columns: list[str]) -> None:
    if components > len(columns):
        raise ValueError(f"--components {components} is more than the {len(columns)} columns of numbers")


def _add_reading(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help=f"{described()}, or a folder of parts; - for standard input",
    )
    group = parser.add_argument_group("reading", "The layout of a text file is detected unless given.")
    group.add_argument("--drop-bad-rows", action="store_true", help="drop and count rows with a bad cell")
    group.add_argument("--delimiter", type=_delimiter, metavar="C", help="one character, or 'tab'")
    group.add_argument("--decimal", choices=(".", ","), metavar="MARK", help="'.' or ','")
    group.add_argument(
        "--no-quotes", dest="quotes", action="store_false", help="a quote is an ordinary character"
    )
    group.add_argument("--encoding", metavar="NAME", help="such as cp1252")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the table starts with names"
    )
    group.add_argument("--skip-lines", type=_integer(0), metavar="N", help="lines above the table")
    group.add_argument(
        "--sheet", metavar="NAME", help="a workbook's sheet, by name or number (default: the first)"
    )
    return group


def _add_private_reading(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "reading in a private fit", "Public facts about the layout, so that no record has to reveal them."
    )
    group.add_argument(
        "--width",
        dest="public_width",
        type=_integer(1, MOST_COLUMNS),
        metavar="N",
        help="with --no-header: the number of columns. Nothing is then detected from the first line",
    )
    group.add_argument(
        "--one-line-records",
        action="store_true",
        help="every line is one record, even if it is empty or leaves a quote open",
    )
    group.add_argument(
        "--sheet-rows",
        type=_integer(1, 2**20),
        metavar="N",
        help="the number of records in a workbook's sheet",
    )
    group.add_argument(
        "--list-length", type=_integer(1, MOST_COLUMNS), metavar="N", help="the length of Parquet's lists"
    )


def _names(text: str) -> list[str]:
    lines = csv.reader(io.StringIO(text, newline=None), skipinitialspace=True)
    return [name.strip() for line in lines for name in line]


def _integer(least: int, most: int | None = None) -> Callable[[str], int]:
    def integer(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"must be at least {least}, got {text}")
        if most is not None and int(text) > most:
            raise argparse.ArgumentTypeError(f"must be at most {most:,}, got {text}")
        return int(text)

    return integer


def _components(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < 1:
            return float(text)
        if int(text) >= 1:
            return int(text)
    raise argparse.ArgumentTypeError(
        f"must be a whole number of at least 1, or a share between 0 and 1, got {text}"
    )


def _delimiter(text: str) -> str:
    mark = "\t" if text in ("tab", r"\t") else text
    if len(mark) != 1 or not mark.isascii() or mark in '"\r\n':
        raise argparse.ArgumentTypeError(f"must be one ASCII character or 'tab', got {text!r}")
    return mark
