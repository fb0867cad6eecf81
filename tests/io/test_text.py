import pytest

import symfilt
from symfilt.io.text import write_text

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


def test_writing_keeps_a_link_and_the_mode_of_its_target(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o600)
    link.symlink_to(target)
    write_text(link, "new")
    assert link.is_symlink() and target.read_text() == "new"
    assert target.stat().st_mode & 0o777 == 0o600


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("old")
    monkeypatch.setattr("os.replace", fail)
    with pytest.raises(symfilt.SymfiltError, match="No space left"):
        write_text(tmp_path / "a", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("name", ["a.sf", "lib.sf"])
def test_emitted_code_never_replaces_a_source(command, tmp_path, name):
    (tmp_path / "lib.sf").write_text("dim n")
    (tmp_path / "a.sf").write_text('import "lib"\nscalar a\nlet b = 2*a\nformula f(a) -> b')
    before = (tmp_path / name).read_text()
    status, _, error = command("emit", tmp_path / "a.sf", "f", "-o", tmp_path / name)
    assert (status, "is an input" in error, (tmp_path / name).read_text()) == (2, True, before)
