"""The square-root filter of `kalman.square_root`, given each season's matrices in turn."""

import numpy as np

from symfilt.filters.kalman.shared import Data, Record, System, require_answer
from symfilt.filters.kalman.square_root import SquareRoot
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.numerics.factors import root, widened
from symfilt.numerics.validation import Array

# Once a state is known, what is left of its factor decays. It must not outlast the squares of its
# dust, or it would pass for a variance.
_UNDERFLOW = 1e-150


class PeriodicSquareRoot(SquareRoot):
    def __init__(self, seasons: Seasons, x0: Array, P0: Array, smoothed: int = 0) -> None:
        """`smoothed` is the number of rows, if they will be smoothed."""
        Gs = [G @ root(Q) for G, Q in zip(seasons.G, seasons.Q, strict=True)]
        Vs = [root(R) for R in seasons.R]
        ranks = [V.shape[1] for V in Vs]
        # The arrays must have room for the widest factors.
        width, widest = max(1, *(G.shape[1] for G in Gs)), seasons.R[np.argmax(ranks)]
        system = System(seasons.F[0], seasons.H[0], seasons.noise[0], widest)
        super().__init__(system, widened(Gs[0], width), x0, P0, False, smoothed)
        self._rows = 0
        self._seasons = [
            self._roots._replace(
                F=seasons.F[s],
                H=seasons.H[s],
                G=widened(Gs[s], width),
                V=widened(Vs[s], max(1, *ranks)),
                state_noise=np.linalg.norm(Gs[s], axis=1),
                measurement_noise=np.linalg.norm(Vs[s], axis=1),
                exact_steps=0.0 if seasons.is_noisy else np.inf,
                keeps_dust=not seasons.is_noisy,
            )
            for s in range(seasons.period)
        ]

    @property
    def season(self) -> int:
        """That of the next row."""
        return self._rows % len(self._seasons)

    @property
    def P(self) -> Array:
        """The covariance of the prediction x."""
        return np.asarray(self._state.M @ self._state.M.T)

    def take(self, data: Data, record: Record) -> float:
        """Filter the next rows, and return their log-likelihood."""
        total = 0.0
        for t in range(len(data.y)):
            self._roots = self._seasons[self.season]
            status, _, loglik = self.advance(Data(data.y[: t + 1], data.b), t, record)
            require_answer(status, self._rows)
            if self._roots.exact_steps:
                self._state.M[np.abs(self._state.M) < _UNDERFLOW] = 0
            total, self._rows = total + float(loglik), self._rows + 1
        return total
