import cvxpy as cp
import numpy as np
import pytest
from sympy import Eq, Matrix, MatrixSymbol

import symfilt
from symfilt import robust

A = MatrixSymbol("A", 2, 2)
P = cp.Variable((2, 2), symmetric=True)
PLANT = robust.Plant(A=-1, B=1, C=1)

MISTAKES = {
    "timeout must be": lambda: symfilt.check(Eq(A, A.T), timeout="3"),
    "but is -1": lambda: symfilt.check_text("", timeout=-1),
    "text must be a string": lambda: symfilt.check_text(b"dim n"),
    "path must be": lambda: symfilt.check_file(None),
    "but is int": lambda: robust.load_plant(3),
    "expr must be": lambda: symfilt.pinv(np.eye(2)),
    "but is list": lambda: symfilt.rank([[1, 2]]),
    "mapping must be": lambda: symfilt.dual(A, [A]),
    "names must map": lambda: symfilt.simplify(A * A, names=[A]),
    "but got str": lambda: symfilt.simplify("A*A"),
    "but got ndarray": lambda: symfilt.pbh(np.eye(2), np.ones((2, 1))),
    "executor must be": lambda: robust.simulate(PLANT, duration=1, executor=4),
    "do not take these": lambda: robust.solve_lmi(lambda P: -P, Q=P),
    "do not fit": lambda: robust.solve_lmi(lambda A, P: A @ P, A=np.eye(3), P=P),
}


@pytest.mark.parametrize("cause", MISTAKES)
def test_a_wrong_argument_is_named(cause):
    with pytest.raises(symfilt.InputError, match=cause):
        MISTAKES[cause]()


def test_an_explicit_matrix_has_a_rank():
    assert symfilt.check((symfilt.rank(Matrix([[1, 2], [2, 4]])), "==", 1)).verdict == "proved"
