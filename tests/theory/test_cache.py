import json

import pytest

TEXT = """dim n
matrix A, B : n x n
matrix P : n x n, posdef
claim first: inv(A*P*A' + P) <= inv(P)
claim second: (A + B)^2 == A^2 + A*B + B*A + B^2
erratum third: A*B == B*A
"""


@pytest.fixture
def check(command, tmp_path, monkeypatch):
    monkeypatch.setenv("SYMFILT_CACHE", str(tmp_path / "cache"))

    def run(text, *options):
        (tmp_path / "a.sf").write_text(text)
        results = json.loads(command("check", tmp_path / "a.sf", "--json", *options)[1])["results"]
        return [(result["verdict"], result["cached"]) for result in results]

    return run


def test_only_what_changed_is_searched_again(check):
    assert check(TEXT) == [("proved", False), ("proved", False), ("refuted", False)]
    assert check(TEXT) == [("proved", True), ("proved", True), ("refuted", True)]
    edited = "# a new line\n" + TEXT.replace("A*B + B*A", "2*A*B")
    assert check(edited) == [("proved", True), ("refuted", False), ("refuted", True)]
    assert not any(cached for _, cached in check(TEXT, "--no-cache"))


def test_a_weakened_hypothesis_is_noticed(check):
    check(TEXT)
    assert check(TEXT.replace("posdef", "symmetric"))[0] == ("refuted", False)


def test_entries_under_each_other_s_keys_are_not_believed(check, tmp_path):
    check(TEXT)
    files = sorted((tmp_path / "cache").iterdir())
    texts = [file.read_text() for file in files]
    for file, text in zip(files, texts[1:] + texts[:1], strict=True):
        file.write_text(text)
    assert check(TEXT) == [("proved", False), ("proved", False), ("refuted", False)]


@pytest.mark.parametrize(
    "junk", ["", "[1]", '{"certificate": 3}', '{"instances": [{"dims": {"n": 0}}]}']
)
def test_a_damaged_cache_changes_no_verdict(check, tmp_path, junk):
    check(TEXT)
    for file in (tmp_path / "cache").iterdir():
        file.write_text(junk)
    assert check(TEXT) == [("proved", False), ("proved", False), ("refuted", False)]


def test_a_cached_proof_falls_with_its_lemma(check):
    hall = "matrix A, B, C : 2 x 2\nlet D = (A*B - B*A)^2\n"
    claim = "claim c: D*C*C == C*C*D\n"
    assert check(hall + 'cite hall: "Hall" D*C == C*D\n' + claim)[-1] == ("proved", False)
    assert check(hall + claim) == [("tested", False)]
