"""The parts of a .tex file that TeX would not typeset as mathematics."""

import re

_UNREAD = re.compile(
    r"%[^\n]*|\\(?:begin\{(?P<environment>verbatim|lstlisting|minted|comment)\}"
    r"|verb\*?(?P<mark>[^\w\s*])|(?P<branch>iffalse\b)|(?P<rest>end\{document\})|.)",
    re.DOTALL,
)


def _closer(opening: re.Match[str]) -> str | None:
    """The pattern that ends the unread text which begins here, if any does."""
    if opening["environment"]:
        return rf"\\end\{{{opening['environment']}\}}"
    if opening["mark"]:
        return re.escape(opening["mark"])
    return r"\\(?:fi|else)\b" if opening["branch"] else opening["rest"] and r"\Z"


def without_unread(text: str) -> str:
    """With spaces in their place. One that is never closed stays."""
    pieces, done, position, absent = [], 0, 0, set()
    while opening := _UNREAD.search(text, position):
        position, closer = opening.end(), _closer(opening)
        if closer is None or closer in absent:
            continue
        if closing := re.compile(closer).search(text, position):
            unread = text[opening.start() : closing.end()]
            pieces += [text[done : opening.start()], re.sub(".", " ", unread)]
            done = position = closing.end()
        else:
            absent.add(closer)
    return "".join([*pieces, text[done:]])
