"""One spelling for all that prints alike: fonts go onto their letters, and decoration goes."""

import re
from itertools import groupby

from symfilt.algebra.lettering import greek
from symfilt.language.latex.atoms import (
    Atom,
    Atoms,
    Fault,
    after_spaces,
    argument,
    joined,
    option,
    text_at,
)


def _table(groups: dict[str, str]) -> dict[str, str]:
    return {each: usual for usual, others in groups.items() for each in others.split()}


ACCENTS = tuple(
    f"\\{word}"
    for word in (
        "hat",
        "bar",
        "tilde",
        "dot",
        "ddot",
        "check",
        "breve",
        "acute",
        "vec",
        "underline",
    )
)

_SYNONYMS = _table(
    {
        "=": r"== := =: \triangleq \equiv \coloneqq \eqqcolon \doteq",
        "<=": r"\le \leq \leqslant \leqq \preceq \preccurlyeq",
        ">=": r"\ge \geq \geqslant \geqq \succeq \succcurlyeq",
        "<": r"\prec \lt",
        ">": r"\succ \gt",
        "!=": r"\ne \neq",
        "'": r"\prime",
        r"\star": r"\ast \bullet ⋆",
        "|": r"\mid \vert",
        "[": r"\lbrack",
        "]": r"\rbrack",
        r"\{": r"\lbrace",
        r"\}": r"\rbrace",
        r"\top": r"\intercal ⊤",
        r"\dagger": r"\dag †",
        r"\hat": r"\widehat",
        r"\bar": r"\overline",
        r"\tilde": r"\widetilde",
        r"\frac": r"\dfrac \tfrac \cfrac \nicefrac",
        r"\dots": r"\ldots \cdots \vdots \ddots \dotsc \dotsb …",
        r"\implies": r"\Rightarrow \Longrightarrow",
        r"\iff": r"\Leftrightarrow \Longleftrightarrow",
        r"\quad": r"\qquad \hfill",
        "~": "\\; \\: \\> \\enspace \\thickspace \\medspace",
        r"\,": r"\thinspace",
        "\\\\": r"\cr \newline",
    }
) | {"\\ ": "~"}
_FONTS = _table(
    {
        r"\mathbf": r"\mathbf \boldsymbol \bm \pmb \textbf",
        r"\mathcal": r"\mathcal",
        r"\mathbb": r"\mathbb \mathds",
        r"\mathsf": r"\mathsf \textsf",
        r"\mathscr": r"\mathscr",
        r"\mathfrak": r"\mathfrak",
        r"\mathtt": r"\mathtt",
        r"\mathrm": r"\mathrm \text \textrm \textnormal \textup \mbox \operatorname",
        r"\mathit": r"\mathit \textit",
    }
)
_SWITCHES = {r"\bf": r"\mathbf", r"\cal": r"\mathcal", r"\sf": r"\mathsf", r"\rm": r"\mathrm"}
_OPERATOR = re.compile(r"\\(det|ker|[tT]r|trace|rank|diag|min|max)")
_SIZER = re.compile(r"\\(left|right|middle|[bB]igg?[lrm]?)")
_IGNORED = re.compile(
    r"\s|\\(!|nonumber|notag|(display|text|script|scriptscript)style|hline|hdashline"
    r"|(no)?limits|allowbreak|displaybreak|qedhere|small|footnotesize|scriptsize|relax|xspace"
    r"|strut|mathstrut|square|Box|blacksquare|qed)"
)
_IGNORED_WITH_ARGUMENT = re.compile(
    r"\\([hv]?phantom|vspace|cline|color|textcolor|stackrel|overset|underset)"
)
_TRANSPARENT = re.compile(r"\\(ensuremath|boxed|smash|mathop|mathrel|lefteqn|(under|over)brace)")
_WITH_COLUMNS = re.compile(r"\\begin\{(array|alignat\*?|alignedat)\}")


def tidy(atoms: Atoms, font: str = "") -> list[Atom]:
    result: list[Atom] = []
    index = 0
    while index < len(atoms):
        atom = atoms[index]
        text, index = _SYNONYMS.get(atom.text, atom.text), index + 1
        if text in _SWITCHES:
            inner = _in_font(atoms[index:], _SWITCHES[text])
            return result + _widened(inner, atom, atoms[-1])
        if text == "{":
            content, index = argument(atoms, index - 1)
            inner = tidy(content, font)
            # As in {=} and {}+{}, where the braces only change the spacing.
            is_sign = joined(inner) in ("=", "<=", ">=", "<", ">", "+", "-", "")
            is_script = text_at(result, len(result) - 1) in ("^", "_")
            if is_sign and not is_script and text_at(atoms, after_spaces(atoms, index)) != "^":
                result += inner
            else:
                result += [atom, *inner, atoms[index - 1]]
        elif text == "}":
            raise Fault(atom, "this brace closes nothing")
        elif text in _FONTS or _TRANSPARENT.fullmatch(text):
            content, index = argument(atoms, index + (text_at(atoms, index) == "*"))
            inner = _in_font(content, _FONTS[text]) if text in _FONTS else tidy(content, font)
            last = atoms[index - 1]
            if len(inner) > 1 and text_at(result, len(result) - 1) in ("^", "_", *ACCENTS):
                inner = [atom._replace(text="{"), *inner, last._replace(text="}")]
            result += _widened(inner, atom, last)
            caption = after_spaces(atoms, index)
            if text_at(atoms, caption) == {r"\underbrace": "_", r"\overbrace": "^"}.get(text):
                index = argument(atoms, caption + 1)[1]
        elif _SIZER.fullmatch(text):
            content, index = argument(atoms, index)
            if joined(content) != ".":
                result += _widened(tidy(content), atom, atom)
            elif text == r"\right":
                _drop_system_brace(result)
        elif _IGNORED_WITH_ARGUMENT.fullmatch(text):
            index = argument(atoms, index)[1]
        elif text == r"\hspace":
            index = argument(atoms, index + (text_at(atoms, index) == "*"))[1]
            result.append(atom._replace(text="~"))
        elif text == "\\\\":
            length, end = option(atoms, index)
            if re.fullmatch(r"[-0-9. ]+(pt|mm|cm|em|ex|in|\\\w+) *", joined(length or ())):
                index = end
            result.append(atom._replace(text=text))
        elif _WITH_COLUMNS.fullmatch(text):
            index = argument(atoms, option(atoms, index)[1])[1]
            result.append(atom)
        elif _OPERATOR.fullmatch(text):
            result.append(atom._replace(text=text[1:], font=r"\mathrm"))
        elif text == " " and font in (r"\mathrm", r"\mathit"):
            result.append(atom)
        elif not _IGNORED.fullmatch(text):
            text = f"\\{greek(text)}" if len(text) == 1 and greek(text) else text
            result.append(atom._replace(text=text, font=font if is_letter(text) else ""))
    return result


def is_letter(text: str) -> bool:
    """A letter of any alphabet, or an upright word."""
    if text.startswith("\\"):
        return text == r"\ell" or greek(text[1:]) == text[1:]
    return text[:1].isalpha() and text.isalnum()


def _in_font(atoms: Atoms, font: str) -> list[Atom]:
    """Upright and italic letters run together into words; bold ones stay factors."""
    inner = tidy(atoms, font)
    if joined(inner) == "1" and font in (r"\mathbf", r"\mathbb"):
        return [inner[0]._replace(font=font)]  # A vector of ones, or an identity, but no number.
    if font not in (r"\mathrm", r"\mathit"):
        return inner
    result = []
    for in_word, group in groupby(inner, key=lambda atom: atom.text.isalnum()):
        run = list(group)
        if in_word and run[0].text.isalpha():
            word = joined(run)
            own = run[0].font if font == r"\mathrm" or len(word) > 1 else ""
            result.append(run[0].spanning(*run)._replace(text=word, font=own))
        else:
            result += [atom for atom in run if atom.text != " "]
    return result


def _widened(inner: list[Atom], first: Atom, last: Atom) -> list[Atom]:
    """So that a quotation of these atoms holds the command around them."""
    if inner:
        inner[0] = inner[0].spanning(first)
        inner[-1] = inner[-1].spanning(last)
    return inner


def _drop_system_brace(result: list[Atom]) -> None:
    """The brace of `\\left\\{ ... \\right.` only gathers equations."""
    if text_at(result, 0) == r"\{" and text_at(result, 1).startswith(r"\begin"):
        del result[0]
