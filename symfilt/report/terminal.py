"""The table of verdicts. Users' text goes through `Text`, so it is never read as markup."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import groupby

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from symfilt.theory.results import Counterexample, Entries, Fix, Result

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def plain(text: str, style: str = "") -> Text:
    return Text(_CONTROL.sub("?", text), style)


def matrix_text(entries: Entries) -> str:
    if len(entries) == len(entries[0]) == 1:
        return str(entries[0][0])
    return "[" + "; ".join(", ".join(map(str, row)) for row in entries) + "]"


def counterexample_lines(example: Counterexample) -> list[str]:
    def shown(values: dict[str, str]) -> list[str]:
        return [f"{name} = {value}" for name, value in values.items() if name in example.relevant]

    numbers = shown(
        {name: str(value) for name, value in {**example.dims, **example.scalars}.items()}
    )
    matrices = shown({name: matrix_text(value) for name, value in example.matrices.items()})
    roles = ("left", "right") if len(example.sides) == 2 else ("matrix",)
    values = [
        f"{role:<5} = {matrix_text(value)}"
        for role, (_, value) in zip(roles, example.sides, strict=False)
    ]
    return [*(["at " + ", ".join([*numbers, *matrices])] if numbers or matrices else []), *values]


def _colour(result: Result) -> str:
    if result.is_wrong:
        return "bold red"
    if result.is_open:
        return "bold yellow"
    return {"claim": "green", "erratum": "magenta"}.get(result.kind, "cyan")


def verdict_text(result: Result) -> Text:
    prefix = f"{result.kind} " if result.kind in ("erratum", "evidence") else ""
    return Text(prefix + result.verdict, _colour(result))


def fault_line(result: Result) -> str:
    """The message, without the place and the caret that a shape error comes with."""
    if result.verdict != "ill-shaped":
        return result.message
    return re.sub(r"^.*?:\d+:\d+: ", "", result.message.partition("\n")[0])


def standing(fix: Fix) -> str:
    """What the claim is once it is changed, in words that "if" can follow."""
    return "true" if fix.verdict == "proved" else "tested, but not proved,"


def _diff(fix: Fix, result: Result) -> list[Text]:
    """The repair, with the part that differs underlined. The claim itself stands above already."""
    if fix.kind == "assume":
        return [Text("true with the line  ") + plain(fix.after, "green")]
    old, new = (re.findall(r"\w+|\W", text) for text in (fix.before, fix.after))
    before, after = Text("- ", "red"), Text("+ ", "green")
    for change, i, j, k, l in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        style = "" if change == "equal" else "bold underline"
        before.append(plain("".join(old[i:j]), style))
        after.append(plain("".join(new[k:l]), style))
    state = standing(fix)
    if fix.kind == "let":
        return [Text(f"{state} if line {fix.line} is changed:"), before, after]
    previous = result.fixes[: result.fixes.index(fix)][-1:]
    if [(each.kind, each.verdict) for each in previous] == [(fix.kind, fix.verdict)]:
        return [after]
    return [Text(f"{state} if changed:"), before, after]


def _details(result: Result) -> Text:
    lines = [plain(result.statement)] if result.statement else []
    if result.kind == "erratum" and result.is_wrong:
        lines.append(Text("this is marked as an erratum, but it is true", "red"))
    message = result.message if result.is_wrong else fault_line(result)
    quiet = "" if result.is_wrong or result.is_open else "dim"
    lines += [plain(text, quiet) for text in (result.remark, message) if text]
    if result.counterexample:
        lines += [plain(line, quiet) for line in counterexample_lines(result.counterexample)]
    for fix in result.fixes:
        lines += _diff(fix, result)
    for title, names, style in (
        ("provided", result.provisos, "yellow"),
        ("uses", result.uses, "dim"),
        ("rests on the cited", result.cites, "cyan"),
    ):
        if names:
            lines.append(plain(f"{title} {', '.join(names)}", style))
    lines += [plain(f"warning: {warning}", "yellow") for warning in result.warnings]
    return Text("\n").join(lines)


def print_results(console: Console, results: Sequence[Result]) -> None:
    width = min(max((len(result.label) for result in results), default=0), 28)
    for file, group in groupby(results, key=lambda result: result.file):
        table = Table(box=None, pad_edge=False, show_header=False)
        table.add_column(justify="right", style="dim", min_width=3)
        table.add_column(style="bold", width=width, overflow="fold")
        table.add_column(no_wrap=True)
        table.add_column(overflow="fold")
        for result in group:
            table.add_row(
                str(result.line), plain(result.label), verdict_text(result), _details(result)
            )
        console.print(plain(file, "bold underline"))
        console.print(Padding(table, (0, 0, 1, 1), expand=False))


def summary(results: Sequence[Result]) -> Text:
    if not results:
        return Text("no claims to check", "yellow")
    counts: Counter[tuple[str, str]] = Counter()
    for result in results:
        fine = not (result.is_wrong or result.is_open)
        names = {"erratum": "errata confirmed", "evidence": "numerical evidence"}
        name = names.get(result.kind, result.verdict) if fine else verdict_text(result).plain
        counts[name, _colour(result)] += 1
    parts = [
        Text(
            f"{count} {'erratum confirmed' if (count, name) == (1, 'errata confirmed') else name}",
            colour,
        )
        for (name, colour), count in sorted(counts.items(), key=lambda item: item[0][1] != "green")
    ]
    for count, noun in (
        (sum(bool(result.provisos) for result in results), "with provisos"),
        (sum(bool(result.warnings) for result in results), "with warnings"),
    ):
        parts += [Text(f"{count} {noun}", "yellow")] if count else []
    return Text(", ").join(parts)
