"""`symfilt report`, `check --format editor` and `check --watch`."""

from pathlib import Path

import pytest

from symfilt.cli import watching
from symfilt.io.shipped import DERIVATIONS

HEADER = "dim n, m\nmatrix A, B : n x n\nmatrix H : m x n\n"
TRUE, FALSE = "claim c: (A*B)' == B'*A'\n", "claim c: (A*B)' == A'*B'\n"


@pytest.fixture(autouse=True)
def in_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).write_text(HEADER + text)


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [(TRUE, 0, "1 proved"), (FALSE, 1, "1 refuted"), ("", 0, "no claims to check")],
)
def test_report_exits_as_check_does(command, text, status, words):
    write("a.sf", text)
    assert command("report", "a.sf", "-o", "out/r.html")[:2] == (
        status,
        f"{words}; wrote out/r.html\n",
    )
    assert words in Path("out/r.html").read_text(encoding="utf-8")


def test_report_writes_nothing_for_bad_input(command):
    write("a.sf", "claim c: Z == A")
    assert command("report", "a.sf")[0] == 2
    write("a.sf", TRUE)
    status, _, error = command("report", "a.sf", "-o", "a.sf")
    assert status == 2 and "does not end in .html" in error
    assert [path.read_text() for path in Path().iterdir()] == [HEADER + TRUE]


def test_editor_format_gives_one_located_line_a_finding(command):
    write(
        "a.sf",
        "claim fine: (A + B)*A == A*A + B*A\n"
        + FALSE
        + "claim shape: A ==\n    B + H*H\n"
        + "claim given: inv(A)*A == I\n"
        + "erratum e: A*I == A\n",
    )
    status, out, error = command("check", "a.sf", "--format", "editor")
    findings = [line for line in out.splitlines() if "is true if" not in line]
    assert status == 1 and "1 refuted" in error
    assert findings[0].startswith("a.sf:5:7: error: claim c is refuted: the sides differ; at n = 2")
    assert findings[1:] == [
        "a.sf:7:11: error: claim shape is ill-shaped: cannot multiply: H is m x n but H is m x n",
        "a.sf:8:7: note: claim given holds provided invertible(A)",
        "a.sf:9:9: error: erratum e is marked as an erratum, but it is true",
    ]
    assert "a.sf:5:7: note: claim c is true if it becomes: (A*B)' == B'*A'" in out.splitlines()


def test_editor_format_locates_unreadable_input(command):
    write("a.sf", "claim c: A == Zed")
    status, out, _ = command("check", "a.sf", "--format", "editor")
    assert status == 2 and out.count("\n") == 1
    assert out.startswith("a.sf:4:15: error: Zed is not declared")
    assert command("check", "absent.sf", "--format", "editor")[:2] == (2, "")
    assert "choose one" in command("check", "a.sf", "--format", "editor", "--json")[2]


def test_editor_format_gives_the_path_of_a_shipped_file():
    from symfilt.errors import InputError, Location
    from symfilt.report.editor import error_line

    line = error_line(InputError("two\nlines", Location("lemmas/schur.sf", 3, 2)))
    assert line == f"{DERIVATIONS / 'lemmas/schur.sf'}:3:2: error: two lines"


def test_watch_checks_again_after_each_change_and_only_then(command, monkeypatch):
    Path("work").mkdir()
    write("work/a.sf", TRUE)
    edits = [
        lambda: None,
        lambda: write("work/a.sf", FALSE + "# longer"),
        lambda: write("work/a.sf", 'import "../lemma"\n' + TRUE),
        lambda: write("lemma.sf", "claim ("),
        lambda: write("lemma.sf", ""),
        lambda: write("work/b.sf", TRUE),
    ]
    pauses = iter([step for edit in edits for step in (edit, lambda: None)])

    def pause(_):
        if (step := next(pauses, None)) is None:
            raise KeyboardInterrupt
        step()

    monkeypatch.setattr(watching.time, "sleep", pause)
    status, out, error = command("check", "work", "--watch")
    assert status == 130
    summaries = [line.partition("  (")[0] for line in out.splitlines() if line[:1].isdigit()]
    assert summaries == ["1 proved", "1 refuted", "1 proved", "2 proved"]
    assert error.count("error: ") == 2 and error.count("watching for changes") == 6


def test_watch_refuses_a_target_that_does_not_exist(command):
    assert command("check", "absent.sf", "--watch")[0] == 2
