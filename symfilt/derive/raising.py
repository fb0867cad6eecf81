"""From expressions to the kernel's polynomials, and back to tidy, factored expressions."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import groupby

from flint import fmpq
from sympy import Identity, Integer, MatrixSymbol, Pow, Symbol, ZeroMatrix

from symfilt.algebra import expressions as ex
from symfilt.algebra import statements as st
from symfilt.algebra.expressions import Expr
from symfilt.algebra.printing import show
from symfilt.algebra.sizes import ONE, size_expr
from symfilt.derive.factoring import abbreviated, around, best_product, weight
from symfilt.derive.spelling import scaled_product, signed_sum
from symfilt.errors import DerivationError
from symfilt.kernel.alphabet import Alphabet, Letter
from symfilt.kernel.logic import symmetric_symbol
from symfilt.kernel.lowering import Lowering
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.language.document import Setting
from symfilt.prove.words import columns, letter_of, letters_in, scalars_in, word_poly


@dataclass(frozen=True)
class Term:
    """left * symbol * right, or left * symbol' * right. Scalar factors are in `left`."""

    left: Poly
    symbol: Expr
    transposed: bool
    right: Poly


class Raiser:
    """Results are written with the `let` names in `names` wherever those fit.

    Give `lowering` to work in the letters of a search that is under way.
    """

    def __init__(
        self, setting: Setting, names: Sequence[Expr] = (), lowering: Lowering | None = None
    ) -> None:
        symmetric = {s for h in st.conjuncts(*setting.statements) if (s := symmetric_symbol(h))}
        self.lowering = lowering or Lowering(Alphabet(setting.dims, symmetric), folded=False)
        self.alphabet = self.lowering.alphabet
        self._origins: dict[Block, Expr] = {}
        self._spellings: dict[tuple[bool, str], Expr] = {}
        self._abbreviations: list[tuple[Poly, Poly]] = []
        self._named_blocks: dict[Block, Expr] = {}
        for name in names:
            self._learn_name(name)
        self._abbreviations.sort(key=lambda pair: -weight(pair[0]))

    def lower(self, expr: Expr) -> Block:
        """Expand the products. A scalar becomes a 1 x 1 block."""
        for node in ex.walk(expr):
            if ex.inverted(node) is not None or isinstance(node, ex.PseudoInverse):
                self._note_origin(node)
            elif isinstance(node, Pow) and not node.exp.is_Integer:
                self._spellings[False, scalars_in(self.lowering.block(node))[0]] = node
            elif isinstance(node, ex.Named) and self.lowering.folded:
                self._origins.setdefault(self.lowering.block(node), node)
        return self.lowering.block(expr)

    def tidy(self, expr: Expr) -> Expr:
        """Expand, collect and factor. A scalar stays a scalar."""
        lowered = self.lower(expr)
        return self.expression(lowered) if ex.is_matrix(expr) else self.scalar(lowered[0, 0])

    def expression(self, value: Block | Poly) -> Expr:
        """A matrix expression that lowers to the value."""
        matrix = value if isinstance(value, Block) else Block.of(value)
        if matrix in self._named_blocks:
            return self._named_blocks[matrix]
        if matrix.is_scalar and matrix.rows == (ONE,) and matrix:
            return ex.as_matrix(self.scalar(matrix[0, 0]))
        if matrix.is_single:
            return self._factored(self._abbreviated(matrix[0, 0]), False)
        if (whole := self._with_block_inverse(matrix)) is not None:
            return whole
        return ex.blocks([[self.expression(entry) for entry in row] for row in matrix.entries])

    def scalar(self, poly: Poly) -> Expr:
        """A scalar expression for a polynomial that has no matrix letters."""
        return self._factored(self._abbreviated(poly.resized(ONE)), True)

    def affine(self, poly: Poly, unknowns: Collection[Expr]) -> tuple[list[Term], Poly]:
        """The terms that hold one of the matrix symbols, and the rest.

        Terms with the same right factor are joined. Raises DerivationError, naming the term, if
        the polynomial is not affine in the unknowns.
        """
        by_name = {unknown.name: unknown for unknown in unknowns}
        lefts: dict[tuple[str, str], Poly] = {}
        constant = {}
        for (word, scalars), c in poly.terms.items():
            term = Poly(poly.rows, poly.cols, {(word, scalars): c})
            if not self.mentions(term, by_name):
                constant[word, scalars] = c
                continue
            at = next((k for k, x in enumerate(word) if self._name_of(x) in by_name), None)
            if at is not None:
                rows, cols = self.alphabet.shapes[word[at]]
                left = Poly(poly.rows, rows, {(word[:at], scalars): c})
                right = word_poly(self.alphabet, word[at + 1 :], cols)
            if at is None or self.mentions(left, by_name) or self.mentions(right, by_name):
                shown = show(self._product(term, False)).removeprefix("-")
                raise DerivationError(f"the term {shown} is not linear in {', '.join(by_name)}")
            key = word[at], word[at + 1 :]
            lefts[key] = lefts[key] + left if key in lefts else left
        terms = [
            Term(
                left,
                by_name[self._name_of(code)],
                code not in self.alphabet.matrices,
                word_poly(self.alphabet, after, poly.cols),
            )
            for (code, after), left in lefts.items()
        ]
        return terms, Poly(poly.rows, poly.cols, constant)

    def mentions(self, poly: Poly, names: Collection[str]) -> bool:
        """Whether a symbol of one of these names occurs, be it inside an inverse or a trace."""
        letters = [letter_of(self.alphabet, code) for code in letters_in([poly])]
        letters += [self.alphabet.scalars[code] for code in scalars_in([poly])]
        return any(
            letter.name in names or any(self.mentions(entry, names) for entry in letter.argument)
            for letter in letters
        )

    def _name_of(self, code: str) -> str:
        return letter_of(self.alphabet, code).name

    def _note_origin(self, node: Expr) -> None:
        """Where both are written, inv(X) is preferred to pinv(X), since it is taken to exist."""
        value = self.lowering.block(node)
        if value.is_scalar:
            value = Block.of(value[0, 0].resized(ONE))
        known = self._origins.get(value)
        if known is None or (isinstance(known, ex.PseudoInverse) and ex.inverted(node) is not None):
            self._origins[value] = node

    def _learn_name(self, name: Expr) -> None:
        body = self.lower(name)
        if not body.is_single:
            self._named_blocks.setdefault(body, name)
            self._named_blocks.setdefault(body.T, ex.transpose(name))
        elif weight(body[0, 0]) > 1 and not (ex.is_matrix(name) and body.is_scalar):
            if ex.is_matrix(name):
                letter = self.alphabet.alias(body)[0, 0]
                code = letters_in([letter])[0]
                self._spellings.setdefault((True, code), name)
                self._spellings.setdefault((True, transposed(code)), ex.transpose(name))
            else:
                letter = self.alphabet.variable(f"{name.name}#")
                self._spellings[False, scalars_in([letter])[0]] = name
            self._abbreviations.append((body[0, 0], letter))

    def _abbreviated(self, poly: Poly) -> Poly:
        for body, letter in self._abbreviations:
            poly = abbreviated(poly, body, letter)
        return poly

    def _factored(self, poly: Poly, scalar: bool) -> Expr:
        if not poly:
            return Integer(0) if scalar else ZeroMatrix(size_expr(poly.rows), size_expr(poly.cols))
        if (whole := self._with_block_inverse(Block.of(poly))) is not None:
            return whole
        parts: list[tuple[int, Expr]] = []
        order = {monomial: position for position, monomial in enumerate(poly.terms)}
        while split := best_product(self.alphabet, poly):
            product = split[0] * split[1]
            parts.append((min(order.get(m, 0) for m in product.terms), self._times(*split, scalar)))
            poly -= product
        parts += [
            (order.get(m, 0), self._product(Poly(poly.rows, poly.cols, {m: c}), scalar))
            for m, c in poly.terms.items()
        ]
        return signed_sum([part for _, part in sorted(parts, key=lambda part: part[0])])

    def _times(self, left: Poly, right: Poly, scalar: bool) -> Expr:
        number = fmpq(1)
        factors: list[Expr] = []
        for side in (right, left) if right.is_scalar else (left, right):
            shortest = min(side.terms, key=lambda m: tuple(map(len, m)))
            c = side.terms[shortest]
            if any(abs(other) != abs(c) for other in side.terms.values()):
                c /= abs(c)
            number *= c
            side = side.scaled(Poly.number(1 / c))
            factors.append(self._factored(side, scalar or (side.is_scalar and not factors)))
        return scaled_product(number, factors)

    def _product(self, term: Poly, scalar: bool) -> Expr:
        (((word, scalars), coefficient),) = term.terms.items()
        factors = [_power(self._scalar_letter(c), len(list(run))) for c, run in groupby(scalars)]
        factors += [_power(self._matrix_letter(c), len(list(run))) for c, run in groupby(word)]
        if not (word or scalar):
            factors.append(Identity(size_expr(term.rows)))
        return scaled_product(coefficient, factors)

    def _scalar_letter(self, code: str) -> Expr:
        if (False, code) in self._spellings:
            return self._spellings[False, code]
        letter = self.alphabet.scalars[code]
        if letter.kind == "variable":
            return Symbol(letter.name)
        if letter.kind != "reciprocal":
            function = {"trace": ex.trace, "det": ex.det, "rank": ex.rank}[letter.kind]
            return function(self.expression(letter.argument))
        origin = self._origins.get(self.alphabet.pinv(letter.argument))
        if origin is not None and not ex.is_matrix(origin):
            return origin
        value = self.scalar(letter.argument[0, 0])
        return ex.inverse(value) if ex.inverted(origin) is not None else ex.trace(ex.pinv(value))

    def _matrix_letter(self, code: str) -> Expr:
        if (True, code) in self._spellings:
            return self._spellings[True, code]
        letter, flipped = letter_of(self.alphabet, code), code not in self.alphabet.matrices
        if letter.kind == "symbol":
            symbol = MatrixSymbol(
                letter.name, *map(size_expr, letter.argument.rows + letter.argument.cols)
            )
            return ex.transpose(symbol) if flipped else symbol
        value, whole = self._whole(letter, flipped)
        i, j = letter.position[::-1] if flipped else letter.position
        if letter.kind == "injection":
            sizes = letter.argument.rows
            selector = columns(sizes, [letter.position[1]])
            return self.expression(selector.T if flipped else selector)
        left = [self.expression(columns(value.rows, [i]).T)] if len(value.rows) > 1 else []
        right = [self.expression(columns(value.cols, [j]))] if len(value.cols) > 1 else []
        return ex.multiply(*left, whole, *right)

    def _whole(self, letter: Letter, flipped: bool) -> tuple[Block, Expr]:
        """The matrix of which the letter is an entry, as letters and as an expression."""
        argument = letter.argument
        if letter.kind == "pinv":
            value = self.alphabet.pinv(argument)
        elif letter.kind == "alias":
            value = self.alphabet.alias(argument)
        else:
            value = self.alphabet.null(argument) if letter.kind == "null" else argument
        wanted = value.T if flipped else value
        if wanted in self._origins:
            return wanted, self._origins[wanted]
        if wanted.T in self._origins:
            return wanted, ex.transpose(self._origins[wanted.T])
        whole = self.expression(argument)
        if letter.kind == "null":
            whole = ex.subtract(Identity(whole.cols), ex.multiply(ex.pinv(whole), whole))
        elif letter.kind == "pinv":
            whole = ex.pinv(whole)
        return wanted, ex.transpose(whole) if flipped else whole

    def _with_block_inverse(self, matrix: Block) -> Expr | None:
        """rest + L * inv(M) * R, if the letters of the inverse of a block matrix M occur so."""
        for code in letters_in(matrix):
            letter = letter_of(self.alphabet, code)
            if letter.kind == "pinv" and not letter.argument.is_single:
                value, whole = self._whole(letter, code not in self.alphabet.matrices)
                if (sides := around(matrix, value)) is not None:
                    left, right = (
                        [] if side == Block.identity(side.rows) else [self.expression(side)]
                        for side in sides[1:]
                    )
                    rest = matrix - (sides[1] * value * sides[2]).scaled(Poly.number(sides[0]))
                    product = scaled_product(sides[0], [*left, whole, *right])
                    return signed_sum([self.expression(rest), product]) if rest else product
        return None


def _power(base: Expr, exponent: int) -> Expr:
    return base if exponent == 1 else ex.power(base, exponent)
