from fractions import Fraction
from xml.etree import ElementTree

import pytest

from symfilt.report.mathml import typeset, typeset_value

_FORMS = {
    "msup": "{}^{{{}}}",
    "msub": "{}_{{{}}}",
    "msubsup": "{}_{{{}}}^{{{}}}",
    "mfrac": "{{{}}}/{{{}}}",
    "mover": "{}{}",
}


def linear(element):
    """MathML on one line. An element with too many or too few children fails."""
    parts = list(map(linear, element))
    if form := _FORMS.get(element.tag):
        assert len(parts) == 2 + (element.tag == "msubsup")
        return form.format(*parts)
    if element.tag == "mtable":
        return f"[{';'.join(parts)}]"
    if element.tag == "mspace":
        return " "
    return ("," if element.tag == "mtr" else "").join(parts) or element.text


def read(markup):
    root = ElementTree.fromstring(f"<p>{str(markup).replace('<wbr>', '')}</p>")
    return " ".join(linear(root).split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B*A - A*B == 0", "B A−A B=0"),
        ("A - (B - I) >= -C", "A−(B−I)≥−C"),
        ("inv(A + B)'*pinv(A)", "((A+B)^{−1})^{T} A^{†}"),
        ("inv(A*B)", "(A B)^{−1}"),
        ("inv(-A)*-B", "(−A)^{−1} (−B)"),
        ("A^-2 + a^(n + 1)", "A^{−2}+a^{n+1}"),
        ("2*3*A/(a + b)*B", "{2⋅3 A}/{a+b} B"),
        ("a/b/c", "{{a}/{b}}/{c}"),
        ("a/b*2/3", "{a}/{b}⋅{2}/{3}"),
        ("[A, 0; x', a]'", "[A,0;x^{T},a]^{T}"),
        ("Sigma_t1' + xhat_k + P1 + λ", "Σ_{t1}^{T}+xˆ_{k}+P_{1}+λ"),
        ("I(n + m) != zeros(n, m)", "I_{n+m}≠0_{n×m}"),
        ("trace(A) < det(B) <= rank(C)", "tr(A)<det(B)≤rank(C)"),
        ("range(A) <= range(B)", "range(A)⊆range(B)"),
        ("o::K(P = 2*Q) == psi(A, B)", "o::K(P=2 Q)=ψ(A,B)"),
        (
            "(psd(A) implies A == B) iff a > 0",
            "(A is positive semidefinite implies A=B) if and only if a>0",
        ),
        ("exists X : (n + m) x 2*p such that X == B", "there is X:(n+m)×2p such that X=B"),
        ("exists X = pinv(A) such that X == B and a > 0", "there is X=A^{†} such that X=B and a>0"),
    ],
)
def test_a_formula_is_set_as_it_is_written(text, expected):
    assert read(typeset(text)) == expected


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\mathcal{R}_{k|k-1}", "ℛ_{k|k−1}^{T}"),
        ("P^-", "(P^{−})^{T}"),
        (r"\text{</math><img src=x>}", "</math><img src=x>^{T}"),
        (r"\href{page.html}{Z}", "Z^{T}"),
        (r"\unheardof{Z}", "P^{T}"),
        ("Z^", "P^{T}"),
    ],
)
def test_an_authors_spelling_is_used_and_stays_text(latex, expected):
    markup = typeset("P'", spellings={"P": latex})
    assert read(markup) == expected
    assert "<img" not in markup and "href" not in markup


def test_a_long_sum_may_break_before_each_term():
    assert typeset("A + B*(C + D) == E - F").count("<math") == 4


@pytest.mark.parametrize("text", ["", "let X = A", '"<b>"', "<script>", "(" * 99 + "A" + ")" * 99])
def test_what_is_no_formula_is_not_set(text):
    assert typeset(text) is None


def test_exact_values():
    assert read(typeset_value([[Fraction(-1, 2), Fraction(3)]])) == "=[−{1}/{2},3]"
    assert read(typeset_value([[Fraction(0)]])) == "=0"
