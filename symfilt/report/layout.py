"""Where each node of the theorem graph is drawn.

Each file has a band, and in it each node stands below all that it uses from that file. A layer
that is too long wraps, so the drawing grows only downwards and its labels stay readable.
"""

import unicodedata
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

import networkx as nx

from symfilt.theory.graph import Node, TheoremGraph

WIDTH, BOX_HEIGHT = 680, 20
_MARGIN, _GAP, _TITLE, _ROW_GAP, _LAYER_GAP = 10, 6, 28, 5, 26
_CHARACTER, _PADDING, _MAX_CHARACTERS = 6.7, 12, 26


@dataclass(frozen=True)
class Box:
    node: Node
    text: str
    x: int
    y: int
    """From the top of its band."""
    width: int

    @property
    def centre(self) -> int:
        return self.x + self.width // 2


@dataclass(frozen=True)
class Band:
    file: str
    top: int
    height: int
    boxes: list[Box]


def _caption(node: Node) -> str:
    name = node.name
    return name if len(name) <= _MAX_CHARACTERS else name[: _MAX_CHARACTERS - 1] + "…"


def _width(node: Node) -> int:
    cells = sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in _caption(node))
    return round(cells * _CHARACTER) + _PADDING


def _layers(graph: nx.DiGraph) -> list[list[Node]]:
    """The hypotheses come first, by themselves."""
    results = graph.subgraph(node for node in graph if node.result is not None)
    layers = [[node for node in graph if node.result is None], *nx.topological_generations(results)]
    return [sorted(layer) for layer in layers if layer]


def _rows(layer: list[Node]) -> list[list[Node]]:
    rows: list[list[Node]] = []
    room = 0
    for node in layer:
        if _width(node) > room:
            rows.append([])
            room = WIDTH - 2 * _MARGIN
        rows[-1].append(node)
        room -= _width(node) + _GAP
    return rows


def _band(graph: nx.DiGraph, file: str, top: int) -> Band:
    boxes: dict[Node, Box] = {}

    def pull(node: Node) -> float:
        """Towards what it uses, so that few edges cross."""
        return fmean([boxes[each].centre for each in graph.predecessors(node)] or [WIDTH])

    y = _TITLE
    for layer in _layers(graph):
        for row in _rows(layer):
            spare = WIDTH - 2 * _MARGIN - sum(map(_width, row))
            gap = min(spare // max(len(row) - 1, 1), 8 * _GAP)
            x = _MARGIN + (spare - gap * (len(row) - 1)) // 2
            for node in sorted(row, key=pull):
                boxes[node] = Box(node, _caption(node), x, y, _width(node))
                x += _width(node) + gap
            y += BOX_HEIGHT + _ROW_GAP
        y += _LAYER_GAP
    return Band(file, top, y - _LAYER_GAP + _MARGIN, sorted(boxes.values(), key=lambda b: b.node))


def bands(theorems: TheoremGraph, files: list[str]) -> list[Band]:
    """In the order of `files`, which names every file of the graph."""
    nodes = {file: list(group) for file, group in groupby(theorems.nodes, lambda node: node.file)}
    found: list[Band] = []
    for file in files:
        top = found[-1].top + found[-1].height if found else 0
        found.append(_band(theorems.graph.subgraph(nodes[file]), file, top))
    return found
