"""Solves the DAREX examples (Benner, Laub and Mehrmann): python -m verify.darex FILE [METHOD]

FILE is a JSON list of objects with a name, the matrices A, B, Q and R, and perhaps S and an exact
X. The residual and the closed loop are computed here, in rational arithmetic, so that the figures
are those of the X returned and not of the rounding in the check.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat
from numpy.typing import ArrayLike, NDArray

from symfilt import SymfiltError
from symfilt.riccati import solve_dare

TARGET = 1e-11


def _exact(matrix: ArrayLike) -> fmpq_mat:
    rows = np.atleast_2d(np.asarray(matrix, dtype=float)).tolist()
    return fmpq_mat([[fmpq(*entry.as_integer_ratio()) for entry in row] for row in rows])


def _rounded(matrix: fmpq_mat) -> NDArray[np.float64]:
    return np.array([[int(entry.p) / int(entry.q) for entry in row] for row in matrix.tolist()])


def judge(
    X: ArrayLike, A: ArrayLike, B: ArrayLike, Q: ArrayLike, R: ArrayLike, S: ArrayLike | None = None
) -> tuple[float, float]:
    """The residual over the norm of X (both Frobenius), and the closed loop's spectral radius."""
    x, a, b, q, r = map(_exact, (X, A, B, Q, R))
    s = fmpq_mat(b.nrows(), b.ncols()) if S is None else _exact(S)
    cross = a.transpose() * x * b + s
    gain = (r + b.transpose() * x * b).solve(cross.transpose())
    residual = _rounded(a.transpose() * x * a - x - cross * gain + q)
    radius = np.abs(np.linalg.eigvals(_rounded(a - b * gain))).max()
    return float(np.linalg.norm(residual) / np.linalg.norm(_rounded(x))), float(radius)


def main(path: str, method: Any = "auto") -> int:
    examples = json.loads(Path(path).read_text(encoding="utf-8"))
    print("| example | n | m | method | steps | residual | error in X | 1 - radius |")
    print("| --- " * 8 + "|")
    residuals, met = {}, 0
    for example in examples:
        name, matrices = example["name"], [example.get(key) for key in "ABQRS"]
        n, m = np.shape(example["B"])
        try:
            solution = solve_dare(*matrices, method=method)
        except SymfiltError:
            print(f"| {name} | {n} | {m} | refused | | | | |")
            continue
        residuals[name], radius = judge(solution.X, *matrices)
        met += residuals[name] <= TARGET and radius < 1
        error = ""
        if (exact := example.get("X")) is not None:
            error = f"{np.linalg.norm(solution.X - exact) / np.linalg.norm(exact):.1e}"
        print(
            f"| {name} | {n} | {m} | {solution.method} | {len(solution.history)} "
            f"| {residuals[name]:.1e} | {error} | {1 - radius:.1e} |"
        )
    print(f"\n{met} of {len(examples)} are stabilising with a residual of at most {TARGET:g}")
    if residuals:
        worst = max(residuals, key=residuals.__getitem__)
        print(f"worst residual: {residuals[worst]:.1e}, on {worst}")
    return 0 if examples and met == len(examples) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (2, 3) else __doc__)
