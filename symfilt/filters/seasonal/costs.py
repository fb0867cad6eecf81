"""Which way is faster. Costs are rough microseconds, fitted to compiled runs on one core."""

from symfilt.filters.seasonal.seasons import Seasons
from symfilt.numerics.switch import is_compiled

# For how many steps gains are taken to move, where they may be held once they have settled.
_TRANSIENT = 1000


def chandrasekhar_pays(
    seasons: Seasons, T: int, width: int, *, steady: bool, keeps_covariances: bool
) -> bool:
    """Whether its steps, on a factor of this width, save more than its start costs."""
    S, m, n = seasons.period, seasons.m, seasons.n
    dense = 0.5 + 0.002 * n * n + 1e-4 * n**3
    kalman = 0.5 + 0.0045 * n * n if seasons.is_companion else dense
    product = 0 if seasons.is_companion else n * n * (3e-4 + 4e-5 * width)
    chandrasekhar = 1 + product + 0.005 * n * width + 1e-4 * m * width * (n + width)
    if keeps_covariances:
        chandrasekhar += n * n * (0.005 + 6e-5 * width)
    start = 600 + S * (150 + 2 * dense) + (0.1 * n * n if width >= n else 0)
    steps = min(T, max(_TRANSIENT, 8 * S)) if steady else T
    return steps * (kalman - chandrasekhar) > start


def joining_pays(seasons: Seasons, T: int) -> bool:
    """Whether T steps with settled gains are faster joined into strides than one at a time."""
    S, n = seasons.period, seasons.n
    step = 0.1 + 2e-4 * n * n if is_compiled() else 60
    return T * step > (S + 6) * (150 + 1e-4 * n**3)
