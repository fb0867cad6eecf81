import json
from pathlib import Path

import numpy as np
import pytest

from symfilt.errors import InputError
from symfilt.theory.library import Library

PAPER = r"""\documentclass{article}
\newcommand{\T}{^{\mathsf{T}}}
\newcommand*\inv[1]{\left(#1\right)^{-1}}
\newcommand{\cov}[1][k]{P_{#1}}
\def\be{\begin{equation}}\def\ee{\end{equation}}
\DeclareMathOperator{\tr}{tr}
\begin{document}
Au plus 5\% de $x$$y$, où % symfilt: dim n, m
% symfilt: matrix $\cov$ : n x n,
% symfilt:     posdef
% symfilt: matrix R : m x m
% symfilt: matrix H : m x n
% symfilt: assume
\[ R \succ 0 \]
% symfilt: let S, K
\begin{align}
  S_k &= H \cov H\T + R, \label{eq:S} \\
  K_k &= \cov H\T S_k^{-1}. % = 0
\end{align}
\begin{equation} \int \text{unmarked, so never read} \end{equation}
% symfilt: let
\be \label{eq:joseph}
\begin{aligned}
  \cov[k+1] &= (I - K_k H) \cov (I - K_k H)\T \\
            &\quad + K_k R K_k\T \\
            &= (I - K_k H) \cov \\
            &= \cov - K_k S_k K_k\T .
\end{aligned}
\ee
% symfilt: claim by eq:joseph-2
\begin{align*}
  \cov[k+1] &\preceq \cov \tag{7b} \\
  \label{eq:gain}
  K_k S_k &= \cov H\T
\end{align*}
% symfilt: erratum sign because "the sign is wrong"
$$ \cov[k+1] = \cov + K_k S_k K_k\T $$
% symfilt: formula update($\cov$, H, R) -> K, $\cov[k+1]$
\begin{verbatim}
% symfilt: nonsense
\end{verbatim}
\end{document}
"""


def read(text):
    return Library().read_text(text, "paper.tex", Path())


def line_of(part, text=PAPER):
    return text.count("\n", 0, text.index(part)) + 1


def checked(command, path):
    status, out, _ = command("check", path, "--json")
    return status, [(r["label"], r["line"], r["verdict"]) for r in json.loads(out)["results"]]


def test_marked_displays_are_checked_in_place(command, tmp_path):
    (tmp_path / "paper.tex").write_bytes(PAPER.replace("\n", "\r\n").encode("cp1252"))
    (tmp_path / "preamble.tex").write_text("% no marks")
    assert checked(command, tmp_path) == (
        0,
        [
            ("eq:joseph-2", line_of(r"&= (I - K_k H) \cov \\"), "proved"),
            ("eq:joseph-3", line_of(r"&= \cov - K_k"), "proved"),
            ("7b", line_of(r"\tag{7b}"), "proved"),
            ("eq:gain", line_of("K_k S_k &="), "proved"),
            ("sign", line_of(r"$$ \cov"), "refuted"),
        ],
    )


def test_only_the_wrong_link_is_refuted(command, tmp_path):
    text = PAPER.replace(r"&= \cov - K_k", r"&= \cov + K_k")
    (path := tmp_path / "paper.tex").write_text(text, encoding="utf-8")
    status, results = checked(command, path)
    assert status == 1
    assert [verdict for *_, verdict in results[:2]] == ["proved", "refuted"]


def test_a_formula_is_emitted_and_runs(command, tmp_path):
    (path := tmp_path / "paper.tex").write_text(PAPER, encoding="utf-8")
    status, code, _ = command("emit", path, "update")
    assert status == 0
    exec(code, module := {})
    gain, after = module["update"](np.diag([1.0, 2.0]), [[1.0, 0.0]], [[3.0]])
    np.testing.assert_allclose(gain, [[0.25], [0.0]])
    np.testing.assert_allclose(after, np.diag([0.75, 2.0]))


@pytest.mark.parametrize(
    ("old", "new", "place", "message"),
    [
        ("K_k S_k &=", "K_k Z &=", "Z", "Z is not declared"),
        (r"\cov - K_k", r"\cov[j] - K_k", r"\cov[j]", r"P_\{j\} is not declared"),
        (r"\cov - K_k", r"\inv{\foo} - K_k", r"\foo", "not part of the LaTeX"),
        ("R : m x m", "R : m x q", "q", "not declared as a size"),
        ("by eq:joseph-2", "by eq:none", "eq:none", "no claim or cite"),
        ("let S, K", "let S", "S", "one name for each equation"),
        ("\\begin{verbatim}", "% symfilt: claim\n\\begin{verbatim}", "claim", "a display after"),
        ("\\begin{aligned}", "% symfilt: claim\n\\begin{aligned}", "claim", "a display after"),
        ("% symfilt: assume", "% symfilt: let\n% symfilt: assume", "assume", "one mark"),
        (r"{^{\mathsf{T}}}", r"{\T\T}", r"\T", "expands without end"),
        ("\\end{align*}", "", r"\begin{align*}", "never closed"),
    ],
)
def test_errors_point_into_the_tex_file(old, new, place, message):
    text = PAPER.replace(old, new)
    with pytest.raises(InputError, match=message) as error:
        read(text)
    at = error.value.location
    assert text.split("\n")[at.line - 1][at.column - 1 :][: at.width] == place


def test_a_let_of_what_is_declared_is_a_claim():
    document = read("% symfilt: scalar a, b\n% symfilt: let\n\\[ c = a, \\quad b = c \\]")
    assert [each.name for each in document.setting.definitions] == ["c"]
    assert [(each.kind, each.text) for each in document.entries] == [("claim", "b = c")]
    assert not document.hypotheses


def test_a_file_without_comments_is_not_passed_as_checked():
    with pytest.raises(InputError, match="symfilt init"):
        read(r"\[ A = B \]")


def test_the_manual_s_example_holds(command, tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "latex.md").read_text(encoding="utf-8")
    (path := tmp_path / "paper.tex").write_text(page.split("```tex\n")[1].split("```")[0])
    status, results = checked(command, path)
    assert (status, [label for label, *_ in results]) == (0, ["eq:joseph-2", "eq:joseph-3"])
    assert command("emit", path, "update")[0] == 0


def test_emitted_latex_is_read_back(command, tmp_path):
    (path := tmp_path / "paper.tex").write_text(PAPER, encoding="utf-8")
    emitted = command("emit", path, "update", "--to", "latex")[1]
    path.write_text(
        PAPER.replace(r"\end{document}", f"% symfilt: claim\n{emitted}"), encoding="utf-8"
    )
    status, results = checked(command, path)
    assert (status, [verdict for *_, verdict in results[5:]]) == (0, ["proved"] * 3)


@pytest.mark.parametrize(
    ("opening", "closing"),
    [(r"\iffalse", r"\fi"), (r"\begin{comment}", r"\end{comment}"), (r"\verb|", "|")],
)
def test_unread_text_hides_a_claim_only_if_it_is_closed(opening, closing):
    text = f"% symfilt: scalar a\n{opening}\n% symfilt: claim hidden: a == a\n"
    assert [entry.label for entry in read(text).entries] == ["hidden"]
    closed = f"{text}{closing}\n% symfilt: claim after: a == a\n"
    assert [entry.label for entry in read(closed).entries] == ["after"]
