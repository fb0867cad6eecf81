import numpy as np
import pytest
from numpy.testing import assert_allclose

from symfilt.emit.generation import fresh_modules
from symfilt.emit.subject import Catalogue
from symfilt.errors import DerivationError
from symfilt.theory.checker import Checker

HEAD = "dim n\nmatrix A, W : n x n\nmatrix L : n x n, invertible\nassume L*L' == W\n"


def fresh_blas_module(folder):
    return fresh_modules(Catalogue(str(folder), Checker()))["blas"]


def test_a_factor_acts_from_either_side_on_either_layout(tmp_path):
    A = np.random.default_rng(0).standard_normal((4, 4))
    L = np.linalg.cholesky(A @ A.T + np.eye(4))
    forms = {"L": L, "L'": L.T, "inv(L)": np.linalg.inv(L), "inv(L')": np.linalg.inv(L.T)}
    products = {f"{text}*A": value @ A for text, value in forms.items()}
    products |= {f"A*{text}": A @ value for text, value in forms.items()}
    lets = "".join(f"let X{k} = {text}\n" for k, text in enumerate(products))
    outputs = ", ".join(f"X{k}" for k in range(len(products)))
    (tmp_path / "a-blas.sf").write_text(f"{HEAD}{lets}formula f(A, L) -> {outputs}\n")
    namespace = {}
    exec(fresh_blas_module(tmp_path), namespace)
    # Triangular routines never read above the diagonal.
    marked = L + np.triu(np.full((4, 4), np.nan), 1)
    for layout in (A, np.asfortranarray(A)):
        assert_allclose(namespace["f"](layout, marked), list(products.values()), atol=1e-13)


def test_the_inverse_of_another_matrix_is_refused(tmp_path):
    (tmp_path / "a-blas.sf").write_text(f"{HEAD}let X = inv(A)*L\nformula f(A, L) -> X\n")
    with pytest.raises(DerivationError, match="solves with Cholesky factors"):
        fresh_blas_module(tmp_path)
