"""Emitted from the derivations by `python -m symfilt.emit`. Do not edit."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dtrmm, dtrsm

_Matrix = NDArray[np.float64]


def _triangular(routine: Any, L: _Matrix, other: _Matrix, transposed: bool) -> _Matrix:
    if other.flags.f_contiguous:
        return np.asarray(routine(1.0, L, other, lower=1, trans_a=transposed))
    return np.asarray(routine(1.0, L, other.T, side=1, lower=1, trans_a=not transposed)).T


def _times(L: _Matrix, other: _Matrix, transposed: bool = False) -> _Matrix:
    return _triangular(dtrmm, L, other, transposed)


def _solve(L: _Matrix, other: _Matrix, transposed: bool = False) -> _Matrix:
    return _triangular(dtrsm, L, other, transposed)


def dare_unit_inputs(B: _Matrix, D: _Matrix) -> _Matrix:
    """The formula dare_unit_inputs of giulieri-1983/control-definite-blas.sf.

    Equations:
        F = B*inv(D')

    Assumptions, which are not checked:
        symmetric(R)
        invertible(R)
        invertible(D)
        D*D' == R

    Args:
        B: n x m
        D: m x m; lower triangular

    Returns:
        F: n x m

    Proved for all sizes:
        _inputs: F*F' == general::G
        _same_push: F*(D'*u) == B*u
    """
    F: _Matrix = _solve(D, B.T).T
    return F


def dare_factored_weight(F: _Matrix, L: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The formula dare_factored_weight of giulieri-1983/control-definite-blas.sf.

    Equations:
        U = L'*F
        W = I + U'*U

    Assumptions, which are not checked:
        symmetric(Q)
        invertible(L)
        L*L' == Q

    Args:
        F: n x m
        L: n x n; lower triangular

    Returns:
        U: n x m
        W: m x m

    Proved for all sizes:
        _weight: W == I + F'*Q*F and U'*L' == F'*Q
        _any_factor: A_next == general::A_wide(B = F, R = Weight) and Q_next == general::Q_wide(B =
            F, R = Weight) and F_next*diag(I(m), C') == general::B_wide(B = F), given invertible(C)
        _factored: A_next == general::A_wide(B = F, R = I(m)) and Q_next == general::Q_wide(B = F, R
            = I(m)) and F_next*F_next' == F*F' + A*F*inv(W)*F'*A', given invertible(C), C*C' == W
    """
    m = F.shape[1]

    U: _Matrix = _times(L, F, transposed=True)
    W: _Matrix = np.eye(m) + U.T @ U
    return U, W


def dare_factored_step(
    A: _Matrix,
    F: _Matrix,
    Q: _Matrix,
    L: _Matrix,
    U: _Matrix,
    C: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix]:
    """The formula dare_factored_step of giulieri-1983/control-definite-blas.sf.

    Equations:
        Scaled = F*inv(C')
        V = L'*A
        UV = U'*V
        T = inv(C)*UV
        Loop = A - Scaled*T
        A_next = A*Loop
        F_next = [F, A*Scaled]
        Q_next = Q + V'*V - T'*T

    Assumptions, which are not checked:
        symmetric(Q)
        invertible(L)
        L*L' == Q
        invertible(C)
        C*C' == W
        U must equal L'*F

    Args:
        A: n x n
        F: n x m
        Q: n x n
        L: n x n; lower triangular
        U: n x m
        C: m x m; lower triangular

    Returns:
        A_next: n x n
        F_next: n x 2*m
        Q_next: n x n

    Proved for all sizes:
        _any_factor: A_next == general::A_wide(B = F, R = Weight) and Q_next == general::Q_wide(B =
            F, R = Weight) and F_next*diag(I(m), C') == general::B_wide(B = F)
        _factored: A_next == general::A_wide(B = F, R = I(m)) and Q_next == general::Q_wide(B = F, R
            = I(m)) and F_next*F_next' == F*F' + A*F*inv(W)*F'*A'
        of the lets before the outputs: _weight
    """
    Scaled = _solve(C, F.T).T
    V = _times(L, A, transposed=True)
    UV = U.T @ V
    T = _solve(C, UV)
    Loop = A - Scaled @ T
    A_next: _Matrix = A @ Loop
    F_next: _Matrix = np.block([[F, A @ Scaled]])
    Q_next: _Matrix = Q + V.T @ V - T.T @ T
    return A_next, F_next, Q_next


def dare_reduction_start(A: _Matrix, F: _Matrix, L: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The formula dare_reduction_start of giulieri-1983/control-definite-blas.sf.

    Equations:
        N = inv(L)*A'
        M = N'*inv(L)
        P = F*F' + N'*N

    Assumptions, which are not checked:
        symmetric(Q)
        invertible(L)
        L*L' == Q

    Args:
        A: n x n
        F: n x m
        L: n x n; lower triangular

    Returns:
        M: n x n
        P: n x n

    Proved for all sizes:
        _start: [I; A]*inv(Q)*[I; A]' + diag(zeros(n, n), F*F') == [inv(Q), M'; M, P]
        _inverted: reduced(Y, inv(Q), M, P)*general::leap(inv(Y), A, F*F', Q) == I, given
            symmetric(Y), invertible(Y), invertible(Q) and invertible(Y + P) and invertible(I +
            F*F'*inv(Y))
    """
    N = _solve(L, A.T)
    M: _Matrix = _solve(L, N, transposed=True).T
    P: _Matrix = F @ F.T + N.T @ N
    return M, P


def dare_reduction_pivot(E: _Matrix, P: _Matrix) -> _Matrix:
    """The formula dare_reduction_pivot of giulieri-1983/control-definite-blas.sf.

    Equations:
        Pivot = E + P

    Assumptions, which are not checked:
        symmetric(E)
        symmetric(P)
        invertible(C)
        C*C' == Pivot

    Args:
        E: n x n
        P: n x n

    Returns:
        Pivot: n x n

    Proved for all sizes:
        _eliminated: [Pivot, M, M'; M', E, 0; M, 0, P] == Lower*diag(I(n), [E_next, -M_next';
            -M_next, P_next])*Lower'
    """
    Pivot: _Matrix = E + P
    return Pivot


def dare_reduction_solution(E: _Matrix, M: _Matrix, C: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The formula dare_reduction_solution of giulieri-1983/control-definite-blas.sf.

    Equations:
        Z = inv(C)*M
        E_next = E - Z'*Z

    Assumptions, which are not checked:
        symmetric(E)
        symmetric(P)
        invertible(C)
        C*C' == Pivot

    Args:
        E: n x n
        M: n x n
        C: n x n; lower triangular

    Returns:
        E_next: n x n
        Z: n x n

    Proved for all sizes:
        _eliminated: [Pivot, M, M'; M', E, 0; M, 0, P] == Lower*diag(I(n), [E_next, -M_next';
            -M_next, P_next])*Lower'
        _reduction: reduced(reduced(Y, E, M, P), E, M, P) == reduced(Y, E_next, M_next, P_next),
            given symmetric(Y), invertible(Y + P) and invertible(reduced(Y, E, M, P) + P) and
            invertible(Y + P_next)
    """
    Z: _Matrix = _solve(C, M)
    E_next: _Matrix = E - Z.T @ Z
    return E_next, Z


def dare_reduction_transition(M: _Matrix, Z: _Matrix, C: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The formula dare_reduction_transition of giulieri-1983/control-definite-blas.sf.

    Equations:
        V = inv(C)*M'
        M_next = V'*Z

    Assumptions, which are not checked:
        symmetric(E)
        symmetric(P)
        invertible(C)
        C*C' == Pivot
        Z must equal inv(C)*M

    Args:
        M: n x n
        Z: n x n
        C: n x n; lower triangular

    Returns:
        M_next: n x n
        V: n x n

    Proved for all sizes:
        _eliminated: [Pivot, M, M'; M', E, 0; M, 0, P] == Lower*diag(I(n), [E_next, -M_next';
            -M_next, P_next])*Lower'
        _reduction: reduced(reduced(Y, E, M, P), E, M, P) == reduced(Y, E_next, M_next, P_next),
            given symmetric(Y), invertible(Y + P) and invertible(reduced(Y, E, M, P) + P) and
            invertible(Y + P_next)
    """
    V: _Matrix = _solve(C, M.T)
    M_next: _Matrix = V.T @ Z
    return M_next, V


def dare_reduction_gramian(P: _Matrix, V: _Matrix) -> _Matrix:
    """The formula dare_reduction_gramian of giulieri-1983/control-definite-blas.sf.

    Equations:
        P_next = P - V'*V

    Assumptions, which are not checked:
        symmetric(E)
        symmetric(P)
        invertible(C)
        C*C' == Pivot
        V must equal inv(C)*M'

    Args:
        P: n x n
        V: n x n

    Returns:
        P_next: n x n

    Proved for all sizes:
        _eliminated: [Pivot, M, M'; M', E, 0; M, 0, P] == Lower*diag(I(n), [E_next, -M_next';
            -M_next, P_next])*Lower'
        _reduction: reduced(reduced(Y, E, M, P), E, M, P) == reduced(Y, E_next, M_next, P_next),
            given symmetric(Y), invertible(Y + P) and invertible(reduced(Y, E, M, P) + P) and
            invertible(Y + P_next)
    """
    P_next: _Matrix = P - V.T @ V
    return P_next


def dare_definite_weight(B: _Matrix, R: _Matrix, L: _Matrix) -> tuple[_Matrix, _Matrix]:
    """The formula dare_definite_weight of giulieri-1983/control-definite-blas.sf.

    Equations:
        U = L'*B
        W = R + U'*U

    Assumptions, which are not checked:
        symmetric(X)
        symmetric(R)
        invertible(L)
        L*L' == X

    Args:
        B: n x m
        R: m x m
        L: n x n; lower triangular

    Returns:
        U: n x m
        W: m x m

    Proved for all sizes:
        _input_cost: W == form::W and L*U == X*B
        _point: K == form::K(S = 0) and Loop == form::Loop(S = 0), given invertible(C), C*C' == W,
            invertible(W)
        _decrease: Decrease == X - Loop'*X*Loop, given invertible(C), C*C' == W, invertible(W)
        _any_effort: Residual == form::Residual(S = 0) + K'*(D*D' - R)*K, given symmetric(Q),
            invertible(C), C*C' == W, invertible(W)
        _residual: Residual == form::Residual(S = 0), given symmetric(Q), invertible(C), C*C' == W,
            invertible(W), D*D' == R
    """
    U: _Matrix = _times(L, B, transposed=True)
    W: _Matrix = R + U.T @ U
    return U, W


def dare_definite_residual(
    X: _Matrix,
    A: _Matrix,
    B: _Matrix,
    Q: _Matrix,
    L: _Matrix,
    U: _Matrix,
    C: _Matrix,
    D: _Matrix,
) -> tuple[_Matrix, _Matrix, _Matrix, _Matrix]:
    """The formula dare_definite_residual of giulieri-1983/control-definite-blas.sf.

    Equations:
        XB = L*U
        Cross = XB'*A
        K = inv(C')*inv(C)*Cross
        Effort = D'*K
        Loop = A - B*K
        Carried = L'*Loop
        Decrease = X - Carried'*Carried
        Residual = Q + Effort'*Effort - Decrease

    Assumptions, which are not checked:
        symmetric(Q)
        symmetric(X)
        symmetric(R)
        invertible(L)
        invertible(D)
        invertible(C)
        L*L' == X
        C*C' == W
        invertible(W)
        D*D' == R
        U must equal L'*B

    Args:
        X: n x n
        A: n x n
        B: n x m
        Q: n x n
        L: n x n; lower triangular
        U: n x m
        C: m x m; lower triangular
        D: m x m; lower triangular

    Returns:
        Residual: n x n
        K: m x n
        Loop: n x n
        Decrease: n x n

    Proved for all sizes:
        _point: K == form::K(S = 0) and Loop == form::Loop(S = 0)
        _decrease: Decrease == X - Loop'*X*Loop
        _any_effort: Residual == form::Residual(S = 0) + K'*(D*D' - R)*K
        _residual: Residual == form::Residual(S = 0)
        of the lets before the outputs: _input_cost
    """
    XB = _times(L, U)
    Cross = XB.T @ A
    K: _Matrix = _solve(C, _solve(C, Cross), transposed=True)
    Effort = _times(D, K, transposed=True)
    Loop: _Matrix = A - B @ K
    Carried = _times(L, Loop, transposed=True)
    Decrease: _Matrix = X - Carried.T @ Carried
    Residual: _Matrix = Q + Effort.T @ Effort - Decrease
    return Residual, K, Loop, Decrease
