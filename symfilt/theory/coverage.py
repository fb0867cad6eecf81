"""How a paper's labelled equations, theorems and remarks are accounted for."""

from collections import defaultdict
from collections.abc import Sequence

from symfilt.language.document import Document
from symfilt.theory.results import Result

CATEGORIES = ("defined", "proved", "errata", "cited", "evidence", "left out", "open")


def printed_label(label: str) -> str:
    """The paper's own label, without the suffix that tells apart several claims of one equation."""
    return label.partition("-")[0]


def is_ours(label: str) -> bool:
    """Steps that the paper does not number have labels that begin with an underscore."""
    return label.startswith("_")


def _category(kinds: set[str]) -> str:
    if "open" in kinds or ("erratum" in kinds and "claim" not in kinds):
        return "open"
    ranked = {
        "erratum": "errata",
        "claim": "proved",
        "cite": "cited",
        "evidence": "evidence",
        "definition": "defined",
        "hypothesis": "defined",
        "omitted": "left out",
    }
    return next((category for kind, category in ranked.items() if kind in kinds), "open")


def account(documents: Sequence[Document], results: Sequence[Result]) -> dict[str, list[str]]:
    """Each printed label under one category. An erratum counts only with a proved correction, and
    a claim that restates a definition or a hypothesis does not count."""
    kinds: dict[str, set[str]] = defaultdict(set)
    for document in documents:
        for note in document.notes:
            kinds[printed_label(note.label)].add(note.kind)
    for result in results:
        kind = (
            "open"
            if result.is_wrong or result.is_open
            else "restated"
            if result.restates
            else result.kind
        )
        kinds[printed_label(result.label)].add(kind)
    labels: dict[str, list[str]] = {category: [] for category in CATEGORIES}
    for label, own in kinds.items():
        if not is_ours(label):
            labels[_category(own)].append(label)
    return labels
