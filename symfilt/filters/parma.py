"""Periodic autoregressive moving-average models of one series."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from symfilt.errors import InputError, ShapeError
from symfilt.filters.periodic import Periodic
from symfilt.filters.seasonal import fitting
from symfilt.filters.seasonal.companion import Coefficients, companion_problem
from symfilt.numerics import validation
from symfilt.numerics.validation import Array
from symfilt.riccati import NoSolutionError


@dataclass(frozen=True, eq=False, init=False)
class Parma(Periodic):
    """z[k] = ar[s, 0] z[k-1] + ... + e[k] + ma[s, 0] e[k-1] + ..., and y[k] = mean[s] + z[k].

    The season is s = k mod S, and e is white and Gaussian. The process must be periodically
    stationary, and starts so, which makes the likelihood exact. The state has max(p, q + 1)
    entries, of which the first is z[k].

    Args:
        variance: the S variances of e[k], all positive
        ar: S x p; by default none
        ma: S x q; by default none
        mean: the S means of y[k]; by default 0
    """

    ar: Array
    ma: Array
    variance: Array
    mean: Array

    def __init__(
        self,
        *,
        variance: ArrayLike,
        ar: ArrayLike | None = None,
        ma: ArrayLike | None = None,
        mean: ArrayLike | None = None,
    ) -> None:
        variance = np.atleast_1d(validation.finite("variance", variance))
        if variance.ndim > 1 or not variance.size:
            raise ShapeError(
                f"variance must have one number for each season, but has shape {variance.shape}"
            )
        if not variance[s := int(variance.argmin())] > 0:
            raise InputError(f"variance must be positive, but variance[{s}] is {variance[s]}")
        S = len(variance)
        ar, ma = _lags("ar", ar, S), _lags("ma", ma, S)
        mean = np.zeros(S) if mean is None else validation.vector("mean", mean, S, "variance")
        try:
            self._adopt(companion_problem(Coefficients(ar, ma, variance, mean)))
        except NoSolutionError as error:
            raise InputError(f"ar must give a stationary process, but {error}") from None
        validation.freeze(self, ar=ar, ma=ma, variance=variance, mean=mean)

    @staticmethod
    def fit(y: ArrayLike, *, period: int, p: int, q: int = 0, mean: bool = True) -> "ParmaFit":
        """Maximise the exact likelihood over the stationary models of these orders.

        The search is local. It starts from least squares for `ar`, with `ma` zero.

        Args:
            y: T numbers, with NaN for a missing one; y[0] is of season 0
            period: S
            p: the number of autoregressive lags
            q: the number of moving-average lags
            mean: whether to fit a mean for each season, or else to hold them at 0
        """
        y = validation.series("y", y, 1)
        S = validation.count("period", period)
        p, q = validation.count("p", p, 0), validation.count("q", q, 0)
        if not isinstance(mean, bool | np.bool_):
            raise InputError(f"mean must be True or False, but is {mean!r}")
        found, errors, count, converged = fitting.maximise(y, S, p, q, bool(mean))
        model = Parma(**found._asdict())
        return ParmaFit(model, model.loglik(y), errors, count, converged)


@dataclass(frozen=True, eq=False)
class ParmaFit:
    """A maximum-likelihood fit.

    Attributes:
        model: with the fitted `ar`, `ma`, `variance` and `mean`
        loglik: of the data under it
        std: the standard errors under the same four names, from the information matrix
        parameters: how many were fitted
        converged: whether the search ended where the likelihood has no slope
    """

    model: Parma
    loglik: float
    std: Coefficients
    parameters: int
    converged: bool

    @property
    def aic(self) -> float:
        return 2 * (self.parameters - self.loglik)


def _lags(name: str, value: ArrayLike | None, S: int) -> Array:
    if value is None or validation.real(name, value).size == 0:
        return np.zeros((S, 0))
    return validation.matrix(name, value, S, None, "variance")
