import gc
import os
import sys

import pytest

# The tests run one process a core, on small matrices, where BLAS threads only get in the way.
os.environ.setdefault("OMP_NUM_THREADS", "1")
# Many tests start Python again, which takes several times as long if no bytecode is kept.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# As the command does: searches make many objects and few cycles.
gc.set_threshold(50_000)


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
