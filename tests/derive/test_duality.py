import re

import pytest

from symfilt import InputError, check_text

HEAD = """
dim n, m, p
matrix F, A, E : n x n
matrix P, Q : n x n, posdef
matrix R : m x m, posdef
matrix W : p x p, posdef
matrix H : m x n
matrix B : n x p
let K = F*P*H'*inv(H*P*H' + R)
"""
MAP = "F = A, H = B, R = W"
CONTROL = """
dim n, m, p
scope control
dim r, s, k
matrix E : r x s
matrix G : r x k
matrix P : s x s, posdef
matrix R : k x k, posdef
assume full_row_rank([E, G])
claim definite: E*inv(P)*E' + G*inv(R)*G' > 0
claim onto: exists X = pinv([E, G]) such that [E, G]*X == I
end
matrix E : p x n
matrix H : m x n
matrix Sigma : p x p, posdef
matrix R : m x m, posdef
"""


def proved(text):
    results = check_text(text, timeout=None)
    assert [result.verdict for result in results] == ["proved"] * len(results)
    return results


def test_the_kalman_gain_becomes_the_lqr_gain():
    (result,) = proved(f"{HEAD}derive d: L = dual(K, {MAP})")
    assert result.remark.startswith("L = inv(B'*P*B + W)*B'*P*A;")


def test_the_riccati_maps_correspond_and_the_dual_of_the_dual_is_the_original():
    proved(f"""{HEAD}
derive d: X = dual(F*P*F' - K*H*P*F' + Q, {MAP})
claim control: X == A'*P*A - A'*P*B*inv(B'*P*B + W)*B'*P*A + Q
derive back: Y = dual(X, A = F, B = H, W = R)
claim same: Y == F*P*F' - K*H*P*F' + Q
""")


def test_the_image_is_checked_anew():
    (result,) = check_text(f"{HEAD}derive d: dual(F*P == P*F, F = A)")
    assert (result.statement, result.verdict) == ("P*A == A*P", "refuted")


def test_a_descriptor_theorem_from_another_scope():
    *_, result = proved(CONTROL + 'derive d: dual("definite", E = E, G = H, P = Sigma)')
    assert result.statement == "full_col_rank([E; H]) implies E'*inv(Sigma)*E + H'*inv(R)*H > 0"


def test_a_hypothesis_that_holds_here_is_no_premise():
    text = 'assume full_col_rank([E; H])\nderive d: dual("onto", E = E, G = H)'
    *_, result = proved(CONTROL + text)
    assert result.statement == "exists X : n x (m + p) such that X*[E; H] == I"


def test_a_cited_theorem_is_carried_over_by_naming_it():
    text = """cite c: "Sylvester" det(I + F*P*H'*H) == det(I + H*F*P*H')
derive d: dual("c", F = A, H = B, R = W) by c(F = A', H = B')"""
    assert [result.verdict for result in check_text(HEAD + text)] == ["cited", "proved"]


def test_a_descriptor_system():
    result, _ = proved(f"""{HEAD}
derive d: F2, G2, H2, E2 = dual(system = (F, B, H), E = E)
claim c: F2 == F' and G2 == H' and H2 == B' and E2 == E'
""")
    assert "(H*inv(_z*E - F)*B)'" in result.statement


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("K, F = A, H = B", "what replaces R must be p x p"),
        ("K, F = H", "what replaces F must be"),
        ("K, Z = A", "Z is not a symbol"),
        ("F = A", "needs a subject"),
        ("(F, H)", "takes one subject"),
        ("system = (F, B)", "(F, G, H, D)"),
        ("system = (F, H, B)", "cannot join"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_text(f"{HEAD}derive d: X = dual({call})")
