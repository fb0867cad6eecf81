"""The values of the parameters at which a concrete matrix, or a pencil, loses rank."""

from collections.abc import Collection, Sequence
from functools import cached_property

import sympy
from sympy import Identity, Integer

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.shapes import shape_of
from symfilt.derive import concrete
from symfilt.derive.concrete import Matrix, factors_of, scalar_expr, zero_text
from symfilt.derive.inquiry import provable
from symfilt.derive.minors import Locus, common_zeros, largest_minors, locus
from symfilt.derive.stability import stability_margins
from symfilt.errors import DerivationError
from symfilt.language.document import Setting

Zeros = tuple[Expr, ...]
"""A set of values of the parameters: those at which all these polynomials are 0."""


class Polynomials:
    """A matrix expression, multiplied by its common denominator."""

    def __init__(self, expr: Expr) -> None:
        shape_of(expr)
        self.variables = concrete.parameters_of(expr)
        values = concrete.Evaluator(concrete.field_of(self.variables))(expr)
        self.poles = concrete.poles_of(values)
        common = sympy.lcm_list([sympy.fraction(sympy.cancel(x))[1] for x in values.to_Matrix()])
        if common.free_symbols:
            expr = ex.multiply(scalar_expr(common), expr)
            values = values.scalarmul(values.domain.from_sympy(common))
        self.matrix: Matrix = concrete.cleared(values)
        self._written = expr

    @cached_property
    def locus(self) -> Locus:
        return locus(self.matrix, self._written)

    @property
    def has_full_row_rank(self) -> bool:
        return bool(self.locus.rank == self.matrix.shape[0])

    def drops(self) -> list[Zeros]:
        curves = [(factor,) for factor in factors_of(self.locus.divisor)]
        return _real([*curves, self.locus.others], self.poles)


def _real(sets: Sequence[Zeros], poles: Collection[Expr]) -> list[Zeros]:
    """Without the sets that are plainly empty, or on which a denominator vanishes."""
    return [
        zeros
        for zeros in dict.fromkeys(sets)
        if zeros and all(set(factors_of(each)) - set(poles) for each in zeros)
    ]


def measure(zeros: Zeros) -> Expr:
    """One polynomial with these real zeros."""
    return zeros[0] if len(zeros) == 1 else sympy.Add(*(each**2 for each in zeros))


def possible(setting: Setting, sets: Sequence[Zeros]) -> list[Zeros]:
    """Without those that the hypotheses are shown to rule out."""
    return [
        zeros
        for zeros in sets
        if not (setting.hypotheses and any(provable(setting, concrete.nonzero(x)) for x in zeros))
    ]


def avoiding(sets: Sequence[Zeros]) -> tuple[st.Statement, ...]:
    return tuple(concrete.nonzero(measure(zeros)) for zeros in sets)


def where(zeros: Zeros) -> str:
    return "where " + " and ".join(map(zero_text, zeros))


def pencil(variable: Expr, e: Expr, a: Expr) -> Expr:
    return ex.subtract(ex.multiply(variable, e), a)


def modes_of(found: Polynomials, variable: Expr) -> Expr:
    """The polynomial whose roots lower the rank, for generic values of the parameters."""
    if not found.locus.divisor.has(variable):
        return Integer(1)
    factors = sympy.factor_list(found.locus.divisor)[1]
    return sympy.Mul(*(factor**count for factor, count in factors if factor.has(variable)))


def roots_text(modes: Expr, variable: Expr) -> str:
    def text(factor: Expr) -> str:
        first, *rest = sympy.Poly(factor, variable).all_coeffs()
        if len(rest) == 1:
            return show(scalar_expr(sympy.factor(-rest[0] / first)))
        return f"the roots of {show(scalar_expr(factor))}"

    return ", ".join(text(factor) for factor, _ in sympy.factor_list(modes)[1])


def lost_everywhere(found: Polynomials, variable: Expr) -> list[Zeros]:
    """Where every coefficient of every largest minor is 0."""
    ring = found.matrix.domain
    coefficients = [
        coefficient
        for minor in (largest_minors(found.matrix) if len(found.variables) > 1 else ())
        for coefficient in sympy.Poly(ring.to_sympy(minor), variable).coeffs()
    ]
    return _split(coefficients, found)


def _split(polynomials: Sequence[Expr], found: Polynomials) -> list[Zeros]:
    if not polynomials:
        return []
    divisor = sympy.gcd_list(list(polynomials))
    rest = common_zeros([sympy.cancel(x / divisor) for x in polynomials], tuple(found.variables))
    return _real([*((factor,) for factor in factors_of(divisor)), rest], found.poles)


class HautusTest:
    """The rank of [s*E - A, B] at every complex s."""

    def __init__(self, s: Expr, e: Expr | None, a: Expr, b: Expr) -> None:
        self.s, self._system = s, (e, a, b)
        self.found = Polynomials(
            ex.blocks([[pencil(s, Identity(a.shape[0]) if e is None else e, a), b]])
        )
        self._kalman, self.modes, self.claims = None, Integer(1), []
        if e is None and len(self.found.variables) > 1:
            # Kalman's matrix is free of s, so its minors speak of the parameters alone.
            powers = [ex.multiply(*[a] * k, b) for k in range(int(a.shape[0]))]
            self._kalman = Polynomials(ex.blocks([powers]))
            self.claims.append(self._kalman.locus.claim)
        if self._kalman is None or not self._kalman.has_full_row_rank:
            self.claims.append(self.found.locus.claim)
            self.modes = modes_of(self.found, s) if self.found.has_full_row_rank else Integer(0)

    def exceptions(self) -> list[Zeros]:
        """The values of the parameters at which more modes fail."""
        parameters = [x for x in self.found.variables if x != self.s]
        if not parameters or self.modes == 0:
            return []
        if self._kalman is not None:
            return self._kalman.drops()
        ring = self.found.matrix.domain
        minors = map(ring.to_sympy, largest_minors(self.found.matrix))
        basis = sympy.groebner([sympy.cancel(x / self.modes) for x in minors], self.s, *parameters)
        lead = sympy.Poly(self.modes, self.s).LC()
        return _split([lead * x for x in basis.exprs if not x.has(self.s)], self.found)

    def at(self, zeros: Zeros) -> "HautusTest | None":
        """The same test on the set, if each of its equations gives one parameter outright."""
        system, remaining = self._system, list(zeros)
        while remaining:
            if (root := concrete.root_of(remaining.pop())) is None:
                return None
            images = {symbol: scalar_expr(value) for symbol, value in root.items()}
            e, a, b = (None if x is None else ex.replace(x, images) for x in system)
            system, remaining = (e, a, b), [sympy.expand(x.xreplace(root)) for x in remaining]
        try:
            return HautusTest(self.s, *system)
        except DerivationError:
            return None

    def margins(self, time: str) -> list[Expr] | None:
        """What must be positive for the test to be passed; None if it cannot be passed."""
        if self.modes == 0 or (not time and self.modes != 1):
            return None
        found = stability_margins(self.modes, self.s, time == "discrete")
        if any(margin.is_number and margin <= 0 for margin in found):
            return None
        return [margin for margin in dict.fromkeys(found) if not margin.is_number]

    def text(self, word: str) -> str:
        if self.modes == 1:
            return word
        return f"not {word} at {roots_text(self.modes, self.s) if self.modes != 0 else 'any s'}"
