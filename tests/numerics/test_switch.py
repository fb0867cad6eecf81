import os
import subprocess
import sys

import numpy as np
import pytest

from symfilt.generated.lemmas import kalman_predict, kalman_update
from symfilt.numerics.switch import (
    assign,
    in_place,
    is_compiled,
    keep_small,
    loop,
    without_compiling,
)

predict, predict_work = in_place(kalman_predict)
update, update_work = in_place(kalman_update)


@loop
def both_ways(x, P, F, Q):
    x_next, P_next, work = np.empty_like(x), np.empty_like(P), predict_work(x, P, F, Q)
    for _ in range(2):
        predict(x, P, F, Q, x_next, P_next, work)
        assign(x, x_next)
        assign(P, P_next)
    return kalman_predict(x, P, F, Q)


@pytest.mark.parametrize("off", ["0", "1"])
def test_a_loop_gives_the_same_compiled_and_plain(monkeypatch, off):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", off)
    assert is_compiled() == (off == "0")
    x, P = both_ways(np.ones((2, 1)), np.zeros((2, 2)), np.diag([1.0, 2.0]), np.eye(2))
    assert x.tolist() == [[1], [8]] and P.tolist() == [[3, 0], [0, 21]]


@pytest.mark.parametrize("off", ["0", "1"])
@pytest.mark.parametrize(("noise", "fails"), [(1.0, False), (-1.0, True), (np.nan, True)])
def test_a_failed_factorisation_gives_a_status(monkeypatch, off, noise, fails):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", off)
    inputs = [np.full((1, 1), value) for value in (0.0, 1.0, 1.0, 1.0, noise)]
    outputs = [np.empty((1, 1)) for _ in range(5)]
    assert bool(update(*inputs, *outputs, update_work(*inputs))) == fails
    assert fails or outputs[0] == pytest.approx(0.5)


def test_only_a_loop_that_asks_is_compiled_for_size(monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", "0")

    def is_small(body):
        namespace = {"keep_small": keep_small, "__name__": __name__}
        exec(f"def f():\n    {body}\n    return 1", namespace)
        looped = loop(namespace["f"])
        assert looped() == 1
        return "optsize" in looped.compiled.inspect_llvm(())

    assert is_small("keep_small()") and not is_small("pass")


def test_a_loop_that_others_call_can_be_called_from_python_too(monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", "0")
    both_ways(np.ones((1, 1)), np.ones((1, 1)), np.ones((1, 1)), np.ones((1, 1)))
    assign(out := np.zeros((1, 2)), np.array([[1.0, 2.0]]))
    assert out.tolist() == [[1, 2]]


def test_the_cache_follows_a_change_in_another_file(tmp_path):
    head = "from symfilt.numerics.switch import loop\n"
    (tmp_path / "outer.py").write_text(f"{head}from inner import g\n@loop\ndef f(): return g()\n")
    for value in ("1", "20"):
        (tmp_path / "inner.py").write_text(f"{head}@loop\ndef g(): return {value}\n")
        command = [sys.executable, "-c", "import outer; print(outer.f())"]
        environment = os.environ | {"SYMFILT_NO_NUMBA": "0", "NUMBA_CACHE_DIR": str(tmp_path)}
        printed = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)
        assert printed.strip() == value
        assert list(tmp_path.glob("**/outer.f_*.nbi"))


def test_the_estimators_load_neither_numba_nor_sympy_on_import():
    probe = "import sys, symfilt.filters; sys.exit(len({'numba', 'sympy'} & set(sys.modules)))"
    subprocess.run([sys.executable, "-c", probe], check=True)


@pytest.mark.parametrize(("setting", "inside"), [("", False), ("0", True), ("1", False)])
def test_the_variable_overrules_a_wish_not_to_compile(setting, inside, monkeypatch):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", setting)
    with without_compiling():
        assert is_compiled() == inside
    assert is_compiled() == (setting != "1")
