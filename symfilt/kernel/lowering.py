"""From expressions to block matrices of polynomials, and from statements to facts."""

from functools import reduce

import sympy
from flint import fmpq

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.sizes import ONE, size_of, total
from symfilt.algebra.statements import Atom, Relation
from symfilt.errors import CertificateError
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.facts import Fact, Psd, is_identity, vanishes
from symfilt.kernel.polynomial import Block, Partition, Poly, TooLarge, require

MAX_POWER = 256


class Lowering:
    """With `folded`, a `let` name becomes a letter of its own instead of being expanded."""

    def __init__(self, alphabet: Alphabet, folded: bool) -> None:
        self.alphabet = alphabet
        self.folded = folded
        self._done: dict[Expr, Block] = {}

    def facts(self, atom: Atom) -> list[Fact]:
        """Facts that together say exactly what the atom says."""
        if isinstance(atom, Relation):
            lhs, rhs = self.block(atom.lhs), self.block(atom.rhs)
            if atom.op == "==":
                return vanishes(self.add(lhs, -rhs))
            excess = self.add(lhs, -rhs) if atom.op[0] == ">" else self.add(rhs, -lhs)
            return self._symmetric(lhs) + self._semidefinite(excess, strict="=" not in atom.op)
        matrix = self.block(atom.subject)
        if atom.name == "symmetric":
            return self._symmetric(matrix)
        if atom.name in ("psd", "posdef"):
            return self._semidefinite(matrix, strict=atom.name == "posdef")
        if atom.name in ("invertible", "orthogonal"):
            require(matrix.is_square, f"a matrix that is not square is called {atom.name}")
        partner = matrix.T if atom.name == "orthogonal" else self.alphabet.pinv(matrix)
        left = is_identity(partner * matrix) if atom.name != "full_row_rank" else []
        right = is_identity(matrix * partner) if atom.name != "full_col_rank" else []
        return left + right

    def _symmetric(self, matrix: Block) -> list[Fact]:
        matrix = self.squared_up(matrix)
        return [] if matrix.rows == (ONE,) else vanishes(matrix - matrix.T)

    def _semidefinite(self, matrix: Block, strict: bool) -> list[Fact]:
        matrix = self.squared_up(matrix)
        if matrix.rows == (ONE,):  # a number is its own transpose; this makes it look so
            matrix = (matrix + matrix.T).scaled(Poly.number(fmpq(1, 2)))
        return [Psd(matrix, strict)]

    def block(self, expr: Expr) -> Block:
        """A scalar becomes a 1 x 1 block."""
        if expr not in self._done:
            lowered = self._matrix(expr) if ex.is_matrix(expr) else Block.of(self._scalar(expr))
            self._done[expr] = lowered
        return self._done[expr]

    def scalar(self, expr: Expr) -> Poly:
        require(not ex.is_matrix(expr), "a matrix is used as a scalar")
        return self.block(expr)[0, 0]

    def _scalar(self, expr: Expr) -> Poly:
        alphabet, parts = self.alphabet, ex.operands(expr)
        match expr:
            case sympy.Rational():
                return Poly.number(fmpq(int(expr.p), int(expr.q)))
            case sympy.Symbol():
                return alphabet.variable(expr.name)
            case ex.Named():
                return self.scalar(parts[0])
            case sympy.Add():
                return reduce(Poly.__add__, map(self.scalar, parts))
            case sympy.Mul():
                return reduce(Poly.__mul__, map(self.scalar, parts))
            case sympy.Pow() if expr.exp == -1:
                return alphabet.reciprocal(self.scalar(parts[0]))
            case sympy.Pow() if expr.exp.is_Integer:
                return self._power(self.block(parts[0]), int(expr.exp))[0, 0]
            case sympy.Pow():  # a^n is det(a I(n))
                size = alphabet.size(size_of(expr.exp))
                return alphabet.det(Block.of(self.scalar(parts[0]).resized(size)))
            case sympy.Trace():
                return alphabet.trace(self.squared_up(self.block(parts[0])))
            case sympy.Determinant():
                return alphabet.det(self.squared_up(self.block(parts[0])))
            case ex.Rank():
                return alphabet.rank(self.block(parts[0]))
        raise CertificateError(f"{type(expr).__name__} is not a scalar that the kernel knows")

    def _matrix(self, expr: Expr) -> Block:
        alphabet, parts = self.alphabet, ex.operands(expr)
        match expr:
            case sympy.MatrixSymbol():
                return alphabet.symbol(expr.name, size_of(expr.rows), size_of(expr.cols))
            case sympy.Identity():
                return Block.identity((alphabet.size(size_of(expr.rows)),))
            case sympy.ZeroMatrix():
                rows, cols = (alphabet.size(size_of(size)) for size in expr.shape)
                return Block.zero((rows,), (cols,))
            case ex.Named():
                return self._named(self.block(parts[0]))
            case sympy.Transpose():
                return self.block(parts[0]).T
            case sympy.Inverse() | ex.PseudoInverse():
                return alphabet.pinv(self.block(parts[0]))
            case sympy.MatPow():
                return self._power(self.block(parts[0]), int(expr.exp))
            case sympy.MatAdd():
                return reduce(self.add, map(self.block, parts))
            case sympy.MatMul():
                product = reduce(self.multiply, (self.block(p) for p in parts if ex.is_matrix(p)))
                scalars = (self.scalar(part) for part in parts if not ex.is_matrix(part))
                return reduce(Block.scaled, scalars, product)
            case sympy.BlockMatrix():
                return self._join([[self.block(e) for e in row] for row in ex.block_rows(expr)])
        raise CertificateError(f"{type(expr).__name__} is not a matrix that the kernel knows")

    def _named(self, body: Block) -> Block:
        def folded(entry: Poly) -> Poly:
            length = sum(len(word) for word, _ in entry.terms)
            return self.alphabet.alias(Block.of(entry))[0, 0] if length > 1 else entry

        return Block(map(folded, row) for row in body.entries) if self.folded else body

    def _power(self, base: Block, exponent: int) -> Block:
        require(exponent >= 0, "a negative power that is not written as an inverse")
        if exponent > MAX_POWER:
            raise TooLarge(f"a power above {MAX_POWER}")
        base = self.squared_up(base)
        return reduce(Block.__mul__, [base] * exponent, Block.identity(base.rows))

    def add(self, left: Block, right: Block) -> Block:
        rows, cols = max(left.rows, right.rows, key=len), max(left.cols, right.cols, key=len)
        return self.recut(left, rows, cols) + self.recut(right, rows, cols)

    def multiply(self, left: Block, right: Block) -> Block:
        inner = max(left.cols, right.rows, key=len)
        rows = inner if left.is_scalar else left.rows
        cols = inner if right.is_scalar else right.cols
        return self.recut(left, rows, inner) * self.recut(right, inner, cols)

    def squared_up(self, matrix: Block) -> Block:
        """A square matrix, with its rows and columns cut alike."""
        sizes = max(matrix.rows, matrix.cols, key=len)
        return self.recut(matrix, sizes, sizes)

    def _join(self, grid: list[list[Block]]) -> Block:
        heights = [max((part.rows for part in row), key=len) for row in grid]
        widths = [max((row[j].cols for row in grid), key=len) for j in range(len(grid[0]))]
        return Block.joined(
            [
                [self.recut(part, rows, cols) for part, cols in zip(row, widths, strict=True)]
                for row, rows in zip(grid, heights, strict=True)
            ]
        )

    def recut(self, matrix: Block, rows: Partition, cols: Partition) -> Block:
        """The same matrix, cut into other blocks."""
        if (matrix.rows, matrix.cols) == (rows, cols):
            return matrix
        shape = total(matrix.rows), total(matrix.cols)
        require(shape == (total(rows), total(cols)), "sizes that do not fit")
        if not matrix:
            return Block.zero(rows, cols)
        if matrix.is_scalar and rows == cols:
            return Block.identity(rows).scaled(matrix[0, 0])
        return self._identity(rows, matrix.rows) * matrix * self._identity(matrix.cols, cols)

    def _identity(self, rows: Partition, cols: Partition) -> Block:
        """The identity matrix, with its rows cut one way and its columns another."""
        for i in range(1, len(rows)):
            for j in range(1, len(cols)):
                if total(rows[:i]) == total(cols[:j]):
                    upper = [self._identity(rows[:i], cols[:j]), Block.zero(rows[:i], cols[j:])]
                    lower = [Block.zero(rows[i:], cols[:j]), self._identity(rows[i:], cols[j:])]
                    return Block.joined([upper, lower])
        return self.alphabet.injections(rows).T * self.alphabet.injections(cols)
