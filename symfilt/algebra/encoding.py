"""Expressions, statements and theorems as JSON values.

Expressions go into one table of nodes, each of which refers to earlier nodes by position, so a
shared subexpression is stored once. Decoding builds nodes directly and evaluates no text.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias, TypeVar

import sympy

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.limits import require_within_limits
from symfilt.algebra.sizes import Size, size_expr, size_of

Json: TypeAlias = Any
T = TypeVar("T")

_OPERATIONS = {
    sympy.Transpose: "transpose",
    sympy.Inverse: "inv",
    ex.PseudoInverse: "pinv",
    sympy.Trace: "trace",
    sympy.Determinant: "det",
    ex.Rank: "rank",
    sympy.MatAdd: "add",
    sympy.Add: "add",
    sympy.MatMul: "multiply",
    sympy.Mul: "multiply",
}
_BUILDERS: dict[str, Any] = {
    "transpose": ex.transpose,
    "inv": ex.inverse,
    "pinv": ex.pinv,
    "trace": ex.trace,
    "det": ex.det,
    "rank": ex.rank,
    "add": ex.add,
    "multiply": ex.multiply,
}


def item(table: Sequence[T], index: Json) -> T:
    """The entry at a position read from a file; Python's negative positions are not positions."""
    if type(index) is not int or not 0 <= index < len(table):
        raise ValueError(f"{index!r} refers to nothing")
    return table[index]


def decode_size(data: Json) -> Size:
    if not data or not all(type(count) is int and count > 0 for count in data.values()):
        raise ValueError(f"{data!r} is not a size")
    return tuple(sorted(data.items()))


class Encoder:
    def __init__(self) -> None:
        self.nodes: list[Json] = []
        self._positions: dict[Expr, int] = {}

    def expr(self, expr: Expr) -> int:
        if expr not in self._positions:
            node = self._node(expr)
            self._positions[expr] = len(self.nodes)
            self.nodes.append(node)
        return self._positions[expr]

    def _node(self, expr: Expr) -> Json:
        if type(expr) in _OPERATIONS:
            return [_OPERATIONS[type(expr)], *map(self.expr, ex.operands(expr))]
        if isinstance(expr, sympy.Rational):
            return ["number", int(expr.p), int(expr.q)]
        if isinstance(expr, sympy.Symbol):
            return ["scalar", expr.name]
        if isinstance(expr, sympy.MatrixSymbol):
            return ["matrix", expr.name, dict(size_of(expr.rows)), dict(size_of(expr.cols))]
        if isinstance(expr, sympy.Identity):
            return ["identity", dict(size_of(expr.rows))]
        if isinstance(expr, sympy.ZeroMatrix):
            return ["zeros", dict(size_of(expr.rows)), dict(size_of(expr.cols))]
        if isinstance(expr, ex.Named):
            return ["let", expr.name, self.expr(expr.body)]
        if isinstance(expr, sympy.BlockMatrix):
            return ["blocks", *([self.expr(e) for e in row] for row in ex.block_rows(expr))]
        if isinstance(expr, sympy.MatPow | sympy.Pow):
            base, exponent = expr.args
            power = int(exponent) if exponent.is_Integer else dict(size_of(exponent))
            return ["power", self.expr(base), power]
        raise TypeError(f"{type(expr).__name__} is not an expression of symfilt")

    def statement(self, statement: st.Statement) -> Json:
        match statement:
            case st.Relation(op, lhs, rhs):
                return [op, self.expr(lhs), self.expr(rhs)]
            case st.Property(name, subject):
                return [name, self.expr(subject)]
            case st.Exists(unknowns, body):
                return ["exists", [self.expr(u) for u in unknowns], *map(self.statement, body)]
        parts = map(self.statement, st.substatements(statement))
        return [type(statement).__name__.lower(), *parts]


class Decoder:
    """Raises InputError, ValueError, TypeError, KeyError or AttributeError on malformed data."""

    def __init__(self, nodes: Json) -> None:
        self._nodes: list[Expr] = []
        for node in nodes:
            self._nodes.append(self._node(node))
            require_within_limits(self._nodes[-1])

    def expr(self, position: Json) -> Expr:
        return item(self._nodes, position)

    def _node(self, node: Json) -> Expr:
        def size(data: Json) -> Expr:
            return size_expr(decode_size(data))

        match node:
            case ["number", int(numerator), int(denominator)] if denominator > 0:
                return sympy.Rational(numerator, denominator)
            case ["scalar", str(name)] if name:
                return sympy.Symbol(name)
            case ["matrix", str(name), rows, cols]:
                return sympy.MatrixSymbol(name, size(rows), size(cols))
            case ["identity", rows]:
                return sympy.Identity(size(rows))
            case ["zeros", rows, cols]:
                return sympy.ZeroMatrix(size(rows), size(cols))
            case ["let", str(name), body]:
                return ex.named(name, self.expr(body))
            case ["blocks", *rows] if rows and all(
                row and len(row) == len(rows[0]) for row in rows
            ):
                return ex.blocks([[self.expr(entry) for entry in row] for row in rows])
            case ["power", base, int(exponent)]:
                return ex.power(self.expr(base), exponent)
            case ["power", base, exponent] if not ex.is_matrix(self.expr(base)):
                return ex.power(self.expr(base), size(exponent))
            case [str(operation), *parts] if operation in _BUILDERS and parts:
                return _BUILDERS[operation](*map(self.expr, parts))
        raise ValueError(f"{node!r} is not an expression")

    def atom(self, data: Json) -> st.Atom:
        match data:
            case [op, lhs, rhs] if op in st.RELATIONS:
                return st.Relation(op, self.expr(lhs), self.expr(rhs))
            case [name, subject] if name in st.PROPERTIES:
                return st.Property(name, self.expr(subject))
        raise ValueError(f"{data!r} is not a statement")

    def statement(self, data: Json) -> st.Statement:
        match data:
            case ["and", *parts]:
                return st.And(tuple(map(self.statement, parts)))
            case ["implies", premise, conclusion]:
                return st.Implies(self.statement(premise), self.statement(conclusion))
            case ["iff", left, right]:
                return st.Iff(self.statement(left), self.statement(right))
            case ["exists", unknowns, *body] if all(ex.is_symbol(self.expr(u)) for u in unknowns):
                return st.Exists(tuple(map(self.expr, unknowns)), tuple(map(self.atom, body)))
        return self.atom(data)


def encode_theorem(theorem: st.Theorem) -> Json:
    encoder = Encoder()
    return {
        "dims": list(theorem.dims),
        "hypotheses": [encoder.statement(hypothesis) for hypothesis in theorem.hypotheses],
        "conclusion": encoder.statement(theorem.conclusion),
        "provisos": [encoder.expr(proviso) for proviso in theorem.provisos],
        "expressions": encoder.nodes,
    }


def decode_theorem(data: Json) -> st.Theorem:
    decoder = Decoder(data["expressions"])
    return st.Theorem(
        dims=tuple(map(str, data["dims"])),
        hypotheses=tuple(map(decoder.statement, data["hypotheses"])),
        conclusion=decoder.statement(data["conclusion"]),
        provisos=tuple(map(decoder.expr, data["provisos"])),
    )
