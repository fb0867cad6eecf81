"""Textbook claims, true and false. verify/corpus/ says how they are labelled."""

from pathlib import Path

import pytest

import symfilt

CORPUS = Path(__file__).parents[2] / "verify" / "corpus"


@pytest.mark.parametrize("name", ["equalities", "order", "measures"])
def test_every_claim_is_decided_rightly(name):
    results = symfilt.check_file(CORPUS / f"{name}.sf", timeout=None)
    found = [(r.label, r.verdict, bool(r.provisos), r.warnings) for r in results]
    expected = [
        (r.label, "proved" if r.kind == "claim" else "refuted", r.label.endswith("-p"), ())
        for r in results
    ]
    assert len(found) > 80
    assert found == expected


def test_true_claims_beyond_the_searches_are_never_refuted():
    results = symfilt.check_file(CORPUS / "beyond.sf", timeout=1)
    assert results
    assert {result.verdict for result in results} <= {"tested", "proved"}


def test_a_block_inverse_needs_no_proviso_on_its_blocks():
    (result,) = symfilt.check_text(
        "dim n, m\nmatrix A : n x n\nmatrix B : n x m\nmatrix C : m x n\nmatrix D : m x m\n"
        "claim c: inv(inv([A, B; C, D])) == [A, B; C, D]"
    )
    assert (result.verdict, result.provisos) == ("proved", ("invertible([A, B; C, D])",))


def test_a_true_claim_without_a_proof_is_only_tested():
    # Hall's identity holds for 2 x 2 matrices only, so small entries must not prove it.
    (result,) = symfilt.check_text(
        "matrix A, B, C : 2 x 2\nclaim c: (A*B - B*A)^2*C == C*(A*B - B*A)^2"
    )
    assert result.verdict == "tested"
    assert result.instances > 100
    (general,) = symfilt.check_text(
        "dim n\nmatrix A, B, C : n x n\nclaim c: (A*B - B*A)^2*C == C*(A*B - B*A)^2"
    )
    assert (general.verdict, general.counterexample.dims) == ("refuted", {"n": 3})


def test_the_time_limit_is_reported():
    (result,) = symfilt.check_text("dim n\nmatrix A : n x n\nclaim c: A*A' >= 0", timeout=1e-9)
    assert result.verdict == "unknown"
    assert any("time limit" in warning for warning in result.warnings)
