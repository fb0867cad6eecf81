"""The theorem graph. An edge runs from a hypothesis or lemma to a result whose proof uses it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import networkx as nx

from symfilt.errors import InputError
from symfilt.language.document import Document
from symfilt.theory.batch import find
from symfilt.theory.results import Result


@dataclass(frozen=True, order=True)
class Node:
    file: str
    line: int
    name: str
    kind: str = field(compare=False)
    result: Result | None = field(default=None, compare=False)
    """None for a hypothesis."""


def _node(result: Result) -> Node:
    return Node(result.file, result.line, result.label, result.kind, result)


class TheoremGraph:
    def __init__(self, results: Sequence[Result], documents: Sequence[Document] = ()) -> None:
        self.graph = nx.DiGraph()
        self._labels: dict[Node, str | None] = {}
        for document in documents:
            for hypothesis in document.hypotheses:
                node = Node(document.file, hypothesis.line, hypothesis.text, "hypothesis")
                self._labels[node] = hypothesis.label
                self.graph.add_node(node)
        pending, done = list(reversed(results)), set()
        while pending:
            result = pending.pop()
            if (node := _node(result)) not in done:
                done.add(node)
                under = [
                    Node(result.file, line, text, "hypothesis") for line, text in result.hypotheses
                ]
                self.graph.add_node(node)
                self.graph.add_edges_from(
                    (each, node) for each in [*under, *map(_node, result.lemmas)]
                )
                pending += result.lemmas
        if not nx.is_directed_acyclic_graph(self.graph):
            cycle = " -> ".join(node.name for node, _ in nx.find_cycle(self.graph))
            raise InputError(f"these results rest on each other in a cycle: {cycle}")

    @property
    def nodes(self) -> list[Node]:
        return sorted(self.graph)

    @property
    def edges(self) -> list[tuple[Node, Node]]:
        return sorted(self.graph.edges)

    def find(self, label: str) -> list[Node]:
        """By label, or a hypothesis by its text. A claim hides the erratum that it corrects."""
        wanted = "".join(label.split())
        if found := [
            n
            for n in self.nodes
            if n.result is None and wanted in (self._labels.get(n), "".join(n.name.split()))
        ]:
            return found
        results = find([node.result for node in self.nodes if node.result], label)
        return [_node(r) for r in results if r.kind != "erratum"] or list(map(_node, results))

    def direct(self, node: Node) -> list[Node]:
        return sorted(self.graph.predecessors(node))

    def rests_on(self, node: Node) -> list[Node]:
        return sorted(nx.ancestors(self.graph, node))

    def falls_with(self, node: Node) -> list[Node]:
        return sorted(nx.descendants(self.graph, node))

    def unused_hypotheses(self) -> list[Node]:
        return [
            node for node in self.nodes if node.result is None and not self.graph.out_degree(node)
        ]
