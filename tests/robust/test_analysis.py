from dataclasses import replace

import numpy as np
import pytest

from symfilt.robust import (
    Certificate,
    FullOrderFilter,
    FunctionalFilter,
    InfeasibleError,
    Noise,
    Plant,
    Uncertainty,
    UnstableError,
    analyse,
)
from verify.stochastic import dissipation_excess, peak_response


@pytest.mark.parametrize("solver", ["clarabel", "scs"])
def test_scalar_gain_has_its_closed_form(solver):
    # For dx = (-a x + v) dt + b x dw the gain is 2/(2a - b^2).
    certificate = analyse(Plant(-1, 1, 1, noises=[Noise(A=1)]), solver=solver)
    assert 2 < certificate.gamma < 2.001


@pytest.mark.parametrize(("phi", "gain"), [(0.8, 2 / 1.1), (-0.8, 2 / 1.9)])
def test_correlation_counts_with_its_sign(phi, gain):
    plant = Plant(-1, 1, 1, noises=[Noise(A=0.5)] * 2, correlation=[[1, phi], [phi, 1]])
    assert analyse(plant).gamma == pytest.approx(gain, rel=1e-4)


@pytest.mark.parametrize("F", [[[0.5]], [[0.3, 0.4]]])
def test_uncertainty_takes_its_worst_value(F):
    plant = Plant(-1, 1, 1, uncertainty=Uncertainty(F=F, H=1))
    assert analyse(plant).gamma == pytest.approx(2, rel=1e-4)


def test_biased_filter_without_noise_has_the_peak_of_its_response():
    plant = Plant([[0, 1], [-2, -0.5]], np.eye(2), [[1, 0]], D=[[0, 0.2]], L=[[1, 1]])
    certificate = analyse(plant, FunctionalFilter(M=-3, N=1, R=0.7))
    assert certificate.gamma == pytest.approx(peak_response(plant, certificate.filter), rel=1e-4)


def test_printed_filter_is_better_than_its_printed_gamma(example):
    K = np.array([[-7.251, 6.2417], [-7.6428, 3.617], [-7.058, 5.501]])
    before = K.copy()
    certificate = analyse(example("2.2.4"), FullOrderFilter(K))
    assert certificate.gamma == pytest.approx(0.677, abs=1e-3)
    assert dissipation_excess(certificate) < 0
    assert np.array_equal(K, before) and K.flags.writeable


def test_certificate_fails_when_any_part_is_changed(general):
    certificate = analyse(general(delta=(2, 2)), FullOrderFilter(np.zeros((3, 3))))
    plant = certificate.plant
    assert certificate.verify() and len(certificate.multipliers) == 2
    for change in (
        {"gamma": certificate.gamma * 0.999},
        {"P": certificate.P * 0.9},
        {"multipliers": certificate.multipliers * [1, 0]},
        {"filter": FullOrderFilter(np.ones((3, 3)))},
        {"plant": replace(plant, bounds=[[-1, 2]])},
    ):
        assert not replace(certificate, **change).verify()


def test_recheck_is_exact_where_floats_cannot_tell():
    # 0.1 and P = 10 put the inequality exactly on its boundary at gamma = 10.
    plant = Plant(-0.1, 1, 1)
    assert not Certificate(plant, None, 10.0, [[10.0]]).verify()
    assert Certificate(plant, None, np.nextafter(10.0, 11), [[10.0]]).verify()


def test_indefinite_p_certifies_nothing():
    assert not Certificate(Plant(1, 1, 1), None, 5.0, [[-2.0]]).verify()


def test_noise_alone_can_destabilise():
    with pytest.raises(UnstableError, match=r"plant is unstable .* rate 0\.25"):
        analyse(Plant(-1, 1, 1, noises=[Noise(A=1.5)]))
    with pytest.raises(UnstableError, match="loop is unstable"):
        analyse(Plant(-1, 1, 1), FullOrderFilter(-2))


def test_stable_vertices_are_not_enough():
    # Switching between the two vertices makes the state grow.
    A = [[[-0.1, 5.5], [-5.5, -0.1]], [[0, 4.5], [4.5, 0]]]
    with pytest.raises(InfeasibleError, match=r"clarabel .*, and scs"):
        analyse(Plant(A, np.eye(2), np.eye(2), bounds=[-1, 1]))
