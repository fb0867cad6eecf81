"""Random implicit models against dense least squares: python -m verify.implicit_campaign [COUNT].

Half the models are dense and half have small whole entries, mostly zero. Each is given to the
package in random units from 1e-6 to 1e6, and half have 30% of their data missing. A model
whose filter has a variance above 1e6, where the noises are near 1, is shown apart and not judged:
rounding that variance is already an error of 1e-10.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from symfilt.errors import InputError
from symfilt.filters import Descriptor, Estimates, Reconciliation
from verify.least_squares import Array, Problem, loglik, misfit, random_problem, solve

TIMES = 7
TOLERANCE = 1e-9
WIDE = ", variances > 1e6"


def drawn_problem(rng: np.random.Generator) -> Problem:
    p, n, m = (int(size) for size in rng.integers(1, 6, 3))
    problem = random_problem(
        rng, p, n, int(rng.integers(min(p, n) + 1)), m, int(rng.integers(p + 1))
    )
    if rng.random() < 0.5:
        return problem
    shapes = (p, n), (p, n), (m, n), (p, p)
    E, F, H, G = (rng.choice([-1.0, 0, 0, 0, 1, 1], shape) for shape in shapes)
    return replace(problem, E=E, F=F, H=H, Q=G @ G.T)


def gappy(rng: np.random.Generator, width: int) -> Array:
    y = rng.standard_normal((TIMES, width))
    return np.where(rng.random(y.shape) < rng.choice([0, 0.3]), np.nan, y)


def group(problem: Problem, y: Array) -> str:
    """Decided by the oracle alone."""
    solutions = (solve(problem, y[: k + 1]) for k in range(TIMES))
    largest = max(found.cov[-1].diagonal()[~found.free[-1]].max(initial=0) for found in solutions)
    return WIDE if largest > 1e6 else ""


def trial(seed: int) -> Iterator[tuple[str, float]]:
    """The error of each estimator. A wrong verdict on the ranks counts as an infinite error."""
    rng, rank = np.random.default_rng(seed), np.linalg.matrix_rank
    problem = drawn_problem(rng)
    E, F, H, Q, R = problem.E, problem.F, problem.H, problem.Q, problem.R
    assert problem.x0 is not None and problem.P0 is not None
    (p, n), m = E.shape, len(H)
    r, c, h = (10 ** rng.uniform(-6, 6, (size, 1)) for size in (p, n, m))

    def error(
        found: Estimates, exact: Problem, y: Array, start: int, beyond: bool = False
    ) -> float:
        mean, cov = found.mean[start:] / c.T, found.cov[start:] / c / c.T
        return misfit(mean, cov, solve(exact, y, beyond=beyond), slice(start, TIMES))

    y = gappy(rng, m)
    holds = rank(np.hstack([E, Q]), 1e-9) == p and rank(np.vstack([E, H]), 1e-9) == n
    try:
        model = Descriptor(
            E=r * E / c.T,
            F=r * F / c.T,
            H=h * H / c.T,
            Q=r * Q * r.T,
            R=h * R * h.T,
            x0=c[:, 0] * problem.x0,
            P0=c * problem.P0 * c.T,
        )
    except InputError:
        yield "Descriptor, refused", np.inf if holds else 0.0
    else:
        yield "Descriptor, accepted", 0.0 if holds else np.inf
        kind = group(problem, y)
        for rows in (False, True):
            found = model.filter(y * h.T, algebraic=rows)
            yield f"Descriptor.filter{kind}", error(found, problem, y, TIMES - 1, rows)
            found = model.smooth(y * h.T, algebraic=rows)
            yield f"Descriptor.smooth{kind}", error(found, problem, y, 0, rows)
        if found.loglik is not None:
            exactly = loglik(problem, y) - np.sum(~np.isnan(y) * np.log(h.T))
            yield f"Descriptor.loglik{kind}", abs(found.loglik - exactly) / max(abs(exactly), 1)
        if model.is_causal and not np.isnan(y).any():
            found = model.complete_filter(y * h.T)
            yield f"Descriptor.complete_filter{kind}", error(found, problem, y, TIMES - 1, True)

    y = gappy(rng, n)
    exact = Problem(E, F, np.eye(n), 0 * Q, problem.P0 + np.eye(n))
    balances = Reconciliation(E=r * E / c.T, B=r * F / c.T, V=c * exact.R * c.T)
    yield "Reconciliation, batch", error(balances.smooth(y * c.T, method="batch"), exact, y, 0)
    if balances.convergence().converges:
        kind = group(exact, y)
        yield f"Reconciliation, recursive{kind}", error(balances.smooth(y * c.T), exact, y, 0)


def main(count: int) -> int:
    errors = defaultdict(list)
    for seed in range(count):
        for name, error in trial(seed):
            errors[name].append(error)
    print(f"{'':44} runs  median   worst  above {TOLERANCE:.0e}")
    for name, found in sorted(errors.items()):
        above = sum(not error < TOLERANCE for error in found)
        print(f"{name:43} {len(found):5} {np.median(found):7.0e} {max(found):7.0e} {above:6}")
    judged = (found for name, found in errors.items() if not name.endswith(WIDE))
    return int(not all(error < TOLERANCE for found in judged for error in found))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000))
