import subprocess
import sys

import pytest

from symfilt.io.shipped import DERIVATIONS

EXAMPLES = DERIVATIONS / "lemmas" / "examples"
HEAVY = {"sympy", "scipy", "cvxpy", "numba", "matplotlib", "networkx", "jinja2", "IPython"}
PROBE = """
import atexit, sys
atexit.register(lambda: print(*sys.modules, file=sys.stderr))
from symfilt.__main__ import main
main()
"""


@pytest.mark.parametrize(
    ("arguments", "needed"),
    [
        (["check", "true.sf"], {"sympy"}),
        (["--help"], {"sympy"}),
        (["run", EXAMPLES / "cart.toml", EXAMPLES / "cart.csv"], {"scipy"}),
    ],
    ids=["check", "help", "run"],
)
def test_a_command_loads_only_the_packages_that_it_needs(arguments, needed, tmp_path):
    (tmp_path / "true.sf").write_text("dim n\nmatrix A : n x n\nclaim c: A'' == A")
    command = [sys.executable, "-c", PROBE, *arguments]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert set(done.stderr.split()) & {*HEAVY, "symfilt.emit"} == needed
