"""The nodes of a computation, made so that equal computations are one object."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from symfilt.algebra.sizes import ONE, Size

Shape: TypeAlias = tuple[Size, Size]

Op: TypeAlias = Literal[
    "input",  # detail: its name
    "number",  # detail: a Fraction that is not negative
    "size",  # detail: a Size
    "identity",
    "zeros",
    "transpose",
    "negate",
    "sum",
    "times",  # a scalar, and a scalar or a matrix
    "divide",  # by a scalar
    "power",  # the exponent is the second operand
    "pinv",
    "trace",
    "det",
    "rank",
    "entry",  # of a 1 x 1 matrix
    "array",  # of scalars, row by row; detail: how many make a row
    "blocks",  # of matrices, likewise
    # Only before products are ordered:
    "chain",
    "inverse",
    # Only after:
    "matmul",
    "cholesky",  # detail: the operand as text
    "lu",  # likewise
    "solve",  # inv(X)*Y, from the factors of X and from Y; detail: whether X' stands for X
    "solve_right",  # Y*inv(X), likewise
    "copy",
]


@dataclass(frozen=True, eq=False)
class Value:
    op: Op
    shape: Shape | None
    """None for a scalar."""
    operands: tuple["Value", ...] = field(repr=False)
    detail: Any
    age: int
    """How many values were made before this one."""

    @property
    def rows(self) -> Size:
        return self.shape[0] if self.shape else ONE

    @property
    def cols(self) -> Size:
        return self.shape[1] if self.shape else ONE


class Values:
    def __init__(self) -> None:
        self._made: dict[Hashable, Value] = {}

    def make(self, op: Op, shape: Shape | None, *operands: Value, detail: Any = None) -> Value:
        parts = frozenset(Counter(operands).items()) if op == "sum" else operands
        fresh = Value(op, shape, operands, detail, len(self._made))
        return self._made.setdefault((op, shape, parts, detail), fresh)

    def transposed(self, value: Value) -> Value:
        if value.op == "transpose":
            return value.operands[0]
        if value.op == "negate":
            return self.negated(self.transposed(value.operands[0]))
        if value.rows == value.cols == ONE:
            return value
        return self.make("transpose", (value.cols, value.rows), value)

    def negated(self, value: Value) -> Value:
        return (
            value.operands[0] if value.op == "negate" else self.make("negate", value.shape, value)
        )


def in_order(roots: Iterable[Value]) -> list[Value]:
    """All that the roots are computed from, each once and after its operands."""
    done: dict[Value, None] = {}
    stack = [(root, False) for root in roots][::-1]
    while stack:
        value, is_ready = stack.pop()
        if is_ready:
            done[value] = None
        elif value not in done:
            stack += [(value, True), *((operand, False) for operand in reversed(value.operands))]
    return list(done)
