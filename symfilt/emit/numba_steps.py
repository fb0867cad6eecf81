"""The steps of a plan as statements that write into arrays which they are given."""

from collections.abc import Callable, Mapping, Sequence

from symfilt.algebra.sizes import ONE, Size
from symfilt.emit.numpy_steps import ROOM, literal, quoted
from symfilt.emit.plan import Plan
from symfilt.emit.python_text import INDENT, Namespace, listed
from symfilt.emit.values import Shape, Value

_FACTORISATIONS = {"cholesky": "is not positive definite", "lu": "is singular"}


def _transposed(text: str) -> str:
    return text.removesuffix(".T") if text.endswith(".T") else f"{text}.T"


class Statements:
    """Every matrix is an argument, an array of the workspace, or the transpose of one of these.

    `given` and `results` name the arguments, and `size` gives a size as text.
    """

    def __init__(
        self,
        plan: Plan,
        names: Namespace,
        given: Mapping[str, str],
        results: Sequence[str],
        size: Callable[[Size], str],
    ) -> None:
        self._plan, self._names, self._given, self._size = plan, names, given, size
        self._steps = {step.value: step.name for step in plan.steps}
        self._results = dict(zip((step.value for step in plan.outputs), results, strict=True))
        self._done: dict[Value, str] = {}
        self._pivots: dict[Value, str] = {}
        self._stem = ""
        self.lines: list[str] = []
        self.workspace: dict[str, Shape] = {}
        self.failures: list[str] = []
        """What each status from 1 up means."""
        for step in plan.steps:
            self._stem = step.name
            self._text(step.value)

    def _call(self, helper: str, *arguments: str) -> None:
        self.lines.append(listed(f"{helper}(", arguments, ")", ROOM))

    def _fail_if(self, condition: str, meaning: str) -> None:
        self.failures.append(meaning)
        self.lines += [f"if {condition}:", f"{INDENT}return {len(self.failures)}"]

    def _array(self, shape: Shape, name: str | None = None) -> str:
        name = self._names.fresh(name or f"{self._stem}_part")
        self.workspace[name] = shape
        return name

    def _text(self, value: Value) -> str:
        if value not in self._done:
            self._done[value] = self._matrix(value) if value.shape else self._scalar(value)
        return self._done[value]

    def _signed(self, value: Value) -> tuple[float, Value]:
        if value.op == "negate" and value not in self._steps:
            return -1.0, value.operands[0]
        return 1.0, value

    def _matrix(self, value: Value) -> str:
        shape = (value.rows, value.cols)
        if value.op == "input":
            name = self._given[value.detail]
            if value.detail not in self._plan.symmetric:
                return name
            part = self._array(shape, f"{name}_symmetric")
            self._call("_combine", part, "0.5", name, "0.5", f"{name}.T")
            return part
        if value in self._results:
            self._store(value, self._results[value])
            return self._results[value]
        if value.op == "transpose":
            return _transposed(self._text(value.operands[0]))
        if value.op == "solve_right":
            target = self._array((value.cols, value.rows), self._name(value, "{}_transposed"))
            self._solve(value, target)
            return f"{target}.T"
        target = self._array(shape, self._name(value))
        self._store(value, target)
        return target

    def _name(self, value: Value, form: str = "{}") -> str | None:
        return form.format(self._steps[value]) if value in self._steps else None

    def _store(self, value: Value, out: str) -> None:
        operands = value.operands
        match value.op:
            case "identity" | "zeros":
                self._call("_fill", out, str(float(value.op == "identity")))
            case "copy" | "negate":
                sign = "-1.0" if value.op == "negate" else "1.0"
                self._call("_scale", out, sign, self._text(operands[0]))
            case "transpose":
                self._call("_scale", out, "1.0", _transposed(self._text(operands[0])))
            case "times":
                self._call("_scale", out, *map(self._text, operands))
            case "divide":
                weight = f"1.0 / {self._divisor(operands[1])}"
                self._call("_scale", out, weight, self._text(operands[0]))
            case "matmul":
                self._product(out, "None", 1.0, value)
            case "sum":
                self._sum(value, out)
            case "array" | "blocks":
                self._grid(value, out)
            case "cholesky" | "lu":
                self._factorise(value, out)
            case "solve":
                self._solve(value, out)
            case "solve_right":
                self._solve(value, solution := self._array((value.cols, value.rows)))
                self._call("_scale", out, "1.0", f"{solution}.T")
            case _:
                self._call(f"_{value.op}", out, *map(self._text, operands))

    def _product(self, out: str, base: str, sign: float, value: Value) -> None:
        (a, left), (b, right) = map(self._signed, value.operands)
        helper = "_apply" if value.cols == ONE else "_multiply"
        self._call(helper, out, base, str(sign * a * b), self._text(left), self._text(right))

    def _sum(self, value: Value, out: str) -> None:
        """Products are added as they are formed, which saves a pass over each."""
        terms = [self._signed(term) for term in value.operands]
        products = [pair for pair in terms if pair[1].op == "matmul" and pair[1] not in self._steps]
        others = [(str(pair[0]), self._text(pair[1])) for pair in terms if pair not in products]
        shape, base = (value.rows, value.cols), "None"
        if len(others) == 1 and others[0][0] == "1.0":
            base = others[0][1]
        elif others:
            base = self._array(shape) if products else out
            first = [text for pair in others[:2] for text in pair]
            self._call("_combine" if len(others) > 1 else "_scale", base, *first)
            for pair in others[2:]:
                self._call("_combine", base, "1.0", base, *pair)
        for count, (sign, product) in enumerate(products, 1):
            target = out if count == len(products) else self._array(shape)
            self._product(target, base, sign, product)
            base = target

    def _grid(self, value: Value, out: str) -> None:
        across = value.detail
        for position, part in enumerate(value.operands):
            row, col = divmod(position, across)
            text = self._text(part)
            if value.op == "array":
                self.lines.append(f"{out}[{row}, {col}] = {text}")
                continue
            above = [self._size(each.rows) for each in value.operands[: row * across : across]]
            before = [self._size(each.cols) for each in value.operands[:col]]
            self._call("_place", out, " + ".join(above) or "0", " + ".join(before) or "0", text)

    def _factorise(self, value: Value, out: str) -> None:
        sign, matrix = self._signed(value.operands[0])
        self._call("_scale", out, str(sign), self._text(matrix))
        arguments = [out]
        if value.op == "lu":
            self._pivots[value] = self._array((value.rows, ONE), f"{out}_pivots")
            arguments.append(self._pivots[value])
        self._fail_if(
            listed(f"not _factorise_{value.op}(", arguments, ")", ROOM - len("if :")),
            f"{quoted(value.detail)} {_FACTORISATIONS[value.op]}",
        )

    def _solve(self, value: Value, out: str) -> None:
        """A solve from the right leaves the transpose of its value."""
        factors, is_right = value.operands[0], value.op == "solve_right"
        arguments = [self._text(factors)]
        sign, other = self._signed(value.operands[1])
        side = self._text(other)
        self._call("_scale", out, str(sign), _transposed(side) if is_right else side)
        helper = f"_solve_{factors.op}"
        if factors.op == "lu":
            arguments.append(self._pivots[factors])
            helper += "_transposed" * (value.detail != is_right)
        self._call(helper, *arguments, out)

    def _divisor(self, value: Value) -> str:
        text = self._text(value)
        if value.op != "number":
            self._fail_if(f"{text} == 0.0", f"a divisor in {self._stem} is zero")
        return text

    def _scalar(self, value: Value) -> str:
        """A name or a literal."""
        if value.op == "input":
            return self._given[value.detail]
        if value.op == "number":
            literal(value.detail)  # Refuses what floating point cannot hold.
            text = repr(float(value.detail)).replace("e+", "e")
        else:
            first, *rest = self._arithmetic(value)
            stem = "_value" if value in self._results else ""
            text = self._names.fresh(self._name(value, "{}" + stem) or f"{self._stem}_part")
            self.lines += [f"{text} = {first}", *(f"{text} += {term}" for term in rest)]
        if value in self._results:
            self.lines.append(f"{self._results[value]}[0, 0] = {text}")
        return text

    def _arithmetic(self, value: Value) -> list[str]:
        """The terms of a scalar."""
        if value.op == "size":
            return [f"float({self._size(value.detail)})"]
        if value.op == "divide":
            return [f"{self._text(value.operands[0])} / {self._divisor(value.operands[1])}"]
        parts = [self._text(operand) for operand in value.operands]
        forms = {"negate": "-{}", "copy": "{}", "times": "{} * {}", "power": "{}**{}"}
        form = (forms | {"entry": "{}[0, 0]"}).get(value.op, f"_{value.op}({{}})")
        return parts if value.op == "sum" else [form.format(*parts)]
