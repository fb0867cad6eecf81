"""The two kinds of fact, and the clauses that lead from some facts to others."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from symfilt.algebra.sizes import ONE
from symfilt.kernel.polynomial import Block, Poly


class Zero(NamedTuple):
    """The polynomial vanishes."""

    poly: Poly


class Psd(NamedTuple):
    """The matrix is symmetric and positive semidefinite; positive definite if `strict`.

    Every such fact that is known has its rows and its columns cut alike.
    """

    matrix: Block
    strict: bool = False


Fact: TypeAlias = Zero | Psd


class Clause(NamedTuple):
    """Where all of `needs` hold, all of `gives` hold."""

    needs: Sequence[Fact]
    gives: Sequence[Fact]


def vanishes(matrix: Block | Poly) -> list[Fact]:
    """Each entry is zero. Sizes are at least 1, so a I = 0 is stored as a = 0."""
    entries = matrix if isinstance(matrix, Block) else [matrix]
    return [Zero(entry.resized(ONE) if entry.is_scalar else entry) for entry in entries if entry]


def is_identity(matrix: Block) -> list[Fact]:
    return vanishes(matrix - Block.identity(matrix.rows))


def nonnegative(scalar: Poly, strict: bool = False) -> Psd:
    return Psd(Block.of(scalar), strict)


def with_consequences(facts: Sequence[Fact]) -> list[Fact]:
    """A definite matrix is also semidefinite."""
    return [*facts, *(Psd(fact.matrix) for fact in facts if isinstance(fact, Psd) and fact.strict)]
