"""What holds of every shipped folder, and that what is made from it is current."""

from pathlib import Path

import pytest

from symfilt.emit.generation import folders, fresh_modules, stored_modules
from symfilt.io.shipped import shipped_papers
from symfilt.report.errata import errata_page

ERRATA = Path(__file__).parents[2] / "docs" / "errata"


@pytest.mark.parametrize("paper", shipped_papers())
def test_every_result_holds_without_a_warning_or_a_proviso(checked, paper):
    results = checked(paper).results
    assert [r.label for r in results if r.is_wrong or r.is_open or r.warnings] == []
    assert [r.label for r in results if r.provisos] == []
    assert {r.verdict for r in results if r.kind == "claim"} == {"proved"}
    assert {r.verdict for r in results if r.kind == "erratum"} <= {"refuted", "ill-shaped"}


@pytest.mark.parametrize("paper", shipped_papers())
def test_the_errata_page_is_current(checked, paper):
    """To refresh: symfilt papers PAPER --errata --no-cache > docs/errata/PAPER.md"""
    fresh = errata_page(paper, checked(paper).documents, checked(paper).results)
    assert (ERRATA / f"{paper}.md").read_text(encoding="utf-8") == fresh


@pytest.mark.parametrize("name", sorted({*folders(), *stored_modules()}))
def test_checked_in_code_is_what_would_be_emitted(checked, name):
    paths = stored_modules().get(name, {})
    stored = {subpackage: path.read_text(encoding="utf-8") for subpackage, path in paths.items()}
    fresh = fresh_modules(checked(folders()[name].name).catalogue) if name in folders() else {}
    stale = [each for each in {*stored, *fresh} if stored.get(each) != fresh.get(each)]
    assert stale == [], "run python -m symfilt.emit"
