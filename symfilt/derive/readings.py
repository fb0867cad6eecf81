"""Equations in unknown matrices as polynomials, and changes of variable that make them linear."""

import re
from collections.abc import Iterator, Sequence

from sympy import Identity, MatrixSymbol, Transpose, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.derive.raising import Raiser
from symfilt.errors import DerivationError
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.language.document import Setting
from symfilt.prove.words import letter_of, letters_in, word_poly


def holds_any(expr: Expr, unknowns: Sequence[Expr]) -> bool:
    return any(symbol in unknowns for symbol in ex.symbols_in(expr))


def opened(expr: Expr, unknowns: Sequence[Expr]) -> Expr:
    """Without the `let` names that hide an unknown."""
    done: dict[Expr, Expr] = {}
    for node in ex.walk(expr):
        parts = [done[part] for part in ex.operands(node)]
        hides = isinstance(node, ex.Named) and holds_any(node, unknowns)
        done[node] = parts[0] if hides else ex.rebuild(node, parts)
    return done[expr]


class Reading:
    """The entries of the residuals. With `opaque`, each known matrix is one letter, as written."""

    def __init__(
        self, setting: Setting, residuals: Sequence[Expr], unknowns: Sequence[Expr], opaque: bool
    ) -> None:
        self.unknowns = unknowns
        self._stand_ins: dict[Expr, Expr] = {}
        if opaque:
            residuals = [self._masked(residual) for residual in residuals]
        names = [name for name in setting.definitions if not holds_any(name, unknowns)]
        self.raiser = Raiser(setting, names)
        self.polys = [p for residual in residuals for p in self.raiser.lower(residual) if p]
        self.is_cut = any(
            letter_of(self.raiser.alphabet, code).kind == "injection"
            for code in letters_in(self.polys)
        )
        """Whether a matrix had to be cut into blocks, which reads badly."""

    def _masked(self, expr: Expr) -> Expr:
        if not ex.is_matrix(expr) or ex.is_symbol(expr) or isinstance(expr, Identity | ZeroMatrix):
            return expr
        if holds_any(expr, self.unknowns) or isinstance(expr, Transpose):
            return ex.rebuild(expr, [self._masked(part) for part in ex.operands(expr)])
        if expr.is_MatMul:
            return ex.multiply(*map(self._masked, expr.args))
        name = f"#{len(self._stand_ins)}"
        return self._stand_ins.setdefault(expr, MatrixSymbol(name, *expr.shape))

    def expression(self, value: Block | Poly) -> Expr:
        originals = {stand_in: expr for expr, stand_in in self._stand_ins.items()}
        return ex.replace(self.raiser.expression(value), originals)

    def scalar(self, poly: Poly) -> Expr:
        return self.raiser.scalar(poly)

    def require_linear(self, poly: Poly) -> None:
        try:
            self.raiser.affine(poly, self.unknowns)
        except DerivationError as error:
            shown = {symbol.name: show(expr) for expr, symbol in self._stand_ins.items()}
            message = re.sub(r"#\d+", lambda match: shown[match[0]], error.message)
            raise DerivationError(message) from None

    def is_linear(self) -> bool:
        try:
            for poly in self.polys:
                self.require_linear(poly)
        except DerivationError:
            return False
        return True

    def holds(self, poly: Poly, *unknowns: Expr) -> bool:
        return self.raiser.mentions(poly, [unknown.name for unknown in unknowns])

    def _letter(self, unknown: Expr) -> str:
        ((word, _),) = self.raiser.lower(unknown)[0, 0].terms
        return word

    def _both_ways(self) -> Iterator[tuple[Expr, str, Poly]]:
        for unknown in self.unknowns:
            for poly in self.polys:
                yield unknown, self._letter(unknown), poly
                yield unknown, self._letter(unknown), poly.T

    def definition(self) -> tuple[Expr, Expr] | None:
        """An unknown that an equation gives outright, and its value."""
        for unknown, code, poly in self._both_ways():
            if (coefficient := poly.terms.get((code, ""))) is not None:
                value = word_poly(self.raiser.alphabet, code) - poly.scaled(
                    Poly.number(1 / coefficient)
                )
                if not self.holds(value, unknown):
                    return unknown, self.expression(value)
        return None

    def _is_nonlinear(self, word: str) -> bool:
        codes = {self._letter(unknown) for unknown in self.unknowns}
        return sum(code in codes or transposed(code) in codes for code in word) > 1

    def nonlinear_terms(self) -> int:
        return sum(self._is_nonlinear(word) for poly in self.polys for word, _ in poly.terms)

    def absorptions(self) -> Iterator[tuple[Expr, Expr]]:
        """W and M such that W + M in place of W cancels a term L*M*R against the term L*W*R."""
        for unknown, code, poly in self._both_ways():
            linear = [m for m in poly.terms if code in m[0] and not self._is_nonlinear(m[0])]
            for own, scalars in linear:
                before, _, after = own.partition(code)
                for (word, others), coefficient in poly.terms.items():
                    middle = word[len(before) : len(word) - len(after)]
                    if (before + middle + after, others) == (word, scalars) and self._is_nonlinear(
                        middle
                    ):
                        product = word_poly(self.raiser.alphabet, middle)
                        fits = (product.rows, product.cols) == self.raiser.alphabet.shapes[code]
                        if fits and not self.holds(product, unknown):
                            ratio = Poly.number(-coefficient / poly.terms[own, scalars])
                            yield unknown, self.expression(product.scaled(ratio))


def readings(
    setting: Setting, residuals: Sequence[Expr], unknowns: Sequence[Expr]
) -> list[Reading]:
    """The better first."""
    both = [Reading(setting, residuals, unknowns, opaque) for opaque in (False, True)]
    return sorted(both, key=lambda reading: reading.is_cut)


class Linearisation:
    """Substitutes the equations that define an unknown, then absorbs products of unknowns."""

    def __init__(
        self, setting: Setting, residuals: Sequence[Expr], unknowns: Sequence[Expr]
    ) -> None:
        self.residuals, self.unknowns = list(residuals), list(unknowns)
        self.values = {unknown: unknown for unknown in unknowns}
        """Each old unknown in terms of the new ones, which keep the old names."""
        self.meanings = dict(self.values)
        """Each new unknown in terms of the old ones."""
        self._setting = setting
        while self._substitute() or self._absorb():
            pass

    def _reading(self, change: dict[Expr, Expr]) -> Reading:
        residuals = [ex.replace(residual, change) for residual in self.residuals]
        return readings(self._setting, residuals, self.unknowns)[0]

    def _change(self, change: dict[Expr, Expr]) -> None:
        self.residuals = [ex.replace(residual, change) for residual in self.residuals]
        self.values = {old: ex.replace(value, change) for old, value in self.values.items()}

    def _substitute(self) -> bool:
        if (found := self._reading({}).definition()) is not None:
            self._change(dict([found]))
            self.unknowns.remove(found[0])
        return found is not None

    def _absorb(self) -> bool:
        reading = self._reading({})
        for unknown, product in reading.absorptions():
            change = {unknown: ex.add(unknown, product)}
            if self._reading(change).nonlinear_terms() < reading.nonlinear_terms():
                self._change(change)
                meaning = ex.subtract(unknown, product)
                self.meanings[unknown] = ex.replace(meaning, self.meanings)
                return True
        return False
