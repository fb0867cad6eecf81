"""A plant joined to a filter, at the vertices of its parameters."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import cvxpy as cp
import numpy as np
from cvxpy.atoms.affine.kron import kron

from symfilt.generated.lmis import halabi_2005 as formulas
from symfilt.numerics.validation import Array
from symfilt.robust.filters import Filter, FullOrderFilter, FunctionalFilter, functional_of
from symfilt.robust.plant import Plant
from symfilt.robust.signals import Convert, Signals, correlation_of, twins


class Sector(NamedTuple):
    """U w is what a contraction makes of H w. Sectors with one index share a multiplier."""

    H: Any
    U: Any
    multiplier: int


@dataclass(frozen=True, eq=False)
class Loop:
    """The state is S w, the disturbance V w, the drift X w, the diffusions G w, the output Z w.

    While a gain K is still to be found, K X1 is yet to be taken from the filter's rows of X, and
    likewise for each noise from G. Otherwise X1 and G1 have no rows.
    """

    S: Any
    V: Any
    X: Any
    G: Any
    Z: Any
    X1: Any
    G1: Any
    correlation: Any
    sectors: tuple[Sector, ...] = ()

    @property
    def multipliers(self) -> int:
        return len({sector.multiplier for sector in self.sectors})

    def on(self, change: Any, sectors: Sequence[Sector] = ()) -> "Loop":
        """With change @ w in place of w, and only these sectors."""
        rows = {
            name: getattr(self, name) @ change for name in ("S", "V", "X", "G", "Z", "X1", "G1")
        }
        kept = (Sector(H @ change, U @ change, index) for H, U, index in sectors)
        return replace(self, **rows, sectors=tuple(kept))

    def rate(self, gamma2: Any, multipliers: Any) -> Any:
        total = formulas.supply(self.Z, self.V, gamma2)
        for H, U, index in self.sectors:
            total = total + formulas.sector(H, U, multipliers[index])
        return total

    def dissipation(self, P: Any, gamma2: Any, multipliers: Any) -> Any:
        rate = self.rate(gamma2, multipliers)
        return formulas.dissipation(self.S, self.X, self.G, P, repeated(self.correlation, P), rate)


LoopAt = Callable[[Any], Loop]
"""The loop at a value of the inputs."""


def repeated(weights: Any, matrix: Any) -> Any:
    """The Kronecker product, which gives the matrix once for each pair of noises."""
    if not isinstance(matrix, cp.Expression):
        return np.kron(weights, matrix)
    return matrix * weights[0, 0] if len(weights) == 1 else kron(weights, matrix)


def open_loop(signals: Signals, X: Any, G: Any, Z: Any) -> Loop:
    """With Delta cut out, and a sector for each of its places."""
    sectors = tuple(map(Sector, signals.reads, signals.returns, itertools.count()))
    correlation = signals.convert(correlation_of(signals.plant))
    return Loop(signals.S, signals.V, X, G, Z, X[:0], X[:0], correlation, sectors)


def joined(
    plant: Plant, filter: Filter | None, convert: Convert = np.asarray
) -> tuple[Signals, LoopAt]:
    """The filter must be `fitted`. The states are x and then x - xhat, or (L - R C) x - eta."""
    L, n = convert(functional_of(plant, filter)), len(plant.B)
    order = {FullOrderFilter: n, FunctionalFilter: len(L)}.get(type(filter), 0)
    signals = Signals(plant, order, convert)

    def at(u: Sequence[float]) -> Loop:
        shared, diffusions = signals.shared(u), signals.diffusions(u)
        measured = {"C": signals.C, "Dw": signals.Dw}
        if isinstance(filter, FullOrderFilter):
            T, N = convert(np.eye(n)), signals.at(filter.K, u)
            X, Z = formulas.observer_loop(**shared, **measured, Sn=signals.Se, K=N, L=L)
        elif isinstance(filter, FunctionalFilter):
            R, M, N = convert(filter.R), signals.at(filter.M, u), signals.at(filter.N, u)
            T, O = L - R @ signals.C, convert(np.eye(order))
            W = O * 0 if filter.W is None else convert(filter.W)
            X, Z = formulas.loop_drift(
                **shared, **measured, Se=signals.Se, T=T, M=M, N=N, R=R, W=W, O=O
            )
        else:
            X, Z = formulas.feedback_loop(**shared, L=L * 0 if filter is None else L)
            return open_loop(signals, X, np.vstack([Gx for Gx, _ in diffusions]), Z)
        G = np.vstack([formulas.loop_diffusion(Gx, Gy, T, N) for Gx, Gy in diffusions])
        return open_loop(signals, X, G, Z)

    return signals, at


def corners(plant: Plant) -> list[tuple[float, ...]]:
    return list(itertools.product(*(dict.fromkeys(pair) for pair in plant.bounds.tolist())))


def has_scalar_uncertainty(plant: Plant) -> bool:
    given = plant.uncertainty
    return given is not None and given.F.shape[1] == len(given.H) == 1


def vertices(signals: Signals, at: LoopAt) -> list[Loop]:
    """The loops on which the dissipation inequality must hold.

    Every matrix is affine in each input and in a scalar Delta, so their extreme values suffice.
    A matrix Delta keeps a sector for each different signal that it reads.
    """
    loops = [at(u) for u in corners(signals.plant)]
    if signals.plant.uncertainty is None:
        return loops
    if has_scalar_uncertainty(signals.plant):
        closings = [signals.closing(np.array([[sign]])) for sign in (-1.0, 1.0)]
        return [loop.on(closing) for loop in loops for closing in closings]
    firsts, merging = sorted(set(twins(signals.plant))), signals.merging()
    kept = [loops[0].sectors[first]._replace(multiplier=k) for k, first in enumerate(firsts)]
    return [loop.on(merging, kept) for loop in loops]


def merged_multipliers(plant: Plant, separate: Array) -> Array:
    """Those of `vertices`, from one for each place. Any after those are dropped."""
    firsts = twins(plant)
    if has_scalar_uncertainty(plant) or not firsts:
        return np.zeros(0)
    return np.bincount(firsts, separate[: len(firsts)])[sorted(set(firsts))].astype(float)


def majorised(signals: Signals, at: LoopAt) -> list[Loop]:
    """The one loop of Halabi (2005), in which each input is bounded like an uncertainty.

    With u = centre + radius*epsilon, epsilon times the state is a new signal. The drift has one
    multiplier for all inputs, and so has each noise once they are made independent.
    """
    centre, radii = signals.plant.bounds.mean(axis=1), np.diff(signals.plant.bounds).ravel() / 2
    loop, *moved = (_decorrelated(at(u)) for u in (centre, *(centre + np.diag(radii))))
    noises, size = len(loop.correlation), len(signals.identity)
    parts = [(("X", "X1"), np.ones(1))] + [(("G", "G1"), pick) for pick in np.eye(noises)]
    for names, pick in parts:
        index = loop.multipliers
        for other in moved:
            slopes = {name: getattr(other, name) - getattr(loop, name)[:, :size] for name in names}
            slopes = {
                name: slope * np.repeat(pick, len(slope) // len(pick))[:, None]
                for name, slope in slopes.items()
            }
            used = np.asarray(np.vstack(list(slopes.values())).any(axis=0))
            if used.any():
                used[: len(loop.S)] = True
                loop = _with_sector(loop, slopes, np.flatnonzero(used), index)
    return [loop]


def _decorrelated(loop: Loop) -> Loop:
    mixing = np.linalg.cholesky(loop.correlation).T
    G, G1 = (np.kron(mixing, np.eye(len(rows) // len(mixing))) @ rows for rows in (loop.G, loop.G1))
    return replace(loop, G=G, G1=G1, correlation=np.eye(len(mixing)))


def _with_sector(loop: Loop, slopes: dict[str, Array], read: Any, index: int) -> Loop:
    size = loop.S.shape[1]
    identity = np.eye(size + len(read))
    wide = loop.on(identity[:size], loop.sectors)
    added = {name: getattr(wide, name) + slopes[name][:, read] @ identity[size:] for name in slopes}
    sectors = (*wide.sectors, Sector(identity[read], identity[size:], index))
    return replace(wide, **added, sectors=sectors)
