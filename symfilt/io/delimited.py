"""CSV and its kin: the encoding, the separator and the rows."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

from symfilt.errors import InputError
from symfilt.io.grids import (
    HEAD,
    Grid,
    Row,
    folded,
    is_data,
    named_header,
    plain_header,
    require_size,
    usual_length,
)
from symfilt.io.numerals import is_numeral

MAX_LINE = 1 << 18

# UTF-8 is here for a file that is in it but for a stray byte.
_CODE_PAGES = (
    *("cp1252", "utf-8", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp874", "cp932", "gbk", "cp949", "cp950", "mac-roman", "cp850"),
)

# A file of one column is split at a character that no text holds.
_UNSPLIT = "\x1f"


def _encoding(data: bytes, names: Sequence[str]) -> tuple[str, bool]:
    """And whether it is a guess. A code page leaves no mark, but only one spells the names."""
    marked = json.detect_encoding(data)
    try:
        data.decode(marked)
        is_valid = True
    except UnicodeDecodeError as error:
        if not marked.startswith("utf-8"):
            raise InputError(f"it is not text, or is damaged {marked} text") from error
        is_valid = False
    if marked != "utf-8":
        return marked, not is_valid
    pages = ("utf-8",) * is_valid + _CODE_PAGES
    for page in pages:
        start = folded(data[: 1 << 16].decode(page, "replace"))
        if all(folded(name) in start for name in names):
            return page, not (is_valid and page == "utf-8")
    return pages[0], not is_valid


def _lines(data: bytes, encoding: str, advance: Callable[[float], None]) -> Iterator[str]:
    source = io.BytesIO(data)
    with io.TextIOWrapper(source, encoding, "replace") as text:
        for number, line in enumerate(iter(lambda: text.readline(MAX_LINE + 1), ""), 1):
            if len(line) > MAX_LINE:
                raise InputError(f"line {number} is over the limit of {MAX_LINE:,} characters")
            if not number % 16384:
                advance(source.tell() / len(data))
            # A line of spaces is blank, where the csv module would find a cell in it.
            yield line if line.lstrip(" ") != "\n" else "\n"


def _rows(lines: Iterable[str], separator: str, strict: bool = False) -> Iterator[Row]:
    if separator == " ":
        lines = (line[_is_header(line) :].strip() for line in lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number} has a quote that is not closed, or {error}") from error


def _is_header(line: str) -> bool:
    """NumPy writes one as a comment, whose # would be a cell of its own."""
    return line.startswith("# ") and not is_data(line.split()[1:])


def _splits(lines: Sequence[str], separator: str, decimal: str | None) -> bool:
    rows = list(_rows(lines, separator))
    length, header = usual_length(rows), plain_header(rows)
    is_narrow = header is not None and len(rows[header][1]) < length
    if length < 2 or separator not in ", ":
        return length > 1
    body = [line for line in lines[0 if header is None else rows[header][0] :] if line.strip()]
    if separator == " ":
        is_grouped = all(is_numeral(line, ".") or is_numeral(line, ",") for line in body)
        return not (is_narrow and is_grouped)
    # The commas may be decimal ones, in a single column or in columns with spaces between.
    words = [word for line in body for word in line.split() if is_data([word])]
    if not all(is_numeral(word, ",") for word in words if "," in word):
        return True
    return not (is_narrow or decimal == "comma" or len(words) > len(body))


def _separator(lines: Sequence[str], names: Sequence[str], decimal: str | None) -> str:
    fitting = [each for each in "\t;,| " if _splits(lines, each, decimal)] + [_UNSPLIT]
    # A header that the rows do not fit is still the header, and the rows are then refused.
    for separator in [*fitting, *"\t;,|"]:
        if named_header(list(_rows(lines, separator)), names) is not None:
            return separator
    return fitting[0]


def text_grid(
    data: bytes, names: Sequence[str], decimal: str | None, advance: Callable[[float], None]
) -> Grid:
    """`names` are sought in the header, which helps to tell the encoding and the separator."""
    length = max(data.count(b"\n"), data.count(b"\r"))
    require_size(length - 1)
    encoding, is_guess = _encoding(data, names)
    lines = _lines(data, encoding, advance)
    first = list(islice(lines, HEAD))
    if sum(line.count("\0") for line in first) > len(first):
        raise InputError("it is not text, nor an .xlsx, .npy or .mat file")
    if first and (stated := re.fullmatch(r'"?sep=([^"\n])"?\W*', first[0], re.IGNORECASE)):
        separator, first[0] = stated[1], "\n"
    else:
        separator = _separator(first, names, decimal)
    rows = _rows(chain(first, lines), separator, strict=True)
    return Grid(list(islice(rows, HEAD)), rows, separator, encoding if is_guess else None, length)
