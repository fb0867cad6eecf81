import pytest

import symfilt

TEXT = "# Théorème 1\ndim n\nmatrix Aé : n × n\nclaim c: Aé*Aé’ >= 0\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_file_is_read_however_it_was_saved(tmp_path, encoding, ending):
    path = tmp_path / "a.sf"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    (result,) = symfilt.check_file(path)
    assert (result.line, result.statement, result.verdict) == (4, "Aé*Aé' >= 0", "proved")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(symfilt.InputError, match=r"cannot read .*absent\.sf"):
        symfilt.check_file(tmp_path / "absent.sf")
