"""Polynomials in matrix letters and scalar letters, and block matrices of them.

A monomial is a word of matrix letters, which do not commute, and a sorted string of scalar
letters, which do. Each letter is one character. A polynomial knows its rows and columns, so the
empty word is the identity of that size alone. Coefficients are rational: nothing is ever divided
by a scalar that might be zero.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TypeAlias

from flint import fmpq

from symfilt.algebra.sizes import ONE, Size, total
from symfilt.errors import CertificateError

Monomial: TypeAlias = tuple[str, str]
Terms: TypeAlias = dict[Monomial, fmpq]
Partition: TypeAlias = tuple[Size, ...]

FIRST_SYMMETRIC = 0x6000
"""Letters below this code come in pairs, a matrix and its transpose. The rest are symmetric."""
# `translate` leaves alone the codes beyond its table, which are the symmetric letters.
_TRANSPOSES = tuple(code ^ 1 for code in range(FIRST_SYMMETRIC))

MAX_TERMS = 200_000
"""The most terms that one product may have before like terms are collected."""


class TooLarge(CertificateError):
    """An expansion would exceed a stated limit."""


def require(condition: bool, fault: str) -> None:
    if not condition:
        raise CertificateError(fault)


def transposed(word: str) -> str:
    return word[::-1].translate(_TRANSPOSES)


def merged(scalars: str, others: str) -> str:
    return "".join(sorted(scalars + others)) if scalars and others else scalars or others


def collect(terms: Iterable[tuple[Monomial, fmpq]]) -> Terms:
    sums: Terms = {}
    for monomial, coefficient in terms:
        sums[monomial] = sums[monomial] + coefficient if monomial in sums else coefficient
    return {monomial: coefficient for monomial, coefficient in sums.items() if coefficient}


class Poly:
    """A sum of monomials of one shape. Never changed once built."""

    __slots__ = ("_hash", "cols", "rows", "terms")

    def __init__(self, rows: Size, cols: Size, terms: Terms) -> None:
        self.rows, self.cols, self.terms = rows, cols, terms
        self._hash: int | None = None

    @staticmethod
    def number(value: int | fmpq, size: Size = ONE) -> "Poly":
        """A multiple of the identity."""
        return Poly(size, size, {("", ""): fmpq(value)} if value else {})

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Poly)
            and (self.rows, self.cols) == (other.rows, other.cols)
            and self.terms == other.terms
        )

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.terms))
        return self._hash

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: "Poly") -> "Poly":
        require((self.rows, self.cols) == (other.rows, other.cols), "a sum of unequal shapes")
        if not (self and other):
            return self or other
        return Poly(self.rows, self.cols, collect([*self.terms.items(), *other.terms.items()]))

    def __neg__(self) -> "Poly":
        return Poly(self.rows, self.cols, {m: -c for m, c in self.terms.items()})

    def __sub__(self, other: "Poly") -> "Poly":
        return self + -other

    def __mul__(self, other: "Poly") -> "Poly":
        require(self.cols == other.rows, "a product of sizes that do not fit")
        if len(self.terms) * len(other.terms) > MAX_TERMS:
            raise TooLarge(f"a product has more than {MAX_TERMS} terms")
        products = (
            ((word + other_word, merged(scalars, other_scalars)), coefficient * other_coefficient)
            for (word, scalars), coefficient in self.terms.items()
            for (other_word, other_scalars), other_coefficient in other.terms.items()
        )
        return Poly(self.rows, other.cols, collect(products))

    @property
    def T(self) -> "Poly":
        terms = {(transposed(word), scalars): c for (word, scalars), c in self.terms.items()}
        return Poly(self.cols, self.rows, terms)

    @property
    def is_scalar(self) -> bool:
        """Whether this is a scalar times an identity."""
        return self.rows == self.cols and not any(word for word, _ in self.terms)

    def resized(self, size: Size) -> "Poly":
        """The same scalar, times the identity of another size."""
        require(self.is_scalar, "a matrix is used as a scalar")
        return Poly(size, size, self.terms)

    def scaled(self, scalar: "Poly") -> "Poly":
        return scalar.resized(self.rows) * self


class Block:
    """A matrix of polynomials. Sums and products need equal partitions, not just equal sizes."""

    __slots__ = ("_hash", "cols", "entries", "rows")

    def __init__(self, entries: Iterable[Iterable[Poly]]) -> None:
        self.entries = tuple(map(tuple, entries))
        require(bool(self.entries and self.entries[0]), "an empty block matrix")
        self._hash: int | None = None
        self.rows: Partition = tuple([row[0].rows for row in self.entries])
        self.cols: Partition = tuple([entry.cols for entry in self.entries[0]])
        if not self.is_single:
            shapes = [[(entry.rows, entry.cols) for entry in row] for row in self.entries]
            lined_up = shapes == [[(row, col) for col in self.cols] for row in self.rows]
            require(lined_up, "blocks that do not line up")

    @staticmethod
    def of(poly: Poly) -> "Block":
        return Block([[poly]])

    @staticmethod
    def zero(rows: Partition, cols: Partition) -> "Block":
        return Block([Poly(row, col, {}) for col in cols] for row in rows)

    @staticmethod
    @lru_cache(maxsize=1024)
    def identity(sizes: Partition) -> "Block":
        return Block(
            [Poly.number(1, row) if i == j else Poly(row, col, {}) for j, col in enumerate(sizes)]
            for i, row in enumerate(sizes)
        )

    @staticmethod
    def joined(grid: Sequence[Sequence["Block"]]) -> "Block":
        for row in grid:
            require(all(part.rows == row[0].rows for part in row), "blocks that do not line up")
        return Block(
            [entry for part in row for entry in part.entries[i]]
            for row in grid
            for i in range(len(row[0].rows))
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Block) and self.entries == other.entries

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(self.entries)
        return self._hash

    def __bool__(self) -> bool:
        return any(self)

    def __iter__(self) -> Iterator[Poly]:
        return (entry for row in self.entries for entry in row)

    def __getitem__(self, position: tuple[int, int]) -> Poly:
        return self.entries[position[0]][position[1]]

    def __add__(self, other: "Block") -> "Block":
        require((self.rows, self.cols) == (other.rows, other.cols), "a sum of unequal shapes")
        pairs = zip(self.entries, other.entries, strict=True)
        return Block(map(Poly.__add__, row, other_row) for row, other_row in pairs)

    def __neg__(self) -> "Block":
        return Block(map(Poly.__neg__, row) for row in self.entries)

    def __sub__(self, other: "Block") -> "Block":
        return self + -other

    def __mul__(self, other: "Block") -> "Block":
        require(self.cols == other.rows, "a product of sizes that do not fit")
        if self.is_single and other.is_single:
            return Block.of(self[0, 0] * other[0, 0])

        def dot(row: Sequence[Poly], column: Sequence[Poly]) -> Poly:
            products = (a * b for a, b in zip(row, column, strict=True) if a and b)
            terms = collect(term for product in products for term in product.terms.items())
            return Poly(row[0].rows, column[0].cols, terms)

        columns = list(zip(*other.entries, strict=True))
        return Block([dot(row, column) for column in columns] for row in self.entries)

    @property
    def T(self) -> "Block":
        return Block([entry.T for entry in column] for column in zip(*self.entries, strict=True))

    @property
    def is_square(self) -> bool:
        return total(self.rows) == total(self.cols)

    @property
    def is_single(self) -> bool:
        return len(self.rows) == len(self.cols) == 1

    @property
    def is_scalar(self) -> bool:
        """Whether this is one block, a scalar times an identity."""
        return self.is_single and self[0, 0].is_scalar

    def scaled(self, scalar: Poly) -> "Block":
        return Block([entry.scaled(scalar) for entry in row] for row in self.entries)

    def part(self, rows: Iterable[int], cols: Sequence[int]) -> "Block":
        return Block([self.entries[i][j] for j in cols] for i in rows)
