"""How a plain name is set in type: its Greek letter, its accent and its subscripts."""

import re
import unicodedata

_GREEK = re.compile(
    "alpha|beta|gamma|delta|(var)?epsilon|zeta|eta|(var)?theta|iota|kappa|lambda|mu|nu|xi|pi"
    "|(var)?rho|(var)?sigma|tau|upsilon|(var)?phi|chi|psi|omega"
    "|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega"
)
_ACCENTED = re.compile(r"(.+?)_?(hat|bar|tilde)")


def greek(word: str) -> str | None:
    """LaTeX's name for a Greek letter, whether it is spelled out or typed as itself."""
    if len(word) == 1:
        letter = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(word, ""))
        if letter:
            word = letter[2].lower().replace("lamda", "lambda")
            word = word.capitalize() if letter[1] == "CAPITAL" else word
    return word if _GREEK.fullmatch(word) else None


def accented(word: str) -> tuple[str, str] | None:
    """The letter and the accent of a word such as xhat or Phibar."""
    match = _ACCENTED.fullmatch(word)
    return (match[1], match[2]) if match and (len(match[1]) == 1 or greek(match[1])) else None


def subscripted(name: str) -> tuple[str, list[str]]:
    """The stem and the subscripts of a name such as P1 or Sigma_t."""
    name = unicodedata.normalize("NFKC", name)
    stem, *below = name.split("_")
    if not all((stem, *below)):
        return name, []
    if below and below[0] in ("hat", "bar", "tilde"):
        stem += below.pop(0)
    if numbered := re.fullmatch(r"(\D+)([0-9]+)", stem):
        stem, below = numbered[1], [numbered[2], *below]
    return stem, below
