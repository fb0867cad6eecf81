"""Matrix sizes: sums of size symbols and whole numbers, always at least 1."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import prod
from typing import TypeAlias

from sympy import Add, Integer, Mul, Symbol

from symfilt.algebra.expressions import Expr
from symfilt.errors import ShapeError

Size: TypeAlias = tuple[tuple[str, int], ...]
"""Sorted pairs of a size symbol's name and its multiple; the name "" stands for the number 1."""

ONE: Size = (("", 1),)


def total(sizes: Iterable[Size]) -> Size:
    counts: Counter[str] = Counter()
    for size in sizes:
        counts.update(dict(size))
    return tuple(sorted(counts.items()))


def multiple(times: int, size: Size) -> Size:
    return tuple((name, times * count) for name, count in size)


@lru_cache(maxsize=4096)
def size_of(expr: Expr) -> Size:
    """Read off the tree with no algebra, so that it means the same as a size and as a number."""
    if isinstance(expr, Symbol):
        return ((expr.name, 1),)
    if isinstance(expr, Integer) and expr > 0:
        return (("", int(expr)),)
    if type(expr) is Add:
        return total(map(size_of, expr.args))
    if type(expr) is Mul:
        *numbers, last = sorted(map(size_of, expr.args), key=lambda size: size[-1][0])
        if not any(size[-1][0] for size in numbers):
            return multiple(prod(size[0][1] for size in numbers), last)
    raise ShapeError(f"{expr} is not a size: expected a sum of size symbols and numbers")


def size_expr(size: Size) -> Expr:
    return Add(*(count * Symbol(name) if name else Integer(count) for name, count in size))


def size_text(size: Size) -> str:
    terms = [name if count == 1 else f"{count}*{name}" for name, count in size if name]
    return " + ".join(terms + [str(count) for name, count in size if not name])


def shape_text(shape: tuple[Size, Size]) -> str:
    return " x ".join(f"({size_text(s)})" if len(s) > 1 else size_text(s) for s in shape)
