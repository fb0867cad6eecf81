import json
import subprocess
import sys

import pytest

from symfilt.errors import InputError
from symfilt.reproduce import halabi_2005
from symfilt.reproduce.halabi_2005 import EXAMPLES
from symfilt.robust import design, load_certificate
from symfilt.robust.saving import as_json

HEAD = 'format = 1\nkind = "stochastic"\n'
SCALAR = HEAD + "A = -1\nB = 1\nC = 1\n"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_design_prints_saves_and_plots(command, tmp_path):
    status, out, _ = command("design", EXAMPLES / "3.7.5.toml", "--plot", "run.png")
    assert status == 0
    assert "gamma: 1.769" in out and "(cap 3.99)" in out and "\nW =\n" in out and "\nP =\n" in out
    assert (tmp_path / "run.png").read_bytes().startswith(b"\x89PNG")
    path = tmp_path / "3.7.5.design.json"
    assert load_certificate(path).verify()
    path.write_text(json.dumps(json.loads(path.read_text()) | {"gamma": 1.76}))
    assert not load_certificate(path).verify()


def test_options_replace_the_file(command, tmp_path):
    (tmp_path / "m.toml").write_text(SCALAR + "[design]\ncap = 3\nsteps = 0")
    status, out, _ = command("design", "m.toml", "--cap", "4", "--json", "-o", "out.json")
    assert status == 0 and json.loads(out) == json.loads((tmp_path / "out.json").read_text())
    assert json.loads(out)["filter"]["K0"][0][0] == pytest.approx(4, rel=1e-4)


@pytest.mark.parametrize("order", ["state", "full", "reduced"])
def test_every_kind_of_design_survives_saving(general, tmp_path, order):
    found = design(general("dy", (2, 2), control=True), order=order, steps=0)
    (tmp_path / "d.json").write_text(json.dumps(as_json(found)))
    certificate = load_certificate("d.json")
    assert certificate.gamma == found.gamma and certificate.verify()


@pytest.mark.parametrize("text", ["{", "[]", '{"format": 1}'])
def test_bad_saved_design(tmp_path, text):
    (tmp_path / "d.json").write_text(text)
    with pytest.raises(InputError, match=r"d\.json: "):
        load_certificate("d.json")


def test_exit_status_tells_refusal_from_a_missed_gamma(command):
    status, _, err = command("design", EXAMPLES / "2.4.4.toml")
    assert status == 1 and "unstable" in err
    options = ["--method", "projection", "--gamma", "2.9", "--cap", "inf"]
    status, out, _ = command("design", EXAMPLES / "3.7.5.toml", *options)
    assert status == 3 and "do not suffice" in out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A = [", "not TOML"),
        ("A = 1", "needs format = 1"),
        ('format = 1\nkind = "periodic"', "kind must be 'stochastic'"),
        (HEAD + "A = -1", "needs B and C"),
        (SCALAR + "bound = [0, 1]", "did you mean bounds?"),
        (SCALAR + 'D = "1"', "D must hold real numbers"),
        (SCALAR + "[noises]\nA = 1", "[[noises]]"),
        (SCALAR + "[[noises]]\na = 1", "noises[0] has no key 'a'; did you mean A?"),
        (SCALAR + "[uncertainty]\nF = 1", "uncertainty needs H"),
        (SCALAR + "design = 3", "design must be a table"),
    ],
)
def test_bad_model_file(command, tmp_path, text, message):
    (tmp_path / "m.toml").write_text(text)
    status, _, err = command("design", "m.toml")
    assert status == 2 and "m.toml: " in err and message in err


def test_reproduce_reports_designs_and_refusals(command, tmp_path, monkeypatch):
    # Two of the eleven examples; the benchmark runs them all.
    tables = (EXAMPLES / "printed.toml").read_text().split("\n\n")
    kept = [table for table in tables if table.startswith(('["2.4.4"', '["3.2.4"'))]
    (tmp_path / "printed.toml").write_text("\n\n".join([tables[0], *kept]))
    for name in ("2.4.4.toml", "3.2.4.toml"):
        (tmp_path / name).write_text((EXAMPLES / name).read_text())
    monkeypatch.setattr(halabi_2005, "EXAMPLES", tmp_path)
    status, out, _ = command("reproduce", "halabi-2005", "--json", "-o", "figures")
    refused, designed = json.loads(out)["results"]
    assert status == 0 and (refused["example"], refused["gamma"]) == ("2.4.4", None)
    gammas = [designed[key] for key in ("printed", "printed_filter_has", "theorem", "gamma")]
    assert gammas == pytest.approx([1.119, 0.942, 1.1195, 0.752], abs=1e-3)
    assert list(designed["filter"]) == ["M0", "N0", "R"]
    assert [path.name for path in (tmp_path / "figures").iterdir()] == ["example-3.2.4.png"]


def test_sympy_is_not_loaded():
    probe = "import sys, symfilt.robust; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", probe], check=True, cwd=EXAMPLES.parents[2])
