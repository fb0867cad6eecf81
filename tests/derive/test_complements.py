import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, m
matrix P, Q : n x n, posdef
matrix R : m x m, posdef
matrix S : n x n, symmetric
matrix A, E : n x n
matrix H : m x n
matrix B : n x m
matrix D : m x m
"""


def proved(text):
    results = check_text(HEAD + text, timeout=None)
    assert [result.verdict for result in results] == ["proved"] * len(results)
    return results


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("[A, B; H, D]", "D - H*inv(A)*B"),
        ("[A, B; H, D], pivot = 2", "A - B*inv(D)*H"),
        ("[A, B; H, D]', pivot = 2", "A' - H'*inv(D')*B'"),
        ("[A, E; H, B'], pivot = 1, column = 2", "H - B'*inv(E)*A"),
        ("[A, B, E; H, D, 0], pivot = 2", "[A - B*inv(D)*H, E]"),
        ("[A, E, B; 0, Q, 0; H, H, D], pivot = 2", "[A, B; H, D]"),
        ("[A, E, 0; Q, P, B; 0, H, D], pivot = (1, 3)", "P - Q*inv(A)*E - B*inv(D)*H"),
        ("diag(Q, R) + [A, B]'*P*[A, B], pivot = 2", "Q + A'*inv(inv(P) + B*inv(R)*B')*A"),
    ],
)
def test_complement(call, expected):
    proved(f"derive d: X = schur({call})\nclaim c: X == {expected}")


def test_the_lemma_is_stated_for_the_signs_that_are_possible():
    (free,) = proved("derive d: X = schur([S, B; B', D + D'])")
    assert "> 0 iff S > 0 and X > 0" in free.statement
    assert "< 0 iff S < 0 and X < 0" in free.statement
    (known,) = proved("derive d: X = schur([S, B; B', R], pivot = 2)")
    assert ">= 0 iff X >= 0" in known.statement
    assert "<" not in known.statement
    (plain,) = proved("derive d: X = schur([A, B; H, D])")
    assert "iff" not in plain.statement
    assert plain.provisos == ("invertible(A)",)


def test_the_lemma_on_blocks_that_are_not_adjacent():
    (result,) = proved("derive d: X = schur([S, A, B; A', Q, 0; B', 0, R], pivot = (1, 3))")
    assert "[S, B; B', R] > 0 and X > 0 implies" in result.statement


@pytest.mark.parametrize(
    ("matrix", "pivot"),
    [
        ("[A, B; H, D]", "pivot = 1"),
        ("[A, B; H, D]", "pivot = 2"),
        ("[P, E; E', -H'*inv(R)*H]", "pivot = 1, column = 2"),
        ("[P, A, 0; A', Q, B; 0, B', R]", "pivot = 2"),
    ],
)
def test_block_inverse(matrix, pivot):
    proved(f"derive d: X = block_inverse({matrix}, {pivot})\nclaim c: X*{matrix} == I")


def test_inverses_cancel():
    (result,) = proved("derive d: X = block_inverse([P, P*H'; H*P, H*P*H' + R])")
    assert result.remark == "X = [inv(P) + H'*inv(R)*H, -H'*inv(R); -inv(R)*H, inv(R)]"
    assert not result.provisos


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("schur(A)", "not a block matrix"),
        ("schur([A, B; H, D], pivot = 3)", "from 1 to 2"),
        ("schur([A, B; H, D], pivot = (1, 2))", "leave a row"),
        ("schur([A, B; H, D], pivot = 1, column = 2)", "B is n x m"),
        ("schur([A, B; H, 0], pivot = 2)", "pivot is 0"),
        ("block_inverse([A, B, E; H, D, H])", "must be square"),
        ("block_inverse([P, P; P, P])", "singular"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        check_text(f"{HEAD}derive d: X = {call}")
