"""Random small matrices with the declared properties.

Dense draws are almost never singular, and many false claims fail only at singular matrices. So
the styles include low rank, sparse, projectors, and very small and very large.
"""

from collections.abc import Collection
from random import Random

from flint import fmpq, fmpq_mat

from symfilt.refute import exact

STYLES = ("dense", "sparse", "low rank", "projector", "small", "large", "diagonal", "orthogonal")
_SCALARS = [
    fmpq(*pair) for pair in ((2, 1), (1, 2), (3, 1), (1, 3), (1, 1), (2, 3), (5, 1), (1, 10))
]


def draw_scalar(rng: Random, style: str, signs: Collection[str]) -> fmpq:
    """`signs` holds the relations with 0 that were declared."""
    if (
        style in ("sparse", "low rank")
        and not {">", "<", "invertible"} & set(signs)
        and rng.random() < 0.4
    ):
        return fmpq(0)
    value = (fmpq(rng.randint(3, 40), 17) if style == "generic" else rng.choice(_SCALARS)) * {
        "large": fmpq(50),
        "small": fmpq(1, 8),
    }.get(style, fmpq(1))
    if {">", ">="} & set(signs):
        return value
    return -value if {"<", "<="} & set(signs) or rng.random() < 0.4 else value


def draw_matrix(
    rng: Random, style: str, rows: int, cols: int, properties: Collection[str]
) -> fmpq_mat:
    if "orthogonal" in properties:
        return _orthogonal(rng, rows, rotate=style != "sparse")
    matrix = _plain(rng, style, rows, cols)
    if "psd" in properties or "posdef" in properties:
        matrix = matrix * matrix.transpose()
    elif "symmetric" in properties and not exact.is_symmetric(matrix):
        matrix = (
            matrix * _signs(rng, rows) * matrix.transpose()
            if style == "low rank"
            else _mirrored(matrix)
        )
    if {"posdef", "invertible", "full_row_rank", "full_col_rank"} & set(properties):
        step = exact.eye(rows, cols) * (fmpq(1, 4) if style in ("small", "low rank") else 1)
        while matrix.rank() < min(rows, cols):
            matrix += step
    return matrix


def _plain(rng: Random, style: str, rows: int, cols: int) -> fmpq_mat:
    def entries(height: int, width: int, choices: tuple[int, ...]) -> fmpq_mat:
        return fmpq_mat(height, width, rng.choices(choices, k=height * width))

    if style == "generic":
        return entries(rows, cols, (-9, -7, -5, -4, -2, 1, 3, 4, 6, 7, 8))
    if style == "sparse":
        return entries(rows, cols, (0, 0, 0, 1, 1, -1))
    if style in ("low rank", "projector"):
        inner = rng.randint(1, max(1, min(rows, cols) - 1))
        left, right = entries(rows, inner, (0, 1, 1, -1, 2)), entries(inner, cols, (0, 1, 1, -1, 2))
        if style == "low rank" or rows != cols:
            return left * right if rng.random() < 0.85 else fmpq_mat(rows, cols)
        return left * (exact.pinv(left) if rng.random() < 0.5 else exact.pinv(right * left) * right)
    if style == "diagonal":
        values = [
            rng.choice((0, 1, 1, -1, 2, 3)) * (i == j) for i in range(rows) for j in range(cols)
        ]
        return fmpq_mat(rows, cols, values)
    if style == "orthogonal":
        side = max(rows, cols)
        return (
            exact.eye(rows, side)
            * _orthogonal(rng, side, rng.random() < 0.5)
            * exact.eye(side, cols)
        )
    dense = entries(rows, cols, (-3, -2, -1, -1, 0, 1, 1, 2, 2, 3))
    return dense * {"small": fmpq(1, 4 * max(rows, cols)), "large": fmpq(12)}.get(style, fmpq(1))


def _signs(rng: Random, size: int) -> fmpq_mat:
    return fmpq_mat(
        size, size, [rng.choice((1, -1)) * (i == j) for i in range(size) for j in range(size)]
    )


def _mirrored(matrix: fmpq_mat) -> fmpq_mat:
    size = matrix.nrows()
    return exact.from_rows(
        [[matrix[min(i, j), max(i, j)] for j in range(size)] for i in range(size)]
    )


def _orthogonal(rng: Random, size: int, rotate: bool) -> fmpq_mat:
    """A signed permutation, times the Cayley transform of a skew matrix."""
    rows = _signs(rng, size).tolist()
    rng.shuffle(rows)
    if not rotate:
        return exact.from_rows(rows)
    seed = _plain(rng, "sparse", size, size)
    skew, one = seed - seed.transpose(), exact.eye(size)
    return exact.from_rows(rows) * (one - skew) * (one + skew).inv()
