"""A paper's errata as a Markdown page."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.io.shipped import shipped_papers
from symfilt.language.document import Document, Entry
from symfilt.report.terminal import counterexample_lines, fault_line
from symfilt.theory.coverage import printed_label
from symfilt.theory.results import Result, foundations

_PREAMBLE = """\
Each formula below is false or ill-shaped as it stands in the text that was checked.{caution} \
Every correction is proved for all sizes.

This page is written by `symfilt papers {name} --errata`."""
_SCANNED = " That text was\na scan, so a fault may be the scan's and not the author's."
_NONE = "No statement marked `erratum` is confirmed here."


def _prose(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>&#|])", r"\\\1", text)


def _block(lines: Sequence[str]) -> str:
    return "\n".join(f"    {line}" for line in lines)


def _labels(results: Sequence[Result]) -> str:
    return ", ".join(f"`{label}`" for label in dict.fromkeys(result.label for result in results))


class _Paper:
    def __init__(self, documents: Sequence[Document], results: Sequence[Result]) -> None:
        entries = [entry for document in documents for entry in document.entries]
        self._entries: dict[Result, Entry] = dict(zip(results, entries, strict=True))
        self._proved = [r for r in results if r.kind == "claim" and r.verdict == "proved"]
        self._under = {r: {(f.file, f.line) for f in foundations(r)} for r in self._proved}
        self._mentions = {r: self._names(r) for r in self._proved}

    def _names(self, result: Result) -> set[ex.Expr]:
        statement = self._entries[result].statement
        nodes = ex.walk(*st.sides(statement)) if statement else ()
        return {node for node in nodes if isinstance(node, ex.Named)}

    def _subjects(self, result: Result) -> set[ex.Expr]:
        """The names that a correction is an equation for."""
        statement = self._entries[result].statement
        parts = st.conjuncts(statement) if statement else ()
        return {p.lhs for p in parts if isinstance(p, st.Relation) and isinstance(p.lhs, ex.Named)}

    def section(self, label: str, errata: Sequence[Result]) -> list[str]:
        parts = [f"## {_prose(label)}"]
        for erratum in errata:
            place = f"{PurePath(erratum.file).name}, `{erratum.label}`"
            parts += [f"As printed ({place}):", _block([erratum.statement])]
            reason = f"{_prose(erratum.remark)} " if erratum.remark else ""
            lines = counterexample_lines(erratum.counterexample) if erratum.counterexample else []
            parts += [f"{reason}It is {erratum.verdict}:", _block([fault_line(erratum), *lines])]
        corrections = [r for r in self._proved if printed_label(r.label) == label]
        lines = [f"{r.label}: {r.statement}" for r in corrections]
        parts += ["Corrected:", _block(lines)] if lines else ["No correction is proved."]

        others = [r for r in self._proved if r not in corrections]
        places = {(r.file, r.line) for r in corrections}
        using = [r for r in others if places & self._under[r]]
        subjects = {name for r in corrections for name in self._subjects(r)}
        about = [r for r in others if r not in using and subjects & self._mentions[r]]
        if using:
            parts.append(f"Proofs that use the correction: {_labels(using)}.")
        if about:
            parts.append(f"Results about the corrected quantity: {_labels(about)}.")
        return parts if using or about else [*parts, "No other result here depends on it."]


def errata_page(name: str, documents: Sequence[Document], results: Sequence[Result]) -> str:
    """`results` are those of the documents' entries, in order."""
    citation = next((document.paper for document in documents if document.paper), name)
    groups: dict[str, list[Result]] = {}
    for result in results:
        if result.kind == "erratum" and not (result.is_wrong or result.is_open):
            groups.setdefault(printed_label(result.label), []).append(result)
    paper = _Paper(documents, results)
    caution = _SCANNED if name in shipped_papers() else ""
    preamble = _PREAMBLE.format(name=name, caution=caution) if groups else _NONE
    parts = [f"# Errata: {_prose(name)}", _prose(citation), preamble]
    parts += [part for label, errata in groups.items() for part in paper.section(label, errata)]
    return "\n\n".join(parts) + "\n"
