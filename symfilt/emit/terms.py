"""Expressions as values whose products are not yet ordered, each with its transpose."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce

import sympy

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.shapes import shape_of
from symfilt.algebra.sizes import ONE, size_of
from symfilt.algebra.statements import conjuncts
from symfilt.emit.values import Op, Shape, Value, Values
from symfilt.kernel.logic import symmetric_symbol
from symfilt.language.document import Formula

_UNROLLED = 4
"""Powers up to this one join the product around them, so that A^2*x needs no A^2."""

_MEASURES: dict[type, Op] = {sympy.Trace: "trace", sympy.Determinant: "det", ex.Rank: "rank"}


def _shape(expr: Expr) -> Shape | None:
    return shape_of(expr) if ex.is_matrix(expr) else None


def _is_unrolled(expr: Expr) -> bool:
    return isinstance(expr, sympy.MatPow) and bool(0 <= expr.exp <= _UNROLLED)


def _factors(expr: Expr) -> Iterator[Expr]:
    """The factors of a product. A `let` stays whole, because it becomes a variable."""
    if isinstance(expr, sympy.Mul):
        for part in expr.args:
            yield from _factors(part)
    elif _is_unrolled(expr):
        yield from [expr.base] * int(expr.exp)
    elif isinstance(expr, sympy.Transpose):
        yield from map(ex.transpose, reversed(list(_factors(expr.args[0]))))
    else:
        yield expr


class Terms:
    def __init__(self, formula: Formula, values: Values) -> None:
        self._values, self._make = values, values.make
        self._mirrors: dict[Value, Value] = {}
        self._done: dict[Expr, Value] = {}
        self.lets: dict[Value, str] = {}
        self.inverted: dict[Value, Expr] = {}
        """Each matrix whose inverse is written, as it is written."""
        self.symmetric: list[Value] = []
        """The inputs that are declared symmetric."""
        declared = map(symmetric_symbol, conjuncts(*formula.setting.statements))
        symmetric = {found[0] for found in declared if found}
        for given in formula.inputs:
            if given.name in formula.setting.dims:
                continue
            value = self._done[given] = self._make("input", _shape(given), detail=given.name)
            if given.name in symmetric:
                self._mirrors[value] = value
                self.symmetric.append(value)

    def of(self, expr: Expr) -> Value:
        if expr not in self._done:
            self._done[expr] = self._term(expr)
        return self._done[expr]

    def mirror(self, term: Value) -> Value:
        """The transpose, pushed down to the inputs. A term that is plainly symmetric is its own."""
        if term not in self._mirrors:
            self._mirrors[term] = self._mirrored(term)
        return self._mirrors[term]

    def chain(self, factors: Sequence[Value]) -> Value:
        if len(factors) == 1:
            return factors[0]
        return self._make("chain", (factors[0].rows, factors[-1].cols), *factors)

    def _mirrored(self, term: Value) -> Value:
        if term.shape is None:
            return term
        if term.op in ("input", "transpose"):
            return self._values.transposed(term)
        parts, width = [self.mirror(part) for part in term.operands], term.detail
        if term.op == "chain":
            parts.reverse()
        if term.op in ("array", "blocks"):
            parts = [part for column in range(width) for part in parts[column::width]]
            width = len(parts) // width
        return self._make(term.op, (term.cols, term.rows), *parts, detail=width)

    def _term(self, expr: Expr) -> Value:
        shape = _shape(expr)
        if isinstance(expr, sympy.Mul) or _is_unrolled(expr):
            return self._product(list(_factors(expr)), shape)
        parts = [self.of(part) for part in ex.operands(expr)]
        match expr:
            case ex.Named():
                self.lets.setdefault(parts[0], expr.name)
                return parts[0]
            case sympy.Rational():
                return self._number(Fraction(int(expr.p), int(expr.q)))
            case sympy.Symbol():
                return self._make("size", None, detail=size_of(expr))
            case sympy.Identity():
                return self._make("identity", shape)
            case sympy.ZeroMatrix():
                return self._make("zeros", shape)
            case sympy.Transpose():
                return self.mirror(parts[0])
            case sympy.Add():
                return self._make("sum", shape, *parts)
            case sympy.Inverse():
                self.inverted.setdefault(parts[0], expr.args[0])
                return self._make("inverse", shape, *parts)
            case ex.PseudoInverse():
                return self._make("pinv", shape, *parts)
            case sympy.Pow() if expr.exp == -1:
                return self._make("divide", None, self._number(Fraction(1)), *parts)
            case sympy.Pow() | sympy.MatPow() if expr.exp.is_Integer:
                return self._make("power", shape, *parts, self.of(expr.exp))
            case sympy.Pow():
                exponent = self._make("size", None, detail=size_of(expr.exp))
                return self._make("power", None, *parts, exponent)
            case sympy.BlockMatrix():
                return self._blocks(parts, len(ex.block_rows(expr)[0]), shape)
            case sympy.Trace() | sympy.Determinant() if parts[0].rows == ONE:
                number = self._lone_scalar(parts[0])
                return number or self._make("entry", None, *parts)
        return self._make(_MEASURES[type(expr)], None, *parts)

    def _number(self, number: Fraction) -> Value:
        value = self._make("number", None, detail=abs(number))
        return self._values.negated(value) if number < 0 else value

    def _lone_scalar(self, matrix: Value) -> Value | None:
        """The entry of a 1 x 1 matrix that was written as a scalar."""
        if matrix.shape != (ONE, ONE):
            return None
        if matrix.op in ("identity", "zeros"):
            return self._number(Fraction(matrix.op == "identity"))
        return matrix.operands[0] if matrix.op == "array" else None

    def _blocks(self, parts: Sequence[Value], width: int, shape: Shape | None) -> Value:
        if len(parts) == 1:
            return parts[0]
        entries = [entry for entry in map(self._lone_scalar, parts) if entry]
        if len(entries) == len(parts):
            return self._make("array", shape, *entries, detail=width)
        return self._make("blocks", shape, *parts, detail=width)

    def _product(self, factors: Sequence[Expr], shape: Shape | None) -> Value:
        coefficient = Fraction(1)
        scalars, divisors, matrices = [], [], []
        for factor in factors:
            if isinstance(factor, sympy.Rational):
                coefficient *= Fraction(int(factor.p), int(factor.q))
            elif ex.is_matrix(factor):
                matrices.append(self.of(factor))
            elif (divisor := ex.inverted(factor)) is not None:
                divisors.append(self.of(divisor))
            else:
                scalars.append(self.of(factor))
        matrices = [matrix for matrix in matrices if matrix.op != "identity"]
        if shape == (ONE, ONE) and not matrices:
            rest = [factor for factor in factors if not ex.is_matrix(factor)]
            return self._make("array", shape, self._product(rest, None), detail=1)
        if shape is not None:
            scalars.append(self.chain(matrices) if matrices else self._make("identity", shape))
        if abs(coefficient) != 1 or not scalars:
            scalars.insert(0, self._number(abs(coefficient)))
        product = reduce(lambda a, b: self._make("times", b.shape, a, b), scalars)
        product = reduce(lambda a, b: self._make("divide", shape, a, b), divisors, product)
        return self._values.negated(product) if coefficient < 0 else product
