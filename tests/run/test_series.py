"""Data files as people save them give the clean file's values, or a message with the cause."""

import datetime
import io
import pickle
import re
import struct
import sys
import zipfile

import numpy as np
import openpyxl
import pytest
from scipy.io import savemat

from symfilt import InputError
from symfilt.io import grids, tables, workbooks
from symfilt.io.tables import Source
from symfilt.run.models import Selection
from symfilt.run.series import read_series

NAN = np.nan
NAMED = Selection(2, ("level", "débit"), time="t")
ONE, TWO = Selection(1), Selection(2)
Y = Selection(1, ("y",))

CLEAN = "t,level,débit\n0.5,1234.5,-2\n1.5,,0.25\n2.5,7,0.003\n"
VALUES = [[1234.5, -2], [NAN, 0.25], [7, 0.003]]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
ROWS = [["t", "level", "débit"], [0.5, 1234.5, -2], [1.5, None, 0.25], [2.5, 7, 0.003]]


@pytest.fixture
def read(tmp_path):
    def reader(content, selection=NAMED, name="data", **choices):
        path, notes = tmp_path / name, []
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        series = read_series(Source(path, **choices), selection, notes, lambda share: None)
        return series, " ".join(notes)

    return reader


def saved(write):
    stream = io.BytesIO()
    write(stream)
    return stream.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def edited(book, old, new):
    def write(stream):
        with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(stream, "w") as copy:
            for name in source.namelist():
                copy.writestr(name, re.sub(old, new, source.read(name)))

    return saved(write)


def npy(array):
    return saved(lambda stream: np.save(stream, array))


def mat(version="5", **variables):
    return saved(lambda stream: savemat(stream, variables, format=version))


def matlab_object():
    """The start of how MATLAB stores a string or a table: class 17, with no dimensions."""
    body = struct.pack("<4I", 6, 8, 17, 0)
    body += b"".join(struct.pack("<2H4s", 1, 4, text) for text in (b"note", b"MCOS", b"tabl"))
    return struct.pack("<2I", 14, len(body)) + body


VECTORS = {"t": [0.5, 1.5, 2.5], "Level": [1234.5, NAN, 7], "debit": [-2, 0.25, 0.003]}
SAME = {
    "clean": CLEAN,
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "stray byte": b"M\xfcller\n" + CLEAN.encode(),
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": "# " + CLEAN.replace(",,", ",nan,").replace(",", "   "),
    "numpy header": "# " + CLEAN,
    "decimal commas": EUROPEAN,
    "quoted commas": re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "thousands points": EUROPEAN.replace("1234", "1.234"),
    "thousands spaces": EUROPEAN.replace("1234", "1\u00a0234"),
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"'),
    "stated separator": "sep=;\n" + EUROPEAN,
    "title": "Level\nExported,2024\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n1.5", "\n\n,,\n \n1.5") + ",,\n\n",
    "header case": CLEAN.replace("t,level,débit", " T , LEVEL ,De\u0301bit "),
    "NA": CLEAN.replace(",,", ", #N/A ,"),
    "minus sign": CLEAN.replace("-", "−"),
    "empty last column": CLEAN.replace("\n", ",\n"),
    "other columns": "débit,a,a,level,t\n-2,x;y,,1234.5,0.5\n0.25,x;y,,,1.5\n3e-3,x;y,,7,2.5\n",
    "no header": CLEAN.partition("\n")[2],
    "xlsx": xlsx(data=ROWS),
    "xlsx margins": xlsx(notes=[["rate", 2]], data=[["Run 1"], [], *([None, *r] for r in ROWS)]),
    "xlsx text": xlsx(data=[line.split(";") for line in EUROPEAN.splitlines()]),
    "xlsx wrong size": edited(xlsx(data=ROWS), rb'ref="A1:C4"', b'ref="A1:A2"'),
    "npy": npy(np.column_stack([VECTORS["t"], VALUES])),
    "npy fields": npy(np.rec.fromarrays(list(VECTORS.values()), names=ROWS[0])),
    "mat matrix": mat(run=np.column_stack([VECTORS["t"], VALUES]), note="text"),
}


@pytest.mark.parametrize("case", SAME)
def test_the_same_table_saved_in_another_way(read, case):
    series, _ = read(SAME[case])
    np.testing.assert_array_equal(series.y, VALUES)
    assert series.labels == ["0.5", "1.5", "2.5"]


@pytest.mark.parametrize(
    "content", [mat(**VECTORS), mat("4", **VECTORS), mat(**VECTORS) + matlab_object()], ids=len
)
def test_mat_variables_are_columns(read, content):
    series, _ = read(content, Selection(2, ("level", "debit")), "data.mat")
    np.testing.assert_array_equal(series.y, VALUES)
    assert series.labels == ["0.5", "1.5", "2.5"]


@pytest.mark.parametrize(("name", "page"), [("уровень", "cp1251"), ("水位", "gbk")])
def test_the_names_tell_the_code_page(read, name, page):
    series, _ = read(f"x,{name}\n5,1.5\n".encode(page), Selection(1, (name,)))
    assert series.y.tolist() == [[1.5]]


@pytest.mark.parametrize(
    ("content", "selection", "choices", "values", "note"),
    [
        ("y\n1,5\n-2,25\n", Y, {}, [[1.5], [-2.25]], ""),
        ("y\n1,5\n-2,25\n", ONE, {}, [[1.5], [-2.25]], ""),
        ("1,5\n-2,25\n", ONE, {"decimal": "comma"}, [[1.5], [-2.25]], ""),
        ("1,5\n-2,25\n", TWO, {}, [[1, 5], [-2, 25]], "taken to be column 1, column 2"),
        ("4 1,5\n2 2,5\n", Selection(1, (2,)), {}, [[1.5], [2.5]], ""),
        ("y\n1 234.5\n2 000.5\n", ONE, {}, [[1234.5], [2000.5]], ""),
        ("NA\n1.5\n\n\n", ONE, {}, [[NAN], [1.5]], ""),
        ('y\n1\n""\n2\n', Y, {}, [[1], [NAN], [2]], "line 3 is empty"),
        ("a,b\n3,2\n,\n1,4\n", TWO, {}, [[3, 2], [NAN, NAN], [1, 4]], "line 3 is empty"),
        (xlsx(s=[["y"], [1], [], [2]]), Y, {}, [[1], [NAN], [2]], "row 3 is empty"),
        (xlsx(s=[[], [None, "a"], [None, 5], [None, 2]]), ONE, {}, [[5], [2]], "column 'a'"),
        ("y\nabout 5\n2\n", ONE, {}, [[2]], "taken to be column 'about 5'"),
        ("Run,\n,\n5,2\n1,3\n", TWO, {}, [[5, 2], [1, 3]], "column 1, column 2"),
        (xlsx(a=[[1]], b=[[2]]), ONE, {"sheet": "B"}, [[2]], ""),
        (mat(a=[1.0], b=[2.0, 3.0]), ONE, {"variable": "b"}, [[2], [3]], ""),
        (npy(np.array([3, 1, 2])), Y, {}, [[3], [1], [2]], ""),
        ("t,y\n1,1.234\n", Y, {}, [[1.234]], ""),
        ("t\ty\n1\t1.234\n", Y, {}, [[1.234]], "read as 1.234, not as thousands"),
        ("t;y\n1;1,234\n", Y, {}, [[1.234]], "read as 1.234, not as thousands"),
        ("t;y\n1;1.234\n2;0.5\n", Y, {}, [[1.234], [0.5]], ""),
        ("t;y\n1;1.234\n", Y, {"decimal": "comma"}, [[1234]], ""),
        ("t;y\n1;1.234\n", Y, {"decimal": "point"}, [[1.234]], ""),
        ("y,Y\n1,2\n", Selection(1, ("Y",)), {}, [[2]], ""),
        ("Time (s),a\n1,5\n2,3\n", ONE, {}, [[5], [3]], "taken to be column 'a'"),
        (",a\n0,5\n1,3\n2,4\n", ONE, {}, [[5], [3], [4]], "taken to be column 'a'"),
        ("0,1\n5.5,3.5\n", TWO, {}, [[0, 1], [5.5, 3.5]], "numbers the columns"),
        ("t,y\n1,5\n2,5\n3,5\n5,5\n", Y, {}, [[5]] * 4, "line 5, column 't': 5 follows 3"),
        ("t,y\n1,\n2,\n", Y, {}, [[NAN]] * 2, "column 'y' has no values"),
    ],
    ids=lambda value: "file" if isinstance(value, bytes) else None,
)
def test_what_a_file_leaves_open(read, content, selection, choices, values, note):
    series, notes = read(content, selection, **choices)
    np.testing.assert_array_equal(series.y, values)
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    ("content", "selection", "message"),
    [
        ("", Y, "it is empty"),
        ("t,y\n", Y, "no rows of numbers"),
        ("y\n1\n\n2\n", Y, "line 3 is blank"),
        ("y\n1\n  \n2\n", Y, "line 3 is blank"),
        *((f"y\n{cell}\n2\n", ONE, "line 2, column 'y'") for cell in ("inf", "#REF!", "?", "<0.1")),
        ("t;y\n1;1.234\n", Y, "line 2, column 'y': '1.234' may mean 1.234 or 1234"),
        ('t,y\n1,"1,234"\n', Y, "may mean 1.234 or 1234"),
        ("y\n987\n1.002\n", Y, "may mean 1.002 or 1002"),
        ("t;y\n1;0,5\n2;1.234\n", Y, "may mean 1.234 or 1234"),
        ("t;y\n1;0,5\n2;0.5\n", Y, "not a number with a decimal comma"),
        ("t,y\n1,2,5\n2,3,5\n", Y, "line 2 has 3 cells, but the header has 2"),
        ("t,y\n1,2\n3\n", Y, "line 3 has 1 cell, but the header has 2"),
        ('t,y\n1,"2\n2,3\n', Y, "line 2 has a quote that is not closed"),
        ("y,y\n1,2\n", Y, "columns 1 and 2 are each called 'y'"),
        ("t,levl,débit\n1,2,3\n", NAMED, "did you mean 'levl'"),
        ("t,y\ns,m\n1,2\n", Y, "row of units"),
        ("t,y\ns,\n1,2\n2,2\n", Y, "'s' is not a time"),
        ("t,y\n1,2\n2,3\nTotal,5\n", Y, "line 4 is a summary"),
        ("t,y\n1,2\n2,3\n,5\n", Y, "line 4, column 't': '' is not a time"),
        ("date,y\n15/01/2024,1\n14/01/2024,2\n13/01/2024,3\n", Y, "runs backwards"),
        *((f"t,y\n1,{cell}\n", Y, "is not a number") for cell in ("1_0", "10²", "5%", "#DIV/0!")),
        ("date,y\n01/03/2024,1\n01/02/2024,2\n01/01/2024,3\n", Y, "runs backwards"),
        ("year,month,y\n2024,1,5\n2024,2,3\n", TWO, "column 'year' looks like the time"),
        ("t,y\n1,1e999\n", Y, "not a finite number"),
        ("t,y\n1,5\n2,3\n", TWO, "beside column 't', which looks like the time"),
        ("0,5.5\n1,3.5\n2,4.5\n", TWO, "beside column 1, which looks like the time"),
        ("0,5.5\n1,3.5\n2,4.5\n3,1.5\n", Selection(1, (1,)), "column 1 looks like the time"),
        ("time,y\n1,5\n", Selection(1, (1,)), "column 'time' looks like the time"),
        ("t,y\n1,5\n", Selection(1, ("t",), time="t"), "used twice"),
        ("t,y\n1,5\n", Selection(1, (3,)), "column 3 is wanted"),
        ("u,y\n,5\n", Selection(1, ("y",), ("u",)), "a known input cannot be missing"),
        ("1,5\n", Selection(1, ("y",), ("u",)), "it has no header"),
        (xlsx(a=[["y"], [1]], b=[["y"], [2]]), Y, "the sheets 'a', 'b'"),
        (xlsx(a=[["t", "y"], [1, 2], [2, "=B2+1"]]), Y, "formula with no saved value"),
        (xlsx(a=[["y"], [datetime.date(2024, 1, 5)]]), Y, "'2024-01-05 00:00:00' is not a number"),
        (xlsx(a=ROWS)[:900], Y, "damaged workbook"),
        (saved(lambda stream: np.savez(stream, y=[1.0])), Y, "not an .xlsx workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", Y, "old .xls"),
        (b"MATLAB 7.3 MAT-file", Y, "save -v7"),
        (mat(a=[1.0], b=[2.0]), Y, "--variable"),
        (mat(y="text"), Y, "is a char"),
        (mat(y=np.ones(50))[:200], Y, "damaged .mat"),
        (mat(y=[1.0]).replace(b"\x09\0\0\0\x08", b"\x30\0\0\0\x08"), Y, "part of type 48"),
        (pickle.dumps([1.0]), Y, "pickle, which is never loaded"),
        (npy(np.array([{}])), Y, "pickled objects"),
        (npy(np.array([1j])), Y, "complex128"),
        (npy(np.ones((2, 9))), TWO, "transpose"),
        (npy(np.ones(50))[:200], Y, "cut short"),
        (bytes(range(256)) + bytes(256), Y, "not text"),
    ],
    ids=lambda value: "file" if isinstance(value, bytes) else None,
)
def test_a_refusal_names_the_cause(read, content, selection, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(content, selection)


def test_dates_in_a_workbook_are_written_as_iso(read):
    series, _ = read(xlsx(a=[["Date", "y"], [datetime.date(2024, 1, 5), 1]]), Y)
    assert (series.time_name, series.labels) == ("Date", ["2024-01-05"])


def test_a_workbook_needs_the_extra(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match=r"pip install openpyxl"):
        read(SAME["xlsx"])


@pytest.mark.parametrize(
    ("module", "limit", "case"),
    [
        (tables, "MAX_BYTES", "clean"),
        (workbooks, "MAX_UNPACKED", "xlsx"),
        (workbooks, "MAX_SHARED", "xlsx"),
        *((grids, "MAX_ROWS", case) for case in ("clean", "xlsx", "npy")),
        *((grids, "MAX_CELLS", case) for case in ("clean", "xlsx", "npy", "mat matrix")),
    ],
)
def test_limits(read, monkeypatch, module, limit, case):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(InputError, match="limit"):
        read(SAME[case])
