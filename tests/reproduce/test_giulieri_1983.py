import json

import numpy as np
import pytest

from symfilt.reproduce import Report, giulieri_1983
from symfilt.reproduce.report import Table


@pytest.fixture(autouse=True)
def short_run(monkeypatch, tmp_path):
    monkeypatch.setattr(giulieri_1983, "LARGER_SIZES", (20, 24))
    monkeypatch.setattr(giulieri_1983, "ITERATIONS", 1)
    monkeypatch.chdir(tmp_path)


def test_json_holds_the_exponents_and_draws_nothing(command, tmp_path):
    status, out, _ = command("reproduce", "giulieri-1983", "--json")
    rows = json.loads(out)["results"]
    assert status == 0
    assert list(tmp_path.iterdir()) == []
    assert [row["n"] for row in rows if "n" in row] == [*range(2, 17), 20, 24]
    # From n = 8 to 16 the printed times grow by these factors.
    factors = [0.412 / 0.148, 2.18 / 0.594, 9 / 1.24, 11.2 / 1.53]
    exponents = [row["68000 floating"] for row in rows if "algorithm" in row]
    assert exponents == pytest.approx(np.log2(factors), abs=0.02)
    assert max(row["residual"] for row in rows if "residual" in row) < 1e-12
    assert max(row.get("gain less QZ's", 0) for row in rows) < 1e-11


def test_figures_go_to_a_folder_named_after_the_paper(command, tmp_path):
    status, out, _ = command("reproduce", "giulieri-1983")
    assert status == 0
    assert "Growth exponent" in out
    for name in ("timings.png", "convergence.png"):
        assert name in out
        assert (tmp_path / "figures/giulieri-1983" / name).read_bytes().startswith(b"\x89PNG")


def test_an_unknown_paper_or_a_bad_folder_is_an_input_error(command, tmp_path):
    status, _, err = command("reproduce", "giulieri")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert "did you mean giulieri-1983?" in err
    (tmp_path / "file").touch()
    status, _, err = command("reproduce", "giulieri-1983", "-o", "file")
    assert status == 2
    assert "cannot make the folder file" in err


def test_a_report_is_strict_json():
    report = Report([Table("t", [{"a": np.float64("inf"), "b": np.arange(2), "c": np.True_}])])
    text = json.dumps(report.as_json(), allow_nan=False)
    assert json.loads(text)["results"] == [{"table": "t", "a": None, "b": [0, 1], "c": True}]
