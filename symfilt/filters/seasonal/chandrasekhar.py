"""The periodic Chandrasekhar filter, for data with no missing values."""

import numpy as np

from symfilt.filters.kalman.shared import Data
from symfilt.filters.seasonal import recursions
from symfilt.filters.seasonal.covariance import InaccurateError
from symfilt.filters.seasonal.factors import first_factors
from symfilt.filters.seasonal.seasons import Seasons
from symfilt.filters.seasonal.steady import log_density
from symfilt.numerics.validation import Array

FORMS = {
    "chandrasekhar": recursions.ALGORITHM_1,
    "chandrasekhar-3.2": recursions.ALGORITHM_2,
    "chandrasekhar-inverse": recursions.INVERSE,
}

# Relative to the standard deviations of the states. An increment below its square is far below the
# rounding of Sigma.
_SETTLED = 1e-9


class Chandrasekhar:
    """It takes stretches of time that begin with the first season.

    Omega and K are those of the next period. The recursions never forget a rounding error, so they
    stop once an innovation's variance is below `limit` times the largest that its terms have been.
    """

    def __init__(
        self, seasons: Seasons, x0: Array, P0: Array, method: str, start: str, limit: float
    ) -> None:
        self._seasons, self._form, self._limit = seasons, FORMS[method], limit
        is_inverse = self._form == recursions.INVERSE
        try:
            first = first_factors(seasons, P0, start, invertible=is_inverse)
        except ValueError as error:
            raise InaccurateError from error
        self.x, self.Omega, self.K = x0.copy(), first.Omega, first.K
        self._Sigma, self._deviations = first.Sigma, first.deviations
        self._Y, self._M = first.Y, np.array(self._inverted(first.M), order="C")
        variances = np.abs(first.Sigma.diagonal(axis1=1, axis2=2))
        if not seasons.is_noisy:
            # An exact measurement may leave a later season a variance that is all rounding.
            variances = np.tile(variances.max(axis=0), (seasons.period, 1))
        self._peaks = (seasons.H**2 @ variances[:, :, None])[:, :, 0]
        self._require_digits(self.Omega)

    @property
    def width(self) -> int:
        return int(self._Y.shape[1])

    @property
    def is_settled(self) -> bool:
        sizes = np.abs(self._Y)
        increments = (sizes @ np.abs(self._inverted(self._M)) * sizes).sum(axis=1)
        return bool((increments <= (_SETTLED * self._deviations) ** 2).all())

    def take(self, data: Data) -> float:
        """The log-likelihood of the next rows. No n x n matrix is formed."""
        seasons = self._seasons
        Omega, K, _ = self._advance(len(data.y), self._Sigma[:0])
        v = recursions.advance_state(seasons.F, seasons.columns, seasons.H, Omega, K, *data, self.x)
        return log_density(v[:, :, 0], Omega)

    def covariances(self, count: int) -> Array:
        """The next values of Sigma."""
        return self._advance(count, self._Sigma)[2]

    def _inverted(self, M: Array) -> Array:
        return np.asarray(np.linalg.inv(M)) if self._form == recursions.INVERSE else M

    def _advance(self, count: int, Sigma: Array) -> tuple[Array, Array, Array]:
        def extended(period: Array) -> Array:
            longer = np.empty((len(period) and count + len(period), *period.shape[1:]))
            longer[: len(period)] = period
            return longer

        seasons = self._seasons
        Omega, K, Sigma = map(extended, (self.Omega, self.K, Sigma))
        matrices = (seasons.F, seasons.columns, seasons.H)
        factors = (self._deviations, self._Y, self._M)
        try:
            went_well = recursions.advance_gains(self._form, *matrices, *factors, Omega, K, Sigma)
        except ValueError as error:  # inv(M) is singular, or has overflowed.
            raise InaccurateError from error
        if not went_well:
            raise InaccurateError
        self._require_digits(Omega[: len(Omega) - len(Omega) % seasons.period])
        self.Omega, self.K, self._Sigma = Omega[count:], K[count:], Sigma[count:]
        return Omega[:count], K[:count], Sigma[:count]

    def _require_digits(self, Omega: Array) -> None:
        """Omega has whole periods."""
        by_season = Omega.reshape(-1, *self.Omega.shape)
        self._peaks = np.maximum(self._peaks, by_season.diagonal(axis1=2, axis2=3).max(axis=0))
        try:
            pivots = np.linalg.cholesky(by_season).diagonal(axis1=2, axis2=3)
        except np.linalg.LinAlgError as error:
            raise InaccurateError from error
        if not (self._limit * self._peaks <= pivots**2).all():
            raise InaccurateError
