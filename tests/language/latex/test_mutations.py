"""Damaged input may be read or refused, but only with an error of our own.

SYMFILT_MUTATIONS sets the number of mutations of each seed.
"""

import os
import random
import re
from pathlib import Path

import pytest

from symfilt.errors import InputError
from symfilt.language.latex.drafting import draft_comments
from symfilt.theory.library import Library

COUNT = int(os.environ.get("SYMFILT_MUTATIONS", "80"))

TYPED = r"""dim n, m
matrix A, B : n x n, posdef
matrix H : m x n
scalar a : positive
let f(X) = X'*X
let K = inv(A + f(H))/a
claim c: [A, H'; H, I(m)] >= 0 implies exists Z = K(A = B) such that Z^2 == trace(B)*A
claim d: rank(H) <= n and range(A) == range(B) by c(A = B)
formula g(A, H, a) -> K
"""
MIXED = r"""dim n
matrix A, $x(k+1)$, D : n x n
latex D : \Delta_S \hat{\mathbf P}_{k|k}^-
let f(X) = $X^{-T} \frac{1}{2}$
claim c: $\Delta_S \hat{\mathbf P}_{k|k}^- x^T(k+1) = f(A) + I_n \det(A), \quad A \succ 0.$
claim d: $\left[\begin{array}{cc} A & * \\ A^2 & 0_{n \times n} \end{array}\right]$ <= 0
"""
BARE = r"""\newcommand{\inv}[2][1]{(#2)^{-#1}} \def\T{^\top}
\begin{align}
  S_k &= H P(k) H\T + \mu I_{2n}, \label{eq:S} \\
  &= \inv{\begin{bmatrix} A & \star \\ B & 0 \end{bmatrix}} \quad \text{for } i = 1, \dots, m
\end{align}
\[ \operatorname{tr}(S_k) \le \frac{a}{2} \implies {\bf Q}^\dagger = [x \quad y] \tag{2} \]
"""
MARKED = draft_comments(BARE, "paper.tex").text
_PIECE = re.compile(r"\\(?:begin|end)\{\w+\}|\\[A-Za-z]+|\\.|\w+|.", re.DOTALL)
PIECES = sorted({*_PIECE.findall(TYPED + MIXED + MARKED), *"²٣½\0\t#~é𝐀", "$$", "{}", "^{", "_{"})


def mutated(text, rng):
    pieces = _PIECE.findall(text)
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, other = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        new = rng.choice([[], [rng.choice(PIECES)], pieces[other : other + 5]])
        pieces[at : at + rng.choice([0, 1, 1, 3])] = new
    return "".join(pieces)


def read(name):
    return lambda text: Library().read_text(text, name, Path())


@pytest.mark.parametrize(
    ("seed", "reader"),
    [
        (TYPED, read("a.sf")),
        (MIXED, read("a.sf")),
        (MARKED, read("a.tex")),
        (BARE, lambda text: draft_comments(text, "a.tex")),
    ],
    ids=["typed", "mixed", "marked", "init"],
)
def test_only_our_own_errors_come_out(seed, reader):
    reader(seed)
    rng, refused, crashes = random.Random(0), 0, {}
    for _ in range(COUNT):
        text = mutated(seed, rng)
        try:
            reader(text)
        except InputError as error:
            refused += bool(str(error))
        except Exception as error:
            crashes.setdefault(repr(error), text)
    assert not crashes
    assert 0 < refused < COUNT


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
        read("a.sf")(f"dim n\nmatrix A : n x n\nclaim c: ${latex} = A$")
