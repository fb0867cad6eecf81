import gc
import os
import sys

import pytest

# The tests run one process a core, on small matrices, where BLAS threads only get in the way.
os.environ.setdefault("OMP_NUM_THREADS", "1")
# Many tests start Python again, which takes several times as long if no bytecode is kept.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# Searches make many objects and few cycles, and a pass over all that a worker holds takes seconds.
gc.set_threshold(500_000, 1_000)


# Tests that share costly work, which one process should then do once.
GROUPS = {
    "compiled": (
        "tests/filters/",
        "tests/numerics/",
        "tests/test_docs.py::test_python_examples_run",
    ),
    "papers": ("tests/derivations/",),
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    def group_of(item):
        shared = (name for name, starts in GROUPS.items() if item.nodeid.startswith(starts))
        return next(shared, item.nodeid.partition("::")[0])

    items.sort(key=lambda item: group_of(item) not in GROUPS)
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group_of(item)))


def pytest_sessionfinish():
    """Spares the passes that pytest and Python make on their way out."""
    gc.freeze()


@pytest.fixture(autouse=True, scope="session")
def private_cache(tmp_path_factory):
    """No test reads or writes the cache of whoever runs it. Each run starts with an empty one."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SYMFILT_CACHE", str(shared / "cache"))
        yield


@pytest.fixture
def command(capsys, monkeypatch):
    """Runs the `symfilt` command in this process, and returns (status, stdout, stderr)."""
    from symfilt.cli import application, main

    def run(*arguments):
        monkeypatch.setenv("COLUMNS", "200")
        monkeypatch.setattr("sys.argv", ["symfilt", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main(application(sys.argv[1:]))
        return (stop.value.code or 0, *capsys.readouterr())

    return run
