import json
import shutil
from pathlib import Path

import pytest

PAPER = "darouach-zasadzinski-1992"
DERIVATIONS = Path(__file__).parents[2] / "derivations"

EQUATIONS = {str(number) for number in range(1, 63)}
THEOREMS = {f"thm{number}" for number in range(1, 8)}
UNNUMBERED = {
    *("s3.a", "s3.b", "s3.c", "s3.remark1", "s3.remark2"),
    *("s5.input", "s5.example1", "s5.example2"),
}
ERRATA = {
    *("10", "12", "23", "27", "28", "31", "42", "45", "47", "52", "56", "58", "60", "62"),
    *("thm1", "thm4", "thm5", "thm7"),
}


def test_every_printed_label_is_accounted_for(command):
    status, out, _ = command("papers", PAPER, "--json")
    labels = json.loads(out)["papers"][0]["labels"]
    assert status == 0
    assert {label for group in labels.values() for label in group} == (
        EQUATIONS | THEOREMS | UNNUMBERED
    )
    assert labels["open"] == labels["left out"] == []
    assert set(labels["errata"]) == ERRATA
    assert set(labels["cited"]) == {"8", "thm3", "thm6"}


def test_results_are_clean_and_rest_on_wang_and_bernhard(command):
    status, out, _ = command("check", PAPER, "--json")
    results = json.loads(out)["results"]
    assert status == 0
    assert [each["label"] for each in results if each["warnings"] or each["provisos"]] == []
    assert {each["verdict"] for each in results if each["kind"] == "evidence"} == {"tested"}
    assert any("wang-bernhard-1989" in use for each in results for use in each["uses"])


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("1-batch.sf", "estimate = Z - ", "estimate = Z + "),
        ("1-batch.sf", "covariance = U - ", "covariance = U + "),
        ("3-step.sf", "residual = B*x - E*z", "residual = E*z - B*x"),
        ("3-step.sf", "Sigma_next = V - ", "Sigma_next = V + "),
        ("3-step.sf", "Past_next = Past - ", "Past_next = Past + "),
        ("3-step.sf", "Cross_next = PastGain", "Cross_next = -PastGain"),
        ("3-step.sf", "+ Psi'*adjoint", "+ Psi*adjoint"),
        ("3-step.sf", "Psi'*Adjoint*Psi", "Psi*Adjoint*Psi'"),
        ("5-convergence.sf", "Sigma*F' - Coupling'", "Sigma*F' + Coupling'"),
        ("5-convergence.sf", "S - C*(inv(Gamma)*C')", "S - C'*(inv(Gamma)*C)"),
    ],
)
def test_a_slip_in_a_formula_is_refuted_in_its_own_file(command, tmp_path, name, right, wrong):
    changed = shutil.copytree(DERIVATIONS / PAPER, tmp_path / PAPER) / name
    text = changed.read_text(encoding="utf-8")
    assert text.count(right) == 1
    changed.write_text(text.replace(right, wrong), encoding="utf-8")
    _, out, _ = command("check", changed, "--json", "--repair", "none")
    results = json.loads(out)["results"]
    assert any(each["kind"] == "claim" and each["verdict"] == "refuted" for each in results)
