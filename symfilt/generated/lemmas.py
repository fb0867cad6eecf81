"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, pinv

_Matrix = NDArray[np.float64]


def kalman_update(
    x: ArrayLike,
    P: ArrayLike,
    y: ArrayLike,
    H: ArrayLike,
    R: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula kalman_update of lemmas/kalman.sf.

    Equations:
        S = H*P*H' + R
        K = P*H'*inv(S)
        innovation = y - H*x
        x_updated = x + K*innovation
        P_updated = P - K*H*P

    Assumptions, which are not checked:
        psd(P)
        posdef(R)

    Args:
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used
        y: m x 1; may be 1-D
        H: m x n
        R: m x m; its symmetric part is used

    Returns:
        x_updated: n x 1
        P_updated: n x n
        innovation: m x 1
        S: m x m
        K: n x m

    Proved for all sizes:
        innovation_definite: S > 0
        joseph_form: P_updated == joseph(P, K)
        short_form: P_updated == (I - K*H)*P
        gain_from_update: K == P_updated*H'*inv(R)
        update_positive: P_updated >= 0
        update_shrinks: P_updated <= P
        riccati_step: riccati(P) == P_predicted(P = P_updated), given psd(Q)
        gain_gap: joseph(P, L) - P_updated == (L - K)*S*(L - K)'
        gain_optimal: joseph(P, L) >= P_updated
        information_form: P_updated == inv(inv(P) + H'*inv(R)*H), given P > 0
        information_state: x_updated == P_updated*(inv(P)*x + H'*inv(R)*y), given P > 0
        least_squares_gap: cost(z) - cost(x_updated) == (z - x_updated)'*(inv(P) + H'*inv(R)*H)*(z -
            x_updated), given P > 0
        least_cost: cost(x_updated) == innovation'*inv(S)*innovation, given P > 0
        innovation_error: innovation == [H, I]*[state - x; v], given y == H*state + v
        innovation_covariance: S == [H, I]*diag(P, R)*[H, I]'
        update_error: state - x_updated == [I - K*H, -K]*[state - x; v], given y == H*state + v
        update_covariance: P_updated == [I - K*H, -K]*diag(P, R)*[I - K*H, -K]'
        update_monotone: P_updated <= P_updated(P = P2), given psd(P2), P <= P2
        _spread: Spread >= 0, given psd(P2), a >= 0, b >= 0
        update_concave: P_updated(P = Mixed) >= a*P_updated + b*P_updated(P = P2), given psd(P2), a
            >= 0, b >= 0, a + b == 1
        for a Cholesky factorisation: posdef(S)
    """
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    y = _matrix("y", y, flat=(-1, 1))
    H = _matrix("H", H)
    R = _matrix("R", R)
    n = x.shape[0]
    m = y.shape[0]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("P", P, (n, n), "n x n to fit x")
    _require_shape("y", y, (m, 1), "m x 1")
    _require_shape("H", H, (m, n), "m x n to fit y and x")
    _require_shape("R", R, (m, m), "m x m to fit y")
    P = (P + P.T) / 2
    R = (R + R.T) / 2

    P_Ht = P @ H.T
    S: _Matrix = H @ P_Ht + R
    S_cholesky = _cholesky("S", S)
    K: _Matrix = cho_solve(S_cholesky, P_Ht.T).T
    innovation: _Matrix = y - H @ x
    x_updated: _Matrix = x + K @ innovation
    P_updated: _Matrix = P - K @ P_Ht.T
    return x_updated, P_updated, innovation, S, K


def kalman_predict(
    x: ArrayLike,
    P: ArrayLike,
    F: ArrayLike,
    Q: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula kalman_predict of lemmas/kalman.sf.

    Equations:
        x_predicted = F*x
        P_predicted = F*P*F' + Q

    Assumptions, which are not checked:
        psd(P)
        psd(Q)

    Args:
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used
        F: n x n
        Q: n x n; its symmetric part is used

    Returns:
        x_predicted: n x 1
        P_predicted: n x n

    Proved for all sizes:
        riccati_step: riccati(P) == P_predicted(P = P_updated), given posdef(R)
        prediction_error: F*state + w - x_predicted == [F, I]*[state - x; w]
        prediction_covariance: P_predicted == [F, I]*diag(P, Q)*[F, I]'
        smoother_gain_gap: backward(L) - backward(J) == (L - J)*P_predicted*(L - J)', given
            P_predicted > 0
        smoother_gain_optimal: backward(L) >= backward(J), given P_predicted > 0
        smoother_error: state - x_smoothed == (I - J*F)*(state - x) - J*w + J*(F*state + w -
            x_next), given P_predicted > 0
        smoother_covariance: P_smoothed == backward(J) + J*P_next*J', given psd(P_next), P_predicted
            > 0
        smoother_positive: P_smoothed >= 0, given psd(P_next), P_predicted > 0
        smoother_shrinks: P_next <= P_predicted implies P_smoothed <= P, given psd(P_next),
            P_predicted > 0
        singular_gain: J_singular*P_predicted == P*F'
        singular_gain_gap: backward(L) - backward(J_singular) == (L - J_singular)*P_predicted*(L -
            J_singular)'
        singular_error: state - x_smoothed_singular == (I - J_singular*F)*(state - x) - J_singular*w
            + J_singular*(F*state + w - x_next)
        singular_covariance: P_smoothed_singular == backward(J_singular) +
            J_singular*P_next*J_singular', given psd(P_next)
    """
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    n = x.shape[0]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("P", P, (n, n), "n x n to fit x")
    _require_shape("F", F, (n, n), "n x n to fit x")
    _require_shape("Q", Q, (n, n), "n x n to fit x")
    P = (P + P.T) / 2
    Q = (Q + Q.T) / 2

    x_predicted: _Matrix = F @ x
    P_predicted: _Matrix = F @ P @ F.T + Q
    return x_predicted, P_predicted


def smoother_step(
    x: ArrayLike,
    P: ArrayLike,
    x_next: ArrayLike,
    P_next: ArrayLike,
    F: ArrayLike,
    Q: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula smoother_step of lemmas/kalman.sf.

    Equations:
        P_predicted = F*P*F' + Q
        J = P*F'*inv(P_predicted)
        x_predicted = F*x
        x_smoothed = x + J*(x_next - x_predicted)
        P_smoothed = P + J*(P_next - P_predicted)*J'

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        psd(P_next)
        P_predicted > 0

    Args:
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used
        x_next: n x 1; may be 1-D
        P_next: n x n; its symmetric part is used
        F: n x n
        Q: n x n; its symmetric part is used

    Returns:
        x_smoothed: n x 1
        P_smoothed: n x n

    Proved for all sizes:
        smoother_error: state - x_smoothed == (I - J*F)*(state - x) - J*w + J*(F*state + w - x_next)
        smoother_covariance: P_smoothed == backward(J) + J*P_next*J'
        smoother_positive: P_smoothed >= 0
        smoother_shrinks: P_next <= P_predicted implies P_smoothed <= P
        of the lets before the outputs: riccati_step, prediction_error, prediction_covariance,
            smoother_gain_gap, smoother_gain_optimal, singular_gain, singular_gain_gap,
            singular_error, singular_covariance
        for a Cholesky factorisation: posdef(P_predicted)
    """
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    x_next = _matrix("x_next", x_next, flat=(-1, 1))
    P_next = _matrix("P_next", P_next)
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    n = x.shape[0]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("P", P, (n, n), "n x n to fit x")
    _require_shape("x_next", x_next, (n, 1), "n x 1 to fit x")
    _require_shape("P_next", P_next, (n, n), "n x n to fit x")
    _require_shape("F", F, (n, n), "n x n to fit x")
    _require_shape("Q", Q, (n, n), "n x n to fit x")
    P = (P + P.T) / 2
    P_next = (P_next + P_next.T) / 2
    Q = (Q + Q.T) / 2

    P_Ft = P @ F.T
    P_predicted = F @ P_Ft + Q
    P_predicted_cholesky = _cholesky("P_predicted", P_predicted)
    J = cho_solve(P_predicted_cholesky, P_Ft.T).T
    x_predicted = F @ x
    x_smoothed: _Matrix = x + J @ (x_next - x_predicted)
    P_smoothed: _Matrix = P + J @ (P_next - P_predicted) @ J.T
    return x_smoothed, P_smoothed


def smoother_step_singular(
    x: ArrayLike,
    P: ArrayLike,
    x_next: ArrayLike,
    P_next: ArrayLike,
    F: ArrayLike,
    Q: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula smoother_step_singular of lemmas/kalman.sf.

    Equations:
        P_predicted = F*P*F' + Q
        J_singular = P*F'*pinv(P_predicted)
        x_predicted = F*x
        x_smoothed_singular = x + J_singular*(x_next - x_predicted)
        P_smoothed_singular = P + J_singular*(P_next - P_predicted)*J_singular'

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        psd(P_next)

    Args:
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used
        x_next: n x 1; may be 1-D
        P_next: n x n; its symmetric part is used
        F: n x n
        Q: n x n; its symmetric part is used

    Returns:
        x_smoothed_singular: n x 1
        P_smoothed_singular: n x n

    Proved for all sizes:
        singular_error: state - x_smoothed_singular == (I - J_singular*F)*(state - x) - J_singular*w
            + J_singular*(F*state + w - x_next)
        singular_covariance: P_smoothed_singular == backward(J_singular) +
            J_singular*P_next*J_singular'
        of the lets before the outputs: riccati_step, prediction_error, prediction_covariance,
            smoother_gain_gap, smoother_gain_optimal, smoother_error, smoother_covariance,
            smoother_positive, smoother_shrinks, singular_gain, singular_gain_gap

    Notes:
        pinv and rank ignore singular values below max(shape)*eps of the largest
    """
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    x_next = _matrix("x_next", x_next, flat=(-1, 1))
    P_next = _matrix("P_next", P_next)
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    n = x.shape[0]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("P", P, (n, n), "n x n to fit x")
    _require_shape("x_next", x_next, (n, 1), "n x 1 to fit x")
    _require_shape("P_next", P_next, (n, n), "n x n to fit x")
    _require_shape("F", F, (n, n), "n x n to fit x")
    _require_shape("Q", Q, (n, n), "n x n to fit x")
    P = (P + P.T) / 2
    P_next = (P_next + P_next.T) / 2
    Q = (Q + Q.T) / 2

    P_Ft = P @ F.T
    P_predicted = F @ P_Ft + Q
    J_singular = P_Ft @ pinv(P_predicted)
    x_predicted = F @ x
    x_smoothed_singular: _Matrix = x + J_singular @ (x_next - x_predicted)
    P_smoothed_singular: _Matrix = P + J_singular @ (P_next - P_predicted) @ J_singular.T
    return x_smoothed_singular, P_smoothed_singular


def _real(name: str, value: ArrayLike) -> _Matrix:
    try:
        given = np.asarray(value)
        array = given.astype(np.float64, casting="unsafe" if given.dtype == "O" else "same_kind")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, in rows of one length") from error
    if not np.isfinite(array).all():
        raise ValueError(f"{name} must hold finite numbers")
    return array


def _matrix(name: str, value: ArrayLike, flat: tuple[int, int] | None = None) -> _Matrix:
    """`flat` is the shape that a number or a 1-D array takes, if the matrix is a vector."""
    array = _real(name, value)
    if array.size == 0 or array.ndim > 2 or (array.ndim < 2 and flat is None):
        raise ValueError(f"{name} must be a 2-D array with entries, but has shape {array.shape}")
    return array.reshape(flat) if flat and array.ndim < 2 else array


def _require_shape(name: str, matrix: _Matrix, shape: tuple[int, int], rule: str) -> None:
    if matrix.shape != shape:
        raise ValueError(f"{name} must be {rule}: expected shape {shape}, found {matrix.shape}")


def _cholesky(name: str, matrix: _Matrix) -> tuple[_Matrix, bool]:
    try:
        factor, lower = cho_factor(matrix)
    except np.linalg.LinAlgError as error:
        raise np.linalg.LinAlgError(f"{name} is not positive definite") from error
    return factor, lower
