"""Users' slips get a message that names the cause, and lose nothing."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

GOOD = "dim n\nmatrix Σ : n x n\nlet S = Σ'*Σ\nclaim c: S >= 0\nformula f(Σ) -> S\n"
COMMAND = [sys.executable, "-m", "symfilt", "check", "a.sf"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.sf").write_text(GOOD.replace("S >= 0", "S + Σ*Σ' >= 0"), encoding="utf-8")
    Path("p.tex").write_text(r"\[ A = B C \]")
    Path("m.toml").write_text('format = 1\nkind = "stochastic"\nA = -1\nB = 1\nC = 1\n')
    Path("design.json").write_text('{"format": 1, "gamma": 1}')
    Path("results.json").write_text('{"format": 1, "results": [{"verdict": "proved"}]}')


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("design m.toml -o a.png --plot a.png", "must be two files"),
        ("init p.tex -o a.sf", "init writes LaTeX"),
        ("emit a.sf f -o p.tex", "does not end in .py"),
        ("replay design.json", "load_certificate"),
        ("replay results.json", "is not a certificate"),
        (f"check {'a' * 300}", "too long"),
    ],
)
def test_a_refusal_changes_no_file(command, arguments, cause):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, _, error = command(*arguments.split())
    assert (status, cause in error) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("matrix Q : n x n, spd", "did you mean posdef"),
        ("claim d: S.T == S", "a transpose is written"),
        ("claim d: S@S == S", "a product is written"),
    ],
)
def test_habits_from_elsewhere_get_a_hint(command, line, hint):
    Path("a.sf").write_text(GOOD + line, encoding="utf-8")
    assert hint in command("check", "a.sf")[2]


def test_a_terminal_without_greek():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run(COMMAND, env=environment, capture_output=True)
    assert (done.returncode, b"\\u03a3" in done.stdout) == (0, True)


def test_a_closed_pipe_is_not_taken_for_a_false_claim():
    with subprocess.Popen(COMMAND, stdout=subprocess.PIPE) as process:
        process.stdout.close()
    assert process.returncode == -signal.SIGPIPE


def test_one_s_own_errata_are_not_blamed_on_a_scan(command):
    assert "No statement marked" in command("papers", ".", "--errata")[1]
    Path("a.sf").write_text(GOOD + "erratum e: S == 0", encoding="utf-8")
    page = command("papers", ".", "--errata")[1]
    assert "S == 0" in page and "scan" not in page


def test_the_version(command):
    status, out, _ = command("--version")
    assert (status, out.split()[0], out.count(".")) == (0, "symfilt", 2)
