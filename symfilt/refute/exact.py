"""Exact linear algebra over the rationals, on top of FLINT."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat

MAX_BITS = 14_000
"""Just under the 4,300 digits that Python will print."""


def is_modest(matrix: fmpq_mat) -> bool:
    return all(entry.height_bits() <= MAX_BITS for entry in matrix.entries())


def modest(matrix: fmpq_mat) -> fmpq_mat:
    """Each inverse or determinant multiplies the digits, so a chain of them must be cut short."""
    if not is_modest(matrix):
        raise OverflowError
    return matrix


def eye(rows: int, cols: int | None = None) -> fmpq_mat:
    cols = rows if cols is None else cols
    return fmpq_mat(rows, cols, [int(i == j) for i in range(rows) for j in range(cols)])


def from_rows(rows: Sequence[Sequence[fmpq]]) -> fmpq_mat:
    return fmpq_mat(len(rows), len(rows[0]), [entry for row in rows for entry in row])


def join(grid: Sequence[Sequence[fmpq_mat]]) -> fmpq_mat:
    return from_rows(
        [
            [entry for part in parts for entry in part]
            for row in grid
            for parts in zip(*(block.tolist() for block in row), strict=True)
        ]
    )


def pinv(matrix: fmpq_mat) -> fmpq_mat:
    """From a factorisation of full rank."""
    reduced, rank = modest(matrix).rref()
    if rank == 0:
        return fmpq_mat(matrix.ncols(), matrix.nrows())
    rows = reduced.tolist()[:rank]
    pivots = [next(j for j, entry in enumerate(row) if entry) for row in rows]
    left = from_rows([[row[j] for j in pivots] for row in matrix.tolist()]).transpose()
    right = from_rows(rows).transpose()
    return right * (left * matrix * right).inv() * left


def is_symmetric(matrix: fmpq_mat) -> bool:
    return bool(matrix == matrix.transpose())


def is_semidefinite(matrix: fmpq_mat, strict: bool) -> bool:
    """A symmetric matrix is semidefinite exactly when det(t I + X) has no negative coefficient."""
    if not is_symmetric(matrix):
        return False
    coefficients = (-matrix).charpoly().coeffs()
    return all(c > 0 for c in coefficients) if strict else all(c >= 0 for c in coefficients)


def solve(columns: Sequence[Sequence[fmpq]], target: Sequence[fmpq]) -> list[fmpq] | None:
    """Weights of the columns that add up to the target, with 0 wherever there is a choice."""
    reduced, rank = from_rows([*columns, target]).transpose().rref()
    weights = [fmpq(0)] * len(columns)
    for *row, right in reduced.tolist()[:rank]:
        pivot = next((j for j, entry in enumerate(row) if entry), None)
        if pivot is None:
            return None
        weights[pivot] = right
    return weights
