"""Formulas as MathML.

Each is set from the syntax tree and not from the model, so that a chain stays a chain, and so that
an ill-shaped formula, which has no model, is set like any other. All text passes through `Markup`.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

from lark import Token, Tree
from markupsafe import Markup

from symfilt.errors import InputError
from symfilt.language.parser import Node, Source, parse
from symfilt.report.symbols import COMMA, lettered, mrow, spelled, tag

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_Part = tuple[Markup, int]
"""One element, and how tightly it binds."""

_SIGNS = {"==": "=", ">=": "≥", "<=": "≤", "!=": "≠", "-": "−"}
_INCLUSIONS = {"<=": "⊆", ">=": "⊇"}
_OPERATORS = {"trace": "tr", **{name: name for name in ("det", "rank", "diag", "range", "ker")}}
_EXPONENTS = {
    "inv": Markup("<mrow><mo>−</mo><mn>1</mn></mrow>"),
    "pinv": Markup("<mtext>†</mtext>"),
}
_PROPERTIES = {
    "symmetric": "is symmetric",
    "invertible": "is invertible",
    "orthogonal": "is orthogonal",
    "posdef": "is positive definite",
    "psd": "is positive semidefinite",
    "full_row_rank": "has full row rank",
    "full_col_rank": "has full column rank",
}
_CONNECTIVES = {"conjunction": "and", "implies": "implies", "iff": "if and only if"}
_LOOSEST_FIRST = ("iff", "implies", "conjunction", "chain", "sum")
_THIN = Markup('<mspace width="0.17em"></mspace>')


class _NotMathematics(Exception):
    pass


class _Spelled(str):
    """A name that carries its author's spelling."""

    element: Markup


def _respelled(node: Node, spellings: Mapping[str, str]) -> Node:
    if isinstance(node, Tree):
        return Tree(node.data, [_respelled(child, spellings) for child in node.children])
    if isinstance(node, Token) and node in spellings and (element := spelled(spellings[node])):
        name = _Spelled(node)
        name.element = element
        return name
    return node


def _name(name: str) -> Markup:
    return name.element if isinstance(name, _Spelled) else lettered(name)


def _infix(sign: str) -> Markup:
    return tag("mo", _SIGNS.get(sign, sign), attributes=' lspace="0.25em" rspace="0.25em"')


def _fenced(*inner: Markup) -> Markup:
    is_tall = any("<mtable" in each or "<mfrac" in each for each in inner)
    stretchy = f' stretchy="{str(is_tall).lower()}"'
    left, right = (tag("mo", sign, attributes=stretchy) for sign in "()")
    return mrow(left, *inner, right)


def _table(rows: Iterable[Iterable[Markup]]) -> Markup:
    """The style sheet draws the brackets, since a tall one needs a font that many lack."""
    lines = (tag("mtr", *(tag("mtd", entry) for entry in row)) for row in rows)
    return tag("mtable", *lines, attributes=' class="matrix"')


def _bare(node: Node) -> Node:
    return _bare(node.children[0]) if node.data == "bracketed" else node


def _set(node: Node, context: int = _SUM) -> Markup:
    element, binding = _part(node)
    return _fenced(element) if binding < context else element


def _raised(base: Node, exponent: Markup) -> _Part:
    element = _set(base, _ATOM)
    if element.startswith("<msub>"):
        inner = Markup(str(element).removeprefix("<msub>").removesuffix("</msub>"))
        return tag("msubsup", inner, exponent), _POWER
    return tag("msup", element, exponent), _POWER


def _product(items: Sequence[Node]) -> _Part:
    done: list[Markup] = []
    above = [items[0]]  # The factors since the last division.
    for sign, node in zip(items[1::2], items[2::2], strict=True):
        if sign != "/":
            above.append(node)
            continue
        factors = [_set(each, _PRODUCT) for each in above] or [done.pop()]
        numerator = _set(_bare(above[0])) if len(above) == 1 else _side_by_side(factors)
        done.append(tag("mfrac", numerator, _set(_bare(node))))
        above = []
    return _side_by_side([*done, *(_set(each, _PRODUCT) for each in above)]), _PRODUCT


def _side_by_side(factors: list[Markup]) -> Markup:
    parts = factors[:1]
    for factor in factors[1:]:
        # Side by side, 2 and 3 would read as 23, and 2 and 1/2 as two and a half.
        is_numeric = factor.startswith(("<mn>", "<msup><mn>", "<mfrac><mn>"))
        parts += [_infix("⋅") if is_numeric else _THIN, factor]
    return mrow(*parts)


def _call(name: str, arguments: Sequence[Node]) -> _Part:
    if name in _EXPONENTS and len(arguments) == 1:
        return _raised(arguments[0], _EXPONENTS[name])
    if name in _PROPERTIES and len(arguments) == 1:
        return mrow(_set(arguments[0]), tag("mtext", f"\xa0{_PROPERTIES[name]}")), _SUM
    if name in ("I", "zeros"):
        sizes = tag("mrow", Markup("<mo>×</mo>").join(map(_set, arguments)))
        return tag("msub", tag("mi", "I") if name == "I" else tag("mn", "0"), sizes), _ATOM
    head = tag("mi", _OPERATORS[name]) if name in _OPERATORS else _name(name)
    return mrow(head, _fenced(COMMA.join(map(_set, arguments)))), _ATOM


def _part(node: Node) -> _Part:
    match node.data, node.children:
        case "name" | "size_name", [name]:
            element = _name(name)
            is_compound = element.startswith(("<msup>", "<msubsup>", "<mrow>"))
            return element, _POWER if is_compound else _ATOM
        case "number" | "size_number", [digits]:
            return tag("mn", str(digits)), _ATOM
        case "size_multiple", [count, name]:
            return mrow(tag("mn", str(count)), _name(name)), _PRODUCT
        case "size", [term]:
            return _part(term)
        case "size", terms:
            return tag("mrow", _infix("+").join(map(_set, terms))), _SUM
        case "shape", [rows, cols]:
            return mrow(_set(rows, _PRODUCT), _infix("×"), _set(cols, _PRODUCT)), _SUM
        case "bracketed", [inner]:
            return _fenced(_set(inner)), _ATOM
        case "negative", [_, operand]:
            return mrow(tag("mo", "−"), _set(operand, _PRODUCT)), _SUM
        case "transposed", [operand]:
            return _raised(operand, tag("mtext", "T", attributes=' class="transpose"'))
        case "power", [base, minus, exponent]:
            size = mrow(tag("mo", "−"), _set(exponent)) if minus else _set(_bare(exponent))
            return _raised(base, size)
        case "product", items:
            return _product(items)
        case "blocks", rows:
            return _table(map(_set, row.children) for row in rows), _ATOM
        case "call", [name, arguments]:
            return _call(name, arguments.children)
        case "binding", [name, value]:
            return mrow(_name(name), _infix("="), _set(value)), _SUM
        case (("sum" | "chain" | "exists" | "conjunction" | "implies" | "iff"), _):
            return mrow(*_pieces(node)), _SUM
    raise _NotMathematics


def _words(text: str, indent: bool = True) -> Markup:
    return tag("mtext", "\u2002" * indent + text.replace(" ", "\xa0") + "\u2002")


def _within(parent: Node, node: Node) -> list[Markup]:
    """A tree that was read from LaTeX may group by its shape alone, with no brackets."""
    if node.data in _LOOSEST_FIRST[: _LOOSEST_FIRST.index(parent.data) + 1]:
        return [_fenced(_set(node))]
    return _pieces(node)


def _pieces(node: Node) -> list[Markup]:
    """The parts between which a line may break. Browsers do not break within MathML."""
    items = node.children
    if node.data in ("sum", "chain"):
        first = _bare(items[0])
        of_subspaces = first.data == "call" and first.children[0] in ("range", "ker")
        pieces = _within(node, items[0])
        for sign, operand in zip(items[1::2], items[2::2], strict=True):
            shown = _INCLUSIONS.get(sign, str(sign)) if of_subspaces else str(sign)
            head, *rest = _within(node, operand)
            pieces += [mrow(_infix(shown), head), *rest]
        return pieces
    if node.data in _CONNECTIVES:
        joint = _words(_CONNECTIVES[node.data])
        return [piece for item in items for piece in (joint, *_within(node, item))][1:]
    if node.data == "exists":
        name, kind, witness, body = items
        pieces = [mrow(_words("there is", indent=False), _name(name))]
        pieces += [mrow(_infix(":"), _set(kind))] if kind and kind.data == "shape" else []
        pieces += [mrow(_infix("="), _set(witness))] if witness else []
        return [*pieces, _words("such that"), *_pieces(body)]
    return [_set(node)]


def _math(element: Markup) -> Markup:
    return tag("math", element, attributes=' displaystyle="true"')


@lru_cache(maxsize=1 << 12)
def _tree(text: str) -> Node:
    return parse(Source("<formula>", 1, text), "logic")


def typeset(*sides: str | Node, spellings: Mapping[str, str] | None = None) -> Markup | None:
    """An expression or a statement, as text or as a tree; None if it is neither. Several are set
    as equal to each other. `spellings` gives the LaTeX of some names."""
    try:
        trees = [_tree(side) if isinstance(side, str) else side for side in sides]
        links = [item for tree in trees for item in ("==", tree)][1:]
        whole = trees[0] if len(trees) == 1 else Tree("chain", links)
        return Markup("<wbr>").join(map(_math, _pieces(_respelled(whole, spellings or {}))))
    except (InputError, RecursionError, _NotMathematics):
        return None


def _number(value: Fraction) -> Markup:
    size = tag("mn", str(abs(value.numerator)))
    if value.denominator > 1:
        size = tag("mfrac", size, tag("mn", str(value.denominator)))
    return mrow(tag("mo", "−"), size) if value < 0 else size


def typeset_value(entries: Sequence[Sequence[Fraction]]) -> Markup:
    """An exact matrix or number, after an equals sign."""
    rows = [[_number(entry) for entry in row] for row in entries]
    return _math(mrow(_infix("="), rows[0][0] if len(rows) == len(rows[0]) == 1 else _table(rows)))
