import pytest

import symfilt
from symfilt.deadline import Deadline
from symfilt.theory.decision import Decider
from verify.repairs import measure_slips

HEAD = """dim n, m
matrix A, B : n x n
matrix P : n x n, posdef
matrix R : m x m, posdef
matrix H : m x n
let S = H*P*H' + R
let K = P*H'*inv(S)
"""


def fixes(text):
    result = symfilt.check_text(HEAD + text)[-1]
    assert result.is_wrong
    return result


@pytest.mark.parametrize(
    ("slip", "correction"),
    [
        ("inv(A*B) == inv(A)*inv(B)", "inv(A*B) == inv(B)*inv(A)"),
        ("K*S == P*H", "K*S == P*H'"),
        ("K*R == (P + K*H*P)*H'", "K*R == (P - K*H*P)*H'"),
        ("K == (P - K*H*P)*H'*R", "K == (P - K*H*P)*H'*inv(R)"),
        ("K*R == (P - K*H*P)", "K*R == (P - K*H*P)*H'"),
        ("I - H*K == S*inv(S)", "I - H*K == R*inv(S)"),
        ("K*S*K' == K*H*P*P", "K*S*K' == K*H*P"),
        ("K*H*P > 0", "K*H*P >= 0"),
        ("[A, B; P, I]' == [A', B'; P, I]", "[A, B; P, I]' == [A', P; B', I]"),
        ("K*R == (P + K*H*P)*H", "K*R == (P - K*H*P)*H'"),
    ],
)
def test_the_slip_is_found_and_every_repair_is_proved(slip, correction):
    result = fixes(f"claim c: {slip}")
    assert correction in result.repairs
    assert result.to_json()["repairs"] == list(result.repairs)
    assert len(result.repairs) <= 3
    for repair in result.repairs:
        assert symfilt.check_text(f"{HEAD}claim c: {repair}")[-1].verdict == "proved"


@pytest.mark.parametrize("gain", ["P*H'*S", "P*H*inv(S)"])
def test_a_slip_in_a_definition_is_found_there(gain):
    result = fixes(f"let G = {gain}\nlet Q = P - G*H*P\nclaim c: Q == inv(inv(P) + H'*inv(R)*H)")
    assert ("let", 8, "let G = P*H'*inv(S)") in [(f.kind, f.line, f.after) for f in result.fixes]


@pytest.mark.parametrize(
    ("claim", "hypothesis"),
    [
        ("(A + B)^2 == A^2 + 2*A*B + B^2", "assume A*B == B*A"),
        ("(A*P*A)' == A*P*A", "assume symmetric(A)"),
        ("H*P*H' > 0", "assume full_row_rank(H)"),
    ],
)
def test_a_missing_hypothesis_is_named(claim, hypothesis):
    assert fixes(f"claim c: {claim}").fixes[-1].after == hypothesis


def test_no_repair_is_trivial():
    assert not {"A*B == A*B", "B*A == B*A"} & set(fixes("claim c: A*B == B*A").repairs)
    assert "assume A*B == B*A" not in [fix.after for fix in fixes("claim c: A*B == B*A").fixes]
    assert fixes("claim c: A*P + P*A >= 0").repairs == ()


def test_most_seeded_slips_are_repaired():
    tried, found, _ = measure_slips(["lemmas/inverses"], 10)
    assert found.total() >= 0.8 * tried.total()


@pytest.mark.parametrize(
    ("slip", "correction"),
    [
        ("rank(A*P*B) >= rank(B)", "rank(A*P*B) <= rank(B)"),
        ("rank([A, B]) <= rank(A)", "rank([A, B]) >= rank(A)"),
    ],
)
def test_a_bound_on_ranks_is_offered_though_generic_matrices_attain_it(slip, correction):
    assert correction in fixes(f"claim c: {slip}").repairs


def test_edits_are_screened_at_the_counterexample_where_generic_instances_hide_the_fault():
    result = fixes("matrix W : n x n, psd\nclaim c: W + K*R*K'*W*K*R*K' > 0")
    assert result.repairs[0] == "W + K*R*K'*W*K*R*K' >= 0"
    assert not any("inv(W)" in repair for repair in result.repairs)


def test_one_name_may_stand_for_two_factors():
    assert "(P - K*H*P)*H'*inv(R) == K" in fixes("claim c: (P - K*H*P)*H'*inv(R) == A*B").repairs


def test_an_order_between_numbers_is_mended_in_its_relation_first():
    assert fixes("let M = [1, 2; 3, -4]\nclaim c: trace(M) > 0").repairs[0] == "trace(M) < 0"


def test_a_factor_of_zero_is_no_repair():
    result = fixes("let Zero = zeros(n, n)\nclaim c: A*B == 0")
    assert not any("Zero" in fix.after for fix in result.fixes)


def test_an_edit_with_no_proof_is_marked_and_is_not_among_the_repairs(monkeypatch):
    monkeypatch.setattr(Decider, "proves_quickly", lambda self: False)
    result = fixes("claim c: K*S == P*H")
    assert (result.fixes[0].after, result.fixes[0].verdict) == ("K*S == P*H'", "tested")
    assert result.repairs == ()


def test_a_scalar_in_a_sum_of_matrices_gets_its_identity():
    repairs = fixes("claim c: P + 1 > 0").repairs
    assert repairs[0] == "P + I > 0" and "1 > 0" not in repairs


def test_the_time_limit_ends_the_search_and_keeps_what_was_found(monkeypatch):
    claim = "claim c: K*H*P > 0"
    whole = fixes(claim)
    assert len(whole.fixes) > 1 and not whole.warnings
    proves_quickly = Decider.proves_quickly

    def then_time_is_up(decider):
        if is_proved := proves_quickly(decider):
            monkeypatch.setattr(Deadline, "has_passed", True)
        return is_proved

    monkeypatch.setattr(Decider, "proves_quickly", then_time_is_up)
    cut = fixes(claim)
    assert (cut.verdict, cut.fixes) == ("refuted", whole.fixes[:1])
    assert cut.warnings == ("the time limit cut the search for repairs short",)
