"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

# ruff: noqa: E501, RUF100
# fmt: off

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import cho_factor, cho_solve, lu_solve
from scipy.linalg.lapack import dgetrf

_Matrix = NDArray[np.float64]


def descriptor_stacked_gains(
    E: ArrayLike,
    H: ArrayLike,
    R: ArrayLike,
    Sigma: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula descriptor_stacked_gains of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        at_x = [0; 0; I]
        Stacked = [Sigma, 0, E; 0, R, H; E', H', 0]
        Inverse = at_x'*inv(Stacked)
        at_e = [I; 0; 0]
        L_best = Inverse*at_e
        at_y = [0; I; 0]
        K_best = Inverse*at_y
        P_filtered = -Inverse*at_x

    Assumptions, which are not checked:
        psd(Sigma)
        posdef(R)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])

    Args:
        E: p x n
        H: m x n
        R: m x m; its symmetric part is used
        Sigma: p x p; its symmetric part is used

    Returns:
        L_best: n x p
        K_best: n x m
        P_filtered: n x n

    Proved for all sizes:
        _stacked_gains: L_best == step::L and K_best == step::K
        _stacked_step: x_filtered == step::x_filtered and P_filtered == step::P_filtered
        _driven: (F*x + b + nu) - e_next == [F, I]*[x - x_filtered; nu] and Sigma_next == [F,
            I]*diag(P_filtered, Q)*[F, I]', given psd(Q)
        _closed: Sigma_next == Closed*Sigma*Closed' + F*K_best*R*K_best'*F' + Q, given psd(Q)
        _closed_error: e_next(e = e + shift) - e_next == Closed*shift
        _whole_estimate: x_whole == back::x_smoothed + Shift*x_next
        _whole_adjoint: l == back::l and Lambda == back::Lambda, given symmetric(Lambda_next)
        _whole_regular: invertible(Whole), given symmetric(Later), invertible(Later)
        _whole_covariance: P_whole == -state*inv(Whole)*state', given symmetric(Lambda_next),
            symmetric(P_next), symmetric(Later), invertible(Later), Lambda_next ==
            First*inv(Later)*First' and P_next == -State*inv(Later)*State', J_next ==
            First*inv(Later)*State'
        _whole_cross: J == [at_e', zeros(p, d)]*inv(Whole)*state', given symmetric(Lambda_next),
            symmetric(P_next), symmetric(Later), invertible(Later), Lambda_next ==
            First*inv(Later)*First' and P_next == -State*inv(Later)*State', J_next ==
            First*inv(Later)*State'
        of the lets before the outputs: _stacked_regular
    """
    E = _matrix("E", E)
    H = _matrix("H", H)
    R = _matrix("R", R)
    Sigma = _matrix("Sigma", Sigma)
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    Stacked = np.block(
        [[Sigma, np.zeros((p, m)), E], [np.zeros((m, p)), R, H], [E.T, H.T, np.zeros((n, n))]],
    )
    Stacked_lu = _lu("Stacked", Stacked)
    at_x = np.block([[np.zeros((p, n))], [np.zeros((m, n))], [np.eye(n)]])
    Inverse = lu_solve(Stacked_lu, at_x, trans=1).T
    at_e = np.block([[np.eye(p)], [np.zeros((m, p))], [np.zeros((n, p))]])
    L_best: _Matrix = Inverse @ at_e
    at_y = np.block([[np.zeros((p, m))], [np.eye(m)], [np.zeros((n, m))]])
    K_best: _Matrix = Inverse @ at_y
    P_filtered: _Matrix = -(Inverse @ at_x)
    return L_best, K_best, P_filtered


def descriptor_driven_step(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    Sigma: ArrayLike,
    y: ArrayLike,
    b: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_driven_step of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        at_x = [0; 0; I]
        Stacked = [Sigma, 0, E; 0, R, H; E', H', 0]
        Inverse = at_x'*inv(Stacked)
        at_e = [I; 0; 0]
        L_best = Inverse*at_e
        at_y = [0; I; 0]
        K_best = Inverse*at_y
        x_filtered = L_best*e + K_best*y
        P_filtered = -Inverse*at_x
        e_next = F*x_filtered + b
        Sigma_next = F*P_filtered*F' + Q

    Assumptions, which are not checked:
        psd(Sigma)
        psd(Q)
        posdef(R)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])

    Args:
        E: p x n
        F: q x n
        H: m x n
        Q: q x q; its symmetric part is used
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        y: m x 1; may be 1-D
        b: q x 1; may be 1-D

    Returns:
        x_filtered: n x 1
        P_filtered: n x n
        e_next: q x 1
        Sigma_next: q x q

    Proved for all sizes:
        _stacked_gains: L_best == step::L and K_best == step::K
        _stacked_step: x_filtered == step::x_filtered and P_filtered == step::P_filtered
        _driven: (F*x + b + nu) - e_next == [F, I]*[x - x_filtered; nu] and Sigma_next == [F,
            I]*diag(P_filtered, Q)*[F, I]'
        _closed: Sigma_next == Closed*Sigma*Closed' + F*K_best*R*K_best'*F' + Q
        _closed_error: e_next(e = e + shift) - e_next == Closed*shift
        _whole_estimate: x_whole == back::x_smoothed + Shift*x_next
        _whole_regular: invertible(Whole), given symmetric(Later), invertible(Later)
        _whole_covariance: P_whole == -state*inv(Whole)*state', given symmetric(Lambda_next),
            symmetric(P_next), symmetric(Later), invertible(Later), Lambda_next ==
            First*inv(Later)*First' and P_next == -State*inv(Later)*State', J_next ==
            First*inv(Later)*State'
        _whole_cross: J == [at_e', zeros(p, d)]*inv(Whole)*state', given symmetric(Lambda_next),
            symmetric(P_next), symmetric(Later), invertible(Later), Lambda_next ==
            First*inv(Later)*First' and P_next == -State*inv(Later)*State', J_next ==
            First*inv(Later)*State'
        of the lets before the outputs: _stacked_regular, _whole_adjoint
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    y = _matrix("y", y, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (q, n), "q x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("Q", Q, (q, q), "q x q to fit F")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("e", e, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    _require_shape("b", b, (q, 1), "q x 1 to fit F")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    Stacked = np.block(
        [[Sigma, np.zeros((p, m)), E], [np.zeros((m, p)), R, H], [E.T, H.T, np.zeros((n, n))]],
    )
    Stacked_lu = _lu("Stacked", Stacked)
    at_x = np.block([[np.zeros((p, n))], [np.zeros((m, n))], [np.eye(n)]])
    Inverse = lu_solve(Stacked_lu, at_x, trans=1).T
    at_e = np.block([[np.eye(p)], [np.zeros((m, p))], [np.zeros((n, p))]])
    L_best = Inverse @ at_e
    at_y = np.block([[np.zeros((p, m))], [np.eye(m)], [np.zeros((n, m))]])
    K_best = Inverse @ at_y
    x_filtered: _Matrix = L_best @ e + K_best @ y
    P_filtered: _Matrix = -(Inverse @ at_x)
    e_next: _Matrix = F @ x_filtered + b
    Sigma_next: _Matrix = F @ P_filtered @ F.T + Q
    return x_filtered, P_filtered, e_next, Sigma_next


def descriptor_riccati_step(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    Sigma: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_riccati_step of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        at_x = [0; 0; I]
        Stacked = [Sigma, 0, E; 0, R, H; E', H', 0]
        Inverse = at_x'*inv(Stacked)
        P_filtered = -Inverse*at_x
        Sigma_next = F*P_filtered*F' + Q
        at_e = [I; 0; 0]
        L_best = Inverse*at_e
        Closed = F*L_best

    Assumptions, which are not checked:
        psd(Sigma)
        psd(Q)
        posdef(R)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])

    Args:
        E: p x n
        F: q x n
        H: m x n
        Q: q x q; its symmetric part is used
        R: m x m; its symmetric part is used
        Sigma: p x p; its symmetric part is used

    Returns:
        Sigma_next: q x q
        Closed: q x p

    Proved for all sizes:
        _driven: (F*x + b + nu) - e_next == [F, I]*[x - x_filtered; nu] and Sigma_next == [F,
            I]*diag(P_filtered, Q)*[F, I]'
        _closed: Sigma_next == Closed*Sigma*Closed' + F*K_best*R*K_best'*F' + Q
        _closed_error: e_next(e = e + shift) - e_next == Closed*shift
        of the lets before the outputs: _stacked_regular, _stacked_gains, _stacked_step,
            _whole_estimate, _whole_adjoint, _whole_regular, _whole_covariance, _whole_cross
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    Sigma = _matrix("Sigma", Sigma)
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (q, n), "q x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("Q", Q, (q, q), "q x q to fit F")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    Stacked = np.block(
        [[Sigma, np.zeros((p, m)), E], [np.zeros((m, p)), R, H], [E.T, H.T, np.zeros((n, n))]],
    )
    Stacked_lu = _lu("Stacked", Stacked)
    at_x = np.block([[np.zeros((p, n))], [np.zeros((m, n))], [np.eye(n)]])
    Inverse = lu_solve(Stacked_lu, at_x, trans=1).T
    P_filtered = -(Inverse @ at_x)
    Sigma_next: _Matrix = F @ P_filtered @ F.T + Q
    at_e = np.block([[np.eye(p)], [np.zeros((m, p))], [np.zeros((n, p))]])
    L_best = Inverse @ at_e
    Closed: _Matrix = F @ L_best
    return Sigma_next, Closed


def descriptor_backward_free(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    Sigma: ArrayLike,
    y: ArrayLike,
    l_next: ArrayLike,
    Lambda_next: ArrayLike,
    Shift: ArrayLike,
    x_next: ArrayLike,
    P_next: ArrayLike,
    J_next: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_backward_free of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        at_x = [0; 0; I]
        Stacked = [Sigma, 0, E; 0, R, H; E', H', 0]
        Inverse = at_x'*inv(Stacked)
        at_e = [I; 0; 0]
        L_best = Inverse*at_e
        at_y = [0; I; 0]
        K_best = Inverse*at_y
        x_filtered = L_best*e + K_best*y
        P_filtered = -Inverse*at_x
        x_whole = x_filtered + P_filtered*F'*l_next + Shift*x_next
        Ahead = F'*Lambda_next*F
        Reach = F'*J_next*Shift'
        Kept = I - Ahead*P_filtered + Reach
        P_whole = P_filtered*Kept + Reach'*P_filtered + Shift*P_next*Shift'
        Multipliers = at_e'*inv(Stacked)
        l = L_best'*F'*l_next - Multipliers*[e; y; 0]
        Lambda = Multipliers*at_e + L_best'*Ahead*L_best
        J = L_best'*Kept

    Assumptions, which are not checked:
        psd(Sigma)
        posdef(R)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])
        symmetric(Lambda_next)
        symmetric(P_next)

    Args:
        E: p x n
        F: q x n
        H: m x n
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        y: m x 1; may be 1-D
        l_next: q x 1; may be 1-D
        Lambda_next: q x q; its symmetric part is used
        Shift: n x c
        x_next: c x 1; may be 1-D
        P_next: c x c; its symmetric part is used
        J_next: q x c

    Returns:
        x_whole: n x 1
        P_whole: n x n
        l: p x 1
        Lambda: p x p
        J: p x n

    Proved for all sizes:
        _whole_estimate: x_whole == back::x_smoothed + Shift*x_next
        _whole_adjoint: l == back::l and Lambda == back::Lambda
        _whole_covariance: P_whole == -state*inv(Whole)*state', given symmetric(Later),
            invertible(Later), Lambda_next == First*inv(Later)*First' and P_next ==
            -State*inv(Later)*State', J_next == First*inv(Later)*State'
        _whole_cross: J == [at_e', zeros(p, d)]*inv(Whole)*state', given symmetric(Later),
            invertible(Later), Lambda_next == First*inv(Later)*First' and P_next ==
            -State*inv(Later)*State', J_next == First*inv(Later)*State'
        of the lets before the outputs: _stacked_regular, _stacked_gains, _stacked_step, _driven,
            _closed, _closed_error, _whole_regular
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    y = _matrix("y", y, flat=(-1, 1))
    l_next = _matrix("l_next", l_next, flat=(-1, 1))
    Lambda_next = _matrix("Lambda_next", Lambda_next)
    Shift = _matrix("Shift", Shift)
    x_next = _matrix("x_next", x_next, flat=(-1, 1))
    P_next = _matrix("P_next", P_next)
    J_next = _matrix("J_next", J_next)
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = Shift.shape[1]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (q, n), "q x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("e", e, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    _require_shape("l_next", l_next, (q, 1), "q x 1 to fit F")
    _require_shape("Lambda_next", Lambda_next, (q, q), "q x q to fit F")
    _require_shape("Shift", Shift, (n, c), "n x c to fit E")
    _require_shape("x_next", x_next, (c, 1), "c x 1 to fit Shift")
    _require_shape("P_next", P_next, (c, c), "c x c to fit Shift")
    _require_shape("J_next", J_next, (q, c), "q x c to fit F and Shift")
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2
    Lambda_next = (Lambda_next + Lambda_next.T) / 2
    P_next = (P_next + P_next.T) / 2

    Stacked = np.block(
        [[Sigma, np.zeros((p, m)), E], [np.zeros((m, p)), R, H], [E.T, H.T, np.zeros((n, n))]],
    )
    Stacked_lu = _lu("Stacked", Stacked)
    at_x = np.block([[np.zeros((p, n))], [np.zeros((m, n))], [np.eye(n)]])
    Inverse = lu_solve(Stacked_lu, at_x, trans=1).T
    at_e = np.block([[np.eye(p)], [np.zeros((m, p))], [np.zeros((n, p))]])
    L_best = Inverse @ at_e
    at_y = np.block([[np.zeros((p, m))], [np.eye(m)], [np.zeros((n, m))]])
    K_best = Inverse @ at_y
    x_filtered = L_best @ e + K_best @ y
    P_filtered = -(Inverse @ at_x)
    Ft_l_next = F.T @ l_next
    x_whole: _Matrix = x_filtered + P_filtered @ Ft_l_next + Shift @ x_next
    Ahead = F.T @ Lambda_next @ F
    Reach = F.T @ J_next @ Shift.T
    Kept = np.eye(n) - Ahead @ P_filtered + Reach
    P_whole: _Matrix = P_filtered @ Kept + Reach.T @ P_filtered + Shift @ P_next @ Shift.T
    Multipliers = lu_solve(Stacked_lu, at_e, trans=1).T
    l: _Matrix = L_best.T @ Ft_l_next - Multipliers @ np.block([[e], [y], [np.zeros((n, 1))]])
    Lambda: _Matrix = Multipliers @ at_e + L_best.T @ Ahead @ L_best
    J: _Matrix = L_best.T @ Kept
    return x_whole, P_whole, l, Lambda, J


def descriptor_fixed_gain_step(
    L: ArrayLike,
    K: ArrayLike,
    F: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    Sigma: ArrayLike,
    y: ArrayLike,
    b: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_fixed_gain_step of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        x_fixed = L*e + K*y
        P_fixed = L*Sigma*L' + K*R*K'
        e_fixed = F*x_fixed + b
        Sigma_fixed = F*P_fixed*F' + Q

    Assumptions, which are not checked:
        psd(Sigma)
        psd(Q)
        posdef(R)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])
        L*E + K*H == I

    Args:
        L: n x p
        K: n x m
        F: q x n
        Q: q x q; its symmetric part is used
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        y: m x 1; may be 1-D
        b: q x 1; may be 1-D

    Returns:
        x_fixed: n x 1
        P_fixed: n x n
        e_fixed: q x 1
        Sigma_fixed: q x q

    Proved for all sizes:
        _fixed: x - x_fixed == [L, -K]*[E*x - e; y - H*x] and P_fixed == [L, -K]*diag(Sigma, R)*[L,
            -K]'
        _fixed_next: (F*x + b + nu) - e_fixed == [F, I]*[x - x_fixed; nu] and Sigma_fixed == [F,
            I]*diag(P_fixed, Q)*[F, I]'
    """
    L = _matrix("L", L)
    K = _matrix("K", K)
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    y = _matrix("y", y, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    p = L.shape[1]
    q = F.shape[0]
    n = L.shape[0]
    m = K.shape[1]
    _require_shape("L", L, (n, p), "n x p")
    _require_shape("K", K, (n, m), "n x m to fit L")
    _require_shape("F", F, (q, n), "q x n to fit L")
    _require_shape("Q", Q, (q, q), "q x q to fit F")
    _require_shape("R", R, (m, m), "m x m to fit K")
    _require_shape("e", e, (p, 1), "p x 1 to fit L")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit L")
    _require_shape("y", y, (m, 1), "m x 1 to fit K")
    _require_shape("b", b, (q, 1), "q x 1 to fit F")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    x_fixed: _Matrix = L @ e + K @ y
    P_fixed: _Matrix = L @ Sigma @ L.T + K @ R @ K.T
    e_fixed: _Matrix = F @ x_fixed + b
    Sigma_fixed: _Matrix = F @ P_fixed @ F.T + Q
    return x_fixed, P_fixed, e_fixed, Sigma_fixed


def descriptor_split_rows(
    F: ArrayLike,
    Q: ArrayLike,
    N: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_split_rows of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        R_rows = N'*Q*N
        Clear = I - Q*N*inv(R_rows)*N'
        F_cleared = Clear*F
        Q_cleared = Clear*Q*Clear'
        Q_whole = Q_cleared + N*N'
        H_rows = -N'*F

    Assumptions, which are not checked:
        psd(Q)
        full_col_rank(N)
        N'*E == 0 and full_row_rank([E, Q])

    Args:
        F: p x n
        Q: p x p; its symmetric part is used
        N: p x q

    Returns:
        Clear: p x p
        F_cleared: p x n
        Q_cleared: p x p
        Q_whole: p x p
        H_rows: q x n
        R_rows: q x q

    Proved for all sizes:
        _rows_definite: R_rows > 0
        _uncorrelated: [Clear; N']*Q*[Clear; N']' == diag(Q_cleared, R_rows)
        _idle: N'*F_cleared == 0 and N'*Clear == 0 and N'*Q_whole == N'*N*N'
        _whole_noise: Q_whole == [Clear, N]*diag(Q, I(q))*[Clear, N]'
        _same_equations: E*x_after == F*x + b + nu iff E*x_after == F_cleared*x + Clear*b + Clear*nu
            and N'*b == H_rows*x - N'*nu
        for a Cholesky factorisation: posdef(R_rows)
    """
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    N = _matrix("N", N)
    p = F.shape[0]
    q = N.shape[1]
    n = F.shape[1]
    _require_shape("F", F, (p, n), "p x n")
    _require_shape("Q", Q, (p, p), "p x p to fit F")
    _require_shape("N", N, (p, q), "p x q to fit F")
    Q = (Q + Q.T) / 2

    Q_N = Q @ N
    R_rows: _Matrix = Q_N.T @ N
    R_rows_cholesky = _cholesky("R_rows", R_rows)
    Clear: _Matrix = np.eye(p) - Q_N @ cho_solve(R_rows_cholesky, N.T)
    F_cleared: _Matrix = Clear @ F
    Q_cleared: _Matrix = Clear @ Q @ Clear.T
    Q_whole: _Matrix = Q_cleared + N @ N.T
    H_rows: _Matrix = -(N.T @ F)
    return Clear, F_cleared, Q_cleared, Q_whole, H_rows, R_rows


def descriptor_predict(
    F: ArrayLike,
    Q: ArrayLike,
    x: ArrayLike,
    P: ArrayLike,
    b: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_predict of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        e_predicted = F*x + b
        Sigma_predicted = F*P*F' + Q

    Assumptions, which are not checked:
        psd(Q)
        psd(P)

    Args:
        F: p x n
        Q: p x p; its symmetric part is used
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used
        b: p x 1; may be 1-D

    Returns:
        e_predicted: p x 1
        Sigma_predicted: p x p

    Proved for all sizes:
        _predicted: (F*state + b + nu) - e_predicted == [F, I]*[state - x; nu] and Sigma_predicted
            == [F, I]*diag(P, Q)*[F, I]'
    """
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    b = _matrix("b", b, flat=(-1, 1))
    p = F.shape[0]
    n = F.shape[1]
    _require_shape("F", F, (p, n), "p x n")
    _require_shape("Q", Q, (p, p), "p x p to fit F")
    _require_shape("x", x, (n, 1), "n x 1 to fit F")
    _require_shape("P", P, (n, n), "n x n to fit F")
    _require_shape("b", b, (p, 1), "p x 1 to fit F")
    Q = (Q + Q.T) / 2
    P = (P + P.T) / 2

    e_predicted: _Matrix = F @ x + b
    Sigma_predicted: _Matrix = F @ P @ F.T + Q
    return e_predicted, Sigma_predicted


def descriptor_causal_inputs(F4: ArrayLike, V2: ArrayLike) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_causal_inputs of wang-bernhard-1989/10-inputs-and-gaps.sf.

    Equations:
        Now = [I; F4]*[I, -V2]
        Next = [0, 0; 0, I]

    Assumptions, which are not checked:
        x1n == F1*x1 + F2*x2 + F3*x3 + V1*nu1 + V2*nu2 + b1
        0 == F4*x1 - x2 + nu2 + b2 and 0 == F4*x1n - x2n + nu2n + b2n

    Args:
        F4: q x r
        V2: r x q

    Returns:
        Now: (q + r) x (q + r)
        Next: (q + r) x (q + r)

    Proved for all sizes:
        _causal_inputs: [x1n; x2n] == canonical::Fstar*[x1; x2; x3] + canonical::Vstar*[nu1; nu2n] +
            Now*[b1; b2] + Next*[b1n; b2n]
    """
    F4 = _matrix("F4", F4)
    V2 = _matrix("V2", V2)
    q = F4.shape[0]
    r = F4.shape[1]
    _require_shape("F4", F4, (q, r), "q x r")
    _require_shape("V2", V2, (r, q), "r x q to fit F4")

    Now: _Matrix = np.block([[np.eye(r)], [F4]]) @ np.block([[np.eye(r), -V2]])
    Next: _Matrix = np.block([[np.zeros((r, r)), np.zeros((r, q))], [np.zeros((q, r)), np.eye(q)]])
    return Now, Next


def descriptor_conditional_step(
    E: ArrayLike,
    F: ArrayLike,
    E_next: ArrayLike,
    H: ArrayLike,
    Sigma: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    y: ArrayLike,
    b: ArrayLike,
    x_next: ArrayLike,
    P_next: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula descriptor_conditional_step of wang-bernhard-1989/11-conditional-step.sf.

    Equations:
        Noise = [Sigma, 0, 0; 0, Q, 0; 0, 0, R]
        Rows = [E; F; H]
        Stacked = [Noise, Rows; Rows', 0]
        Inverse = [0, I]*inv(Stacked)
        Gains = Inverse*[I; 0]
        x_smoothed = Gains*[e; E_next*x_next - b; y]
        P_given = -Inverse*[0; I]
        Back = Gains*[0; E_next; 0]
        P_smoothed = P_given + Back*P_next*Back'

    Assumptions, which are not checked:
        psd(Sigma)
        psd(Q)
        posdef(R)
        symmetric(P_next)
        invertible(Stacked)

    Args:
        E: p x n
        F: q x n
        E_next: q x c
        H: m x n
        Sigma: p x p; its symmetric part is used
        Q: q x q; its symmetric part is used
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        y: m x 1; may be 1-D
        b: q x 1; may be 1-D
        x_next: c x 1; may be 1-D
        P_next: c x c; its symmetric part is used

    Returns:
        x_smoothed: n x 1
        P_smoothed: n x n
        Back: n x c

    Proved for all sizes:
        _normal_equations: E'*inv(Sigma)*(e - E*x_smoothed) + H'*inv(R)*(y - H*x_smoothed) +
            F'*inv(Q)*(E_next*x_next - F*x_smoothed - b) == 0, given Sigma > 0 and Q > 0
        _error: x - x_smoothed == [Gains, Back]*[errors; x_after - x_next]
        _covariance: P_smoothed == [Gains, Back]*diag(Noise, P_next)*[Gains, Back]'
        of the lets before the outputs: _unbiased, _given, _least, _information, _uncorrelated
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    E_next = _matrix("E_next", E_next)
    H = _matrix("H", H)
    Sigma = _matrix("Sigma", Sigma)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    y = _matrix("y", y, flat=(-1, 1))
    b = _matrix("b", b, flat=(-1, 1))
    x_next = _matrix("x_next", x_next, flat=(-1, 1))
    P_next = _matrix("P_next", P_next)
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = E_next.shape[1]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (q, n), "q x n to fit E")
    _require_shape("E_next", E_next, (q, c), "q x c to fit F")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("Q", Q, (q, q), "q x q to fit F")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("e", e, (p, 1), "p x 1 to fit E")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    _require_shape("b", b, (q, 1), "q x 1 to fit F")
    _require_shape("x_next", x_next, (c, 1), "c x 1 to fit E_next")
    _require_shape("P_next", P_next, (c, c), "c x c to fit E_next")
    Sigma = (Sigma + Sigma.T) / 2
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    P_next = (P_next + P_next.T) / 2

    Noise = np.block(
        [
            [Sigma, np.zeros((p, q)), np.zeros((p, m))],
            [np.zeros((q, p)), Q, np.zeros((q, m))],
            [np.zeros((m, p)), np.zeros((m, q)), R],
        ],
    )
    Rows = np.block([[E], [F], [H]])
    Stacked = np.block([[Noise, Rows], [Rows.T, np.zeros((n, n))]])
    Stacked_lu = _lu("Stacked", Stacked)
    term = np.block([[np.zeros((n, p + q + m)), np.eye(n)]])
    Inverse = lu_solve(Stacked_lu, term.T, trans=1).T
    Gains = Inverse @ np.block([[np.eye(p + q + m)], [np.zeros((n, p + q + m))]])
    x_smoothed: _Matrix = Gains @ np.block([[e], [E_next @ x_next - b], [y]])
    P_given = -(Inverse @ term.T)
    Back: _Matrix = Gains @ np.block([[np.zeros((p, c))], [E_next], [np.zeros((m, c))]])
    P_smoothed: _Matrix = P_given + Back @ P_next @ Back.T
    return x_smoothed, P_smoothed, Back


def descriptor_step(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    Sigma: ArrayLike,
    y: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_step of wang-bernhard-1989/2-predictor.sf.

    Equations:
        pick_state = [0, I]
        W = H'*inv(R)*H
        M = [Sigma, E; E', -W]
        data = [e; -H'*inv(R)*y]
        x_filtered = pick_state*inv(M)*data
        P_filtered = -pick_state*inv(M)*pick_state'
        e_next = F*x_filtered
        Sigma_next = F*P_filtered*F' + Q

    Assumptions, which are not checked:
        psd(Q)
        psd(Sigma)
        posdef(R)
        full_row_rank([E, Sigma])
        full_col_rank([E; H])

    Args:
        E: p x n
        F: p x n
        H: m x n
        Q: p x p; its symmetric part is used
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        y: m x 1; may be 1-D

    Returns:
        x_filtered: n x 1
        P_filtered: n x n
        e_next: p x 1
        Sigma_next: p x p

    Proved for all sizes:
        _gains: x_filtered == L*e + K*y
        _unbiased: L*E + K*H == I
        _covariance: P_filtered == L*Sigma*L' + K*R*K'
        _symmetric: symmetric(P_filtered)
        _semidefinite: P_filtered >= 0
        _unique_covariance: P == P_filtered, given Sigma*X == E*P and E'*X + W*P == I
        _excess: P2 == P_filtered + (L2 - L)*Sigma*(L2 - L)' + (K2 - K)*R*(K2 - K)', given L2*E +
            K2*H == I
        thm1.3-optimal: P2 >= P_filtered, given L2*E + K2*H == I
        _feasible: E*x_filtered == e + Sigma*multiplier
        _stationary: E'*multiplier == H'*inv(R)*(y - H*x_filtered)
        _unique: x1 == x_filtered and l1 == multiplier, given E*x1 == e + Sigma*l1 and E'*l1 ==
            H'*inv(R)*(y - H*x1)
        thm1.3-least-squares: cost(l2, x2) >= cost(multiplier, x_filtered), given E*x2 == e +
            Sigma*l2
        1.31: e_next == [0, F]*inv(M)*[e; -H'*inv(R)*y]
        1.18: Sigma_next == [0; F']'*inv(M)*diag(Sigma, W)*inv(M)*[0; F'] + Q
        1.35: Sigma_next == [0, F]*inv(M)*[Sigma, 0; 0, H'*inv(R)*H]*inv(M)*[0; F'] + Q
        1.18-semidefinite: Sigma_next >= Q
        _stays_onto: full_row_rank([E, Q]) implies full_row_rank([E, Sigma_next])
        thm1.3-definite: Q > 0 implies Sigma_next > 0
        thm1.3-error: E*x_after - e_next == Mix*[E*x - e; omega; nu], given E*x_after == F*x + nu
            and y == H*x + omega
        thm1.3-covariance: Sigma_next == Mix*diag(Sigma, R, Q)*Mix'
        _first_estimate: x_first == x_filtered(E = I(n), Sigma = P0, e = x0), given psd(P0)
        _first_covariance: P_first == P_filtered(E = I(n), Sigma = P0), given psd(P0)
        1.33: F*x_filtered(E = I(n), Sigma = P0, e = x0) == F*x0 + F*P0*H'*inv(R + H*P0*H')*(y -
            H*x0), given psd(P0)
        thm1.3-prediction: full_row_rank(E) implies G*Sigma_next*G' == Sigma_next, given
            full_row_rank([E, Q]) and G*E == E
        of the lets before the outputs: thm1.3-symmetric, thm1.3-invertible, _square
        for a Cholesky factorisation: posdef(R)
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    y = _matrix("y", y, flat=(-1, 1))
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (p, n), "p x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("Q", Q, (p, p), "p x p to fit E")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("e", e, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    pick_state = np.block([[np.zeros((n, p)), np.eye(n)]])
    R_cholesky = _cholesky("R", R)
    inv_R_H = cho_solve(R_cholesky, H)
    W = H.T @ inv_R_H
    M = np.block([[Sigma, E], [E.T, -W]])
    M_lu = _lu("M", M)
    data = np.block([[e], [-(inv_R_H.T @ y)]])
    x_filtered: _Matrix = pick_state @ lu_solve(M_lu, data)
    P_filtered: _Matrix = -(pick_state @ lu_solve(M_lu, pick_state.T))
    e_next: _Matrix = F @ x_filtered
    Sigma_next: _Matrix = F @ P_filtered @ F.T + Q
    return x_filtered, P_filtered, e_next, Sigma_next


def descriptor_gains(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    Sigma: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_gains of wang-bernhard-1989/2-predictor.sf.

    Equations:
        pick_state = [0, I]
        W = H'*inv(R)*H
        M = [Sigma, E; E', -W]
        pick_multiplier = [I, 0]
        L = pick_state*inv(M)*pick_multiplier'
        P_filtered = -pick_state*inv(M)*pick_state'
        K = P_filtered*H'*inv(R)
        Sigma_next = F*P_filtered*F' + Q

    Assumptions, which are not checked:
        psd(Q)
        psd(Sigma)
        posdef(R)
        full_row_rank([E, Sigma])
        full_col_rank([E; H])

    Args:
        E: p x n
        F: p x n
        H: m x n
        Q: p x p; its symmetric part is used
        R: m x m; its symmetric part is used
        Sigma: p x p; its symmetric part is used

    Returns:
        L: n x p
        K: n x m
        P_filtered: n x n
        Sigma_next: p x p

    Proved for all sizes:
        _gains: x_filtered == L*e + K*y
        _unbiased: L*E + K*H == I
        _covariance: P_filtered == L*Sigma*L' + K*R*K'
        _symmetric: symmetric(P_filtered)
        _semidefinite: P_filtered >= 0
        _unique_covariance: P == P_filtered, given Sigma*X == E*P and E'*X + W*P == I
        _excess: P2 == P_filtered + (L2 - L)*Sigma*(L2 - L)' + (K2 - K)*R*(K2 - K)', given L2*E +
            K2*H == I
        thm1.3-optimal: P2 >= P_filtered, given L2*E + K2*H == I
        1.18: Sigma_next == [0; F']'*inv(M)*diag(Sigma, W)*inv(M)*[0; F'] + Q
        1.35: Sigma_next == [0, F]*inv(M)*[Sigma, 0; 0, H'*inv(R)*H]*inv(M)*[0; F'] + Q
        1.18-semidefinite: Sigma_next >= Q
        _stays_onto: full_row_rank([E, Q]) implies full_row_rank([E, Sigma_next])
        thm1.3-definite: Q > 0 implies Sigma_next > 0
        thm1.3-error: E*x_after - e_next == Mix*[E*x - e; omega; nu], given E*x_after == F*x + nu
            and y == H*x + omega
        thm1.3-covariance: Sigma_next == Mix*diag(Sigma, R, Q)*Mix'
        1.32: e_first == F*x0 + F*P0*H'*inv(R + H*P0*H')*(y - H*x0), given psd(P0)
        1.36: Sigma_first == F*P0*F' - F*P0*H'*inv(R + H*P0*H')*H*P0*F' + Q, given psd(P0)
        1.36-semidefinite: Sigma_first >= Q, given psd(P0)
        _starts_onto: full_row_rank([E, Q]) implies full_row_rank([E, Sigma_first]), given psd(P0)
        _first_estimate: x_first == x_filtered(E = I(n), Sigma = P0, e = x0), given psd(P0)
        _first_covariance: P_first == P_filtered(E = I(n), Sigma = P0), given psd(P0)
        thm1.3-prediction: full_row_rank(E) implies G*Sigma_next*G' == Sigma_next, given
            full_row_rank([E, Q]) and G*E == E
        _constrained_estimate: x_constrained == kalman::x_updated(H = N'*F, R = N'*Q*N, y = zeros(q,
            1)), given full_col_rank(N), psd(P), N'*E == 0 and full_row_rank([E, Q])
        _constrained_covariance: P_constrained == kalman::P_updated(H = N'*F, R = N'*Q*N), given
            full_col_rank(N), psd(P), N'*E == 0 and full_row_rank([E, Q])
        of the lets before the outputs: thm1.3-symmetric, thm1.3-invertible, _feasible, _stationary,
            _square, _unique, thm1.3-least-squares, 1.31, 1.33
        for a Cholesky factorisation: posdef(R)
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    Sigma = _matrix("Sigma", Sigma)
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (p, n), "p x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("Q", Q, (p, p), "p x p to fit E")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2

    R_cholesky = _cholesky("R", R)
    inv_R_H = cho_solve(R_cholesky, H)
    W = H.T @ inv_R_H
    M = np.block([[Sigma, E], [E.T, -W]])
    M_lu = _lu("M", M)
    pick_state = np.block([[np.zeros((n, p)), np.eye(n)]])
    pick_state_inv_M = lu_solve(M_lu, pick_state.T, trans=1).T
    pick_multiplier = np.block([[np.eye(p), np.zeros((p, n))]])
    L: _Matrix = pick_state_inv_M @ pick_multiplier.T
    P_filtered: _Matrix = -(pick_state_inv_M @ pick_state.T)
    K: _Matrix = P_filtered @ inv_R_H.T
    Sigma_next: _Matrix = F @ P_filtered @ F.T + Q
    return L, K, P_filtered, Sigma_next


def descriptor_first_step(
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    R: ArrayLike,
    x0: ArrayLike,
    P0: ArrayLike,
    y: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_first_step of wang-bernhard-1989/2-predictor.sf.

    Equations:
        S(x = x0, P = P0) = H*P0*H' + R
        K(x = x0, P = P0) = P0*H'*inv(S(x = x0, P = P0))
        innovation(x = x0, P = P0) = y - H*x0
        x_updated(x = x0, P = P0) = x0 + K(x = x0, P = P0)*innovation(x = x0, P = P0)
        x_first = x_updated(x = x0, P = P0)
        S(P = P0) = H*P0*H' + R
        K(P = P0) = P0*H'*inv(S(P = P0))
        P_updated(P = P0) = P0 - K(P = P0)*H*P0
        P_first = P_updated(P = P0)
        e_first = F*x_first
        Sigma_first = F*P_first*F' + Q

    Assumptions, which are not checked:
        psd(Q)
        psd(Sigma)
        posdef(R)
        full_row_rank([E, Sigma])
        full_col_rank([E; H])
        psd(P0)

    Args:
        F: p x n
        H: m x n
        Q: p x p; its symmetric part is used
        R: m x m; its symmetric part is used
        x0: n x 1; may be 1-D
        P0: n x n; its symmetric part is used
        y: m x 1; may be 1-D

    Returns:
        x_first: n x 1
        P_first: n x n
        e_first: p x 1
        Sigma_first: p x p

    Proved for all sizes:
        1.32: e_first == F*x0 + F*P0*H'*inv(R + H*P0*H')*(y - H*x0)
        1.36: Sigma_first == F*P0*F' - F*P0*H'*inv(R + H*P0*H')*H*P0*F' + Q
        1.36-semidefinite: Sigma_first >= Q
        _starts_onto: full_row_rank([E, Q]) implies full_row_rank([E, Sigma_first])
        _first_estimate: x_first == x_filtered(E = I(n), Sigma = P0, e = x0)
        _first_covariance: P_first == P_filtered(E = I(n), Sigma = P0)
        of the lets before the outputs: _gains, _unbiased, _covariance, _excess, thm1.3-error,
            thm1.3-covariance, _constrained_estimate, _constrained_covariance
        for a Cholesky factorisation: posdef(S(x = x0, P = P0))
    """
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    R = _matrix("R", R)
    x0 = _matrix("x0", x0, flat=(-1, 1))
    P0 = _matrix("P0", P0)
    y = _matrix("y", y, flat=(-1, 1))
    p = F.shape[0]
    n = F.shape[1]
    m = H.shape[0]
    _require_shape("F", F, (p, n), "p x n")
    _require_shape("H", H, (m, n), "m x n to fit F")
    _require_shape("Q", Q, (p, p), "p x p to fit F")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("x0", x0, (n, 1), "n x 1 to fit F")
    _require_shape("P0", P0, (n, n), "n x n to fit F")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    Q = (Q + Q.T) / 2
    R = (R + R.T) / 2
    P0 = (P0 + P0.T) / 2

    P0_Ht = P0 @ H.T
    S_x_x0_P_P0 = H @ P0_Ht + R
    cholesky = _cholesky("S(x = x0, P = P0)", S_x_x0_P_P0)
    K_x_x0_P_P0 = cho_solve(cholesky, P0_Ht.T).T
    innovation_x_x0_P_P0 = y - H @ x0
    x_first: _Matrix = x0 + K_x_x0_P_P0 @ innovation_x_x0_P_P0
    P_first: _Matrix = P0 - K_x_x0_P_P0 @ P0_Ht.T
    e_first: _Matrix = F @ x_first
    Sigma_first: _Matrix = F @ P_first @ F.T + Q
    return x_first, P_first, e_first, Sigma_first


def descriptor_constrain(
    F: ArrayLike,
    Q: ArrayLike,
    N: ArrayLike,
    x: ArrayLike,
    P: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_constrain of wang-bernhard-1989/2-predictor.sf.

    Equations:
        Predicted = F*P*F' + Q
        Algebraic = N'*Predicted*N
        x_constrained = x - P*F'*N*inv(Algebraic)*N'*F*x
        P_constrained = P - P*F'*N*inv(Algebraic)*N'*F*P

    Assumptions, which are not checked:
        psd(Q)
        psd(Sigma)
        full_row_rank([E, Sigma])
        full_col_rank([E; H])
        full_col_rank(N)
        psd(P)
        N'*E == 0 and full_row_rank([E, Q])

    Args:
        F: p x n
        Q: p x p; its symmetric part is used
        N: p x q
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used

    Returns:
        x_constrained: n x 1
        P_constrained: n x n

    Proved for all sizes:
        _constrained_estimate: x_constrained == kalman::x_updated(H = N'*F, R = N'*Q*N, y = zeros(q,
            1))
        _constrained_covariance: P_constrained == kalman::P_updated(H = N'*F, R = N'*Q*N)
        of the lets before the outputs: _algebraic_definite, _constrained_prediction,
            _constrained_gap, thm1.3-algebraic
        for a Cholesky factorisation: posdef(Algebraic)
    """
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    N = _matrix("N", N)
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    p = F.shape[0]
    n = F.shape[1]
    q = N.shape[1]
    _require_shape("F", F, (p, n), "p x n")
    _require_shape("Q", Q, (p, p), "p x p to fit F")
    _require_shape("N", N, (p, q), "p x q to fit F")
    _require_shape("x", x, (n, 1), "n x 1 to fit F")
    _require_shape("P", P, (n, n), "n x n to fit F")
    Q = (Q + Q.T) / 2
    P = (P + P.T) / 2

    F_P = F @ P
    Predicted = F_P @ F.T + Q
    Algebraic = N.T @ Predicted @ N
    Algebraic_cholesky = _cholesky("Algebraic", Algebraic)
    x_constrained: _Matrix = x - P @ (F.T @ (N @ cho_solve(Algebraic_cholesky, N.T @ (F @ x))))
    F_Pt_N = F_P.T @ N
    P_constrained: _Matrix = P - F_Pt_N @ cho_solve(Algebraic_cholesky, F_Pt_N.T)
    return x_constrained, P_constrained


def descriptor_constrain_prediction(
    F: ArrayLike,
    Q: ArrayLike,
    N: ArrayLike,
    x: ArrayLike,
    P: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_constrain_prediction of wang-bernhard-1989/2-predictor.sf.

    Equations:
        Predicted = F*P*F' + Q
        Algebraic = N'*Predicted*N
        e_constrained = F*x - Predicted*N*inv(Algebraic)*N'*F*x
        Sigma_constrained = Predicted - Predicted*N*inv(Algebraic)*N'*Predicted

    Assumptions, which are not checked:
        psd(Q)
        psd(Sigma)
        full_row_rank([E, Sigma])
        full_col_rank([E; H])
        full_col_rank(N)
        psd(P)
        N'*E == 0 and full_row_rank([E, Q])

    Args:
        F: p x n
        Q: p x p; its symmetric part is used
        N: p x q
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used

    Returns:
        e_constrained: p x 1
        Sigma_constrained: p x p

    Proved for all sizes:
        _constrained_prediction: e_constrained == Best*F*x and Best*E == E and Sigma_constrained ==
            Best*Predicted*Best'
        _constrained_gap: Other - Sigma_constrained == Gap*Algebraic*Gap'
        thm1.3-algebraic: Other >= Sigma_constrained
        of the lets before the outputs: _algebraic_definite, _constrained_estimate,
            _constrained_covariance
        for a Cholesky factorisation: posdef(Algebraic)
    """
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    N = _matrix("N", N)
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    p = F.shape[0]
    n = F.shape[1]
    q = N.shape[1]
    _require_shape("F", F, (p, n), "p x n")
    _require_shape("Q", Q, (p, p), "p x p to fit F")
    _require_shape("N", N, (p, q), "p x q to fit F")
    _require_shape("x", x, (n, 1), "n x 1 to fit F")
    _require_shape("P", P, (n, n), "n x n to fit F")
    Q = (Q + Q.T) / 2
    P = (P + P.T) / 2

    F_x = F @ x
    Predicted = F @ P @ F.T + Q
    Nt_Predicted = N.T @ Predicted
    Algebraic = Nt_Predicted @ N
    Algebraic_cholesky = _cholesky("Algebraic", Algebraic)
    e_constrained: _Matrix = F_x - Predicted @ (N @ cho_solve(Algebraic_cholesky, N.T @ F_x))
    Sigma_constrained_part = Nt_Predicted.T @ cho_solve(Algebraic_cholesky, Nt_Predicted)
    Sigma_constrained: _Matrix = Predicted - Sigma_constrained_part
    return e_constrained, Sigma_constrained


def descriptor_causal_form(
    F1: ArrayLike,
    F2: ArrayLike,
    F3: ArrayLike,
    F4: ArrayLike,
    V1: ArrayLike,
    V2: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_causal_form of wang-bernhard-1989/5-canonical-form.sf.

    Equations:
        Dynamic = [F1 - V2*F4, F2 + V2, F3]
        Fstar = [Dynamic; F4*Dynamic]
        Vstar = [V1, 0; F4*V1, I]

    Args:
        F1: r x r
        F2: r x q
        F3: r x t
        F4: q x r
        V1: r x w
        V2: r x q

    Returns:
        Fstar: (q + r) x (q + r + t)
        Vstar: (q + r) x (q + w)

    Proved for all sizes:
        2.17: [x1n; x2n] == Fstar*[x1; x2; x3] + Vstar*[nu1; nu2n], given x1n == F1*x1 + F2*x2 +
            F3*x3 + V1*nu1 + V2*nu2, 0 == F4*x1 - x2 + nu2 and 0 == F4*x1n - x2n + nu2n
        of the lets before the outputs: 2.14
    """
    F1 = _matrix("F1", F1)
    F2 = _matrix("F2", F2)
    F3 = _matrix("F3", F3)
    F4 = _matrix("F4", F4)
    V1 = _matrix("V1", V1)
    V2 = _matrix("V2", V2)
    r = F1.shape[0]
    q = F2.shape[1]
    t = F3.shape[1]
    w = V1.shape[1]
    _require_shape("F1", F1, (r, r), "r x r")
    _require_shape("F2", F2, (r, q), "r x q to fit F1")
    _require_shape("F3", F3, (r, t), "r x t to fit F1")
    _require_shape("F4", F4, (q, r), "q x r to fit F2 and F1")
    _require_shape("V1", V1, (r, w), "r x w to fit F1")
    _require_shape("V2", V2, (r, q), "r x q to fit F1 and F2")

    Dynamic = np.block([[F1 - V2 @ F4, F2 + V2, F3]])
    Fstar: _Matrix = np.block([[Dynamic], [F4 @ Dynamic]])
    Vstar: _Matrix = np.block([[V1, np.zeros((r, q))], [F4 @ V1, np.eye(q)]])
    return Fstar, Vstar


def descriptor_markov_noise(
    V1: ArrayLike,
    F4: ArrayLike,
    Q11: ArrayLike,
    Q12: ArrayLike,
    Q22: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_markov_noise of wang-bernhard-1989/6-markov-noise.sf.

    Equations:
        A12 = V1*Q12*inv(Q22)
        A11 = -A12*F4
        A22 = F4*A12
        A21 = -A22*F4
        A = [A11, A12; A21, A22]
        Vstar = [V1, 0; F4*V1, I]
        Vstar = Vstar
        Delta = Q11 - Q12*inv(Q22)*Q12'
        Driver = Vstar*[Delta, 0; 0, Q22]*Vstar'

    Assumptions, which are not checked:
        posdef(Q11)
        posdef(Q22)

    Args:
        V1: r x w
        F4: q x r
        Q11: w x w; its symmetric part is used
        Q12: w x q
        Q22: q x q; its symmetric part is used

    Returns:
        A: (q + r) x (q + r)
        Driver: (q + r) x (q + r)

    Proved for all sizes:
        2.30: P1 == A*P
        2.55: A*P == Cross
        2.56: A*A*P == A*Cross == [zeros(r, r), (A11*V1 + A12*V2)*Q12; zeros(q, r), (A21*V1 +
            A22*V2)*Q12] == 0
        2.31: A*A*Vstar*Qstar*Vstar' == 0
        prop2.2-stationary: P == A*P*A' + Driver
        2.50: P == A*P*A' + [B1; B2]*[B1; B2]' iff [V1*Q11*V1', V1*Q11*V2'; V2*Q11*V1', V2*Q11*V2' +
            Q22] == [V1*Q12*A12', V1*Q12*A22'; V2*Q12*A12', V2*Q12*A22'] + Squares
        2.51: P == A*P*A' + [B1; B2]*[B1; B2]' iff Squares == [V1*Delta*V1', V1*Delta*V2';
            V2*Delta*V1', V2*Delta*V2' + Q22]
        2.53: Driver == [V1*C*C'*V1', V1*C*C'*V2'; V2*C*C'*V1', V2*C*C'*V2' + C2*C2'], given Delta
            == C*C' and Q22 == C2*C2'
        2.54: B*B' == Driver, given Delta == C*C' and Q22 == C2*C2'
        2.29: Vstar*Qstar*Vstar' == A*Vstar*Qstar*Vstar'*A' + B*B', given Delta == C*C' and Q22 ==
            C2*C2'
        prop2.2-covariance: P == A*P*A' + B*B' and Noise == V*V', given Delta == C*C' and Q22 ==
            C2*C2'
        2.22: rho_next == A*rho + B*eta, given invertible(C), invertible(C2)
        2.19: [x1n; rho_next] == F*[x1; rho; x2] + V*eta, given invertible(C), invertible(C2), x1n
            == [Fstar1, Fstar2]*[x1; x2] + rho
        prop2.2-short: [Fstar1, Fstar2]*[x1; x2; x3] + Vstar*[nu1; nu2n] == F_short*[x1; x2; x3] +
            Vstar*Fresh*[nu1; nu2; nu2n], given 0 == F4*x1 - x2 + nu2
        prop2.2-fresh: Driver == (Vstar*Fresh)*Joint*(Vstar*Fresh)' and Fresh*Joint*[zeros(w, q);
            I(q); zeros(q, q)] == 0
        of the lets before the outputs: 2.26, 2.27, 2.28, 2.23, 2.24, 2.25, 2.52, prop2.2-white,
            2.20
        for a Cholesky factorisation: posdef(Q22)
    """
    V1 = _matrix("V1", V1)
    F4 = _matrix("F4", F4)
    Q11 = _matrix("Q11", Q11)
    Q12 = _matrix("Q12", Q12)
    Q22 = _matrix("Q22", Q22)
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    _require_shape("V1", V1, (r, w), "r x w")
    _require_shape("F4", F4, (q, r), "q x r to fit V1")
    _require_shape("Q11", Q11, (w, w), "w x w to fit V1")
    _require_shape("Q12", Q12, (w, q), "w x q to fit V1 and F4")
    _require_shape("Q22", Q22, (q, q), "q x q to fit F4")
    Q11 = (Q11 + Q11.T) / 2
    Q22 = (Q22 + Q22.T) / 2

    Q22_cholesky = _cholesky("Q22", Q22)
    Q12_inv_Q22 = cho_solve(Q22_cholesky, Q12.T).T
    A12 = V1 @ Q12_inv_Q22
    A11 = -(A12 @ F4)
    A22 = F4 @ A12
    A21 = -(A22 @ F4)
    A: _Matrix = np.block([[A11, A12], [A21, A22]])
    Vstar = np.block([[V1, np.zeros((r, q))], [F4 @ V1, np.eye(q)]])
    Delta = Q11 - Q12_inv_Q22 @ Q12.T
    Driver_part = Vstar @ np.block([[Delta, np.zeros((w, q))], [np.zeros((q, w)), Q22]])
    Driver: _Matrix = Driver_part @ Vstar.T
    return A, Driver


def descriptor_markov_model(
    Fstar1: ArrayLike,
    Fstar2: ArrayLike,
    Hstar1: ArrayLike,
    Hstar2: ArrayLike,
    V1: ArrayLike,
    F4: ArrayLike,
    Q11: ArrayLike,
    Q12: ArrayLike,
    Q22: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula descriptor_markov_model of wang-bernhard-1989/6-markov-noise.sf.

    Equations:
        A12 = V1*Q12*inv(Q22)
        A11 = -A12*F4
        A22 = F4*A12
        A21 = -A22*F4
        A = [A11, A12; A21, A22]
        F = [Fstar1, I, Fstar2; 0, A, 0]
        H = [Hstar1, 0, Hstar2]
        Vstar = [V1, 0; F4*V1, I]
        Vstar = Vstar
        Delta = Q11 - Q12*inv(Q22)*Q12'
        Driver = Vstar*[Delta, 0; 0, Q22]*Vstar'
        Noise = [0, 0; 0, Driver]

    Assumptions, which are not checked:
        posdef(Q11)
        posdef(Q22)

    Args:
        Fstar1: (q + r) x (q + r)
        Fstar2: (q + r) x t
        Hstar1: m x (q + r)
        Hstar2: m x t
        V1: r x w
        F4: q x r
        Q11: w x w; its symmetric part is used
        Q12: w x q
        Q22: q x q; its symmetric part is used

    Returns:
        F: (2*q + 2*r) x (2*q + 2*r + t)
        H: m x (2*q + 2*r + t)
        Noise: (2*q + 2*r) x (2*q + 2*r)

    Proved for all sizes:
        prop2.2-covariance: P == A*P*A' + B*B' and Noise == V*V', given Delta == C*C' and Q22 ==
            C2*C2'
        2.19: [x1n; rho_next] == F*[x1; rho; x2] + V*eta, given invertible(C), invertible(C2), x1n
            == [Fstar1, Fstar2]*[x1; x2] + rho
        2.20: y == H*[x1; rho; x2] + omega, given y == [Hstar1, Hstar2]*[x1; x2] + omega
        of the lets before the outputs: 2.26, 2.27, 2.28, 2.23, 2.24, 2.25, 2.30, 2.55, 2.56, 2.31,
            prop2.2-stationary, 2.50, 2.51, 2.52, 2.53, 2.54, 2.29, prop2.2-white, 2.22,
            prop2.2-short, prop2.2-fresh
        for a Cholesky factorisation: posdef(Q22)
    """
    Fstar1 = _matrix("Fstar1", Fstar1)
    Fstar2 = _matrix("Fstar2", Fstar2)
    Hstar1 = _matrix("Hstar1", Hstar1)
    Hstar2 = _matrix("Hstar2", Hstar2)
    V1 = _matrix("V1", V1)
    F4 = _matrix("F4", F4)
    Q11 = _matrix("Q11", Q11)
    Q12 = _matrix("Q12", Q12)
    Q22 = _matrix("Q22", Q22)
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    t = Fstar2.shape[1]
    m = Hstar1.shape[0]
    _require_shape("Fstar1", Fstar1, (r + q, r + q), "(q + r) x (q + r) to fit V1 and F4")
    _require_shape("Fstar2", Fstar2, (r + q, t), "(q + r) x t to fit V1 and F4")
    _require_shape("Hstar1", Hstar1, (m, r + q), "m x (q + r) to fit V1 and F4")
    _require_shape("Hstar2", Hstar2, (m, t), "m x t to fit Hstar1 and Fstar2")
    _require_shape("V1", V1, (r, w), "r x w")
    _require_shape("F4", F4, (q, r), "q x r to fit V1")
    _require_shape("Q11", Q11, (w, w), "w x w to fit V1")
    _require_shape("Q12", Q12, (w, q), "w x q to fit V1 and F4")
    _require_shape("Q22", Q22, (q, q), "q x q to fit F4")
    Q11 = (Q11 + Q11.T) / 2
    Q22 = (Q22 + Q22.T) / 2

    Q22_cholesky = _cholesky("Q22", Q22)
    Q12_inv_Q22 = cho_solve(Q22_cholesky, Q12.T).T
    A12 = V1 @ Q12_inv_Q22
    A11 = -(A12 @ F4)
    A22 = F4 @ A12
    A21 = -(A22 @ F4)
    A = np.block([[A11, A12], [A21, A22]])
    F: _Matrix = np.block(
        [[Fstar1, np.eye(r + q), Fstar2], [np.zeros((r + q, r + q)), A, np.zeros((r + q, t))]],
    )
    H: _Matrix = np.block([[Hstar1, np.zeros((m, r + q)), Hstar2]])
    Vstar = np.block([[V1, np.zeros((r, q))], [F4 @ V1, np.eye(q)]])
    Delta = Q11 - Q12_inv_Q22 @ Q12.T
    Driver_part = Vstar @ np.block([[Delta, np.zeros((w, q))], [np.zeros((q, w)), Q22]])
    Driver = Driver_part @ Vstar.T
    Noise: _Matrix = np.block(
        [[np.zeros((r + q, r + q)), np.zeros((r + q, r + q))], [np.zeros((r + q, r + q)), Driver]],
    )
    return F, H, Noise


def descriptor_short_model(
    Fstar1: ArrayLike,
    Fstar2: ArrayLike,
    V1: ArrayLike,
    F4: ArrayLike,
    Q11: ArrayLike,
    Q12: ArrayLike,
    Q22: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula descriptor_short_model of wang-bernhard-1989/6-markov-noise.sf.

    Equations:
        A12 = V1*Q12*inv(Q22)
        A11 = -A12*F4
        A22 = F4*A12
        A21 = -A22*F4
        A = [A11, A12; A21, A22]
        F_short = [Fstar1 + A, Fstar2]
        Vstar = [V1, 0; F4*V1, I]
        Vstar = Vstar
        Delta = Q11 - Q12*inv(Q22)*Q12'
        Driver = Vstar*[Delta, 0; 0, Q22]*Vstar'

    Assumptions, which are not checked:
        posdef(Q11)
        posdef(Q22)

    Args:
        Fstar1: (q + r) x (q + r)
        Fstar2: (q + r) x t
        V1: r x w
        F4: q x r
        Q11: w x w; its symmetric part is used
        Q12: w x q
        Q22: q x q; its symmetric part is used

    Returns:
        F_short: (q + r) x (q + r + t)
        Driver: (q + r) x (q + r)

    Proved for all sizes:
        prop2.2-stationary: P == A*P*A' + Driver
        2.53: Driver == [V1*C*C'*V1', V1*C*C'*V2'; V2*C*C'*V1', V2*C*C'*V2' + C2*C2'], given Delta
            == C*C' and Q22 == C2*C2'
        2.54: B*B' == Driver, given Delta == C*C' and Q22 == C2*C2'
        prop2.2-covariance: P == A*P*A' + B*B' and Noise == V*V', given Delta == C*C' and Q22 ==
            C2*C2'
        prop2.2-short: [Fstar1, Fstar2]*[x1; x2; x3] + Vstar*[nu1; nu2n] == F_short*[x1; x2; x3] +
            Vstar*Fresh*[nu1; nu2; nu2n], given 0 == F4*x1 - x2 + nu2
        prop2.2-fresh: Driver == (Vstar*Fresh)*Joint*(Vstar*Fresh)' and Fresh*Joint*[zeros(w, q);
            I(q); zeros(q, q)] == 0
        of the lets before the outputs: 2.26, 2.27, 2.28, 2.23, 2.24, 2.25, 2.30, 2.55, 2.56, 2.31,
            2.50, 2.51, 2.52, 2.29, prop2.2-white, 2.22, 2.19, 2.20
        for a Cholesky factorisation: posdef(Q22)
    """
    Fstar1 = _matrix("Fstar1", Fstar1)
    Fstar2 = _matrix("Fstar2", Fstar2)
    V1 = _matrix("V1", V1)
    F4 = _matrix("F4", F4)
    Q11 = _matrix("Q11", Q11)
    Q12 = _matrix("Q12", Q12)
    Q22 = _matrix("Q22", Q22)
    r = V1.shape[0]
    q = F4.shape[0]
    w = V1.shape[1]
    t = Fstar2.shape[1]
    _require_shape("Fstar1", Fstar1, (r + q, r + q), "(q + r) x (q + r) to fit V1 and F4")
    _require_shape("Fstar2", Fstar2, (r + q, t), "(q + r) x t to fit V1 and F4")
    _require_shape("V1", V1, (r, w), "r x w")
    _require_shape("F4", F4, (q, r), "q x r to fit V1")
    _require_shape("Q11", Q11, (w, w), "w x w to fit V1")
    _require_shape("Q12", Q12, (w, q), "w x q to fit V1 and F4")
    _require_shape("Q22", Q22, (q, q), "q x q to fit F4")
    Q11 = (Q11 + Q11.T) / 2
    Q22 = (Q22 + Q22.T) / 2

    Q22_cholesky = _cholesky("Q22", Q22)
    Q12_inv_Q22 = cho_solve(Q22_cholesky, Q12.T).T
    A12 = V1 @ Q12_inv_Q22
    A11 = -(A12 @ F4)
    A22 = F4 @ A12
    A21 = -(A22 @ F4)
    A = np.block([[A11, A12], [A21, A22]])
    F_short: _Matrix = np.block([[Fstar1 + A, Fstar2]])
    Vstar = np.block([[V1, np.zeros((r, q))], [F4 @ V1, np.eye(q)]])
    Delta = Q11 - Q12_inv_Q22 @ Q12.T
    Driver_part = Vstar @ np.block([[Delta, np.zeros((w, q))], [np.zeros((q, w)), Q22]])
    Driver: _Matrix = Driver_part @ Vstar.T
    return F_short, Driver


def complete_filter_update(
    H1: ArrayLike,
    H2: ArrayLike,
    R11: ArrayLike,
    R12: ArrayLike,
    R22: ArrayLike,
    xbar: ArrayLike,
    Pbar: ArrayLike,
    y1: ArrayLike,
    y2: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula complete_filter_update of wang-bernhard-1989/7-complete-filter.sf.

    Equations:
        Lift = [I; -H2]
        Cross = Lift*Pbar*H1' - [0; R12']
        S = H1*Pbar*H1' + R11
        innovation = y1 - H1*xbar
        x_complete = [xbar; y2 - H2*xbar] + Cross*inv(S)*innovation
        P_complete = Lift*Pbar*Lift' + [0, 0; 0, R22] - Cross*inv(S)*Cross'

    Assumptions, which are not checked:
        posdef(R11)
        symmetric(R22)
        psd(Pbar)
        R > 0

    Args:
        H1: l x n
        H2: t x n
        R11: l x l; its symmetric part is used
        R12: l x t
        R22: t x t; its symmetric part is used
        xbar: n x 1; may be 1-D
        Pbar: n x n; its symmetric part is used
        y1: l x 1; may be 1-D
        y2: t x 1; may be 1-D

    Returns:
        x_complete: (n + t) x 1
        P_complete: (n + t) x (n + t)

    Proved for all sizes:
        _residual: y - H*x_complete == R*[inv(S)*innovation; zeros(t, 1)]
        s2.3.theorem-estimate: x_complete == x_best
        _gain: H*P_complete == R*Gain'
        s2.3.theorem-covariance: P_complete == P_best
        2.60: E*x_complete == xbar + K*(y1 - H1*xbar)
        2.61: E*P_complete*E' == Pbar - Pbar*H1'*inv(S)*H1*Pbar
        s2.3.theorem-step: x_next == x_best(xbar = F*x, Pbar = F*P*F' + Noise), given psd(P),
            psd(Noise)
        s2.3.theorem-step-covariance: P_next == P_best(Pbar = F*P*F' + Noise), given psd(P),
            psd(Noise)
        s2.3.theorem-uncorrelated: R12 == 0 implies x_complete(xbar = F*x) == estimate(G = K)
        2.66: Corrected(G = K) == P_complete + Loss*inv(S)*Loss', given psd(P), posdef(Q), Pbar ==
            Predicted
        of the lets before the outputs: 2.62, 2.63, 2.67, 2.64, s2.3.start
        for a Cholesky factorisation: posdef(S)
    """
    H1 = _matrix("H1", H1)
    H2 = _matrix("H2", H2)
    R11 = _matrix("R11", R11)
    R12 = _matrix("R12", R12)
    R22 = _matrix("R22", R22)
    xbar = _matrix("xbar", xbar, flat=(-1, 1))
    Pbar = _matrix("Pbar", Pbar)
    y1 = _matrix("y1", y1, flat=(-1, 1))
    y2 = _matrix("y2", y2, flat=(-1, 1))
    n = H1.shape[1]
    t = H2.shape[0]
    l = H1.shape[0]
    _require_shape("H1", H1, (l, n), "l x n")
    _require_shape("H2", H2, (t, n), "t x n to fit H1")
    _require_shape("R11", R11, (l, l), "l x l to fit H1")
    _require_shape("R12", R12, (l, t), "l x t to fit H1 and H2")
    _require_shape("R22", R22, (t, t), "t x t to fit H2")
    _require_shape("xbar", xbar, (n, 1), "n x 1 to fit H1")
    _require_shape("Pbar", Pbar, (n, n), "n x n to fit H1")
    _require_shape("y1", y1, (l, 1), "l x 1 to fit H1")
    _require_shape("y2", y2, (t, 1), "t x 1 to fit H2")
    R11 = (R11 + R11.T) / 2
    R22 = (R22 + R22.T) / 2
    Pbar = (Pbar + Pbar.T) / 2

    Lift = np.block([[np.eye(n)], [-H2]])
    Pbar_H1t = Pbar @ H1.T
    Cross = Lift @ Pbar_H1t - np.block([[np.zeros((n, l))], [R12.T]])
    S = H1 @ Pbar_H1t + R11
    S_cholesky = _cholesky("S", S)
    innovation = y1 - H1 @ xbar
    x_complete_part = Cross @ cho_solve(S_cholesky, innovation)
    x_complete: _Matrix = np.block([[xbar], [y2 - H2 @ xbar]]) + x_complete_part
    P_complete_part = np.block([[np.zeros((n, n)), np.zeros((n, t))], [np.zeros((t, n)), R22]])
    P_complete_part_2 = Lift @ Pbar @ Lift.T + P_complete_part
    P_complete: _Matrix = P_complete_part_2 - Cross @ cho_solve(S_cholesky, Cross.T)
    return x_complete, P_complete


def complete_filter_step(
    F: ArrayLike,
    Noise: ArrayLike,
    H1: ArrayLike,
    H2: ArrayLike,
    R11: ArrayLike,
    R12: ArrayLike,
    R22: ArrayLike,
    x: ArrayLike,
    P: ArrayLike,
    y1: ArrayLike,
    y2: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula complete_filter_step of wang-bernhard-1989/7-complete-filter.sf.

    Equations:
        Lift = [I; -H2]
        Cross(xbar = F*x, Pbar = F*P*F' + Noise) = Lift*(F*P*F' + Noise)*H1' - [0; R12']
        S(xbar = F*x, Pbar = F*P*F' + Noise) = H1*(F*P*F' + Noise)*H1' + R11
        innovation(xbar = F*x, Pbar = F*P*F' + Noise) = y1 - H1*F*x
        x_complete(xbar = F*x, Pbar = F*P*F' + Noise) = [F*x; y2 - H2*F*x] + Cross(xbar = F*x, Pbar
            = F*P*F' + Noise)*inv(S(xbar = F*x, Pbar = F*P*F' + Noise))*innovation(xbar = F*x, Pbar
            = F*P*F' + Noise)
        x_next = x_complete(xbar = F*x, Pbar = F*P*F' + Noise)
        Cross(Pbar = F*P*F' + Noise) = Lift*(F*P*F' + Noise)*H1' - [0; R12']
        S(Pbar = F*P*F' + Noise) = H1*(F*P*F' + Noise)*H1' + R11
        P_complete(Pbar = F*P*F' + Noise) = Lift*(F*P*F' + Noise)*Lift' + [0, 0; 0, R22] -
            Cross(Pbar = F*P*F' + Noise)*inv(S(Pbar = F*P*F' + Noise))*Cross(Pbar = F*P*F' + Noise)'
        P_next = P_complete(Pbar = F*P*F' + Noise)

    Assumptions, which are not checked:
        posdef(R11)
        symmetric(R22)
        R > 0
        psd(P)
        psd(Noise)

    Args:
        F: n x (n + t)
        Noise: n x n; its symmetric part is used
        H1: l x n
        H2: t x n
        R11: l x l; its symmetric part is used
        R12: l x t
        R22: t x t; its symmetric part is used
        x: (n + t) x 1; may be 1-D
        P: (n + t) x (n + t); its symmetric part is used
        y1: l x 1; may be 1-D
        y2: t x 1; may be 1-D

    Returns:
        x_next: (n + t) x 1
        P_next: (n + t) x (n + t)

    Proved for all sizes:
        s2.3.theorem-step: x_next == x_best(xbar = F*x, Pbar = F*P*F' + Noise)
        s2.3.theorem-step-covariance: P_next == P_best(Pbar = F*P*F' + Noise)
        of the lets before the outputs: _residual, s2.3.theorem-estimate, _gain,
            s2.3.theorem-covariance, 2.60, 2.61, 2.62, 2.63, 2.67, s2.3.theorem-uncorrelated, 2.66,
            2.64, s2.3.start
        for a Cholesky factorisation: posdef(S(xbar = F*x, Pbar = F*P*F' + Noise))
    """
    F = _matrix("F", F)
    Noise = _matrix("Noise", Noise)
    H1 = _matrix("H1", H1)
    H2 = _matrix("H2", H2)
    R11 = _matrix("R11", R11)
    R12 = _matrix("R12", R12)
    R22 = _matrix("R22", R22)
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    y1 = _matrix("y1", y1, flat=(-1, 1))
    y2 = _matrix("y2", y2, flat=(-1, 1))
    n = F.shape[0]
    t = H2.shape[0]
    l = H1.shape[0]
    _require_shape("F", F, (n, n + t), "n x (n + t) to fit H2")
    _require_shape("Noise", Noise, (n, n), "n x n to fit F")
    _require_shape("H1", H1, (l, n), "l x n to fit F")
    _require_shape("H2", H2, (t, n), "t x n to fit F")
    _require_shape("R11", R11, (l, l), "l x l to fit H1")
    _require_shape("R12", R12, (l, t), "l x t to fit H1 and H2")
    _require_shape("R22", R22, (t, t), "t x t to fit H2")
    _require_shape("x", x, (n + t, 1), "(n + t) x 1 to fit F and H2")
    _require_shape("P", P, (n + t, n + t), "(n + t) x (n + t) to fit F and H2")
    _require_shape("y1", y1, (l, 1), "l x 1 to fit H1")
    _require_shape("y2", y2, (t, 1), "t x 1 to fit H2")
    Noise = (Noise + Noise.T) / 2
    R11 = (R11 + R11.T) / 2
    R22 = (R22 + R22.T) / 2
    P = (P + P.T) / 2

    F_x = F @ x
    Lift = np.block([[np.eye(n)], [-H2]])
    F_P_Ft_plus_Noise = F @ P @ F.T + Noise
    F_P_Ft_plus_Noise_H1t = F_P_Ft_plus_Noise @ H1.T
    Cross_xbar_F_x_Pbar_F_P_Ft_Noise_part = np.block([[np.zeros((n, l))], [R12.T]])
    Cross_xbar_F_x_Pbar_F_P_Ft_Noise_part_2 = Lift @ F_P_Ft_plus_Noise_H1t
    Cross_xbar_F_x_Pbar_F_P_Ft_Noise = Cross_xbar_F_x_Pbar_F_P_Ft_Noise_part_2 - Cross_xbar_F_x_Pbar_F_P_Ft_Noise_part
    S_xbar_F_x_Pbar_F_P_Ft_Noise = H1 @ F_P_Ft_plus_Noise_H1t + R11
    cholesky_part = "S(xbar = F*x, Pbar = F*P*F' + Noise)"
    cholesky = _cholesky(cholesky_part, S_xbar_F_x_Pbar_F_P_Ft_Noise)
    innovation_xbar_F_x_Pbar_F_P_Ft_ = y1 - H1 @ F_x
    x_next_part = cho_solve(cholesky, innovation_xbar_F_x_Pbar_F_P_Ft_)
    x_next_part_2 = Cross_xbar_F_x_Pbar_F_P_Ft_Noise @ x_next_part
    x_next: _Matrix = np.block([[F_x], [y2 - H2 @ F_x]]) + x_next_part_2
    P_next_part = np.block([[np.zeros((n, n)), np.zeros((n, t))], [np.zeros((t, n)), R22]])
    P_next_part_2 = cho_solve(cholesky, Cross_xbar_F_x_Pbar_F_P_Ft_Noise.T)
    P_next_part_3 = Cross_xbar_F_x_Pbar_F_P_Ft_Noise @ P_next_part_2
    P_next: _Matrix = Lift @ F_P_Ft_plus_Noise @ Lift.T + P_next_part - P_next_part_3
    return x_next, P_next


def descriptor_add_lag(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    Q: ArrayLike,
    Oldest: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_add_lag of wang-bernhard-1989/8-smoothers.sf.

    Equations:
        E_augmented = [E, 0; 0, I]
        F_lag = [F, 0; Oldest, 0]
        H_augmented = [H, 0]
        Q_augmented = [Q, 0; 0, 0]

    Assumptions, which are not checked:
        psd(Q)

    Args:
        E: p x n
        F: p x n
        H: m x n
        Q: p x p; its symmetric part is used
        Oldest: c x n

    Returns:
        E_augmented: (c + p) x (c + n)
        F_lag: (c + p) x (c + n)
        H_augmented: m x (c + n)
        Q_augmented: (c + p) x (c + p)

    Proved for all sizes:
        rem3.1-onto: full_row_rank([E, V]) iff full_row_rank([E_augmented, V_augmented])
        rem3.1-injective: full_col_rank([E; H]) iff full_col_rank([E_augmented; H_augmented])
        rem3.1-noise: Q == V*V' iff Q_augmented == V_augmented*V_augmented'
        3.1a: driven == F_point*[x; copy] iff E*x_after == F*x + V*nu and copy_after == copy
        3.1b: y == H_augmented*[x; copy] + omega iff y == H*x + omega
        3.2a-induction: driven == F_lag*[x; copy] iff E*x_after == F*x + V*nu and copy_after ==
            Oldest*x
        thm3.1-invertible: invertible(M_augmented), given posdef(R), psd(Sigma), symmetric(P_copy),
            full_row_rank([E, Sigma]) and full_col_rank([E; H])
        thm3.1-system: Out*inv(M_augmented)*[e; copy; -H_augmented'*inv(R)*y] == [step::e_next;
            copy_next], given posdef(R), psd(Sigma), symmetric(P_copy), full_row_rank([E, Sigma])
            and full_col_rank([E; H])
        thm3.1-covariance: Q_augmented - Out*inv(M_augmented)*Out' == [step::Sigma_next, Cross_next;
            Cross_next', P_copy_next], given posdef(R), psd(Sigma), symmetric(P_copy),
            full_row_rank([E, Sigma]) and full_col_rank([E; H])
        s3.1.covariance: [step::Sigma_next, Cross_next; Cross_next', P_copy_next] == Q_augmented +
            Out*inv(M_augmented)*diag(Joint, H_augmented'*inv(R)*H_augmented)*inv(M_augmented)*Out',
            given posdef(R), psd(Sigma), symmetric(P_copy), full_row_rank([E, Sigma]) and
            full_col_rank([E; H])
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    Q = _matrix("Q", Q)
    Oldest = _matrix("Oldest", Oldest)
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = Oldest.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (p, n), "p x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("Q", Q, (p, p), "p x p to fit E")
    _require_shape("Oldest", Oldest, (c, n), "c x n to fit E")
    Q = (Q + Q.T) / 2

    E_augmented: _Matrix = np.block([[E, np.zeros((p, c))], [np.zeros((c, n)), np.eye(c)]])
    F_lag: _Matrix = np.block([[F, np.zeros((p, c))], [Oldest, np.zeros((c, c))]])
    H_augmented: _Matrix = np.block([[H, np.zeros((m, c))]])
    Q_augmented: _Matrix = np.block([[Q, np.zeros((p, c))], [np.zeros((c, p)), np.zeros((c, c))]])
    return E_augmented, F_lag, H_augmented, Q_augmented


def fixed_point_step(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    Sigma: ArrayLike,
    y: ArrayLike,
    copy: ArrayLike,
    P_copy: ArrayLike,
    Cross: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula fixed_point_step of wang-bernhard-1989/8-smoothers.sf.

    Equations:
        pick_multiplier = [I, 0]
        W = H'*inv(R)*H
        M = [Sigma, E; E', -W]
        data = [e; -H'*inv(R)*y]
        multiplier = -pick_multiplier*inv(M)*data
        copy_next = copy + Cross'*multiplier
        M = M
        Information = pick_multiplier*inv(M)*pick_multiplier'
        P_copy_next = P_copy - Cross'*Information*Cross
        pick_state = [0, I]
        L = pick_state*inv(M)*pick_multiplier'
        Cross_next = F*L*Cross

    Assumptions, which are not checked:
        posdef(R)
        psd(Sigma)
        symmetric(P_copy)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])

    Args:
        E: p x n
        F: p x n
        H: m x n
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        y: m x 1; may be 1-D
        copy: c x 1; may be 1-D
        P_copy: c x c; its symmetric part is used
        Cross: p x c

    Returns:
        copy_next: c x 1
        P_copy_next: c x c
        Cross_next: p x c

    Proved for all sizes:
        thm3.1-system: Out*inv(M_augmented)*[e; copy; -H_augmented'*inv(R)*y] == [step::e_next;
            copy_next]
        thm3.1-covariance: Q_augmented - Out*inv(M_augmented)*Out' == [step::Sigma_next, Cross_next;
            Cross_next', P_copy_next], given psd(Q)
        s3.1.covariance: [step::Sigma_next, Cross_next; Cross_next', P_copy_next] == Q_augmented +
            Out*inv(M_augmented)*diag(Joint, H_augmented'*inv(R)*H_augmented)*inv(M_augmented)*Out',
            given psd(Q)
        of the lets before the outputs: _regular
        for a Cholesky factorisation: posdef(R)
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    y = _matrix("y", y, flat=(-1, 1))
    copy = _matrix("copy", copy, flat=(-1, 1))
    P_copy = _matrix("P_copy", P_copy)
    Cross = _matrix("Cross", Cross)
    p = E.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    c = copy.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (p, n), "p x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("e", e, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    _require_shape("copy", copy, (c, 1), "c x 1")
    _require_shape("P_copy", P_copy, (c, c), "c x c to fit copy")
    _require_shape("Cross", Cross, (p, c), "p x c to fit E and copy")
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2
    P_copy = (P_copy + P_copy.T) / 2

    pick_multiplier = np.block([[np.eye(p), np.zeros((p, n))]])
    R_cholesky = _cholesky("R", R)
    inv_R_H = cho_solve(R_cholesky, H)
    W = H.T @ inv_R_H
    M = np.block([[Sigma, E], [E.T, -W]])
    M_lu = _lu("M", M)
    data = np.block([[e], [-(inv_R_H.T @ y)]])
    multiplier = -(pick_multiplier @ lu_solve(M_lu, data))
    copy_next: _Matrix = copy + Cross.T @ multiplier
    inv_M_pick_multipliert = lu_solve(M_lu, pick_multiplier.T)
    Information = pick_multiplier @ inv_M_pick_multipliert
    P_copy_next: _Matrix = P_copy - Cross.T @ Information @ Cross
    pick_state = np.block([[np.zeros((n, p)), np.eye(n)]])
    L = pick_state @ inv_M_pick_multipliert
    Cross_next: _Matrix = F @ (L @ Cross)
    return copy_next, P_copy_next, Cross_next


def fixed_point_start(
    F: ArrayLike,
    Q: ArrayLike,
    x: ArrayLike,
    P: ArrayLike,
) -> tuple[_Matrix, _Matrix]:
    """The formula fixed_point_start of wang-bernhard-1989/8-smoothers.sf.

    Equations:
        e_start = [F*x; x]
        Sigma_start = [F*P*F' + Q, F*P; P*F', P]

    Assumptions, which are not checked:
        psd(Q)
        psd(P)

    Args:
        F: p x n
        Q: p x p; its symmetric part is used
        x: n x 1; may be 1-D
        P: n x n; its symmetric part is used

    Returns:
        e_start: (n + p) x 1
        Sigma_start: (n + p) x (n + p)

    Proved for all sizes:
        thm3.1-start: [E*state_after; state] - e_start == Mix*[state - x; nu] and Sigma_start ==
            Mix*diag(P, Q)*Mix', given E*state_after == F*state + nu
    """
    F = _matrix("F", F)
    Q = _matrix("Q", Q)
    x = _matrix("x", x, flat=(-1, 1))
    P = _matrix("P", P)
    p = F.shape[0]
    n = F.shape[1]
    _require_shape("F", F, (p, n), "p x n")
    _require_shape("Q", Q, (p, p), "p x p to fit F")
    _require_shape("x", x, (n, 1), "n x 1 to fit F")
    _require_shape("P", P, (n, n), "n x n to fit F")
    Q = (Q + Q.T) / 2
    P = (P + P.T) / 2

    e_start: _Matrix = np.block([[F @ x], [x]])
    F_P = F @ P
    Sigma_start: _Matrix = np.block([[F_P @ F.T + Q, F_P], [F_P.T, P]])
    return e_start, Sigma_start


def descriptor_backward_step(
    E: ArrayLike,
    F: ArrayLike,
    H: ArrayLike,
    R: ArrayLike,
    e: ArrayLike,
    Sigma: ArrayLike,
    y: ArrayLike,
    l_next: ArrayLike,
    Lambda_next: ArrayLike,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula descriptor_backward_step of wang-bernhard-1989/9-backward-pass.sf.

    Equations:
        pick_state = [0, I]
        W = H'*inv(R)*H
        M = [Sigma, E; E', -W]
        data = [e; -H'*inv(R)*y]
        x_filtered = pick_state*inv(M)*data
        P_filtered = -pick_state*inv(M)*pick_state'
        P = P_filtered
        x_smoothed = x_filtered + P*F'*l_next
        Ahead = F'*Lambda_next*F
        P_smoothed = P - P*Ahead*P
        pick_multiplier = [I, 0]
        multiplier = -pick_multiplier*inv(M)*data
        L = pick_state*inv(M)*pick_multiplier'
        L = L
        l = multiplier + L'*F'*l_next
        M = M
        Lambda = pick_multiplier*inv(M)*pick_multiplier' + L'*Ahead*L

    Assumptions, which are not checked:
        psd(Sigma)
        posdef(R)
        symmetric(Lambda_next)
        full_row_rank([E, Sigma]) and full_col_rank([E; H])

    Provisos:
        invertible(M)

    Args:
        E: p x n
        F: q x n
        H: m x n
        R: m x m; its symmetric part is used
        e: p x 1; may be 1-D
        Sigma: p x p; its symmetric part is used
        y: m x 1; may be 1-D
        l_next: q x 1; may be 1-D
        Lambda_next: q x q; its symmetric part is used

    Returns:
        x_smoothed: n x 1
        P_smoothed: n x n
        l: p x 1
        Lambda: p x p

    Proved for all sizes:
        _stationary: E'*l == H'*inv(R)*(y - H*x_smoothed) + F'*l_next
        _carried: E*x_smoothed == e + Sigma*l
        _dynamics: F*x_smoothed + Q*l_next == F*step::x_filtered + (F*P*F' + Q)*l_next, given psd(Q)
        _covariance: P_smoothed == -state*inv(Whole)*state', given symmetric(Later),
            invertible(Later), Lambda_next == First*inv(Later)*First'
        _adjoint_covariance: Lambda == multiplier*inv(Whole)*multiplier', given symmetric(Later),
            invertible(Later), Lambda_next == First*inv(Later)*First'
        of the lets before the outputs: _regular, _whole_regular
        for a Cholesky factorisation: posdef(R)
    """
    E = _matrix("E", E)
    F = _matrix("F", F)
    H = _matrix("H", H)
    R = _matrix("R", R)
    e = _matrix("e", e, flat=(-1, 1))
    Sigma = _matrix("Sigma", Sigma)
    y = _matrix("y", y, flat=(-1, 1))
    l_next = _matrix("l_next", l_next, flat=(-1, 1))
    Lambda_next = _matrix("Lambda_next", Lambda_next)
    p = E.shape[0]
    q = F.shape[0]
    n = E.shape[1]
    m = H.shape[0]
    _require_shape("E", E, (p, n), "p x n")
    _require_shape("F", F, (q, n), "q x n to fit E")
    _require_shape("H", H, (m, n), "m x n to fit E")
    _require_shape("R", R, (m, m), "m x m to fit H")
    _require_shape("e", e, (p, 1), "p x 1 to fit E")
    _require_shape("Sigma", Sigma, (p, p), "p x p to fit E")
    _require_shape("y", y, (m, 1), "m x 1 to fit H")
    _require_shape("l_next", l_next, (q, 1), "q x 1 to fit F")
    _require_shape("Lambda_next", Lambda_next, (q, q), "q x q to fit F")
    R = (R + R.T) / 2
    Sigma = (Sigma + Sigma.T) / 2
    Lambda_next = (Lambda_next + Lambda_next.T) / 2

    pick_state = np.block([[np.zeros((n, p)), np.eye(n)]])
    R_cholesky = _cholesky("R", R)
    inv_R_H = cho_solve(R_cholesky, H)
    W = H.T @ inv_R_H
    M = np.block([[Sigma, E], [E.T, -W]])
    M_lu = _lu("M", M)
    data = np.block([[e], [-(inv_R_H.T @ y)]])
    inv_M_data = lu_solve(M_lu, data)
    x_filtered = pick_state @ inv_M_data
    inv_M_pick_statet = lu_solve(M_lu, pick_state.T)
    P_filtered = -(pick_state @ inv_M_pick_statet)
    Ft_l_next = F.T @ l_next
    x_smoothed: _Matrix = x_filtered + P_filtered @ Ft_l_next
    Ahead = F.T @ Lambda_next @ F
    P_smoothed: _Matrix = P_filtered - P_filtered @ Ahead @ P_filtered
    pick_multiplier = np.block([[np.eye(p), np.zeros((p, n))]])
    multiplier = -(pick_multiplier @ inv_M_data)
    L = inv_M_pick_statet.T @ pick_multiplier.T
    l: _Matrix = multiplier + L.T @ Ft_l_next
    Lambda: _Matrix = pick_multiplier @ lu_solve(M_lu, pick_multiplier.T) + L.T @ Ahead @ L
    return x_smoothed, P_smoothed, l, Lambda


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


def _lu(name: str, matrix: _Matrix) -> tuple[_Matrix, NDArray[np.int32]]:
    factors, pivots, zero_pivot = dgetrf(matrix)
    if zero_pivot:
        raise np.linalg.LinAlgError(f"{name} is singular")
    return factors, pivots
