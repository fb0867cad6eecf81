"""Exact semidefinite solutions of linear equations: solved in floating point, then rounded.

The solutions that matter are nearly always singular, and rounding a singular matrix makes it
indefinite. So the problem is first restricted to the range of the numerical solution, which has a
basis of small rationals, until the solution is definite there.
"""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mat

from symfilt.prove.budget import Budget

Vector: TypeAlias = dict[Hashable, fmpq]
Products: TypeAlias = dict[tuple[int, int], Vector]
"""What entries (a, b) and (b, a) of one unknown matrix together add to the sum, for a <= b."""
Combination: TypeAlias = dict[int, fmpq]
Factor: TypeAlias = tuple[int, fmpq, Combination]
"""Unknown matrix k gets the term weight * v v'."""

_HUGE = 10**100
_ROUNDS = 6
_MAX_ENTRIES = 4000
_MAX_EXACT_ENTRIES = 500


def clipped(value: fmpq | int) -> float:
    """For a solver, whose answer is only a guess. `float` raises on a rational beyond its range."""
    return float(max(-_HUGE, min(_HUGE, value)))


def solve(unknowns: Sequence[Products], target: Vector, budget: Budget) -> list[Factor] | None:
    """Semidefinite matrices whose products add up to the target, as sums of rank-one terms."""
    kept = _prune(unknowns, target, budget)
    if kept is None:
        return None
    start = [[{a: fmpq(1)} for a in indices] for indices in kept]
    for least_trace in (False, True):
        bases = start
        for _ in range(_ROUNDS):
            restricted = [_restrict(p, basis) for p, basis in zip(unknowns, bases, strict=True)]
            entries = sum(map(len, restricted))
            if not 0 < entries <= _MAX_ENTRIES:
                return None
            budget.spend(2000 + 10 * entries + sum(len(basis) ** 4 for basis in bases) // 40)
            grams = _numerical(restricted, [len(basis) for basis in bases], target, least_trace)
            if grams is None:
                if bases is start:
                    return None
                break
            if entries <= _MAX_EXACT_ENTRIES and (factors := _rounded(restricted, grams, target)):
                return [(k, weight, _expand(v, bases[k])) for k, weight, v in factors]
            smaller = _faces(grams)
            if sum(map(len, smaller)) == sum(map(len, bases)):
                break
            bases = [
                [_expand(v, old) for v in new] for new, old in zip(smaller, bases, strict=True)
            ]
    return None


def _prune(unknowns: Sequence[Products], target: Vector, budget: Budget) -> list[list[int]] | None:
    """Drop each index whose diagonal entry makes a term that nothing else can cancel."""
    alive = [{a for a, _ in products} for products in unknowns]
    sources: dict[Hashable, list[tuple[int, int, int, bool]]] = {key: [] for key in target}
    for k, products in enumerate(unknowns):
        for (a, b), vector in products.items():
            for key, value in vector.items():
                sources.setdefault(key, []).append((k, a, b, value > 0))
    changed = True
    while changed:
        changed = False
        budget.spend(sum(map(len, sources.values())) // 8)
        for key, terms in sources.items():
            terms[:] = [
                term for term in terms if term[1] in alive[term[0]] and term[2] in alive[term[0]]
            ]
            signs = {positive for _, _, _, positive in terms}
            if len(signs) == 2 or any(a != b for _, a, b, _ in terms):
                continue
            if key in target:
                if signs != {target[key] > 0}:
                    return None
            elif terms:
                changed = True
                for k, a, _, _ in terms:
                    alive[k].discard(a)
    return [sorted(indices) for indices in alive]


def _expand(vector: Combination, basis: Sequence[Combination]) -> Combination:
    result: Combination = {}
    for position, weight in vector.items():
        for index, value in basis[position].items():
            result[index] = result.get(index, fmpq(0)) + weight * value
    return {index: value for index, value in result.items() if value}


def _restrict(products: Products, basis: Sequence[Combination]) -> Products:
    restricted: Products = {}
    for p, first in enumerate(basis):
        for q in range(p, len(basis)):
            total: Vector = {}
            for a, x in first.items():
                for b, y in basis[q].items():
                    weight = x * y * (2 if a == b else 1) / (2 if p == q else 1)
                    for key, value in products[min(a, b), max(a, b)].items():
                        total[key] = total.get(key, fmpq(0)) + weight * value
            restricted[p, q] = {key: value for key, value in total.items() if value}
    return restricted


def _positions(sizes: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """Upper triangles by columns, the order in which Clarabel stacks them."""
    return ((k, a, b) for k, size in enumerate(sizes) for b in range(size) for a in range(b + 1))


def _numerical(
    unknowns: Sequence[Products], sizes: Sequence[int], target: Vector, least_trace: bool
) -> list[Any] | None:
    # Imported here because most proofs need no solver, and start-up time counts.
    import clarabel
    import numpy as np
    from scipy import sparse

    positions = list(_positions(sizes))
    rows = {key: row for row, key in enumerate(target)}
    triples = [
        (clipped(value) * (1 if a == b else 0.5**0.5), rows.setdefault(key, len(rows)), column)
        for column, (k, a, b) in enumerate(positions)
        for key, value in unknowns[k][a, b].items()
    ]
    if not triples:
        return None
    values, row_numbers, column_numbers = zip(*triples, strict=True)
    count = len(positions)
    equations = sparse.csc_matrix((values, (row_numbers, column_numbers)), shape=(len(rows), count))
    right = np.zeros(len(rows) + count)
    right[: len(target)] = [clipped(value) for value in target.values()]
    # With no objective an interior-point method ends at a solution of the greatest rank.
    cost = np.array([1 + a / 64 if least_trace and a == b else 0.0 for _, a, b in positions])
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.max_iter = False, 1, 60
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = 1e-10
    cones = [clarabel.ZeroConeT(len(rows)), *(clarabel.PSDTriangleConeT(n) for n in sizes if n)]
    constraints = sparse.vstack([equations, -sparse.identity(count)], format="csc")
    quadratic = sparse.csc_matrix((count, count))
    try:
        solver = clarabel.DefaultSolver(quadratic, cost, constraints, right, cones, settings)
        x = np.array(solver.solve().x)
    except BaseException as error:
        # Clarabel reports some breakdowns as a Rust panic, which is not an Exception.
        if type(error).__name__ != "PanicException":
            raise
        return None
    # The status is not read: a point that stalled short of the tolerances may still round well.
    if not np.isfinite(x).all() or np.abs(equations @ x - right[: len(rows)]).max() > 1e-4:
        return None
    grams = [np.zeros((size, size)) for size in sizes]
    for (k, a, b), value in zip(positions, x, strict=True):
        grams[k][a, b] = grams[k][b, a] = value * (1 if a == b else 0.5**0.5)
    return grams


def rational(value: float, denominator: int) -> fmpq:
    return fmpq(*Fraction(value).limit_denominator(denominator).as_integer_ratio())


def _faces(grams: Sequence[Any]) -> list[list[Combination]]:
    """Rational bases of the ranges. Rows that vanish go first, since that needs no rounding."""
    import numpy as np
    from scipy.linalg import qr

    floor = 1e-5 * max(1.0, *(gram.max(initial=0.0) for gram in grams))
    if any((np.diag(gram) < floor).any() for gram in grams):
        return [[{int(a): fmpq(1)} for a in np.flatnonzero(np.diag(g) >= floor)] for g in grams]
    bases = []
    for gram in grams:
        values, vectors = np.linalg.eigh(gram)
        span = vectors[:, values >= floor].T
        if len(span):
            span = np.linalg.solve(span[:, qr(span, pivoting=True)[2][: len(span)]], span)
        rounded = ([rational(float(value), 16) for value in row] for row in span)
        bases.append([{a: value for a, value in enumerate(row) if value} for row in rounded])
    return bases


def nearest_solution(
    columns: Sequence[Vector], target: Vector, guess: Sequence[fmpq]
) -> list[fmpq] | None:
    """Solve the equations exactly, leaving the unknowns that they do not fix at the guess."""
    keys = dict.fromkeys([*target, *(key for column in columns for key in column)])
    system = fmpq_mat(len(keys), len(columns) + 1)
    row_of = {key: row for row, key in enumerate(keys)}
    for j, column in enumerate([*columns, target]):
        for key, value in column.items():
            system[row_of[key], j] = value
    reduced, rank = system.rref()
    solution = list(guess)
    for *row, right in reduced.tolist()[:rank]:
        pivot = next((j for j, value in enumerate(row) if value), None)
        if pivot is None:
            return None
        free = (value * guess[j] for j, value in enumerate(row) if value and j != pivot)
        solution[pivot] = right - sum(free, fmpq(0))
    return solution


def _rounded(
    unknowns: Sequence[Products], grams: Sequence[Any], target: Vector
) -> list[Factor] | None:
    positions = list(_positions([len(gram) for gram in grams]))
    columns = [unknowns[k][a, b] for k, a, b in positions]
    for denominator in (12, 10_000):
        guess = [rational(float(grams[k][a, b]), denominator) for k, a, b in positions]
        if (solution := nearest_solution(columns, target, guess)) is None:
            return None
        exact = [[[fmpq(0)] * len(gram) for _ in gram] for gram in grams]
        for (k, a, b), value in zip(positions, solution, strict=True):
            exact[k][a][b] = exact[k][b][a] = value
        split = [_rank_one_terms(matrix) for matrix in exact]
        if all(terms is not None for terms in split):
            return [(k, weight, v) for k, terms in enumerate(split) for weight, v in terms or ()]
    return None


def _rank_one_terms(matrix: list[list[fmpq]]) -> list[tuple[fmpq, Combination]] | None:
    """The LDL' factors, or None if the matrix is not semidefinite."""
    terms = []
    for i, row in enumerate(matrix):
        if row[i] < 0 or (row[i] == 0 and any(row)):
            return None
        if pivot := row[i]:
            vector = {j: value / pivot for j, value in enumerate(row) if value}
            terms.append((pivot, vector))
            for a, x in vector.items():
                for b, y in vector.items():
                    matrix[a][b] -= pivot * x * y
    return terms
