"""How often the true correction of a slip is among the three repairs offered.

    python -m verify.repairs [SLIPS]

Slips are made in the text of proved claims by regular expressions, which share nothing with the
repair search. One counts if it makes its claim false or ill-shaped. The shipped errata follow.
"""

import re
import statistics
import sys
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

from symfilt.errors import InputError, ShapeError
from symfilt.io.shipped import files_of, shipped_papers
from symfilt.language.document import Document, Entry
from symfilt.language.expressions import Expressions
from symfilt.language.parser import Source, parse
from symfilt.language.statements import read_statement
from symfilt.repair.outline import Unsupported, outline_of, text
from symfilt.theory.cache import Cache, default_folder
from symfilt.theory.checker import Checker
from symfilt.theory.library import Library

_NAME = r"(?<![\w:])(?!(?:and|implies|iff|I)\b)[A-Za-z]\w*\b(?![(:]| = )"
_FACTOR = rf"{_NAME}'?"
SLIPS = {
    "lost transpose": (r"'", ""),
    "extra transpose": (rf"{_NAME}(?!')", r"\g<0>'"),
    "sign": (r" [-+] ", None),
    "lost inverse": (r"\binv(?=\()", ""),
    "extra inverse": (_NAME, r"inv(\g<0>)"),
    "swapped factors": (rf"({_FACTOR})\*({_FACTOR})(?![\^'])", r"\2*\1"),
    "missing symbol": (rf"{_FACTOR}\*", ""),
    "extra symbol": (_NAME, r"{other}*\g<0>"),
    "wrong symbol": (_NAME, "{other}"),
}


def _spelled(statement: str) -> str:
    return text(outline_of(parse(Source("", 1, statement), "logic")))


def _slipped(entry: Entry, kind: str, rng: Random) -> Entry | None:
    pattern, template = SLIPS[kind]
    places = list(re.finditer(pattern, entry.text))
    if not places or entry.wording is None:
        return None
    place, other = rng.choice(places), rng.choice(entry.setting.symbols).name
    if template is None:
        new = " - " if place[0] == " + " else " + "
    else:
        new = place.expand(template.format(other=other))
    source = Source("", 1, entry.text[: place.start()] + new + entry.text[place.end() :])
    try:
        wording = replace(entry.wording, node=parse(source, "logic"))
        entry = replace(entry, text=source.text, wording=wording)
        return replace(
            entry, statement=read_statement(Expressions(source, wording.scope), wording.node)
        )
    except ShapeError as fault:
        return replace(entry, statement=None, fault=fault)
    except InputError:
        return None


def _timed(checker: Checker, document: Document, entry: Entry, original: Entry):
    results = dict(zip(document.entries, checker.results(document), strict=True))
    before = document.entries[: document.entries.index(original)]
    earlier = [
        each for each in before if each.kind == "claim" and results[each].verdict == "proved"
    ]
    start = time.process_time()
    return checker.check(entry, earlier), time.process_time() - start


def measure_slips(
    targets: list[str], count: int, cache: Cache | None = None
) -> tuple[Counter, Counter, list[float]]:
    library, checker, rng = Library(), Checker(5, cache, repair=["claim"]), Random(0)
    documents = [library.read_file(path) for target in targets for path in files_of(target)]
    claims = [
        (d, e)
        for d in documents
        for e in d.entries
        if e.kind == "claim" and e.wording and e.setting.symbols
    ]
    tried, found, seconds = Counter(), Counter(), []
    while tried.total() < count:
        (document, original), kind = rng.choice(claims), rng.choice(list(SLIPS))
        if (entry := _slipped(original, kind, rng)) is None:
            continue
        result, spent = _timed(checker, document, entry, original)
        if result.is_wrong:
            try:
                success = _spelled(original.text) in result.repairs
            except Unsupported:
                success = False
            tried[kind] += 1
            found[kind] += success and spent <= 5
            seconds.append(spent)
            if not success or spent > 5:
                print(
                    f"missed in {spent:.1f} s, {kind}: {entry.text}",
                    original.text,
                    *result.repairs,
                    sep="\n  ",
                    file=sys.stderr,
                )
    return tried, found, seconds


def measure_errata(cache: Cache) -> Counter:
    library, checker, counts = Library(), Checker(5, cache), Counter()
    for path in (path for paper in shipped_papers() for path in files_of(paper)):
        document = library.read_file(path)
        for erratum in (entry for entry in document.entries if entry.kind == "erratum"):
            list(checker.results(document))
            checker.repair = ["erratum"]
            result, _ = _timed(checker, document, erratum, erratum)
            checker.repair = []
            counts["errata"] += 1
            counts["with an edit"] += any(fix.kind != "assume" for fix in result.fixes)
            counts["with an edit or a hypothesis"] += bool(result.fixes)
    return counts


if __name__ == "__main__":
    cache = Cache(default_folder())
    corpus = Path(__file__).parent / "corpus"
    targets = [
        *shipped_papers(),
        "lemmas",
        *(str(corpus / f"{n}.sf") for n in ("equalities", "order", "measures")),
    ]
    tried, found, seconds = measure_slips(targets, int(sys.argv[1]) if sys.argv[1:] else 300, cache)
    for kind in SLIPS:
        print(f"{kind}: {found[kind]} of {tried[kind]}")
    print(f"all: {found.total()} of {tried.total()}; median {statistics.median(seconds):.2f} s")
    print(dict(measure_errata(cache)))
