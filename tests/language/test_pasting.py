import pytest

import symfilt

HEAD = "dim n\nmatrix A, B : n × n\nscalar μ : positive\n"


@pytest.mark.parametrize("latex", [False, True])
@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("A′ — B’ ‐ A´", "A' - B' - A'"),
        ("A″ − Bᵀ", "A - B'"),
        ("A⁻¹ + B² + A^⊤", "inv(A) + B*B + A'"),
        ("A⁻ᵀ", "inv(A)'"),
        ("\N{MICRO SIGN}·A\u00a0+\u200b B", "B + μ*A"),
    ],
)
def test_a_pasted_expression_means_what_is_typed(pasted, typed, latex):
    pasted = f"${pasted}$" if latex else pasted
    assert symfilt.check_text(f"{HEAD}claim c: {pasted} == {typed}")[0].verdict == "proved"


@pytest.mark.parametrize("form", ["{}", "${}$"])
@pytest.mark.parametrize(
    ("pasted", "verdict"),
    [("μ ≧ 1 ⇒ μ ≻ 0", "proved"), ("μ ≥ 1 ⇔ μ ≻ 0", "refuted"), ("μ ≦ 0", "refuted")],
)
def test_pasted_relations(pasted, verdict, form):
    (result,) = symfilt.check_text(f"{HEAD}claim c: {form.format(pasted)}", repair=False)
    assert result.verdict == verdict


def test_text_in_quotes_is_kept():
    (result,) = symfilt.check_text(f"{HEAD}erratum c: A == B because “pp. 3–4: A² ≠ B′”")
    assert result.remark == "pp. 3–4: A² ≠ B′"


def test_a_greek_letter_suggests_its_name():
    with pytest.raises(symfilt.InputError, match="did you mean mu"):
        symfilt.check_text("scalar mu\nclaim c: μ == 1")
