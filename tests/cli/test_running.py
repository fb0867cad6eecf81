import csv
import io
import json
import os
import re
import shlex
import shutil
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread

from symfilt.filters import Descriptor, Periodic, Reconciliation, StateSpace
from symfilt.io.shipped import DERIVATIONS
from symfilt.io.tables import Source
from symfilt.run import estimation, output
from symfilt.run.models import load_model
from symfilt.run.picture import figure_of
from symfilt.run.series import read_series

EXAMPLES = {
    "lemmas/examples/cart": StateSpace,
    "wang-bernhard-1989/examples/tanks": Descriptor,
    "aknouche-hamdi-2008/examples/quarters": Periodic,
    "darouach-zasadzinski-1992/examples/storage": Reconciliation,
}
WALK = 'format = 1\nkind = "state-space"\nF = 1\nH = 1\nQ = 1\nR = "R.csv"\nP0 = 1\n'
PAGE = (Path(__file__).parents[2] / "docs" / "running.md").read_text()


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("walk.toml").write_text(WALK + 'columns = ["y"]\n')
    Path("R.csv").write_text("1\n")
    Path("y.csv").write_text("t,y\n0,2\n1,\n")


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.parametrize("call", ["filter", "smooth"])
@pytest.mark.parametrize("example", EXAMPLES)
def test_each_example_gives_what_its_class_does(command, monkeypatch, example, call):
    monkeypatch.setenv("SYMFILT_NO_NUMBA", "1")
    monkeypatch.setattr(output, "_VALUES_A_PIECE", 28)
    model, data = (DERIVATIONS / f"{example}.{ending}" for ending in ("toml", "csv"))
    keys, table = tomllib.loads(model.read_text()), np.genfromtxt(data, delimiter=",", names=True)
    matrices = {
        key: np.loadtxt(model.parent / value, delimiter=",") if isinstance(value, str) else value
        for key, value in keys.items()
        if key[0].isupper()
    }
    series = [np.column_stack([table[name] for name in keys["columns"]])]
    series += [table[name] for name in keys.get("inputs", [])]
    expected = getattr(EXAMPLES[example](**matrices), call)(*series)

    flags = ["--smooth"] * (call == "smooth")
    status, out, error = command("run", model, data, "--json", "-o", "out.tsv", *flags)
    found = strict_json(out)
    assert (status, error, found["format"], found["loglik"]) == (0, "", 1, expected.loglik)
    assert found["time"] == [line.split(",")[0] for line in data.read_text().splitlines()[1:]]
    written = np.genfromtxt("out.tsv", delimiter="\t", skip_header=1)
    for key, values, first in (("mean", expected.mean, 1), ("std", expected.std, 2)):
        np.testing.assert_array_equal(written[:, first::2], values)
        finite = np.where(np.isfinite(values), values, np.nan)
        np.testing.assert_array_equal(np.array(found[key], dtype=float), finite)


def test_a_random_walk_by_hand(command):
    status, out, _ = command("run", "walk.toml", "y.csv")
    assert status == 0 and out.startswith("t,x1,x1_std\n")
    rows = np.loadtxt(io.StringIO(out), delimiter=",", skiprows=1)
    np.testing.assert_allclose(rows, [[0, 1, 0.5**0.5], [1, 1, 1.5**0.5]])
    assert command("run", "walk.toml", "y.csv", "-o", "out.json")[:2] == (0, "")
    loglik = strict_json(Path("out.json").read_text())["loglik"]
    assert loglik == pytest.approx(-1 - np.log(4 * np.pi) / 2)


def test_the_manuals_examples(command):
    def blocks(language):
        return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)

    Path("level.toml").write_text(blocks("toml")[0])
    Path("level.csv").write_text(blocks("csv")[0])
    number = r"-?\d+\.\d+"
    assert len(blocks("console")) == 2
    for block in blocks("console"):
        line, _, shown = block.partition("\n")
        status, out, _ = command(*shlex.split(line)[2:])
        assert status == 0
        assert re.sub(number, "", out).split() == re.sub(number, "", shown).split()
        found, wanted = (np.array(re.findall(number, text), float) for text in (out, shown))
        np.testing.assert_allclose(found, wanted, atol=1e-12)
    assert all(f"`{example}.toml`" in PAGE for example in EXAMPLES)


def test_text_stays_text_in_a_spreadsheet(command):
    Path("walk.toml").write_text(WALK + 'time = "@when"\nstates = ["=A1"]\n')
    Path("y.csv").write_text('@when,y\n-1.5,1\n=1+1,1\n-2+3,1\n"\t+A1",1\n"1;=B1,""",1\n-1e-3,1\n')
    rows = list(csv.reader(io.StringIO(command("run", "walk.toml", "y.csv")[1])))
    assert rows[0] == ["'@when", "'=A1", "'=A1_std"]
    assert [row[0] for row in rows[1:]] == ["-1.5", "'=1+1", "'-2+3", "'+A1", '1;=B1,"', "-1e-3"]


@pytest.mark.parametrize("source", ["walk.toml", "y.csv", "R.csv"])
@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize(("flag", "target"), [("-o", "out.csv"), ("--plot", "out.png")])
def test_no_input_is_overwritten(command, source, link, flag, target):
    before = Path(source).read_bytes()
    link(source, target)
    status, _, error = command("run", "walk.toml", "y.csv", flag, target)
    assert status == 2 and "is an input" in error and Path(source).read_bytes() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv"], "cannot read absent.csv"),
        (["."], "cannot read ."),
        (["y.csv", "-o", "out.xlsx"], "--output writes .csv"),
        (["y.csv", "-o", "y.csv/out.csv"], "cannot write"),
        (["y.csv", "--plot", "out.gif"], "--plot must name"),
        (["y.csv", "--sheet", "a"], "not an .xlsx workbook"),
    ],
)
def test_unreadable_input_exits_2(command, arguments, message):
    status, out, error = command("run", "walk.toml", *arguments, "--json")
    assert (status, out) == (2, "") and message in error


def test_impossible_data_exit_1(command):
    Path("walk.toml").write_text(WALK.replace("Q = 1", "Q = 0"))
    Path("R.csv").write_text("0")
    Path("y.csv").write_text("y\n1\n2\n")
    status, out, error = command("run", "walk.toml", "y.csv")
    assert (status, out) == (1, "") and "impossible" in error


def test_covariances_that_would_not_fit_are_refused(command):
    np.save("I.npy", np.eye(100))
    np.save("y.npy", np.zeros(100_000))
    Path("walk.toml").write_text(
        re.sub(r"(F|Q|P0) = 1", r'\1 = "I.npy"', WALK).replace("H = 1", f"H = {[1] * 100}")
    )
    status, _, error = command("run", "walk.toml", "y.npy")
    assert status == 2 and "100,000 rows with 100 states" in error


def test_warnings_go_to_standard_error_and_into_the_json(command):
    Path("y.csv").write_text("t,y\n1,0\n2,0\n3,0\n9,0\n")
    _, out, error = command("run", "walk.toml", "y.csv", "--json")
    (warning,) = strict_json(out)["warnings"]
    assert "9 follows 3" in warning and error == f"warning: {warning}\n"


def test_a_model_file_in_another_code_page_is_named_as_the_cause(command):
    Path("walk.toml").write_text(WALK + 'columns = ["уровень"]\n', "cp1251")
    status, _, error = command("run", "walk.toml", "y.csv")
    assert status == 2 and "walk.toml is not UTF-8" in error


def test_progress_is_shown_on_a_terminal_only(command, monkeypatch):
    _, plain, silence = command("run", "walk.toml", "y.csv")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(type(sys.stderr), "isatty", lambda stream: stream is sys.stderr)
    _, out, error = command("run", "walk.toml", "y.csv")
    assert out == plain and silence == "" and "filtering 2 rows" in error


def test_the_band_is_two_standard_deviations():
    file = load_model(Path("walk.toml"), [])
    series = read_series(Source(Path("y.csv")), file.selection, [], lambda share: None)
    (axes,) = figure_of(estimation.estimate(file, series, smooth=False), "y").axes
    corners = axes.collections[0].get_paths()[0].vertices
    assert corners[:, 1].max() == pytest.approx(1 + 2 * 1.5**0.5)
    assert corners[:, 1].min() == pytest.approx(1 - 2 * 1.5**0.5)


def test_a_name_is_drawn_as_it_is_and_not_as_tex(command):
    shutil.copy("y.csv", "$x^$.csv")
    assert command("run", "walk.toml", "$x^$.csv", "--plot", "run.png")[0] == 0
    assert imread("run.png").shape[1] == 1170
