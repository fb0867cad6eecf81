"""The share of papers' displayed equations that the LaTeX reader reads.

    python verify/latex_share.py FOLDER [--failures]

FOLDER holds text files whose displays stand between $$ signs. Each display goes, unchanged and
alone, through `symfilt init`. It is read if it gets a mark, that is, if all of it parses and the
checker's reader accepts it under the drafted declarations. It fits if it is also well-shaped.

`is_whole_matrix_equation` is the selection. It looks only at the text, and is model-labelled.
"""

import argparse
import re
from collections import Counter
from pathlib import Path

from symfilt.errors import InputError
from symfilt.language.latex.drafting import draft_comments
from symfilt.theory.library import Library

_RELATION = r"[=<>]|\\(le|ge|leq|geq|leqslant|geqslant|triangleq|equiv|prec|succ)(eq)?(?![a-z])"
_MATRIX = r"(?<![\\A-Za-z])[a-z]*[A-Z]|\\[A-Z][a-z]|matrix\}"
# Analysis, probability, sets, and families with a varying number of terms or blocks.
_OTHER_MATHEMATICS = (
    r"\\(sum|prod|int|lim|partial|min|max|sup|inf|in|subset|cup|cap|sim|exists|langle|sin|ln|to"
    r"|rightarrow|longrightarrow|dim)(?![a-zA-Z])|\\\||\\math(bf|bb)\{E\}\s*(\\left)?(\\\{|\[|\()"
    r"|(?<![A-Za-z])e\^\{|\\[vd]dots|(?<!,)(?<!, )\\[lc]?dots|\\cdot\s*&"
)
_SIGN = r"([-+=<>]|\\times|\\[lg]eq(slant)?)"


def displays_in(text: str) -> list[str]:
    """Paragraph by paragraph, so that one stray $$ does not turn the rest inside out."""
    paragraphs = re.split(r"\n\s*\n", text)
    return [found for each in paragraphs for found in re.findall(r"\$\$(.+?)\$\$", each, re.DOTALL)]


def is_whole_matrix_equation(display: str) -> bool:
    pairs = [("{", "}"), ("(", ")"), ("[", "]"), (r"\begin", r"\end"), (r"\left", r"\right")]
    is_cut = re.match(rf"\s*(?!-){_SIGN}", display) or re.search(rf"{_SIGN}\s*$", display)
    return bool(
        re.search(_RELATION, display)
        and re.search(_MATRIX, display)
        and not re.search(_OTHER_MATHEMATICS, display)
        and all(display.count(left) == display.count(right) for left, right in pairs)
        and not is_cut
    )


def outcome(display: str) -> tuple[str, str]:
    """One of fits, ill-shaped and unread, with the reason."""
    try:
        drafted = draft_comments(f"$${display}$$\n", "display.tex")
    except InputError as error:
        return "unread", error.message
    if not drafted.marked:
        return "unread", drafted.skipped[1]
    document = Library().read_text(drafted.text, "display.tex", Path())
    faults = [entry.fault.message for entry in document.entries if entry.fault]
    return ("ill-shaped", faults[0]) if faults else ("fits", "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--failures", action="store_true", help="print each selected failure")
    arguments = parser.parse_args()
    print(f"{'':32}displays    read  selected    read    fits")
    total: Counter[str] = Counter()
    for path in sorted(arguments.folder.glob("*.txt")):
        counts: Counter[str] = Counter()
        for display in displays_in(path.read_text(encoding="utf-8")):
            verdict, reason = outcome(display)
            counts.update(displays=1, any_read=int(verdict != "unread"))
            if is_whole_matrix_equation(display):
                counts.update(
                    selected=1, read=int(verdict != "unread"), fits=int(verdict == "fits")
                )
                if arguments.failures and verdict != "fits":
                    print(f"  {verdict}: {reason}\n    {' '.join(display.split())}")
        _print_row(path.stem, counts)
        total += counts
    _print_row("all", total)
    if total["selected"]:
        print(f"read: {total['read'] / total['selected']:.1%} of the selected")


def _print_row(name: str, counts: Counter[str]) -> None:
    widths = {"displays": 8, "any_read": 8, "selected": 10, "read": 8, "fits": 8}
    print(f"{name:32}" + "".join(f"{counts[key]:{width}}" for key, width in widths.items()))


if __name__ == "__main__":
    main()
