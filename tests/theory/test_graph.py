from dataclasses import replace

import pytest

import symfilt
from symfilt.theory.graph import TheoremGraph

TEXT = """dim n
matrix A, B : n x n
matrix Z : n x n, invertible
scalar mu
assume weight: mu >= 0
cite cs: "Cauchy and Schwarz" trace(A'*B)^2 <= trace(A'*A)*trace(B'*B)
claim mean: trace(B)^2 <= n*trace(B'*B) by cs(A = I)
claim scaled: mu*trace(A)^2 <= mu*n*trace(A'*A) by mean(B = A)
claim apart: (A*B)' == B'*A'
"""


@pytest.fixture
def graph(command, tmp_path):
    path = tmp_path / 'a"<b>.sf'
    path.write_text(TEXT)
    return lambda *options: command("graph", path, *options)[1]


def listed(out):
    return [line.split("  (")[0].strip() for line in out.splitlines() if line.startswith("  ")]


def test_what_a_result_rests_on(graph):
    assert listed(graph("--rests-on", "scaled")) == [
        "hypothesis mu >= 0",
        "cite cs: cited, Cauchy and Schwarz",
        "claim mean: proved",
    ]
    assert "rests on: none" in graph("--rests-on", "apart")


def test_what_falls_with_a_result_or_a_hypothesis(graph):
    assert listed(graph("--falls", "cs")) == ["claim mean: proved", "claim scaled: proved"]
    assert listed(graph("--falls", "weight")) == ["claim scaled: proved"]
    assert listed(graph("--falls", "mu>=0")) == ["claim scaled: proved"]


def test_unused_hypotheses(graph):
    assert listed(graph("--unused")) == ["hypothesis invertible(Z)"]


def test_dot_and_mermaid_have_the_edges_and_keep_text_as_text(graph):
    dot, mermaid = graph("--to", "dot"), graph("--to", "mermaid")
    assert [line.strip() for line in dot.splitlines() if "->" in line] == [
        "n1 -> n4;",
        "n2 -> n3;",
        "n3 -> n4;",
    ]
    assert 'a\\"<b>.sf"' in dot
    assert mermaid.count(" --> ") == 3
    assert "a#34;#60;b#62;.sf" in mermaid and '"mu #62;= 0"' in mermaid


def test_a_cycle_is_an_error():
    _, mean, scaled, _ = symfilt.check_text(TEXT)
    with pytest.raises(symfilt.InputError, match="cycle"):
        TheoremGraph([replace(mean, lemmas=(scaled,))])
