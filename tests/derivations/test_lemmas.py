import json

import numpy as np
import pytest

from symfilt.generated import lemmas as emitted
from verify.kalman import kalman_filter


def test_every_lemma_is_proved_outright(checked):
    results = checked("lemmas").results
    assert {(each.kind, each.verdict) for each in results} == {("claim", "proved")}
    assert [each.label for each in results if each.warnings or each.provisos] == []


def test_a_file_elsewhere_can_import_and_instantiate_a_lemma(command, tmp_path):
    file = tmp_path / "mine.sf"
    file.write_text(
        """import "lemmas/bounds" as bounds
dim a, b
matrix P : a x a, symmetric
matrix B : a x b
matrix U : b x b
assume U'*U <= I
claim bound: P*B*U*B' + B*U'*B'*P <= P*B*B'*P/2 + 2*B*B'
    by bounds::petersen(D = P*B, F = U, S = B', mu = 2)
"""
    )
    status, out, _ = command("check", file, "--json")
    assert status == 0
    assert any("petersen" in use for use in json.loads(out)["results"][0]["uses"])


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("innovation = y - H*x", "innovation = H*x - y"),
        ("x_updated = x + K", "x_updated = x - K"),
        ("P_updated = P - K", "P_updated = P + K"),
        ("x_predicted = F*x", "x_predicted = F'*x"),
        ("P_predicted = F*P*F'", "P_predicted = F'*P*F"),
        ("J = P*F'*inv", "J = P*F*inv"),
        ("x_smoothed = x + J*", "x_smoothed = x + J'*"),
        ("P_smoothed = P + J*(P_next - P_predicted)", "P_smoothed = P + J*(P_predicted - P_next)"),
        ("J_singular = P*F'", "J_singular = F'*P"),
    ],
)
def test_a_slip_in_a_kalman_formula_is_refuted(is_refuted, right, wrong):
    assert is_refuted("lemmas", "kalman.sf", right, wrong)


def test_the_emitted_update_and_prediction_are_a_kalman_filter():
    rng = np.random.default_rng(0)
    F, H, y = rng.normal(size=(4, 4)) / 3, rng.normal(size=(2, 4)), rng.normal(size=(50, 2))
    Q, R = np.diag([1.0, 2, 0, 0]), np.array([[2.0, 1], [1, 3]])
    x, P = rng.normal(size=4), np.diag([3.0, 0, 1, 0])
    plain = kalman_filter([F], [H], [Q], [R], x, P, y)
    update, predict = emitted.kalman_update, emitted.kalman_predict
    for t, measured in enumerate(y):
        np.testing.assert_allclose(np.ravel(x), plain.predicted_means[t], rtol=0, atol=1e-10)
        np.testing.assert_allclose(P, plain.predicted_covs[t], rtol=0, atol=1e-10)
        x, P, *_ = update(x, P, measured, H, R)
        x, P = predict(x, P, F, Q)


@pytest.mark.parametrize("name", ["smoother_step", "smoother_step_singular"])
def test_the_emitted_smoother_conditions_on_the_next_measurement(name):
    rng = np.random.default_rng(1)
    F, H, root = rng.normal(size=(3, 3)), rng.normal(size=(2, 3)), rng.normal(size=(3, 3))
    x, y = rng.normal(size=(3, 1)), rng.normal(size=(2, 1))
    P, Q, R = root @ root.T, np.diag([1.0, 2, 0]), np.eye(2)
    if name == "smoother_step_singular":
        F[2] = 0
    x_next, P_next, *_ = emitted.kalman_update(F @ x, F @ P @ F.T + Q, y, H, R)
    mean, cov = getattr(emitted, name)(x, P, x_next, P_next, F, Q)

    cross = P @ F.T @ H.T
    gain = cross @ np.linalg.inv(H @ (F @ P @ F.T + Q) @ H.T + R)
    np.testing.assert_allclose(mean, x + gain @ (y - H @ F @ x), rtol=0, atol=1e-10)
    np.testing.assert_allclose(cov, P - gain @ cross.T, rtol=0, atol=1e-10)
