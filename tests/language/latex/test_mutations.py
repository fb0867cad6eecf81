"""Whatever the text, the readers raise no errors but our own."""

import pytest

from symfilt.errors import InputError
from verify.fuzz import BARE, SEEDS, fuzz, read


def test_only_our_own_errors_come_out():
    texts = SEEDS | {"bare.tex": BARE}
    for name, text in texts.items():
        read(name, text)
    counts, crashes = fuzz(range(400), deep=False)
    assert crashes == {}
    assert all(counts[f"{name} read"] and counts[f"{name} refused"] for name in texts)


@pytest.mark.parametrize(
    "latex",
    [
        "{" * 3000 + "A" + "}" * 3000,
        "(" * 100 + "A" + ")" * 100,
        "-" * 3000 + "A",
        r"\hat{" * 500 + "A" + "}" * 500,
        r"\begin{bmatrix} A & * \\ " * 40 + "A" + r" & A \end{bmatrix}" * 40,
        "A^{" + "9" * 5000 + "}",
    ],
    ids=["braces", "brackets", "signs", "accents", "stars", "power"],
)
def test_extremes_are_refused(latex):
    with pytest.raises(InputError):
        read("typed.sf", f"dim n\nmatrix A : n x n\nclaim c: ${latex} = A$")
