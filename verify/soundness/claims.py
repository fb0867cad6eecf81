"""Random claims that are true by construction, mutations of them, and instances to try them on."""

from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import Any

from verify.soundness import terms
from verify.soundness.terms import Term

SIZES = ("n", "n", "m", "m", "1")
_SQUARE = (None, None, "symmetric", "psd", "psd", "posdef", "posdef", "invertible", "orthogonal")
_RECTANGULAR = (None, None, None, "full_row_rank", "full_col_rank")
_SLIPS = {
    "+": ["-"],
    "-": ["+"],
    "==": [">=", "<"],
    ">=": [">", "<=", "=="],
    "<=": ["<", ">=", "=="],
    ">": ["<"],
    "inv": ["pinv", "'"],
    "pinv": ["inv", "'"],
    "'": ["pinv"],
    "trace": ["det"],
    "det": ["trace"],
    "rank": ["trace"],
    "implies": ["iff", "and"],
}


def T(x: Term) -> Term:
    return ("'", x)


def mul(first: Term, *others: Term) -> Term:
    return ("*", first, mul(*others)) if others else first


@dataclass
class Claim:
    rng: Random
    matrices: dict[str, tuple[str, str, str | None]] = field(default_factory=dict)
    scalars: dict[str, str | None] = field(default_factory=dict)
    hypotheses: list[Term] = field(default_factory=list)
    statement: Term = ()

    def symbol(self, rows: str, cols: str, wanted: str | None = None) -> Term:
        alike = [
            k
            for k, own in self.matrices.items()
            if own[:2] == (rows, cols) and wanted in (None, own[2])
        ]
        if alike and self.rng.random() < 0.6:
            return ("name", self.rng.choice(alike))
        name = f"X{len(self.matrices)}"
        self.matrices[name] = (
            rows,
            cols,
            wanted or self.rng.choice(_SQUARE if rows == cols else _RECTANGULAR),
        )
        return ("name", name)

    def scalar(self) -> Term:
        if self.rng.random() < 0.3:
            return ("number", self.rng.choice(["2", "-1", "1/2"]))
        name = self.rng.choice("ab")
        self.scalars.setdefault(
            name, self.rng.choice([None, None, "positive", "nonnegative", "nonzero"])
        )
        return ("name", name)

    def matrix(self, rows: str, cols: str, depth: int = 1) -> Term:
        if depth == 0 or self.rng.random() < 0.5:
            return self.symbol(rows, cols)
        kind, inner = (
            self.rng.choice(["+", "-", "*", "*", "'", "scale", "pinv", "inv", "I"]),
            self.rng.choice(SIZES),
        )
        if kind in "+-":
            return (kind, self.matrix(rows, cols, depth - 1), self.matrix(rows, cols, depth - 1))
        if kind == "*":
            return mul(self.matrix(rows, inner, depth - 1), self.matrix(inner, cols, depth - 1))
        if kind == "scale":
            return mul(self.scalar(), self.matrix(rows, cols, depth - 1))
        if kind in ("inv", "I") and rows == cols:
            x = self.matrix(rows, rows, depth - 1)
            return ("inv", x) if kind == "inv" else ("+", ("I", rows), x)
        return ("pinv" if kind == "pinv" else "'", self.matrix(cols, rows, depth - 1))

    def semidefinite(self, size: str, strict: bool = False) -> Term:
        inner = self.rng.choice(SIZES)
        border = self.matrix(inner, size, 0)
        square = mul(T(border), self.symbol(inner, inner, "psd"), border)
        plain = self.symbol(size, size, "posdef" if strict else "psd")
        return self.rng.choice([plain, plain, ("+", plain, square)] + [square] * (not strict))

    def text(self) -> str:
        return f"{self.setting()}\nclaim c: {terms.text(self.statement)}"

    def setting(self) -> str:
        lines = ["dim n, m"]
        lines += [
            f"matrix {k} : {r} x {c}" + (f", {p}" if p else "")
            for k, (r, c, p) in self.matrices.items()
        ]
        lines += [
            f"scalar {k}" + (f" : {sign}" if sign else "") for k, sign in self.scalars.items()
        ]
        lines += [f"assume {terms.text(hypothesis)}" for hypothesis in self.hypotheses]
        return "\n".join(lines)

    def admits(self, values: dict[str, Any]) -> bool:
        """Whether the values meet every declaration and hypothesis."""
        signs = {None: (-1, 0, 1), "positive": (1,), "nonnegative": (0, 1), "nonzero": (-1, 1)}
        properties = [(p, ("name", k)) for k, (_, _, p) in self.matrices.items() if p]
        return all(
            (values[k] > 0) - (values[k] < 0) in signs[sign] for k, sign in self.scalars.items()
        ) and all(terms.value(each, values) for each in (*properties, *self.hypotheses))

    def draw(self, rng: Random) -> dict[str, Any]:
        """Small entries, many of them 0, so that singular matrices and equations come up often."""
        values: dict[str, Any] = {size: Fraction(rng.choice([1, 1, 2, 2, 3])) for size in "nm"}
        for name, sign in self.scalars.items():
            values[name] = Fraction(
                rng.choice([1, 2, 3] if sign == "positive" else [0, 1, -1, 3]), 2
            )
        pool = rng.choice([(0, 0, 1), (0, 0, 1, -1), (0, 1, -1, 2, -2)])
        for name, (rows, cols, own) in self.matrices.items():
            shape = [int(values.get(size, 1)) for size in (rows, cols)]
            for _ in range(10):
                x = terms.exact([rng.choices(pool, k=shape[1]) for _ in range(shape[0])])
                if own == "orthogonal":
                    one = terms.value(("I", rows), values)
                    x = rng.choice([1, -1]) * (one - x + x.T) @ terms.inverse(one + x - x.T)
                values[name] = (
                    x @ x.T if own in ("psd", "posdef") else x + x.T if own == "symmetric" else x
                )
                if own is None or terms.value((own, ("name", name)), values):
                    break
        return values


def _truths(c: Claim) -> list[Any]:
    r, k = c.rng.choice(SIZES), c.rng.choice(SIZES)
    Ir, Ik, zero = ("I", r), ("I", k), ("zeros", r, r)
    X, U, V = c.matrix(r, r), c.matrix(r, k), c.matrix(k, r)

    def other(rows: str = r, cols: str = r) -> Term:
        return c.matrix(rows, cols, 2)

    def order(x: Term, y: Term) -> Term:
        return ("implies", (">=", x, y), ("<=", ("inv", x), ("inv", y)))

    def schur(a: Term, d: Term) -> Term:
        whole, rest = ("blocks", a, U, T(U), d), ("-", a, mul(U, ("inv", d), T(U)))
        return ("iff", ("psd", whole), (">=", rest, zero))

    def young(a: Term) -> Term:
        gap = ("-", mul(a, U), T(V))
        return (">=", mul(gap, T(gap)), zero)

    def updated(p: Term, noise: Term) -> Term:
        gain = mul(p, U, ("inv", ("+", mul(T(U), p, U), noise)))
        return (
            "and",
            (">=", ("-", p, mul(gain, T(U), p)), zero),
            ("<=", ("-", p, mul(gain, T(U), p)), p),
        )

    def assumed(hypothesis: Term, conclusion: Term) -> Term:
        if c.rng.random() < 0.5:
            return ("implies", hypothesis, conclusion)
        c.hypotheses.append(hypothesis)
        return conclusion

    def pair(make: Any) -> Term:
        return make(c.semidefinite(r), c.semidefinite(r))

    return [
        lambda: ("==", T(mul(X, U)), mul(T(U), T(X))),
        lambda: (lambda y: ("==", mul(("+", X, y), U), ("+", mul(X, U), mul(y, U))))(other()),
        lambda: (lambda y: ("==", ("inv", mul(X, y)), mul(("inv", y), ("inv", X))))(other()),
        lambda: (
            "==",
            mul(("inv", ("+", Ir, mul(U, V))), U),
            mul(U, ("inv", ("+", Ik, mul(V, U)))),
        ),
        lambda: ("==", mul(U, ("pinv", U), U), U),
        lambda: ("==", ("pinv", U), mul(("pinv", mul(T(U), U)), T(U))),
        lambda: (lambda a: ("==", ("/", mul(a, X), a), X))(c.scalar()),
        lambda: ("==", ("trace", mul(U, V)), ("trace", mul(V, U))),
        lambda: ("==", ("det", ("+", Ir, mul(U, V))), ("det", ("+", Ik, mul(V, U)))),
        lambda: (
            lambda d: (
                "==",
                ("det", ("blocks", X, U, ("zeros", k, r), d)),
                mul(("det", X), ("det", d)),
            )
        )(other(k, k)),
        lambda: ("<=", ("rank", mul(X, U)), ("rank", U)),
        lambda: ("==", ("rank", mul(T(U), c.semidefinite(r, True), U)), ("rank", U)),
        lambda: (">=", ("rank", ("blocks", X, U, V, other(k, k))), ("rank", X)),
        lambda: (">=", mul(T(U), c.semidefinite(r), U), ("zeros", k, k)),
        lambda: (">", ("+", c.semidefinite(r, True), mul(U, T(U))), zero),
        lambda: ("invertible", ("+", Ir, pair(mul))),
        lambda: (">=", ("trace", pair(mul)), ("number", "0")),
        lambda: pair(lambda p, q: (">=", ("det", ("+", p, q)), ("det", p))),
        lambda: pair(lambda p, q: ("==", mul(("+", p, q), ("pinv", ("+", p, q)), p), p)),
        lambda: order(c.semidefinite(r, True), c.semidefinite(r, True)),
        lambda: schur(c.semidefinite(r), c.semidefinite(k, True)),
        lambda: young(c.scalar()),
        lambda: updated(c.semidefinite(r), c.semidefinite(k, True)),
        lambda: assumed(("==", mul(V, U), Ik), ("==", mul(U, V, U, V), mul(U, V))),
        lambda: (lambda y: assumed(("==", mul(X, y), Ir), ("==", mul(y, X), Ir)))(c.symbol(r, r)),
        lambda: assumed(("==", mul(T(U), U), ("zeros", k, k)), ("==", U, ("zeros", r, k))),
        lambda: (lambda a: assumed(("==", mul(a, X), zero), ("==", mul(a, X, X), zero)))(
            c.scalar()
        ),
        lambda: assumed(("==", mul(X, X), X), ("==", ("rank", X), ("trace", X))),
        lambda: assumed(("<=", mul(T(U), U), Ik), ("<=", mul(U, T(U)), Ir)),
        lambda: assumed(
            ("==", ("rank", mul(X, U)), ("rank", U)), ("==", mul(U, ("pinv", mul(X, U)), X, U), U)
        ),
    ]


def _places(term: Term, path: tuple[int, ...] = ()) -> list[tuple[int, ...]]:
    inner = [
        p
        for k, part in enumerate(term)
        if isinstance(part, tuple)
        for p in _places(part, (*path, k))
    ]
    return [path, *inner]


def _slipped(c: Claim, term: Term, path: tuple[int, ...]) -> Term:
    if path:
        return (*term[: path[0]], _slipped(c, term[path[0]], path[1:]), *term[path[0] + 1 :])
    operation, *operands = term
    if operation == "name" and operands[0] in c.matrices:
        rows, cols, _ = c.matrices[operands[0]]
        return c.rng.choice(
            [c.symbol(rows, cols), T(term) if rows == cols else mul(c.scalar(), term)]
        )
    if operation in ("*", "implies") and c.rng.random() < 0.7:
        return c.rng.choice([(operation, *reversed(operands)), operands[1]])
    return (c.rng.choice(_SLIPS.get(operation, [operation])), *operands)


def true_claim(seed: int) -> Claim:
    c = Claim(Random(seed))
    c.statement = c.rng.choice(_truths(c))()
    return c


def mutated_claim(seed: int) -> Claim:
    """The true claim of this seed with one slip, a weaker property or a hypothesis less."""
    c = true_claim(seed)
    before = c.text()
    while c.text() == before:
        name = c.rng.choice(list(c.matrices))
        rows, cols, own = c.matrices[name]
        if own and c.rng.random() < 0.3:
            c.matrices[name] = rows, cols, {"posdef": "psd", "psd": "symmetric"}.get(own)
        elif c.scalars and c.rng.random() < 0.2:
            c.scalars = dict.fromkeys(c.scalars)
        elif c.hypotheses and c.rng.random() < 0.2:
            c.hypotheses.clear()
        else:
            c.statement = _slipped(c, c.statement, c.rng.choice(_places(c.statement)))
    return c
