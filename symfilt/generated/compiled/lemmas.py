"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

import numpy as np

from symfilt.generated.compiled._runtime import (
    _apply,
    _combine,
    _compiled,
    _factorise_cholesky,
    _fill,
    _keep_small,
    _Matrix,
    _multiply,
    _pinv,
    _place,
    _scale,
    _solve_cholesky,
    _Work,
)

# Numba's cache watches only this file, which therefore holds a digest of the helpers: 287539a32931


@_compiled(allocates=True)
def joint_array_work(x: _Matrix, M: _Matrix, H: _Matrix, V: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    m = H.shape[0]
    k = M.shape[1]
    r = V.shape[1]
    return np.empty((m, 1)), np.empty((m, k)), np.empty((n, r))


@_compiled()
def joint_array_into(
    x: _Matrix,
    M: _Matrix,
    H: _Matrix,
    V: _Matrix,
    mean: _Matrix,
    Joint: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of joint_array, of lemmas/kalman-arrays.sf, and return 0."""
    m = H.shape[0]
    k = M.shape[1]
    _keep_small()
    mean_part, Joint_part, Joint_part_2 = work
    _apply(mean_part, None, 1.0, H, x)
    _place(mean, 0, 0, mean_part)
    _place(mean, m, 0, x)
    _multiply(Joint_part, None, 1.0, H, M)
    _place(Joint, 0, 0, Joint_part)
    _place(Joint, 0, k, V)
    _place(Joint, m, 0, M)
    _fill(Joint_part_2, 0.0)
    _place(Joint, m, k, Joint_part_2)
    return 0


@_compiled(allocates=True)
def joint_array_new(x: _Matrix, M: _Matrix, H: _Matrix, V: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    m = H.shape[0]
    k = M.shape[1]
    r = V.shape[1]
    mean = np.empty((n + m, 1))
    Joint = np.empty((n + m, k + r))
    work = joint_array_work(x, M, H, V)
    joint_array_into(x, M, H, V, mean, Joint, work)
    return mean, Joint


@_compiled(allocates=True)
def array_correction_work(X: _Matrix, d: _Matrix, row: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def array_correction_into(
    X: _Matrix,
    d: _Matrix,
    row: _Matrix,
    Corrected: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of array_correction, of lemmas/kalman-arrays.sf, and return 0."""
    _keep_small()
    _multiply(Corrected, X, -1.0, d, row)
    return 0


@_compiled(allocates=True)
def array_correction_new(X: _Matrix, d: _Matrix, row: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = X.shape[0]
    k = X.shape[1]
    Corrected = np.empty((n, k))
    work = array_correction_work(X, d, row)
    array_correction_into(X, d, row, Corrected, work)
    return Corrected


@_compiled(allocates=True)
def array_gain_work(X: _Matrix, row: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    k = X.shape[1]
    return np.empty((1, 1)), np.empty((1, 1)), np.empty((1, k))


@_compiled(inline=True)
def array_gain_into(X: _Matrix, row: _Matrix, Gain: _Matrix, work: _Work) -> int:
    """Write the outputs of array_gain, of lemmas/kalman-arrays.sf, and return 0. Return 1 if
    row*row' is not positive definite.
    """
    _keep_small()
    row_rowt_cholesky, row_rowt_cholesky_part, Gain_part = work
    _apply(row_rowt_cholesky_part, None, 1.0, row, row.T)
    _scale(row_rowt_cholesky, 1.0, row_rowt_cholesky_part)
    if not _factorise_cholesky(row_rowt_cholesky):
        return 1
    _scale(Gain_part, 1.0, row)
    _solve_cholesky(row_rowt_cholesky, Gain_part)
    _apply(Gain, None, 1.0, X, Gain_part.T)
    return 0


@_compiled(allocates=True)
def array_gain_new(X: _Matrix, row: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = X.shape[0]
    Gain = np.empty((n, 1))
    work = array_gain_work(X, row)
    status = array_gain_into(X, row, Gain, work)
    if status == 1:
        raise np.linalg.LinAlgError("row*row' is not positive definite")
    return Gain


@_compiled(allocates=True)
def array_prediction_work(x: _Matrix, L: _Matrix, b: _Matrix, F: _Matrix, G: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return (np.empty((n, n)),)


@_compiled(inline=True)
def array_prediction_into(
    x: _Matrix,
    L: _Matrix,
    b: _Matrix,
    F: _Matrix,
    G: _Matrix,
    x_next: _Matrix,
    M_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of array_prediction, of lemmas/kalman-arrays.sf, and return 0."""
    n = x.shape[0]
    _keep_small()
    (M_next_part,) = work
    _apply(x_next, b, 1.0, F, x)
    _multiply(M_next_part, None, 1.0, F, L)
    _place(M_next, 0, 0, M_next_part)
    _place(M_next, 0, n, G)
    return 0


@_compiled(allocates=True)
def array_prediction_new(
    x: _Matrix,
    L: _Matrix,
    b: _Matrix,
    F: _Matrix,
    G: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    q = G.shape[1]
    x_next = np.empty((n, 1))
    M_next = np.empty((n, n + q))
    work = array_prediction_work(x, L, b, F, G)
    array_prediction_into(x, L, b, F, G, x_next, M_next, work)
    return x_next, M_next


@_compiled(allocates=True)
def array_covariance_work(L: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def array_covariance_into(L: _Matrix, P: _Matrix, work: _Work) -> int:
    """Write the outputs of array_covariance, of lemmas/kalman-arrays.sf, and return 0."""
    _keep_small()
    _multiply(P, None, 1.0, L, L.T)
    return 0


@_compiled(allocates=True)
def array_covariance_new(L: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = L.shape[0]
    P = np.empty((n, n))
    work = array_covariance_work(L)
    array_covariance_into(L, P, work)
    return P


@_compiled(allocates=True)
def array_backward_work(
    s: _Matrix,
    C: _Matrix,
    shift: _Matrix,
    Link: _Matrix,
    Rest: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = s.shape[0]
    return (np.empty((n, n)),)


@_compiled(inline=True)
def array_backward_into(
    s: _Matrix,
    C: _Matrix,
    shift: _Matrix,
    Link: _Matrix,
    Rest: _Matrix,
    s_before: _Matrix,
    C_before: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of array_backward, of lemmas/kalman-arrays.sf, and return 0."""
    n = s.shape[0]
    _keep_small()
    (C_before_part,) = work
    _apply(s_before, shift, 1.0, Link, s)
    _multiply(C_before_part, None, 1.0, Link, C)
    _place(C_before, 0, 0, C_before_part)
    _place(C_before, 0, n, Rest)
    return 0


@_compiled(allocates=True)
def array_backward_new(
    s: _Matrix,
    C: _Matrix,
    shift: _Matrix,
    Link: _Matrix,
    Rest: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = s.shape[0]
    r = Rest.shape[1]
    s_before = np.empty((n, 1))
    C_before = np.empty((n, n + r))
    work = array_backward_work(s, C, shift, Link, Rest)
    array_backward_into(s, C, shift, Link, Rest, s_before, C_before, work)
    return s_before, C_before


@_compiled(allocates=True)
def array_smoothed_work(x: _Matrix, L: _Matrix, s: _Matrix, C: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return (np.empty((n, n)),)


@_compiled(inline=True)
def array_smoothed_into(
    x: _Matrix,
    L: _Matrix,
    s: _Matrix,
    C: _Matrix,
    x_smoothed: _Matrix,
    P_smoothed: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of array_smoothed, of lemmas/kalman-arrays.sf, and return 0."""
    _keep_small()
    (L_smoothed,) = work
    _apply(x_smoothed, x, 1.0, L, s)
    _multiply(L_smoothed, None, 1.0, L, C)
    _multiply(P_smoothed, None, 1.0, L_smoothed, L_smoothed.T)
    return 0


@_compiled(allocates=True)
def array_smoothed_new(x: _Matrix, L: _Matrix, s: _Matrix, C: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_smoothed = np.empty((n, 1))
    P_smoothed = np.empty((n, n))
    work = array_smoothed_work(x, L, s, C)
    array_smoothed_into(x, L, s, C, x_smoothed, P_smoothed, work)
    return x_smoothed, P_smoothed


@_compiled(allocates=True)
def increment_step_work(
    PHt: _Matrix,
    S: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = PHt.shape[0]
    m = PHt.shape[1]
    k = Y.shape[1]
    return (
        np.empty((m, k)),
        np.empty((k, m)),
        np.empty((k, k)),
        np.empty((m, m)),
        np.empty((n, k)),
        np.empty((m, k)),
        np.empty((m, m)),
        np.empty((m, k)),
    )


@_compiled()
def increment_step_into(
    PHt: _Matrix,
    S: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
    PHt_next: _Matrix,
    S_next: _Matrix,
    Y_next: _Matrix,
    M_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of increment_step, of lemmas/kalman-increments.sf, and return 0. Return 1
    if S_next is not positive definite. Return 2 if S is not positive definite.
    """
    _keep_small()
    HY, V, M_symmetric, S_next_cholesky, Y_next_part, Y_next_part_2, S_cholesky, M_next_part = work
    _multiply(HY, None, 1.0, H, Y)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(V, None, 1.0, M_symmetric, HY.T)
    _multiply(PHt_next, PHt, 1.0, Y, V)
    _multiply(S_next, S, 1.0, HY, V)
    _scale(S_next_cholesky, 1.0, S_next)
    if not _factorise_cholesky(S_next_cholesky):
        return 1
    _scale(Y_next_part_2, 1.0, HY)
    _solve_cholesky(S_next_cholesky, Y_next_part_2)
    _multiply(Y_next_part, Y, -1.0, PHt_next, Y_next_part_2)
    _multiply(Y_next, None, 1.0, F, Y_next_part)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 2
    _scale(M_next_part, 1.0, V.T)
    _solve_cholesky(S_cholesky, M_next_part)
    _multiply(M_next, M_symmetric, 1.0, V, M_next_part)
    return 0


@_compiled(allocates=True)
def increment_step_new(
    PHt: _Matrix,
    S: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = PHt.shape[0]
    m = PHt.shape[1]
    k = Y.shape[1]
    PHt_next = np.empty((n, m))
    S_next = np.empty((m, m))
    Y_next = np.empty((n, k))
    M_next = np.empty((k, k))
    work = increment_step_work(PHt, S, Y, M, F, H)
    status = increment_step_into(PHt, S, Y, M, F, H, PHt_next, S_next, Y_next, M_next, work)
    if status == 1:
        raise np.linalg.LinAlgError("S_next is not positive definite")
    if status == 2:
        raise np.linalg.LinAlgError("S is not positive definite")
    return PHt_next, S_next, Y_next, M_next


@_compiled(allocates=True)
def increment_covariance_work(P: _Matrix, Y: _Matrix, M: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    k = Y.shape[1]
    return np.empty((n, n)), np.empty((n, k)), np.empty((k, k))


@_compiled(inline=True)
def increment_covariance_into(
    P: _Matrix,
    Y: _Matrix,
    M: _Matrix,
    P_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of increment_covariance, of lemmas/kalman-increments.sf, and return 0."""
    _keep_small()
    P_symmetric, P_next_part, M_symmetric = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _combine(M_symmetric, 0.5, M, 0.5, M.T)
    _multiply(P_next_part, None, 1.0, Y, M_symmetric)
    _multiply(P_next, P_symmetric, 1.0, P_next_part, Y.T)
    return 0


@_compiled(allocates=True)
def increment_covariance_new(P: _Matrix, Y: _Matrix, M: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    P_next = np.empty((n, n))
    work = increment_covariance_work(P, Y, M)
    increment_covariance_into(P, Y, M, P_next, work)
    return P_next


@_compiled(allocates=True)
def first_increment_work(P: _Matrix, F: _Matrix, H: _Matrix, Q: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    m = H.shape[0]
    return (
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, m)),
        np.empty((m, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def first_increment_into(
    P: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Q: _Matrix,
    R: _Matrix,
    Increment: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of first_increment, of lemmas/kalman-increments.sf, and return 0. Return 1
    if S is not positive definite.
    """
    _keep_small()
    (
        H_P,
        P_symmetric,
        S,
        R_symmetric,
        S_cholesky,
        K_transposed,
        P_updated,
        P_predicted_P_kalman_P_updated,
        Q_symmetric,
        P_predicted_P_kalman_P_updated__,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(H_P, None, 1.0, H, P_symmetric)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H_P, H.T)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _scale(K_transposed, 1.0, H_P)
    _solve_cholesky(S_cholesky, K_transposed)
    _multiply(P_updated, P_symmetric, -1.0, K_transposed.T, H_P)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_predicted_P_kalman_P_updated__, None, 1.0, F, P_updated)
    _multiply(
        P_predicted_P_kalman_P_updated,
        Q_symmetric,
        1.0,
        P_predicted_P_kalman_P_updated__,
        F.T,
    )
    _combine(Increment, 1.0, P_predicted_P_kalman_P_updated, -1.0, P_symmetric)
    return 0


@_compiled(allocates=True)
def first_increment_new(P: _Matrix, F: _Matrix, H: _Matrix, Q: _Matrix, R: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    Increment = np.empty((n, n))
    work = first_increment_work(P, F, H, Q, R)
    status = first_increment_into(P, F, H, Q, R, Increment, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return Increment


@_compiled(allocates=True)
def stationary_increment_work(PHt: _Matrix, S: _Matrix, F: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    m = PHt.shape[1]
    return np.empty((m, m)), np.empty((m, m)), np.empty((m, m))


@_compiled(inline=True)
def stationary_increment_into(
    PHt: _Matrix,
    S: _Matrix,
    F: _Matrix,
    Y_first: _Matrix,
    M_first: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of stationary_increment, of lemmas/kalman-increments.sf, and return 0.
    Return 1 if S is not positive definite.
    """
    _keep_small()
    S_cholesky, M_first_part, M_first_part_2 = work
    _multiply(Y_first, None, 1.0, F, PHt)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _fill(M_first_part_2, 1.0)
    _scale(M_first_part, 1.0, M_first_part_2)
    _solve_cholesky(S_cholesky, M_first_part)
    _scale(M_first, -1.0, M_first_part)
    return 0


@_compiled(allocates=True)
def stationary_increment_new(PHt: _Matrix, S: _Matrix, F: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = PHt.shape[0]
    m = PHt.shape[1]
    Y_first = np.empty((n, m))
    M_first = np.empty((m, m))
    work = stationary_increment_work(PHt, S, F)
    status = stationary_increment_into(PHt, S, F, Y_first, M_first, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return Y_first, M_first


@_compiled(allocates=True)
def innovation_moments_work(P: _Matrix, H: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    m = H.shape[0]
    return np.empty((n, n)), np.empty((m, m))


@_compiled(inline=True)
def innovation_moments_into(
    P: _Matrix,
    H: _Matrix,
    R: _Matrix,
    PHt: _Matrix,
    S: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of innovation_moments, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    P_symmetric, R_symmetric = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(PHt, None, 1.0, P_symmetric, H.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H, PHt)
    return 0


@_compiled(allocates=True)
def innovation_moments_new(P: _Matrix, H: _Matrix, R: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    m = H.shape[0]
    PHt = np.empty((n, m))
    S = np.empty((m, m))
    work = innovation_moments_work(P, H, R)
    innovation_moments_into(P, H, R, PHt, S, work)
    return PHt, S


@_compiled(allocates=True)
def whitened_gain_work(PHt: _Matrix, W: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def whitened_gain_into(PHt: _Matrix, W: _Matrix, Kw: _Matrix, work: _Work) -> int:
    """Write the outputs of whitened_gain, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    _multiply(Kw, None, 1.0, PHt, W.T)
    return 0


@_compiled(allocates=True)
def whitened_gain_new(PHt: _Matrix, W: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = PHt.shape[0]
    k = W.shape[0]
    Kw = np.empty((n, k))
    work = whitened_gain_work(PHt, W)
    whitened_gain_into(PHt, W, Kw, work)
    return Kw


@_compiled(allocates=True)
def whitened_mean_step_work(
    x: _Matrix,
    y: _Matrix,
    b: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    m = y.shape[0]
    return (np.empty((m, 1)),)


@_compiled(inline=True)
def whitened_mean_step_into(
    x: _Matrix,
    y: _Matrix,
    b: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
    z: _Matrix,
    x_updated: _Matrix,
    x_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of whitened_mean_step, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    (z_part,) = work
    _apply(z_part, y, -1.0, H, x)
    _apply(z, None, 1.0, W, z_part)
    _apply(x_updated, x, 1.0, Kw, z)
    _apply(x_next, b, 1.0, F, x_updated)
    return 0


@_compiled(allocates=True)
def whitened_mean_step_new(
    x: _Matrix,
    y: _Matrix,
    b: _Matrix,
    F: _Matrix,
    H: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    k = Kw.shape[1]
    z = np.empty((k, 1))
    x_updated = np.empty((n, 1))
    x_next = np.empty((n, 1))
    work = whitened_mean_step_work(x, y, b, F, H, Kw, W)
    whitened_mean_step_into(x, y, b, F, H, Kw, W, z, x_updated, x_next, work)
    return z, x_updated, x_next


@_compiled(allocates=True)
def whitened_update_work(P: _Matrix, Kw: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    return (np.empty((n, n)),)


@_compiled(inline=True)
def whitened_update_into(P: _Matrix, Kw: _Matrix, P_updated: _Matrix, work: _Work) -> int:
    """Write the outputs of whitened_update, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    (P_symmetric,) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_updated, P_symmetric, -1.0, Kw, Kw.T)
    return 0


@_compiled(allocates=True)
def whitened_update_new(P: _Matrix, Kw: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    P_updated = np.empty((n, n))
    work = whitened_update_work(P, Kw)
    whitened_update_into(P, Kw, P_updated, work)
    return P_updated


@_compiled(allocates=True)
def whitened_covariance_step_work(P: _Matrix, Kw: _Matrix, F: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = P.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def whitened_covariance_step_into(
    P: _Matrix,
    Kw: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    P_updated: _Matrix,
    P_next: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of whitened_covariance_step, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    P_symmetric, Q_symmetric, P_next_part = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_updated, P_symmetric, -1.0, Kw, Kw.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_next_part, None, 1.0, F, P_updated)
    _multiply(P_next, Q_symmetric, 1.0, P_next_part, F.T)
    return 0


@_compiled(allocates=True)
def whitened_covariance_step_new(
    P: _Matrix,
    Kw: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = P.shape[0]
    P_updated = np.empty((n, n))
    P_next = np.empty((n, n))
    work = whitened_covariance_step_work(P, Kw, F, Q)
    whitened_covariance_step_into(P, Kw, F, Q, P_updated, P_next, work)
    return P_updated, P_next


@_compiled(allocates=True)
def backward_step_work(
    x_updated: _Matrix,
    P_updated: _Matrix,
    z: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
    r: _Matrix,
    N: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x_updated.shape[0]
    k = z.shape[0]
    return (
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((k, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def backward_step_into(
    x_updated: _Matrix,
    P_updated: _Matrix,
    z: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
    r: _Matrix,
    N: _Matrix,
    F: _Matrix,
    H: _Matrix,
    x_smoothed: _Matrix,
    P_smoothed: _Matrix,
    r_before: _Matrix,
    N_before: _Matrix,
    Pull: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of backward_step, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    (
        pull,
        Pull_part,
        N_symmetric,
        P_smoothed_part,
        Hw,
        Kept,
        Kept_part,
        r_before_part,
        N_before_part,
        N_before_part_2,
    ) = work
    _apply(pull, None, 1.0, F.T, r)
    _apply(x_smoothed, x_updated, 1.0, P_updated, pull)
    _combine(N_symmetric, 0.5, N, 0.5, N.T)
    _multiply(Pull_part, None, 1.0, F.T, N_symmetric)
    _multiply(Pull, None, 1.0, Pull_part, F)
    _multiply(P_smoothed_part, None, 1.0, P_updated, Pull)
    _multiply(P_smoothed, P_updated, -1.0, P_smoothed_part, P_updated)
    _multiply(Hw, None, 1.0, W, H)
    _fill(Kept_part, 1.0)
    _multiply(Kept, Kept_part, -1.0, Kw, Hw)
    _apply(r_before_part, None, 1.0, Hw.T, z)
    _apply(r_before, r_before_part, 1.0, Kept.T, pull)
    _multiply(N_before_part, None, 1.0, Hw.T, Hw)
    _multiply(N_before_part_2, None, 1.0, Kept.T, Pull)
    _multiply(N_before, N_before_part, 1.0, N_before_part_2, Kept)
    return 0


@_compiled(allocates=True)
def backward_step_new(
    x_updated: _Matrix,
    P_updated: _Matrix,
    z: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
    r: _Matrix,
    N: _Matrix,
    F: _Matrix,
    H: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x_updated.shape[0]
    x_smoothed = np.empty((n, 1))
    P_smoothed = np.empty((n, n))
    r_before = np.empty((n, 1))
    N_before = np.empty((n, n))
    Pull = np.empty((n, n))
    work = backward_step_work(x_updated, P_updated, z, Kw, W, r, N, F, H)
    backward_step_into(
        x_updated,
        P_updated,
        z,
        Kw,
        W,
        r,
        N,
        F,
        H,
        x_smoothed,
        P_smoothed,
        r_before,
        N_before,
        Pull,
        work,
    )
    return x_smoothed, P_smoothed, r_before, N_before, Pull


@_compiled(allocates=True)
def settled_system_work(F: _Matrix, H: _Matrix, Kw: _Matrix, W: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = F.shape[0]
    k = Kw.shape[1]
    return np.empty((n, k)), np.empty((k, n))


@_compiled(inline=True)
def settled_system_into(
    F: _Matrix,
    H: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
    Loop: _Matrix,
    Drive: _Matrix,
    Read: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of settled_system, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    Drive_part, Read_part = work
    _multiply(Drive_part, None, 1.0, F, Kw)
    _multiply(Drive, None, 1.0, Drive_part, W)
    _multiply(Loop, F, -1.0, Drive, H)
    _multiply(Read_part, None, 1.0, W, H)
    _scale(Read, -1.0, Read_part)
    return 0


@_compiled(allocates=True)
def settled_system_new(
    F: _Matrix,
    H: _Matrix,
    Kw: _Matrix,
    W: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = F.shape[0]
    m = H.shape[0]
    k = Kw.shape[1]
    Loop = np.empty((n, n))
    Drive = np.empty((n, m))
    Read = np.empty((k, n))
    work = settled_system_work(F, H, Kw, W)
    settled_system_into(F, H, Kw, W, Loop, Drive, Read, work)
    return Loop, Drive, Read


@_compiled(allocates=True)
def series_drives_work(U: _Matrix, B: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def series_drives_into(U: _Matrix, B: _Matrix, Drives: _Matrix, work: _Work) -> int:
    """Write the outputs of series_drives, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    _multiply(Drives, None, 1.0, U, B.T)
    return 0


@_compiled(allocates=True)
def series_drives_new(U: _Matrix, B: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = B.shape[0]
    T = U.shape[0]
    Drives = np.empty((T, n))
    work = series_drives_work(U, B)
    series_drives_into(U, B, Drives, work)
    return Drives


@_compiled(allocates=True)
def series_outputs_work(X: _Matrix, U: _Matrix, C: _Matrix, D: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    k = C.shape[0]
    T = X.shape[0]
    return (np.empty((T, k)),)


@_compiled(inline=True)
def series_outputs_into(
    X: _Matrix,
    U: _Matrix,
    C: _Matrix,
    D: _Matrix,
    Outputs: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of series_outputs, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    (Outputs_part,) = work
    _multiply(Outputs_part, None, 1.0, X, C.T)
    _multiply(Outputs, Outputs_part, 1.0, U, D.T)
    return 0


@_compiled(allocates=True)
def series_outputs_new(X: _Matrix, U: _Matrix, C: _Matrix, D: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    k = C.shape[0]
    T = X.shape[0]
    Outputs = np.empty((T, k))
    work = series_outputs_work(X, U, C, D)
    series_outputs_into(X, U, C, D, Outputs, work)
    return Outputs


@_compiled(allocates=True)
def recurrence_step_work(x: _Matrix, b: _Matrix, A: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    return ()


@_compiled(inline=True)
def recurrence_step_into(
    x: _Matrix,
    b: _Matrix,
    A: _Matrix,
    following: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of recurrence_step, of lemmas/kalman-whitened.sf, and return 0."""
    _keep_small()
    _apply(following, b, 1.0, A, x)
    return 0


@_compiled(allocates=True)
def recurrence_step_new(x: _Matrix, b: _Matrix, A: _Matrix) -> _Matrix:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    following = np.empty((n, 1))
    work = recurrence_step_work(x, b, A)
    recurrence_step_into(x, b, A, following, work)
    return following


@_compiled(allocates=True)
def kalman_update_work(x: _Matrix, P: _Matrix, y: _Matrix, H: _Matrix, R: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    m = y.shape[0]
    return np.empty((n, m)), np.empty((n, n)), np.empty((m, m)), np.empty((m, m)), np.empty((m, n))


@_compiled()
def kalman_update_into(
    x: _Matrix,
    P: _Matrix,
    y: _Matrix,
    H: _Matrix,
    R: _Matrix,
    x_updated: _Matrix,
    P_updated: _Matrix,
    innovation: _Matrix,
    S: _Matrix,
    K: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of kalman_update, of lemmas/kalman.sf, and return 0. Return 1 if S is not
    positive definite.
    """
    _keep_small()
    P_Ht, P_symmetric, R_symmetric, S_cholesky, K_part = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ht, None, 1.0, P_symmetric, H.T)
    _combine(R_symmetric, 0.5, R, 0.5, R.T)
    _multiply(S, R_symmetric, 1.0, H, P_Ht)
    _scale(S_cholesky, 1.0, S)
    if not _factorise_cholesky(S_cholesky):
        return 1
    _scale(K_part, 1.0, P_Ht.T)
    _solve_cholesky(S_cholesky, K_part)
    _scale(K, 1.0, K_part.T)
    _apply(innovation, y, -1.0, H, x)
    _apply(x_updated, x, 1.0, K, innovation)
    _multiply(P_updated, P_symmetric, -1.0, K, P_Ht.T)
    return 0


@_compiled(allocates=True)
def kalman_update_new(
    x: _Matrix,
    P: _Matrix,
    y: _Matrix,
    H: _Matrix,
    R: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    m = y.shape[0]
    x_updated = np.empty((n, 1))
    P_updated = np.empty((n, n))
    innovation = np.empty((m, 1))
    S = np.empty((m, m))
    K = np.empty((n, m))
    work = kalman_update_work(x, P, y, H, R)
    status = kalman_update_into(x, P, y, H, R, x_updated, P_updated, innovation, S, K, work)
    if status == 1:
        raise np.linalg.LinAlgError("S is not positive definite")
    return x_updated, P_updated, innovation, S, K


@_compiled(allocates=True)
def kalman_predict_work(x: _Matrix, P: _Matrix, F: _Matrix, Q: _Matrix) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return np.empty((n, n)), np.empty((n, n)), np.empty((n, n))


@_compiled(inline=True)
def kalman_predict_into(
    x: _Matrix,
    P: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    x_predicted: _Matrix,
    P_predicted: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of kalman_predict, of lemmas/kalman.sf, and return 0."""
    _keep_small()
    Q_symmetric, P_predicted_part, P_symmetric = work
    _apply(x_predicted, None, 1.0, F, x)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_predicted_part, None, 1.0, F, P_symmetric)
    _multiply(P_predicted, Q_symmetric, 1.0, P_predicted_part, F.T)
    return 0


@_compiled(allocates=True)
def kalman_predict_new(x: _Matrix, P: _Matrix, F: _Matrix, Q: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_predicted = np.empty((n, 1))
    P_predicted = np.empty((n, n))
    work = kalman_predict_work(x, P, F, Q)
    kalman_predict_into(x, P, F, Q, x_predicted, P_predicted, work)
    return x_predicted, P_predicted


@_compiled(allocates=True)
def smoother_step_work(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def smoother_step_into(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    x_smoothed: _Matrix,
    P_smoothed: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of smoother_step, of lemmas/kalman.sf, and return 0. Return 1 if
    P_predicted is not positive definite.
    """
    _keep_small()
    (
        P_Ft,
        P_symmetric,
        P_predicted,
        Q_symmetric,
        P_predicted_cholesky,
        J_transposed,
        x_predicted,
        x_smoothed_part,
        P_smoothed_part,
        P_smoothed_part_2,
        P_next_symmetric,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ft, None, 1.0, P_symmetric, F.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_predicted, Q_symmetric, 1.0, F, P_Ft)
    _scale(P_predicted_cholesky, 1.0, P_predicted)
    if not _factorise_cholesky(P_predicted_cholesky):
        return 1
    _scale(J_transposed, 1.0, P_Ft.T)
    _solve_cholesky(P_predicted_cholesky, J_transposed)
    _apply(x_predicted, None, 1.0, F, x)
    _combine(x_smoothed_part, 1.0, x_next, -1.0, x_predicted)
    _apply(x_smoothed, x, 1.0, J_transposed.T, x_smoothed_part)
    _combine(P_next_symmetric, 0.5, P_next, 0.5, P_next.T)
    _combine(P_smoothed_part_2, 1.0, P_next_symmetric, -1.0, P_predicted)
    _multiply(P_smoothed_part, None, 1.0, J_transposed.T, P_smoothed_part_2)
    _multiply(P_smoothed, P_symmetric, 1.0, P_smoothed_part, J_transposed)
    return 0


@_compiled(allocates=True)
def smoother_step_new(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_smoothed = np.empty((n, 1))
    P_smoothed = np.empty((n, n))
    work = smoother_step_work(x, P, x_next, P_next, F, Q)
    status = smoother_step_into(x, P, x_next, P_next, F, Q, x_smoothed, P_smoothed, work)
    if status == 1:
        raise np.linalg.LinAlgError("P_predicted is not positive definite")
    return x_smoothed, P_smoothed


@_compiled(allocates=True)
def smoother_step_singular_work(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> _Work:
    """A workspace for inputs of these shapes."""
    n = x.shape[0]
    return (
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, 1)),
        np.empty((n, 1)),
        np.empty((n, n)),
        np.empty((n, n)),
        np.empty((n, n)),
    )


@_compiled()
def smoother_step_singular_into(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    x_smoothed_singular: _Matrix,
    P_smoothed_singular: _Matrix,
    work: _Work,
) -> int:
    """Write the outputs of smoother_step_singular, of lemmas/kalman.sf, and return 0."""
    _keep_small()
    (
        P_Ft,
        P_symmetric,
        P_predicted,
        Q_symmetric,
        J_singular,
        J_singular_part,
        x_predicted,
        x_smoothed_singular_part,
        P_smoothed_singular_part,
        P_smoothed_singular_part_2,
        P_next_symmetric,
    ) = work
    _combine(P_symmetric, 0.5, P, 0.5, P.T)
    _multiply(P_Ft, None, 1.0, P_symmetric, F.T)
    _combine(Q_symmetric, 0.5, Q, 0.5, Q.T)
    _multiply(P_predicted, Q_symmetric, 1.0, F, P_Ft)
    _pinv(J_singular_part, P_predicted)
    _multiply(J_singular, None, 1.0, P_Ft, J_singular_part)
    _apply(x_predicted, None, 1.0, F, x)
    _combine(x_smoothed_singular_part, 1.0, x_next, -1.0, x_predicted)
    _apply(x_smoothed_singular, x, 1.0, J_singular, x_smoothed_singular_part)
    _combine(P_next_symmetric, 0.5, P_next, 0.5, P_next.T)
    _combine(P_smoothed_singular_part_2, 1.0, P_next_symmetric, -1.0, P_predicted)
    _multiply(P_smoothed_singular_part, None, 1.0, J_singular, P_smoothed_singular_part_2)
    _multiply(P_smoothed_singular, P_symmetric, 1.0, P_smoothed_singular_part, J_singular.T)
    return 0


@_compiled(allocates=True)
def smoother_step_singular_new(
    x: _Matrix,
    P: _Matrix,
    x_next: _Matrix,
    P_next: _Matrix,
    F: _Matrix,
    Q: _Matrix,
) -> tuple[_Matrix, _Matrix]:
    """The outputs in new arrays. The inputs are not checked."""
    n = x.shape[0]
    x_smoothed_singular = np.empty((n, 1))
    P_smoothed_singular = np.empty((n, n))
    work = smoother_step_singular_work(x, P, x_next, P_next, F, Q)
    smoother_step_singular_into(
        x,
        P,
        x_next,
        P_next,
        F,
        Q,
        x_smoothed_singular,
        P_smoothed_singular,
        work,
    )
    return x_smoothed_singular, P_smoothed_singular
