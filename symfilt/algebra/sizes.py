"""Matrix sizes: sums of size symbols and whole numbers, always at least 1."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

from sympy import Add, Integer, Symbol, expand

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


@lru_cache(maxsize=4096)
def size_of(expr: Expr) -> Size:
    parts = []
    for term in Add.make_args(expand(expr.doit())):
        multiple, symbol = term.as_coeff_Mul()
        if not (multiple.is_Integer and multiple > 0 and (symbol == 1 or type(symbol) is Symbol)):
            raise ShapeError(f"{expr} is not a size: expected a sum of size symbols and numbers")
        parts.append((("" if symbol == 1 else symbol.name, int(multiple)),))
    return total(parts)


def size_expr(size: Size) -> Expr:
    return Add(*(count * Symbol(name) if name else Integer(count) for name, count in size))


def size_text(size: Size) -> str:
    terms = [name if count == 1 else f"{count}*{name}" for name, count in size if name]
    return " + ".join(terms + [str(count) for name, count in size if not name])


def shape_text(shape: tuple[Size, Size]) -> str:
    return " x ".join(f"({size_text(s)})" if len(s) > 1 else size_text(s) for s in shape)
