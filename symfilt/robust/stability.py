"""Mean-square stability with the parameters held fixed, from the second moment's equation."""

from collections.abc import Sequence

import numpy as np

from symfilt.numerics.validation import Array
from symfilt.robust.errors import UnstableError
from symfilt.robust.filters import Filter
from symfilt.robust.loops import Loop, corners, joined
from symfilt.robust.plant import Plant
from symfilt.robust.scaling import Units


def _moment_operator(loop: Loop) -> Array:
    """The matrix of the equation of E(x x'), without disturbance."""
    A, identity = loop.X @ loop.S.T, np.eye(len(loop.S))
    noises = np.split(loop.G @ loop.S.T, len(loop.correlation))
    mixed = np.tensordot(loop.correlation, noises, 1)
    spread = sum(np.kron(G, other) for G, other in zip(noises, mixed, strict=True))
    return np.asarray(np.kron(A, identity) + np.kron(identity, A) + spread)


def is_stable(loop: Loop, n: int) -> bool:
    """By Lyapunov's test, which costs a tenth of the eigenvalues."""
    size, scaled = len(loop.S), Units.of([loop], n).loop(loop)
    try:
        moment = np.linalg.solve(_moment_operator(scaled), -np.eye(size).ravel())
    except np.linalg.LinAlgError:
        return False
    return bool(np.linalg.eigvalsh(moment.reshape(size, size))[0] > 0)


def _text(values: Sequence[float] | Array) -> str:
    numbers = ", ".join(f"{value:.3g}" for value in values)
    return numbers if len(values) == 1 else f"({numbers})"


def require_stable(plant: Plant, filter: Filter | None) -> None:
    """Raises UnstableError if the second moment does not decay at some vertex."""
    signals, at = joined(plant, filter)
    n, centre, shape = len(plant.B), plant.bounds.mean(axis=1), (0, 0)
    if plant.uncertainty is not None:
        shape = (plant.uncertainty.F.shape[1], len(plant.uncertainty.H))
    for sign in (0, -1, 1) if all(shape) else (0,):
        closing = signals.closing(sign * np.eye(*shape))
        for u in map(np.array, corners(plant)):
            loop = at(u).on(closing)
            if is_stable(loop, n):
                continue
            places = [f"u = {_text(u)}"] * bool(len(u))
            places += [f"Delta = {sign}" + " I" * (shape != (1, 1))] * bool(sign)
            growth = max(np.linalg.eigvals(_moment_operator(loop)).real.max(), 0.0)
            message = (
                f"the {'plant' if filter is None else 'loop'} is unstable in mean square"
                + f" at {' and '.join(places)}" * bool(places)
                + f": its second moment grows at the rate {growth:.3g}"
            )
            if len(u) and is_stable(at(centre).on(closing), n):
                inside, outside = centre, u
                for _ in range(14):
                    middle = (inside + outside) / 2
                    is_inside = is_stable(at(middle).on(closing), n)
                    inside, outside = (middle, outside) if is_inside else (inside, middle)
                message += f", and stability is lost at u = {_text(outside)}"
            raise UnstableError(message)
