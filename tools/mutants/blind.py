"""The blind draw: a random sample of mutants, which unlike the chosen bugs nobody picked.

It is drawn from every change of an operator or a constant that mutmut makes in the paper's part of the library.
"""

import hashlib
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

import libcst as cst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from tools.mutants.mutant import Mutant, papers_files, read

# Its other kinds rewrite strings or delete code, which mostly just crashes.
_KINDS = {"number", "name", "operator", "operator.unary", "keyword"}


def pool() -> list[Mutant]:
    return [mutant for file in papers_files() for mutant in changes(file, read(file))]


def draw(mutants: Sequence[Mutant], seed: int, size: int) -> list[Mutant]:
    """The first `size` by a hash of seed and name, so an edit to the library leaves most of a draw as it was."""
    ranked = sorted(
        mutants, key=lambda each: hashlib.sha256(f"{seed} {each.file} {each.name}".encode()).digest()
    )
    return sorted(ranked[:size], key=lambda each: (each.file, each.start))


def changes(file: str, source: str) -> Iterator[Mutant]:
    """A file's mutants. Each is named by the line as it then reads, which does not change when lines move."""
    wrapper = MetadataWrapper(cst.parse_module(source))
    places, lines = wrapper.resolve(PositionProvider), source.split("\n")
    offsets = [0, *accumulate(len(line) + 1 for line in lines)]
    seen: Counter[str] = Counter()
    for node in _nodes(wrapper.module):
        for changed in _changed(node):
            start, end = (offsets[at.line - 1] + at.column for at in (places[node].start, places[node].end))
            new = wrapper.module.code_for_node(changed)
            # An operator's code includes the spaces around it, but its position does not.
            if isinstance(changed, cst.BaseCompOp):
                new = new.strip()
            elif isinstance(changed, cst.ComparisonTarget) and not source[start].isspace():
                new = new.lstrip()
            after = (source[:start] + new + source[end:]).split("\n")
            name = next(
                now.strip() for was, now in zip(lines, after, strict=False) if was.split() != now.split()
            )
            seen[name] += 1
            yield Mutant(
                file, name + (f" #{seen[name]}" if seen[name] > 1 else ""), start, source[start:end], new
            )


def _changed(node: Any) -> Iterator[cst.CSTNode]:
    bare = (
        node.with_changes(lpar=(), rpar=()) if hasattr(node, "lpar") else node
    )  # positions exclude brackets
    for node_type, kind, operator in mutation_operators:
        if kind in _KINDS and isinstance(node, node_type):
            yield from operator(bare)


def _nodes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    if not _is_annotation_or_message(node):
        yield node
        for child in node.children:
            yield from _nodes(child)


def _is_annotation_or_message(node: cst.CSTNode) -> bool:
    if isinstance(node, cst.Call):
        return node.func.deep_equals(cst.parse_expression("warnings.warn"))
    return isinstance(node, cst.Annotation | cst.Raise | cst.FormattedString)
