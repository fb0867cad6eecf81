"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, pinv

_Matrix = NDArray[np.float64]


def joint_array(x: ArrayLike, M: ArrayLike, H: ArrayLike, V: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula joint_array of lemmas/kalman-arrays.sf.

    Equations:
        mean = [H*x; x]
        Joint = [H*M, V; M, 0]

    Args:
        x: n x 1; may be 1-D
        M: n x k
        H: m x n
        V: m x r

    Returns:
        mean: (m + n) x 1
        Joint: (m + n) x (k + r)

    Proved for all sizes:
        array_moments: mean == [H; I]*x and Joint*Joint' == [H, I; I, 0]*diag(M*M', V*V')*[H, I; I,
            0]'
        array_sources: [H*state + V*noise; state] == mean + Joint*[white; noise]
    """
    x = _matrix("x", x, flat=(-1, 1))
    M = _matrix("M", M)
    H = _matrix("H", H)
    V = _matrix("V", V)
    n = x.shape[0]
    m = H.shape[0]
    k = M.shape[1]
    r = V.shape[1]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("M", M, (n, k), "n x k to fit x")
    _require_shape("H", H, (m, n), "m x n to fit x")
    _require_shape("V", V, (m, r), "m x r to fit H")

    mean: _Matrix = np.block([[H @ x], [x]])
    Joint: _Matrix = np.block([[H @ M, V], [M, np.zeros((n, r))]])
    return mean, Joint


def array_correction(X: ArrayLike, d: ArrayLike, row: ArrayLike) -> _Matrix:
    """The formula array_correction of lemmas/kalman-arrays.sf.

    Equations:
        Corrected = X - d*row

    Args:
        X: n x k
        d: n x 1; may be 1-D
        row: 1 x k; may be 1-D

    Returns:
        Corrected: n x k

    Proved for all sizes:
        array_any_gain: Corrected(row = e*X) == (I - d*e)*X
        array_redundant: e*X == 0 implies Corrected(row = e*X) == X
    """
    X = _matrix("X", X)
    d = _matrix("d", d, flat=(-1, 1))
    row = _matrix("row", row, flat=(1, -1))
    n = X.shape[0]
    k = X.shape[1]
    _require_shape("X", X, (n, k), "n x k")
    _require_shape("d", d, (n, 1), "n x 1 to fit X")
    _require_shape("row", row, (1, k), "1 x k to fit X")

    Corrected: _Matrix = X - d @ row
    return Corrected


def array_gain(X: ArrayLike, row: ArrayLike) -> _Matrix:
    """The formula array_gain of lemmas/kalman-arrays.sf.

    Equations:
        Gain = X*row'*inv(row*row')

    Provisos:
        invertible(row*row')

    Args:
        X: n x k
        row: 1 x k; may be 1-D

    Returns:
        Gain: n x 1

    Proved for all sizes:
        array_best_gain: e*X*X'*e' > 0 implies Gain(row = e*X) == kalman::K(P = X*X', H = e, R =
            zeros(1, 1))
        for a Cholesky factorisation: psd(row*row')
    """
    X = _matrix("X", X)
    row = _matrix("row", row, flat=(1, -1))
    n = X.shape[0]
    k = X.shape[1]
    _require_shape("X", X, (n, k), "n x k")
    _require_shape("row", row, (1, k), "1 x k to fit X")

    row_rowt_cholesky = _cholesky("row*row'", row @ row.T)
    Gain: _Matrix = X @ cho_solve(row_rowt_cholesky, row).T
    return Gain


def array_prediction(
    x: ArrayLike,
    L: ArrayLike,
    b: ArrayLike,
    F: ArrayLike,
    G: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula array_prediction of lemmas/kalman-arrays.sf.

    Equations:
        x_next = F*x + b
        M_next = [F*L, G]

    Args:
        x: n x 1; may be 1-D
        L: n x n
        b: n x 1; may be 1-D
        F: n x n
        G: n x q

    Returns:
        x_next: n x 1
        M_next: n x (n + q)

    Proved for all sizes:
        array_prediction: x_next == kalman::x_predicted + b and M_next*M_next' ==
            kalman::P_predicted(Q = G*G')
        array_next_state: F*(x + L*white) + b + G*noise == x_next + M_next*[white; noise]
    """
    x = _matrix("x", x, flat=(-1, 1))
    L = _matrix("L", L)
    b = _matrix("b", b, flat=(-1, 1))
    F = _matrix("F", F)
    G = _matrix("G", G)
    n = x.shape[0]
    q = G.shape[1]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("L", L, (n, n), "n x n to fit x")
    _require_shape("b", b, (n, 1), "n x 1 to fit x")
    _require_shape("F", F, (n, n), "n x n to fit x")
    _require_shape("G", G, (n, q), "n x q to fit x")

    x_next: _Matrix = F @ x + b
    M_next: _Matrix = np.block([[F @ L, G]])
    return x_next, M_next


def array_covariance(L: ArrayLike) -> _Matrix:
    """The formula array_covariance of lemmas/kalman-arrays.sf.

    Equations:
        P = L*L'

    Args:
        L: n x n

    Returns:
        P: n x n

    Proved for all sizes:
        array_prediction: x_next == kalman::x_predicted + b and M_next*M_next' ==
            kalman::P_predicted(Q = G*G')
        array_smoother_covariance: L*C_before*C_before'*L' == P + J*(P_smoothed(L = L_next) - P(L =
            L_next))*J', given J*L_next == L*Link and Link*Link' + Rest*Rest' == I
    """
    L = _matrix("L", L)
    n = L.shape[0]
    _require_shape("L", L, (n, n), "n x n")

    P: _Matrix = L @ L.T
    return P


def array_backward(
    s: ArrayLike,
    C: ArrayLike,
    shift: ArrayLike,
    Link: ArrayLike,
    Rest: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula array_backward of lemmas/kalman-arrays.sf.

    Equations:
        s_before = shift + Link*s
        C_before = [Link*C, Rest]

    Args:
        s: n x 1; may be 1-D
        C: n x n
        shift: n x 1; may be 1-D
        Link: n x n
        Rest: n x r

    Returns:
        s_before: n x 1
        C_before: n x (n + r)

    Proved for all sizes:
        array_backward: s_before == shift + [Link, Rest]*[s; 0] and C_before*C_before' == [Link,
            Rest]*diag(C*C', I)*[Link, Rest]'
        array_noise_before: shift + Link*(s + C*white) + Rest*unseen == s_before + C_before*[white;
            unseen]
        array_smoother_mean: x_smoothed(s = s_before(shift = zeros(n, 1))) == x + J*(L_next*s),
            given J*L_next == L*Link and Link*Link' + Rest*Rest' == I
        array_smoother_covariance: L*C_before*C_before'*L' == P + J*(P_smoothed(L = L_next) - P(L =
            L_next))*J', given J*L_next == L*Link and Link*Link' + Rest*Rest' == I
    """
    s = _matrix("s", s, flat=(-1, 1))
    C = _matrix("C", C)
    shift = _matrix("shift", shift, flat=(-1, 1))
    Link = _matrix("Link", Link)
    Rest = _matrix("Rest", Rest)
    n = s.shape[0]
    r = Rest.shape[1]
    _require_shape("s", s, (n, 1), "n x 1")
    _require_shape("C", C, (n, n), "n x n to fit s")
    _require_shape("shift", shift, (n, 1), "n x 1 to fit s")
    _require_shape("Link", Link, (n, n), "n x n to fit s")
    _require_shape("Rest", Rest, (n, r), "n x r to fit s")

    s_before: _Matrix = shift + Link @ s
    C_before: _Matrix = np.block([[Link @ C, Rest]])
    return s_before, C_before


def array_smoothed(
    x: ArrayLike,
    L: ArrayLike,
    s: ArrayLike,
    C: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula array_smoothed of lemmas/kalman-arrays.sf.

    Equations:
        x_smoothed = x + L*s
        L_smoothed = L*C
        P_smoothed = L_smoothed*L_smoothed'

    Args:
        x: n x 1; may be 1-D
        L: n x n
        s: n x 1; may be 1-D
        C: n x n

    Returns:
        x_smoothed: n x 1
        P_smoothed: n x n

    Proved for all sizes:
        array_smoothed_positive: P_smoothed >= 0
        array_smoothed_state: x + L*(s + C*white) == x_smoothed + L_smoothed*white
        array_smoothed_covariance: P_smoothed == kalman::P_predicted(F = L, P = C*C', Q = zeros(n,
            n))
        array_smoother_mean: x_smoothed(s = s_before(shift = zeros(n, 1))) == x + J*(L_next*s),
            given J*L_next == L*Link and Link*Link' + Rest*Rest' == I
        array_smoother_covariance: L*C_before*C_before'*L' == P + J*(P_smoothed(L = L_next) - P(L =
            L_next))*J', given J*L_next == L*Link and Link*Link' + Rest*Rest' == I
    """
    x = _matrix("x", x, flat=(-1, 1))
    L = _matrix("L", L)
    s = _matrix("s", s, flat=(-1, 1))
    C = _matrix("C", C)
    n = x.shape[0]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("L", L, (n, n), "n x n to fit x")
    _require_shape("s", s, (n, 1), "n x 1 to fit x")
    _require_shape("C", C, (n, n), "n x n to fit x")

    x_smoothed: _Matrix = x + L @ s
    L_smoothed = L @ C
    P_smoothed: _Matrix = L_smoothed @ L_smoothed.T
    return x_smoothed, P_smoothed


def increment_step(
    PHt: ArrayLike,
    S: ArrayLike,
    Y: ArrayLike,
    M: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula increment_step of lemmas/kalman-increments.sf.

    Equations:
        HY = H*Y
        V = M*HY'
        PHt_next = PHt + Y*V
        S_next = S + HY*V
        Y_next = F*(Y - PHt_next*inv(S_next)*HY)
        M_next = M + V*inv(S)*V'

    Assumptions, which are not checked:
        psd(P)
        psd(R)
        symmetric(M)
        S > 0
        S_next > 0
        PHt must equal P*H'
        S must equal H*PHt + R

    Args:
        PHt: n x m
        S: m x m
        Y: n x k
        M: k x k; its symmetric part is used
        F: n x n
        H: m x n

    Returns:
        PHt_next: n x m
        S_next: m x m
        Y_next: n x k
        M_next: k x k

    Proved for all sizes:
        increment_moments: PHt_next == PHt(P = P_next) and S_next == S(P = P_next)
        increment_step: Y_next*M_next*Y_next' == Riccati(P = P_next) - Riccati, given psd(Q)
        increment_closed_loop: Y_next == F*(I - kalman::K(P = P_next)*H)*Y
        of the lets before the outputs: increment_first, increment_stationary, increment_first_gain
        for a Cholesky factorisation: posdef(S_next)
        for a Cholesky factorisation: posdef(S)
    """
    PHt = _matrix("PHt", PHt)
    S = _matrix("S", S)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    F = _matrix("F", F)
    H = _matrix("H", H)
    n = PHt.shape[0]
    m = PHt.shape[1]
    k = Y.shape[1]
    _require_shape("PHt", PHt, (n, m), "n x m")
    _require_shape("S", S, (m, m), "m x m to fit PHt")
    _require_shape("Y", Y, (n, k), "n x k to fit PHt")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    _require_shape("F", F, (n, n), "n x n to fit PHt")
    _require_shape("H", H, (m, n), "m x n to fit PHt")
    M = (M + M.T) / 2

    HY = H @ Y
    V = M @ HY.T
    PHt_next: _Matrix = PHt + Y @ V
    S_next: _Matrix = S + HY @ V
    S_next_cholesky = _cholesky("S_next", S_next)
    Y_next: _Matrix = F @ (Y - PHt_next @ cho_solve(S_next_cholesky, HY))
    S_cholesky = _cholesky("S", S)
    M_next: _Matrix = M + V @ cho_solve(S_cholesky, V.T)
    return PHt_next, S_next, Y_next, M_next


def increment_covariance(P: ArrayLike, Y: ArrayLike, M: ArrayLike) -> _Matrix:
    """The formula increment_covariance of lemmas/kalman-increments.sf.

    Equations:
        P_next = P + Y*M*Y'

    Assumptions, which are not checked:
        psd(P)
        psd(R)
        symmetric(M)
        S > 0
        S_next > 0

    Args:
        P: n x n; its symmetric part is used
        Y: n x k
        M: k x k; its symmetric part is used

    Returns:
        P_next: n x n

    Proved for all sizes:
        increment_moments: PHt_next == PHt(P = P_next) and S_next == S(P = P_next)
        increment_step: Y_next*M_next*Y_next' == Riccati(P = P_next) - Riccati, given psd(Q)
        increment_closed_loop: Y_next == F*(I - kalman::K(P = P_next)*H)*Y
    """
    P = _matrix("P", P)
    Y = _matrix("Y", Y)
    M = _matrix("M", M)
    n = P.shape[0]
    k = Y.shape[1]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("Y", Y, (n, k), "n x k to fit P")
    _require_shape("M", M, (k, k), "k x k to fit Y")
    P = (P + P.T) / 2
    M = (M + M.T) / 2

    P_next: _Matrix = P + Y @ M @ Y.T
    return P_next


def first_increment(
    P: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
) -> _Matrix:
    """The formula first_increment of lemmas/kalman-increments.sf.

    Equations:
        S = H*P*H' + R
        K = P*H'*inv(S)
        P_updated = P - K*H*P
        P_predicted(P = kalman::P_updated) = F*P_updated*F' + Q
        Riccati = P_predicted(P = kalman::P_updated)
        Increment = Riccati - P

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        psd(R)
        S > 0

    Args:
        P: n x n; its symmetric part is used
        F: n x n
        H: m x n
        Q: n x n; its symmetric part is used
        R: m x m; its symmetric part is used

    Returns:
        Increment: n x n

    Proved for all sizes:
        increment_first: Increment - Y_first*M_first*Y_first' == F*P*F' + Q - P
        increment_stationary: P == F*P*F' + Q implies Increment == Y_first*M_first*Y_first'
        of the lets before the outputs: increment_moments, increment_step, increment_closed_loop,
            increment_first_gain
        for a Cholesky factorisation: posdef(S)
    """
    P = _matrix("P", P)
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    n = P.shape[0]
    m = H.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("F", F, (n, n), "n x n to fit P")
    _require_shape("H", H, (m, n), "m x n to fit P")
    _require_shape("Q", Q, (n, n), "n x n to fit P")
    _require_shape("R", R, (m, m), "m x m to fit H")
    P = (P + P.T) / 2
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2

    H_P = H @ P
    S = H_P @ H.T + R
    S_cholesky = _cholesky("S", S)
    K = cho_solve(S_cholesky, H_P).T
    P_updated = P - K @ H_P
    P_predicted_P_kalman_P_updated = F @ P_updated @ F.T + Q
    Increment: _Matrix = P_predicted_P_kalman_P_updated - P
    return Increment


def stationary_increment(PHt: ArrayLike, S: ArrayLike, F: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula stationary_increment of lemmas/kalman-increments.sf.

    Equations:
        Y_first = F*PHt
        M_first = -inv(S)

    Assumptions, which are not checked:
        psd(P)
        psd(R)
        S > 0
        PHt must equal P*H'
        S must equal H*PHt + R

    Args:
        PHt: n x m
        S: m x m
        F: n x n

    Returns:
        Y_first: n x m
        M_first: m x m

    Proved for all sizes:
        increment_first: Increment - Y_first*M_first*Y_first' == F*P*F' + Q - P, given psd(Q)
        increment_stationary: P == F*P*F' + Q implies Increment == Y_first*M_first*Y_first', given
            psd(Q)
        increment_first_gain: -Y_first*M_first == F*kalman::K
        of the lets before the outputs: increment_moments, increment_step, increment_closed_loop
        for a Cholesky factorisation: posdef(S)
    """
    PHt = _matrix("PHt", PHt)
    S = _matrix("S", S)
    F = _matrix("F", F)
    n = PHt.shape[0]
    m = PHt.shape[1]
    _require_shape("PHt", PHt, (n, m), "n x m")
    _require_shape("S", S, (m, m), "m x m to fit PHt")
    _require_shape("F", F, (n, n), "n x n to fit PHt")

    Y_first: _Matrix = F @ PHt
    S_cholesky = _cholesky("S", S)
    M_first: _Matrix = -cho_solve(S_cholesky, np.eye(m))
    return Y_first, M_first


def innovation_moments(P: ArrayLike, H: ArrayLike, R: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula innovation_moments of lemmas/kalman-whitened.sf.

    Equations:
        PHt = P*H'
        S = H*PHt + R

    Assumptions, which are not checked:
        psd(P)
        psd(R)

    Args:
        P: n x n; its symmetric part is used
        H: m x n
        R: m x m; its symmetric part is used

    Returns:
        PHt: n x m
        S: m x m

    Proved for all sizes:
        whitened_moments: S == kalman::S and [P, PHt; PHt', S] == [I, 0; H, I]*diag(P, R)*[I, 0; H,
            I]'
        whitened_gain: Kw == kalman::K(H = W*H, R = W*R*W'), given W*S*W' == I
        whitened_mean: x_updated == kalman::x_updated(H = W*H, R = W*R*W', y = W*y), given W*S*W' ==
            I
        whitened_covariance: P_updated == kalman::P_updated(H = W*H, R = W*R*W'), given W*S*W' == I
        whitened_prediction: x_next == (F - F*Kw*W*H)*x + F*Kw*W*y + b and P_next ==
            kalman::P_predicted - (F*Kw)*(F*Kw)', given psd(Q)
        whitened_lossless: S > 0 implies kalman::K(H = Full*H, R = Full*R*Full')*Full == kalman::K,
            given invertible(Full)
        whitened_padding: (PHt*Padded')*Padded == Kw*W and (PHt*Padded')*(PHt*Padded')' == Kw*Kw'
        backward_mean: x_smoothed == x + P*r_before
        backward_covariance: P_smoothed == P - P*N_before*P, given symmetric(N)
        backward_smoother_mean: x_smoothed == x_updated + J*((x_next + P_next*r) - x_next), given
            psd(Q), J*P_next == P_updated*F'
        backward_smoother_covariance: P_smoothed == P_updated + J*((P_next - P_next*N*P_next) -
            P_next)*J', given psd(Q), symmetric(N), J*P_next == P_updated*F'
        settled_system: x_next == Loop*x + Drive*y + b and z == Read*x + W*y
    """
    P = _matrix("P", P)
    H = _matrix("H", H)
    R = _matrix("R", R)
    n = P.shape[0]
    m = H.shape[0]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("H", H, (m, n), "m x n to fit P")
    _require_shape("R", R, (m, m), "m x m to fit H")
    P = (P + P.T) / 2
    R = (R + R.T) / 2

    PHt: _Matrix = P @ H.T
    S: _Matrix = H @ PHt + R
    return PHt, S


def whitened_gain(PHt: ArrayLike, W: ArrayLike) -> _Matrix:
    """The formula whitened_gain of lemmas/kalman-whitened.sf.

    Equations:
        Kw = PHt*W'

    Assumptions, which are not checked:
        psd(P)
        PHt must equal P*H'

    Args:
        PHt: n x m
        W: k x m

    Returns:
        Kw: n x k

    Proved for all sizes:
        whitened_gain: Kw == kalman::K(H = W*H, R = W*R*W'), given psd(R), W*S*W' == I
        whitened_mean: x_updated == kalman::x_updated(H = W*H, R = W*R*W', y = W*y), given psd(R),
            W*S*W' == I
        whitened_covariance: P_updated == kalman::P_updated(H = W*H, R = W*R*W'), given psd(R),
            W*S*W' == I
        whitened_prediction: x_next == (F - F*Kw*W*H)*x + F*Kw*W*y + b and P_next ==
            kalman::P_predicted - (F*Kw)*(F*Kw)', given psd(Q)
        whitened_padding: (PHt*Padded')*Padded == Kw*W and (PHt*Padded')*(PHt*Padded')' == Kw*Kw'
        backward_mean: x_smoothed == x + P*r_before
        backward_covariance: P_smoothed == P - P*N_before*P, given symmetric(N)
        backward_smoother_mean: x_smoothed == x_updated + J*((x_next + P_next*r) - x_next), given
            psd(Q), J*P_next == P_updated*F'
        backward_smoother_covariance: P_smoothed == P_updated + J*((P_next - P_next*N*P_next) -
            P_next)*J', given psd(Q), symmetric(N), J*P_next == P_updated*F'
        settled_system: x_next == Loop*x + Drive*y + b and z == Read*x + W*y
        of the lets before the outputs: whitened_moments, whitened_lossless
    """
    PHt = _matrix("PHt", PHt)
    W = _matrix("W", W)
    n = PHt.shape[0]
    m = PHt.shape[1]
    k = W.shape[0]
    _require_shape("PHt", PHt, (n, m), "n x m")
    _require_shape("W", W, (k, m), "k x m to fit PHt")

    Kw: _Matrix = PHt @ W.T
    return Kw


def whitened_mean_step(
    x: ArrayLike,
    y: ArrayLike,
    b: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Kw: ArrayLike,
    W: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula whitened_mean_step of lemmas/kalman-whitened.sf.

    Equations:
        z = W*(y - H*x)
        x_updated = x + Kw*z
        x_next = F*x_updated + b

    Assumptions, which are not checked:
        psd(P)
        Kw must equal PHt*W'
        where PHt = P*H'

    Args:
        x: n x 1; may be 1-D
        y: m x 1; may be 1-D
        b: n x 1; may be 1-D
        F: n x n
        H: m x n
        Kw: n x k
        W: k x m

    Returns:
        z: k x 1
        x_updated: n x 1
        x_next: n x 1

    Proved for all sizes:
        whitened_innovation: z == kalman::innovation(H = W*H, y = W*y)
        whitened_mean: x_updated == kalman::x_updated(H = W*H, R = W*R*W', y = W*y), given psd(R),
            W*S*W' == I
        whitened_prediction: x_next == (F - F*Kw*W*H)*x + F*Kw*W*y + b and P_next ==
            kalman::P_predicted - (F*Kw)*(F*Kw)', given psd(Q)
        backward_mean: x_smoothed == x + P*r_before
        backward_smoother_mean: x_smoothed == x_updated + J*((x_next + P_next*r) - x_next), given
            psd(Q), J*P_next == P_updated*F'
        settled_system: x_next == Loop*x + Drive*y + b and z == Read*x + W*y
        of the lets before the outputs: whitened_moments, whitened_gain, whitened_covariance,
            whitened_lossless, whitened_padding, backward_covariance, backward_smoother_covariance
    """
    x = _matrix("x", x, flat=(-1, 1))
    y = _matrix("y", y, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    F = _matrix("F", F)
    H = _matrix("H", H)
    Kw = _matrix("Kw", Kw)
    W = _matrix("W", W)
    n = x.shape[0]
    m = y.shape[0]
    k = Kw.shape[1]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("y", y, (m, 1), "m x 1")
    _require_shape("b", b, (n, 1), "n x 1 to fit x")
    _require_shape("F", F, (n, n), "n x n to fit x")
    _require_shape("H", H, (m, n), "m x n to fit y and x")
    _require_shape("Kw", Kw, (n, k), "n x k to fit x")
    _require_shape("W", W, (k, m), "k x m to fit Kw and y")

    z: _Matrix = W @ (y - H @ x)
    x_updated: _Matrix = x + Kw @ z
    x_next: _Matrix = F @ x_updated + b
    return z, x_updated, x_next


def whitened_update(P: ArrayLike, Kw: ArrayLike) -> _Matrix:
    """The formula whitened_update of lemmas/kalman-whitened.sf.

    Equations:
        P_updated = P - Kw*Kw'

    Assumptions, which are not checked:
        psd(P)
        Kw must equal PHt*W'
        where PHt = P*H'

    Args:
        P: n x n; its symmetric part is used
        Kw: n x k

    Returns:
        P_updated: n x n

    Proved for all sizes:
        whitened_covariance: P_updated == kalman::P_updated(H = W*H, R = W*R*W'), given psd(R),
            W*S*W' == I
        whitened_prediction: x_next == (F - F*Kw*W*H)*x + F*Kw*W*y + b and P_next ==
            kalman::P_predicted - (F*Kw)*(F*Kw)', given psd(Q)
        backward_mean: x_smoothed == x + P*r_before
        backward_covariance: P_smoothed == P - P*N_before*P, given symmetric(N)
        backward_smoother_mean: x_smoothed == x_updated + J*((x_next + P_next*r) - x_next), given
            psd(Q), J*P_next == P_updated*F'
        backward_smoother_covariance: P_smoothed == P_updated + J*((P_next - P_next*N*P_next) -
            P_next)*J', given psd(Q), symmetric(N), J*P_next == P_updated*F'
        of the lets before the outputs: whitened_moments, whitened_gain, whitened_mean,
            whitened_lossless, whitened_padding, settled_system
    """
    P = _matrix("P", P)
    Kw = _matrix("Kw", Kw)
    n = P.shape[0]
    k = Kw.shape[1]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("Kw", Kw, (n, k), "n x k to fit P")
    P = (P + P.T) / 2

    P_updated: _Matrix = P - Kw @ Kw.T
    return P_updated


def whitened_covariance_step(
    P: ArrayLike,
    Kw: ArrayLike,
    F: ArrayLike,
    Q: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula whitened_covariance_step of lemmas/kalman-whitened.sf.

    Equations:
        P_updated = P - Kw*Kw'
        P_next = F*P_updated*F' + Q

    Assumptions, which are not checked:
        psd(P)
        psd(Q)
        Kw must equal PHt*W'
        where PHt = P*H'

    Args:
        P: n x n; its symmetric part is used
        Kw: n x k
        F: n x n
        Q: n x n; its symmetric part is used

    Returns:
        P_updated: n x n
        P_next: n x n

    Proved for all sizes:
        whitened_covariance: P_updated == kalman::P_updated(H = W*H, R = W*R*W'), given psd(R),
            W*S*W' == I
        whitened_prediction: x_next == (F - F*Kw*W*H)*x + F*Kw*W*y + b and P_next ==
            kalman::P_predicted - (F*Kw)*(F*Kw)'
        backward_mean: x_smoothed == x + P*r_before
        backward_covariance: P_smoothed == P - P*N_before*P, given symmetric(N)
        backward_smoother_mean: x_smoothed == x_updated + J*((x_next + P_next*r) - x_next), given
            J*P_next == P_updated*F'
        backward_smoother_covariance: P_smoothed == P_updated + J*((P_next - P_next*N*P_next) -
            P_next)*J', given symmetric(N), J*P_next == P_updated*F'
        of the lets before the outputs: whitened_moments, whitened_gain, whitened_mean,
            whitened_lossless, whitened_padding, settled_system
    """
    P = _matrix("P", P)
    Kw = _matrix("Kw", Kw)
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    n = P.shape[0]
    k = Kw.shape[1]
    _require_shape("P", P, (n, n), "n x n")
    _require_shape("Kw", Kw, (n, k), "n x k to fit P")
    _require_shape("F", F, (n, n), "n x n to fit P")
    _require_shape("Q", Q, (n, n), "n x n to fit P")
    P = (P + P.T) / 2
    Q = (Q + Q.T) / 2

    P_updated: _Matrix = P - Kw @ Kw.T
    P_next: _Matrix = F @ P_updated @ F.T + Q
    return P_updated, P_next


def backward_step(
    x_updated: ArrayLike,
    P_updated: ArrayLike,
    z: ArrayLike,
    Kw: ArrayLike,
    W: ArrayLike,
    r: ArrayLike,
    N: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula backward_step of lemmas/kalman-whitened.sf.

    Equations:
        pull = F'*r
        x_smoothed = x_updated + P_updated*pull
        Pull = F'*N*F
        P_smoothed = P_updated - P_updated*Pull*P_updated
        Hw = W*H
        Kept = I - Kw*Hw
        r_before = Hw'*z + Kept'*pull
        N_before = Hw'*Hw + Kept'*Pull*Kept

    Assumptions, which are not checked:
        psd(P)
        symmetric(N)
        x_updated must equal x + Kw*z
        P_updated must equal P - Kw*Kw'
        z must equal W*(y - H*x)
        Kw must equal PHt*W'
        where PHt = P*H'

    Args:
        x_updated: n x 1; may be 1-D
        P_updated: n x n
        z: k x 1; may be 1-D
        Kw: n x k
        W: k x m
        r: n x 1; may be 1-D
        N: n x n; its symmetric part is used
        F: n x n
        H: m x n

    Returns:
        x_smoothed: n x 1
        P_smoothed: n x n
        r_before: n x 1
        N_before: n x n
        Pull: n x n

    Proved for all sizes:
        backward_mean: x_smoothed == x + P*r_before
        backward_covariance: P_smoothed == P - P*N_before*P
        backward_smoother_mean: x_smoothed == x_updated + J*((x_next + P_next*r) - x_next), given
            psd(Q), J*P_next == P_updated*F'
        backward_smoother_covariance: P_smoothed == P_updated + J*((P_next - P_next*N*P_next) -
            P_next)*J', given psd(Q), J*P_next == P_updated*F'
        of the lets before the outputs: whitened_moments, whitened_gain, whitened_innovation,
            whitened_mean, whitened_covariance, whitened_prediction, whitened_lossless,
            whitened_padding, settled_system
    """
    x_updated = _matrix("x_updated", x_updated, flat=(-1, 1))
    P_updated = _matrix("P_updated", P_updated)
    z = _matrix("z", z, flat=(-1, 1))
    Kw = _matrix("Kw", Kw)
    W = _matrix("W", W)
    r = _matrix("r", r, flat=(-1, 1))
    N = _matrix("N", N)
    F = _matrix("F", F)
    H = _matrix("H", H)
    n = x_updated.shape[0]
    m = W.shape[1]
    k = z.shape[0]
    _require_shape("x_updated", x_updated, (n, 1), "n x 1")
    _require_shape("P_updated", P_updated, (n, n), "n x n to fit x_updated")
    _require_shape("z", z, (k, 1), "k x 1")
    _require_shape("Kw", Kw, (n, k), "n x k to fit x_updated and z")
    _require_shape("W", W, (k, m), "k x m to fit z")
    _require_shape("r", r, (n, 1), "n x 1 to fit x_updated")
    _require_shape("N", N, (n, n), "n x n to fit x_updated")
    _require_shape("F", F, (n, n), "n x n to fit x_updated")
    _require_shape("H", H, (m, n), "m x n to fit W and x_updated")
    N = (N + N.T) / 2

    pull = F.T @ r
    x_smoothed: _Matrix = x_updated + P_updated @ pull
    Pull: _Matrix = F.T @ N @ F
    P_smoothed: _Matrix = P_updated - P_updated @ Pull @ P_updated
    Hw = W @ H
    Kept = np.eye(n) - Kw @ Hw
    r_before: _Matrix = Hw.T @ z + Kept.T @ pull
    N_before: _Matrix = Hw.T @ Hw + Kept.T @ Pull @ Kept
    return x_smoothed, P_smoothed, r_before, N_before, Pull


def settled_system(
    F: ArrayLike,
    H: ArrayLike,
    Kw: ArrayLike,
    W: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula settled_system of lemmas/kalman-whitened.sf.

    Equations:
        Drive = F*Kw*W
        Loop = F - Drive*H
        Read = -W*H

    Assumptions, which are not checked:
        psd(P)
        Kw must equal PHt*W'
        where PHt = P*H'

    Args:
        F: n x n
        H: m x n
        Kw: n x k
        W: k x m

    Returns:
        Loop: n x n
        Drive: n x m
        Read: k x n

    Proved for all sizes:
        settled_system: x_next == Loop*x + Drive*y + b and z == Read*x + W*y
        of the lets before the outputs: whitened_moments, whitened_gain, whitened_mean,
            whitened_covariance, whitened_prediction, whitened_lossless, whitened_padding,
            backward_mean, backward_covariance, backward_smoother_mean, backward_smoother_covariance
    """
    F = _matrix("F", F)
    H = _matrix("H", H)
    Kw = _matrix("Kw", Kw)
    W = _matrix("W", W)
    n = F.shape[0]
    m = H.shape[0]
    k = Kw.shape[1]
    _require_shape("F", F, (n, n), "n x n")
    _require_shape("H", H, (m, n), "m x n to fit F")
    _require_shape("Kw", Kw, (n, k), "n x k to fit F")
    _require_shape("W", W, (k, m), "k x m to fit Kw and H")

    Drive: _Matrix = F @ Kw @ W
    Loop: _Matrix = F - Drive @ H
    Read: _Matrix = -(W @ H)
    return Loop, Drive, Read


def series_drives(U: ArrayLike, B: ArrayLike) -> _Matrix:
    """The formula series_drives of lemmas/kalman-whitened.sf.

    Equations:
        Drives = U*B'

    Args:
        U: T x m
        B: n x m

    Returns:
        Drives: T x n

    Proved for all sizes:
        series_state: following(x = X'*time, b = Drives'*time) == [A, B]*[X'*time; U'*time]
    """
    U = _matrix("U", U)
    B = _matrix("B", B)
    n = B.shape[0]
    m = U.shape[1]
    T = U.shape[0]
    _require_shape("U", U, (T, m), "T x m")
    _require_shape("B", B, (n, m), "n x m to fit U")

    Drives: _Matrix = U @ B.T
    return Drives


def series_outputs(X: ArrayLike, U: ArrayLike, C: ArrayLike, D: ArrayLike) -> _Matrix:
    """The formula series_outputs of lemmas/kalman-whitened.sf.

    Equations:
        Outputs = X*C' + U*D'

    Args:
        X: T x n
        U: T x m
        C: k x n
        D: k x m

    Returns:
        Outputs: T x k

    Proved for all sizes:
        series_output: Outputs'*time == [C, D]*[X'*time; U'*time]
    """
    X = _matrix("X", X)
    U = _matrix("U", U)
    C = _matrix("C", C)
    D = _matrix("D", D)
    n = X.shape[1]
    m = U.shape[1]
    k = C.shape[0]
    T = X.shape[0]
    _require_shape("X", X, (T, n), "T x n")
    _require_shape("U", U, (T, m), "T x m to fit X")
    _require_shape("C", C, (k, n), "k x n to fit X")
    _require_shape("D", D, (k, m), "k x m to fit C and U")

    Outputs: _Matrix = X @ C.T + U @ D.T
    return Outputs


def recurrence_step(x: ArrayLike, b: ArrayLike, A: ArrayLike) -> _Matrix:
    """The formula recurrence_step of lemmas/kalman-whitened.sf.

    Equations:
        following = A*x + b

    Args:
        x: n x 1; may be 1-D
        b: n x 1; may be 1-D
        A: n x n

    Returns:
        following: n x 1

    Proved for all sizes:
        series_state: following(x = X'*time, b = Drives'*time) == [A, B]*[X'*time; U'*time]
    """
    x = _matrix("x", x, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    A = _matrix("A", A)
    n = x.shape[0]
    _require_shape("x", x, (n, 1), "n x 1")
    _require_shape("b", b, (n, 1), "n x 1 to fit x")
    _require_shape("A", A, (n, n), "n x n to fit x")

    following: _Matrix = A @ x + b
    return following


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
