"""A claim as nested tuples that are cheap to edit, and its `.sf` text.

Unlike an expression, an outline need not be well shaped.
"""

from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Any, TypeAlias

from symfilt.language.parser import Node

Outline: TypeAlias = tuple[Any, ...]
"""(kind, label, parts...). The label is a name, a number, an exponent, operators, or None."""

_CONNECTIVES = {"conjunction": "and", "implies": "implies", "iff": "iff"}
_BINDING = {"logic": 0, "chain": 1, "sum": 2, "minus": 2, "product": 3, "over": 3}
_TIGHT = 4


class Unsupported(Exception):
    """The statement has a part that is not edited, such as `exists`."""


def joined(kind: str, parts: tuple[Outline, ...]) -> Outline:
    """A sum or a product, with parts of its own kind merged in."""
    flat = tuple(x for part in parts for x in (part[2:] if part[0] == kind else (part,)))
    if kind == "product" and flat[0][0] == "over":
        flat = (("number", "1"), *flat)
    elif kind == "product" and flat[0] == ("number", "1") and flat[1:] and flat[1][0] != "over":
        flat = flat[1:]
    return flat[0] if len(flat) == 1 else (kind, None, *flat)


def negated(outline: Outline) -> Outline:
    return outline[2] if outline[0] == "minus" else ("minus", None, outline)


def _over(outline: Outline) -> Outline:
    return ("over", None, outline)


def outline_of(node: Node) -> Outline:
    kind, children = str(node.data), node.children
    if kind in ("name", "number"):
        return (kind, str(children[0]))
    if kind == "bracketed":
        return outline_of(children[0])
    if kind == "negative":
        return negated(outline_of(children[-1]))
    if kind == "transposed":
        return ("transposed", None, outline_of(children[0]))
    if kind == "power":
        exponent = "-" * bool(children[1]) + _text(outline_of(children[2]), _TIGHT)
        base = outline_of(children[0])
        return ("call", "inv", base) if exponent == "-1" else ("power", exponent, base)
    if kind in ("sum", "product"):
        wrap = {"-": negated, "/": _over}
        pairs = zip(["", *children[1::2]], map(outline_of, children[::2]), strict=True)
        return joined(
            kind, tuple(wrap[sign](part) if sign in wrap else part for sign, part in pairs)
        )
    if kind == "chain":
        return (kind, tuple(map(str, children[1::2])), *map(outline_of, children[::2]))
    if kind in ("call", "binding"):
        parts = children[1].children if kind == "call" else children[1:]
        return (kind, str(children[0]), *map(outline_of, parts))
    if kind in ("blocks", "row"):
        return (kind, None, *map(outline_of, children))
    if kind in _CONNECTIVES:
        return ("logic", _CONNECTIVES[kind], *map(outline_of, children))
    raise Unsupported


def text(outline: Outline) -> str:
    return _text(outline, 0)


def _text(outline: Outline, context: int) -> str:
    bare = _bare(*outline)
    return f"({bare})" if _BINDING.get(outline[0], _TIGHT) < context else bare


def _bare(kind: str, label: Any, *parts: Outline) -> str:
    match kind:
        case "logic":
            return f" {label} ".join(_text(part, 1) for part in parts)
        case "chain":
            links = (f" {op} {text(part)}" for op, part in zip(label, parts[1:], strict=True))
            return text(parts[0]) + "".join(links)
        case "sum":
            terms = (
                f" - {_text(p[2], 3)}" if p[0] == "minus" else f" + {_text(p, 3)}"
                for p in parts[1:]
            )
            return _text(parts[0], 2) + "".join(terms)
        case "product":
            factors = (text(p) if p[0] == "over" else f"*{_text(p, _TIGHT)}" for p in parts[1:])
            return _text(parts[0], _TIGHT) + "".join(factors)
        case "minus":
            return f"-{_text(parts[0], 3)}"
        case "over":
            return f"/{_text(parts[0], _TIGHT)}"
        case "transposed":
            return f"{_text(parts[0], _TIGHT)}'"
        case "power":
            return f"{_text(parts[0], _TIGHT)}^{label}"
        case "binding":
            return f"{label} = {text(parts[0])}"
        case "call":
            return f"{label}({', '.join(map(text, parts))})"
        case "blocks":
            return f"[{'; '.join(map(text, parts))}]"
        case "row":
            return ", ".join(map(text, parts))
    return str(label)


def pieces(outline: Outline) -> Iterator[Outline]:
    yield outline
    for part in outline[2:]:
        yield from pieces(part)


def names_in(outline: Outline) -> list[str]:
    return list(
        dict.fromkeys(piece[1] for piece in pieces(outline) if piece[0] in ("name", "call"))
    )


def tidied(outline: Outline, symmetric: Collection[str]) -> Outline:
    """Without the marks that change nothing: X'', inv(inv(X)), and P' for a symmetric P."""
    kind, label = outline[:2]
    parts = [tidied(part, symmetric) for part in outline[2:]]
    if kind == "transposed" and parts[0][0] == "name" and parts[0][1] in symmetric:
        return parts[0]
    if (kind, label) in (("transposed", None), ("call", "inv")) and parts[0][:2] == (kind, label):
        inner: Outline = parts[0][2]
        return inner
    return joined(kind, tuple(parts)) if kind in ("sum", "product") else (kind, label, *parts)


def says_nothing(outline: Outline) -> bool:
    """Whether two sides of a relation are the same, apart from order and cancelling terms."""

    def terms(side: Outline) -> list[str]:
        own = [text(term) for term in (side[2:] if side[0] == "sum" else (side,))]
        return sorted(t for t in own if t != "0" and (t[1:] if t[0] == "-" else f"-{t}") not in own)

    chains = (piece[2:] for piece in pieces(outline) if piece[0] == "chain")
    return any(terms(a) == terms(b) for sides in chains for a, b in pairwise(sides))
