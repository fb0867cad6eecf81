import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from sympy import Eq, MatrixSymbol
from traitlets.config import Config

import symfilt

CELL = "dim n\nmatrix A, B : n x n\nclaim c: (A*B)' == A'*B'\nclaim d: inv(A)*A == I\n"


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("ipython"))
    settings = Config({"HistoryManager": {"enabled": False}})
    shell = InteractiveShell(ipython_dir=folder, config=settings)
    shell.run_line_magic("load_ext", "symfilt")
    yield shell
    shell.restore_sys_module_state()


def html(shell, value):
    return shell.display_formatter.format(value)[0]["text/html"]


def test_the_magic_gives_results_that_typeset_themselves(shell):
    results = shell.run_cell_magic("symfilt", "", CELL)
    assert [(r.label, r.line, r.verdict) for r in results] == [
        ("c", 4, "refuted"),
        ("d", 5, "proved"),
    ]
    shown = html(shell, results)
    for part in ("<msup>", "<mtable", "true if changed to", "provided", "1 proved, 1 refuted"):
        assert part in shown
    assert "<script" not in shown and html(shell, results[1]).count("<article") == 1


def test_a_statement_in_latex_is_typeset_too(shell):
    (result,) = shell.run_cell_magic(
        "symfilt", "", "dim n\nmatrix A : n x n\nclaim c: $A A^T \\geq 0$"
    )
    shown = html(shell, result)
    assert "<msup>" in shown and "\\geq" not in shown


def test_a_fault_in_the_cell_is_a_message(shell):
    with pytest.raises(UsageError, match=r":3:10: Z is not declared"):
        shell.run_cell_magic("symfilt", "", "dim n\nclaim c: Z == 0")
    with pytest.raises(UsageError, match="takes no arguments"):
        shell.run_cell_magic("symfilt", "dim n", CELL)


def test_a_name_from_sympy_stays_text(shell):
    odd = MatrixSymbol("<img src=x>", 2, 2)
    shown = html(shell, symfilt.check(Eq(odd, odd.T)))
    assert "<img" not in shown and "&lt;img src=x&gt;" in shown
