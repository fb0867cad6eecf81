"""Emitted code against the exact evaluator, on expressions that nobody chose."""

import random

import numpy as np
import pytest
from flint import fmpq, fmpq_mat

from symfilt.algebra import expressions as ex
from symfilt.refute.instance import Instance, Undefined
from symfilt.theory.library import Library

SIZES = ("n", "m", "1")
MATRICES = {(r, c): [f"A{r}{c}", f"B{r}{c}"] for r in SIZES for c in SIZES}
HEADER = [
    "dim n, m",
    *(f"matrix {', '.join(names)} : {r} x {c}" for (r, c), names in MATRICES.items()),
    "matrix Snn : n x n, symmetric",
    "matrix Smm : m x m, posdef",
    "scalar a, b",
]
INPUTS = [*(name for names in MATRICES.values() for name in names), "Snn", "Smm", "a", "b"]


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.seen = {shape: list(names) for shape, names in MATRICES.items()}
        self.seen["n", "n"].append("Snn")
        self.seen["m", "m"].append("Smm")

    def scalar(self, depth):
        if depth <= 0:
            return self.random.choice(["a", "b", "n", "2", "0.5", "(1/3)", "(-3)"])
        size, below = self.random.choice(SIZES), depth - 1
        forms = [
            lambda: f"({self.scalar(below)} {self.random.choice('+-*/')} {self.scalar(below)})",
            lambda: f"({self.scalar(0)}^{self.random.choice(['2', '-1', 'm', '(n + 1)', '0'])})",
            lambda: f"(-{self.scalar(below)})",
            lambda: f"trace({self.matrix(size, size, below)})",
            lambda: f"det({self.matrix(size, size, 0)})",
            lambda: f"rank({self.random.choice(MATRICES[size, 'm'])})",
        ]
        return self.random.choice(forms)()

    def matrix(self, rows, cols, depth):
        """Old subexpressions come back, so that there is something to share."""
        if depth <= 0:
            return self.random.choice(self.seen[rows, cols])
        inner = self.random.choice(SIZES)

        def part(r=rows, c=cols):
            return self.matrix(r, c, depth - self.random.choice([1, 1, 2]))

        forms = [
            lambda: f"({part()} {self.random.choice('+-')} {part()})",
            lambda: f"{part(rows, inner)}*{part(inner, cols)}",
            lambda: f"{part(rows, inner)}*inv({part(inner, inner)})*{part(inner, cols)}",
            lambda: f"inv({part(rows, rows)})'*{part()}",
            lambda: f"{part()}*inv({part(cols, cols)})",
            lambda: f"({part(cols, rows)})'",
            lambda: f"(-{self.scalar(depth - 1)}*{part()})",
            lambda: f"({part()}/{self.scalar(depth - 1)})",
            lambda: f"({part('1', '1')})*({part()})",
            lambda: f"pinv({self.random.choice(MATRICES[cols, rows])})",
            lambda: (
                f"[{part(rows, 'n')}, {part(rows, '1')}]*[{part('n', 'm')}, 0; 0, {self.scalar(0)}]"
                f"*[{part(cols, 'm')}, {part(cols, '1')}]'"
            ),
            lambda: (
                f"{part(rows, '1')}*[1, -2]*[0.5, {self.scalar(0)}; 3, 0]'*[1; 1]*{part('1', cols)}"
            ),
        ]
        if rows == cols:
            forms += [
                lambda: f"inv({part()})",
                lambda: f"(I({rows}) - {part()} + zeros({rows}, {rows}))",
                lambda: f"({self.matrix(rows, rows, 0)})^{self.random.choice([0, 2, 3, 5, -2])}",
                lambda: f"({(half := part(rows, inner))}*({half})')",
            ]
        text = self.random.choice(forms)()
        if len(text) < 40:
            self.seen[rows, cols].append(text)
        return text

    def file(self):
        lines = list(HEADER)
        for k in range(5):
            shape = self.random.choice(SIZES), self.random.choice(SIZES)
            if k == 3:
                lines.append(f"let X{k} = {self.scalar(3)}")
                continue
            lines.append(f"let X{k} = {self.matrix(*shape, self.random.choice([1, 2, 3]))}")
            self.seen[shape].append(f"X{k}")
        return "\n".join([*lines, f"formula f({', '.join(INPUTS)}) -> X4, X1, X3, X2"])


def draw(symbol, instance, generator):
    if not ex.is_matrix(symbol):
        return fmpq(generator.randint(9, 29), 17)
    rows, cols = instance.shape(symbol)
    entries = [fmpq(generator.randint(-999, 999), 701) for _ in range(rows * cols)]
    matrix = fmpq_mat(rows, cols, entries)
    if symbol.name == "Smm":
        return matrix * matrix.transpose()
    return matrix + matrix.transpose() if symbol.name == "Snn" else matrix


def floats(value):
    if isinstance(value, fmpq_mat):
        return np.array([[float(entry) for entry in row] for row in value.tolist()])
    return float(value)


def is_well_conditioned(instance, outputs):
    inverted = (floats(instance.matrix(each)) for each in ex.inverses_in(*outputs))
    return all(np.linalg.cond(matrix) < 1e4 for matrix in inverted)


def comparable_case(seed, folder):
    """A file, with instances of unequal sizes on which floating point can be accurate."""
    for attempt in range(100):
        text, generator = Writer(f"{seed}/{attempt}").file(), random.Random(seed)
        formula = Library().read_text(text, "model.sf", folder).formulas["f"]
        instances = []
        for dims in ({"n": 3, "m": 2}, {"n": 1, "m": 4}):
            sized = Instance(dims, {})
            instances.append(sized.changed({s: draw(s, sized, generator) for s in formula.inputs}))
        try:
            values = [[floats(each.value(o)) for o in formula.outputs] for each in instances]
        except Undefined:
            continue
        if all(is_well_conditioned(each, formula.outputs) for each in instances):
            arguments = [[floats(each.value(s)) for s in formula.inputs] for each in instances]
            return text, list(zip(arguments, values, strict=True))
    raise AssertionError("no usable expression was drawn")


@pytest.mark.parametrize("seed", range(40))
def test_emitted_code_agrees_with_exact_arithmetic(function, tmp_path, seed):
    text, cases = comparable_case(seed, tmp_path)
    emitted = function(text)
    for arguments, expected in cases:
        for found, exact in zip(emitted(*arguments), expected, strict=True):
            assert type(found) is type(exact)
            assert np.shape(found) == np.shape(exact)
            assert np.abs(found - exact).max() <= 1e-7 * max(1, np.abs(exact).max()), text


def test_emitted_code_passes_the_linters(source, lint, tmp_path):
    lint(*(source(comparable_case(seed, tmp_path)[0]) for seed in range(100, 115)))
