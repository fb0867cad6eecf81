"""The gains [R, K0, ..., Km] that keep the state out of the drift of the error."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import orth
from scipy.optimize import brentq

from symfilt.generated import halabi_2005 as sylvester
from symfilt.generated.lmis import halabi_2005 as formulas
from symfilt.numerics.validation import Array
from symfilt.robust.errors import RankConditionError
from symfilt.robust.filters import Filter, FullOrderFilter, FunctionalFilter
from symfilt.robust.loops import Loop, LoopAt, open_loop
from symfilt.robust.plant import Plant
from symfilt.robust.scaling import Units, norm
from symfilt.robust.signals import Signals

_NEGLIGIBLE = 1e-10
"""Beside 1, which is the size of each matrix whose rank is decided."""


def _lengths(matrix: Array) -> Array:
    """Of each row, as a column, with 1 in place of 0."""
    lengths = np.linalg.norm(matrix, axis=1, keepdims=True)
    return np.where(lengths > 0, lengths, 1.0)


@dataclass(frozen=True, eq=False)
class Gains:
    """Every such gain is least + K basis. The rows of `basis` are orthonormal, and orthogonal to
    those of `least`, so that no gain has a smaller norm than `least`."""

    plant: Plant
    L: Array
    is_full: bool
    least: Array
    basis: Array

    @staticmethod
    def of(plant: Plant, L: Array, is_full: bool) -> "Gains":
        (p, n), count = plant.C.shape, len(plant.A)
        if is_full:
            columns = np.eye(p * (count + 1))
            return Gains(plant, L, True, np.zeros((n, len(columns))), columns[p:])
        return Gains(plant, L, False, *_functional_gains(plant, L))

    @property
    def shape(self) -> tuple[int, int]:
        """That of K."""
        return len(self.least), len(self.basis)

    def gain(self, K: Array) -> Array:
        return self.least + K @ self.basis

    def within(self, K: Array, cap: float) -> Array:
        """K, shrunk just enough to bring the gain under the cap, with room for rounding."""

        def excess(factor: float) -> float:
            return norm(self.gain(K * factor)) - cap * (1 - 1e-9)

        if excess(1.0) <= 0:
            return K
        return K * (float(brentq(excess, 0, 1, xtol=1e-300)) if excess(0.0) < 0 else 0.0)

    def filter(self, K: Array) -> Filter:
        plant = self.plant
        R, *terms = np.split(self.gain(K), len(plant.A) + 1, axis=1)
        own = None if plant.control is None else self.L
        if self.is_full:
            return FullOrderFilter(terms, own)
        parts = [
            sylvester.functional_filter(self.L, plant.C, A, R, term)
            for A, term in zip(plant.A, terms, strict=True)
        ]
        (T, *_), M, N = zip(*parts, strict=True)
        W = None if plant.control is None else T @ plant.control.B
        return FunctionalFilter(M, N, R, W, own)

    def loops(self) -> tuple[Signals, LoopAt]:
        """With K still to be found."""
        (p, n), order = self.plant.C.shape, len(self.least)
        signals = Signals(self.plant, order)
        L, O = (np.eye(n), self.L) if self.is_full else (self.L, np.eye(order))
        least = np.vstack([np.zeros((n, self.least.shape[1])), self.least])

        def at(u: Sequence[float]) -> Loop:
            # [R, K(u)] is the gain times this.
            weights = np.zeros((len(u) + 2, 2))
            weights[0, 0], weights[1:, 1] = 1, [1, *u]
            pick = np.kron(weights, np.eye(p))
            X, X1, Z = formulas.affine_drift(
                **signals.shared(u), Se=signals.Se, C=signals.C, Dw=signals.Dw, L=L, O=O
            )
            noises = [
                formulas.affine_diffusion(Gx, Gy, signals.C, L) for Gx, Gy in signals.diffusions(u)
            ]
            G = np.vstack([base - least @ pick @ slope for base, slope in noises])
            G1 = np.vstack([self.basis @ pick @ slope for _, slope in noises])
            loop = open_loop(signals, X - least @ pick @ X1, G, Z)
            return replace(loop, X1=self.basis @ pick @ X1, G1=G1)

        return signals, at


def _functional_gains(plant: Plant, L: Array) -> tuple[Array, Array]:
    """The ranks are decided in the states' own units, with each matrix or row of length 1."""
    p, count, states = len(plant.C), len(plant.A), Units.of_states(plant)
    c, l = _lengths(plant.C * states), _lengths(L * states)
    C, unit_L, drifts = plant.C * states / c, L * states / l, plant.A * states / states[:, None]
    if (rank := np.linalg.matrix_rank(unit_L, _NEGLIGIBLE)) < len(L):
        raise RankConditionError(
            f"L must have full row rank for a functional filter, but its {len(L)} rows have "
            f'rank {rank}; drop a row, or use order = "full"'
        )
    rates = np.array([norm(A) or 1.0 for A in drifts])
    As, stack = np.hstack(list(drifts / rates[:, None, None])), np.eye(count)
    Cs, Ls = np.kron(stack, C), np.kron(stack, unit_L)
    if plant.measurement == "dy":
        _, _, Sigma, Target = sylvester.functional_gains_dy(unit_L, As, Cs, Ls)
    else:
        D = np.hstack([plant.D, *([plant.uncertainty.Fy] if plant.uncertainty else [])]) / c
        D = D / _lengths(D.T).T
        _, _, Sigma, Target = sylvester.functional_gains(unit_L, C, D, As, Cs, Ls)
    left, singular, right = np.linalg.svd(Sigma)
    rank = int((singular > _NEGLIGIBLE).sum())
    missed = Target @ right[rank:].T
    if (excess := int((np.linalg.svd(missed, compute_uv=False) > 100 * _NEGLIGIBLE).sum())) > 0:
        raise RankConditionError(
            f"the rank condition for a functional filter of order {len(L)} fails: "
            f"rank [Target; Sigma] = {rank + excess}, but rank Sigma = {rank}, so the state cannot "
            'be kept out of the error; measure more, add rows to L, or use order = "full"'
        )
    units = np.kron([1.0, *rates], 1 / c.ravel())[-len(Sigma) :]
    particular = l * (Target @ right[:rank].T / singular[:rank] @ left[:, :rank].T) * units
    free = left[:, rank:].T * units
    basis = orth((free / _lengths(free)).T).T if len(free) else free
    least = particular - particular @ basis.T @ basis
    without_R = ((0, 0), (p * (count + 1) - len(Sigma), 0))
    return np.pad(least, without_R), np.pad(basis, without_R)


def default_cap(gains: Gains) -> float:
    """Ten times the gain at which the filter's correction is as fast as the plant."""
    plant, states = gains.plant, Units.of_states(gains.plant)
    reach = states.max() if gains.is_full else norm(gains.L * states)
    natural = float(reach) * fastest(plant) / (norm(plant.C * states) or 1.0)
    return 10 * max(natural, norm(gains.least))


def fastest(plant: Plant) -> float:
    """A bound on the norm of A(u), in the states' own units."""
    states = Units.of_states(plant)
    weights = [1.0, *np.abs(plant.bounds).max(axis=1, initial=0.0)]
    return float(np.dot(weights, [norm(A * states / states[:, None]) for A in plant.A])) or 1.0
