import os
import subprocess
import sys

import pytest

SOURCE = """dim n
matrix A, B : n x n
erratum 1.2: (A*B)' == A'*B'
claim 1.2: (A*B)' == B'*A'
claim slip: (A + B)' == A' + B
evidence far: A == 0 from (A = [1, 0; 0, 1])
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "a.sf").write_text(SOURCE)
    (tmp_path / "pytest.ini").write_text("[pytest]")

    def run(*arguments):
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "-p", "symfilt.testing", "-rA", *arguments],
            cwd=tmp_path,
            env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""},
            capture_output=True,
            text=True,
        )
        words = (line.split() for line in done.stdout.splitlines())
        outcomes = {w[1]: w[0] for w in words if w and w[0] in ("PASSED", "FAILED", "ERROR")}
        return outcomes, done.stdout

    return run


def test_nothing_is_collected_or_imported_unless_asked(run, tmp_path):
    test = "import sys\ndef test(): assert not {'sympy', 'numpy', 'lark'} & set(sys.modules)"
    (tmp_path / "test_light.py").write_text(test)
    assert run()[0] == {"test_light.py::test": "PASSED"}


def test_each_claim_is_a_test(run, tmp_path):
    (tmp_path / "bad.sf").write_text("claim c: Z == 0")
    outcomes, out = run("--symfilt", "--continue-on-collection-errors")
    assert outcomes == {
        "a.sf::1.2[erratum]": "PASSED",
        "a.sf::1.2": "PASSED",
        "a.sf::slip": "FAILED",
        "a.sf::far[evidence]": "FAILED",
        "bad.sf": "ERROR",
    }
    assert "a.sf:5:7: error: claim slip is refuted" in out and "(A + B)' == A' + B'" in out
    assert "bad.sf:1:10: Z is not declared" in out and "Traceback" not in out


def test_the_ini_option_and_one_claim_alone(run):
    assert run("-o", "symfilt=true", "a.sf::slip")[0] == {"a.sf::slip": "FAILED"}
