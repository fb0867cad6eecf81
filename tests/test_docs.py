"""The manual's examples run, and its generated parts are current."""

import re
from importlib import import_module
from inspect import Signature, signature
from pathlib import Path

import pytest

import symfilt
from symfilt.kernel.rules import RULES

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def pages_with(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", pages_with("sf"))
def test_sf_examples_hold(page):
    results = [result for text in blocks(page, "sf") for result in symfilt.check_text(text)]
    assert results
    assert [result.label for result in results if result.is_wrong or result.is_open] == []


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for text in blocks(page, "python"):
        exec(compile(text, page.name, "exec"), namespace)


def test_the_readme_shows_real_output(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("update.sf").write_text(blocks(ROOT / "README.md", "text")[0])
    status, out, _ = command("check", "update.sf", "--no-cache")
    shown = blocks(ROOT / "README.md", "console")[0].partition("\n")[2]
    assert status == 1
    assert out.rpartition("(")[0].split() == shown.rpartition("(")[0].split()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+\.(?:md|png))[)#]", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_kernel_rule_is_listed_with_its_reason():
    page = (ROOT / "docs" / "proofs.md").read_text()
    rows = re.findall(
        r"^\| `(\w+)` \| (.*) \| (.*) \|$", page.partition("## The rules")[2], re.MULTILINE
    )
    expected = [
        (name, *(" ".join(part.split()).replace("|", "\\|") for part in rule.__doc__.split("\n\n")))
        for name, rule in RULES.items()
    ]
    assert rows == expected


@pytest.mark.parametrize("package", ["", ".filters", ".riccati", ".robust"])
def test_the_reference_gives_every_public_name_with_its_arguments(package):
    module, page = import_module(f"symfilt{package}"), (ROOT / "docs" / "python.md").read_text()
    for name in module.__all__:
        if not re.search(rf"[`.]{name}`", page):
            parameters = signature(getattr(module, name)).parameters.values()
            bare = [each.replace(annotation=each.empty, default=each.empty) for each in parameters]
            assert f"`{name}{Signature(bare)}`" in page
