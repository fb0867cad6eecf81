import subprocess
import sys
from pathlib import Path

import pytest

import symfilt
from symfilt.errors import InputError
from symfilt.theory.library import Library

HEAD = r"""dim n, m, S
matrix A, B, C, P1, Q_2, Sigma, Sigma_t, xhat, Phibar, Pnew, P_new, Ω : n x n
matrix H : m x n
matrix x, y : n x 1
scalar a, mu, k
matrix Kn, Ks, D, xn, Pm, F1, Ab, Acal, B11 : n x n
latex Kn : \bar{K}_{k+1}
latex Ks : $K_{t+S}$
latex D : \Delta_S \Sigma_t
latex xn : x(k+1|k)
latex Pm : P^-_k
latex F1 : F^1
latex Ab : \hat{\mathbf{A}}
latex Acal : \mathcal A
latex B11 : (1,1)
let psi(X) = $X^T X$
"""


def read(text):
    return Library().read_text(HEAD + text, "t.sf", Path())


def statement(text):
    entry = read(f"claim c: {text}").entries[0]
    assert entry.fault is None, entry.fault
    return entry.statement


@pytest.mark.parametrize(
    ("latex", "typed"),
    [
        ("AB - BA", "A*B - B*A"),
        (r"A^T B^\top C^\mathsf{T} A^{\mathrm T} B' C^{\prime}", "A'*B'*C'*A'*B'*C'"),
        (r"A^{-1} B^{-T} C^{-\top} A^\dagger", "inv(A)*inv(B)'*inv(C)'*pinv(A)"),
        (r"A^2 B^{-2} C^{2T} {A^T}^{-1} {B^2}^3", "A^2*B^-2*(C^2)'*inv(A')*(B^2)^3"),
        (r"A^23 a^n", "A^2*3*a^n"),
        (
            r"P_1 Q_{2} \Sigma \Sigma^T_t \hat x \overline{\Phi}",
            "P1*Q_2*Sigma*Sigma_t'*xhat*Phibar",
        ),
        (r"\mathit{Pnew} P_{\text{new}} P_{new} \Omega Σ", "Pnew*P_new*P_new*Ω*Sigma"),
        (r"\overline K_{k + 1}^T K_{t+S} \Delta_S \Sigma_{t}^{-1}", "Kn'*Ks*inv(D)"),
        (r"x^T\left(k+1 \mid k\right) (P_k^{-})^{-1} F^{1T} \cdot (1,1)^T", "xn'*inv(Pm)*F1'*B11'"),
        (r"\mathbf{\hat A} \widehat{\bm A} {\cal A} \mathcal{AA}^T", "Ab*Ab*Acal*Acal*Acal'"),
        (r"A (B + C) \left[ A \{ B - C \} \right]^T \bigl( A \bigr)", "A*(B + C)*(A*(B - C))'*A"),
        (
            r"(I_n - A) \mathbf{I} + 0_{n \times m} I_{m \times m} H",
            "(I(n) - A)*I + zeros(n, m)*I(m)*H",
        ),
        (r"\frac12 A + \frac{a + 1}{\mu k} B \cdot C / 2.5", "(1/2)*A + ((a + 1)/(mu*k))*B*C/2.5"),
        (r"\frac{x y^T}{1 + x^T y}", "((x*y')/(1 + x'*y))"),
        (r"\operatorname{tr}(A) \det A^T \det(B) A", "trace(A)*det(A')*det(B)*A"),
        (r"A \, B \; C \! A ~ B \ C", "A*B*C*A*B*C"),
        (r"\underbrace{(A + B)}_{= D} \psi(A + B)", "(A + B)*psi(A + B)"),
        ("-A + (-B)(+C)", "-A + (-B)*C"),
    ],
)
def test_expressions_are_those_of_the_typed_language(latex, typed):
    assert statement(f"${latex}$ == A") == statement(f"{typed} == A")


@pytest.mark.parametrize(
    ("latex", "typed"),
    [
        (r"$A \preceq B \leqslant C \prec A$", "A <= B <= C < A"),
        (r"$A \succ 0, \quad B \geq 0 \text{ and } a \neq 0.$", "A > 0 and B >= 0 and a != 0"),
        (r"$A \stackrel{\text{def}}{=} B, \qquad (1.2a)$", "A == B"),
        (r"$$A := B \quad \text{for } i = 1, \dots, m \label{x} \tag{3}$$", "A == B"),
        (r"$A = B, \quad t \ge t_0, \quad B = C$", "A == B and B == C"),
        (r"$A &= B && \text{by \eqref{x}} \\ &= C \quad (\text{using } B)$", "A == B == C"),
        (r"$A = 0 \text{ and } B = 0 \implies C = 0$", "A == 0 and B == 0 implies C == 0"),
        (r"$\operatorname{rank} H \le n$ iff $tr(A) > 0$", "rank(H) <= n iff trace(A) > 0"),
        (r"$\ker A = \ker(B)$", "ker(A) == ker(B)"),
        ("$A + B$*C == -$A - B$'", "(A + B)*C == -(A - B)'"),
        ("exists Z = $A^T$ such that $Z^T = A$", "exists Z = A' such that Z' == A"),
        (r"$\begin{pmatrix} A & H^T \\ \star & I \\ \end{pmatrix} > 0$", "[A, H'; H'', I] > 0"),
        (
            r"$\left[\begin{array}{c|c} A & * \\ \hline B + C & 0 \end{array}\right] < 0$",
            "[A, (B + C)'; B + C, 0] < 0",
        ),
        (r"$[A \quad B] = (B \quad A)$", "[A, B] == [B, A]"),
        (r"$\begin{vmatrix} a & 1 \\ 2 & a \end{vmatrix} = 0$", "det([a, 1; 2, a]) == 0"),
        (r"$\mathrm{diag}(A, B) > 0$", "diag(A, B) > 0"),
        (
            "$\\begin{aligned} A &= B \\\\\n &\\quad - C \\\\[2pt]\n &={} C, & B &= C \\\\\n"
            "-A &= B \\end{aligned}$",
            "A == B - C == C and B == C and -A == B",
        ),
        (r"$A = \left( B \right. \\ \left. + C \right)$", "A == (B + C)"),
        (r"$\left\{\begin{array}{l} A = B \\ B = C \end{array}\right.$", "A == B and B == C"),
    ],
)
def test_statements_are_those_of_the_typed_language(latex, typed):
    assert statement(latex) == statement(typed)


def test_the_tree_is_the_one_that_the_typed_text_gives():
    entries = read(r"claim c: $(A + B)^{-1} C^T = -A^2$" "\nclaim d: inv(A + B)*C' == -A^2").entries
    assert entries[0].wording.node == entries[1].wording.node


@pytest.mark.parametrize(
    ("latex", "place", "message"),
    [
        ("A + Z_k^T", "Z_k^T", r"Z_\{k\} is not declared"),
        (r"\mathbf{B}", r"\mathbf{B}", "is not declared"),
        (r"A \otimes B", r"\otimes", "not part of the LaTeX"),
        (r"A \star B", r"\star", "not part of the LaTeX"),
        (r"\mathbf{1} A", r"\mathbf{1}", "is not declared"),
        ("B^*", "B^*", "no fixed meaning"),
        ("(A B)^{1/2}", "1/2}", "no fixed meaning"),
        ("B^1", "B^1", "no fixed meaning"),
        ("B(k+1)", "B(k+1)", "a name or a product"),
        ("x(k|k)", "x(k|k)", "a name or a product"),
        ("{A B}^T", "{A B}", "braces do not print"),
        (r"A / a \mu", r"\mu", "above or below"),
        (r"\det A B", r"\det A B", "how far does det reach"),
        (r"\mathrm{tr}(B)^{-1}", r"\mathrm{tr}(B)^{-1}", "inside trace or outside"),
        (r"[A \; B]", r"\;", "one block or two"),
        (r"(0 \ B)", r"0 \ B", "product with 0"),
        (r"2\frac{1}{2} A", r"2\frac{1}{2}", "one number or a product"),
        ("0_n", "0_n", "a column or a square"),
        ("I_q", "q", "not declared as a size"),
        (r"\overline{A B}", r"\overline", "one letter"),
        (r"\begin{bmatrix} A & * \\ * & B \end{bmatrix}", "*", "across the diagonal"),
        (r"\begin{bmatrix} A & B \\ C \end{bmatrix}", "C", "this row has 1"),
        (r"\left( A \right]", r"\right]", r"expected \)"),
        (r"A = B \\ -C = A", "-", "a new equation"),
        (r"A = B \quad \text{for } a > 0", "a", "assume this instead"),
        ("A +", "+", "ends here"),
    ],
)
def test_what_is_unknown_or_ambiguous_is_pointed_at(latex, place, message):
    with pytest.raises(InputError, match=message) as error:
        read(f"claim c: ${latex}$ == A")
    at = error.value.location
    assert (at.line, at.text[at.column - 1 :][: at.width]) == (HEAD.count("\n") + 1, place)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("matrix P_1 : n x n\nclaim c: $P_1 = A$", "both P1 and P_1"),
        ("latex C : B\nclaim c: $B = A$", "both C and B"),
        ("matrix Delta_S : n x n\nclaim c: $\\Delta_S \\Sigma_t = A$", "both D and a product"),
        ("matrix P_k : n x n\nclaim c: $P_k^{-T} = A$", "Pm transposed, or P_k inverted"),
        ("latex B : B_k\nclaim c: $B = A$", "B is not declared"),
        ("scope\nlatex B : Z\nend\nclaim c: $Z = A$", "Z is not declared"),
        ("latex C : B^1\nclaim c: $B^2 = A$", "no fixed meaning"),
        ("dim T\nclaim c: $a^T = a$", "T is a size"),
        ("claim c: $A = B\nclaim d: A == B", r"this \$ is never closed"),
        (r"latex B : B_{\input{secret}}", "cannot stand in an index"),
        ("latex B : A + C", "expected a symbol"),
    ],
)
def test_spellings_must_be_unambiguous(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_faults_of_other_tools():
    results = symfilt.check_text(
        "dim n, T\nmatrix A, B : n x n\n"
        "claim commutes: $AB - BA = 0$\n"
        "claim transpose: $A^T$ == A'\n"
        r"claim fraction: $\frac{A}{B} = A B^{-1}$"
    )
    assert [result.verdict for result in results] == ["refuted", "proved", "ill-shaped"]


def test_a_shape_error_quotes_the_latex():
    fault = read(r"claim c: $A \left(H^{\top}\right)^{T} = A$").entries[0].fault
    assert r"A is n x n but \left(H^{\top}\right)^{T} is m x n" in fault.message


def test_spellings_declare_and_are_printed(command, tmp_path):
    path = tmp_path / "a.sf"
    path.write_text(
        "dim n\nmatrix Sig, $P_k^-$ : n x n\nlatex Sig : \\Sigma_t\n"
        "let $P_{k+1|k}$ = $\\Sigma_t (P_k^-)^T$\n"
        "formula step(Sig, $P^-_k$) -> $P_{k+1|k}$\n"
    )
    status, out, _ = command("emit", path, "step", "--to", "latex")
    assert status == 0
    assert r"P_{k+1|k} &= \Sigma_{t} \left(P_{k}^{-}\right)^{\top}" in out
    assert "def step(Sig, P_k_m)" in command("emit", path, "step")[1].replace(": ArrayLike", "")


def test_a_file_without_latex_does_not_load_its_grammar():
    code = (
        "import sys, pathlib; from symfilt.theory.library import Library\n"
        "Library().read_text('scalar a', 'a.sf', pathlib.Path())\n"
        "assert not [name for name in sys.modules if 'language.latex' in name]"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
