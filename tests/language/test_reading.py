import pytest

import symfilt
from symfilt import InputError, ShapeError

HEAD = "dim n, m\nmatrix A, Sigma : n x n\nmatrix B : n x m\nmatrix x : n x 1\nscalar a\n"


def verdicts(text):
    return [result.verdict for result in symfilt.check_text(HEAD + text)]


@pytest.mark.parametrize(
    ("line", "column", "words"),
    [
        ("claim c: A*(B + == B", 12, "never closed"),
        ("claim c: A*A = A", 14, "equality is written =="),
        ("claim c: A B == B", 12, "a product is written with *"),
        ("claim c: A + == A", 14, "expected"),
        ("claim c: A ==", 14, "the line ends"),
        ("claim c: A", 10, "expected a statement"),
        ("claim c: Sigam == A", 10, "did you mean Sigma?"),
        ("claim c: trase(A) == 1", 10, "did you mean trace?"),
        ("clam c: A == A", 1, "did you mean claim?"),
        ("claim c: A^T == A", 12, "a transpose is written X'"),
        ("claim c: A^1000 == A", 12, "at most 256"),
        ("claim c: A^2^3 == A", 14, "needs brackets"),
        ("claim c: (A^200)^200 == A", 10, "more than 20000 factors"),
        ("claim c: I(n/n) == 1", 12, "expected a size"),
        ("claim c: inv(A, A) == A", 10, "takes 1 argument"),
        ("claim c: I == I", 10, "write I(n)"),
        ("claim c: A/0 == A", 12, "division by zero"),
        ("claim c: A == A by c", 20, "cycle"),
        ("claim c: A == A by nothing", 20, "no claim or cite"),
        ("claim c: __import__(a) == 1", 10, "not declared"),
        ("matrix C : n x k", 16, "not declared as a size"),
        ("matrix C : n x n, posdefinite", 19, "did you mean posdef?"),
        ("matrix C : n x m, symmetric", 19, "square"),
        ("matrix C : 0 x m", 12, "at least 1"),
        ("matrix A : n x n", 8, "already declared"),
        ("matrix I : n x n", 8, "part of the language"),
        ("assume B*B == B", 10, "cannot multiply"),
        ("let f(X) = X*Y", 14, "not declared"),
        ("end", 1, "closes no scope"),
        ("scope", 1, "never closed"),
        ('import "nowhere"', 8, "cannot find"),
        ("formula f(A) -> B", 17, "let name"),
        ("claim c: " + "(" * 70 + "A" + ")" * 70 + " == A", 70, "nest deeper"),
    ],
)
def test_an_error_points_at_its_cause(line, column, words):
    with pytest.raises(InputError) as caught:
        symfilt.check_text(HEAD + line)
    heading, excerpt, carets = str(caught.value).split("\n")
    assert heading.startswith(f"<text>:6:{column}: ")
    assert words in heading
    assert excerpt.strip() == line
    assert carets.index("^") - excerpt.index(line) == column - 1


def test_an_error_on_a_continued_line_gives_that_line():
    with pytest.raises(InputError, match=r"<text>:7:7: C is not declared"):
        symfilt.check_text(HEAD + "claim c: A == (A  # a comment\n    + C)")


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("B*B == B", "B is n x m but B is n x m"),
        ("A + B == A", "A is n x n but B is n x m"),
        ("A == B", "cannot compare"),
        ("inv(B) == B'", "inv needs a square matrix"),
        ("B >= 0", "needs a square matrix"),
        ("A + 1 == A", "1 is a scalar"),
        ("A/A == I", "needs a scalar"),
        ("[A, B'] == 0", "side by side"),
        ("[A; B] == 0", "cannot stack"),
        ("B == I", "cannot compare"),
        ("[I, 0]*x == x", "no size of this"),
    ],
)
def test_an_ill_shaped_claim_does_not_stop_the_others(statement, words):
    first, second = symfilt.check_text(f"{HEAD}claim c: {statement}\nclaim d: (A*B)' == B'*A'")
    assert (first.verdict, second.verdict) == ("ill-shaped", "proved")
    assert words in first.message
    assert "<text>:6:" in first.message
    assert "^" in first.message


def test_an_ill_shaped_let_is_reported_where_it_is_used_or_else_by_itself():
    assert verdicts("let S = B*B\nclaim c: S == S\nclaim d: A'' == A") == ["ill-shaped", "proved"]
    unused, _ = symfilt.check_text(HEAD + "let S = B*B\nclaim d: A'' == A")
    assert (unused.label, unused.verdict, unused.is_wrong) == ("S", "ill-shaped", True)


def test_an_ill_shaped_hypothesis_is_a_shape_error():
    with pytest.raises(ShapeError):
        symfilt.check_text(HEAD + "assume A == B")


@pytest.mark.parametrize(
    "statement",
    [
        "[I, 0]*[A; B'] == A",
        "[0, I]*[A, B; B', 0]*[I; 0] == B'",
        "[A, B; 0, I]*[I, 0; 0, 0] == [A, 0; 0, 0]",
        "[I, B; 0, I]*[I, -B; 0, I] == I",
        "diag(A, B'*B)' == [A', 0; 0, B'*B]",
        "[A, B; B, A]*[x; B'*x] == [A*x + B*B'*x; [B, A]*[x; B'*x]]",
        "(x'*x)*A == A*(x'*x)",
        "[x'*x, a; 0, 1]' == [x'*x, 0; a, 1]",
        "0*A + A*0 == 0",
        "A - -A == 2*A",
        "-A^2 == -(A*A)",
        "A^0 == I",
        "A/2 + 0.5*A == 1e0*A",
        "a^-2*a^2*A == A",
        "trace(I(2*n + m + 1)) == 2*n + m + 1",
        "(A*B)′ − B′·A′ == 0",
        "A*A' ⪰ 0",
    ],
)
def test_sizes_are_inferred_and_spellings_are_read(statement):
    assert verdicts(f"claim c: {statement}") == ["proved"]


def test_a_let_takes_parameters_of_any_size():
    text = "let gram(X) = X'*X\nclaim c: gram([A, B]) == [gram(A), A'*B; B'*A, gram(B)]"
    assert verdicts(text) == ["proved"]


def test_a_let_takes_other_values_for_its_symbols():
    text = "let G = B'*A*B\nclaim c: G(A = I, B = x) == x'*x\nclaim d: G(B = B') == 0"
    assert verdicts(text) == ["proved", "ill-shaped"]


def test_a_scope_ends_its_hypotheses_and_frees_its_names():
    text = """
scope
matrix C : n x n
assume A == 0
claim inside: A*C == 0
end
matrix C : n x m
claim outside: A*C == 0
"""
    assert verdicts(text) == ["proved", "refuted"]


def test_a_hypothesis_holds_only_after_its_line():
    assert verdicts("claim c: A' == A\nassume A == 0\nclaim d: A' == A") == ["refuted", "proved"]


def test_a_chain_names_the_link_that_fails():
    (result,) = symfilt.check_text(HEAD + "claim c: A*(A' + I) == A*A' + A == A'*A + A")
    assert result.verdict == "refuted"
    assert result.message.startswith("link 2 of 2, A*A' + A == A'*A + A")


def test_a_label_is_used_once_apart_from_its_erratum():
    assert verdicts("erratum 1.3a: A == A'\nclaim 1.3a: A == A''") == ["refuted", "proved"]
    with pytest.raises(InputError, match="is taken, on line 6"):
        verdicts("claim c: A'' == A\nclaim c: B'' == B")


def test_a_long_sum_is_read():
    assert verdicts("claim c: " + " + ".join(["A"] * 1500) + " == 1500*A") == ["proved"]


def test_diag_of_one_matrix_is_not_taken_for_that_matrix():
    with pytest.raises(symfilt.InputError, match="two or more blocks"):
        symfilt.check_text("dim n\nmatrix A : n x n\nclaim c: diag(A) == A")


def test_a_parameter_does_not_capture_a_symbol_of_a_let():
    text = "dim n\nmatrix P, Q, R : n x n\nlet K = P + R\nlet f(P) = K(R = R)\n"
    results = symfilt.check_text(text + "claim a: f(Q) == P + R\nclaim b: f(Q) == Q + R")
    assert [result.verdict for result in results] == ["proved", "refuted"]


@pytest.mark.parametrize("bindings", ["A = B, n = p", "n = p, A = B"])
def test_a_size_that_does_not_fit_is_not_dropped(bindings):
    text = "dim n, m, p\nmatrix A : n x n\nmatrix B : m x m\nlet t = n + trace(A)\n"
    (result,) = symfilt.check_text(f"{text}claim c: t({bindings}) == m + trace(B)", repair=False)
    assert result.verdict == "ill-shaped"


def test_an_imported_let_does_not_take_a_scalar_for_its_own_size(tmp_path):
    (tmp_path / "lib.sf").write_text("dim n\nlet raised(x, k) = x^k")
    (tmp_path / "a.sf").write_text('import "lib" as o\nscalar a, n\nclaim c: o::raised(a, n) == a')
    with pytest.raises(symfilt.InputError, match="expected a size"):
        symfilt.check_file(tmp_path / "a.sf")


@pytest.mark.parametrize(("body", "verdict"), [("Z*Z > 0", "proved"), ("Z*Z < 0", "unknown")])
def test_a_witness_may_use_a_symbol_that_the_claim_does_not(body, verdict):
    text = f"scalar a : positive\nclaim c: exists Z = a such that {body}"
    assert symfilt.check_text(text)[0].verdict == verdict
