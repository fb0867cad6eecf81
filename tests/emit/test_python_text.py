"""Whatever an author calls things, the code is right and the words stay words."""

import inspect

import numpy as np
import pytest
from numpy.testing import assert_allclose

AWKWARD = [
    ["lambda", "lambda_", "np", "float", "None", "class"],
    ["lu_solve", "_matrix", "_lu", "_Matrix", "_require_shape", "cho_solve"],
    ["ﬁ", "fi", "ϑ", "θ", "x₂", "x2"],
    ["Σ", "α", "ℌ", "H", "½", "矩阵"],
    ["__debug__", "__x", "_", "match", "tuple", "n_2"],
    [letter * 95 for letter in "abcdeg"],
]


def model(names, formula="f"):
    a, b, size, scalar, first, second = names
    return f"""
dim {size}
matrix {a}, {b} : {size} x {size}
scalar {scalar}
let {first} = {a} + {scalar}*I
let {second} = inv({first})*{b}*trace({a})*{size}
formula {formula}({a}, {b}, {scalar}) -> {second}, {first}
"""


def only_function(code):
    namespace = {"__name__": "emitted"}
    exec(code, namespace)
    (found,) = (
        value
        for value in namespace.values()
        if inspect.isfunction(value) and (value.__doc__ or "").startswith("The formula")
    )
    return found


@pytest.mark.parametrize("names", AWKWARD)
@pytest.mark.parametrize("turn", range(6))
def test_awkward_names_give_correct_code(source, names, turn):
    names = names[turn:] + names[:turn]
    A, B = np.random.default_rng(3).normal(size=(2, 3, 3))
    second, first = only_function(source(model(names, names[0]), names[0]))(A, B, 0.5)
    assert_allclose(first, A + 0.5 * np.eye(3))
    assert_allclose(first @ second, B * np.trace(A) * 3)


def test_plain_names_keep_their_spelling(function):
    emitted = function(model(["lambda", "lambda_", "n", "Σ", "X", "Y"]))
    assert list(inspect.signature(emitted).parameters) == ["lambda_2", "lambda_", "Σ"]
    assert "lambda_2: n x n; this is lambda" in emitted.__doc__


def test_awkward_names_pass_the_linters(source, lint):
    turned = [names[turn:] + names[:turn] for names in AWKWARD for turn in (0, 2, 4)]
    modules = [source(model(names, names[0]), names[0]) for names in turned]
    lint(*modules, source(model("ABnaXY", "l"), "l"))


def test_quotes_and_backslashes_stay_text(source, lint):
    file = 'a""" + str(1) + """\\N{x}\\.sf'
    remark = "\\N{y} \\x ''' \u202e \x07 " + "\\" * 120
    text = f'{model("ABnaXY")}cite c: "{remark}" X == A + a*I'
    code = source(text, file=file)
    doc = only_function(code).__doc__
    assert doc.startswith(f"The formula f of {file}.")
    assert "".join(remark.split()) in "".join(doc.split())
    lint(code)
