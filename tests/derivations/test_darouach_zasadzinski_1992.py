import pytest

PAPER = "darouach-zasadzinski-1992"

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


def test_every_printed_label_is_accounted_for(checked):
    labels = checked(PAPER).labels()
    assert {label for group in labels.values() for label in group} == (
        EQUATIONS | THEOREMS | UNNUMBERED
    )
    assert labels["open"] == labels["left out"] == []
    assert set(labels["errata"]) == ERRATA
    assert set(labels["cited"]) == {"8", "thm3", "thm6"}


def test_the_cases_are_evidence_and_the_results_rest_on_wang_and_bernhard(checked):
    results = checked(PAPER).results
    assert {each.verdict for each in results if each.kind == "evidence"} == {"tested"}
    assert any("wang-bernhard-1989" in use for each in results for use in each.uses)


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
def test_a_slip_in_a_formula_is_refuted_in_its_own_file(is_refuted, name, right, wrong):
    assert is_refuted(PAPER, name, right, wrong)
