"""Input beyond a stated limit is refused, and input far within it is not."""

import pytest

import symfilt

HEAD = "dim n\nmatrix A, B : n x n\n"


def lets(step, count):
    lines = (f"let S{k + 1} = {step.replace('S', f'S{k}')}\n" for k in range(count))
    return f"let S0 = A + B\n{''.join(lines)}"


BEYOND = {
    "100000 characters": "claim c: " + "A + " * 30_000 + "A == A",
    "5000 symbols": "claim c: $" + "A + " * 2500 + "A = A$",
    "2000 operands": "claim c: " + "A*" * 2000 + "A == A",
    "5000 names": "scalar " + ", ".join(f"a{k}" for k in range(5000)),
    "5000 hypotheses": f"scalar {', '.join(f'a{k}' for k in range(2501))} : positive, nonzero",
    "200 sizes": "dim " + ", ".join(f"n{k}" for k in range(200)),
    "60 nested scopes": "scope\n" * 61,
    "nest deeper than 60": "claim c: " + "(" * 61 + "A" + ")" * 61 + " == A",
    "64 blocks": lets("[S, 0; 0, S]", 30),
    "64 blocks to a side": f"claim c: diag({', '.join('A' * 3000)}) >= 0",
    "deeper than 250": lets("S'", 130),
    "power is at most 256": "claim c: A^257 == A",
    "20000 factors": lets("S*S", 40),
    "30000 parts": "let f0(X) = X'\n"
    + "".join(f"let f{k + 1}(X) = f{k}(f{k}(X))\n" for k in range(40))
    + "claim c: f40(A) == A",
    "1000 rows": "evidence e: A == A from (A = I(200000))",
}


@pytest.mark.parametrize("limit", BEYOND)
def test_a_refusal_names_the_limit_and_the_place(limit):
    with pytest.raises(symfilt.InputError, match=limit) as refusal:
        symfilt.check_text(HEAD + BEYOND[limit])
    assert refusal.value.location.line >= 3


@pytest.mark.parametrize("name", ["a.sf", "a.tex"])
def test_a_huge_file_is_refused(command, tmp_path, name):
    (tmp_path / name).write_text("\n" * (5 << 20))
    status, _, error = command("check", tmp_path / name)
    assert (status, "limit of 4 MiB" in error) == (2, True)


def test_lets_that_each_use_the_last_twice_are_not_written_out():
    (result,) = symfilt.check_text(HEAD + lets("S + S'", 40) + "claim c: S40 == S40'")
    assert result.verdict == "proved"


def test_a_chain_of_determinants_does_not_fill_the_memory():
    text = HEAD + lets("det(S)*A + B", 40) + "claim c: S40*A*B == S40*A*B*I + 0"
    assert symfilt.check_text(text)[0].verdict == "proved"


def test_a_huge_exponent_gets_no_instance():
    (result,) = symfilt.check_text(HEAD + "scalar a\nclaim c: a^(1000000000000*n) == a")
    assert result.verdict == "unknown" and "above 64" in result.warnings[0]


def test_sides_too_long_to_print_are_left_out(command, tmp_path):
    (tmp_path / "a.sf").write_text(HEAD + "claim c: " + "1e999*" * 5 + "A == A")
    status, out, _ = command("check", tmp_path / "a.sf", "--repair", "none")
    assert (status, "at n = 1, A = 1" in out, "left" in out) == (1, True, False)


@pytest.mark.parametrize("start", ["inv([1, 1; 1, 1])", "[1e999]"])
def test_evidence_that_cannot_start_is_unknown(start):
    (result,) = symfilt.check_text(f"{HEAD}evidence e: A == A from (A = {start})")
    assert result.verdict == "unknown" and "broke down" in result.message


def test_evidence_stops_at_the_timeout():
    text = HEAD + "evidence e: A == A after 1000000 steps of (A = A') from (A = I(2))"
    (result,) = symfilt.check_text(text, timeout=1e-9)
    assert result.verdict == "unknown" and "time limit" in result.message
