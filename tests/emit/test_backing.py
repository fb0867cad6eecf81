"""When a formula is refused, and what the command says."""

import pytest

HEADER = """
dim n, m
matrix A, B : n x n
matrix H : m x n
let C = A*B
let X = C + A
let other = B*A
"""
FORMULA = "\nformula f(A, B) -> X\n"
TRUE = "claim good: X == A*(B + I)\n"


@pytest.mark.parametrize("back_end", ["numpy", "latex"])
@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        ("claim bad: X == A", "claim bad (line 10) is refuted"),
        ("claim bad: C == other", "bad (line 10) is refuted"),
        ("let Y = X'\nclaim bad: Y == A", "bad (line 11) is refuted"),
        ("claim bad: X(A = B) == B", "is refuted"),
        ("scope\nassume A == A'\nclaim bad: X == X'\nend", "is refuted"),
        ("claim bad: X == H", "bad (line 10) is ill-shaped"),
        ("let Y = C'\nclaim bad: Y == H", "is ill-shaped"),
        ("let Y = C*H\nclaim bad: Y == A", "is ill-shaped"),
        ("let g(Z) = Z + C\nclaim bad: g(A) == H", "is ill-shaped"),
        ("erratum e: X == A*B + A", "erratum e (line 10) is proved, so it is no error"),
        ('cite c: "Nobody" X == A', "cite c (line 10) is refuted"),
        ("evidence e: X == 0 from (A = [1], B = [1])", "evidence e (line 10) is unknown"),
    ],
)
def test_refused(emit, lines, complaint, back_end):
    status, out, err = emit(HEADER + TRUE + FORMULA.lstrip() + lines, "f", "--to", back_end)
    assert (status, out) == (1, "")
    assert complaint in err
    assert "good" not in err


@pytest.mark.parametrize("kind", ["claim", "erratum"])
def test_refused_when_the_search_gives_no_answer(emit, kind):
    text = f"{HEADER}{kind} open: X == A*(B + I){FORMULA}"
    status, out, err = emit(text, "f", "--timeout", "1e-9", "--no-cache")
    assert (status, out) == (1, "")
    assert f"{kind} open (line 8) is unknown" in err


@pytest.mark.parametrize(
    "lines",
    [
        "claim bad: other == A",
        "claim bad: other == H",
        "erratum e: X == A",
        "erratum e: X == H",
    ],
)
def test_other_faults_do_not_refuse(emit, lines):
    status, out, err = emit(HEADER + TRUE + lines + FORMULA)
    assert (status, err) == (0, "")
    assert "good: X == A*(B + I)" in out


def test_a_let_of_another_scope_is_another_let(emit):
    scope = "scope\nlet Y = A + B\n{}\nend\n"
    text = HEADER + scope.format("claim bad: Y == A") + scope.format("formula f(A, B) -> Y")
    assert emit(text)[0] == 0


def test_a_let_with_parameters_counts(emit):
    text = "let g(Z) = Z*Z\nlet Y = g(A)\nclaim bad: g(B) == B\nformula f(A) -> Y"
    status, _, err = emit(HEADER + text)
    assert status == 1
    assert "bad" in err


def test_a_claim_about_an_imported_let_counts(emit, tmp_path):
    text = 'import "base.sf"\ndim n\nmatrix A, B : n x n\nlet Y = base::X\nformula f(A, B) -> Y'
    (tmp_path / "base.sf").write_text(HEADER + "claim bad: other == A")
    assert emit(text)[0] == 0
    (tmp_path / "base.sf").write_text(HEADER + "claim bad: C == A")
    status, _, err = emit(text)
    assert status == 1
    assert "base.sf::bad" in err


def test_an_output_without_a_claim_gets_a_note(emit):
    status, out, err = emit(HEADER + TRUE + "formula f(A, B) -> X, other")
    assert status == 0
    assert err == "note: no claim mentions other, so it is only a definition\n"
    assert "no claim mentions other" in out


def test_the_docstring_gives_cites_and_further_hypotheses(function):
    lines = """
cite known: "Someone 1990" trace(A*B*A*B) <= trace(A*B*B'*A')
claim bound: trace((X - A)^2) <= trace(C*C') by known
scope
assume A*B == B*A
claim swapped: X == other + A
end"""
    doc = function(HEADER + lines + FORMULA).__doc__
    assert "swapped: X == other + A, given A*B == B*A" in doc
    assert "Cited, not proved:\n        known: Someone 1990" in doc


@pytest.mark.parametrize(
    ("lines", "name", "status", "message"),
    [
        ("formula update(A, B) -> X", "updat", 2, "no formula updat; did you mean update?"),
        ("formula update(A, B) -> X", "zzz", 2, "no formula zzz; it has update"),
        ("", "f", 2, "it has no formulas"),
        ("formula f(A) -> X", "f", 1, "X needs B, which f does not take"),
        ("let Y = [A, zeros(n, m)]\nformula f(A) -> Y", "f", 1, "needs the size m"),
        ("let Y = m*A\nformula f(A) -> Y", "f", 1, "needs the size m"),
        ("let Y = 1e999*A\nformula f(A) -> Y", "f", 1, "range of floating point"),
    ],
)
def test_errors(emit, lines, name, status, message):
    found, out, err = emit(HEADER + lines, name)
    assert (found, out) == (status, "")
    assert message in err


def test_a_folder_is_searched_and_a_name_in_two_files_is_an_error(command, tmp_path):
    (tmp_path / "a.sf").write_text(HEADER + FORMULA)
    (tmp_path / "b.sf").write_text(HEADER + FORMULA + "formula g(A, B) -> C")
    assert "def g(" in command("emit", tmp_path, "g")[1]
    status, _, err = command("emit", tmp_path, "f")
    assert status == 2
    assert "each have a formula f" in err


def test_a_refusal_leaves_the_output_file_alone(emit, tmp_path):
    (tmp_path / "out.py").write_text("before")
    assert emit(HEADER + "claim bad: X == A" + FORMULA, "f", "-o", tmp_path / "out.py")[0] == 1
    assert (tmp_path / "out.py").read_text() == "before"
