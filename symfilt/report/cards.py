"""Results as HTML, for the report and for notebooks. The templates escape all they are given."""

import re
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from fractions import Fraction
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from symfilt.language.document import Entry
from symfilt.report.mathml import typeset_value
from symfilt.report.notation import Notation
from symfilt.report.terminal import fault_line, plain, standing, summary, verdict_text
from symfilt.theory.results import Counterexample, Entries, Fix, Result, foundations, name_from


def state(result: Result | None) -> str:
    """The class that gives a result its colour. None stands for a hypothesis."""
    if result is None:
        return "hypothesis"
    if result.is_wrong or result.is_open:
        return "wrong" if result.is_wrong else "open"
    return {"claim": "proved", "erratum": "erratum"}.get(result.kind, "cited")


def _values(example: Counterexample) -> list[tuple[str, Entries]]:
    numbers: dict[str, int | Fraction] = {**example.dims, **example.scalars}
    values = {name: ((Fraction(x),),) for name, x in numbers.items()} | dict(example.matrices)
    return [(name, value) for name, value in values.items() if name in example.relevant]


def _fixed(fix: Fix) -> str:
    """The statement that a fix ends in."""
    text = fix.after.removeprefix(f"{fix.kind} ")
    return text.replace(" = ", " == ", 1) if fix.kind == "let" else text


def _changes(fix: Fix) -> list[tuple[bool, str, str]]:
    """Each stretch of the text: whether it changes, what it was, and what it becomes."""
    old, new = (re.findall(r"\w+|\W", text) for text in (fix.before, fix.after))
    return [
        (change != "equal", "".join(old[i:j]), "".join(new[k:l]))
        for change, i, j, k, l in SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    ]


def _printable(value: object) -> object:
    """Control characters, and the stray bytes of a file name, have no place in a page."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return plain(value).plain.encode(errors="replace").decode()
    return value


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("symfilt.report"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        changes=_changes,
        standing=standing,
        exact=typeset_value,
        fault=fault_line,
        fixed=_fixed,
        foundations=foundations,
        name_from=name_from,
        shown=_values,
        state=state,
        summary=lambda results: summary(results).plain,
        verdict=lambda result: verdict_text(result).plain,
    )
    return environment


def fragment(results: Sequence[Result], entries: Mapping[Result, Entry], with_summary: bool) -> str:
    """HTML that can stand within another page. It has no script and no links."""
    template = templates().get_template("fragment.html")
    cards = [(result, Notation(result, entries.get(result))) for result in results]
    return template.render(cards=cards, results=results, with_summary=with_summary)
