"""From terminals to the syntax trees that the `.sf` grammar gives."""

from collections.abc import Sequence
from copy import deepcopy
from functools import cache
from itertools import pairwise
from pathlib import Path

from lark import Lark, Token, Transformer, Tree, UnexpectedToken, v_args

from symfilt.language.expressions import MAX_PARTS
from symfilt.language.latex.atoms import Atom, Fault
from symfilt.language.latex.scanner import terminal
from symfilt.language.parser import Node

_LOOSE = ("sum", "negative", "product")


def place_of(*parts: Node) -> Atom:
    places = [part.meta if isinstance(part, Tree) else part for part in parts]
    return Atom("", min(p.start_pos for p in places), max(p.end_pos for p in places))


def node(kind: str, children: Sequence[Node], place: Atom | None = None) -> Node:
    tree = Tree(kind, list(children))
    place = place or place_of(*children)
    tree.meta.start_pos, tree.meta.end_pos, tree.meta.empty = place.start, place.end, False
    return tree


def closed(tree: Node) -> Node:
    """In brackets, if `.sf` text would need them to make it a factor."""
    is_loose = tree.data in (*_LOOSE, "chain", "conjunction", "implies", "iff")
    return node("bracketed", [tree]) if is_loose else tree


def _call(name: str, operands: Sequence[Node], place: Atom) -> Node:
    inner = [each.children[0] if each.data == "bracketed" else each for each in operands]
    return node("call", [terminal("NAME", name, place), node("arguments", inner)], place)


def _is_number(tree: Node) -> bool:
    return isinstance(tree, Tree) and tree.data == "number"


@v_args(inline=True)
class _Builder(Transformer[Token, Node]):
    def __default__(self, data: str, children: list[Node], meta: object) -> Node:
        # Lark's own rules for repetition pass through here too, and are flattened later.
        return Tree(data, children) if data.startswith("_") else node(str(data), children)

    def arrow(self, left: Node, sign: Token, right: Node) -> Node:
        return node(str(sign), [left, right])

    def conjunction(self, *items: Node) -> Node:
        return node("conjunction", items[::2])

    def positive(self, _: Token, operand: Node) -> Node:
        return operand

    def product(self, first: Node, *others: Node) -> Node:
        items = [first]
        for before, item in pairwise((first, *others)):
            if isinstance(before, Tree) and isinstance(item, Tree):
                if len(items) > 1 and items[-2] == "/":
                    raise Fault(place_of(item), "is this above or below the /? Use \\frac")
                if _is_number(before) and (_is_number(item) or hasattr(item.meta, "is_ratio")):
                    raise Fault(place_of(before, item), "one number or a product? Write \\cdot")
                if any(_is_number(each) and each.children[0] == "0" for each in (before, item)):
                    raise Fault(place_of(before, item), "blocks, or a product with 0? Use bmatrix")
                start = place_of(item).start
                items.append(terminal("STAR", "*", Atom("", start, start)))
            items.append(item)
        for before, after in pairwise(items[::2]):
            if hasattr(before.meta, "is_open") and not hasattr(after.meta, "is_function"):
                message = f"how far does {before.children[0]} reach? Add brackets"
                raise Fault(place_of(before, after), message)
        return node("product", items)

    def applied(self, name: Token, operand: Node) -> Node:
        if hasattr(operand.meta, "is_raised_bracket") and name != "det":
            message = f"is the superscript inside {name} or outside? Add brackets"
            raise Fault(place_of(name, operand), message)
        tree = _call(name, [operand], place_of(name, operand))
        tree.meta.is_function = True
        if operand.data not in ("bracketed", "blocks") and not hasattr(
            operand.meta, "is_raised_bracket"
        ):
            tree.meta.is_open = True
        return tree

    def call(self, name: Token, *items: Node) -> Node:
        return _call(name, items[1::2], place_of(name, *items))

    def raised(self, base: Node, sign: Token) -> Node:
        place = place_of(base, sign)
        if sign.type == "TRANSPOSE":
            tree = node("transposed", [base], place)
        elif sign.type == "POWER":
            text, own = sign.removeprefix("-"), place_of(sign)
            kind = "number" if text.isdigit() else "name"
            base = node("bracketed", [base]) if base.data == "power" else base
            minus = terminal("MINUS", "-", own) if text != sign.value else None
            tree = node(
                "power", [base, minus, node(kind, [terminal(kind.upper(), text, own)])], place
            )
        else:
            tree = _call("inv" if sign.type == "INVERSE" else "pinv", [base], place)
        if base.data == "bracketed" or hasattr(base.meta, "is_raised_bracket"):
            tree.meta.is_raised_bracket = True
        return tree

    def bracketed(self, left: Token, inner: Node, right: Token) -> Node:
        if inner.data == "blocks":
            return node("blocks", inner.children, place_of(left, right))
        return node("bracketed", [inner], place_of(left, inner, right))

    def side_by_side(self, *items: Node) -> Node:
        return node("blocks", [node("row", items[1::2])], place_of(*items))

    def braced(self, left: Token, inner: Node, right: Token) -> Node:
        if inner.data in _LOOSE:
            message = "braces do not print, so what does the superscript apply to? Use ( )"
            raise Fault(place_of(left, right), message)
        return node(inner.data, inner.children, place_of(left, inner, right))

    def fraction(self, sign: Token, *items: Node) -> Node:
        above, below, place = items[1], items[4], place_of(sign, *items)
        slash = terminal("SLASH", "/", place_of(sign))
        tree = closed(node("product", [closed(above), slash, closed(below)], place))
        if _is_number(above) and _is_number(below):
            tree.meta.is_ratio = True
        return tree

    def row(self, *items: Node) -> Node:
        return node("row", items[::2])

    def blocks(self, begin: Token, *items: Node) -> Node:
        rows, place = items[::2], place_of(begin, *items)
        grid = [list(row.children) for row in rows]
        for i, row in enumerate(rows):
            if len(grid[i]) != len(grid[0]):
                message = f"this row has {len(grid[i])} blocks, but the first has {len(grid[0])}"
                raise Fault(place_of(row), message)
        for i, row in enumerate(rows):
            for j, cell in enumerate(grid[i]):
                if isinstance(cell, Token):
                    across = grid[j][i] if len(grid) == len(grid[0]) else cell
                    row.children[j] = _mirrored(across, place_of(cell))
        tree = node("blocks", rows, place)
        return _call("det", [tree], place) if begin.startswith("v") else tree


def _mirrored(across: Node, star: Atom) -> Node:
    if isinstance(across, Token):
        raise Fault(star, "a star stands for the block across the diagonal, but there is none")
    if sum(1 for _ in across.iter_subtrees()) > MAX_PARTS // 10:
        raise Fault(star, "the block that this star stands for is too large")
    if _is_number(across):
        return node("number", across.children, star)
    return node("transposed", [closed(deepcopy(across))], star)


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", transformer=_Builder())


def parse(tokens: Sequence[Token], last: Atom) -> Node:
    parser = _parser().parse_interactive("")
    end = terminal("$END", "", last)
    try:
        for token in tokens:
            parser.feed_token(token)
        return parser.feed_token(end)
    except UnexpectedToken as error:
        wanted = "a symbol, a number or a bracket"
        if error.token.type == "COMMA":
            wanted = "no list here; for blocks use bmatrix"
        elif error.token.type in ("IMPLIES", "IFF") and "PLUS" in error.expected:
            wanted = "one arrow at most"
        elif "TRANSPOSE" in error.expected or "NAME" not in error.expected:
            wanted = "an operator or a bracket"
        found = "the LaTeX ends here" if error.token is end else "this cannot stand here"
        raise Fault(place_of(error.token), f"{found}; expected {wanted}") from None
