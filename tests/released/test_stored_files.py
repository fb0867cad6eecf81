"""Files that a release read or wrote. Each folder is one format version, and is never changed."""

import json
from pathlib import Path

import pytest

from symfilt.robust import load_certificate, load_plant


@pytest.fixture(autouse=True)
def in_the_folder(monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / "1")


def stored(name):
    return json.loads(Path(name).read_text())


def test_a_derivation_gives_the_same_verdicts_under_the_same_keys(command):
    status, out, _ = command("check", "kalman.sf", "--json")
    assert status == 0
    for old, new in zip(stored("kalman.json")["results"], json.loads(out)["results"], strict=True):
        assert all(type(new[key]) is type(value) for key, value in old.items())
        assert all(new[key] == old[key] for key in ("file", "line", "label", "kind", "verdict"))


def test_certificates_replay(command):
    status, out, _ = command("replay", "certificates")
    assert (status, out.count(" proved\n")) == (0, 6)


def test_a_model_gives_the_same_estimates(command):
    old, new = (
        stored("level.json"),
        json.loads(command("run", "level.toml", "level.csv", "--json")[1]),
    )
    for key in ("mean", "std"):
        assert [x for (x,) in new[key]] == pytest.approx([x for (x,) in old.pop(key)])
    assert {key: new[key] for key in old} == old | {"loglik": pytest.approx(old["loglik"])}


def test_a_saved_design_is_still_certified():
    certificate = load_certificate("plant.design.json")
    assert certificate.verify() and certificate.gamma == stored("plant.design.json")["gamma"]
    assert load_plant("plant.toml").A == certificate.plant.A
