import pytest


@pytest.fixture(autouse=True)
def without_compiling(monkeypatch):
    """These runs are short, and tests/filters covers the compiled loops."""
    monkeypatch.setenv("SYMFILT_NO_NUMBA", "1")
