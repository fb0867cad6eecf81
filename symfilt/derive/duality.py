"""The duality between estimation and control, on formulas, theorems and systems."""

from collections.abc import Mapping, Sequence

from sympy import Expr as SympyExpr
from sympy import MatrixSymbol

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show, show_statement
from symfilt.algebra.relevance import connected
from symfilt.algebra.shapes import dims_in, shape_of
from symfilt.algebra.sizes import Size, shape_text, size_expr, total
from symfilt.algebra.substitution import Substitution
from symfilt.derive import assembly
from symfilt.derive.arguments import expression, several
from symfilt.derive.assembly import pushed_inward, transpose_of
from symfilt.derive.givens import follows, fresh_scalar, provided, symmetric_symbols
from symfilt.errors import DerivationError
from symfilt.language.document import Entry, Setting
from symfilt.language.operations import Argument, Reply

_TRANSPOSED_PROPERTY = {"full_row_rank": "full_col_rank", "full_col_rank": "full_row_rank"}


def dual(setting: Setting, subject: Argument | None = None, /, **keywords: Argument) -> Reply:
    """`F = A` puts A' in place of F; then the whole is transposed."""
    if subject is None:
        if "system" not in keywords or not set(keywords) <= {"system", "E"}:
            raise DerivationError(
                "dual needs a subject, as in dual(K, F = A), or else system = (F, G, H, D) and "
                "perhaps E"
            )
        return _system(setting, keywords["system"], keywords.get("E"))
    given = {name: expression(value, f"the dual of {name}") for name, value in keywords.items()}
    if isinstance(subject, tuple):
        raise DerivationError("dual takes one subject; for a system write system = (F, G, H, D)")
    if isinstance(subject, SympyExpr):
        return _formula(setting, subject, given)
    if not isinstance(subject, Entry):
        return _theorem(setting, subject, setting, given)
    if subject.statement is None:
        raise DerivationError(f"{subject.label} has no statement to map")
    return _theorem(setting, subject.statement, subject.setting, given)


class _Duality:
    """What each symbol and each size symbol goes to."""

    def __init__(self, setting: Setting, symbols: Sequence[Expr], given: Mapping[str, Expr]):
        self._setting = setting
        self._here = {x.name: x for x in (*setting.symbols, *setting.definitions)}
        self._sizes: dict[str, Size] = {}
        self.images: dict[str, Expr] = {}
        self.new_symbols: list[Expr] = []
        by_name = {symbol.name: symbol for symbol in symbols}
        for name in given:
            if name not in by_name:
                raise DerivationError(
                    f"{name} is not a symbol of the subject; expected one of {', '.join(by_name)}"
                )
        # A sum of sizes can be matched only once its terms are known.
        for name in sorted(given, key=lambda name: sum(map(len, shape_of(by_name[name])))):
            self._choose(by_name[name], [transpose_of(given[name])], "")

    def complete(self, symbols: Sequence[Expr]) -> None:
        """Give an image to each of the symbols that has none."""
        for symbol in sorted(symbols, key=lambda s: shape_of(s)[0] != shape_of(s)[1]):
            if symbol.name in self.images or symbol.name in self._setting.dims:
                continue
            own = self._here.get(symbol.name)
            if own is None and symbol.name in self._sizes:
                continue
            if own is None:
                own = self._resized(symbol)
                self.new_symbols.append(own)
            square = shape_of(symbol)[0] == shape_of(symbol)[1]
            advice = f"; say what it goes to, as in {symbol.name} = ..."
            self._choose(symbol, [own, transpose_of(own)][square:], advice)

    def _resized(self, symbol: Expr, transposed: bool = False) -> Expr:
        if not ex.is_matrix(symbol):
            return symbol
        shape = [self._size(size, self._sizes) for size in shape_of(symbol)]
        resized = MatrixSymbol(symbol.name, *map(size_expr, shape[::-1] if transposed else shape))
        for dim in dims_in(resized):
            if dim not in self._setting.dims:
                raise DerivationError(f"nothing here fixes the size {dim} of {symbol.name}")
        return resized

    @staticmethod
    def _size(size: Size, sizes: Mapping[str, Size]) -> Size:
        return total(sizes.get(name, ((name, 1),)) for name, count in size for _ in range(count))

    def _choose(self, symbol: Expr, candidates: Sequence[Expr], advice: str) -> None:
        for image in candidates:
            sizes = dict(self._sizes)
            for own, other in zip(shape_of(symbol), shape_of(image), strict=True):
                if len(own) == 1 and own[0][0] and own[0][1] == 1:
                    sizes.setdefault(own[0][0], other)
            shape = self._size(shape_of(symbol)[0], sizes), self._size(shape_of(symbol)[1], sizes)
            if shape == shape_of(image) and (ex.is_matrix(symbol) or not ex.is_matrix(image)):
                self._sizes, self.images[symbol.name] = sizes, image
                return
        needed = shape_text(shape) if ex.is_matrix(symbol) else "a scalar"
        raise DerivationError(
            f"what replaces {symbol.name} must be {needed}, "
            f"but {show(image)} is {shape_text(shape_of(image))}{advice}"
        )

    def substitution(self, bound: Sequence[Expr] = ()) -> Substitution:
        """A matrix that is said to exist goes to its own transpose."""
        sizes = {name: size_expr(size) for name, size in self._sizes.items()}
        own = {x.name: transpose_of(self._resized(x, transposed=True)) for x in bound}
        return Substitution(sizes | self.images | own)

    def expr(self, expr: Expr, bound: Sequence[Expr] = ()) -> Expr:
        """The transpose of the image, in the `let` names that spell it or parts of it."""
        symmetric = symmetric_symbols(self._setting.statements)
        names = {
            pushed_inward(name, symmetric): name
            for name in reversed(self._setting.definitions)
            if len(ex.operands(name.body)) > 1
        }
        return ex.replace(pushed_inward(self.substitution(bound)(expr), symmetric, True), names)

    def statement(self, statement: st.Statement) -> st.Statement:
        bound = st.bound_symbols(statement)
        self.complete(st.free_symbols(statement))
        return _with_transposed_properties(st.map_sides(statement, lambda x: self.expr(x, bound)))

    @property
    def remark(self) -> str:
        return ", ".join(
            f"{name} becomes {show(image)}"
            for name, image in self.images.items()
            if show(pushed_inward(image, symmetric_symbols(self._setting.statements))) != name
        )


def _with_transposed_properties(statement: st.Statement) -> st.Statement:
    match statement:
        case st.Property(name, subject):
            return st.Property(_TRANSPOSED_PROPERTY.get(name, name), subject)
        case st.And(parts):
            return st.And(tuple(map(_with_transposed_properties, parts)))
        case st.Implies(first, second) | st.Iff(first, second):
            return type(statement)(*map(_with_transposed_properties, (first, second)))
        case st.Exists(unknowns, body, witnesses):
            atoms = st.atoms(_with_transposed_properties(st.And(body)))
            return st.Exists(unknowns, tuple(atoms), witnesses)
    return statement


def _formula(setting: Setting, subject: Expr, given: Mapping[str, Expr]) -> Reply:
    duality = _Duality(setting, setting.symbols, given)
    duality.complete(ex.symbols_in(subject))
    value = duality.expr(subject)
    plain = ex.transpose(duality.substitution()(ex.unfold(subject)))
    return Reply((value,), st.Relation("==", value, plain), remark=duality.remark)


def _theorem(
    setting: Setting,
    statement: st.Statement,
    home: Setting,
    given: Mapping[str, Expr],
) -> Reply:
    bearing = connected(home.statements, st.free_symbols(statement))
    duality = _Duality(setting, home.symbols, given)
    image = duality.statement(statement)
    premises: list[st.Statement] = []
    notes = []
    for hypothesis in st.conjuncts(*bearing):
        try:
            mapped = duality.statement(hypothesis)
        except DerivationError as error:
            notes.append(f"{show_statement(hypothesis)} is left out, since {error.message}")
            continue
        if mapped not in (*setting.statements, *premises) and not follows(setting, mapped):
            premises.append(mapped)
    return Reply(
        (),
        provided(premises, image),
        tuple(premises),
        tuple(duality.new_symbols),
        "; ".join(filter(None, [duality.remark, *notes])),
    )


def _system(setting: Setting, system: Argument, descriptor: Argument | None) -> Reply:
    given = [ex.as_matrix(expression(x, "each matrix of a system")) for x in several(system)]
    if len(given) not in (3, 4):
        raise DerivationError(f"system must be (F, G, H) or (F, G, H, D), not {len(given)} long")
    f, g, h = given[:3]
    d = given[3] if len(given) == 4 else assembly.zeros(shape_of(h)[0], shape_of(g)[1])
    e = assembly.identity(shape_of(f)[0])
    if descriptor is not None:
        e = ex.as_matrix(expression(descriptor, "E"))
    symmetric, z = symmetric_symbols(setting.statements), fresh_scalar(setting, "z")
    duals = [
        transpose_of(x) if isinstance(x, ex.Named) else pushed_inward(x, symmetric, True)
        for x in (f, h, g, d, e)
    ]

    def pencil(f: Expr, g: Expr, h: Expr, d: Expr, e: Expr) -> Expr:
        return ex.blocks([[ex.subtract(f, ex.multiply(z, e)), g], [h, d]])

    def transfer(f: Expr, g: Expr, h: Expr, d: Expr, e: Expr) -> Expr:
        return assembly.sum_of(ex.multiply(h, ex.inverse(ex.subtract(ex.multiply(z, e), f)), g), d)

    shape_of(pencil(f, g, h, d, e))
    views = [pencil, transfer] if shape_of(f)[0] == shape_of(f)[1] else [pencil]
    claims = (st.Relation("==", view(*duals), ex.transpose(view(f, g, h, d, e))) for view in views)
    return Reply(
        (*duals[: len(given)], *([] if descriptor is None else [duals[4]])),
        st.all_of(*claims),
        symbols=(z,),
        remark=f"{z} is the variable of the transfer function",
    )
