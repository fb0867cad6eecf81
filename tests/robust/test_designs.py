from dataclasses import replace

import numpy as np
import pytest

from symfilt.errors import InputError
from symfilt.robust import (
    Control,
    FunctionalFilter,
    InfeasibleError,
    Noise,
    Plant,
    RankConditionError,
    UnstableError,
    analyse,
    design,
    solvers,
)
from verify.stochastic import dissipation_excess


def assert_sound(found):
    assert dissipation_excess(found.certificate, 60) < 0
    assert np.linalg.eigvalsh(found.certificate.P)[0] > 0
    assert found.gain_norm <= found.cap


@pytest.mark.parametrize(
    ("name", "gamma"),
    [("3.2.4", 1.1195), ("3.6.4", 2.8764), ("2.5.4", 0.705), ("3.4.5", 1.057), ("3.7.5", 1.794)],
)
def test_optimum_of_each_theorem(example, name, gamma):
    found = design(example(name), method="block-diagonal")
    assert found.gamma == pytest.approx(gamma, abs=6e-4)
    n = len(found.certificate.plant.B)
    assert not found.certificate.P[:n, n:].any()
    assert_sound(found)


@pytest.mark.parametrize(
    ("name", "cap", "gamma", "solver"),
    [
        ("2.2.4", 15.5, 0.413, "scs"),
        ("3.2.4", 13, 0.752, "clarabel"),
        ("3.5.5", 10.5, 0.771, "clarabel"),
        ("3.6.4", 5.5, 0.871, "clarabel"),
    ],
)
def test_joint_steps_beat_the_convex_start(example, name, cap, gamma, solver):
    found = design(example(name), cap=cap, solver=solver)
    assert found.converged and found.gamma < 1.01 * gamma
    assert found.gamma < 0.97 * design(example(name), cap=cap, steps=0).gamma
    assert_sound(found)


@pytest.mark.parametrize("method", ["joint", "block-diagonal"])
@pytest.mark.parametrize(
    ("plant", "order"),
    [
        ({}, "full"),
        ({"measurement": "dy", "delta": (2, 3), "L": [[1, 0, 1]]}, "reduced"),
        ({"delta": (1, 2), "L": [[1, 0, 1], [0, 1, 0]]}, "reduced"),
        ({"control": True, "delta": (2, 2)}, "state"),
        ({"control": True}, "reduced"),
        ({"control": True, "measurement": "dy"}, "full"),
    ],
)
def test_every_feature_at_once(general, plant, order, method):
    plant = general(**plant)
    found = design(plant, order=order, method=method, steps=1, cap=30)
    assert_sound(found)
    # Doing nothing is biased, so it is not among the functional filters.
    assert found.gamma < analyse(plant).gamma or method != "joint" or order == "reduced"
    assert analyse(plant, found.filter).gamma <= found.gamma * 1.001


def test_one_free_parameter_is_set_at_its_best():
    # Unbiased filters of x2 have N = [1, k] and M = -1 - k; dy2 is noisy, so k has a best value.
    noises = [Noise(A=0.3 * np.eye(2)), Noise(J=[[0, 0], [0.6, 0.3]])]
    plant = Plant(
        [[-2, 0], [1, -1]], np.eye(2), np.eye(2), L=[0, 1], noises=noises, measurement="dy"
    )
    filters = [FunctionalFilter(-1 - k, [[1, k]]) for k in np.linspace(0, 12, 25)]
    gammas = [analyse(plant, filter).gamma for filter in filters]
    assert min(gammas) < min(gammas[0], gammas[-1])
    assert 0.99 * min(gammas) < design(plant).gamma < 1.0005 * min(gammas)


def test_functional_filter_is_unbiased(example):
    plant = example("3.3.5")
    filter = design(plant, steps=0).filter
    T = plant.L - filter.R @ plant.C
    for A, M, N in zip(plant.A, filter.M, filter.N, strict=True):
        assert np.abs(T @ A - M @ T - N @ plant.C).max() < 1e-12
    assert list(filter.matrices()) == ["M0", "M1", "M2", "N0", "N1", "N2", "R"]


def test_unbounded_optimum_stops_at_the_default_cap():
    # The error's gain is 1/(1 + K).
    found = design(Plant(-1, 1, 1))
    assert found.cap == 10 and found.gain_norm == pytest.approx(10, rel=1e-4)
    assert found.gamma == pytest.approx(1 / 11, rel=1e-4)


@pytest.mark.parametrize("order", ["state", "full"])
def test_control_stabilises_an_unstable_plant(order):
    control = Control(B=[0, 1], C=[[1, 0], [0, 0]], Dc=[0, 1])
    parts = {"D": [[0, 0.1]], "noises": [Noise(A=0.3 * np.eye(2))], "control": control}
    plant = Plant([[0, 1], [2, -1]], [[0, 0], [1, 0]], [[1, 0]], **parts)
    with pytest.raises(UnstableError):
        analyse(plant)
    assert_sound(design(plant, order=order, steps=2))


@pytest.mark.parametrize(
    ("v", "z", "y", "time", "x"),
    [(1e-9, 1e6, 1, 1, 1), (1, 1, 1e-9, 1e6, 1), (1, 1, 1, 1, [1e-4, 1, 1e4, 100])],
)
def test_units_do_not_matter(example, v, z, y, time, x):
    plant, x = example("3.2.4"), np.ones((4, 1)) * np.reshape(x, (-1, 1))
    noise = plant.noises[0]
    scaled = Plant(
        time * x * plant.A / x.T,
        time * v * x * plant.B,
        y * plant.C / x.T,
        D=y * v * plant.D,
        L=z * plant.L / x.T,
        noises=[Noise(A=time**0.5 * x * noise.A / x.T, B=time**0.5 * v * x * noise.B)],
    )
    assert design(scaled).gamma == pytest.approx(0.7524 * v * z, rel=1e-3)


@pytest.mark.parametrize(("method", "gamma"), [("joint", 0.9), ("block-diagonal", 1.2)])
def test_given_gamma_is_met_or_refused(example, method, gamma):
    assert design(example("3.2.4"), method=method, gamma=gamma).gamma <= gamma
    with pytest.raises(InfeasibleError, match=r"gamma = 0\.7\b"):
        design(example("3.2.4"), method=method, gamma=0.7)


def test_relaxation_says_that_it_did_not_converge(example):
    found = design(example("2.3.1.4"), method="relaxation", gamma=3, steps=4)
    assert not found.converged and "rank test fails" in found.note
    assert_sound(found)


def test_projection_finds_a_full_p(example):
    found = design(example("3.2.4"), method="projection")
    assert found.converged and found.steps > 0 and found.gamma < 0.8
    assert_sound(found)
    with pytest.raises(InfeasibleError, match="projection conditions"):
        design(example("3.2.4"), method="projection", gamma=0.1)


def test_projection_says_when_its_conditions_do_not_suffice(example):
    found = design(example("3.7.5"), method="projection", gamma=2.9)
    assert not found.converged and "do not suffice" in found.note and found.gamma > 2.9
    assert_sound(found)


def test_each_refusal_has_its_own_error(example):
    with pytest.raises(UnstableError, match=r"at u = -5: .* lost at u = -2\.26"):
        design(example("2.4.4"))
    with pytest.raises(RankConditionError, match="= 3, but rank Sigma = 2"):
        design(Plant(example("3.2.4").A, np.eye(4), [[1, 0, 0, 0]], L=[[0, 0, 1, 0]]))
    with pytest.raises(RankConditionError, match="full row rank"):
        design(replace(example("3.2.4"), L=[[1, 0, 0, 0], [2, 0, 0, 0]]))
    with pytest.raises(InfeasibleError, match="no gain has a norm below"):
        design(example("3.2.4"), cap=1)
    unreachable = Control(B=[0, 1], C=np.eye(2))
    with pytest.raises(InfeasibleError, match="state feedback"):
        design(Plant(np.diag([1, -1]), np.eye(2), np.eye(2), control=unreachable))


@pytest.mark.parametrize("liar", solvers.SOLVERS)
def test_the_other_solver_backs_up_one_that_lies(example, monkeypatch, liar):
    honest, called = solvers.solve, []

    def solve(objective, constraints, solver):
        called.append(solver)
        answer = honest(objective, constraints, solver)
        for variable in constraints[0].variables() if solver == liar else ():
            variable.value = variable.value * 0.01
        return answer

    monkeypatch.setattr(solvers, "solve", solve)
    found = design(example("3.2.4"), method="block-diagonal", gamma=2, solver=liar)
    assert called[0] == liar != called[-1]
    assert_sound(found)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"gamma": -1}, "gamma must be a positive number"),
        ({"cap": np.nan}, "cap must be a positive number"),
        ({"steps": 1.5}, "steps must be a whole number"),
        ({"method": "best"}, "method must be one of"),
        ({"solver": "mosek"}, "solver must be one of"),
        ({"order": "state"}, "needs a control"),
        ({"method": "projection", "cap": 3}, "takes no cap"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        design(Plant(-1, 1, 1), **options)
