"""Names as MathML, and the elements that formulas are built from."""

import html
from collections.abc import Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element

from markupsafe import Markup

from symfilt.algebra.lettering import accented, greek, subscripted

_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu"  # noqa: SIM905
        " xi pi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega"
        " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(),
        "αβγδϵεζηθϑικλμνξπρϱσςτυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        strict=True,
    )
)
_ACCENTS = {"hat": "ˆ", "bar": "¯", "tilde": "˜"}
_TAGS = ("mi", "mn", "mo", "mtext", "mrow", "msub", "msup", "msubsup", "mover", "munder")

COMMA = Markup("<mo>,</mo>")


def tag(name: str, *children: str, attributes: str = "") -> Markup:
    """Children that are not `Markup` are escaped. The name and attributes are never a user's."""
    return Markup(f"<{name}{attributes}>{Markup().join(children)}</{name}>")


def mrow(*children: Markup) -> Markup:
    return children[0] if len(children) == 1 else tag("mrow", *children)


def _word(word: str) -> Markup:
    """A word of several letters is upright, so that it does not read as a product."""
    if letter := greek(word):
        upright = ' mathvariant="normal"' * letter[0].isupper()
        return tag("mi", _GREEK[letter], attributes=upright)
    if parts := accented(word):
        accent = tag("mo", _ACCENTS[parts[1]], attributes=' stretchy="false"')
        return tag("mover", _word(parts[0]), accent, attributes=' accent="true"')
    if word.isdigit():
        return tag("mn", word)
    return tag("mi", word)


def lettered(name: str) -> Markup:
    alias, _, own = name.rpartition("::")
    stem, below = subscripted(own)
    letter = _word(stem)
    if below:
        letter = tag("msub", letter, tag("mrow", COMMA.join(map(_word, below))))
    return mrow(tag("mtext", f"{alias}::"), letter) if alias else letter


def _rebuilt(element: Element) -> Markup:
    """Only known elements pass and all text is escaped, which latex2mathml does not promise."""
    children = list(map(_rebuilt, element))
    if element.tag not in _TAGS or element.tag == "mrow":
        return mrow(*children)
    attributes = {"mo": ' lspace="0" rspace="0" stretchy="false"', "mover": ' accent="true"'}
    upright = ' mathvariant="normal"' * (element.get("mathvariant") == "normal")
    content: Sequence[str] = children or [html.unescape(element.text or "")]
    return tag(element.tag, *content, attributes=attributes.get(element.tag, upright))


@lru_cache(maxsize=1 << 10)
def spelled(latex: str) -> Markup | None:
    """A name in its author's own LaTeX; None if that cannot be converted."""
    from latex2mathml.converter import convert_to_element

    try:
        element = _rebuilt(convert_to_element(latex))
    except Exception:  # Its errors have no common base.
        return None
    return None if "\\" in element else element
