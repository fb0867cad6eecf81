"""Each rule, on random arguments, against floating-point values of its letters.

Arguments are drawn so that a rule's needs often hold; wherever they do, what it gives must hold.
"""

import random
from functools import reduce

import numpy as np
import pytest

from symfilt.algebra.sizes import ONE
from symfilt.errors import CertificateError
from symfilt.kernel.alphabet import Alphabet
from symfilt.kernel.facts import Zero
from symfilt.kernel.polynomial import Block, Poly, transposed
from symfilt.kernel.rules import RULES, Combination, Multiple

N, M = (("n", 1),), (("m", 1),)
TOLERANCE = 1e-7


class World:
    def __init__(self, rng):
        self.rng = rng
        self.dims = {"n": rng.randint(1, 3), "m": rng.randint(1, 3), "": 1}
        self.alphabet = Alphabet(("n", "m"), ())
        self.symbols = {"a": np.array([[rng.choice([-2.0, 0.0, 0.5, 3.0])]])}

    def count(self, size):
        return sum(self.dims[name] * multiple for name, multiple in size)

    def draw(self, rows, cols):
        def entry(row, col):
            name = f"X{len(self.symbols)}"
            shape = self.count(row), self.count(col)
            values = self.rng.choices([0, 0, 1, -1, 2], k=shape[0] * shape[1])
            self.symbols[name] = np.array(values, float).reshape(shape)
            return self.alphabet.symbol(name, row, col)[0, 0]

        return Block([[entry(row, col) for col in cols] for row in rows])

    def pool(self):
        """A few related matrices, so that rules meet products, inverses and transposes."""
        a, rng = self.alphabet, self.rng
        rows = rng.choice([(N,), (N,), (ONE,), (N, M), (ONE, ONE)])
        x = self.draw(rows, rng.choice([rows, rows, (M,)]))
        one, gram = Block.identity(rows), x * x.T
        scalar = Block.of(a.variable("a"))
        corner = Block(
            [e if j <= i else e - e for j, e in enumerate(r)] for i, r in enumerate(gram.entries)
        )
        return [
            *(x, x.T, a.pinv(x), gram, gram + one, -gram, one, one - one, x * a.pinv(x)),
            *(one - x * a.pinv(x), corner, scalar, scalar * scalar, Block.of(Poly.number(2))),
        ]

    def letter(self, letter):
        if letter.kind in ("symbol", "variable"):
            return self.symbols.get(letter.name, np.array([[self.dims.get(letter.name)]]))
        x, cuts = self.block(letter.argument), (letter.argument.rows, letter.argument.cols)
        inverse = np.linalg.pinv(np.where(abs(x) < TOLERANCE, 0, x), rcond=1e-9)
        numbers = {
            "trace": lambda: np.trace(x),
            "det": lambda: np.linalg.det(x),
            "rank": lambda: np.linalg.matrix_rank(x, tol=TOLERANCE),
            "reciprocal": lambda: inverse.item(),
        }
        if letter.kind in numbers:
            return np.array([[numbers[letter.kind]()]])
        whole, rows, cols = {
            "pinv": (inverse, cuts[1], cuts[0]),
            "alias": (x, *cuts),
            "null": (np.eye(x.shape[1]) - inverse @ x, cuts[1], None),
            "injection": (x, None, cuts[1]),
        }[letter.kind]
        for axis, sizes in enumerate((rows, cols)):
            if sizes is not None:
                edges = np.cumsum([self.count(size) for size in sizes])[:-1]
                whole = np.split(whole, edges, axis)[letter.position[axis]]
        return whole

    def poly(self, poly):
        a = self.alphabet
        total = np.zeros((self.count(poly.rows), self.count(poly.cols)))
        for (word, scalars), coefficient in poly.terms.items():
            factors = [
                self.letter(a.matrices[c])
                if c in a.matrices
                else self.letter(a.matrices[transposed(c)]).T
                for c in word
            ]
            weight = np.prod([self.letter(a.scalars[code]).item() for code in scalars])
            total += float(coefficient) * weight * reduce(np.matmul, factors, np.eye(len(total)))
        return total

    def block(self, block):
        return np.block([[self.poly(entry) for entry in row] for row in block.entries])

    def holds(self, fact):
        if isinstance(fact, Zero):
            return abs(self.poly(fact.poly)).max() < TOLERANCE
        x = self.block(fact.matrix)
        if x.shape != x.T.shape or abs(x - x.T).max() > TOLERANCE:
            return False
        return np.linalg.eigvalsh(x)[0] > (TOLERANCE if fact.strict else -TOLERANCE)

    def argument(self, kind, pool):
        if kind is Combination:
            f = self.rng.choice(pool)[0, 0]
            ((left, _),) = self.draw((M,), (f.rows,))[0, 0].terms
            rows = self.rng.choice([M, M, N])
            return Combination(
                rows, f.cols, (Multiple(Poly.number(3).terms["", ""], "", left, f, ""),)
            )
        return self.rng.choice({bool: [True, False], int: [0, 1], Block: pool}[kind])


@pytest.mark.parametrize("name", RULES)
def test_rule_is_sound(name):
    rng, used = random.Random(name), 0
    *kinds, _ = list(RULES[name].__annotations__.values())[1:]
    for _ in range(400):
        world = World(rng)
        pool = world.pool()
        for _ in range(8):
            try:
                needs, gives = RULES[name](
                    world.alphabet, *(world.argument(k, pool) for k in kinds)
                )
            except CertificateError:
                continue
            if gives and all(map(world.holds, needs)):
                assert all(map(world.holds, gives))
                used += 1
        if used >= 60:
            break
    assert used >= 10
