import pytest

import symfilt
from symfilt import InputError

HEAD = "dim n\nmatrix A, B : n x n\n"
HARD = "trace(A'*B)^2 <= trace(A'*A)*trace(B'*B)"
CONSEQUENCE = "trace(A'*B)^2 <= 2*trace(A'*A)*trace(B'*B) - trace(A'*B)^2"


def last(text):
    return symfilt.check_text(HEAD + text)[-1]


def test_a_result_says_which_cites_it_rests_on():
    cite, first, second = symfilt.check_text(
        f'{HEAD}cite cs: "Cauchy and Schwarz" {HARD}\nclaim c: {CONSEQUENCE}\n'
        "scope\nmatrix X : n x n\nclaim d: 2*trace(X)^2 <= 2*n*trace(X'*X) by c(A = I, B = X)\nend"
    )
    assert (cite.verdict, first.verdict, second.verdict) == ("cited", "proved", "proved")
    assert (first.uses, second.uses, second.cites) == (("cs",), ("c",), ("cs",))


def test_a_lemma_that_is_not_needed_is_not_an_edge():
    result = last("claim c: A'*A >= 0\nclaim d: (A*B)' == B'*A' by c")
    assert (result.verdict, result.uses) == ("proved", ())


def test_a_false_cite_is_refuted_and_not_used():
    cite, claim = symfilt.check_text(
        f'{HEAD}cite c: "nobody" A*B == B*A\nclaim d: A*A*B == B*A*A by c'
    )
    assert (cite.verdict, cite.is_wrong, claim.verdict) == ("refuted", True, "refuted")


def test_a_result_is_only_as_strong_as_its_lemmas():
    text = "matrix A, B, C : 2 x 2\nlet D = (A*B - B*A)^2\nclaim hall: D*C == C*D\n"
    text += "claim c: D*C*C == C*C*D by hall"
    result = symfilt.check_text(text)[-1]
    assert (result.verdict, result.uses) == ("tested", ("hall",))
    assert "follows from hall" in result.message


def test_the_proviso_of_a_lemma_is_not_inherited():
    assert (
        last("claim c: inv(A)*A == I\nclaim d: A*B == 0 implies B == 0 by c").verdict == "refuted"
    )


def test_a_lemma_brings_no_hypothesis_out_of_its_scope():
    text = "scope\nassume A*B == B*A\nclaim c: A*A*B == B*A*A\nend\nclaim d: A*A*B == B*A*A by c"
    assert last(text).verdict == "refuted"


def test_an_erratum_is_no_lemma():
    with pytest.raises(InputError, match="erratum, which cannot serve as a lemma"):
        last("erratum e: A == B\nclaim c: A*A == B*B by e")


def test_a_true_erratum_is_wrong():
    result = last("erratum e: (A*B)' == B'*A'")
    assert (result.verdict, result.is_wrong) == ("proved", True)


@pytest.mark.parametrize(
    ("text", "repeats"),
    [
        ("let S = A*B + B\nclaim c: S == B + A*B", "a definition"),
        ("assume A*B == B\nclaim c: B == A*B", "a hypothesis"),
        ("assume A >= B\nclaim c: B <= A", "a hypothesis"),
        ("assume posdef(A)\nclaim c: A > 0", "a hypothesis"),
        ("claim c: A == B implies A == B", "a hypothesis"),
        ("claim c: A*B == A*B", "its own left side"),
        ("claim c: A + B == B + A", None),
        ("let S = A*(B + I)\nclaim c: S == A*B + A", None),
        ("assume A*B == B\nclaim c: A*A*B == B", None),
    ],
)
def test_a_claim_that_restates_is_warned_of(text, repeats):
    result = last(text)
    assert result.verdict == "proved"
    assert result.warnings == ((f"this claim only restates {repeats}",) if repeats else ())


def test_an_imported_lemma_and_let_take_the_sizes_of_their_values(tmp_path):
    (tmp_path / "base.sf").write_text(
        f'dim k, l\nmatrix A, B : k x l\nlet G = A\'*B\ncite cs: "Cauchy and Schwarz" {HARD}\n'
    )
    (tmp_path / "top.sf").write_text(
        'import "base" as b\ndim n, m\nmatrix X : n x 1\nmatrix Y : m x 1\n'
        "claim c: trace(b::G(A = [X; Y], B = [X; -Y]))^2 <= trace(X'*X + Y'*Y)^2\n"
        "    by b::cs(A = [X; Y], B = [X; -Y])\n"
        "claim d: trace(X'*X) >= 0 by b::cs(A = X, B = Y)\n"
    )
    with pytest.raises(InputError, match=r"B of b::cs must be n x 1 here, but Y is m x 1"):
        symfilt.check_file(tmp_path / "top.sf")
    (tmp_path / "top.sf").write_text((tmp_path / "top.sf").read_text().rpartition("claim d")[0])
    (result,) = symfilt.check_file(tmp_path / "top.sf")
    assert result.verdict == "proved"


def test_a_cycle_of_imports_is_an_error(tmp_path):
    (tmp_path / "a.sf").write_text('import "b"')
    (tmp_path / "b.sf").write_text('import "a"')
    with pytest.raises(
        InputError, match=r"b\.sf:1:8: the imports form a cycle: a\.sf -> b\.sf -> a\.sf"
    ):
        symfilt.check_file(tmp_path / "a.sf")


EVIDENCE = "evidence e: B == [{}] after 60 steps of (B = A*B*A' + I) from (A = [{}], B = 0)"


@pytest.mark.parametrize(
    ("limit", "start", "verdict"),
    [("4/3", "0.5", "tested"), ("1.3", "0.5", "unknown"), ("1", "1e99", "unknown")],
)
def test_evidence_never_proves_or_refutes(limit, start, verdict):
    result = last(EVIDENCE.replace("[{}] after", "({})*I after").format(limit, start))
    assert (result.kind, result.verdict, result.is_open) == (
        "evidence",
        verdict,
        verdict == "unknown",
    )


@pytest.mark.parametrize(
    "limit", ["dim k\nassume n <= k\nassume k <= 6", "matrix U : 6 x n, full_col_rank"]
)
def test_a_cite_keeps_the_hypotheses_that_limit_its_sizes(limit):
    text = (
        f'scope\n{limit}\ncite few: "a book" rank(A) <= 6\nclaim inside: rank(A) <= 7 by few\nend\n'
    )
    assert last(text).verdict == "proved"
    with pytest.raises(InputError, match="needs a value here"):
        last(text + "claim outside: rank(A) <= 6 by few")


def test_a_proviso_does_not_borrow_a_local_name(tmp_path):
    (tmp_path / "o.sf").write_text(HEAD + "let S = A + B\nlet t = trace(I(n))")
    (tmp_path / "a.sf").write_text(
        f'import "o"\n{HEAD}let S = I + A*A\'\nclaim c: o::S*inv(o::S) == I'
    )
    assert symfilt.check_file(tmp_path / "a.sf")[0].provisos == ("invertible(A + B)",)
    (tmp_path / "a.sf").write_text('import "o"\nscalar n\nclaim c: o::t == n')
    with pytest.raises(InputError, match="n needs a value here"):
        symfilt.check_file(tmp_path / "a.sf")


def test_each_premise_must_have_an_instance():
    result = last("scalar a\nclaim c: (a == 0 implies 1/a == 5) and (a > 0 implies a >= 0)")
    assert result.warnings == ("no instance of a premise was found, so the claim may be vacuous",)


def test_hypotheses_that_only_lemmas_join_must_have_an_instance_together():
    text = """dim n, m
matrix B : n x m, full_col_rank
matrix C : m x (n + 1), full_col_rank
scalar a
claim b1: rank(B) == m
claim b2: a^2*rank(B) <= n*a^2
claim c1: rank(C) == n + 1
claim c2: a^2*rank(C) <= m*a^2
claim absurd: a^2 <= 0 by b1, b2, c1, c2
"""
    *lemmas, absurd = symfilt.check_text(text)
    assert not any(lemma.warnings for lemma in lemmas)
    assert absurd.verdict == "proved" and "vacuous" in absurd.warnings[0]


def test_an_impossible_declaration_of_another_matrix_is_noticed():
    assert "vacuous" in last("matrix C : 1 x 2, full_col_rank\nclaim c: A'' == A + 0").warnings[0]


def test_a_proviso_does_not_show_a_parameter_that_has_a_matrix_s_name():
    result = last("let f(Y) = I + Y\nlet g(B) = inv(f(B))\nclaim c: g(A)*(I + A) == I")
    assert result.provisos == ("invertible(I + A)",)


def test_a_cite_keeps_a_property_of_a_size():
    text = 'scalar a\nscope\nassume orthogonal(n)\ncite one: "n is 1" a^n == a\nend\n'
    text += "matrix Z : 65 x 65\nclaim c: a^2 == a by one(n = 2)"
    assert last(text).verdict == "unknown"
