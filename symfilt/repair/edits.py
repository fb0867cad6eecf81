"""The slips that authors make, undone. Each edit has a cost, which is less for a likelier slip."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

from symfilt.repair.outline import Outline, joined, negated

Edit: TypeAlias = tuple[float, Outline]
_Local: TypeAlias = Callable[[Outline, str], Iterator[Edit]]
"""Edits of one piece, given the kind of the piece that holds it."""

_NOT_VALUES = ("logic", "chain", "row", "over", "binding", "minus")
_NEAR_NAMES = 30
"""How many names are tried in every way; the others only in place of a name or two."""
_RELATIONS = {"==": (">=", "<="), ">=": ("<=",), "<=": (">=",), ">": (">=", "<"), "<": ("<=", ">")}


def _everywhere(outline: Outline, local: _Local, holder: str = "") -> Iterator[Edit]:
    yield from local(outline, holder)
    kind, label, *parts = outline
    if kind == "call" and label in ("I", "zeros"):
        return
    for k, part in enumerate(parts):
        for cost, new in _everywhere(part, local, kind):
            # The left side says what is meant, and the right side is where it is worked out.
            cost += 0.06 if kind == "chain" and k == 0 else 0.004
            changed = (*parts[:k], new, *parts[k + 1 :])
            if kind == "minus":
                yield cost, negated(new)
            else:
                yield (
                    cost,
                    joined(kind, changed)
                    if kind in ("sum", "product")
                    else (kind, label, *changed),
                )


def _is_literal(piece: Outline) -> bool:
    return piece[0] == "number" or piece[:2] in (("name", "I"), ("call", "I"), ("call", "zeros"))


def _is_short(piece: Outline) -> bool:
    """A name or two factors, for which another name may have been meant."""
    return piece[0] == "name" or (piece[0] == "product" and len(piece[2:]) == 2)


def relations(piece: Outline) -> Iterator[Edit]:
    kind, label, *parts = piece
    for k, op in enumerate(label if kind == "chain" else ()):
        for other in _RELATIONS.get(op, ()):
            yield 1.6 if op == "==" else 1.1, (kind, (*label[:k], other, *label[k + 1 :]), *parts)


def _rearrangements(piece: Outline, holder: str) -> Iterator[Edit]:
    kind, label, *parts = piece
    yield from relations(piece)
    if (
        holder in ("sum", "chain", "row", "")
        and kind not in ("logic", "chain")
        and piece != ("number", "0")
    ):
        # Negating a whole side often makes an order true, and seldom is what was meant.
        yield 1.0 + 0.35 * (holder == "chain"), negated(piece)
    if kind in _NOT_VALUES or _is_literal(piece):
        return
    # A missing or extra mark is likelier on a letter than on a whole product.
    whole = 0.1 * (kind != "name")
    if kind == "transposed":
        yield 1.0, parts[0]
    elif holder != "transposed":
        yield 1.0 + whole, ("transposed", None, piece)
    if kind == "call" and label in ("inv", "pinv"):
        yield 1.05, parts[0]
        yield 1.3, (kind, "inv" if label == "pinv" else "pinv", *parts)
    else:
        yield 1.05 + whole, ("call", "inv", piece)
    if kind == "product":
        for i, j in combinations(range(len(parts)), 2):
            swapped = (*parts[:i], parts[j], *parts[i + 1 : j], parts[i], *parts[j + 1 :])
            yield 1.1 if j == i + 1 else 1.25, joined(kind, swapped)
            if j - i + 1 < len(parts) and parts[i][0] != "over":
                run = joined(kind, tuple(parts[i : j + 1]))
                for marked in (("call", "inv", run), ("transposed", None, run)):
                    yield 1.2, joined(kind, (*parts[:i], marked, *parts[j + 1 :]))
            if j > i + 1:
                yield (
                    1.4,
                    joined(kind, (*parts[:i], *parts[i + 1 : j + 1], parts[i], *parts[j + 1 :])),
                )
                yield 1.4, joined(kind, (*parts[:i], parts[j], *parts[i:j], *parts[j + 1 :]))
        if len(parts) > 3:
            yield 1.4, joined(kind, tuple(reversed(parts)))
    if kind in ("sum", "product"):
        for k, part in enumerate(parts):
            rest = (*parts[:k], *parts[k + 1 :])
            yield 1.12 + 0.2 * (kind == "sum") + 0.2 * (len(part) > 3), joined(kind, rest)
            if kind == "product" and part[0] == "over":
                yield 1.05, joined(kind, (*parts[:k], part[2], *parts[k + 1 :]))
    if kind == "blocks" and all(len(row) == len(parts) + 2 for row in parts):
        for i, j in combinations(range(len(parts)), 2):
            grid = [list(row) for row in parts]
            grid[i][j + 2], grid[j][i + 2] = grid[j][i + 2], grid[i][j + 2]
            yield 1.1, (kind, label, *map(tuple, grid))
    if kind == "power" and label.isdigit():
        yield 1.3, parts[0]
        yield 1.4, (kind, str(int(label) + 1), *parts)


def rearrangements(outline: Outline) -> Iterator[Edit]:
    """A transpose, a sign, an inverse, swapped factors, an extra part, or the relation."""
    return _everywhere(outline, _rearrangements)


def substitutions(outline: Outline, names: Sequence[str], own: Sequence[str]) -> Iterator[Edit]:
    """A wrong or missing symbol. The names in `own` are near at hand, and so likelier."""

    def local(piece: Outline, holder: str) -> Iterator[Edit]:
        if holder in ("sum", "minus", "chain") and piece[0] in ("number", "name", "power"):
            # A scalar where its multiple of the identity was meant.
            yield 1.1, joined("product", (piece, ("name", "I")))
        if piece[0] in _NOT_VALUES or piece[0] == "number":
            return
        for name in names[_NEAR_NAMES:] if _is_short(piece) else ():
            yield 1.3 if piece[0] == "name" else 1.6, ("name", name)
        for name in (*names[:_NEAR_NAMES], "I"):
            far, letter = 0.05 * (name not in own), ("name", name)
            if (
                piece[0] == "name"
                and piece != letter
                and (name != "I" or holder not in ("product", "transposed", "power"))
            ):
                yield 1.2 + far, letter
                yield 1.7 + far, ("transposed", None, letter)
            if piece[0] == "product" and _is_short(piece) and name != "I":
                yield 1.5 + far, letter
            if holder not in ("sum", "minus", "product", "transposed"):
                for term in (letter, negated(letter)):
                    yield 1.4 + far, joined("sum", (piece, term))
            if name != "I" and holder not in ("product", "transposed"):
                factors = piece[2:] if piece[0] == "product" else (piece,)
                forms = (
                    (1.3, letter),
                    (1.3, ("transposed", None, letter)),
                    (1.4, ("call", "inv", letter)),
                )
                for k in range(factors[0][0] == "number", len(factors) + 1):
                    for cost, factor in forms:
                        yield cost + far, joined("product", (*factors[:k], factor, *factors[k:]))
        if holder != "product":
            yield 1.45, joined("product", (("number", "2"), piece))
            yield 1.45, joined("product", (piece, ("over", None, ("number", "2"))))
        if piece[0] == "name" and piece[1] != "I":
            yield 1.45, ("power", "2", piece)

    return _everywhere(outline, local)
