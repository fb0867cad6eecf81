"""The spelling that a name has unless `latex` binds another, for reading and for printing."""

from symfilt.algebra.lettering import accented, greek, subscripted

ESCAPES = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    "\\": r"\backslash ",
    "^": r"\wedge ",
    "~": r"\sim ",
    "*": " ",
    '"': "''",
}


def _word(word: str, font: str) -> str:
    if letter := greek(word):
        return f"\\{letter}"
    if word.isascii() and (word.isdigit() or (len(word) == 1 and word.isalpha())):
        return word
    if parts := accented(word):
        return f"\\{parts[1]}{{{_word(parts[0], font)}}}"
    escaped = "".join(ESCAPES.get(each, each) for each in word)
    return f"\\{font if word.isascii() else 'text'}{{{escaped}}}"


def default_spelling(name: str) -> str:
    """P1 and Sigma_t get subscripts, and xhat an accent."""
    stem, below = subscripted(name)
    subscript = ",".join(_word(part, "mathrm") for part in below)
    return _word(stem, "mathit") + (f"_{{{subscript}}}" if below else "")
