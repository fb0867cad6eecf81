"""Conditioning the joint Gaussian of all states and measurements, as an oracle.

There is no recursion and no code from the package. The arithmetic is exact, on the rational values
of the given floats, so singular covariances need no tolerance and hard cases lose no digits.

    python -m verify.gaussian [CASES]

compares every method of `StateSpace` with it on random models.
"""

import math
import sys
from dataclasses import dataclass

import numpy as np
from flint import fmpq, fmpq_mat
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Posterior:
    mean: Array
    cov: Array
    loglik: float
    """Of the entries that those before them do not fix, or -inf if the others disagree."""


def _exact(array: Array) -> fmpq_mat:
    return fmpq_mat(*array.shape, [fmpq(*float(each).as_integer_ratio()) for each in array.flat])


def _floats(matrix: fmpq_mat) -> Array:
    return np.array([[float(entry) for entry in row] for row in matrix.tolist()])


def _log(number: fmpq) -> float:
    return math.log(int(number.p)) - math.log(int(number.q))


class Joint:
    """Each x[k] and y[k] as a matrix times the sources (1, x[0] - x0, all w, all v).

    The keywords are those of `StateSpace`, as 2-D arrays but for x0.
    """

    def __init__(self, y: Array, u: Array | None = None, **model: Array) -> None:
        (T, m), n, q = y.shape, len(model["F"]), len(model["Q"])
        F, H, G = (_exact(each) for each in (model["F"], model["H"], model.get("G", np.eye(n))))
        u = np.zeros((T, 1)) if u is None else u
        Bu, Du = (
            _exact(model.get(name, np.zeros((rows, u.shape[1]))))
            for name, rows in (("Bu", n), ("Du", m))
        )
        blocks = [np.zeros((1, 1)), model["P0"], *[model["Q"]] * T, *[model["R"]] * T]
        ends = np.cumsum([0, *map(len, blocks)])
        spread, sources = np.zeros((ends[-1], ends[-1])), []
        for block, first, last in zip(blocks, ends[:-1], ends[1:], strict=True):
            spread[first:last, first:last] = block
            sources.append(_exact(np.eye(ends[-1])[first:last]))
        assert G.ncols() == q
        one, self._spread = sources[0], _exact(spread)
        self._constant = one.transpose()
        x = _exact(model["x0"][:, None]) * one + sources[1]
        self._states, self._misses = [], []
        for k in range(T):
            known = _exact(u[k][:, None]) * one
            miss = H * x + Du * known + sources[2 + T + k]
            miss -= _exact(np.nan_to_num(y[k])[:, None]) * one
            self._misses += [(k, row) for i, row in enumerate(miss.tolist()) if y[k, i] == y[k, i]]
            self._states.append(x)
            x = F * x + Bu * known + G * sources[2 + k]

    def _given(self, last: int, states: list[fmpq_mat]) -> Posterior:
        """Given that the misses of y[0], ..., y[last] are zero."""
        rows = [row for k, row in self._misses if k <= last]
        means = [x * self._constant for x in states]
        covs = [x * self._spread * x.transpose() for x in states]
        loglik, free = 0.0, []
        if rows:
            every = fmpq_mat(rows)
            echelon, rank = (every * self._spread * every.transpose()).rref()
            free = [next(j for j, e in enumerate(row) if e) for row in echelon.tolist()[:rank]]
            left = every * self._constant
        if free:
            misses = fmpq_mat([rows[j] for j in free])
            links = self._spread * misses.transpose()
            variance, centre = misses * links, misses * self._constant
            inverse = variance.inv()
            square = float((centre.transpose() * inverse * centre)[0, 0])
            loglik = -(len(free) * math.log(2 * math.pi) + _log(variance.det()) + square) / 2
            left -= every * links * inverse * centre
            for k, x in enumerate(states):
                link = x * links
                means[k] -= link * (inverse * centre)
                covs[k] -= link * inverse * link.transpose()
        if rows and any(left.entries()):
            loglik = -math.inf
        mean = np.array([_floats(each)[:, 0] for each in means])
        return Posterior(mean, np.array([_floats(each) for each in covs]), loglik)

    def smoothed(self) -> Posterior:
        return self._given(len(self._states), self._states)

    def filtered(self) -> Posterior:
        each = [self._given(k, [x]) for k, x in enumerate(self._states)]
        mean, cov = np.vstack([p.mean for p in each]), np.vstack([p.cov for p in each])
        return Posterior(mean, cov, each[-1].loglik)


def random_case(seed: int, T: int = 6) -> tuple[dict[str, Array], Array, Array | None]:
    """A model, y and u. Covariances are often singular, and values often missing.

    All numbers are short binary fractions, so ranks are exact and the data exactly possible.
    """
    random = np.random.default_rng(seed)
    n, m, q = (int(random.integers(1, most)) for most in (6, 4, 5))

    def draw(*shape: int) -> Array:
        return random.integers(-4, 5, shape) / 4

    def factor(size: int, chance: float) -> Array:
        if random.random() < chance:
            return draw(size, int(random.integers(0, size)))
        return np.hstack([draw(size, size), np.eye(size) / 2])

    L0, W, V = factor(n, 0.4), factor(q, 0.5), factor(m, 0.4)
    model = {"F": draw(n, n), "H": draw(m, n), "G": draw(n, q), "x0": draw(n)}
    model |= {"P0": L0 @ L0.T, "Q": W @ W.T, "R": V @ V.T}
    u, Bu, Du = draw(T, 2) * (has_inputs := random.random() < 0.5), draw(n, 2), draw(m, 2)
    x, y = model["x0"] + L0 @ draw(L0.shape[1]), np.empty((T, m))
    for k in range(T):
        y[k] = model["H"] @ x + Du @ u[k] + V @ draw(V.shape[1])
        x = model["F"] @ x + Bu @ u[k] + model["G"] @ W @ draw(W.shape[1])
    y[random.random(y.shape) < random.choice([0.0, 0.3])] = np.nan
    return (model | {"Bu": Bu, "Du": Du}, y, u) if has_inputs else (model, y, None)


def error(found: Posterior, exact: Posterior) -> float:
    """The largest error of the means, covariances and likelihood, each against its size or 1."""
    pairs = ((found.mean, exact.mean), (found.cov, exact.cov), (found.loglik, exact.loglik))
    return float(np.max([np.max(np.abs(a - b)) / max(1, np.max(np.abs(b))) for a, b in pairs]))


def main(cases: int) -> int:
    from symfilt import SymfiltError
    from symfilt.filters import StateSpace

    errors: dict[str, list[float]] = {}
    for seed in range(cases):
        keywords, y, u = random_case(seed)
        joint, model = Joint(y, u, **keywords), StateSpace(**keywords)
        for run, exact in ((model.filter, joint.filtered()), (model.smooth, joint.smoothed())):
            for method in ("auto", "square-root", "kalman", "chandrasekhar"):
                try:
                    size = error(run(y, u, method=method), exact)
                except SymfiltError:
                    if method in ("kalman", "chandrasekhar"):
                        continue
                    size = math.inf
                errors.setdefault(method, []).append(size)
                if not size <= 1e-9:
                    print(f"seed {seed}, {run.__name__} by {method}: error {size:.1e}")
    for method, sizes in errors.items():
        print(
            f"{method}: {len(sizes)} of {2 * cases} runs answered, worst error {np.max(sizes):.1e}"
        )
    return int(not np.max(errors["auto"] + errors["square-root"]) <= 1e-9)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000))
