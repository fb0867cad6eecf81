import re

import numpy as np
import openpyxl
import pytest
from scipy import sparse
from scipy.io import savemat

from symfilt import InputError
from symfilt.run.models import load_model

F = np.array([[0.5, 0.25], [-0.125, 0.75]])
STACK = np.array([F, F.T / 2])
KEYS = {"kind": '"state-space"', "F": F.tolist(), "H": [1, 0], "Q": [[1, 0], [0, 1]], "R": 1}
PERIODIC = {"kind": '"periodic"', "H": [[1, 0]] * 2, "Q": [KEYS["Q"]] * 2, "R": [1, 2]}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (folder / "parts").mkdir()
    np.savetxt(folder / "parts" / "F.txt", F)
    (folder / "F.csv").write_text("a;b\n0,5;0,25\n-0,125;0,75\n", "utf-16")
    (folder / "gap.csv").write_text("1,\n2,3\n")
    np.save(folder / "second.npy", STACK[1])
    np.save(folder / "stack.npy", STACK)
    np.save(folder / "wide.npy", np.zeros((1, 2001)))
    savemat(
        folder / "m.mat",
        {"F": F, "A": sparse.csc_array(F), "S": np.dstack(STACK)},
        do_compression=True,
    )
    book = openpyxl.Workbook()
    book.active.append([9])
    sheet = book.create_sheet("F")
    for row in F.tolist():
        sheet.append(row)
    book.save(folder / "m.xlsx")
    return folder


def text_of(**keys):
    lines = {"format": 1, **KEYS, **keys}.items()
    return "".join(f"{key} = {value}\n" for key, value in lines if value is not None)


def load(folder, text):
    (folder / "model.toml").write_bytes(text.encode())
    return load_model(folder / "model.toml", [])


@pytest.mark.parametrize(
    "source",
    [
        '"F.csv"',
        r"'parts\F.txt'",
        '"m.mat"',
        '"m.xlsx"',
        '{file = "m.mat", variable = "A"}',
        '{file = "m.xlsx", sheet = "f"}',
    ],
)
def test_a_matrix_from_a_file_beside_the_model(folder, source):
    assert (load(folder, text_of(F=source)).model.F == F).all()


@pytest.mark.parametrize(
    "source",
    [
        '["F.csv", "second.npy"]',
        f'[{F.tolist()}, "second.npy"]',
        '"stack.npy"',
        '{file = "m.mat", variable = "S"}',
    ],
)
def test_the_seasons_of_a_periodic_model(folder, source):
    assert (load(folder, text_of(**PERIODIC, F=source)).model.F == STACK).all()


@pytest.mark.parametrize(("old", "new"), [("\n", "\r"), (" = ", "\u00a0= ")])
def test_a_model_file_as_it_was_pasted(folder, old, new):
    assert (load(folder, text_of().replace(old, new)).model.F == F).all()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"R": None}, "needs R"),
        ({"p0": 1}, "did you mean P0"),
        ({"R": "true"}, "R must hold numbers"),
        ({"R": '"0.5"'}, "R is in quotes"),
        ({"R": "0,5"}, "write a number as 0.5"),
        ({"F": "[1 0; 0 1]"}, "write a matrix as [[1, 2], [3, 4]]"),
        ({"F": "[[1, 0], [1]]"}, "rows of one length"),
        ({"F": '"absent.csv"'}, "F: cannot read"),
        ({"F": '"gap.csv"'}, "line 1, column 2: a matrix has no empty entries"),
        ({"F": '"wide.npy"'}, "the limits are 2,000"),
        ({"F": '{sheet = "F"}'}, "F.file must be given"),
        ({"F": '{file = "F.csv", sheet = "F"}'}, "not an .xlsx workbook"),
        ({"Q": '"m.mat"'}, "it holds 'F', 'A', 'S'"),
        ({"columns": ["a", "b"]}, "one entry for each measurement, so 1, but has 2"),
        ({"columns": [0]}, "counting from 1"),
        ({"Bu": [1, 0]}, "inputs must have one entry"),
        ({"inputs": ["u"]}, "so 0, but has 1"),
        ({"states": ["a", "a_std"]}, "states must differ"),
    ],
)
def test_a_refusal_names_the_key(folder, keys, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(folder, text_of(**keys))
