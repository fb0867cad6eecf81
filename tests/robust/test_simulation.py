from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

from symfilt.errors import InputError
from symfilt.robust import Noise, Plant, Uncertainty, UnstableError, design, simulate
from verify.stochastic import moments


def test_scalar_path_converges_to_the_closed_form():
    # (1.46) of Halabi (2005): x = x0 exp((a - b^2/2) t + b w).
    a, b = -0.5, 0.8
    plant = Plant(a, 1, 1, noises=[Noise(A=b)])
    for step in (1e-2, 1e-4):
        run = simulate(plant, duration=1, step=step, x0=2)
        closed = 2 * np.exp((a - b**2 / 2) * run.time + b * run.w[:, 0])
        # At t = 1, Euler's relative error has the standard deviation b^2 sqrt(step/2).
        assert np.abs(run.x[:, 0] / closed - 1).max() < 4 * b**2 * np.sqrt(step / 2)


@pytest.mark.parametrize(
    ("plant", "order"),
    [
        ({"measurement": "dy", "delta": (2, 2)}, "full"),
        ({"L": [[1, 0, 1]]}, "reduced"),
        ({"control": True}, "reduced"),
    ],
)
def test_estimates_follow_the_moment_equation(general, plant, order):
    plant = general(**plant)
    filter = design(plant, order=order, steps=0, cap=6).filter
    delta = 0.9 * np.eye(len(plant.uncertainty.H))
    signals = {"v": lambda t: [np.sin(3 * t), 1], "u": lambda t: [np.cos(t) ** 2], "delta": delta}
    x0 = [1, -1, 0.5]
    run = simulate(plant, filter, duration=1, step=0.002, paths=4000, x0=x0, **signals)
    second, power, gain = moments(plant, filter, run.time[::100], x0, **signals)
    assert run.second_moment[::100] == pytest.approx(second, abs=0.04 * np.abs(second).max())
    assert run.mean_square[::100] == pytest.approx(power, rel=0.08)
    assert abs(run.gain - gain) < 4 * run.gain_error + 0.01 * gain
    assert 0 < run.gain_error < 0.02 * gain


def test_gain_from_rest_approaches_the_certified_one():
    plant = Plant(-1, 1, 1, noises=[Noise(A=0.2)])
    found = design(plant, cap=1)
    run = simulate(plant, found.filter, duration=30, step=0.02, paths=200, v=1)
    assert 0.95 * found.gamma < run.gain < found.gamma


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_result_depends_on_the_seed_and_not_on_the_executor(pool):
    plant = Plant(-1, 1, 1, noises=[Noise(A=0.5)])
    run = {"duration": 1, "step": 0.1, "paths": 1200, "v": lambda t: t}
    with pool(2) as executor:
        shared = simulate(plant, executor=executor, **run)
    alone = simulate(plant, **run)
    assert np.array_equal(shared.second_moment, alone.second_moment) and shared.gain == alone.gain
    assert simulate(plant, seed=1, **run).gain != alone.gain


def test_overflow_is_an_error():
    with pytest.raises(UnstableError, match="overflow"):
        simulate(Plant(100, 1, 1), duration=400, step=1, x0=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"step": 0.5}, "step must be below 0.182"),
        ({"u": 2}, "u must stay within bounds"),
        ({"delta": lambda t: 2 * t}, "delta must have a norm of at most 1"),
        ({"v": [1, 2]}, "v must be a vector of length 1"),
        ({"paths": 0}, "paths must be a whole number"),
        ({"duration": 1e9}, "steps are too many"),
    ],
)
def test_bad_options(options, message):
    plant = Plant([[[-10]], [[1]]], 1, 1, bounds=[-1, 1], uncertainty=Uncertainty(F=1, H=1))
    with pytest.raises(InputError, match=message):
        simulate(plant, **{"duration": 1} | options)
