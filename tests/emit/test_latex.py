import pytest

HEADER = "dim n\nmatrix A, B : n x n\nmatrix x : n x 1\nscalar a\n"


@pytest.fixture
def rows(source):
    def run(lines, output="X", **keywords):
        text = f"{HEADER}{lines}\nformula f(A, B, x, a) -> {output}"
        code = source(text, "f", "--to", "latex", **keywords)
        first, *body, last = (line for line in code.splitlines() if not line.startswith("% "))
        assert (first, last) == (r"\begin{align}", r"\end{align}")
        return [line.strip() for line in body]

    return run


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("B*A - A*B", "B A - A B"),
        ("A - (B - I)", r"A - \left(B - I\right)"),
        ("inv(A + B)'*pinv(A)", r"\left(\left(A + B\right)^{-1}\right)^{\top} A^{\dagger}"),
        ("(A*B)^2/2", r"\frac{1}{2} \left(A B\right)^{2}"),
        ("-2*3*A/a", r"-2 \cdot 3 A a^{-1}"),
        ("(-2)^n*a", r"\left(-2\right)^{n} a"),
        ("A*(x'*x)", r"A \left(x^{\top} x\right)"),
        ("[A, 0; x', a]", r"\begin{bmatrix} A & 0 \\ x^{\top} & a \end{bmatrix}"),
        ("trace(A)*det(B)", r"\operatorname{tr}\left(A\right) \det\left(B\right)"),
        ("rank(A)^2", r"\left(\operatorname{rank}\left(A\right)\right)^{2}"),
    ],
)
def test_expressions_are_written_as_they_stand(rows, expression, expected):
    assert rows(f"let X = {expression}") == [f"X &= {expected}"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("P1", "P_{1}"),
        ("Sigma_t", r"\Sigma_{t}"),
        ("Σ12", r"\Sigma_{12}"),
        ("λ", r"\lambda"),
        ("xhat_next", r"\hat{x}_{\mathrm{next}}"),
        ("P_k_mu", r"P_{k,\mu}"),
        ("gain", r"\mathit{gain}"),
        ("_a__b", r"\mathit{\_a\_\_b}"),
        ("input", r"\mathit{input}"),
    ],
)
def test_names(rows, name, expected):
    assert rows(f"let {name} = A", name) == [f"{expected} &= A"]


def test_lets_come_before_what_uses_them(rows):
    found = rows("let psi(Z) = Z*Z\nlet unused = B\nlet X = psi(A')*B")
    assert found == [r"\psi (A ') &= A^{\top} A^{\top} \\", r"X &= \psi (A ') B"]


def test_a_file_name_stays_in_its_comment(rows):
    assert rows("let X = A", file="a\n\\input{b}\r.sf") == ["X &= A"]
