"""Most tests run the emitted code uncompiled, as the Python that it also is: compiling is slow."""

import importlib.util
import inspect
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pytest

UPDATE = """
dim n, m
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix H : m x n
matrix A : n x n
matrix x : n x 1
scalar a
let S = H*P*H' + R
let K = P*H'*inv(S)
let z = inv(A)*x/a - K*H*x
let cost = trace(S)
formula f(P, H, R, A, x, a) -> K, z, cost
"""


def load(path, name):
    spec = importlib.util.spec_from_file_location(name, path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


comparable_case = load(Path(__file__).with_name("test_random_expressions.py"), "e").comparable_case


def arguments(n, m):
    random = np.random.default_rng(n)
    P, R = (np.cov(random.normal(size=(k, 3 * k))).reshape(k, k) for k in (n, m))
    H, A, x = (random.normal(size=shape) for shape in ((m, n), (n, n), (n, 1)))
    return {"P": P, "H": H, "R": R, "A": A, "x": x, "a": 2.0}


@pytest.fixture
def uncompiled(source, monkeypatch):
    def run(text, formula="f"):
        namespace = {}
        with monkeypatch.context() as patch:
            patch.setattr(numba.config, "DISABLE_JIT", True)
            exec(source(text, formula, "--to", "numba"), namespace)
        return namespace[formula]

    return run


@pytest.mark.parametrize("seed", range(25))
def test_emitted_code_agrees_with_exact_arithmetic(uncompiled, tmp_path, seed):
    text, cases = comparable_case(seed, tmp_path)
    emitted = uncompiled(text)
    for given, expected in cases:
        for found, exact in zip(emitted(*given), expected, strict=True):
            assert np.shape(found) == np.shape(exact)
            assert np.abs(found - exact).max() <= 1e-7 * max(1, np.abs(exact).max()), text


def test_compiled_code_matches_numpy_and_its_step_allocates_nothing(source, function, tmp_path):
    (tmp_path / "emitted.py").write_text(source(UPDATE, "f", "--to", "numba"))
    emitted, plain = load(tmp_path / "emitted.py", "emitted"), function(UPDATE)
    assert inspect.signature(emitted.f) == inspect.signature(plain)
    for n, m in ((1, 1), (4, 2), (3, 5), (30, 12)):
        given = arguments(n, m)
        for found, expected in zip(emitted.f(**given), plain(**given), strict=True):
            assert type(found) is type(expected)
            np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-11)
        assert all(np.array_equal(given[name], value) for name, value in arguments(n, m).items())
    # Numba refuses to compile an allocation without its runtime.
    assert emitted.f_into.signatures and emitted.f_into.targetoptions["_nrt"] is False
    with pytest.raises(np.linalg.LinAlgError, match="S is not positive definite"):
        emitted.f(**arguments(4, 2) | {"R": -1e3 * np.eye(2)})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": np.ones((4, 4))}, "A is singular"),
        ({"a": 0}, "a divisor in z is zero"),
        ({"R": np.eye(3)}, "R must be m x m"),
        ({"x": [1, 2, 3, np.nan]}, "x must hold finite numbers"),
    ],
)
def test_failures_are_named(uncompiled, change, message):
    with pytest.raises(ValueError, match=message):
        uncompiled(UPDATE)(**arguments(4, 2) | change)


def test_names_that_the_module_uses_are_free_for_the_author(uncompiled):
    text = """dim n, k
matrix work, status, f_new, f_into, np : n x n
let _scale = work*inv(status) + f_new*f_into' - np
let len = k*I(k)
formula f(work, status, f_new, f_into, np, k) -> _scale, len
"""
    first, second = uncompiled(text)([[6]], [[2]], [[3]], [[4]], [[5]], 2)
    assert first.tolist() == [[10]] and second.tolist() == [[2, 0], [0, 2]]


def test_emitted_code_passes_the_linters(source, lint, tmp_path):
    texts = [UPDATE, *(comparable_case(seed, tmp_path)[0] for seed in range(100, 105))]
    lint(*(source(text, "f", "--to", "numba") for text in texts))


def test_emitting_does_not_load_numba():
    probe = "import sys, symfilt.emit.numba_module; sys.exit('numba' in sys.modules)"
    subprocess.run([sys.executable, "-c", probe], check=True)
