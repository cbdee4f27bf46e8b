"""The private mode of `gapfree fit`."""

import argparse
from typing import TYPE_CHECKING, Any

from gapfree._validation import in_range, positive

if TYPE_CHECKING:
    from gapfree._private.fit import PrivateFit

_OPTIONS = ("epsilon", "delta", "method", "mean", "norm_clip", "projection_clip", "top_eigenvalue", "sampler")
_READING = ("public_width", "one_line_records", "sheet_rows", "list_length")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "differential privacy",
        "The number of rows and the column names are public. Cells that are not numbers count as the mean, without "
        "notice. Each run spends the budget again. Public values that are not given are estimated within it.",
    )
    group.add_argument("--epsilon", type=float, metavar="E", help="fit privately, with this budget")
    group.add_argument("--delta", type=float, metavar="D", help="the budget's delta (default: 1e-6)")
    group.add_argument("--method", choices=("auto", "oja", "analyze_gauss"), help="(default: auto)")
    group.add_argument("--mean", type=numbers, metavar="M1,M2,...", help="a public mean")
    group.add_argument("--norm-clip", type=float, metavar="R1", help="a public bound on squared row norms")
    group.add_argument("--projection-clip", type=float, metavar="R2", help="the same within the components")
    group.add_argument("--top-eigenvalue", type=float, metavar="L", help="a public largest variance")
    group.add_argument("--sampler", choices=("default", "opendp"), help="the source of the noise")


def numbers(text: str) -> list[float]:
    return [float(part) for part in text.split(",")]


def requested(args: argparse.Namespace) -> bool:
    """Any privacy option counts, so that a forgotten --epsilon cannot end in an exact fit."""
    return bool(_given(args) or _reading(args))


def check_arguments(args: argparse.Namespace) -> None:
    """What can be refused before any input is opened."""
    given = _given(args)
    if "epsilon" not in given:
        option = [*given, *_reading(args)][0].removeprefix("public_").replace("_", "-")
        raise ValueError(f"--{option} is for a private fit, which needs --epsilon")
    if args.public_width and args.header is not False:
        raise ValueError("--width is for a table without a header; give --no-header too")
    if isinstance(args.components, float):
        raise ValueError("a private fit needs a number for --components, not a share of the variance")
    if args.passes > 1:
        raise ValueError("a private fit chooses its own passes, so it takes no --passes")
    positive("epsilon", args.epsilon)
    if args.delta is not None:
        in_range("delta", args.delta, 0, 1)


def estimator(args: argparse.Namespace) -> "PrivateFit":
    from gapfree._private.fit import PrivateFit

    return PrivateFit(
        args.components,
        center=args.center,
        whiten=args.whiten,
        scale=args.scale,
        random_state=args.seed,
        **_given(args),
    )


def ledger_text(model: "PrivateFit") -> str:
    return f"Method: {model.method_}\n{model.ledger_}"


def ledger_json(model: "PrivateFit") -> dict[str, Any]:
    return {"method": model.method_, **model.ledger_.to_dict()}


def _reading(args: argparse.Namespace) -> list[str]:
    return [name for name in _READING if getattr(args, name)]


def _given(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in _OPTIONS if getattr(args, name) is not None}
