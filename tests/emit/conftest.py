import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2] / "pyproject.toml"


@pytest.fixture
def emit(command, tmp_path):
    """Runs `symfilt emit` on a text, and returns (status, stdout, stderr)."""

    def run(text, formula="f", *options, file="model.sf"):
        (tmp_path / file).write_text(text, encoding="utf-8")
        return command("emit", tmp_path / file, formula, *options)

    return run


@pytest.fixture
def source(emit):
    def run(*arguments, **keywords):
        status, out, err = emit(*arguments, **keywords)
        assert status == 0, err
        return out

    return run


@pytest.fixture
def function(source):
    def run(text, formula="f", **keywords):
        namespace = {}
        exec(source(text, formula, **keywords), namespace)
        return namespace[formula]

    return run


@pytest.fixture
def lint(tmp_path):
    """Asserts that modules pass the project's ruff check, ruff format and mypy."""

    def run(*modules):
        paths = [tmp_path / f"emitted_{k}.py" for k in range(len(modules))]
        for path, code in zip(paths, modules, strict=True):
            path.write_text(code, encoding="utf-8")
        for tool in (
            ["ruff", "check", "--no-cache", "--config", PROJECT],
            ["ruff", "format", "--diff", "--no-cache", "--config", PROJECT],
            ["mypy", "--config-file", PROJECT, "--cache-dir", PROJECT.with_name(".mypy_cache")],
        ):
            done = subprocess.run(
                [sys.executable, "-m", *tool, *paths], capture_output=True, text=True
            )
            assert done.returncode == 0, (done.stdout + done.stderr)[:4000]

    return run
