"""A quick, exact test of outlines at one instance. Most edits fail it in microseconds."""

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

from flint import fmpq, fmpq_mat

from symfilt.algebra.expressions import Expr
from symfilt.errors import InputError, ShapeError
from symfilt.refute import exact
from symfilt.refute.instance import Instance, Undefined, Value
from symfilt.repair.outline import Outline, names_in


class _Undecided(Exception):
    """The size of an I or a 0 takes the full inference."""


def _matrix(value: Value, size: int) -> fmpq_mat:
    return value if isinstance(value, fmpq_mat) else exact.eye(size) * value


def _alike(left: Value, right: Value) -> tuple[Value, Value]:
    """A scalar stands for a multiple of I, so the screen lets a few ill-shaped sums through."""
    if isinstance(left, fmpq_mat) == isinstance(right, fmpq_mat):
        return left, right
    like = left if isinstance(left, fmpq_mat) else right
    one = exact.eye(like.nrows(), like.ncols())
    return (left, one * right) if like is left else (one * left, right)


def _number(value: Value) -> Value:
    return (
        value[0, 0]
        if isinstance(value, fmpq_mat) and value.nrows() == value.ncols() == 1
        else value
    )


def _weight(value: Value) -> int:
    if not isinstance(value, fmpq_mat):
        return 1
    return int(1 + value.nrows() * value.ncols() * (1 + value[0, 0].height_bits() // 256) // 32)


def _inverse(value: Value) -> Value:
    return exact.modest(value).inv() if isinstance(value, fmpq_mat) else 1 / value


def _compare(op: str, left: Value, right: Value) -> bool:
    left, right = (_matrix(side, 1) for side in _alike(left, right))
    if op in ("==", "!="):
        return bool(left == right) == (op == "==")
    gap = left - right if op[0] == ">" else right - left
    return exact.is_semidefinite(gap, "=" not in op)


def _blocks(grid: list[list[Value]]) -> fmpq_mat:
    if any(len(row) != len(grid[0]) for row in grid):
        raise _Undecided
    heights = [next((x.nrows() for x in row if isinstance(x, fmpq_mat)), 0) for row in grid]
    widths = [
        next((x.ncols() for x in col if isinstance(x, fmpq_mat)), 0)
        for col in zip(*grid, strict=True)
    ]
    for _ in range(2):
        for i, row in enumerate(grid):
            for j, entry in enumerate(row):
                if not isinstance(entry, fmpq_mat) and entry:
                    heights[i], widths[j] = heights[i] or widths[j], widths[j] or heights[i]
    if not all(heights + widths):
        raise _Undecided
    return exact.join(
        [
            [
                x if isinstance(x, fmpq_mat) else exact.eye(h, w) * x
                for x, w in zip(row, widths, strict=True)
            ]
            for row, h in zip(grid, heights, strict=True)
        ]
    )


class Screen:
    """`read` gives the expression for an outline that is not evaluated here, such as a name.

    With `needs_inverses`, one that is missing counts against the claim, and not as a proviso.
    """

    def __init__(
        self, instance: Instance, read: Callable[[Outline], Expr], needs_inverses: bool = True
    ) -> None:
        self._instance, self._read, self._needs_inverses = instance, read, needs_inverses
        self._known: dict[Outline, Value] = {}
        self._lets: Mapping[str, Outline] = {}
        self._changed: dict[Outline, Value] = {}
        self.work = 0
        """About the number of small operations so far."""

    def passes(self, claim: Outline, lets: Mapping[str, Outline]) -> bool:
        """False only if the claim fails here. `lets` gives some names other definitions."""
        self._lets, self._changed = lets, {}
        try:
            return bool(self._value(claim))
        except _Undecided:
            return True
        except (ZeroDivisionError, OverflowError, Undefined):
            return not self._needs_inverses
        except (ValueError, TypeError, ShapeError):
            return False

    def _value(self, outline: Outline) -> Value:
        is_changed = self._lets and not self._lets.keys().isdisjoint(names_in(outline))
        known = self._changed if is_changed else self._known
        if (value := known.get(outline)) is None:
            value = known[outline] = _number(self._compute(*outline))
            self.work += _weight(value)
        return value

    def _compute(self, kind: str, label: Any, *parts: Outline) -> Value:
        if kind == "name" and label in self._lets:
            return self._value(self._lets[label])
        if kind == "name" and label == "I":
            return fmpq(1)
        if kind == "blocks":
            try:
                return _blocks([[self._value(entry) for entry in row[2:]] for row in parts])
            except _Undecided:
                return self._elaborated((kind, label, *parts))
        if kind in ("name", "number") or (
            (kind, label) not in _OWN_CALLS and kind in ("call", "power")
        ):
            return self._elaborated((kind, label, *parts))
        values = list(map(self._value, parts))
        match kind:
            case "sum":
                return reduce(lambda a, b: operator.add(*_alike(a, b)), values)
            case "product":
                return reduce(lambda a, b: _number(a * b), values)
            case "minus":
                return -values[0]
            case "transposed":
                return values[0].transpose() if isinstance(values[0], fmpq_mat) else values[0]
            case "chain":
                return all(map(_compare, label, values, values[1:]))
            case "logic" if label == "and":
                return all(values)
            case "logic":
                return values[0] == values[1] or (label == "implies" and values[1])
            case "power":
                return values[0] * values[0]
            case "call" if label != "inv":
                if not isinstance(values[0], fmpq_mat):
                    return self._elaborated((kind, label, *parts))
                return _MEASURES[label](values[0])
        return _inverse(values[0])

    def _elaborated(self, outline: Outline) -> Value:
        if not self._lets.keys().isdisjoint(names_in(outline)):
            raise _Undecided
        try:
            return self._instance.value(self._read(outline))
        except ShapeError:
            raise
        except InputError:
            raise _Undecided from None


_MEASURES: dict[str, Callable[[fmpq_mat], Value]] = {
    "pinv": exact.pinv,
    "det": lambda x: exact.modest(x).det(),
    "rank": lambda x: fmpq(x.rank()),
    "trace": lambda x: -x.charpoly()[x.nrows() - 1],
}
_OWN_CALLS = (("power", "2"), *(("call", name) for name in ("inv", *_MEASURES)))
