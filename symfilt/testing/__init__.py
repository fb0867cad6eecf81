"""The pytest plugin. Every run of pytest loads this module, so it imports nothing until asked."""

from pathlib import Path

import pytest

_HELP = "collect .sf files, with one test for each claim"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("symfilt").addoption("--symfilt", action="store_true", help=_HELP)
    parser.addini("symfilt", _HELP, type="bool", default=False)


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    config = parent.config
    if file_path.suffix != ".sf" or not (config.getoption("symfilt") or config.getini("symfilt")):
        return None
    from symfilt.testing.claims import DerivationFile

    return DerivationFile.from_parent(parent, path=file_path)
