"""Euler-Maruyama paths of a plant and its filter, and Monte Carlo estimates from them."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from symfilt.errors import InputError
from symfilt.numerics import validation
from symfilt.numerics.validation import Array
from symfilt.robust.arguments import positive
from symfilt.robust.errors import UnstableError
from symfilt.robust.filters import Filter, FunctionalFilter, fitted, functional_of
from symfilt.robust.loops import corners, joined
from symfilt.robust.plant import Plant

_BATCH = 500
"""Paths to a batch. It is fixed, so that the result does not depend on who runs the batches."""
_LEAST_STEPS, _MOST_STEPS = 1000, 2_000_000
_STEP_BY_RATE = 0.05


@dataclass(frozen=True, eq=False)
class Simulation:
    """Every array but the last two has a row for each time.

    Args:
        time: from 0 to the duration.
        v: the disturbance.
        x, z, w: on the first path, the state, the error or controlled output, and the noises.
        second_moment: the mean of x x' over the paths.
        mean_square: the mean of |z|^2.
        gain: the root of the mean of int |z|^2 over int |v|^2, or NaN if v is zero. From rest it
            estimates a lower bound on the loop's gain.
        gain_error: its standard error, or NaN for one path.
    """

    time: Array
    v: Array
    x: Array
    z: Array
    w: Array
    second_moment: Array
    mean_square: Array
    gain: float
    gain_error: float


class _Schedule(NamedTuple):
    """What a batch needs, all in arrays, so that it can be sent to another process."""

    terms: Array
    """[drift; output; diffusions] at u = 0, and then its slope in each input."""
    reads: Array
    weights: Array
    v: Array
    delta: Array
    factor: Array
    start: Array
    step: float
    n: int


class _Totals(NamedTuple):
    first: Array
    second_moment: Array
    square: Array
    energies: Array


def _run(schedule: _Schedule, paths: int, seed: np.random.SeedSequence) -> _Totals:
    terms, reads, weights, v, delta, factor, start, step, n = schedule
    generator, size, noises = np.random.default_rng(seed), len(start), len(factor)
    r = terms.shape[1] - size * (noises + 1)
    state, w = np.tile(start[:, None], paths), np.zeros(noises)
    first, moment = np.empty((len(v), n + r + noises)), np.empty((len(v), n, n))
    square, energies = np.empty(len(v)), np.zeros(paths)
    with np.errstate(over="ignore", invalid="ignore"):
        for k in range(len(v)):
            free = np.vstack([state, np.broadcast_to(v[k][:, None], (v.shape[1], paths))])
            signals = np.vstack([free, *(delta[k] @ read @ free for read in reads)])
            values = np.einsum("i,ijk->jk", weights[k], terms) @ signals
            drift, z, diffusions = values[:size], values[size : size + r], values[size + r :]
            power = np.einsum("ij,ij->j", z, z)
            first[k] = np.concatenate([state[:n, 0], z[:, 0], w])
            moment[k], square[k] = state[:n] @ state[:n].T, power.sum()
            if k + 1 < len(v):
                dw = factor @ generator.standard_normal((noises, paths)) * np.sqrt(step)
                spread = np.einsum("jip,jp->ip", diffusions.reshape(noises, size, paths), dw)
                state, w = state + drift * step + spread, w + dw[:, 0]
                energies += power * step
    return _Totals(first, moment, square, energies)


def _sampled(given: Any, time: Array, check: Callable[[Any], Array]) -> Array:
    """A constant or a function of time, at each time."""
    if callable(given):
        return np.array([check(given(float(t))) for t in time])
    value = check(given)
    return np.broadcast_to(value, (len(time), *value.shape))


def _inputs(plant: Plant, given: Any, time: Array) -> Array:
    low, high = plant.bounds.T
    given = (low + high) / 2 if given is None else given
    u = _sampled(given, time, lambda value: validation.vector("u", value, len(low), "bounds"))
    if (outside := ((u < low) | (u > high)).any(axis=1)).any():
        k = int(outside.argmax())
        raise InputError(f"u must stay within bounds, but is {u[k].tolist()} at t = {time[k]:g}")
    return u


def _uncertainties(plant: Plant, given: Any, time: Array) -> Array:
    if plant.uncertainty is None:
        if given is not None:
            raise InputError("delta was given, but the plant has no uncertainty")
        return np.zeros((len(time), 0, 0))
    shape = (plant.uncertainty.F.shape[1], len(plant.uncertainty.H))
    given = np.zeros(shape) if given is None else given
    delta = _sampled(
        given, time, lambda value: validation.matrix("delta", value, *shape, "F and H")
    )
    if (largest := np.linalg.norm(delta, 2, axis=(1, 2)).max()) > 1 + 1e-12:
        raise InputError(f"delta must have a norm of at most 1, but reaches {largest:g}")
    return delta


def _times(duration: float, step: float | None, poles: Array) -> Array:
    """The step must keep each decaying mode decaying."""
    if step is None:
        count = max(_LEAST_STEPS, duration * np.abs(poles).max() / _STEP_BY_RATE)
    else:
        count = duration / positive("step", step) * (1 - 1e-12)
    if count > _MOST_STEPS:
        raise InputError(f"{count:.3g} steps are too many; shorten duration, or lengthen step")
    time = np.linspace(0, duration, int(np.ceil(count)) + 1)
    decaying = poles[poles.real < -1e-9 * np.abs(poles)]
    longest = (-2 * decaying.real / np.abs(decaying) ** 2).min(initial=np.inf)
    if time[1] >= longest:
        raise InputError(
            f"step must be below {longest:.3g}, or Euler's method is unstable, but is {time[1]:.3g}"
        )
    return time


def simulate(
    plant: Plant,
    filter: Filter | None = None,
    *,
    duration: float,
    step: float | None = None,
    paths: int = 1,
    seed: int = 0,
    x0: Any = None,
    v: Any = None,
    u: Any = None,
    delta: Any = None,
    executor: Executor | None = None,
) -> Simulation:
    """Integrate the loop by state += drift*step + sum of diffusion*dw, on many paths at once.

    The filter starts at zero. The same seed gives the same result, with any executor or none.

    Args:
        plant, filter: the loop. Without a filter, the estimate or the control is zero.
        duration: the last time.
        step: by default a twentieth of the fastest time constant, and at most duration/1000.
        paths: how many.
        seed: a whole number.
        x0: the first state, zero if left out.
        v, u, delta: the disturbance, the inputs and the uncertainty, each a constant or a function
            of time. Left out, u is the centre of its bounds and the others are zero.
        executor: any `concurrent.futures` executor, which gets the paths in batches of 500.
    """
    filter, (n, q) = fitted(plant, filter), plant.B.shape
    paths, seed = validation.count("paths", paths), validation.count("seed", seed, 0)
    if executor is not None and not hasattr(executor, "map"):
        raise InputError(f"executor must be a concurrent.futures executor, but is {executor!r}")
    signals, at = joined(plant, filter)
    poles = np.concatenate([np.linalg.eigvals(at(each).X @ signals.S.T) for each in corners(plant)])
    time = _times(positive("duration", duration), step, poles)
    v = np.zeros(q) if v is None else v
    v = _sampled(v, time, lambda value: validation.vector("v", value, q, "B"))
    x0 = np.zeros(n) if x0 is None else validation.vector("x0", x0, n, "A")
    own = x0[: len(signals.Se)]
    if isinstance(filter, FunctionalFilter):
        own = (functional_of(plant, filter) - filter.R @ plant.C) @ x0
    m = len(plant.bounds)
    loops = [at(each) for each in (np.zeros(m), *np.eye(m))]
    terms = np.array([np.vstack([loop.X, loop.Z, loop.G]) for loop in loops])
    terms[1:] -= terms[0]
    schedule = _Schedule(
        terms=terms,
        reads=np.array([read[:, : len(signals.S) + q] for read in signals.reads]),
        weights=np.hstack([np.ones((len(time), 1)), _inputs(plant, u, time)]),
        v=v,
        delta=_uncertainties(plant, delta, time),
        factor=np.linalg.cholesky(loops[0].correlation),
        start=np.concatenate([x0, own]),
        step=float(time[1]),
        n=n,
    )
    sizes = [min(_BATCH, paths - done) for done in range(0, paths, _BATCH)]
    jobs = ([schedule] * len(sizes), sizes, np.random.SeedSequence(seed).spawn(len(sizes)))
    batches = list(map(_run, *jobs) if executor is None else executor.map(_run, *jobs))
    return _summary(time, schedule, batches, len(plant.noises))


def _summary(time: Array, schedule: _Schedule, batches: list[_Totals], noises: int) -> Simulation:
    energies = np.concatenate([batch.energies for batch in batches])
    paths, supplied = len(energies), float(np.sum(schedule.v[:-1] ** 2) * schedule.step)
    moment = np.sum([batch.second_moment for batch in batches], axis=0) / paths
    square = np.sum([batch.square for batch in batches], axis=0) / paths
    if not (np.isfinite(moment).all() and np.isfinite(square).all()):
        raise UnstableError("the paths overflow: the loop is unstable, or the step is too long")
    gain = np.sqrt(energies.mean() / supplied) if supplied else np.nan
    spread = energies.std(ddof=1) / np.sqrt(paths) if paths > 1 else np.nan
    error = spread / (2 * gain * supplied) if gain > 0 else gain
    x, z, w = np.split(batches[0].first, [schedule.n, -len(schedule.factor)], axis=1)
    v = np.array(schedule.v)
    return Simulation(time, v, x, z, w[:, :noises], moment, square, float(gain), float(error))
