"""The report: one HTML file that needs nothing beside it."""

import base64
import hashlib
from collections import Counter
from collections.abc import Sequence
from importlib.resources import files
from pathlib import PurePath

from markupsafe import Markup

from symfilt.language.document import Document, Entry
from symfilt.report import layout
from symfilt.report.cards import state, templates
from symfilt.report.notation import Notation
from symfilt.theory.coverage import account, printed_label
from symfilt.theory.graph import Node, TheoremGraph
from symfilt.theory.results import Result

_FEW_EDGES = 60
"""With more than these, the edges from hypotheses are drawn only for a selection."""


def corrections(erratum: Result, results: Sequence[Result]) -> list[Result]:
    """The proved claims under the erratum's printed label; the nearest, if there is a choice."""
    alike = [
        result
        for result in results
        if (result.kind, result.verdict) == ("claim", "proved")
        and printed_label(result.label) == printed_label(erratum.label)
        and PurePath(result.file).parent == PurePath(erratum.file).parent
    ]
    at_home = [result for result in alike if result.file == erratum.file]
    return [result for result in at_home if result.label == erratum.label] or at_home or alike


def _entries(documents: Sequence[Document]) -> dict[tuple[str, int, str], Entry]:
    """By file, line and label, with those of the files whose lemmas are named."""
    pending, found = list(documents), {}
    for document in pending:
        for entry in document.entries:
            found[entry.location.file, entry.location.line, entry.label] = entry
            pending += {each.document for each in entry.references} - set(pending)
    return found


class _Page:
    """What a card needs to know of the page around it."""

    def __init__(self, documents: Sequence[Document], results: Sequence[Result]) -> None:
        self._entries = _entries(documents)
        self.graph = TheoremGraph(results)
        self.numbers = {node: number for number, node in enumerate(self.graph.nodes)}
        self._places = {(n.file, n.line, n.name): number for n, number in self.numbers.items()}
        self.pool: dict[Markup, int] = {}
        """Each definition and hypothesis once, however many results speak of it."""

    def number(self, result: Result) -> int:
        return self._places[result.file, result.line, result.label]

    def notation(self, result: Result) -> Notation:
        return Notation(result, self._entries.get((result.file, result.line, result.label)))

    def hypothesis(self, node: Node) -> Markup:
        user = next(iter(self.graph.graph.successors(node)))
        return self.notation(user.result).hypothesis(node.line, node.name)

    def context(self, notation: Notation) -> dict[str, list[int]]:
        """What a statement means, under headings, as places in the pool."""
        definitions, sizes = notation.glossary()
        sections = {"where": definitions, "assuming": notation.hypotheses(), "sizes": sizes}
        return {
            heading: [self.pool.setdefault(item, len(self.pool)) for item in items]
            for heading, items in sections.items()
            if items
        }


def _edges(page: _Page, bands: list[layout.Band]) -> list[dict[str, object]]:
    places = {box.node: (band.top + box.y, box) for band in bands for box in band.boxes}
    edges: list[dict[str, object]] = []
    for source, target in page.graph.edges:
        (y1, start), (y2, end) = places[source], places[target]
        down = y1 < y2
        edges.append(
            {
                "class": "assumed" if source.result is None else None,
                "data-from": page.numbers[source],
                "data-to": page.numbers[target],
                "x1": start.centre,
                "y1": y1 + layout.BOX_HEIGHT * down,
                "x2": end.centre,
                "y2": y2 + layout.BOX_HEIGHT * (not down),
            }
        )
    return edges


def report_page(title: str, documents: Sequence[Document], results: Sequence[Result]) -> str:
    page = _Page(documents, results)
    own: dict[str, list[Result]] = {}
    for result in results:
        own.setdefault(result.file, []).append(result)
    imported: dict[str, list[Result]] = {}
    for node in page.graph.nodes:
        if node.result is not None and node.file not in own:
            imported.setdefault(node.file, []).append(node.result)
    papers = list(dict.fromkeys(document.paper for document in documents if document.paper))
    bands = layout.bands(page.graph, [*imported, *own])
    edges = _edges(page, bands)
    script = (files("symfilt.report") / "templates" / "page.js").read_text(encoding="utf-8")
    template = templates().get_template("page.html")
    return template.render(
        title=title,
        papers=papers,
        labels=account(documents, results) if len(papers) == 1 else {},
        page=page,
        results=results,
        counts=Counter(map(state, results)),
        own=own,
        imported=imported,
        errata=[(r, corrections(r, results)) for r in results if state(r) == "erratum"],
        layout=layout,
        bands=bands,
        edges=edges,
        is_large=len(edges) > _FEW_EDGES,
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
