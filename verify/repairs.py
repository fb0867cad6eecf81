"""How often the true correction of a slip is among the three repairs offered.

    python -m verify.repairs SLIPS SEED
    python -m verify.repairs errata [near]

Slips are made in the text of proved claims by regular expressions, which share nothing with the
repair search. One counts if it makes its claim false or ill-shaped.
"""

import re
import statistics
import sys
import time
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher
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
from symfilt.theory.coverage import printed_label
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
    targets: list[str], count: int, seed: int = 0, cache: Cache | None = None
) -> tuple[Counter, Counter, list[float]]:
    library, checker, rng = Library(), Checker(5, cache, repair=["claim"]), Random(seed)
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


def _near_corrections(erratum: Entry, document: Document) -> list[str]:
    """The claims of the same printed label that differ in one place, by at most three tokens."""
    near = []
    for claim in document.entries:
        if claim.kind == "claim" and printed_label(claim.label) == printed_label(erratum.label):
            with suppress(Unsupported, InputError):
                old, new = (re.findall(r"\w+|\S", _spelled(each.text)) for each in (erratum, claim))
                changes = [
                    c
                    for c in SequenceMatcher(None, old, new, False).get_opcodes()
                    if c[0] != "equal"
                ]
                if (
                    len(changes) == 1
                    and max(changes[0][2] - changes[0][1], changes[0][4] - changes[0][3]) <= 3
                ):
                    near.append(_spelled(claim.text))
    return near


def measure_errata(cache: Cache, only_near: bool) -> Counter:
    library, checker, counts = Library(), Checker(5, cache), Counter()
    for path in (path for paper in shipped_papers() for path in files_of(paper)):
        document = library.read_file(path)
        for erratum in (entry for entry in document.entries if entry.kind == "erratum"):
            if not (near := _near_corrections(erratum, document)) and only_near:
                continue
            list(checker.results(document))
            checker.repair = ["erratum"]
            result, spent = _timed(checker, document, erratum, erratum)
            checker.repair = []
            verdicts = {fix.verdict for fix in result.fixes if fix.after in near and spent <= 5}
            counts["errata"] += 1
            counts["with an edit"] += any(fix.kind != "assume" for fix in result.fixes)
            counts["one edit from their correction"] += bool(near)
            counts["of which it is offered within 5 s"] += bool(verdicts)
            counts["and is proved"] += "proved" in verdicts
            if near and not verdicts:
                print(
                    f"missed in {spent:.1f} s: {erratum.text}",
                    *near,
                    *(fix.after for fix in result.fixes),
                    sep="\n  ",
                    file=sys.stderr,
                )
    return counts


if __name__ == "__main__":
    cache = Cache(default_folder())
    if sys.argv[1] == "errata":
        print(dict(measure_errata(cache, only_near=sys.argv[2:] == ["near"])))
        sys.exit()
    count, seed = map(int, sys.argv[1:])
    corpus = Path(__file__).parent / "corpus"
    own = [str(corpus / f"{name}.sf") for name in ("equalities", "order", "measures")]
    tried, found, seconds = measure_slips([*shipped_papers(), "lemmas", *own], count, seed, cache)
    for kind in SLIPS:
        print(f"{kind}: {found[kind]} of {tried[kind]}")
    print(f"all: {found.total()} of {tried.total()}; median {statistics.median(seconds):.2f} s")
