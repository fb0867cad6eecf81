"""Signs that come from pasting, and the typed forms that they are read as."""

import re
import unicodedata

_SIGNS = {
    "-": "−–—‐‑－",
    "'": "′’‘ʼʹ´",
    "''": "″",
    "*": "·⋅∗∙",
    ">=": "≥⩾≧⪰≽",
    "<=": "≤⩽≦⪯≼",
    ">": "≻",
    "<": "≺",
    "!=": "≠",
    " x ": "×",
    "->": "→",
    " implies ": "⇒⟹",
    " iff ": "⇔⟺",
    "μ": "\N{MICRO SIGN}",
    "": "\u200b\ufeff\u2060",
}
TYPED = {sign: typed for typed, signs in _SIGNS.items() for sign in signs}
_TYPED = str.maketrans(TYPED)
_QUOTES = str.maketrans(dict.fromkeys("“”„", '"'))
_VERBATIM = re.compile(r'("[^"]*"|\$\$[^$]+\$\$|\$[^$]+\$|\$.*)')

RAISED = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹ᵀ]+")


def lowered(superscript: str) -> str:
    """-1 for ⁻¹."""
    return unicodedata.normalize("NFKC", superscript).replace("−", "-")


def _power(match: re.Match[str]) -> str:
    low = lowered(match[0])
    if re.fullmatch(r"-?\d+", low):
        return f"^{low}"
    return {"T": "'", "-T": "'^-1"}.get(low, f"^({low})")


def typed(line: str, dollars: str = "") -> str:
    """A line of `.sf`. Text in quotes and LaTeX stay as they are; `dollars` are open."""
    if line.isascii() or re.match(r"\s*latex\b", line):
        return line
    parts = _VERBATIM.split(dollars + unicodedata.normalize("NFC", line).translate(_QUOTES))
    for k in range(0, len(parts), 2):
        parts[k] = RAISED.sub(_power, re.sub(r"\^?⊤", "'", parts[k])).translate(_TYPED)
    return "".join(parts)[len(dollars) :]
