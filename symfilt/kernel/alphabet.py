"""Letters, and the real matrix or number that each one stands for.

Every letter has a value at every assignment of the symbols, so introducing one assumes nothing.
In particular inv(X) and pinv(X) are the same letter, the Moore-Penrose inverse, and 1/a is 0 where
a is 0. That X inv(X) = I is a separate fact, to be proved or listed as a proviso.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from flint import fmpq

from symfilt.algebra.sizes import ONE, Size, total
from symfilt.kernel.polynomial import (
    FIRST_SYMMETRIC,
    Block,
    Partition,
    Poly,
    TooLarge,
    collect,
    require,
    transposed,
)


@dataclass(frozen=True)
class Letter:
    """Entry `position` of the function `kind` of `argument`; for a symbol, `name` says which."""

    kind: str
    argument: Block
    position: tuple[int, int] = (0, 0)
    name: str = ""


class Alphabet:
    """The letters of one proof. Its sizes are made of `dims`; the matrix symbols in `symmetric`,
    given by name and size, are their own transposes."""

    def __init__(self, dims: Collection[str], symmetric: Collection[tuple[str, Size]]) -> None:
        self.dims = dims
        self.symmetric = symmetric
        self.matrices: dict[str, Letter] = {}
        self.scalars: dict[str, Letter] = {}
        self.shapes: dict[str, tuple[Size, Size]] = {}
        self.partitions: dict[Partition, None] = {}
        self._values: dict[tuple[str, Block, str], Block] = {}

    def size(self, size: Size) -> Size:
        require(all(name in self.dims for name, _ in size if name), "an undeclared size symbol")
        return size

    def spans(self, word: str, rows: Size, cols: Size) -> bool:
        """Whether the word is a product that fits, with the given shape."""
        path = [(rows, rows), *(self.shapes[letter] for letter in word), (cols, cols)]
        return all(left[1] == right[0] for left, right in pairwise(path))

    def symbol(self, name: str, rows: Size, cols: Size) -> Block:
        shape = Block.zero((self.size(rows),), (self.size(cols),))
        symmetric = rows == cols and (name, rows) in self.symmetric
        return self._matrix(Letter("symbol", shape, name=name), shape.rows, shape.cols, symmetric)

    def pinv(self, matrix: Block) -> Block:
        if matrix.is_scalar:
            return Block.of(self.reciprocal(matrix[0, 0].resized(ONE)).resized(matrix.rows[0]))
        return self._commuting_with_transpose("pinv", matrix, matrix.cols, matrix.rows)

    def alias(self, matrix: Block) -> Block:
        """New letters for the entries of the matrix."""
        return self._commuting_with_transpose("alias", matrix, matrix.rows, matrix.cols)

    def null(self, matrix: Block) -> Block:
        """The orthogonal projector on the kernel, as one column of blocks."""
        return self._matrix(Letter("null", matrix), matrix.cols, (total(matrix.cols),))

    def injections(self, sizes: Partition) -> Block:
        """The identity matrix, cut into columns of these sizes."""
        if len(sizes) == 1:
            return Block.identity(sizes)
        self.partitions[sizes] = None
        return Block(
            [[self._injection(sizes[:k], size, sizes[k + 1 :]) for k, size in enumerate(sizes)]]
        )

    def _injection(self, before: Partition, size: Size, after: Partition) -> Poly:
        """The same columns are the same letter, however the columns beside them are cut."""
        cuts = tuple(part for part in (total(before), size, total(after)) if part)
        letters = self._matrix(Letter("injection", Block.identity(cuts)), (total(cuts),), cuts)
        return letters[0, bool(before)]

    def variable(self, name: str) -> Poly:
        """A scalar symbol, or the value of a size symbol."""
        return self._scalar(Letter("variable", Block.identity((ONE,)), name=name))

    def count(self, size: Size) -> Poly:
        """The size as a number."""
        value = Poly.number(0)
        for name, multiple in self.size(size):
            value += Poly.number(multiple) * (self.variable(name) if name else Poly.number(1))
        return value

    def reciprocal(self, scalar: Poly) -> Poly:
        require(scalar.is_scalar and scalar.rows == ONE, "the reciprocal of a matrix")
        if not any(scalars for _, scalars in scalar.terms):
            return Poly(ONE, ONE, {monomial: 1 / c for monomial, c in scalar.terms.items()})
        return self._scalar(Letter("reciprocal", Block.of(scalar)))

    def trace(self, matrix: Block) -> Poly:
        """Linear, and the same for every rotation of a word and of its transpose."""
        require(matrix.rows == matrix.cols, "the trace of a matrix that is not square")
        parts = [
            self._word_trace(word, size) * Poly(ONE, ONE, {("", scalars): coefficient})
            for i, size in enumerate(matrix.rows)
            for (word, scalars), coefficient in matrix[i, i].terms.items()
        ]
        return Poly(ONE, ONE, collect(term for part in parts for term in part.terms.items()))

    def det(self, matrix: Block) -> Poly:
        require(matrix.is_square, "the determinant of a matrix that is not square")
        if matrix == Block.identity(matrix.rows):
            return Poly.number(1)
        if matrix.rows == (ONE,):
            return self.trace(matrix)
        return self._blind_to_transpose("det", matrix)

    def rank(self, matrix: Block) -> Poly:
        if matrix == Block.identity(matrix.rows):
            return self.count(total(matrix.rows))
        return self._blind_to_transpose("rank", matrix)

    def _word_trace(self, word: str, size: Size) -> Poly:
        if not word:
            return self.count(size)
        least = min(w[k:] + w[:k] for w in (word, transposed(word)) for k in range(len(word)))
        start = self.shapes[least[0]][0]
        return self._scalar(Letter("trace", Block.of(Poly(start, start, {(least, ""): fmpq(1)}))))

    def _blind_to_transpose(self, kind: str, matrix: Block) -> Poly:
        if not matrix:
            return Poly.number(0)
        return self._scalar(
            Letter(kind, matrix.T if (kind, matrix.T, "") in self._values else matrix)
        )

    def _commuting_with_transpose(
        self, kind: str, matrix: Block, rows: Partition, cols: Partition
    ) -> Block:
        if (kind, matrix, "") not in self._values and (kind, matrix.T, "") in self._values:
            return self._values[kind, matrix.T, ""].T
        return self._matrix(Letter(kind, matrix), rows, cols, symmetric=matrix == matrix.T)

    def _scalar(self, letter: Letter) -> Poly:
        key = (letter.kind, letter.argument, letter.name)
        if key not in self._values:
            code = chr(len(self.scalars))
            self.scalars[code] = letter
            self._values[key] = Block.of(Poly(ONE, ONE, {("", code): fmpq(1)}))
        return self._values[key][0, 0]

    def _matrix(
        self, letter: Letter, rows: Partition, cols: Partition, symmetric: bool = False
    ) -> Block:
        key = (letter.kind, letter.argument, letter.name)
        if key not in self._values:
            grid: dict[tuple[int, int], Poly] = {}
            for i, row in enumerate(rows):
                for j, col in enumerate(cols):
                    if symmetric and j < i:
                        grid[i, j] = grid[j, i].T
                        continue
                    code = self._new_code(symmetric and i == j)
                    self.matrices[code] = Letter(letter.kind, letter.argument, (i, j), letter.name)
                    self.shapes[code], self.shapes[transposed(code)] = (row, col), (col, row)
                    grid[i, j] = Poly(row, col, {(code, ""): fmpq(1)})
            self._values[key] = Block(
                [grid[i, j] for j in range(len(cols))] for i in range(len(rows))
            )
        return self._values[key]

    def _new_code(self, symmetric: bool) -> str:
        code = 2 * len(self.matrices)
        if code >= FIRST_SYMMETRIC:
            raise TooLarge(f"a proof needs more than {FIRST_SYMMETRIC // 2} letters")
        return chr(code + FIRST_SYMMETRIC if symmetric else code)
