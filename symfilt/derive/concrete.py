"""Concrete matrices, whose entries are rational functions of scalar parameters."""

from collections.abc import Collection, Mapping, Sequence
from functools import reduce
from operator import add, mul
from typing import Any, TypeAlias

import sympy
from sympy import QQ, Integer, Rational, Symbol
from sympy.polys.matrices import DomainMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import dims_in
from symfilt.errors import DerivationError

Matrix: TypeAlias = Any
"""A DomainMatrix."""
Element: TypeAlias = Any
"""An entry of one."""


def is_concrete(exprs: Sequence[Expr], unknowns: Collection[Expr] = ()) -> bool:
    """Whether every size is a number, and every matrix but the unknowns is written out."""
    matrices = (s for s in ex.symbols_in(*exprs) if ex.is_matrix(s))
    return not dims_in(*exprs) and all(symbol in unknowns for symbol in matrices)


def parameters_of(*exprs: Expr) -> list[Expr]:
    return sorted((s for s in ex.symbols_in(*exprs) if not ex.is_matrix(s)), key=str)


def field_of(parameters: Sequence[Expr]) -> Any:
    return QQ.frac_field(*parameters) if parameters else QQ


class Evaluator:
    """Values in `ring`, which is `field` or polynomials over it in the entries of the unknowns."""

    def __init__(
        self, field: Any, ring: Any = None, unknowns: Mapping[Expr, Matrix] | None = None
    ) -> None:
        self._field, self._ring = field, field if ring is None else ring
        self._values = dict(unknowns or {})

    def __call__(self, expr: Expr) -> Matrix:
        """A scalar becomes 1 x 1."""
        for node in ex.walk(expr):
            if node not in self._values:
                parts = [self._values[part] for part in ex.operands(node)]
                self._values[node] = self._value(node, parts).to_dense()
        return self._values[expr]

    def _scalar(self, value: Element) -> Matrix:
        return DomainMatrix([[self._ring.one * value]], (1, 1), self._ring)

    def _value(self, node: Expr, parts: list[Matrix]) -> Matrix:
        match node:
            case sympy.Rational() | sympy.Symbol():
                return self._scalar(self._field.from_sympy(node))
            case sympy.Identity() if node.rows.is_Integer:
                return DomainMatrix.eye(int(node.rows), self._ring)
            case sympy.ZeroMatrix() if not dims_in(node):
                return DomainMatrix.zeros(tuple(map(int, node.shape)), self._ring)
            case ex.Named():
                return parts[0]
            case sympy.Transpose():
                return parts[0].transpose()
            case sympy.Add():
                return reduce(add, parts)
            case sympy.Mul():
                pairs = list(zip(node.args, parts, strict=True))
                matrices = [part for arg, part in pairs if ex.is_matrix(arg)] or [self._scalar(1)]
                scalars = [part[0, 0].element for arg, part in pairs if not ex.is_matrix(arg)]
                return reduce(DomainMatrix.scalarmul, scalars, reduce(mul, matrices))
            case sympy.BlockMatrix():
                rows = ([self._values[entry] for entry in row] for row in ex.block_rows(node))
                return DomainMatrix.vstack(*(DomainMatrix.hstack(*row) for row in rows))
            case sympy.Trace():
                return self._scalar(reduce(add, parts[0].diagonal()))
            case sympy.Determinant():
                return self._scalar(parts[0].det())
            case _ if ex.inverted(node) is not None or isinstance(node, ex.PseudoInverse | ex.Rank):
                rows = self._over_field(node, parts[0]).to_list()
                entries = [[self._ring.one * entry for entry in row] for row in rows]
                return DomainMatrix(entries, (len(rows), len(rows[0])), self._ring)
            case sympy.MatPow() | sympy.Pow() if node.exp.is_Integer:
                return parts[0] ** int(node.exp)
        raise DerivationError(
            f"{show(node, sized=True)} is not a concrete matrix; "
            "expected entries written out, as in [1, a; 0, 2]"
        )

    def _over_field(self, node: Expr, operand: Matrix) -> Matrix:
        if self._ring != self._field:
            if not all(entry.is_ground for entry in operand.to_list_flat()):
                raise DerivationError(f"the term {show(node)} is not linear in the unknowns")
            operand = operand.applyfunc(lambda entry: entry.LC, self._field)
        if ex.inverted(node) is not None:
            if not operand.det():
                raise DerivationError(f"{show(node)} does not exist: its operand is singular")
            return operand.inv()
        numbers = operand.to_Matrix()
        if numbers.free_symbols:
            raise DerivationError(
                f"{show(node)} is not a rational function of the parameters, since a rank may drop"
            )
        value = sympy.Matrix([numbers.rank()]) if isinstance(node, ex.Rank) else numbers.pinv()
        return DomainMatrix.from_Matrix(value).convert_to(self._field)


def cleared(matrix: Matrix) -> Matrix:
    """Polynomial entries: each row is multiplied by its common denominator."""
    if matrix.domain == QQ:
        return matrix.convert_to(QQ[sympy.Dummy()])
    ring, rows = matrix.domain.get_ring(), []
    for row in matrix.to_list():
        common = reduce(ring.lcm, {entry.denom.monic() for entry in row})
        rows.append([entry.numer * (common // entry.denom) for entry in row])
    return DomainMatrix(rows, matrix.shape, ring)


def scalar_expr(value: Expr) -> Expr:
    """A SymPy rational function, written with the constructors that keep it as it is."""
    if value.is_Atom:
        return value
    if value.is_Add:
        terms = value.as_ordered_terms()
        first = next((term for term in terms if term.as_coeff_Mul()[0] > 0), terms[0])
        return ex.add(*map(scalar_expr, [first, *(term for term in terms if term != first)]))
    if value.is_Pow and value.exp > 0:
        return ex.power(scalar_expr(value.base), value.exp)
    number, rest = value.as_coeff_Mul()
    pairs = [factor.as_base_exp() for factor in rest.as_ordered_factors()]
    above = [scalar_expr(base**exponent) for base, exponent in pairs if exponent > 0]
    below = [
        ex.inverse(scalar_expr(base))
        for base, exponent in [(Integer(number.q), -1), *pairs]
        for _ in range(-exponent if base != 1 else 0)
    ]
    if abs(number.p) != 1 or not above:
        above.insert(0, Integer(abs(number.p)))
    return ex.multiply(*([Integer(-1)] if number < 0 else []), *above, *below)


def matrix_expr(matrix: Matrix) -> Expr:
    return ex.blocks([list(map(scalar_expr, row)) for row in matrix.to_Matrix().tolist()])


def factors_of(polynomial: Expr) -> list[Expr]:
    """The irreducible factors, less those in one variable that have no real root."""
    if not polynomial.free_symbols:
        return []
    return [
        factor
        for factor, _ in sympy.factor_list(polynomial)[1]
        if len(factor.free_symbols) > 1 or sympy.Poly(factor).count_roots()
    ]


def poles_of(*matrices: Matrix) -> set[Expr]:
    """The factors of the denominators, which are taken not to vanish."""
    denominators = {sympy.fraction(sympy.cancel(x))[1] for m in matrices for x in m.to_Matrix()}
    return {factor for denominator in denominators for factor in factors_of(denominator)}


def nonzero(polynomial: Expr) -> st.Statement:
    return st.Property("invertible", scalar_expr(polynomial))


def root_of(factor: Expr) -> dict[Expr, Expr] | None:
    """The value of a variable at which the polynomial is 0, if it is of degree 1 in one."""
    for symbol in sorted(factor.free_symbols, key=str):
        slope = factor.diff(symbol)
        if isinstance(slope, Rational):
            return {symbol: sympy.expand(symbol - factor / slope)}
    return None


def zero_text(factor: Expr) -> str:
    """Where the polynomial vanishes, as an equation."""
    ((left, right),) = (root_of(factor) or {factor: Integer(0)}).items()
    return f"{show(scalar_expr(left))} == {show(scalar_expr(right))}"


def rank_where(matrix: Matrix, factor: Expr) -> int:
    """The rank of a polynomial matrix at a generic zero of an irreducible polynomial."""
    modulus = matrix.domain.from_sympy(factor)
    rows, rank = [[entry % modulus for entry in row] for row in matrix.to_list()], 0
    for j in range(matrix.shape[1]):
        pivot = next((row for row in rows if row[j]), None)
        if pivot is not None:
            rows.remove(pivot)
            rank += 1
            rows = [
                [(pivot[j] * x - row[j] * y) % modulus for x, y in zip(row, pivot, strict=True)]
                if row[j]
                else row
                for row in rows
            ]
    return rank


def unit_column(position: int, size: int) -> Expr:
    return ex.blocks([[Integer(int(k == position))] for k in range(size)])


def entry_of(matrix: Expr, i: int, j: int) -> Expr:
    """One entry of a matrix of concrete size, as a scalar expression."""
    row, column = map(unit_column, (i, j), matrix.shape)
    return ex.trace(ex.multiply(ex.transpose(row), matrix, column))


def evaluated(expr: Expr) -> sympy.Matrix:
    """The entries of a concrete expression, factored."""
    return Evaluator(field_of(parameters_of(expr)))(expr).to_Matrix().applyfunc(sympy.factor)


def dummy_symbols(count: int) -> list[Expr]:
    return [Symbol(f"#{k}") for k in range(count)]
