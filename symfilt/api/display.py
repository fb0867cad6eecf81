"""Results that typeset themselves in a notebook."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from symfilt.language.document import Document, Entry
from symfilt.theory.checker import Checker
from symfilt.theory.results import Result

_ENTRIES: WeakKeyDictionary[Result, Entry] = WeakKeyDictionary()
"""Where each result came from. A statement in LaTeX is typeset from its entry."""


def _html(results: Sequence[Result], with_summary: bool) -> str:
    # Imported here so that a script, which shows nothing, never loads Jinja.
    from symfilt.report.cards import fragment

    return fragment(results, _ENTRIES, with_summary)


def result_html(result: Result) -> str:
    return _html([result], with_summary=False)


class Results(list[Result]):
    """A list that a notebook shows as typeset results, with their summary."""

    def _repr_html_(self) -> str:
        return _html(self, with_summary=True)


def shown_results(checker: Checker, document: Document) -> Results:
    results = Results(checker.results(document))
    _ENTRIES.update(zip(results, document.entries, strict=True))
    return results
