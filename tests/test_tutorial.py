"""Follows docs/tutorial.md from top to bottom, as a reader would."""

import re
import shlex
from pathlib import Path

PAGE = Path(__file__).parent.parent / "docs" / "tutorial.md"


def signed(lines, sign):
    return "".join(line[1:] + "\n" for line in lines if line[0] == sign)


def test_both_slips_are_found_and_the_mended_formula_runs(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    statuses, printed = [], ""
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", PAGE.read_text(), re.DOTALL | re.MULTILINE)
    for kind, text in blocks:
        lines = text.splitlines()
        if kind == "tex":
            Path("smoother.tex").write_text(text)
        elif kind == "sh":
            status, printed, _ = command(*shlex.split(text)[1:])
            statuses.append(status)
        elif kind == "output":
            assert [line for line in lines if line not in printed] == []
        elif kind == "diff":
            marked = Path("marked.tex").read_text()
            assert signed(lines, "-") in marked
            Path("marked.tex").write_text(marked.replace(signed(lines, "-"), signed(lines, "+")))
        else:
            exec(text, {})
    assert statuses == [0, 1, 1, 0, 0, 0]
    assert "py" in dict(blocks)
    assert "eq:joseph" in Path("report.html").read_text()
