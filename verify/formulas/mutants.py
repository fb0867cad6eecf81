"""Every single slip in the text of a `let`: a sign, a transpose, or the order of two factors."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from lark import Tree

from symfilt.io.text import read_text
from symfilt.language import parser
from symfilt.language.parser import Source
from verify.formulas.steps import Step

Edit = tuple[str, int, int, str]
"""The kind of slip, the stretch of text that goes, and what takes its place."""


@dataclass(frozen=True)
class Mutant:
    let: Step
    kind: str
    source: Source

    def __str__(self) -> str:
        source = self.source
        return f"{source.file}:{source.line}: {self.kind}: {' '.join(source.text.split())}"

    def file_text(self) -> str:
        """The whole file, with the slip in it."""
        lines, first = read_text(self.let.path).split("\n"), self.source.line - 1
        lines[first : first + self.source.text.count("\n") + 1] = self.source.text.split("\n")
        return "\n".join(lines)


def mutants_of(let: Step) -> list[Mutant]:
    text, found = let.source.text, {}
    for kind, start, end, new in _term(let.tree.children[-1], text):
        found.setdefault(text[:start] + new + text[end:], kind)
    found.pop(text, None)
    mutants = [Mutant(let, kind, replace(let.source, text=new)) for new, kind in found.items()]
    for mutant in mutants:
        # A slip that cannot be parsed would be a fault of ours, and must not count as caught.
        parser.parse(mutant.source)
    return mutants


def _is_zero(node: Tree) -> bool:
    return node.data in ("number", "call") and node.children[0] in ("0", "zeros")


def _term(node: Tree, text: str) -> Iterator[Edit]:
    """The slips in a whole expression, whose first term may also gain a minus."""
    first = node.children[0] if node.data == "sum" else node
    if first.data != "negative" and not _is_zero(first):
        yield "sign", first.meta.start_pos, first.meta.start_pos, "-"
    yield from _within(node, text)


def _within(node: Tree, text: str, is_transposed: bool = False) -> Iterator[Edit]:
    parts, end = node.children, node.meta.end_pos
    is_constant = node.data == "number" or parts[0] in ("I", "zeros")
    if is_constant:
        return
    if node.data in ("name", "call", "bracketed", "blocks") and not is_transposed:
        yield "transpose", end, end, "'"
    match node.data:
        case "transposed":
            yield "transpose", end - 1, end, ""
            yield from _within(parts[0], text, is_transposed=True)
        case "negative":
            yield "sign", parts[0].start_pos, parts[0].end_pos, ""
            yield from _within(parts[1], text)
        case "power":
            yield from _within(parts[0], text)
        case "bracketed":
            yield from _term(parts[0], text)
        case "blocks":
            for entry in (entry for row in parts for entry in row.children):
                yield from _term(entry, text)
        case "call":
            for argument in parts[1].children:
                value = argument.children[1] if argument.data == "binding" else argument
                yield from _term(value, text)
        case "sum" | "product":
            yield from _signs(parts) if node.data == "sum" else _swaps(parts, text)
            for operand in parts[::2]:
                yield from _within(operand, text)


def _signs(parts: list) -> Iterator[Edit]:
    for sign in parts[1::2]:
        yield "sign", sign.start_pos, sign.end_pos, "-" if sign == "+" else "+"


def _swaps(parts: list, text: str) -> Iterator[Edit]:
    for k in range(1, len(parts), 2):
        if parts[k] == "*" and (k == 1 or parts[k - 2] == "*"):
            a, b, c, d = (p for x in parts[k - 1 : k + 2 : 2] for p in _span(x))
            yield "order", a, d, text[c:d] + text[b:c] + text[a:b]


def _span(node: Tree) -> tuple[int, int]:
    return node.meta.start_pos, node.meta.end_pos
