"""The theorem graph as text, DOT and Mermaid. Labels are escaped, so users' text stays text."""

import re
from collections.abc import Sequence
from itertools import groupby

from symfilt.theory.graph import Node, TheoremGraph

_COLOURS = {
    "hypothesis": "#eeeeee",
    "proved": "#c8e6c9",
    "cited": "#bbdefb",
    "erratum": "#e1bee7",
    "open": "#fff3b0",
    "wrong": "#ffcdd2",
}


def _state(node: Node) -> str:
    result = node.result
    if result is None:
        return "hypothesis"
    if result.is_wrong or result.is_open:
        return "wrong" if result.is_wrong else "open"
    return {"claim": "proved", "erratum": "erratum"}.get(result.kind, "cited")


def describe(node: Node) -> str:
    if node.result is None:
        return f"hypothesis {node.name}  ({node.file}:{node.line})"
    provisos = f", provided {', '.join(node.result.provisos)}" if node.result.provisos else ""
    source = f", {node.result.remark}" if node.kind == "cite" else ""
    state = f"{node.result.verdict}{provisos}{source}"
    return f"{node.kind} {node.name}: {state}  ({node.file}:{node.line})"


def _edges(graph: TheoremGraph, numbers: dict[Node, int]) -> list[tuple[int, int]]:
    return [(numbers[a], numbers[b]) for a, b in graph.edges if a in numbers and b in numbers]


def dot(graph: TheoremGraph, nodes: Sequence[Node]) -> str:
    def quoted(text: str) -> str:
        return '"' + re.sub(r'(["\\])', r"\\\1", text).replace("&", "&amp;") + '"'

    numbers = {node: number for number, node in enumerate(nodes)}
    lines = ["digraph theorems {", "  rankdir=LR;", "  node [style=filled];"]
    for cluster, (file, group) in enumerate(groupby(nodes, key=lambda node: node.file)):
        lines += [f"  subgraph cluster_{cluster} {{", f"    label={quoted(file)};"]
        for node in group:
            shape, colour = "ellipse" if node.result is None else "box", _COLOURS[_state(node)]
            look = f'shape={shape}, fillcolor="{colour}"'
            lines.append(f"    n{numbers[node]} [label={quoted(node.name)}, {look}];")
        lines.append("  }")
    return "\n".join([*lines, *(f"  n{a} -> n{b};" for a, b in _edges(graph, numbers)), "}"])


def mermaid(graph: TheoremGraph, nodes: Sequence[Node]) -> str:
    def quoted(text: str) -> str:
        return '"' + re.sub(r"[^\w .,/=+-]", lambda match: f"#{ord(match[0])};", text) + '"'

    numbers = {node: number for number, node in enumerate(nodes)}
    lines = ["flowchart LR"]
    for cluster, (file, group) in enumerate(groupby(nodes, key=lambda node: node.file)):
        lines.append(f"  subgraph f{cluster}[{quoted(file)}]")
        for node in group:
            box = f"([{quoted(node.name)}])" if node.result is None else f"[{quoted(node.name)}]"
            lines.append(f"    n{numbers[node]}{box}:::{_state(node)}")
        lines.append("  end")
    lines += [f"  n{a} --> n{b}" for a, b in _edges(graph, numbers)]
    return "\n".join(
        [*lines, *(f"  classDef {state} fill:{colour}" for state, colour in _COLOURS.items())]
    )
