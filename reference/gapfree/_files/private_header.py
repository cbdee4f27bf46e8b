"""A table's layout from the options and its first record, with a notice of what that record gave away."""

from gapfree._files.cells import looks_numeric
from gapfree._files.layout import Layout, header_names
from gapfree._files.reading import ReadOptions, default_names


def private_layout(
    top: list[str], line: int, delimiter: str, options: ReadOptions, notices: list[str], form: str = ""
) -> Layout:
    """`top` holds the cells of the first record, on `line`. `form` is what else was detected from it."""
    decimal = options.decimal or ("." if delimiter == "," else ".,")
    if options.public_width:
        return Layout(delimiter, decimal, default_names(options.public_width), options.skip_lines or 0, {})
    taken = f"{len(top):,} column{'s' * (len(top) != 1)}{form}"
    if options.header is False:
        notices.append(
            f"the layout is taken from line {line}, which is not protected against that: {taken}; "
            "--width gives it in public"
        )
        return Layout(delimiter, decimal, default_names(len(top)), line - 1, {})
    if options.header is None:
        if sum(map(bool, top)) < 2 or any(map(looks_numeric, top)):
            raise ValueError(
                f"line {line} does not look like a header, and a private fit publishes the header; "
                "use --skip-lines, --header, or --no-header with --width"
            )
        notices.append(
            f"line {line} is taken as the header, and is published: {taken}; "
            "--header confirms that, and --no-header with --width protects the line"
        )
    unnamed = {index: "unnamed" for index, cell in enumerate(top) if not cell.strip()}
    return Layout(delimiter, decimal, header_names(top), line, unnamed)
