"""Running an iteration until it comes to rest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from symfilt.numerics.validation import EPS, Array, count
from symfilt.riccati.measures import relative_size, symmetrised
from symfilt.riccati.results import NoSolutionError

_NEAR_REST = 1e-8


@dataclass(frozen=True)
class Stopping:
    """When to stop.

    Attributes:
        steps: the most steps to take
        patience: rounding may keep an iteration moving; it is also at rest after this many steps
            that do not improve on a small change. None if its changes do vanish
        tolerance: a relative change that counts as rest
    """

    steps: int
    patience: int | None = None
    tolerance: float = 4 * EPS

    def limited(self, max_iterations: int | None) -> "Stopping":
        if max_iterations is None:
            return self
        return replace(self, steps=count("max_iterations", max_iterations))


LINEAR = Stopping(20_000, patience=200)
# 2^64 plain steps: more than any loop needs that can be told from an unstable one.
DOUBLING = Stopping(64)


def foreseen_change(before: float, change: float) -> float:
    """The next change of a doubling, in which a step squares the ratio of successive changes."""
    if change == 0:
        return 0.0
    return change * (change / before) ** 2 if change < min(before, 1e-4) else np.inf


def converge(
    iterates: Iterator[Array], floor: Array, stopping: Stopping
) -> tuple[Array, list[float]]:
    """The limit of iterates that begin with the start, and the relative change at each step."""
    history: list[float] = []
    least, least_at = np.inf, 0
    try:
        X = symmetrised(next(iterates))
        for step, iterate in enumerate(islice(iterates, stopping.steps)):
            previous, X = X, symmetrised(iterate)
            change = relative_size(X - previous, X, floor)
            if np.isnan(change):
                raise NoSolutionError("the iteration diverged")
            if change < least:
                least, least_at = change, step
            stalled = stopping.patience is not None and step - least_at >= stopping.patience
            history.append(change)
            if change <= stopping.tolerance or (stalled and least <= _NEAR_REST):
                return X, history
    except NoSolutionError:
        raise
    except np.linalg.LinAlgError as error:
        raise NoSolutionError("a step met a singular or indefinite matrix") from error
    except ValueError as error:
        # The generated steps refuse entries that have overflowed.
        raise NoSolutionError("the iteration diverged") from error
    if len(history) < stopping.steps:
        return X, history
    raise NoSolutionError(
        f"X still changed by {history[-1]:.1e} at step {stopping.steps}, the last that is allowed"
    )
