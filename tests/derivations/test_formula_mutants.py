from collections import Counter

import pytest

from symfilt.errors import DerivationError
from verify.formulas.__main__ import main
from verify.formulas.campaign import (
    BY_CHECKER,
    BY_INSTANCE,
    ILL_SHAPED,
    SAME_VALUE,
    SURVIVED,
    Campaign,
)
from verify.formulas.checking import exit_status
from verify.formulas.steps import Files

PREDICTION = """dim n
matrix F, P : n x n
let Next = F*P
{}
formula predict(F, P) -> Next
"""
SLIPS = {"Next = -F*P", "Next = P*F", "Next = F'*P", "Next = F*P'"}


@pytest.fixture
def outcomes(tmp_path):
    def run(text):
        (tmp_path / "mine.sf").write_text(text)
        return list(Campaign(str(tmp_path / "mine.sf"), Files(), tmp_path / "cache").outcomes())

    return run


def having(fate, outcomes):
    return {each.mutant.source.text.removeprefix("let ") for each in outcomes if each.fate == fate}


def test_no_slip_survives_in_chandrasekhars_recursion(tmp_path):
    campaign = Campaign("lemmas/kalman-increments.sf", Files(), tmp_path)
    fates = Counter(outcome.fate for outcome in campaign.outcomes())
    assert {step for steps in campaign.lets.values() for step in steps} == set(campaign.formulas)
    assert fates[SURVIVED] == 0
    assert fates[BY_INSTANCE] > 30


@pytest.mark.parametrize(
    ("claim", "survivors"),
    [
        ("", SLIPS),
        ("claim both_sides: (Next + P)' == Next' + P'", SLIPS),
        ("matrix G : n x n\nassume G == Next\nclaim assumed: G*F == Next*F", SLIPS),
        ("claim square: Next*Next' == F*(P*P')*F'", {"Next = -F*P"}),
        ("matrix x : n x 1\nclaim action: Next*x == F*(P*x)", set()),
        ("matrix G : n x n\nassume G == Next\nclaim through_hypothesis: G == F*P", set()),
    ],
)
def test_a_formula_survives_the_slips_that_no_claim_sees(outcomes, claim, survivors):
    found = outcomes(PREDICTION.format(claim))
    assert having(SURVIVED, found) == survivors
    assert having(BY_INSTANCE, found) == SLIPS - survivors


def test_slips_that_change_no_value_or_do_not_fit_are_counted_apart(outcomes):
    found = outcomes("""dim n, m
matrix P : n x n, symmetric
matrix H : m x n
let Seen = H*P
formula seen(H, P) -> Seen
""")
    assert having(SAME_VALUE, found) == {"Seen = H*P'"}
    assert having(ILL_SHAPED, found) == {"Seen = H'*P", "Seen = P*H"}
    assert having(SURVIVED, found) == {"Seen = -H*P"}


def test_imported_lets_and_lets_with_parameters_are_mutated_but_inputs_are_not(outcomes, tmp_path):
    (tmp_path / "base.sf").write_text(
        "dim n\nmatrix A : n x n\nlet twice(X) = 2*X\nlet Doubled = twice(A)\n"
    )
    found = outcomes("""import "base" as base
dim n
matrix B : n x n
let A = B'
let Given = B*B
let Sum = base::Doubled + Given
formula add(B, Given) -> Sum
""")
    mutated = {text.partition(" =")[0] for text in having(SURVIVED, found)}
    assert mutated == {"twice(X)", "Doubled", "A", "Sum"}


def test_a_slip_that_makes_an_erratum_true_is_caught_by_the_checker(outcomes):
    found = outcomes(PREDICTION.format("erratum 1: Next == P*F"))
    assert having(BY_CHECKER, found) == {"Next = P*F"}


def test_a_file_that_already_fails_is_refused(outcomes):
    with pytest.raises(DerivationError, match="wrong is refuted"):
        outcomes(PREDICTION.format("claim wrong: Next == P*F"))


def test_the_real_command_agrees(outcomes, tmp_path):
    found = outcomes(PREDICTION.format("claim square: Next*Next' == F*(P*P')*F'"))
    mutants = {each.fate: each.mutant for each in found}
    statuses = {
        fate: exit_status(mutant, tmp_path / "mine.sf", tmp_path / "cache")
        for fate, mutant in mutants.items()
    }
    assert statuses == {SURVIVED: 0, BY_INSTANCE: 1}


def test_the_script_prints_each_survivor_and_fails(tmp_path, capsys):
    (tmp_path / "mine.sf").write_text(PREDICTION.format(""))
    assert main([str(tmp_path)]) == 1
    assert "survived (in predict): mine.sf:3: order: let Next = P*F" in capsys.readouterr().out
