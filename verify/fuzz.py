"""Damaged `.sf` and `.tex` text must raise symfilt's own errors and no others.

    python -m verify.fuzz FIRST_SEED COUNT

Text that can still be read is also checked, repaired, emitted and reported.
"""

import random
import re
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from symfilt.emit import latex, numpy_module
from symfilt.emit.subject import Catalogue
from symfilt.errors import SymfiltError
from symfilt.language.latex.drafting import draft_comments
from symfilt.report.explanation import explain
from symfilt.report.page import report_page
from symfilt.theory.batch import Batch
from symfilt.theory.library import Library

_TIMEOUT = 0.05
_CHECKED = 4
"""One in this many readable texts goes through everything."""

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
DERIVED = r"""dim n, m
import "lemmas/schur" as o
matrix A, Q : n x n
matrix P : n x n, posdef
matrix C : m x n
matrix X : m x m
scope inner
assume h: X*C == C*A and invertible(X)
derive s: Y = simplify(C*A*inv(P)*P - X*C)
derive b: S = schur([P, A; A', Q], 1)
cite t: "a book" trace(P) > 0
erratum e: det(diag(P, X)) != det(P^-2)*1.5e1 because "why"
end
evidence v: P == A*P*A' + Q after 9 steps of (P = A*P*A' + Q) from (A = [0.5], Q = I, P = Q)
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
PIECES = sorted(
    {*_PIECE.findall(TYPED + DERIVED + MIXED + MARKED), *"²٣½\0\t#~é𝐀", "$$", "{}", "^{", "_{"}
)


def mutated(text, rng):
    pieces = _PIECE.findall(text)
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, other = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        new = rng.choice([[], [rng.choice(PIECES)], pieces[other : other + 5]])
        pieces[at : at + rng.choice([0, 1, 1, 3])] = new
    return "".join(pieces)


SEEDS = {"typed.sf": TYPED, "derived.sf": DERIVED, "mixed.sf": MIXED, "marked.tex": MARKED}


def read(name, text):
    if name not in SEEDS:
        return draft_comments(text, name)
    return Library().read_text(text, name, Path())


def _use(name, text):
    with TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(text, encoding="utf-8")
        batch = Batch([str(path)], _TIMEOUT, None, ("claim",))
        results = list(batch.results())
        for result in results:
            explain(result), result.to_json()
        report_page(name, batch.documents, results)
        catalogue = Catalogue(str(path), batch.checker)
        for formula in catalogue.names:
            with suppress(SymfiltError):
                subject = catalogue.subject(formula)
                numpy_module.module([subject]), latex.align(subject)


def fuzz(seeds, deep=True):
    """The counts of outcomes, and a text for each kind of crash."""
    texts, counts, crashes = [*SEEDS.items(), ("bare.tex", BARE)], Counter(), {}
    for seed in seeds:
        rng = random.Random(seed)
        name, text = texts[seed % len(texts)]
        text = mutated(text, rng)
        try:
            read(name, text)
            if deep and name in SEEDS and rng.randrange(_CHECKED) == 0:
                counts["checked"] += 1
                _use(name, text)
            counts[f"{name} read"] += 1
        except SymfiltError as error:
            counts[f"{name} refused"] += bool(str(error))
        except Exception as error:
            crashes.setdefault(repr(error), f"seed {seed}:\n{text}")
    return counts, crashes


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    counts, crashes = fuzz(range(first, first + count))
    print(*(f"{error} at {text}" for error, text in crashes.items()), dict(counts), sep="\n")
    sys.exit(f"{len(crashes)} kinds of crash" if crashes else 0)
